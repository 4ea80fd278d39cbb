#include "table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_HELD_COMMENTS = 1000, BAD_VALUES_NAMED = 5, MAX_DECIMALS = 30 };

/* The default scale leaves later values room to be 200 times as large as the first. */
#define SCALED_LIMIT 1e7

/* A spreadsheet's error is a bad value, not a comment. At the very top, though, "#####" is a
 * banner. */
static bool is_comment(const char *line, bool at_top)
{
    const char *start = line + strspn(line, " \t");
    const bool bad_value = cell_is_error(start) && (!at_top || strpbrk(start, "/!?") != NULL);
    return (*start == '#' && !bad_value) || *start == '%' || strncmp(start, "//", 2) == 0;
}

/* Tabs alone are a row of empty cells. */
static bool is_blank(const char *line)
{
    return line[strspn(line, " ")] == '\0';
}

static bool hold_first_lines(table_t *table, source_t *source, recording_options_t *options)
{
    const size_t wanted = options->lookahead != 0 ? options->lookahead : DEFAULT_LOOKAHEAD;
    table->held = calloc(wanted + MAX_HELD_COMMENTS, sizeof *table->held);
    size_t rows = 0;
    while (table->held != NULL && rows < wanted && lines_next(&table->lines, source)) {
        const char *text = table->lines.text;
        const bool comment = is_comment(text, rows == 0);
        if (table->lines.number <= options->skip_lines || is_blank(text) ||
            (rows == 0 && text[strspn(text, " \t")] == '\0') ||
            (comment && table->held_count - rows == MAX_HELD_COMMENTS)) {
            continue;
        }
        if (rows == 0 && strncmp(text, "sep=", 4) == 0 && strlen(text) == 5) { /* Excel's hint */
            if (options->delimiter == 0) {
                options->delimiter = text[4];
            }
            continue;
        }
        char *const copy = strdup(text);
        if (copy == NULL) {
            return source_fail(source, "cannot be read: out of memory");
        }
        table->held[table->held_count++] = (held_line_t){table->lines.number, copy, comment};
        rows += !comment;
    }
    return (rows != 0 && source->error[0] == '\0') || source_fail(source, "has no samples");
}

static bool is_whole(double value)
{
    return fabs(value - round(value)) <= 1e-13 * fabs(value);
}

static char decimal_for(const layout_t *layout, const char *cell)
{
    if (layout->decimal != 0) {
        return layout->decimal;
    }
    double value = 0;
    return cell_number(cell, '.', &value) ? '.' : ',';
}

/* The smallest power of ten that makes the first values whole, as far as SCALED_LIMIT allows. */
static void choose_scale(table_t *table)
{
    int decimals = 0;
    double largest = 0;
    for (size_t line = table->layout.first; line < table->held_count; line++) {
        row_split(&table->row, table->held[line].text, table->layout.delimiter);
        const char *cell = row_cell(&table->row, table->layout.column);
        double value = 0;
        if (!table->held[line].is_comment &&
            cell_number(cell, decimal_for(&table->layout, cell), &value) &&
            fabs(value) <= INT32_MAX) {
            largest = fmax(largest, fabs(value));
            while (decimals < MAX_DECIMALS && !is_whole(value * pow(10, decimals))) {
                decimals++;
            }
        }
    }
    table->warn_of_rounding = true;
    for (; decimals > 0 && largest * pow(10, decimals) >= SCALED_LIMIT; decimals--) {
        table->warn_of_rounding = decimals == 1;
    }
    table->scale = pow(10, decimals);
}

bool table_open(table_t *table, source_t *source, const recording_options_t *options)
{
    recording_options_t settled = *options;
    const layout_t *layout = &table->layout;
    if (options->channel != 0) {
        return source_fail(source, "is text, so --channel does not apply; --column picks a column");
    }
    if (!lines_open(&table->lines, source) || !hold_first_lines(table, source, &settled) ||
        !layout_find(&table->layout, source, &settled, table->held, table->held_count,
                     &table->row)) {
        return false;
    }
    table->missing = options->missing;
    table->next_held = layout->first;
    table->scale = options->scale;
    if (options->scale == 0) {
        choose_scale(table);
    }
    const bool named = layout->label[0] != '\0';
    source_note(source, "reading column %zu%s%s%s from line %llu%s, times %.10g",
                layout->column + 1, named ? " ('" : "", layout->label, named ? "')" : "",
                table->held[layout->first].number,
                layout->decimal == ',' ? ", with decimal commas" : "", table->scale);
    return true;
}

