/* Tells the kinds of recording apart. */
#include "recording.h"

#include <stdlib.h>
#include <string.h>

#include "pcm.h"
#include "table.h"

struct recording {
    source_t source;
    bool is_text;
    bool ended;
    pcm_t pcm;
    table_t table;
};

static bool is_riff(source_t *source)
{
    const uint8_t *first = source_peek(source, 1);
    first = first != NULL && *first == 'R' ? source_peek(source, 4) : NULL;
    return first != NULL && memcmp(first, "RIFF", 4) == 0;
}

recording_t *recording_open(const recording_io_t *io, const recording_options_t *options)
{
    recording_t *recording = calloc(1, sizeof *recording);
    if (recording == NULL) {
        return NULL;
    }
    source_t *source = &recording->source;
    source->io = *io;
    if (options->raw_bytes != 0) {
        recording->ended = !pcm_open_raw(&recording->pcm, source, options);
    } else if (is_riff(source)) {
        recording->ended = !pcm_open_wav(&recording->pcm, source, options);
    } else {
        recording->is_text = true;
        recording->ended = !table_open(&recording->table, source, options);
    }
    return recording;
}

void recording_close(recording_t *recording)
{
    table_close(&recording->table);
    free(recording);
}

bool recording_next(recording_t *recording, int32_t *sample)
{
    if (!recording->ended) {
        recording->ended = recording->is_text
                               ? !table_next(&recording->table, &recording->source, sample)
                               : !pcm_next(&recording->pcm, &recording->source, sample);
    }
    return !recording->ended;
}

const char *recording_error(const recording_t *recording)
{
    return recording->source.error[0] != '\0' ? recording->source.error : NULL;
}

const char *recording_label(const recording_t *recording)
{
    return recording->table.layout.label;
}

double recording_scale(const recording_t *recording)
{
    return recording->is_text ? recording->table.scale : 1;
}
