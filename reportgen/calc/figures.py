"""Charts and drawings, described without reference to any file format."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from msgspec import Struct

from reportgen.calc.quantities import Symbol
from reportgen.calc.tables import Column
from reportgen.text import Words

Point = tuple[float, float]
PAGE_WIDTH_MM = 165.0
# The formats of a picture that Word shows, and their media types.
IMAGE_TYPES = {
    **{extension: f"image/{extension}" for extension in ("png", "jpeg", "gif", "bmp", "tiff")},
    **{extension: f"image/x-{extension}" for extension in ("emf", "wmf")},
    "jpg": "image/jpeg",
    "tif": "image/tiff",
}


class Axis(Struct, frozen=True):
    """The title includes the unit. A bound left out is chosen from the data."""

    title: Words
    minimum: float | None = None
    maximum: float | None = None
    logarithmic: bool = False

    @staticmethod
    def of(symbol: Symbol, name: Words = "", minimum: float | None = None) -> Axis:
        """An axis titled as a table's column is: `name symbol, unit`."""
        return Axis(Column.of(symbol, name).heading, minimum)


class Series(Struct, frozen=True):
    """`line` and `marked` series get distinct dashes and markers in turn, so they differ in black and white.

    A `bold` line is the one to look at, a `limit` is thin and dashed, `points` have no line, and a
    `highlight` is a large marker with the series' name beside it. A NaN leaves a gap. A `shading` is made by
    `shading`, and goes first in a chart, so that the curves lie on top.
    """

    name: Words
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["line", "marked", "bold", "limit", "points", "highlight", "shading"] = "line"


def shading(name: Words, x: Sequence[float], low: Sequence[float], high: Sequence[float]) -> Series:
    """Hatches the area between two curves with an upright stroke at each `x`.

    A scatter chart cannot fill an area, so this is one line that runs up and down in turn.
    """
    ends = [
        (bottom, top) if index % 2 else (top, bottom)
        for index, (bottom, top) in enumerate(zip(low, high, strict=True))
    ]
    return Series(name, [at for at in x for _ in range(2)], [y for pair in ends for y in pair], "shading")


class Chart(Struct, frozen=True, eq=False):
    title: Words
    x: Axis
    y: Axis
    series: Sequence[Series]
    height_mm: float = 85.0


class BarChart(Struct, frozen=True, eq=False):
    title: Words
    category_title: Words
    y: Axis
    bars: Sequence[tuple[Words, float]]
    digits: int = 0
    height_mm: float = 85.0


Fill = Literal[
    "none", "white", "light", "dark", "black", "hatch", "backhatch", "cross", "dots", "level", "upright"
]
# Fills that stay distinct in black-and-white print, in the order to hand them out.
PATTERNS: tuple[Fill, ...] = ("hatch", "dots", "cross", "backhatch", "level", "upright", "light", "dark")


class Outline(NamedTuple):
    """A polygon, or a polyline when it is not `closed`."""

    points: Sequence[Point]
    closed: bool = True
    fill: Fill = "none"
    stroke: Literal["none", "thin", "thick", "heavy", "dashed", "dash_dot"] = "thin"
    arrows: Literal["none", "end", "both"] = "none"


class Label(NamedTuple):
    """One line of text. `at` is the middle of its height, at its left end, centre or right end."""

    words: Words
    at: Point
    align: Literal["left", "centre", "right"] = "centre"
    size_pt: float = 10.0
    backed: bool = False
    """On a white patch, to be read over a pattern."""


Shape = Outline | Label


class Drawing(Struct, frozen=True, eq=False):
    """Shapes in millimetres on the page, from the bottom left corner; later ones lie on top."""

    title: Words
    height_mm: float
    shapes: Sequence[Shape]
    width_mm: float = PAGE_WIDTH_MM


class Picture(Struct, frozen=True, eq=False):
    """A user's image file. `format` is its extension, such as `png`."""

    title: Words
    data: bytes
    format: str
    width_mm: float
    height_mm: float


Figure = Chart | BarChart | Drawing | Picture


def rectangle(left: float, bottom: float, right: float, top: float, fill: Fill = "none") -> Outline:
    return Outline([(left, bottom), (right, bottom), (right, top), (left, top)], fill=fill)
