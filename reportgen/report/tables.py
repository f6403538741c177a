"""Writes a table with its caption and note, and chooses its font size and column widths."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise, zip_longest
from math import ceil
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc.checks import Verdict
from reportgen.calc.printing import Printed, plain_number
from reportgen.calc.quantities import Quantity
from reportgen.calc.tables import Column, Line, Table
from reportgen.report.blocks import BlockNumber, Page, caption_runs
from reportgen.report.markup import (
    KEEP_NEXT,
    OPTIONAL_KEEP_NEXT,
    TWIPS_PER_POINT,
    formatted_pieces,
    paragraph,
    run,
    runs,
)
from reportgen.report.metrics import text_width
from reportgen.report.pagination import CONTINUED, plain_font
from reportgen.report.styles import TABLE_SIZES, TABLE_STYLE
from reportgen.report.variables import number_spans
from reportgen.text import NO_BREAK_SPACE, Language, Span, Text, Words, spans_of

# --- Column widths ---

_SCRIPT_SCALE = 0.67
# A column of words reads badly when it is narrower than this, or has more lines than this.
_EASY_WIDTH_EM = 7.0
_EASY_BODY_LINES = 3
_EASY_HEADING_LINES = 4
# Rounding in Word's layout must not push a last letter to the next line.
_SLACK_PT = 1.0
# Cell margins in points, the widest first.
_MARGINS = (5.4, 2.5)
_LONGEST_WORD_SHARE = 0.45


class Extent(Struct, frozen=True):
    """Widths in ems: of the longest word, and of the text on one line."""

    word: float
    line: float


class WidthNeeds(NamedTuple):
    """Five widths for a column, in ems, from the smallest that works to the best."""

    least: float
    """No word breaks."""
    easy: float
    """The text is easy to read."""
    usual: float
    """Half of the cells fit on one line."""
    body: float
    """Each cell fits on one line."""
    full: float
    """The heading fits on one line too."""


class Fit(NamedTuple):
    """The font size, cell margin and column widths chosen for a table."""

    size_index: int
    margin_pt: float
    widths_pt: list[float]


def _measure(spans: Sequence[Span], bold: bool) -> Extent:
    words, lines = [0.0], [0.0]
    for text, italic, script in formatted_pieces(spans):
        for piece in re.split("([ \n])", text):
            if piece == "\n":
                lines.append(0.0)
                words.append(0.0)
                continue
            width = text_width(piece, 1, bold, italic) * (1 if script == "baseline" else _SCRIPT_SCALE)
            lines[-1] += width
            if piece == " ":
                words.append(0.0)
            else:
                words[-1] += width
    return Extent(max(words), max(lines))


def _width_needs(heading: Extent, cells: Sequence[MeasuredCell]) -> WidthNeeds:
    least = max([heading.word, *[cell.extent.word for cell in cells]])
    lines = sorted([cell.extent.line for cell in cells]) or [0.0]
    line = lines[-1]
    easy = max(least, min(line, _EASY_WIDTH_EM), line / _EASY_BODY_LINES, heading.line / _EASY_HEADING_LINES)
    easy = max(least, min(easy, 2 * _EASY_WIDTH_EM))
    return WidthNeeds(
        least, easy, max(easy, lines[len(lines) // 2]), max(easy, line), max(easy, line, heading.line)
    )


@lru_cache(maxsize=256)
def _fit_columns(columns: tuple[WidthNeeds, ...], sizes_pt: tuple[float, ...], page_pt: float) -> Fit | None:
    """Choose the largest font at which the columns are easy to read, or else the smallest font.

    Return `None` if a word would have to break even then.
    """
    options = [(index, margin) for index in range(len(sizes_pt)) for margin in _MARGINS]
    for index, margin in options:
        levels = _levels(columns, sizes_pt[index], margin, page_pt)
        if sum(levels[1]) <= page_pt or ((index, margin) == options[-1] and sum(levels[0]) <= page_pt):
            return Fit(index, margin, _share_width(levels, page_pt))
    return None


def _levels(
    columns: Sequence[WidthNeeds], size_pt: float, margin: float, page_pt: float
) -> list[list[float]]:
    """Return the column widths in points, for each level of `WidthNeeds`. A very long word may break."""
    levels = [[em * size_pt + 2 * margin + _SLACK_PT for em in level] for level in zip(*columns, strict=True)]
    longest = page_pt * _LONGEST_WORD_SHARE
    return [*([min(width, longest) for width in level] for level in levels[:2]), *levels[2:]]


def _share_width(levels: list[list[float]], page_pt: float) -> list[float]:
    """Give the columns the best level of widths that fits the page, and share the rest among them."""
    for lower, upper in pairwise(levels):
        if sum(upper) > page_pt:
            return _share_spare_width(lower, upper, page_pt - sum(lower))
    spare = (page_pt - sum(levels[-1])) / len(levels[-1])
    return [width + spare for width in levels[-1]]


def _share_spare_width(widths: list[float], wanted: list[float], spare: float) -> list[float]:
    """Columns that need only a little more get it in full. The others share the rest in proportion."""
    widths = list(widths)
    waiting = sorted(range(len(widths)), key=lambda index: wanted[index] - widths[index])
    while (lack := wanted[waiting[0]] - widths[waiting[0]]) < spare / len(waiting) / 2:
        widths[waiting.pop(0)] += lack
        spare -= lack
    lacking = sum(wanted[index] - widths[index] for index in waiting)
    for index in waiting:
        widths[index] += spare * (wanted[index] - widths[index]) / lacking
    return widths


# --- Cells ---


class MeasuredCell(Struct, frozen=True):
    xml: str
    extent: Extent
    align: str
    """The alignment that suits this cell. All cells of a column get the same one."""


_EMPTY = MeasuredCell("", Extent(0, 0), "")
_DASH = MeasuredCell(run("–"), Extent(0.5, 0.5), "")


def _measured_cells(table: Table, line: Line, page: Page) -> list[MeasuredCell]:
    columns, printer, language = table.columns, page.printer, page.language
    extra_digits = printer.extra_digits(table, line)
    bold = line.style in ("total", "group")
    cells: list[MeasuredCell] = []
    for cell, column in zip_longest(line.cells[: len(columns)], columns):
        if isinstance(cell, Quantity):
            cells.append(_number_cell(printer.number(cell, extra_digits.get(cell, 0)), language, bold))
        elif isinstance(cell, (str, Text)):
            cells.append(_words_cell(cell, language, "left", bold))
        elif cell is None:
            # A missing value is a dash. Empty cells at the start of a row continue the row above.
            cells.append(_DASH if any(earlier.xml for earlier in cells) else _EMPTY)
        elif isinstance(cell, Verdict):
            cells.append(_words_cell(cell.as_text(), language, "centre", bold))
        else:
            cells.append(_number_cell(plain_number(float(cell), column.digits), language, bold))
    return cells


@lru_cache(maxsize=4096)
def _words_cell(words: Words, language: Language, align: str, bold: bool) -> MeasuredCell:
    spans = spans_of(words, language)
    return MeasuredCell(runs(spans), _measure(spans, bold), align)


@lru_cache(maxsize=4096)
def _number_cell(printed: Printed, language: Language, bold: bool) -> MeasuredCell:
    spans = number_spans(printed, language)
    if len(spans) > 1:
        return MeasuredCell(runs(spans), _measure(spans, bold), "right")
    width = text_width(spans[0].text, 1, bold)
    return MeasuredCell(run(spans[0].text), Extent(width, width), "right")


# --- The table ---

TABLE = Text("Таблица", "Table")
_NOTE = Text("Примечание – ", "Note – ")
# A table of at most this many lines of text stays on one page.
_SHORT_TABLE_LINES = 14
# The most lines of text that fit a page, with a caption and a header row.
_PAGE_LINES = 40
_RESULT_COLUMNS = 2
_SPANNING = ("group", "result")
# The fewest rows that a longer one leaves at the foot of a page, or carries to the next.
_LEAST_ROWS = 3
# A text that takes no more than this share of its cell's room stays on one line in every layout.
_SURE_SHARE = 0.99
_CELL_END = "</w:p></w:tc>"
_JUSTIFICATION = {"left": "", "centre": '<w:jc w:val="center"/>', "right": '<w:jc w:val="right"/>'}


def table_xml(table: Table, number: BlockNumber, page: Page, spaced: bool) -> str:
    """Write a table. `spaced` adds an empty paragraph below, because a Word table has no spacing."""
    ids, language = page.styles.ids, page.language
    headings = [_words_cell(column.heading, language, "centre", False) for column in table.columns]
    rows = [_measured_cells(table, line, page) for line in table.lines]
    body = [cells for line, cells in zip(table.lines, rows, strict=True) if line.style not in _SPANNING]
    columns = [[cells[index] for cells in body] for index in range(len(headings))]
    column_needs = [
        _width_needs(heading.extent, cells) for heading, cells in zip(headings, columns, strict=True)
    ]
    caption = caption_runs(TABLE, number, spans_of(table.title, language), page)
    parts = []
    for shown, fit in _split_columns(column_needs, page):
        writer = _RowWriter(page, fit, [_alignment(table.columns[index], columns[index]) for index in shown])
        lines = [
            (line, cells if line.style in _SPANNING else [cells[index] for index in shown])
            for line, cells in zip(table.lines, rows, strict=True)
        ]
        parts += [paragraph(ids["Table Caption"], caption)]
        parts += [writer.xml([headings[index] for index in shown], lines, table)]
        caption = run(CONTINUED.plain(language) + NO_BREAK_SPACE) + number.reference()
    if table.note:
        parts.append(paragraph(ids["Table Note"], runs(_NOTE.spans(language) + _note(table, page))))
    elif spaced:
        parts.append(paragraph(ids["Table Gap"]))
    return "".join(parts)


def _note(table: Table, page: Page) -> list[Span]:
    """Return the table's note, ending with a full stop."""
    spans = spans_of(table.note, page.language)
    closed = "".join(span.text for span in spans).rstrip().endswith((".", "!", "?"))
    return spans if closed else [*spans, Span(".")]


