/* Models and indexes as files. */
#ifndef STORED_H
#define STORED_H

#include <sss.h>

#include "output.h"

typedef struct {
    const char *path;
    const char *array; /* NULL, or the name of a C array to write instead of the bytes */
    output_t output;
} destination_t;

/* Exits unless the options were given and are usable. */
void destination_open(destination_t *destination, const char *command);

/* `about` is the C array's comment, and must be the tool's own text. Finish the output next. */
void destination_write(destination_t *destination, const uint8_t *bytes, size_t size,
                       const char *about);

typedef struct {
    const char *magic;
    unsigned newest; /* version */
    const char *noun;
    const char *command; /* that writes one */
    size_t most;         /* bytes */
} stored_format_t;

/* Exits unless the file starts as one of the format does, and spares it from being the `output`, if
 * there is one. Its bytes last until exit. */
const uint8_t *stored_read(const char *path, const char *output, const stored_format_t *format,
                           size_t *size);

/* Exits with the cure if the file is not whole. */
void stored_check(const char *path, const stored_format_t *format, bool whole);

/* Both of those for an index. */
void stored_read_index(const char *path, uint32_t limit, sss_reference_t *reference);

#endif
