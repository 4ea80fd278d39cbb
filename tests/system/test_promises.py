"""A true promise gives no bound that is too low, whatever the compiler and the linker make of the loop."""

import sys
from pathlib import Path
from unittest import mock

import runner
from common import Case, run, slow
from wcet import Refusal, command, runtime
from wcet.analysis import Analysis

sys.path.append("tests/handlers")
import trial  # noqa: E402

M0PLUS, M4 = "cortex-m0plus", "cortex-m4"
# In the order of the file's table, each with the counts of its loops, outermost first.
NESTED = dict(on_read_ahead=[7], on_chunks=[3, 8], on_frames=[3, 8], on_three_levels=[2, 2, 8])
NESTED |= dict(on_narrow_count=[], on_scaled=[])
DIVISIONS = """#include "driver.h"
void on_short(void) { pins[0] = (UINT32_MAX - never) / (input + 1); }
void on_long(void) { pins[0] = (uint32_t)((-INT64_MAX + (int64_t)never) / (int64_t)(input + 1)); }
const handler_t handlers[] = {on_short, on_long, 0};
"""


class Compiled(Case):
    @classmethod
    def setUpClass(cls):
        trial.make_boards()

    def check(self, build, source, handlers):
        elf = trial.link(build, self.folder, [source])
        analysis = Analysis(elf, build.cpu, {})
        for (name, levels), line in zip(handlers.items(), runner.run(elf, trial.BOARD), strict=True):
            with self.subTest(name, build=str(build)):
                counted = runner.fields(line)["instructions"]
                bound = trial.follow_advice(analysis, name, levels).instructions
                self.assertIn(bound, range(counted, 20 * counted))

    def check_nested(self, *builds):
        for compiler, cpu, level in builds:
            self.check(trial.Build(compiler, cpu, (level,)), Path("tests/firmware/nested_handlers.c"), NESTED)

    def test_merged_and_turned_loops(self):
        self.check_nested(("gcc", M4, "-O2"), ("gcc", M0PLUS, "-Os"), ("clang", M4, "-Os"))

    @slow
    def test_merged_and_turned_loops_at_each_level(self):
        for compiler, levels in trial.LEVELS.items():
            self.check_nested(*((compiler, cpu, level) for cpu in trial.CPUS for level in levels))

    def test_the_cure_for_a_division_that_is_not_known(self):
        with mock.patch.object(runtime, "promises", return_value={}):
            source = self.write("divisions.c", DIVISIONS)
            self.check(trial.Build("gcc", M0PLUS, ("-O2",)), source, dict(on_short=[], on_long=[]))

    def test_folded_functions_keep_the_larger_count(self):
        loop = "void %s(void) { SSS_LOOP_AT_MOST(%d, while (*(volatile int *)4)) {} }\n"
        source = self.write("twins.c", "#include <sss.h>\n" + loop % ("few", 2) + loop % ("many", 8))
        compiled, elf = self.folder / "twins.o", self.folder / "twins.elf"
        clang = trial.Build("clang", M4, ()).command()
        run(*clang, "-O2", "-ffunction-sections", "-c", source, "-o", compiled)
        bounds = []
        for folding in ("none", "all"):
            run("ld.lld", f"--icf={folding}", "-emany", compiled, "-o", elf)
            analysis = Analysis(elf, M4, {})
            bounds.append(analysis.bound("many").instructions)
        self.assertEqual(analysis.image.named("few"), analysis.image.named("many"))
        self.assertEqual(bounds[0], bounds[1])


class Written(Case):
    def calls(self, name, *promises):
        """How often the longest path calls, with promises such as ("body", offset, count)."""
        elf = self.folder / "nests.elf"
        if not elf.exists():
            gcc = trial.Build("gcc", M4, ()).command()
            run(*gcc, "-nostdlib", "-Wl,--entry=0", "tests/firmware/nests.S", "-lgcc", "-o", elf)
        analysis = Analysis(elf, M4, {})
        command.read_promises(analysis, [(f"{kind}:{name}+{at}", count) for kind, at, count in promises])
        return sum(analysis.bound(name).calls.values())

    def test_only_the_user_knows_how_many_loops_a_cycle_is(self):
        for name, head, merged, expected in (
            ("two_ways_back", 4, [0], 8),
            ("call_in_the_test", 2, [0], 9),
            ("merged_nest", 6, [3], 4 * 9),
            ("merged_retries", 6, [3], 4 * 9),
            ("merged_nest", 6, [3, 2], 3 * 4 * 9),
        ):
            with self.subTest(name):
                with self.assertRaisesRegex(Refusal, rf"--loop merged:{name}\+{head:#x}=N"):
                    self.calls(name, ("body", head, 8))
                others = [("merged", head, count) for count in merged]
                self.assertEqual(self.calls(name, ("body", head, 8), *others), expected)

    def test_it_does_not_matter_which_cycle_is_which_loop_if_they_have_changed_places(self):
        for first, second in ((3, 8), (8, 3)):
            promises = ("body", 6, first), ("body", 14, second), ("merged", 6, 0)
            self.assertEqual(self.calls("inside_out", *promises), 4 * 9)

    def test_a_promise_does_not_cut_a_marked_loop_short(self):
        with self.assertRaisesRegex(Refusal, "merged it with a loop that has marks"):
            self.calls("around_marks", ("body", 4, 3), ("merged", 4, 0))

    def test_a_marked_loop_between_two_promised_ones_still_counts(self):
        promises = ("body", 2, 3), ("merged", 2, 0), ("body", 6, 8), ("merged", 6, 0)
        self.assertGreaterEqual(self.calls("marks_between", *promises), 3 * 5 * 8)
