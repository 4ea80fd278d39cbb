/* sss_check on damaged arenas. Under ASan this also shows that it stays inside them. */
#include <stdlib.h>
#include <string.h>

#include "engine/engine.h"
#include "families.h"
#include "harness.h"

enum { LONGEST = 1200, FURTHER = 12 };

typedef struct {
    unsigned long flips;
    unsigned long detected;
    unsigned long wrong_now;   /* undetected, and chi or the set differs */
    unsigned long wrong_later; /* undetected, and they differ after further pushes */
} tally_t;

static uint64_t digest(const sss_t *engine)
{
    uint64_t sum = sss_chi(engine) + ((uint64_t)sss_chi_terminated(engine) << 32);
    for (sss_extension_t at = {0, 0}; sss_next(engine, at.position, &at); at.position++) {
        sum = (sum * 1000003 + at.position) * 1000003 + at.length;
    }
    return sum;
}

/* The log-log tree's small shape has several times the bytes, and most of them wait unused. */
#if SSS_LOGLOG && SSS_LEAF_ROWS_ < 32
enum { SPARSER = 37, MANY_ROWS = 150, UNUSED = 3 };
#else
enum { SPARSER = 1, MANY_ROWS = SSS_INDEX_BITS == 16 ? 300 : 900, UNUSED = 1 };
#endif

#if SSS_LOGLOG
#define FIRST_BLOCK FIRST_LEAF

/* The table that is being built above the newest row, on the first level that has one, or NULL. */
static const sss_table_t *successor_above_newest(const sss_list_t *list)
{
    const sss_unit_t *unit = &leaf_of_row(list, list->length)->unit;
    while (unit->newer.table != NO_UNIT) {
        const sss_table_t *table = table_at(list, live_link(list, unit)->table);
        if (table->successor != NO_UNIT) {
            return table_at(list, table->successor);
        }
        unit = &table->unit;
    }
    return NULL;
}

/* In units of the pool: the header of a table that is being built. */
static void find_youngest(const sss_list_t *list, size_t *begin, size_t *end)
{
    const sss_table_t *table = successor_above_newest(list);
    *begin = table == NULL ? 0 : ((uintptr_t)table - (uintptr_t)list) / SSS_UNIT_;
    *end = *begin + sizeof *table / SSS_UNIT_;
}
#else
static void find_youngest(const sss_list_t *list, size_t *begin, size_t *end)
{
    *begin = list->pool_next - list->branch_units;
    *end = list->pool_next;
}
#endif

/* Flips each bit of the header and of the youngest block, and each `stride`th one elsewhere. */
static void flip_bits(tally_t *tally, unsigned family, uint32_t length, uint32_t sigma,
                      sss_direction_t direction, size_t stride)
{
    static uint8_t word[LONGEST + FURTHER];
    const size_t size = SSS_ARENA_SIZE(length + FURTHER, sigma);
    sss_t *engine = make_engine(length + FURTHER, sigma, direction);
    uint8_t *saved = junk_arena(size);
    family_fill(family, word, length + FURTHER, sigma, 5);
    push_all(engine, word, length);
    memcpy(saved, engine, size);
    const uint64_t now = digest(engine);
    size_t youngest = 0;
    size_t its_end = 0;
    find_youngest(&engine->tree.list, &youngest, &its_end);
    push_all(engine, &word[length], FURTHER);
    const uint64_t later = digest(engine);

    for (size_t bit = 0; bit < 8 * size; bit++) {
        const size_t unit = bit / 8 / SSS_UNIT_;
        if (bit % (stride * SPARSER) != 0 && unit >= FIRST_BLOCK &&
            (unit < youngest || unit >= its_end)) {
            continue;
        }
        memcpy(engine, saved, size);
        ((uint8_t *)engine)[bit / 8] ^= (uint8_t)(1U << bit % 8);
        tally->flips++;
        if (sss_check(engine) == SSS_ERR_CORRUPT) {
            tally->detected++;
            continue;
        }
        tally->wrong_now += digest(engine) != now;
        push_all(engine, &word[length], FURTHER);
        tally->wrong_later += digest(engine) != later;
    }
    free(saved);
    free(engine);
}

