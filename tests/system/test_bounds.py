"""The proved bounds against real executions, and against the recorded budget."""

import json
import re
from collections import Counter

import rig
import runner
import timing
from common import Case, firmware, run, slow
from wcet import analysis, cycles, graph, loops

STEP = re.compile(r"\[\w+/(\w+)/")
WAIT_STATES = 5


def words_fetched(program, call):
    """By a core that keeps just the last word, and fetches one in vain at each jump."""
    count, held, expected = 0, None, call[0]
    for address in call:
        if address != expected:
            count, held = count + 1, None
        expected = program.decoder.at(address).next
        for word in (address // 4, (expected - 1) // 4):
            count, held = count + (word != held), word
    return count


class Traces(Case):
    def calls(self, elf, board, program, name, **inputs):
        """The addresses that each call of a function executed under QEMU."""
        entry = program.image.address_of(name)
        log = self.folder / "trace"
        list(
            runner.run(
                elf,
                board,
                options=[
                    *inputs.pop("options", ()),
                    "-singlestep",
                    "-d",
                    "exec,nochain",
                    "-D",
                    str(log),
                ],
                **inputs,
            )
        )
        call, back, previous = [], None, None
        with log.open() as lines:
            for line in lines:
                if line.startswith("Stopped") and call:
                    call.pop()  # the instruction above was not run after all, and will be logged again
                if not (step := STEP.search(line)) or line.startswith("Stopped"):
                    continue
                address = int(step[1], 16)
                if address == back:
                    yield call
                    call, back = [], None
                elif address == entry and back is None and previous != entry:
                    back = program.decoder.at(previous).next
                if back is not None:
                    call.append(address)
                previous = address

    def follow(self, program, functions, call):
        """Walks the graph along a trace; an edge that is not in it is an error."""
        frames, depth, deepest = [(call[0], None)], 0, 0
        taken = Counter({(call[0], functions[call[0]].edges[0]): 1})
        total = 0
        for address, following in zip(call, [*call[1:], None]):
            entry = frames[-1][0]
            edges = functions[entry].outgoing[address]
            edge = next(
                (
                    edge
                    for edge in edges
                    if (edge.target if edge.callee is None else edge.callee) == following
                ),
                None,
            )
            edge = edge or next(edge for edge in edges if edge.target == graph.OUTSIDE)
            instruction = program.decoder.at(address)
            total += cycles.cost(program.cpu, instruction, edge.jumps)
            total += (
                0
                if following is None
                else cycles.stall(program.cpu, instruction, program.decoder.at(following))
            )
            if edge.jumps or not instruction.conditional:
                growth = instruction.stack_growth
                depth += -instruction.offset_from[1] if growth is None else growth
            deepest = max(deepest, depth)
            if edge.callee is not None:
                frames.append((edge.callee, address))
                taken[edge.callee, functions[edge.callee].edges[0]] += 1
                continue
            taken[entry, edge] += 1
            if edge.target == graph.OUTSIDE and (site := frames.pop()[1]) is not None:
                caller = frames[-1][0]
                taken[
                    caller,
                    next(
                        edge
                        for edge in functions[caller].outgoing[site]
                        if edge.target == following
                    ),
                ] += 1
        self.assertEqual((frames, depth), ([], 0))
        return taken, total, deepest

    def check(self, elf, board, cpu, name, capacity, sigma, **inputs):
        sensor = {"window": capacity, "hop": capacity // 2, "calibration_samples": 1024}
        given = {"capacity": capacity, "sigma": sigma} | sensor
        proof = analysis.Analysis(elf, cpu, given)
        program, entry = proof.program, proof.image.address_of(name)
        tree = program.call_tree(entry)
        functions = {function.entry: function for function in tree}
        limits = loops.find(program, tree, proof.facts(name, entry))
        rules = [*limits.items(), *enumerate(loops.per_visit(tree, limits))]
        bound = proof.bound(name)
        waiting = analysis.Analysis(elf, cpu, given, WAIT_STATES).bound(name)
        lengths, longest = [], 0
        for call in self.calls(elf, board, program, name, **inputs):
            taken, total, deepest = self.follow(program, functions, call)
            for loop_name, loop in rules:
                self.assertLessEqual(
                    sum(taken[place] for place in loop.passes),
                    sum(taken[place] * limit for place, limit in loop.grants),
                    loop_name,
                )
            self.assertLessEqual(len(call), bound.instructions)
            self.assertLessEqual(total, bound.cycles)
            if len(call) > longest:
                longest = len(call)
                self.assertLessEqual(
                    total + WAIT_STATES * words_fetched(program, call), waiting.cycles
                )
            self.assertLessEqual(deepest, bound.stack)
            lengths.append(len(call))
        return lengths

    def test_pushes(self):
        self.check_pushes("cortex-m0", "O2", 4)

    @slow
    def test_pushes_of_other_builds(self):
        self.check_pushes("cortex-m0", "Os", 16)
        for cpu in ("cortex-m3", "cortex-m4"):
            self.check_pushes(cpu, "O2", 4)
            self.check_pushes(cpu, "Os", 16)

    def check_pushes(self, cpu, optimisation, sigma):
        build = rig.Build(cpu, optimisation)
        capacity = 4096 if build == rig.Build() else 256
        words = sorted(rig.worst_words(capacity, sigma), key=len)[-1:] + rig.worst_words(
            256, sigma
        )
        jobs = b"".join(
            rig.word_job(direction, sigma, word)
            for word in words
            for direction in rig.DIRECTIONS[: 1 + (len(word) <= 256)]
        )
        lengths = self.check(
            build.firmware("measure"),
            rig.BOARD,
            cpu,
            "sss_push",
            capacity,
            sigma,
            replay=jobs,
        )
        counted = build.measure(
            jobs
        )  # the trace and the board's counter are two independent methods
        self.assertEqual(
            (sum(lengths), max(lengths)),
            (sum(cost.total for cost in counted), max(cost.worst for cost in counted)),
        )

    def test_samples(self):
        samples = b"".join(
            (i * 7919 % 101 - i).to_bytes(4, "little", signed=True) for i in range(1450)
        )
        for board in ("microbit", "mps2-an386"):
            lengths = self.check(
                firmware("monitor", board),
                board,
                runner.BOARDS[board],
                "sss_sensor_push",
                256,
                4,
                uart=b"100 1 0 128\n",
                replay=samples,
                options=runner.COUNTING,
            )
            self.assertEqual(len(lengths), 1450)


@slow
class Budget(Case):
    @classmethod
    def setUpClass(cls):
        cls.measured = timing.measure_cases()

    def test_no_push_passes_its_bound(self):
        wide = timing.WIDE.figures(100000, 4)
        for figures in (*self.measured, wide):
            self.assertLessEqual(figures.worst, figures.bound.instructions)

    def test_the_promised_limits(self):
        by_case = dict(zip(timing.CASES, self.measured))
        small, large = by_case[rig.Build(), 4096, 4], by_case[rig.Build(), 32000, 4]
        self.assertLessEqual(small.worst, 2500)
        self.assertLessEqual(large.worst, 2800)
        self.assertLessEqual(small.bound.instructions, min(3500, 2.5 * small.worst))
        self.assertLessEqual(small.bound.stack, 272)

    def test_nothing_has_grown(self):
        recorded = json.loads(timing.BUDGET.read_text())
        if recorded["compiler"] != timing.compiler():
            self.skipTest(
                f"the budget is for gcc {recorded['compiler']}, and this is {timing.compiler()}"
            )
        now = timing.budget(self.measured)
        self.assertEqual(
            {name: value for name, value in now.items() if value > recorded["limits"][name]},
            {},
            "if this is meant, `make timing` records it",
        )
        limited = rig.Build(limit_sigma=4)
        figures = dict(zip(timing.CASES, self.measured))[limited, 4096, 4]
        self.assertLessEqual(figures.worst, 1500)
        self.assertLessEqual(figures.bound.instructions, 2000)
        self.assertLessEqual(figures.mean, 350)
        self.assertLessEqual(limited.code_bytes()["engine"], 10000)
        self.assertLessEqual(
            rig.Build(optimisation="Os", limit_sigma=4).code_bytes()["engine"], 7500
        )

    def test_unused_modules_are_dropped(self):
        symbols = run("arm-none-eabi-nm", rig.Build().firmware("measure")).text
        self.assertIn("sss_push", symbols)
        self.assertNotRegex(symbols, "sss_(monitor|quantiser|sensor|check|random)")
