/* The detector for a real board: values come over the UART, one a line, and each alarm goes back as
 * the row that sss watch prints. All else that it says starts with '#'. It needs no debugger.
 *
 * The UART has no flow control, so nothing here may wait to send: the input would be lost. */
#include <sss.h>

#include "alarms.h"
#include "board.h"
#include "console.h"
#include "decimal.h"
#include "line.h"
#include "model.h"

/* In the queue: enough for a complaint, and then still for an alarm's row and note. */
enum { ROOM_TO_COMPLAIN = 200 };

typedef struct {
    sss_detector_t *detector;
    decimal_t scale;
    alarms_t alarms;
    uint32_t skipped;
    uint32_t gaps;
} watch_t;

/* A terminal needs CR as well as LF. */
static void say(const char *text)
{
    for (; *text != '\0'; text++) {
        if (*text == '\n') {
            board_write('\r');
        }
        board_write((uint8_t)*text);
    }
}

/* A flood of bad lines is only counted. */
static void complain(const line_t *line, const char *complaint)
{
    if (board_write_room() >= ROOM_TO_COMPLAIN) {
        console_number("# line ", line->number);
        say(complaint);
    }
}

static void judge(watch_t *watch, int32_t sample)
{
    sss_detection_t detection;
    char row[ALARM_ROW_BYTES];
    (void)sss_detector_push(watch->detector, sample, &detection);
    /* The row must wait for the alarm's end, which a stuck sensor never brings. */
    if (detection.alarm && watch->alarms.reasons == 0) {
        console_number("# alarm from sample ", watch->alarms.samples);
        say("\n");
    }
    if (alarms_add(&watch->alarms, &detection, row)) {
        say(row);
    }
}

static void take_line(watch_t *watch, const line_t *line)
{
    int32_t sample = 0;
    if (line->damaged) { /* the jump over the gap would look like a fault */
        watch->gaps++;
        sss_detector_reset(watch->detector);
        complain(line, ": bytes were lost; warming up again\n");
    } else if (line->text[0] == '#' || (line->text[0] == '\0' && !line->unfit)) {
        return;
    } else if (!line->unfit && decimal_to_sample(line->text, &watch->scale, &sample)) {
        judge(watch, sample);
    } else {
        watch->skipped++;
        complain(line, ": not a number, or out of range; skipped\n");
    }
}

static void begin(watch_t *watch)
{
    sss_detector_reset(watch->detector);
    watch->alarms.samples = 0;
    watch->skipped = 0;
    watch->gaps = 0;
    say("# ready for one value a line, at scale ");
    for (int32_t i = 0; i < watch->scale.count; i++) {
        board_write((uint8_t)('0' + watch->scale.digits[i]));
    }
    const int32_t exponent = watch->scale.exponent;
    if (exponent != 0) {
        console_number(exponent < 0 ? "e-" : "e", (uint32_t)(exponent < 0 ? -exponent : exponent));
    }
    say("; Ctrl-D ends\n" ALARMS_HEADING "\n");
}

static void finish(watch_t *watch)
{
    char row[ALARM_ROW_BYTES];
    if (alarms_end(&watch->alarms, row)) {
        say(row);
    }
    console_number("# samples=", watch->alarms.samples);
    console_number(" skipped=", watch->skipped);
    console_number(" gaps=", watch->gaps);
    say("\n");
}

static void open_model(watch_t *watch)
{
    static SSS_DECLARE_ARENA(arena, SSS_DETECTOR_ARENA_SIZE);
    size_t size = 0;
    const void *model = model_get(&size);
    sss_model_info_t info;
    if (sss_model_info(model, size, &info) != SSS_OK ||
        sss_detector_init(&watch->detector, arena, sizeof arena, model, size) != SSS_OK) {
        say("# the model in flash is damaged\n");
        board_exit(1);
    }
    decimal_from_scale(&watch->scale, &info.scale);
}

int main(void)
{
    static watch_t watch;
    static line_t line;
    board_init();
    open_model(&watch);
    for (;;) {
        begin(&watch);
        do {
            line_read(&line);
            take_line(&watch, &line);
        } while (!line.last);
        finish(&watch);
    }
}