#if SSS_LOGLOG
/* In each phase of a rebuild, at the first length at which a push leaves a table there. */
static void flip_in_rare_states(tally_t *tally)
{
    static uint8_t word[LONGEST];
    sss_t *engine = make_engine(LONGEST, 4, SSS_LEFT_TO_RIGHT);
    uint32_t met = 0;
    family_fill(0, word, LONGEST, 4, 5);
    for (uint32_t length = 1; length <= LONGEST; length++) {
        push_all(engine, &word[length - 1], 1);
        const sss_table_t *table = successor_above_newest(&engine->tree.list);
        if (table != NULL && (met >> table->phase & 1) == 0) {
            met |= 1U << table->phase;
            flip_bits(tally, 0, length, 4, SSS_LEFT_TO_RIGHT, 1 + 2 * (length / 8));
        }
    }
    assert_true((met >> PHASE_ENTER & met >> PHASE_RANGES & met >> PHASE_BUILT & 1) != 0);
    free(engine);
}
#else
/* The length at which a run of one letter first leaves a branch surveyed, but not yet divided. */
static uint32_t first_survey(void)
{
    sss_t *engine = make_engine(LONGEST, 4, SSS_LEFT_TO_RIGHT);
    const sss_list_t *list = &engine->tree.list;
    while (list->height < 3 || !branch_is_full(branch_at(list, list->newest.leaf->block.parent))) {
        assert_int_equal(sss_push(engine, 0), SSS_OK);
    }
    const uint32_t length = list->length;
    free(engine);
    return length;
}

static void flip_in_rare_states(tally_t *tally)
{
    flip_bits(tally, 0, SLOTS - 2, 4, SSS_LEFT_TO_RIGHT, 7); /* a root with one child */
    flip_bits(tally, 2, first_survey(), 4, SSS_LEFT_TO_RIGHT, 997);
}
#endif

static void no_flip_changes_a_result_unseen(void **state)
{
    tally_t tally = {0, 0, 0, 0};
    (void)state;
    for (int reversed = 0; reversed < 2; reversed++) {
        const sss_direction_t direction = (sss_direction_t)reversed;
        flip_bits(&tally, 0, 0, 4, direction, 1);
        flip_bits(&tally, 0, 50, 4, direction, 1);
        flip_bits(&tally, 4, 40, allowed_sigma(20), direction, 1);
        flip_bits(&tally, 8, 200, 4, direction, 13);
        flip_bits(&tally, 9, MANY_ROWS, 3, direction, SSS_INDEX_BITS == 16 ? 29 : 397);
    }
    flip_in_rare_states(&tally);
    print_message("flips=%lu detected=%lu wrong_now=%lu wrong_later=%lu\n", tally.flips,
                  tally.detected, tally.wrong_now, tally.wrong_later);
    assert_int_equal(tally.wrong_now, 0);
    assert_int_equal(tally.wrong_later, 0);
    assert_true(tally.detected > tally.flips / 4 / UNUSED);
}

/* A stray write rather than a flip: bytes from elsewhere in the arena, which look plausible. */
static void stray_copies_never_crash_it(void **state)
{
    enum { LENGTH = 150, SIZE = SSS_ARENA_SIZE(LENGTH, 4), TRIALS = 6000 / UNUSED };
    static uint8_t saved[SIZE];
    uint8_t word[LENGTH];
    uint32_t random = 1;
    unsigned detected = 0;
    (void)state;
    sss_t *engine = make_engine(LENGTH, 4, SSS_RIGHT_TO_LEFT);
    family_fill(1, word, LENGTH, 4, 1);
    push_all(engine, word, LENGTH);
    memcpy(saved, engine, SIZE);
    for (int trial = 0; trial < TRIALS; trial++) {
        memcpy(engine, saved, SIZE);
        for (uint32_t writes = 1 + random_below(&random, 3); writes > 0; writes--) {
            const size_t bytes = sizeof(sss_index_t) << random_below(&random, 4);
            const size_t to = random_below(&random, SIZE / 2 - 16) * (size_t)2;
            memcpy((uint8_t *)engine + to, saved + random_below(&random, SIZE / 2 - 16) * (size_t)2,
                   bytes);
        }
        detected += sss_check(engine) == SSS_ERR_CORRUPT;
    }
    assert_true(detected > TRIALS / 2 / UNUSED);
    free(engine);
}

static void a_moved_arena_is_refused(void **state)
{
    (void)state;
    sss_t *engine = make_engine(10, 4, SSS_LEFT_TO_RIGHT);
    sss_t *copy = memcpy(junk_arena(SSS_ARENA_SIZE(10, 4)), engine, SSS_ARENA_SIZE(10, 4));
    assert_int_equal(sss_check(copy), SSS_ERR_CORRUPT);
    free(copy);
    free(engine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_flip_changes_a_result_unseen),
        cmocka_unit_test(stray_copies_never_crash_it),
        cmocka_unit_test(a_moved_arena_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
