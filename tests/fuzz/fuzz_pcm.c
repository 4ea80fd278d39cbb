/* The WAV and raw readers. The input's fields are put behind a valid start, so that they are
 * reached. With a given scale, a file must read as a pipe does. */
#include <string.h>

#include "harness.h"
#include "reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char start[] =
        "RIFF\0\1\0\0WAVEfmt \x10\0\0\0\1\0\2\0\0\0\0\0\0\0\0\0\4\0\x10\0data";
    static uint8_t file[sizeof start + 1024];
    static reading_t reading;
    static reading_t from_file;
    if (size < 3 || size > 1024) {
        return 0;
    }
    const bool raw = data[0] % 4 == 0;
    const recording_options_t options = {
        .raw_bytes = raw ? 1 + data[0] / 4U % 4 : 0,
        .raw_signed = data[0] / 16 % 2 != 0,
        .raw_channels = data[0] / 32U,
        .channel = data[1] % 4U,
        .columns = data[2] >= 192 && data[1] % 4U == 0 ? "all" : NULL,
        .missing = (missing_t)(data[2] % 3),
        .scale = data[2] / 3 % 2,
    };
    const size_t kept = raw ? 0 : 4 + data[1] / 4U % (sizeof start - 4);
    memcpy(file, start, kept);
    memcpy(file + kept, data + 3, size - 3);
    if (kept >= 36) { /* another encoding, each with its frame's bytes and its bits */
        static const uint8_t formats[][3] = {{1, 4, 16},  {1, 6, 24}, {1, 2, 8}, {3, 8, 32},
                                             {3, 16, 64}, {6, 2, 8},  {7, 2, 8}};
        const uint8_t *const format = formats[data[2] / 6U % COUNT_OF(formats)];
        file[20] = format[0];
        file[32] = format[1];
        file[34] = format[2];
    }
    read_recording(&reading, file, kept + size - 3, 3, &options);
    read_recording(&from_file, file, kept + size - 3, AS_FILE, &options);
    assert_true(reading.count <= size);
    if (options.scale != 0 && (raw || memcmp(file + 8, "WAVE", 4) == 0) && kept + size >= 15) {
        assert_true(same_reading(&reading, &from_file));
    }
    if (raw && reading.error[0] == '\0' && options.columns == NULL &&
        options.missing == MISSING_STOP) {
        assert_int_equal(reading.count * options.raw_bytes *
                             (options.raw_channels == 0 ? 1 : options.raw_channels),
                         size - 3);
    }
    return 0;
}
