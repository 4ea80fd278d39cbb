/* Which column to read, and how its numbers are written. */
#include "survey.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

/* Whether, of a column's cells that are not missing, most are of the kinds that start with a
 * digit. */
static bool is_numeric(const survey_t *survey, size_t column, bool or_stamps)
{
    size_t numbers = 0;
    size_t others = 0;
    EACH_ROW (line, survey, survey->layout->first) {
        const cell_kind_t kind = cell_kind(row_cell(split(survey, line), column));
        const bool counts =
            kind == CELL_NUMBER || kind == CELL_ODD || (or_stamps && kind == CELL_STAMP);
        numbers += counts;
        others += !counts && kind != CELL_MISSING;
    }
    return numbers != 0 && numbers >= others;
}

/* How many cells of a heading have the name; exact matches, if there are any, else those that
 * differ in case. Takes the last for the column. */
static size_t match_name(const survey_t *survey, size_t line, const char *name)
{
    const row_t *heading = split(survey, line);
    size_t matches = 0;
    for (int exact = 1; exact >= 0 && matches == 0; exact--) {
        for (size_t column = 0; column < heading->count; column++) {
            if ((exact ? strcmp : strcasecmp)(heading->cells[column], name) == 0) {
                survey->layout->column = column;
                matches++;
            }
        }
    }
    return matches;
}

static bool find_named_column(survey_t *survey, const char *name)
{
    if (survey->header == NONE) {
        return source_fail(survey->source, "has no header, so --column needs a number, not '%.60s'",
                           name);
    }
    size_t matches = match_name(survey, survey->header, name);
    if (matches == 0 && survey->units != NONE) {
        matches = match_name(survey, survey->units, name);
    }
    if (matches == 0) {
        return source_fail(survey->source, "has no column '%.60s'; its header is: %.200s", name,
                           survey->lines[survey->header].text);
    }
    return matches == 1 ||
           source_fail(survey->source, "has %zu columns named '%.60s'; give --column a number",
                       matches, name);
}

static bool find_last_numeric_column(survey_t *survey)
{
    layout_t *layout = survey->layout;
    for (layout->column = layout->width; layout->column-- > 0;) {
        if (!is_numeric(survey, layout->column, false)) {
            continue;
        }
        const bool named_beside = survey->header != NONE && layout->delimiter != ' ' &&
                                  split(survey, survey->header)->filled > 1;
        if (layout->column == 0 && named_beside && survey_first_column_rises(survey)) {
            return source_fail(survey->source, "is ambiguous: in its first lines only column 1 has "
                                               "numbers, and they rise like a time; say --column");
        }
        return true;
    }
    return source_fail(survey->source, "has no column of numbers");
}

static bool find_column(survey_t *survey)
{
    layout_t *layout = survey->layout;
    const char *wanted = survey->options->column;
    if (wanted != NULL && *wanted != '\0' && strspn(wanted, "0123456789") == strlen(wanted)) {
        layout->column = strtoull(wanted, NULL, 10) - 1;
        return layout->column < layout->width ||
               source_fail(survey->source, "has no column %.20s: its columns are 1 to %zu", wanted,
                           layout->width);
    }
    const size_t names = survey->header == NONE ? 0 : split(survey, survey->header)->count;
    const size_t values = split(survey, layout->first)->filled;
    if (names > 1 && names < values && values <= layout->width && layout->delimiter != ' ') {
        return source_fail(
            survey->source,
            "is ambiguous: line %llu has %zu names, but the rows have %zu cells, as if decimal "
            "commas were not quoted; if the cells are right, give --column a number",
            survey->lines[survey->header].number, names, values);
    }
    if (wanted != NULL && layout->delimiter == ' ' && names != 0 &&
        split(survey, survey->header)->filled != values) {
        return source_fail(survey->source,
                           "is ambiguous: spaces cut line %llu and the rows into different numbers "
                           "of cells; give --column a number",
                           survey->lines[survey->header].number);
    }
    return wanted != NULL ? find_named_column(survey, wanted) : find_last_numeric_column(survey);
}

