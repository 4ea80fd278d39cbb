"""The code, symbols and loop marks of a linked ELF file."""

import bisect
import re
from dataclasses import dataclass
from pathlib import Path

from elftools.common.exceptions import ELFError
from elftools.elf.elffile import ELFFile

from . import Refusal

MARK = re.compile(r"\$l\.\d+ (limit|pass) (\w+) ?(.*)")
MAPPING = re.compile(r"\$[atd](\..*)?")
EXECUTABLE = 0x4


@dataclass(frozen=True)
class Mark:
    """What SSS_LOOP_LIMIT or SSS_LOOP_PASS left at an address."""

    kind: str
    loop: str
    limit: str


class Image:
    def __init__(self, path: Path) -> None:
        self.functions: dict[str, set[int]] = {}
        self.marks: dict[int, list[Mark]] = {}
        self._sections: list[tuple[int, bytes]] = []
        self._extents: list[tuple[int, int, str]] = []
        self._mapping: list[tuple[int, bool]] = []
        try:
            with path.open("rb") as stream:
                self._load(ELFFile(stream))
        except ELFError as error:
            raise Refusal(f"{path} is not an ELF file: {error}") from error

    def _load(self, elf: ELFFile) -> None:
        if elf["e_machine"] != "EM_ARM" or elf["e_type"] != "ET_EXEC" or not elf.little_endian:
            raise Refusal("not a linked, little-endian ARM executable")
        table = elf.get_section_by_name(".symtab")
        if table is None:
            raise Refusal("the file is stripped, and the loop marks are symbols")
        code = set()
        for index, section in enumerate(elf.iter_sections()):
            if section["sh_flags"] & EXECUTABLE:
                code.add(index)
                self._sections.append((section["sh_addr"], section.data()))
        for symbol in table.iter_symbols():
            if symbol["st_shndx"] not in code:
                continue
            address = symbol["st_value"] & ~1
            if mark := MARK.fullmatch(symbol.name):
                self.marks.setdefault(address, []).append(Mark(*mark.groups()))
            elif MAPPING.fullmatch(symbol.name):
                self._mapping.append((symbol["st_value"], symbol.name[1] == "t"))
            elif symbol["st_info"]["type"] == "STT_FUNC":
                self.functions.setdefault(symbol.name, set()).add(address)
                self._extents.append((address, symbol["st_size"], symbol.name))
        self._mapping.sort()
        self._extents.sort()

    def address_of(self, name: str) -> int:
        addresses = self.functions.get(name, set())
        if len(addresses) != 1:
            raise Refusal(f"{len(addresses) or 'no'} functions are named {name}")
        return min(addresses)

    def read(self, address: int, size: int) -> bytes:
        """Up to `size` bytes; fewer at the end of a section."""
        for start, data in self._sections:
            if start <= address < start + len(data):
                return data[address - start : address - start + size]
        raise Refusal(f"{address:#x} is outside the code")

    def is_thumb(self, address: int) -> bool:
        index = bisect.bisect_right(self._mapping, (address, True))
        return index > 0 and self._mapping[index - 1][1]

    def function_at(self, address: int) -> tuple[int, int, str]:
        """The start, size and name of the nearest function symbol at or before an address."""
        index = bisect.bisect_left(self._extents, (address + 1, 0, ""))
        return self._extents[index - 1] if index else (0, 0, "")

    def describe(self, address: int) -> str:
        start, _, name = self.function_at(address)
        return f"{address:#x} ({name}+{address - start:#x})"
