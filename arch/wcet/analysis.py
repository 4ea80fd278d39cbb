"""The analyser as Python sees it: Analysis(elf, "cortex-m4", {"sigma": 4, ...}).bound("sss_push")."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from . import Refusal, cores, longest, loops
from .graph import OUTSIDE, Program
from .image import Image, Mark
from .library import BOUNDED, MODULES
from .limits import names_in
from .settings import Settings

MAX_WAIT_STATES = 255
_MODULE_OF = {function: name for name, module in MODULES.items() for function in module.bounded}
# Whoever makes an engine states its capacity. These make engines of their own.
_MAKERS = ("sss_monitor_", "sss_sensor_", "sss_learn")


class Analysis:
    def __init__(
        self,
        elf: Path,
        cpu: str,
        parameters: Mapping[str, int],
        wait_states: int = 0,
        fast_multiplier: bool = False,
    ) -> None:
        if not 0 <= wait_states <= MAX_WAIT_STATES:
            raise Refusal(f"the wait states must be 0 to {MAX_WAIT_STATES}")
        self.image = Image(elf)
        self.program = Program(self.image, cpu, wait_states, fast_multiplier)
        self.settings = Settings(self.image, parameters)
        self.remarks = cores.check(cpu, self.image.attributes) + self.settings.remarks
        known = self.settings.known
        if "capacity" not in known and "window" in known and self._only_monitors_have_engines():
            known["capacity"] = known["window"]

    def bounded(self) -> list[str]:
        """The library's bounded functions in the file, with the one that scripts read last."""
        names = [name for name in BOUNDED if self.image.copies(name)]
        pushes = [name for name in names if name.endswith("_push")]
        return sorted(names, key=lambda name: [name] == pushes[-1:])

    def bound(self, name: str, promises: Mapping[int, int] | None = None) -> longest.Bound:
        """The worst of a function and its clones. `promises` limits an address's runs per call."""
        entries = self.image.copies(name)
        if not entries:
            raise Refusal(
                f"no function is named {name}; if it was inlined, name its caller, or declare it "
                "with __attribute__((noinline))"
            )
        return longest.worst(
            [longest.bound(self.program, entry, self.facts(name, entry, promises)) for entry in entries]
        )

    def facts(self, name: str, entry: int, promises: Mapping[int, int] | None = None) -> loops.Facts:
        """What the limits name that a call can reach, and the marks that only bounded functions run."""
        reached = list(self._marks(entry))
        uses = {
            (value, module if module and MODULES[module].fixes else None)
            for _, mark, module in reached
            for value in names_in(mark.limit)
        }
        if uses & {("engines", None), ("pace", None)}:  # a monitor, where no symbol shows its extent
            uses |= {(value, "monitor") for value, module in uses if module is None}
        loose = {address for address, _, module in reached if module is None}
        marked = {address for address, _, _ in reached} - loose
        return loops.Facts(self.settings.values(name, uses), promises or {}, marked)

    def _marks(self, entry: int) -> Iterator[tuple[int, Mark, str | None]]:
        """Each mark and its address, with the first module whose bounded function leads to it."""
        functions = {function.entry: function for function in self.program.call_tree(entry)}
        pending: list[tuple[int, int, str | None]] = [(entry, entry, None)]
        seen = set(pending)
        while pending:
            function, address, module = pending.pop()
            module = module or _MODULE_OF.get(self.image.source_name(address))
            yield from ((address, mark, module) for mark in self.image.marks.get(address, []))
            edges = functions[function].outgoing[address]
            onward = {(function, edge.target, module) for edge in edges if edge.target != OUTSIDE}
            onward |= {(edge.callee, edge.callee, module) for edge in edges if edge.callee is not None}
            pending += onward - seen
            seen |= onward

    def _only_monitors_have_engines(self) -> bool:
        """Whether the file has a monitor, and none of the user's code can reach sss_init otherwise."""
        if not any(self.image.copies(name) for name in ("sss_monitor_push", "sss_sensor_push")):
            return False
        callers = self.program.decoder.callers()
        pending = self.image.copies("sss_init")
        if not pending or any(map(self.image.holds_pointer_to, pending)):
            return False
        seen = set(pending)
        while pending:
            for caller in callers.get(pending.pop(), set()) - seen:
                seen.add(caller)
                if self.image.source_name(caller).startswith(_MAKERS):
                    continue
                if caller not in callers or self.image.holds_pointer_to(caller):
                    return False
                pending.append(caller)
        return True
