/* The coloured list alone, against a plain array. */
#include <stdlib.h>
#include <string.h>

#include "engine/arena.h"
#include "families.h"
#include "harness.h"

/* Enough for the root to rise to level 5 with 16 slots a block, and to level 4 with 32. */
enum { ROWS = 30000, NO_COLOUR = 999, PATTERNS = 4 };

typedef struct {
    uint16_t row;
    uint16_t colour;
    uint16_t depth; /* of the gap before it */
    uint16_t node;
} entry_t;

static entry_t plain[ROWS + 1];
static uint32_t random_state = 1;

static uint32_t below(uint32_t limit)
{
    return random_below(&random_state, limit);
}

static const entry_t *shallowest(long first, long last)
{
    const entry_t *least = &plain[first];
    for (long i = first; i <= last; i++) {
        least = plain[i].depth < least->depth ? &plain[i] : least;
    }
    return least;
}

static void assert_gap_is_min(const sss_list_t *list, sss_gap_t gap, long first, long last)
{
    const entry_t *least = shallowest(first, last);
    assert_int_equal(gap_depth(gap), least->depth);
    assert_int_equal(gap_node(list, gap), least->node);
}

static long nearest(const sss_list_t *list, long from, long step, uint32_t colour, bool same)
{
    long at = from + step;
    while (at >= 0 && at <= list->length && (plain[at].colour == colour) != same) {
        at += step;
    }
    return at <= list->length ? at : -1;
}

static void assert_found(const sss_list_t *list, sss_gap_t gap, long from, long hit)
{
    if (hit < 0) {
        assert_true(gap == GAP_NONE);
    } else {
        assert_gap_is_min(list, gap, (hit < from ? hit : from) + 1, hit < from ? from : hit);
    }
}

static void compare_colour_searches(const sss_list_t *list, long newest, uint32_t colour)
{
    for (long step = -1; step <= 1; step += 2) {
        uint32_t row = NO_ROW;
        const long hit = nearest(list, newest, step, colour, true);
        assert_found(list,
                     (step < 0 ? sss_list_same_left : sss_list_same_right)(list, &list->newest,
                                                                           colour, &row),
                     newest, hit);
        assert_int_equal(row, hit < 0 ? NO_ROW : plain[hit].row);
    }
    const long left = nearest(list, newest, -1, colour, false);
    const long right = nearest(list, newest, 1, colour, false);
    assert_found(list, sss_list_other(list, colour, GAP_NONE), newest, left);
    const bool right_is_deeper =
        right >= 0 &&
        (left < 0 || shallowest(newest + 1, right)->depth > shallowest(left + 1, newest)->depth);
    assert_found(list, sss_list_other(list, colour, GAP_ENDLESS), newest,
                 right_is_deeper ? right : left);
}

static void compare_reach(const sss_list_t *list, long from, uint32_t depth)
{
    sss_cursor_t cursor;
    cursor_locate(&cursor, list, plain[from].row);
    for (long step = from == 0 ? 1 : -1; step <= (from == list->length ? -1 : 1); step += 2) {
        const long start = from + step;
        long stop = start;
        while (plain[stop].depth > depth) {
            stop += step;
        }
        sss_gap_t passed = 0;
        const sss_gap_t gap =
            list_reach(list, &cursor, step < 0 ? SIDE_LEFT : SIDE_RIGHT, depth, &passed);
        assert_true(gap == gap_make(plain[stop].depth, plain[stop].row));
        if (stop == start) {
            assert_true(passed == GAP_ENDLESS);
        } else {
            assert_gap_is_min(list, passed, step < 0 ? stop + 1 : start,
                              step < 0 ? start : stop - 1);
        }
    }
}

/* Anywhere; always at the front; beside the last; or at spread places that all ripen together. */
static long choose_place(unsigned pattern, uint32_t length, long newest)
{
    const long places[PATTERNS] = {below(length + 1), 0, newest + below(2),
                                   (newest + 9) % (length + 1)};
    return places[pattern] <= length ? places[pattern] : length;
}