/* Splits the next line that holds cells, and returns its number, or 0 at the end. */
static unsigned long long next_row(table_t *table, source_t *source)
{
    for (;;) {
        const char *text = table->lines.text;
        unsigned long long number = 0;
        if (table->next_held < table->held_count) {
            text = table->held[table->next_held].text;
            number = table->held[table->next_held++].number;
        } else if (lines_next(&table->lines, source)) {
            number = table->lines.number;
        } else {
            return 0;
        }
        if (is_blank(text)) {
            continue;
        }
        const bool after_blank = table->previous_line != 0 && number > table->previous_line + 1;
        table->previous_line = number;
        if (after_blank && table->layout.width == 1 && !table->blanks_noted) {
            source_note(source, "line %llu is blank; blank lines are not taken for missing values",
                        number - 1);
            table->blanks_noted = true;
        }
        if (is_comment(text, false)) {
            continue;
        }
        row_split(&table->row, text, table->layout.delimiter);
        if (table->row.filled != 0 || strchr(text, '"') != NULL) {
            return number;
        }
        if (table->empty_rows++ == 0) {
            table->first_empty = number;
        }
    }
}

/* Spreadsheets pad with rows of empty cells, and pandas writes a missing row as one. So they stop
 * nothing, but between values they are named, and held if that was asked for. */
static bool hold_empty_row(table_t *table, source_t *source)
{
    const bool holds = table->missing == MISSING_HOLD && table->started;
    if (table->empty_rows != 0 && !table->empty_noted) {
        source_note(source, "line %llu has only empty cells; such rows %s", table->first_empty,
                    holds ? "hold the value before" : "are passed over");
        table->empty_noted = true;
    }
    if (!holds || table->empty_rows == 0) {
        table->empty_rows = 0;
        return false;
    }
    table->empty_rows--;
    return true;
}

/* The excess makes 1.005 times 100 a half, which in binary it just fails to be. */
static double scaled_up(const table_t *table, double value)
{
    return round(value * table->scale * (1 + 1e-14));
}

/* What is wrong with the current row, or NULL. */
static const char *read_value(table_t *table, double *value)
{
    layout_t *layout = &table->layout;
    const char *cell = row_cell(&table->row, layout->column);
    if (table->row.filled > layout->width) {
        return "is in a row with too many cells";
    }
    if (cell_kind(cell) == CELL_MISSING) {
        return "is a missing value";
    }
    if (table->row.count < layout->least) {
        return "is in a row with too few cells";
    }
    const char decimal = decimal_for(layout, cell);
    if (!cell_number(cell, decimal, value)) {
        return cell_kind(cell) == CELL_NUMBER ? "has another decimal mark than the values before"
                                              : "is not a number";
    }
    if (layout->stamped && cell_kind(table->row.cells[0]) == CELL_WORD) {
        return "is in a row that starts with a word, unlike the others";
    }
    if (layout->decimal == 0 && strpbrk(cell, ".,") != NULL) {
        if (strchr(cell, decimal) == NULL) {
            return "has a comma that could mark decimals or thousands (see --decimal)";
        }
        layout->decimal = decimal;
    }
    const double scaled = scaled_up(table, *value);
    return scaled >= INT32_MIN && scaled <= INT32_MAX
               ? NULL
               : "does not fit 32 bits once scaled (see --scale)";
}

bool table_next(table_t *table, source_t *source, int32_t *sample)
{
    while (table->row_line != 0 || (table->row_line = next_row(table, source)) != 0) {
        if (hold_empty_row(table, source)) {
            *sample = table->last;
            return true;
        }
        const unsigned long long line = table->row_line;
        table->row_line = 0;
        const char *cell = row_cell(&table->row, table->layout.column);
        double value = 0;
        const char *fault = read_value(table, &value);
        if (fault == NULL) {
            if (table->warn_of_rounding && !is_whole(value * table->scale)) {
                source_note(source,
                            "line %llu: '%.40s' is rounded, as later values may be; --scale keeps "
                            "more digits",
                            line, cell);
                table->warn_of_rounding = false;
            }
            table->started = true;
            *sample = table->last = (int32_t)scaled_up(table, value);
            return true;
        }
        if (table->missing == MISSING_STOP) {
            return source_fail(source,
                               "line %llu: '%.40s' %s; --missing skip or --missing hold goes on",
                               line, cell, fault);
        }
        const bool holds = table->missing == MISSING_HOLD && table->started;
        if (++table->bad <= BAD_VALUES_NAMED) {
            source_note(source, "line %llu: '%.40s' %s; %s", line, cell, fault,
                        holds ? "holding the value before" : "skipped");
        }
        if (holds) {
            *sample = table->last;
            return true;
        }
    }
    if (table->bad > BAD_VALUES_NAMED) {
        source_note(source, "%llu values in all were missing or unreadable", table->bad);
    }
    return false;
}

void table_close(table_t *table)
{
    for (size_t line = 0; line < table->held_count; line++) {
        free(table->held[line].text);
    }
    free(table->held);
}
