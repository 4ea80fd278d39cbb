/* Counts the instructions of pushes on long words. It runs on QEMU's mps3-an547, which has 2 GB,
 * and whose Cortex-M55 runs code for Cortex-M4. It brings the little of a board that it needs. */
#include <sss.h>

#include "chip.h"
#include "console.h"
#include "core.h"
#include "emulator.h"
#include "families.h"

#define UART(offset) REGISTER(0x59303000U + (offset))
enum { DATA = 0x00, STATE = 0x04, CONTROL = 0x08, BAUD = 0x10, TX_FULL = 1, TX_ON = 1 };

#define WORD ((uint8_t *)0x60000000U)
#define ARENA ((void *)0x62000000U)
enum { LONGEST = 0x02000000, ARENA_BYTES = 0x0E000000 };

const chip_t chip = {
    .clock_hertz = 32000000, .counter = SYSTICK_VALUE, .counter_mask = SYSTICK_MASK};

void board_init(void)
{
    emulator_init();
    core_start_systick();
    UART(BAUD) = chip.clock_hertz / UART_BAUD;
    UART(CONTROL) = TX_ON;
}

void board_write(uint8_t byte)
{
    while ((UART(STATE) & TX_FULL) != 0) {
    }
    UART(DATA) = byte;
}

void board_exit(uint32_t status)
{
    emulator_exit(status);
}

/* As in tests/bench/job.h, for the engine and a family only. */
typedef struct {
    uint32_t direction;
    uint32_t sigma;
    uint32_t length;
    uint32_t family;
} job_t;

static void measure(const job_t *job)
{
    const sss_config_t config = {job->length, (uint16_t)job->sigma,
                                 (sss_direction_t)job->direction};
    sss_t *engine = NULL;
    uint64_t total = 0;
    uint32_t worst = 0;
    uint32_t trail = 0; /* of chi after every push */
    if (job->length == 0 || job->length > LONGEST ||
        sss_init(&engine, ARENA, ARENA_BYTES, &config) != SSS_OK) {
        console_fail("no room for ", job->length, " symbols");
    }
    family_fill(job->family, WORD, job->length, job->sigma, 1);
    for (uint32_t i = 0; i < job->length; i++) {
        uint32_t status = 0;
        const uint32_t cost =
            board_count((board_function_t)sss_push, (uintptr_t)engine, WORD[i], 0, &status);
        if (status != SSS_OK) {
            console_fail("push ", i + 1, " was refused");
        }
        total += cost;
        worst = cost > worst ? cost : worst;
        trail = trail * 1000003 + sss_chi(engine);
    }
    console_text(family_name(job->family));
    console_number(" worst=", worst);
    console_number(" tenfold_mean=", (uint32_t)(10 * total / job->length));
    console_number(" trail=", trail);
    console_number(" bytes=", (uint32_t)SSS_ARENA_SIZE(job->length, job->sigma));
    console_text("\n");
}

int main(void)
{
    console_start();
    for (job_t job; board_replay(&job, sizeof job);) {
        measure(&job);
    }
    console_end();
}
