"""Turns promises about loops of the source into limits on the cycles of the machine code.

The user says that a body has at most N passes each time that its loop is entered. The loop's test can
run once more than that, and a compiler may put either of them first. So each instruction of the loop,
but for those of inner loops, runs at most N + 1 times for each entry.

Cycles need not match loops, though. `for (;;) { do A; while (c); B; }` compiles to the same code as
`for (;;) { A; if (c) continue; B; }`, so only the user knows how many loops such a cycle is. And
where a compiler jumps straight into an inner loop, the outer one becomes the inner cycle. Whatever it
has done, no instruction of a nest runs more often than the product of N + 1 over its levels.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from .components import cyclic_parts
from .counters import Counters
from .decode import Decoder
from .flow import Edge, Function

Limit = tuple[list[Edge], set[Edge], int]  # the edges run so often at most, for each entry into the cycle


@dataclass
class Nest:
    """A cycle that no mark bounds."""

    function: Function
    cycle: set[Edge]
    head: int  # an address at which it is entered
    remains: list[set[Edge]]  # the cycles that avoid the head
    inner: list["Nest"] = field(default_factory=list)  # those of them that no mark bounds

    @staticmethod
    def of(function: Function, cycle: set[Edge]) -> "Nest":
        remains = {
            head: cyclic_parts(edge for edge in cycle if edge.target != head)
            for head in sorted({edge.target for _, edge in function.entries(cycle)})
        }
        head = max(remains, key=lambda address: sum(map(len, remains[address])))
        return Nest(function, cycle, head, remains[head])

    def walk(self) -> Iterator["Nest"]:
        yield self
        for nest in self.inner:
            yield from nest.walk()

    @property
    def levels(self) -> int:
        return 1 + max((nest.levels for nest in self.inner), default=0)

    @property
    def own(self) -> set[int]:
        """The addresses that lie on no cycle inside it."""
        return {edge.target for edge in self.cycle} - {edge.target for part in self.remains for edge in part}

    @property
    def tests(self) -> set[int]:
        """The instructions that can leave it, if only for a path that never returns."""
        inside = {edge.target for edge in self.cycle}
        exits = {at for at in inside if not self.cycle.issuperset(self.function.outgoing[at])}
        return exits | (self.function.dead_ends & inside)

    @property
    def in_order(self) -> bool:
        """Whether the head belongs to the outer loop of the source, given that this has a test of its own.
        If it did not, that test would lie on an inner cycle."""
        entered = {edge.target for _, edge in self.function.entries(self.cycle)}
        return entered == {self.head} and self.tests <= self.own

    def is_counted(self, decoder: Decoder) -> bool:
        """Whether nothing but a counter can end it."""
        return all(map(Counters(decoder, self.function, self.cycle).decide, self.tests))

    def is_plain(self, decoder: Decoder) -> bool:
        """Whether each loop in it is counted, and does the same in every round. That leaves no room for
        the step from one pass of a merged outer loop to the next."""
        ways = self.cycle.difference(*self.remains)
        return (
            len(ways) == len(self.own) + len(self.remains)
            and not any(decoder.at(edge.source).in_it_block for edge in ways)
            and self.is_counted(decoder)
            and all(nest.is_plain(decoder) for nest in self.inner)
        )

    def body(self, decoder: Decoder) -> list[list[Edge]]:
        """Sets of edges that are taken as the body's, and that a pass takes once at most.

        Where a counter's test is the last thing in a round, the calls come before it, in the body.
        """
        tests = self.tests
        ends = {edge.source for edge in self.cycle if edge.target == self.head}
        for jump in [end for end in ends - tests if decoder.at(end).name == "b"]:
            if not decoder.at(jump).conditional:  # it only extends the reach of a branch
                ends = ends - {jump} | {edge.source for edge in self.function.incoming[jump]}
        if not (self.in_order and ends <= tests and self.is_counted(decoder)):
            return []
        own = self.own
        body = [[edge] for edge in self.cycle if edge.callee is not None and edge.source in own]
        calling = (part for part in self.remains if any(edge.callee is not None for edge in part))
        body += [[edge for _, edge in self.function.entries(part)] for part in calling]
        return sorted(body, key=lambda edges: edges[0].source)

    def limits(self, decoder: Decoder, passes: Mapping[int, int], merged: Sequence[int]) -> Iterator[Limit]:
        """`passes` is by head. `merged` has those of the loops that have no cycle of their own."""
        if any(merged) or not self.in_order:
            most = self._product(passes) * math.prod(count + 1 for count in merged)
            yield from ((self.function.incoming[nest.head], self.cycle, most) for nest in self.walk())
            return
        yield self.function.incoming[self.head], self.cycle, passes[self.head] + 1
        yield from ((edges, self.cycle, passes[self.head]) for edges in self.body(decoder))
        for nest in self.inner:
            yield from nest.limits(decoder, passes, ())

    def _product(self, passes: Mapping[int, int]) -> int:
        return (passes[self.head] + 1) * max((nest._product(passes) for nest in self.inner), default=1)
