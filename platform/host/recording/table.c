#include "table.h"

#include <stdio.h>
#include <stdlib.h>

#include "census.h"
#include "choice.h"
#include "delimiter.h"
#include "naming.h"
#include "top.h"

enum { OTHER_LINES_NAMED = 3, MIXING_CHECKED_EVERY = 256 };

static void note_reading(const layout_t *layout, const values_t *values,
                         const recording_column_t *column)
{
    const place_t *const place = values->place;
    char what[200] = "every value across the line";
    if (place->way == BY_LABEL) {
        char label[MAX_NAME_BYTES];
        name_copy(label, sizeof label,
                  place->is_given ? place->model->name : span_of(column->name));
        (void)snprintf(what, sizeof what, "the values named '%s'", label);
    } else if (place->way != ACROSS) {
        const bool named =
            *column->name != '\0' && request_number(span_of(column->name)) == SIZE_MAX;
        (void)snprintf(what, sizeof what, named ? "column %zu ('%s')" : "column %zu",
                       place->cell + 1 + (layout->typical.cells.padded && place->cell != 0),
                       column->name);
    }
    source_note(layout->feed.source, "reading %s from line %llu%s, times %.10g", what,
                layout->first, values->decimal == COMMA ? ", with decimal commas" : "",
                column->scale);
}

static sampler_t sampler_for(const scale_t *scale, double given, const feed_t *feed)
{
    sampler_t sampler = {.noun = "line", .missing = feed->options->missing, .scale = given};
    if (sampler.scale == 0) {
        sampler.scale = scale->factor;
        sampler.origin = feed->is_whole || scale->rounds ? SCALE_SURVEYED : SCALE_GUESSED;
        sampler.warn_of_rounding = !scale->rounds || scale->factor == 1;
    }
    return sampler;
}

bool table_open(table_t *table, source_t *source, const recording_options_t *options,
                request_t *request)
{
    layout_t *const layout = &table->layout;
    if (options->channel != 0) {
        return source_fail(source, "is text, so --channel does not apply; --column picks a column");
    }
    if (!feed_open(&layout->feed, source, options) ||
        !delimiter_find(&layout->delimiter, &layout->feed, &layout->row) || !census_take(layout) ||
        !top_find(layout) || !choice_make(layout, request) ||
        !values_survey(table->values, layout, &request->contents.rate)) {
        return false;
    }
    top_pass_over(layout);
    table->mixing = allocate(NULL, layout->count * sizeof *table->mixing);
    table->columns = &request->contents.columns;
    for (size_t i = 0; i < layout->count; i++) {
        recording_column_t *const column = &request->contents.columns.at[i];
        table->samplers[i] = sampler_for(&table->values[i].scale, column->scale, &layout->feed);
        column->scale = table->samplers[i].scale;
        note_reading(layout, &table->values[i], column);
    }
    feed_read(&layout->feed);
    return !source_failed(source);
}

/* Leaves the next line with values in `table->step`. What the reader does unasked it says, but only
 * the first few times. */
static bool find_step(table_t *table)
{
    layout_t *const layout = &table->layout;
    const step_t *const step = &table->step;
    while (!table->has_step && walk_next(&table->walk, layout, &table->step)) {
        if (step->after_blank && layout->width == 1 && step->line > layout->first) {
            source_note_once(layout->feed.source,
                             "line %llu is blank; blank lines are not taken for missing values",
                             step->line - 1);
        }
        if (step->kind == STEP_OTHER && ++table->others <= OTHER_LINES_NAMED) {
            source_note(layout->feed.source, "line %llu: '%s' %s, and is passed over", step->line,
                        layout->row.start, step->why);
        }
        if (step->kind == STEP_EMPTY && table->empty_rows++ == 0) {
            table->first_empty = step->line;
        }
        table->has_step = step->kind == STEP_PICKS;
    }
    return table->has_step;
}

/* Spreadsheets pad with rows of empty cells, and pandas writes a missing row as one. So they stop
 * nothing, but between values they are named, and held if that was asked for. */
