/* The parts of board.h that only QEMU can provide. A port to hardware replaces this file. */
#include "emulator.h"

#include "board.h"
#include "chip.h"
#include "core.h"

enum { SYS_OPEN = 0x01, SYS_READ = 0x06, SYS_EXIT_EXTENDED = 0x20 };
enum { READ_BINARY = 1, APPLICATION_EXIT = 0x20026 };

void emulator_exit(uint32_t status)
{
    const uint32_t arguments[] = {APPLICATION_EXIT, status};
    core_semihost(SYS_EXIT_EXTENDED, arguments);
    for (;;) {
        core_wait();
    }
}

/* The runner puts the file into the emulator's working folder. */
bool board_replay(void *bytes, uint32_t count)
{
    static const char name[] = "replay.bin";
    static uint32_t file;
    if (file == 0) {
        const uintptr_t arguments[] = {(uintptr_t)name, READ_BINARY, sizeof name - 1};
        file = core_semihost(SYS_OPEN, arguments);
    }
    const uintptr_t arguments[] = {file, (uintptr_t)bytes, count};
    return core_semihost(SYS_READ, arguments) == 0;
}

uint32_t board_count(board_function_t function, uintptr_t first, uintptr_t second, uintptr_t third,
                     uint32_t *result)
{
    uintptr_t words[5] = {(uintptr_t)function, first, second, third, 0};
    core_mask_interrupts();
    const uint32_t clocks = core_timed_call(words, chip.counter) & chip.counter_mask;
    core_unmask_interrupts();
    *result = words[4];

    /* An instruction lasts 256 ns, so 125 of them last 32 µs: a whole number of clocks. */
    const uint32_t per_125 = chip.clock_hertz / 31250;
    const uint32_t whole = clocks / per_125;
    return whole * 125 + ((clocks - whole * per_125) * 125 + per_125 / 2) / per_125 - 2;
}
