/* Which lines matter, and how they are gone through more than once. */
#include "table.h"

enum {
    MOST_EXTRA = 1000, /* comments, and novel lines, that are held beyond the lookahead */
    LEAST_MARKED = 8,
    ALL_POLLED = 10000,
    POLL_STRIDE = 61 /* a prime, which lines that take turns do not keep step with */
};

static size_t mark_length(const char *text)
{
    const char *const start = text + strspn(text, " \t");
    const bool marked = *start == '#' || *start == '%' || strncmp(start, "//", 2) == 0 ||
                        strncmp(start, "```", 3) == 0;
    return marked ? (size_t)(start - text) + strspn(start, "#%/` ") : 0;
}

/* A spreadsheet's error is a bad value, not a comment. At the very top, though, "#####" is a
 * banner. */
static bool is_bad_value(const char *text, bool at_top)
{
    const char *const start = text + strspn(text, " \t");
    return cell_is_error(start) && (!at_top || strpbrk(start, "/!?") != NULL);
}

/* For what follows a mark. "#DIV/0!" does not. */
static bool looks_like_data(const char *text)
{
    const char *const digit = strpbrk(text, DIGITS);
    return digit != NULL && strchr(text, '!') == NULL &&
           (digit <= text + 1 || text[-1] != ' ' || strpbrk(text, ",;\t|:=") != NULL);
}

/* Fills in the rest of a line that was just read. False if it is to be left out. */
static bool admit(table_t *table, line_t *line)
{
    const recording_options_t *const options = &table->source->options;
    const char *const text = line->text;
    const bool at_top = line->rank == 0;
    if (line->number <= options->skip_lines || line->is_rest) {
        return line->number > options->skip_lines && !line->is_comment;
    }
    /* Tabs alone are a row of empty cells, once the table has begun. */
    if (!line->noisy && text[strspn(text, at_top ? " \t" : " ")] == '\0') {
        line->after_blank = !at_top;
        return false;
    }
    if (at_top && strncmp(text, "sep=", 4) == 0 && strlen(text) == 5) {
        table->delimiter = (char)(options->delimiter != 0 ? options->delimiter : text[4]);
        return false;
    }
    const bool matches = options->match == NULL || strstr(text, options->match) != NULL;
    const size_t mark = is_alphanumeric(*text) ? 0 : mark_length(text);
    const bool commented = mark != 0 && !table->marks_are_data && !is_bad_value(text, at_top);
    line->text += commented || table->marks_are_data ? mark : 0;
    line->is_comment = commented || !matches;
    line->novel = starts_anew(&table->recent, text + mark);
    line->marked = mark != 0 && matches;
    line->marked_row = line->marked && !line->novel && looks_like_data(text + mark);
    line->rank += !line->is_comment;
    return matches || at_top;
}

static const line_t *next_from_source(table_t *table)
{
    table->lines.line.after_blank = false;
    while (lines_next(&table->lines, table->source)) {
        if (admit(table, &table->lines.line)) {
            return &table->lines.line;
        }
    }
    return NULL;
}

line_t *line_copy(const line_t *line)
{
    line_t *const copy = allocate(NULL, sizeof *copy + strlen(line->text) + 1);
    *copy = *line;
    copy->text = memcpy(copy + 1, line->text, strlen(line->text) + 1);
    return copy;
}

static line_t *hold(table_t *table, const line_t *line)
{
    line_t *const copy = line_copy(line);
    *(table->held != NULL ? &table->last_held->next : &table->held) = copy;
    return table->last_held = copy;
}

static void drop_first_held(table_t *table)
{
    line_t *const first = table->held;
    table->held = first->next;
    table->given = NULL;
    free(first);
}

/* Comments and novel lines do not use up the lookahead, so that it reaches past a preamble. */
static void hold_lookahead(table_t *table, size_t wanted)
{
    const size_t most_novel = 10 * wanted < MOST_EXTRA ? 10 * wanted : MOST_EXTRA;
    size_t room = wanted + 4UL * MOST_EXTRA;
    size_t rows = 0;
    size_t novel = 0;
    size_t comments = 0;
    size_t marked_rows = 0;
    const line_t *line = NULL;
    while (rows < wanted && marked_rows < most_novel && (line = next_from_source(table)) != NULL) {
        if (line->is_comment) {
            marked_rows += line->marked_row && rows < wanted / 8 + 1;
            if (comments++ >= 2UL * MOST_EXTRA && marked_rows == 0) {
                continue;
            }
        } else if (!line->novel || novel++ >= most_novel) {
            rows++;
        }
        if ((hold(table, line)->goes_on && !line->is_comment) || room-- == 0) {
            return;
        }
    }
    table->is_whole = line == NULL;
}

