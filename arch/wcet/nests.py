"""Turns a promise about a loop of the source into limits on a cycle of the machine code.

The user says that the body has at most N passes each time that the loop is entered. The loop's test
can run once more than that, and a compiler may put either of them first. So each instruction of the
loop, but for those of inner loops, runs at most N + 1 times for each entry.
"""

from collections.abc import Container
from dataclasses import dataclass

from .components import cyclic_parts
from .decode import PC, SCRATCH, Decoder, Instruction
from .flow import OUTSIDE, Edge, Function

FIXED, UNKNOWN = -1, -2  # where a value can come from, other than from a step at some address


@dataclass(frozen=True)
class Nest:
    head: int  # the address at which it is entered
    rounds: set[Edge]  # the edges that lead back there
    inner: list[set[Edge]]  # the cycles that remain without them
    tests: list[int]  # the instructions that can leave it, if only for a path that never returns
    doubtful: bool  # the compiler may have given two nested loops this one head
    body: list[list[Edge]]  # sets of edges that only the body takes, each once in a pass at most


class _Cycle:
    def __init__(self, decoder: Decoder, function: Function, part: set[Edge]) -> None:
        self.decoder, self.function, self.part = decoder, function, part
        self.inside = {edge.target for edge in part}
        self.changed = {register for at in self.inside for register in decoder.at(at).written}
        self.changed |= SCRATCH if any(edge.callee is not None for edge in part) else set()

    def always_meets(self, head: int, addresses: Container[int]) -> bool:
        """Whether each way from the head back to it leads over one of these addresses."""
        others = cyclic_parts(edge for edge in self.part if edge.target not in addresses)
        return not any(edge.target == head for cycle in others for edge in cycle)

    def compared(self, test: int) -> list[set[int]]:
        """The origins of each register on which a conditional branch depends."""
        instruction = self.decoder.at(test)
        if instruction.name in ("cbz", "cbnz"):
            return [self._origins(test, instruction.registers[0])]
        while instruction.address == test or not instruction.sets_flags:
            sources = {edge.source for edge in self.function.incoming[instruction.address]}
            if len(sources) != 1 or OUTSIDE in sources:
                return []
            instruction = self.decoder.at(min(sources))
        if instruction.name not in ("cmp", "add", "sub") or instruction.conditional:
            return []
        return [self._origins(instruction.address, register) for register in _read(instruction)]

    def _origins(self, address: int, register: int, nested: bool = False) -> set[int]:
        """The steps by a fixed amount that make a register's value at an address, with FIXED and
        UNKNOWN if it can also be a value that the cycle does not change, or anything else."""
        found: set[int] = set()
        pending, seen = [(address, register)], {(address, register)}
        while pending:
            address, register = pending.pop()
            if register not in self.changed:
                found.add(FIXED)
                continue
            for edge in self.part.intersection(self.function.incoming[address]):
                before, source = self.decoder.at(edge.source), register
                if edge.callee is not None and register in SCRATCH:
                    source = UNKNOWN
                elif register in before.written:
                    source = self._source(before, register, nested)
                    found |= {edge.source} if source > 0 and before.name != "mov" else set()
                if source < 0:
                    found.add(source)
                elif (edge.source, source) not in seen:
                    seen.add((edge.source, source))
                    pending.append((edge.source, source))
        return found

    def _source(self, instruction: Instruction, register: int, nested: bool) -> int:
        """The one changing register from which an instruction makes this one, or FIXED or UNKNOWN."""
        read = _read(instruction)
        if instruction.conditional or not instruction.inputs:
            return UNKNOWN
        if instruction.words and instruction.loads and register in instruction.data:
            return UNKNOWN if read else FIXED
        if instruction.name not in ("mov", "movw", "add", "sub", "uxtb", "uxth") and not instruction.step:
            return UNKNOWN if read else FIXED
        if len(read) == 2 and not nested:
            read = [one for one in read if self._origins(instruction.address, one, True) != {FIXED}]
        return UNKNOWN if len(read) > 1 else read[0] if read else FIXED


def _read(instruction: Instruction) -> list[int]:
    return [operand.register for operand in instruction.inputs if operand.register not in (0, PC)]


def _is_counter(origins: set[int]) -> bool:
    return bool(origins) and min(origins) >= 0


def nest(decoder: Decoder, function: Function, part: set[Edge]) -> Nest:
    """What the code shows of the outermost loop in a cycle."""

    def without(head: int) -> list[set[Edge]]:
        return cyclic_parts(edge for edge in part if edge.target != head)

    cycle = _Cycle(decoder, function, part)
    entered = sorted({edge.target for _, edge in function.entries(part)})
    head = max(entered, key=lambda address: sum(map(len, without(address))))
    inner = without(head)
    own = cycle.inside - {edge.target for loop in inner for edge in loop}
    exits = {edge.source for at in cycle.inside for edge in function.outgoing[at] if edge not in part}
    tests = sorted(exits | (function.dead_ends & cycle.inside))
    compared = {test: cycle.compared(test) for test in tests}

    # An inner loop that shares the head goes round without a step or a test of the outer one.
    counters: dict[frozenset[int], set[int]] = {}
    for test, sides in compared.items():
        for steps in filter(_is_counter, sides):
            counters.setdefault(frozenset(steps), set()).add(test)
    signs = [*counters, *counters.values()] or [{test} for test in tests if test in own]
    doubtful = not signs or not all(cycle.always_meets(head, sign) for sign in signs)

    # Where nothing but a counter ends the loop, the calls are the body's, and the last test makes none.
    body = []
    if not doubtful and all(
        sum(map(_is_counter, sides)) == 1 and sides.count({FIXED}) == len(sides) - 1
        for sides in compared.values()
    ):
        body = [[edge] for edge in part if edge.callee is not None and edge.source in own]
        calling = (loop for loop in inner if any(edge.callee is not None for edge in loop))
        body += [[edge for _, edge in function.entries(loop)] for loop in calling]
    rounds = {edge for edge in part if edge.target == head}
    return Nest(head, rounds, inner, tests, doubtful, sorted(body, key=lambda edges: edges[0].source))
