"""The loops of the compiler's arithmetic routines. Those of libgcc's division for ARMv6-M need no promise.

A routine is known by its very instructions and not by its name alone, since other libraries use the
same names for other algorithms.
"""

import hashlib
import re
import struct

from .image import Image

# For each routine, its digest, and the most runs in one call of an instruction in each of its loops.
#
# The 32-bit routines are unrolled. They fill the top of the quotient with ones, at most 16 (or 24, for
# negative operands), shift 8 (or 6) of them out in a pass, and jump back while a one comes out last.
# The 64-bit routines find one bit of the quotient in a pass.
_ROUTINES = {
    "__udivsi3": ("9d11cb40138f8eb3", {0x3A: 16 // 8}),
    "__divsi3": ("76a9a5c036fd5747", {0x40: 16 // 8, 0x148: 24 // 6}),
    "__udivmoddi4": ("136d2615e8e3a7c4", {0xFC: 64}),
    "__divdi3": ("43db4ba9d33d7031", {0xEC: 64}),
}
# The names of the routines for division and floating point, by the width of their operands.
_NAMES = {
    32: r"__(aeabi_(u?idiv(mod)?|f(add|r?sub|mul|div))|(u?(div|mod|divmod)si|(add|sub|mul|div)sf)[34])",
    64: r"__(aeabi_(u?ldivmod|d(add|r?sub|mul|div))|(u?(div|mod|divmod)di|(add|sub|mul|div)df)[34])",
}


def operand_bits(name: str) -> int | None:
    return next((bits for bits, names in _NAMES.items() if re.fullmatch(names, name)), None)


def _digest(code: bytes) -> str:
    """Of all but the offsets of BL, which the linker fills in."""
    halves = [half for (half,) in struct.iter_unpack("<H", code[: len(code) & ~1])]
    return hashlib.sha256(str([min(half, 0xF000) for half in halves]).encode()).hexdigest()[:16]


def promises(image: Image) -> dict[int, int]:
    """The most runs in one call, by address."""
    found: dict[int, int] = {}
    for name, (digest, runs) in _ROUTINES.items():
        for entry in image.functions.get(name, ()):
            if _digest(image.read(entry, image.function_at(entry)[1])) == digest:
                found |= {entry + offset: count for offset, count in runs.items()}
    return found
