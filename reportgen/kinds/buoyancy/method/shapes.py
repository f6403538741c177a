"""Regular blocks: the area and the centroid of the wetted faces after they are moved inward."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from operator import add
from typing import Protocol

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.expressions import PI, Expression, least
from reportgen.calc.quantities import Quantity, declare
from reportgen.kinds.buoyancy.symbols import AXES, ENDS, SIZES
from reportgen.text import Text

AREA = declare("S", units.M2, 4, "площадь расчётной поверхности", "area of the offset surface")
_END_AREA = AREA.indexed(
    Text("г", "f"),
    Text(
        "часть $S$ на грани, лежащей напротив закрытой",
        "part of $S$ on the face whose opposite is sealed",
    ),
)


class Shape(Protocol):
    """What the calculation needs to know about a block's geometry. Lengths are in m."""

    @property
    def volume(self) -> Quantity: ...

    @property
    def least_size(self) -> float: ...

    @property
    def path(self) -> Expression | None:
        """The distance that water travels to meet other water or a sealed face. None: no offset is used."""

    def area(self, offset: Expression) -> Expression:
        """The area of the wetted faces after they are moved inward by `offset`."""

    def shifts(self, offset: Expression, area: Quantity) -> Mapping[str, Expression]:
        """The distance from the centre of volume to that area's centroid, on each axis where it is not 0."""


def _times(count: int, term: Expression) -> Expression:
    return term if count == 1 else count * term


def _shortest(paths: Sequence[Expression]) -> Expression:
    return paths[0] if len(paths) == 1 else least(*paths)


class _Extent(Struct, frozen=True):
    """A size between two opposite faces. `positive` and `negative` tell which of them are wetted."""

    size: Quantity
    positive: bool
    negative: bool

    @staticmethod
    def along(axis: str, size: Quantity, faces: Collection[str]) -> _Extent:
        return _Extent(size, *(face in faces for face in ENDS[axis]))

    @property
    def wetted(self) -> int:
        return self.positive + self.negative

    @property
    def paths(self) -> list[Expression]:
        return [self.size / 2 if self.wetted == 2 else self.size] if self.wetted else []

    def inner(self, offset: Expression) -> Expression:
        return self.size - _times(self.wetted, offset) if self.wetted else self.size

    def shift(self, offset: Expression, end: Expression, area: Quantity) -> Expression:
        """Find the centroid's shift when only one end, of the area `end`, is wetted.

        The centroid of the sides moves half an offset away from that end. The end moves it the other way.
        """
        pull = self.inner(offset) * _END_AREA.of(end) / (2 * area)
        return pull - offset / 2 if self.positive else offset / 2 - pull


class Box:
    def __init__(self, sizes: Sequence[Quantity], faces: Collection[str]) -> None:
        self._extents = {
            axis: _Extent.along(axis, size, faces) for axis, size in zip(AXES, sizes, strict=True)
        }
        self.volume = SIZES["volume"].of(sizes[0] * sizes[1] * sizes[2])
        self.least_size = min(size.value for size in sizes)
        self.path = _shortest([path for extent in self._extents.values() for path in extent.paths])

    def area(self, offset: Expression) -> Expression:
        wetted = {axis: extent.wetted for axis, extent in self._extents.items() if extent.wetted}
        return reduce(add, (_times(count, self._face(axis, offset)) for axis, count in wetted.items()))

    def shifts(self, offset: Expression, area: Quantity) -> Mapping[str, Expression]:
        wet_at_one_end = {axis: extent for axis, extent in self._extents.items() if extent.wetted == 1}
        return {
            axis: extent.shift(offset, self._face(axis, offset), area)
            for axis, extent in wet_at_one_end.items()
        }

    def _face(self, across: str, offset: Expression) -> Expression:
        first, second = (extent.inner(offset) for axis, extent in self._extents.items() if axis != across)
        return first * second


