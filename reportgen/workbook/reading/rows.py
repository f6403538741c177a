"""Which rows under a grid's header are data, and which are totals, units, dashes, numbering or notes.

A row that could be data is never left out without a warning.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct

from reportgen.errors import Problem
from reportgen.text import Text
from reportgen.workbook.forms import Field, Grid, may_be_empty
from reportgen.workbook.matching import DASHES, is_unit, normalised, squeezed, wordings
from reportgen.workbook.reading.appearance import is_struck_out
from reportgen.workbook.reading.cells import Content, Line, Sheet, as_typed, shown
from reportgen.workbook.references import areas_in, with_references

IGNORED_ROW = Text(
    "строка с записью «{found}» не относится к форме и не учтена.",
    "the row with “{found}” is not part of the form, and is ignored.",
)
_COLUMN_NUMBERS = Text(
    "строка принята за нумерацию столбцов и не учтена.",
    "this row is taken for the numbers of the columns, and is ignored.",
)
_MAY_BE_COLUMN_NUMBERS = Text(
    "строка похожа на нумерацию столбцов, но учтена как данные. Если это нумерация, удалите её.",
    "this row looks like the numbers of the columns, but it is read as data. If they are, delete the row.",
)
_STRUCK_ROW = Text("строка зачёркнута и не учтена.", "this row is struck out, and is ignored.")
_TAKEN_FOR_TOTAL = Text(
    "строка принята за итог и не учтена. Если это данные, дайте ей своё название, введите числа без формулы "
    "суммы и оформите её как соседние.",
    "this row is taken for a total, and is ignored. If it is data, give it a name of its own, type its "
    "numbers without a sum formula, and format it like the rows around it.",
)
_MAY_BE_TOTAL = Text(
    "числа этой строки равны суммам столбцов, но она учтена как данные. Если это итог, напишите в её первой "
    "ячейке «Итого».",
    "this row's numbers are the sums of their columns, but it is read as data. If it is a total, type "
    "“Total” in its first cell.",
)


class GridRow(Struct, eq=False, dict=True):
    """A filled row of a sheet, seen as a row of the grid."""

    sheet: Sheet
    grid: Grid
    columns: Mapping[str, int]
    index: int
    filled: dict[str, Content]
    """The row's own filled cells in the form's columns, by field key, from left to right."""
    line: Line

    @cached_property
    def is_complete(self) -> bool:
        """Whether every required cell is filled."""
        return all(
            self.line[field.key].content is not None or may_be_empty(field) for field in self.grid.fields
        )

    @property
    def is_bold(self) -> bool:
        return self.index in self.sheet.formatted_rows and any(
            self.sheet.appearance((self.index, self.columns[key])).font.is_bold for key in self.filled
        )

    @property
    def is_struck_out(self) -> bool:
        return self.index in self.sheet.formatted_rows and all(
            is_struck_out(self.sheet, (self.index, self.columns[key])) for key in self.filled
        )

    def cells(self) -> Iterator[tuple[Field, Content]]:
        return ((field, self.filled[field.key]) for field in self.grid.fields if field.key in self.filled)

    def warning(self, message: Text) -> Problem:
        key, content = next(iter(self.filled.items()))
        return Problem(message.fill(found=shown(content)), self.line[key].place)


def data_rows(rows: Sequence[GridRow], top: int, warnings: list[Problem]) -> list[GridRow]:
    """The rows that are data. `top` is the header's row."""
    kept: list[GridRow] = []
    numbering: list[str] = []
    for row in rows:
        numbers = _column_numbers(row) if (not kept or numbering) and not _starts_the_ids(row, rows) else []
        if all(map(_is_filler, row.filled.values())) and (len(row.filled) > 1 or not _is_id(row)):
            continue
        if row.is_struck_out:
            warnings.append(row.warning(_STRUCK_ROW))
        elif numbers and (numbers == numbering or (not kept and _is_surely_numbering(row, numbers))):
            numbering = numbers
            warnings.append(row.warning(_COLUMN_NUMBERS))
        elif _is_placeholder(row) or _is_remark(row, gap=row.index - (kept[-1].index if kept else top) - 1):
            if not is_total_label(next(iter(row.filled.values()))):
                warnings.append(row.warning(IGNORED_ROW))
        else:
            if numbers and not kept and not numbering:
                warnings.append(row.warning(_MAY_BE_COLUMN_NUMBERS))
            kept.append(row)
    return _Totals(kept).other_rows(warnings) if kept else []


# Units, dashes, the numbers of the columns, and notes.

