/* Learning one channel. Nothing is stored for a sample: each figure takes its own pass over them.
 * The model is built where it will lie, and each trial run is a real detector on a real model. */
#include "detector/condense.h"
#include "detector/cuts.h"
#include "detector/learner.h"
#include "detector/plain.h"

/* Leaves the letters in the learner, and their number in *length. */
static bool condense_span(sss_learner_t *learner, uint32_t number, uint32_t quarter,
                          uint32_t *length)
{
    const uint8_t *const span = &learner->model[span_at(number)];
    sss_condensed_t text;
    text.letters = learner->letters;
    text.words = (uint64_t *)learner_room(learner);
    text.word_length = load32(&span[SPAN_WORD_LENGTH_AT]);
    const bool fits = condense(&text, &learner->normal, span_length(number), span, quarter);
    *length = text.length;
    return fits;
}

/* A trial run keeps half of a piece in one run, and a word must fit into that, or the trial would
 * have no words at all. This only binds if the pieces that are judged are short on average. */
static uint32_t longest_word(const sss_normal_t *normal, uint32_t span)
{
    const uint32_t judged = sss_normal_count(normal, SSS_DETECTOR_WARM_UP);
    const uint32_t pieces = judged - sss_normal_count(normal, SSS_DETECTOR_WARM_UP + 1U);
    const uint32_t letters = (((SSS_DETECTOR_WARM_UP + (judged / pieces)) / 2U) - HISTORY) / span;
    return (letters < LONGEST_MATCH) ? letters : LONGEST_MATCH;
}

/* The cuts, and the longest words that fit. Single letters always do. */
static void learn_span(sss_learner_t *learner, uint32_t number)
{
    uint8_t *const span = &learner->model[span_at(number)];
    learn_cuts(&learner->normal, span_length(number), (uint32_t *)learner_room(learner), span);
    uint32_t word_length = longest_word(&learner->normal, span_length(number));
    uint32_t length;
    do {
        store32(&span[SPAN_WORD_LENGTH_AT], word_length);
        word_length--;
    } while (!condense_span(learner, number, NO_QUARTER, &length));
    finish_step(learner);
}

void sss_write_references(sss_learner_t *learner, uint32_t quarter)
{
    static const sss_config_t config = {SSS_MODEL_LETTERS, SLOPE_LETTERS, SSS_LEFT_TO_RIGHT};
    size_t at = MODEL_REFERENCES_AT;
    for (uint32_t number = 0U; number < SSS_MODEL_SPANS; number++) {
        uint32_t length;
        sss_t *engine = NULL;
        size_t used = 0U;
        (void)condense_span(learner, number, quarter, &length);
        (void)sss_init(&engine, learner_room(learner), LEARNER_ROOM_BYTES, &config);
        for (uint32_t i = 0U; i < length; i++) {
            (void)sss_push(engine, learner->letters[i]);
        }
        (void)sss_reference_freeze(engine, NULL, &learner->model[at], SSS_MAX_MODEL_SIZE - at,
                                   &used);
        store32(&learner->model[span_at(number) + SPAN_REFERENCE_SIZE_AT], (uint32_t)used);
        at += used;
    }
    at += STORED_CRC_BYTES;
    store32(&learner->model[MODEL_SIZE_AT], (uint32_t)at);
    stored_seal(learner->model, at, MODEL_MAGIC, SSS_MODEL_FORMAT);
}

static bool is_shunned(const sss_learner_t *learner, const sss_place_t *place)
{
    bool near = false;
    for (uint32_t i = learner->normal.gaps; i < learner->trial.shunned; i++) {
        const sss_place_t *const other = &learner->normal.places[i];
        near = near || ((other->stretch == place->stretch) &&
                        (other->sample <= (place->sample + SSS_DETECTOR_WARM_UP)) &&
                        (place->sample <= (other->sample + SSS_DETECTOR_WARM_UP)));
    }
    return near;
}

/* Takes the cost that the detector has just found. A score starts anew unless it follows on. */
static void score_sample(sss_learner_t *learner, const sss_place_t *place)
{
    sss_trial_t *const trial = &learner->trial;
    if ((place->stretch != trial->next.stretch) || (place->sample != trial->next.sample)) {
        trial->average = trial->mean << SCORE_SHIFT;
    }
    place_set(&trial->next, place->stretch, place->sample + 1U);
    trial->sum += learner->detector.cost;
    trial->average = average_after(trial->average, learner->detector.cost);
    const uint32_t score = trial->average >> SCORE_SHIFT;
    if ((score > trial->top) && !is_shunned(learner, place)) {
        trial->top = score;
        place_set(&trial->peak, place->stretch, place->sample);
    }
    if (learner->config->scored != NULL) {
        learner->config->scored(learner->config->context, learner->normal.channel, place, score);
    }
}

