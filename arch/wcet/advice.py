"""What to tell a user about a loop that has no bound."""

from collections import Counter

from . import binutils
from .flow import Edge
from .image import Image
from .nests import Nest

_IN_THE_SOURCE = "state its count in the source with SSS_LOOP_AT_MOST"


def _option(image: Image, kind: str, address: int) -> str:
    start, _, name = image.function_at(address)
    place = f"{name}+{address - start:#x}" if len(image.functions.get(name, ())) == 1 else f"{address:#x}"
    return f"--loop {kind}:{place}=N (in WCET_FLAGS with make)"


def _description(image: Image, nest: Nest, cycle: set[Edge], is_inner: bool) -> str:
    """What helps to tell which loop of the source this is."""
    facts = []
    if lines := binutils.source_lines(image.path, nest.tests):
        facts.append(f"is left at {', '.join(lines)}")
    facts += ["lies inside another loop"] * is_inner + ["has a loop inside it"] * bool(nest.inner)
    calls = Counter(image.source_name(edge.callee) for edge in cycle if edge.callee is not None)
    for name, count in sorted(calls.items()):
        facts.append(f"calls {name}" + (f" from {count} places" if count > 1 else ""))
    return f". This loop {'; '.join(facts)}" if facts else ""


def for_a_body(image: Image, nest: Nest, cycle: set[Edge], is_inner: bool) -> str:
    promise = (
        f"{_IN_THE_SOURCE}, or promise it with {_option(image, 'body', nest.head)}, where N is the most "
        "passes of its body each time that the loop is entered"
    )
    if nest.body:
        promise += ", and one more if the loop's condition calls a function"
    promise += _description(image, nest, cycle, is_inner)
    has_library = any(name.startswith("sss_") for name in image.functions)
    if any(not mark.by_user for edge in cycle for mark in image.marks.get(edge.target, [])):
        cure = "compile sss with -O2 or -Os, or add -DSSS_LOOP_NOPS=1 to pin its loop marks"
    elif has_library and all(mark.by_user for marks in image.marks.values() for mark in marks):
        cure = (
            "the file has no loop marks of sss, so compile that with gcc or clang and without SSS_ASSERT, "
            "and keep its local symbols"
        )
    else:
        return promise
    return f"if the loop is the library's: {cure}; if it is yours: {promise}"


def for_an_outer_loop(image: Image, nest: Nest, cycle: set[Edge], is_inner: bool) -> str:
    return (
        "the code does not show whether this is one loop, or two nested loops that start together; "
        f"{_IN_THE_SOURCE}, or add {_option(image, 'outer', nest.head)}, where N is the most passes of the "
        "other loop's body, or 0 if there is only one loop" + _description(image, nest, cycle, is_inner)
    )
