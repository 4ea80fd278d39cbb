#include "sampler.h"

#include "board.h"
#include "console.h"
#include "signal.h"

enum { RING = 32 };
enum { FASTEST_RATE = 20000 }; /* any faster, and the interrupt itself would lose ticks */

static bool is_generated;
static uint32_t more_channels; /* than one */
static uint32_t current;       /* the number of the sample being worked on */
static uint32_t missed;

/* The interrupt writes all of these but `drained`. */
static volatile struct {
    int32_t sample;
    uint32_t number;
} ring[RING];
static volatile uint32_t stored;
static volatile uint32_t drained;
static volatile uint32_t taken;
static volatile uint32_t overruns;
static volatile bool finished;

static void on_tick(void)
{
    const uint32_t channels = is_generated ? 1 : 1 + more_channels;
    int32_t row[RING / 2];
    if (!(is_generated ? signal_next(row) : board_replay(row, channels * sizeof *row))) {
        board_stop_timer();
        finished = true;
        return;
    }
    taken++;
    if (stored - drained + channels > RING) {
        overruns++;
        return;
    }
    for (uint32_t i = 0; i < channels; i++) {
        ring[stored % RING].sample = row[i];
        ring[stored % RING].number = taken;
        stored++;
    }
}

void sampler_set_channels(uint32_t count)
{
    more_channels = count - 1;
}

void sampler_start(uint32_t rate, bool generated)
{
    if (rate == 0 || rate > FASTEST_RATE) {
        console_fail("the rate must be 1 to ", FASTEST_RATE, " samples a second");
    }
    is_generated = generated;
    board_start_timer(rate, on_tick);
}

bool sampler_has_sample(void)
{
    return stored != drained;
}

bool sampler_is_done(void)
{
    return finished && stored == drained;
}

int32_t sampler_take(void)
{
    const int32_t sample = ring[drained % RING].sample;
    current = ring[drained % RING].number;
    drained++;
    return sample;
}

void sampler_finish_sample(void)
{
    missed += taken != current;
}

uint32_t sampler_count(void)
{
    return taken;
}

void sampler_report(void)
{
    console_number("samples=", taken);
    console_number(" missed=", missed);
    console_number(" overruns=", overruns);
}
