#include "choice.h"

#include <stdio.h>
#include <stdlib.h>

#include "likeliest.h"
#include "lookup.h"

static bool repeats_a_label(const row_t *row)
{
    const field_t *const last = row_value(row, NULL, row->values - 1);
    for (const field_t *field = row->fields; field < last; field++) {
        if (field->labelled && span_equal(field->key, last->key)) {
            return true;
        }
    }
    return false;
}

/* One row of many numbers is a recording laid on its side. A few such rows could be one each. */
static bool choose_direction(layout_t *layout)
{
    const row_t *const typical = &layout->typical;
    const bool is_wide = typical->numbers >= WIDE_ROW;
    size_t labelled = 0;
    for (size_t i = 0; i < typical->count; i++) {
        labelled += typical->fields[i].labelled && typical->fields[i].kind == FIELD_NUMBER;
    }
    if (layout->feed.is_whole && layout->rows == 1 && labelled >= WIDE_ROW &&
        repeats_a_label(typical)) {
        return source_fail(layout->feed.source,
                           "has many records on line %llu; put each on a line of its own, or say "
                           "--across for all their values",
                           layout->shape_from);
    }
    if (!layout->shape.too_long && (!layout->feed.is_whole || 2 * labelled > typical->numbers)) {
        return true;
    }
    const bool is_all_there_is = typical->numbers > 2 &&
                                 typical->numbers + 1 >= typical->cells.filled &&
                                 !layout->has_header && layout->other_rows == 0;
    if (layout->rows == 1 && layout->wide_rows <= 1 && (is_wide || is_all_there_is)) {
        layout->places[layout->count++] =
            (place_t){.way = ACROSS,
                      .typical = typical,
                      .model = row_value(typical, NULL, typical->values - 1),
                      .first = layout->shape_from};
        return true;
    }
    const bool is_doubtful =
        is_wide && !layout->has_header && layout->wide_rows <= typical->numbers;
    return !(is_doubtful || layout->shape.too_long) ||
           source_fail(
               layout->feed.source,
               "is ambiguous: it has few rows and many columns; say --column, or --across to "
               "read along the rows, with --match or --skip-lines for one of them");
}

static span_t label_of(const place_t *place)
{
    return place->model != NULL ? place->model->key : span_of(place->name);
}

/* Two places by label may share a last word, as "acc x" and "gyro x" do. */
static bool same_column(const place_t *a, const place_t *b)
{
    if (a->way != BY_LABEL && b->way != BY_LABEL) {
        return a->cell == b->cell && a->index == b->index;
    }
    return a->way == b->way && a->model != NULL && b->model != NULL
               ? span_equal(a->model->name, b->model->name)
               : span_equal(label_of(a), label_of(b));
}

/* What a model knows only by its number must not be the time in this file. */
static bool may_be_learned(const candidates_t *candidates, const place_t *place)
{
    for (const candidate_t *one = candidates->at; one < candidates->at + candidates->in_row;
         one++) {
        if (same_column(&one->place, place)) {
            return one == candidates->likeliest || trend_kind(&one->trend) != TREND_CLOCK;
        }
    }
    return false;
}

/* Returns the first name that is not found, or NULL. */
static const span_t *choose_named(layout_t *layout, const request_t *request,
                                  const candidates_t *candidates)
{
    const bool by_model = request->asked == ASKED_BY_MODEL;
    for (layout->count = 0; layout->count < request->count; layout->count++) {
        const span_t *const name = &request->names[layout->count];
        place_t *const place = &layout->places[layout->count];
        if ((by_model && name->length == 0) || !lookup_column(layout, *name, by_model, place) ||
            (by_model && request_number(*name) != SIZE_MAX && !may_be_learned(candidates, place))) {
            return name;
        }
        place->is_given = !by_model;
    }
    return NULL;
}

/* In the order of the file. */
static bool choose_all(layout_t *layout, const candidates_t *candidates)
{
    for (size_t i = 0; i < candidates->count; i++) {
        const size_t first = candidates->first_lines;
        const candidate_t *const one =
            &candidates->at[i < first ? (candidates->in_row + i) % first : i];
        if (candidate_is_signal(candidates, one)) {
            if (layout->count == MAX_COLUMNS) {
                return source_fail(layout->feed.source,
                                   "has more than %d signals; give --columns a list", MAX_COLUMNS);
            }
            layout->places[layout->count] = one->place;
            layout->places[layout->count++].is_named = true;
        } else if (one->trend.count != 0 && trend_kind(&one->trend) == TREND_CONSTANT) {
            char name[MAX_NAME_BYTES];
            lookup_name(layout, &one->place, name);
            source_note(layout->feed.source, "column '%s' is constant%s, and is left aside", name,
                        layout->feed.is_whole ? "" : " in the first lines");
        }
    }
    return true;
}

