"""The longest path, as an integer program over how often each edge is taken, solved by GLPK."""

import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from . import Refusal, loops
from .cycles import TIMINGS
from .flow import OUTSIDE, Edge, Function, Place
from .graph import Program
from .loops import Loop

# GLPK computes with floating-point numbers, and takes a path as the longest if none beats it by one
# part in this many. A figure is raised by as much.
SOLVER_PRECISION = 10**7
LARGEST_FIGURE = 10**12
SOLVER_SECONDS = 300


@dataclass(frozen=True)
class Bound:
    instructions: int
    modelled_cycles: int | None  # None on a core without a cycle model
    stack: int
    path: Counter[int]  # how often each address runs on the path with the most instructions
    calls: Counter[tuple[int, int]]  # how often it goes from an address to another function's entry

    @property
    def cycles(self) -> int:
        if self.modelled_cycles is None:
            raise Refusal("there is no cycle model for this core")
        return self.modelled_cycles


class _Flow:
    """One variable for each straight run of edges, and the rows that tie them together."""

    def __init__(self, tree: list[Function], limits: Mapping[str, Loop]) -> None:
        self.variable: dict[Place, int] = {}
        self.rows: list[tuple[Counter[int], str, int]] = []
        self.count = 0
        joints = []
        for function in tree:
            for edge in function.edges:  # an edge is listed after one that reaches its source
                into = function.incoming.get(edge.source, [])
                if edge.source != OUTSIDE and len(into) == len(function.outgoing[edge.source]) == 1:
                    self.variable[function.entry, edge] = self.variable[function.entry, into[0]]
                else:
                    self.variable[function.entry, edge] = self.count
                    self.count += 1
            joints += [(function, address) for address in function.outgoing if address != OUTSIDE]
        for function, address in joints:
            self._row(
                [((function.entry, edge), 1) for edge in function.incoming[address]]
                + [((function.entry, edge), -1) for edge in function.outgoing[address]],
                "=",
                0,
            )
        for function in tree:
            calls = [(place, -1) for place in self.variable if place[1].callee == function.entry]
            self._row(
                [((function.entry, function.edges[0]), 1), *calls], "=", int(function is tree[0])
            )
        for loop in [*limits.values(), *loops.per_visit(tree, limits)]:
            self._row(
                [(place, 1) for place in loop.passes]
                + [(place, -limit) for place, limit in loop.grants],
                "<=",
                0,
            )

    def _row(self, terms: list[tuple[Place, int]], relation: str, constant: int) -> None:
        row: Counter[int] = Counter()
        for place, factor in terms:
            row[self.variable[place]] += factor
        if any(row.values()):
            self.rows.append((row, relation, constant))

    def _is_solution(self, values: list[int]) -> bool:
        """In whole numbers, where the solver's tolerances cannot hide a fraction of a path."""
        for row, relation, constant in self.rows:
            total = sum(factor * values[variable] for variable, factor in row.items())
            if total > constant or (relation == "=" and total < constant):
                return False
        return True

    def maximise(self, weight: Callable[[Edge], int]) -> dict[Place, int] | None:
        """How often each edge is taken at the optimum, or None if there is none."""
        objective = Counter(dict.fromkeys(range(self.count), 0))
        for (_, edge), variable in self.variable.items():
            objective[variable] += weight(edge)

        def terms(row: Counter[int]) -> str:
            return "\n".join(f" {factor:+d} x{variable}" for variable, factor in row.items())

        # The objective names the variables in order, which fixes GLPK's numbering of the columns.
        text = "\n".join(
            [
                "Maximize",
                terms(objective),
                "Subject To",
                *(f"{terms(row)} {relation} {constant}" for row, relation, constant in self.rows),
                "General",
                *(f" x{variable}" for variable in range(self.count)),
                "End\n",
            ]
        )
        if not shutil.which("glpsol"):
            raise Refusal("glpsol is missing; on Debian or Ubuntu, install glpk-utils")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "path.lp").write_text(text)
            # The presolver of GLPK 5.0 finds some of these programs infeasible, which they are not.
            subprocess.run(
                ["glpsol", "--nointopt", "--tmlim", str(SOLVER_SECONDS), "--lp", "path.lp", "-w", "path.txt"],
                cwd=folder,
                check=True,
                stdout=subprocess.DEVNULL,
            )
            lines = [line.split() for line in Path(folder, "path.txt").read_text().splitlines()]
        if not any(line[:2] == ["s", "mip"] and line[4] == "o" for line in lines):
            return None
        values = [round(float(line[2])) for line in lines if line[:1] == ["j"]]
        if not self._is_solution(values):
            return None
        return {place: values[variable] for place, variable in self.variable.items()}


def worst(bounds: list[Bound]) -> Bound:
    longest = max(bounds, key=lambda bound: bound.instructions)
    return Bound(
        longest.instructions,
        None if longest.modelled_cycles is None else max(bound.cycles for bound in bounds),
        max(bound.stack for bound in bounds),
        longest.path,
        longest.calls,
    )


def bound(program: Program, entry: int, facts: loops.Facts) -> Bound:
    """From a function's first instruction to its return, both included."""
    tree = program.call_tree(entry)
    flow = _Flow(tree, loops.find(program, tree, facts))

    def longest(weight: Callable[[Edge], int]) -> tuple[int, list[tuple[Edge, int]]]:
        counts = flow.maximise(weight)
        if counts is None:
            raise Refusal(f"the loop limits allow no longest path from {program.image.describe(entry)}")
        taken = [(edge, count) for (_, edge), count in counts.items() if count and edge.source != OUTSIDE]
        total = sum(weight(edge) * count for (_, edge), count in counts.items())
        if total > LARGEST_FIGURE:
            raise Refusal(f"the path from {program.image.describe(entry)} is too long to solve exactly")
        return total + total // SOLVER_PRECISION, taken

    instructions, taken = longest(lambda edge: edge.source != OUTSIDE)
    path: Counter[int] = Counter()
    calls: Counter[tuple[int, int]] = Counter()
    owner = program.image.function_at
    for edge, count in taken:
        path[edge.source] += count
        if edge.callee is not None:
            calls[edge.source, edge.callee] += count
        elif owner(edge.source)[0] != edge.target == owner(edge.target)[0]:
            calls[edge.source, edge.target] += count
    cycles = longest(program.edge_cycles)[0] if program.cpu in TIMINGS else None
    return Bound(instructions, cycles, tree[0].stack, path, calls)
