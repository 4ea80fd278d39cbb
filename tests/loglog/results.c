/* Writes all that the library reports on one word, as bytes that two builds must agree on.
 *
 *     results FAMILY LENGTH SIGMA DIRECTION
 *
 * That is chi after every push and the final set. For a short word it is also each push's changes,
 * the frozen reference, and the model that is learned from the letters as samples. */
#include <stdio.h>
#include <stdlib.h>

#include <sss.h>

#include "families.h"

enum { SHORT = 200000, SAMPLES = 4000 };

static void require(bool condition, const char *what)
{
    if (!condition) {
        (void)fprintf(stderr, "results: %s failed\n", what);
        exit(1);
    }
}

static void *allocate(size_t bytes)
{
    void *memory = malloc(bytes);
    require(memory != NULL, "malloc");
    return memory;
}

static void put(const void *bytes, size_t count)
{
    require(fwrite(bytes, 1, count, stdout) == count, "fwrite");
}

static void put_details(const sss_t *engine)
{
    sss_changes_t changes;
    sss_repeat_t repeat;
    const uint32_t terminated = sss_chi_terminated(engine);
    require(sss_last_changes(engine, &changes) == SSS_OK, "sss_last_changes");
    require(sss_longest_repeat(engine, &repeat) == SSS_OK, "sss_longest_repeat");
    put(changes.removed, changes.removed_count * sizeof changes.removed[0]);
    put(changes.added, changes.added_count * sizeof changes.added[0]);
    put(&repeat, sizeof repeat);
    put(&terminated, sizeof terminated);
}

static void put_reference(const sss_t *engine, uint32_t sigma)
{
    const size_t room = SSS_REFERENCE_SIZE(sss_length(engine), sigma, sss_chi_terminated(engine));
    void *bytes = allocate(room);
    size_t used = 0;
    require(sss_reference_freeze(engine, NULL, bytes, room, &used) == SSS_OK, "freezing");
    put(bytes, used);
    free(bytes);
}

static void put_model(const uint8_t *word, uint32_t length)
{
    static int32_t samples[SAMPLES];
    const sss_learn_config_t config = SSS_LEARN_DEFAULTS;
    void *arena = allocate(SSS_LEARN_ARENA_SIZE);
    void *model = allocate(SSS_MAX_MODEL_SIZE);
    sss_model_info_t info;
    for (uint32_t i = 0; i < SAMPLES; i++) {
        samples[i] = (int32_t)(word[i % length] * 100U + i % 23U * 7U);
    }
    require(sss_learn(samples, SAMPLES, &config, arena, SSS_LEARN_ARENA_SIZE, model,
                      SSS_MAX_MODEL_SIZE, &info) == SSS_OK,
            "sss_learn");
    put(model, info.size);
    free(model);
    free(arena);
}

int main(int count, char **arguments)
{
    uint32_t numbers[4];
    require(count == 5, "reading the four arguments");
    for (int i = 0; i < 4; i++) {
        numbers[i] = (uint32_t)strtoul(arguments[i + 1], NULL, 10);
    }
    const sss_config_t config = {numbers[1], (uint16_t)numbers[2], (sss_direction_t)numbers[3]};
    const size_t size = SSS_ARENA_SIZE(config.capacity, config.sigma);
    uint8_t *word = allocate(config.capacity);
    void *arena = allocate(size);
    sss_t *engine = NULL;
    require(numbers[0] < FAMILY_COUNT, "finding the family");
    require(sss_init(&engine, arena, size, &config) == SSS_OK, "sss_init");
    family_fill(numbers[0], word, config.capacity, config.sigma, 1);
    for (uint32_t i = 0; i < config.capacity; i++) {
        require(sss_push(engine, word[i]) == SSS_OK, "sss_push");
        const uint32_t chi = sss_chi(engine);
        put(&chi, sizeof chi);
        if (config.capacity <= SHORT) {
            put_details(engine);
        }
    }
    for (sss_extension_t at = {0, 0}; sss_next(engine, at.position, &at); at.position++) {
        put(&at, sizeof at);
    }
    if (config.capacity <= SHORT && config.direction == SSS_LEFT_TO_RIGHT) {
        put_reference(engine, config.sigma);
        put_model(word, config.capacity);
    }
    free(arena);
    free(word);
    require(fflush(stdout) == 0, "fflush");
    return 0;
}
