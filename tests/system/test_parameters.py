"""`make wcet` on a user's own file: no figure that rests on a guess, and none that is too low."""

import functools
import tempfile
import unittest
from pathlib import Path

import rig
from common import ROOT, Case, run, slow
from wcet.analysis import Analysis

SENSOR = dict(SIGMA=4, WINDOW=256, HOP=128, CALIBRATION_SAMPLES=1024)
MATCHER = dict(REFERENCE_LENGTH=4096, REFERENCE_SIGMA=4, MATCH=32)
ALL = dict(CAPACITY=4096) | SENSOR | MATCHER
MODULES = ("engine", "window", "sensor", "matcher", "detector")
HANDLERS = " ".join(f"on_{module}" for module in MODULES)
GCC = "arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -ffreestanding -ffunction-sections -O2".split()


@functools.cache
def compiled(*flags):
    """A folder with the objects of the library and of the handlers."""
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    sources = [*ROOT.glob("lib/src/*.c"), ROOT / "tests/firmware/handlers.c"]
    run(*GCC, f"-I{ROOT}/lib/include", *flags, "-c", *sources, cwd=folder.name)
    return Path(folder.name)


class UsersFile(Case):
    flags = ()

    def link(self, *modules, flags=()):
        """The handlers of these modules, and as much of the library as they need."""
        flags = [*self.flags, *flags]
        objects = compiled(*flags)
        elf = objects / f"{'-'.join(modules)}.elf"
        if not elf.exists():
            roots = [f"{role}_{module}" for module in modules for role in ("start", "on")]
            roots += [f"on_{one}_or_{other}" for one in modules for other in modules]
            options = ["-nostdlib", "-Wl,--entry=0,--gc-sections", *(f"-u{root}" for root in roots)]
            run(*GCC, *flags, *options, *objects.glob("*.o"), "-lgcc", "-o", elf)
        return elf

    def wcet(self, elf, function="", **variables):
        variables = dict(ELF=elf, CPU="cortex-m4", FUNCTION=function) | variables
        assignments = (f"{name}={value}" for name, value in variables.items())
        return run("make", "-s", "wcet", *assignments, check=False)

    def figure(self, elf, function, **variables):
        parameters = {name.lower(): value for name, value in variables.items()}
        return Analysis(elf, "cortex-m4", parameters).bound(function).instructions

    def assert_needs(self, result, *names):
        self.assert_fails(result, f"({', '.join(names)} with make)")
        self.assertNotIn("instructions=", result.text)


class Parameters(UsersFile):
    def test_each_handler_needs_its_own_parameters_and_no_others(self):
        for module, needs, last in (
            ("engine", ["CAPACITY", "SIGMA"], "sss_push"),
            ("window", ["SIGMA", "WINDOW"], "sss_window_push"),
            ("sensor", SENSOR, "sss_push"),
            ("matcher", MATCHER, "sss_match_push"),
            ("detector", [], "sss_detector_push"),
        ):
            with self.subTest(module):
                alone = self.link(module)
                if needs:
                    self.assert_needs(self.wcet(alone, f"on_{module}"), *needs)
                given = {name: ALL[name] for name in needs}
                self.assertRegex(self.wcet(alone, **given).text, rf"\n{last} .*\ninstructions=")
                self.assertGreater(self.figure(alone, f"on_{module}", **given), 100)

    def test_an_engine_beside_a_monitor_needs_its_capacity(self):
        both = self.link(*MODULES)
        for function in ("sss_push", "on_engine_or_sensor"):
            self.assert_needs(self.wcet(both, function, **SENSOR), "CAPACITY")
        # Each is analysed with the larger of the two, whichever that is.
        for capacity, window, alone in ((16, 16384, "on_sensor"), (32766, 16, "on_engine")):
            given = SENSOR | dict(CAPACITY=capacity, WINDOW=window, HOP=window, CALIBRATION_SAMPLES=32)
            self.assertGreaterEqual(
                self.figure(both, "on_engine_or_sensor", **given), self.figure(both, alone, **given)
            )
        self.assertEqual(self.figure(both, "on_sensor", **SENSOR), self.figure(both, "on_sensor", **ALL))

    def test_a_matcher_beside_the_detector_needs_its_parameters(self):
        both = self.link(*MODULES)
        self.assert_needs(self.wcet(both, "on_matcher_or_detector"), *MATCHER)
        detector = self.figure(both, "on_detector")
        tiny = dict(REFERENCE_LENGTH=2, REFERENCE_SIGMA=2, MATCH=1)
        huge = dict(REFERENCE_LENGTH=10**6, REFERENCE_SIGMA=256, MATCH=1000)
        self.assertEqual(self.figure(both, "on_detector", **tiny), detector)
        self.assertGreaterEqual(self.figure(both, "on_matcher_or_detector", **tiny), detector)
        self.assertGreaterEqual(
            self.figure(both, "on_matcher_or_detector", **huge), self.figure(both, "on_matcher", **huge)
        )


@slow
class ParametersWithLto(Parameters):
    flags = ("-flto",)