def _split_columns(column_needs: Sequence[WidthNeeds], page: Page) -> Iterator[tuple[list[int], Fit]]:
    """Yield the column indexes and the fit of each part of a table.

    There is one part if the columns fit the page. Otherwise each part repeats the first column.
    """
    sizes = tuple(page.styles.sizes_pt[f"Table Text{suffix}"] for suffix in TABLE_SIZES)
    others = list(range(1, len(column_needs)))
    for count in range(1, len(column_needs) + 1):
        share = max(1, ceil(len(others) / count))
        groups = [[0, *others[start : start + share]] for start in range(0, max(1, len(others)), share)]
        fits = [
            _fit_columns(tuple(column_needs[index] for index in group), sizes, page.width_pt)
            for group in groups
        ]
        if all(fits):
            yield from ((group, fit) for group, fit in zip(groups, fits, strict=True) if fit)
            return


class _Alignment(Struct, frozen=True):
    align: str
    widest_em: float


def _alignment(column: Column, cells: Sequence[MeasuredCell]) -> _Alignment:
    """Choose a column's alignment. Words among numbers are aligned as the numbers are."""
    aligns = {cell.align for cell in cells}
    align = column.align or next((side for side in ("right", "centre") if side in aligns), "left")
    return _Alignment(align, max([cell.extent.line for cell in cells], default=0.0))


