/* The text reader under any options, and the plot of what it read. How the bytes are cut into reads
 * must not matter, and no text of the file may reach the SVG as markup. */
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
    plot_write(&plot, file, "\1", reading->label, 1);
    assert_int_equal(fclose(file), 0);
    const char *label = strchr(strstr(strstr(svg, ">?</text>"), "<text"), '>') + 1;
    for (const char *at = label; strncmp(at, "</text>\n", 8) != 0; at++) {
        assert_true(*at >= ' ' && *at <= '~' && strchr("<>\"'", *at) == NULL &&
                    (*at != '&' || at[1] == '#'));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const columns[] = {NULL, NULL, "2", "v"};
    static reading_t whole;
    static reading_t pieces;
    if (size < 2) {
        return 0;
    }
    const recording_options_t options = {
        .column = columns[data[0] % 4],
        .missing = (missing_t)(data[0] / 4 % 3),
        .delimiter = "\0\0\0,; \t\n"[data[0] / 32],
        .decimal = "\0\0.,"[data[1] % 4],
        .scale = data[1] / 4 % 4 == 0 ? 1e6 : 0,
        .lookahead = data[1] / 16U % 4,
        .skip_lines = data[1] / 192U,
    };
    read_recording(&whole, data + 2, size - 2, size, &options);
    read_recording(&pieces, data + 2, size - 2, 1, &options);
    assert_true(memcmp(&whole, &pieces, sizeof whole) == 0);
    if (whole.count != 0) {
        plot_reading(&whole);
    }
    return 0;
}
