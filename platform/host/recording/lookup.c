#include "lookup.h"

#include <stdio.h>

#include "likeliest.h"
#include "naming.h"
#include "pick.h"

enum { RANKED_LINES = 1000, FIRST_LINES = 16 };

/* Of several values in a cell, a first cell's last is meant, since stamps and tags come before it,
 * and any other's first. */
static place_t place_of_cell(const layout_t *layout, size_t cell)
{
    size_t count = 0;
    const field_t *const field = row_in_cell(&layout->typical, cell, &count);
    if (field == NULL) {
        return (place_t){.way = BY_CELL, .typical = &layout->typical, .cell = cell};
    }
    return place_of_value(layout, row_value(&layout->typical, field, cell == 0 ? count - 1 : 0));
}

/* Whether a cell only introduces a value: a stamp, a tag or a label. */
static bool introduces(const layout_t *layout, size_t cell)
{
    const row_t *const typical = &layout->typical;
    const char *const text = cells_at(&typical->cells, cell);
    size_t values = 0;
    if (row_in_cell(typical, cell, &values) != NULL || cell_kind(text) == CELL_MISSING) {
        return false;
    }
    if (layout->delimiter != ' ') {
        return cell == 0 && !layout->has_header;
    }
    return cell < row_value(typical, NULL, 0)->cell || is_one_of(text[strlen(text) - 1], ":=");
}

/* A number counts cells. Where that leads to no value, it counts values. False past the last. */
static bool place_of_number(const layout_t *layout, size_t number, place_t *place)
{
    const row_t *const typical = &layout->typical;
    const size_t cell = number - 1 - (typical->cells.padded && number > 1);
    const field_t *const value = row_value(typical, NULL, number - 1);
    const bool counts_values =
        value != NULL && (typical->cells.count == 1 || introduces(layout, cell));
    *place = counts_values ? place_of_value(layout, value) : place_of_cell(layout, cell);
    return counts_values || cell < layout->width;
}

bool lookup_header_lines_up(layout_t *layout, bool by_name)
{
    const cells_t *const typical = &layout->typical.cells;
    cells_t *const header = &layout->row.cells;
    if (layout->heading_count == 0 || layout->has_header) {
        return true;
    }
    cells_split(header, layout->headings[0], layout->delimiter);
    if (layout->delimiter == ' ') {
        return !by_name || source_fail(layout->feed.source,
                                       "is ambiguous: spaces cut line %llu and the rows into "
                                       "different numbers of cells; give --column a number",
                                       layout->header_line);
    }
    const bool may_be_header = header->count > 1 && layout->typical.labels == 0 &&
                               cells_of_kind(header, CELL_WORD) == header->count &&
                               strstr(layout->headings[0], ", ") == NULL;
    return !(by_name || may_be_header) ||
           source_fail(
               layout->feed.source,
               "is ambiguous: line %llu has %zu names, but the rows have %zu cells, as if "
               "decimal commas were not quoted; if the cells are right, give --column a number",
               layout->header_line, header->count, typical->filled);
}

typedef struct {
    fit_t fit;
    size_t heading;
    size_t cell;
    size_t count; /* of the cells in that heading that fit as well */
} heading_match_t;

static heading_match_t match_headings(layout_t *layout, span_t name)
{
    cells_t *const cells = &layout->row.cells;
    heading_match_t best = {FIT_NONE, 0, 0, 0};
    for (size_t heading = 0; heading < layout->heading_count; heading++) {
        cells_split(cells, layout->headings[heading], layout->delimiter);
        for (size_t cell = 0; cell < cells->count; cell++) {
            const fit_t fit = name_fit(span_of(cells->at[cell]), name);
            if (fit > best.fit) {
                best = (heading_match_t){fit, heading, cell, 0};
            }
            best.count += fit == best.fit && heading == best.heading;
        }
    }
    return best;
}

/* The best rank with which the name labels more than a stray line, or 0. */
static unsigned rank_labels(layout_t *layout, span_t name)
{
    size_t lines[BEST_RANK + 1] = {0};
    size_t all = 0;
    feed_survey(&layout->feed);
    for (const line_t *line = NULL; all < RANKED_LINES && (line = feed_next(&layout->feed));) {
        const row_t *const row = layout_scan(layout, line);
        unsigned best = 0;
        for (size_t i = 0; i < row->count && !line->is_comment; i++) {
            const unsigned rank =
                row->fields[i].kind == FIELD_NUMBER ? pick_rank(&row->fields[i], name) : 0;
            best = rank > best ? rank : best;
        }
        lines[best]++;
        all += best != 0;
    }
    unsigned rank = BEST_RANK;
    while (rank != 0 && 16 * lines[rank] <= all) {
        rank--;
    }
    return rank;
}

