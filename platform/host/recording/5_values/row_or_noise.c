/* Goes through the lines of data, and tells a row with a bad value from a line that is no row. */
#include "values.h"

enum { MOST_PEEKED = 32 };

/* A reset leaves a cut line, noise and a greeting, and then the header again. */
static bool restart_follows(text_t *text, table_t *table, const place_t *place)
{
    const line_t *line = NULL;
    for (size_t ahead = 0; ahead < MOST_PEEKED && table->remembered_count != 0 &&
                           (line = table_peek(table, line)) != NULL;
         ahead++) {
        text->ahead.line = *line;
        row_scan(&text->ahead, line->text, table->delimiter);
        if (!line->is_comment && pick_value(table, place, &text->ahead).field != NULL) {
            return false;
        }
        if (!line->is_comment && table_repeats_top(table, &text->ahead)) {
            text->walk.restart = line->number;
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
static void check_names_stay(text_t *text, const table_t *table)
{
    const line_t *const line = &table->row.line;
    const cells_t *const header = &text->ahead.cells;
    const cells_t *const cells = &table->row.cells;
    if (!table->has_header || table->width == 1 || line->noisy || !row_is_heading(&table->row) ||
        span_hash_letters(span_of(line->text)) !=
            span_hash_letters(span_of(table->headings[0]->text))) {
        return;
    }
    cells_split(&text->ahead.cells, table->headings[0]->text, table->delimiter);
    for (size_t i = 0; i < text->layout.count && cells->count == header->count; i++) {
        const size_t cell = text->layout.places[i].cell;
        if (text->layout.places[i].way == BY_CELL && is_letter(*cells_at(header, cell)) &&
            !span_equal(column_name(header, cell), column_name(cells, cell))) {
            give_up(table->source,
                    "line %llu heads another table, in which the column has another "
                    "name; --skip-lines reads that one",
                    line->number);
        }
    }
}

/* Why a line with a bad value in this column is no row, or NULL. */
static const char *excuse(text_t *text, table_t *table, size_t column)
{
    const line_t *const line = &table->row.line;
    const pick_t *const pick = &text->walk.picks[column];
    const bool is_gap = !line->noisy && !pick->is_misshapen && means_missing(pick->text);
    if (!is_gap && table_repeats_top(table, &table->row)) {
        check_names_stay(text, table);
        return "repeats a heading";
    }
    if (line->unfinished && pick->may_be_cut && table->source->options.missing == MISSING_STOP) {
        return "is cut short by the end of the file";
    }
    if (table->marked && line->marked && table->row.numbers == 0 && table->row.word_led) {
        return "is a comment";
    }
    const bool is_in_restart = table->reading && (!is_gap || pick->may_be_cut) &&
                               (line->number < text->walk.restart ||
                                restart_follows(text, table, &text->layout.places[column]));
    return is_in_restart ? "comes just before a restart" : NULL;
}

static void meet_row(text_t *text, table_t *table, walk_t *walk)
{
    const line_t *const line = &table->row.line;
    if (line->goes_on) {
        give_up(table->source, "line %llu is longer than %d bytes; only --across reads such lines",
                line->number, MAX_LINE_BYTES);
    }
    if (table->row.cells.filled == 0 && !line->noisy && strchr(line->text, '"') == NULL) {
        walk->met = MET_EMPTY;
        return;
    }
    size_t bad = MAX_COLUMNS;
    for (size_t i = text->layout.count; i-- > 0;) {
        walk->picks[i] = pick_value(table, &text->layout.places[i], &table->row);
        walk->why = walk->picks[i].field != NULL ? NULL : walk->why;
        bad = walk->picks[i].fault != NULL ? i : bad;
    }
    walk->why = bad != MAX_COLUMNS ? excuse(text, table, bad) : walk->why;
    walk->met = walk->why != NULL ? MET_OTHER : MET_PICKS;
}

/* Whether a cell without a value is a gap among the values, and not a label, a unit or a bracket.
 */
static bool is_gap_in_row(const walk_t *walk, const table_t *table, size_t cell)
{
    const row_t *const row = &table->row;
    const char *const text = row->cells.at[cell];
    const field_t *const first = row_value(row, NULL, 0);
    if (*text == '\0') { /* two separators in a row, which may lie in two pieces */
        return cell != 0
                   ? cell < row->cells.filled || (row->line.goes_on && cell + 1 < row->cells.count)
                   : !row->line.is_rest || walk->ended_empty;
    }
    if (first == NULL) {
        return false;
    }
    if (cell < first->cell && !row->line.is_rest) {
        return cell_kind(text) == CELL_ODD && cell + 1 == first->cell && !ends_in(text, ":=");
    }
    const field_t *const last = &row->fields[row->count - 1];
    const bool is_unit = span_equal(span_of(text), first->after) &&
                         (row->line.goes_on || span_equal(first->after, last->after));
    return means_missing(span_of(text)) || cell_is_error(text) ||
           (span_hash_letters(span_of(text)) != 0 && !is_unit && !ends_in(text, ":="));
}

/* The next value across a row. False at its end. */
static bool meet_value(table_t *table, const place_t *place, walk_t *walk)
{
    const row_t *const row = &table->row;
    for (; walk->cell < row->cells.count; walk->cell++, walk->index = 0) {
        size_t count = 0;
        const field_t *field = row_in_cell(row, walk->cell, &count);
        const span_t cell = span_of(row->cells.at[walk->cell]);
        const char *const fault = means_missing(cell) ? "is a missing value" : "is not a number";
        field = walk->index < count ? row_value(row, field, walk->index) : NULL;
        if (field == NULL && (walk->index != 0 || !is_gap_in_row(walk, table, walk->cell))) {
            continue;
        }
        if (field != NULL && table->source->cause != NULL && !table->source->options.across &&
            walk->values != 0 && (field->labelled || strchr(cell.at, '[') != NULL)) {
            give_up(table->source, "line %llu has more than one list of values", row->line.number);
        }
        walk->picks[0] = field != NULL ? pick_field(field, place->model)
                                       : (pick_t){.fault = fault, .text = cell};
        walk->index++;
        table->row.line.rank = ++walk->values;
        walk->met = MET_PICKS;
        return true;
    }
    walk->ended_empty = row->cells.filled < row->cells.count;
    return false;
}

/* Whether the line is a row to go across. */
static bool enter_row(table_t *table, walk_t *walk)
{
    const line_t *const line = &table->row.line;
    const bool is_extra = !table->source->options.across && line->number != table->first;
    if (is_extra && table->row.numbers >= WIDE_ROW) {
        give_up(table->source,
                "line %llu is a second long row; --across reads them all, and "
                "--match one",
                line->number);
    }
    table->row.line.after_blank = false;
    walk->cell = walk->index = 0;
    walk->met = MET_OTHER;
    return !is_extra && !line->noisy && (table->row.values != 0 || line->is_rest);
}

bool walk_next(text_t *text)
{
    table_t *const table = &text->layout.table;
    const place_t *const place = &text->layout.places[0];
    walk_t *const walk = &text->walk;
    while (!walk->in_row || !meet_value(table, place, walk)) {
        do {
            if (!table_next_row(table, NO_COMMENT)) {
                return walk->in_row = false;
            }
        } while (table->row.line.number < table->first);
        walk->why = "is a line of another kind";
        if (place->way != ACROSS) {
            meet_row(text, table, walk);
        }
        walk->in_row = place->way == ACROSS && enter_row(table, walk);
        if (!walk->in_row) {
            break;
        }
    }
    return true;
}
