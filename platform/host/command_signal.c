/* sss monitor, sss quantise and sss samples. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli.h"
#include "commands.h"
#include "input.h"
#include "memory.h"
#include "plot.h"
#include "signal_options.h"

static unsigned long long flat_stretches;

static const recording_column_t *column_of(const input_t *input)
{
    return &input->contents->columns.at[0];
}

static void note_if_flat(const input_t *input, sss_status_t status)
{
    if (status == SSS_ERR_FLAT && flat_stretches++ == 0) {
        note("%s: the calibration stretch up to sample %llu is flat; trying the stretches that "
             "follow",
             input->name, input->samples);
    }
}

__attribute__((noreturn)) static void fail_uncalibrated(const input_t *input,
                                                        const signal_options_t *options)
{
    flush_output();
    if (flat_stretches != 0) {
        fail("%s: every calibration stretch was flat, so there are no letters", input->name);
    }
    fail("%s: its %llu samples are too few to calibrate on %u; see --calibration-samples",
         input->name, input->samples, options->sensor.calibration_samples);
}

static void print_samples(input_t *input)
{
    const size_t count = input->contents->columns.count;
    for (int32_t row[MAX_COLUMNS]; input_next(input, row);) {
        for (size_t i = 0; i < count; i++) {
            printf("%d%c", row[i], i + 1 < count ? ',' : '\n');
        }
    }
}

static void print_calibration(const sss_calibration_t *calibration, double scale)
{
    static const char *const kinds[] = {"SWING", "STEP", "LEVELS"};
    printf("/* An sss_calibration_t, for samples that are the recording's values times %.10g. */\n",
           scale);
    printf("{%u, SSS_QUANTISER_%s, %u, %uU, {", calibration->format, kinds[calibration->kind],
           calibration->sigma, calibration->hysteresis);
    for (unsigned i = 1; i < calibration->sigma; i++) {
        printf("%s%d", i == 1 ? "" : ", ", calibration->thresholds[i - 1]);
    }
    printf("}}\n");
}

static void quantise(input_t *input, const signal_options_t *options)
{
    static int32_t
        scratch[SSS_QUANTISER_SCRATCH_SIZE(SSS_MAX_CALIBRATION_SAMPLES) / sizeof(int32_t)];
    const sss_sensor_config_t *sensor = &options->sensor;
    const sss_quantiser_config_t config = {sensor->kind, sensor->monitor.sigma,
                                           sensor->calibration_samples};
    sss_quantiser_t quantiser;
    sss_status_t status = sensor->calibration != NULL
                              ? sss_quantiser_load(&quantiser, sensor->calibration)
                              : sss_quantiser_init(&quantiser, scratch, sizeof scratch, &config);
    if (status != SSS_OK) {
        fail("the quantiser refused its settings: %s", sss_status_name(status));
    }
    sss_calibration_t calibration;
    int32_t sample = 0;
    while (!(options->print_calibration &&
             sss_quantiser_calibration(&quantiser, &calibration) == SSS_OK) &&
           input_next(input, &sample)) {
        uint8_t symbol = 0;
        status = sss_quantiser_push(&quantiser, sample, &symbol);
        note_if_flat(input, status);
        if (!options->print_calibration) {
            putchar(status == SSS_OK ? 'a' + symbol : '-');
        }
    }
    if (!options->print_calibration && isatty(STDOUT_FILENO)) {
        putchar('\n'); /* elsewhere it would be one more letter to sss chi */
    }
    if (sss_quantiser_calibration(&quantiser, &calibration) != SSS_OK) {
        fail_uncalibrated(input, options);
    }
    if (options->print_calibration) {
        print_calibration(&calibration, column_of(input)->scale);
    }
}

static FILE *open_plot(const input_t *input, const char *path)
{
    struct stat ours;
    struct stat theirs;
    if (fstat(input->file, &ours) == 0 && stat(path, &theirs) == 0 &&
        ours.st_dev == theirs.st_dev && ours.st_ino == theirs.st_ino) {
        usage_error("--plot would overwrite the recording");
    }
    FILE *file = fopen(path, "w");
    if (file == NULL) {
        fail("cannot write %s: %s", path, strerror(errno));
    }
    return file;
}

