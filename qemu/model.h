/* Where the detector's firmware gets its model: model_flash.c or model_learned.c. */
#ifndef MODEL_H
#define MODEL_H

#include <stddef.h>
#include <stdint.h>

const void *model_get(size_t *size);

/* After that: the model's channels, and an arena for so many detectors. */
void *model_arena(uint32_t *channels);

#endif