class _RowWriter:
    """Writes the rows of one part of a table, at the chosen widths."""

    def __init__(self, page: Page, fit: Fit, alignments: Sequence[_Alignment]) -> None:
        suffix = list(TABLE_SIZES)[fit.size_index]
        self._ids = {role: page.styles.ids[f"Table {role}{suffix}"] for role in ("Text", "Head", "Total")}
        self._table_style = page.styles.ids[TABLE_STYLE]
        self._margin = round(fit.margin_pt * TWIPS_PER_POINT)
        self._widths = [int(width * TWIPS_PER_POINT) for width in fit.widths_pt]
        size = page.styles.sizes_pt[f"Table Text{suffix}"]
        self._room_em = [(width - 2 * fit.margin_pt) / size for width in fit.widths_pt]
        self._formats = [
            _paragraph_format(alignment, (room - alignment.widest_em) * size)
            for alignment, room in zip(alignments, self._room_em, strict=True)
        ]
        fonts = [
            plain_font(page.styles.xml, self._ids[role], self._table_style) for role in ("Text", "Total")
        ]
        self._has_plain_fonts = fonts == [(size, False), (size, True)]
        self._late = page.late
        self._openings = [
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>'
            for width in self._widths
        ]
        self._row_openings: dict[tuple[str, str, bool], list[str]] = {}

    def xml(
        self, headings: list[MeasuredCell], lines: list[tuple[Line, list[MeasuredCell]]], table: Table
    ) -> str:
        margins = "".join(f'<w:{side} w:w="{self._margin}" w:type="dxa"/>' for side in ("left", "right"))
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in self._widths)
        head = "".join(
            f"{opening}{paragraph(self._ids['Head'], cell.xml, KEEP_NEXT)}</w:tc>"
            for opening, cell in zip(self._openings, headings, strict=True)
        )
        heights = [self._text_lines(line, cells) for line, cells in lines]
        height = max(len(lines), sum(heights))
        keeps = [*_kept_with_next(lines, height, table.whole), KEEP_NEXT * bool(table.note)]
        self._late.start_block()
        rows = "".join(
            self._row(line, cells, keep, text_lines > 1)
            for (line, cells), keep, text_lines in zip(lines, keeps, heights, strict=False)
        )
        return (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="{self._table_style}"/>'
            f'<w:tblW w:w="{sum(self._widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
            f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{grid}</w:tblGrid>"
            f"<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{head}</w:tr>{rows}</w:tbl>"
        )

    def _text_lines(self, line: Line, cells: list[MeasuredCell]) -> int:
        """Estimate how many lines of text a row takes."""
        if line.style in _SPANNING:
            return 1
        return ceil(max([cell.extent.line / room for cell, room in zip(cells, self._room_em, strict=True)]))

    def _cell_openings(self, style: str, kept: str, is_tall: bool) -> list[str]:
        """Return the XML that comes before the text in each cell of a row."""
        if (style, kept, is_tall) not in self._row_openings:
            # A row of one line needs no centring, and takes its widths from the grid.
            self._row_openings[style, kept, is_tall] = [
                (opening if is_tall else "<w:tc>") + paragraph(style, "", kept + form).removesuffix("</w:p>")
                for opening, form in zip(self._openings, self._formats, strict=True)
            ]
        return self._row_openings[style, kept, is_tall]

    def _row(self, line: Line, cells: list[MeasuredCell], kept: str, is_tall: bool) -> str:
        if line.style == "group":
            heading = paragraph(self._ids["Total"], cells[0].xml, kept + _JUSTIFICATION["centre"])
            content = _spanning_cell(heading, self._widths)
        elif line.style == "result":
            split = max(1, len(self._widths) - _RESULT_COLUMNS)
            name = paragraph(self._ids["Text"], cells[0].xml, kept)
            value = paragraph(self._ids["Text"], cells[1].xml, kept + _JUSTIFICATION["centre"])
            content = _spanning_cell(name, self._widths[:split]) + _spanning_cell(value, self._widths[split:])
        else:
            style = self._ids["Total" if line.style == "total" else "Text"]
            openings = self._cell_openings(style, kept, is_tall)
            written = [opening + cell.xml for opening, cell in zip(openings, cells, strict=True)]
            content = _CELL_END.join(written)
            # The layout may edit each cell of a row that is kept only optionally.
            if self._has_plain_fonts and kept != OPTIONAL_KEEP_NEXT:
                cut = len(_CELL_END.join(written[: self._cells_to_measure(cells)]) or openings[0])
                content = content[:cut] + self._late.mark(content[cut:])
            content += _CELL_END
        return f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{content}</w:tr>"

    def _cells_to_measure(self, cells: list[MeasuredCell]) -> int:
        """Count the cells up to the last that may take several lines. The rest add no height to their row."""
        for index in reversed(range(len(cells))):
            if cells[index].extent.line > _SURE_SHARE * self._room_em[index] or "<w:br/>" in cells[index].xml:
                return index + 1
        return 0


