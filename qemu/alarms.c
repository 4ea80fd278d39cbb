#include "alarms.h"

#include "console.h"

static char *append(char *to, const char *before, const char *text)
{
    while (*before != '\0') {
        *to++ = *before++;
    }
    while (*text != '\0') {
        *to++ = *text++;
    }
    *to = '\0';
    return to;
}

bool alarms_end(alarms_t *alarms, char row[ALARM_ROW_BYTES])
{
    static const char *const names[] = {"shape", "still", "range", "quiet", "spectrum"};
    if (alarms->reasons == 0) {
        return false;
    }
    char digits[DECIMAL_BYTES];
    char *to = append(row, "", console_decimal(digits, alarms->start, 0, ' '));
    to = append(to, ",", console_decimal(digits, alarms->end, 0, ' '));
    const char *separator = ",";
    for (unsigned bit = 0; bit < sizeof names / sizeof names[0]; bit++) {
        if (alarms->reasons >> bit & 1) {
            to = append(to, separator, names[bit]);
            separator = "+";
        }
    }
    to = append(to, ",", console_decimal(digits, alarms->peak, 0, ' '));
    if (alarms->channel != 0) {
        to = append(to, ",", console_decimal(digits, alarms->channel, 0, ' '));
    }
    append(to, "", "\n");
    alarms->reasons = 0;
    alarms->peak_so_far = 0;
    return true;
}

bool alarms_add(alarms_t *alarms, const sss_detection_t *detection, char row[ALARM_ROW_BYTES])
{
    const uint32_t time = alarms->samples++;
    if (!detection->alarm) {
        return alarms_end(alarms, row);
    }
    if (alarms->reasons == 0) {
        alarms->start = time;
    }
    if (detection->score > alarms->peak_so_far) {
        alarms->peak_so_far = detection->score;
    }
    if (detection->reasons != 0) {
        alarms->end = time + 1;
        alarms->reasons |= detection->reasons;
        alarms->peak = alarms->peak_so_far;
    }
    return false;
}
