/* The desktop baseline: chi of a whole file at once, from libdivsufsort's suffix array of the
 * reversed text. A letter's SREs are the deepest tree nodes at which a run of that letter starts or
 * ends. */
#include <divsufsort.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int32_t depth; /* of the letter's latest boundary */
    int32_t since; /* the least depth from there on */
    bool deepest;  /* no boundary below it so far */
} letter_t;

static void *checked(void *memory)
{
    if (memory == NULL) {
        perror("offline");
        exit(EXIT_FAILURE);
    }
    return memory;
}

/* Reads a file backwards and renumbers its bytes from 0. */
static uint8_t *read_reversed(const char *path, int32_t *length, int *sigma)
{
    FILE *file = checked(fopen(path, "rb"));
    *length = fseek(file, 0, SEEK_END) == 0 ? (int32_t)ftell(file) : 0;
    rewind(file);
    uint8_t *text = checked(calloc((size_t)*length + 1, 1));
    int ranks[256] = {0};
    for (int32_t i = *length - 1; i >= 0; i--) {
        int *rank = &ranks[(uint8_t)getc_unlocked(file)];
        *rank = *rank != 0 ? *rank : ++*sigma;
        text[i] = (uint8_t)(*rank - 1);
    }
    (void)fclose(file);
    return text;
}

/* By text position: how much each suffix shares with the one before it in the suffix array. */
static int32_t *shared_lengths(const uint8_t *text, const int32_t *order, int32_t length)
{
    int32_t *shared = checked(calloc((size_t)length + 1, sizeof *shared));
    for (int32_t i = 1; i <= length; i++) {
        shared[order[i]] = order[i - 1];
    }
    for (int32_t i = 0, run = 0; i<length; i++, run -= run> 0) {
        const int32_t other = shared[i];
        while (i + run < length && other + run < length && text[i + run] == text[other + run]) {
            run++;
        }
        shared[i] = run;
    }
    return shared;
}

/* Returns 1 if the letter's previous boundary has turned out to be an SRE. */
static unsigned meet_boundary(letter_t *letter, int32_t depth)
{
    const bool left_behind = letter->since < letter->depth;
    const unsigned found = left_behind && letter->deepest;
    letter->deepest = letter->since < depth || (!left_behind && letter->deepest);
    letter->depth = letter->since = depth;
    return found;
}

int main(int argc, char **argv)
{
    int32_t length = 0;
    int sigma = 0;
    uint8_t *text = read_reversed(argc == 2 ? argv[1] : "", &length, &sigma);
    int32_t *order = checked(calloc((size_t)length + 1, sizeof *order));
    order[0] = length;
    if (divsufsort(text, order + 1, length) != 0) {
        abort();
    }
    int32_t *shared = shared_lengths(text, order, length);

    letter_t letters[256];
    for (int x = 0; x < 256; x++) {
        letters[x] = (letter_t){-1, -1, false};
    }
    unsigned chi = 0;
    int32_t least = INT32_MAX;
    for (int32_t i = 1, before = length == 0 ? 0 : text[length - 1], step = INT32_MAX; i <= length;
         i++) {
        step = shared[order[i]] < step ? shared[order[i]] : step;
        if (order[i] == 0) {
            continue; /* no letter follows the whole text */
        }
        const int letter = text[order[i] - 1];
        least = step < least ? step : least;
        if (letter != before) {
            for (int x = 0; x < sigma; x++) {
                letters[x].since = least < letters[x].since ? least : letters[x].since;
            }
            chi += meet_boundary(&letters[before], step) + meet_boundary(&letters[letter], step);
            least = INT32_MAX;
        }
        before = letter;
        step = INT32_MAX;
    }
    for (int x = 0; x < sigma; x++) {
        chi += letters[x].deepest;
    }
    printf("%u\n", chi);
    free(text);
    free(order);
    free(shared);
    return EXIT_SUCCESS;
}
