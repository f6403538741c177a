"""A case's result sheet: its forms with live formulas, and below them the data that the formulas need.

Every column of the sheet is wide enough for one number. A table's column of text takes several of them,
merged, so tables of any shape can share the sheet and end at the same right edge.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from msgspec import Struct, field

from reportgen.calc import units
from reportgen.calc.checks import Verdict
from reportgen.calc.expressions import Leaf
from reportgen.calc.lookup import Entry, LookupTable, Reading
from reportgen.calc.quantities import Quantity, Symbol
from reportgen.calc.record import Record, quantities_behind
from reportgen.calc.tables import Column, Line, Table, value_table
from reportgen.text import Language, Text, Words, capitalised, digits_needed, same
from reportgen.workbook.lettering import PADDING
from reportgen.workbook.results import formulas, looks
from reportgen.workbook.results.formulas import Addresses
from reportgen.workbook.results.looks import Look, number_format
from reportgen.workbook.results.summary import SummaryCell, summary_cells
from reportgen.workbook.results.worksheet import (
    NO_CONTENT,
    Label,
    SheetWriter,
    SheetXml,
    absolute,
    address,
    label,
    number_content,
    text_formula_content,
)

EDITING_NOTE = Text(
    "Синие числа на жёлтом фоне можно менять: формулы и выводы в таблицах пересчитаются, а отчёт и лист "
    "итогов останутся прежними. Следующий запуск заменит этот лист вместе с правками; чтобы сохранить их, "
    "переименуйте или скопируйте лист.",
    "You can change the blue numbers on yellow: the formulas and verdicts in the tables follow, while the "
    "report and the summary sheet stay as they are. The next run replaces this sheet and your edits; to keep "
    "them, rename or copy the sheet.",
)
_DATA_TITLE = Text("Данные для формул (не печатаются)", "Data for the formulas (not printed)")


class RenderedSheet(NamedTuple):
    """A case's sheet, and its cells for the summary. It can be passed between processes."""

    xml: SheetXml
    summary: tuple[SummaryCell, ...]


def render_sheet(record: Record, language: Language) -> RenderedSheet:
    """Turn a case's record into its result sheet."""
    return RenderedSheet(_CaseSheetWriter(record, language).draw(), summary_cells(record, language))


