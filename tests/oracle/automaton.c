/* A state with two or more transitions stands for right-maximal strings. Its transition by x is an
 * SRE unless a state that links to it also has two or more, one of them by x. COVER counts
 * those. */
#include "automaton.h"

enum { LENGTH, LINK, DEGREE, END, NEXT };
enum { NONE = 0, START = 1 };

static uint32_t *state(const automaton_t *automaton, uint32_t id)
{
    return automaton->states + (size_t)id * (NEXT + 2 * automaton->sigma);
}

static uint32_t *cover(const automaton_t *automaton, uint32_t id)
{
    return state(automaton, id) + NEXT + automaton->sigma;
}

static uint32_t make_state(automaton_t *automaton, uint32_t length, uint32_t link, uint32_t end)
{
    const uint32_t id = automaton->used++;
    uint32_t *made = state(automaton, id);
    made[LENGTH] = length;
    made[LINK] = link;
    made[DEGREE] = 0;
    made[END] = end;
    for (uint32_t i = 0; i < 2 * automaton->sigma; i++) {
        made[NEXT + i] = 0;
    }
    return id;
}

void automaton_init(automaton_t *automaton, uint32_t *memory, uint32_t sigma)
{
    automaton->states = memory;
    automaton->sigma = sigma;
    automaton->used = START;
    automaton->chi = 0;
    automaton->last = make_state(automaton, 0, NONE, 0);
}

/* The transition of `id` by `letter` has become a right extension. */
static void count_extension(automaton_t *automaton, uint32_t id, uint32_t letter)
{
    const uint32_t link = state(automaton, id)[LINK];
    automaton->chi += cover(automaton, id)[letter] == 0;
    if (link != NONE && cover(automaton, link)[letter]++ == 0) {
        const uint32_t *above = state(automaton, link);
        automaton->chi -= above[DEGREE] >= 2 && above[NEXT + letter] != NONE;
    }
}

static void add_transition(automaton_t *automaton, uint32_t id, uint32_t letter, uint32_t target)
{
    uint32_t *from = state(automaton, id);
    from[NEXT + letter] = target;
    if (++from[DEGREE] > 2) {
        count_extension(automaton, id, letter);
    } else if (from[DEGREE] == 2) {
        for (uint32_t x = 0; x < automaton->sigma; x++) {
            if (from[NEXT + x] != NONE) {
                count_extension(automaton, id, x);
            }
        }
    }
}

/* The clone lies between `id` and its link, and `id` covers all its extensions. */
static uint32_t clone_state(automaton_t *automaton, uint32_t id, uint32_t length)
{
    uint32_t *old = state(automaton, id);
    const uint32_t clone = make_state(automaton, length, old[LINK], old[END]);
    state(automaton, clone)[DEGREE] = old[DEGREE];
    for (uint32_t x = 0; x < automaton->sigma; x++) {
        state(automaton, clone)[NEXT + x] = old[NEXT + x];
        cover(automaton, clone)[x] = old[DEGREE] >= 2 && old[NEXT + x] != NONE;
    }
    old[LINK] = clone;
    return clone;
}

void automaton_push(automaton_t *automaton, uint32_t letter)
{
    const uint32_t length = state(automaton, automaton->last)[LENGTH] + 1;
    const uint32_t grown = make_state(automaton, length, START, length);
    uint32_t at = automaton->last;
    automaton->last = grown;
    for (; at != NONE && state(automaton, at)[NEXT + letter] == NONE;
         at = state(automaton, at)[LINK]) {
        add_transition(automaton, at, letter, grown);
    }
    if (at == NONE) {
        return;
    }
    const uint32_t target = state(automaton, at)[NEXT + letter];
    const uint32_t wanted = state(automaton, at)[LENGTH] + 1;
    if (state(automaton, target)[LENGTH] == wanted) {
        state(automaton, grown)[LINK] = target;
        return;
    }
    const uint32_t clone = clone_state(automaton, target, wanted);
    state(automaton, grown)[LINK] = clone;
    for (; at != NONE && state(automaton, at)[NEXT + letter] == target;
         at = state(automaton, at)[LINK]) {
        state(automaton, at)[NEXT + letter] = clone;
    }
}

/* Walks up from the state of each prefix, the longest first, until a state already has its end. */
static void find_last_ends(const automaton_t *automaton, uint32_t *last_end)
{
    for (uint32_t id = 0; id < automaton->used; id++) {
        last_end[id] = 0;
    }
    for (uint32_t id = automaton->used - 1; id > START; id--) {
        const uint32_t end = state(automaton, id)[END];
        if (end == state(automaton, id)[LENGTH]) {
            for (uint32_t at = id; at != NONE && last_end[at] < end;
                 at = state(automaton, at)[LINK]) {
                last_end[at] = end;
            }
        }
    }
}

void automaton_set(const automaton_t *automaton, int rightmost, uint32_t *scratch,
                   uint32_t *lengths)
{
    if (rightmost) {
        find_last_ends(automaton, scratch);
    }
    for (uint32_t id = START; id < automaton->used; id++) {
        const uint32_t *from = state(automaton, id);
        for (uint32_t x = 0; from[DEGREE] >= 2 && x < automaton->sigma; x++) {
            const uint32_t target = from[NEXT + x];
            if (target != NONE && cover(automaton, id)[x] == 0) {
                lengths[rightmost ? scratch[target] : state(automaton, target)[END]] =
                    from[LENGTH] + 1;
            }
        }
    }
}
