/* The names of the reasons for an alarm. */
#ifndef REASONS_H
#define REASONS_H

#include <stdint.h>

/* Joined by '+'. The text lasts until the next call. */
const char *reasons_text(uint32_t reasons);

/* From names that are joined by ',' or '+', or from "all". Exits on any other word. */
uint32_t reasons_argument(const char *text);

#endif
