/* A sensor watched in real time, by a detector for each channel. A timer interrupt takes the
 * samples; the main loop sleeps, judges them, and sends each alarm's row in its spare time.
 *
 * Settings: samples a second, and whether they are generated (1) or a recording (0). */
#include <sss.h>

#include "alarms.h"
#include "board.h"
#include "console.h"
#include "model.h"
#include "sampler.h"

enum { QUEUE = 1024 }; /* bytes: a row of every channel, as a rule */

static uint32_t channels;
static sss_detector_t *detectors[SSS_MAX_CHANNELS];
static alarms_t alarms[SSS_MAX_CHANNELS];
static char queue[QUEUE];
static uint32_t queued;
static uint32_t sent;

static uint32_t worst;
static uint32_t unsent; /* rows that the queue had no room for */
static uint32_t digest; /* of every sample's result, so that all can be compared with the tool's */

static void queue_row(const char *row)
{
    if (queued - sent > QUEUE - ALARM_ROW_BYTES) {
        unsent++;
        return;
    }
    for (const char *at = row; *at != '\0'; at++) {
        queue[queued++ % QUEUE] = *at;
    }
}

static void judge_samples(void)
{
    for (uint32_t i = 0; i < channels; i++) {
        sss_detection_t detection;
        uint32_t status = 0;
        const uint32_t cost =
            board_count((board_function_t)sss_detector_push, (uintptr_t)detectors[i],
                        (uint32_t)sampler_take(), (uintptr_t)&detection, &status);
        worst = cost > worst ? cost : worst;
        digest = digest * 31 + detection.score * 32U + detection.reasons * 2U + detection.alarm;
        char row[ALARM_ROW_BYTES];
        if (alarms_add(&alarms[i], &detection, row)) {
            queue_row(row);
        }
    }
    sampler_finish_sample();
}

static void start_detectors(void)
{
    size_t size = 0;
    const void *model = model_get(&size);
    void *arena = model_arena(&channels);
    const sss_status_t status = sss_detectors_init(detectors, channels, arena,
                                                   SSS_DETECTORS_ARENA_SIZE(channels), model, size);
    if (status != SSS_OK) {
        console_fail("sss_detectors_init gave status ", status, "");
    }
    for (uint32_t i = 0; channels > 1 && i < channels; i++) {
        alarms[i].channel = (uint8_t)(i + 1);
    }
}

static void send_the_rest(void)
{
    while (sent != queued) {
        console_text((const char[]){queue[sent++ % QUEUE], '\0'});
    }
    for (uint32_t i = 0; i < channels; i++) {
        char row[ALARM_ROW_BYTES];
        if (alarms_end(&alarms[i], row)) {
            console_text(row);
        }
    }
}

static bool can_send(void)
{
    return sent != queued && board_write_room() != 0;
}

static bool has_work(void)
{
    return sampler_has_sample() || can_send() || sampler_is_done();
}

int main(void)
{
    console_start();
    const uint32_t rate = console_read_number();
    const bool generated = console_read_number() != 0;
    start_detectors();
    console_text(channels > 1 ? ALARMS_HEADING ",channel\n" : ALARMS_HEADING "\n");

    sampler_set_channels(channels);
    sampler_start(rate, generated);
    while (!sampler_is_done()) {
        board_sleep_until(has_work);
        if (sampler_has_sample()) {
            judge_samples();
        } else if (can_send()) {
            board_write((uint8_t)queue[sent++ % QUEUE]);
        }
    }

    send_the_rest();
    sampler_report();
    console_number(" unsent=", unsent);
    console_number(" worst_instructions=", worst);
    console_number(" digest=", digest);
    console_text("\n");
    console_end();
}
