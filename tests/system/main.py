"""Runs system tests, with a line and the CPU time for each, and ends with the totals."""

import argparse
import os
import sys
import unittest
from collections import Counter


def cpu_seconds():
    return sum(os.times()[:4])


class Result(unittest.TestResult):
    """A test counts once, however many of its subtests fail."""

    def __init__(self):
        super().__init__()
        self.counts, self.clock, self.seen = Counter(), cpu_seconds(), (0, 0)

    def faults(self):
        return self.failures + self.errors + [(test, "It passed.") for test in self.unexpectedSuccesses]

    def startTest(self, test):
        self.report("a fixture", None)
        super().startTest(test)

    def stopTest(self, test):
        self.report(test.id(), "passed")

    def report(self, name, otherwise):
        """Judges all that has happened since the last call."""
        (faults, skips), self.seen = self.seen, (len(self.faults()), len(self.skipped))
        verdict = "failed" if self.seen[0] > faults else "skipped" if self.seen[1] > skips else otherwise
        if verdict:
            self.counts[verdict] += 1
            reason = f": {self.skipped[-1][1]}" if verdict == "skipped" else ""
            started, self.clock = self.clock, cpu_seconds()
            print(f"{self.clock - started:5.1f} s  {name} {verdict}{reason}", flush=True)


def cases(suite):
    for test in suite:
        yield from cases(test) if isinstance(test, unittest.TestSuite) else [test]


def is_slow(test):
    method = getattr(test, test.id().rpartition(".")[2], None)
    return hasattr(test, "is_slow") or hasattr(method, "is_slow")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="only the tests with one of these in their names")
    parser.add_argument("--file", default="*", help="only test_FILE.py")
    parser.add_argument("--speed", choices=("quick", "slow"), help="only those without or with @slow")
    options = parser.parse_args()
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in options.words] or None
    found = list(cases(loader.discover("tests/system", f"test_{options.file}.py")))
    if not found:
        sys.exit("No system test has such a name.")
    chosen = [test for test in found if options.speed != ("quick" if is_slow(test) else "slow")]
    result = unittest.TestSuite(chosen).run(Result())
    result.report("a fixture", None)
    for test, trace in result.faults():
        print(f"\n==== {test}\n{trace}")
    print(", ".join(f"{result.counts[verdict]} {verdict}" for verdict in ("passed", "failed", "skipped")))
    sys.exit(result.counts["failed"] > 0)


if __name__ == "__main__":
    main()
