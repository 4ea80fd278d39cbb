#include "survey.h"

#include <math.h>
#include <stdlib.h>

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

/* ",0,1,2" is how pandas heads columns that have no names. */
static bool counts_columns(const row_t *row)
{
    bool counts = row->count > 1 && *row->cells[0] == '\0';
    for (size_t column = 1; counts && column < row->count; column++) {
        char *end = NULL;
        counts = strtoull(row->cells[column], &end, 10) == column - 1 &&
                 end != row->cells[column] && *end == '\0';
    }
    return counts;
}

static bool starts_like_a_heading(const row_t *row, bool is_top)
{
    const cell_kind_t first = cell_kind(row->cells[0]);
    const bool only_words =
        cells_of_kind(row, CELL_NUMBER) == 0 && cells_of_kind(row, CELL_WORD) != 0;
    return first == CELL_WORD || (first == CELL_MISSING && only_words) ||
           (is_top && counts_columns(row));
}

/* Finds the first line of data. Above it lie titles, "name,value" settings, the header and units. A
 * line with a word and then numbers is such a setting, unless it fits a header or the rows below.
 */
static bool find_data(survey_t *survey)
{
    size_t any = NONE;      /* the first line with a number */
    size_t labelled = NONE; /* the first with a word and numbers that fits the header above it */
    size_t alike = NONE;    /* where the latest such lines of one width began */
    size_t plain = NONE;    /* where the latest lines began that do not start like a heading */
    size_t above = 0;       /* the cells of the heading before */
    bool under_words = false;
    EACH_ROW (line, survey, 0) {
        const row_t *row = split(survey, line);
        const bool numbers = cells_of_kind(row, CELL_NUMBER) != 0;
        if (row->filled == 0 && row->count > 1) {
            continue;
        }
        if (!starts_like_a_heading(row, any == NONE)) {
            plain = plain == NONE ? line : plain;
            if (numbers) {
                const bool goes_on = alike != NONE && above == row->filled &&
                                     (alike == labelled || plain - alike > 1);
                survey->layout->first = goes_on ? alike : plain;
                return true;
            }
            continue;
        }
        any = numbers && any == NONE ? line : any;
        labelled = numbers && under_words && labelled == NONE && above > 1 && above == row->filled
                       ? line
                       : labelled;
        if (!numbers || alike == NONE || above != row->filled) {
            alike = numbers ? line : NONE;
        }
        plain = NONE;
        above = row->filled;
        under_words = !numbers;
    }
    survey->layout->first = labelled != NONE ? labelled : any;
    return any != NONE;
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
    survey->units = NONE;
    size_t comment = NONE;
    size_t names = 0;
    for (size_t line = survey->layout->first; line-- > 0;) {
        const row_t *row = split(survey, line);
        if (survey->lines[line].is_comment) {
            comment = comment == NONE && row->count == survey->layout->width ? line : comment;
        } else if (survey->header != NONE) {
            const bool units_below =
                names > 1 && row->filled == names && cells_of_kind(row, CELL_NUMBER) == 0;
            survey->units = units_below ? survey->header : NONE;
            survey->header = units_below ? line : survey->header;
            break;
        } else if (row->filled != 0) {
            survey->header = line;
            names = row->filled;
        }
    }
    survey->header = survey->header != NONE ? survey->header : comment;
}

bool survey_first_column_rises(const survey_t *survey)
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

bool survey_rows(survey_t *survey)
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
    if (!tied || survey_first_column_rises(survey) ||
        (options->column != NULL && strcmp(options->column, "2") == 0)) {
        return true;
    }
    const size_t names = survey->header == NONE ? 0 : split(survey, survey->header)->count;
    if (names == 1 && best == ',') {
        return find_rows(survey, NO_DELIMITER);
    }
    /* "Temperature, C" is more likely one name than two. */
    if (names == survey->layout->width &&
        strstr(survey->lines[survey->header].text, ", ") == NULL) {
        return true;
    }
    const held_line_t *line = &survey->lines[survey->layout->first];
    return source_fail(survey->source,
                       "is ambiguous: '%.40s' on line %llu could be one number or two columns; say "
                       "--delimiter none or --delimiter %s",
                       line->text, line->number, best == ',' ? "comma" : "space");
}