/* A log starts at the first line with the name whose like comes again, which a cut line's or a
 * greeting's does not. The next such line with a number becomes the typical one. */
static void start_at_label(layout_t *layout, place_t *place)
{
    row_t *const typical = allocate(NULL, sizeof *typical);
    unsigned long long numbers[FIRST_LINES];
    uint32_t kinds[FIRST_LINES];
    size_t count = 0;
    bool twins = false;
    feed_survey(&layout->feed);
    for (const line_t *line = NULL; count < FIRST_LINES && (line = feed_next(&layout->feed));) {
        const row_t *const row = layout_scan(layout, line);
        const field_t *const field = pick_by_label(row, place, &twins);
        if (field != NULL && field->kind != FIELD_TEXT && !line->is_comment && !line->noisy) {
            numbers[count] = line->number;
            kinds[count++] =
                hash_step(row->labels, (uint32_t)row->values) + span_hash_letters(field->name);
        }
    }
    size_t first = 0;
    for (size_t i = count; i-- > 0;) {
        for (size_t j = i + 1; j < count; j++) {
            first = kinds[j] == kinds[i] ? i : first;
        }
    }
    place->first = count != 0 ? numbers[first] : layout->first;
    place->typical = layout->labelled[layout->labelled_count++] = typical;
    place->model = NULL;
    feed_survey(&layout->feed);
    for (const line_t *line = NULL; place->model == NULL && (line = feed_next(&layout->feed));) {
        if (line->number >= place->first && !line->is_comment && !line->noisy) {
            row_scan(typical, line->text, layout->delimiter);
            const field_t *const field = pick_by_label(typical, place, &twins);
            place->model = field != NULL && field->kind == FIELD_NUMBER ? field : NULL;
        }
    }
}

/* "acc=1,2,3" names no single value, though "temp=21.5 (487)" does, as does a value before a Unix
 * time. */
static bool names_a_list(const row_t *row, const field_t *field)
{
    const field_t *const next = row_value(row, field, 1);
    return next != NULL && next->kind == FIELD_NUMBER && next->name.length == 0 &&
           numeral_value(&next->numeral) < 1e9 && field->unit.length == 0 &&
           !is_one_of(next->text.at[-1], "([/");
}

static bool find_label(layout_t *layout, span_t name, unsigned rank, place_t *place)
{
    *place = (place_t){.way = BY_LABEL, .least_rank = rank, .is_named = true};
    (void)snprintf(place->name, sizeof place->name, "%.*s", (int)name.length, name.at);
    start_at_label(layout, place);
    bool twins = false;
    if (place->model == NULL) {
        return source_fail(layout->feed.source, "has no number named '%.*s'", QUOTED(name));
    }
    pick_by_label(place->typical, place, &twins);
    return !(twins || names_a_list(place->typical, place->model)) ||
           source_fail(layout->feed.source,
                       "has several values named '%.*s' on line %llu; give --column a number, and "
                       "--match the name if there are other lines",
                       QUOTED(name), place->first);
}

static bool fail_without_name(layout_t *layout, span_t name)
{
    source_t *const source = layout->feed.source;
    const cells_t *const cells = &layout->typical.cells;
    if (layout->typical.labels != 0 || (layout->shape.word_led && !layout->has_header)) {
        char line[200];
        name_copy(line, sizeof line, span_between(cells->text, cells->end));
        return source_fail(
            source, "has no value named '%.*s'%s; a line of it has: %s", QUOTED(name),
            layout->feed.is_whole ? "" : " in its first lines (see --lookahead)", line);
    }
    if (layout->heading_count == 0) {
        return source_fail(source, "has no header, so --column needs a number, not '%.*s'",
                           QUOTED(name));
    }
    return source_fail(source, "has no column '%.*s'; its header is: %.200s", QUOTED(name),
                       layout->headings[0]);
}

