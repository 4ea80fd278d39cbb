"""Users' own handlers: each gets a bound, and no count under QEMU passes it."""

import itertools
import sys
from pathlib import Path

import rig
import runner
from common import Case, run, slow
from wcet.analysis import Analysis

sys.path.append("tests/handlers")
import trial  # noqa: E402

WRITTEN = Path("tests/firmware/written_handlers.c")
M0PLUS, M4 = "cortex-m0plus", "cortex-m4"
# In the order of the file's table, each with its pushes.
PUSHES = dict(on_checked=1, on_fifo=3, on_block=24, on_marked_block=24, on_asserted=1, on_critical=1)
PUSHES |= dict(on_attribute=1, on_divided=1, on_quotients=0, on_long_quotients=0)


class Handlers(Case):
    @classmethod
    def setUpClass(cls):
        trial.make_boards()

    def check_written(self, build, sources, *libraries, exact=True):
        """`exact` is for builds that leave the loops as they were written."""
        elf = trial.link(build, self.folder, sources, *libraries)
        runs = list(map(runner.fields, runner.run(elf, trial.BOARD)))[1:]
        analysis = Analysis(elf, build.cpu, {})
        for (name, pushes), counted in zip(PUSHES.items(), runs, strict=True):
            with self.subTest(name, build=str(build)):
                bound = trial.follow_advice(analysis, name, [3] if name == "on_fifo" else [3, 8])
                self.assertEqual(counted["returns"], 256)
                self.assertGreater(counted["instructions"], 200 * pushes)
                self.assertLessEqual(counted["instructions"], bound.instructions)
                self.assertLessEqual(counted["stack"], bound.stack)
                paid = analysis.library_calls(name, bound)["sss_detector_push"]
                (self.assertEqual if exact else self.assertGreaterEqual)(paid, pushes)
                if not pushes:
                    self.assertLess(bound.instructions, 3 * counted["instructions"])
        return elf

    def test_written_handlers(self):
        for compiler, cpu, level in (("clang", M4, "-O2"), ("gcc", M0PLUS, "-Os"), ("gcc", M4, "-Os")):
            library = rig.make(f"build/arm/{cpu}_O2_16/libsss.a")
            build = trial.Build(compiler, cpu, (level, "-g"))
            elf = self.check_written(build, [WRITTEN], library, exact=compiler == "gcc")

        wcet = [sys.executable, "-m", "wcet", elf, f"--cpu={M4}"]
        report = run(*wcet, "on_marked_block", "on_asserted")
        self.assertIn("path of on_marked_block calls sss_detector_push 24 times.\n", report.text)
        self.assertNotIn("sss_match_push", report.text)
        self.assertIn("on_asserted leave out the paths that never return", report.errors)
        line = WRITTEN.read_text().split("i < count")[0].count("\n") + 1
        self.assert_fails(run(*wcet, "on_fifo", check=False), f"left at {WRITTEN.name}:{line}")

    @slow
    def test_the_library_under_the_users_flags(self):
        sources = [WRITTEN, *Path("lib/src").glob("*.c")]
        for compiler, cpu, level in itertools.product(trial.LEVELS, trial.CPUS, ("-O2", "-Os")):
            flags = (level, "-mlong-calls", "-fstack-protector-strong")
            self.check_written(trial.Build(compiler, cpu, flags), sources, exact=False)

    def test_a_cut_through_the_generated_handlers(self):
        """`make test-handlers` has all of them."""
        for number, (build, seeds) in enumerate(trial.plan(0, 4 * trial.BATCH)):
            if number % 5 == 0:
                for outcome in trial.check(build, seeds[:12]):
                    self.assertEqual((outcome.fault, outcome.build), ("", build), outcome.name)


MARKED = """
#include <stdio.h>
#include <sss.h>
int main(int arguments, char **words)
{
    int i = 0, j = 0;
    (void)words;
    SSS_LOOP_AT_MOST(4, for (i = 0, j = 0; i < 9; i++, j++)) {
        int left = arguments;
        if (i == 1) { continue; }
        if (i == 3) { break; }
        SSS_LOOP_AT_MOST(2, while (left-- > 0)) { printf("w"); }
        SSS_LOOP_AT_MOST(sizeof(char), do) { printf("d"); } while (j < 0);
    }
    if (j == 3) SSS_LOOP_AT_MOST(0, while (j < 0)) { printf("never"); } else { printf("else"); }
    printf("%d", i);
    return 0;
}
"""


class Macro(Case):
    def test_it_keeps_a_loops_meaning_and_a_debug_build_asserts_it(self):
        source, program = self.write("marked.c", MARKED), self.folder / "marked"
        warnings = "-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -Ilib/include".split()
        asserting = ["-include", "assert.h", "-DSSS_ASSERT(condition)=assert(condition)"]
        for compiler in ("gcc -std=c99", "clang -std=c99", "g++ -xc++ -std=c++11"):
            for debug in ([], asserting):
                run(*compiler.split(), *warnings, "-Wno-dangling-else", *debug, source, "-o", program)
                self.assertEqual(run(program, "2").text, "wwdwwd3")
                broken = run(program, "2", "3", check=False)
                if debug:
                    self.assert_fails(broken, "sss_left")
                else:
                    self.assertEqual(broken.text, "wwwdwwwd3")

    def test_loops_of_two_files_stay_apart(self):
        loop = "#include <sss.h>\n%s(void) { SSS_LOOP_AT_MOST(%d, while (*(volatile int *)4)) { %s(); } }"
        inner = self.write("inner.cpp", loop % ('extern "C" void inner', 5, "sss_version"))
        outer = self.write("outer.c", loop % ("void inner(void); void outer", 3, "inner"))
        version = self.write("version.s", ".thumb\n.global sss_version\n.thumb_func\nsss_version: bx lr\n")
        elf = self.folder / "both.elf"
        gcc = trial.Build("gcc", M4, ()).command() + ["-O2", "-fno-exceptions", "-nostdlib"]
        for flags in ([], ["-O0"], ["-flto"]):
            if "-flto" in flags:  # there the lines must differ
                outer.write_text("\n" + outer.read_text().replace("3, while", "3,\nwhile"))
            run(*gcc, *flags, "-eouter", inner, outer, version, "-o", elf)
            analysis = Analysis(elf, M4, {})
            self.assertEqual(analysis.library_calls("outer", analysis.bound("outer")), {"sss_version": 15})

    def test_instances_of_a_template_stay_apart(self):
        source = """#include <sss.h>
            template <int N, class F> void times(F f) { SSS_LOOP_AT_MOST(N, while (*(volatile int *)4)) f(); }
            extern "C" void nested() { times<3>([] { times<5>(sss_version); }); }"""
        code = self.write("nested.cpp", source)
        elf, gcc = self.folder / "nested.elf", trial.Build("gcc", M4, ()).command()
        version = self.write("version.s", ".thumb\n.global sss_version\n.thumb_func\nsss_version: bx lr\n")
        run(*gcc, "-O2", "-fno-exceptions", "-nostdlib", "-enested", code, version, "-o", elf)
        analysis = Analysis(elf, M4, {})
        self.assertEqual(analysis.library_calls("nested", analysis.bound("nested")), {"sss_version": 15})
