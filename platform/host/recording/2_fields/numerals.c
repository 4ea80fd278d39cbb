/* A number as it is written. */
#include <stdlib.h>

#include "fields.h"

enum { LONGEST_NUMBER = 400, EXACT_DIGITS = 15 };

size_t numeral_sign(const char *at)
{
    if (*at == '-' || *at == '+') {
        return 1;
    }
    return at[0] == '\xE2' && at[1] == '\x88' && at[2] == '\x92' ? 3 : 0;
}

static size_t digits_at(const char *at, const char *end)
{
    size_t count = 0;
    while (at + count < end && is_digit(at[count])) {
        count++;
    }
    return count;
}

/* The digits of a number without its marks. */
typedef struct {
    char text[LONGEST_NUMBER + 16];
    size_t count;
    uint64_t value; /* right up to EXACT_DIGITS */
} digits_t;

static const char *take_digits(digits_t *digits, const char *at, const char *end)
{
    for (; at < end && is_digit(*at); at++) {
        digits->text[digits->count++] = *at;
        digits->value = digits->value * 10 + (uint64_t)(*at - '0');
    }
    return at;
}

/* A group mark needs 1 to 3 digits, not from 0, before the first, and exactly 3 after each. */
static const char *take_whole_part(digits_t *digits, const char *at, const char *end, char decimal)
{
    at = take_digits(digits, at, end);
    if (at == end || digits->count == 0 || digits->count > 3 || digits->text[0] == '0' ||
        *at == decimal || !is_one_of(*at, ",. '")) {
        return at;
    }
    for (const char mark = *at; at < end && *at == mark && digits_at(at + 1, end) == 3;) {
        at = take_digits(digits, at + 1, end);
    }
    return at;
}

static bool is_exponent(const char *at, const char *end)
{
    if (end - at < 2 || (*at | 0x20) != 'e') {
        return false;
    }
    at += is_one_of(at[1], "+-") ? 2 : 1;
    return at != end && at + digits_at(at, end) == end;
}

static bool read_decimal(const char *at, const char *end, char decimal, double *value)
{
    static const double tens[EXACT_DIGITS + 1] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    digits_t digits;
    digits.count = 0;
    digits.value = 0;
    at = take_whole_part(&digits, at, end, decimal);
    const size_t whole = digits.count;
    if (at < end && *at == decimal) {
        at = take_digits(&digits, at + 1, end);
    }
    if (digits.count == 0 || (at != end && !is_exponent(at, end))) {
        return false;
    }
    if (at == end && digits.count <= EXACT_DIGITS) { /* one division rounds as strtod does */
        *value = (double)digits.value / tens[digits.count - whole];
        return true;
    }
    memmove(digits.text + whole + 1, digits.text + whole, digits.count - whole);
    digits.text[whole] = '.';
    memcpy(digits.text + digits.count + 1, at, (size_t)(end - at));
    digits.text[digits.count + 1 + (size_t)(end - at)] = '\0';
    *value = strtod(digits.text, NULL);
    return true;
}

bool numeral_read(span_t text, numeral_t *numeral)
{
    *numeral = (numeral_t){{false, false}, {0, 0}};
    if (text.length == 0 || text.length > LONGEST_NUMBER || numeral_sign(text.at) >= text.length) {
        return false;
    }
    const char *const at = text.at + numeral_sign(text.at);
    const char *const end = text.at + text.length;
    const bool hexadecimal = end - at > 2 && at[0] == '0' && (at[1] | 0x20) == 'x';
    if (hexadecimal) {
        numeral->reads[POINT] = at + 2 + strspn(at + 2, DIGITS "abcdefABCDEF") >= end;
        numeral->value[POINT] = (double)strtoull(at, NULL, 16);
    } else {
        numeral->reads[POINT] = read_decimal(at, end, '.', &numeral->value[POINT]);
    }
    numeral->value[COMMA] = numeral->value[POINT];
    numeral->reads[COMMA] = hexadecimal || at + digits_at(at, end) == end
                                ? numeral->reads[POINT]
                                : read_decimal(at, end, ',', &numeral->value[COMMA]);
    if (at != text.at && *text.at != '+') {
        numeral->value[POINT] = -numeral->value[POINT];
        numeral->value[COMMA] = -numeral->value[COMMA];
    }
    return numeral->reads[POINT] || numeral->reads[COMMA];
}
