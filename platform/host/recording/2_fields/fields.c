/* Which name and unit belong to which value. */
#include "fields.h"

typedef struct {
    row_t *row;
    bool blank_cells; /* blanks are the delimiter, so a name may run across cells */
    bool started;     /* a word, a stamp or a number has been seen */
    bool joined;      /* the latest token joins a name to what follows */
    bool key_is_word;
    bool in_bracket;
    const char *sign; /* the latest token but for blanks, if that is a sign on its own */
    size_t cell;
    size_t name_cell;
    field_t next; /* with the words and the number that have come before it */
    uint32_t key_hash;
} scan_t;

static const span_t nothing = {"", 0};

static field_t *add_field(scan_t *scan, field_kind_t kind, span_t text)
{
    row_t *const row = scan->row;
    if (row->fields == NULL || row->count == row->room) {
        row->room = 64 + (row->count > row->cells.count ? 2 * row->count : row->cells.count);
        row->fields = allocate(row->fields, row->room * sizeof *row->fields);
    }
    field_t *const field = &row->fields[row->count++];
    const char *const cell = row->cells.at[scan->cell];
    const bool has_sign = scan->sign != NULL && kind == FIELD_NUMBER && numeral_sign(text.at) == 0;
    *field = scan->next;
    field->kind = kind;
    field->cell = scan->cell;
    field->text = text;
    field->loose_sign = (char)(!has_sign ? '\0' : (*scan->sign == '+' ? '+' : '-'));
    field->sign_opens_cell = has_sign && scan->sign == cell;
    field->plain = (text.at == cell || field->sign_opens_cell) && text.at[text.length] == '\0';
    field->labelled = scan->joined && scan->key_is_word;
    field->in_prose = !field->labelled && field->name.length != 0 && field->name.at >= cell;
    field->under_label = row->labels != 0;
    row->loose_signs += has_sign;
    row->has_free_number |= kind == FIELD_NUMBER && !field->in_prose;
    scan->sign = NULL;
    scan->joined = false;
    if (kind != FIELD_TEXT) {
        row->values++;
        row->numbers += kind == FIELD_NUMBER;
        scan->next.lead -= field->labelled ? scan->key_hash : 0;
        scan->next.name = scan->next.key = nothing;
        scan->next.before = text;
    }
    return field;
}

/* Past blanks, and the given characters, to where the next token starts. */
static const char *skip_over(const scan_t *scan, const char *at, const char *set)
{
    while (*at == ' ' || is_one_of(*at, set) ||
           (*at == '\0' && scan->blank_cells && at < scan->row->cells.end)) {
        at++;
    }
    return at;
}

static bool is_joined(const scan_t *scan, const char *end)
{
    return token_join(skip_over(scan, end, "\"')]+-%")) != 0;
}

/* Words that change from line to line of one signal. */
static bool is_no_tag(span_t word)
{
    return span_is_among(word, "|mon|tue|wed|thu|fri|sat|sun|monday|tuesday|wednesday|thursday|"
                               "friday|saturday|sunday|true|false|on|off|high|low|yes|no|");
}

static void extend_name(scan_t *scan, span_t word, bool is_word)
{
    const char *const end = word.at + word.length;
    if (scan->next.name.length == 0 || (!scan->blank_cells && scan->name_cell != scan->cell)) {
        scan->next.name = scan->next.key = word;
        scan->in_bracket = false;
    }
    scan->next.name = span_between(scan->next.name.at, end);
    scan->name_cell = scan->cell;
    scan->joined = false;
    if (scan->in_bracket) { /* a unit or an index is part of the key before it */
        scan->next.key = span_between(scan->next.key.at, end);
    } else {
        scan->next.key = word;
        scan->key_is_word = is_word;
        scan->key_hash = 0;
    }
    const uint32_t hash = !is_word || is_no_tag(word) ? 0 : span_hash(word);
    scan->key_hash += hash;
    scan->next.lead += hash;
}

static void take_word(scan_t *scan, span_t word)
{
    row_t *const row = scan->row;
    const char *const end = word.at + word.length;
    const bool is_label = is_joined(scan, end);
    if (!is_label && means_missing(word)) {
        add_field(scan, FIELD_MISSING, word);
        return;
    }
    row->has_word = true;
    row->word_led = row->word_led || (!scan->started && scan->cell == 0);
    field_t *const last = row->count != 0 ? &row->fields[row->count - 1] : NULL;
    if (!is_label && last != NULL && last->after.length == 0 &&
        (scan->next.name.length == 0 || last->kind == FIELD_TEXT)) {
        last->after = word;
        if (last->cell == scan->cell && last->unit.length == 0 && *end == '\0') {
            last->unit = word;
            if (!scan->blank_cells && last->kind == FIELD_NUMBER) {
                return;
            }
        }
    }
    if (scan->joined && !is_label) {
        add_field(scan, FIELD_TEXT, word);
    } else if (scan->joined && !scan->blank_cells && scan->name_cell != scan->cell) {
        add_field(scan, FIELD_MISSING, nothing);
    }
    extend_name(scan, word, true);
}

/* "[12.345]" or "(310 ms)" ahead of all values, unless they too are in brackets. */
static bool is_bracketed_stamp(const scan_t *scan, const token_t *token)
{
    if (!scan->in_bracket || scan->row->values != 0 || scan->joined) {
        return false;
    }
    const char *const close = skip_over(scan, token->end, "mus");
    if (!is_one_of(*close, ")]")) {
        return false;
    }
    const char *const next = skip_over(scan, close + 1, "");
    return next < scan->row->cells.end && !(is_one_of(*next, "([") && is_digit(next[1]));
}

