#include "console.h"

#include "board.h"

void console_start(void)
{
    board_init();
    console_text("ready\n");
}

void console_end(void)
{
    console_text("end\n");
    board_exit(0);
}

void console_fail(const char *before, uint32_t number, const char *after)
{
    console_text("error: ");
    console_number(before, number);
    console_text(after);
    console_text("\n");
    board_exit(1);
}

uint32_t console_read_number(void)
{
    uint32_t number = 0;
    for (uint8_t byte = board_read(); byte >= '0' && byte <= '9'; byte = board_read()) {
        number = number * 10 + (uint32_t)(byte - '0');
    }
    return number;
}

void console_text(const char *text)
{
    for (; *text != '\0'; text++) {
        board_write((uint8_t)*text);
    }
}

const char *console_decimal(char digits[DECIMAL_BYTES], uint32_t number, unsigned width, char pad)
{
    char *const end = &digits[DECIMAL_BYTES - 1];
    char *first = end;
    *end = '\0';
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number != 0);
    while (first > end - width) {
        *--first = pad;
    }
    return first;
}

void console_number(const char *label, uint32_t number)
{
    char digits[DECIMAL_BYTES];
    console_text(label);
    console_text(console_decimal(digits, number, 0, ' '));
}