_FILLER = re.compile(rf"[{re.escape(DASHES)}_=.…*×\s]+|[xXхХ]")
_UNIT_WORDS = {squeezed(word) for word in ("№", "шт", "ед", "ед. изм.", "б/р", "no", "pcs", "unit", "units")}
_NOTE = re.compile(normalised("[*].*|(примечани[ея]|источник|notes?|source)[ :.].*"))
# Empty rows after which a lone cell is a stray keystroke, not an unfinished row.
_STRAY_GAP = 100
# Fewer numbers, such as 1, 2, 3, may well be data.
_FEWEST_NUMBERED = 4


def is_row_of_units(row: GridRow) -> bool:
    """Whether the row holds the columns' units or symbols, with dashes where a column has none."""
    if not all(isinstance(content, str) for content in row.filled.values()):
        return False
    others = [(field, str(text)) for field, text in row.cells() if not _is_unit_or_symbol(str(text), field)]
    return len(others) < len(row.filled) and all(
        _is_filler(text) or (not field.unit.ru and squeezed(text) in _UNIT_WORDS) for field, text in others
    )


def other_units(row: GridRow) -> list[Field]:
    """The fields for which a row of units, right under the header, gives a unit that is not theirs."""
    if not all(isinstance(text, str) and not re.match(r"\W*\d", text) for text in row.filled.values()):
        return []
    words = [(field, str(text)) for field, text in row.cells() if not _is_filler(text)]
    if any(not field.unit.ru and squeezed(text) not in _UNIT_WORDS for field, text in words):
        return []
    if len(words) == 1 and (" " in words[0][1] or len(words[0][1]) > len("тонн/сут")):
        return []
    return [field for field, text in words if field.unit.ru and not _is_unit_or_symbol(text, field)]


def _is_unit_or_symbol(text: str, field: Field) -> bool:
    if field.unit.ru and is_unit(text, field.unit):
        return True
    symbol, _, unit = text.partition(",")
    symbols = map(squeezed, wordings(field.symbol.as_text())) if field.symbol else ()
    return squeezed(symbol) in symbols and (not unit or is_unit(unit, field.unit))


def _is_filler(content: Content) -> bool:
    return isinstance(content, str) and _FILLER.fullmatch(content) is not None


def _is_placeholder(row: GridRow) -> bool:
    """Whether the row names a case and has dashes for all else, as an unused line of a paper form does."""
    others = [content for key, content in row.filled.items() if key != row.grid.case_field]
    return row.grid.unique != (row.grid.case_field,) and bool(others) and all(map(_is_filler, others))


def _column_numbers(row: GridRow) -> list[str]:
    """The row's cells if they are the 1, 2, 3… or А, Б, 1, 2… of a paper form; otherwise nothing."""
    # The user's own columns may be numbered too. Excel turns a typed (1) into −1.
    for cells in (row.sheet.rows[row.index].values(), row.filled.values()):
        typed = [as_typed(content, "en").strip("().-") for content in cells]
        letters = next((count for count in (3, 2, 1) if "".join(typed[:count]) in ("А", "АБ", "АБВ")), 0)
        numbers = typed[letters:]
        if len(numbers) > 1 and all(text.isdecimal() and len(text) < 3 for text in numbers):
            ordered = sorted(map(int, numbers))
            if ordered[0] <= 2 and all(second == first + 1 for first, second in pairwise(ordered)):
                return typed if len(typed) >= _FEWEST_NUMBERED or numbers[0] == "1" else []
    return []


def _starts_the_ids(row: GridRow, rows: Sequence[GridRow]) -> bool:
    """Whether the row is the first, with the id 1, and the next has the id 2."""
    if row is not rows[0] or len(row.grid.unique) != 1:
        return False
    return [as_typed(other.filled.get(row.grid.unique[0], ""), "en") for other in rows[:2]] == ["1", "2"]


def _is_id(row: GridRow) -> bool:
    """Whether the row's only cell is a letter, and the grid needs no more."""
    return row.is_complete and str(*row.filled.values()).isalpha()


def _is_surely_numbering(row: GridRow, numbers: Sequence[str]) -> bool:
    fills_the_form = len(row.filled) == len(row.columns)
    is_long = len(numbers) >= _FEWEST_NUMBERED
    in_brackets = all(as_typed(content, "en").startswith(("(", "-")) for content in row.filled.values())
    return (is_long and not row.is_complete) or (fills_the_form and (is_long or row.is_bold or in_brackets))


