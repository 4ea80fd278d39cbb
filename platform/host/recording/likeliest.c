#include "likeliest.h"

#include <stdlib.h>

#include "naming.h"
#include "pick.h"
#include "rate.h"
#include "vocabulary.h"

enum { SURE_AFTER = 10000 }; /* rows, after which a signal does not turn into a clock */
enum { FEW_ROWS = 16, MOST_OTHER_LABELS = 256 };

/* A label in a table's text, as in "0,state: idle,5", does not make it a log. */
static bool is_in_log(const layout_t *layout, const field_t *field)
{
    if (field->labelled || !field->under_label || layout->delimiter == ' ' ||
        layout->delimiter == NO_DELIMITER) {
        return field->under_label;
    }
    for (const field_t *before = layout->typical.fields; before < field; before++) {
        if (before->labelled && before->kind == FIELD_NUMBER) {
            return !layout->has_header;
        }
    }
    return false;
}

place_t place_of_value(const layout_t *layout, const field_t *field)
{
    const row_t *const typical = &layout->typical;
    place_t place = {.way = is_in_log(layout, field) ? BY_ORDER : BY_CELL,
                     .typical = typical,
                     .cell = field->cell,
                     .model = field};
    for (const field_t *before = field; before-- > typical->fields;) {
        if (place.way == BY_CELL && before->cell != field->cell) {
            break;
        }
        place.index += before->kind != FIELD_TEXT;
    }
    return place;
}

static standing_t standing_of(const layout_t *layout, const field_t *field, size_t in_cell)
{
    if (field->labelled) {
        return layout->delimiter == ' ' ? ON_ITS_OWN : LABELLED;
    }
    return in_cell == 1 && !row_is_prose(&layout->typical, field) ? ON_ITS_OWN : IN_PROSE;
}

/* The typical row's values, and the cells that it leaves empty. */
static size_t list_columns(layout_t *layout, candidate_t *columns)
{
    const row_t *const typical = &layout->typical;
    const cells_t *const header = layout_split_header(layout);
    size_t count = 0;
    for (size_t cell = 0; cell < typical->cells.count; cell++) {
        size_t in_cell = 0;
        const field_t *field = row_in_cell(typical, cell, &in_cell);
        const char *const text = typical->cells.at[cell];
        if (field == NULL && typical->labels == 0 &&
            (cell_kind(text) == CELL_MISSING || cell_is_error(text))) {
            columns[count++] =
                (candidate_t){.place = {.way = BY_CELL, .typical = typical, .cell = cell},
                              .standing = ON_ITS_OWN};
        }
        for (; field != NULL && field->cell == cell; field = row_value(typical, field, 1)) {
            columns[count++] =
                (candidate_t){.place = place_of_value(layout, field),
                              .standing = standing_of(layout, field, in_cell),
                              .trend.is_partial = !layout->feed.is_whole,
                              .trend.is_named_clock = names_a_clock(field_title(field, header))};
        }
    }
    return count;
}

static bool is_signal(const candidate_t *column)
{
    return column->trend.count != 0 && trend_kind(&column->trend) == TREND_SIGNAL;
}

static const candidate_t *last_signal(const candidate_t *columns, size_t count, standing_t standing)
{
    for (const candidate_t *column = columns + count; column-- > columns;) {
        if (column->standing == standing && is_signal(column)) {
            return column;
        }
    }
    return NULL;
}

/* A log may give each signal a line of its own. */
static void follow_other_label(candidates_t *candidates, const field_t *field)
{
    char name[MAX_NAME_BYTES];
    name_copy(name, sizeof name, field->key);
    candidate_t *one = candidates->at;
    for (; one < candidates->at + candidates->count; one++) {
        if (one->place.model != NULL ? span_equal(one->place.model->key, field->key)
                                     : strcmp(one->place.name, name) == 0) {
            break;
        }
    }
    if (one == candidates->at + candidates->in_row + MOST_OTHER_LABELS) {
        return;
    }
    if (one == candidates->at + candidates->count) {
        candidates->count++;
        *one = (candidate_t){.place = {.way = BY_LABEL, .least_rank = BEST_RANK},
                             .standing = LABELLED,
                             .trend.is_named_clock = names_a_clock(field->key)};
        memcpy(one->place.name, name, sizeof name);
    }
    if (one->place.way == BY_LABEL) {
        trend_add(&one->trend, numeral_value(&field->numeral));
    } else if (candidates->first_lines == 0) {
        candidates->first_lines = candidates->count;
    }
}

