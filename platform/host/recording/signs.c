#include "signs.h"

/* Between blanks a dash is a cell. It may stand for a missing one, unless a plus takes turns with
 * it and no header names it. */
static bool follows_a_cell(const layout_t *layout, const place_t *place, const field_t *field)
{
    if (layout->delimiter != ' ' || place->way != BY_CELL || field->cell == 0) {
        return false;
    }
    const char *const before = layout->row.cells.at[field->cell - 1];
    return *before == '\0' || !is_one_of(before[strlen(before) - 1], ",;:=");
}

/* No punctuation starts a table's later cell. */
static bool is_sure_sign(const layout_t *layout, const field_t *field)
{
    return field->loose_sign == '-' && field->sign_opens_cell && field->cell != 0 &&
           layout->delimiter != ' ';
}

static bool is_comparable(const layout_t *layout, const place_t *place, const field_t *field)
{
    const field_t *const model = place->model;
    return place->way != ACROSS && model != NULL && field->lead == model->lead &&
           !(follows_a_cell(layout, place, field) && layout->has_header) &&
           !is_sure_sign(layout, field);
}

static bool is_bare(const layout_t *layout, const place_t *place, const field_t *field)
{
    return is_comparable(layout, place, field) && numeral_sign(field->text.at) == 0 &&
           (field->loose_sign == '+' ||
            (field->loose_sign == '\0' && !follows_a_cell(layout, place, field)));
}

/* One value without it may be a stray line's. */
static bool dash_is_sign(const signs_t *signs)
{
    return signs->bare > 1;
}

void signs_add(signs_t *signs, const layout_t *layout, const field_t *field)
{
    signs->dashed += field->loose_sign == '-' && is_comparable(layout, signs->place, field);
    signs->bare += is_bare(layout, signs->place, field);
}

void signs_note(const signs_t *signs, const layout_t *layout)
{
    if (signs->dashed != 0) {
        source_note_once(layout->feed.source,
                         "a dash that stands apart before a value is taken for %s",
                         dash_is_sign(signs) ? "its sign" : "punctuation, not for a sign");
    }
}

const char *signs_apply(const signs_t *signs, const layout_t *layout, const field_t *field,
                        double *value)
{
    if (is_sure_sign(layout, field) || (field->loose_sign == '-' && dash_is_sign(signs))) {
        *value = -*value;
    }
    return signs->dashed != 0 && !dash_is_sign(signs) && is_bare(layout, signs->place, field)
               ? "lacks the others' dash, which may have been their sign (see --lookahead)"
               : NULL;
}