class _CaseSheetWriter:
    """Places every table first, because a formula needs the address of each quantity. `draw` writes them."""

    def __init__(self, record: Record, language: Language) -> None:
        self._language: Language = language
        self._title = record.title
        self._notes = [note for note in (EDITING_NOTE, record.sheet_note) if note]

        self._forms = [_measure(table, language) for table in record.sheet]
        self._columns = max([FEWEST_COLUMNS, *(sum(form.spans) for form in self._forms)])
        self._data_row = _stack(self._forms, len(self._notes) + 3, self._columns) + 1

        self._data = _FormulaData(record.sheet)
        self._lookup_ranges: dict[tuple[LookupTable, Symbol], str] = {}
        self._data_tables = self._place_data_tables()

        tables = [*self._forms, *self._data_tables]
        self._first_cells: dict[Leaf, str] = {}
        for placed in reversed(tables):
            self._first_cells |= placed.addresses
        widest = max([self._columns, *(sum(placed.spans) for placed in tables)])
        self._writer = SheetWriter([COLUMN_WIDTH] * widest)

    def _place_data_tables(self) -> list[_PlacedTable]:
        """Place the data for the formulas below the forms, and note the range of each lookup column."""
        values = [_measure(table, self._language) for table in self._data.value_tables()]
        copies = self._data.lookup_copies()
        lookups = [_measure(copy, self._language) for _, copy in copies.values()]
        _stack([*values, *lookups], self._data_row + 1, self._columns)
        for (table, (symbols, _)), placed in zip(copies.items(), lookups, strict=True):
            for symbol, column in zip(symbols, placed.starts, strict=True):
                ends = (absolute(placed.first_line_row, column), absolute(placed.rows[-1], column))
                self._lookup_ranges[table, symbol] = ":".join(ends)
        return [*values, *lookups]

    def draw(self) -> SheetXml:
        self._put_wide_text(1, self._title, looks.TITLE, self._columns)
        for row, note in enumerate(self._notes, 2):
            self._put_wide_text(row, note, looks.NOTE, self._columns)
        if self._data_tables:
            self._put_wide_text(self._data_row, _DATA_TITLE, looks.TITLE, self._columns)
        for placed in (*self._forms, *self._data_tables):
            self._draw_table(placed)
        last_form_row = self._data_row - 3
        return self._writer.finish(last_form_row, self._columns, tables=[form.rows for form in self._forms])

    def _put_wide_text(self, row: int, words: Words, look: Look, span: int) -> None:
        self._writer.put_label(row, 0, self._writer.style(look), label(words, self._language, look), span)

    def _draw_table(self, placed: _PlacedTable) -> None:
        table, writer = placed.table, self._writer
        self._put_wide_text(placed.top, table.title, looks.CAPTION, self._columns)
        for start, span, heading in zip(placed.starts, placed.spans, placed.headings, strict=True):
            writer.put_label(placed.top + 1, start, writer.style(looks.HEADING, "centre"), heading, span)
        # A form's formulas use its own cells, even where these repeat an earlier form's.
        cells = self._first_cells | placed.addresses
        for row, (line, entries) in enumerate(
            zip(table.lines, placed.entries, strict=True), placed.first_line_row
        ):
            if line.style == "group":
                words = same("{cell}").fill(cell=line.cells[0] or "")
                self._put_wide_text(row, words, looks.GROUP, sum(placed.spans))
            else:
                self._draw_line(placed, row, line, entries, cells)
        if table.note:
            self._put_wide_text(placed.rows[-1], table.note, looks.NOTE, self._columns)

    def _draw_line(
        self, placed: _PlacedTable, row: int, line: Line, entries: list[_Entry], cells: Addresses
    ) -> None:
        writer = self._writer
        look = looks.TOTAL if line.style == "total" else looks.PLAIN
        extra_digits = placed.table.extra_digits(line)
        by_column = zip(placed.table.columns, placed.starts, placed.spans, entries, strict=True)
        for column, start, span, entry in by_column:
            if isinstance(entry, Quantity):
                formula = self._quantity_formula(entry, address(row, start), cells)
                shown = look
                if not formula and entry in self._data.operands:
                    shown = looks.CHANGEABLE_TOTAL if look.bold else looks.CHANGEABLE
                digits = number_format(entry.digits + extra_digits.get(entry, 0), entry.power != 0)
                style = writer.style(shown, column.align or "right", digits)
                writer.put(row, start, style, number_content(entry.value, formula), span)
            elif isinstance(entry, Label):
                # A dash lines up with the numbers.
                style = writer.style(look, column.align or ("right" if entry.is_dash else "left"))
                writer.put_label(row, start, style, entry, span)
            elif isinstance(entry, Verdict):
                style = writer.style(look, column.align or "centre")
                writer.put(row, start, style, self._verdict_content(entry, address(row, start), cells), span)
            elif entry is None:
                writer.put(row, start, writer.style(look), NO_CONTENT, span)
            else:
                digits = number_format(_plain_digits(entry, column))
                style = writer.style(look, column.align or "right", digits)
                writer.put(row, start, style, number_content(entry), span)

    def _quantity_formula(self, quantity: Quantity, own_cell: str, cells: Addresses) -> str:
        """The formula for the quantity's cell. Empty if the cell is a plain number."""
        if self._first_cells[quantity] != own_cell:
            return self._first_cells[quantity]
        if quantity.formula is not None:
            formula = formulas.formula(quantity.formula, cells)
            # Excel calls a file with a longer formula corrupt; the cell then shows as a typed number.
            return formula if len(formula) < formulas.LONGEST_FORMULA else ""
        if isinstance(quantity, Entry):
            row = self._first_cells[self._data.row_numbers[quantity.reading]]
            column = self._lookup_ranges[quantity.reading.table, quantity.column]
            return f"INDEX({column},{row}{'+1' * quantity.offset})"
        if reading := self._data.readings.get(quantity):
            table = reading.table
            arguments = self._lookup_ranges[table, table.argument]
            return formulas.row_formula(self._first_cells[reading.argument], arguments, len(table.arguments))
        return ""

    def _verdict_content(self, verdict: Verdict, own_cell: str, cells: Addresses) -> str:
        language = self._language
        passed, failed = verdict.passed_words.plain(language), verdict.failed_words.plain(language)
        self._writer.colour_verdict(own_cell, passed, failed)
        formula = formulas.verdict_formula(verdict, cells, language)
        return text_formula_content(passed if verdict.passed else failed, formula)


