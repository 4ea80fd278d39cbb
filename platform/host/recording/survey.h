/* The first lines of a table while its layout is being worked out. */
#ifndef SURVEY_H
#define SURVEY_H

#include <string.h>

#include "layout.h"

#define NONE SIZE_MAX

typedef struct {
    layout_t *layout;
    source_t *source;
    const recording_options_t *options;
    const held_line_t *lines;
    size_t count;
    row_t *row;
    size_t header; /* a held line, or NONE */
    size_t units;  /* the same, for a second heading right under it */
} survey_t;

static inline const row_t *split(const survey_t *survey, size_t line)
{
    const held_line_t *held = &survey->lines[line];
    row_split(survey->row, held->text + (held->is_comment ? strspn(held->text, "#%/ ") : 0),
              survey->layout->delimiter);
    return survey->row;
}

/* The next line that is no comment, from `line` on. */
static inline size_t row_from(const survey_t *survey, size_t line)
{
    while (line < survey->count && survey->lines[line].is_comment) {
        line++;
    }
    return line;
}

#define EACH_ROW(line, survey, from)                                     \
    for (size_t line = row_from(survey, from); (line) < (survey)->count; \
         (line) = row_from(survey, (line) + 1))

/* Finds the delimiter, the first line of data, the width of a row and the header. */
bool survey_rows(survey_t *survey);

/* As a time or a count does. */
bool survey_first_column_rises(const survey_t *survey);

#endif
