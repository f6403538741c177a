"""A workbook's validated inputs: a DataFrame for each form, and rows that know their cells."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, cast

from msgspec import Struct, field

from reportgen.calc.lookup import LookupTable
from reportgen.calc.quantities import Assumption, Quantity, with_unit
from reportgen.errors import Place, Problem
from reportgen.text import Language, Text, Words, same
from reportgen.workbook.forms import Card, Field, Form, Grid, Value, field_of

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pandas import DataFrame

YES = Text("да", "yes")
NO = Text("нет", "no")
_TYPED_OVER = Text("задано в исходных данных", "set in the input data")


Item = TypeVar("Item")


class InputTable(Struct, frozen=True, eq=False, dict=True):
    """The validated inputs of one form. A card has one row, and the columns are the field keys.

    Both frames hold Python objects, so that an id stays text and an empty cell is `None`.
    """

    form: Form
    values: DataFrame
    """A cell with a problem holds `None`."""
    places: DataFrame
    """The `Place` that each value was read from."""
    problems: Sequence[list[Problem]]
    """For each row, the problems that stop only that row's case."""

    @classmethod
    def from_rows(
        cls, form: Form, values: Sequence[Mapping[str, Value]], places: Sequence[Mapping[str, Place]]
    ) -> InputTable:
        from pandas import DataFrame

        keys = [declared.key for declared in form.fields]
        return cls(
            form,
            DataFrame([[row[key] for key in keys] for row in values], columns=keys, dtype=object),
            DataFrame([[row[key] for key in keys] for row in places], columns=keys, dtype=object),
            [[] for _ in values],
        )

    @cached_property
    def rows(self) -> list[Row]:
        columns = {key: index for index, key in enumerate(self.values.columns)}
        lines = zip(self.values.to_numpy(), self.places.to_numpy(), self.problems, strict=True)
        return [
            Row(self.form, _RowView(columns, values), _RowView(columns, places), problems)
            for values, places, problems in lines
        ]


class _RowView(Mapping[str, Item]):
    """One row of a frame, by column key. It reads the frame's array, which is far quicker than `loc`."""

    def __init__(self, columns: Mapping[str, int], cells: NDArray[Any]) -> None:
        self._columns = columns
        self._cells = cells

    def __getitem__(self, key: str) -> Item:
        cell: Item = self._cells[self._columns[key]]
        return cell

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)


class Row(Struct, eq=False, dict=True):
    """A view of one row of an `InputTable`: typed values by field key, and the cells that they came from."""

    form: Form
    values: Mapping[str, Value]
    places: Mapping[str, Place]
    problems: list[Problem]

    def has(self, key: str) -> bool:
        return self.values[key] is not None

    def number(self, key: str) -> float:
        return float(cast(float, self.values[key]))

    def integer(self, key: str) -> int:
        return int(cast(int, self.values[key]))

    def numbers(self, key: str) -> tuple[float, ...]:
        return cast(tuple[float, ...], self.values[key] or ())

    def text(self, key: str) -> str:
        """A text, id or choice; empty when the cell is."""
        return str(self.values[key]) if self.has(key) else ""

    def ids(self, key: str) -> tuple[str, ...]:
        return cast(tuple[str, ...], self.values[key] or ())

    def flag(self, key: str) -> bool:
        return bool(self.values[key])

    def words(self, key: str) -> Words:
        """A `bilingual` pair of cells; the empty string when both are empty."""
        russian, english = self.text(f"{key}_ru"), self.text(f"{key}_en")
        return Text(russian or english, english or russian, verbatim=True) if russian or english else ""

    def choice(self, key: str) -> Text:
        """The wording of the chosen option."""
        return field_of(self.form, key).choices[self.text(key)]

    def quantity(self, key: str) -> Quantity:
        """A new quantity at each call: keep it, so that a result sheet has one cell for it."""
        symbol = field_of(self.form, key).symbol
        assert symbol is not None
        return symbol.given(self.number(key), self.assumption(key))

    def assumption(self, key: str) -> Assumption | None:
        """What a report says of an assumed card cell, or of an assumed column as a whole."""
        if key not in self._assumptions:
            self._assumptions[key] = self._assumption(key)
        return self._assumptions[key]

    def problem(self, key: str, message: Text) -> Problem:
        return Problem(message, self.places[key])

    @cached_property
    def _assumptions(self) -> dict[str, Assumption | None]:
        return {}

    def _assumption(self, key: str) -> Assumption | None:
        declared = field_of(self.form, key)
        if declared.assumed is None:
            return None
        subject = declared.label
        if declared.symbol:
            subject = same("{label} {symbol}").fill(label=declared.symbol.label, symbol=declared.symbol)
        if isinstance(self.form, Grid):
            return Assumption(subject, declared.assumed, place=Place(self.places[key].sheet))
        typed_over = declared.default is not None and self.values[key] != declared.default
        reason = _TYPED_OVER if typed_over else declared.assumed
        return Assumption(subject, reason, self._wording(declared), self.places[key])

    def _wording(self, declared: Field) -> Words:
        if not self.has(declared.key):
            return ""
        if declared.type == "choice":
            return self.choice(declared.key)
        if declared.type == "flag":
            return YES if self.flag(declared.key) else NO
        if declared.symbol:
            return declared.symbol.given(self.number(declared.key)).as_text()
        return with_unit(same("{value}").fill(value=self.values[declared.key]), declared.unit)


class Book(Struct, frozen=True, dict=True):
    """All the inputs of one workbook."""

    kind: str
    language: Language
    tables: Mapping[str, InputTable]
    """By form key. Every declared form is here, an absent optional one with no rows."""
    warnings: Sequence[Problem] = ()
    sheet_names: Sequence[str] = ()
    headers: Mapping[str, Place] = field(default_factory=dict)
    """For a user's own calculation: the cell of each header that the user has typed."""
    saved_values: Mapping[Place, Value] = field(default_factory=dict)
    """For a user's own calculation: the value that was saved with each formula, or its error's code."""
    sent_rows: Mapping[str, Sequence[Row]] = field(default_factory=dict)
    """In a worker process, the tables' rows take the place of the tables."""

    @cached_property
    def rows(self) -> Mapping[str, Sequence[Row]]:
        return self.sent_rows or {key: table.rows for key, table in self.tables.items()}

    def card(self, form: Card) -> Row:
        return self.rows[form.key][0]

    def grid(self, form: Grid) -> Sequence[Row]:
        return self.rows[form.key]

    def rows_of_case(self, form: Grid, case_id: str) -> list[Row]:
        return [row for row in self.grid(form) if row.text(form.case_field) == case_id]

    def lookup(self, form: Grid) -> LookupTable:
        """A grid of measures as a table to interpolate in, by its `ascending` column."""
        rows = self.grid(form)
        columns = {
            declared.symbol: [row.number(declared.key) for row in rows]
            for declared in form.fields
            if declared.symbol
        }
        argument = field_of(form, form.ascending).symbol
        assert argument is not None
        return LookupTable(form.title, argument, columns, Place(rows[0].places[form.ascending].sheet))
