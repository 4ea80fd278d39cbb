"""What the analyser knows of sss: its bounded functions, and the values that its limits name."""

from . import Refusal
from .image import Image

SENSOR = ("sss_quantiser_push", "sss_monitor_push", "sss_sensor_push")
# sss_push is last, since the last line of the report is the one that scripts read.
BOUNDED = (
    *SENSOR,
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
    "sss_status_name",
    "sss_version",
    "sss_push",
)
MAX_CAPACITY = {16: 2**15 - 2, 32: 2**31 - 2}


def height(capacity: int, slots: int) -> int:
    """The most levels that the list can have with capacity + 1 rows; docs/design.md derives it."""
    rows = capacity + 1
    if rows < slots:
        return 1
    levels = 2
    while 2 ** (levels - 1) * rows >= (slots + 1) * (slots - 2) * (slots - 1) ** (levels - 2):
        levels += 1
    return levels


def symbol(image: Image, name: str) -> str:
    """The name in the file of a function whose name the header extends with the index width."""
    return next(
        (wide for bits in MAX_CAPACITY if (wide := f"{name}_index{bits}") in image.functions), name
    )


def limit_values(image: Image, capacity: int, sigma: int) -> dict[str, int]:
    widths = [bits for bits in MAX_CAPACITY if f"sss_init_index{bits}" in image.functions]
    if len(widths) != 1:
        raise Refusal("cannot tell the index width: the file must contain sss_init")
    if not 1 <= capacity <= MAX_CAPACITY[widths[0]]:
        raise Refusal(
            f"the capacity must be 1 to {MAX_CAPACITY[widths[0]]} with {widths[0]}-bit indices"
        )
    if not 2 <= sigma <= 256:
        raise Refusal("sigma must be 2 to 256")
    return {
        "height": height(capacity, widths[0]),
        "sigma": sigma,
        "plane_words": ((sigma - 1).bit_length() + 1) // 2,
    }


def sensor_values(window: int, hop: int, calibration_samples: int = 1024) -> dict[str, int]:
    if min(window, hop, calibration_samples) < 1:
        raise Refusal("the window, the hop and the calibration stretch must be at least 1")
    return {"engines": -(-window // hop), "samples": calibration_samples}
