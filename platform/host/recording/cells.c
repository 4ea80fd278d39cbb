#include "cells.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NUMBER = 400 };

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* The bytes of the blank at `at`, if any: a space, a tab, or a no-break space in UTF-8 or
 * Latin-1. */
static size_t blank_at(const char *at, char delimiter)
{
    if (*at == ' ' || (*at == '\t' && delimiter != '\t') || *at == '\xA0') {
        return 1;
    }
    if (strncmp(at, "\xC2\xA0", 2) == 0) {
        return 2;
    }
    return strncmp(at, "\xE2\x80\xAF", 3) == 0 ? 3 : 0;
}

static const char *skip_blanks(const char *at, char delimiter)
{
    while (blank_at(at, delimiter) != 0) {
        at += blank_at(at, delimiter);
    }
    return at;
}

/* Copies one cell to `*out`, and returns where it ends in the line. */
static const char *copy_cell(const char *at, char delimiter, char **out)
{
    char *to = *out;
    char *end = to; /* behind the last character that is not blank */
    bool quoted = *at == '"';
    at = quoted ? skip_blanks(at + 1, delimiter) : at;
    while (*at != '\0' && (quoted || (*at != delimiter && !(delimiter == ' ' && *at == '\t')))) {
        if (quoted && *at == '"' && *++at != '"') {
            quoted = false;
            continue;
        }
        /* 0xA0 also continues many a UTF-8 character. */
        const size_t blank =
            *at == '\xA0' && to != *out && (to[-1] & 0x80) != 0 ? 0 : blank_at(at, delimiter);
        if (blank != 0) {
            *to++ = ' ';
            at += blank;
        } else {
            *to++ = *at++;
            end = to;
        }
    }
    *end = '\0';
    *out = end + 1;
    return at;
}

void row_split(row_t *row, const char *line, char delimiter)
{
    char *out = row->text;
    row->count = 0;
    row->filled = 0;
    for (const char *at = line;; at++) {
        const char *const cell = out;
        at = copy_cell(skip_blanks(at, delimiter), delimiter, &out);
        row->cells[row->count++] = cell;
        row->filled = *cell != '\0' ? row->count : row->filled;
        if (*at == '\0') {
            return;
        }
    }
}

const char *row_cell(const row_t *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

/* Copies the digits before the decimal mark. A group mark needs 1 to 3 digits, not from 0, before
 * the first, and exactly 3 after each. */
static const char *copy_whole_part(const char *at, char decimal, char **to)
{
    const char *const start = at;
    while (is_digit(*at)) {
        *(*to)++ = *at++;
    }
    const char mark = *at;
    const bool groups = at != start && at - start <= 3 && *start != '0' && mark != decimal &&
                        mark != '\0' && strchr(",. '", mark) != NULL;
    while (groups && *at == mark && strspn(at + 1, "0123456789") == 3) {
        memcpy(*to, at + 1, 3);
        *to += 3;
        at += 4;
    }
    return at;
}

bool cell_number(const char *cell, char decimal, double *value)
{
    char plain[LONGEST_NUMBER + 1];
    char *to = plain;
    const char *at = cell;
    if (strlen(cell) > LONGEST_NUMBER) {
        return false;
    }
    if (strncmp(at, "\xE2\x88\x92", 3) == 0) { /* the typographic minus */
        *to++ = '-';
        at += 3;
    } else if (*at == '-' || *at == '+') {
        *to++ = *at++;
    }
    if (!is_digit(*at) && !(*at == decimal && is_digit(at[1]))) {
        return false;
    }
    at = copy_whole_part(at, decimal, &to);
    if (*at == decimal) {
        *to++ = '.';
        at++;
    }
    const size_t rest = strlen(at);
    if (strspn(at, "0123456789eE+-") != rest) {
        return false;
    }
    memcpy(to, at, rest + 1);
    char *end = NULL;
    *value = strtod(plain, &end);
    return *end == '\0';
}

bool cell_is_error(const char *text)
{
    const size_t length = strcspn(text, ",;\t|");
    return text[0] == '#' && length > 1 && strcspn(text, " abcdefghijklmnopqrstuvwxyz") >= length;
}

cell_kind_t cell_kind(const char *cell)
{
    static const char *const missing[] = {"",    "-",    "--",   "?",    "na",  "n/a", "#n/a",
                                          "nan", "-nan", "null", "none", "inf", "-inf"};
    double value = 0;
    if (cell_number(cell, '.', &value) || cell_number(cell, ',', &value)) {
        return CELL_NUMBER;
    }
    for (size_t i = 0; i < sizeof missing / sizeof missing[0]; i++) {
        if (strcasecmp(cell, missing[i]) == 0) {
            return CELL_MISSING;
        }
    }
    const bool wide_digit =
        strncmp(cell, "\xEF\xBC", 2) == 0 && cell[2] >= '\x90' && cell[2] <= '\x99';
    if (cell_is_error(cell) || wide_digit) {
        return CELL_ODD;
    }
    if (!is_digit(cell[strspn(cell, "+-.")])) {
        return CELL_WORD;
    }
    const char *const mark = cell + strspn(cell, "0123456789");
    const bool date = *mark != '\0' && strchr("-/.", *mark) != NULL &&
                      isalnum((unsigned char)mark[1]) && strchr(mark + 1, *mark) != NULL;
    return (date || *mark == ':') && strpbrk(cell, ";\t|") == NULL ? CELL_STAMP : CELL_ODD;
}
