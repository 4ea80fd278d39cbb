/* The statuses and the version. */
#include <stdlib.h>

#include "harness.h"

#define NAMED(status, number)   \
    {                           \
        status, number, #status \
    }

static void statuses_keep_their_numbers_and_names(void **state)
{
    static const struct {
        sss_status_t status;
        int number;
        const char *name;
    } statuses[] = {
        NAMED(SSS_OK, 0),
        NAMED(SSS_ERR_SYMBOL, 1),
        NAMED(SSS_ERR_FULL, 2),
        NAMED(SSS_ERR_NULL, 3),
        NAMED(SSS_ERR_ARENA_SIZE, 4),
        NAMED(SSS_ERR_ALIGNMENT, 5),
        NAMED(SSS_ERR_SIGMA, 6),
        NAMED(SSS_ERR_CAPACITY, 7),
        NAMED(SSS_ERR_DIRECTION, 8),
        NAMED(SSS_ERR_OVERFLOW, 9),
        NAMED(SSS_ERR_POSITION, 10),
        NAMED(SSS_ERR_CORRUPT, 11),
        NAMED(SSS_ERR_WINDOW, 12),
        NAMED(SSS_ERR_CONFIG, 13),
        NAMED(SSS_ERR_NOT_READY, 14),
        NAMED(SSS_ERR_FLAT, 15),
        NAMED(SSS_ERR_FORMAT, 16),
        NAMED(SSS_ERR_TOO_FEW, 17),
        NAMED(SSS_ERR_CHANNELS, 18),
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        assert_int_equal(statuses[i].status, statuses[i].number);
        assert_string_equal(sss_status_name(statuses[i].status), statuses[i].name);
    }
    assert_string_equal(sss_status_name((sss_status_t)COUNT_OF(statuses)), "SSS_UNKNOWN");
    char *rest = NULL;
    assert_int_equal(strtol(sss_version(), &rest, 10), SSS_VERSION_MAJOR);
    assert_int_equal(strtol(rest + 1, &rest, 10), SSS_VERSION_MINOR);
    assert_int_equal(strtol(rest + 1, &rest, 10), SSS_VERSION_PATCH);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(statuses_keep_their_numbers_and_names)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
