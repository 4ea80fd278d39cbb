/* What one line has at a place: a number, a bad value, or nothing. */
#include "columns.h"

static pick_t misshapen(span_t text, const char *fault, bool may_be_cut)
{
    return (pick_t){NULL, fault, text, true, may_be_cut};
}

static span_t without_prefix(span_t unit)
{
    const size_t prefix = unit.length > 2 && strncmp(unit.at, "\xC2\xB5", 2) == 0
                              ? 2
                              : unit.length > 1 && is_one_of(*unit.at, "numkMG\xB5");
    return (span_t){unit.at + prefix, unit.length - prefix};
}

/* A word in the next cell may be a state as well as a unit, so only the likes of "V" for "mV",
 * "°F" for "°C" and "lb" for "g" count as a change. Two single letters may be classes. */
static bool changes_unit(const field_t *field, const field_t *model)
{
    const span_t ours = field->after;
    const span_t theirs = model->after;
    if (!span_equal(field->unit, model->unit)) {
        return true;
    }
    if (ours.length == 0 || theirs.length == 0 || span_equal(ours, theirs)) {
        return false;
    }
    return span_equal(without_prefix(ours), without_prefix(theirs)) ||
           (is_common_unit(ours) && is_common_unit(theirs) && ours.length + theirs.length > 2);
}

pick_t pick_field(const field_t *field, const field_t *model)
{
    pick_t pick = {.text = field->text};
    if (field->kind != FIELD_NUMBER) {
        pick.fault = field->kind == FIELD_MISSING ? "is a missing value" : "is not a number";
    } else if (model != NULL && model->kind == FIELD_NUMBER && changes_unit(field, model)) {
        const span_t last = field->unit.length != 0 ? field->unit : field->text;
        pick.text = span_between(field->text.at, last.at + last.length);
        pick.fault = model->unit.length != 0 || field->unit.length == 0
                         ? "has another unit than the other values"
                         : "is not a number";
        pick.may_be_cut = field->unit.length < model->unit.length;
    }
    pick.field = pick.fault == NULL ? field : NULL;
    return pick;
}

/* The cell must hold as many values as the typical row's, and be as plain. */
static const field_t *field_in_cell(const place_t *place, const row_t *row)
{
    size_t found = 0;
    size_t wanted = 0;
    const field_t *const field = row_in_cell(row, place->cell, &found);
    if (place->model == NULL || place->model->plain) {
        return found == 1 && field->plain ? field : NULL;
    }
    row_in_cell(place->typical, place->cell, &wanted);
    return found == wanted ? row_value(row, field, place->index) : NULL;
}

static pick_t pick_by_cell(const table_t *table, const place_t *place, const row_t *row)
{
    const char *const cell = cells_at(&row->cells, place->cell);
    if (row->numbers == 0 && row->word_led && row->cells.filled > 1 &&
        !means_missing(span_of(cell))) {
        return misshapen(span_of(cell),
                         "is not a number, but may head another table (see --skip-lines)", false);
    }
    if (table->delimiter == ' ' && row->cells.filled != table->typical.cells.filled &&
        row->numbers == table->typical.numbers && row->loose_signs != table->typical.loose_signs) {
        return misshapen(
            span_of(row->start),
            "has too many or too few cells, unless a dash is a sign (see --delimiter none)", false);
    }
    if (row->cells.filled > table->width) {
        return misshapen(span_of(cell), "is in a row with too many cells (see --match)", false);
    }
    const bool too_few = row->cells.count < table->typical.cells.filled;
    if (!is_digit(*cell) && means_missing(span_of(cell))) {
        return (pick_t){NULL,
                        too_few && row->word_led ? "is a missing value (see --match)"
                                                 : "is a missing value",
                        span_of(cell), too_few, *cell == '\0' || *cell == '-'};
    }
    if (too_few) {
        return misshapen(span_of(cell), "is in a row with too few cells (see --match)", true);
    }
    const field_t *const field = field_in_cell(place, row);
    const bool starts_oddly = row->word_led != table->typical.word_led;
    if (field == NULL) {
        return (pick_t){NULL, "is not a number", span_of(cell),
                        row->cells.count == 1 || starts_oddly, false};
    }
    const pick_t pick = pick_field(field, place->model);
    if (pick.field != NULL && place->cell != 0 && row->word_led && starts_oddly &&
        (table_is_stamped(table) || table_repeats_top(table, row))) {
        return misshapen(pick.text, "is in a row that starts with a word, unlike the others",
                         false);
    }
    if (pick.field != NULL && table->marked && !row->line.marked) {
        return misshapen(pick.text, "is in a row without the others' mark (see --match)", false);
    }
    return pick;
}

