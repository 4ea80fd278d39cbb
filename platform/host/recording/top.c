#include "top.h"

#include <stdio.h>
#include <stdlib.h>

#include "vocabulary.h"

enum { MOST_ABOVE = 8, MOST_COMMENTS = MOST_HEADINGS - MOST_ABOVE };

/* A line against the typical row, in the cells where that has values. */
typedef struct {
    size_t agree;
    size_t missing;
    size_t clash;
    size_t absent;
    bool has_word;
    bool has_glue; /* a number runs into a word: "51Starting" */
} likeness_t;

static bool has_three_letters(const char *text)
{
    size_t run = 0;
    for (; *text != '\0' && run < 3; text++) {
        run = is_letter(*text) && (*text & 0x80) == 0 ? run + 1 : 0;
    }
    return run == 3;
}

/* Between blanks the next word may be a state, so only a long one is no unit: "12 Booting". */
static bool has_unit_of(const field_t *field, const field_t *model)
{
    enum { LONGEST_UNIT = 4 };
    return span_equal(field->unit, model->unit) &&
           !(is_common_unit(model->after) && field->after.length > LONGEST_UNIT);
}

static likeness_t compare(const layout_t *layout, const row_t *row)
{
    const row_t *const typical = &layout->typical;
    const bool has_plain = cells_of_kind(&typical->cells, CELL_NUMBER) != 0;
    likeness_t likeness = {0};
    for (size_t cell = 0; cell < typical->cells.count; cell++) {
        size_t wanted = 0;
        size_t found = 0;
        const field_t *const model = row_in_cell(typical, cell, &wanted);
        const field_t *const field = row_in_cell(row, cell, &found);
        const char *const text = cells_at(&row->cells, cell);
        const cell_kind_t kind = cell_kind(text);
        if (model == NULL || (has_plain && row_is_prose(typical, model))) {
            likeness.agree += cell == 0 && kind == CELL_STAMP && layout->delimiter != ' ' &&
                              row->cells.count > 1 && layout_is_stamped(layout);
        } else if (cell >= row->cells.count) {
            likeness.absent++;
        } else if (kind == CELL_MISSING || cell_is_error(text)) {
            likeness.missing++;
        } else if (found == wanted && field->plain == model->plain && has_unit_of(field, model)) {
            likeness.agree++;
        } else {
            likeness.clash++;
            likeness.has_word = likeness.has_word || kind == CELL_WORD;
            likeness.has_glue = likeness.has_glue || (kind != CELL_WORD && has_three_letters(text));
        }
    }
    return likeness;
}

/* ",0,1,2" is how pandas heads columns that have no names. */
static bool counts_columns(const cells_t *cells)
{
    bool counts = cells->count > 1 && *cells->at[0] == '\0';
    for (size_t column = 1; counts && column < cells->count; column++) {
        char *end = NULL;
        counts = strtoull(cells->at[column], &end, 10) == column - 1 && end != cells->at[column] &&
                 *end == '\0';
    }
    return counts;
}

typedef enum {
    HEADING,
    LIKE_A_ROW, /* data, if no heading follows before a certain row does */
    CERTAIN_ROW
} verdict_t;

/* `names` counts the cells of the header that the line lies under, or is 0. There a damaged row is
 * still a row, and a bad value; with nothing above it, it is a cut line. */
