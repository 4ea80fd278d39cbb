/* Finding blemishes. The suspects are the peaks of the trial runs. One is a blemish if a model that
 * was learned without any of them raises a shape alarm on it. */
#ifndef SSS_BLEMISHES_H
#define SSS_BLEMISHES_H

#include "learner.h"

#define BLEMISH_STEPS ((3U * FIT_STEPS) + ((SSS_MAX_BLEMISHES - 1U) * QUARTERS))

/* The highest score that the model gives a stretch from the sample `first` up to `end`, when it
 * watches from `begin`. */
static uint32_t top_score(sss_learner_t *learner, uint32_t stretch, uint32_t begin, uint32_t first,
                          uint32_t end)
{
    const sss_stretch_t *const watched = &learner->normal.stretches[stretch];
    uint32_t top = 0U;
    start_watching(learner);
    for (uint32_t time = begin; time < end; time++) {
        const size_t at =
            ((size_t)time * (size_t)watched->stride) + (size_t)learner->normal.channel;
        sss_detection_t detection;
        (void)sss_detector_push(&learner->detector, watched->samples[at], &detection);
        top = ((time >= first) && (detection.score > top)) ? detection.score : top;
    }
    return top;
}

/* Cuts one more place out, unless that leaves too little to learn from. */
static bool cut_out(sss_normal_t *normal, const sss_place_t *place)
{
    place_set(&normal->places[normal->gaps], place->stretch, place->sample);
    normal->gaps++;
    const bool enough = sss_normal_shortfall(normal) == SSS_OK;
    normal->gaps -= enough ? 0U : 1U;
    return enough;
}

/* After a fit to all samples, cuts out the highest peaks, each found by a round of its own. */
static void cut_out_suspects(sss_learner_t *learner)
{
    sss_normal_t *const normal = &learner->normal;
    while ((learner->trial.top > learner->trial.mean) && cut_out(normal, &learner->trial.peak) &&
           (normal->gaps < SSS_MAX_BLEMISHES)) {
        const uint32_t suspects = normal->gaps;
        normal->gaps = 0U;
        sss_learner_try(learner, suspects);
        normal->gaps = suspects;
    }
}

/* After a fit without the suspects, puts back those that stay within its limit. Returns whether
 * there were any. */
static bool clear_suspects(sss_learner_t *learner)
{
    const uint32_t ahead = SSS_BLEMISH_REACH + SSS_DETECTOR_WARM_UP;
    sss_normal_t *const normal = &learner->normal;
    uint32_t blemishes = 0U;
    for (uint32_t i = 0U; i < normal->gaps; i++) {
        const sss_place_t *const place = &normal->places[i];
        const uint32_t begin = SSS_LARGER_(place->sample, ahead) - ahead;
        if (top_score(learner, place->stretch, begin, begin, place->sample + 1U) >
            load32(&learner->model[MODEL_LIMIT_AT])) {
            place_set(&normal->places[blemishes], place->stretch, place->sample);
            blemishes++;
        }
    }
    const bool cleared = blemishes != normal->gaps;
    normal->gaps = blemishes;
    return cleared;
}

/* A stretch's warm-up has no score, yet a wild reading there would widen the cuts and the range. So
 * there a blemish is a step that lies a whole range beyond all steps that have a score. */
static bool find_wild_start(const sss_normal_t *normal, sss_place_t *place)
{
    sss_extremes_t steps;
    sss_extreme_slopes(normal, 1U, SSS_DETECTOR_WARM_UP, &steps);
    const int64_t range = steps.high - steps.low;
    bool found = false;
    sss_piece_t piece;
    pieces_start(&piece, normal, NORMAL_ONLY);
    while (sss_next_piece(&piece)) {
        /* No slope reads a piece's very first sample. */
        for (uint32_t time = 2U;
             (time < piece.count) && ((piece.start.sample + time) < SSS_DETECTOR_WARM_UP); time++) {
            const int64_t step = piece_slope(&piece, 1U, time);
            if ((step < (steps.low - range)) || (step > (steps.high + range))) {
                place_set(place, piece.start.stretch, piece.start.sample + time);
                found = true;
            }
        }
    }
    return found;
}

/* Leaves the final model, and gaps that fit it. Takes at most BLEMISH_STEPS steps. */
static void fit_without_blemishes(sss_learner_t *learner, sss_learned_t *learned)
{
    sss_normal_t *const normal = &learner->normal;
    sss_learner_fit(learner);
    const bool has_peak = learner->trial.top > learner->trial.mean;
    cut_out_suspects(learner);
    learned->searched = !has_peak || (normal->gaps != 0U);
    bool fits = true;
    if (normal->gaps != 0U) {
        sss_learner_fit(learner);
        fits = !clear_suspects(learner);
    }
    sss_place_t wild;
    while ((normal->gaps < SSS_MAX_BLEMISHES) && find_wild_start(normal, &wild) &&
           cut_out(normal, &wild)) {
        fits = false;
    }

    learned->blemish_count = normal->gaps;
    for (uint32_t i = 0U; i < normal->gaps; i++) {
        volatile sss_place_t *const blemish = &learned->blemishes[i]; /* or it becomes a memcpy */
        blemish->stretch = normal->places[i].stretch;
        blemish->sample = normal->places[i].sample;
    }
    if (learner->config->keep_blemishes && (normal->gaps != 0U)) {
        normal->gaps = 0U;
        fits = false;
    }
    if (!fits) {
        sss_learner_fit(learner);
    }
}

#endif