/* One of the two is NULL. Their reports are the same. */
typedef struct {
    sss_sensor_t *on_engine;
    sss_sliding_sensor_t *sliding;
} either_sensor_t;

static either_sensor_t make_sensor(const sss_sensor_config_t *config)
{
    const uint32_t window = config->monitor.window;
    const uint32_t hop = config->monitor.hop;
    const uint32_t sigma = config->monitor.sigma;
    const bool slides = sliding_is_faster(window, hop);
    const size_t size =
        slides ? SSS_SLIDING_SENSOR_ARENA_SIZE(window, sigma, config->calibration_samples)
               : SSS_SENSOR_ARENA_SIZE(window, hop, sigma, config->calibration_samples);
    void *arena = memory_arena(size, "this window");
    either_sensor_t sensor = {NULL, NULL};
    const sss_status_t status = slides
                                    ? sss_sliding_sensor_init(&sensor.sliding, arena, size, config)
                                    : sss_sensor_init(&sensor.on_engine, arena, size, config);
    if (status != SSS_OK) {
        fail("the monitor refused its settings: %s", sss_status_name(status));
    }
    return sensor;
}

static sss_status_t push_sample(const either_sensor_t *sensor, int32_t sample, sss_report_t *report)
{
    return sensor->sliding != NULL ? sss_sliding_sensor_push(sensor->sliding, sample, report)
                                   : sss_sensor_push(sensor->on_engine, sample, report);
}

static void monitor(input_t *input, const signal_options_t *options)
{
    static plot_t plot;
    const sss_monitor_config_t *config = &options->sensor.monitor;
    const either_sensor_t sensor = make_sensor(&options->sensor);
    FILE *picture = options->plot != NULL ? open_plot(input, options->plot) : NULL;

    printf("end,chi,score,alarm\n");
    sss_report_t report = {0};
    for (int32_t sample = 0; input_next(input, &sample);) {
        note_if_flat(input, push_sample(&sensor, sample, &report));
        if (picture != NULL) {
            plot_add(&plot, sample, &report);
        }
        if (report.fresh) {
            printf("%llu,%u,%u.%03u,%d\n", input->samples, report.chi, report.score / SSS_SCORE_ONE,
                   report.score % SSS_SCORE_ONE, report.alarm != SSS_ALARM_NONE);
        }
        if (report.fresh && report.state == SSS_STATE_LEARNING && report.margin != 0) {
            flush_output();
            note("%s: watching from sample %llu, with baseline %.3f and margin %.3f", input->name,
                 input->samples, report.baseline / (double)SSS_SCORE_ONE,
                 report.margin / (double)SSS_SCORE_ONE);
            if (report.baseline == 0) {
                note("%s: so far the windows had a single letter; do the thresholds suit the "
                     "signal?",
                     input->name);
            }
        }
    }
    if (picture != NULL) {
        plot_write(&plot, picture, input->name, column_of(input)->name, column_of(input)->scale);
        if (ferror(picture) || fclose(picture) != 0) {
            fail("cannot write %s: %s", options->plot, strerror(errno));
        }
    }
    if (report.state == SSS_STATE_CALIBRATING) {
        fail_uncalibrated(input, options);
    }
    if (report.state == SSS_STATE_FILLING) {
        fail("%s: it ends before the first window of %u is full; see --window", input->name,
             config->window);
    }
    if (report.margin == 0) {
        note("%s: it ends before the baseline is learned, so no alarm was possible; see --learn",
             input->name);
    }
}

int command_signal(int argc, char **argv)
{
    signal_options_t options = signal_options_parse(argc, argv);
    if (options.recording.columns != NULL && strcmp(argv[0], "samples") != 0) {
        usage_error("'sss %s' reads one signal, so it takes --column and not --columns", argv[0]);
    }
    input_t input;
    input_open(&input, argc, argv, &options.recording);
    const sss_calibration_t given = signal_options_calibration(&options, column_of(&input)->scale);
    options.sensor.calibration = options.threshold_count != 0 ? &given : NULL;

    if (strcmp(argv[0], "monitor") == 0) {
        monitor(&input, &options);
    } else if (strcmp(argv[0], "quantise") == 0) {
        quantise(&input, &options);
    } else {
        print_samples(&input);
    }
    input_close(&input);
    return 0;
}
