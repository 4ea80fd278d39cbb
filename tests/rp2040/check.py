"""Holds the analyser's bounds for Cortex-M0+ against rp2040js, an emulator that counts cycles."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from elftools.elf.elffile import ELFFile

import rig
from wcet import analysis, cycles, library

HERE = Path(__file__).parent
CPU = "cortex-m0plus"
PUSHES = [f"sss_{of}push" for of in ("", "window_", "sensor_", "sliding_sensor_", "match_", "detector_")]
WORDS_AT = 0x10800000  # in flash, past the firmware


def settings() -> dict[str, int]:
    """Those of the firmware's constants that are parameters of the analyser."""
    constants = re.findall(r"\b([A-Z_]+) = (\d+)", (HERE / "pushes.c").read_text())
    return {name.lower(): int(n) for name, n in constants if name.lower() in library.PARAMETERS}


def slow_words(capacity: int, sigma: int) -> bytes:
    """The slowest that searches have found for Cortex-M0's engine, and for the window."""
    paths = [*rig.WORST.glob(f"cortex-m0_*_{sigma}_*"), *rig.WORST.glob(f"window/*_{sigma}.*")]
    words = [rig.symbols(path.read_text())[:capacity] for path in sorted(paths)]
    return b"".join(word + bytes([sigma]) for word in [*words, b""])


def emulate(elf: Path, words: bytes, entries: list[int]) -> Any:
    with elf.open("rb") as file:
        image = ELFFile(file)
        memory = [(part["p_vaddr"], part.data().hex()) for part in image.iter_segments("PT_LOAD")]
        job = {
            "memory": [*memory, (WORDS_AT, words.hex())],
            "entry": image["e_entry"] & ~1,
            "argument": WORDS_AT,
            "watch": entries,
        }
    run = subprocess.run(
        ["node", str(HERE / "count.js")], input=json.dumps(job), stdout=subprocess.PIPE, text=True
    )
    if run.returncode != 0:
        sys.exit("The emulator stopped.")
    return json.loads(run.stdout)


def check_calls(analyser: analysis.Analysis, calls: list[dict[str, int]]) -> Iterator[str]:
    print("The worst call on rp2040js / the analyser's bound\n")
    print("| Function | Instructions | Cycles | Stack |\n|---|--:|--:|--:|")
    for name, seen in zip(PUSHES, calls, strict=True):
        bound = analyser.bound(name)
        limits = {"instructions": bound.instructions, "cycles": bound.cycles, "stack": bound.stack}
        print(f"| `{name}` |", *(f"{seen[kind]:,} / {most:,} |" for kind, most in limits.items()))
        yield from (f"{name} passed its bound on {k}." for k in limits if seen[k] > limits[k])
        if seen["calls"] == 0:
            yield f"{name} was never called."


def check_steps(analyser: analysis.Analysis, steps: list[tuple[int, bool, int]]) -> Iterator[str]:
    """A whole call's bound has slack, which could hide a cost that is too low."""
    for address, elsewhere, seen in steps:
        instruction = analyser.program.decoder.at(address)
        most = cycles.cost(CPU, instruction, elsewhere and instruction.branches, fast_multiplier=True)
        if seen > most:
            yield f"{instruction.name} took {seen} cycles, and the model says {most}."


def main(elf: Path) -> int:
    parameters = settings()
    analyser = analysis.Analysis(elf, CPU, parameters, fast_multiplier=True)
    entries = [analyser.image.copies(name)[0] for name in PUSHES]
    seen = emulate(elf, slow_words(parameters["capacity"], parameters["sigma"]), entries)
    faults = sorted({*check_calls(analyser, seen["calls"]), *check_steps(analyser, seen["steps"])})
    verdict = "No call passed its bound, and no instruction took longer than the model says."
    print("", *faults or [verdict], sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
