/* Stellaris LM3S6965 evaluation board: Cortex-M3, with a PL011 UART. */
#include "chip.h"
#include "core.h"

#define CLOCK_GATES REGISTER(0x400FE104U)
#define UART(offset) REGISTER(0x4000C000U + (offset))
#define TIMER(offset) REGISTER(0x40030000U + (offset))

enum { UART0_CLOCK = 1 << 0, TIMER0_CLOCK = 1 << 16 };
enum { DATA = 0x00, FLAGS = 0x18, BAUD = 0x24, BAUD_FRACTION = 0x28, LINE = 0x2C, CONTROL = 0x30 };
enum { MASK = 0x38, CLEAR = 0x44 };
enum { RX_EMPTY = 1 << 4, TX_FULL = 1 << 5, ON_RX = 1 << 4, ON_TX = 1 << 5, ON_RX_IDLE = 1 << 6 };
enum { CONFIG = 0x00, MODE = 0x04, RUN = 0x0C, TIMER_MASK = 0x18, TIMER_CLEAR = 0x24, LOAD = 0x28 };

const chip_t chip = {12500000, SYSTICK_VALUE, SYSTICK_MASK, 5, 5, 19};

void chip_init(void)
{
    core_start_systick();
    CLOCK_GATES |= UART0_CLOCK | TIMER0_CLOCK;
    UART(BAUD) = 6; /* 115200 */
    UART(BAUD_FRACTION) = 50;
    UART(LINE) = 0x70;     /* 8 bits, FIFOs on */
    UART(CONTROL) = 0x301; /* receive, transmit, enable */
    chip_uart_listen(true);
}

void chip_uart_acknowledge(void)
{
    UART(CLEAR) = ON_TX; /* reading clears the other two */
}

void chip_uart_listen(bool on)
{
    UART(MASK) = on ? ON_TX | ON_RX | ON_RX_IDLE : ON_TX;
}

bool chip_uart_get(uint8_t *byte)
{
    if ((UART(FLAGS) & RX_EMPTY) != 0) {
        return false;
    }
    *byte = (uint8_t)UART(DATA);
    return true;
}

bool chip_uart_put(uint8_t byte)
{
    if ((UART(FLAGS) & TX_FULL) != 0) {
        return false;
    }
    UART(DATA) = byte;
    return true;
}

void chip_timer_start(uint32_t clocks)
{
    TIMER(CONFIG) = 0; /* 32 bits */
    TIMER(MODE) = 2;   /* periodic */
    TIMER(LOAD) = clocks;
    TIMER(TIMER_MASK) = 1;
    TIMER(RUN) = 1;
}

void chip_timer_acknowledge(void)
{
    TIMER(TIMER_CLEAR) = 1;
}

void chip_timer_stop(void)
{
    TIMER(RUN) = 0;
}
