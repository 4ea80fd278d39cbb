"""Holds the analyser's bounds for Cortex-M0+ against rp2040js, an emulator that counts cycles."""

import json
import re
import subprocess
import sys
from pathlib import Path

from elftools.elf.elffile import ELFFile

import rig
from wcet import analysis, library

HERE = Path(__file__).parent
PUSHES = "push window_push sensor_push sliding_sensor_push match_push detector_push".split()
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


def emulate(elf: Path, words: bytes, entries: list[int]) -> list[dict[str, int]]:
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
    return list(json.loads(run.stdout))


def main(elf: Path) -> int:
    parameters = settings()
    analyser = analysis.Analysis(elf, "cortex-m0plus", parameters, fast_multiplier=True)
    names = [f"sss_{push}" for push in PUSHES]
    entries = [analyser.image.copies(name)[0] for name in names]
    words = slow_words(parameters["capacity"], parameters["sigma"])
    faults = []
    print("The worst call on rp2040js / the analyser's bound\n")
    print("| Function | Calls | Instructions | Cycles | Stack |\n|---|--:|--:|--:|--:|")
    for name, seen in zip(names, emulate(elf, words, entries), strict=True):
        bound = analyser.bound(name)
        limits = {"instructions": bound.instructions, "cycles": bound.cycles, "stack": bound.stack}
        cells = " | ".join(f"{seen[measure]:,} / {most:,}" for measure, most in limits.items())
        print(f"| `{name}` | {seen['calls']:,} | {cells} |")
        faults += [f"{name} passed its bound on {m}." for m in limits if seen[m] > limits[m]]
        faults += [f"{name} was never called."] * (seen["calls"] == 0)
    print("", *faults or ["No call passed a bound."], sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
