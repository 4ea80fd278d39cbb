"""The cycles of a control-flow graph."""

from collections.abc import Iterable, Mapping

from .flow import OUTSIDE, Edge


def _finishing_order(starts: Iterable[int], links: Mapping[int, list[int]], seen: set[int]) -> list[int]:
    """A depth-first search of all that is not seen yet: each vertex as the search leaves it."""
    order = []
    path = [(OUTSIDE, iter(starts))]
    while path:
        fresh = next((vertex for vertex in path[-1][1] if vertex not in seen), None)
        if fresh is None:
            order.append(path.pop()[0])
        else:
            seen.add(fresh)
            path.append((fresh, iter(links.get(fresh, []))))
    return order[:-1]


def cyclic_parts(edges: Iterable[Edge]) -> list[set[Edge]]:
    """The edges of each strongly connected component inside a function, by Kosaraju's method."""
    inner = [edge for edge in edges if OUTSIDE not in (edge.source, edge.target)]
    forward: dict[int, list[int]] = {}
    backward: dict[int, list[int]] = {}
    for edge in inner:
        forward.setdefault(edge.source, []).append(edge.target)
        backward.setdefault(edge.target, []).append(edge.source)
    seen: set[int] = set()
    component = {
        member: root
        for root in reversed(_finishing_order(sorted(forward), forward, set()))
        for member in _finishing_order([root], backward, seen)
    }
    parts: dict[int, set[Edge]] = {}
    for edge in inner:
        if component[edge.source] == component[edge.target]:
            parts.setdefault(component[edge.source], set()).add(edge)
    return [parts[root] for root in sorted(parts)]
