"""Joins gcov's counts for lib/ over the given build folders, and holds them to the project's floor."""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

LEAST_BRANCH_SHARE = 0.95


def main(folders: list[str]) -> None:
    lines: Counter[tuple[str, int]] = Counter()
    branches: Counter[tuple[str, int, int, int]] = Counter()
    notes = [str(path) for folder in folders for path in Path(folder).rglob("*.gcno")]
    for note in notes:
        report = subprocess.check_output(
            ["gcov", "-b", "--json-format", "--stdout", note], stderr=subprocess.DEVNULL
        )
        for source in json.loads(report)["files"]:
            for line in source["lines"] if source["file"].startswith("lib/") else ():
                place = source["file"], line["line_number"]
                lines[place] += line["count"]
                for number, branch in enumerate(line["branches"]):
                    branches[(*place, len(line["branches"]), number)] += branch["count"]
    unrun = sorted(place for place, count in lines.items() if count == 0)
    untaken = sorted(place for place, count in branches.items() if count == 0)
    for name, number in unrun:
        print(f"{name}:{number}: never run")
    for name, number in sorted({place[:2] for place in untaken}):
        print(f"{name}:{number}: a branch is never taken")
    share = 1 - len(untaken) / len(branches)
    print(
        f"lib/: {len(lines) - len(unrun)} of {len(lines)} lines, "
        f"{len(branches) - len(untaken)} of {len(branches)} branches ({share:.1%})"
    )
    if unrun or share < LEAST_BRANCH_SHARE:
        sys.exit(f"every line must run, and {LEAST_BRANCH_SHARE:.0%} of branches")


if __name__ == "__main__":
    main(sys.argv[1:])
