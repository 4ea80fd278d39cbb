/* The WAV and raw readers. The input's fields are put behind a valid start, so that they are
 * reached. */
#include <string.h>

#include "harness.h"
#include "reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char start[] =
        "RIFF\0\1\0\0WAVEfmt \x10\0\0\0\1\0\2\0\0\0\0\0\0\0\0\0\4\0\x10\0data";
    static uint8_t file[sizeof start + 1024];
    static reading_t reading;
    if (size < 2 || size > 1024) {
        return 0;
    }
    const bool raw = data[0] % 4 == 0;
    const recording_options_t options = {
        .raw_bytes = raw ? 1 + data[0] / 4U % 4 : 0,
        .raw_signed = data[0] / 16 % 2 != 0,
        .raw_channels = data[0] / 32U,
        .channel = data[1] % 4U,
    };
    const size_t kept = raw ? 0 : 4 + data[1] / 4U % (sizeof start - 4);
    memcpy(file, start, kept);
    memcpy(file + kept, data + 2, size - 2);
    read_recording(&reading, file, kept + size - 2, 3, &options);
    assert_true(reading.count <= size);
    if (raw && reading.error[0] == '\0') {
        assert_int_equal(reading.count * options.raw_bytes *
                             (options.raw_channels == 0 ? 1 : options.raw_channels),
                         size - 2);
    }
    return 0;
}
