/* Tells the kinds of recording apart. */
#include "recording.h"

#include <stdlib.h>
#include <string.h>

#include "pcm.h"
#include "table.h"

struct recording {
    source_t source;
    recording_options_t options;
    request_t request;
    bool ended;
    pcm_t pcm;
    table_t *table; /* NULL unless it is text */
};

static bool open_by_kind(recording_t *recording)
{
    source_t *const source = &recording->source;
    const recording_options_t *const options = &recording->options;
    const char *const kind = wav_announced(source);
    const bool is_wav = kind != NULL && strcmp(kind, "WAV") == 0;
    if (kind != NULL && !is_wav) {
        return source_fail(source, "is in %s format; save it as WAV, text or raw integers", kind);
    }
    if (is_wav && options->raw_bytes != 0) {
        return source_fail(source, "is a WAV file, whose header --raw would take for samples; "
                                   "leave out --raw");
    }
    if (is_wav || options->raw_bytes != 0) {
        return pcm_open(&recording->pcm, source, options, &recording->request);
    }
    if (source_has(source, 0, "RIFF", 4)) {
        return source_fail(source, "is a RIFF file, but no WAV file");
    }
    recording->table = allocate(NULL, sizeof *recording->table);
    return table_open(recording->table, source, options, &recording->request);
}

recording_t *recording_open(const recording_io_t *io, const recording_options_t *options)
{
    recording_t *const recording = allocate(NULL, sizeof *recording);
    const size_t *const count = &recording->request.contents.columns.count;
    recording->source.io = *io;
    recording->options = *options;
    request_make(&recording->request, options);
    if (open_by_kind(recording) && options->learned != NULL && options->learned->count != *count) {
        source_fail(&recording->source,
                    "is read as %zu columns, but the model has %zu; see --columns", *count,
                    options->learned->count);
    }
    recording->ended = source_failed(&recording->source);
    return recording;
}

void recording_close(recording_t *recording)
{
    if (recording->table != NULL) {
        table_close(recording->table);
    }
    free(recording->table);
    free(recording);
}

bool recording_next(recording_t *recording, int32_t *row)
{
    if (!recording->ended) {
        recording->ended = recording->table != NULL
                               ? !table_next(recording->table, row)
                               : !pcm_next(&recording->pcm, &recording->source, row);
    }
    return !recording->ended;
}

const char *recording_error(const recording_t *recording)
{
    return recording->source.error[0] != '\0' ? recording->source.error : NULL;
}

const recording_contents_t *recording_contents(const recording_t *recording)
{
    return &recording->request.contents;
}

const char *recording_label(const recording_t *recording)
{
    const char *const name = recording->request.contents.columns.at[0].name;
    return request_number(span_of(name)) == SIZE_MAX ? name : "";
}

double recording_scale(const recording_t *recording)
{
    return recording->request.contents.columns.at[0].scale;
}
