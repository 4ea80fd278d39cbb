#include "marks.h"

#include <math.h>
#include <stdlib.h>

enum {
    EVIDENCE_LINES = 100,
    ENOUGH_LINES = 8,
    SURE_LINES = 64, /* a tenth of decimals start with 0, so that 1 file in 850 has none in these */
    WIDE_RANGE = 100,
    CUT_LINES = 2 /* the first and the last */
};

static void take_example(example_t *example, const line_t *line)
{
    if (example->line == 0) {
        example->line = line->number;
        strncat(example->text, line->text, sizeof example->text - 1);
    }
}

cuts_t marks_try_cutting(feed_t *feed, row_t *row, char mark)
{
    cuts_t cuts = {.only_pairs = true};
    size_t lines = 0;
    size_t cut = 0;
    size_t rises = 0;
    size_t changes = 0;
    size_t second_rises = 0;
    double last = -HUGE_VAL;
    double second = -HUGE_VAL;
    bool has_heading = false;
    bool names_apart = false; /* "Temperature, C" is more likely one name than two */
    feed_survey(feed);
    for (const line_t *line = NULL; lines < EVIDENCE_LINES && (line = feed_next(feed)) != NULL;) {
        row_scan(row, line->text, mark);
        if (!line->is_comment && row->cells.filled > 1 && row->numbers != 0 &&
            row->fields[0].kind == FIELD_NUMBER && row->fields[0].plain &&
            row->fields[0].cell == 0) {
            const double value = numeral_value(&row->fields[0].numeral);
            take_example(&cuts.example, line);
            cuts.only_pairs =
                cuts.only_pairs && row->cells.count == 2 && row->numbers == 2 &&
                strchr(line->text, '\t') == NULL &&
                memchr(row->fields[1].text.at, ' ', row->fields[1].text.length) == NULL;
            cuts.width = row->cells.count;
            cut++;
            rises += value > last;
            changes += value != last;
            last = value;
            if (row->numbers == 2 && row->fields[1].kind == FIELD_NUMBER) {
                second_rises += numeral_value(&row->fields[1].numeral) > second;
                second = numeral_value(&row->fields[1].numeral);
            }
        } else if (cut == 0 && row->word_led &&
                   (!line->is_comment || (!has_heading && row->cells.count == 2))) {
            has_heading = !line->is_comment;
            cuts.names = row->cells.count;
            names_apart = strstr(line->text, ", ") == NULL;
        }
        lines += cut != 0 && !line->is_comment && row->numbers != 0 && !row->word_led;
    }
    const char *const column = feed->options->column;
    /* The decimals of a ramp rise too, but only while its whole part stands still. */
    const bool time_is_second = cut / 2 >= ENOUGH_LINES && second_rises == cut && 2 * changes > cut;
    const bool counts_up = (cut >= ENOUGH_LINES && cut - rises <= cut / 32) || time_is_second;
    const bool named =
        (cuts.names == cuts.width && names_apart) || (column != NULL && strcmp(column, "2") == 0);
    cuts.show_columns =
        cut != 0 && 10 * cut >= 9 * lines && (counts_up || (named && lines <= cut + CUT_LINES));
    return cuts;
}

/* The start of the digits before a comma that could be a decimal mark; NULL if it could not. */
static const char *whole_part(const char *line, const char *comma)
{
    const char *start = comma;
    while (start > line && is_digit(start[-1])) {
        start--;
    }
    const size_t decimals = strspn(comma + 1, "0123456789");
    const bool inside =
        start > line && (is_letter(start[-1]) || is_one_of(start[-1], ".,_") ||
                         (start > line + 1 && is_one_of(start[-1], ":/-") && is_digit(start[-2])));
    return start == comma || inside || decimals == 0 || is_one_of(comma[1 + decimals], ".,:")
               ? NULL
               : start;
}

typedef struct {
    size_t shortest;
    size_t longest;
    bool zero_led;
    double least;
    double most;
} fractions_t;

/* False if some comma of the line is no decimal mark. */
static bool add_fractions(fractions_t *fractions, const char *line)
{
    for (const char *comma = strchr(line, ','); comma != NULL; comma = strchr(comma + 1, ',')) {
        const char *const whole = whole_part(line, comma);
        const size_t decimals = strspn(comma + 1, "0123456789");
        if (whole == NULL) {
            return false;
        }
        fractions->shortest = decimals < fractions->shortest ? decimals : fractions->shortest;
        fractions->longest = decimals > fractions->longest ? decimals : fractions->longest;
        fractions->zero_led = fractions->zero_led || comma[1] == '0';
        fractions->least = fmin(fractions->least, strtod(whole, NULL));
        fractions->most = fmax(fractions->most, strtod(whole, NULL));
    }
    return true;
}

commas_t marks_judge_commas(feed_t *feed, row_t *row)
{
    commas_t commas = {.look = NO_EVIDENCE};
    size_t blank_names = 0;
    fractions_t fractions = {SIZE_MAX, 0, false, HUGE_VAL, -HUGE_VAL};
    size_t lines = 0;
    size_t whole_numbers = 0;
    size_t names = 0;
    feed_survey(feed);
    for (const line_t *line = NULL; lines < EVIDENCE_LINES && (line = feed_next(feed)) != NULL;) {
        row_scan(row, line->text, ',');
        const bool is_cut = row->cells.count > 1;
        if (line->is_comment || !is_cut || (line->novel && lines == 0)) {
            names =
                lines == 0 && row->labels == 0 && row_is_heading(row) ? row->cells.count : names;
            whole_numbers += !line->is_comment && !row->word_led && row->numbers != 0;
            if (lines == 0 && !is_cut && row->word_led && !line->is_comment) {
                row_scan(row, line->text, ' ');
                blank_names = row_is_heading(row) ? row->cells.count : 0;
            }
            continue;
        }
        if (!add_fractions(&fractions, line->text) || (lines == 0 && names == row->cells.count)) {
            commas.blank_header = false;
            return commas;
        }
        if (lines++ == 0) {
            take_example(&commas.example, line);
            row_scan(row, line->text, ' ');
            commas.after_stamp = row->numbers == 1 && row->fields[0].cell != 0 && !row->word_led;
            commas.blank_header =
                blank_names == row->cells.count && strpbrk(line->text, "[>") == NULL;
        }
    }
    if (lines >= ENOUGH_LINES && fractions.shortest == fractions.longest &&
        (fractions.longest == 1 || fractions.zero_led)) {
        commas.look = LIKE_DECIMALS;
    } else if (lines >= SURE_LINES && whole_numbers <= CUT_LINES && !fractions.zero_led &&
               fractions.longest >= 3 && fractions.most - fractions.least > WIDE_RANGE) {
        commas.look = UNLIKE_DECIMALS;
    }
    return commas;
}
