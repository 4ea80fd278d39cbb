"""Without -ffreestanding too, no compiler makes a call of memset, memcpy or memmove of the library's code."""

import itertools
import re
from pathlib import Path

from common import Case, run, slow

GCC = "arm-none-eabi-gcc -mthumb"
CLANG = "clang --target=arm-none-eabi -mfloat-abi=soft"
CALL = re.compile(r"\[\.text\.([\w.]+)\]:[^\[]*? ((?:__aeabi_)?mem(?:set|clr|cpy|move|cmp))")
CPUS = ("cortex-m0plus", "cortex-m4")
OPTIONS = ("", "-DSSS_INDEX_BITS=32", "-DSSS_LIMIT_SIGMA=4", "-DSSS_INDEX_BITS=32 -DSSS_LOGLOG=1")


class NoLibc(Case):
    def check(self, compiler, cpu, level, options):
        sources = Path("lib/src").resolve().glob("*.c")
        flags = [f"-mcpu={cpu}", level, *options.split(), f"-I{Path('lib/include').resolve()}"]
        run(*compiler.split(), *flags, "-ffunction-sections", "-c", *sources, cwd=self.folder)
        listing = run("arm-none-eabi-objdump", "-r", *self.folder.glob("*.o")).text
        with self.subTest(compiler=compiler.split()[0], cpu=cpu, level=level, options=options):
            self.assertIn("[.text.sss_push]", listing)
            self.assertEqual(CALL.findall(listing), [])

    def test_where_it_is_likeliest(self):
        self.check(CLANG, "cortex-m4", "-Os", OPTIONS[1])
        self.check(CLANG, "cortex-m0plus", "-Oz", OPTIONS[0])

    @slow
    def test_each_compiler_and_level(self):
        """The cores and the options take turns."""
        levels = ("-O0", "-O1", "-O2", "-O3", "-Os")
        builds = [*itertools.product((GCC, CLANG), levels), (CLANG, "-Oz")]
        for number, ((compiler, level), cpu) in enumerate(itertools.product(builds, CPUS)):
            self.check(compiler, cpu, level, OPTIONS[(number + number // 4) % len(OPTIONS)])