def _is_remark(row: GridRow, gap: int) -> bool:
    """Whether the row's only cell is a heading, a note, a signature, or something typed by accident."""
    (key, content), *others = row.filled.items()
    if others:
        return False
    if not isinstance(content, str):
        return gap >= _STRAY_GAP and not row.is_complete
    if sum(cell.place == row.line[key].place for cell in row.line.values()) > 1:
        return True
    is_phrase = _NOTE.fullmatch(normalised(content)) or (gap and " " in content) or content.endswith(":")
    is_heading = row.is_bold and not re.search(r"\d", content)
    # Where the user names the columns, an id alone makes a complete row.
    is_bare_id = bool(row.grid.named_columns and _NOTE.fullmatch(normalised(content)))
    return bool(is_phrase or is_heading or gap >= _STRAY_GAP) and (is_bare_id or not row.is_complete)


# Totals and subtotals.

# “1 Итог”, “1 Total” and “1 Результат” are what the Subtotals command of a spreadsheet writes.
_TOTAL = re.compile(
    normalised(
        "(итого|всего|подытог|(промежуточный|общий) (итог|результат)|(sub-?|grand )totals?)([ :.,].*)?"
    )
    + normalised("|(total|итог)([:,]| for| of| по) .*|(итоги?|сумма|суммарно|σ|∑|sum|totals?) ?[:.]?")
    + normalised("|.* (итог|итого|всего):?|[0-9.,]+ (total|sum|result|сумма|результат)")
)
# “Total fuel” may be an item as well as a total, so its numbers decide.
_MAYBE_TOTAL = re.compile(normalised("итог|всего|сумм|общ(ая|ий|ее)|total|sum( |$)|σ|∑"))
_SUM_FUNCTION = re.compile(
    r"\+?(ROUND\()?(SUM\(@(,@)*|(SUBTOTAL|AGGREGATE)\([\d,]+@|SUMIFS?\(.*@.*)\)(,\d\))?"
)
_ADDITION = re.compile(r"\+?@(\+@)+")
# In a shorter table, such as 1, 2, 3, the last row is the sum of the others too easily.
_FEWEST_SUMMED = 3
_FEWEST_TELLING_DIGITS = 4
_LONGEST_SUM = 2000


def is_total_label(content: Content) -> bool:
    return isinstance(content, str) and _TOTAL.fullmatch(normalised(content)) is not None