static void follow_trends(layout_t *layout, candidates_t *candidates, asked_t asked)
{
    candidate_t *const columns = candidates->at;
    const candidate_t *const last = &columns[candidates->in_row - 1];
    feed_survey(&layout->feed);
    for (const line_t *line = NULL; (line = feed_next(&layout->feed)) != NULL;) {
        if (line->is_comment || (line->number < layout->first && layout->shape.labels == 0)) {
            continue;
        }
        const row_t *const row = layout_scan(layout, line);
        for (candidate_t *column = columns; column <= last && line->number >= layout->first;
             column++) {
            const field_t *const field = pick_value(layout, &column->place, line, row).field;
            if (field != NULL &&
                (!field->labelled || column->place.model == NULL ||
                 span_hash_letters(field->key) == span_hash_letters(column->place.model->key))) {
                trend_add(&column->trend, numeral_value(&field->numeral));
            }
        }
        for (size_t i = 0; i < row->count && layout->shape.labels != 0 && i < MOST_OTHER_LABELS;
             i++) {
            if (!line->novel && row->fields[i].labelled && row->fields[i].kind == FIELD_NUMBER) {
                follow_other_label(candidates, &row->fields[i]);
            }
        }
        const bool is_settled = last->standing != IN_PROSE && is_signal(last) &&
                                (last->standing == ON_ITS_OWN || columns->standing != ON_ITS_OWN);
        if (last->trend.count > SURE_AFTER && asked != ASKED_ALL &&
            (is_settled || last == columns || asked == ASKED_BY_USER)) {
            return;
        }
    }
}

static bool has_proper_column(const candidate_t *columns, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (columns[i].standing != IN_PROSE && columns[i].trend.count != 0) {
            return true;
        }
    }
    return false;
}

/* With no signal in sight, the clock is set aside: the column that is named so, or else the first
 * that rises. Of the rest, if they are all alike, the last will do. */
static const candidate_t *last_resort(const candidate_t *columns, size_t count, bool *are_alike)
{
    bool has_clock = false;
    const bool has_columns = has_proper_column(columns, count);
    for (size_t i = 0; i < count; i++) {
        has_clock = has_clock || (columns[i].trend.is_named_clock &&
                                  trend_kind(&columns[i].trend) == TREND_CLOCK);
    }
    const candidate_t *last = NULL;
    *are_alike = true;
    for (const candidate_t *column = columns; column < columns + count; column++) {
        const trend_kind_t kind = trend_kind(&column->trend);
        if (column->trend.count == 0 || (column->standing == IN_PROSE && has_columns)) {
            continue;
        }
        /* Behind a constant, a ramp without a name is as likely the signal as the time. */
        const bool is_doubtful =
            last != NULL && column == &columns[count - 1] && column->trend.last < UNIX_TIME;
        if (kind == TREND_CLOCK && (column->trend.is_named_clock || (!has_clock && !is_doubtful))) {
            has_clock = true;
            continue;
        }
        *are_alike = *are_alike && (last == NULL || trend_kind(&last->trend) == kind);
        last = column;
    }
    return last;
}

/* A last column that rises unevenly is the signal after all, if it has too few rows to tell, or if
 * all before it are constants and clocks. In a pipe a constant may be a flat start. */
static bool only_happens_to_rise(const candidate_t *columns, size_t count)
{
    const candidate_t *const last = &columns[count - 1];
    if (last->standing == IN_PROSE || trend_kind(&last->trend) != TREND_CLOCK ||
        trend_is_sure(&last->trend) || last->trend.is_partial) {
        return false;
    }
    bool has_rival = false;
    for (const candidate_t *column = columns; column < last; column++) {
        has_rival = has_rival || is_signal(column);
    }
    return !has_rival || last->trend.count < FEW_ROWS;
}

