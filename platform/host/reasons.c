#include "reasons.h"

#include <stdio.h>
#include <string.h>

#include <sss.h>

#include "cli.h"

#define NAMES "shape|still|range|quiet|spectrum" /* in the order of their bits */

const char *reasons_text(uint32_t reasons)
{
    static char text[sizeof NAMES + 1];
    int length = 0;
    const char *name = NAMES;
    for (uint32_t rest = reasons; rest != 0; rest >>= 1) {
        const int letters = (int)strcspn(name, "|");
        if (rest & 1) {
            length += snprintf(text + length, sizeof text - (size_t)length, "+%.*s", letters, name);
        }
        name += letters + 1;
    }
    return text + 1;
}

uint32_t reasons_argument(const char *text)
{
    uint32_t reasons = 0;
    for (const char *at = text;; at++) {
        char word[32];
        const size_t letters = strcspn(at, ",+");
        (void)snprintf(word, sizeof word, "%.*s", (int)letters, at);
        const uint32_t bit = 1U << word_argument("each of --reasons", word, NAMES "|all");
        reasons |= bit > SSS_ALL_REASONS ? SSS_ALL_REASONS : bit;
        at += letters;
        if (*at == '\0') {
            return reasons;
        }
    }
}
