#include "census.h"

#include "vocabulary.h"

enum { MOST_SHAPES = 64, MOST_FORMS = 64, TYPICAL_AMONG = 1000, LEAST_TABLE = 8 };

/* One row of all the samples outweighs its preamble, but one of coefficients not a table. */
enum { WIDE_BONUS = 12 * LINE_WEIGHT };

typedef struct {
    shape_t shape;
    unsigned long long weight;
    unsigned long long rows;
    unsigned long long from;
    unsigned long long to;
    bool headed; /* its first line lies under as many names */
} tally_t;

static shape_t shape_of(const line_t *line, const row_t *row)
{
    return (shape_t){line->goes_on ? 0 : row->labels,
                     row->labels != 0 || line->goes_on ? 0 : row->cells.count, row->word_led,
                     line->marked && !cell_is_error(line->text), line->goes_on};
}

static bool same_shape(const shape_t *a, const shape_t *b)
{
    return a->labels == b->labels && a->cells == b->cells && a->word_led == b->word_led &&
           a->marked == b->marked && a->too_long == b->too_long;
}

static bool has_shape(const layout_t *layout, const line_t *line, const row_t *row)
{
    const shape_t shape = shape_of(line, row);
    return row->numbers != 0 && same_shape(&shape, &layout->shape);
}

/* A new shape takes the place of the rarest. */
static tally_t *tally_for(tally_t *tallies, const shape_t *shape)
{
    tally_t *rarest = tallies;
    for (tally_t *tally = tallies; tally < tallies + MOST_SHAPES; tally++) {
        if (tally->rows != 0 && same_shape(&tally->shape, shape)) {
            return tally;
        }
        rarest = tally->weight < rarest->weight ? tally : rarest;
    }
    *rarest = (tally_t){.shape = *shape};
    return rarest;
}

/* Returns the last line's number. */
static unsigned long long count_shapes(layout_t *layout, tally_t *tallies)
{
    unsigned long long weight = 0;
    unsigned long long last = 0;
    size_t names = 0;
    feed_survey(&layout->feed);
    for (const line_t *line = NULL; (line = feed_poll(&layout->feed, &weight)) != NULL;) {
        const row_t *row = layout_scan(layout, line);
        last = line->number;
        if (row->numbers != 0) {
            const shape_t shape = shape_of(line, row);
            const bool wide = row->numbers >= WIDE_ROW;
            tally_t *const tally = tally_for(tallies, &shape);
            if (tally->rows == 0) {
                tally->from = line->number;
                tally->headed = names == row->cells.count;
            }
            tally->to = line->number;
            tally->rows += (weight + LINE_WEIGHT - 1) / LINE_WEIGHT;
            tally->weight += weight + (wide ? WIDE_BONUS : 0);
            if (layout->numbers_from == 0 && (wide || !line->novel)) {
                layout->numbers_from = line->number;
            }
            layout->other_rows += weight / LINE_WEIGHT;
            layout->wide_rows += wide;
        }
        names = row_is_heading(row) ? row->cells.count : 0;
    }
    return last;
}

/* The heaviest, and of equals the last, unless it is only the preamble to a table with a header. */
static const tally_t *find_table(const tally_t *tallies)
{
    const tally_t *best = tallies;
    for (const tally_t *tally = tallies; tally < tallies + MOST_SHAPES; tally++) {
        if (tally->weight > best->weight ||
            (tally->weight == best->weight && tally->to > best->to)) {
            best = tally;
        }
    }
    for (const tally_t *tally = tallies; tally < tallies + MOST_SHAPES; tally++) {
        if (tally->headed && !tally->shape.word_led && tally->from > best->to &&
            (!best->headed || best->shape.word_led) && tally->rows >= LEAST_TABLE &&
            16 * tally->weight >= best->weight) {
            return tally;
        }
    }
    return best;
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

static const line_t *next_of_shape(layout_t *layout)
{
    const line_t *line = NULL;
    do {
        line = feed_next(&layout->feed);
    } while (line != NULL && (line->is_comment || line->is_rest || line->noisy ||
                              !has_shape(layout, line, layout_scan(layout, line))));
    return line;
}

/* A line of the commonest form, if possible not a novel one. Plain numbers win a close vote. */
static void find_typical(layout_t *layout)
{
    struct {
        uint32_t form;
        size_t votes;
    } forms[MOST_FORMS] = {{0, 0}};
    size_t best = 0;
    size_t novel = 0;
    feed_survey(&layout->feed);
    for (size_t seen = 0; seen < TYPICAL_AMONG && next_of_shape(layout) != NULL; seen++) {
        const uint32_t form = form_of(&layout->row);
        size_t i = 0;
        while (i < MOST_FORMS && forms[i].votes != 0 && forms[i].form != form) {
            i++;
        }
        if (i < MOST_FORMS) {
            forms[i].form = form;
            forms[i].votes += 2 + cells_of_kind(&layout->row.cells, CELL_NUMBER);
            best = forms[i].votes > forms[best].votes ? i : best;
        }
    }
    feed_survey(&layout->feed);
    for (const line_t *line = NULL; (line = next_of_shape(layout)) != NULL;) {
        if (form_of(&layout->row) == forms[best].form) {
            if (!line->novel || novel == 0) {
                row_scan(&layout->typical, line->text, layout->delimiter);
            }
            if (!line->novel || ++novel == TYPICAL_AMONG) {
                return;
            }
        }
    }
}

static bool fail_without_rows(const layout_t *layout, unsigned long long last)
{
    source_t *const source = layout->feed.source;
    const char *const match = layout->feed.options->match;
    if (match != NULL) {
        return source_fail(source, "has no line with a number and '%.60s'; see --match", match);
    }
    if (last == 0) {
        return source_fail(source, "has no samples");
    }
    return source_fail(source, "has no row with a number up to line %llu%s", last,
                       layout->feed.is_whole
                           ? "; if it is binary, see --raw"
                           : "; see --skip-lines for a long preamble, and --raw for binary");
}

/* As "time, Lead 0, Lead 1", with no row below it. */
static bool is_lone_header(const layout_t *layout)
{
    const row_t *const row = &layout->typical;
    if (layout->rows != 1 || row->numbers < 2 || row->labels != 0) {
        return false;
    }
    const field_t *const first = row_value(row, NULL, 0);
    const field_t *const second = row_value(row, NULL, 1);
    return first->name.length != 0 && second->name.length != 0 &&
           numeral_value(&second->numeral) == numeral_value(&first->numeral) + 1;
}

bool census_take(layout_t *layout)
{
    tally_t tallies[MOST_SHAPES] = {{{0}, 0, 0, 0, 0, false}};
    const unsigned long long last = count_shapes(layout, tallies);
    const tally_t *const table = find_table(tallies);
    if (table->rows == 0) {
        return fail_without_rows(layout, last);
    }
    layout->shape = table->shape;
    layout->rows = table->rows;
    layout->shape_from = table->from;
    layout->numbers_from = layout->numbers_from != 0 ? layout->numbers_from : table->from;
    layout->other_rows -= layout->other_rows < table->rows ? layout->other_rows : table->rows;
    for (const tally_t *tally = tallies; tally < tallies + MOST_SHAPES; tally++) {
        layout->has_rival =
            layout->has_rival || (tally != table && 4 * tally->weight >= table->weight);
    }
    find_typical(layout);
    if (is_lone_header(layout)) {
        return source_fail(layout->feed.source, "has no samples, only a header on line %llu",
                           table->from);
    }
    return !source_failed(layout->feed.source) &&
           (layout->typical.numbers != 0 ||
            source_fail(layout->feed.source, "changed while it was being read"));
}
