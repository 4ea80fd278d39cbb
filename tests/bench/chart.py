"""A line chart as SVG, with a logarithmic x axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 880, 400, 95, 620, 45, 350


@dataclass(frozen=True)
class Line:
    label: str
    colour: str
    values: Sequence[float]
    dashed: bool = False
    xs: Sequence[int] = ()  # if they are not the chart's


def draw(title: str, xs: Sequence[int], y_ticks: Sequence[int], lines: Sequence[Line]) -> str:
    """The y axis is logarithmic too, unless it starts at 0."""

    def share(value: float, low: float, high: float) -> float:
        return value / high if low == 0 else math.log(value / low) / math.log(high / low)

    def x_of(value: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * share(value, xs[0], xs[-1]), 1)

    def y_of(value: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * share(value, y_ticks[0], y_ticks[-1]), 1)

    def text(x: float, y: float, words: str, style: str = "") -> str:
        return f"<text x='{x}' y='{y:.1f}' {style}>{words}</text>"

    parts = [
        f"<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{HEIGHT}' "
        "font-family='sans-serif' font-size='13'>",
        "<rect width='100%' height='100%' fill='white'/>",
        text(LEFT, 24, title, "font-size='15' font-weight='bold'"),
        text((LEFT + RIGHT) / 2, HEIGHT - 10, "symbols pushed, n", "text-anchor='middle'"),
    ]
    for tick in y_ticks:
        parts += [
            f"<path d='M{LEFT} {y_of(tick)}H{RIGHT}' stroke='#ddd'/>",
            text(LEFT - 8, y_of(tick) + 4, f"{tick:,}", "text-anchor='end'"),
        ]
    parts += [text(x_of(x), BOTTOM + 20, f"{x:,}", "text-anchor='middle'") for x in xs]
    floor = 0.0
    for line in sorted(lines, key=lambda line: -line.values[-1]):
        points = " ".join(f"{x_of(x)},{y_of(y)}" for x, y in zip(line.xs or xs, line.values))
        dashes = " stroke-dasharray='6 4'" if line.dashed else ""
        floor = max(floor + 16, y_of(line.values[-1]) + 4)  # keeps the labels apart
        parts += [
            f"<polyline points='{points}' fill='none' stroke='{line.colour}' stroke-width='2.5'{dashes}/>",
            text(RIGHT + 10, floor, line.label, f"fill='{line.colour}'"),
        ]
    return "\n".join([*parts, "</svg>\n"])
