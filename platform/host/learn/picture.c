#include "picture.h"

#include <stdlib.h>

#include "../memory.h"
#include "../names.h"
#include "../plot.h"

void picture_start(picture_t *picture, const parts_t *parts)
{
    const size_t bytes = (size_t)parts->normal_samples * parts->columns.count * sizeof(uint16_t);
    picture->parts = parts;
    picture->scores = memory_zeroed(bytes, "the plot");
    picture->starts = memory_resize(NULL, parts->count * sizeof(size_t), "the plot");
    for (size_t i = 0, row = 0; i < parts->count; row += parts->stretches[i++].count) {
        picture->starts[i] = row;
    }
}

static uint16_t *score_at(const picture_t *picture, size_t channel, const sss_place_t *place)
{
    const size_t row = picture->starts[place->stretch] + place->sample;
    return &picture->scores[row * picture->parts->columns.count + channel];
}

void picture_add(picture_t *picture, uint32_t channel, const sss_place_t *place, uint32_t score)
{
    *score_at(picture, channel, place) = (uint16_t)score;
}

static bool in_blemish(const sss_learned_t *learned, const sss_place_t *place)
{
    for (uint32_t i = 0; i < learned->blemish_count; i++) {
        const sss_place_t *blemish = &learned->blemishes[i];
        if (blemish->stretch == place->stretch &&
            llabs((long long)blemish->sample - place->sample) <= SSS_BLEMISH_REACH) {
            return true;
        }
    }
    return false;
}

static void fill_plot(const picture_t *picture, size_t channel, const sss_learned_t *learned,
                      plot_t *plot)
{
    const parts_t *parts = picture->parts;
    for (sss_place_t place = {0, 0}; place.stretch < parts->count; place.stretch++) {
        const sss_stretch_t *stretch = &parts->stretches[place.stretch];
        for (place.sample = 0; !stretch->accepted && place.sample < stretch->count;
             place.sample++) {
            const uint16_t score = *score_at(picture, channel, &place);
            plot_add_score(plot, stretch->samples[(size_t)place.sample * stretch->stride + channel],
                           score != 0, score, in_blemish(learned, &place));
        }
    }
}

void picture_finish(picture_t *picture, const sss_learned_t *learned, output_t *output)
{
    const parts_t *parts = picture->parts;
    const recording_columns_t *columns = &parts->columns;
    plot_t *plots = memory_zeroed(columns->count * sizeof *plots, "the plot");
    plot_channel_t panels[SSS_MAX_CHANNELS];
    for (size_t i = 0; i < columns->count; i++) {
        fill_plot(picture, i, &learned[i], &plots[i]);
        panels[i] = (plot_channel_t){&plots[i], columns->at[i].name, columns->at[i].scale,
                                     learned[i].info.model.limit};
    }
    const bool one = parts->stretches[0].count == parts->normal_samples;
    char title[256];
    (void)snprintf(title, sizeof title, "%s%s", parts->at[0].name, one ? "" : ", and more");
    const plot_words_t words = {title, "trial score", "blemish",
                                one ? "sample" : "sample, with the parts in a row",
                                one ? parts->at[0].from : 0};
    plot_write_scores(panels, columns->count, output->stream, &words);
    output_finish(output);
    free(plots);
    free(picture->scores);
    free(picture->starts);
}
