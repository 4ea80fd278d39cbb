/* Where the parts of a model of format 2 lie, and a walk over the channels of either format.
 *     | header | for each channel: a model of format 1, options | CRC |
 * The options are the reasons that are on, and the spectrum's book: tolerances and prints. */
#ifndef SSS_CHANNELS_H
#define SSS_CHANNELS_H

#include "model.h"

#define CHANNEL_COUNT_AT 6U
#define CHANNELS_SIZE_AT 8U
#define CHANNELS_AT 12U

#define OPTIONS_PRINT_COUNT_AT 2U
#define OPTIONS_TOLERANCES_AT 4U
#define OPTIONS_PRINTS_AT 14U
#define PRINT_BYTES 10U /* an int16_t for each band */

#define OPTIONS_BYTES(prints) SSS_ROUND_UP_(OPTIONS_PRINTS_AT + ((prints)*PRINT_BYTES), 4U)
#define CHANNEL_BYTES (SSS_MAX_MODEL_SIZE + OPTIONS_BYTES(SSS_SPECTRUM_PRINTS))

SSS_STATIC_ASSERT(sss_channels_fit, SSS_MAX_MODEL_SIZE_FOR(2U) ==
                                        (CHANNELS_AT + (2U * CHANNEL_BYTES) + STORED_CRC_BYTES));

typedef struct {
    const uint8_t *bytes;
    size_t first; /* where the first channel lies: 0 in format 1 */
    size_t at;    /* where the next one does */
    size_t end;   /* none reaches past this */
    uint32_t count;
    const uint8_t *model;   /* of the channel that was opened last */
    const uint8_t *options; /* NULL in format 1 */
} sss_channels_t;

/* The most that so many channels take. A size_t may be too small for it. */
SSS_INLINE uint32_t format_2_size(uint32_t channels)
{
    return CHANNELS_AT + (channels * CHANNEL_BYTES) + STORED_CRC_BYTES;
}

SSS_INLINE size_t options_size(uint32_t prints)
{
    return (size_t)OPTIONS_BYTES(prints);
}

SSS_INLINE uint32_t options_reasons(const uint8_t *options)
{
    return (options != NULL) ? load16(options) : SSS_DEFAULT_REASONS;
}

SSS_INLINE size_t tolerance_at(uint32_t band)
{
    return OPTIONS_TOLERANCES_AT + (2U * (size_t)band);
}

SSS_INLINE size_t print_at(uint32_t number, uint32_t band)
{
    return OPTIONS_PRINTS_AT + ((size_t)number * PRINT_BYTES) + (2U * (size_t)band);
}

SSS_INLINE void describe_options(const uint8_t *options, sss_channel_info_t *info)
{
    const uint32_t reasons = options_reasons(options);
    const bool has_book = (reasons & SSS_REASON_SPECTRUM) != 0U;
    volatile uint32_t *const tolerances = info->tolerances; /* or it might become a memset */
    info->reasons = reasons;
    info->model.shape_can_fire = info->model.shape_can_fire && ((reasons & SSS_REASON_SHAPE) != 0U);
    info->prints = has_book ? load16(&options[OPTIONS_PRINT_COUNT_AT]) : 0U;
    for (uint32_t band = 0U; band < SSS_SPECTRUM_BANDS; band++) {
        tolerances[band] = has_book ? load16(&options[tolerance_at(band)]) : 0U;
    }
}

/* Validates a whole model, and stands before its first channel. */
sss_status_t sss_model_open(sss_channels_t *channels, const void *model, size_t size);

/* Opens the next channel, and a reference for each of its spans. */
sss_status_t sss_next_channel(sss_channels_t *channels,
                              sss_reference_t references[SSS_MODEL_SPANS]);

#endif
