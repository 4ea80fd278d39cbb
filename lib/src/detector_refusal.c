/* All that learning refuses. It is found before the model is touched. */
#include "detector/learner.h"

static bool config_holds(const sss_stretches_config_t *config)
{
    bool valid =
        ((config->channels - 1U) < SSS_MAX_CHANNELS) && ((config->reasons - 1U) < SSS_ALL_REASONS);
    for (uint32_t i = 0U; valid && (config->scales != NULL) && (i < config->channels); i++) {
        valid = config->scales[i].digits != 0U;
    }
    return valid;
}

static sss_status_t stretch_refusal(const sss_stretch_t *stretch, uint32_t channels)
{
    if (stretch->samples == NULL) {
        return SSS_ERR_NULL;
    }
    if ((stretch->stride < channels) || (!stretch->accepted && (stretch->lead != 0U))) {
        return SSS_ERR_CONFIG;
    }
    if (((uint64_t)stretch->lead + SSS_MIN_STRETCH_SAMPLES) > stretch->count) {
        return SSS_ERR_TOO_FEW;
    }
    return (stretch->count > SSS_MAX_LEARN_SAMPLES) ? SSS_ERR_CAPACITY : SSS_OK;
}

static sss_status_t stretches_refusal(const sss_stretch_t *stretches, uint32_t count,
                                      uint32_t channels)
{
    uint64_t normal = 0U;
    for (uint32_t i = 0U; i < count; i++) {
        const sss_status_t status = stretch_refusal(&stretches[i], channels);
        if (status != SSS_OK) {
            return status;
        }
        normal += stretches[i].accepted ? 0U : stretches[i].count;
    }
    if (normal < SSS_MIN_LEARN_SAMPLES) {
        return SSS_ERR_TOO_FEW;
    }
    return (normal > SSS_MAX_LEARN_SAMPLES) ? SSS_ERR_CAPACITY : SSS_OK;
}

/* Tries the largest engine and reference on this build's limits. */
static sss_status_t try_build_limits(void *arena, size_t size)
{
    static const sss_config_t largest = {SSS_MODEL_LETTERS, SLOPE_LETTERS, SSS_LEFT_TO_RIGHT};
    sss_t *engine = NULL;
    sss_status_t status = sss_init(&engine, arena, size, &largest);
    if (status == SSS_OK) {
        SSS_DECLARE_ARENA(bytes, SSS_REFERENCE_SIZE(SSS_MODEL_LETTERS, SLOPE_LETTERS, 1U));
        sss_reference_t reference;
        size_t used = 0U;
        while (sss_push(engine, 0U) == SSS_OK) {
        }
        (void)sss_reference_freeze(engine, NULL, bytes, sizeof(bytes), &used);
        status = sss_reference_open(&reference, bytes, used, LONGEST_MATCH);
    }
    return status;
}

sss_status_t sss_learn_refusal(const sss_stretch_t *stretches, uint32_t count,
                               const sss_stretches_config_t *config, void *arena, size_t size,
                               const void *model, size_t room)
{
    sss_status_t status = config_holds(config)
                              ? stretches_refusal(stretches, count, config->channels)
                              : SSS_ERR_CONFIG;
    if (status != SSS_OK) {
        return status;
    }
    if ((((uintptr_t)arena % SSS_ARENA_ALIGN) != 0U) || !stored_is_aligned(model)) {
        return SSS_ERR_ALIGNMENT;
    }
    const uint32_t most =
        needs_format_2(config) ? format_2_size(config->channels) : SSS_MAX_MODEL_SIZE;
    if ((size < SSS_LEARN_ARENA_SIZE) || (room < most)) {
        return SSS_ERR_ARENA_SIZE;
    }
    for (uint32_t channel = 0U; (status == SSS_OK) && (channel < config->channels); channel++) {
        sss_normal_t normal;
        normal_start(&normal, stretches, count, channel);
        status = sss_normal_shortfall(&normal);
    }
    return (status == SSS_OK) ? try_build_limits(arena, size) : status;
}
