#include "lines.h"

#include <string.h>

enum { END = -1, DOS_END = 0x1A, REPLACEMENT = 0xFFFD };

static bool starts_with(source_t *source, const char *mark, size_t size)
{
    for (size_t count = 1; count <= size; count++) { /* waits for no byte that it can do without */
        const uint8_t *bytes = source_peek(source, count);
        if (bytes == NULL || memcmp(bytes, mark, count) != 0) {
            return false;
        }
    }
    return true;
}

bool lines_open(lines_t *lines, source_t *source)
{
    lines->encoding = ENCODING_BYTES;
    lines->after_return = false;
    lines->ends = 0;
    if (starts_with(source, "\xFF\xFE\0\0", 4) || starts_with(source, "\0\0\xFE\xFF", 4)) {
        return source_fail(source, "is in UTF-32; save it as UTF-8 or UTF-16");
    }
    if (starts_with(source, "PK\3\4", 4) || starts_with(source, "\x1F\x8B", 2) ||
        starts_with(source, "\xD0\xCF\x11\xE0", 4)) {
        return source_fail(source, "is compressed or a workbook; unpack it, or save it as CSV");
    }
    const uint8_t *first = source_peek(source, 2);
    if (first != NULL &&
        ((first[0] == 0xFF && first[1] == 0xFE) || (first[0] != 0 && first[1] == 0))) {
        lines->encoding = ENCODING_UTF16_LE;
    } else if (first != NULL &&
               ((first[0] == 0xFE && first[1] == 0xFF) || (first[0] == 0 && first[1] != 0))) {
        lines->encoding = ENCODING_UTF16_BE;
    }
    return true;
}

static int32_t next_unit(const lines_t *lines, source_t *source)
{
    const uint8_t *bytes = source_take(source, lines->encoding == ENCODING_BYTES ? 1 : 2);
    if (bytes == NULL) {
        if (source_peek(source, 1) != NULL) {
            source_fail(source, "line %llu ends in half a UTF-16 character", lines->number);
        }
        return END;
    }
    if (lines->encoding == ENCODING_BYTES) {
        return bytes[0];
    }
    return lines->encoding == ENCODING_UTF16_LE ? bytes[0] | bytes[1] << 8
                                                : bytes[0] << 8 | bytes[1];
}

/* Appends a unit, and returns its bytes. Characters past U+FFFF only ever occur in labels, and are
 * replaced. */
static size_t append(const lines_t *lines, char *to, int32_t unit)
{
    if (lines->encoding == ENCODING_BYTES || unit < 0x80) {
        to[0] = (char)unit;
        return 1;
    }
    if (unit < 0x800) {
        to[0] = (char)(0xC0 | unit >> 6);
        to[1] = (char)(0x80 | (unit & 0x3F));
        return 2;
    }
    const int32_t code = unit >= 0xD800 && unit < 0xE000 ? REPLACEMENT : unit;
    to[0] = (char)(0xE0 | code >> 12);
    to[1] = (char)(0x80 | (code >> 6 & 0x3F));
    to[2] = (char)(0x80 | (code & 0x3F));
    return 3;
}

bool lines_next(lines_t *lines, source_t *source)
{
    char *const text = lines->text;
    size_t length = 0;
    bool quoted = false;
    int32_t unit = 0;
    lines->number = lines->ends + 1;
    while ((unit = next_unit(lines, source)) != END) {
        const bool second_half = lines->after_return && unit == '\n';
        lines->after_return = unit == '\r';
        if (second_half || (unit == DOS_END && source_peek(source, 1) == NULL)) {
            continue;
        }
        if (unit == '\r' || unit == '\n') {
            lines->ends++;
            if (!quoted) {
                break;
            }
            unit = ' ';
        } else if (unit == '"') {
            quoted = !quoted && (length == 0 ||
                                 (text[0] != '#' && strchr(",;\t|\"", text[length - 1]) != NULL));
        } else if (unit == 0) {
            return source_fail(
                source, "line %llu has a NUL byte, so this is not text; --raw reads raw integers",
                lines->number);
        }
        length += append(lines, text + length, unit);
        if (length == 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) {
            length = 0; /* a byte-order mark, which joining files leaves on any line */
        }
        if (length > MAX_LINE_BYTES) {
            return source_fail(source, "line %llu is longer than %d bytes%s", lines->number,
                               MAX_LINE_BYTES, quoted ? ", or a quote is not closed" : "");
        }
    }
    if (quoted) {
        return source_fail(source, "line %llu has a quote that is never closed", lines->number);
    }
    text[length] = '\0';
    return source->error[0] == '\0' && (unit != END || length != 0);
}
