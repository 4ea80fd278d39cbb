/* The learner, which makes one channel's model of format 1. Both ways to learn use it. */
#ifndef SSS_LEARNER_H
#define SSS_LEARNER_H

#include "detector.h"
#include "normal.h"

#define FIT_STEPS (SSS_MODEL_SPANS + (2U * QUARTERS) + 2U)

/* A round of trial runs: each quarter is watched with references that have not seen it. */
typedef struct {
    uint32_t mean;    /* the score starts here */
    uint32_t shunned; /* no peak may lie within a warm-up of the uncut places before this one */
    uint32_t average;
    sss_place_t next; /* where that score goes on */
    uint64_t sum;     /* of the costs */
    uint32_t top;     /* the highest score, or the mean if that is higher */
    sss_place_t peak; /* where it is */
} sss_trial_t;

/* The arena is this header, then room that the buckets, the words, an engine and the prints use in
 * turn. */
typedef struct {
    sss_detector_t detector;
    uint8_t letters[SSS_MODEL_LETTERS];
    sss_normal_t normal;
    sss_trial_t trial;
    const sss_stretches_config_t *config;
    uint8_t *model;
    uint32_t widened; /* reasons, by accepted stretches */
    uint32_t steps;
    uint32_t total_steps;
} sss_learner_t;

#define LEARNER_ROOM_BYTES (SSS_LEARN_ARENA_SIZE - SSS_LEARN_HEADER_BYTES_)

SSS_STATIC_ASSERT(sss_learner_fits, sizeof(sss_learner_t) <= SSS_LEARN_HEADER_BYTES_);

SSS_INLINE void *learner_room(const sss_learner_t *learner)
{
    return (void *)((uintptr_t)learner + SSS_LEARN_HEADER_BYTES_);
}

SSS_INLINE void finish_step(sss_learner_t *learner)
{
    learner->steps++;
    if (learner->config->progress != NULL) {
        learner->config->progress(learner->config->context, learner->steps, learner->total_steps);
    }
}

/* Starts the learner's detector on the model as it stands. */
SSS_INLINE void start_watching(sss_learner_t *learner)
{
    sss_detector_t *detector = NULL;
    (void)sss_detector_init(&detector, &learner->detector, SSS_DETECTOR_ARENA_SIZE, learner->model,
                            SSS_MAX_MODEL_SIZE);
}

SSS_INLINE bool needs_format_2(const sss_stretches_config_t *config)
{
    return (config->channels != 1U) || (config->reasons != SSS_DEFAULT_REASONS);
}

/* Why these arguments cannot be learned from, or SSS_OK. Changes the arena, but not the model. */
sss_status_t sss_learn_refusal(const sss_stretch_t *stretches, uint32_t count,
                               const sss_stretches_config_t *config, void *arena, size_t size,
                               const void *model, size_t room);

/* Completes the model with references to all that lies outside a quarter of each normal piece. */
void sss_write_references(sss_learner_t *learner, uint32_t quarter);

/* Writes a whole model of the normal data, in FIT_STEPS steps. */
void sss_learner_fit(sss_learner_t *learner);

/* One more round, in QUARTERS steps. It leaves the model with a trial's references. */
void sss_learner_try(sss_learner_t *learner, uint32_t shunned);

#endif
