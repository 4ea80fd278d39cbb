/* Values that are read, but may be no samples. Each kind gets a warning. */
#include "values.h"

/* "<5" and "> 90", but not "-> 5" or the frame in "<5>". */
static bool is_bound(const row_t *row, const field_t *field)
{
    const char *at = field->text.at;
    while (at > row->cells.text && (at[-1] == '\0' || is_one_of(at[-1], " =\""))) {
        at--;
    }
    const size_t room = (size_t)(at - row->cells.text);
    const bool is_arrow =
        room >= 2 && at[-1] == '>' && (at[-2] == '-' || (at[-2] == '=' && at != field->text.at));
    return room != 0 && is_one_of(at[-1], "<>") && !is_arrow &&
           field->text.at[field->text.length] != '>';
}

static bool says_total(const cells_t *cells)
{
    const char *const words = "|total|totals|subtotal|sum|average|avg|mean|median|min|max|count|";
    for (size_t i = 0; i < cells->count; i++) {
        if (cell_kind(cells->at[i]) == CELL_WORD &&
            name_is_among(span_of(cells->at[i]), words, FIT_START)) {
            return true;
        }
    }
    return false;
}

/* A row of totals says so, or lacks the others' time. In any language, it ends a table with words
 * that the rows before did not have. */
static bool looks_like_totals(totals_t *totals, const layout_t *layout)
{
    const row_t *const row = &layout->table.row;
    const candidate_t *const first = layout->candidates;
    const uint32_t words = row->has_word ? span_hash_letters(cells_text(&row->cells)) : 0;
    const bool is_new = words != totals->words && recent_add(&totals->recent, words);
    totals->says_total = words != totals->words ? says_total(&row->cells) : totals->says_total;
    totals->words = words;
    totals->novel += is_new;
    if (!is_new || totals->novel_from == 0) {
        totals->novel_from = is_new && row->labels == 0 ? row->line.number : 0;
    }
    return totals->says_total || (*row->cells.at[0] == '\0' &&
                                  (cell_kind(layout->table.typical.cells.at[0]) == CELL_STAMP ||
                                   (first->kind == TREND_CLOCK && first->place.cell == 0)));
}

void doubt_value(values_t *values, const layout_t *layout, const field_t *field, double value)
{
    enum { LEAST_TERMS = 4 };
    const table_t *const table = &layout->table;
    const row_t *const row = &table->row;
    const place_t *const place = values->place;
    const sampler_t *const before = values->sampler;
    if (is_bound(row, field) &&
        (field->labelled || (place->model != NULL && !is_bound(place->typical, place->model)))) {
        tell(table->source, ONCE,
             "line %llu: '%s' gives only a bound, and %.*s is read as its sample", row->line.number,
             row->start, QUOTED(field->text));
    }
    if (place->way != ACROSS && place->model != NULL && !table->has_header &&
        (field->lead != place->model->lead || !span_equal(field->after, place->model->after))) {
        tell(table->source, ONCE,
             "line %llu has other words around its value, and is read all the same; --match keeps "
             "one kind of line",
             row->line.number);
    }
    totals_t *const totals = &values->totals;
    const bool is_sum = before->changes >= LEAST_TERMS &&
                        fabs(value - totals->sum) < 1e-3 * fabs(value) &&
                        fabs(value) * before->scale > 2 * range_largest(&before->all);
    if (((place->way != ACROSS && looks_like_totals(totals, layout)) || is_sum) &&
        totals->found++ == 0) {
        totals->found_at = row->line.number;
    }
    totals->sum += value;
    totals->rows++;
}

/* What many rows have is no sign of totals. */
void doubt_totals(const totals_t *totals, source_t *source)
{
    const count_t found = 2 * totals->found < totals->rows ? totals->found_at : 0;
    const count_t novel = 4 * totals->novel < totals->rows ? totals->novel_from : 0;
    if (found != 0 || novel != 0) {
        tell(source, ONCE, "line %llu may hold totals, but is read as a sample",
             found != 0 ? found : novel);
    }
}
