"""The summary sheet: a row for each case, with its verdict, figures, and links to its sheet and reports."""

from __future__ import annotations

import base64
import json
import os
import re
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import quote

from reportgen.calc.quantities import Quantity
from reportgen.calc.record import Record
from reportgen.calc.tables import Column
from reportgen.text import Language, Span, Text, Words, capitalised, plain, spans_of
from reportgen.workbook.lettering import PADDING
from reportgen.workbook.references import quoted_sheet
from reportgen.workbook.results import looks
from reportgen.workbook.results.looks import Align, Look, number_format
from reportgen.workbook.results.worksheet import (
    NO_CONTENT,
    Label,
    SheetWriter,
    SheetXml,
    label,
    label_of_spans,
    number_content,
    text_content,
)

# --- A case's row ---


Status = Literal["pass", "fail", "error"]
PACKED_PREFIX = "reportgen1:"


class SummaryCell(NamedTuple):
    key: str
    """The same in both languages: it puts the cells of different runs in one column."""
    heading: tuple[Span, ...]
    value: float | str
    number_format: str = "General"


class SummaryRow(NamedTuple):
    """A case's row. Its status is None if the case has not been calculated."""

    id: str
    fingerprint: str = ""
    status: Status | None = None
    cells: tuple[SummaryCell, ...] = ()
    messages: str = ""
    files: tuple[Path, ...] = ()


def summary_cells(record: Record, language: Language) -> tuple[SummaryCell, ...]:
    """The record's main figures, for its row of the summary."""
    cells: dict[str, SummaryCell] = {}
    for item in record.summary:
        heading: Words
        value: float | str
        if isinstance(item, Quantity):
            heading = Column.of(item.symbol, capitalised(item.symbol.label)).heading
            value, shown_as = item.value, number_format(item.digits, item.power != 0)
        else:
            heading, value, shown_as = capitalised(item[0]), plain(item[1], language), "General"
        key = plain(heading, "en")
        while key in cells:
            key += "'"
        cells[key] = SummaryCell(key, tuple(spans_of(heading, language)), value, shown_as)
    return tuple(cells.values())


def _relative_path(file: Path, folder: Path) -> Path:
    """Relative where it can be, so that the workbook and its reports can be moved together."""
    try:
        return Path(os.path.relpath(file, folder))
    except ValueError:  # Another drive.
        return file


def pack(row: SummaryRow, folder: Path) -> str:
    """The row as text for a hidden cell, where a later run that leaves this case out can read it.

    Base64 has only characters that no program changes, and zlib's checksum shows any damage.
    """
    files = [_relative_path(file, folder).as_posix() for file in row.files]
    data = json.dumps([*row[:-1], files]).encode()
    return PACKED_PREFIX + base64.b64encode(zlib.compress(data)).decode()


def unpack(text: str, folder: Path) -> SummaryRow | None:
    """The row that `pack` wrote, or None if the text is damaged."""
    try:
        data = zlib.decompress(base64.b64decode(text.removeprefix(PACKED_PREFIX)))
        case_id, fingerprint, status, cells, messages, files = json.loads(data)
        cells = [SummaryCell(key, tuple(Span(*span) for span in spans), *rest) for key, spans, *rest in cells]
        paths = tuple(folder / file for file in files)
        return SummaryRow(case_id, fingerprint, status, tuple(cells), messages, paths)
    except (ValueError, TypeError, zlib.error):
        return None


# --- The sheet ---


NAME = Text("Итоги", "Summary")
_TITLE = Text("Итоги расчёта", "Summary of results")
NOTE = Text(
    "Числа те же, что в отчётах. Каждый запуск составляет этот лист заново.",
    "The figures are those of the reports. Each run writes this sheet anew.",
)
_CASE = Text("Расчёт", "Case")
_VERDICT = Text("Вывод", "Verdict")
_REPORT = Text("Отчёт", "Report")
_MESSAGES = Text("Замечания", "Messages")
_STATUSES = {
    "pass": (Text("проверки выполнены", "checks passed"), looks.GOOD),
    "fail": (Text("есть нарушения", "a check failed"), looks.BAD),
    "error": (Text("ошибка", "error"), looks.ERROR),
    None: (Text("не рассчитан", "not calculated"), looks.PLAIN),
}
_SEE_SHEET = Text("см. лист", "see its sheet")
_HEADER_ROW = 3
_NARROWEST, _WIDEST = 9.0, 60.0
_MOST_HEADING_LINES = 3.5
# A relationship's target is an IRI, so other alphabets stay as they are.
_UNSAFE_IN_LINK = re.compile(r"(?![\w./~-])[\x00-\xa0]|\s")


class _Entry(NamedTuple):
    """One cell of the summary."""

    content: Label | float | None = None
    look: Look = looks.PLAIN
    align: Align = "left"
    number_format: str = "General"
    place: str = ""
    file: str = ""


