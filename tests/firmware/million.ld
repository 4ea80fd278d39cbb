/* mps3-an547. The arena lies outside these, in the board's DDR memory. */
MEMORY
{
    FLASH (rx) : ORIGIN = 0, LENGTH = 512K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 512K
}
INCLUDE sections.ld
