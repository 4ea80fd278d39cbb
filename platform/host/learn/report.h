/* What sss learn tells its user: why it refuses, what it learned, and what is weak about that. */
#ifndef LEARN_REPORT_H
#define LEARN_REPORT_H

#include <stdio.h>

#include "parts.h"

__attribute__((noreturn)) void report_refusal(const parts_t *parts, sss_status_t status,
                                              const sss_learned_t *learned);

void report_model(FILE *file, const parts_t *parts, const sss_learned_t *learned);

/* `advise` is false if the user has chosen the reasons. */
void report_weaknesses(const parts_t *parts, const sss_learned_t *learned, bool kept_blemishes,
                       bool advise);

#endif
