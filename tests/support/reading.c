#include "reading.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t size;
    size_t at;
    size_t piece;
    reading_t *reading;
} memory_t;

static ssize_t read_piece(void *context, void *bytes, size_t room)
{
    memory_t *memory = context;
    size_t count = memory->size - memory->at;
    count = count < memory->piece ? count : memory->piece;
    count = count < room ? count : room;
    memcpy(bytes, memory->bytes + memory->at, count);
    memory->at += count;
    return (ssize_t)count;
}

static bool go_back(void *context)
{
    ((memory_t *)context)->at = 0;
    return true;
}

static void keep_note(void *context, const char *text)
{
    reading_t *reading = ((memory_t *)context)->reading;
    const size_t used = strlen(reading->notes);
    (void)snprintf(reading->notes + used, sizeof reading->notes - used, "%s\n", text);
}

void read_recording(reading_t *reading, const void *bytes, size_t size, size_t piece,
                    const recording_options_t *options)
{
    memory_t memory = {bytes, size, 0, piece, reading};
    const recording_io_t io = {read_piece, keep_note, &memory, piece == AS_FILE ? go_back : NULL};
    memset(reading, 0, sizeof *reading);
    recording_t *recording = recording_open(&io, options);
    reading->contents = *recording_contents(recording);
    for (int32_t row[MAX_COLUMNS]; recording_next(recording, row);) {
        for (size_t i = 0; i < reading->contents.columns.count; i++, reading->count++) {
            if (reading->count < MOST_SAMPLES) {
                reading->samples[reading->count] = row[i];
            }
        }
    }
    const char *error = recording_error(recording);
    (void)snprintf(reading->error, sizeof reading->error, "%s", error != NULL ? error : "");
    recording_close(recording);
}

bool same_reading(const reading_t *a, const reading_t *b)
{
    return a->count == b->count && memcmp(a->samples, b->samples, sizeof a->samples) == 0 &&
           strcmp(a->error, b->error) == 0 && strcmp(a->notes, b->notes) == 0 &&
           a->contents.rate == b->contents.rate;
}
