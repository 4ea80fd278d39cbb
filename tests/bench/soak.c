/* Runs a sensor with the defaults for a long time. Every 97th window is compared with the suffix
 * automaton, on letters from a second quantiser, and the whole sensor is checked. */
#include <stdio.h>
#include <stdlib.h>

#include <sss.h>

#include "automaton.h"
#include "families.h"

enum { WINDOW = 256, HOP = 128, SIGMA = 4, STRETCH = SSS_CALIBRATION_SAMPLES, SPOT = 97 };

static void require(bool holds, const char *what, unsigned long long sample)
{
    if (!holds) {
        (void)fprintf(stderr, "%s failed at sample %llu\n", what, sample);
        exit(EXIT_FAILURE);
    }
}

static uint32_t chi_of(const uint8_t ring[WINDOW], unsigned long long end)
{
    static uint32_t memory[AUTOMATON_WORDS(WINDOW, SIGMA)];
    automaton_t automaton;
    automaton_init(&automaton, memory, SIGMA);
    for (unsigned i = 0; i < WINDOW; i++) {
        automaton_push(&automaton, ring[(end + 1 + i) % WINDOW]);
    }
    return automaton.chi;
}

int main(int argc, char **argv)
{
    static uint64_t arena[SSS_SENSOR_ARENA_SIZE(WINDOW, HOP, SIGMA, STRETCH) / 8];
    static int32_t scratch[SSS_QUANTISER_SCRATCH_SIZE(STRETCH) / 4];
    const unsigned long long samples = argc > 1 ? strtoull(argv[1], NULL, 10) : 0;
    const sss_sensor_config_t config = SSS_SENSOR_DEFAULTS;
    const sss_quantiser_config_t settings = {SSS_QUANTISER_SWING, SIGMA, STRETCH};
    sss_sensor_t *sensor = NULL;
    sss_quantiser_t quantiser;
    require(sss_sensor_init(&sensor, arena, sizeof arena, &config) == SSS_OK &&
                sss_quantiser_init(&quantiser, scratch, sizeof scratch, &settings) == SSS_OK,
            "set-up", 0);

    uint8_t ring[WINDOW];
    uint32_t random = 1;
    uint32_t period = 50;
    uint32_t noise = 10;
    unsigned long long windows = 0;
    for (unsigned long long n = 1; n <= samples; n++) {
        if (n % 5000 == 0) { /* anything from a flat line to noise over the whole range */
            period = 1 + random_below(&random, 200);
            noise = random_below(&random, UINT32_MAX) >> random_below(&random, 32) >>
                    random_below(&random, 32);
        }
        const int32_t sample = (int32_t)((uint32_t)(n % period) * 8 + random_below(&random, noise));
        sss_report_t report;
        require(sss_sensor_push(sensor, sample, &report) == SSS_OK && report.end == n, "a push", n);
        (void)sss_quantiser_push(&quantiser, sample, &ring[n % WINDOW]);
        require(report.fresh == (n >= STRETCH + WINDOW && n % HOP == 0), "the schedule", n);
        if (report.fresh && ++windows % SPOT == 0) {
            require(report.chi == chi_of(ring, n), "a spot check", n);
            require(sss_sensor_check(sensor) == SSS_OK, "sss_check", n);
        }
    }
    printf("samples=%llu windows=%llu checked=%llu\n", samples, windows, windows / SPOT);
    return EXIT_SUCCESS;
}
