#include "pcm.h"

#include <math.h>
#include <stdio.h>

/* Floating point gets the 24 bits that its usual range, -1 to 1, can hold. */
enum { FULL_SCALE_BITS = 23 };

/* Returns the first name that is no channel's number, or NULL. */
static const span_t *find_channels(pcm_t *pcm, const request_t *request)
{
    for (; pcm->count < request->count; pcm->count++) {
        pcm->channels[pcm->count] = request_number(request->names[pcm->count]) - 1;
        if (pcm->channels[pcm->count] >= pcm->wav.format.channels) {
            return &request->names[pcm->count];
        }
    }
    return NULL;
}

static bool choose_channels(pcm_t *pcm, source_t *source, const recording_options_t *options,
                            request_t *request)
{
    const uint32_t channels = pcm->wav.format.channels;
    if (options->column != NULL || options->match != NULL || options->across) {
        return source_fail(source, "is binary, so --column, --match and --across do not apply; "
                                   "--channel picks a channel");
    }
    if (options->channel > channels) {
        return source_fail(source, "has no channel %u, only %u", options->channel, channels);
    }
    if (request->asked == ASKED_ALL && channels > MAX_COLUMNS) {
        return source_fail(source, "has more than %d channels; give --columns a list", MAX_COLUMNS);
    }
    const span_t *const missing = find_channels(pcm, request);
    if (missing != NULL && request->asked == ASKED_BY_USER) {
        return source_fail(source, "has no channel '%.*s'; its channels are numbered 1 to %u",
                           QUOTED(*missing), channels);
    }
    if (missing != NULL || pcm->count == 0) {
        pcm->count = request->asked == ASKED_ALL ? channels : 1;
        for (size_t i = 0; i < pcm->count; i++) {
            pcm->channels[i] = options->channel != 0 ? options->channel - 1 : i;
        }
    }
    if (request->asked == ASKED_NOTHING && options->channel == 0 && channels > 1) {
        source_note(source, "reading channel 1 of %u; --channel picks another", channels);
    }
    recording_contents_t *const contents = &request->contents;
    contents->columns.count = contents->signals = pcm->count;
    for (size_t channel = 0; channel < channels && channels > 1; channel++) {
        char name[24];
        size_t uses = 0;
        (void)snprintf(name, sizeof name, "%zu", channel + 1);
        for (size_t i = 0; i < pcm->count; i++) {
            if (pcm->channels[i] == channel) {
                memcpy(contents->columns.at[i].name, name, strlen(name) + 1);
                uses++;
            }
        }
        if (uses == 0) {
            request_add_unread(request, name);
        } else if (uses > 1) {
            return source_fail(source, "would have one channel read twice; see --columns");
        }
    }
    return missing == NULL || request_stand_in(request, source, *missing);
}

static uint64_t bits_in(const pcm_t *pcm, const uint8_t *frame, size_t column)
{
    const format_t *const format = &pcm->wav.format;
    return wav_unsigned(frame + pcm->channels[column] * format->sample_bytes, format->sample_bytes,
                        format->big_endian);
}

static double float_in(const pcm_t *pcm, const uint8_t *frame, size_t column)
{
    const uint64_t bits = bits_in(pcm, frame, column);
    const uint32_t half = (uint32_t)bits;
    double wide = 0;
    float narrow = 0;
    memcpy(&wide, &bits, sizeof wide);
    memcpy(&narrow, &half, sizeof narrow);
    return pcm->wav.format.sample_bytes == sizeof wide ? wide : narrow;
}

static void raise_peaks(const pcm_t *pcm, const uint8_t *frame, double *peaks)
{
    for (size_t i = 0; i < pcm->count; i++) {
        const double value = float_in(pcm, frame, i);
        peaks[i] = isfinite(value) ? fmax(peaks[i], fabs(value)) : peaks[i];
    }
}

static void ignore_note(void *context, const char *text)
{
    (void)context;
    (void)text;
}

/* Reads it all, quietly, and goes back. Any error is met again in its turn. */
static void peaks_of_file(pcm_t *pcm, source_t *source, double *peaks)
{
    const recording_io_t io = source->io;
    source->io.note = ignore_note;
    for (const uint8_t *frame = NULL; (frame = wav_next_frame(&pcm->wav, source)) != NULL;) {
        raise_peaks(pcm, frame, peaks);
    }
    source->io = io;
    source->error[0] = '\0';
    source_rewind(source);
    memset(&pcm->wav, 0, sizeof pcm->wav);
    wav_open(&pcm->wav, source);
}

static void peaks_of_start(pcm_t *pcm, source_t *source, size_t frames, double *peaks)
{
    const size_t frame_bytes = (size_t)pcm->wav.format.channels * pcm->wav.format.sample_bytes;
    const uint64_t promised = pcm->wav.promised;
    const uint8_t *bytes = NULL;
    for (size_t end = frame_bytes;
         frames-- > 0 && end <= sizeof source->bytes && (promised == 0 || end <= promised) &&
         (bytes = source_peek(source, end)) != NULL;
         end += frame_bytes) {
        raise_peaks(pcm, bytes + end - frame_bytes, peaks);
    }
}

/* Values in other units than audio's get the power of two that brings their peak to full scale. */
static double float_scale(double peak)
{
    enum { LEAST_USUAL = -15, MOST_USUAL = 4, MOST_SHIFT = 99 };
    int exponent = 0;
    (void)frexp(peak, &exponent);
    const int shift =
        FULL_SCALE_BITS - (exponent >= LEAST_USUAL && exponent <= MOST_USUAL ? 0 : exponent);
    return ldexp(1, (int)fmax(-MOST_SHIFT, fmin(shift, MOST_SHIFT)));
}

