/* What a generated handler can use. All of it lies in another file, as a user's drivers do. */
#ifndef DRIVER_H
#define DRIVER_H

#include <stdint.h>

extern volatile uint32_t input;  /* the driver tries each value of 8 bits */
extern volatile uint32_t never;  /* always 0 */
extern volatile int32_t fifo[8]; /* noise, new for each call */
extern volatile uint32_t pins[4];

/* Both stand in for a push, and return the low bit of their argument. They have no branch, so that
 * a bound has no slack in which a lost call could hide. */
uint32_t work(uint32_t value);
uint32_t fill(uint32_t value, uint32_t *result);

/* As much work, for the condition of a loop. It counts `left` down to 0. */
uint32_t more(uint32_t *left);

/* Neither returns, but the compiler knows that only of the second. */
void halt(void);
__attribute__((noreturn)) void fail(void);

typedef void (*handler_t)(void);
extern const handler_t handlers[]; /* it ends with a null pointer */

#endif
