/* The container of a WAV file: its header, and where its audio ends. */
#include "binary.h"

enum {
    FORMAT_EXTENSIBLE = 0xFFFE,
    BASIC_FORMAT_BYTES = 16,
    EXTENDED_FORMAT_BYTES = 40,
    CHUNK_HEADER_BYTES = 8,
    LARGEST_METADATA = 1 << 24
};

uint64_t number_at(const binary_t *wav, const uint8_t *bytes, uint32_t count)
{
    uint64_t value = 0;
    for (uint32_t i = 0; i < count; i++) {
        value = value << 8 | bytes[wav->big_endian ? i : count - 1 - i];
    }
    return value;
}

static void read_format(binary_t *wav, source_t *source, uint32_t size)
{
    const uint8_t *bytes =
        size < BASIC_FORMAT_BYTES
            ? NULL
            : source_peek(source, size < EXTENDED_FORMAT_BYTES ? size : EXTENDED_FORMAT_BYTES);
    if (bytes == NULL) {
        give_up(source, "is a WAV file whose format chunk is cut short");
    }
    uint64_t format = number_at(wav, bytes, 2);
    if (format == FORMAT_EXTENSIBLE && size >= EXTENDED_FORMAT_BYTES) {
        format = number_at(wav, bytes + (bytes[24] != 0 || bytes[25] != 0 ? 24 : 26), 2);
    }
    const uint32_t bits = (uint32_t)number_at(wav, bytes + 14, 2);
    wav->format = (uint32_t)format;
    wav->channels = (uint32_t)number_at(wav, bytes + 2, 2);
    wav->rate = (uint32_t)number_at(wav, bytes + 4, 4);
    wav->sample_bytes = (bits + 7) / 8;
    wav->is_signed = bits > 8;
    bool usable = bits == 8;
    if (format == FORMAT_PCM) {
        usable = bits != 0 && bits <= 32;
    } else if (format == FORMAT_FLOAT) {
        usable = bits == 32 || bits == 64;
    } else if (format != FORMAT_A_LAW && format != FORMAT_MU_LAW) {
        give_up(source, "is a WAV file in the compressed encoding %u; save it as PCM", wav->format);
    }
    wav->frame_bytes = wav->channels * wav->sample_bytes;
    if (!usable || wav->channels == 0 || wav->channels > MAX_CHANNELS ||
        number_at(wav, bytes + 12, 2) != wav->frame_bytes) {
        give_up(source, "is a WAV file with an unusable layout: %u channels of %u bits",
                wav->channels, bits);
    }
}

void wav_open(binary_t *wav, source_t *source)
{
    const uint8_t *header = source_take(source, 12); /* its kind was told from these bytes */
    *wav = (binary_t){.big_endian = header[3] == 'X'};
    uint64_t file_bytes = number_at(wav, header + 4, 4) + CHUNK_HEADER_BYTES;
    uint64_t long_size = 0;
    for (uint64_t at = 20; (header = source_take(source, CHUNK_HEADER_BYTES)) != NULL;
         at += CHUNK_HEADER_BYTES) {
        const uint32_t size = (uint32_t)number_at(wav, header + 4, 4);
        if (memcmp(header, "data", 4) == 0 && wav->channels != 0) {
            /* A recorder that writes to a pipe cannot know the size, and gives 0 or a huge one. One
             * that leaves room for a chunk after it did know. */
            const bool is_huge = size >= 0x7FFF0000U;
            wav->stated = is_huge && long_size != 0 ? long_size : size;
            const uint64_t rest = file_bytes - at - wav->stated;
            wav->trailing = rest < 0x7F000000U ? rest : 0;
            const bool has_room = wav->trailing > CHUNK_HEADER_BYTES && file_bytes < 0xFFFF0000U &&
                                  file_bytes != INT32_MAX + 8ULL;
            wav->promised = !is_huge || long_size != 0 || has_room ? wav->stated : 0;
            return;
        }
        if (memcmp(header, "fmt ", 4) == 0) {
            read_format(wav, source, size);
        } else if (memcmp(header, "ds64", 4) == 0 && size >= 16 &&
                   (header = source_peek(source, 16))) {
            file_bytes = number_at(wav, header, 8) + CHUNK_HEADER_BYTES;
            long_size = number_at(wav, header + 8, 8);
            long_size = long_size >> 62 != 0 ? 0 : long_size;
        }
        for (uint64_t left = size + size % 2ULL; left > 0 && source_take(source, 1) != NULL;
             left--) {
            at++;
        }
    }
    give_up(source, "is a WAV file without a format chunk followed by a data chunk");
}

