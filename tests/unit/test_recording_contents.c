/* What the reader tells of a recording, and how it finds a model's columns again. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "harness.h"
#include "reading.h"

static char text[1 << 16];
static reading_t reading;

/* 300 rows, in which A and B are signals, T is a count and C a constant. */
static void read_rows(const char *top, const char *form, size_t piece,
                      const recording_options_t *options)
{
    char *end = text + sprintf(text, "%s", top);
    for (int row = 0; row < 300; row++) {
        const int values[] = {100 + row * 7 % 23, 200 + row * 5 % 17, row, 9};
        for (const char *at = form; *at != '\0'; at++) {
            static const char marks[] = "ABTC";
            const char *const mark = strchr(marks, *at);
            end +=
                mark != NULL ? sprintf(end, "%d", values[mark - marks]) : sprintf(end, "%c", *at);
        }
        *end++ = '\n';
    }
    read_recording(&reading, text, (size_t)(end - text), piece, options);
}

static void a_name_finds_its_column_again(void **state)
{
    static const struct {
        const char *top;
        const char *form;
        const char *column;
        const char *name;
        const char *unread;
    } cases[] = {
        {"t;x;y;id\n", "T;A;B;C", NULL, "y", "'x'"},
        {"t;x (g);y\n", "T;A;B", "2", "x (g)", "'y'"},
        {"x_mV;y_mV\n", "A;B", "x", "x_mV", "'y_mV'"},
        {"v;v\n", "A;B", NULL, "2", "'1'"},
        {"t;7;1\n", "T;A;B", NULL, "3", "'2'"},
        {"", "T;A;B", NULL, "3", "'2'"},
        {"", "A", NULL, "", ""},
        {"", "x=A y=B", NULL, "y", "'x'"},
        {"", "ch1=A ch2=B", NULL, "ch2", "'ch1'"},
        {"", "x_mv: A\ny: B", "x", "x_mv", "'y'"},
        {"", "acc x: A acc y: B", "acc x", "acc x", "'y'"},
        {"", "acc=A;B", NULL, "2", "'1'"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        read_rows(cases[i].top, cases[i].form, AS_FILE,
                  &(recording_options_t){.column = cases[i].column});
        const recording_columns_t learned = reading.contents.columns;
        const int32_t first = reading.samples[0];
        assert_string_equal(learned.at[0].name, cases[i].name);
        assert_string_equal(reading.contents.unread, cases[i].unread);
        assert_int_equal(reading.contents.signals, *cases[i].unread != '\0' ? 2 : 1);
        read_rows(cases[i].top, cases[i].form, 64, &(recording_options_t){.learned = &learned});
        assert_int_equal(reading.count, 300);
        assert_int_equal(reading.samples[0], first);
    }
}

static void a_model_reads_its_own_columns_or_none(void **state)
{
    static const struct {
        const char *top;
        const char *form;
        recording_columns_t learned;
        int32_t first[2]; /* 0 if it must stop */
        const char *says;
    } cases[] = {
        {"y;t;x\n", "B;T;A", {2, {{"x", 1}, {"y", 10}}}, {100, 2000}, ""},
        {"x;y\n", "A;C", {1, {{"y", 1}}}, {9}, ""},
        {"", "y: C\nx: A", {2, {{"x", 1}, {"y", 1}}}, {100, 9}, ""},
        {"", "A;C", {1, {{"2", 1}}}, {9}, ""},
        {"x;y_ref\n", "A;B", {1, {{"y", 1}}}, {0}, "no column 'y'"},
        {"", "x=A y_ref=B", {1, {{"y", 1}}}, {0}, "no column 'y'"},
        {"", "A;B", {1, {{"y", 1}}}, {0}, "no column 'y'"},
        {"t;x\n", "T;A", {2, {{"x", 1}, {"y", 1}}}, {0}, "no column 'y'"},
        {"t;v\n", "T;A", {1, {{"y", 2}}}, {200}, "only signal"},
        {"", "A;T", {1, {{"2", 1}}}, {100}, "only signal"},
        {"t;v\n", "T;A", {1, {{"", 1}}}, {100}, ""},
        {"x;y\n", "A;B", {1, {{"", 1}}}, {0}, "several signals"},
    };
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const recording_options_t options = {.learned = &cases[i / 2].learned};
        const bool stops = cases[i / 2].first[0] == 0;
        read_rows(cases[i / 2].top, cases[i / 2].form, i % 2 == 0 ? AS_FILE : 64, &options);
        assert_non_null(strstr(stops ? reading.error : reading.notes, cases[i / 2].says));
        assert_int_equal(reading.count, stops ? 0 : 300 * options.learned->count);
        assert_memory_equal(reading.samples, cases[i / 2].first,
                            options.learned->count * sizeof(int32_t));
    }
}

