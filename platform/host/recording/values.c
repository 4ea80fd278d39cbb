#include "values.h"

#include <math.h>

#include "naming.h"
#include "rate.h"
#include "vocabulary.h"
#include "walk.h"

typedef struct {
    extent_t first[DECIMAL_MARKS]; /* within the lookahead */
    extent_t all[DECIMAL_MARKS];
    mixing_t mixing;
    unsigned long long doubtful_line;
    char doubtful[41]; /* the first value like "1,234" */
    bool commas_beside;
} findings_t;

static bool is_doubtful(const numeral_t *numeral)
{
    return numeral->reads[POINT] && numeral->reads[COMMA] &&
           numeral->value[POINT] != numeral->value[COMMA];
}

/* A value that reads under only one decimal mark shows which it is. */
static void learn_decimal(values_t *values, const numeral_t *numeral)
{
    if (!values->has_decimal && numeral->reads[POINT] != numeral->reads[COMMA]) {
        values->has_decimal = true;
        values->decimal = numeral->reads[POINT] ? POINT : COMMA;
    }
}

static void add_value(values_t *values, findings_t *findings, const layout_t *layout,
                      const step_t *step, const field_t *field)
{
    const numeral_t *const numeral = &field->numeral;
    learn_decimal(values, numeral);
    if (findings->doubtful_line == 0 && is_doubtful(numeral)) {
        const cells_t *const cells = &layout->row.cells;
        findings->doubtful_line = step->line;
        name_copy(findings->doubtful, sizeof findings->doubtful, field->text);
        findings->commas_beside =
            layout->delimiter != ',' &&
            memchr(cells->text, ',', (size_t)(cells->end - cells->text)) != NULL;
    }
    const bool is_first =
        step->rank <= feed_lookahead(&layout->feed) || !source_is_file(layout->feed.source);
    for (decimal_t mark = POINT; mark < DECIMAL_MARKS; mark++) {
        if (numeral->reads[mark] && (!values->has_decimal || mark == values->decimal)) {
            extent_add(&findings->all[mark], numeral->value[mark]);
            if (is_first) {
                extent_add(&findings->first[mark], numeral->value[mark]);
            }
        }
    }
    mixing_add(&findings->mixing, &layout->row, field);
    signs_add(&values->signs, layout, field);
}

/* No value has shown the mark, and "1,234" reads under both. */
static bool settle_decimal(values_t *values, const findings_t *findings, const layout_t *layout)
{
    values->has_decimal = true;
    values->decimal = *strpbrk(findings->doubtful, ".,") == ',' ? COMMA : POINT;
    if (values->decimal == COMMA && layout->delimiter != ';') {
        return source_fail(layout->feed.source,
                           "is ambiguous: the comma in '%s' on line %llu could mark decimals or "
                           "thousands; say --decimal comma or --decimal point",
                           findings->doubtful, findings->doubtful_line);
    }
    if (values->decimal == POINT && (layout->delimiter == ';' || findings->commas_beside)) {
        source_note(layout->feed.source,
                    "taking the point in '%s' for a decimal point; if it marks thousands, say "
                    "--decimal comma",
                    findings->doubtful);
    }
    return true;
}

static unsigned find_channel_fields(layout_t *layout, const row_t *typical)
{
    const cells_t *const header = layout_split_header(layout);
    unsigned fields = 0;
    for (size_t i = 0; i < typical->count && i < MOST_TAG_FIELDS; i++) {
        fields |= (unsigned)names_a_channel(field_title(&typical->fields[i], header)) << i;
    }
    return fields;
}

bool values_check_mixing(const values_t *values, const layout_t *layout, const mixing_t *mixing)
{
    const place_t *const place = values->place;
    const mixed_t mixed =
        place->way == ACROSS ? MIXED_NOT : mixing_verdict(mixing, values->channel_fields);
    if (mixed == MIXED_NOT) {
        if (mixing_untagged(mixing) > 1) {
            source_note_once(layout->feed.source,
                             "the values look like %zu channels that take turns, but nothing tells "
                             "them apart, and all are read as one",
                             mixing_untagged(mixing));
        }
        return true;
    }
    if ((place->is_given && place->way == BY_CELL) ||
        (mixed == MIXED_PERHAPS && layout->has_header)) {
        source_note_once(layout->feed.source,
                         "the rows seem to be of several channels, and all are "
                         "read as one; %s",
                         "--match keeps one kind of line");
        return true;
    }
    return source_fail(
        layout->feed.source,
        "is ambiguous: its lines seem to be of several channels that take turns; give "
        "--column the name of one, or --match its text%s",
        place->way == BY_CELL ? "; --column with a number reads them all" : "");
}

