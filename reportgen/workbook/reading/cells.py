"""A sheet's cells as a DataFrame, whatever the format of the file. Rows and columns count from 0."""

from __future__ import annotations

import re
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Literal, NamedTuple

from msgspec import Struct, field
from pandas import DataFrame

from reportgen.errors import Place
from reportgen.text import LANGUAGES, Language, Text
from reportgen.workbook.matching import INVISIBLE
from reportgen.workbook.references import address


class ErrorValue(Struct, frozen=True):
    """An error that Excel shows in a cell, such as `#REF!`."""

    code: str


class Uncomputed(Struct, frozen=True):
    """A formula that was saved without its value."""

    formula: str


class Percent(Struct, frozen=True):
    """A number in a per cent format: the fraction 0.05 shows as 5 %."""

    fraction: float


class Misleading(Struct, frozen=True):
    """A content that looks different from what is stored. The message says how."""

    message: Text


Content = str | float | bool | date | time | timedelta | ErrorValue | Uncomputed | Percent | Misleading
Position = tuple[int, int]
Area = tuple[Position, Position]

_NO_INVISIBLE = str.maketrans("", "", INVISIBLE)


class Cell(NamedTuple):
    content: Content | None
    place: Place


Line = dict[str, Cell]
"""A card, or a row of a grid, by field key. A field that the sheet lacks has an empty cell."""


class CellError(Exception):
    """A cell cannot be read. The caller knows which cell it is."""

    def __init__(self, message: Text) -> None:
        self.message = message


Script = Literal["superscript", "subscript"]


class Font(NamedTuple):
    script: Script | None = None
    is_struck: bool = False
    is_bold: bool = False


class TextRun(NamedTuple):
    text: str
    font: Font


class Appearance(NamedTuple):
    """The formatting of a cell that can change what it means."""

    number_format: str = ""
    """Empty for a format that shows the value as it is."""
    font: Font = Font()
    runs: tuple[TextRun, ...] = ()
    """The pieces of a text that has more than one font."""


PLAIN = Appearance()


class Overlooked(Struct):
    """What calamine does not report of a sheet: it gives errors and uncomputed formulas as empty cells."""

    contents: dict[Position, Content] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    appearances: dict[Position, Appearance] = field(default_factory=dict)
    formulas: dict[Position, str] = field(default_factory=dict)
    """Without the `=`. Of an .xls file, only the sums."""
    outline_levels: dict[int, int] = field(default_factory=dict)
    """For the rows that are grouped."""
    doubtful_zeros: set[Position] = field(default_factory=set)
    """The formulas of an .xls file whose saved 0 may stand for a text."""
    recalculated: dict[Position, Content] = field(default_factory=dict)
    """In manual calculation, the true values of the formulas that show others."""

    def add_appearance(self, position: Position, appearance: Appearance) -> None:
        if appearance != PLAIN:
            self.appearances[position] = appearance


class Sheet:
    """A sheet as it was typed, before any validation.

    `frame` holds Python objects, with "" for an empty cell. Its index and its columns are the numbers of the
    sheet's rows and columns, so that a message can name the cell.
    """

    def __init__(self, name: str, frame: DataFrame, overlooked: Overlooked) -> None:
        self.name = name
        self.frame = frame
        self.overlooked = overlooked
        self.merged = overlooked.merged
        self._areas_by_row: dict[int, list[Area]] = {}
        for area in self.merged:
            (top, left), (bottom, _) = area
            if left in self.rows.get(top, ()):
                for row in range(top, bottom + 1) if bottom - top < len(self.rows) else self.rows:
                    self._areas_by_row.setdefault(row, []).append(area)

    @cached_property
    def rows(self) -> dict[int, dict[int, Content]]:
        """The frame's filled cells by row and column, for quick look-up. Empty rows are left out."""
        columns = [int(column) for column in self.frame.columns]
        rows = {}
        for row, contents in zip(self.frame.index.tolist(), self.frame.to_numpy().tolist(), strict=True):
            cells = zip(columns, contents, strict=True)
            if filled := {column: content for column, content in cells if content != ""}:
                rows[row] = filled
        return rows

    @cached_property
    def formatted_rows(self) -> set[int]:
        return {row for row, _ in self.overlooked.appearances}

    def origin(self, row: int, column: int) -> Position:
        """The cell that holds what is seen at this position: another one, inside a merged area."""
        for (top, left), (bottom, right) in self._areas_by_row.get(row, ()):
            if top <= row <= bottom and left <= column <= right:
                return top, left
        return row, column

    def cell(self, row: int, column: int) -> Cell:
        row, column = self.origin(row, column)
        return Cell(self.rows.get(row, {}).get(column), self.place(row, column))

    def appearance(self, position: Position) -> Appearance:
        return self.overlooked.appearances.get(position, PLAIN)

    def is_special(self, position: Position) -> bool:
        """Whether the cell may show something other than what it stores."""
        found = self.overlooked
        return (
            position in found.appearances
            or position in found.doubtful_zeros
            or position in found.recalculated
        )

    def seen_in_row(self, row: int) -> dict[int, Content]:
        """The row's own cells, and those merged down into it."""
        from_above = {
            left: self.rows[top][left]
            for (top, left), (bottom, _) in self._areas_by_row.get(row, ())
            if top < row <= bottom
        }
        return {**self.rows[row], **from_above}

    def place(self, row: int, column: int) -> Place:
        return Place(self.name, address(row, column))


def trimmed(text: str) -> str:
    return text.translate(_NO_INVISIBLE).strip()


def as_typed(content: Content, language: Language) -> str:
    """Roughly what the person sees in the cell."""
    if isinstance(content, bool):
        return ("ЛОЖЬ", "ИСТИНА")[content] if language == "ru" else str(content).upper()
    if isinstance(content, int | float):
        return f"{content:.15g}".replace(".", "," if language == "ru" else ".")
    if isinstance(content, Percent):
        return as_typed(content.fraction * 100, language) + "%"
    if isinstance(content, date):
        day = f"{content:%d.%m.%Y}" if language == "ru" else f"{content:%Y-%m-%d}"
        return f"{day} {content:%H:%M}" if isinstance(content, datetime) and content.time() != time() else day
    if isinstance(content, ErrorValue):
        return content.code
    if isinstance(content, Misleading):
        return "…"
    return f"={content.formula}" if isinstance(content, Uncomputed) else str(content)


def shown(content: Content) -> Text:
    """The content for a message: on one line, short, and without control characters."""
    lines = (re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", as_typed(content, language)) for language in LANGUAGES)
    ru, en = (line if len(line) <= 80 else line[:79] + "…" for line in lines)
    return Text(ru, en, verbatim=True)
