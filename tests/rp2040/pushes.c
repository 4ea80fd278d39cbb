/* Firmware for rp2040js that makes slow calls of every kind of push. It measures nothing itself:
 * count.js watches the calls from outside. check.py gives the analyser the settings below. */
#include <sss.h>

#include "families.h"

enum { CAPACITY = 4096, SIGMA = 4, WINDOW = 256, HOP = 128, CALIBRATION_SAMPLES = 256 };
enum { REFERENCE_LENGTH = 4096, REFERENCE_SIGMA = 4, MATCH = 32 };
enum { WORD_LENGTH = 600, SIGNAL_LENGTH = 3000, LEARNED = 2000 };

/* The entry point. `slow` holds words of up to CAPACITY letters, each ended by a byte of SIGMA,
 * with one more such byte after the last. */
void make_pushes(const uint8_t *slow);

static SSS_DECLARE_ARENA(arena, SSS_ARENA_SIZE(CAPACITY, SIGMA));
static SSS_DECLARE_ARENA(stored, SSS_REFERENCE_SIZE(REFERENCE_LENGTH, SIGMA, REFERENCE_LENGTH));
static uint8_t word[CAPACITY];
static int32_t signal[SIGNAL_LENGTH];

static void require(sss_status_t status)
{
    if (status != SSS_OK) {
        __builtin_trap();
    }
}

static sss_t *engine_of(const uint8_t *letters, uint32_t count, sss_direction_t direction)
{
    sss_config_t config;
    config.capacity = CAPACITY;
    config.sigma = SIGMA;
    config.direction = direction;
    sss_t *engine = NULL;
    require(sss_init(&engine, arena, sizeof arena, &config));
    for (uint32_t i = 0; i < count; i++) {
        require(sss_push(engine, letters[i]));
    }
    return engine;
}

static void push_word(const uint8_t *letters, uint32_t count)
{
    static const sss_window_config_t config = {WINDOW, SIGMA};
    (void)engine_of(letters, count, SSS_LEFT_TO_RIGHT);
    (void)engine_of(letters, count, SSS_RIGHT_TO_LEFT);
    sss_window_t *window = NULL;
    require(sss_window_init(&window, arena, sizeof arena, &config));
    for (uint32_t i = 0; i < count && i < WORD_LENGTH; i++) {
        require(sss_window_push(window, letters[i]));
    }
}

/* A random text has the most entries to search. */
static void push_to_matcher(void)
{
    size_t size = 0;
    sss_reference_t reference;
    family_fill(0, word, REFERENCE_LENGTH, REFERENCE_SIGMA, 2);
    const sss_t *const engine = engine_of(word, REFERENCE_LENGTH, SSS_LEFT_TO_RIGHT);
    require(sss_reference_freeze(engine, NULL, stored, sizeof stored, &size));
    require(sss_reference_open(&reference, stored, size, MATCH));
    for (unsigned family = 0; family < FAMILY_COUNT; family++) {
        sss_match_t match = {0, 0};
        family_fill(family, word, WORD_LENGTH, REFERENCE_SIGMA, 1);
        for (uint32_t i = 0; i < WORD_LENGTH; i++) {
            require(sss_match_push(&reference, &match, word[i]));
        }
    }
}

/* A fall, which is the quantiser's slowest stretch; a noisy sawtooth; then much more noise. */
static void make_signal(void)
{
    uint32_t state = 1;
    for (int32_t i = 0; i < SIGNAL_LENGTH; i++) {
        const int32_t noise = (int32_t)random_below(&state, i < LEARNED ? 600 : 3000);
        signal[i] = i < CALIBRATION_SAMPLES ? 2000 - 4 * i : 40 * (i % 50) + noise;
    }
}

static void push_to_sensors(void)
{
    static const sss_sensor_config_t config = {
        {WINDOW, HOP, SIGMA, 4, 0, 0}, NULL, SSS_QUANTISER_SWING, CALIBRATION_SAMPLES};
    sss_report_t report;
    sss_sensor_t *hopping = NULL;
    require(sss_sensor_init(&hopping, arena, sizeof arena, &config));
    for (uint32_t i = 0; i < SIGNAL_LENGTH; i++) {
        require(sss_sensor_push(hopping, signal[i], &report));
    }
    sss_sliding_sensor_t *sliding = NULL;
    require(sss_sliding_sensor_init(&sliding, arena, sizeof arena, &config));
    for (uint32_t i = 0; i < SIGNAL_LENGTH; i++) {
        require(sss_sliding_sensor_push(sliding, signal[i], &report));
    }
}

/* With every reason on, which is the slowest. */
static void push_to_detector(void)
{
    static const sss_stretch_t normal = {.samples = &signal[CALIBRATION_SAMPLES],
                                         .count = LEARNED - CALIBRATION_SAMPLES,
                                         .stride = 1};
    static sss_stretches_config_t config = SSS_STRETCHES_DEFAULTS;
    static sss_learned_t learned;
    config.reasons = SSS_ALL_REASONS;
    require(sss_learn_stretches(&normal, 1, &config, arena, sizeof arena, stored, sizeof stored,
                                &learned));
    sss_detector_t *detector = NULL;
    require(sss_detector_init(&detector, arena, sizeof arena, stored, sizeof stored));
    for (uint32_t i = 0; i < SIGNAL_LENGTH; i++) {
        sss_detection_t detection;
        require(sss_detector_push(detector, signal[i], &detection));
    }
}

void make_pushes(const uint8_t *slow)
{
    for (unsigned family = 0; family < FAMILY_COUNT; family++) {
        family_fill(family, word, WORD_LENGTH, SIGMA, 1);
        push_word(word, WORD_LENGTH);
    }
    for (const uint8_t *letters = slow; *letters != SIGMA;) {
        uint32_t count = 0;
        while (letters[count] != SIGMA) {
            count++;
        }
        push_word(letters, count);
        letters += count + 1;
    }
    push_to_matcher();
    make_signal();
    push_to_sensors();
    push_to_detector();
}
