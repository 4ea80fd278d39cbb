/* Finding blemishes. The suspects are the peaks of the trial runs. One is a blemish if a model that
 * was learned without any of them raises a shape alarm on it. Wild steps are blemishes too. */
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

/* The samples of one stretch, or of each, from `begin` up to `end`. */
typedef struct {
    uint32_t stretch;
    uint32_t begin;
    uint32_t end;
} sss_zone_t;

#define EACH_STRETCH UINT32_MAX

/* Finds the zone's step that lies furthest beyond all steps outside it, or its largest if there are
 * none outside. Returns whether that is wild: beyond them by more than the width of their range. */
static bool find_furthest_step(const sss_normal_t *normal, const sss_zone_t *zone,
                               sss_place_t *place)
{
    sss_extremes_t inside;
    sss_extremes_t outside;
    sss_place_t lowest;
    sss_place_t highest;
    place_set(&lowest, 0U, 0U); /* an initialiser may become a call of memset */
    place_set(&highest, 0U, 0U);
    extremes_start(&inside);
    extremes_start(&outside);
    sss_piece_t piece;
    pieces_start(&piece, normal, NORMAL_ONLY);
    while (sss_next_piece(&piece)) {
        const uint32_t stretch = piece.start.stretch;
        const bool has_zone = (zone->stretch == stretch) || (zone->stretch == EACH_STRETCH);
        /* No slope reads a piece's very first sample. */
        for (uint32_t time = 2U; time < piece.count; time++) {
            const uint32_t sample = piece.start.sample + time;
            const int64_t step = piece_slope(&piece, 1U, time);
            const bool within = has_zone && (sample >= zone->begin) && (sample < zone->end);
            if (within && (step < inside.low)) {
                place_set(&lowest, stretch, sample);
            }
            if (within && (step > inside.high)) {
                place_set(&highest, stretch, sample);
            }
            extremes_add(within ? &inside : &outside, step);
        }
    }
    if (outside.low > outside.high) {
        outside.low = 0;
        outside.high = 0;
    }
    const int64_t below = (inside.low < outside.low) ? (outside.low - inside.low) : 0;
    const int64_t above = (inside.high > outside.high) ? (inside.high - outside.high) : 0;
    const sss_place_t *const furthest = (below > above) ? &lowest : &highest;
    place_set(place, furthest->stretch, furthest->sample);
    return SSS_LARGER_(below, above) > (outside.high - outside.low);
}

/* Returns whether the zone had any wild step to cut out. */
static bool cut_out_wild(sss_normal_t *normal, uint32_t stretch, uint32_t begin, uint32_t end)
{
    const sss_zone_t zone = {stretch, begin, end};
    const uint32_t before = normal->gaps;
    sss_place_t place;
    while ((normal->gaps < SSS_MAX_BLEMISHES) && find_furthest_step(normal, &zone, &place) &&
           cut_out(normal, &place)) {
    }
    return normal->gaps != before;
}

/* Suspects lie a warm-up apart, further than a cut reaches. So two bad readings that are closer, or
 * both ends of an error code, would each pass as like the other. They are cut out beforehand. */
static void cut_out_wildest(sss_normal_t *normal)
{
    static const sss_zone_t everywhere = {EACH_STRETCH, 0U, UINT32_MAX};
    sss_place_t largest;
    (void)find_furthest_step(normal, &everywhere, &largest);
    (void)cut_out_wild(normal, largest.stretch,
                       SSS_LARGER_(largest.sample, SSS_DETECTOR_WARM_UP) - SSS_DETECTOR_WARM_UP,
                       largest.sample + SSS_DETECTOR_WARM_UP + 1U);
}

/* After a fit, cuts out the highest peaks, each found by a round of its own. */
static void cut_out_suspects(sss_learner_t *learner)
{
    sss_normal_t *const normal = &learner->normal;
    const uint32_t known = normal->gaps;
    while ((normal->gaps < SSS_MAX_BLEMISHES) && (learner->trial.top > learner->trial.mean) &&
           cut_out(normal, &learner->trial.peak) && (normal->gaps < SSS_MAX_BLEMISHES)) {
        const uint32_t places = normal->gaps;
        normal->gaps = known;
        sss_learner_try(learner, places);
        normal->gaps = places;
    }
}

/* After a fit without the suspects, which follow the `known` blemishes, puts back those that stay
 * within its limit. */
static void clear_suspects(sss_learner_t *learner, uint32_t known)
{
    const uint32_t ahead = SSS_BLEMISH_REACH + SSS_DETECTOR_WARM_UP;
    sss_normal_t *const normal = &learner->normal;
    uint32_t blemishes = known;
    for (uint32_t i = known; i < normal->gaps; i++) {
        const sss_place_t *const place = &normal->places[i];
        const uint32_t begin = SSS_LARGER_(place->sample, ahead) - ahead;
        if (top_score(learner, place->stretch, begin, begin, place->sample + 1U) >
            load32(&learner->model[MODEL_LIMIT_AT])) {
            place_set(&normal->places[blemishes], place->stretch, place->sample);
            blemishes++;
        }
    }
    normal->gaps = blemishes;
}

static void copy_figures(uint8_t *to, const uint8_t *from)
{
    for (size_t at = 0U; at < MODEL_REFERENCES_AT; at++) {
        store8(&to[at], from[at]);
    }
}

/* After a fit, adds the suspects that are blemishes to the gaps. Returns whether the model still
 * fits the gaps. */
static bool try_suspects(sss_learner_t *learner, sss_learned_t *learned)
{
    sss_normal_t *const normal = &learner->normal;
    const uint32_t known = normal->gaps;
    const uint32_t widened = learner->widened;
    const bool has_peak = learner->trial.top > learner->trial.mean;
    uint8_t figures[MODEL_REFERENCES_AT];
    copy_figures(figures, learner->model);
    cut_out_suspects(learner);
    const uint32_t places = normal->gaps;
    learned->searched = !has_peak || (places != 0U);
    if (places == known) {
        return true;
    }
    sss_learner_fit(learner);
    clear_suspects(learner, known);
    if ((normal->gaps != known) || (learner->config->scored != NULL)) {
        return normal->gaps == places;
    }
    /* None was a blemish, and nobody needs the trial scores again: the first fit will do. */
    copy_figures(learner->model, figures);
    learner->widened = widened;
    sss_write_references(learner, NO_QUARTER);
    return true;
}

/* Leaves the final model, and gaps that fit it. Takes at most BLEMISH_STEPS steps. */
static void fit_without_blemishes(sss_learner_t *learner, sss_learned_t *learned)
{
    sss_normal_t *const normal = &learner->normal;
    cut_out_wildest(normal);
    sss_learner_fit(learner);
    bool fits = try_suspects(learner, learned);
    /* A warm-up has no score, yet a wild reading there would widen the cuts and the range. */
    if (cut_out_wild(normal, EACH_STRETCH, 0U, SSS_DETECTOR_WARM_UP)) {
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
