/* A timer interrupt that takes samples into a ring, for the main loop to drain. */
#ifndef SAMPLER_H
#define SAMPLER_H

#include <stdbool.h>
#include <stdint.h>

/* Ends the program if the rate is out of range. The samples are signal.h's or board_replay's. */
void sampler_start(uint32_t rate, bool generated);

/* Before the start: a tick takes so many samples of a recording, up to 16, and not just one. */
void sampler_set_channels(uint32_t count);

bool sampler_has_sample(void);
bool sampler_is_done(void);

/* There must be one. Call `sampler_finish_sample` when all work on a tick's samples is done. */
int32_t sampler_take(void);
void sampler_finish_sample(void);

uint32_t sampler_count(void);

/* Prints `samples`, `missed` (not finished before the next was taken) and `overruns` (dropped
 * because the ring was full), with no line end. */
void sampler_report(void);

#endif
