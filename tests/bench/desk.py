"""Times `sss chi` beside the offline baseline, on random DNA and on mutated copies of one string."""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 3
COPIES = 100
MUTATION_RATE = 0.001


def random_dna(size: int) -> bytes:
    return bytes(random.Random(1).choices(b"ACGT", k=size))


def mutated_copies(size: int) -> bytes:
    rng = random.Random(2)
    text = bytearray(random_dna(size // COPIES) * COPIES)
    for place in rng.sample(range(size), int(size * MUTATION_RATE)):
        text[place] = rng.choice(b"ACGT".replace(text[place : place + 1], b""))
    return bytes(text)


def best_run(command: list[str]) -> tuple[float, int, int]:
    """The seconds, peak bytes and result of the fastest run."""
    runs = []
    for _ in range(RUNS):
        start = time.perf_counter()
        with subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        ) as process:
            assert process.stdout is not None
            chi = int(process.stdout.read())
            usage = os.wait4(process.pid, 0)[2]
        runs.append((time.perf_counter() - start, usage.ru_maxrss * 1024, chi))
    return min(runs)


def main(tool: str, baseline: str) -> None:
    print("| Input | MB | χ | `sss chi`, s | Offline, s | Ratio | `sss chi`, bytes a symbol |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for megabytes in (1, 10):
        for name, make in (("random ACGT", random_dna), ("mutated copies", mutated_copies)):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "text")
                size = path.write_bytes(make(megabytes * 10**6))
                seconds, peak, chi = best_run([tool, "chi", str(path)])
                offline_seconds, _, offline_chi = best_run([baseline, str(path)])
            if chi != offline_chi:
                sys.exit(f"{name}: sss gives {chi}, the baseline {offline_chi}")
            print(
                f"| {name} | {megabytes} | {chi:,} | {seconds:.2f} | {offline_seconds:.2f} "
                f"| {seconds / offline_seconds:.1f} | {peak / size:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
