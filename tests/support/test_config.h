/* Makes the library a debug build, through SSS_CONFIG_HEADER. */
#include <assert.h>
#define SSS_ASSERT(condition) assert(condition)
