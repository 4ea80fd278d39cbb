/* Firmware that looks for the word with the slowest push. It reads a seed, a number of words to
 * build, a number of mutations and a capacity from the UART. It starts from the best of the jobs
 * and the built words, climbs, and prints the slowest word up to that push. */
#include "console.h"
#include "families.h"
#include "job.h"

static uint32_t random;
static uint32_t capacity;
static uint32_t sigma;

static uint32_t below(uint32_t limit)
{
    return random_below(&random, limit);
}

/* 1 to `limit`, small numbers as likely as large ones by order of magnitude. */
static uint32_t any_size(uint32_t limit)
{
    return 1 + (below(limit) >> below(12));
}

/* Builds a word whose last push runs every search far. It is periodic stretches (c z f)(c z f)...:
 * their rows that end in z form one long group per context c, coloured f. The last stretch stops
 * half way through a group of colour y and goes on with x. The nearest rows of x and of "not y"
 * then lie a group away on both sides, and the new row lands at the end of another long group.
 * Random lengths shift the block boundaries, so that in some words this push also splits a
 * block. */
static uint32_t build(uint8_t *word)
{
    const uint32_t z = below(sigma);
    const uint32_t x = below(sigma);
    const uint32_t y = (x + 1 + below(sigma - 1)) % sigma;
    const uint32_t middle = below(sigma);
    const uint32_t stretches = 4 + below(sigma);
    uint32_t length = 0;
    for (uint32_t left = stretches; left > 0; left--) {
        const uint32_t context = left <= 2 ? middle : below(sigma);
        const uint32_t periods = 1 + below(2 * (capacity - length) / (3 * left));
        for (uint32_t i = 0; i < periods && length + 4 <= capacity; i++) {
            word[length++] = (uint8_t)context;
            word[length++] = (uint8_t)z;
            word[length++] = (uint8_t)(context == middle ? y : x);
        }
        if (left > 1 && length + 4 <= capacity) {
            word[length++] = (uint8_t)below(sigma);
        }
    }
    word[length - 1] = (uint8_t)x;
    return length;
}

/* Replaces a piece of a word by a piece copied from elsewhere in it, or by random letters. A piece
 * that ends at the slowest push adds rows right where that push works. */
static uint32_t mutate(uint8_t *to, const uint8_t *from, uint32_t length, uint32_t slowest)
{
    const uint32_t at =
        below(4) == 0 ? slowest - below(slowest < 16 ? slowest : 16) : below(length);
    const uint32_t dropped = below(2) == 0 ? 0 : any_size(length / 8 + 1);
    const uint32_t choice = below(4);
    const uint32_t end = choice == 0 ? slowest - below(2) : choice == 1 ? at : below(length);
    uint32_t added = below(4) == 0 ? 0 : any_size(length / 8 + 1);
    added = choice == 3 ? below(4) : added < end ? added : end;
    uint32_t made = 0;
    /* If the word would overflow, its start gives way, not the push that is being made slow. */
    const uint32_t kept = at + dropped < length ? length - dropped : at;
    for (uint32_t i = kept + added > capacity ? kept + added - capacity : 0; i < at; i++) {
        to[made++] = from[i];
    }
    for (uint32_t i = 0; i < added && made < capacity; i++) {
        to[made++] = choice == 3 ? (uint8_t)below(sigma) : from[end - added + i];
    }
    for (uint32_t i = at + dropped; i < length && made < capacity; i++) {
        to[made++] = from[i];
    }
    return made;
}

typedef struct {
    uint8_t *word;
    uint32_t length;
    uint32_t worst;
} found_t;

static void keep(found_t *found, const uint8_t *word, cost_t cost)
{
    found->length = cost.worst_at;
    found->worst = cost.worst;
    for (uint32_t i = 0; i < cost.worst_at; i++) {
        found->word[i] = word[i];
    }
}

int main(void)
{
    console_start();
    random = console_read_number() * 0x9E3779B1U | 1U;
    const uint32_t builds = console_read_number();
    const uint32_t mutations = console_read_number();
    capacity = console_read_number();
    uint8_t *const trial = JOB_WORD(0);
    found_t current = {JOB_WORD(1), 0, 0};
    found_t best = {JOB_WORD(2), 0, 0};
    static job_t job;
    for (uint32_t step = 0; step < builds + mutations;) {
        uint32_t slack = 0;
        if (job_next(&job, trial)) {
            sigma = job.sigma;
        } else if (step++ < builds) {
            job.length = build(trial);
        } else {
            job.length = mutate(trial, current.word, current.length, current.length);
            slack = below(64) == 0 ? below(24) : 0; /* a small step down now and then */
        }
        if (job.length == 0) {
            continue;
        }
        const cost_t cost = job_measure(&job, trial);
        if (cost.worst + slack >= current.worst) {
            keep(&current, trial, cost);
        }
        if (cost.worst > best.worst) {
            keep(&best, trial, cost);
        }
    }
    console_number("worst=", best.worst);
    console_text("\n");
    for (uint32_t i = 0; i < best.length; i++) {
        const char letter[] = {(char)('a' + best.word[i]), '\0'};
        console_text(letter);
    }
    console_text("\n");
    console_end();
}