static const candidate_t *choose(const layout_t *layout, const candidate_t *columns, size_t count)
{
    if (only_happens_to_rise(columns, count)) {
        return &columns[count - 1];
    }
    const candidate_t *chosen = last_signal(columns, count, ON_ITS_OWN);
    chosen = chosen != NULL ? chosen : last_signal(columns, count, LABELLED);
    if (chosen != NULL) {
        return chosen;
    }
    bool are_alike = true;
    chosen = last_resort(columns, count, &are_alike);
    const candidate_t *const in_prose = last_signal(columns, count, IN_PROSE);
    if (in_prose != NULL &&
        (chosen == NULL || chosen->standing == IN_PROSE || !layout->has_header)) {
        return in_prose;
    }
    if (chosen != NULL && are_alike) {
        return chosen;
    }
    /* One rising column is all there is, unless a header promises something beside a time. */
    const bool prose_counts = !has_proper_column(columns, count);
    const candidate_t *only = NULL;
    size_t filled = 0;
    for (const candidate_t *column = columns; column < columns + count; column++) {
        if (column->trend.count != 0 && (column->standing != IN_PROSE || prose_counts)) {
            only = column;
            filled++;
        }
    }
    if (filled == 1 && !(only->place.cell == 0 && only->trend.count >= 8 && layout->has_header &&
                         layout->width > 1 && layout->delimiter != ' ')) {
        return only;
    }
    return NULL;
}

bool candidates_explain(const candidates_t *candidates, layout_t *layout)
{
    static const char *const kinds[] = {"is part of a text", "looks like a time or a counter",
                                        "is constant"};
    const candidate_t *const chosen = candidates->likeliest;
    const candidate_t *const last = &candidates->at[candidates->in_row - 1];
    const char *const scope = layout->feed.is_whole ? "" : " in the first lines";
    if (chosen == NULL) {
        return source_fail(layout->feed.source, "is ambiguous: its columns of numbers are empty, "
                                                "constant or rise like a time; say --column");
    }
    if (trend_kind(&chosen->trend) != TREND_SIGNAL && layout->typical.numbers > 1) {
        source_note(layout->feed.source, "even the likeliest column %s%s; --column picks another",
                    kinds[trend_kind(&chosen->trend)], scope);
    } else if (chosen != last && last->trend.count != 0) {
        source_note(layout->feed.source, "the last number of a row %s%s, and is left aside",
                    kinds[trend_kind(&last->trend)], scope);
    } else if (chosen != last && layout->has_header) {
        const char *const name = cells_at(layout_split_header(layout), last->place.cell);
        if (*name != '\0') {
            source_note(layout->feed.source, "column '%.40s' has no numbers%s, and is left aside",
                        name, scope);
        }
    }
    return true;
}

/* The first column that rises like a time, and whose unit is known. */
static void find_clock(layout_t *layout, const candidates_t *candidates)
{
    for (const candidate_t *one = candidates->at;
         one < candidates->at + candidates->in_row && layout->clock_unit == 0; one++) {
        const field_t *const model = one->place.model;
        if (model == NULL || trend_kind(&one->trend) != TREND_CLOCK) {
            continue;
        }
        double unit = rate_unit(model->unit.length != 0 ? model->unit : model->after);
        unit = unit == 0 && model->labelled ? rate_unit(model->key) : unit;
        for (size_t i = 0; i < layout->heading_count && layout->has_header && unit == 0; i++) {
            cells_split(&layout->row.cells, layout->headings[i], layout->delimiter);
            unit = rate_unit(span_of(cells_at(&layout->row.cells, model->cell)));
        }
        layout->clock = one->place;
        layout->clock_unit = unit != 0 ? unit : rate_unix_unit(one->trend.last);
    }
}

void candidates_list(candidates_t *candidates, layout_t *layout, asked_t asked)
{
    const size_t most = layout->typical.cells.count + layout->typical.count + MOST_OTHER_LABELS;
    candidates->at = allocate(NULL, most * sizeof *candidates->at);
    candidates->count = candidates->in_row = list_columns(layout, candidates->at);
    follow_trends(layout, candidates, asked);
    const bool has_choice = candidates->in_row > 1 || (layout->has_header && layout->width > 1);
    candidates->likeliest =
        has_choice ? choose(layout, candidates->at, candidates->in_row) : candidates->at;
    find_clock(layout, candidates);
}

bool candidate_is_signal(const candidates_t *candidates, const candidate_t *candidate)
{
    const candidate_t *const likeliest = candidates->likeliest;
    return candidate == likeliest ||
           (likeliest != NULL && is_signal(candidate) &&
            (candidate->standing != IN_PROSE || likeliest->standing == IN_PROSE) &&
            (candidate->place.way != BY_LABEL ||
             8 * candidate->trend.count >= likeliest->trend.count));
}
