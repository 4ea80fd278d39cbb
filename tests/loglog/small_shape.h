/* A shape of the log-log tree for tests, given to the compiler with -include. Leaves of 8 rows and
 * words of 4 bits give five levels from 23,000 rows on, and van Emde Boas sets of height 2. */
#define SSS_LEAF_ROWS_ 8U
#define SSS_WORD_SHIFT_ 2U
/* clang-format off */
#define SSS_LEVELS_(LEVEL, n, sigma) \
    LEVEL(n, sigma, 0U, 3U, 12U, 32U, 10U, 4U, 15U, 27U) \
    LEVEL(n, sigma, 36U, 10U, 12U, 112U, 20U, 4U, 8U, 14U) \
    LEVEL(n, sigma, 120U, 20U, 300U, 5984U, 2872U, 9U, 124U, 295U) \
    LEVEL(n, sigma, 6000U, 2872U, 8U, 20112U, 4056U, 3U, 1U, 1U) \
    LEVEL(n, sigma, 22976U, 4056U, 300U, 1214176U, 584112U, 9U, 1U, 2U) \
    LEVEL(n, sigma, 1216800U, 584112U, 3700U, 2160631600U, 1079099000U, 12U, 1U, 1U)
/* clang-format on */
#define SSS_MAX_LEVELS_ 6U
#define SSS_MAX_SET_HEIGHT_ 3U
