"""The control-flow graphs of a function and of all that it calls, one instruction to a vertex."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from capstone import arm

from . import Refusal, cycles
from .cores import CORES
from .decode import PC, Decoder, Instruction
from .frames import Frame
from .image import Image

OUTSIDE = -1  # the source of a function's entry edge, and the target of its returns

# libgcc's switch helpers for ARMv6-M return into a table that follows the call: (width, signed).
SWITCH_HELPERS = {
    "__gnu_thumb1_case_uqi": (1, False),
    "__gnu_thumb1_case_sqi": (1, True),
    "__gnu_thumb1_case_uhi": (2, False),
    "__gnu_thumb1_case_shi": (2, True),
}
# What the calling convention lets a callee overwrite.
SCRATCH = frozenset(getattr(arm, f"ARM_REG_{name}") for name in "R0 R1 R2 R3 R12 LR".split())

_DIRECT = (
    "call functions by name, compile a switch with -fno-jump-tables, and link a function into the "
    "same memory as all that it calls"
)
_FIXED_FRAME = "avoid variable-length arrays, alloca and very large locals, and compile with -O2 or -Os"


@dataclass(frozen=True)
class Edge:
    source: int
    target: int
    jumps: bool  # False if control runs on into the next address
    callee: int | None = None  # the function that runs on the way


@dataclass
class Function:
    """All that is reachable from an entry. A tail call is a jump like any other."""

    entry: int
    edges: list[Edge] = field(default_factory=list)
    incoming: dict[int, list[Edge]] = field(default_factory=dict)
    outgoing: dict[int, list[Edge]] = field(default_factory=dict)
    stack: int = 0  # the deepest, with its callees
    scratched: frozenset[int] = frozenset()  # those of SCRATCH that it or its callees write

    def add(self, edge: Edge) -> None:
        self.edges.append(edge)
        self.incoming.setdefault(edge.target, []).append(edge)
        self.outgoing.setdefault(edge.source, []).append(edge)


def _opposite(condition: int) -> int:
    """Capstone numbers the conditions in pairs, from EQ and NE."""
    return int(((condition - arm.ARM_CC_EQ) ^ 1) + arm.ARM_CC_EQ)


def _ways_on(
    instruction: Instruction, edges: list[Edge], holds: int | None
) -> Iterator[tuple[Edge, bool, int | None]]:
    """Each edge that can be taken while a condition holds, whether the instruction then runs, and the
    condition that holds behind it. That is followed only from where the stack changes on one, as in
    clang's `ite lo; poplo {r4, pc}; pophs {r4, lr}`."""
    own = instruction.condition if instruction.name not in ("cbz", "cbnz") else None
    for runs in (True, False) if instruction.conditional else (True,):
        onward = holds
        if instruction.conditional and own is not None:
            if holds == (_opposite(own) if runs else own):
                continue
            if instruction.stack_growth != 0:
                onward = own if runs else _opposite(own)
        for edge in edges:
            if edge.jumps == runs or not instruction.branches:
                yield edge, runs, None if runs and instruction.sets_flags else onward


