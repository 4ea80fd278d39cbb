/* The text reader's stages, each on its own. */
#include <stdio.h>
#include <stdlib.h>

#include "3_table/table.h"
#include "6_samples/samples.h"
#include "harness.h"

static source_t *source_of(const char *bytes, size_t size)
{
    static source_t source;
    memset(&source, 0, sizeof source);
    memcpy(source.bytes, bytes, size);
    source.end = size;
    source.ended = true;
    return &source;
}

static void bytes_become_clean_lines(void **state)
{
    static const char bytes[] = "\x9C\0boot\r\n\x1B]0;title\a\x1B[1;32m1\x1B(B\x1B[m\r\0\0"
                                "2\x1B[\n3";
    static const char *const texts[] = {"boot", "1", "2", "3"};
    static lines_t lines;
    source_t *const source = source_of(bytes, sizeof bytes - 1);
    (void)state;
    lines_open(&lines, source);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_true(lines_next(&lines, source));
        assert_string_equal(lines.text, texts[i]);
        assert_int_equal(lines.line.number, i + 1);
        assert_int_equal(lines.line.noisy, i == 0);
        assert_int_equal(lines.line.unfinished, i == 3);
    }
    assert_false(lines_next(&lines, source));
}

static void numerals_read_as_strtod_does(void **state)
{
    uint64_t random = 1;
    (void)state;
    for (int i = 0; i < 20000; i++) {
        char text[64];
        numeral_t numeral;
        random = random * 6364136223846793005U + 1442695040888963407U;
        const double value = (double)(random >> 20) / (double)(1ULL << (random >> 59)) - 1e4;
        (void)snprintf(text, sizeof text, i % 4 == 0 ? "%.*e" : "%.*f", i % 11, value);
        assert_true(numeral_read(span_of(text), &numeral) && numeral.reads[POINT]);
        assert_true(numeral.value[POINT] == strtod(text, NULL));
    }
}

static void lines_become_fields(void **state)
{
    /* Each number as cell:name=value[unit]. */
    static const struct {
        char delimiter;
        const char *line;
        const char *fields;
    } cases[] = {
        {',', "1,,-0x1F", "1:=1[] 3:=-31[] "},
        {',', "temp:21.5C,hum = 40 %", "1:temp=21.5[C] 2:hum=40[] "},
        {',', "{\"a\":1,\"ok\":true,\"b\":\"2e3\"}", "1:a=1[] 3:b=2000[] "},
        {',', "2026-03-01T09:41:00+01:00 -> 4,8f551ab2,5*4F", "1:=4[] 3:8f551ab2=5[] "},
        {';', "1 234,5 m/s2;1.5,2.5", "1:=1234.5[m/s2] 2:=1.5[] 2:=2.5[] "},
        {' ', "I (310) adc: 7", "4:adc=7[] "},
        {' ', "[  1.5] Lead 0: 7, adc[2] = 8", "4:Lead 0=7[] 7:adc[2]=8[] "},
        {' ', "3V3=3.29 -$5", "1:3V3=3.29[] "},
    };
    static row_t row;
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char found[200] = "";
        row_scan(&row, cases[i].line, cases[i].delimiter);
        for (const field_t *field = row.fields; field < row.fields + row.count; field++) {
            char name[MAX_NAME_BYTES];
            name_copy(name, field->name);
            if (field->kind == FIELD_NUMBER) {
                (void)snprintf(found + strlen(found), sizeof found - strlen(found),
                               "%zu:%s=%g[%.*s] ", field->cell + 1, name, field_value(field),
                               QUOTED(field->unit));
            }
        }
        assert_string_equal(found, cases[i].fields);
    }
    free(row.fields);
}

static void names_fit_by_degrees(void **state)
{
    static const struct {
        const char *text;
        const char *name;
        fit_t fit;
    } cases[] = {
        {"level", "level", FIT_EXACT},
        {"Lead_0", "lead 0", FIT_FOLDED},
        {"D\xC9"
         "BIT",
         "d\xC3\xA9"
         "bit",
         FIT_FOLDED},
        {"Level [mV]", "level", FIT_BARE},
        {"tank level (m)", "level", FIT_END},
        {"level_mV", "level", FIT_START},
        {"flow", "flow (l/min)", FIT_START},
        {"Level (mV)", "level (V)", FIT_NONE},
        {"max_level", "level", FIT_NONE},
        {"levels", "level", FIT_NONE},
        {"Lead 0", "lead", FIT_NONE},
        {"x", "", FIT_NONE},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(name_fit(span_of(cases[i].text), span_of(cases[i].name)), cases[i].fit);
    }
}

static void settings_are_novel_and_rows_are_not(void **state)
{
    static const char *const novel[] = {"gain0,1", "gain1,1", "[9:41] Offset 3 = 5", "Offset 4 = 5",
                                        "I (5) adc: 1"};
    static const char *const known[] = {"I (6) adc: 2", "1,x", "9:41,new", "[9:42] gain1,7"};
    recent_t recent = {{0}, 0};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(novel); i++) {
        assert_true(starts_anew(&recent, novel[i]));
    }
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        assert_false(starts_anew(&recent, known[i]));
    }
}

static void trends_tell_clocks_from_signals(void **state)
{
    static const trend_kind_t kinds[] = {TREND_CLOCK,    TREND_CLOCK,  TREND_CLOCK,  TREND_CLOCK,
                                         TREND_CONSTANT, TREND_SIGNAL, TREND_SIGNAL, TREND_SIGNAL};
    (void)state;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        trend_t trend = {0};
        for (int i = 0; i < 200; i++) {
            const int values[] = {i / 10, i % 70 * 5,       i % 4,  -i,
                                  7,      abs(i % 40 - 20), -i * i, i > 99};
            trend_add(&trend, values[kind]);
        }
        assert_int_equal(trend_kind(&trend), kinds[kind]);
    }
}

static void the_first_values_decide_the_scale_if_they_can(void **state)
{
    static const struct {
        double first;
        double later;
        double factor;
    } cases[] = {
        {1.25, 3, 100},   {0, 0.03, 100},    {73.96732207, 108.5, 1e5},     {1.2345678, 5000, 1e5},
        {0.15, 1e9, 100}, {0.15, 1e37, 100}, {10000000.25, 10000000.5, 100}};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        extent_t first = {0};
        extent_add(&first, cases[i].first);
        extent_t all = first;
        extent_add(&all, cases[i].later);
        assert_int_equal(ten_to(decimals_for(&first, &all, true)), cases[i].factor);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_become_clean_lines),
        cmocka_unit_test(numerals_read_as_strtod_does),
        cmocka_unit_test(lines_become_fields),
        cmocka_unit_test(names_fit_by_degrees),
        cmocka_unit_test(settings_are_novel_and_rows_are_not),
        cmocka_unit_test(trends_tell_clocks_from_signals),
        cmocka_unit_test(the_first_values_decide_the_scale_if_they_can),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
