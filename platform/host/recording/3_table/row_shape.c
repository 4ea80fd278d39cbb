/* Which shape most lines share, and a typical line of it. A shape is a line's labels, or else its
 * number of cells, and the way it starts. */
#include "table.h"

enum { MOST_TALLIES = 64, TYPICAL_AMONG = 1000, LEAST_TABLE = 8 };

/* One row of all the samples outweighs its preamble, but one of coefficients not a table. */
enum { WIDE_BONUS = 12 * LINE_WEIGHT };

typedef struct {
    count_t weight;
    count_t rows;
    count_t from;
    count_t to;
    uint32_t key;
    bool word_led;
    bool headed; /* its first line lies under as many names */
} tally_t;

/* With labels, padding may change the count of cells. */
static uint32_t shape_of(const row_t *row)
{
    const uint32_t start = 4U * row->word_led + 2U * row_is_marked(row) + row->line.goes_on;
    const uint32_t cells = row->labels != 0 ? row->labels : (uint32_t)row->cells.count;
    return hash_step(hash_step(0, start), row->line.goes_on ? 0 : cells);
}

/* Tells apart lines of one shape that are filled in different ways. */
static uint32_t form_of(const row_t *row)
{
    uint32_t form = row->labels != 0 ? 0 : (uint32_t)row->cells.filled;
    for (const field_t *field = row->fields; field < row->fields + row->count; field++) {
        form = hash_step(form, row->labels != 0 ? 0 : 2 * (uint32_t)field->cell + field->plain);
        form = hash_step(form, field->kind + span_hash(field->unit));
        form = hash_step(form, is_common_unit(field->after));
    }
    return form;
}

/* A new key takes the place of the rarest. */
static tally_t *tally_for(tally_t *tallies, uint32_t key)
{
    tally_t *rarest = tallies;
    for (tally_t *tally = tallies; tally < tallies + MOST_TALLIES; tally++) {
        if (tally->weight != 0 && tally->key == key) {
            return tally;
        }
        rarest = tally->weight < rarest->weight ? tally : rarest;
    }
    *rarest = (tally_t){.key = key};
    return rarest;
}

/* Returns the last line's number. */
static count_t count_shapes(table_t *table, tally_t *tallies)
{
    const row_t *const row = &table->row;
    count_t weight = 0;
    count_t last = 0;
    size_t names = 0;
    for (table_rewind(table); (weight = table_poll(table)) != 0;) {
        row_scan(&table->row, row->line.text, table->delimiter);
        last = row->line.number;
        if (row->numbers != 0) {
            const bool wide = row->numbers >= WIDE_ROW;
            tally_t *const tally = tally_for(tallies, shape_of(row));
            if (tally->rows == 0) {
                tally->from = last;
                tally->word_led = row->word_led;
                tally->headed = names == row->cells.count;
            }
            tally->to = last;
            tally->rows += (weight + LINE_WEIGHT - 1) / LINE_WEIGHT;
            tally->weight += weight + (wide ? WIDE_BONUS : 0);
            if (table->numbers_from == 0 && (wide || !row->line.novel)) {
                table->numbers_from = last;
            }
            table->other_rows += weight / LINE_WEIGHT;
            table->wide_rows += wide;
        }
        names = row_is_heading(row) ? row->cells.count : 0;
    }
    return last;
}

/* The heaviest, and of equals the last, unless it is only the preamble to a table with a header. */
static const tally_t *find_best(const tally_t *tallies)
{
    const tally_t *best = tallies;
    for (const tally_t *tally = tallies; tally < tallies + MOST_TALLIES; tally++) {
        if (tally->weight > best->weight ||
            (tally->weight == best->weight && tally->to > best->to)) {
            best = tally;
        }
    }
    for (const tally_t *tally = tallies; tally < tallies + MOST_TALLIES; tally++) {
        if (tally->headed && !tally->word_led && tally->from > best->to &&
            (!best->headed || best->word_led) && tally->rows >= LEAST_TABLE &&
            16 * tally->weight >= best->weight) {
            return tally;
        }
    }
    return best;
}

static bool next_of_shape(table_t *table, uint32_t shape)
{
    while (table_next_row(table, CLEAN_LINE)) {
        if (table->row.numbers != 0 && shape_of(&table->row) == shape) {
            return true;
        }
    }
    return false;
}

/* A line of the commonest form, if possible not a novel one. Plain numbers win a close vote. */
static void find_typical(table_t *table, uint32_t shape)
{
    tally_t forms[MOST_TALLIES] = {0};
    const tally_t *best = forms;
    table_rewind(table);
    for (size_t seen = 0; seen < TYPICAL_AMONG && next_of_shape(table, shape); seen++) {
        tally_t *const form = tally_for(forms, form_of(&table->row));
        form->weight += 2 + cells_of_kind(&table->row.cells, CELL_NUMBER);
        best = form->weight > best->weight ? form : best;
    }
    table_rewind(table);
    const line_t *const line = &table->row.line;
    for (size_t novel = 0; novel < TYPICAL_AMONG && next_of_shape(table, shape);) {
        if (form_of(&table->row) == best->key) {
            if (!line->novel || novel == 0) {
                row_scan(&table->typical, line->text, table->delimiter);
                table->too_long = line->goes_on;
                table->marked = row_is_marked(&table->row);
            }
            novel = line->novel ? novel + 1 : TYPICAL_AMONG;
        }
    }
    if (table->typical.numbers == 0) {
        give_up(table->source, "changed while it was being read");
    }
}

/* As "time, Lead 0, Lead 1", with no row below it. */
static bool is_lone_header(const row_t *row)
{
    const field_t *const first = row_value(row, NULL, 0);
    const field_t *const second = row_value(row, NULL, 1);
    return row->numbers >= 2 && row->labels == 0 && first->name.length != 0 &&
           second->name.length != 0 && field_value(second) == field_value(first) + 1;
}

void find_shape(table_t *table)
{
    source_t *const source = table->source;
    tally_t tallies[MOST_TALLIES] = {0};
    const count_t last = count_shapes(table, tallies);
    const tally_t *const best = find_best(tallies);
    if (best->rows == 0 && source->options.match != NULL) {
        give_up(source, "has no line with a number and '%.60s'; see --match",
                source->options.match);
    } else if (last == 0) {
        give_up(source, "has no samples");
    } else if (best->rows == 0) {
        give_up(source, "has no row with a number up to line %llu; %s", last,
                table->is_whole ? "if it is binary, see --raw"
                                : "see --skip-lines for a long preamble, and --raw for binary");
    }
    table->rows = best->rows;
    table->shape_from = best->from;
    table->numbers_from = table->numbers_from != 0 ? table->numbers_from : best->from;
    table->other_rows -= table->other_rows < best->rows ? table->other_rows : best->rows;
    for (const tally_t *tally = tallies; tally < tallies + MOST_TALLIES; tally++) {
        table->has_rival = table->has_rival || (tally != best && 4 * tally->weight >= best->weight);
    }
    find_typical(table, best->key);
    if (table->rows == 1 && is_lone_header(&table->typical)) {
        give_up(source, "has no samples, only a header on line %llu", best->from);
    }
}
