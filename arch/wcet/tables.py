"""The table of offsets that a compiler puts right behind the jump of a switch."""

from dataclasses import dataclass

from .decode import PC, Decoder, Instruction
from .image import Image
from .values import Value

# libgcc's switch helpers for ARMv6-M return into a table that follows the call: (width, signed).
SWITCH_HELPERS = {
    "__gnu_thumb1_case_uqi": (1, False),
    "__gnu_thumb1_case_sqi": (1, True),
    "__gnu_thumb1_case_uhi": (2, False),
    "__gnu_thumb1_case_shi": (2, True),
}


@dataclass(frozen=True)
class Table:
    """Each entry counts halfwords from the PC of its jump."""

    image: Image
    jump: Instruction
    width: int
    signed: bool = False

    def cases(self, indices: Value | None = None) -> list[int]:
        """Where these entries lead, or all of them if the index is unknown. Empty if that does not show.

        A compiler drops the range check where it knows the index to fit. The table then ends with the
        data at the latest, and what does not lead to code of the function is padding or a literal.
        """
        if isinstance(indices, frozenset):
            found = [self._case(self.jump.next + index * self.width) for index in indices]
            if None not in found:
                return sorted({case for case in found if case is not None})
        start, size, _ = self.image.function_at(self.jump.address)
        cases: set[int] = set()
        for place in range(self.jump.next, start + size, self.width):
            if self.image.is_thumb(place) or (case := self._case(place)) is None:
                break
            if start <= case < start + size and self.image.is_thumb(case):
                cases.add(case)
        return sorted(cases)

    def _case(self, place: int) -> int | None:
        entry = self.image.constant(place, self.width, True)
        sign = self.signed << 8 * self.width - 1
        return None if entry is None else self.jump.address + 4 + 2 * ((entry ^ sign) - sign)


def behind(decoder: Decoder, jump: Instruction) -> Table | None:
    """The table of TBB or TBH, or of the four instructions that clang has for them on ARMv6-M."""
    if jump.name in ("tbb", "tbh") and jump.address_registers[0] == PC:
        return Table(decoder.image, jump, jump.width)
    if jump.text.startswith("add pc, "):
        index = jump.text.removeprefix("add pc, ")
        for width, load in ((1, "ldrb"), (2, "ldrh")):
            steps = [f"add {index}, pc", f"{load} {index}, [{index}, #4]", f"lsls {index}, {index}, #1"]
            if decoder.texts(jump.address - 6, jump.address) == steps:
                return Table(decoder.image, jump, width)
    return None
