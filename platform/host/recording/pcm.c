#include "pcm.h"

#include <string.h>

enum {
    FORMAT_PCM = 1,
    FORMAT_EXTENSIBLE = 0xFFFE,
    BASIC_FORMAT_BYTES = 16,
    EXTENDED_FORMAT_BYTES = 40
};

static uint32_t little_endian(const uint8_t *bytes, uint32_t count)
{
    uint32_t value = 0;
    for (uint32_t i = 0; i < count; i++) {
        value |= (uint32_t)bytes[i] << (8 * i);
    }
    return value;
}

static bool choose_channel(pcm_t *pcm, source_t *source, const recording_options_t *options)
{
    if (options->column != NULL || options->scale != 0) {
        return source_fail(
            source, "is binary, so --column and --scale do not apply; --channel picks a channel");
    }
    if (options->channel > pcm->channels) {
        return source_fail(source, "has no channel %u, only %u", options->channel, pcm->channels);
    }
    if (options->channel == 0 && pcm->channels > 1) {
        source_note(source, "reading channel 1 of %u; --channel picks another", pcm->channels);
    }
    pcm->channel = options->channel == 0 ? 0 : options->channel - 1;
    return true;
}

bool pcm_open_raw(pcm_t *pcm, source_t *source, const recording_options_t *options)
{
    const uint32_t channels = options->raw_channels == 0 ? 1 : options->raw_channels;
    *pcm = (pcm_t){options->raw_bytes, options->raw_signed, channels, 0, UINT64_MAX, 0};
    return choose_channel(pcm, source, options);
}

static bool read_format(pcm_t *pcm, source_t *source, uint32_t size)
{
    const uint8_t *format =
        size < BASIC_FORMAT_BYTES
            ? NULL
            : source_peek(source, size < EXTENDED_FORMAT_BYTES ? size : EXTENDED_FORMAT_BYTES);
    if (format == NULL) {
        return source_fail(source, "is a WAV file whose format chunk is cut short");
    }
    uint32_t encoding = little_endian(format, 2);
    if (encoding == FORMAT_EXTENSIBLE && size >= EXTENDED_FORMAT_BYTES) {
        encoding = little_endian(format + 24, 2);
    }
    if (encoding != FORMAT_PCM) {
        return source_fail(
            source, "is a WAV file in encoding %u (3 is floating point); save it as integer PCM",
            encoding);
    }
    pcm->channels = little_endian(format + 2, 2);
    pcm->sample_bytes = (little_endian(format + 14, 2) + 7) / 8;
    pcm->is_signed = pcm->sample_bytes > 1;
    if (pcm->channels == 0 || pcm->channels > MAX_CHANNELS || pcm->sample_bytes == 0 ||
        pcm->sample_bytes > 4 ||
        little_endian(format + 12, 2) != pcm->channels * pcm->sample_bytes) {
        return source_fail(source, "is a WAV file with an unusable layout: %u channels of %u bits",
                           pcm->channels, little_endian(format + 14, 2));
    }
    return true;
}

bool pcm_open_wav(pcm_t *pcm, source_t *source, const recording_options_t *options)
{
    *pcm = (pcm_t){0};
    const uint8_t *header = source_take(source, 12);
    if (header == NULL || memcmp(header + 8, "WAVE", 4) != 0) {
        return source_fail(source, "is a RIFF file, but no WAV file");
    }
    const uint32_t file_size = little_endian(header + 4, 4);
    while ((header = source_take(source, 8)) != NULL) {
        const uint32_t size = little_endian(header + 4, 4);
        if (memcmp(header, "data", 4) == 0 && pcm->channels != 0) {
            /* A recorder that writes to a pipe cannot know the size, and gives 0 or a huge one. */
            const bool unknown =
                size >= 0x7FFF0000U || (size == 0 && (file_size <= 36 || file_size == UINT32_MAX));
            pcm->remaining = unknown ? UINT64_MAX : size;
            return choose_channel(pcm, source, options);
        }
        if (memcmp(header, "fmt ", 4) == 0 && !read_format(pcm, source, size)) {
            return false;
        }
        for (uint64_t left = (uint64_t)size + size % 2;
             left > 0 && source_take(source, 1) != NULL;) {
            left--;
        }
    }
    return source_fail(source, "is a WAV file without a format chunk followed by a data chunk");
}

bool pcm_next(pcm_t *pcm, source_t *source, int32_t *sample)
{
    const uint32_t frame_bytes = pcm->channels * pcm->sample_bytes;
    const bool endless = pcm->remaining == UINT64_MAX;
    if (endless ? source_peek(source, 1) == NULL : pcm->remaining == 0) {
        return false;
    }
    const unsigned long long number = ++pcm->frames;
    const uint8_t *frame = pcm->remaining < frame_bytes ? NULL : source_take(source, frame_bytes);
    if (frame == NULL) {
        return source_fail(source, "is cut short at sample %llu", number);
    }
    pcm->remaining -= endless ? 0 : frame_bytes;
    int64_t value =
        little_endian(frame + (size_t)pcm->channel * pcm->sample_bytes, pcm->sample_bytes);
    const int64_t range = (int64_t)1 << (8 * pcm->sample_bytes);
    if (pcm->is_signed && value >= range / 2) {
        value -= range;
    }
    if (value > INT32_MAX) {
        return source_fail(source, "sample %llu, %lld, does not fit a signed 32-bit integer",
                           number, (long long)value);
    }
    *sample = (int32_t)value;
    return true;
}