class _Totals:
    """Finds totals by their labels and formulas, or by their numbers together with their look."""

    def __init__(self, rows: Sequence[GridRow]) -> None:
        self._rows = rows
        self._grid, self._sheet, self._columns = rows[0].grid, rows[0].sheet, rows[0].columns
        self._summable = [
            field.key
            for field in self._grid.fields
            if field.type in ("number", "integer", "formula")
            and not (field.refers_to or field.key in self._grid.unique)
        ]
        self._bold_is_rare = 2 * sum(row.is_bold for row in rows) <= len(rows)
        self._declared = {
            row for row in rows if self._has_label(row) or self._has_formula(row, _SUM_FUNCTION)
        }
        # A total's numbers are put to zero here, so that a grand total is the sum of all that is above it.
        self._addends = np.array([self._numbers(row) for row in rows])
        self._addends[[row in self._declared for row in rows]] = 0

    def other_rows(self, warnings: list[Problem]) -> list[GridRow]:
        kept = []
        for position, row in enumerate(self._rows):
            is_total, message = self._judge(position, row)
            if message:
                warnings.append(row.warning(message))
            if is_total:
                self._addends[position] = 0
            else:
                kept.append(row)
        return kept

    def _judge(self, position: int, row: GridRow) -> tuple[bool, Text | None]:
        """Whether the row is a total, and the warning that it needs."""
        is_unnamed = self._grid.fields[0].key not in row.filled and not row.is_complete
        if row in self._declared:
            is_labelled, has_formula = self._has_label(row), self._has_formula(row, _SUM_FUNCTION)
            starts_with_label = is_total_label(next(iter(row.filled.values())))
            is_beyond_doubt = (
                (is_labelled and (has_formula or self._summed_rows(position)))
                or ((starts_with_label or has_formula) and is_unnamed)
                or (starts_with_label and not row.is_complete)
            )
            return True, None if is_beyond_doubt else _TAKEN_FOR_TOTAL
        is_last = position + 1 == len(self._rows)
        if self._stands_out(position, row) and self._summed_rows(position):
            is_bare = is_unnamed and is_last and row.filled.keys() <= set(self._summable)
            return True, None if is_bare else _TAKEN_FOR_TOTAL
        if is_last or self._case(row) != self._case(self._rows[position + 1]):
            digits = max((len(f"{value:.12g}".strip("-0.")) for value in self._numbers(row)), default=0)
            fewest = 2 if digits >= _FEWEST_TELLING_DIGITS else _FEWEST_SUMMED
            if self._summed_rows(position, whole_group=True) >= fewest:
                return False, _MAY_BE_TOTAL
        return False, None

    def _has_label(self, row: GridRow) -> bool:
        """A row with an id of its own is data whatever its name or its notes say: a ship may be “Total”."""
        labelled = {key for key, content in row.filled.items() if is_total_label(content)}
        if not labelled and len(row.filled) == len(self._sheet.rows[row.index]):
            return False
        if self._grid.unique and row.filled.keys() - labelled >= set(self._grid.unique):
            return False
        first_column, first = next(iter(self._sheet.rows[row.index].items()))
        words = [key for key, content in row.filled.items() if isinstance(content, str)]
        names = [key for key in words if key in labelled or key != self._grid.case_field]
        # Later columns hold notes, and in a table with no numbers only a label can mark a total.
        names = names[:2] if self._summable else list(row.filled)[:1]
        is_beside = first_column not in self._columns.values() and is_total_label(first)
        return is_beside or not labelled.isdisjoint([*names, *self._grid.unique])

    def _has_formula(self, row: GridRow, pattern: re.Pattern[str]) -> bool:
        """Whether a number of the row is a formula of this pattern, where `@` is cells of its own column."""
        if not self._sheet.overlooked.formulas:
            return False
        name = self._sheet.name
        for column in (self._columns[key] for key in self._summable if key in row.filled):
            formula = self._sheet.overlooked.formulas.get((row.index, column), "")
            areas = list(areas_in(formula, name)) if formula else []
            is_own = [area.sheet == name and area.left == column == area.right for area in areas]
            if any(is_own) and (all(is_own) or formula.upper().startswith("SUMIF")):
                shape = with_references(formula, name, lambda *_: "@").upper().replace(" ", "")
                if pattern.fullmatch(shape.removeprefix("_XLFN.")):
                    return True
        return False

    def _stands_out(self, position: int, row: GridRow) -> bool:
        """Whether anything but its numbers suggests that the row is a total."""
        levels = self._sheet.overlooked.outline_levels
        neighbours = self._rows[max(position - 1, 0) : position + 2]
        names = (field.key for field in self._grid.fields if field.type == "text")
        named_above = [key for key in names if position and key in self._rows[position - 1].filled]
        words = (content for content in row.filled.values() if isinstance(content, str))
        return (
            not row.is_complete
            or (row.is_bold and self._bold_is_rare)
            or any(levels.get(other.index, 0) > levels.get(row.index, 0) for other in neighbours)
            or (not self._grid.unique and bool(named_above) and row.filled.keys().isdisjoint(named_above))
            or any(_MAYBE_TOTAL.search(normalised(text)) for text in words)
            or self._has_formula(row, _ADDITION)
        )

    def _summed_rows(self, position: int, whole_group: bool = False) -> int:
        """How many rows right above or below add up to each number of this row; 0 if none do.

        With `whole_group`, they must be all the rows above, or all those of the same case.
        """
        row = self._rows[position]
        own = np.array(self._numbers(row))
        if not own.any():
            return 0
        above = self._addends[max(position - _LONGEST_SUM, 0) : position][::-1]
        below = self._addends[position + 1 : position + 1 + _LONGEST_SUM]
        for addends in (above,) if whole_group else (above, below):
            numbers = addends[:, own != 0]
            counts = np.cumsum(numbers.any(axis=1))
            matches = np.isclose(numbers.cumsum(axis=0), own[own != 0], rtol=1e-9, atol=0).all(axis=1)
            fewest = 1 if row in self._declared else 2
            for length in map(int, np.flatnonzero(matches & (counts >= fewest)) + 1):
                beyond = position - length - 1
                if not whole_group or beyond < 0 or self._case(self._rows[beyond]) != self._case(row):
                    return int(counts[length - 1])
        return 0

    def _numbers(self, row: GridRow) -> list[float]:
        contents = (row.filled.get(key) for key in self._summable)
        return [float(content) if isinstance(content, int | float) else 0.0 for content in contents]

    def _case(self, row: GridRow) -> str:
        """The case that the row is one of the rows of; empty in a table that has no such groups."""
        key = self._grid.case_field
        return as_typed(row.line[key].content or "", "en") if key and self._grid.unique != (key,) else ""
