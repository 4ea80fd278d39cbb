"""The analyser's command line."""

import argparse
import sys
from collections import Counter
from pathlib import Path

from . import Refusal, cycles, library, longest
from .graph import Program
from .image import Image


def assignment(text: str) -> tuple[str, int]:
    name, _, number = text.partition("=")
    if int(number) < 0:
        raise ValueError(text)
    return name, int(number)


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="wcet",
        description="Proves the most instructions, cycles at zero wait states and stack "
        "bytes of functions in a linked Cortex-M ELF file. The last line gives those of the last function.",
    )
    parser.add_argument("elf", type=Path)
    parser.add_argument(
        "functions", nargs="*", help="default: each bounded function of sss in the file"
    )
    parser.add_argument("--cpu", required=True, choices=cycles.CPUS)
    parser.add_argument("--capacity", type=int, help="of the largest engine outside a monitor")
    parser.add_argument("--sigma", type=int, help="of the largest alphabet")
    parser.add_argument("--window", type=int, help="of the monitor")
    parser.add_argument("--hop", type=int, help="of the monitor (half the window)")
    parser.add_argument("--calibration-samples", type=int, default=1024, metavar="N", help="(1024)")
    parser.add_argument(
        "--loop",
        type=assignment,
        action="append",
        default=[],
        metavar="PLACE=N",
        help="your promise that an address, or function+offset, runs at most N times a call",
    )
    parser.add_argument("--profile", action="store_true", help="show the longest path by function")
    options = parser.parse_intermixed_args()
    if options.window is None:
        options.hop = None
    elif options.hop is None:
        options.hop = max(1, options.window // 2)
    return options


def locate(image: Image, place: str) -> int:
    name, _, offset = place.partition("+")
    try:
        return (int(name, 0) if name[:1].isdigit() else image.address_of(name)) + int(
            offset or "0", 0
        )
    except ValueError:
        raise Refusal(f"{place} is neither an address nor function+offset") from None


def values_for(name: str, program: Program, options: argparse.Namespace) -> dict[str, int]:
    """What the library's limits name. A function that reaches a monitor runs engines of its window."""
    image = program.image
    tree = program.call_tree(image.address_of(library.symbol(image, name)))
    marks = (image.marks.get(address, []) for function in tree for address in function.incoming)
    limits = " ".join(mark.limit for found in marks for mark in found)
    values = {"samples": options.calibration_samples}
    if not limits:
        return values
    if options.sigma is None:
        raise Refusal(f"{name} needs --sigma (SIGMA with make)")
    capacity = options.capacity
    if "engines" in limits:
        if options.window is None:
            raise Refusal(f"{name} runs a monitor, and needs --window (WINDOW with make)")
        values |= library.sensor_values(options.window, options.hop, options.calibration_samples)
        capacity = options.window if name in library.SENSOR else max(capacity or 0, options.window)
    capacity = options.window if capacity is None else capacity
    if "height" not in limits and "plane_words" not in limits:
        return values | {"sigma": options.sigma}
    if capacity is None:
        raise Refusal(f"{name} needs --capacity (CAPACITY with make)")
    return values | library.limit_values(image, capacity, options.sigma)


def assumptions(options: argparse.Namespace) -> str:
    given = {
        "capacity": options.capacity,
        "sigma": options.sigma,
        "window": options.window,
        "hop": options.hop,
        "calibration stretch": options.calibration_samples,
    }
    return ", ".join(
        [options.cpu, *(f"{name} {value}" for name, value in given.items() if value is not None)]
    )


def report(options: argparse.Namespace) -> None:
    if options.calibration_samples < 1 or (options.sigma is not None and options.sigma < 2):
        raise Refusal("sigma must be at least 2, and the calibration stretch at least 1")
    image = Image(options.elf)
    program = Program(image, options.cpu)
    given = {locate(image, place): count for place, count in options.loop}
    names = options.functions or [
        name for name in library.BOUNDED if library.symbol(image, name) in image.functions
    ]
    if not names:
        raise Refusal("the file has no function of sss; name the functions to analyse")
    bounds = [
        longest.bound(
            program, library.symbol(image, name), values_for(name, program, options), given
        )
        for name in names
    ]
    print(f"For {assumptions(options)}:")
    print(f"{'function':28}{'instructions':>13}{'cycles':>9}{'stack':>7}")
    for name, bound in zip(names, bounds):
        print(f"{name:28}{bound.instructions:13}{bound.cycles:9}{bound.stack:7}")
        shares: Counter[str] = Counter()
        for address, count in bound.path.items():
            shares[image.function_at(address)[2]] += count
        for part, count in shares.most_common() if options.profile else ():
            print(f"  {part:26}{count:13}")
    print(
        f"instructions={bounds[-1].instructions} cycles={bounds[-1].cycles} stack={bounds[-1].stack}"
    )


if __name__ == "__main__":
    try:
        report(parse())
    except (Refusal, OSError) as error:
        sys.exit(f"wcet: refused: {error}")
