"""Builds tests/firmware/workload.c with many compilers, flags and cores, runs each build under QEMU
with the unaligned trap on, and checks that the bounds proved from that very file cover the counts.

    matrix.py [WORD...]     the full matrix, or its builds whose names have all the words
"""

import itertools
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from glob import glob
from pathlib import Path

import rig
import runner
from wcet import Refusal
from wcet.analysis import Analysis
from wcet.cores import CORES

# QEMU has no board with an M0+ or an M23, or with an M0 or M3 and enough RAM. Their code runs on a
# larger core, where it executes the same instructions.
BOARDS = {"cortex-m7": "mps2-an500", "cortex-m23": "mps2-an505", "cortex-m33": "mps2-an505"}
FLOATING = ("cortex-m4", "cortex-m7", "cortex-m33")
LEVELS = {"gcc": ("-O1", "-O2", "-O3", "-Os"), "clang": ("-O1", "-O2", "-O3", "-Os", "-Oz")}
COMPILERS = {"gcc": ["arm-none-eabi-gcc"], "clang": ["clang", "--target=arm-none-eabi"]}
INCLUDES = "lib/include arch/cortex-m platform platform/common qemu tests/support tests/firmware".split()
HANDLERS = ("on_engine", "on_window", "on_sensor", "on_sliding", "on_matcher", "on_detector")
SUPPORT = ("arch/cortex-m/startup.c", "arch/cortex-m/core.S", "qemu/console.c", "tests/support/families.c")
HARD, LTO, WIDE = "-mfloat-abi=hard", "-flto", "-DSSS_INDEX_BITS=32"
# Words among a build's flags that are no compiler's: the library as one file; all SSS_LIMIT options
# and no parameters for the analyser; 16 letters instead of 4.
JOINED, LIMITED, SIXTEEN = "joined", "limited", "sixteen"


@dataclass(frozen=True)
class Build:
    compiler: str
    cpu: str
    flags: tuple[str, ...]

    def __str__(self) -> str:
        return " ".join([self.compiler, self.cpu, *self.flags])

    @property
    def board(self) -> str:
        return BOARDS.get(self.cpu, "mps2-an386")

    @property
    def settings(self) -> dict[str, int]:
        sigma = 16 if SIXTEEN in self.flags else 4
        sensor = dict(window=96, hop=32, calibration_samples=256)
        matcher = dict(reference_length=1500, reference_sigma=sigma, match=40)
        return dict(capacity=4096, sigma=sigma) | sensor | matcher

    @property
    def handlers(self) -> list[str]:
        """Learning needs an engine with 8 letters, which a build limited to 4 does not allow."""
        detecting = LIMITED not in self.flags or SIXTEEN in self.flags
        return [name for name in HANDLERS if detecting or name != "on_detector"]

    def command(self, compiler: str = "") -> list[str]:
        """The build's compiler or another, for its core, but without its flags."""
        target = [f"-mcpu={self.cpu}", "-mthumb", HARD if HARD in self.flags else "-mfloat-abi=soft"]
        includes = (f"-I{Path(path).resolve()}" for path in INCLUDES)
        return [*COMPILERS[compiler or self.compiler], *target, "-ffreestanding", *includes]

    def link(self, folder: Path) -> Path:
        """The library gets the build's flags and no more. All else is there to measure it."""
        gcc, chosen = self.command("gcc"), self.command()
        options = [flag for flag in self.flags if flag.startswith("-")]
        settings = [f"{name.upper()}={value}" for name, value in self.settings.items()]
        if LIMITED in self.flags:
            options += [f"-DSSS_LIMIT_{setting}" for setting in settings]
        settings.append(f"DETECTING={int('on_detector' in self.handlers)}")
        aligned = "-mno-unaligned-access"
        for command, sources in (
            ([*chosen, *options], ["build/sss.c"] if JOINED in self.flags else glob("lib/src/*.c")),
            (
                [*chosen, *options, aligned, *(f"-D{setting}" for setting in settings)],
                ["tests/firmware/workload.c"],
            ),
            (
                [*gcc, aligned, "-O1"],
                [*SUPPORT, f"platform/{self.board}/chip.c", *glob("platform/common/*.c")],
            ),
        ):
            call(*command, "-c", *(Path(source).resolve() for source in sources), cwd=folder)

        elf = folder / "workload.elf"
        linker = ["ld.lld"] if self.compiler == "clang" else [*gcc, *options, "-nostdlib", "-Xlinker"]
        layout = ["--defsym=STACK_BYTES=8192", "-Llinker", "-T", f"linker/{self.board}.ld"]
        libgcc = call(*gcc, "-print-libgcc-file-name").strip()
        call(*linker, *layout, *sorted(folder.glob("*.o")), libgcc, "-o", elf)
        return elf