static void name_columns(layout_t *layout, request_t *request, const candidates_t *candidates)
{
    for (size_t index = 0; index < candidates->count; index++) {
        const candidate_t *const one = &candidates->at[index];
        bool is_read = false;
        for (size_t i = 0; i < layout->count; i++) {
            is_read = is_read || same_column(&layout->places[i], &one->place);
        }
        char name[MAX_NAME_BYTES];
        if (!is_read && candidate_is_signal(candidates, one)) {
            lookup_name(layout, &one->place, name);
            request_add_unread(request, name);
        }
    }
    request->contents.signals += layout->count;
    request->contents.columns.count = layout->count;
    for (size_t i = 0; i < layout->count && layout->places[i].way != ACROSS; i++) {
        char *const name = request->contents.columns.at[i].name;
        lookup_name(layout, &layout->places[i], name);
        if (candidates->count == 1 && request_number(span_of(name)) != SIZE_MAX) {
            *name = '\0';
        }
    }
}

/* A label mistaken for the signal makes a model that sees nothing. */
static void warn_of_flags(layout_t *layout, const request_t *request,
                          const candidates_t *candidates)
{
    const recording_contents_t *const contents = &request->contents;
    for (const candidate_t *one = candidates->at; one < candidates->at + candidates->count; one++) {
        const bool is_read = request->asked == ASKED_ALL || one == candidates->likeliest;
        if (is_read && contents->signals > 1 && trend_is_flag(&one->trend)) {
            char name[MAX_NAME_BYTES];
            lookup_name(layout, &one->place, name);
            source_note(layout->feed.source,
                        "column '%s' has only 0 and 1, like a label and unlike a signal; %s%s",
                        name,
                        request->asked == ASKED_ALL ? "a list for --columns leaves it out"
                                                    : "--column picks another: ",
                        contents->unread);
        }
    }
}

static bool choose_columns(layout_t *layout, request_t *request, candidates_t *candidates)
{
    source_t *const source = layout->feed.source;
    const bool may_lie_across =
        request->asked != ASKED_BY_USER && request->count <= 1 && !layout->feed.options->across;
    if (layout->feed.options->across) {
        const unsigned long long first =
            layout->first < layout->numbers_from ? layout->first : layout->numbers_from;
        layout->places[layout->count++] =
            (place_t){.way = ACROSS, .typical = &layout->typical, .first = first};
    }
    if ((may_lie_across && !choose_direction(layout)) || layout->count != 0) {
        name_columns(layout, request, candidates);
        return !source_failed(source);
    }
    candidates_list(candidates, layout, request->asked);
    const span_t *const missing = choose_named(layout, request, candidates);
    if (request->count != 0 && missing == NULL) {
        name_columns(layout, request, candidates);
        return true;
    }
    if (request->asked == ASKED_BY_USER) {
        return false;
    }
    source->error[0] = '\0'; /* why a model's name was not found is said below */
    layout->count = 0;
    if (request->asked == ASKED_ALL && !choose_all(layout, candidates)) {
        return false;
    }
    if (layout->count == 0 && candidates->likeliest != NULL) {
        layout->places[layout->count++] = candidates->likeliest->place;
    }
    name_columns(layout, request, candidates);
    if ((missing != NULL && !request_stand_in(request, source, *missing)) ||
        !lookup_header_lines_up(layout, false) ||
        (layout->count <= 1 && !candidates_explain(candidates, layout))) {
        return false;
    }
    warn_of_flags(layout, request, candidates);
    return true;
}

bool choice_make(layout_t *layout, request_t *request)
{
    candidates_t candidates = {0};
    const bool chosen = choose_columns(layout, request, &candidates);
    free(candidates.at);
    unsigned long long first = ~0ULL;
    bool in_table = layout->feed.options->across;
    for (place_t *place = layout->places; chosen && place < layout->places + layout->count;
         place++) {
        lookup_settle(layout, place);
        first = place->first < first ? place->first : first;
        in_table = in_table || place->way == BY_CELL;
        for (const place_t *other = layout->places; other < place; other++) {
            if (same_column(other, place)) {
                return source_fail(layout->feed.source,
                                   "would have one column read twice; see --columns");
            }
        }
    }
    layout->first = first;
    layout->has_header = layout->has_header && in_table;
    return chosen && !source_failed(layout->feed.source);
}