/* A table's header comes before any label. Above a log, though, a line is no header. */
static bool find_name(layout_t *layout, span_t name, bool strict, place_t *place)
{
    heading_match_t match = match_headings(layout, name);
    match.fit = strict && match.fit < FIT_BARE ? FIT_NONE : match.fit;
    *place = place_of_cell(layout, match.cell);
    const bool is_column =
        match.fit != FIT_NONE && layout->has_header && place->way == BY_CELL &&
        (place->model != NULL || !layout->shape.word_led) &&
        !(layout->shape.word_led && layout->delimiter == ' ' && match.fit < FIT_BARE);
    const unsigned rank = is_column ? 0 : rank_labels(layout, name);
    if (rank >= (strict ? WHOLE_RANK : 1)) {
        return find_label(layout, name, rank, place);
    }
    if (match.fit == FIT_NONE) {
        return (layout->delimiter != ' ' || layout->shape.word_led || layout->shape.labels != 0 ||
                lookup_header_lines_up(layout, true)) &&
               fail_without_name(layout, name);
    }
    cells_split(&layout->row.cells, layout->headings[match.heading], layout->delimiter);
    const bool is_comment =
        match.heading != 0 && layout->row.cells.count == layout->typical.cells.count;
    size_t values = 0;
    row_in_cell(&layout->typical, match.cell, &values);
    if (values > 1 && match.fit < FIT_BARE &&
        strpbrk(cells_at(&layout->row.cells, match.cell), ",;|") != NULL) {
        return source_fail(layout->feed.source,
                           "has several values under the name '%.*s'; see --delimiter",
                           QUOTED(name));
    }
    name_copy(place->name, sizeof place->name, span_of(cells_at(&layout->row.cells, match.cell)));
    return (is_comment || lookup_header_lines_up(layout, true)) &&
           (match.count == 1 ||
            source_fail(layout->feed.source, "has %zu columns named '%.*s'; give --column a number",
                        match.count, QUOTED(name)));
}

bool lookup_column(layout_t *layout, span_t name, bool strict, place_t *place)
{
    if (request_number(name) == SIZE_MAX) {
        return find_name(layout, name, strict, place);
    }
    return place_of_number(layout, request_number(name), place) ||
           source_fail(layout->feed.source, "has no column %.*s: its columns are 1 to %zu",
                       QUOTED(name), layout->width + layout->typical.cells.padded);
}

/* The same value as a place by label, if it has a label of its own. */
static bool has_own_label(const place_t *place, place_t *by_label)
{
    const field_t *const model = place->model;
    bool twins = false;
    *by_label = (place_t){.way = BY_LABEL, .least_rank = BEST_RANK, .is_named = place->is_named};
    name_copy(by_label->name, sizeof by_label->name, model->key);
    by_label->name[model->key.length < MAX_NAME_BYTES ? model->key.length : 0] = '\0';
    return model->labelled && pick_by_label(place->typical, by_label, &twins) == model && !twins &&
           !names_a_list(place->typical, model);
}

void lookup_name(layout_t *layout, const place_t *place, char name[MAX_NAME_BYTES])
{
    place_t found = *place;
    if (place->way == BY_LABEL || (place->way == BY_ORDER && has_own_label(place, &found))) {
        name_copy(name, MAX_NAME_BYTES,
                  found.least_rank >= EXACT_RANK ? span_of(found.name) : found.model->name);
        return;
    }
    const char *const heading = cells_at(layout_split_header(layout), place->cell);
    name_copy(name, MAX_NAME_BYTES,
              span_of(place->name[0] != '\0' || place->way != BY_CELL ? place->name : heading));
    const heading_match_t match = match_headings(layout, span_of(name));
    found = place_of_cell(layout, match.cell);
    if (*name != '\0' && request_number(span_of(name)) == SIZE_MAX && match.fit >= FIT_BARE &&
        match.count == 1 && found.cell == place->cell && found.index == place->index) {
        return;
    }
    size_t number = place->cell + 1 + (layout->typical.cells.padded && place->cell != 0);
    place_of_number(layout, number, &found);
    if (place->model != NULL && found.model != place->model) {
        for (number = 1; row_value(&layout->typical, NULL, number - 1) != place->model;) {
            number++;
        }
    }
    (void)snprintf(name, MAX_NAME_BYTES, "%zu", number);
}

void lookup_settle(layout_t *layout, place_t *place)
{
    place_t by_label;
    if (place->way == BY_ORDER && has_own_label(place, &by_label) &&
        (place->is_named || strpbrk(by_label.name, "0123456789") == NULL)) {
        *place = by_label;
    }
    if (place->way == BY_LABEL && place->model == NULL) {
        start_at_label(layout, place);
    }
    place->first = place->first != 0 ? place->first : layout->first;
    feed_survey(&layout->feed);
    for (const line_t *line = NULL; place->way == BY_ORDER && (line = feed_next(&layout->feed));) {
        const row_t *const row = layout_scan(layout, line);
        if (!line->is_comment && !line->noisy && row->labels == layout->shape.labels &&
            row->values == layout->typical.values) {
            place->first = line->number;
            return;
        }
    }
}
