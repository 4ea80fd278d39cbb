/* For `make evaluate`: linked into the tool with --wrap, this opens every reference for matches of
 * at most LONGEST_MATCH letters, a number in the environment. */
#include <stdlib.h>

#include <sss.h>

sss_status_t real_open(sss_reference_t *reference, const void *bytes, size_t size,
                       uint32_t limit) __asm__("__real_sss_reference_open");
sss_status_t short_open(sss_reference_t *reference, const void *bytes, size_t size,
                        uint32_t limit) __asm__("__wrap_sss_reference_open");

sss_status_t short_open(sss_reference_t *reference, const void *bytes, size_t size, uint32_t limit)
{
    const char *longest = getenv("LONGEST_MATCH");
    const unsigned long most = longest != NULL ? strtoul(longest, NULL, 10) : limit;
    return real_open(reference, bytes, size, most < limit ? (uint32_t)most : limit);
}
