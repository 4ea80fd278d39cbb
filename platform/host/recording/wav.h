/* The container of a WAV file: its header, and where its audio ends. */
#ifndef WAV_H
#define WAV_H

#include "source.h"

typedef enum { CODING_UNSIGNED, CODING_SIGNED, CODING_FLOAT, CODING_A_LAW, CODING_MU_LAW } coding_t;

typedef struct {
    coding_t coding;
    uint32_t sample_bytes;
    uint32_t channels;
    bool big_endian;
} format_t;

typedef struct {
    format_t format;
    uint32_t rate;
    uint64_t promised; /* bytes of audio, or 0 if the recorder did not know */
    uint64_t trailing; /* bytes that the header promises after those */
    uint64_t taken;
    uint64_t blank_frames;           /* read ahead, and still to be delivered */
    uint8_t frame[MAX_CHANNELS * 8]; /* one of them */
    bool overrun_noted;
} wav_t;

/* The kind of file that the first bytes announce, such as "WAV" or "FLAC", or NULL. */
const char *wav_announced(source_t *source);

bool wav_open(wav_t *wav, source_t *source);

/* A sample of each channel. NULL at the end, and after an error. */
const uint8_t *wav_next_frame(wav_t *wav, source_t *source);

uint64_t wav_unsigned(const uint8_t *bytes, uint32_t count, bool big_endian);

#endif
