/* From samples to alarms: three optional modules on top of the engine. Include <sss.h>, not this
 * file.
 *
 *     quantiser   samples to letters
 *     monitor     letters to the chi of a sliding window, a score and an alarm
 *     sensor      both, in one arena and one call per sample
 *
 * They follow the engine's rules on costs, NULL and concurrency, and a refused call changes
 * nothing. */
#ifndef SSS_SENSOR_H
#define SSS_SENSOR_H

#ifdef __cplusplus
extern "C" {
#endif

#define SSS_MAX_LETTERS 16U

/* ---- Quantiser ---- */

typedef enum {
    SSS_QUANTISER_SWING = 0, /* the sample less a moving average, cut at its quantiles */
    SSS_QUANTISER_STEP = 1,  /* down, steady or up: 3 letters, a dead band at the 90th percentile */
    SSS_QUANTISER_LEVELS = 2 /* the sample itself, cut at given thresholds; it does not calibrate */
} sss_quantiser_kind_t;

#define SSS_CALIBRATION_FORMAT 1U

/* A storage format: 68 bytes without padding, in the machine's byte order, which later releases
 * will go on reading. A value's letter is the number of thresholds below it. */
typedef struct {
    uint16_t format;     /* SSS_CALIBRATION_FORMAT */
    uint8_t kind;        /* an sss_quantiser_kind_t */
    uint8_t sigma;       /* 2 to 16 */
    uint32_t hysteresis; /* how far past a threshold a value must go to change the letter */
    int32_t thresholds[SSS_MAX_LETTERS - 1U]; /* the first sigma - 1 count, and must not descend */
} sss_calibration_t;

#define SSS_CALIBRATION_SAMPLES 1024U /* the default */
#define SSS_MIN_CALIBRATION_SAMPLES 32U
#define SSS_MAX_CALIBRATION_SAMPLES 65536U

typedef struct {
    sss_quantiser_kind_t kind;
    uint16_t sigma;
    uint32_t samples; /* in the calibration stretch */
} sss_quantiser_config_t;

/* Bytes of scratch memory, aligned to 4, that calibrating on so many samples needs. */
#define SSS_QUANTISER_SCRATCH_SIZE(samples) \
    SSS_ROUND_UP_((((size_t)(samples) + 31U) / 32U) * 129U, 8U)

/* Declare one anywhere. Its members are private. */
typedef struct {
    uint64_t average_;
    int32_t *sorted_;
    uint32_t samples_;
    uint32_t seen_;
    uint32_t per_letter_;
    uint32_t twentieth_;
    sss_calibration_t calibration_;
    uint8_t letter_;
    bool started_;
} sss_quantiser_t;

/* Starts a quantiser that calibrates itself. The scratch memory is the caller's again once
 * sss_quantiser_calibration succeeds. Fails with SSS_ERR_NULL, _SIGMA, _CONFIG (the kind or the
 * number of samples), _ALIGNMENT or _ARENA_SIZE. O(1). */
sss_status_t sss_quantiser_init(sss_quantiser_t *quantiser, void *scratch, size_t size,
                                const sss_quantiser_config_t *config);

/* Starts a quantiser from a calibration, which it copies. Fails with SSS_ERR_NULL or _FORMAT.
 * O(sigma). */
sss_status_t sss_quantiser_load(sss_quantiser_t *quantiser, const sss_calibration_t *calibration);

/* Takes any sample. Gives SSS_OK and its letter, or SSS_ERR_NOT_READY for a sample of the
 * calibration stretch. The last sample of a flat stretch gives SSS_ERR_FLAT, and a new stretch
 * begins. Bounded, O(sigma + samples / 32). */
sss_status_t sss_quantiser_push(sss_quantiser_t *quantiser, int32_t sample, uint8_t *symbol);

/* Copies the calibration out. Fails with SSS_ERR_NULL or _NOT_READY. O(1). */
sss_status_t sss_quantiser_calibration(const sss_quantiser_t *quantiser,
                                       sss_calibration_t *calibration);

/* ---- Monitor ---- */

#define SSS_MIN_WINDOW 16U
#define SSS_MAX_WINDOW 32766U
#define SSS_SCORE_ONE 1000U /* the score of a window with the mean chi of uniform random ones */
#define SSS_MIN_MARGIN 50U

typedef struct sss_monitor sss_monitor_t;

/* The alarm goes on when the score is more than the margin from the baseline, and off when it is
 * back within three quarters of the margin. Learning takes windows that lie at least half a window
 * apart. The margin that it finds is four times the mean difference between successive scores. */
typedef struct {
    uint32_t window;        /* SSS_MIN_WINDOW to SSS_MAX_WINDOW symbols */
    uint32_t hop;           /* symbols between reports, from 1 */
    uint16_t sigma;         /* 2 to 16 */
    uint16_t learn_windows; /* the baseline is the mean score of so many windows; up to 1,024 */
    uint16_t baseline;      /* the baseline if learn_windows is 0 */
    uint16_t margin;        /* 0: learned too, and at least SSS_MIN_MARGIN */
} sss_monitor_config_t;

#define SSS_MONITOR_DEFAULTS        \
    {                               \
        256U, 128U, 4U, 16U, 0U, 0U \
    }

typedef enum {
    SSS_STATE_CALIBRATING = 0, /* a sensor's quantiser gives no letters yet */
    SSS_STATE_FILLING = 1,     /* no whole window yet; chi and the score are 0 */
    SSS_STATE_LEARNING = 2,    /* the last window came too early to be judged */
    SSS_STATE_WATCHING = 3
} sss_state_t;

typedef enum { SSS_ALARM_NONE = 0, SSS_ALARM_LOW = 1, SSS_ALARM_HIGH = 2 } sss_alarm_t;

/* The latest window's result. */
typedef struct {
    uint64_t end; /* the symbols, or a sensor's samples, taken so far */
    uint32_t chi; /* from left to right, with no terminator */
    uint16_t score;
    uint16_t baseline; /* this and the margin are 0 until they are known */
    uint16_t margin;
    bool fresh; /* this very call completed the window */
    sss_state_t state;
    sss_alarm_t alarm;
} sss_report_t;

/* A monitor runs one engine for each window that is open at a time. */
#define SSS_MONITOR_ENGINES(window, hop) ((((uint32_t)(window)-1U) / (uint32_t)(hop)) + 1U)
#define SSS_MONITOR_ARENA_SIZE(window, hop, sigma) \
    SSS_SATURATE_(SSS_MONITOR_BYTES_(window, hop, sigma))

/* Fails with SSS_ERR_NULL, _SIGMA, _WINDOW, _CONFIG, _ALIGNMENT or _ARENA_SIZE. O(engines). */
sss_status_t sss_monitor_init(sss_monitor_t **monitor, void *arena, size_t size,
                              const sss_monitor_config_t *config);

/* Takes a symbol, without end, and fills in the report. Fails with SSS_ERR_NULL or _SYMBOL.
 * Bounded: one sss_push per engine, and O(1) more. */
sss_status_t sss_monitor_push(sss_monitor_t *monitor, uint8_t symbol, sss_report_t *report);

/* sss_check on each of its engines, at that cost. */
sss_status_t sss_monitor_check(const sss_monitor_t *monitor);

/* ---- Sensor ---- */

typedef struct sss_sensor sss_sensor_t;

typedef struct {
    sss_monitor_config_t monitor;
    const sss_calibration_t
        *calibration; /* with the monitor's sigma; or NULL to calibrate, with: */
    sss_quantiser_kind_t kind;
    uint32_t calibration_samples;
} sss_sensor_config_t;

#define SSS_SENSOR_DEFAULTS                                                      \
    {                                                                            \
        SSS_MONITOR_DEFAULTS, NULL, SSS_QUANTISER_SWING, SSS_CALIBRATION_SAMPLES \
    }

/* The quantiser calibrates in the memory of the engines, which are idle then. */
#define SSS_SENSOR_ARENA_SIZE(window, hop, sigma, calibration_samples) \
    SSS_SATURATE_(                                                     \
        SSS_SENSOR_HEADER_BYTES_ +                                     \
        SSS_LARGER_(SSS_MONITOR_BYTES_(window, hop, sigma),            \
                    SSS_MONITOR_HEADER_BYTES_ + SSS_QUANTISER_SCRATCH_SIZE(calibration_samples)))

/* Fails as the quantiser's and the monitor's set-up do. O(engines + sigma). */
sss_status_t sss_sensor_init(sss_sensor_t **sensor, void *arena, size_t size,
                             const sss_sensor_config_t *config);

/* Takes any sample, without end, and fills in the report. Fails with SSS_ERR_NULL. SSS_ERR_FLAT
 * says that the sample ended a flat stretch, and calibration starts over. Bounded, as the two
 * above. */
sss_status_t sss_sensor_push(sss_sensor_t *sensor, int32_t sample, sss_report_t *report);

/* As sss_quantiser_calibration and sss_monitor_check. */
sss_status_t sss_sensor_calibration(const sss_sensor_t *sensor, sss_calibration_t *calibration);
sss_status_t sss_sensor_check(const sss_sensor_t *sensor);

#ifdef __cplusplus
}
#endif

#endif
