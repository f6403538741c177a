"""Writing a worksheet's XML: its text, numbers, cells and print settings.

The XML is written as text, because openpyxl is ten times slower and cannot store a formula's value.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from itertools import accumulate
from typing import NamedTuple

from isal import isal_zlib

from reportgen.text import Language, Span, Words, spans_of
from reportgen.workbook.lettering import FONT, POINTS_PER_WIDTH, Extent, extent
from reportgen.workbook.matching import DASHES
from reportgen.workbook.references import column_letters
from reportgen.workbook.results import looks
from reportgen.workbook.results.looks import Align, CellFormat, Look

# --- Text, numbers and addresses ---


Position = tuple[int, int]
"""A cell's row, counted from 1, and its column, counted from 0."""

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
LONGEST_CELL_TEXT = 32767
_LONGEST_LITERAL = 255
_LINE_BREAK = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")
_UNWRITABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
# Excel would read `_x0041_` as the letter A.
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def writable(text: str) -> str:
    """The text with one kind of line break, and without the characters that XML forbids."""
    return _UNWRITABLE.sub("", _LINE_BREAK.sub("\n", text))


@lru_cache(maxsize=1024)
def xml_text(text: str) -> str:
    return escape(_LOOKS_ESCAPED.sub("_x005F_", writable(text)), quote=False)


def clipped(text: str, length: int) -> str:
    """The first `length` characters, counted as in Excel, where an emoji is two."""
    return text.encode("utf-16-le", "ignore")[: 2 * length].decode("utf-16-le", "ignore")


@lru_cache(maxsize=64)
def string_literal(text: str) -> str:
    return '"' + clipped(writable(text), _LONGEST_LITERAL).replace('"', '""') + '"'


def number_literal(value: float) -> str:
    return repr(float(value) + 0.0).removesuffix(".0").upper()


@lru_cache(maxsize=8192)
def address(row: int, column: int) -> str:
    """Such as `B3`. In this package rows count from 1, and columns from 0."""
    return f"{column_letters(column)}{row}"


def absolute(row: int, column: int) -> str:
    """Such as `$B$3`."""
    return f"${column_letters(column)}${row}"


# --- Words in a cell ---


@dataclass(frozen=True)
class Label(Extent):
    """The words of a cell: its content, and the room that they take."""

    content: str
    is_dash: bool
    """Whether the text is only a dash, which stands for a missing number."""


@lru_cache(maxsize=4096)
def label(words: Words, language: Language, look: Look) -> Label:
    return label_of_spans(tuple(spans_of(words, language)), look)


@lru_cache(maxsize=1024)
def label_of_spans(spans: tuple[Span, ...], look: Look) -> Label:
    text = writable("".join(span.text for span in spans))
    fitting = clipped(text, LONGEST_CELL_TEXT)
    if fitting != text or all(span.role == "plain" for span in spans):
        xml = _text_element(fitting)
    else:
        xml = "".join(_run(span, look) for span in spans if span.text)
    paragraphs = extent(fitting, look.size, look.bold).paragraphs
    return Label(paragraphs, look.size, _inline_string(xml), not text.strip(DASHES))


def _text_element(text: str) -> str:
    return f'<t xml:space="preserve">{xml_text(text)}</t>'


def _run(span: Span, look: Look) -> str:
    position = span.role if span.role in ("subscript", "superscript") else ""
    properties = look.font_properties(span.role == "symbol", position)
    return f'<r><rPr>{properties}<rFont val="{FONT}"/></rPr>{_text_element(span.text)}</r>'


# --- The sheet ---


ROW_HEIGHT = 15.0
# Written before a style's number, which is later replaced by its index in the workbook. XML has no NUL.
STYLE_MARKER = "\0"
_TAB_COLOUR = "70AD47"


class SheetXml(NamedTuple):
    """A worksheet that can go into any workbook: its cells point to `styles`, not to a workbook's styles."""

    template: bytes
    """The compressed XML, with a `style_placeholder` for each index into `styles`."""
    styles: tuple[CellFormat | str, ...]
    """Cell formats, and the XML of conditional ones."""
    print_area: str
    print_titles: str = ""
    links: tuple[str, ...] = ()
    """The targets of the relationships `link0`, `link1`…"""


def style_placeholder(number: int) -> str:
    """A field of a `%` format, with `STYLE_MARKER` in place of the sign."""
    return f"{STYLE_MARKER}({number})s"


def compressed(xml: bytes) -> bytes:
    """The sheets are kept compressed, because all those of a batch stay in memory until its end."""
    return isal_zlib.compress(xml)


