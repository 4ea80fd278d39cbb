"""The line of totals that ends `make test`, on goals whose results are known."""

import sys

from common import ROOT, Case, run

MAKEFILE = f"""
quiet:
\ttrue
empty:
\techo 0 passed, 0 failed, 0 skipped
broken:
\techo 4 passed, 0 failed, 0 skipped; echo the cause; false
cmocka:
\tcat cmocka.txt; false
quick slow:
\t{sys.executable} {ROOT}/tests/system/main.py --speed $@
"""
CMOCKA = """[ RUN      ] good
[       OK ] good
[ RUN      ] bad
[  ERROR   ] --- 1 != 2
[  FAILED  ] bad
[ RUN      ] absent
[  SKIPPED ] absent
[  SKIPPED ] absent
[  FAILED  ] bad
"""
TESTS = """import unittest
from common import slow
class Tests(unittest.TestCase):
    def test_good(self): pass
    test_long = slow(lambda self: None)
    def test_absent(self): self.skipTest("no data")
    def test_twice_bad(self):
        for number in 1, 2:
            with self.subTest(number): self.fail()
class Unprepared(unittest.TestCase):
    @classmethod
    def setUpClass(cls): raise OSError
    def test_never_run(self): pass
"""


class Totals(Case):
    def totals(self, *goals):
        self.write("Makefile", MAKEFILE)
        self.write("cmocka.txt", CMOCKA)
        (self.folder / "tests/system").mkdir(parents=True, exist_ok=True)
        self.write("tests/system/test_some.py", TESTS)
        path = ":".join(f"{ROOT}/{folder}" for folder in ("arch", "qemu", "tests/bench"))
        command = [sys.executable, ROOT / "tests/goals.py", *goals]
        self.result = run(*command, cwd=self.folder, env={"PYTHONPATH": path}, check=False)
        return self.result.returncode, self.result.text.splitlines()[-1]

    def test_goals_that_pass(self):
        self.assertEqual(self.totals("quiet", "slow", "empty", "quiet"), (0, "2 passed, 0 failed, 0 skipped"))

    def test_a_goal_that_fails_is_counted_and_shown(self):
        self.assertEqual(self.totals("broken", "unknown", "quiet"), (1, "5 passed, 2 failed, 0 skipped"))
        self.assertIn("the cause", self.result.text)

    def test_each_case_counts_once(self):
        self.assertEqual(self.totals("cmocka", "quick"), (1, "2 passed, 3 failed, 2 skipped"))
        self.assertIn("    skipped: no data", self.result.text)

    def test_a_file_that_does_not_load_fails(self):
        (self.folder / "tests/system").mkdir(parents=True)
        self.write("tests/system/test_other.py", "import nothing_of_the_kind")
        self.assertEqual(self.totals("quick"), (1, "1 passed, 3 failed, 1 skipped"))
