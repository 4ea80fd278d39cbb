/* A sensor against the oracles. */
#ifndef WINDOWS_H
#define WINDOWS_H

#include "harness.h"

/* Checks the status, state, schedule and chi of every report, and returns how many windows there
 * were. */
unsigned compare_sensor(const sss_sensor_config_t *config, const int32_t *samples, size_t count);

#endif
