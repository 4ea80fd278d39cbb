/* The model that was linked into flash. */
#include "model.h"

extern const uint8_t watch_model[];
extern const size_t watch_model_size;
extern const uint32_t watch_channels;
extern void *const watch_arena;

const void *model_get(size_t *size)
{
    *size = watch_model_size;
    return watch_model;
}

void *model_arena(uint32_t *channels)
{
    *channels = watch_channels;
    return watch_arena;
}
