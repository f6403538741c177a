"""Tables, as both the report and the result sheet show them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.checks import Check, Verdict
from reportgen.calc.notation import formula_text
from reportgen.calc.quantities import Quantity, Symbol
from reportgen.text import Text, Words, capitalised, same

# A quantity prints as its number alone; a plain float takes its column's digits.
Cell = Quantity | Verdict | Words | float | None


class Column(Struct, frozen=True):
    heading: Words
    digits: int | None = None
    align: Literal["left", "centre", "right"] | None = None
    """By default words go left, numbers right and verdicts in the centre."""
    names: Symbol | None = None
    """The symbol that the heading explains, if it gives the symbol's name too."""

    @staticmethod
    @lru_cache(maxsize=512)
    def of(symbol: Symbol, name: Words = "") -> Column:
        """A column headed `name symbol, unit`."""
        heading = same("{name} {symbol}").fill(name=name, symbol=symbol) if name else symbol.as_text()
        return Column(with_comma_unit(heading, symbol.unit), symbol.digits, names=symbol if name else None)


class Line(Struct):
    """A table row. A `group` line has one cell, which spans the table; a `total` line is bold.

    A `result` line has a name, and a value under the last two columns. Only a report can show it.
    """

    cells: Sequence[Cell]
    style: Literal["plain", "total", "group", "result"] = "plain"


class Table(Struct, frozen=True, eq=False, dict=True):
    title: Words
    columns: Sequence[Column]
    lines: Sequence[Line]
    note: Words = ""
    names: Sequence[Symbol] = ()
    """The symbols that the lines explain. A short «где» list leaves them out."""
    formulas: Sequence[Quantity] = ()
    """The quantities whose formulas the lines show. A reader may redo them from the printed numbers."""
    whole: bool = False
    """Keeps the table on one page even if it is not short, unless that leaves a large blank before it."""

    @cached_property
    def quantities(self) -> list[Quantity]:
        """The cells that are quantities, line by line."""
        return [cell for line in self.lines for cell in line.cells if isinstance(cell, Quantity)]

    @cached_property
    def checks(self) -> list[Check]:
        """The checks that the table's verdicts show."""
        return _checks_in([cell for line in self.lines for cell in line.cells])

    def extra_digits(self, line: Line) -> dict[Quantity, int]:
        """The decimals that a line's numbers must gain, so that they visibly agree with its verdict."""
        if not self.checks:
            return {}
        return {
            side: extra
            for check in _checks_in(line.cells)
            if (extra := check.extra_digits)
            for side in (check.value, check.limit)
            if not side.exact
        }


def _checks_in(cells: Sequence[Cell]) -> list[Check]:
    return [check for cell in cells if isinstance(cell, Verdict) for check in cell.checks]


@lru_cache(maxsize=2048)
def with_comma_unit(words: Words, unit: Text) -> Words:
    if unit == units.NONE:
        return words
    return same("{words}, {unit}").fill(words=words, unit=unit_name(unit))


def unit_name(unit: Text) -> Text:
    """The unit as it stands apart from a number, in a heading or a «где» list."""
    return _UNIT_NAMES.get(unit, unit)


_UNIT_NAMES = {units.DEGREE: Text("град", "deg"), units.MILE: Text("мили", "nm")}
_VALUE = Column(Text("Значение", "Value"))


def value_table(title: Words, quantities: Iterable[Quantity]) -> Table:
    """One quantity a line: its name and unit, its symbol, its value."""
    notation = Column(Text("Обозначение", "Symbol"), align="centre")
    return _named_values(title, notation, [(quantity, quantity.symbol.as_text()) for quantity in quantities])


def formula_table(title: Words, quantities: Iterable[Quantity]) -> Table:
    """One quantity a line: its name and unit, its formula in symbols, its value."""
    notation = Column(Text("Формула", "Formula"), align="left")
    rows = [(quantity, formula_text(quantity)) for quantity in quantities]
    return replace(_named_values(title, notation, rows), formulas=[quantity for quantity, _ in rows])


def _named_values(title: Words, notation: Column, rows: Sequence[tuple[Quantity, Text]]) -> Table:
    return Table(
        title,
        [Column(Text("Величина", "Quantity")), notation, _VALUE],
        [Line([_name_and_unit(quantity.symbol), written, quantity]) for quantity, written in rows],
        names=[quantity.symbol for quantity, _ in rows],
    )


@lru_cache(maxsize=1024)
def _name_and_unit(symbol: Symbol) -> Words:
    return with_comma_unit(capitalised(symbol.label), symbol.unit)


def check_table(title: Words, checks: Iterable[Check]) -> Table:
    columns = [
        Column(Text("Проверяемая величина", "Quantity checked")),
        _VALUE,
        Column(Text("Условие", "Condition"), align="centre"),
        Column(Text("Предел", "Limit")),
        Column(Text("Вывод", "Verdict")),
    ]
    lines = [
        Line(
            [
                with_comma_unit(capitalised(check.label), check.value.symbol.unit),
                check.value,
                check.relation,
                check.limit,
                Verdict((check,)),
            ]
        )
        for check in checks
    ]
    return Table(title, columns, lines)
