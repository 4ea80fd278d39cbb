/* Freezes any text and matches any stream against a plain search. Then it overwrites bytes, mends
 * the CRC, and matches again: ASan watches every read, and the assertions every loop's limit. */
#include <stdlib.h>

#include "stored.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void match_damaged(const stored_t *stored, uint32_t limit, const uint8_t *stream,
                          size_t count)
{
    sss_reference_t reference;
    sss_reference_info_t info;
    if (sss_reference_open(&reference, stored->bytes, stored->size, limit) != SSS_OK) {
        return;
    }
    assert_int_equal(sss_reference_info(&reference, &info), SSS_OK);
    assert_true(info.alphabet + info.sigma <= stored->bytes + stored->size);
    sss_match_t match = {0, 0};
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(sss_match_push(&reference, &match, (uint8_t)(stream[i] % info.sigma)),
                         SSS_OK);
        assert_true(match.length <= limit && match.length <= match.end && match.end <= info.length);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { SETTINGS = 4, DAMAGE = 12, MOST = 600 };
    if (size < SETTINGS + DAMAGE || size > MOST) {
        return 0;
    }
    const uint32_t sigma = allowed_sigma(2 + (data[0] % 4 == 0 ? data[0] : data[0] % 16U));
    const uint32_t used = 1 + data[1] % sigma;
    const uint32_t limit = data[2] == 0 ? SSS_NO_MATCH_LIMIT : data[2];
    const uint32_t count = (uint32_t)size - SETTINGS - DAMAGE;
    const uint32_t length = count * data[3] / 255;
    uint8_t letters[MOST];
    for (uint32_t i = 0; i < count; i++) {
        letters[i] = (uint8_t)(data[SETTINGS + DAMAGE + i] % used);
    }
    const stored_t stored = stored_reference(letters, length, sigma);
    assert_matches(&stored, letters, length, &letters[length], count - length, limit);
    for (const uint8_t *damage = &data[SETTINGS]; damage < &data[SETTINGS + DAMAGE]; damage += 3) {
        stored.bytes[(damage[0] + 256U * damage[1]) % stored.size] = damage[2];
        stored_reseal(stored.bytes, stored.size);
        match_damaged(&stored, limit, letters, count);
    }
    free(stored.bytes);
    return 0;
}