static verdict_t judge(layout_t *layout, const line_t *line, size_t names, bool after_row)
{
    const row_t *const row = layout_scan(layout, line);
    const cells_t *const cells = &row->cells;
    const likeness_t like = compare(layout, row);
    const bool as_wide = cells->count == layout->typical.cells.count || line->goes_on;
    const bool expected = names != 0 || after_row;
    const char *const start = layout->typical.cells.at[0];
    const bool is_units = cells->count > 1 && row->numbers == 0 && strcmp(cells->at[0], "-") == 0;
    if (is_units && !after_row && layout_is_stamped(layout)) {
        return HEADING;
    }
    if (row->word_led && as_wide && like.agree > like.clash && strcmp(cells->at[0], start) == 0 &&
        !line->noisy) {
        return CERTAIN_ROW; /* of the same type of record */
    }
    if (line->noisy || (line->marked && !cell_is_error(line->text)) != layout->shape.marked ||
        (!after_row && names == 0 && counts_columns(cells))) {
        return HEADING;
    }
    const bool words_after_stamp = line->novel && row->has_word && !layout->typical.has_word &&
                                   cell_kind(cells->at[0]) != CELL_ODD;
    if ((row->word_led || words_after_stamp) && layout_is_stamped(layout)) {
        const bool damaged = expected && as_wide && like.agree != 0 && like.clash <= 1 &&
                             strpbrk(cells->at[0], "0123456789") != NULL;
        return damaged ? LIKE_A_ROW : HEADING;
    }
    const bool fits = like.absent == 0 && cells->filled <= (names != 0 ? names : layout->width);
    if (fits && like.clash == 0 && (row->numbers != 0 || !row->word_led) &&
        (like.agree != 0 || like.missing != 0)) {
        const bool certain = like.agree != 0 && row->numbers != 0 && (!line->novel || names != 0) &&
                             (as_wide || names != 0);
        return certain ? CERTAIN_ROW : LIKE_A_ROW;
    }
    if (row->word_led) { /* as the rows are: "id7,ERR" */
        const bool same_start =
            span_hash_letters(span_of(cells->at[0])) == span_hash_letters(span_of(start));
        const bool damaged = like.agree != 0 || like.clash == 0 ||
                             (after_row && same_start && layout->delimiter != ' ');
        return expected && as_wide && damaged ? LIKE_A_ROW : HEADING;
    }
    if (like.has_glue) {
        return HEADING;
    }
    const bool damaged = like.agree != 0 ? expected || (as_wide && row->numbers != 0)
                                         : expected && !like.has_word && like.clash != 0;
    return damaged ? LIKE_A_ROW : HEADING;
}

/* The latest few lines of a kind, the nearest to the data first. */
typedef struct {
    char *texts[MOST_ABOVE];
    unsigned long long numbers[MOST_ABOVE];
    size_t count;
} latest_t;

/* Between blanks, "Time (s)" is one name. */
static void join_units(char *heading)
{
    char *to = heading;
    for (const char *at = heading; *at != '\0'; at++) {
        while (is_one_of(*at, "([") && to != heading && to[-1] == ' ') {
            to--;
        }
        *to++ = *at;
    }
    *to = '\0';
}

/* Scans the line again as it is kept. */
static void keep(latest_t *latest, size_t most, const line_t *line, layout_t *layout)
{
    char *const copy = copy_of(line->text);
    if (layout->delimiter == ' ' && layout->row.cells.count > layout->width) {
        join_units(copy);
        row_scan(&layout->row, copy, ' ');
    }
    if (latest->count == most) {
        free(latest->texts[--latest->count]);
    }
    for (size_t i = latest->count++; i > 0; i--) {
        latest->texts[i] = latest->texts[i - 1];
        latest->numbers[i] = latest->numbers[i - 1];
    }
    latest->texts[0] = copy;
    latest->numbers[0] = line->number;
}

static void find_first_row(layout_t *layout, latest_t *above, latest_t *comments)
{
    const size_t cells = layout->typical.cells.count;
    size_t names = 0;
    uint32_t last_start = 0;
    layout->first = 0;
    feed_survey(&layout->feed);
    for (const line_t *line = NULL; (line = feed_next(&layout->feed)) != NULL;) {
        const row_t *const row = layout_scan(layout, line);
        if (line->is_comment && layout->first == 0 && row->cells.count == cells &&
            cells_of_kind(&row->cells, CELL_NUMBER) < cells &&
            (line->marked || row->numbers == 0)) {
            keep(comments, MOST_COMMENTS, line, layout);
        }
        if (line->is_comment || line->is_rest || (row->cells.filled == 0 && row->cells.count > 1)) {
            continue;
        }
        const verdict_t verdict = judge(layout, line, names, layout->first != 0);
        if (verdict == HEADING) {
            keep(above, MOST_ABOVE, line, layout);
            const bool is_header = row->cells.count >= cells && row_is_heading(row) &&
                                   (layout->delimiter != ' ' || row->cells.count == cells);
            names = is_header ? row->cells.count : 0;
            layout->first = 0;
            continue;
        }
        /* A blank line ends a block of settings. */
        const uint32_t start = span_hash_letters(span_of(row->cells.at[0]));
        const bool after_settings =
            line->after_blank && row->word_led && names == 0 && start != last_start;
        last_start = start;
        layout->first = layout->first != 0 && !after_settings ? layout->first : line->number;
        if (verdict == CERTAIN_ROW) {
            return;
        }
    }
    layout->first = layout->first != 0 ? layout->first : layout->shape_from;
}

/* The header is the top one of the headings of one width that end at the data; below it lie units
 * and the like. Returns how many those headings are. */
