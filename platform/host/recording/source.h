/* The bytes of a recording, and the way to report on them. */
#ifndef SOURCE_H
#define SOURCE_H

#include "recording.h"

typedef struct {
    recording_io_t io;
    uint8_t bytes[65536];
    size_t start;
    size_t end;
    bool ended;
    char error[512];      /* the first one, or empty */
    const char *said[16]; /* the formats of source_note_once */
} source_t;

/* The next `count` bytes, a buffer at most, without taking them; NULL if the file ends before. */
const uint8_t *source_peek(source_t *source, size_t count);

/* Takes them, too. */
const uint8_t *source_take(source_t *source, size_t count);

/* Whether `mark` lies `offset` bytes ahead. Waits for no byte that it can do without. */
bool source_has(source_t *source, size_t offset, const char *mark, size_t size);

static inline bool source_is_file(const source_t *source)
{
    return source->io.rewind != NULL;
}

static inline bool source_failed(const source_t *source)
{
    return source->error[0] != '\0';
}

/* For a file only. */
void source_rewind(source_t *source);

/* Returns false, for the caller to return. */
__attribute__((format(printf, 2, 3))) bool source_fail(source_t *source, const char *format, ...);
__attribute__((format(printf, 2, 3))) void source_note(source_t *source, const char *format, ...);

/* The same, for only the first note with this format. */
#define source_note_once(source, format, ...) \
    (source_is_news(source, format) ? source_note(source, format, __VA_ARGS__) : (void)0)
bool source_is_news(source_t *source, const char *format);

/* As realloc, but new memory is zeroed, and the program ends if there is none. */
void *allocate(void *memory, size_t size);
char *copy_of(const char *text);

#endif