static void take_number(scan_t *scan, const token_t *token)
{
    const span_t whole = span_between(token->text.at, token->end);
    const char *const next = skip_over(scan, token->end, scan->in_bracket ? ")]" : "");
    const bool attached_index = scan->in_bracket && scan->next.name.length != 0 &&
                                scan->next.name.at + scan->next.name.length + 1 == whole.at;
    if (token_join(next) != 0 && token->unit.length != 0 && !scan->in_bracket && !scan->joined) {
        take_word(scan, whole); /* "3V3=3.29" */
    } else if (token_join(next) != 0 && !scan->joined &&
               (attached_index ||
                (!scan->in_bracket &&
                 (scan->next.name.length != 0 || !is_digit(next[1 + numeral_sign(next + 1)]))))) {
        extend_name(scan, whole, attached_index); /* "adc[2]=5", "Sensor 2: 5" */
        scan->next.before = whole;
    } else if (is_bracketed_stamp(scan, token)) {
        scan->next.before = whole;
        scan->next.name = scan->next.key = nothing;
    } else {
        field_t *const field = add_field(scan, FIELD_NUMBER, token->text);
        field->numeral = token->numeral;
        field->unit = token->unit;
    }
}

static void take_token(scan_t *scan, const token_t *token)
{
    switch (token->kind) {
    case TOKEN_SIGN:
        return;
    case TOKEN_OTHER:
        if (is_one_of(*token->text.at, "()[]")) {
            scan->in_bracket = is_one_of(*token->text.at, "([");
        }
        return;
    case TOKEN_JOIN:
        scan->in_bracket = false;
        if (scan->next.name.length != 0 && !scan->joined) {
            scan->joined = true;
            scan->row->labels += scan->key_is_word ? span_hash_letters(scan->next.key) | 1 : 0;
        }
        return;
    case TOKEN_WORD:
        take_word(scan, span_between(token->text.at, token->end));
        break;
    case TOKEN_STAMP:
        scan->next.name = scan->next.key = nothing;
        scan->joined = false;
        break;
    default:
        take_number(scan, token);
    }
    scan->started = true;
}

/* A rule of dashes is no sign. */
static void follow_sign(scan_t *scan, const token_t *token)
{
    const char *const at = token->text.at;
    if (*at != ' ') {
        const bool alone = at == scan->row->cells.text || !is_one_of(at[-1], "+-<");
        scan->sign = token->kind == TOKEN_SIGN && alone ? at : NULL;
    }
}

static void scan_cell(scan_t *scan, const char *cell)
{
    token_t token;
    const span_t whole = span_of(cell);
    scan->sign = scan->blank_cells ? scan->sign : NULL;
    /* Between blanks, a number may belong to a name or a stamp, and "5," ends in a separator. */
    if (numeral_read(whole, &token.numeral) &&
        !(scan->blank_cells && (scan->in_bracket || cell[whole.length - 1] == ',' ||
                                is_joined(scan, cell + whole.length)))) {
        add_field(scan, FIELD_NUMBER, whole)->numeral = token.numeral;
        scan->started = true;
        return;
    }
    if (cell_is_error(cell) && cell[1 + strspn(cell + 1, "0123456789.")] != '\0') {
        scan->started = true;
        return;
    }
    for (const char *at = cell; *at != '\0'; at = token.end) {
        token_read(&token, at);
        take_token(scan, &token);
        follow_sign(scan, &token);
    }
}

void row_scan(row_t *row, const char *line, char delimiter)
{
    scan_t scan = {
        .row = row,
        .blank_cells = delimiter == ' ',
        .next = {
            .name = nothing, .key = nothing, .unit = nothing, .after = nothing, .before = nothing}};
    cells_split(&row->cells, line, delimiter);
    row->count = row->numbers = row->values = row->loose_signs = row->labels = 0;
    row->start[0] = '\0';
    strncat(row->start, line, sizeof row->start - 1);
    row->has_word = row->has_free_number = row->word_led = false;
    for (; scan.cell < row->cells.count; scan.cell++) {
        scan_cell(&scan, row->cells.at[scan.cell]);
        if (scan.cell == 0 && (!scan.started || row->word_led)) { /* a rule of dashes is a word */
            const cell_kind_t kind = cell_kind(row->cells.at[0]);
            row->word_led = kind == CELL_WORD || (row->word_led && row->labels != 0);
        }
    }
    if (scan.joined) {
        scan.cell--;
        add_field(&scan, FIELD_MISSING, nothing);
    }
}

const field_t *row_in_cell(const row_t *row, size_t cell, size_t *count)
{
    size_t low = 0;
    for (size_t high = row->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (row->fields[middle].cell < cell) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const field_t *first = NULL;
    for (*count = 0; low < row->count && row->fields[low].cell == cell; low++) {
        if (row->fields[low].kind != FIELD_TEXT && ++*count == 1) {
            first = &row->fields[low];
        }
    }
    return first;
}

const field_t *row_value(const row_t *row, const field_t *from, size_t index)
{
    for (size_t i = from == NULL ? 0 : (size_t)(from - row->fields); i < row->count; i++) {
        if (row->fields[i].kind != FIELD_TEXT && index-- == 0) {
            return &row->fields[i];
        }
    }
    return NULL;
}
