"""What the reader's tests share: signals, logs of them, and runs of `sss samples`."""

import math
import random

from common import Case, sss


def wave(rng, count, middle, swing):
    period = rng.uniform(1.5, 4)
    return [middle + int(swing * math.sin(i / period)) + rng.randrange(9) for i in range(count)]


RNG = random.Random(1)
LEFT, RIGHT, SIGNED = wave(RNG, 150, 500, 200), wave(RNG, 150, 2150, 130), wave(RNG, 150, 0, 900)


def clock(row):
    return f"10:{row // 60 % 60:02}:{row % 60:02}.{row * 377 % 1000:03}"


def log(form, top=""):
    """A line for each sample: {a} and {b} are LEFT and RIGHT, and {d} is RIGHT in hundredths."""
    return top + "".join(
        form.format(i=i, a=a, b=b, d=f"{b / 100:.2f}", clock=clock(i), up=i * 0.9) + "\n"
        for i, (a, b) in enumerate(zip(LEFT, RIGHT))
    )


class Reading(Case):
    def read(self, content, *options, piped=False):
        content = content if isinstance(content, bytes) else content.encode()
        if piped:
            result = sss("samples", *options, stdin=content, check=False)
        else:
            result = sss("samples", self.write("recording", content), *options, check=False)
        rows = [tuple(map(int, line.split(","))) for line in result.text.split()]
        result.samples = [row if len(row) > 1 else row[0] for row in rows]
        return result

    def assert_reads(self, content, samples, *options, says="", ways=(False, True)):
        samples = list(samples)
        for piped in ways:
            with self.subTest(start=content[:120], options=options, piped=piped):
                result = self.read(content, *options, piped=piped)
                self.assertEqual(result.returncode, 0, result.errors)
                self.assertTrue(result.samples == samples, result.text[:40] + result.errors)
                self.assertIn(says, result.errors)

    def assert_stops(self, content, says, *options, ways=(False, True)):
        for piped in ways:
            with self.subTest(start=content[:120], options=options, piped=piped):
                result = self.read(content, *options, piped=piped)
                self.assertEqual(result.returncode, 1, result.errors)
                self.assertIn(says, result.errors.splitlines()[-1])
