/* Freezing, opening and matching. */
#include <stdlib.h>
#include <string.h>

#include "families.h"
#include "stored.h"

/* Every word of 5 letters over 2, and of 3 over 3, occurs in these. */
static const char *const streams[] = {"000001000110010100111010110111110000111111100000001010101",
                                      "000100201101202102211121222002222220121012"};

static void every_short_word_matches_as_a_plain_search(void **state)
{
    (void)state;
    for (uint32_t letters = 2; letters <= 3; letters++) {
        uint8_t stream[64];
        const uint32_t count = (uint32_t)strlen(streams[letters - 2]);
        for (uint32_t i = 0; i < count; i++) {
            stream[i] = (uint8_t)(streams[letters - 2][i] - '0');
        }
        for (uint32_t length = 0, words = 1; words < 1100; length++, words *= letters) {
            for (uint32_t word = 0; word < words; word++) {
                uint8_t text[16] = {0};
                for (uint32_t i = 0, rest = word; i < length; i++, rest /= letters) {
                    text[i] = (uint8_t)(rest % letters);
                }
                for (uint32_t sigma = letters; sigma <= LARGEST_SIGMA; sigma *= sigma) {
                    const stored_t stored = stored_reference(text, length, sigma);
                    assert_matches(&stored, text, length, stream, count, SSS_NO_MATCH_LIMIT);
                    assert_matches(&stored, text, length, stream, count, 1 + word % 4);
                    free(stored.bytes);
                }
            }
        }
    }
}

/* Pieces of the text, with runs of letter 0, which look like the padding, and stray letters. */
static void fill_stream(uint8_t *stream, uint32_t count, const uint8_t *text, uint32_t length,
                        uint32_t sigma, uint32_t *random)
{
    for (uint32_t i = 0; i < count;) {
        const uint32_t kind = random_below(random, 6);
        uint32_t from = kind == 0 ? 0 : random_below(random, length);
        for (uint32_t left = 1 + random_below(random, kind == 2 ? 3 : 150); left > 0 && i < count;
             left--) {
            stream[i++] = kind == 1   ? 0
                          : kind == 2 ? (uint8_t)random_below(random, sigma)
                                      : text[from++ % length];
        }
    }
}

static void the_families_match_at_every_packing_and_limit(void **state)
{
    enum { COUNT = 400 };
    static const uint32_t sigmas[] = {2, 3, 4, 5, 16, 17, 256};
    static const uint32_t limits[] = {8, 9, 16, 17, 32, 33, 64, 65, SSS_NO_MATCH_LIMIT};
    uint32_t random = 1;
    (void)state;
    for (unsigned family = 0; family < FAMILY_COUNT; family++) {
        for (size_t i = 0; i < COUNT_OF(sigmas) && sigmas[i] <= LARGEST_SIGMA; i++) {
            uint8_t text[300];
            uint8_t stream[COUNT];
            const uint32_t length = 256 + random_below(&random, 3) * random_below(&random, 20);
            family_fill(family, text, length, sigmas[i], 7);
            const stored_t stored = stored_reference(text, length, sigmas[i]);
            for (size_t j = (family + i) % 2; j < COUNT_OF(limits);
                 j += j + 2 == COUNT_OF(limits) ? 1 : 2) {
                fill_stream(stream, COUNT, text, length, sigmas[i], &random);
                assert_matches(&stored, text, length, stream, COUNT, limits[j]);
            }
            free(stored.bytes);
        }
    }
}

/* Entries widen past 65,535 letters. The file is made by hand, so that both index widths read it.
 */
