#include "windows.h"

#include <stdlib.h>

#include "definition.h"
#include "letters.h"

unsigned compare_sensor(const sss_sensor_config_t *config, const int32_t *samples, size_t count)
{
    const uint32_t window = config->monitor.window;
    const size_t size = SSS_SENSOR_ARENA_SIZE(window, config->monitor.hop, config->monitor.sigma,
                                              config->calibration_samples);
    int *letters = junk_arena((count + 1) * sizeof *letters);
    uint8_t *symbols = junk_arena(count + 1);
    uint32_t *lengths = junk_arena((window + 2) * sizeof *lengths);
    letters_of(samples, count, config->kind == SSS_QUANTISER_STEP, config->monitor.sigma,
               config->calibration_samples, letters);
    sss_sensor_t *sensor = NULL;
    assert_int_equal(sss_sensor_init(&sensor, junk_arena(size), size, config), SSS_OK);

    size_t made = 0;
    unsigned windows = 0;
    uint32_t chi = 0;
    for (size_t i = 0; i < count; i++) {
        sss_report_t report;
        assert_int_equal(sss_sensor_push(sensor, samples[i], &report),
                         letters[i] == LETTER_FLAT ? SSS_ERR_FLAT : SSS_OK);
        if (letters[i] >= 0) {
            symbols[made++] = (uint8_t)letters[i];
        }
        assert_int_equal(report.fresh,
                         made >= window && (made - window) % config->monitor.hop == 0);
        if (report.fresh) {
            chi = definition_set(&symbols[made - window], window, false, false, lengths);
            windows++;
        }
        assert_int_equal(report.end, i + 1);
        assert_int_equal(report.chi, chi);
        assert_true(i + 1 == count ||
                    (report.state == SSS_STATE_CALIBRATING) == (letters[i + 1] < 0));
        assert_int_equal(report.state <= SSS_STATE_FILLING, windows == 0);
        assert_true(i % 64 != 0 || sss_sensor_check(sensor) == SSS_OK);
    }
    free(sensor);
    free(letters);
    free(symbols);
    free(lengths);
    return windows;
}
