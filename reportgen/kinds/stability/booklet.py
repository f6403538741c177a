"""A ship's tables as the method reads them, whether they were typed in or calculated from her offsets."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from reportgen.calc import units
from reportgen.calc.lookup import LookupTable, Reading
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.errors import Place
from reportgen.kinds.stability import symbols
from reportgen.text import Text

Array = NDArray[np.float64]

TRIM_MOMENT = declare(
    "M_1м|MCT", units.TM_PER_M, 0, "момент, дифферентующий на 1 м", "moment to trim one metre"
)
LEAST_LAST_ANGLE = 50
_FEWEST_GAPS = 20
# A trim this near to one of a table's own, in metres, is taken as that one.
SAME_TRIM = 1e-6
_AT_TRIM = Text("{label} при этих дифферентах", "{label} at those trims")


def lever_symbol(angle: float) -> Symbol:
    """The column of the cross curves for one angle."""
    return symbols.KN.indexed(f"{angle:g}")


class TrimTable(Struct, frozen=True, eq=False):
    """A table for each of some trims, in ascending order. An even-keel table alone has one trim."""

    trims: Sequence[float]
    at_trim: Callable[[float], LookupTable]

    @staticmethod
    def of(tables: Mapping[float, LookupTable]) -> TrimTable:
        return TrimTable(sorted(tables), tables.__getitem__)

    def nearest(self, trim: float = 0.0) -> LookupTable:
        return self.at_trim(min(self.trims, key=lambda own: abs(own - trim)))

    def covers(self, trim: float) -> bool:
        return self.trims[0] - SAME_TRIM <= trim <= self.trims[-1] + SAME_TRIM

    def read(self, argument: Quantity, trim: Quantity) -> TrimReading:
        """The tables on both sides of the trim. Beyond the last trim, the last table alone."""
        nearest = min(self.trims, key=lambda own: abs(own - trim.value))
        trims: Sequence[float] = [nearest]
        if self.covers(trim.value) and abs(nearest - trim.value) > SAME_TRIM:
            above = bisect_right(self.trims, trim.value)
            trims = self.trims[above - 1 : above + 1]
        return TrimReading({own: self.at_trim(own).at(argument) for own in trims}, trim)


class TrimReading:
    """Readings at one or two trims. `reading[symbol]` interpolates between them, in the ship's trim."""

    def __init__(self, readings: Mapping[float, Reading], trim: Quantity) -> None:
        self.readings = readings
        self.trim = trim
        self._results: dict[Symbol, Quantity] = {}

    def __getitem__(self, column: Symbol) -> Quantity:
        if column not in self._results:
            self._results[column] = self._between(column)
        return self._results[column]

    def _between(self, column: Symbol) -> Quantity:
        if len(self.readings) == 1:
            return next(iter(self.readings.values()))[column]
        (low, first), (high, second) = trims_and_values(self.readings, column)
        return column.of(first + (self.trim - low) / (high - low) * (second - first))

    def values(self, columns: Sequence[Symbol]) -> Array:
        """Many columns at once, as plain numbers."""
        rows = np.array(
            [row_at(reading.table, reading.argument.value, columns) for reading in self.readings.values()]
        )
        if len(rows) == 1:
            return np.asarray(rows[0])
        low, high = self.readings
        return np.asarray(rows[0] + (self.trim.value - low) / (high - low) * (rows[1] - rows[0]))


def trims_and_values(readings: Mapping[float, Reading], column: Symbol) -> list[tuple[Quantity, Quantity]]:
    """The trim and the column's value in each of two readings, as quantities with the indices 1 and 2."""
    return [
        (
            symbols.TRIM.indexed(str(index), Text("дифференты таблицы", "trims of the table")).given(trim),
            column.indexed(str(index), _AT_TRIM.fill(label=column.label)).of(reading[column]),
        )
        for index, (trim, reading) in enumerate(readings.items(), 1)
    ]


def row_at(table: LookupTable, argument: float, columns: Sequence[Symbol]) -> list[float]:
    """The columns at a value of the table's argument. Beyond the table they hold their end values."""
    return [float(np.interp(argument, table.arguments, table.columns[column])) for column in columns]


class Bonjean(NamedTuple):
    stations: Array
    draughts: Array
    areas: Array
    """By station, then by draught, in m²."""
    place: Place
    is_closed: bool = False
    """Whether the last draught is at the deck, so that the areas grow no further."""


class Booklet(Struct, frozen=True, eq=False):
    """Every table is in metres, tonnes and degrees. One that the ship lacks is `None`."""

    hydrostatics: TrimTable
    """By displacement."""
    cross_curves: TrimTable
    """By displacement or by draught, with a column of KN for each of the `angles`."""
    angles: Sequence[float]
    flooding: TrimTable | None
    deck_edge: TrimTable | None
    bonjean: Bonjean | None


class Lines(Struct, frozen=True, eq=False):
    """A hull as one closed polygon for each station. A vertex may repeat."""

    stations: Array
    y: Array
    """By station, then by vertex: up the starboard side, and down the port side."""
    z: Array
    place: Place

    @staticmethod
    def mirrored(stations: Array, half_breadths: Array, heights: Array, place: Place) -> Lines:
        """From the starboard halves, keel first. The deck joins their tops.

        Wide gaps get further stations, because an area is far from linear in x where an end leaves the water.
        """
        parts = np.ceil(np.diff(stations) / (np.ptp(stations) / _FEWEST_GAPS) - 1e-9).astype(int)
        gaps = zip(stations[:-1], stations[1:], parts, strict=True)
        dense = np.concatenate([*(np.linspace(*gap, endpoint=False) for gap in gaps), stations[-1:]])
        half_breadths, heights = (
            np.column_stack([np.interp(dense, stations, column) for column in table.T])
            for table in (half_breadths, heights)
        )
        y = np.hstack([half_breadths, -half_breadths[:, ::-1]])
        return Lines(dense, y, np.hstack([heights, heights[:, ::-1]]), place)

    @property
    def deck_edge(self) -> Array:
        """The x, y and z of the starboard deck edge at each station that has a deck."""
        top = self.y.shape[1] // 2 - 1
        points = np.column_stack([self.stations, self.y[:, top], self.z[:, top]])
        return np.asarray(points[self.y[:, top] > 0])