class Messages(UsersFile):
    def test_the_hop_and_the_stretch_have_no_default(self):
        elf = self.link("sensor")
        usual = self.figure(elf, "on_sensor", **SENSOR)
        for name, slower in (("HOP", 16), ("CALIBRATION_SAMPLES", 16384)):
            given = {other: value for other, value in SENSOR.items() if other != name}
            self.assert_needs(self.wcet(elf, "sss_sensor_push", **given), name)
            self.assertGreater(self.figure(elf, "on_sensor", **given, **{name: slower}), 2 * usual)
            listing = self.wcet(elf, **given)
            self.assertRegex(listing.errors, f"sss_sensor_push needs .*{name}")
            self.assertNotIn("sss_sensor_push", listing.text)
            self.assertRegex(listing.text, r"\nsss_push .*\ninstructions=")
        by_flag = self.wcet(elf, "on_sensor", **given, WCET_FLAGS="--calibration-samples 1024")
        self.assertIn(f"instructions={usual} ", by_flag.text)

    def test_build_limits_stand_in_for_parameters(self):
        limits = ALL | dict(SIGMA=16, HOP=16, REFERENCE_SIGMA=16)
        elf = self.link(*MODULES, flags=[f"-DSSS_LIMIT_{name}={value}" for name, value in limits.items()])
        stated = self.wcet(elf, HANDLERS, **limits)
        self.assertEqual((stated.returncode, stated.errors), (0, ""))
        self.assertEqual(self.wcet(elf, HANDLERS).text, stated.text)
        too_kind = self.wcet(elf, HANDLERS, **{name: 1000 if name == "HOP" else 2 for name in limits})
        self.assertEqual(too_kind.text, stated.text)
        for name, value in limits.items():
            self.assertIn(f"SSS_LIMIT_{name}={value}", too_kind.errors)

    def test_a_capacity_limit_also_limits_a_monitors_window(self):
        elf = self.link("sensor", flags=["-DSSS_LIMIT_CAPACITY=256", "-DSSS_INDEX_BITS=32"])
        given = {name: value for name, value in SENSOR.items() if name != "WINDOW"}
        self.assertEqual(self.figure(elf, "on_sensor", **given), self.figure(elf, "on_sensor", **SENSOR))

    def test_the_window_stands_in_for_the_capacity_where_only_the_library_makes_engines(self):
        whole = rig.make(f"build/arm/{rig.Build()}/sss.elf")
        self.assertEqual(
            self.figure(whole, "sss_push", SIGMA=4, WINDOW=256),
            self.figure(whole, "sss_push", SIGMA=4, CAPACITY=256),
        )

    def test_the_detector_alone_gets_no_complaint_about_the_matcher(self):
        self.assertEqual(self.wcet(self.link("detector")).errors, "")
        self.assertIn("sss_match_push needs", self.wcet(self.link("matcher", "detector")).errors)
        self.assert_needs(self.wcet(self.link("matcher", "detector"), BUDGET=10**6), *MATCHER)

    def test_an_engine_that_is_made_by_a_long_call_needs_its_capacity(self):
        source = "#include <sss.h>\nint start(sss_t **e) { return sss_init(e, 0, 0, 0) + 1; }"
        pure = ["-mlong-calls", "-mpure-code", "-nostdlib", "-Wl,--entry=start,--gc-sections,-uon_sensor"]
        elf = self.folder / "long.elf"
        inputs = [self.write("start.c", source), *compiled().glob("*.o"), "-lgcc"]
        run(*GCC, *pure, "-ustart_sensor", "-Ilib/include", *inputs, "-o", elf)
        self.assert_needs(self.wcet(elf, "sss_push", **SENSOR), "CAPACITY")

    def test_the_core_is_needed_and_checked(self):
        elf = self.link("detector")
        self.assert_fails(self.wcet(elf, CPU=""), "CPU")
        self.assert_fails(self.wcet(elf, CPU="cortex-m3"), "built for cortex-m4")

    def test_wait_states_add_cycles_alone(self):
        elf = self.link("detector")
        none, two = (self.wcet(elf, WAIT_STATES=count).text.splitlines() for count in (0, 2))
        self.assertIn("wait states 2", two[0])
        (instructions, cycles, stack), more = (list(map(int, lines[-2].split()[1:])) for lines in (none, two))
        self.assertEqual((more[0], more[2]), (instructions, stack))
        self.assertGreater(more[1], cycles + instructions)  # a word holds two instructions at most

    @slow
    def test_a_debug_build_gets_a_bound_or_a_cure_that_works(self):
        for level in ("-O0", "-Og"):
            with self.subTest(level):
                result = self.wcet(self.link(*MODULES, flags=[level]), HANDLERS, **ALL)
                if result.returncode != 0:
                    self.assert_fails(result, "-O2", "-DSSS_LOOP_NOPS=1")
                    pinned = self.link(*MODULES, flags=[level, "-DSSS_LOOP_NOPS=1"])
                    result = self.wcet(pinned, HANDLERS, **ALL)
                self.assertIn("\ninstructions=", result.text)
        asserting = self.link("engine", flags=["-DSSS_ASSERT(condition)=((void)(condition))"])
        self.assert_fails(self.wcet(asserting, "sss_push", **ALL), "without SSS_ASSERT")
