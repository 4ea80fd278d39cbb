/* Handlers whose loops a compiler merges, turns or hides. They run with driver.c, and
 * test_promises.py has their counts. */
#include <sss.h>

#include "driver.h"

/* gcc -Os makes one call of the two of `fill`, which then runs once more than the body. */
void on_read_ahead(void)
{
    uint32_t left = input & 7;
    uint32_t sample = 0;
    fill(0, &sample);
    while (left-- != 0) {
        work(sample);
        fill(0, &sample);
    }
}

/* One counter is stepped and tested in every round, although there are two loops. */
void on_chunks(void)
{
    uint32_t left = (input & 15) + 9;
    for (;;) {
        for (uint32_t i = 0; i < 8; i++) {
            work(0);
            if (--left == 0) {
                return;
            }
        }
        pins[0] = 1;
    }
}

/* gcc -O2 for M4 leaves nothing of the outer loop but one instruction in an IT block. */
void on_frames(void)
{
    pins[0] = pins[1] = 0;
    for (;;) {
        do {
            work(0);
            if (++pins[0] == 24) {
                return;
            }
        } while (++pins[1] & 7);
        pins[2] = 0;
    }
}

void on_three_levels(void)
{
    pins[0] = pins[1] = pins[2] = 0;
    do {
        do {
            do {
                work(0);
            } while (++pins[0] & 7);
        } while (++pins[1] & 1);
    } while (++pins[2] & 1);
}

void on_narrow_count(void)
{
    SSS_LOOP_AT_MOST((uint8_t)255, for (uint32_t i = 0; i < input; i++))
    {
        work(i);
    }
}

/* libgcc's loops for floating point are not among those that the analyser knows. */
void on_scaled(void)
{
    static volatile float tiny = 1e-44F;
    static volatile double tinier = 1e-322;
    pins[0] = (uint32_t)(tiny / (float)(input + 1) * tiny);
    pins[1] = (uint32_t)(tinier / (double)(input + 1) * tinier);
}

const handler_t handlers[] = {on_read_ahead,   on_chunks, on_frames, on_three_levels,
                              on_narrow_count, on_scaled, NULL};
