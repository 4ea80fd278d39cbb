"""Names from the source, by way of a toolchain's own programs. No figure depends on them."""

import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path


def _lines(program: str, *arguments: str | Path, given: str = "") -> list[str]:
    """What the program prints, or nothing if the machine has no such program."""
    for name in (f"arm-none-eabi-{program}", program, f"llvm-{program.replace('++', 'xx')}"):
        if shutil.which(name):
            result = subprocess.run([name, *arguments], input=given, capture_output=True, text=True)
            return result.stdout.splitlines()
    return []


def plain_names(symbols: list[str]) -> dict[str, str]:
    """For C++ symbols, the names with their scopes, but without parameters or template arguments."""
    names: dict[str, str] = {}
    if not symbols:
        return names
    for symbol, name in zip(symbols, _lines("c++filt", "--no-params", given="\n".join(symbols) + "\n")):
        while (shorter := re.sub(r"<[^<>]*>|\[abi:\w+\]", "", name)) != name:
            name = shorter
        names[symbol] = name
    return names


def source_lines(elf: Path, addresses: Iterable[int]) -> list[str]:
    """Each FILE:LINE of these addresses once, if the file has debug information."""
    lines = _lines("addr2line", "-s", "-e", elf, given="".join(f"{address:#x}\n" for address in addresses))
    return list(dict.fromkeys(found[0] for line in lines if (found := re.match(r"[^?]+:[1-9]\d*", line))))
