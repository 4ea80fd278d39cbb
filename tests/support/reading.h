/* Reads a recording from memory. */
#ifndef READING_H
#define READING_H

#include "recording.h"

enum { MOST_SAMPLES = 1024 };

typedef struct {
    size_t count;
    int32_t samples[MOST_SAMPLES]; /* the first ones, row by row */
    char error[512];               /* empty if there was none */
    char notes[2048];
    recording_contents_t contents;
} reading_t;

#define AS_FILE SIZE_MAX

/* `piece` is the most bytes that one read of a pipe delivers, or AS_FILE. */
void read_recording(reading_t *reading, const void *bytes, size_t size, size_t piece,
                    const recording_options_t *options);

/* Whether the samples, the messages and the rate agree. */
bool same_reading(const reading_t *a, const reading_t *b);

#endif
