#include "layout.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define NONE SIZE_MAX

typedef struct {
    layout_t *layout;
    source_t *source;
    const recording_options_t *options;
    const held_line_t *lines;
    size_t count;
    row_t *row;
    size_t header; /* a held line, or NONE */
} survey_t;

static const row_t *split(const survey_t *survey, size_t line)
{
    const held_line_t *held = &survey->lines[line];
    row_split(survey->row, held->text + (held->is_comment ? strspn(held->text, "#%/ ") : 0),
              survey->layout->delimiter);
    return survey->row;
}

/* The next line that is no comment, from `line` on. */
static size_t row_from(const survey_t *survey, size_t line)
{
    while (line < survey->count && survey->lines[line].is_comment) {
        line++;
    }
    return line;
}

#define EACH_ROW(line, survey, from)                                     \
    for (size_t line = row_from(survey, from); (line) < (survey)->count; \
         (line) = row_from(survey, (line) + 1))

static size_t cells_of_kind(const row_t *row, cell_kind_t kind)
{
    size_t found = 0;
    for (size_t column = 0; column < row->count; column++) {
        found += cell_kind(row->cells[column]) == kind;
    }
    return found;
}

/* Whether a cell looks badly cut: it is only the start of a number, or spaces were taken for the
 * delimiter and it still holds a likelier one. */
static bool has_bad_cut(const row_t *row, char delimiter)
{
    for (size_t column = 0; column < row->count; column++) {
        const cell_kind_t kind = cell_kind(row->cells[column]);
        if (kind == CELL_ODD || (delimiter == ' ' && kind != CELL_NUMBER &&
                                 strpbrk(row->cells[column], ",;|") != NULL)) {
            return true;
        }
    }
    return false;
}

/* How well a delimiter explains the lines: 2 for each that it cuts into cells with a number among
 * them, but 1 if a cut looks bad. */
static size_t votes_for(const survey_t *survey, char delimiter)
{
    size_t votes = 0;
    survey->layout->delimiter = delimiter;
    EACH_ROW (line, survey, 0) {
        const row_t *row = split(survey, line);
        if ((row->count > 1 || delimiter == NO_DELIMITER) && cells_of_kind(row, CELL_NUMBER) != 0) {
            votes += has_bad_cut(row, delimiter) ? 1 : 2;
        }
    }
    return votes;
}

/* Finds the first line of data. Above it lie titles, "name,value" settings, the header and
 * units. */
static bool find_data(survey_t *survey)
{
    size_t firm = NONE;
    size_t any = NONE;
    size_t names = 0;  /* in the line before, if it could be a header */
    size_t run = NONE; /* where the lines began that are not plainly titles */
    EACH_ROW (line, survey, 0) {
        const row_t *row = split(survey, line);
        const cell_kind_t first = cell_kind(row->cells[0]);
        const bool numbers = cells_of_kind(row, CELL_NUMBER) != 0;
        const bool wordy = first == CELL_WORD || (first == CELL_MISSING && !numbers &&
                                                  cells_of_kind(row, CELL_WORD) != 0);
        if (row->filled == 0 && row->count > 1) {
            continue;
        }
        run = wordy ? NONE : run == NONE ? line : run;
        if (numbers && (!wordy || (names > 1 && names == row->filled))) {
            firm = wordy ? line : run;
            break;
        }
        any = numbers && any == NONE ? line : any;
        names = wordy && !numbers ? row->filled : 0;
    }
    survey->layout->first = firm != NONE ? firm : any;
    return survey->layout->first != NONE;
}

/* The most common number of cells, by a majority vote. */
static size_t usual_width(const survey_t *survey)
{
    size_t width = 0;
    size_t lead = 0;
    EACH_ROW (line, survey, survey->layout->first) {
        const size_t count = split(survey, line)->count;
        width = lead == 0 ? count : width;
        lead = count == width ? lead + 1 : lead - 1;
    }
    return width;
}

/* The header is the nearest line above the data, or the one above that if the nearest gives units.
 * A comment serves only if there is no other and it has the right number of cells. */
static void find_header(survey_t *survey)
{
    survey->header = NONE;
    size_t comment = NONE;
    size_t names = 0;
    for (size_t line = survey->layout->first; line-- > 0;) {
        const row_t *row = split(survey, line);
        if (survey->lines[line].is_comment) {
            comment = comment == NONE && row->count == survey->layout->width ? line : comment;
        } else if (survey->header != NONE) {
            const bool units_below =
                names > 1 && row->filled == names && cells_of_kind(row, CELL_NUMBER) == 0;
            survey->header = units_below ? line : survey->header;
            break;
        } else if (row->filled != 0) {
            survey->header = line;
            names = row->filled;
        }
    }
    survey->header = survey->header != NONE ? survey->header : comment;
}

