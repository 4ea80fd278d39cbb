/* Sizes, refusals and the small queries. */
#include <stdlib.h>
#include <string.h>

#include "families.h"
#include "harness.h"

static void sizes_are_constants_within_their_budgets(void **state)
{
    static uint8_t arena[SSS_ARENA_SIZE(256, 4)];
    (void)state;
    assert_int_equal(sizeof arena % SSS_ARENA_ALIGN, 0);
#if SSS_INDEX_BITS == 16
    assert_true(sizeof arena <= 6400);
    assert_true(SSS_ARENA_SIZE(4096, 4) <= (size_t)23 * 4096);
    assert_true(SSS_ARENA_SIZE(4096, 16) <= (size_t)26 * 4096);
    assert_true(SSS_MAX_CAPACITY >= 32000);
#else
#if !SSS_LOGLOG
    assert_true(SSS_ARENA_SIZE(1000000, 256) <= (size_t)50 * 1000000);
#elif SSS_LEAF_ROWS_ == 32
    assert_true(SSS_ARENA_SIZE(65536, 4) <= (size_t)64 * 65536);
#endif
    assert_true(SSS_ARENA_SIZE(SSS_MAX_CAPACITY, 2) / 40 > SSS_MAX_CAPACITY); /* no 32-bit wrap */
    assert_true(SSS_MAX_CAPACITY >= 1U << 30);
#endif
}

static void capacity_for_inverts_the_size(void **state)
{
    uint32_t random = 1;
    (void)state;
    for (int trial = 0; trial < 2000; trial++) {
        const uint32_t capacity =
            1 + (random_below(&random, LARGEST_CAPACITY) >> random_below(&random, 24));
        const uint16_t sigma = (uint16_t)(2 + random_below(&random, LARGEST_SIGMA - 1));
        assert_int_equal(sss_capacity_for(SSS_ARENA_SIZE(capacity, sigma), sigma), capacity);
        assert_int_equal(sss_capacity_for(SSS_ARENA_SIZE(capacity, sigma) - 1, sigma),
                         capacity - 1);
    }
    assert_int_equal(sss_capacity_for(SIZE_MAX, 4), LARGEST_CAPACITY);
    assert_int_equal(sss_capacity_for(0, 4), 0);
    assert_int_equal(sss_capacity_for(SIZE_MAX, 1), 0);
    assert_int_equal(sss_capacity_for(SIZE_MAX, LARGEST_SIGMA + 1), 0);
}