# A cell's content is its XML after the address and the style.


def text_content(text: str) -> str:
    return _inline_string(_text_element(clipped(text, LONGEST_CELL_TEXT)))


def _inline_string(xml: str) -> str:
    return f' t="inlineStr"><is>{xml}</is></c>'


def number_content(value: float, formula: str = "") -> str:
    if formula:
        return f"><f>{escape(formula, quote=False)}</f><v>{number_literal(value)}</v></c>"
    return f"><v>{number_literal(value)}</v></c>"


def text_formula_content(text: str, formula: str) -> str:
    return f' t="str"><f>{xml_text(formula)}</f><v>{xml_text(text)}</v></c>'


NO_CONTENT = "/>"
NOT_AVAILABLE_CONTENT = ' t="e"><v>#N/A</v></c>'


class SheetWriter:
    """Builds one sheet. Put each row's cells from left to right. A column of width 0 is hidden."""

    def __init__(self, widths: Sequence[float]) -> None:
        self.widths = widths
        self._edges = [0.0, *accumulate(widths)]
        self._rows: defaultdict[int, list[str]] = defaultdict(list)
        self._heights: dict[int, float] = {}
        self._styles: list[CellFormat | str] = []
        self._style_markers: dict[tuple[Look, Align, str], str] = {}
        self._merged: list[str] = []
        self._verdicts: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        self._hyperlinks: list[str] = []
        self._links: list[str] = []

    def style(self, look: Look, align: Align = "left", number_format: str = "General") -> str:
        """The style to pass to `put` or `put_label`."""
        key = (look, align, number_format)
        if (style := self._style_markers.get(key)) is None:
            style = self._style_markers[key] = self._add_style(look.cell_format(align, number_format))
        return style

    def put(self, row: int, column: int, style: str, content: str, span: int = 1) -> None:
        """Put content in a cell that is merged over `span` columns."""
        first = address(row, column)
        if span > 1:
            # Excel draws a merged cell's border from the cells that it covers. They need no address.
            content += f'<c s="{style}"/>' * (span - 1)
            self._merged.append(f'<mergeCell ref="{first}:{address(row, column + span - 1)}"/>')
        self._rows[row].append(f'<c r="{first}" s="{style}"{content}')

    def put_label(self, row: int, column: int, style: str, label: Label, span: int = 1) -> None:
        """Put words in a cell, and make the row tall enough for them."""
        self.put(row, column, style, label.content, span)
        height = label.height(self._edges[column + span] - self._edges[column])
        if height > self._heights.get(row, ROW_HEIGHT):
            self._heights[row] = height

    def colour_verdict(self, cell: str, passed: str, failed: str) -> None:
        """Make the cell green while it shows `passed`, and red while it shows `failed`."""
        self._verdicts[passed, failed].append(cell)

    def link_to_place(self, row: int, column: int, place: str) -> None:
        self._hyperlinks.append(f'<hyperlink ref="{address(row, column)}" location="{escape(place)}"/>')

    def link_to_file(self, row: int, column: int, target: str) -> None:
        self._hyperlinks.append(f'<hyperlink ref="{address(row, column)}" r:id="link{len(self._links)}"/>')
        self._links.append(target)

    def finish(
        self, last_row: int, columns: int, *, header_row: int = 0, tables: Sequence[range] = ()
    ) -> SheetXml:
        """The finished sheet, which prints up to `last_row` and is `columns` wide.

        The header row stays in view. Each range of rows in `tables` is kept on one page if it fits.
        """
        extent = f"A1:{address(max(self._rows), len(self.widths) - 1)}"
        parts = [
            f'{DECLARATION}<worksheet xmlns="{MAIN}" xmlns:r="{RELATIONSHIPS}">',
            f'<sheetPr><tabColor rgb="FF{_TAB_COLOUR}"/><pageSetUpPr fitToPage="1"/></sheetPr>',
            f'<dimension ref="{extent}"/>',
            _sheet_views(header_row),
            f'<sheetFormatPr defaultRowHeight="{ROW_HEIGHT:g}" customHeight="1"/>',
            _parent_element(
                "cols", [_column_element(number, width) for number, width in enumerate(self.widths, 1)]
            ),
            _parent_element("sheetData", [self._row(row) for row in sorted(self._rows)]),
            _parent_element("mergeCells", self._merged),
            *self._conditional_formats(),
            _parent_element("hyperlinks", self._hyperlinks),
            _print_settings(sum(self.widths[:columns]), tables, self._height),
            f'<ignoredErrors><ignoredError sqref="{extent}" numberStoredAsText="1" twoDigitTextYear="1" ',
            'formula="1" formulaRange="1"/></ignoredErrors></worksheet>',
        ]
        area = f"$A$1:{absolute(last_row, columns - 1)}"
        titles = f"${header_row}:${header_row}" if header_row else ""
        return SheetXml(
            compressed("".join(parts).encode()), tuple(self._styles), area, titles, tuple(self._links)
        )

    def _add_style(self, style: CellFormat | str) -> str:
        self._styles.append(style)
        return style_placeholder(len(self._styles) - 1)

    def _row(self, row: int) -> str:
        height = f' ht="{self._heights[row]:.4g}" customHeight="1"' if row in self._heights else ""
        return f'<row r="{row}"{height}>{"".join(self._rows[row])}</row>'

    def _conditional_formats(self) -> list[str]:
        formats = []
        for index, (words, cells) in enumerate(self._verdicts.items()):
            rules = "".join(
                f'<cfRule type="cellIs" dxfId="{self._add_style(looks.highlight(look))}" operator="equal" '
                f'priority="{2 * index + order}"><formula>{xml_text(string_literal(text))}</formula></cfRule>'
                for order, look, text in zip((1, 2), (looks.GOOD, looks.BAD), words, strict=True)
            )
            formats.append(
                f'<conditionalFormatting sqref="{" ".join(cells)}">{rules}</conditionalFormatting>'
            )
        return formats

    def _height(self, rows: range) -> float:
        return sum(self._heights.get(row, ROW_HEIGHT) for row in rows)


