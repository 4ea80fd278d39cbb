/* sss index. */
#include <stdlib.h>

#include "cli.h"
#include "commands.h"
#include "memory.h"
#include "stored.h"
#include "text.h"

int command_index(int argc, char **argv)
{
    enum { ARRAY = FIRST_OPTION };
    static const struct option table[] = {{"c-array", required_argument, NULL, ARRAY},
                                          {"output", required_argument, NULL, 'o'},
                                          {NULL, 0, NULL, 0}};
    destination_t destination = {0};
    for (int option = 0; (option = next_option(argc, argv, table)) != -1;) {
        *(option == ARRAY ? &destination.array : &destination.path) = optarg;
    }
    destination_open(&destination, argv[0]);
    const char *name = NULL;
    const int file = open_input(argc, argv, &name);
    output_spare(destination.path, file);
    const text_t text = text_read(file, name, SSS_MAX_REFERENCE_LENGTH);
    const sss_t *engine = text_feed(&text, SSS_LEFT_TO_RIGHT, NULL, NULL);
    free(text.bytes);

    size_t size = SSS_REFERENCE_SIZE(text.length, text.sigma, sss_chi_terminated(engine));
    uint8_t *bytes = memory_arena(size, name);
    progress_step("sorting", sss_chi(engine));
    const sss_status_t status = sss_reference_freeze(engine, text.alphabet, bytes, size, &size);
    progress_end();
    if (status != SSS_OK) {
        fail("cannot freeze %s: %s", name, sss_status_name(status));
    }
    destination_write(&destination, bytes, size,
                      "For sss_reference_open. A byte's symbol is its place in the alphabet.");
    output_finish(&destination.output);
    note("%s: an index of %zu bytes, for %u letters over %u", name, size, text.length, text.sigma);
    return 0;
}