static bool first_column_rises(const survey_t *survey)
{
    double last = -HUGE_VAL;
    size_t rows = 0;
    EACH_ROW (line, survey, survey->layout->first) {
        double value = 0;
        if (!cell_number(split(survey, line)->cells[0], '.', &value) || value <= last) {
            return false;
        }
        last = value;
        rows++;
    }
    return rows >= 8;
}

static bool find_rows(survey_t *survey, char delimiter)
{
    survey->layout->delimiter = delimiter;
    if (!find_data(survey)) {
        return source_fail(
            survey->source,
            "has no row with a number up to line %llu; --skip-lines passes over a long preamble",
            survey->lines[survey->count - 1].number);
    }
    survey->layout->width = usual_width(survey);
    find_header(survey);
    return true;
}

static bool find_delimiter(survey_t *survey)
{
    static const char candidates[] = {'\t', ';', ',', '|', ' ', NO_DELIMITER};
    const recording_options_t *options = survey->options;
    if (options->delimiter != 0) {
        return find_rows(survey, options->delimiter);
    }
    char best = NO_DELIMITER;
    size_t most = 0;
    for (size_t i = 0; i < sizeof candidates; i++) {
        const size_t votes =
            candidates[i] == options->decimal ? 0 : votes_for(survey, candidates[i]);
        if (votes > most) {
            best = candidates[i];
            most = votes;
        }
    }
    const bool tied = best != NO_DELIMITER && votes_for(survey, NO_DELIMITER) == most;
    if (!find_rows(survey, best)) {
        return false;
    }
    if (tied && survey->layout->width == 1) {
        return find_rows(survey, NO_DELIMITER);
    }
    /* "12,5" is one number or two. A header settles it, and so does a first column that counts
     * up. */
    if (!tied || first_column_rises(survey) ||
        (options->column != NULL && strcmp(options->column, "2") == 0)) {
        return true;
    }
    if (survey->header != NONE && best == ',') {
        return split(survey, survey->header)->count > 1 || find_rows(survey, NO_DELIMITER);
    }
    if (survey->header != NONE && split(survey, survey->header)->count == survey->layout->width) {
        return true;
    }
    const held_line_t *line = &survey->lines[survey->layout->first];
    return source_fail(survey->source,
                       "is ambiguous: '%.40s' on line %llu could be one number or two columns; say "
                       "--delimiter none or --delimiter %s",
                       line->text, line->number, best == ',' ? "comma" : "space");
}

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

static bool find_named_column(survey_t *survey, const char *name)
{
    if (survey->header == NONE) {
        return source_fail(survey->source, "has no header, so --column needs a number, not '%.60s'",
                           name);
    }
    const row_t *header = split(survey, survey->header);
    for (int exact = 1; exact >= 0; exact--) {
        size_t matches = 0;
        for (size_t column = 0; column < header->count; column++) {
            if ((exact ? strcmp : strcasecmp)(header->cells[column], name) == 0) {
                survey->layout->column = column;
                matches++;
            }
        }
        if (matches != 0) {
            return matches == 1 ||
                   source_fail(survey->source,
                               "has %zu columns named '%.60s'; give --column a number", matches,
                               name);
        }
    }
    return source_fail(survey->source, "has no column '%.60s'; its header is: %.200s", name,
                       survey->lines[survey->header].text);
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
    if (wanted != NULL) {
        return find_named_column(survey, wanted);
    }
    for (layout->column = layout->width; layout->column-- > 0;) {
        if (is_numeric(survey, layout->column, false)) {
            return true;
        }
    }
    return source_fail(survey->source, "has no column of numbers");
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
    if (layout->decimal == '.' && layout->delimiter == ';') {
        source_note(survey->source,
                    "taking the point in '%.40s' for a decimal point; if it marks thousands, say "
                    "--decimal comma",
                    cell);
    }
    return true;
}

/* Right under another line of words, a heading might really be an unreadable first value. */
static void note_second_heading(const survey_t *survey)
{
    const size_t first = survey->layout->first;
    if (first < 2) {
        return;
    }
    const held_line_t *upper = &survey->lines[first - 2];
    const held_line_t *lower = &survey->lines[first - 1];
    if (!upper->is_comment && !lower->is_comment && upper->number + 1 == lower->number &&
        (survey->layout->width == 1 || survey->header == first - 2)) {
        source_note(survey->source, "line %llu: '%.40s' is taken for a heading, not for a value",
                    lower->number, lower->text);
    }
}

bool layout_find(layout_t *layout, source_t *source, const recording_options_t *options,
                 const held_line_t *lines, size_t count, row_t *row)
{
    survey_t survey = {layout, source, options, lines, count, row, NONE};
    if (!find_delimiter(&survey) || !find_column(&survey) || !find_decimal(&survey)) {
        return false;
    }
    note_second_heading(&survey);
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