def _kept_with_next(lines: list[tuple[Line, list[MeasuredCell]]], height: int, whole: bool) -> Iterator[str]:
    """Yield, for each row but the last, the property that keeps it on the page of the next, if any."""
    short = height <= _SHORT_TABLE_LINES
    optional = OPTIONAL_KEEP_NEXT if whole and height <= _PAGE_LINES else ""
    unnamed = 0
    for index, ((line, _), (following, cells)) in enumerate(pairwise(lines)):
        # A row that starts with an empty cell takes its name from the row above.
        unnamed = 0 if cells[0].xml else unnamed + 1
        near_an_end = index < _LEAST_ROWS - 1 or index >= len(lines) - _LEAST_ROWS
        tied = line.style == "group" or following.style == "total" or 0 < unnamed <= _LEAST_ROWS
        yield KEEP_NEXT if short or near_an_end or tied else optional


def _spanning_cell(content: str, widths: Sequence[int]) -> str:
    span = f'<w:tcW w:w="{sum(widths)}" w:type="dxa"/><w:gridSpan w:val="{len(widths)}"/>'
    return f"<w:tc><w:tcPr>{span}</w:tcPr>{content}</w:tc>"


def _paragraph_format(alignment: _Alignment, spare_pt: float) -> str:
    """Return a cell's paragraph properties. Numbers are right-aligned, and indented to the middle."""
    indent = int((spare_pt / 2 - 1) * TWIPS_PER_POINT) if alignment.align == "right" else 0
    return (f'<w:ind w:right="{indent}"/>' if indent > 0 else "") + _JUSTIFICATION[alignment.align]