def _plain_digits(number: float, column: Column) -> int:
    return digits_needed(number) if column.digits is None else column.digits


# --- The size and position of each table ---


COLUMN_WIDTH = 11.0
FEWEST_COLUMNS = 9
# A longer word is broken, so that it does not widen the whole sheet.
_LONGEST_WORD = 2 * COLUMN_WIDTH
_WIDE_ENOUGH_FOR_TEXT = 3 * COLUMN_WIDTH
_HEADING_LINES = 2.5


# A cell of a line. Its words are measured, and a number that is not finite is left out.
_Entry = Quantity | Verdict | Label | float | None


class _PlacedTable(Struct):
    """A table on the sheet: a caption, a header, its lines and perhaps a note."""

    table: Table
    headings: list[Label]
    entries: list[list[_Entry]]
    """For each line, one for each column. A group's line has none."""
    spans: list[int]
    """How many of the sheet's columns each column of the table takes."""
    best_widths: list[float]
    """The width at which each column would read best."""
    has_long_text: bool
    top: int = 0
    starts: list[int] = field(default_factory=list)
    """The sheet's column at which each column of the table starts."""
    addresses: dict[Leaf, str] = field(default_factory=dict)
    """Where each quantity first stands in this table."""

    @property
    def first_line_row(self) -> int:
        return self.top + 2

    @property
    def rows(self) -> range:
        return range(self.top, self.first_line_row + len(self.table.lines) + bool(self.table.note))

    def place(self, top: int, columns: int) -> None:
        self._widen(columns)
        self.top, self.starts = top, [0, *accumulate(self.spans)][:-1]
        for row, entries in enumerate(self.entries, self.first_line_row):
            for start, entry in zip(self.starts, entries, strict=False):
                if isinstance(entry, Quantity) and entry not in self.addresses:
                    self.addresses[entry] = address(row, start)

    def _widen(self, columns: int) -> None:
        """Give the spare width to the columns that most lack room. A table of only numbers stays narrow."""
        indexes = range(len(self.spans))
        for _ in range(columns - sum(self.spans)):
            chosen = max(indexes, key=lambda index: self.best_widths[index] / self.spans[index])
            if self.best_widths[chosen] <= self.spans[chosen] * COLUMN_WIDTH:
                if not self.has_long_text:
                    return
                chosen = max(indexes, key=self.best_widths.__getitem__)
            self.spans[chosen] += 1


def _measure(table: Table, language: Language) -> _PlacedTable:
    """The table with the least widths that its columns need. It has no position yet."""
    headings = [label(column.heading, language, looks.HEADING) for column in table.columns]
    entries = [_entries(line, len(headings), language) for line in table.lines]
    spans, best_widths, has_long_text = [], [], False
    for index, (column, heading) in enumerate(zip(table.columns, headings, strict=True)):
        cells = [line[index] for line in entries if line]
        labels = [cell for cell in cells if isinstance(cell, Label)]
        widest = max([words.widest for words in labels], default=0)
        narrowest = max([words.narrowest for words in (heading, *labels)])
        values = [_value_width(cell, column, language) for cell in cells] if len(labels) < len(cells) else []
        least = max(min(narrowest, _LONGEST_WORD), min(widest / 3, _WIDE_ENOUGH_FOR_TEXT), *values)
        best = max(heading.widest / _HEADING_LINES, widest)
        spans.append(max(1, math.ceil(least / COLUMN_WIDTH)))
        best_widths.append(max(best, least))
        has_long_text |= bool(labels) and best_widths[-1] > COLUMN_WIDTH
    return _PlacedTable(table, headings, entries, spans, best_widths, has_long_text)


