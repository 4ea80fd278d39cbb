#include "walk.h"

#include "top.h"

static const line_t *next_data_line(layout_t *layout)
{
    const line_t *line = NULL;
    do {
        line = feed_next(&layout->feed);
    } while (line != NULL && (line->is_comment || line->number < layout->first));
    return line;
}

static bool pass_over(step_t *step, const char *why)
{
    step->kind = STEP_OTHER;
    step->why = why;
    return true;
}

/* A reset leaves a cut line, noise and a greeting, and then the header again. */
static bool restart_follows(walk_t *walk, layout_t *layout, const place_t *place)
{
    for (size_t ahead = 0; ahead < MOST_PEEKED && layout->remembered_count != 0; ahead++) {
        const line_t *const line = feed_peek(&layout->feed, ahead);
        if (line == NULL) {
            return false;
        }
        if (line->is_comment) {
            continue;
        }
        row_scan(&walk->ahead, line->text, layout->delimiter);
        if (pick_value(layout, place, line, &walk->ahead).field != NULL) {
            return false;
        }
        if (top_is_repeated(layout, line)) {
            walk->restart = line->number;
            return true;
        }
    }
    return false;
}

/* Without the stamp that a first cell may have. */
static span_t column_name(const cells_t *cells, size_t cell)
{
    const char *const name = cells_at(cells, cell);
    const char *const last_word = cell == 0 ? strrchr(name, ' ') : NULL;
    return span_of(last_word != NULL ? last_word + 1 : name);
}

/* A heading counts as repeated whatever its digits, but "ch2" is not the column "ch1". */
static bool renames_column(walk_t *walk, const layout_t *layout, const line_t *line)
{
    const cells_t *const header = &walk->ahead.cells;
    const cells_t *const cells = &layout->row.cells;
    if (!layout->has_header || layout->width == 1 || line->noisy || !row_is_heading(&layout->row) ||
        span_hash_letters(span_of(line->text)) != span_hash_letters(span_of(layout->headings[0]))) {
        return false;
    }
    cells_split(&walk->ahead.cells, layout->headings[0], layout->delimiter);
    for (const place_t *place = layout->places; place < layout->places + layout->count; place++) {
        if (place->way == BY_CELL && cells->count == header->count &&
            is_letter(*cells_at(header, place->cell)) &&
            !span_equal(column_name(header, place->cell), column_name(cells, place->cell))) {
            return true;
        }
    }
    return false;
}

/* Tells a line that is no row from a row with a bad value in this column. */
static bool excuse(walk_t *walk, layout_t *layout, const line_t *line, size_t column, step_t *step)
{
    const pick_t *const pick = &step->picks[column];
    const bool is_gap = !line->noisy && !pick->is_misshapen && means_missing(pick->text);
    if (!is_gap && top_is_repeated(layout, line)) {
        return !renames_column(walk, layout, line)
                   ? pass_over(step, "repeats a heading")
                   : source_fail(layout->feed.source,
                                 "line %llu heads another table, in which the column has another "
                                 "name; --skip-lines reads that one",
                                 line->number);
    }
    if (line->unfinished && pick->may_be_cut && layout->feed.options->missing == MISSING_STOP) {
        return pass_over(step, "is cut short by the end of the file");
    }
    if (layout->shape.marked && line->marked && layout->row.numbers == 0 && layout->row.word_led) {
        return pass_over(step, "is a comment");
    }
    if (layout->feed.reading && (!is_gap || pick->may_be_cut) &&
        (step->line < walk->restart || restart_follows(walk, layout, &layout->places[column]))) {
        pass_over(step, "comes just before a restart");
    }
    return true;
}