static size_t count_header_rows(layout_t *layout, const latest_t *above)
{
    const cells_t *const cells = &layout->row.cells;
    size_t count = 0;
    size_t filled = 0;
    size_t rows = 0;
    for (size_t i = 0; i < above->count && above->numbers[i] < layout->first; i++) {
        row_scan(&layout->row, above->texts[i], layout->delimiter);
        if (layout->row.labels != 0 && layout->row.numbers != 0 && !row_is_heading(&layout->row) &&
            (layout->typical.labels != 0 || cells->count == 1)) {
            break; /* a log's line, or a setting */
        }
        if (i != 0 && (count < 2 ||
                       (cells->filled != filled && (cells->count != count || cells->filled < 2)))) {
            break;
        }
        if (i == 0 || cells_of_kind(cells, CELL_NUMBER) == 0) {
            rows = i + 1;
        }
        count = i == 0 ? cells->count : count;
        filled = i == 0 ? cells->filled : filled;
    }
    return rows;
}

static void adopt(layout_t *layout, latest_t *latest, size_t index)
{
    layout->header_line = layout->heading_count == 0 ? latest->numbers[index] : layout->header_line;
    layout->headings[layout->heading_count++] = latest->texts[index];
    latest->texts[index] = NULL;
}

bool top_find(layout_t *layout)
{
    latest_t above = {0};
    latest_t comments = {0};
    cells_t *const cells = &layout->row.cells;
    layout->width = layout->typical.cells.count;
    find_first_row(layout, &above, &comments);
    const size_t header_rows = count_header_rows(layout, &above);
    for (size_t i = header_rows; i-- > 0;) {
        adopt(layout, &above, i);
    }
    for (size_t i = 0; i < comments.count; i++) {
        adopt(layout, &comments, i);
    }
    for (size_t i = header_rows; i < above.count; i++) {
        row_scan(&layout->row, above.texts[i], layout->delimiter);
        if (header_rows != 0 && cells->count == layout->width && row_is_heading(&layout->row)) {
            adopt(layout, &above, i);
        }
        free(above.texts[i]);
    }
    if (layout->heading_count != 0) {
        cells_split(cells, layout->headings[0], layout->delimiter);
        layout->has_header = cells->count >= layout->typical.cells.filled &&
                             (layout->delimiter != ' ' || cells->count == layout->width) &&
                             (cells->count > 1 || cell_kind(cells->at[0]) == CELL_WORD);
        layout->width =
            layout->has_header && cells->count > layout->width ? cells->count : layout->width;
    }
    return !source_failed(layout->feed.source);
}

void top_free(layout_t *layout)
{
    for (size_t i = 0; i < layout->heading_count; i++) {
        free(layout->headings[i]);
    }
}

static bool is_remembered(const layout_t *layout, uint32_t words)
{
    for (size_t i = 0; i < layout->remembered_count; i++) {
        if (layout->remembered[i] == words) {
            return true;
        }
    }
    return false;
}

void top_pass_over(layout_t *layout)
{
    const cells_t *const typical = &layout->places[0].typical->cells;
    const uint32_t data = span_hash_letters(span_between(typical->text, typical->end));
    unsigned long long lines = 0;
    unsigned long long number = 0;
    bool is_plain = true;
    char text[41] = "";
    feed_survey(&layout->feed);
    for (const line_t *line = NULL;
         (line = feed_next(&layout->feed)) && line->number < layout->first;) {
        const row_t *const row = layout_scan(layout, line);
        if (line->is_comment || line->is_rest || (row->cells.filled == 0 && !line->noisy)) {
            continue;
        }
        const uint32_t words = span_hash_letters(span_of(line->text));
        if (words != 0 && words != data && !is_remembered(layout, words)) {
            layout->remembered_count += layout->remembered_count < MOST_REMEMBERED;
            layout->remembered[layout->remembered_count - 1] = words; /* the header is last */
        }
        is_plain = ++lines == 1 && layout->has_header && !line->noisy &&
                   (row->numbers == 0 || (row->cells.count > 1 && row_is_heading(row)));
        number = line->number;
        (void)snprintf(text, sizeof text, "%.40s", line->text);
    }
    if (!is_plain) {
        source_note(layout->feed.source,
                    "line %llu: '%s' is taken for a heading or a cut line, not for a value%s",
                    number, text, lines > 1 ? ", as is all above it" : "");
    }
}

bool top_is_repeated(const layout_t *layout, const line_t *line)
{
    return is_remembered(layout, span_hash_letters(span_of(line->text)));
}
