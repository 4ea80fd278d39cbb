/* Learning and watching, against the oracle, and the model's format. */
#include <stdlib.h>
#include <string.h>

#include "detecting.h"

static unsigned assert_as_the_oracle(const stored_t *model, const int32_t *samples)
{
    static watcher_t expected;
    watcher_learn(&expected, &(watcher_stretch_t){samples, NORMAL, false, NULL}, 1, 448);
    sss_model_info_t info;
    assert_int_equal(sss_model_info(model->bytes, model->size, &info), SSS_OK);
    assert_same_model(&info, &expected);

    void *arena = junk_arena(SSS_DETECTOR_ARENA_SIZE);
    sss_detector_t *detector = NULL;
    assert_int_equal(
        sss_detector_init(&detector, arena, SSS_DETECTOR_ARENA_SIZE, model->bytes, model->size),
        SSS_OK);
    const unsigned seen = assert_watches(detector, samples, SAMPLES, &expected, NULL, 15);
    free(arena);
    return seen;
}

static void learning_and_watching_equal_the_oracle(void **state)
{
    static int32_t samples[SAMPLES];
    (void)state;
    for (unsigned kind = 0; kind < KINDS; kind++) {
        fill_signal(samples, kind);
        sss_model_info_t info;
        const stored_t model = stored_model(samples, NORMAL, &info);
        const unsigned seen = assert_as_the_oracle(&model, samples);
        assert_true(kind == HUM ? seen == 15 : seen != 0);
        free(model.bytes);
    }
}

/* This file must open, unchanged, in every later release, and give the same results. */
static void format_1_opens_and_is_what_learning_writes(void **state)
{
    static int32_t samples[SAMPLES];
    (void)state;
    fill_signal(samples, HUM);
    const stored_t kept = stored_load("tests/vectors/model-format-1.bin");
    (void)assert_as_the_oracle(&kept, samples);
    sss_model_info_t info;
    const stored_t model = stored_model(samples, NORMAL, &info);
    assert_int_equal(model.size, kept.size);
    assert_memory_equal(model.bytes, kept.bytes, kept.size);
    free(model.bytes);
    free(kept.bytes);
}

/* A model with the kept header, and three references to a run of one letter. */
static sss_status_t try_references(const stored_t *kept, uint32_t length, uint32_t sigma,
                                   size_t slack)
{
    static const uint8_t run[1025];
    static uint8_t bytes[SSS_MAX_MODEL_SIZE];
    const stored_t reference = stored_reference(run, length, sigma);
    const size_t size = 256 + 3 * reference.size + slack + 4;
    memcpy(bytes, kept->bytes, 256);
    for (size_t i = 0; i < 3; i++) {
        memcpy(&bytes[256 + i * reference.size], reference.bytes, reference.size);
        stored_put(&bytes[124 + 64 * i], 4, reference.size);
    }
    stored_put(&bytes[16], 4, size);
    stored_reseal(bytes, size);
    free(reference.bytes);
    return try_init(bytes, size, 1);
}

static void damage_is_refused_even_with_a_correct_crc(void **state)
{
    /* An offset, a width and a value: the magic, version, scale, size, mean, a cut, a word length,
     * a reference's size, and a byte inside a reference. */
    static const uint32_t faults[][3] = {
        {3, 1, 'R'},    {4, 2, 2},          {8, 8, 0},   {16, 4, 0},   {16, 4, 258}, {16, 4, 9000},
        {20, 4, 12289}, {128, 8, 1U << 30}, {120, 4, 0}, {248, 4, 17}, {188, 4, 40}, {272, 1, 1}};
    const stored_t kept = stored_load("tests/vectors/model-format-1.bin");
    (void)state;
    for (size_t at = 0; at < kept.size; at += at < 300 ? 1 : 37) {
        kept.bytes[at] ^= (uint8_t)(1 << at % 8);
        assert_int_equal(try_init(kept.bytes, kept.size, 1), SSS_ERR_FORMAT);
        kept.bytes[at] ^= (uint8_t)(1 << at % 8);
        assert_int_equal(try_init(kept.bytes, at, 1), SSS_ERR_FORMAT);
    }
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const stored_t bad = stored_copy(kept.bytes, kept.size);
        stored_put(&bad.bytes[faults[i][0]], faults[i][1], faults[i][2]);
        stored_reseal(bad.bytes, bad.size);
        assert_int_equal(try_init(bad.bytes, bad.size, 1), SSS_ERR_FORMAT);
        free(bad.bytes);
    }
    assert_int_equal(try_references(&kept, 1024, 8, 0), SSS_OK);
    assert_int_equal(try_references(&kept, 1025, 8, 0), SSS_ERR_FORMAT);
    assert_int_equal(try_references(&kept, 1024, 17, 0), SSS_ERR_FORMAT);
    assert_int_equal(try_references(&kept, 1024, 8, 4), SSS_ERR_FORMAT);
    free(kept.bytes);
}

static void count_step(void *context, uint32_t done, uint32_t total)
{
    uint32_t *steps = context;
    assert_int_equal(done, ++steps[0]);
    steps[1] = total;
}

