"""Measures and proves, then rewrites the tables of docs/timing.md, the plots and the budget."""

import json
import math
import re
import subprocess
import sys
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import chart
import rig
from wcet.cycles import CPUS

BUDGET = Path("tests/bench/budget.json")
CLOCKS_MHZ = {"cortex-m0": 16, "cortex-m3": 72, "cortex-m4": 80}
SHAPES = [(capacity, sigma) for sigma in (4, 16) for capacity in (256, 4096, 32000)]
CASES = [(rig.Build(cpu), *shape) for cpu in CPUS for shape in SHAPES] + [
    (rig.Build(cpu, "Os"), 4096, 4) for cpu in CPUS
]
WIDE = rig.Build(bits=32)
BLUE, RED, GREY = "#1a3d8f", "#c0392b", "#777"


def compiler() -> str:
    return subprocess.check_output(["arm-none-eabi-gcc", "-dumpversion"], text=True).strip()


def measure_cases() -> list[rig.Figures]:
    for build in {case[0] for case in CASES}:  # one make at a time
        build.firmware("measure")
        rig.make(f"build/arm/{build}/sss.elf")
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(rig.Build.figures, *zip(*CASES)))


def budget(measured: Sequence[rig.Figures]) -> dict[str, int]:
    """Every figure that must not grow unnoticed."""
    entries: dict[str, int] = {}
    for (build, capacity, sigma), figures in zip(CASES, measured):
        name = f"{build} n={capacity} sigma={sigma}"
        entries |= {
            f"{name} {part}": getattr(figures.bound, part)
            for part in ("instructions", "cycles", "stack")
        }
        entries[f"arena n={capacity} sigma={sigma}"] = build.arena_bytes(capacity, sigma)
    for build in dict.fromkeys(case[0] for case in CASES):
        entries |= {f"{build} code {part}": size for part, size in build.code_bytes().items()}
        entries[f"{build} sensor cycles"] = build.bound("sss_sensor_push", 256, 4).cycles
    return entries


def table(heading: str, rows: Iterable[Sequence[int | str]]) -> str:
    cells = [[f"{cell:,}" if isinstance(cell, int) else cell for cell in row] for row in rows]
    rule = "|---" + "|--:" * (len(cells[0]) - 1) + "|"
    return "\n".join([f"| {heading} |", rule, *(f"| {' | '.join(row)} |" for row in cells)])


def core(build: rig.Build) -> str:
    return build.cpu.removeprefix("cortex-").upper() + (
        " `-Os`" if build.optimisation == "Os" else ""
    )


def rate(build: rig.Build, cycles: int) -> str:
    return f"{CLOCKS_MHZ[build.cpu] * 10**6 // cycles:,} at {CLOCKS_MHZ[build.cpu]} MHz"


def tables(measured: Sequence[rig.Figures]) -> dict[str, str]:
    builds = list(dict.fromkeys(case[0] for case in CASES))
    sensors = {build: build.bound("sss_sensor_push", 256, 4) for build in builds}
    headline = [
        (case, figures)
        for case, figures in zip(CASES, measured)
        if case[1:] == (4096, 4) and case[0].optimisation == "O2"
    ]
    return {
        "compiler": f"The figures are for arm-none-eabi-gcc {compiler()}, at `-O2` unless marked.",
        "push": table(
            "Core | n | σ | Mean | Worst in families | Worst found | Bound | Bound, cycles "
            "| Stack | Arena | Guaranteed pushes a second",
            (
                (
                    core(build),
                    capacity,
                    sigma,
                    figures.mean,
                    figures.families,
                    figures.worst,
                    figures.bound.instructions,
                    figures.bound.cycles,
                    figures.bound.stack,
                    build.arena_bytes(capacity, sigma),
                    rate(build, figures.bound.cycles),
                )
                for (build, capacity, sigma), figures in zip(CASES, measured)
            ),
        ),
        "sensor": table(
            "Core | Bound | Bound, cycles | Stack | Arena | Guaranteed samples a second",
            (
                (
                    core(build),
                    bound.instructions,
                    bound.cycles,
                    bound.stack,
                    build.arena_bytes("--window=256"),
                    rate(build, bound.cycles),
                )
                for build, bound in sensors.items()
            ),
        ),
        "code": table(
            "Core | Engine | `sss_check` | Sensor layer",
            ((core(build), *build.code_bytes().values()) for build in builds),
        ),
        "headline": table(
            "Core | Mean, instructions | Worst found | Proved bound | Proved cycles "
            "| Stack, bytes | Code, bytes",
            (
                (
                    core(case[0]),
                    figures.mean,
                    figures.worst,
                    figures.bound.instructions,
                    figures.bound.cycles,
                    figures.bound.stack,
                    case[0].code_bytes()["engine"],
                )
                for case, figures in headline
            ),
        ),
    }