def summary_sheet(
    rows: Sequence[SummaryRow], sheet_names: Mapping[str, str], folder: Path, language: Language
) -> SheetXml:
    """The summary of these rows. `sheet_names` are by case id, and links to files start from `folder`."""
    columns = _columns(rows, sheet_names, folder, language)
    # The last column is hidden: it holds each row packed, for a run that leaves that case out.
    writer = SheetWriter([*(_column_width(heading, entries) for heading, entries in columns), 0])
    for row, words, look in ((1, _TITLE, looks.TITLE), (2, NOTE, looks.NOTE)):
        writer.put_label(row, 0, writer.style(look), label(words, language, look), len(columns))
    for column, (heading, entries) in enumerate(columns):
        writer.put_label(_HEADER_ROW, column, writer.style(looks.HEADING, "centre"), heading)
        for row, entry in enumerate(entries, _HEADER_ROW + 1):
            _put_entry(writer, row, column, entry)
    for row, case in enumerate(rows, _HEADER_ROW + 1):
        if case.status:
            writer.put(row, len(columns), writer.style(looks.NOTE), text_content(pack(case, folder)))
    return writer.finish(_HEADER_ROW + len(rows), len(columns), header_row=_HEADER_ROW)


def _columns(
    rows: Sequence[SummaryRow], sheet_names: Mapping[str, str], folder: Path, language: Language
) -> list[tuple[Label, list[_Entry]]]:
    """Each column's heading and cells: the case, its verdict, its figures, its reports and its messages."""

    def words(text: Words, look: Look = looks.PLAIN, align: Align = "left", **link: str) -> _Entry:
        return _Entry(label(text, language, look), look, align, **link)

    def case(row: SummaryRow) -> _Entry:
        if row.id not in sheet_names:
            return words(row.id, align="centre")
        return words(row.id, looks.LINK, "centre", place=f"{quoted_sheet(sheet_names[row.id])}!A1")

    def verdict(row: SummaryRow) -> _Entry:
        text, look = _STATUSES[row.status]
        return words(_SEE_SHEET if not row.status and row.id in sheet_names else text, look, "centre")

    def figure(cell: SummaryCell | None) -> _Entry:
        if cell is None:
            return _Entry()
        if isinstance(cell.value, str):
            return words(cell.value)
        return _Entry(cell.value, align="right", number_format=cell.number_format)

    def report(files: Sequence[Path]) -> _Entry:
        return (
            words(files[0].name, looks.LINK, "centre", file=_link_target(files[0], folder))
            if files
            else _Entry()
        )

    def heading_spans(heading: Text) -> tuple[Span, ...]:
        return tuple(spans_of(heading, language))

    columns = [
        (heading_spans(_CASE), list(map(case, rows))),
        (heading_spans(_VERDICT), list(map(verdict, rows))),
    ]
    figures = [{cell.key: cell for cell in row.cells} for row in rows]
    for key, heading in {cell.key: cell.heading for row in rows for cell in row.cells}.items():
        columns.append((heading, [figure(cells.get(key)) for cells in figures]))
    for index in range(max((len(row.files) for row in rows), default=0)):
        columns.append((heading_spans(_REPORT), [report(row.files[index:]) for row in rows]))
    if any(row.messages for row in rows):
        messages = [words(row.messages) if row.messages else _Entry() for row in rows]
        columns.append((heading_spans(_MESSAGES), messages))
    return [(label_of_spans(heading, looks.HEADING), entries) for heading, entries in columns]


def _link_target(file: Path, folder: Path) -> str:
    path = _relative_path(file, folder)
    if path.is_absolute():
        return path.as_uri()
    text = path.as_posix().encode(errors="replace").decode()
    return _UNSAFE_IN_LINK.sub(lambda unsafe: quote(unsafe[0]), text)


def _column_width(heading: Label, entries: Sequence[_Entry]) -> float:
    widths = [_NARROWEST, heading.narrowest, heading.widest / _MOST_HEADING_LINES]
    for entry in entries:
        if isinstance(entry.content, Label):
            widths.append(entry.content.widest + PADDING)
        elif entry.content is not None:
            widths.append(len(f"{entry.content:.0f}") + len(entry.number_format) + PADDING)
    return min(_WIDEST, max(widths))


def _put_entry(writer: SheetWriter, row: int, column: int, entry: _Entry) -> None:
    style = writer.style(entry.look, entry.align, entry.number_format)
    if isinstance(entry.content, Label):
        writer.put_label(row, column, style, entry.content)
    else:
        content = NO_CONTENT if entry.content is None else number_content(entry.content)
        writer.put(row, column, style, content)
    if entry.place:
        writer.link_to_place(row, column, entry.place)
    if entry.file:
        writer.link_to_file(row, column, entry.file)