static void learning_refuses_clearly_and_keeps_the_old_model(void **state)
{
    enum { SIZE = SSS_LEARN_ARENA_SIZE, ROOM = SSS_MAX_MODEL_SIZE };
    static int32_t samples[SAMPLES];
    static const uint8_t blank[ROOM];
    sss_learn_config_t config = SSS_LEARN_DEFAULTS;
    uint8_t *arena = junk_arena(SIZE);
    uint8_t *model = calloc(ROOM, 1);
    sss_model_info_t info;
    (void)state;
    assert_true(SIZE <= 48000);
#define LEARN(count, arena, size, model, room) \
    sss_learn(samples, count, &config, arena, size, model, room, &info)
    assert_int_equal(LEARN(1000, arena, SIZE, model, ROOM), SSS_ERR_FLAT);
    for (int32_t i = 0; i < SAMPLES; i++) {
        samples[i] = 3 * i;
    }
    assert_int_equal(LEARN(1000, arena, SIZE, model, ROOM), SSS_ERR_FLAT);
    fill_signal(samples, HUM);
    assert_int_equal(sss_learn(NULL, 1000, &config, arena, SIZE, model, ROOM, &info), SSS_ERR_NULL);
    assert_int_equal(sss_learn(samples, 1000, NULL, arena, SIZE, model, ROOM, &info), SSS_ERR_NULL);
    assert_int_equal(sss_learn(samples, 1000, &config, arena, SIZE, model, ROOM, NULL),
                     SSS_ERR_NULL);
    assert_int_equal(LEARN(1000, NULL, SIZE, model, ROOM), SSS_ERR_NULL);
    assert_int_equal(LEARN(1000, arena, SIZE, NULL, ROOM), SSS_ERR_NULL);
    assert_int_equal(LEARN(999, arena, SIZE, model, ROOM), SSS_ERR_TOO_FEW);
    assert_int_equal(LEARN(1U << 31, arena, SIZE, model, ROOM), SSS_ERR_CAPACITY);
    assert_int_equal(LEARN(1000, arena + 4, SIZE, model, ROOM), SSS_ERR_ALIGNMENT);
    assert_int_equal(LEARN(1000, arena, SIZE, model + 2, ROOM), SSS_ERR_ALIGNMENT);
    assert_int_equal(LEARN(1000, arena, SIZE - 1, model, ROOM), SSS_ERR_ARENA_SIZE);
    assert_int_equal(LEARN(1000, arena, SIZE, model, ROOM - 1), SSS_ERR_ARENA_SIZE);
    config.scale.digits = 0;
    assert_int_equal(LEARN(1000, arena, SIZE, model, ROOM), SSS_ERR_CONFIG);
    assert_memory_equal(model, blank, ROOM);

    uint32_t steps[2] = {0, 0};
    config = (sss_learn_config_t){0, {12345678901234567, -20}, count_step, steps};
    assert_int_equal(LEARN(1000, arena, SIZE, model, ROOM), SSS_OK);
    assert_true(steps[0] > 1 && steps[0] == steps[1]);
    assert_true(info.scale.digits == 12345678901234567 && info.scale.exponent == -20);
    config.progress = NULL;
    config.margin = (uint16_t)(SSS_DETECTOR_MAX_SCORE - 1 - info.limit);
    assert_true(LEARN(1000, arena, SIZE, model, ROOM) == SSS_OK && info.shape_can_fire);
    config.margin++;
    assert_true(LEARN(1000, arena, SIZE, model, ROOM) == SSS_OK && !info.shape_can_fire);
    free(model);
    free(arena);
}

static void watching_refuses_bad_arguments(void **state)
{
    enum { SIZE = SSS_DETECTOR_ARENA_SIZE };
    const stored_t kept = stored_load("tests/vectors/model-format-1.bin");
    uint8_t *arena = junk_arena(SIZE);
    sss_detector_t *detector = NULL;
    sss_detection_t detection;
    sss_model_info_t info;
    (void)state;
    assert_int_equal(sss_detector_init(NULL, arena, SIZE, kept.bytes, kept.size), SSS_ERR_NULL);
    assert_int_equal(sss_detector_init(&detector, NULL, SIZE, kept.bytes, kept.size), SSS_ERR_NULL);
    assert_int_equal(sss_detector_init(&detector, arena, SIZE, NULL, kept.size), SSS_ERR_NULL);
    assert_int_equal(sss_detector_init(&detector, arena + 4, SIZE, kept.bytes, kept.size),
                     SSS_ERR_ALIGNMENT);
    assert_int_equal(sss_detector_init(&detector, arena, SIZE, kept.bytes + 2, 300),
                     SSS_ERR_ALIGNMENT);
    assert_int_equal(sss_detector_init(&detector, arena, SIZE - 1, kept.bytes, kept.size),
                     SSS_ERR_ARENA_SIZE);
    assert_int_equal(sss_model_info(NULL, 0, &info), SSS_ERR_NULL);
    assert_int_equal(sss_model_info(kept.bytes, kept.size, NULL), SSS_ERR_NULL);
    assert_int_equal(sss_detector_init(&detector, arena, SIZE, kept.bytes, SIZE_MAX), SSS_OK);
    assert_int_equal(sss_detector_push(NULL, 0, &detection), SSS_ERR_NULL);
    assert_int_equal(sss_detector_push(detector, 0, NULL), SSS_ERR_NULL);
    sss_detector_reset(NULL);
    free(arena);
    free(kept.bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(watching_refuses_bad_arguments),
        cmocka_unit_test(learning_refuses_clearly_and_keeps_the_old_model),
        cmocka_unit_test(damage_is_refused_even_with_a_correct_crc),
        cmocka_unit_test(format_1_opens_and_is_what_learning_writes),
        cmocka_unit_test(learning_and_watching_equal_the_oracle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