static void options_override_a_model(void **state)
{
    static const recording_columns_t one = {1, {{"y", 10}}};
    static const recording_columns_t two = {2, {{"2", 1}, {"1", 1}}};
    (void)state;
    read_rows("x;y\n", "A;B", AS_FILE, &(recording_options_t){.learned = &one, .column = "x"});
    assert_int_equal(reading.samples[0], 1000);
    read_rows("x;y\n", "A;B", AS_FILE, &(recording_options_t){.learned = &one, .scale = 2});
    assert_int_equal(reading.samples[0], 400);
    read_rows("x;y\n", "A;B", AS_FILE, &(recording_options_t){.learned = &two, .column = "x"});
    assert_non_null(strstr(reading.error, "the model has 2"));
    recording_options_t raw = {.learned = &two, .raw_bytes = 1, .raw_channels = 3};
    read_recording(&reading, "\5\6\7", 3, 1, &raw);
    assert_memory_equal(reading.samples, ((int32_t[]){6, 5, 0}), 3 * sizeof(int32_t));
    assert_string_equal(reading.contents.unread, "'3'");
    raw.raw_channels = 1;
    read_recording(&reading, "\5\6\7", 3, 1, &raw);
    assert_non_null(strstr(reading.error, "no column '2'"));
}

static void the_rate_is_right_or_unknown(void **state)
{
    static const struct {
        const char *top;
        const char *before; /* the time */
        const char *after;
        double unit; /* a second */
        double start;
        int decimals;
        bool is_known;
    } cases[] = {
        {"ms;v\n", "", ";", 1e3, 0, 0, true},
        {"Time (s);v\n", "", ";", 1, 5, 4, true},
        {"t;v\nus;mV\n", "", ";", 1e6, 0, 0, true},
        {"", "t_ms=", " v=", 1e3, 0, 1, true},
        {"", "", "ms;", 1e3, 0, 0, true},
        {"", "", ";", 1e3, 1.7e12, 0, true},
        {"", "2026-01-02 10:00:", ";", 1, 10, 3, true},
        {"time;v\n", "", ";", 1e3, 0, 0, true}, /* its steps suggest the unit */
        {"speed (m/s);v\n", "", ";", 1, 0, 3, false},
    };
    static const double rates[] = {96, 100, 333};
    (void)state;
    for (size_t i = 0; i < 6 * COUNT_OF(cases); i++) {
        const double rate = rates[i % 3];
        char *end = text + sprintf(text, "%s", cases[i / 6].top);
        for (int row = 0; row < 1000; row++) { /* with jitter, lost rows and a restart */
            const double slot = row % 700 + (row > 40 ? 17 : 0) + row * row % 7 / 30.0;
            end += sprintf(end, "%s%.*f%s%d\n", cases[i / 6].before, cases[i / 6].decimals,
                           cases[i / 6].start + cases[i / 6].unit * slot / rate, cases[i / 6].after,
                           row * 7 % 23);
        }
        const bool is_file = i % 6 < 3;
        read_recording(&reading, text, (size_t)(end - text), is_file ? AS_FILE : 64,
                       &(recording_options_t){0});
        const double wanted = cases[i / 6].is_known ? rate : 0;
        if (!(fabs(reading.contents.rate - wanted) <= wanted * (is_file ? 0.002 : 0.005))) {
            fail_msg("case %zu: %g for %g", i, reading.contents.rate, wanted);
        }
    }
}

static void a_coarse_clock_gives_a_rate_and_an_unsteady_one_none(void **state)
{
    (void)state;
    for (int slows = 0; slows < 2; slows++) {
        char *end = text;
        for (int row = 0; row < 3000; row++) {
            const int second = (row + 30 + (slows && row > 1500 ? (row - 1500) / 10 : 0)) / 96;
            end += sprintf(end, "10:00:%02d;%d\n", second, row * 7 % 23);
        }
        read_recording(&reading, text, (size_t)(end - text), AS_FILE, &(recording_options_t){0});
        assert_true(reading.contents.rate == (slows ? 0 : 96));
    }
    static const char wav[] =
        "RIFF\x25\0\0\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1F\0\0\0\0\0\0\1\0\x08\0data\1\0\0\0\5";
    read_recording(&reading, wav, sizeof wav - 1, 1, &(recording_options_t){0});
    assert_true(reading.contents.rate == 8000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_finds_its_column_again),
        cmocka_unit_test(a_model_reads_its_own_columns_or_none),
        cmocka_unit_test(options_override_a_model),
        cmocka_unit_test(the_rate_is_right_or_unknown),
        cmocka_unit_test(a_coarse_clock_gives_a_rate_and_an_unsteady_one_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
