/* What a dash means where blanks part it from a value. Scales and meters pad between the sign and
 * the digits, as in "-  2.77 g", but in "level - 512" it is punctuation. A sign comes and goes. */
#include "values.h"

/* Between blanks a dash is a cell. It may stand for a missing one, unless a plus takes turns with
 * it and no header names it. */
static bool follows_a_cell(const table_t *table, const place_t *place, const field_t *field)
{
    if (table->delimiter != ' ' || place->way != BY_CELL || field->cell == 0) {
        return false;
    }
    const char *const before = table->row.cells.at[field->cell - 1];
    return *before == '\0' || !is_one_of(before[strlen(before) - 1], ",;:=");
}

/* No punctuation starts a table's later cell. */
static bool is_sure_sign(const table_t *table, const field_t *field)
{
    return field->loose_sign == '-' && field->sign_opens_cell && field->cell != 0 &&
           table->delimiter != ' ';
}

static bool is_comparable(const table_t *table, const place_t *place, const field_t *field)
{
    const field_t *const model = place->model;
    return place->way != ACROSS && model != NULL && field->lead == model->lead &&
           !(follows_a_cell(table, place, field) && table->has_header) &&
           !is_sure_sign(table, field);
}

static bool is_bare(const table_t *table, const place_t *place, const field_t *field)
{
    return is_comparable(table, place, field) && numeral_sign(field->text.at) == 0 &&
           (field->loose_sign == '+' ||
            (field->loose_sign == '\0' && !follows_a_cell(table, place, field)));
}

/* One value without it may be a stray line's. */
static bool dash_is_sign(const values_t *values)
{
    return values->bare > 1;
}

void signs_add(values_t *values, const table_t *table, const field_t *field)
{
    values->dashed += field->loose_sign == '-' && is_comparable(table, values->place, field);
    values->bare += is_bare(table, values->place, field);
}

void signs_note(const values_t *values, const table_t *table)
{
    if (values->dashed != 0) {
        tell(table->source, ONCE, "a dash that stands apart before a value is taken for %s",
             dash_is_sign(values) ? "its sign" : "punctuation, not for a sign");
    }
}

const char *signs_apply(const values_t *values, const table_t *table, const field_t *field,
                        double *value)
{
    if (is_sure_sign(table, field) || (field->loose_sign == '-' && dash_is_sign(values))) {
        *value = -*value;
    }
    return values->dashed != 0 && !dash_is_sign(values) && is_bare(table, values->place, field)
               ? "lacks the others' dash, which may have been their sign (see --lookahead)"
               : NULL;
}
