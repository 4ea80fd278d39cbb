/* Handlers as users write them around the detector. They run with driver.c. */
#include <sss.h>

#include "driver.h"

enum { AXES = 3 };

/* A model of format 1. */
extern const uint8_t model[], model_end[];
__asm__(".pushsection .rodata\n .balign 8\n"
        "model: .incbin \"tests/vectors/model-format-1.bin\"\n"
        "model_end:\n .popsection");

static sss_detector_t *detectors[AXES];

void set_up(void)
{
    static SSS_DECLARE_ARENA(arenas, AXES * 1024U);
    for (unsigned axis = 0; axis < AXES && input == 0; axis++) {
        if (sss_detector_init(&detectors[axis], (uint8_t *)arenas + axis * 1024U, 1024U, model,
                              (size_t)(model_end - model)) != SSS_OK) {
            fail();
        }
    }
}

static inline sss_status_t push(unsigned axis, int32_t sample)
{
    sss_detection_t detection;
    const sss_status_t status = sss_detector_push(detectors[axis], sample, &detection);
    pins[0] = detection.alarm;
    return status;
}

/* clang -O2 for M4 makes the call of halt conditional. */
void on_checked(void)
{
    sss_detection_t detection;
    if (input == 0) {
        return;
    }
    if (sss_detector_push(detectors[0], fifo[0], &detection) != SSS_OK) {
        halt();
    }
    pins[0] = detection.alarm;
}

/* gcc -Os starts the loop with its test, which runs once more than its body. */
void on_fifo(void)
{
    const unsigned count = input & 3;
    for (unsigned i = 0; i < count; i++) {
        push(i, fifo[i]);
    }
}

void on_block(void)
{
    for (unsigned axis = 0; axis < AXES; axis++) {
        for (unsigned i = 0; i < 8; i++) {
            push(axis, fifo[i]);
        }
    }
}

void on_marked_block(void)
{
    SSS_LOOP_AT_MOST(AXES, for (unsigned axis = 0; axis < AXES; axis++))
    {
        SSS_LOOP_AT_MOST(8, for (unsigned i = 0; i < 8; i++))
        {
            push(axis, fifo[i]);
        }
    }
}

void on_asserted(void)
{
    if (push(0, fifo[0]) != SSS_OK) {
        fail();
    }
}

void on_critical(void)
{
    uint32_t mask = 0;
    __asm__ volatile("mrs %0, primask\n cpsid i" : "=r"(mask)::"memory");
    push(0, fifo[0]);
    __asm__ volatile("msr primask, %0\n dsb" ::"r"(mask) : "memory");
}

__attribute__((interrupt("IRQ"))) void on_attribute(void)
{
    push(0, fifo[0]);
}

void on_divided(void)
{
    push(0, fifo[0] / 10);
}

/* The slowest divisions: all bits of the quotient are ones. */
void on_quotients(void)
{
    pins[0] = (UINT32_MAX - never) / (input + 1);
    pins[1] = (uint32_t)((INT32_MAX - (int32_t)never) / (int32_t)(input + 1));
    pins[2] = (uint32_t)((-INT32_MAX + (int32_t)never) / (int32_t)(input + 1));
}

void on_long_quotients(void)
{
    pins[0] = (uint32_t)((UINT64_MAX - never) / (input + 1));
    pins[1] = (uint32_t)((-INT64_MAX + (int64_t)never) / (int64_t)(input + 1));
}

const handler_t handlers[] = {set_up,          on_checked,   on_fifo,           on_block,
                              on_marked_block, on_asserted,  on_critical,       on_attribute,
                              on_divided,      on_quotients, on_long_quotients, NULL};
