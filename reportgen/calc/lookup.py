"""Linear interpolation in a table, written as an ordinary formula over the two bracketing rows."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from msgspec import Struct, field

from reportgen.calc.quantities import Quantity, Symbol
from reportgen.calc.tables import Column, Line, Table
from reportgen.errors import Place, refusal
from reportgen.text import Text, Words

_OUTSIDE = Text(
    "{value} выходит за пределы таблицы «{title}»: от {first} до {last}. "
    "Дополните таблицу или измените исходные данные",
    "{value} lies outside the table “{title}”, which runs from {first} to {last}. "
    "Extend the table or change the inputs",
)
_IN_ROW = Text("{label} в строке {row} выписки", "{label} in row {row} of the extract")
_EDGE_TOLERANCE = 1e-9


class LookupTable(Struct, frozen=True, eq=False):
    """At least two rows, with the `argument` column strictly ascending."""

    title: Words
    argument: Symbol
    columns: Mapping[Symbol, Sequence[float]]
    place: Place | None = None

    @property
    def arguments(self) -> Sequence[float]:
        return self.columns[self.argument]

    def at(self, argument: Quantity) -> Reading:
        first, last = self.arguments[0], self.arguments[-1]
        if not first - _EDGE_TOLERANCE <= argument.value <= last + _EDGE_TOLERANCE:
            ends = {"first": self.argument.given(first), "last": self.argument.given(last)}
            raise refusal(_OUTSIDE.fill(value=argument.statement(), title=self.title, **ends), self.place)
        return Reading(self, argument, self.row_below(argument.value))

    def row_below(self, value: float) -> int:
        """The first of the two rows to interpolate between. Outside the table, they are the nearest two."""
        return bisect_right(self.arguments, value, 1, len(self.arguments) - 1) - 1


@dataclass(eq=False, slots=True, kw_only=True)
class Entry(Quantity):
    """A table cell in the row below (`offset` 0) or above (1) the argument. Excel finds the row anew."""

    reading: Reading
    column: Symbol
    offset: int


class Reading(Struct, eq=False):
    """A table read at one value of its argument. `reading[symbol]` interpolates that column."""

    table: LookupTable
    argument: Quantity
    row: int
    _entries: dict[Symbol, tuple[Entry, Entry]] = field(default_factory=dict)
    _results: dict[Symbol, Quantity] = field(default_factory=dict)

    def __getitem__(self, column: Symbol) -> Quantity:
        if column not in self._results:
            below, above = self.entries(self.table.argument)
            first, second = self.entries(column)
            share = (self.argument - below) / (above - below)
            self._results[column] = column.of(first + share * (second - first))
        return self._results[column]

    def entries(self, column: Symbol) -> tuple[Entry, Entry]:
        if column not in self._entries:
            self._entries[column] = (self._entry(column, 0), self._entry(column, 1))
        return self._entries[column]

    def extract(self, title: Words) -> Table:
        """The two rows, and between them the interpolated values of the columns read so far."""
        columns = [self.table.argument, *(column for column in self.table.columns if column in self._results)]
        below, above = zip(*map(self.entries, columns), strict=True)
        results = [self.argument, *(self[column] for column in columns[1:])]
        return Table(
            title,
            [Column(Text("Строка", "Row")), *map(Column.of, columns)],
            [Line(["1", *below]), Line([Text("Расчёт", "Result"), *results], "total"), Line(["2", *above])],
        )

    def _entry(self, column: Symbol, offset: int) -> Entry:
        symbol = _in_row(column, offset + 1)
        value = float(self.table.columns[column][self.row + offset])
        return Entry(symbol, value, exact=True, reading=self, column=column, offset=offset)


@lru_cache(maxsize=256)
def _in_row(column: Symbol, row: int) -> Symbol:
    return column.indexed(str(row), _IN_ROW.fill(label=column.label, row=row))
