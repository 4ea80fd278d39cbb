/* A device that commissions itself: it records normal samples, learns, and prints the model.
 *
 * The recording starts with three words: the number of normal rows, of channels, and the reasons.
 * Three for each channel follow: its scale's digits, low and high, and exponent. Then come the
 * rows. */
#include "model.h"

#include <sss.h>

#include "board.h"
#include "console.h"

enum { MOST_SAMPLES = 500000 };

static int32_t samples[MOST_SAMPLES];
static SSS_DECLARE_ARENA(arena, SSS_LEARN_ARENA_SIZE);
SSS_STORED_ALIGNED static uint8_t model[SSS_MAX_MODEL_SIZE_FOR(SSS_MAX_CHANNELS)];
static sss_scale_t scales[SSS_MAX_CHANNELS];
static sss_stretches_config_t config = SSS_STRETCHES_DEFAULTS;
static sss_stretch_t stretch = {samples, 0, 0, false, 0};

static bool record(void)
{
    uint32_t words[3];
    if (!board_replay(words, sizeof words) || words[1] - 1 >= SSS_MAX_CHANNELS ||
        words[0] > MOST_SAMPLES / words[1]) {
        return false;
    }
    stretch.count = words[0];
    stretch.stride = config.channels = words[1];
    config.reasons = words[2];
    config.scales = scales;
    for (uint32_t i = 0; i < config.channels && board_replay(words, sizeof words); i++) {
        scales[i].digits = (uint64_t)words[1] << 32 | words[0];
        scales[i].exponent = (int16_t)words[2];
    }
    return board_replay(samples, stretch.count * stretch.stride * sizeof samples[0]);
}

const void *model_get(size_t *size)
{
    static sss_learned_t learned[SSS_MAX_CHANNELS];
    if (!record()) {
        console_fail("this board learns from at most ", MOST_SAMPLES, " samples in all");
    }
    const sss_status_t status = sss_learn_stretches(&stretch, 1, &config, arena, sizeof arena,
                                                    model, sizeof model, learned);
    if (status != SSS_OK) {
        console_fail("sss_learn_stretches gave status ", status, "");
    }
    *size = learned[0].info.model.size;
    console_text("model:");
    for (size_t i = 0; i < *size; i++) {
        console_number(" ", model[i]);
    }
    console_text("\n");
    return model;
}

/* Learning is over, so its memory is free. */
void *model_arena(uint32_t *channels)
{
    *channels = config.channels;
    return arena;
}
