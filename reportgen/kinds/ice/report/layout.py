"""The names, headings and table shapes that the parts of the report share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby, islice
from operator import itemgetter

from msgspec.structs import replace

from reportgen.calc.quantities import Quantity, Symbol
from reportgen.calc.tables import Cell, Column, Line, Table, formula_table, with_comma_unit
from reportgen.kinds.ice.inputs import IceCase, Inputs
from reportgen.kinds.ice.method.loading import Loading
from reportgen.kinds.ice.method.rounding import down
from reportgen.kinds.ice.method.search import ImpactType
from reportgen.kinds.ice.method.strength import Structure
from reportgen.kinds.ice.symbols import THICKNESS
from reportgen.text import NO_BREAK_SPACE, Text, Words, capitalised, joined, same

DASH = "–"
QUANTITY = Column(Text("Величина", "Quantity"))
IMPACT_NAMES: dict[ImpactType, Text] = {
    "direct": Text("прямой удар", "direct impact"),
    "reflected": Text("отражённый удар", "reflected impact"),
}
_FOR_LOADING = Text("{title} для загрузки «{name}»", "{title} for the loading “{name}”")
_NUMBERED = Text("случай {id}", "case {id}")
_STRUCTURE = Text("{id} «{name}»", "{id} “{name}”")
THICKNESS_COLUMN = replace(Column.of(THICKNESS), align="centre")
_RANGE = same("{first:.2f}–{last:.2f}")
_AT_LEAST = same(f"≥{NO_BREAK_SPACE}{{value:.2f}}")


def ice_names(cases: Sequence[IceCase]) -> list[Text]:
    """The form and size; then the season and the number, where they are needed to tell cases apart."""
    seasons_differ = len({case.season for case in cases}) > 1
    keys = [(case.form, case.diameter and case.diameter.value, case.season) for case in cases]
    names = []
    for case, key in zip(cases, keys, strict=True):
        parts: list[Words | Quantity] = [capitalised(case.form)]
        if case.diameter:
            parts.append(case.diameter)
        if seasons_differ:
            parts.append(case.season)
        if keys.count(key) > 1:
            parts.append(_NUMBERED.fill(id=case.id))
        names.append(joined(parts, ", "))
    return names


def ice_columns(inputs: Inputs) -> list[Column]:
    return [Column(name, align="centre") for name in ice_names(inputs.ice_cases)]


def structure_name(structure: Structure) -> Words:
    return _STRUCTURE.fill(id=structure.id, name=structure.name) if structure.name else structure.id


def concentration_name(key: str) -> str:
    return re.sub(r"(?<=\d)-(?=\d)", DASH, key)


def merged_lines(thicknesses: Sequence[Quantity], rows: Iterable[Sequence[Cell]]) -> Iterator[Line]:
    """A line for each thickness, but one line for neighbours whose cells are equal."""
    for cells, equal_rows in groupby(zip(thicknesses, rows, strict=True), key=itemgetter(1)):
        merged = [thickness for thickness, _ in equal_rows]
        name = _RANGE.fill(first=merged[0].value, last=merged[-1].value) if len(merged) > 1 else merged[0]
        yield Line([name, *cells])


def fixed_thicknesses(inputs: Inputs) -> list[Quantity]:
    """Copies of the thicknesses, which a result sheet writes as plain numbers.

    They label the results of searches. Those do not follow an edit of the sheet, so their labels must not.
    """
    return [thickness.but() for thickness in inputs.thicknesses]


def for_loading(title: Text, loading: Loading) -> Text:
    return _FOR_LOADING.fill(title=title, name=loading.name)


def group(words: Words) -> Line:
    return Line([words], "group")


def heading(symbol: Symbol, name: Words = "") -> Words:
    return Column.of(symbol, name).heading


def number_columns(values: Sequence[float], unit: Text) -> list[Column]:
    """Columns headed `0.5 m`."""
    return [
        Column(same(f"{{value}}{NO_BREAK_SPACE}{{unit}}").fill(value=value, unit=unit)) for value in values
    ]


def safe_thickness_words(value: float, greatest: float) -> Text:
    """The value, with "≥" if the search stopped at the thickest ice given."""
    return (_AT_LEAST if value >= down(greatest) else same("{value:.2f}")).fill(value=float(value))


def grouped_formulas(title: Text, groups: Mapping[Words, Sequence[Quantity]]) -> Table:
    """A table of formulas under headings. A group with no quantities is left out."""
    table = formula_table(title, [quantity for quantities in groups.values() for quantity in quantities])
    rows = iter(table.lines)
    lines: list[Line] = []
    for name, quantities in groups.items():
        if quantities:
            lines += [group(name), *islice(rows, len(quantities))]
    return replace(table, lines=lines)


def side_by_side(title: Text, names: Sequence[Words], columns: Sequence[Mapping[str, Quantity]]) -> Table:
    """A table with a line for each key. A column that lacks the key shows a dash."""
    longest_first = sorted(columns, key=len, reverse=True)
    symbols = {key: quantity.symbol for column in longest_first for key, quantity in column.items()}
    lines = []
    for key, symbol in symbols.items():
        label = with_comma_unit(joined([capitalised(symbol.label), symbol]), symbol.unit)
        lines.append(Line([label, *(column.get(key, DASH) for column in columns)]))
    return Table(title, [QUANTITY, *map(Column, names)], lines)
