/* A detector's results as the rows of sss watch. */
#ifndef ALARMS_H
#define ALARMS_H

#include <sss.h>

#define ALARMS_HEADING "start,end,reasons,peak"

enum { ALARM_ROW_BYTES = 72 };

/* Starts zeroed. */
typedef struct {
    uint32_t samples;
    uint32_t start;
    uint32_t end;
    uint16_t peak;
    uint16_t peak_so_far; /* with the samples since the last reason */
    uint8_t reasons;      /* 0 if there is no alarm */
    uint8_t channel;      /* from 1, for the last column; 0 if there is no other */
} alarms_t;

/* Takes each sample's result in turn. True if an alarm has ended, and `row` is its line. */
bool alarms_add(alarms_t *alarms, const sss_detection_t *detection, char row[ALARM_ROW_BYTES]);

/* The same for an alarm that is still on when the samples end. */
bool alarms_end(alarms_t *alarms, char row[ALARM_ROW_BYTES]);

#endif
