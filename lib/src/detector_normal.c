/* The walk over the pieces of the samples to learn from, and what needs no more than that. */
#include "detector/normal.h"

/* Where the piece that begins at *next ends. Moves *next past the gap there. */
static uint32_t pass_piece(const sss_normal_t *normal, sss_place_t *next)
{
    const uint32_t begin = next->sample;
    uint32_t end = normal->stretches[next->stretch].count;
    next->sample = end;
    for (uint32_t gap = 0U; gap < normal->gaps; gap++) {
        const sss_place_t *const place = &normal->places[gap];
        const uint32_t from = SSS_LARGER_(place->sample, SSS_BLEMISH_REACH) - SSS_BLEMISH_REACH;
        const uint32_t past = place->sample + SSS_BLEMISH_REACH + 1U;
        if ((place->stretch == next->stretch) && (past > begin) && (from < end)) {
            end = from;
            next->sample = past;
        }
    }
    return end;
}

bool sss_next_piece(sss_piece_t *piece)
{
    const sss_normal_t *const normal = piece->normal;
    while (piece->next.stretch < normal->count) {
        const sss_stretch_t *const stretch = &normal->stretches[piece->next.stretch];
        const uint32_t begin = piece->next.sample;
        if ((begin >= stretch->count) || (stretch->accepted && !piece->with_accepted)) {
            place_set(&piece->next, piece->next.stretch + 1U, 0U);
            continue;
        }
        const uint32_t end = pass_piece(normal, &piece->next);
        if (end > (begin + HISTORY)) {
            piece->stride = (size_t)stretch->stride;
            piece->samples = &stretch->samples[((size_t)begin * piece->stride) + normal->channel];
            piece->count = end - begin;
            piece->first = stretch->lead + HISTORY;
            piece->accepted = stretch->accepted;
            place_set(&piece->start, piece->next.stretch, begin);
            return true;
        }
    }
    return false;
}

uint32_t sss_normal_count(const sss_normal_t *normal, uint32_t skipped)
{
    uint32_t count = 0U;
    sss_piece_t piece;
    pieces_start(&piece, normal, NORMAL_ONLY);
    while (sss_next_piece(&piece)) {
        count += SSS_LARGER_(piece.count, skipped) - skipped;
    }
    return count;
}

void sss_extreme_slopes(const sss_normal_t *normal, uint32_t span, sss_extremes_t *slopes)
{
    extremes_start(slopes);
    sss_piece_t piece;
    pieces_start(&piece, normal, NORMAL_ONLY);
    while (sss_next_piece(&piece)) {
        for (uint32_t time = HISTORY; time < piece.count; time++) {
            extremes_add(slopes, piece_slope(&piece, span, time));
        }
    }
}

sss_status_t sss_normal_shortfall(const sss_normal_t *normal)
{
    if (sss_normal_count(normal, SSS_DETECTOR_WARM_UP) < SSS_MIN_JUDGED_SAMPLES) {
        return SSS_ERR_TOO_FEW;
    }
    sss_extremes_t steps;
    sss_extreme_slopes(normal, 1U, &steps);
    return (steps.low == steps.high) ? SSS_ERR_FLAT : SSS_OK;
}