static void try_quarter(sss_learner_t *learner, const sss_piece_t *piece, uint32_t quarter)
{
    const uint32_t begin = quarter_begin(piece, quarter);
    const uint32_t first = SSS_LARGER_(begin, SSS_DETECTOR_WARM_UP);
    const uint32_t end = quarter_begin(piece, quarter + 1U);
    sss_detector_reset(&learner->detector);
    for (uint32_t time = first - SSS_DETECTOR_WARM_UP; time < end; time++) {
        sss_detection_t detection;
        (void)sss_detector_push(&learner->detector, piece_sample(piece, time), &detection);
        if (time >= first) {
            const sss_place_t place = {piece->start.stretch, piece->start.sample + time};
            score_sample(learner, &place);
        }
    }
}

void sss_learner_try(sss_learner_t *learner, uint32_t shunned)
{
    learner->trial.shunned = shunned;
    learner->trial.sum = 0U;
    learner->trial.top = learner->trial.mean;
    place_set(&learner->trial.next, 0U, 0U);
    for (uint32_t quarter = 0U; quarter < QUARTERS; quarter++) {
        sss_write_references(learner, quarter);
        start_watching(learner);
        sss_piece_t piece;
        pieces_start(&piece, &learner->normal, NORMAL_ONLY);
        while (sss_next_piece(&piece)) {
            try_quarter(learner, &piece, quarter);
        }
        finish_step(learner);
    }
}

/* The first round finds the mean cost, and the second the top score that starts from it. */
static void learn_shape_limit(sss_learner_t *learner)
{
    sss_trial_t *const trial = &learner->trial;
    store32(&learner->model[MODEL_MEAN_AT], 0U);
    store32(&learner->model[MODEL_LIMIT_AT], 0U);
    trial->mean = 0U;
    sss_learner_try(learner, 0U);
    trial->mean = (uint32_t)(trial->sum / sss_normal_count(&learner->normal, SSS_DETECTOR_WARM_UP));
    sss_learner_try(learner, 0U);
    store32(&learner->model[MODEL_MEAN_AT], trial->mean);
    store32(&learner->model[MODEL_LIMIT_AT],
            trial->top + ((trial->top - trial->mean) / 4U) + learner->config->margin);
}

void sss_learner_fit(sss_learner_t *learner)
{
    static const sss_scale_t one = {1U, 0};
    const sss_scale_t *const scales = learner->config->scales;
    const sss_scale_t *const scale = (scales != NULL) ? &scales[learner->normal.channel] : &one;
    store16(&learner->model[MODEL_EXPONENT_AT], (uint16_t)scale->exponent);
    store64(&learner->model[MODEL_DIGITS_AT], scale->digits);
    for (uint32_t number = 0U; number < SSS_MODEL_SPANS; number++) {
        learn_span(learner, number);
    }
    learner->widened = learn_plain_limits(&learner->normal, learner->model);
    finish_step(learner);
    learn_shape_limit(learner);
    sss_write_references(learner, NO_QUARTER);
    finish_step(learner);
}

sss_status_t sss_learn(const int32_t *samples, uint32_t count, const sss_learn_config_t *config,
                       void *arena, size_t size, void *model, size_t room, sss_model_info_t *info)
{
    if ((samples == NULL) || (config == NULL) || (arena == NULL) || (model == NULL) ||
        (info == NULL)) {
        return SSS_ERR_NULL;
    }
    /* Member by member, since a compiler may make an initialiser a call to memset. */
    sss_stretch_t stretch;
    stretch.samples = samples;
    stretch.count = count;
    stretch.stride = 1U;
    stretch.accepted = false;
    stretch.lead = 0U;
    sss_stretches_config_t settings;
    settings.channels = 1U;
    settings.reasons = SSS_DEFAULT_REASONS;
    settings.margin = config->margin;
    settings.keep_blemishes = true;
    settings.scales = &config->scale;
    settings.progress = config->progress;
    settings.scored = NULL;
    settings.context = config->context;
    const sss_status_t status =
        sss_learn_refusal(&stretch, 1U, &settings, arena, size, model, room);
    if (status != SSS_OK) {
        return status;
    }
    sss_learner_t *const learner = (sss_learner_t *)arena;
    normal_start(&learner->normal, &stretch, 1U, 0U);
    learner->config = &settings;
    learner->model = (uint8_t *)model;
    learner->steps = 0U;
    learner->total_steps = FIT_STEPS;
    sss_learner_fit(learner);
    return sss_model_info(model, room, info);
}