class Program:
    def __init__(self, image: Image, cpu: str, wait_states: int = 0, fast_multiplier: bool = False) -> None:
        self.image = image
        self.cpu = cpu
        self.wait_states = wait_states
        self.fast_multiplier = fast_multiplier
        self.decoder = Decoder(image)
        self._functions: dict[int, Function] = {}
        self._open: set[int] = set()

    def refusal(self, reason: str, address: int, cure: str = "") -> Refusal:
        place = f"{self.image.describe(address)}: {self.decoder.at(address).text}"
        return Refusal(f"{reason} at {place}" + (f"; {cure}" if cure else ""))

    def call_tree(self, entry: int) -> list[Function]:
        """The function at `entry`, then every function that it can call."""
        tree = {entry: self._function(entry)}
        pending = [entry]
        while pending:
            for edge in tree[pending.pop()].edges:
                if edge.callee is not None and edge.callee not in tree:
                    tree[edge.callee] = self._function(edge.callee)
                    pending.append(edge.callee)
        return list(tree.values())

    def edge_cycles(self, edge: Edge) -> int:
        """The cycles of the edge's source, and the wait until its target can start."""
        leaves = edge.jumps or edge.callee is not None
        total = 0
        if edge.source != OUTSIDE:
            source = self.decoder.at(edge.source)
            total += cycles.cost(self.cpu, source, leaves, self.fast_multiplier)
            total += cycles.access(self.cpu, self.wait_states, source, leaves)
        if edge.target != OUTSIDE:
            target = self.decoder.at(edge.target)
            total += cycles.fetch(self.cpu, self.wait_states, target, runs_on=not leaves)
            total += 0 if edge.source == OUTSIDE else cycles.stall(self.cpu, source, target)
        return total

    def _function(self, entry: int) -> Function:
        if entry not in self._functions:
            self._open.add(entry)
            try:
                self._functions[entry] = self._explore(entry)
            finally:
                self._open.remove(entry)
        return self._functions[entry]

    def _explore(self, entry: int) -> Function:
        """Follows every path, until what is known of the frame at each instruction has settled."""
        function = Function(entry)
        function.add(Edge(OUTSIDE, entry, True))
        is_helper = self.image.function_at(entry)[2] in SWITCH_HELPERS
        frames: dict[tuple[int, int | None], Frame] = {}
        successors: dict[int, list[Edge]] = {}
        guarded: list[int] = []
        pending: list[tuple[int, int | None, Frame]] = [(entry, None, Frame())]
        while pending:
            address, holds, frame = pending.pop()
            instruction = self.decoder.at(address)
            holds = holds if instruction.conditional or instruction.name == "it" else None
            if (known := frames.get((address, holds))) is not None:
                if known.depth != frame.depth:
                    raise self.refusal("paths with different stack depths meet", address)
                if (frame := known.meet(frame)) == known:
                    continue
            frames[address, holds] = frame
            if address not in successors:
                successors[address] = self._successors(function, instruction, guarded)
                if not CORES[self.cpu].has(instruction):
                    raise self.refusal(f"no {self.cpu} cost for the instruction", address)
            for edge, runs, onward in _ways_on(instruction, successors[address], holds):
                if edge not in function.outgoing.get(address, []):
                    function.add(edge)
                after = self._run(function, edge, frame) if runs else frame
                if edge.target != OUTSIDE:
                    pending.append((edge.target, onward, after))
                elif after.depth != 0 or not (is_helper or frame.returns_by(instruction)):
                    raise self.refusal("an indirect jump that is no plain return", address, _DIRECT)
        for address, edges in function.incoming.items():
            only_from_above = address != OUTSIDE and (
                address in guarded or self.decoder.at(address).in_it_block
            )
            if only_from_above and any(edge.jumps for edge in edges):
                raise self.refusal("a jump into an IT block or past a table's range check", address)
        return function

    def _run(self, function: Function, edge: Edge, frame: Frame) -> Frame:
        """The frame behind an edge. Notes the stack that it takes and the registers that it writes."""
        instruction = self.decoder.at(edge.source)
        after = frame.after(instruction)
        if after is None:
            raise self.refusal("the stack changes by an unknown amount", edge.source, _FIXED_FRAME)
        callee = Function(OUTSIDE)
        if edge.callee is not None:
            if edge.callee in self._open:
                raise self.refusal("recursion", edge.source)
            callee = self._function(edge.callee)
        function.stack = max(function.stack, after.depth + callee.stack)
        function.scratched |= (instruction.written & SCRATCH) | callee.scratched
        return after.without(callee.scratched)

    def _successors(
        self, function: Function, instruction: Instruction, guarded: list[int]
    ) -> list[Edge]:
        name, here, target = instruction.name, instruction.address, instruction.immediate
        onward = Edge(here, instruction.next, False)
        if name == "bl" and target is not None:
            start, size, callee = self.image.function_at(target)
            if callee in SWITCH_HELPERS:
                cases = self._cases(
                    function, instruction, arm.ARM_REG_R0, SWITCH_HELPERS[callee], guarded
                )
                return [Edge(here, case, True, target) for case in cases]
            if not (start < target < start + size and start <= here < start + size):
                return [Edge(here, instruction.next, False, target)]
            targets = [target]  # ARMv6-M's only far jump within a function
        elif name in ("b", "cbz", "cbnz") and target is not None:
            targets = [target]
        elif name in ("tbb", "tbh") and instruction.address_registers[0] == PC:
            entry = (1 if name == "tbb" else 2, False)
            targets = self._cases(
                function, instruction, instruction.address_registers[1], entry, guarded
            )
        elif name in ("blx", "tbb", "tbh"):
            raise self.refusal("an indirect jump that cannot be resolved", here, _DIRECT)
        elif instruction.branches:
            targets = [OUTSIDE]  # if the frame shows it to be a return
        else:
            return [onward]
        return [Edge(here, to, True) for to in targets] + (
            [onward] if instruction.conditional else []
        )

    def _cases(
        self,
        function: Function,
        jump: Instruction,
        index: int,
        entry: tuple[int, bool],
        guarded: list[int],
    ) -> list[int]:
        """The targets of a jump table behind `cmp index, #last; bhi default`, and perhaps a move."""

        def above(instruction: Instruction) -> Instruction:
            guarded.append(instruction.address)
            edge = function.incoming[instruction.address][0]
            if edge.jumps or instruction.in_it_block:
                raise self.refusal("an indirect jump with no range check", jump.address, _DIRECT)
            return self.decoder.at(edge.source)

        guard = above(jump)
        if (
            guard.name == "mov"
            and len(guard.registers) == 2
            and guard.registers[0] == index
            and "#" not in guard.text
        ):
            index, guard = guard.registers[1], above(guard)
        compare = above(guard)
        if (
            (guard.name, guard.condition, compare.name, compare.registers)
            != ("b", arm.ARM_CC_HI, "cmp", (index,))
            or compare.conditional
            or compare.immediate is None
            or compare.immediate < 0
        ):
            raise self.refusal("an indirect jump with no range check", jump.address, _DIRECT)
        width, signed = entry
        table = self.image.read(jump.next, (compare.immediate + 1) * width)
        offsets = (
            int.from_bytes(table[at : at + width], "little", signed=signed)
            for at in range(0, len(table), width)
        )
        return sorted({jump.next + 2 * offset for offset in offsets})