@dataclass
class Outcome:
    build: Build
    counted: dict[str, dict[str, int]] = field(default_factory=dict)  # by handler, as it printed
    proved: dict[str, int] = field(default_factory=dict)  # instructions
    faults: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        figures = (
            f"{self.counted[name]['instructions']:6}/{bound:<6}" for name, bound in self.proved.items()
        )
        return "\n    ".join([f"{str(self.build):64}{' '.join(figures)}".rstrip(), *self.faults])


class BuildError(Exception):
    pass


def call(*command: str | Path, cwd: Path | None = None) -> str:
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=600)
    if result.returncode != 0:
        raise BuildError(result.stderr[-1500:])
    return result.stdout


def _compare(outcome: Outcome, elf: Path) -> None:
    build = outcome.build
    words = rig.worst_words(build.settings["capacity"], build.settings["sigma"])
    replay = b"".join(struct.pack("<I", len(word)) + word for word in words)
    for line in runner.run(elf, build.board, replay=replay):
        outcome.counted[line.split()[0]] = runner.fields(line)
    analysis = Analysis(elf, build.cpu, {} if LIMITED in build.flags else build.settings)
    outcome.faults += analysis.remarks
    for name in build.handlers + analysis.bounded():
        try:
            bound = analysis.bound(name)
        except Refusal as error:
            outcome.faults.append(f"{name} is refused: {error}")
            continue
        if name not in build.handlers:
            continue
        outcome.proved[name], counted = bound.instructions, outcome.counted[name]
        if counted["instructions"] > bound.instructions or counted["stack"] > bound.stack:
            outcome.faults.append(f"{name} took {counted}, past {bound.instructions} and {bound.stack}")


def check(build: Build) -> Outcome:
    outcome = Outcome(build)
    with tempfile.TemporaryDirectory() as folder:
        try:
            _compare(outcome, build.link(Path(folder)))
        except (BuildError, runner.FirmwareError, Refusal) as error:
            outcome.faults.append(str(error))
    return outcome


def check_all(builds: Sequence[Build]) -> Iterator[Outcome]:
    """Also holds each build to the results of the first that has its settings."""
    rig.make("amalgamation")
    digests: dict[tuple[str, int], int] = {}
    with ProcessPoolExecutor() as pool:
        for outcome in pool.map(check, builds):
            for name, counted in outcome.counted.items():
                key = name, outcome.build.settings["sigma"]
                if digests.setdefault(key, counted["digest"]) != counted["digest"]:
                    outcome.faults.append(f"{name} gives other results than in the builds before")
            yield outcome


def parse(line: str) -> Build:
    compiler, cpu, *flags = line.split()
    return Build(compiler, cpu, tuple(flags))


def full() -> list[Build]:
    """Each compiler, core and level, with and without -flto. The other options take turns."""
    extras = itertools.cycle([(), (SIXTEEN,), (WIDE,), (), (LIMITED,), (JOINED,), (LIMITED, SIXTEEN, WIDE)])
    builds = []
    for compiler, cpu in itertools.product(LEVELS, CORES):
        for number, (lto, level) in enumerate(itertools.product(((), (LTO,)), LEVELS[compiler])):
            hard = (HARD,) if cpu in FLOATING and number % 3 != 2 else ()
            builds.append(Build(compiler, cpu, (level, *lto, *hard, *next(extras))))
    return builds


def main(words: Sequence[str]) -> None:
    builds = [build for build in full() if set(words) <= set(str(build).split())]
    print(f"{'Instructions, counted/proved':66}{''.join(f'{name:14}' for name in HANDLERS)}".rstrip())
    failed = 0
    for outcome in check_all(builds):
        print(outcome, flush=True)
        failed += bool(outcome.faults)
    print(f"{len(builds) - failed} of {len(builds)} builds keep within their bounds.")
    sys.exit(1 if failed or not builds else 0)


if __name__ == "__main__":
    main(sys.argv[1:])
