/* Little-endian integer samples, raw or in a WAV file. */
#ifndef PCM_H
#define PCM_H

#include "source.h"

typedef struct {
    uint32_t sample_bytes;
    bool is_signed;
    uint32_t channels;
    uint32_t channel;   /* from 0 */
    uint64_t remaining; /* bytes, or UINT64_MAX for all there are */
    uint64_t frames;
} pcm_t;

bool pcm_open_raw(pcm_t *pcm, source_t *source, const recording_options_t *options);
bool pcm_open_wav(pcm_t *pcm, source_t *source, const recording_options_t *options);
bool pcm_next(pcm_t *pcm, source_t *source, int32_t *sample);

#endif
