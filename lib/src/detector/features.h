/* What the detector reads from the samples, before any model. A slope over a span is the sum of the
 * last so many samples, less the sum of as many before. It can take 37 bits. */
#ifndef SSS_FEATURES_H
#define SSS_FEATURES_H

#include "../base/port.h"

#define HISTORY 32U /* twice the longest span; slopes count from this sample on */
#define LEVEL_SAMPLES 16U
#define STEP_SHIFT 4U
#define ENERGY_SHIFT 8U
#define SCORE_SHIFT 3U

typedef struct {
    int64_t slopes[SSS_SPECTRUM_BANDS]; /* band j's is over 2^j samples; every other is a span's */
    int64_t level;                      /* the sum of the last LEVEL_SAMPLES */
    int32_t history[HISTORY];
} sss_features_t;

/* 1, 4 or 16. */
SSS_INLINE uint32_t span_length(uint32_t number)
{
    return (uint32_t)1U << (2U * number);
}

SSS_INLINE int64_t span_slope(const sss_features_t *features, uint32_t number)
{
    return features->slopes[number << 1U];
}

/* The stores are volatile, or a compiler might call memset. */
SSS_INLINE void features_reset(volatile sss_features_t *features)
{
    for (uint32_t band = 0U; band < SSS_SPECTRUM_BANDS; band++) {
        features->slopes[band] = 0;
    }
    features->level = 0;
    for (uint32_t i = 0U; i < HISTORY; i++) {
        features->history[i] = 0;
    }
}

SSS_INLINE int64_t sample_before(const sss_features_t *features, uint32_t time, uint32_t age)
{
    return features->history[(time - age) % HISTORY];
}

/* No sum ever leaves 38 bits. Adding without a sign spares the proof from having to know that. */
SSS_INLINE void slide(int64_t *sum, int64_t change)
{
    const uint64_t bits = (uint64_t)*sum + (uint64_t)change;
    *sum = (int64_t)bits;
}

SSS_INLINE void slide_slope(sss_features_t *features, uint32_t time, int32_t sample, uint32_t band)
{
    const uint32_t span = (uint32_t)1U << band;
    slide(&features->slopes[band], (sample - (2 * sample_before(features, time, span))) +
                                       sample_before(features, time, 2U * span));
}

/* Works out what `reasons` need. `time` counts samples, and may wrap at any multiple of HISTORY. */
SSS_INLINE void features_push(sss_features_t *features, uint32_t time, int32_t sample,
                              uint32_t reasons)
{
    features->slopes[0] = sample - sample_before(features, time, 1U);
    if ((reasons & (SSS_REASON_SHAPE | SSS_REASON_SPECTRUM)) != 0U) {
        slide_slope(features, time, sample, 2U);
        slide_slope(features, time, sample, 4U);
    }
    if ((reasons & SSS_REASON_SPECTRUM) != 0U) {
        slide_slope(features, time, sample, 1U);
        slide_slope(features, time, sample, 3U);
    }
    if ((reasons & SSS_REASON_RANGE) != 0U) {
        slide(&features->level, sample - sample_before(features, time, LEVEL_SAMPLES));
    }
    features->history[time % HISTORY] = sample;
}

SSS_INLINE uint64_t step_size(int64_t step)
{
    return (step < 0) ? (0U - (uint64_t)step) : (uint64_t)step;
}

/* The two moving averages. Each is kept times 2^shift. */
SSS_INLINE uint64_t energy_after(uint64_t energy, int64_t step)
{
    return (energy - (energy >> ENERGY_SHIFT)) + (step_size(step) << STEP_SHIFT);
}

SSS_INLINE uint32_t average_after(uint32_t average, uint32_t cost)
{
    return (average - (average >> SCORE_SHIFT)) + cost;
}

#endif