static void a_refused_init_changes_nothing(void **state)
{
    enum { SIZE = SSS_ARENA_SIZE(100, 4) };
    static const struct {
        sss_config_t config;
        unsigned offset;
        unsigned size;
        sss_status_t status;
    } cases[] = {
        {{100, 0, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_SIGMA},
        {{100, 1, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_SIGMA},
        {{100, 257, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_SIGMA},
        {{100, LARGEST_SIGMA + 1, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_SIGMA},
        {{LARGEST_CAPACITY + 1, 4, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_CAPACITY},
        {{LARGEST_CAPACITY, LARGEST_SIGMA, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_ARENA_SIZE},
        {{0, 4, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_CAPACITY},
        {{SSS_MAX_CAPACITY + 1, 4, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_CAPACITY},
        {{UINT32_MAX, 4, SSS_LEFT_TO_RIGHT}, 0, SIZE, SSS_ERR_CAPACITY},
        {{100, 4, (sss_direction_t)2}, 0, SIZE, SSS_ERR_DIRECTION},
        {{100, 4, SSS_RIGHT_TO_LEFT}, 4, SIZE, SSS_ERR_ALIGNMENT},
        {{100, 4, SSS_RIGHT_TO_LEFT}, 0, SIZE - 1, SSS_ERR_ARENA_SIZE},
        {{100, 4, SSS_RIGHT_TO_LEFT}, 0, 0, SSS_ERR_ARENA_SIZE},
    };
    static uint8_t before[SIZE + 8];
    (void)state;
    uint8_t *arena = junk_arena(sizeof before);
    memcpy(before, arena, sizeof before);
    sss_t *engine = NULL;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(
            sss_init(&engine, arena + cases[i].offset, cases[i].size, &cases[i].config),
            cases[i].status);
    }
    const sss_config_t good = {100, 4, SSS_LEFT_TO_RIGHT};
    assert_int_equal(sss_init(NULL, arena, SIZE, &good), SSS_ERR_NULL);
    assert_int_equal(sss_init(&engine, NULL, SIZE, &good), SSS_ERR_NULL);
    assert_int_equal(sss_init(&engine, arena, SIZE, NULL), SSS_ERR_NULL);
    assert_null(engine);
    assert_memory_equal(arena, before, sizeof before);
    free(arena);
}

static void refused_pushes_and_queries_change_nothing(void **state)
{
    static const uint8_t word[] = {0, 0, 1, 0, 2};
    static uint8_t before[SSS_ARENA_SIZE(sizeof word, 3)];
    (void)state;
    sss_t *engine = make_engine(sizeof word, 3, SSS_LEFT_TO_RIGHT);
    for (uint32_t length = 1; length <= sizeof word; length++) {
        push_all(engine, &word[length - 1], 1);
        memcpy(before, engine, sizeof before);
        assert_int_equal(sss_push(engine, 3), SSS_ERR_SYMBOL);
        assert_int_equal(sss_push(engine, 255), SSS_ERR_SYMBOL);
        assert_true(length < sizeof word || sss_push(engine, 0) == SSS_ERR_FULL);
        assert_true(sss_chi_terminated(engine) > sss_chi(engine));
        uint8_t symbol = 9;
        assert_int_equal(sss_symbol_at(engine, 0, &symbol), SSS_ERR_POSITION);
        assert_int_equal(sss_symbol_at(engine, length + 1, &symbol), SSS_ERR_POSITION);
        assert_int_equal(symbol, 9);
        for (uint32_t position = 1; position <= length; position++) {
            assert_int_equal(sss_symbol_at(engine, position, &symbol), SSS_OK);
            assert_int_equal(symbol, word[position - 1]);
        }
        assert_false(sss_contains(engine, length + 1));
        assert_false(sss_next(engine, UINT32_MAX, NULL));
        assert_int_equal(sss_next(engine, 0, NULL), sss_chi(engine) != 0);
        assert_int_equal(sss_check(engine), SSS_OK);
        assert_memory_equal(engine, before, sizeof before);
    }
    free(engine);
}

static void null_is_refused_or_empty(void **state)
{
    sss_changes_t changes;
    sss_repeat_t repeat;
    uint8_t symbol = 0;
    (void)state;
    sss_reset(NULL);
    assert_int_equal(sss_length(NULL) + sss_chi(NULL) + sss_chi_terminated(NULL), 0);
    assert_false(sss_contains(NULL, 0) || sss_next(NULL, 0, NULL));
    sss_t *engine = make_engine(1, 2, SSS_LEFT_TO_RIGHT);
    const sss_status_t statuses[] = {
        sss_push(NULL, 0),
        sss_check(NULL),
        sss_last_changes(NULL, &changes),
        sss_last_changes(engine, NULL),
        sss_terminator_changes(NULL, &changes),
        sss_terminator_changes(engine, NULL),
        sss_symbol_at(NULL, 1, &symbol),
        sss_symbol_at(engine, 1, NULL),
        sss_longest_repeat(NULL, &repeat),
        sss_longest_repeat(engine, NULL),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        assert_int_equal(statuses[i], SSS_ERR_NULL);
    }
    free(engine);
}

static void engines_are_independent_and_reset_to_empty(void **state)
{
    uint8_t words[2][40];
    sss_t *engines[2];
    (void)state;
    for (unsigned i = 0; i < 2; i++) {
        engines[i] = make_engine(sizeof words[i], 4, (sss_direction_t)i);
    }
    for (unsigned round = 0; round < 3; round++) {
        for (unsigned i = 0; i < 2; i++) {
            sss_changes_t changes;
            sss_repeat_t repeat;
            assert_int_equal(sss_last_changes(engines[i], &changes), SSS_OK);
            assert_int_equal(sss_longest_repeat(engines[i], &repeat), SSS_OK);
            assert_int_equal(
                changes.added_count + changes.removed_count + repeat.length + repeat.first_end, 0);
            assert_int_equal(
                sss_length(engines[i]) + sss_chi(engines[i]) + sss_chi_terminated(engines[i]), 0);
            assert_false(sss_next(engines[i], 0, NULL));
            assert_int_equal(sss_check(engines[i]), SSS_OK);
            family_fill(i, words[i], sizeof words[i], 4, round + 1);
        }
        for (unsigned push = 0; push < sizeof words; push++) {
            push_and_compare(engines[push % 2], (sss_direction_t)(push % 2), words[push % 2]);
        }
        sss_reset(engines[0]);
        sss_reset(engines[1]);
    }
    free(engines[0]);
    free(engines[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_are_constants_within_their_budgets),
        cmocka_unit_test(capacity_for_inverts_the_size),
        cmocka_unit_test(a_refused_init_changes_nothing),
        cmocka_unit_test(refused_pushes_and_queries_change_nothing),
        cmocka_unit_test(null_is_refused_or_empty),
        cmocka_unit_test(engines_are_independent_and_reset_to_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