/* A value that reads under only one decimal mark shows which it is. "1,234" reads under both. */
static bool find_decimal(survey_t *survey)
{
    layout_t *layout = survey->layout;
    size_t doubtful = NONE;
    layout->decimal = survey->options->decimal;
    EACH_ROW (line, survey, layout->first) {
        const char *cell = row_cell(split(survey, line), layout->column);
        double value = 0;
        const bool point = cell_number(cell, '.', &value);
        const bool comma = cell_number(cell, ',', &value);
        if (layout->decimal == 0 && point != comma) {
            layout->decimal = point ? '.' : ',';
        }
        doubtful =
            doubtful == NONE && point && comma && strpbrk(cell, ".,") != NULL ? line : doubtful;
    }
    if (layout->decimal != 0 || doubtful == NONE) {
        return true;
    }
    const char *cell = row_cell(split(survey, doubtful), layout->column);
    layout->decimal = *strpbrk(cell, ".,");
    if (layout->decimal == ',' && layout->delimiter != ';') {
        return source_fail(survey->source,
                           "is ambiguous: the comma in '%.40s' on line %llu could mark decimals or "
                           "thousands; say --decimal comma or --decimal point",
                           cell, survey->lines[doubtful].number);
    }
    const bool commas_beside =
        layout->delimiter != ',' && strchr(survey->lines[doubtful].text, ',') != NULL;
    if (layout->decimal == '.' && (layout->delimiter == ';' || commas_beside)) {
        source_note(survey->source,
                    "taking the point in '%.40s' for a decimal point; if it marks thousands, say "
                    "--decimal comma",
                    cell);
    }
    return true;
}

/* A second heading, or one with a number where the values are, might really be a row of data. */
static void note_doubtful_heading(const survey_t *survey)
{
    size_t headings = 0;
    size_t last = NONE;
    for (size_t line = row_from(survey, 0); line < survey->layout->first;
         line = row_from(survey, line + 1)) {
        if (split(survey, line)->filled != 0) {
            headings++;
            last = line;
        }
    }
    if (headings > 1 ||
        (headings == 1 &&
         cell_kind(row_cell(split(survey, last), survey->layout->column)) == CELL_NUMBER)) {
        source_note(survey->source, "line %llu: '%.40s' is taken for a heading, not for a value%s",
                    survey->lines[last].number, survey->lines[last].text,
                    headings > 1 ? ", as is all above it" : "");
    }
}

/* The fewest cells that a row may have: all but those at the end that are mostly empty. */
static size_t least_width(const survey_t *survey)
{
    size_t width = survey->layout->width;
    for (; width > survey->layout->column + 1; width--) {
        size_t filled = 0;
        EACH_ROW (line, survey, survey->layout->first) {
            filled += *row_cell(split(survey, line), width - 1) != '\0';
        }
        if (2 * filled > survey->count - survey->layout->first) {
            break;
        }
    }
    return width;
}

bool layout_find(layout_t *layout, source_t *source, const recording_options_t *options,
                 const held_line_t *lines, size_t count, row_t *row)
{
    survey_t survey = {layout, source, options, lines, count, row, NONE, NONE};
    if (!survey_rows(&survey) || !find_column(&survey) || !find_decimal(&survey)) {
        return false;
    }
    note_doubtful_heading(&survey);
    layout->least = least_width(&survey);
    layout->stamped = layout->column != 0 && is_numeric(&survey, 0, true);
    layout->label[0] = '\0';
    if (survey.header != NONE) {
        const row_t *header = split(&survey, survey.header);
        if (header->count >= layout->width &&
            (layout->delimiter != ' ' || header->filled <= layout->width)) {
            (void)snprintf(layout->label, sizeof layout->label, "%s",
                           row_cell(header, layout->column));
            layout->width = header->count;
        }
    }
    return true;
}
