"""Runs make's goals side by side, one on each core, and ends with the totals of their tests.

Tests call make themselves and rewrite files in build/, so no two may share a tree. One goal at a
time runs here, and the others in copies under build/copies, which stay until the next run.
"""

import os
import queue
import re
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

COPIES = Path("build/copies")
VERDICTS = ("passed", "failed", "skipped")
TOTALS = re.compile(r"^(\d+) passed, (\d+) failed, (\d+) skipped$", re.M)
# CMocka names a test that did not pass a second time, in its summary.
CASE = re.compile(r"^\[ RUN +\] (\S+)$(?s:.*?)^\[ +(OK|FAILED|SKIPPED) +\] \1$", re.M)
FUZZED = re.compile(r"^fuzz \S+: Done", re.M)


@dataclass(frozen=True)
class Outcome:
    goal: str
    tree: Path
    output: str
    counts: Counter[str]
    seconds: float  # of CPU time


def count(output: str, succeeded: bool) -> Counter[str]:
    """A goal that does not name its tests is one test. A goal that fails has a failed test."""
    counts = Counter(verdict.lower().replace("ok", "passed") for _, verdict in CASE.findall(output))
    counts["passed"] += len(FUZZED.findall(output))
    for numbers in TOTALS.findall(output):
        counts.update(dict(zip(VERDICTS, map(int, numbers))))
    if not succeeded:
        counts["failed"] = max(1, counts["failed"])
    return counts if counts.total() or TOTALS.search(output) else Counter(passed=1)


def in_words(counts: Counter[str]) -> str:
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)


def make_trees(number: int) -> "queue.Queue[Path]":
    """The copies keep their files' times, so what is built already is not built again."""
    shutil.rmtree(COPIES, ignore_errors=True)
    (COPIES / "logs").mkdir(parents=True)
    (COPIES / "shared").symlink_to(Path("../shared").resolve())
    trees: queue.Queue[Path] = queue.Queue()
    trees.put(Path("."))
    left_out = shutil.ignore_patterns(".git", COPIES.name)
    for name in range(1, number):
        trees.put(shutil.copytree(".", COPIES / str(name), symlinks=True, ignore=left_out))
    return trees


def run(goal: str, trees: "queue.Queue[Path]") -> Outcome:
    tree, log = trees.get(), COPIES / "logs" / goal.replace("/", "-")
    command = ["make", "--silent", "--keep-going", "--no-print-directory", "-j1", goal]
    try:
        with log.open("wb") as file:
            child = subprocess.Popen(command, cwd=tree, stdin=subprocess.DEVNULL, stdout=file, stderr=file)
        _, child.returncode, used = os.wait4(child.pid, 0)
    finally:
        trees.put(tree)
    output = log.read_text(errors="replace")
    return Outcome(goal, tree, output, count(output, child.returncode == 0), used.ru_utime + used.ru_stime)


def main(goals: list[str]) -> None:
    cores = min(len(goals), len(os.sched_getaffinity(0)))
    trees = make_trees(cores)
    outcomes = []
    pool = ThreadPoolExecutor(cores)
    try:
        for future in as_completed([pool.submit(run, goal, trees) for goal in dict.fromkeys(goals)]):
            outcome = future.result()
            outcomes.append(outcome)
            if outcome.counts["failed"]:
                print(outcome.output)
            print(f"{outcome.goal:32}{outcome.seconds:5.0f} s   {in_words(outcome.counts)}")
            for reason in sorted(set(re.findall(r"\bskipped: (.*)", outcome.output))):
                print(f"    skipped: {reason}")
    finally:
        pool.shutdown(cancel_futures=True)
    print(f"{sum(outcome.seconds for outcome in outcomes):.0f} s of CPU time. The logs are in {COPIES}/logs.")
    for outcome in outcomes:
        if outcome.counts["failed"]:
            print(f"Failed: make -C {outcome.tree} {outcome.goal}")
    totals = sum((outcome.counts for outcome in outcomes), Counter[str]())
    print(in_words(totals))
    sys.exit(totals["failed"] > 0)


if __name__ == "__main__":
    main(sys.argv[1:])
