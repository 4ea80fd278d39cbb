/* A sensor watched in real time. A timer interrupt takes samples into a ring; the main loop sleeps,
 * drains the ring, and reports in its spare time.
 *
 * Settings: samples a second; the source (0 generated, 1 a recording, 2 a recording of the letters
 * 0 to 3); and whether to draw a chart (0 or 1). */
#include <sss.h>

#include "board.h"
#include "console.h"
#include "rows.h"
#include "signal.h"

enum { GENERATED, RECORDING, LETTERS };
enum {
    RING = 32,
    FASTEST_RATE = 20000
}; /* any faster, and the interrupt itself would lose ticks */

static uint64_t
    arena[SSS_SENSOR_ARENA_SIZE(256, 128, 4, SSS_CALIBRATION_SAMPLES) / sizeof(uint64_t)];
static uint32_t source;

/* The interrupt writes all of these but `drained`. */
static volatile struct {
    int32_t sample;
    uint32_t number;
} ring[RING];
static volatile uint32_t stored;
static volatile uint32_t drained;
static volatile uint32_t taken;
static volatile uint32_t overruns; /* samples dropped because the ring was full */
static volatile bool finished;

static void take_sample(void)
{
    int32_t sample = 0;
    if (!(source == GENERATED ? signal_next(&sample) : board_replay(&sample, sizeof sample))) {
        board_stop_timer();
        finished = true;
        return;
    }
    taken++;
    if (stored - drained == RING) {
        overruns++;
        return;
    }
    ring[stored % RING].sample = sample;
    ring[stored % RING].number = taken;
    stored++;
}

static bool all_done(void)
{
    return finished && stored == drained && rows_all_sent();
}

static bool has_work(void)
{
    return stored != drained || rows_can_send() || all_done();
}

typedef struct {
    uint32_t missed; /* samples that were not done with before the next was taken */
    uint32_t worst;
    uint32_t flat;
    sss_report_t report;
} tally_t;

static void process_sample(sss_sensor_t *sensor, tally_t *tally)
{
    const int32_t sample = ring[drained % RING].sample;
    const uint32_t number = ring[drained % RING].number;
    drained++;
    uint32_t status = 0;
    const uint32_t cost = board_count((board_function_t)sss_sensor_push, (uintptr_t)sensor,
                                      (uint32_t)sample, (uintptr_t)&tally->report, &status);
    tally->worst = cost > tally->worst ? cost : tally->worst;
    tally->flat += status == SSS_ERR_FLAT;
    if (tally->report.fresh) {
        rows_add(&tally->report);
    }
    tally->missed += taken != number;
}

static sss_sensor_t *make_sensor(void)
{
    static const sss_calibration_t as_they_are = {
        SSS_CALIBRATION_FORMAT, SSS_QUANTISER_LEVELS, 4, 0, {0, 1, 2}};
    static sss_sensor_config_t config = SSS_SENSOR_DEFAULTS;
    config.calibration = source == LETTERS ? &as_they_are : NULL;
    sss_sensor_t *sensor = NULL;
    const sss_status_t status = sss_sensor_init(&sensor, arena, sizeof arena, &config);
    if (status != SSS_OK) {
        console_fail("sss_sensor_init gave status ", status, "");
    }
    return sensor;
}

int main(void)
{
    static tally_t tally;
    console_start();
    const uint32_t rate = console_read_number();
    source = console_read_number();
    const bool chart = console_read_number() != 0;
    if (rate == 0 || rate > FASTEST_RATE) {
        console_fail("the rate must be 1 to ", FASTEST_RATE, " samples a second");
    }
    sss_sensor_t *sensor = make_sensor();
    if (source == GENERATED && chart) {
        console_number("A generated hum, with a rattle from sample ", SIGNAL_FAULT_START);
        console_number(" to ", SIGNAL_FAULT_END);
        console_text(".\n");
    }
    rows_start(chart);

    board_start_timer(rate, take_sample);
    while (!all_done()) {
        board_sleep_until(has_work);
        if (stored != drained) {
            process_sample(sensor, &tally);
        } else {
            rows_send();
        }
    }

    if (tally.report.state == SSS_STATE_LEARNING) {
        console_text("The signal ended during learning, so no alarm was possible.\n");
    }
    console_number("samples=", taken);
    console_number(" missed=", tally.missed);
    console_number(" overruns=", overruns);
    console_number(" unsent=", rows_unsent());
    console_number(" flat=", tally.flat);
    console_number(" worst_instructions=", tally.worst);
    console_text("\n");
    if (tally.report.state == SSS_STATE_CALIBRATING || tally.report.state == SSS_STATE_FILLING) {
        console_fail("no window was complete after ", taken,
                     tally.flat != 0 ? " samples: the signal was flat" : " samples");
    }
    if (sss_sensor_check(sensor) != SSS_OK) {
        console_fail("the self-check failed after ", taken, " samples");
    }
    console_end();
}
