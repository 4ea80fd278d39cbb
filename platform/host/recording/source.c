#include "source.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const uint8_t *source_peek(source_t *source, size_t count)
{
    while (source->end - source->start < count) {
        if (source->ended) {
            return NULL;
        }
        memmove(source->bytes, source->bytes + source->start, source->end - source->start);
        source->end -= source->start;
        source->start = 0;
        const ssize_t got = source->io.read(source->io.context, source->bytes + source->end,
                                            sizeof source->bytes - source->end);
        if (got < 0) {
            source_fail(source, "cannot be read: %s", strerror(errno));
        }
        source->ended = got <= 0;
        source->end += got > 0 ? (size_t)got : 0;
    }
    return source->bytes + source->start;
}

const uint8_t *source_take(source_t *source, size_t count)
{
    const uint8_t *bytes = source_peek(source, count);
    source->start += bytes != NULL ? count : 0;
    return bytes;
}

bool source_has(source_t *source, size_t offset, const char *mark, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        const uint8_t *bytes = source_peek(source, offset + i + 1);
        if (bytes == NULL || bytes[offset + i] != (uint8_t)mark[i]) {
            return false;
        }
    }
    return true;
}

void source_rewind(source_t *source)
{
    source->start = 0;
    source->end = 0;
    source->ended = !source->io.rewind(source->io.context);
    if (source->ended) {
        source_fail(source, "cannot be read again: %s", strerror(errno));
    }
}

bool source_fail(source_t *source, const char *format, ...)
{
    if (source->error[0] == '\0') {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(source->error, sizeof source->error, format, arguments);
        va_end(arguments);
    }
    return false;
}

void source_note(source_t *source, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    source->io.note(source->io.context, text);
}

bool source_is_news(source_t *source, const char *format)
{
    const char **said = source->said;
    while (*said != NULL && strcmp(*said, format) != 0) {
        said++;
    }
    const bool is_news = *said == NULL;
    *said = format;
    return is_news;
}

void *allocate(void *memory, size_t size)
{
    memory = memory != NULL ? realloc(memory, size) : calloc(1, size);
    if (memory == NULL) {
        (void)fputs("sss: out of memory\n", stderr);
        exit(1);
    }
    return memory;
}

char *copy_of(const char *text)
{
    return memcpy(allocate(NULL, strlen(text) + 1), text, strlen(text) + 1);
}
