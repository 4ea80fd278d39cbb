#include "signal.h"

enum { HUM_PERIOD = 40, HUM_NOISE = 32, RATTLE_NOISE = 1024 }; /* the noises are powers of two */

bool signal_next(int32_t *sample)
{
    static uint32_t made;
    static int32_t phase;
    static uint32_t random = 1;
    const bool rattles = made >= SIGNAL_FAULT_START && made < SIGNAL_FAULT_END;
    const uint32_t noise = rattles ? RATTLE_NOISE : HUM_NOISE;
    random = random * 1664525U + 1013904223U;

    /* Two parabolas, one above the middle and one below, are close to a sine. */
    const int32_t part = phase < HUM_PERIOD / 2 ? phase : phase - HUM_PERIOD / 2;
    const int32_t arch = 6 * part * (HUM_PERIOD / 2 - part);
    *sample = 2048 + (phase == part ? arch : -arch) + (int32_t)((random >> 16) & (noise - 1)) -
              (int32_t)(noise / 2);
    phase = phase + 1 == HUM_PERIOD ? 0 : phase + 1;
    return made++ < SIGNAL_SAMPLES;
}
