/* Reports as lines of text, sent a byte at a time so that the main loop never waits for the
 * UART. */
#ifndef ROWS_H
#define ROWS_H

#include <sss.h>

/* Sends the heading; this one call may wait. Rows are a text chart, or else CSV as sss
 * monitor's. */
void rows_start(bool chart);

/* Queues a report, or counts it as unsent if the queue is full. */
void rows_add(const sss_report_t *report);

bool rows_can_send(void);
bool rows_all_sent(void);

/* Does one short step, formatting a row or sending a byte, if there is one to do. */
void rows_send(void);

uint32_t rows_unsent(void);

#endif