unsigned pick_rank(const field_t *field, span_t name)
{
    if (name_ends(field->name, name)) {
        return (unsigned)EXACT_RANK + field->labelled;
    }
    const fit_t fit = field->name.length == 0 ? FIT_NONE : name_fit(field->name, name);
    if (fit == FIT_NONE) {
        return 0;
    }
    return (unsigned)(fit == FIT_START ? PART_RANK : WHOLE_RANK) + field->labelled;
}

const field_t *pick_by_label(const row_t *row, const place_t *place, bool *twins)
{
    const field_t *best = NULL;
    const span_t name = span_of(place->label);
    unsigned most = 0;
    *twins = false;
    for (size_t i = 0; i < row->count; i++) {
        const field_t *const field = &row->fields[i];
        if (place->least_rank >= EXACT_RANK && !name_ends(field->name, name)) {
            continue; /* spares the slower test */
        }
        const unsigned rank = pick_rank(field, name);
        if (rank < place->least_rank) {
            continue;
        }
        /* A value beats text, and of equal ranks "temp" beats "cpu temp". */
        const unsigned merit =
            (field->kind != FIELD_TEXT) * 32U + 2 * rank + (field->name.length == name.length);
        *twins = merit == most || (*twins && merit < most);
        best = merit > most ? field : best;
        most = merit > most ? merit : most;
    }
    return best;
}

static pick_t pick_in_log(const table_t *table, const place_t *place, const row_t *row)
{
    const pick_t other = misshapen(span_of(row->start), NULL, false);
    const bool is_short = row->values < place->typical->values;
    if (place->way == BY_ORDER) {
        if (row->labels != table->typical.labels) {
            return other;
        }
        return row->values == place->typical->values
                   ? pick_field(row_value(row, NULL, place->index), place->model)
                   : misshapen(other.text, "has more or fewer values than the other lines",
                               is_short);
    }
    bool twins = false;
    const field_t *const field = pick_by_label(row, place, &twins);
    if (field == NULL || (field->kind == FIELD_TEXT && field->after.length != 0)) {
        return other; /* or a message: "adc: calibration done" */
    }
    if (twins) {
        return misshapen(field->text, "shares its name with another value on the line", false);
    }
    const field_t *const next = row_value(row, field, 1);
    if (row->line.unfinished && is_short && next == NULL) {
        return misshapen(field->text, "is in a line that is cut short", true);
    }
    if (next != NULL && next->cell == field->cell && next->name.length == 0 &&
        row->labels == place->typical->labels && row->values > place->typical->values) {
        return misshapen(other.text, "has more values than the other lines", false);
    }
    pick_t pick = pick_field(field, place->model);
    pick.may_be_cut = pick.may_be_cut || field->text.length == 0;
    return pick;
}

pick_t pick_value(const table_t *table, const place_t *place, const row_t *row)
{
    const pick_t pick =
        place->way == BY_CELL ? pick_by_cell(table, place, row) : pick_in_log(table, place, row);
    if (!row->line.noisy) {
        return pick;
    }
    const bool was_row = pick.field != NULL || (place->way == BY_CELL && row->cells.filled == 0);
    return was_row ? misshapen(pick.text, "is in a line with NUL bytes (--raw reads raw integers)",
                               true)
                   : pick;
}
