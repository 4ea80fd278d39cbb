/* The samples that one channel is learned from. A piece is a stretch, or a part of one that is left
 * when blemishes are cut out. Each has its own history and warm-up: nothing is read across a join.
 */
#ifndef SSS_NORMAL_H
#define SSS_NORMAL_H

#include "features.h"

#define QUARTERS 4U
#define NO_QUARTER QUARTERS

#define NORMAL_ONLY false
#define WITH_ACCEPTED true

typedef struct {
    const sss_stretch_t *stretches;
    uint32_t count;
    uint32_t channel;
    sss_place_t places[SSS_MAX_BLEMISHES];
    uint32_t gaps; /* the samples around so many of the places are cut out */
} sss_normal_t;

typedef struct {
    const int32_t *samples;
    size_t stride;
    uint32_t count;
    uint32_t first; /* the first time that is learned */
    bool accepted;
    sss_place_t start;
    const sss_normal_t *normal; /* the rest is for the walk to the next piece */
    bool with_accepted;
    sss_place_t next;
} sss_piece_t;

typedef struct {
    int64_t low;
    int64_t high;
} sss_extremes_t;

SSS_INLINE void extremes_start(sss_extremes_t *extremes)
{
    extremes->low = INT64_MAX;
    extremes->high = -INT64_MAX;
}

SSS_INLINE void extremes_add(sss_extremes_t *extremes, int64_t value)
{
    extremes->low = (value < extremes->low) ? value : extremes->low;
    extremes->high = (value > extremes->high) ? value : extremes->high;
}

SSS_INLINE void place_set(sss_place_t *place, uint32_t stretch, uint32_t sample)
{
    place->stretch = stretch;
    place->sample = sample;
}

SSS_INLINE void normal_start(sss_normal_t *normal, const sss_stretch_t *stretches, uint32_t count,
                             uint32_t channel)
{
    normal->stretches = stretches;
    normal->count = count;
    normal->channel = channel;
    normal->gaps = 0U;
}

SSS_INLINE void pieces_start(sss_piece_t *piece, const sss_normal_t *normal, bool with_accepted)
{
    piece->normal = normal;
    piece->with_accepted = with_accepted;
    place_set(&piece->next, 0U, 0U);
}

/* Moves on to the next piece that has any slope. False after the last. */
bool sss_next_piece(sss_piece_t *piece);

/* The samples of all normal pieces, but for the first `skipped` of each. */
uint32_t sss_normal_count(const sss_normal_t *normal, uint32_t skipped);

/* Of the normal pieces. */
void sss_extreme_slopes(const sss_normal_t *normal, uint32_t span, sss_extremes_t *slopes);

/* SSS_ERR_TOO_FEW or SSS_ERR_FLAT if the normal pieces leave nothing to learn, or else SSS_OK. */
sss_status_t sss_normal_shortfall(const sss_normal_t *normal);

SSS_INLINE int32_t piece_sample(const sss_piece_t *piece, uint32_t time)
{
    return piece->samples[(size_t)time * piece->stride];
}

/* As in features.h, but at any time that has the samples before it. */
SSS_INLINE int64_t piece_slope(const sss_piece_t *piece, uint32_t span, uint32_t time)
{
    int64_t slope = 0;
    for (uint32_t age = 0U; age < span; age++) {
        slope +=
            (int64_t)piece_sample(piece, time - age) - piece_sample(piece, (time - age) - span);
    }
    return slope;
}

/* NO_QUARTER begins at the piece's end, and so has no samples. */
SSS_INLINE uint32_t quarter_begin(const sss_piece_t *piece, uint32_t quarter)
{
    return (uint32_t)(((uint64_t)piece->count * quarter) / QUARTERS);
}

#endif
