/* The demo's stand-in for a sensor: a machine that hums, rattles for a while, and hums again. */
#ifndef SIGNAL_H
#define SIGNAL_H

#include <stdbool.h>
#include <stdint.h>

enum { SIGNAL_FAULT_START = 4200, SIGNAL_FAULT_END = 5200, SIGNAL_SAMPLES = 6400 };

/* False after the last sample. */
bool signal_next(int32_t *sample);

#endif