/* Comments are the data if they are nearly all that has numbers, and no table follows them. */
static void take_first_look(table_t *table)
{
    const line_t *const line = &table->row.line;
    count_t noisy = 0;
    count_t clean = 0;
    count_t marked = 0;
    count_t prose = 0;
    count_t plain = 0;
    bool table_follows = false;
    while (noisy <= clean + MOST_EXTRA && table_next(table, ANY_LINE)) {
        if (line->noisy) {
            noisy++;
        } else if (line->marked_row) {
            marked += LINE_WEIGHT;
            table_follows = false;
            clean++;
        } else if (!is_digit(*line->text) && strpbrk(line->text, DIGITS) == NULL) {
            continue;
        } else if (line->is_comment) {
            prose += line->marked && !line->novel;
        } else {
            plain += line->novel ? 1 : LINE_WEIGHT;
            table_follows = table_follows || !line->novel || (marked == 0 && prose != 0);
            clean++;
        }
    }
    if (noisy > clean) {
        give_up(table->source, "has NUL bytes, so it is not text; --raw reads raw integers");
    }
    marked += plain < LINE_WEIGHT && prose >= LEAST_MARKED ? prose * LINE_WEIGHT : 0;
    table->marks_are_data = marked > 8 * plain && !table_follows &&
                            (plain == 0 || marked >= 1ULL * LEAST_MARKED * LINE_WEIGHT);
}

/* JSON opens with a brace or a bracket. If it is nested, it opens another before that is closed.
 * Named values in it may still be read as a log's are, so this only explains a failure. */
static void look_for_nested_json(table_t *table)
{
    int depth = 0;
    for (table_rewind(table); depth < 2 && table_next(table, ANY_LINE);) {
        for (const char *at = table->row.line.text; *at != '\0' && depth < 2; at++) {
            depth += is_one_of(*at, "{[") - is_one_of(*at, "}]");
            if (depth <= 0 && *at != ' ') {
                return;
            }
        }
    }
    if (depth == 2) {
        table->source->cause = "nested JSON is not read; save it as CSV, or as one flat object a "
                               "line. Taken as plain text: ";
    }
}

void table_open(table_t *table)
{
    table->delimiter = table->source->options.delimiter;
    table->is_whole = table->source->io.rewind != NULL;
    lines_open(&table->lines, table->source);
    if (!table->is_whole) {
        hold_lookahead(table, table->source->options.lookahead);
    }
    take_first_look(table);
    look_for_nested_json(table);
    count_t rank = 0;
    for (line_t *line = table->held; line != NULL && table->marks_are_data; line = line->next) {
        line->is_comment = line->is_comment && !line->marked;
        line->text += line->marked ? mark_length(line->text) : 0;
        line->rank = table->lines.line.rank = rank += !line->is_comment;
    }
}

void table_close(table_t *table)
{
    while (table->held != NULL) {
        drop_first_held(table);
    }
    for (size_t i = 0; i < MOST_ABOVE; i++) {
        free(table->above[i]);
        free(i < MOST_COMMENTS ? table->comments[i] : NULL);
    }
    free(table->row.fields);
    free(table->typical.fields);
}

void table_rewind(table_t *table)
{
    table->given = NULL;
    if (source_rewind(table->source)) {
        lines_open(&table->lines, table->source);
        table->recent = (recent_t){0};
    }
}

static const line_t *next_line(table_t *table)
{
    if (table->reading && table->given != NULL) {
        drop_first_held(table);
    }
    line_t *const next = table->given != NULL ? table->given->next : table->held;
    if (next != NULL) {
        return table->given = next;
    }
    return table->reading || table->source->io.rewind != NULL ? next_from_source(table) : NULL;
}

bool table_next(table_t *table, wanted_t wanted)
{
    for (const line_t *line = NULL; (line = next_line(table)) != NULL;) {
        if (wanted == ANY_LINE ||
            !(line->is_comment || (wanted == CLEAN_LINE && (line->noisy || line->is_rest)))) {
            table->row.line = *line;
            return true;
        }
    }
    return false;
}

bool table_next_row(table_t *table, wanted_t wanted)
{
    const bool found = table_next(table, wanted);
    if (found) {
        row_scan(&table->row, table->row.line.text, table->delimiter);
    }
    return found;
}

const line_t *table_peek(table_t *table, const line_t *after)
{
    after = after != NULL ? after : table->given;
    const line_t *const next = after != NULL ? after->next : table->held;
    const line_t *const fresh = next == NULL ? next_from_source(table) : NULL;
    return fresh != NULL ? hold(table, fresh) : next;
}

count_t table_poll(table_t *table)
{
    const line_t *const line = &table->row.line;
    while (table_next(table, CLEAN_LINE)) {
        const count_t stride = line->rank > ALL_POLLED ? POLL_STRIDE : 1;
        if (line->rank % stride == 0) {
            return stride * (line->novel ? 1 : LINE_WEIGHT);
        }
    }
    return 0;
}