static void wide_entries_are_read_and_written(void **state)
{
    static uint8_t text[65536];
    static const uint8_t stream[] = {1, 1, 0, 0, 1, 0, 0, 0, 1};
    (void)state;
    for (uint32_t length = 65535; length <= 65536; length++) {
        const size_t entry = length == 65535 ? 2 : 4;
        const size_t entries = 24 + (length / 32 + 1) * 4;
        const stored_t made = {calloc(entries + 2 * entry + 8, 1), entries + 2 * entry + 8};
        memset(text, 0, sizeof text);
        text[length - 1] = 1;
        stored_put(made.bytes, 8, 0x0002000152535353);
        stored_put(&made.bytes[8], 8, length + (2ULL << 32));
        made.bytes[24 + (length - 1) / 8] = (uint8_t)(1 << (length - 1) % 8);
        stored_put(&made.bytes[entries], entry, length - 1);
        stored_put(&made.bytes[entries + entry], entry + 2, length + (0x0100ULL << 8 * entry));
        stored_reseal(made.bytes, made.size);
        assert_matches(&made, text, length, stream, sizeof stream, 100);
#if SSS_INDEX_BITS == 32
        const stored_t frozen = stored_reference(text, length, 2);
        assert_int_equal(frozen.size, made.size);
        assert_memory_equal(frozen.bytes, made.bytes, made.size);
        free(frozen.bytes);
#endif
        free(made.bytes);
    }
}

/* This file must open, unchanged, in every later release. */
static void format_1_opens_and_is_what_freezing_writes(void **state)
{
    static const char letters[] = "GATTACAGATTACCAGATTAGACATTACA";
    static const uint8_t stream[] = {3, 3, 0, 1, 1, 0, 2, 0, 3, 3, 0, 1, 0, 0, 2};
    uint8_t text[sizeof letters - 1];
    (void)state;
    for (size_t i = 0; i < sizeof text; i++) {
        text[i] = (uint8_t)strcspn("ACGT", (char[]){letters[i], '\0'});
    }
    const stored_t kept = stored_load("tests/vectors/reference-format-1.bin");
    assert_matches(&kept, text, sizeof text, stream, sizeof stream, SSS_NO_MATCH_LIMIT);
    sss_reference_t reference;
    sss_reference_info_t info;
    assert_int_equal(sss_reference_open(&reference, kept.bytes, kept.size, 1), SSS_OK);
    assert_int_equal(sss_reference_info(&reference, &info), SSS_OK);
    assert_int_equal(info.size, kept.size);
    assert_int_equal(info.length, sizeof text);
    assert_int_equal(info.sigma, 4);
    assert_memory_equal(info.alphabet, "ACGT", 4);

    sss_t *engine = make_engine(sizeof text, 4, SSS_LEFT_TO_RIGHT);
    push_all(engine, text, sizeof text);
    assert_int_equal(info.entries, sss_chi_terminated(engine) - 1);
    uint8_t *bytes = junk_arena(kept.size);
    size_t used = 0;
    assert_int_equal(sss_reference_freeze(engine, info.alphabet, bytes, kept.size, &used), SSS_OK);
    assert_memory_equal(bytes, kept.bytes, kept.size);
    free(bytes);
    free(engine);
    free(kept.bytes);
}

static sss_status_t try_open(const uint8_t *bytes, size_t size)
{
    const stored_t exact = stored_copy(bytes, size);
    sss_reference_t reference = {0};
    const sss_status_t status = sss_reference_open(&reference, exact.bytes, size, 16);
    assert_true((status == SSS_OK) == (reference.limit_ != 0));
    free(exact.bytes);
    return status;
}

static void damage_is_refused_even_with_a_correct_crc(void **state)
{
    /* An offset, a width and a value: the magic, version, sigma, length, count, zeros, entries. */
    static const uint32_t faults[][3] = {{3, 1, 'M'},  {4, 2, 2},           {6, 2, 1},
                                         {6, 2, 257},  {8, 4, 0x8000001D},  {8, 4, 1000},
                                         {12, 4, 30},  {12, 4, 0x8000000D}, {16, 1, 1},
                                         {23, 1, 128}, {32, 2, 0},          {34, 2, 30}};
    const stored_t kept = stored_load("tests/vectors/reference-format-1.bin");
    (void)state;
    for (size_t bit = 0; bit < 8 * kept.size; bit++) {
        kept.bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
        assert_int_equal(try_open(kept.bytes, kept.size), SSS_ERR_FORMAT);
        kept.bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
        assert_int_equal(try_open(kept.bytes, bit / 8), SSS_ERR_FORMAT);
    }
    for (size_t i = 0; i <= COUNT_OF(faults); i++) {
        const stored_t bad = stored_copy(kept.bytes, kept.size);
        if (i < COUNT_OF(faults)) {
            stored_put(&bad.bytes[faults[i][0]], faults[i][1], faults[i][2]);
        }
        stored_reseal(bad.bytes, bad.size);
        assert_int_equal(try_open(bad.bytes, bad.size),
                         i < COUNT_OF(faults) ? SSS_ERR_FORMAT : SSS_OK);
        free(bad.bytes);
    }
    free(kept.bytes);

    /* More entries than letters would lengthen the bisection: one letter, and entries 1 and 1. */
    uint8_t crowded[40] = {'S', 'S', 'S', 'R', 1, 0, 2, 0, 1, 0, 0, 0, 2, [28] = 1, [30] = 1};
    stored_reseal(crowded, sizeof crowded);
    assert_int_equal(try_open(crowded, sizeof crowded), SSS_ERR_FORMAT);
}