class Plate:
    """A flat plate of any outline. The water that enters through its edges is neglected."""

    def __init__(self, area: Quantity, thickness: Quantity, axis: str, faces: Collection[str]) -> None:
        self._area, self._axis, self._across = area, axis, _Extent.along(axis, thickness, faces)
        self.volume = SIZES["volume"].of(area * thickness)
        self.least_size = thickness.value
        self.path = _shortest(self._across.paths)

    def area(self, offset: Expression) -> Expression:
        return _times(self._across.wetted, self._area)

    def shifts(self, offset: Expression, area: Quantity) -> Mapping[str, Expression]:
        half = self._across.size / 2
        shift = half - offset if self._across.positive else offset - half
        return {self._axis: shift} if self._across.wetted == 1 else {}


class _RoundSection:
    """The section of a sphere or a cylinder: solid, or hollow with a `wall`."""

    def __init__(self, diameter: Quantity, wall: Quantity | None, faces: Collection[str]) -> None:
        self._diameter, self._wall = diameter, wall
        self._outer, self._inner = "outer" in faces or "side" in faces, "inner" in faces
        self.least_size = (wall or diameter).value
        if wall:
            self.paths = _Extent(wall, self._outer, self._inner).paths
        else:
            self.paths = [diameter / 2] if self._outer else []

    def wetted_diameters(self, offset: Expression) -> list[Expression]:
        pairs = zip(self._diameters(offset), (self._outer, self._inner), strict=False)
        return [diameter for diameter, wetted in pairs if wetted]

    def difference_of_powers(self, power: int, offset: Expression | None = None) -> Expression:
        """The outer diameter to a power, minus the inner diameter to that power."""
        outer, *inner = (diameter**power for diameter in self._diameters(offset))
        return outer - inner[0] if inner else outer

    def _diameters(self, offset: Expression | None) -> list[Expression]:
        outer = self._diameter - 2 * offset if offset and self._outer else self._diameter
        if self._wall is None:
            return [outer]
        bore = self._diameter - 2 * self._wall
        return [outer, bore + 2 * offset if offset and self._inner else bore]


class Sphere:
    def __init__(self, diameter: Quantity, wall: Quantity | None, faces: Collection[str]) -> None:
        self._section = _RoundSection(diameter, wall, faces)
        self.volume = SIZES["volume"].of(PI * self._section.difference_of_powers(3) / 6)
        self.least_size = self._section.least_size
        self.path = _shortest(self._section.paths)

    def area(self, offset: Expression) -> Expression:
        return reduce(add, (PI * diameter**2 for diameter in self._section.wetted_diameters(offset)))

    def shifts(self, offset: Expression, area: Quantity) -> Mapping[str, Expression]:
        return {}


class Cylinder:
    def __init__(
        self, diameter: Quantity, wall: Quantity | None, length: Quantity, axis: str, faces: Collection[str]
    ) -> None:
        self._section, self._axis = _RoundSection(diameter, wall, faces), axis
        self._along = _Extent.along(axis, length, faces)
        self.volume = SIZES["volume"].of(PI * self._section.difference_of_powers(2) / 4 * length)
        self.least_size = min(self._section.least_size, length.value)
        self.path = _shortest([*self._section.paths, *self._along.paths])

    def area(self, offset: Expression) -> Expression:
        sides = [
            PI * diameter * self._along.inner(offset) for diameter in self._section.wetted_diameters(offset)
        ]
        ends = [_times(self._along.wetted, self._end(offset))] if self._along.wetted else []
        return reduce(add, (*sides, *ends))

    def shifts(self, offset: Expression, area: Quantity) -> Mapping[str, Expression]:
        if self._along.wetted != 1:
            return {}
        return {self._axis: self._along.shift(offset, self._end(offset), area)}

    def _end(self, offset: Expression) -> Expression:
        return PI * self._section.difference_of_powers(2, offset) / 4


class Irregular:
    """A compact block known by its area and volume alone. Its water is put at its centre."""

    path = None

    def __init__(self, area: Quantity, volume: Quantity, thickness: Quantity) -> None:
        self._area, self.volume, self.least_size = area, volume, thickness.value

    def area(self, offset: Expression) -> Expression:
        return self._area

    def shifts(self, offset: Expression, area: Quantity) -> Mapping[str, Expression]:
        return {}
