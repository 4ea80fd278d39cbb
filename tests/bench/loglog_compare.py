"""Runs tests/loglog/results.c on both trees, and demands the same bytes from them.

Arguments: the program for each tree, and the number of letters.
"""

import subprocess
import sys
from collections.abc import Sequence

import rig

UNIFORM, LONG_RUNS, RARE_LETTERS = 0, 3, 8


def compare(programs: Sequence[str], family: int, length: int, sigma: int, direction: int) -> int:
    """Returns how many bytes they wrote."""
    job = [str(number) for number in (family, length, sigma, direction)]
    ones, others = (subprocess.run([name, *job], stdout=subprocess.PIPE, check=True) for name in programs)
    if ones.stdout != others.stdout or len(ones.stdout) < 4 * length:
        sys.exit(f"the trees differ; run each program with the arguments {' '.join(job)}")
    return len(ones.stdout)


def main(programs: Sequence[str], length: int) -> None:
    words = [(family, length, 4) for family in range(rig.FAMILIES)] + [(UNIFORM, length, 16)]
    # At 10 million, these take the real shape's van Emde Boas sets past one word.
    words += [(LONG_RUNS, 2 * length, 4), (RARE_LETTERS, 2 * length, 16)]
    for family, letters, sigma in words:
        size = sum(compare(programs, family, letters, sigma, direction) for direction in rig.DIRECTIONS)
        print(f"family {family}, {letters:,} letters of {sigma}: {size:,} equal bytes", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:3], int(sys.argv[3]))
