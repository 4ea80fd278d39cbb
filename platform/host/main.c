/* The command-line tool: the library, with 32-bit indices, on files. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <sss.h>

#include "cli.h"

void print_help(void)
{
    (void)fputs(
        "Usage: sss COMMAND [FILE] [OPTION]...    With no FILE, or -, reads standard input.\n"
        "\n"
        "On any file's bytes:\n"
        "  chi                  print chi, the size of the smallest suffixient set\n"
        "  set                  print the set, one 'position length' a line\n"
        "    --terminated       as if a terminator followed the text\n"
        "    --right-to-left    feed the last byte first; the text then has a terminator\n"
        "    --trace            first print chi and the changes after each push\n"
        "    --format regindex  for set: the binary set file of regindex/suffixient\n"
        "\n"
        "On a recording (CSV, TSV, one value a line, PCM WAV or raw integers):\n"
        "  monitor              print end,chi,score,alarm for each window\n"
        "    --window N  --hop N          in samples (256, and half the window)\n"
        "    --learn N                    windows to learn the baseline from (16)\n"
        "    --baseline X  --margin X     as scores, instead of learning them\n"
        "                                 (a given baseline has a margin of 0.05)\n"
        "    --plot FILE.svg              draw the signal, chi and the alarms\n"
        "  quantise             print a letter for each sample, - while calibrating\n"
        "    --print-calibration          print the calibration instead, as a C initialiser\n"
        "  samples              print the integers that the two above work on\n"
        "  Letters:\n"
        "    --sigma N                    2 to 16 (4)\n"
        "    --quantiser KIND             swing (the default), step or levels\n"
        "    --calibration-samples N      the stretch to calibrate on (1024)\n"
        "    --thresholds A,B,...  --hysteresis X    given, in the file's units\n"
        "  Text:\n"
        "    --column NAME|N              from 1 (the last numeric column)\n"
        "    --scale X                    multiply, then round (a power of ten that suits)\n"
        "    --missing stop|skip|hold     what a missing or unreadable value does (stop)\n"
        "    --delimiter comma|semicolon|tab|bar|space|none    --decimal point|comma\n"
        "    --skip-lines N               ignore the first lines\n"
        "    --lookahead N                lines read to find all this out (100)\n"
        "  Binary:\n"
        "    --channel N                  from 1 (1)\n"
        "    --raw s8|u8|s16|u16|s24|s32|u32  --channels N    little-endian, interleaved\n"
        "\n"
        "Memory:\n"
        "  size CAPACITY SIGMA  print an engine's arena size in bytes\n"
        "    --capacity N  --sigma N      the same, by name\n"
        "    --window N [--hop N]         a sensor's instead\n"
        "    --index-bits 16|32           (16 if the capacity allows)\n"
        "\n"
        "  -h, --help    --version\n",
        stdout);
    flush_output();
    exit(0);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        int (*run)(int argc, char **argv);
    } commands[] = {
        {"chi", command_text},       {"set", command_text},        {"size", command_size},
        {"monitor", command_signal}, {"quantise", command_signal}, {"samples", command_signal},
    };
    if (argc < 2) {
        usage_error("a command is needed");
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0) {
        print_help();
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("sss %s\n", sss_version());
        flush_output();
        return 0;
    }
    for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++) {
        if (strcmp(argv[1], commands[i].name) == 0) {
            const int status = commands[i].run(argc - 1, argv + 1);
            flush_output();
            return status;
        }
    }
    usage_error("'%s' is not a command", argv[1]);
}
