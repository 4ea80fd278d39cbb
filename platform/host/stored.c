#include "stored.h"

#include <errno.h>
#include <string.h>

#include "cli.h"
#include "memory.h"

static bool is_identifier(const char *name)
{
    static const char keywords[] =
        " auto bool break case char const continue default do double else enum extern false float"
        " for goto if inline int long register restrict return short signed sizeof static struct"
        " switch true typedef union unsigned void volatile while ";
    static const char allowed[] = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    char word[66];
    return *name > '9' && name[strspn(name, allowed)] == '\0' &&
           snprintf(word, sizeof word, " %s ", name) < (int)sizeof word &&
           strstr(keywords, word) == NULL;
}

void destination_open(destination_t *destination, const char *command)
{
    if (destination->path == NULL) {
        usage_error("'sss %s' needs -o, and the file to write", command);
    }
    if (destination->array != NULL && !is_identifier(destination->array)) {
        usage_error("--c-array takes a name for a C variable, not '%s'", destination->array);
    }
    output_open(&destination->output, destination->path, destination->array == NULL);
}

void destination_write(destination_t *destination, const uint8_t *bytes, size_t size,
                       const char *about)
{
    FILE *stream = destination->output.stream;
    if (destination->array == NULL) {
        (void)fwrite(bytes, 1, size, stream);
    } else {
        (void)fprintf(stream,
                      "/* %s */\n#include <sss.h>\n\nSSS_STORED_ALIGNED const uint8_t %s[%zu] = {",
                      about, destination->array, size);
        for (size_t i = 0; i < size; i++) {
            (void)fprintf(stream, "%s0x%02x,", i % 16 == 0 ? "\n    " : " ", bytes[i]);
        }
        (void)fputs("\n};\n", stream);
    }
}

/* The first bytes say what a file is, so a wrong one is refused before more is read. */
static void check_start(const char *path, const uint8_t *bytes, size_t size,
                        const stored_format_t *format)
{
    static const char *const kinds[][2] = {{"SSSM", "a model"}, {"SSSR", "an index"}};
    const char *const *other = kinds[strcmp(format->magic, kinds[0][0]) == 0];
    if (size >= 4 && memcmp(bytes, other[0], 4) == 0) {
        fail("%s is %s, not %s", path, other[1], format->noun);
    }
    if (size < 6 || memcmp(bytes, format->magic, 4) != 0) {
        fail("%s is not %s, or is damaged; 'sss %s' without --c-array writes one", path,
             format->noun, format->command);
    }
    const unsigned version = bytes[4] | (unsigned)bytes[5] << 8;
    if (version == 0 || version > format->newest) {
        fail("%s is damaged, or of a later release: its format is %u, and this one reads up to %u",
             path, version, format->newest);
    }
}

/* Reads at most one byte more than any valid file has. */
const uint8_t *stored_read(const char *path, const char *output, const stored_format_t *format,
                           size_t *size)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        fail("cannot open %s: %s", path, strerror(errno));
    }
    if (output != NULL) {
        output_spare(output, fileno(file));
    }
    uint8_t *bytes = NULL;
    *size = 0;
    for (size_t room = 0; *size == room && room <= format->most;) {
        room = room + room / 2 + 65536;
        room = room > format->most ? format->most + 1 : room;
        bytes = memory_resize(bytes, room, path);
        *size += fread(bytes + *size, 1, room - *size, file);
        if (ferror(file)) {
            fail("cannot read %s: %s", path, strerror(errno));
        }
        check_start(path, bytes, *size, format);
    }
    (void)fclose(file);
    return bytes;
}

void stored_check(const char *path, const stored_format_t *format, bool whole)
{
    if (!whole) {
        fail("%s is damaged; make it again with 'sss %s'", path, format->command);
    }
}

void stored_read_index(const char *path, uint32_t limit, sss_reference_t *reference)
{
    static const stored_format_t format = {
        "SSSR", SSS_REFERENCE_FORMAT, "an index", "index",
        SSS_REFERENCE_SIZE(SSS_MAX_REFERENCE_LENGTH, SSS_MAX_SIGMA, SSS_MAX_REFERENCE_LENGTH)};
    size_t size = 0;
    const uint8_t *bytes = stored_read(path, NULL, &format, &size);
    sss_reference_info_t info;
    stored_check(path, &format,
                 sss_reference_open(reference, bytes, size, limit) == SSS_OK &&
                     sss_reference_info(reference, &info) == SSS_OK && info.size == size);
}
