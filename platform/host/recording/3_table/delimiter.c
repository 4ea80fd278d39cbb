/* What cuts a table's lines into cells. */
#include "table.h"

/* In the order in which they win a tie. */
enum { TAB, SEMICOLON, COMMAS, BAR, BLANKS, UNCUT, CANDIDATES };
static const char candidates[CANDIDATES] = {'\t', ';', ',', '|', ' ', NO_DELIMITER};

/* How well a delimiter explains a line. */
enum {
    CROWDED = 1,   /* no cell is a plain number, and some have several */
    HAS_VALUE = 2, /* the same, but with one at most */
    UNDERCUT = 3,  /* blanks leave a likelier delimiter in a cell */
    BADLY_CUT = 4, /* a cell is only the start of a number */
    WELL_CUT = 8
};

static bool has_inner_tab(const char *line)
{
    const char *const tab = strchr(line + strspn(line, " \t"), '\t');
    return tab != NULL && tab[strspn(tab, " \t")] != '\0';
}

static unsigned worst_cut(const cells_t *cells, char delimiter)
{
    unsigned worst = WELL_CUT;
    for (size_t column = 0; column < cells->count; column++) {
        const char *const cell = cells->at[column];
        const cell_kind_t kind = cell_kind(cell);
        if (delimiter == ' ' &&
            (kind == CELL_NUMBER ? ends_in(cell, ",") : strpbrk(cell, ",;|") != NULL)) {
            return UNDERCUT;
        }
        const char *const semicolon = delimiter == ',' ? strchr(cell, ';') : NULL;
        if (semicolon != NULL && is_digit(semicolon[1 + numeral_sign(semicolon + 1)])) {
            return HAS_VALUE; /* "4,5°C;6,1%" */
        }
        worst = kind == CELL_ODD ? BADLY_CUT : worst;
    }
    return worst;
}

static unsigned score(row_t *row, const char *line, char delimiter)
{
    if (delimiter != NO_DELIMITER && strchr(line, delimiter) == NULL &&
        (delimiter != ' ' || strchr(line, '\t') == NULL)) {
        return 0;
    }
    row_scan(row, line, delimiter);
    if (delimiter == NO_DELIMITER ? ends_in(row->cells.at[0], ",") || has_inner_tab(line)
                                  : row->cells.count == 1) {
        return 0;
    }
    if (cells_of_kind(&row->cells, CELL_NUMBER) == 0) {
        for (size_t i = 1; i < row->count; i++) {
            if (row->fields[i].kind == FIELD_NUMBER &&
                row->fields[i].cell == row->fields[i - 1].cell &&
                row->fields[i - 1].kind == FIELD_NUMBER) {
                return CROWDED;
            }
        }
        return row->numbers != 0 ? HAS_VALUE : 0;
    }
    return worst_cut(&row->cells, delimiter);
}

static size_t winner(const count_t *votes, size_t count)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        best = votes[i] > votes[best] ? i : best;
    }
    return best;
}

/* Lines that may be titles or headings, such as "Pump 3", "t,Lead 0" and "51Ready", must not tip
 * the balance. They count only if they outweigh the others. */
static void count_votes(count_t *votes, table_t *table)
{
    row_t *const row = &table->row;
    count_t loose[CANDIDATES] = {0};
    count_t weight = 0;
    for (table_rewind(table); (weight = table_poll(table)) != 0;) {
        unsigned points[CANDIDATES] = {0};
        bool is_loose = row->line.novel;
        bool has_plain = false;
        for (size_t i = 0; i < CANDIDATES; i++) {
            points[i] = candidates[i] == table->source->options.decimal
                            ? 0
                            : score(row, row->line.text, candidates[i]);
            is_loose = is_loose || (i < BLANKS && points[i] != 0 && row_is_heading(row));
            has_plain = has_plain || points[i] > HAS_VALUE;
        }
        is_loose = is_loose || !has_plain;
        for (size_t i = 0; i < CANDIDATES; i++) {
            (is_loose ? loose : votes)[i] += weight * points[i];
        }
    }
    const bool loose_count = loose[winner(loose, CANDIDATES)] > votes[winner(votes, CANDIDATES)];
    for (size_t i = 0; i < CANDIDATES && loose_count; i++) {
        votes[i] += loose[i];
    }
    /* Blanks cut wherever tabs do. */
    votes[BLANKS] = 8 * votes[BLANKS] <= 9 * votes[TAB] ? 0 : votes[BLANKS];
}

#define ONE_OR_TWO "is ambiguous: '%s' on line %llu could be one number or two columns; say %s"

/* "12,5" and "12 500" are one number or two. */
static char settle_whole_lines(table_t *table, char mark, bool tied)
{
    enum { MOST_GROUPS = 4 };
    const cuts_t cuts = try_cutting(table, mark);
    if (cuts.shows_columns || cuts.width > MOST_GROUPS || (cuts.width == 0 && tied)) {
        return mark;
    }
    /* For commas a single name above settles it, unless it is a greeting. */
    if (mark == ' ' ? tied
                    : (tied && cuts.names != 1) || judge_commas(table).look == UNLIKE_DECIMALS) {
        give_up(table->source, ONE_OR_TWO, cuts.text, cuts.line,
                mark == ' ' ? "--delimiter none or --delimiter space"
                            : "--delimiter none or --delimiter comma");
    }
    return NO_DELIMITER;
}

/* Commas that win the vote may be the decimal marks of "T=21,5 H=40,2". Those that lose it may cut
 * lines such as "0,21 mV" or "9:41:00<tab>487,2149", which they seem to spoil. */
static char weigh_commas(table_t *table, count_t *votes, size_t best)
{
    const cuts_t cuts = try_cutting(table, ',');
    const commas_t commas = judge_commas(table);
    if ((cuts.shows_columns && cuts.only_pairs) ||
        (best != COMMAS && commas.look == UNLIKE_DECIMALS && commas.after_stamp)) {
        return ',';
    }
    if (best == COMMAS && commas.blank_header && commas.look != UNLIKE_DECIMALS &&
        votes[BLANKS] == votes[COMMAS]) {
        return ' ';
    }
    if (best != COMMAS || commas.look != LIKE_DECIMALS || table->source->options.decimal != 0) {
        return candidates[best];
    }
    if (!commas.is_mixed && score(&table->row, commas.text, ',') == WELL_CUT) {
        give_up(table->source, ONE_OR_TWO, commas.text, commas.line,
                "--decimal comma or --delimiter comma");
    }
    votes[COMMAS] = 0;
    return candidates[winner(votes, CANDIDATES)];
}

void find_delimiter(table_t *table)
{
    if (table->delimiter != 0) {
        return;
    }
    count_t votes[CANDIDATES] = {0};
    count_votes(votes, table);
    const size_t best = winner(votes, UNCUT);
    const bool is_in_numbers = best == COMMAS || best == BLANKS;
    table->delimiter = candidates[best];
    if (votes[best] == 0 || (votes[best] < votes[UNCUT] && !is_in_numbers)) {
        table->delimiter = NO_DELIMITER;
    } else if (votes[best] <= votes[UNCUT] && is_in_numbers) {
        table->delimiter = settle_whole_lines(table, candidates[best], votes[best] == votes[UNCUT]);
    } else if ((is_in_numbers || best == TAB) && votes[COMMAS] != 0) {
        table->delimiter = weigh_commas(table, votes, best);
    }
}
