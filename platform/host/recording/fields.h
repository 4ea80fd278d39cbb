/* A line as fields: each value in its cells, with a name and a unit where it has them. So "12",
 * "21.5°C", "temp: 21.5", "0x1F" and {"temp":21.5} all come to the same. Dates and times are no
 * values, and neither is a terminal's stamp. */
#ifndef FIELDS_H
#define FIELDS_H

#include "cells.h"
#include "numerals.h"

typedef enum {
    FIELD_NUMBER,
    FIELD_MISSING, /* NaN and its like, or nothing after a label */
    FIELD_TEXT     /* any other word after a label */
} field_kind_t;

typedef struct {
    field_kind_t kind;
    size_t cell;
    span_t text;
    numeral_t numeral;
    bool plain;       /* it is all of its cell */
    bool labelled;    /* ':' or '=' joins it to its name */
    bool under_label; /* it or something before it on the line is labelled */
    char loose_sign;  /* '+' or '-' before it, with only blanks between; `numeral` lacks it */
    bool sign_opens_cell;
    span_t name;   /* the words before it, in which a NUL is a blank */
    span_t key;    /* the last of them */
    span_t unit;   /* attached, or all that follows in its cell */
    span_t after;  /* the next word, if that is no label */
    span_t before; /* the number or stamp before it */
    uint32_t lead; /* a hash of the words before it, but for other values' labels */
} field_t;

typedef struct {
    cells_t cells;
    field_t *fields;
    size_t count;
    size_t room;
    size_t numbers;  /* fields of that kind */
    size_t values;   /* the same, and the missing ones */
    uint32_t labels; /* a hash of their letters in any order, or 0 */
    bool has_word;
    bool word_led;
    char start[41]; /* of the line, for messages */
} row_t;

/* `row` must be zeroed at first. */
void row_scan(row_t *row, const char *line, char delimiter);
void row_free(row_t *row);

/* Whether it has words, and numbers only as part of them, as "time,Lead 0". */
bool row_is_heading(const row_t *row);

/* Whether a value follows words in its cell that are no label, as in "door 2". */
static inline bool row_is_prose(const row_t *row, const field_t *field)
{
    return !field->labelled && field->name.length != 0 &&
           field->name.at >= row->cells.at[field->cell];
}

/* A value's label, or else the heading above its cell. */
static inline span_t field_title(const field_t *field, const cells_t *header)
{
    return field->labelled ? field->key : span_of(cells_at(header, field->cell));
}

/* A cell's values, which are neighbours but for text: the first, and how many. */
const field_t *row_in_cell(const row_t *row, size_t cell, size_t *count);

/* The value that follows `from` by `index`, or NULL. A `from` of NULL is the start of the line. */
const field_t *row_value(const row_t *row, const field_t *from, size_t index);

#endif