def plot_against_automaton() -> None:
    sizes = (64, 256, 1024, 4096, 16384, 32000)
    build = rig.Build()
    figures = [build.figures(size, 4) for size in sizes]
    automaton = [
        max(cost.worst for cost in build.measure(rig.family_jobs(rig.AUTOMATON, 4, size)))
        for size in sizes
    ]
    Path("docs/worst-push.svg").write_text(
        chart.draw(
            "Instructions in the slowest push (Cortex-M4, 4 letters)",
            sizes,
            [10**power for power in range(3, 8)],
            [
                chart.Line(f"amortised automaton: {automaton[-1]:,}", RED, automaton),
                chart.Line(
                    f"sss, proved bound: {figures[-1].bound.instructions:,}",
                    BLUE,
                    [one.bound.instructions for one in figures],
                    True,
                ),
                chart.Line(
                    f"sss, worst found: {figures[-1].worst:,}", BLUE, [one.worst for one in figures]
                ),
            ],
        )
    )


def plot_growth() -> str:
    room = 4 * 2**20 - 4096  # the arena of job.c
    largest = max(size for size in range(100000, 110000, 100) if WIDE.arena_bytes(size, 4) <= room)
    sizes = (64, 256, 1024, 4096, 16384, largest)
    figures = [WIDE.figures(size, 4) for size in sizes]
    log_logs = [math.log2(math.log2(size)) for size in sizes]
    Path("docs/growth.svg").write_text(
        chart.draw(
            "Instructions in the slowest push with 32-bit indices (Cortex-M4, 4 letters)",
            sizes,
            range(0, 6001, 1000),
            [
                chart.Line("proved bound", BLUE, [one.bound.instructions for one in figures], True),
                chart.Line("worst found", BLUE, [one.worst for one in figures]),
                chart.Line(
                    "log log n, to meet it at the end",
                    GREY,
                    [value * figures[-1].worst / log_logs[-1] for value in log_logs],
                ),
            ],
        )
    )
    return table(
        "n | Mean | Worst found | Bound | log₂ log₂ n",
        (
            (size, one.mean, one.worst, one.bound.instructions, f"{value:.2f}")
            for size, one, value in zip(sizes, figures, log_logs)
        ),
    )


def main() -> None:
    measured = measure_cases()
    if any(figures.worst > figures.bound.instructions for figures in measured):
        sys.exit("a measured push passes its proved bound")
    plot_against_automaton()
    texts = tables(measured) | {"growth": plot_growth()}
    for page in (Path("docs/timing.md"), Path("README.md")):
        page.write_text(
            re.sub(
                r"(<!-- make timing: (\w+) -->\n).*?(<!-- end -->)",
                lambda found: f"{found[1]}\n{texts[found[2]]}\n\n{found[3]}",
                page.read_text(),
                flags=re.S,
            )
        )
    BUDGET.write_text(
        json.dumps({"compiler": compiler(), "limits": budget(measured)}, indent=1) + "\n"
    )
    print(
        "Rewrote docs/timing.md, its plots, the README's table and the budget; `git diff` shows the changes."
    )


if __name__ == "__main__":
    main()
