"""Tells whether a loop's test only compares a counter."""

from .decode import PC, SCRATCH, Decoder, Instruction
from .flow import OUTSIDE, Edge, Function

FIXED, UNKNOWN = -1, -2  # where a value can come from, other than from a step at some address


class Counters:
    def __init__(self, decoder: Decoder, function: Function, part: set[Edge]) -> None:
        self.decoder, self.function, self.part = decoder, function, part
        self.changed = {register for edge in part for register in decoder.at(edge.target).written}
        self.changed |= SCRATCH if any(edge.callee is not None for edge in part) else set()

    def decide(self, test: int) -> bool:
        """Whether a branch depends on one counter, and else on nothing that the cycle changes."""
        sides = [origins for origins in self._compared(test) if origins != {FIXED}]
        return len(sides) == 1 and min(sides[0], default=UNKNOWN) >= 0

    def _compared(self, test: int) -> list[set[int]]:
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
