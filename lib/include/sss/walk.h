/* An engine's settings and index, for modules that build on it. */
#ifndef SSS_WALK_H
#define SSS_WALK_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The first `length` pushes. */
typedef struct {
    uint32_t length;
    uint32_t shared; /* its longest common suffix with the prefix before it in the walk */
} sss_prefix_t;

/* The settings that the engine was made with. Fails with SSS_ERR_NULL. O(1). */
sss_status_t sss_configuration(const sss_t *engine, sss_config_t *config);

/* Walks over all prefixes, so that those with a common suffix come together. Start with a length
 * of 0; after the last it returns false and changes nothing. A push spoils a walk. O(1), and with
 * SSS_LOGLOG that on average. The order differs between the two trees. */
bool sss_next_prefix(const sss_t *engine, sss_prefix_t *prefix);

#ifdef __cplusplus
}
#endif

#endif