static bool step_down(walk_t *walk, layout_t *layout, step_t *step)
{
    const line_t *const line = next_data_line(layout);
    if (line == NULL) {
        return false;
    }
    if (line->goes_on) {
        return source_fail(layout->feed.source,
                           "line %llu is longer than %d bytes; only --across reads such lines",
                           line->number, MAX_LINE_BYTES);
    }
    const row_t *const row = layout_scan(layout, line);
    step->kind = STEP_EMPTY;
    step->line = line->number;
    step->rank = line->rank;
    step->after_blank = line->after_blank;
    if (row->cells.filled == 0 && !line->noisy && strchr(line->text, '"') == NULL) {
        return true;
    }
    size_t bad = MAX_COLUMNS;
    pass_over(step, "is a line of another kind");
    for (size_t i = layout->count; i-- > 0;) {
        step->picks[i] = pick_value(layout, &layout->places[i], line, row);
        step->kind = pick_is_met(&step->picks[i]) ? STEP_PICKS : step->kind;
        bad = step->picks[i].fault != NULL ? i : bad;
    }
    return bad == MAX_COLUMNS || excuse(walk, layout, line, bad, step);
}

/* Whether a cell without a value is a gap among the values, and not a label, a unit or a bracket.
 */
static bool is_gap_in_row(const walk_t *walk, const layout_t *layout, size_t cell)
{
    const row_t *const row = &layout->row;
    const char *const text = row->cells.at[cell];
    const field_t *const first = row_value(row, NULL, 0);
    if (*text == '\0') { /* two separators in a row, which may lie in two pieces */
        return cell != 0
                   ? cell < row->cells.filled || (walk->line.goes_on && cell + 1 < row->cells.count)
                   : !walk->line.is_rest || walk->ended_empty;
    }
    if (first == NULL) {
        return false;
    }
    if (cell < first->cell && !walk->line.is_rest) {
        return cell_kind(text) == CELL_ODD && cell + 1 == first->cell &&
               !is_one_of(text[strlen(text) - 1], ":=");
    }
    const field_t *const last = &row->fields[row->count - 1];
    const bool is_unit = span_equal(span_of(text), first->after) &&
                         (walk->line.goes_on || span_equal(first->after, last->after));
    return means_missing(span_of(text)) || cell_is_error(text) ||
           (span_hash_letters(span_of(text)) != 0 && !is_unit &&
            !is_one_of(text[strlen(text) - 1], ":="));
}

static bool step_in_row(walk_t *walk, layout_t *layout, step_t *step)
{
    const row_t *const row = &layout->row;
    for (; walk->cell < row->cells.count; walk->cell++, walk->index = 0) {
        size_t count = 0;
        const field_t *const first = row_in_cell(row, walk->cell, &count);
        pick_t pick = {NULL, "is not a number", span_of(row->cells.at[walk->cell]), false, false};
        if (walk->index < count) {
            pick = pick_field(row_value(row, first, walk->index), layout->places[0].model);
        } else if (walk->index != 0 || !is_gap_in_row(walk, layout, walk->cell)) {
            continue;
        } else if (means_missing(pick.text)) {
            pick.fault = "is a missing value";
        }
        walk->index++;
        *step = (step_t){.line = walk->line.number, .rank = ++walk->values, .picks = {pick}};
        return true;
    }
    walk->ended_empty = row->cells.filled < row->cells.count;
    return false;
}

static bool step_across(walk_t *walk, layout_t *layout, step_t *step)
{
    while (!walk->in_row || !step_in_row(walk, layout, step)) {
        const line_t *const line = next_data_line(layout);
        walk->in_row = false;
        if (line == NULL) {
            return false;
        }
        const row_t *const row = layout_scan(layout, line);
        const bool is_extra = !layout->feed.options->across && line->number != layout->first;
        if (is_extra && row->numbers >= WIDE_ROW) {
            return source_fail(
                layout->feed.source,
                "line %llu is a second long row; --across reads them all, and --match one",
                line->number);
        }
        if (is_extra || line->noisy || (row->values == 0 && !line->is_rest)) {
            *step = (step_t){.line = line->number};
            return pass_over(step, "is a line of another kind");
        }
        walk->line = *line;
        walk->cell = 0;
        walk->index = 0;
        walk->in_row = true;
    }
    return true;
}

bool walk_next(walk_t *walk, layout_t *layout, step_t *step)
{
    const bool stepped = layout->places[0].way == ACROSS ? step_across(walk, layout, step)
                                                         : step_down(walk, layout, step);
    return stepped && !source_failed(layout->feed.source);
}
