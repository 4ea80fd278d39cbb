"""Puts the contracts of contracts/*.acsl into a copy of the library's source.

A contract file is a list of sections. Each has a heading at the left margin and indented ACSL:

    logic NAME       definitions, which go before the function NAME
    function NAME    its contract. A function that has none is inlined into its callers
    loop NAME        the annotation of its next loop, in the order of the source

Lines that start with // are comments. Each annotation joins a line of the source, so that Frama-C's
line numbers are those of lib/.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

# Both rely on the layout that clang-format gives the library.
DEFINITION = re.compile(r"^(?:\w[\w *]*\n?)?\b(\w+)\([^;{}]*\)\n\{\n.*?^\}$", re.M | re.S)
LOOP = re.compile(r"^ +(?=for \(|while \(|do \{)", re.M)


class Drift(Exception):
    """The contracts do not fit the source."""


@dataclass
class Notes:
    """All that the contract files say about one function."""

    logic: list[str] = field(default_factory=list)
    function: list[str] = field(default_factory=list)
    loop: list[str] = field(default_factory=list)


def read(paths: Iterable[Path]) -> dict[str, Notes]:
    notes: dict[str, Notes] = defaultdict(Notes)
    for path in paths:
        text = re.sub(r"^ *//.*\n", "", path.read_text(), flags=re.M)
        for section in re.split(r"^(?=\S)", text.strip(), flags=re.M)[1:]:
            heading, _, body = section.partition("\n")
            kind, _, name = heading.partition(" ")
            if kind not in vars(Notes()) or not name.isidentifier() or not body.strip():
                raise Drift(f"{path}: `{heading}` does not start a section")
            getattr(notes[name], kind).append(" ".join(body.split()))
    return dict(notes)


def _annotate(name: str, definition: str, notes: Notes) -> str:
    loops = len(LOOP.findall(definition))
    if loops != len(notes.loop):
        raise Drift(f"{name} has {loops} loops, and the contracts describe {len(notes.loop)}")
    remaining = iter(notes.loop)
    body = LOOP.sub(lambda indent: f"{indent[0]}/*@ {next(remaining)} */ ", definition)
    return "".join(f"/*@ {text} */ " for text in notes.logic + notes.function) + body


def weave(folder: Path, notes: dict[str, Notes]) -> None:
    """Annotates the files below a folder in place."""
    found: set[str] = set()

    def annotated(definition: re.Match[str]) -> str:
        name = definition[1]
        found.add(name)
        return _annotate(name, definition[0], notes[name]) if name in notes else definition[0]

    for path in folder.rglob("*.[ch]"):
        path.write_text(DEFINITION.sub(annotated, path.read_text()))
    if missing := sorted(notes.keys() - found):
        raise Drift(f"the contracts name functions that the source lacks: {', '.join(missing)}")