static void insert(sss_list_t *list, long at)
{
    const bool at_end = at == 0 || at == list->length; /* the outer gaps must stay at depth 0 */
    const sss_side_t side = at == 0              ? SIDE_RIGHT
                            : at == list->length ? SIDE_LEFT
                                                 : (sss_side_t)below(2);
    const uint32_t rise = list->length == 0 || plain[at].depth > 30000 ? 0 : below(at_end ? 50 : 3);
    const uint32_t depth = plain[at].depth + rise;

    /* As in a tree, gaps of one depth with none shallower between them name the same node. */
    long peer = at;
    if (rise != 0) {
        do {
            peer += side == SIDE_LEFT ? -1 : 1;
        } while (plain[peer].depth > depth);
    }
    const sss_node_t node = {plain[peer].depth == depth ? plain[peer].node : list->length + 1,
                             depth};
    sss_cursor_t cursor;
    cursor_locate(&cursor, list, plain[at].row);
    memmove(&plain[at + 1], &plain[at], (size_t)(list->length + 1 - at) * sizeof plain[0]);
    plain[at].row = (uint16_t)(list->length + 1);
    plain[at].colour = NO_COLOUR;
    plain[at + (side == SIDE_RIGHT)].depth = (uint16_t)node.depth;
    plain[at + (side == SIDE_RIGHT)].node = (uint16_t)node.id;

    const uint32_t pool = list->pool_next;
    const uint32_t height = list->height;
    list_insert(list, &cursor, side, &node);
    const uint32_t grown = list->pool_next - pool - (list->height - height) * list->branch_units;
    assert_true(grown == 0 || grown == list->leaf_units ||
                grown == list->branch_units); /* one split */
    assert_true(grown == 0 || list->height == height);
}

static void colour_newest(sss_list_t *list, long newest)
{
    const uint32_t colour = plain[newest].colour;
    if (below(2) == 0) {
        list_colour_newest(list, colour);
    } else {
        const long hit = nearest(list, newest, -1, colour, true);
        assert_int_equal(sss_list_colour_and_search(list, colour),
                         hit < 0 ? NO_ROW : plain[hit].row);
    }
}

static void grow_and_compare(unsigned pattern, uint32_t sigma)
{
    sss_t *engine = make_engine(ROWS, sigma, SSS_LEFT_TO_RIGHT);
    sss_list_t *list = &engine->tree.list;
    const size_t pool_bytes = tree_pool_bytes(ROWS, sigma);
    plain[0] = (entry_t){0, NO_COLOUR, 0, 0};
    for (long newest = 0; list->length < ROWS;) {
        if (list->length < 2000 || list->length % 16 == 0) {
            compare_colour_searches(list, newest, below(2) == 0 ? 0 : below(sigma));
            const long from = below(list->length + 1);
            compare_reach(list, from, below(plain[from].depth + 2U));
        }
        /* Other colours grow ever rarer, so that searches for them cross every level. */
        plain[newest].colour = (uint16_t)(below(list->length / 8 + 1) < 2 ? below(sigma) : 0);
        colour_newest(list, newest);
        newest = choose_place(pattern, list->length, newest);
        insert(list, newest);
        if (list->length < 600 || list->length % 1000 == 0) {
            assert_true(sss_list_check(list, pool_bytes));
        }
        assert_true((list->pool_next - FIRST_BLOCK) * (size_t)SSS_UNIT_ <=
                    tree_pool_bytes(list->length, sigma));

        /* The fewest rows that the timing analyser takes a height to need. */
        double rows =
            list->height < 3 ? (list->height - 1) * (SLOTS - 1) : SLOTS * (SLOTS - 3) / 2.0;
        for (uint32_t level = 3; level < list->height; level++) {
            rows *= (SLOTS - 2) / 2.0;
        }
        assert_true(list->length + 1 >= rows);
    }
    assert_in_range(list->height, SSS_INDEX_BITS == 16 ? 4 : 3, SSS_INDEX_BITS == 16 ? 5 : 4);
    assert_true(pattern != 1 || list->height == (SSS_INDEX_BITS == 16 ? 5 : 4));
    free(engine);
}

static void every_pattern_of_insertion(void **state)
{
    static const uint32_t sigmas[PATTERNS] = {4, 256, 16, 3};
    (void)state;
    for (unsigned pattern = 0; pattern < PATTERNS; pattern++) {
        grow_and_compare(pattern, allowed_sigma(sigmas[pattern]));
    }
}

static void bit_scans(void **state)
{
    (void)state;
    for (uint32_t low = 0; low < SLOTS; low++) {
        for (uint32_t high = low; high < SLOTS; high++) {
            const uint32_t between = below(UINT32_MAX) & bits_after(low) & bits_before(high);
            assert_int_equal(bits_lowest(1U << low | between | 1U << high), low);
            assert_int_equal(bits_highest(1U << low | between | 1U << high), high);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(bit_scans),
                                       cmocka_unit_test(every_pattern_of_insertion)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
