/* Lines of text, in UTF-8 if the file is Unicode and as they stand if it is in a code page. */
#ifndef LINES_H
#define LINES_H

#include "source.h"

enum { MAX_LINE_BYTES = 16384 };

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE } encoding_t;

typedef struct {
    encoding_t encoding;
    bool after_return;
    unsigned long long ends;   /* line ends seen */
    unsigned long long number; /* of the line in `text`, from 1 */
    char text[MAX_LINE_BYTES + 4];
} lines_t;

bool lines_open(lines_t *lines, source_t *source);

/* Ends at LF, CRLF or CR, unless that is inside a quoted cell. False at the end or on an error. */
bool lines_next(lines_t *lines, source_t *source);

#endif
