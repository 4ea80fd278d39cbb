/* Whether a comma or a blank cuts the lines or lies inside a number, by the first rows. */
#include "table.h"

enum {
    EVIDENCE_LINES = 100,
    ENOUGH_LINES = 8,
    SURE_LINES = 64, /* a tenth of decimals start with 0, so that 1 file in 850 has none in these */
    WIDE_RANGE = 100,
    CUT_LINES = 2 /* the first and the last */
};

cuts_t try_cutting(table_t *table, char mark)
{
    row_t *const row = &table->row;
    const line_t *const line = &row->line;
    cuts_t cuts = {.only_pairs = true};
    trend_t left = {0};
    trend_t right = {0};
    size_t lines = 0;
    bool has_heading = false;
    bool names_apart = false; /* "Temperature, C" is more likely one name than two */
    for (table_rewind(table); lines < EVIDENCE_LINES && table_next(table, ANY_LINE);) {
        row_scan(row, line->text, mark);
        const field_t *const fields = row->fields;
        if (!line->is_comment && row->cells.filled > 1 && row->numbers != 0 &&
            fields[0].kind == FIELD_NUMBER && fields[0].plain && fields[0].cell == 0) {
            if (left.count == 0) {
                cuts.line = line->number;
                memcpy(cuts.text, row->start, sizeof cuts.text);
            }
            cuts.only_pairs = cuts.only_pairs && row->cells.count == 2 && row->numbers == 2 &&
                              strchr(line->text, '\t') == NULL && !span_has(fields[1].text, ' ');
            cuts.width = row->cells.count;
            trend_add(&left, field_value(&fields[0]));
            if (row->numbers == 2 && fields[1].kind == FIELD_NUMBER) {
                trend_add(&right, field_value(&fields[1]));
            }
        } else if (left.count == 0 && row->word_led &&
                   (!line->is_comment || (!has_heading && row->cells.count == 2))) {
            has_heading = !line->is_comment;
            cuts.names = row->cells.count;
            names_apart = strstr(line->text, ", ") == NULL;
        }
        lines += left.count != 0 && !line->is_comment && row->numbers != 0 && !row->word_led;
    }
    const recording_options_t *const options = &table->source->options;
    const bool named = (cuts.names == cuts.width && names_apart) ||
                       (options->column != NULL && strcmp(options->column, "2") == 0) ||
                       (options->columns != NULL && strchr(options->columns, ',') != NULL) ||
                       (options->learned != NULL && options->learned->count > 1);
    cuts.shows_columns =
        left.count != 0 && 10 * left.count >= 9 * lines &&
        (trends_show_time(&left, &right) || (named && lines <= left.count + CUT_LINES));
    return cuts;
}

/* The start of the digits before a comma that could be a decimal mark; NULL if it could not. */
static const char *whole_part(const char *line, const char *comma)
{
    const char *start = comma;
    while (start > line && is_digit(start[-1])) {
        start--;
    }
    const size_t decimals = strspn(comma + 1, DIGITS);
    const bool inside =
        start > line && (is_letter(start[-1]) || is_one_of(start[-1], ".,_") ||
                         (start > line + 1 && is_one_of(start[-1], ":/-") && is_digit(start[-2])));
    return start == comma || inside || decimals == 0 || is_one_of(comma[1 + decimals], ".,:")
               ? NULL
               : start;
}

typedef struct {
    range_t digits; /* after a comma */
    range_t wholes; /* before it */
    bool zero_led;
    range_t patterns; /* hashes of how many digits follow each comma of a line */
} fractions_t;

/* False if some comma of the line is no decimal mark. */
static bool add_fractions(fractions_t *fractions, const char *line)
{
    uint32_t pattern = 0;
    for (const char *comma = strchr(line, ','); comma != NULL; comma = strchr(comma + 1, ',')) {
        const char *const whole = whole_part(line, comma);
        if (whole == NULL) {
            return false;
        }
        range_add(&fractions->digits, (double)strspn(comma + 1, DIGITS));
        pattern = hash_step(pattern, (uint32_t)strspn(comma + 1, DIGITS));
        range_add(&fractions->wholes, strtod(whole, NULL));
        fractions->zero_led = fractions->zero_led || comma[1] == '0';
    }
    range_add(&fractions->patterns, pattern);
    return true;
}

commas_t judge_commas(table_t *table)
{
    row_t *const row = &table->row;
    const line_t *const line = &row->line;
    commas_t commas = {.look = NO_EVIDENCE};
    size_t blank_names = 0;
    fractions_t fractions = {0};
    size_t lines = 0;
    size_t whole_numbers = 0;
    size_t names = 0;
    for (table_rewind(table); lines < EVIDENCE_LINES && table_next(table, ANY_LINE);) {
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
            commas.line = line->number;
            memcpy(commas.text, row->start, sizeof commas.text);
            row_scan(row, line->text, ' ');
            commas.after_stamp = row->numbers == 1 && row->fields[0].cell != 0 && !row->word_led;
            commas.blank_header =
                blank_names == row->cells.count && strpbrk(line->text, "[>") == NULL;
        }
    }
    commas.is_mixed = fractions.digits.least != fractions.digits.most;
    if (lines >= ENOUGH_LINES &&
        (!commas.is_mixed || fractions.patterns.least == fractions.patterns.most) &&
        (fractions.digits.least == 1 || fractions.zero_led)) {
        commas.look = LIKE_DECIMALS;
    } else if (lines >= SURE_LINES && whole_numbers <= CUT_LINES && !fractions.zero_led &&
               fractions.digits.most >= 3 &&
               fractions.wholes.most - fractions.wholes.least > (double)WIDE_RANGE) {
        commas.look = UNLIKE_DECIMALS;
    }
    return commas;
}
