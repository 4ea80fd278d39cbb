/* A command's recording: the reader on a file or a pipe, with its messages and its progress. */
#ifndef INPUT_H
#define INPUT_H

#include "recording/recording.h"

typedef struct {
    int file;
    const char *name;
    uint64_t size; /* 0 for a pipe */
    uint64_t bytes_read;
    off_t start; /* where the recording begins in a file */
    recording_t *recording;
    const recording_contents_t *contents;
    unsigned long long samples; /* rows read so far */
} input_t;

/* "-" is standard input. Exits on an error. `input` must stay where it is until it is closed. */
void input_open_path(input_t *input, const char *path, const recording_options_t *options);

/* The same for the one operand that may follow the options. */
void input_open(input_t *input, int argc, char **argv, const recording_options_t *options);
void input_close(input_t *input);

/* A sample of each column. False at the end. Exits on an error, and if there was no row at all. */
bool input_next(input_t *input, int32_t *row);

#endif
