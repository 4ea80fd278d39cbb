"""The analyser's command line."""

import argparse
import sys
from collections import Counter
from pathlib import Path

from . import Refusal
from .analysis import Analysis
from .cores import CORES
from .image import Image
from .library import PARAMETERS
from .longest import Bound
from .settings import Missing, option


def assignment(text: str) -> tuple[str, int]:
    name, _, number = text.partition("=")
    if int(number) < 0:
        raise ValueError(text)
    return name, int(number)


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="wcet",
        description="Proves the most instructions, cycles and stack bytes of functions in a linked "
        "Cortex-M ELF file. The last line gives those of the last function.",
    )
    parser.add_argument("elf", type=Path)
    parser.add_argument(
        "functions", nargs="*", help="default: each bounded function of sss in the file"
    )
    parser.add_argument("--cpu", required=True, choices=CORES)
    parser.add_argument("--wait-states", type=int, default=0, metavar="N", help="of the flash (0)")
    parser.add_argument(
        "--fast-multiplier", action="store_true", help="this M0 or M0+ multiplies in 1 cycle, not in 32"
    )
    for name, parameter in PARAMETERS.items():
        parser.add_argument(option(name), type=int, metavar="N", help=parameter.meaning)
    parser.add_argument(
        "--loop",
        type=assignment,
        action="append",
        default=[],
        metavar="PLACE=N",
        help="your promise that an address, or function+offset, runs at most N times a call",
    )
    parser.add_argument("--profile", action="store_true", help="show the longest path by function")
    return parser.parse_intermixed_args()


def locate(image: Image, place: str) -> int:
    name, _, offset = place.partition("+")
    try:
        return (int(name, 0) if name[:1].isdigit() else image.address_of(name)) + int(
            offset or "0", 0
        )
    except ValueError:
        raise Refusal(f"{place} is neither an address nor function+offset") from None


def remark(text: str) -> None:
    print(f"wcet: {text}", file=sys.stderr)


def print_table(analysis: Analysis, bounds: list[tuple[str, Bound]], profile: bool) -> None:
    known, cpu = analysis.settings.known, analysis.program.cpu
    settings = [f"{PARAMETERS[name].label} {known[name]}" for name in PARAMETERS if name in known]
    if CORES[cpu].untimed:
        cpu += f" (no cycles: {CORES[cpu].untimed})"
    else:
        settings.append(f"wait states {analysis.program.wait_states}")
        settings += ["fast multiplier"] * analysis.program.fast_multiplier
    print(f"For {', '.join([cpu, *settings])}:")
    print(f"{'function':28}{'instructions':>13}{'cycles':>9}{'stack':>7}")
    for name, bound in bounds:
        print(f"{name:28} {bound.instructions:12} {bound.modelled_cycles or '-':>8} {bound.stack:6}")
        shares: Counter[str] = Counter()
        for address, count in bound.path.items():
            shares[analysis.image.function_at(address)[2]] += count
        for part, count in shares.most_common() if profile else ():
            print(f"  {part:26}{count:13}")


def report(options: argparse.Namespace) -> None:
    given = {name: value for name in PARAMETERS if (value := getattr(options, name)) is not None}
    analysis = Analysis(options.elf, options.cpu, given, options.wait_states, options.fast_multiplier)
    for text in analysis.remarks:
        remark(text)
    promises = {locate(analysis.image, place): count for place, count in options.loop}
    names = options.functions or analysis.bounded()
    if not names:
        raise Refusal("the file has no function of sss; name the functions to analyse (FUNCTION with make)")
    bounds, missing = [], {}
    for name in names:
        try:
            bounds.append((name, analysis.bound(name, promises)))
        except Missing as error:
            missing[name] = error
    # A default list may have gaps, but the last line must be for the function that scripts expect.
    fatal = [error for name, error in missing.items() if options.functions or name == names[-1]]
    for gap in missing.values():
        if gap not in fatal:
            remark(f"no figure: {gap}")
    if bounds:
        print_table(analysis, bounds, options.profile)
    if fatal:
        raise Refusal("; ".join(map(str, fatal)))
    last = bounds[-1][1]
    cycles = "" if last.modelled_cycles is None else f" cycles={last.cycles}"
    print(f"instructions={last.instructions}{cycles} stack={last.stack}")


if __name__ == "__main__":
    try:
        report(parse())
    except (Refusal, OSError) as error:
        sys.exit(f"wcet: refused: {error}")
