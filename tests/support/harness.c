#include "harness.h"

#include <stdlib.h>
#include <string.h>

#include "definition.h"
#include "families.h"

enum { LONGEST_COMPARED = 1024 };

void *junk_arena(size_t size)
{
    static uint32_t random = 1;
    uint8_t *arena = malloc(size);
    assert_non_null(arena);
    for (size_t i = 0; i < size; i++) {
        arena[i] = (uint8_t)random_below(&random, 256);
    }
    return arena;
}

sss_t *make_engine(uint32_t capacity, uint32_t sigma, sss_direction_t direction)
{
    const sss_config_t config = {capacity, (uint16_t)sigma, direction};
    const size_t size = SSS_ARENA_SIZE(capacity, sigma);
    void *arena = junk_arena(size);
    sss_t *engine = NULL;
    assert_int_equal(sss_init(&engine, arena, size, &config), SSS_OK);
    assert_ptr_equal(engine, arena);
    return arena;
}

void push_all(sss_t *engine, const uint8_t *word, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        assert_int_equal(sss_push(engine, word[i]), SSS_OK);
    }
}

void assert_set_is(const sss_t *engine, const uint32_t *lengths)
{
    uint32_t members = 0;
    uint32_t from = 0;
    sss_extension_t found;
    for (uint32_t position = 0; position <= sss_length(engine); position++) {
        assert_int_equal(sss_contains(engine, position), lengths[position] != 0);
        if (lengths[position] != 0) {
            assert_true(sss_next(engine, from, &found));
            assert_int_equal(found.position, position);
            assert_int_equal(found.length, lengths[position]);
            from = position + 1;
            members++;
        }
    }
    assert_false(sss_next(engine, from, &found));
    assert_int_equal(sss_chi(engine), members);
}

static void apply(const sss_changes_t *changes, uint32_t *lengths)
{
    assert_in_range(changes->removed_count, 0, SSS_MAX_CHANGES);
    assert_in_range(changes->added_count, 0, SSS_MAX_CHANGES);
    for (unsigned i = 0; i < changes->removed_count; i++) {
        assert_int_not_equal(changes->removed[i].length, 0);
        assert_int_equal(lengths[changes->removed[i].position], changes->removed[i].length);
        lengths[changes->removed[i].position] = 0;
    }
    for (unsigned i = 0; i < changes->added_count; i++) {
        assert_int_equal(lengths[changes->added[i].position], 0);
        lengths[changes->added[i].position] = changes->added[i].length;
    }
}

void push_and_compare(sss_t *engine, sss_direction_t direction, const uint8_t *pushes)
{
    static uint32_t tracked[LONGEST_COMPARED + 2];
    static uint32_t expected[LONGEST_COMPARED + 2];
    const bool reversed = direction == SSS_RIGHT_TO_LEFT;
    const uint32_t count = sss_length(engine) + 1;
    const size_t bytes = (count + 2) * sizeof tracked[0];
    assert_in_range(count, 1, LONGEST_COMPARED);
    memset(tracked, 0, bytes);
    for (sss_extension_t at = {0, 0}; sss_next(engine, at.position, &at); at.position++) {
        tracked[at.position] = at.length;
    }

    assert_int_equal(sss_push(engine, pushes[count - 1]), SSS_OK);
    assert_int_equal(sss_length(engine), count);
    assert_int_equal(sss_check(engine), SSS_OK);
    definition_set(pushes, count, reversed, false, expected);
    assert_set_is(engine, expected);

    sss_changes_t changes;
    assert_int_equal(sss_last_changes(engine, &changes), SSS_OK);
    apply(&changes, tracked);
    assert_memory_equal(tracked, expected, bytes);

    assert_int_equal(sss_chi_terminated(engine),
                     definition_set(pushes, count, reversed, true, expected));
    assert_int_equal(sss_terminator_changes(engine, &changes), SSS_OK);
    apply(&changes, tracked);
    assert_memory_equal(tracked, expected, bytes);

    sss_repeat_t repeat;
    uint32_t first_end = 0;
    assert_int_equal(sss_longest_repeat(engine, &repeat), SSS_OK);
    assert_int_equal(repeat.length, definition_repeat(pushes, count, &first_end));
    assert_int_equal(repeat.first_end, first_end);
}