static bool hold_empty_row(table_t *table, int32_t *row)
{
    bool holds = true;
    for (size_t i = 0; i < table->layout.count; i++) {
        holds = holds && sampler_holds(&table->samplers[i]);
        row[i] = table->samplers[i].last;
    }
    source_note_once(table->layout.feed.source, "line %llu has only empty cells; such rows %s",
                     table->first_empty, holds ? "hold the value before" : "are passed over");
    table->empty_rows = holds ? table->empty_rows - 1 : 0;
    return holds;
}

static bool take_pick(table_t *table, size_t column, int32_t *sample)
{
    const layout_t *const layout = &table->layout;
    source_t *const source = layout->feed.source;
    const pick_t *const pick = &table->step.picks[column];
    const field_t *const model = layout->places[column].model;
    const spot_t spot = {table->step.line, pick->text};
    double value = 0;
    const char *const fault =
        pick->field == NULL ? pick->fault
                            : values_read(&table->values[column], layout, pick->field, &value);
    if (fault != NULL || pick->field == NULL) {
        return sampler_bad(&table->samplers[column], source, spot, fault, sample);
    }
    if (!layout->has_header && layout->places[column].way != ACROSS && model != NULL &&
        (pick->field->lead != model->lead || !span_equal(pick->field->after, model->after))) {
        source_note_once(source,
                         "line %llu has other words around its value, and is read all the same; "
                         "--match keeps one kind of line",
                         spot.number);
    }
    if (!layout->feed.is_whole) {
        mixing_add(&table->mixing[column], &layout->row, pick->field);
        if (table->mixing[column].rows % MIXING_CHECKED_EVERY == 0 &&
            !values_check_mixing(&table->values[column], layout, &table->mixing[column])) {
            return false;
        }
    }
    return sampler_value(&table->samplers[column], source, spot, value, sample);
}

/* A log may spread a row over several lines. If a column comes again before the row is full, the
 * others are missing, and the line is left for the next row. Returns the columns that are dealt
 * with now; `is_spoilt` is set if one of them has no sample. */
static unsigned fill_row(table_t *table, unsigned filled, int32_t *row, bool *is_spoilt)
{
    unsigned met = 0;
    for (size_t i = 0; i < table->layout.count; i++) {
        met |= (unsigned)pick_is_met(&table->step.picks[i]) << i;
    }
    table->has_step = (met & filled) != 0;
    met = table->has_step ? ((1U << table->layout.count) - 1) & ~filled : met;
    for (size_t i = 0; i < table->layout.count; i++) {
        if (met >> i & 1) {
            *is_spoilt |=
                table->has_step
                    ? !sampler_bad(&table->samplers[i], table->layout.feed.source,
                                   (spot_t){table->step.line, span_of(table->columns->at[i].name)},
                                   "is missing from the row before", &row[i])
                    : !take_pick(table, i, &row[i]);
        }
    }
    return filled | met;
}

bool table_next(table_t *table, int32_t *row)
{
    source_t *const source = table->layout.feed.source;
    unsigned filled = 0;
    bool is_spoilt = false;
    while (!source_failed(source) && find_step(table)) {
        if (filled == 0 && table->empty_rows != 0 && hold_empty_row(table, row)) {
            return true;
        }
        filled = fill_row(table, filled, row, &is_spoilt);
        if (filled + 1 == 1U << table->layout.count) {
            if (!is_spoilt) {
                return true;
            }
            filled = 0;
            is_spoilt = false;
        }
    }
    if (filled != 0 && !source_failed(source)) {
        source_note(source, "it ends within a row, which is left out");
    }
    if (table->others > OTHER_LINES_NAMED) {
        source_note(source, "%llu lines in all were passed over", table->others);
    }
    for (size_t i = 0; i < table->layout.count; i++) {
        values_check_mixing(&table->values[i], &table->layout, &table->mixing[i]);
        sampler_end(&table->samplers[i], source);
    }
    return false;
}

void table_close(table_t *table)
{
    for (size_t i = 0; i < table->layout.labelled_count; i++) {
        row_free(table->layout.labelled[i]);
        free(table->layout.labelled[i]);
    }
    free(table->mixing);
    top_free(&table->layout);
    row_free(&table->walk.ahead);
    row_free(&table->layout.row);
    row_free(&table->layout.typical);
    feed_close(&table->layout.feed);
}
