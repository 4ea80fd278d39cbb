/* The library's only strings. */
#include <sss.h>

const char *sss_status_name(sss_status_t status)
{
    /* Each row has room for the longest name, and its NUL. */
    static const char names[][19] = {"SSS_OK",           "SSS_ERR_SYMBOL",     "SSS_ERR_FULL",
                                     "SSS_ERR_NULL",     "SSS_ERR_ARENA_SIZE", "SSS_ERR_ALIGNMENT",
                                     "SSS_ERR_SIGMA",    "SSS_ERR_CAPACITY",   "SSS_ERR_DIRECTION",
                                     "SSS_ERR_OVERFLOW", "SSS_ERR_POSITION",   "SSS_ERR_CORRUPT",
                                     "SSS_ERR_WINDOW",   "SSS_ERR_CONFIG",     "SSS_ERR_NOT_READY",
                                     "SSS_ERR_FLAT",     "SSS_ERR_FORMAT",     "SSS_ERR_TOO_FEW",
                                     "SSS_ERR_CHANNELS"};
    const size_t number = (size_t)status;
    return (number < (sizeof(names) / sizeof(names[0]))) ? names[number] : "SSS_UNKNOWN";
}

const char *sss_version(void)
{
    return SSS_VERSION;
}