def _parent_element(tag: str, children: Sequence[str]) -> str:
    return f"<{tag}>{''.join(children)}</{tag}>" if children else ""


def _column_element(number: int, width: float) -> str:
    size = f'width="{width:.4g}"' if width else 'width="9" hidden="1"'
    return f'<col min="{number}" max="{number}" {size} customWidth="1"/>'


def _sheet_views(header_row: int) -> str:
    pane = ""
    if header_row:
        corner = f'topLeftCell="{address(header_row + 1, 1)}"'
        pane = f'<pane xSplit="1" ySplit="{header_row}" {corner} activePane="bottomRight" state="frozen"/>'
    return f'<sheetViews><sheetView showGridLines="0" workbookViewId="0">{pane}</sheetView></sheetViews>'


# --- Printing ---


_A4 = 9
_MARGINS = '<pageMargins left="0.7" right="0.4" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>'
# The room within those margins, in points.
_PORTRAIT = (595 - 79, 842 - 94)
_LANDSCAPE = (842 - 79, 595 - 94)
_WIDEST_PORTRAIT = 150
# Programs round column widths and print scales differently.
_SAFE_SHARE_OF_PAGE = 0.96


def _print_settings(width: float, tables: Sequence[range], height_of: Callable[[range], float]) -> str:
    """Print on A4, one page wide. `tables` are the ranges of rows to keep on one page."""
    landscape = width > _WIDEST_PORTRAIT
    return (
        f'{_MARGINS}<pageSetup paperSize="{_A4}" fitToHeight="0" '
        f'orientation="{"landscape" if landscape else "portrait"}"/>'
        "<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P / &amp;N</oddFooter></headerFooter>"
    ) + _page_breaks(tables, height_of, _page_height(width, _LANDSCAPE if landscape else _PORTRAIT))


def _page_breaks(tables: Sequence[range], height_of: Callable[[range], float], page_height: float) -> str:
    breaks, used, next_row = [], 0.0, 1
    for table in tables:
        used += height_of(range(next_row, table.start))
        height = height_of(table)
        # A table longer than a page is split anyway, so it may start on one that is half empty.
        if used + height > page_height and (height <= page_height or used > page_height / 2) and next_row > 1:
            breaks.append(f'<brk id="{table.start - 1}" max="16383" man="1"/>')
            used = 0.0
        used, next_row = (used + height) % page_height, table.stop
    counts = f'count="{len(breaks)}" manualBreakCount="{len(breaks)}"'
    return f"<rowBreaks {counts}>{''.join(breaks)}</rowBreaks>" if breaks else ""


def _page_height(sheet_width: float, page: tuple[int, int]) -> float:
    """In the sheet's own points: a sheet that is shrunk to the page's width gets more rows on it."""
    return _SAFE_SHARE_OF_PAGE * page[1] * max(1.0, sheet_width * POINTS_PER_WIDTH / page[0])
