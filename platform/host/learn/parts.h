/* The parts of recordings that sss learn is given, read into the library's stretches. */
#ifndef LEARN_PARTS_H
#define LEARN_PARTS_H

#include <sss.h>

#include "../recording/recording.h"

typedef struct {
    char *path;
    const char *name; /* for messages */
    bool accepted;
    bool ranged; /* it was given as FILE:A:B */
    uint32_t from;
    uint32_t to;    /* 0: the end */
    uint32_t first; /* the number in the file of its stretch's first sample */
    int32_t *owned; /* the file's samples, in the first part that names it */
} part_t;

/* Starts zeroed. Each part has the stretch with the same number. */
typedef struct {
    part_t *at;
    sss_stretch_t *stretches;
    uint32_t count;
    uint64_t normal_samples;
    recording_columns_t columns; /* as the first file has them */
    double rate;                 /* of the first file that has one, or 0 */
} parts_t;

/* `text` is FILE or FILE:A:B. Exits if it is a part that has no samples. */
part_t *parts_add(parts_t *parts, const char *text, bool accepted);

/* Reads each file once, and no further than is needed. Exits on an error, and if one of the
 * `outputs`, which end with NULL, is among the files. */
void parts_read(parts_t *parts, const recording_options_t *reading, const char *const *outputs);

void parts_free(parts_t *parts);

#endif
