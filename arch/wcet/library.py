"""What the analyser knows of sss, in three tables: the parameters that a user gives, the values that
loop limits name, and the modules with their bounded functions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

MAX_CAPACITY = {16: 2**15 - 2, 32: 2**31 - 2}  # by index width
MAX_SLIDING_WINDOW = 4096


@dataclass(frozen=True)
class Parameter:
    """Its name is also that of its option, of its make variable and of its build limit's mark."""

    label: str
    meaning: str
    least: int = 1
    most: int = 2**32 - 1
    worse: Callable[[int, int], int] = max  # of two settings, the one with the larger bound


PARAMETERS = {
    "capacity": Parameter("capacity", "the most letters of an engine outside a monitor", 1, MAX_CAPACITY[32]),
    "sigma": Parameter("sigma", "the largest alphabet, but for a reference's", 2, 256),
    "window": Parameter("window", "the longest window"),
    "hop": Parameter("hop", "a monitor's shortest hop", worse=min),
    "calibration_samples": Parameter("calibration stretch", "a quantiser's longest stretch"),
    "reference_length": Parameter("reference length", "the letters of the longest reference"),
    "reference_sigma": Parameter("reference sigma", "the largest alphabet of a reference", 2, 256),
    "match": Parameter("match", "the longest limit of a match, in letters"),
}


def height(capacity: int, slots: int) -> int:
    """The most levels that the list can have with capacity + 1 rows; docs/design.md derives it."""
    rows = capacity + 1
    if rows < slots - 1:
        return 1
    levels = 2
    while 2 ** (levels - 1) * rows >= slots * (slots - 3) * (slots - 2) ** (levels - 2):
        levels += 1
    return levels


@dataclass(frozen=True)
class Level:
    """A level of the log-log tree, as sss/loglog_sizes.h gives it."""

    above: int  # it exists if the capacity is above this
    below: int  # the least weight of a unit below it
    degree: int
    steps: tuple[int, int]  # with up to 4 letters, and with more


LOGLOG_LEVELS = (
    Level(0, 15, 31, (4, 4)),
    Level(465, 194, 160, (2, 3)),
    Level(31040, 14962, 4807, (1, 2)),
    Level(71922334, 35922692, 60, (1, 1)),
)


def _levels(capacity: int) -> list[Level]:
    return [level for level in LOGLOG_LEVELS if capacity > level.above]


def _set_height(capacity: int) -> int:
    """Of the van Emde Boas sets of the widest table, which has a key for each 32 slots."""
    slots = max(
        min(level.degree, (capacity * _divide_up(2**32, level.below) >> 32) + 1)
        for level in _levels(capacity)
    )
    return sum(slots > 32 * 2**bits for bits in (5, 10, 20))


def _divide_up(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)


def _lane_words(window: int) -> int:
    return _divide_up(min(window, MAX_SLIDING_WINDOW), 32)


def _packed_bits(sigma: int) -> int:
    return next(bits for bits in (1, 2, 4, 8) if sigma <= 2**bits)


# Each is a function of the parameters that its arguments name, or of the build's `index_bits`, and
# must not fall as they get worse.
VALUES: dict[str, Callable[..., Any]] = {
    "sigma": lambda sigma: sigma,
    "height": lambda capacity, index_bits: height(min(capacity, MAX_CAPACITY[index_bits]), index_bits),
    "plane_words": lambda sigma: _divide_up((sigma - 1).bit_length(), 2),
    "levels": lambda capacity: len(_levels(capacity)),
    "steps": lambda capacity, sigma: sum(level.steps[sigma > 4] for level in _levels(capacity)),
    "set_height": _set_height,
    "set_count": lambda sigma: min(sigma, 16) + 1,
    "pace": lambda window, hop: _divide_up(window, hop),
    "engines": lambda window, hop: _divide_up(window, hop),  # the pace, in older files
    "lane_words": _lane_words,
    "run_digits": lambda window: 2 if window <= 256 else 3,
    "samples": lambda calibration_samples: calibration_samples,
    "match_steps": lambda reference_length: reference_length.bit_length(),
    "match_words": lambda match, reference_sigma: _divide_up(match * _packed_bits(reference_sigma), 32),
}


@dataclass(frozen=True)
class Module:
    bounded: tuple[str, ...]  # its push comes first
    # The parameters that it fixes for all that it calls: to a number, or to another parameter.
    # Its push is never inlined, so the analyser can see what runs on its behalf.
    fixes: Mapping[str, int | str] = field(default_factory=dict)


# A report ends with the push of the last of these that the file has.
MODULES = {
    "names": Module(("sss_status_name", "sss_version")),
    "quantiser": Module(
        ("sss_quantiser_push", "sss_quantiser_calibrate", "sss_quantiser_letter")
    ),
    "matcher": Module(("sss_match_push",)),
    "detector": Module(
        ("sss_detector_push",), {"reference_length": 1024, "reference_sigma": 8, "match": 16}
    ),
    "window": Module(
        ("sss_window_push", "sss_window_init", "sss_window_reset", "sss_window_chi", "sss_window_filled")
    ),
    "sliding monitor": Module(
        ("sss_sliding_monitor_push", "sss_sliding_monitor_reset", "sss_sliding_monitor_latest")
    ),
    "sliding sensor": Module(("sss_sliding_sensor_push",)),
    "monitor": Module(
        ("sss_monitor_push", "sss_monitor_reset", "sss_monitor_latest"), {"capacity": "window"}
    ),
    "sensor": Module(("sss_sensor_push",), {"capacity": "window"}),
    "engine": Module(
        (
            "sss_push",
            "sss_init",
            "sss_reset",
            "sss_length",
            "sss_chi",
            "sss_chi_terminated",
            "sss_contains",
            "sss_last_changes",
            "sss_terminator_changes",
            "sss_symbol_at",
            "sss_longest_repeat",
        )
    ),
}
BOUNDED = tuple(name for module in MODULES.values() for name in module.bounded)
