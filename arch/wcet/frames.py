"""What is known of the registers and the stack at one instruction of a function.

That gives the stack's depth, tells a return from a jump that only looks like one, and shows where a
long call or the jump of a switch can lead.

Compilers spill registers to the stack below all variables whose address is taken. So code that is
given a pointer may change any word from the lowest such address up, but for the saved registers.
"""

import math
from collections.abc import Set
from dataclasses import dataclass, field

from capstone import arm

from .decode import CALLEE_SAVED, LR, PC, SP, Instruction, Operand
from .image import Image
from .values import MOST_NUMBERS, Pointer, Saved, Value, compute, either, number, only

Place = int | Pointer  # a register, or a word of the stack
LEFT, RIGHT = -1, -2  # two more places: the sides of the comparison that set the flags
CALLERS_STACK = -3
BALANCED = Pointer(0)
WAY_BACK = Saved(LR)

# For each unsigned condition: the smaller side, the larger, and whether they may be equal.
_ORDER = {
    arm.ARM_CC_LS: (LEFT, RIGHT, True),
    arm.ARM_CC_LO: (LEFT, RIGHT, False),
    arm.ARM_CC_HS: (RIGHT, LEFT, True),
    arm.ARM_CC_HI: (RIGHT, LEFT, False),
}


@dataclass
class Frame:
    image: Image = field(compare=False)
    follows_numbers: bool  # few functions need that, and it is slow
    values: dict[Place, Value]
    copies: frozenset[tuple[Place, Place]] = frozenset()  # places that are equal, in both orders
    exposed: int = 0  # the depth of the lowest address in the stack that a register other than SP has held

    @staticmethod
    def at_entry(image: Image, follows_numbers: bool) -> "Frame":
        saved: dict[Place, Value] = {register: Saved(register) for register in (*CALLEE_SAVED, LR)}
        return Frame(image, follows_numbers, saved | {SP: BALANCED})

    @property
    def depth(self) -> int | None:
        top = self.values.get(SP)
        return top.depth if isinstance(top, Pointer) and not top.shift else None

    def meet(self, other: "Frame", widen: bool) -> "Frame":
        """What holds on both of two paths."""
        values = {
            place: both
            for place, value in self.values.items()
            if (both := either(value, other.values.get(place), widen)) is not None
        }
        exposed = max(self.exposed, other.exposed)
        return Frame(self.image, self.follows_numbers, values, self.copies & other.copies, exposed)

    def assuming(self, condition: int) -> "Frame":
        """The frame where the flags meet a condition, such as behind the range check of a switch."""
        if condition == arm.ARM_CC_EQ and (equal := only(self.values.get(RIGHT))) is not None:
            return self._knowing(LEFT, number(equal))
        if condition in _ORDER:
            smaller, larger, inclusive = _ORDER[condition]
            most = only(self.values.get(larger))
            if most is not None and 0 < most + inclusive <= MOST_NUMBERS:
                return self._knowing(smaller, frozenset(range(most + inclusive)))
        return self

    def after(self, instruction: Instruction) -> "Frame":
        """The frame once an instruction has run. Its PC is the target of an indirect jump or call."""
        name, frame = instruction.name, self._copy()
        inputs = [self._read(operand, instruction) for operand in instruction.inputs]
        plain = [operand.register if not operand.number else 0 for operand in instruction.inputs]
        frame._forget({PC, LEFT, RIGHT} if instruction.sets_flags else {PC})
        if instruction.words:
            frame._transfer(instruction, inputs)
        elif name == "cmp" and len(inputs) == 2:
            frame._set(LEFT, inputs[0], plain[0])
            frame._set(RIGHT, inputs[1], plain[1])
        elif len(instruction.written) == 1 and not instruction.calls:
            source = plain[0] if name == "mov" and plain else 0
            frame._set(min(instruction.written), compute(name, inputs), source)
        else:
            frame._forget(instruction.written)
            if name in ("bx", "blx") and inputs:
                frame._set(PC, inputs[0])
            if instruction.calls:
                frame._set(LR, number(instruction.next | 1))
        frame._expose(instruction, self)
        if SP in instruction.written:
            depth = frame.depth or 0
            frame._forget({word for word in frame._words() if word.depth > depth})
        return frame

    def stores_for_caller(self, instruction: Instruction) -> bool:
        """Whether it writes above its own frame, as a piece that clang has cut out of its caller may."""
        if not instruction.words or instruction.loads:
            return False
        start = compute("add", [self._read(operand, instruction) for operand in instruction.inputs])
        return isinstance(start, Pointer) and start.depth < instruction.words * instruction.width

    def after_call(self, clobbered: frozenset[int]) -> "Frame":
        """CALLERS_STACK is among `clobbered` if the callee stores there by way of SP."""
        frame = self._copy()
        frame._forget({*clobbered, LEFT, RIGHT})
        frame._forget_locals(everywhere=CALLERS_STACK in clobbered)
        return frame

    def _copy(self) -> "Frame":
        return Frame(self.image, self.follows_numbers, dict(self.values), self.copies, self.exposed)

    def _knowing(self, side: int, value: Value) -> "Frame":
        frame = self._copy()
        for place in self._equals(side):
            if not isinstance(self.values.get(place), (Saved, Pointer)):
                frame.values[place] = value
        return frame

    def _equals(self, place: Place) -> list[Place]:
        return [place, *(other for one, other in self.copies if one == place)]

    def _words(self) -> set[Pointer]:
        places = [*self.values, *(place for place, _ in self.copies)]
        return {place for place in places if isinstance(place, Pointer)}

    def _forget(self, places: Set[Place]) -> None:
        for place in places:
            self.values.pop(place, None)
        if self.copies:
            self.copies = frozenset(pair for pair in self.copies if places.isdisjoint(pair))

    def _expose(self, instruction: Instruction, before: "Frame") -> None:
        for register in instruction.written - {SP, PC} if self.follows_numbers else ():
            if isinstance(value := self.values.get(register), Pointer):
                self.exposed = max(self.exposed, value.depth)
        top, old_top = self.values.get(SP), before.values.get(SP)
        if isinstance(top, Pointer) and isinstance(old_top, Pointer) and top.aligned > old_top.aligned:
            self.exposed = 0  # the addresses so far have only served to align SP
        elif not instruction.words and self.values.get(min(instruction.written, default=SP)) is None:
            if any(operand.register == SP for operand in instruction.inputs):  # with an index added
                self.exposed = max(self.exposed, before.depth or 0)

    def _forget_locals(self, everywhere: bool) -> None:
        """After other code has run, or a store to an unknown address."""
        lowest = math.inf if everywhere or not self.follows_numbers else self.exposed
        held = ((word, self.values.get(word)) for word in self._words() if word.depth <= lowest)
        self._forget({word for word, value in held if not isinstance(value, Saved) and value != BALANCED})

    def _set(self, place: Place, value: Value | None, source: Place = 0) -> None:
        """`source` is the place from which the value is copied, if any."""
        equals = set(self._equals(source)) - {place} if source and self.follows_numbers else set()
        self._forget({place})
        if value is not None and (self.follows_numbers or not isinstance(value, frozenset)):
            self.values[place] = value
        if equals and source != PC:
            self.copies |= {pair for other in equals for pair in ((place, other), (other, place))}

    def _read(self, operand: Operand, instruction: Instruction) -> Value | None:
        if not operand.register:
            return number(operand.number)
        if operand.register == PC:  # rounded down to a word, where a constant is added to it
            literal = instruction.words or not instruction.inputs[-1].register
            rounded = literal and instruction.name not in ("tbb", "tbh")
            return number(instruction.address + 4 & ~(3 if rounded else 0))
        value = self.values.get(operand.register)
        return compute("lsl", [value, number(operand.number)]) if operand.number else value

    def _transfer(self, instruction: Instruction, inputs: list[Value | None]) -> None:
        start = compute("add", inputs)
        base, width = instruction.address_registers[0], instruction.width
        moved = compute("add", [self.values.get(base), number(instruction.step)])
        if instruction.name in ("tbb", "tbh"):
            doubled = compute("lsl", [self._constants(start, width, True), number(1)])
            self._set(PC, compute("add", [doubled, number(instruction.next)]))
            return
        if not instruction.loads:
            self._overwrite(start, instruction)
        for index, register in enumerate(instruction.data):
            address = compute("add", [start, number(4 * index)])
            if isinstance(address, Pointer) and instruction.whole_words and address.depth % 4 == 0:
                ends: tuple[Place, Place] = (register, address)
                to, source = ends if instruction.loads else ends[::-1]
                self._set(to, self.values.get(source), source)
            elif instruction.loads:
                unsigned = instruction.whole_words or instruction.name in ("ldrb", "ldrh")
                self._set(register, self._constants(address, width, base == PC) if unsigned else None)
        self._forget(instruction.written.difference(instruction.data if instruction.loads else ()))
        if instruction.step:
            self._set(base, moved)

    def _overwrite(self, start: Value | None, store: Instruction) -> None:
        if not isinstance(start, Pointer):  # gcc may index an array from an address above it
            below = any(not term.register and term.number < 0 for term in store.inputs)
            self._forget_locals(everywhere=below or SP in store.address_registers)
            return
        end = start.depth - store.words * store.width
        near = (word for word in self._words() if word.aligned == start.aligned)
        self._forget({word for word in near if end < word.depth < start.depth + 4})

    def _constants(self, addresses: Value | None, width: int, literal: bool) -> Value | None:
        if not (self.follows_numbers and isinstance(addresses, frozenset)):
            return None
        found = [self.image.constant(address, width, literal) for address in addresses]
        return None if None in found else frozenset(value for value in found if value is not None)
