#include "definition.h"

#include <stdlib.h>
#include <string.h>

enum { TERMINATOR = 256 };

/* How many letters before index i equal those before index j. */
static size_t shared_context(const int *text, size_t i, size_t j)
{
    size_t shared = 0;
    while (shared < i && shared < j && text[i - 1 - shared] == text[j - 1 - shared]) {
        shared++;
    }
    return shared;
}

/* The length of the longest right extension ux that ends at index i, or 0: u must also occur before
 * some other letter. Every SRE is the longest at each of its occurrences. */
static size_t longest_extension(const int *text, size_t size, size_t i)
{
    size_t longest = 0;
    for (size_t j = 0; j < size; j++) {
        if (text[j] != text[i]) {
            const size_t length = shared_context(text, i, j) + 1;
            longest = length > longest ? length : longest;
        }
    }
    return longest;
}

/* Whether the extension at i is a suffix of no longer one, and this is the occurrence to report. */
static bool is_reported(const int *text, const size_t *longest, size_t size, size_t i,
                        bool rightmost)
{
    for (size_t j = 0; j < size; j++) {
        const bool preferred = rightmost ? j > i : j < i;
        const bool wins = longest[j] > longest[i] || (longest[j] == longest[i] && preferred);
        if (wins && text[j] == text[i] && shared_context(text, i, j) + 1 >= longest[i]) {
            return false;
        }
    }
    return longest[i] != 0;
}

uint32_t definition_set(const uint8_t *pushes, size_t count, bool right_to_left, bool terminated,
                        uint32_t *lengths)
{
    const size_t size = count + (right_to_left || terminated ? 1 : 0);
    int *text = calloc(count + 1, sizeof *text);
    size_t *longest = calloc(count + 1, sizeof *longest);
    if (text == NULL || longest == NULL) {
        abort();
    }
    for (size_t i = 0; i < count; i++) {
        text[i] = pushes[right_to_left ? count - 1 - i : i];
    }
    text[count] = TERMINATOR;
    for (size_t i = 0; i < size; i++) {
        longest[i] = longest_extension(text, size, i);
    }
    memset(lengths, 0, (count + 2) * sizeof *lengths);
    uint32_t chi = 0;
    for (size_t i = 0; i < size; i++) {
        if (is_reported(text, longest, size, i, right_to_left)) {
            lengths[right_to_left ? count - i : i + 1] = (uint32_t)longest[i];
            chi++;
        }
    }
    free(text);
    free(longest);
    return chi;
}

uint32_t definition_repeat(const uint8_t *pushes, size_t count, uint32_t *first_end)
{
    uint32_t longest = 0;
    *first_end = 0;
    for (size_t end = 1; end < count; end++) {
        uint32_t shared = 0;
        while (shared < end && pushes[end - 1 - shared] == pushes[count - 1 - shared]) {
            shared++;
        }
        if (shared > longest) {
            longest = shared;
            *first_end = (uint32_t)end;
        }
    }
    return longest;
}
