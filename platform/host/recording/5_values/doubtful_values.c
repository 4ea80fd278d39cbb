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

/* By a word in its first cell, or by an empty one where the others have their time. */
static bool is_summary(const layout_t *layout, const row_t *row)
{
    const char *const words = "|total|totals|subtotal|sum|average|avg|mean|median|min|max|count|";
    return row->cells.at[0][0] == '\0'
               ? cell_kind(layout->table.typical.cells.at[0]) == CELL_STAMP ||
                     (layout->candidates->kind == TREND_CLOCK &&
                      layout->candidates->place.cell == 0)
               : row->word_led && name_is_among(span_of(row->cells.at[0]), words, FIT_START);
}

void doubt_value(values_t *values, const layout_t *layout, const field_t *field, spot_t spot,
                 double value)
{
    enum { LEAST_TERMS = 4 };
    const table_t *const table = &layout->table;
    source_t *const source = table->source;
    const place_t *const place = values->place;
    const field_t *const model = place->way != ACROSS ? place->model : NULL;
    const row_t *const row = &table->row;
    if (is_bound(row, field) &&
        (field->labelled || (place->model != NULL && !is_bound(place->typical, place->model)))) {
        tell(source, ONCE, "line %llu: '%s' gives only a bound, and %.*s is read as its sample",
             spot.number, row->start, QUOTED(field->text));
    }
    if (model != NULL && (row->cells.at[0][0] == '\0' || field->lead != model->lead) &&
        is_summary(layout, row) && !is_summary(layout, place->typical)) {
        tell(source, ONCE, "line %llu: '%s' looks like a row of totals, but is read as a sample",
             spot.number, row->start);
    } else if (model != NULL && !table->has_header &&
               (field->lead != model->lead || !span_equal(field->after, model->after))) {
        tell(source, ONCE,
             "line %llu has other words around its value, and is read all the same; "
             "--match keeps one kind of line",
             spot.number);
    }
    const sampler_t *const before = values->sampler;
    values->sums_up = before->changes >= LEAST_TERMS &&
                      fabs(value - values->sum) < 1e-3 * fabs(value) &&
                      fabs(value) * before->scale > 2 * fmax(-before->all.least, before->all.most);
    values->sum += value;
}
