/* Channels of binary samples, raw or in a WAV file. */
#ifndef PCM_H
#define PCM_H

#include "request.h"
#include "sampler.h"
#include "wav.h"

typedef struct {
    bool is_raw; /* then only the format of `wav` is used */
    wav_t wav;
    size_t count;
    size_t channels[MAX_COLUMNS]; /* from 0 */
    unsigned long long frames;
    sampler_t samplers[MAX_COLUMNS]; /* for floating point; integers have a scale of 1 */
} pcm_t;

/* `pcm` must be zeroed. */
bool pcm_open(pcm_t *pcm, source_t *source, const recording_options_t *options, request_t *request);
bool pcm_next(pcm_t *pcm, source_t *source, int32_t *row);

#endif
