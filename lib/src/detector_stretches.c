/* Learning from stretches: each channel in turn, without its blemishes, and then its options. */
#include "detector/blemishes.h"
#include "detector/book.h"

#define CHANNEL_STEPS (BLEMISH_STEPS + 1U)

/* The mean cost of matches of 5 letters. Those of pure noise have 3 or 4. */
#define NOISE_COST (SSS_DETECTOR_MAX_SCORE / 6U)

SSS_STATIC_ASSERT(sss_book_work_fits, sizeof(sss_book_work_t) <= LEARNER_ROOM_BYTES);

/* An accepted stretch's words are in the references. Where words are short that may not be enough,
 * and the limit must rise to its top score. Returns whether it did. */
static bool admit_accepted(sss_learner_t *learner)
{
    bool raised = false;
    for (uint32_t i = 0U; i < learner->normal.count; i++) {
        const sss_stretch_t *const stretch = &learner->normal.stretches[i];
        const uint32_t first = stretch->lead + SSS_DETECTOR_WARM_UP;
        const uint32_t top =
            stretch->accepted ? top_score(learner, i, 0U, first, stretch->count) : 0U;
        if (top > load32(&learner->model[MODEL_LIMIT_AT])) {
            store32(&learner->model[MODEL_LIMIT_AT], top);
            stored_seal(learner->model, (size_t)load32(&learner->model[MODEL_SIZE_AT]), MODEL_MAGIC,
                        SSS_MODEL_FORMAT);
            raised = true;
        }
    }
    return raised;
}

/* Returns their size. */
static size_t write_options(sss_book_work_t *work, const sss_normal_t *normal, uint32_t reasons,
                            uint8_t *options)
{
    const uint32_t prints =
        ((reasons & SSS_REASON_SPECTRUM) != 0U) ? learn_book(work, normal, options) : 0U;
    const size_t size = options_size(prints);
    store16(options, reasons);
    store16(&options[OPTIONS_PRINT_COUNT_AT], prints);
    for (size_t at = (prints != 0U) ? print_at(prints, 0U) : tolerance_at(0U); at < size; at++) {
        store8(&options[at], 0U);
    }
    return size;
}

/* Returns the bytes that the channel takes. */
static size_t learn_channel(sss_learner_t *learner, sss_learned_t *learned)
{
    sss_book_work_t *const work = (sss_book_work_t *)learner_room(learner);
    fit_without_blemishes(learner, learned);
    learned->limit_raised = admit_accepted(learner);
    learned->widened = (uint8_t)(learner->widened & learner->config->reasons);
    learned->like_noise = load32(&learner->model[MODEL_MEAN_AT]) >= NOISE_COST;
    learned->several_states = survey_prints(work, &learner->normal);
    size_t size = (size_t)load32(&learner->model[MODEL_SIZE_AT]);
    (void)sss_channel_info(learner->model, size, 0U, &learned->info);
    if (needs_format_2(learner->config)) {
        uint8_t *const options = &learner->model[size];
        size += write_options(work, &learner->normal, learner->config->reasons, options);
        describe_options(options, &learned->info);
    }
    learner->steps = ((learner->normal.channel + 1U) * CHANNEL_STEPS) - 1U;
    finish_step(learner);
    return size;
}

sss_status_t sss_learn_stretches(const sss_stretch_t *stretches, uint32_t count,
                                 const sss_stretches_config_t *config, void *arena, size_t size,
                                 void *model, size_t room, sss_learned_t learned[])
{
    if ((stretches == NULL) || (config == NULL) || (arena == NULL) || (model == NULL) ||
        (learned == NULL)) {
        return SSS_ERR_NULL;
    }
    const sss_status_t status =
        sss_learn_refusal(stretches, count, config, arena, size, model, room);
    for (uint32_t channel = 0U; (status == SSS_ERR_FLAT) && (channel < config->channels);
         channel++) {
        sss_normal_t normal;
        normal_start(&normal, stretches, count, channel);
        learned[channel].info.reasons =
            (sss_normal_shortfall(&normal) == SSS_OK) ? config->reasons : 0U;
    }
    if (status != SSS_OK) {
        return status;
    }
    uint8_t *const bytes = (uint8_t *)model;
    sss_learner_t *const learner = (sss_learner_t *)arena;
    learner->config = config;
    learner->steps = 0U;
    learner->total_steps = config->channels * CHANNEL_STEPS;
    size_t at = needs_format_2(config) ? CHANNELS_AT : 0U;
    for (uint32_t channel = 0U; channel < config->channels; channel++) {
        normal_start(&learner->normal, stretches, count, channel);
        learner->model = &bytes[at];
        at += learn_channel(learner, &learned[channel]);
    }
    if (needs_format_2(config)) {
        at += STORED_CRC_BYTES;
        store16(&bytes[CHANNEL_COUNT_AT], config->channels);
        store32(&bytes[CHANNELS_SIZE_AT], (uint32_t)at);
        stored_seal(bytes, at, MODEL_MAGIC, SSS_NEWEST_MODEL_FORMAT);
    }
    for (uint32_t channel = 0U; channel < config->channels; channel++) {
        learned[channel].info.channels = config->channels;
        learned[channel].info.model.size = at;
    }
    return SSS_OK;
}
