/* The text reader under any options, and the plot of what it read. How the bytes are cut into reads
 * must not matter, a short file must read as a pipe does, and no text of the file may reach the SVG
 * as markup. */
#include <stdlib.h>
#include <string.h>

#include "harness.h"
#include "plot.h"
#include "reading.h"

static void plot_reading(const reading_t *reading)
{
    static plot_t plot;
    static char svg[1 << 17];
    memset(&plot, 0, sizeof plot);
    for (size_t i = 0; i < reading->count && i < MOST_SAMPLES; i++) {
        const sss_report_t report = {i + 1,
                                     (uint32_t)i % 7,
                                     500,
                                     400,
                                     50,
                                     i % 3 == 0,
                                     SSS_STATE_WATCHING,
                                     (sss_alarm_t)(i % 3)};
        plot_add(&plot, reading->samples[i], &report);
    }
    FILE *file = fmemopen(svg, sizeof svg, "w");
    plot_write(&plot, file, "\1", reading->contents.columns.at[0].name, 1);
    assert_int_equal(fclose(file), 0);
    const char *label = strchr(strstr(strstr(svg, ">?</text>"), "<text"), '>') + 1;
    for (const char *at = label; strncmp(at, "</text>\n", 8) != 0; at++) {
        assert_true(*at >= ' ' && *at <= '~' && strchr("<>\"'", *at) == NULL &&
                    (*at != '&' || at[1] == '#'));
    }
}

enum { MOST_BYTES = 20000 };

/* Votes and trends need many lines, and pieces a long one, so the input's second half may be
 * repeated. Returns the file's size. */
static size_t write_file(uint8_t *file, const uint8_t *data, size_t size, unsigned how)
{
    size = size < MOST_BYTES ? size : MOST_BYTES;
    const size_t half = size - size / 2;
    size_t total = how == 1 && 12 * size < MOST_BYTES ? 12 * size : size;
    total = how == 2 && size == 24 ? MOST_BYTES : total;
    memcpy(file, data, size);
    for (size_t at = size; at < total; at++) {
        file[at] = file[at - half];
    }
    return total;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const columns[] = {NULL, NULL, "2", "v"};
    static const char *const lists[] = {NULL, NULL, NULL, NULL, NULL, "all", "v,t", "2,1"};
    static const recording_columns_t learned[] = {{1, {{"v", 1}}}, {2, {{"1", 1}, {"v", 10}}}};
    static uint8_t file[MOST_BYTES];
    static reading_t whole;
    static reading_t pieces;
    if (size < 3) {
        return 0;
    }
    const recording_options_t options = {
        .column = columns[data[0] % 4],
        .columns = lists[data[2] % 8],
        .learned = data[2] / 8 % 8 >= 6 ? &learned[data[2] / 8 % 2] : NULL,
        .missing = (missing_t)(data[0] / 4 % 3),
        .delimiter = "\0\0\0,; \t\n"[data[0] / 32],
        .decimal = "\0\0.,"[data[1] % 4],
        .scale = data[1] / 4 % 4 == 0 ? 1e6 : 0,
        .lookahead = data[1] / 16U % 4,
        .skip_lines = data[1] / 192U,
        .match = data[2] % 8 == 1 ? "v" : NULL,
        .across = data[2] / 8 % 8 == 1,
    };
    size = write_file(file, data + 3, size - 3, data[2] / 64U);
    read_recording(&whole, file, size, size + 1, &options);
    read_recording(&pieces, file, size, 1, &options);
    assert_true(same_reading(&whole, &pieces));
    read_recording(&pieces, file, size, AS_FILE, &options);
    if (options.lookahead == 0 && size < DEFAULT_LOOKAHEAD) {
        assert_int_equal(whole.error[0] != '\0', pieces.error[0] != '\0');
        assert_int_equal(whole.count, pieces.count);
        assert_true(memcmp(whole.samples, pieces.samples, sizeof whole.samples) == 0);
    }
    if (whole.count != 0) {
        plot_reading(&whole);
    }
    return 0;
}
