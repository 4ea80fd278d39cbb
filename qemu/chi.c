/* Reads letters a to d from the UART and reports chi and the instructions per push.
 * Settings: the direction (0 or 1), whether to print the set (0 or 1), and the bytes that
 * follow. */
#include <sss.h>

#include "board.h"
#include "console.h"

enum { SIGMA = 4 };

static uint64_t arena[SSS_ARENA_SIZE(CHI_CAPACITY, SIGMA) / sizeof(uint64_t)];

int main(void)
{
    console_start();
    const sss_config_t config = {CHI_CAPACITY, SIGMA, (sss_direction_t)console_read_number()};
    const bool print_set = console_read_number() != 0;
    const uint32_t bytes = console_read_number();
    sss_t *engine = NULL;
    uint32_t status = sss_init(&engine, arena, sizeof arena, &config);
    if (status != SSS_OK) {
        console_fail("sss_init gave status ", status, "");
    }

    uint32_t total = 0;
    uint32_t worst = 0;
    for (uint32_t at = 1; at <= bytes; at++) {
        const uint8_t letter = board_read();
        if ((at == bytes && (letter == '\n' || letter == '\r')) ||
            (at + 1 == bytes && letter == '\r' && board_read() == '\n')) {
            break;
        }
        const uint32_t cost = board_count((board_function_t)sss_push, (uintptr_t)engine,
                                          (uint8_t)(letter - 'a'), 0, &status);
        if (status == SSS_ERR_FULL) {
            console_fail("the input is too long: this board holds ", CHI_CAPACITY, " letters");
        }
        if (status != SSS_OK) {
            console_fail("byte ", at, " of the input is not a letter from a to d");
        }
        total += cost;
        worst = cost > worst ? cost : worst;
    }

    for (sss_extension_t member = {0, 0}; print_set && sss_next(engine, member.position, &member);
         member.position++) {
        console_number("", member.position);
        console_number(" ", member.length);
        console_text("\n");
    }
    const uint32_t length = sss_length(engine);
    if (sss_check(engine) != SSS_OK) {
        console_fail("the self-check failed after ", length, " letters");
    }
    console_number("length=", length);
    console_number(" chi=", sss_chi(engine));
    console_number(" terminated=", sss_chi_terminated(engine));
    console_number("\ninstructions per push: mean=",
                   length == 0 ? 0 : (total + length / 2) / length);
    console_number(" worst=", worst);
    console_text("\n");
    console_end();
}