bool pcm_open(pcm_t *pcm, source_t *source, const recording_options_t *options, request_t *request)
{
    recording_column_t *const columns = request->contents.columns.at;
    pcm->is_raw = options->raw_bytes != 0;
    if (pcm->is_raw) {
        pcm->wav.format =
            (format_t){options->raw_signed ? CODING_SIGNED : CODING_UNSIGNED, options->raw_bytes,
                       options->raw_channels == 0 ? 1 : options->raw_channels, false};
    }
    if ((!pcm->is_raw && !wav_open(&pcm->wav, source)) ||
        !choose_channels(pcm, source, options, request)) {
        return false;
    }
    request->contents.rate = pcm->wav.rate;
    const bool is_float = pcm->wav.format.coding == CODING_FLOAT;
    double peaks[MAX_COLUMNS] = {0};
    if (is_float && columns->scale == 0 && source_is_file(source)) {
        peaks_of_file(pcm, source, peaks);
    } else if (is_float && columns->scale == 0) {
        peaks_of_start(pcm, source,
                       options->lookahead != 0 ? options->lookahead : DEFAULT_LOOKAHEAD, peaks);
    }
    for (size_t i = 0; i < pcm->count; i++) {
        const double given = columns[i].scale;
        if (!is_float && given != 0 && given != 1) {
            return source_fail(
                source, "holds binary integers, so a --scale of %.10g does not apply", given);
        }
        columns[i].scale = !is_float ? 1 : (given != 0 ? given : float_scale(peaks[i]));
        pcm->samplers[i] = (sampler_t){.noun = "sample",
                                       .missing = options->missing,
                                       .scale = columns[i].scale,
                                       .origin = given != 0 ? SCALE_GIVEN : SCALE_SURVEYED};
        if (is_float) {
            source_note(source, "reading floating point, times %.10g", columns[i].scale);
        }
    }
    return !source_failed(source);
}

/* The two codes of G.711, as 16-bit samples. Each is a sign, 3 bits of exponent and 4 of fraction.
 */
static int32_t from_a_law(uint32_t code)
{
    code ^= 0x55;
    const uint32_t exponent = code >> 4 & 7;
    const uint32_t middle = (code & 15) * 16 + 8;
    const int32_t size = (int32_t)(exponent == 0 ? middle : (middle + 256) << (exponent - 1));
    return code & 0x80 ? size : -size;
}

static int32_t from_mu_law(uint32_t code)
{
    enum { BIAS = 132 };
    code ^= 0xFF;
    const int32_t size = (int32_t)(((code & 15) * 8 + BIAS) << (code >> 4 & 7)) - BIAS;
    return code & 0x80 ? -size : size;
}

static bool take_integer(const pcm_t *pcm, source_t *source, const uint8_t *frame, size_t column,
                         int32_t *sample)
{
    const format_t *const format = &pcm->wav.format;
    const int64_t range = (int64_t)1 << (8 * format->sample_bytes);
    int64_t value = (int64_t)bits_in(pcm, frame, column);
    if (format->coding == CODING_A_LAW) {
        value = from_a_law((uint32_t)value);
    } else if (format->coding == CODING_MU_LAW) {
        value = from_mu_law((uint32_t)value);
    } else if (format->coding == CODING_SIGNED && value >= range / 2) {
        value -= range;
    }
    if (value > INT32_MAX) {
        return source_fail(source, "sample %llu, %lld, does not fit a signed 32-bit integer",
                           pcm->frames, (long long)value);
    }
    *sample = (int32_t)value;
    return true;
}

static bool take_float(pcm_t *pcm, source_t *source, const uint8_t *frame, size_t column,
                       int32_t *sample)
{
    sampler_t *const sampler = &pcm->samplers[column];
    const double value = float_in(pcm, frame, column);
    char text[32] = "";
    if (!(fabs(value * sampler->scale) < INT32_MAX)) { /* only then is it quoted */
        (void)snprintf(text, sizeof text, "%g", value);
    }
    const spot_t spot = {pcm->frames, span_of(text)};
    return isfinite(value) ? sampler_value(sampler, source, spot, value, sample)
                           : sampler_bad(sampler, source, spot, "is a missing value", sample);
}

static const uint8_t *next_raw_frame(const pcm_t *pcm, source_t *source)
{
    const uint8_t *const frame =
        source_take(source, (size_t)pcm->wav.format.channels * pcm->wav.format.sample_bytes);
    if (frame == NULL && source_peek(source, 1) != NULL) {
        source_fail(source, "is cut short at sample %llu", pcm->frames + 1);
    }
    return frame;
}

bool pcm_next(pcm_t *pcm, source_t *source, int32_t *row)
{
    const uint8_t *frame = NULL;
    while (!source_failed(source) &&
           (frame = pcm->is_raw ? next_raw_frame(pcm, source)
                                : wav_next_frame(&pcm->wav, source)) != NULL) {
        pcm->frames++;
        bool is_whole = true;
        for (size_t i = 0; i < pcm->count; i++) {
            is_whole &= pcm->wav.format.coding == CODING_FLOAT
                            ? take_float(pcm, source, frame, i, &row[i])
                            : take_integer(pcm, source, frame, i, &row[i]);
        }
        if (is_whole) {
            return true;
        }
    }
    for (size_t i = 0; i < pcm->count; i++) {
        sampler_end(&pcm->samplers[i], source);
    }
    return false;
}