/* Metadata that can be told from audio wherever it lies. */
static bool is_known_chunk(const binary_t *wav, source_t *source, size_t offset)
{
    static const char *const names[] = {"LIST", "id3 ", "ID3 ", "cue ", "smpl", "bext",
                                        "iXML", "axml", "PEAK", "fact", "JUNK", "junk",
                                        "PAD ", "guan", "_PMX", "inst", "acid"};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if (source_has(source, offset, names[i], 4)) {
            const uint8_t *const header = source_peek(source, offset + CHUNK_HEADER_BYTES);
            return header != NULL && number_at(wav, header + offset + 4, 4) < LARGEST_METADATA;
        }
    }
    return false;
}

/* Where the header says that the audio ends, any name will do whose chunk fits the file. */
static bool is_promised_chunk(const binary_t *wav, source_t *source, size_t offset)
{
    const uint8_t *const name = source_peek(source, offset + 4);
    for (size_t i = offset; i < offset + 4; i++) {
        if (name == NULL || name[i] < ' ' || name[i] > '~') {
            return source_has(source, offset, "ID3", 3);
        }
    }
    const uint8_t *const header = source_peek(source, offset + CHUNK_HEADER_BYTES);
    if (header == NULL) {
        return wav->trailing >= 4;
    }
    const uint64_t end = offset + CHUNK_HEADER_BYTES + number_at(wav, header + offset + 4, 4);
    const bool is_tag =
        source_has(source, offset, "TAG", 3) && source_peek(source, offset + 128) != NULL;
    const size_t last = is_tag ? offset + 128 : (size_t)end;
    return end <= wav->trailing ||
           ((is_tag || end < sizeof source->bytes - 2) && source_peek(source, last) != NULL &&
            source_peek(source, last + 2) == NULL);
}

/* Whether the audio ends `offset` bytes ahead. A chunk of odd size may be padded with a byte. */
static bool ends_at(const binary_t *wav, source_t *source, size_t offset)
{
    const bool as_promised = wav->taken + offset == wav->stated;
    const size_t padding = (wav->taken + offset) % 2 != 0 && source_has(source, offset, "\0", 1);
    for (size_t at = offset; at <= offset + padding; at++) {
        const bool is_end = source_peek(source, at + 1) == NULL;
        if (is_end && at != offset && !as_promised) {
            tell(source, ONCE, "its last byte, a 0, is taken for padding, but could be a sample");
        }
        if (is_end || is_known_chunk(wav, source, at) ||
            (as_promised && is_promised_chunk(wav, source, at))) {
            return true;
        }
    }
    if (source_has(source, offset + padding, "RIFF", 4) &&
        source_has(source, offset + padding + 8, "WAVE", 4)) {
        tell(source, ONCE, "a second WAV file follows the first, and is not read");
        return true;
    }
    return false;
}

/* Cards and recorders pad a file with 0 or 0xFF. Such frames are audio only if more follows. */
static bool skip_blank_frames(binary_t *wav, source_t *source)
{
    const uint32_t frame_bytes = wav->frame_bytes;
    memset(wav->frame, source_has(source, 0, "\xFF", 1) ? 0xFF : 0, frame_bytes);
    while (source_has(source, 0, (const char *)wav->frame, frame_bytes)) {
        source_take(source, frame_bytes);
        wav->blank_frames++;
    }
    size_t rest = 0;
    while (rest < frame_bytes && source_has(source, rest, (const char *)wav->frame, 1)) {
        rest++;
    }
    if (source_peek(source, rest + 1) != NULL) {
        return true;
    }
    tell(source, ONCE, "only padding follows the size in the header, and is not read");
    return false;
}

static bool audio_goes_on(binary_t *wav, source_t *source)
{
    const uint64_t part = wav->taken < wav->promised ? wav->promised - wav->taken : 0;
    if (ends_at(wav, source, (size_t)part)) {
        wav->is_cut_short = part != 0;
        return false;
    }
    if (wav->promised != 0 && !wav->has_overrun) {
        if (part == 0 && !skip_blank_frames(wav, source)) {
            return false;
        }
        tell(source, ONCE,
             "the audio runs past the size in the header, after sample %llu; reading on",
             (count_t)(wav->taken / wav->frame_bytes));
        wav->has_overrun = true;
    }
    return true;
}

const uint8_t *wav_next_frame(binary_t *wav, source_t *source)
{
    const bool is_promised = wav->taken + wav->frame_bytes <= wav->promised;
    if (!is_promised && wav->blank_frames == 0 && !audio_goes_on(wav, source)) {
        return NULL;
    }
    wav->taken += wav->frame_bytes;
    if (wav->blank_frames != 0) {
        wav->blank_frames--;
        return wav->frame;
    }
    const uint8_t *const frame = source_take(source, wav->frame_bytes);
    wav->is_cut_short = frame == NULL && is_promised;
    if (frame == NULL && !is_promised) {
        tell(source, ONCE, "it ends within sample %llu, which is left out",
             (count_t)(wav->taken / wav->frame_bytes));
    }
    return frame;
}
