/* BBC micro:bit: an nRF51822, Cortex-M0. */
#include "chip.h"
#include "core.h"

#define UART(offset) REGISTER(0x40002000U + (offset))
#define TIMER(offset) REGISTER(0x40008000U + (offset))

enum { START_RX = 0x000, START_TX = 0x008, RX_READY = 0x108, TX_READY = 0x11C };
enum {
    ENABLE = 0x500,
    TX_PIN = 0x50C,
    RX_PIN = 0x514,
    RX_DATA = 0x518,
    TX_DATA = 0x51C,
    BAUD = 0x524
};
enum { START = 0x000, STOP = 0x004, COMPARED = 0x140, SHORTCUTS = 0x200 };
enum { WIDTH = 0x508, PRESCALER = 0x510, COMPARE = 0x540 };
enum { INTERRUPT_ON = 0x304, INTERRUPT_OFF = 0x308 };
enum { ON_RX = 1 << 2, ON_TX = 1 << 7, ON_COMPARE = 1 << 16 };

const chip_t chip = {16000000, SYSTICK_VALUE, SYSTICK_MASK, 2, 2, 8};

/* The UART has no "ready to send" flag, only an event when a byte has gone. */
static bool sending;

void chip_init(void)
{
    core_start_systick();
    UART(TX_PIN) = 24;
    UART(RX_PIN) = 25;
    UART(BAUD) = 0x01D7E000; /* 115200 */
    UART(ENABLE) = 4;
    UART(INTERRUPT_ON) = ON_RX | ON_TX;
    UART(START_RX) = 1;
    UART(START_TX) = 1;
}

void chip_uart_acknowledge(void)
{
    if (UART(TX_READY) != 0) {
        UART(TX_READY) = 0;
        sending = false;
    }
}

void chip_uart_listen(bool on)
{
    UART(on ? INTERRUPT_ON : INTERRUPT_OFF) = ON_RX;
}

bool chip_uart_get(uint8_t *byte)
{
    if (UART(RX_READY) == 0) {
        return false;
    }
    UART(RX_READY) = 0;
    *byte = (uint8_t)UART(RX_DATA);
    return true;
}

bool chip_uart_put(uint8_t byte)
{
    if (sending) {
        return false;
    }
    sending = true;
    UART(TX_DATA) = byte;
    return true;
}

void chip_timer_start(uint32_t clocks)
{
    TIMER(WIDTH) = 3; /* 32 bits */
    TIMER(PRESCALER) = 0;
    TIMER(COMPARE) = clocks;
    TIMER(SHORTCUTS) = 1; /* clear on compare */
    TIMER(INTERRUPT_ON) = ON_COMPARE;
    TIMER(START) = 1;
}

void chip_timer_acknowledge(void)
{
    TIMER(COMPARED) = 0;
}

void chip_timer_stop(void)
{
    TIMER(STOP) = 1;
}
