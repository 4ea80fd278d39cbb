#include "parts.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "../cli.h"
#include "../memory.h"
#include "../model_file.h"

/* An accepted stretch starts on a multiple of this, so that its prints are those that were watched.
 */
enum { PRINT_HOP = 32 };

/* The colon before the digits that end at `end`, or NULL. */
static char *colon_before(const char *text, char *end)
{
    while (end > text && end[-1] >= '0' && end[-1] <= '9') {
        end--;
    }
    return end > text + 1 && end[-1] == ':' ? end - 1 : NULL;
}

/* Cuts ":A:B" off the path, if it ends so. Either number may be left out. */
static void take_range(part_t *part, const char *text)
{
    char *second = colon_before(part->path, part->path + strlen(part->path));
    char *first = second != NULL ? colon_before(part->path, second) : NULL;
    if (first == NULL || access(text, F_OK) == 0) {
        return;
    }
    *first++ = '\0';
    *second++ = '\0';
    part->ranged = true;
    part->from = *first != '\0' ? whole_argument("A in FILE:A:B", first, 0, UINT32_MAX) : 0;
    part->to = *second != '\0' ? whole_argument("B in FILE:A:B", second, 1, UINT32_MAX) : 0;
    if (part->to != 0 && part->to <= part->from) {
        usage_error("in %s the end must be greater than the start", text);
    }
}

part_t *parts_add(parts_t *parts, const char *text, bool accepted)
{
    parts->at = memory_resize(parts->at, (parts->count + 1) * sizeof *parts->at, text);
    part_t *part = &parts->at[parts->count++];
    const size_t bytes = strlen(text) + 1;
    *part = (part_t){memcpy(memory_resize(NULL, bytes, text), text, bytes), .accepted = accepted};
    take_range(part, text);
    return part;
}

/* The library needs all that led up to an accepted part, as the detector saw it. */
static uint32_t needed_from(const part_t *part)
{
    return part->accepted ? 0 : part->from;
}

static uint64_t needed_to(const part_t *part)
{
    return part->to == 0 ? UINT64_MAX
                         : part->to + (uint64_t)(part->accepted ? SSS_ACCEPT_AFTER : 0);
}

static int32_t *read_rows(input_t *input, uint32_t from, uint64_t to)
{
    const size_t width = input->contents->columns.count;
    int32_t *samples = NULL;
    size_t room = 0;
    for (int32_t row[MAX_COLUMNS]; input->samples < to && input_next(input, row);) {
        if (input->samples <= from) {
            continue;
        }
        const size_t count = (size_t)(input->samples - 1 - from);
        if (count == SSS_MAX_LEARN_SAMPLES) {
            fail("%s: learning takes at most %lu samples; see --to", input->name,
                 SSS_MAX_LEARN_SAMPLES);
        }
        if (count >= room) {
            room = room + room / 2 + 65536;
            samples = memory_resize(samples, room * width * sizeof *samples, input->name);
        }
        memcpy(&samples[count * width], row, width * sizeof *row);
    }
    return samples;
}

/* `samples` start at the file's row `base`. */
static sss_stretch_t stretch_of(part_t *part, const input_t *input, const int32_t *samples,
                                uint32_t base)
{
    const bool late = input->samples <= part->from;
    if (late || input->samples < part->to) {
        const char *const words[2][2] = {{"--to", "--from"},
                                         {"the part's end", "the part's start"}};
        fail("%s: it has only %llu samples, so %s %u lies past its end", input->name,
             input->samples, words[part->ranged][late], late ? part->from : part->to);
    }
    const uint32_t width = (uint32_t)input->contents->columns.count;
    const uint64_t end = needed_to(part) < input->samples ? needed_to(part) : input->samples;
    const uint32_t before = part->from > SSS_ACCEPT_BEFORE ? part->from - SSS_ACCEPT_BEFORE : 0;
    part->name = strcmp(part->path, "-") == 0 ? "standard input" : part->path;
    part->first = needed_from(part);
    return (sss_stretch_t){&samples[(size_t)(part->first - base) * width],
                           (uint32_t)(end - part->first), width, part->accepted,
                           part->accepted ? before / PRINT_HOP * PRINT_HOP : 0};
}

/* Makes the stretches of all parts that have this one's path. */
static void read_file(parts_t *parts, part_t *owner, input_t *input)
{
    const part_t *end = parts->at + parts->count;
    uint32_t from = UINT32_MAX;
    uint64_t to = 0;
    for (const part_t *part = owner; part < end; part++) {
        if (strcmp(part->path, owner->path) == 0) {
            from = needed_from(part) < from ? needed_from(part) : from;
            to = needed_to(part) > to ? needed_to(part) : to;
        }
    }
    owner->owned = read_rows(input, from, to);
    for (part_t *part = owner; part < end; part++) {
        if (strcmp(part->path, owner->path) == 0) {
            sss_stretch_t *stretch = &parts->stretches[part - parts->at];
            *stretch = stretch_of(part, input, owner->owned, from);
            parts->normal_samples += part->accepted ? 0 : stretch->count;
        }
    }
}

/* An option that gives a number finds another column in a file that has them in another order. */
static void compare_names(const parts_t *parts, const input_t *input)
{
    for (size_t i = 0; i < parts->columns.count; i++) {
        const char *first = parts->columns.at[i].name;
        const char *own = input->contents->columns.at[i].name;
        if (*first != '\0' && *own != '\0' && strcasecmp(first, own) != 0) {
            note("%s: warning: its '%s' is learned as the '%s' of %s", input->name, own, first,
                 parts->at[0].name);
        }
    }
}

void parts_read(parts_t *parts, const recording_options_t *reading, const char *const *outputs)
{
    parts->stretches = memory_resize(NULL, parts->count * sizeof *parts->stretches, "the parts");
    recording_options_t options = *reading;
    const char *rated = NULL;
    for (part_t *part = parts->at; part < parts->at + parts->count; part++) {
        if (part->name != NULL) {
            continue;
        }
        input_t input;
        input_open_path(&input, part->path, &options);
        for (const char *const *output = outputs; *output != NULL; output++) {
            output_spare(*output, input.file);
        }
        read_file(parts, part, &input);
        const recording_contents_t *contents = input.contents;
        if (options.learned == NULL && options.columns == NULL && *contents->unread != '\0') {
            note("%s: not watched: %s. To watch every signal, give --columns all", input.name,
                 contents->unread);
        }
        if (options.learned == NULL) {
            parts->columns = contents->columns;
            options.learned = &parts->columns;
        }
        compare_names(parts, &input);
        compare_rates(parts->rate, rated, &input);
        if (parts->rate == 0) {
            parts->rate = contents->rate;
            rated = part->name;
        }
        input_close(&input);
    }
}

void parts_free(parts_t *parts)
{
    for (uint32_t i = 0; i < parts->count; i++) {
        free(parts->at[i].path);
        free(parts->at[i].owned);
    }
    free(parts->at);
    free(parts->stretches);
}