static void refusals_change_nothing(void **state)
{
    static const uint8_t text[] = {0, 1, 2, 0, 1};
    sss_t *engine = make_engine(5, 3, SSS_LEFT_TO_RIGHT);
    sss_t *reversed = make_engine(5, 3, SSS_RIGHT_TO_LEFT);
    push_all(engine, text, 5);
    const stored_t stored = stored_reference(text, 5, 3);
    uint8_t *bytes = calloc(200, 1);
    size_t used = 7;
    (void)state;
    assert_int_equal(sss_reference_freeze(NULL, NULL, bytes, 200, &used), SSS_ERR_NULL);
    assert_int_equal(sss_reference_freeze(engine, NULL, NULL, 200, &used), SSS_ERR_NULL);
    assert_int_equal(sss_reference_freeze(engine, NULL, bytes, 200, NULL), SSS_ERR_NULL);
    assert_int_equal(sss_reference_freeze(reversed, NULL, bytes, 200, &used), SSS_ERR_DIRECTION);
    assert_int_equal(sss_reference_freeze(engine, NULL, bytes + 2, 190, &used), SSS_ERR_ALIGNMENT);
    assert_int_equal(sss_reference_freeze(engine, NULL, bytes, stored.size - 1, &used),
                     SSS_ERR_ARENA_SIZE);
    assert_int_equal(used, 7);
    assert_memory_equal(bytes, (uint8_t[200]){0}, 200);

    sss_reference_t reference;
    sss_reference_info_t info;
    memcpy(bytes, stored.bytes, stored.size);
    assert_int_equal(sss_reference_open(NULL, bytes, 200, 1), SSS_ERR_NULL);
    assert_int_equal(sss_reference_open(&reference, NULL, 200, 1), SSS_ERR_NULL);
    assert_int_equal(sss_reference_open(&reference, bytes + 1, 199, 1), SSS_ERR_ALIGNMENT);
    assert_int_equal(sss_reference_open(&reference, bytes, 200, 0), SSS_ERR_CONFIG);
    assert_int_equal(sss_reference_open(&reference, bytes, 200, 4), SSS_OK);
    assert_int_equal(sss_reference_info(NULL, &info), SSS_ERR_NULL);
    assert_int_equal(sss_reference_info(&reference, NULL), SSS_ERR_NULL);

    sss_match_t match = {2, 1};
    assert_int_equal(sss_match_push(NULL, &match, 0), SSS_ERR_NULL);
    assert_int_equal(sss_match_push(&reference, NULL, 0), SSS_ERR_NULL);
    assert_int_equal(sss_match_push(&reference, &match, 3), SSS_ERR_SYMBOL);
    assert_true(match.end == 2 && match.length == 1);
    assert_int_equal(sss_match_push(&reference, &(sss_match_t){6, 1}, 0), SSS_ERR_POSITION);
    assert_int_equal(sss_match_push(&reference, &(sss_match_t){2, 3}, 0), SSS_ERR_POSITION);
    free(bytes);
    free(stored.bytes);
    free(reversed);
    free(engine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refusals_change_nothing),
        cmocka_unit_test(format_1_opens_and_is_what_freezing_writes),
        cmocka_unit_test(damage_is_refused_even_with_a_correct_crc),
        cmocka_unit_test(wide_entries_are_read_and_written),
        cmocka_unit_test(every_short_word_matches_as_a_plain_search),
        cmocka_unit_test(the_families_match_at_every_packing_and_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