/* In a log, nobody chose between the lines that are read and as common ones that are not. */
static bool check_rivals(const layout_t *layout, const place_t *place, bool others_are_common)
{
    const bool has_label = place->model != NULL && place->model->labelled;
    return place->is_named || place->way == BY_CELL || place->way == ACROSS || !layout->has_rival ||
           !others_are_common ||
           source_fail(layout->feed.source,
                       "is ambiguous: it has several kinds of line with numbers; give --column a "
                       "name%s%.*s%s, or --match the text of one kind",
                       has_label ? " such as '" : "",
                       QUOTED(has_label ? place->model->key : span_of("")), has_label ? "'" : "");
}

/* A time has decimals more often than thousands. */
static double time_of_row(const layout_t *layout)
{
    if (layout->clock_unit == 0) {
        return layout->places[0].way != ACROSS ? rate_time_of_day(&layout->row) : NAN;
    }
    const line_t line = {.marked = layout->shape.marked};
    const field_t *const field = pick_value(layout, &layout->clock, &line, &layout->row).field;
    if (field == NULL) {
        return NAN;
    }
    const bool has_comma = memchr(field->text.at, ',', field->text.length) != NULL;
    return layout->clock_unit * (has_comma && field->numeral.reads[COMMA]
                                     ? field->numeral.value[COMMA]
                                     : numeral_value(&field->numeral));
}

bool values_survey(values_t *values, layout_t *layout, double *rate)
{
    const recording_options_t *const options = layout->feed.options;
    findings_t findings[MAX_COLUMNS] = {0};
    rate_t times = {0};
    walk_t walk = {0};
    unsigned long long others = 0; /* lines with numbers that are passed over */
    for (size_t i = 0; i < layout->count; i++) {
        const place_t *const place = &layout->places[i];
        values[i] = (values_t){.place = place,
                               .has_decimal = options->decimal != 0,
                               .decimal = options->decimal == ',' ? COMMA : POINT,
                               .signs.place = place,
                               .channel_fields = find_channel_fields(layout, place->typical)};
    }
    feed_survey(&layout->feed);
    for (step_t step; walk_next(&walk, layout, &step);) {
        for (size_t i = 0; i < layout->count && step.kind == STEP_PICKS; i++) {
            if (step.picks[i].field != NULL) {
                add_value(&values[i], &findings[i], layout, &step, step.picks[i].field);
            }
        }
        if (step.kind == STEP_PICKS && pick_is_met(&step.picks[0]) && times.count < MOST_TICKS) {
            rate_add(&times, time_of_row(layout));
        }
        others += step.kind == STEP_OTHER && layout->row.numbers != 0;
    }
    *rate = rate_estimate(&times);
    for (findings_t *found = findings; found < findings + layout->count; found++, values++) {
        if (source_failed(layout->feed.source) ||
            !check_rivals(layout, values->place, 4 * others >= found->mixing.rows) ||
            !values_check_mixing(values, layout, &found->mixing) ||
            (!values->has_decimal && found->doubtful_line != 0 &&
             !settle_decimal(values, found, layout))) {
            return false;
        }
        signs_note(&values->signs, layout);
        values->scale = scale_for(&found->first[values->decimal], &found->all[values->decimal],
                                  options->missing == MISSING_STOP);
    }
    return true;
}

const char *values_read(values_t *values, const layout_t *layout, const field_t *field,
                        double *value)
{
    learn_decimal(values, &field->numeral);
    if (!values->has_decimal && is_doubtful(&field->numeral)) {
        if (memchr(field->text.at, '.', field->text.length) == NULL) {
            return "has a comma that could mark decimals or thousands (see --decimal)";
        }
        values->has_decimal = true;
    }
    *value = field->numeral.value[values->decimal];
    return field->numeral.reads[values->decimal]
               ? signs_apply(&values->signs, layout, field, value)
               : "has another decimal mark than the values before";
}
