#include "rows.h"

#include "board.h"
#include "console.h"

enum { QUEUED = 8, BAR_WIDTH = 40, SCORE_PER_MARK = 25 };

typedef struct {
    uint32_t end;
    uint32_t chi;
    uint16_t score;
    bool learning;
    sss_alarm_t alarm;
} row_t;

static bool as_chart;
static row_t queue[QUEUED];
static uint32_t added;
static uint32_t taken;
static uint32_t unsent;
static char line[96];
static const char *next = line;

void rows_start(bool chart)
{
    as_chart = chart;
    console_text(chart ? "   end  chi  score  |repetitive                        random|\n"
                       : "end,chi,score,alarm\n");
}

void rows_add(const sss_report_t *report)
{
    if (added - taken == QUEUED) {
        unsent++;
        return;
    }
    row_t *row = &queue[added++ % QUEUED];
    row->end = (uint32_t)report->end;
    row->chi = report->chi;
    row->score = report->score;
    row->learning = report->state == SSS_STATE_LEARNING;
    row->alarm = report->alarm;
}

static char *put_text(char *to, const char *text)
{
    while (*text != '\0') {
        *to++ = *text++;
    }
    *to = '\0';
    return to;
}

static char *put_number(char *to, const char *before, uint32_t number, unsigned width, char pad)
{
    char digits[DECIMAL_BYTES];
    return put_text(put_text(to, before), console_decimal(digits, number, width, pad));
}

static void format(const row_t *row)
{
    char *to = put_number(line, "", row->end, as_chart ? 6 : 0, ' ');
    to = put_number(to, as_chart ? " " : ",", row->chi, as_chart ? 4 : 0, ' ');
    to = put_number(to, as_chart ? "  " : ",", row->score / SSS_SCORE_ONE, 0, ' ');
    to = put_number(to, ".", row->score % SSS_SCORE_ONE, 3, '0');
    if (!as_chart) {
        put_text(to, row->alarm != SSS_ALARM_NONE ? ",1\n" : ",0\n");
        return;
    }
    to = put_text(to, "  |");
    for (uint32_t mark = 0; mark < BAR_WIDTH; mark++) {
        *to++ = mark * SCORE_PER_MARK < row->score ? '#' : ' ';
    }
    static const char *const endings[] = {"|\n", "| ALARM, low\n", "| ALARM, high\n"};
    put_text(to, row->learning ? "| learning\n" : endings[row->alarm]);
}

bool rows_all_sent(void)
{
    return *next == '\0' && taken == added;
}

bool rows_can_send(void)
{
    return !rows_all_sent() && board_write_room() != 0;
}

void rows_send(void)
{
    if (!rows_can_send()) {
        return;
    }
    if (*next != '\0') {
        board_write((uint8_t)*next++);
    } else {
        format(&queue[taken++ % QUEUED]);
        next = line;
    }
}

uint32_t rows_unsent(void)
{
    return unsent;
}
