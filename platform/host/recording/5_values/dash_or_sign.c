/* What a dash means where blanks part it from a value. Scales and meters pad between the sign and
 * the digits, as in "-  2.77 g", but in "level - 512" it is punctuation. A sign comes and goes. */
#include "values.h"

typedef enum {
    SURE_SIGN, /* no punctuation starts a table's later cell */
    DASHED,
    BARE, /* there is room for a dash, and none */
    NO_CLUE
} clue_t;

static clue_t clue_of(const table_t *table, const place_t *place, const field_t *field)
{
    const bool by_blanks = table->delimiter == ' ';
    if (field->loose_sign == '-' && field->sign_opens_cell && field->cell != 0 && !by_blanks) {
        return SURE_SIGN;
    }
    /* Between blanks a dash is a cell. It may stand for a missing one, unless a plus takes turns
     * with it and no header names it. */
    const bool is_later_cell = by_blanks && place->way == BY_CELL && field->cell != 0;
    const char *const before = is_later_cell ? table->row.cells.at[field->cell - 1] : ":";
    const bool follows_a_cell = !ends_in(before, ",;:=");
    if (place->way == ACROSS || place->model == NULL || field->lead != place->model->lead ||
        (follows_a_cell && table->has_header) || numeral_sign(field->text.at) != 0) {
        return NO_CLUE;
    }
    if (field->loose_sign == '-') {
        return DASHED;
    }
    return field->loose_sign == '+' || !follows_a_cell ? BARE : NO_CLUE;
}

void signs_add(values_t *values, const table_t *table, const field_t *field)
{
    const clue_t clue = clue_of(table, values->place, field);
    values->dashed += clue == DASHED;
    values->bare += clue == BARE;
}

/* One value without it may be a stray line's. */
void signs_settle(values_t *values, const table_t *table)
{
    values->dash_is_sign = values->bare > 1;
    if (values->dashed != 0) {
        tell(table->source, ONCE, "a dash that stands apart before a value is taken for %s",
             values->dash_is_sign ? "its sign" : "punctuation, not for a sign");
    }
}

const char *signs_apply(const values_t *values, const table_t *table, const field_t *field,
                        double *value)
{
    const clue_t clue = clue_of(table, values->place, field);
    *value *= clue == SURE_SIGN || (field->loose_sign == '-' && values->dash_is_sign) ? -1 : 1;
    return values->dashed != 0 && !values->dash_is_sign && clue == BARE
               ? "lacks the others' dash, which may have been their sign (see --lookahead)"
               : NULL;
}
