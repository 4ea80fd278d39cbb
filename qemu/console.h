/* Text over the board's UART, and the protocol with qemu/runner.py: the firmware says "ready", may
 * read settings, and ends with "end" or a line that starts with "error:". */
#ifndef CONSOLE_H
#define CONSOLE_H

#include <stdint.h>

void console_start(void);
__attribute__((noreturn)) void console_end(void);

/* Ends with "error: ", `before`, the number, `after` and status 1. */
__attribute__((noreturn)) void console_fail(const char *before, uint32_t number, const char *after);

/* A decimal number and the one byte that ends it. */
uint32_t console_read_number(void);

void console_text(const char *text);

/* `label`, then the number in decimal. */
void console_number(const char *label, uint32_t number);

/* Formats a number in `digits`, padded on the left to a width of at most 10, and returns its
 * start. */
enum { DECIMAL_BYTES = 11 };
const char *console_decimal(char digits[DECIMAL_BYTES], uint32_t number, unsigned width, char pad);

#endif