def _entries(line: Line, count: int, language: Language) -> list[_Entry]:
    if line.style == "group":
        return []
    look = looks.TOTAL if line.style == "total" else looks.PLAIN
    entries: list[_Entry] = [None] * count
    for index, cell in enumerate(line.cells):
        if isinstance(cell, (Quantity, Verdict)):
            entries[index] = cell
        elif isinstance(cell, (Text, str)):
            entries[index] = label(cell, language, look)
        elif isinstance(cell, (int, float)) and math.isfinite(cell):
            entries[index] = cell
    return entries


def _stack(tables: Sequence[_PlacedTable], top: int, columns: int) -> int:
    """Place the tables one under another, and return the row where the next one would go."""
    for placed in tables:
        placed.place(top, columns)
        top = placed.rows.stop + 1
    return top


def _number_width(value: float, digits: int) -> float:
    return len(f"{value + 0.0:.{digits}f}") + PADDING


def _value_width(entry: _Entry, column: Column, language: Language) -> float:
    """The width that a number or a verdict needs. In a narrower cell, a number shows as ####."""
    if isinstance(entry, Quantity):
        if entry.power:
            return entry.digits + len("-1.E+00") + PADDING
        return _number_width(entry.value, entry.digits)
    if isinstance(entry, Verdict):
        return max(
            label(words, language, looks.TOTAL).widest for words in (entry.passed_words, entry.failed_words)
        )
    if entry is None or isinstance(entry, Label):
        return 0
    return _number_width(entry, _plain_digits(entry, column))


# --- Data for the formulas ---


_GIVEN = Text("Исходные величины", "Given quantities")
_DERIVED = Text("Промежуточные величины", "Intermediate quantities")
_ROW_NUMBER = Text(
    "номер строки таблицы «{title}» для {argument}", "row of the table “{title}” for {argument}"
)


class _FormulaData:
    """What the formulas need and the forms do not show: other quantities, and the lookup tables."""

    def __init__(self, forms: Sequence[Table]) -> None:
        shown = {quantity for table in forms for quantity in table.quantities}
        self.row_numbers: dict[Reading, Quantity] = {}
        self.operands: set[Leaf] = set()
        """The quantities that another cell's formula uses."""
        self._columns: dict[LookupTable, dict[Symbol, None]] = {}
        self._not_in_forms: list[Quantity] = []
        for quantity in quantities_behind(list(forms)):
            if isinstance(quantity, Entry):
                self._add_lookup(quantity)
            elif quantity.formula:
                self.operands.update(quantity.named)
            if quantity not in shown:
                self._not_in_forms.append(quantity)
        checks = [check for table in forms for check in table.checks]
        self.operands.update(side for check in checks for side in (check.value, check.limit))
        self.readings = {number: reading for reading, number in self.row_numbers.items()}

    def _has_formula(self, quantity: Quantity) -> bool:
        return quantity.formula is not None or isinstance(quantity, Entry) or quantity in self.readings

    def value_tables(self) -> list[Table]:
        given = [quantity for quantity in self._not_in_forms if not self._has_formula(quantity)]
        derived = [quantity for quantity in self._not_in_forms if self._has_formula(quantity)]
        return [
            value_table(title, quantities)
            for title, quantities in ((_GIVEN, given), (_DERIVED, derived))
            if quantities
        ]

    def lookup_copies(self) -> dict[LookupTable, tuple[list[Symbol], Table]]:
        """For each lookup table, the symbols of the columns that are used, and a copy of those columns."""
        return {table: (list(used), _lookup_copy(table, list(used))) for table, used in self._columns.items()}

    def _add_lookup(self, entry: Entry) -> None:
        reading, table = entry.reading, entry.reading.table
        self._columns.setdefault(table, {table.argument: None})[entry.column] = None
        if reading not in self.row_numbers:
            description = _ROW_NUMBER.fill(title=table.title, argument=reading.argument.symbol)
            self.row_numbers[reading] = Symbol("i", units.NONE, 0, description).found(reading.row + 1)
            self._not_in_forms.append(self.row_numbers[reading])
            self.operands.add(reading.argument)


def _lookup_copy(table: LookupTable, symbols: Sequence[Symbol]) -> Table:
    # No fixed digits: the table is shown as it was typed.
    columns = [Column(Column.of(symbol).heading) for symbol in symbols]
    rows = zip(*(table.columns[symbol] for symbol in symbols), strict=True)
    return Table(capitalised(table.title), columns, [Line(row) for row in rows])
