"""Measuring a document: its paragraphs and table rows become blocks of known height.

The module goes from the whole to the parts: the body, tables, paragraphs, words and equations.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from reportgen.report.drawings import EMU_PER_PT
from reportgen.report.markup import OPTIONAL_KEEP_NEXT, field, run, visible_text
from reportgen.report.metrics import text_width
from reportgen.report.pagination.planning import LOOSE, TIGHT, Block, Bound, Heights, Role, stacked_height
from reportgen.report.pagination.styles import (
    Font,
    ParagraphFonts,
    ParagraphFormat,
    Properties,
    Styles,
    elements,
    first_element,
    graphic_span,
    integer,
    is_on,
    paragraph_format,
    points,
    properties,
    run_font,
    with_zeros,
    without_elements,
)
from reportgen.text import LANGUAGES, NO_BREAK_SPACE, Text

_A4_PT = (595.3, 841.9)
_MARGIN_PT = 56.7
# The header and footer parts are not read. Each counts as one line, and widens a narrow margin.
_HEADER_LINE_PT = 16.1


class Place(Struct, frozen=True):
    """Where a block begins in the document, and the span of the paragraph or table that it is part of."""

    offset: int
    span: tuple[int, int]
    continuation: tuple[str, str] | None = None
    """If the table may be split before this row: the XML of the next part's caption and header."""


class Chapter(Struct):
    """The blocks between two forced page breaks."""

    page_height: float
    first_page: int | None
    """Set where a section restarts the numbering."""
    blocks: list[Block]
    places: list[Place]


def chapters_of(xml: str, styles: Styles) -> list[Chapter]:
    """Measure a whole document."""
    chapters: list[Chapter] = []
    zeroed = with_zeros(xml)
    starts_page = True
    for section, children in _sections(xml):
        width, height = _text_area(section)
        first_page = integer(section, "pgNumType.start", 1) if "pgNumType.start" in section else None
        starts_page = starts_page or section.get("type") != "continuous"
        for place, block in _section_blocks(xml, zeroed, children, styles, width):
            if starts_page or block.break_before:
                chapter = Chapter(height, first_page, blocks=[], places=[])
                chapters.append(chapter)
            chapter.blocks.append(block)
            chapter.places.append(place)
            starts_page, first_page = block.break_after, None
    return chapters


def _sections(xml: str) -> Iterator[tuple[Properties, list[tuple[str, int, int]]]]:
    """Each section's settings, which are written at its end, and its paragraphs and tables."""
    settings = list(elements(xml, "sectPr"))[::-1]
    children = []
    for child in elements(xml, "p|tbl"):
        children.append(child)
        if settings and settings[-1][1] < child[2]:
            _, start, end = settings.pop()
            yield properties(xml[start:end]), children
            children = []
    yield properties(xml[settings[-1][1] : settings[-1][2]] if settings else ""), children


def _text_area(section: Properties) -> tuple[float, float]:
    """The width and height between the margins, in points."""
    left, right, top, bottom = (
        abs(points(section, f"pgMar.{side}", _MARGIN_PT)) for side in ("left", "right", "top", "bottom")
    )
    if "headerReference" in section:
        top = max(top, points(section, "pgMar.header") + _HEADER_LINE_PT)
    if "footerReference" in section:
        bottom = max(bottom, points(section, "pgMar.footer") + _HEADER_LINE_PT)
    width = points(section, "pgSz.w", _A4_PT[0]) - left - right - points(section, "pgMar.gutter")
    return width, points(section, "pgSz.h", _A4_PT[1]) - top - bottom


def _section_blocks(
    xml: str, zeroed: str, children: list[tuple[str, int, int]], styles: Styles, width: float
) -> Iterator[tuple[Place, Block]]:
    """The blocks of a section. `zeroed` is measured, and a continued table repeats text from `xml`."""
    previous = (0, 0)
    for name, start, end in children:
        span, own = (start, end), zeroed[start:end]
        if name == "p":
            placed = [(Place(start, span), block) for block in _paragraph_blocks(styles, own, width)]
        else:
            caption = _continued_caption(xml[previous[0] : previous[1]])
            placed = _placed_rows(xml, own, span, caption, styles, width)
        # Whatever lies between two paragraphs may be the edge of a content control.
        if start != previous[1] or any(block.break_before for _, block in placed):
            placed = [(place, replace(block, role="boundary")) for place, block in placed]
        yield from placed
        previous = span if placed else (0, 0)


def _placed_rows(
    xml: str, table: str, span: tuple[int, int], caption: str, styles: Styles, width: float
) -> list[tuple[Place, Block]]:
    above = _paragraph_blocks(styles, caption, width) if caption else ()
    caption_height = sum(sum(block.lines[LOOSE]) + block.after for block in above)
    header_end, rows = _table_rows(styles, table, width, caption_height)
    continuation = (caption, xml[span[0] : span[0] + header_end]) if caption else None
    return [
        (Place(span[0] + offset, span, continuation if offset > header_end else None), row)
        for offset, row in rows
    ]


# --- Tables ---


# The words above each later part of a table that crosses a page (GOST 7.32-2017, 6.6.3).
CONTINUED = Text("Продолжение таблицы", "Continuation of Table")
_SEQUENCES = {"Таблица": CONTINUED.ru, "Table": CONTINUED.en}
# Our bookmarks have six digits. Word's own have nine.
_CAPTION = re.compile(
    r"(?P<opening><w:p><w:pPr><w:pStyle [^>]*>)</w:pPr>.*?"
    r'<w:bookmarkStart [^>]*w:name="(?P<bookmark>_Ref\d{6})"/>'
    rf"(?P<number>.*? SEQ (?P<sequence>{'|'.join(_SEQUENCES)}) .*?)<w:bookmarkEnd "
)


@lru_cache(maxsize=1024)
def _continued_caption(caption_xml: str) -> str:
    """The caption for a table's later parts. Empty for a table that is drawn in a template."""
    if found := _CAPTION.match(caption_xml):
        words = run(_SEQUENCES[found["sequence"]] + NO_BREAK_SPACE)
        number = field(f"REF {found['bookmark']} \\h", visible_text(found["number"]))
        return f"{found['opening']}</w:pPr>{words}{number}</w:p>"
    # The later columns of a wide table have such a caption already.
    openings = tuple(CONTINUED.plain(language) + NO_BREAK_SPACE for language in LANGUAGES)
    return caption_xml if visible_text(caption_xml).startswith(openings) else ""


_GRID_COLUMN = re.compile(r"<w:gridCol [^>]*>")
_SIDE_MARGIN_PT = 5.4
_NO_HEADER = (0.0, 0.0)


class _TableFormat(Struct, frozen=True, eq=False):
    styles: Styles
    style: str
    columns: tuple[float, ...]
    side_margins: float
    vertical_margins: float
    border: float


# Many of a report's tables, and of its numbered formulas, are the same throughout a batch.
@lru_cache(maxsize=128)
def _table_rows(
    styles: Styles, xml: str, width: float, caption_height: float = 0.0
) -> tuple[int, list[tuple[int, Block]]]:
    """Where the header rows end in `xml`, and each row with its offset."""
    spans = list(elements(xml, "tr"))
    header_end = spans[0][1] if spans else 0
    table = _table_format(styles, xml[:header_end], width)
    header = (caption_height, caption_height)
    in_header = True
    rows = []
    for _, start, end in spans:
        row, is_header = _row_block(table, xml[start:end], _NO_HEADER if start == header_end else header)
        in_header = in_header and is_header
        if in_header:
            header = (header[TIGHT] + row.lines[TIGHT][0], header[LOOSE] + row.lines[LOOSE][0])
            header_end, row = end, replace(row, keep_next=True)
        rows.append((start, row))
    return header_end, rows


@lru_cache(maxsize=256)
def _table_format(styles: Styles, head_xml: str, width: float) -> _TableFormat:
    style = properties(head_xml).get("tblStyle", "")
    margins: Properties = {}
    borders: Properties = {}
    for layer in (*styles.with_bases(style, "table"), head_xml):
        margins |= properties(first_element(layer, "tblCellMar"))
        borders |= properties(first_element(layer, "tblBorders"))
    columns = tuple(points(properties(column), "gridCol.w") for column in _GRID_COLUMN.findall(head_xml))
    sides = (
        points(margins, old, points(margins, new, _SIDE_MARGIN_PT))
        for old, new in (("left.w", "start.w"), ("right.w", "end.w"))
    )
    return _TableFormat(
        styles,
        style,
        columns if sum(columns) else (width / max(1, len(columns)),) * len(columns),
        side_margins=sum(sides),
        vertical_margins=points(margins, "top.w") + points(margins, "bottom.w"),
        border=integer(borders, "insideH.sz", 0) / 8,
    )


@lru_cache(maxsize=4096)
def _row_block(table: _TableFormat, xml: str, header: Heights) -> tuple[Block, bool]:
    """The row as a block that is never split, and whether it is marked as a header."""
    head, cells = _split_row(xml)
    own = properties(first_element(head, "trPr"))
    column = integer(own, "gridBefore", 0)
    tight = loose = 0.0
    first_block = None
    for cell in cells:
        own_xml, _, content = cell.partition("</w:tcPr>") if cell.startswith("<w:tcPr>") else ("", "", cell)
        span, width = _cell_width(table, own_xml, column)
        least, greatest, block = _cell_heights(table.styles, table.style, content, width)
        column += span
        first_block = first_block or block
        tight, loose = max(tight, least), max(loose, greatest)
    stated = points(own, "trHeight")
    exact = own.get("trHeight.hRule") == "exact"
    tight, loose = (
        stated if exact else max(stated, height) + table.vertical_margins + table.border
        for height in (tight, loose)
    )
    row = Block(
        lines=((tight,), (loose,)),
        keep_next=first_block is not None and first_block.keep_next,
        break_before=first_block is not None and first_block.break_before,
        is_editable=first_block is not None and not exact,
        is_row=True,
        is_keep_optional=OPTIONAL_KEEP_NEXT in xml,
        header=header,
        is_equation=first_block is not None and first_block.is_equation,
    )
    return row, is_on(own, "tblHeader")


def _split_row(row_xml: str) -> tuple[str, list[str]]:
    """The XML before the row's first cell, and the XML of each cell."""
    head, *cells = row_xml.split("<w:tc>")
    if "<w:tbl>" in row_xml:
        cells = [row_xml[start + len("<w:tc>") : end] for _, start, end in elements(row_xml, "tc")]
    return head, cells


@lru_cache(maxsize=4096)
def _cell_width(table: _TableFormat, own_xml: str, column: int) -> tuple[int, float]:
    """The number of columns that a cell spans, and the width of its text."""
    own = properties(own_xml)
    span = integer(own, "gridSpan", 1)
    return span, (sum(table.columns[column : column + span]) or points(own, "tcW.w")) - table.side_margins


@lru_cache(maxsize=8192)
def _cell_heights(styles: Styles, style: str, xml: str, width: float) -> tuple[float, float, Block | None]:
    """A cell's tight and loose heights, and its first block."""
    blocks: list[Block] = []
    for name, start, end in elements(xml, "p|tbl"):
        if name == "p":
            blocks += _paragraph_blocks(styles, xml[start:end], width, style)
        else:
            blocks += [row for _, row in _table_rows(styles, xml[start:end], width)[1]]
    return stacked_height(blocks, TIGHT), stacked_height(blocks, LOOSE), blocks[0] if blocks else None


# --- Paragraphs ---


_FIRST_LETTER = re.compile(r"<w:t(?: [^>]*)?>([^<])")
_DEFAULT_TAB_PT = 35.4
# Word 2013 and later narrow the spaces of a justified line to pull one more word into it.
_SQUEEZED_SPACE = 0.8


def _paragraph_blocks(styles: Styles, xml: str, width: float, table_style: str = "") -> tuple[Block, ...]:
    """A paragraph as one block, or as one for each page if it holds page breaks."""
    if not (graphic := graphic_span(xml, 0, len(xml))):
        return _cached_paragraph_blocks(styles, xml, width, table_style)
    blocks = _cached_paragraph_blocks(styles, xml[: graphic[0]] + xml[graphic[1] :], width, table_style)
    is_only_a_chart = xml.count("<wp:extent ") == 1 and "<c:chart " in xml and not visible_text(xml)
    return tuple(
        replace(block, is_chart=is_only_a_chart and len(block.lines[LOOSE]) == 1) for block in blocks
    )


@lru_cache(maxsize=4096)
def _cached_paragraph_blocks(styles: Styles, xml: str, width: float, table_style: str) -> tuple[Block, ...]:
    opened = xml.index(">") + 1
    own = first_element(xml, "pPr") if xml.startswith("<w:pPr", opened) else ""
    paragraph = paragraph_format(styles, own, table_style)
    if paragraph.floating:
        return ()
    content = xml[opened + len(own) :]
    role = "boundary" if "<w:sectPr" in own else _role(paragraph, content)
    pages = _words_by_page(styles, paragraph.fonts, content)
    if len(pages) == 1:
        return (_paragraph_block(paragraph, pages[0], width, role, "<m:oMathPara" in content),)
    last = len(pages) - 1
    return tuple(
        replace(
            _paragraph_block(paragraph, words, width, "boundary"),
            is_editable=not index,
            break_after=index < last,
        )
        for index, words in enumerate(pages)
        if words or index < last
    )


def _role(paragraph: ParagraphFormat, xml: str) -> Role:
    if paragraph.is_heading:
        return "boundary"
    if paragraph.keep_next and "<wp:inline" in xml:
        return "figure"
    if paragraph.keep_next and " SEQ " in xml:
        return "table"
    letter = _FIRST_LETTER.search(xml)
    is_indented = paragraph.first_line > 0 and not paragraph.fonts.numbered
    return "prose" if is_indented and letter and letter[1].isupper() else ""


def _paragraph_block(
    paragraph: ParagraphFormat, words: list[_Word], width: float, role: Role, is_equation: bool = False
) -> Block:
    tight = tuple(_line_heights(paragraph, words, width, TIGHT))
    loose = tuple(_line_heights(paragraph, words, width, LOOSE))
    return Block(
        lines=(tight, loose),
        before=paragraph.before,
        after=paragraph.after,
        keep_next=paragraph.keep_next,
        keep_lines=paragraph.keep_lines,
        least_lines=2 if paragraph.widow_control else 1,
        break_before=paragraph.break_before,
        last_leading=max(0.0, _leading(paragraph, TIGHT)) if paragraph.line_rule == "auto" else 0.0,
        role=role,
        is_equation=is_equation and len(loose) == 1 and paragraph.line_rule != "exact",
        spacing_group=paragraph.style if paragraph.contextual_spacing else None,
    )


def _line_heights(
    paragraph: ParagraphFormat, words: list[_Word], width: float, bound: Bound
) -> Iterator[float]:
    """Break the words into lines, and give the height of each. `x` is the distance from the left margin."""
    right = max(width - paragraph.right, paragraph.left + _DEFAULT_TAB_PT / 4)
    squeeze = _SQUEEZED_SPACE if paragraph.justified and bound == TIGHT else 1.0
    space_scale = squeeze * paragraph.fonts.mark.stretch[bound]
    line_start = word_start = x = paragraph.left + paragraph.first_line
    height = 0.0
    for widths, space, heights, ends_word, mark in words:
        x += widths[bound]
        while x > right and widths[bound] and (mark != _OBJECT or word_start > line_start):
            yield _with_line_spacing(paragraph, height or heights[bound], bound)
            # The word moves down whole, unless it is longer than a line.
            x = paragraph.left + x - (word_start if word_start > line_start else right)
            line_start = word_start = paragraph.left
            height = 0.0
        if heights[bound] > height:
            height = heights[bound]
        if mark == _LINE_BREAK:
            yield _with_line_spacing(paragraph, height, bound)
            line_start = x = paragraph.left
            height = 0.0
        x = _after_tab(paragraph, x) if mark == _TAB else x + space * space_scale
        if ends_word:
            word_start = x
    yield _with_line_spacing(paragraph, height or paragraph.fonts.mark.line_heights[bound], bound)


def _after_tab(paragraph: ParagraphFormat, x: float) -> float:
    """The position after a tab that starts at `x`."""
    for position, kind in sorted((*paragraph.tab_stops, (paragraph.left, "left"))):
        if position > x:
            # What follows a centre or right stop may grow leftwards, and so takes only its own width.
            return position if kind in ("left", "start", "num") else x
    return (x // _DEFAULT_TAB_PT + 1) * _DEFAULT_TAB_PT


def _with_line_spacing(paragraph: ParagraphFormat, height: float, bound: Bound) -> float:
    if paragraph.line_rule == "exact":
        return paragraph.line
    if paragraph.line_rule == "atLeast":
        return max(paragraph.line, height)
    return height + _leading(paragraph, bound)


def _leading(paragraph: ParagraphFormat, bound: Bound) -> float:
    """The height that a multiple line spacing adds to a line. Single spacing is written as 12 pt."""
    return (paragraph.line / 12 - 1) * paragraph.fonts.mark.line_heights[bound]


# --- Words ---


_PIECE = re.compile(
    r"<w:r(?: [^>]*)?>(?P<font><w:rPr>.*?</w:rPr>)?"
    r"|<w:t(?: [^>]*)?>(?P<text>[^<]+)"
    r"|<w:(?P<mark>tab|br|cr)(?:/| (?P<kind>[^>]*))>"
    r'|<wp:inline.*?<wp:extent cx="(?P<width>\d+)" cy="(?P<height>\d+)"'
    r"|(?P<equation><m:oMath[ >](?:[^<]++|<(?!/m:oMath>))*+)",
    re.DOTALL,
)
# A line may end after spaces, and after a dash or a hyphen that follows a letter.
_WORD = re.compile(r"(.*?(?:(?<=[^\W\d])[-–—](?=[^\W\d])|(?= )|$))( *)", re.DOTALL)
# The numbering part is not read: these are the shortest and longest marks of a list item or heading.
_NUMBERS = ("–", "0.00")
# The values of `_Word.mark`. An object is a picture or an equation.
_TAB, _LINE_BREAK, _PAGE_BREAK, _OBJECT = "tab", "br", "page", "object"


class _Word(NamedTuple):
    """A piece that no line break can divide, such as a word or a picture, and the space after it."""

    widths: tuple[float, float]
    space: float
    heights: Heights
    ends_word: bool = True
    mark: str = ""


@lru_cache(maxsize=4096)
def _words_by_page(styles: Styles, fonts: ParagraphFonts, content: str) -> list[list[_Word]]:
    """A paragraph's words, divided into lists at its page breaks."""
    pages: list[list[_Word]] = [[]]
    for word in _words(styles, fonts, without_elements(content, "txbxContent")):
        if word.mark == _PAGE_BREAK:
            pages.append([])
        else:
            pages[-1].append(word)
    return pages


def _words(styles: Styles, fonts: ParagraphFonts, content: str) -> Iterator[_Word]:
    font = fonts.mark
    if fonts.numbered:
        least, greatest = map(font.width, _NUMBERS)
        yield _Word((least, greatest), font.width(" "), font.line_heights)
    for piece in _PIECE.finditer(content):
        if piece["text"]:
            yield from _text_words(piece["text"], font)
        elif piece["mark"]:
            mark = _TAB if piece["mark"] == "tab" else _LINE_BREAK
            if '"page"' in (piece["kind"] or ""):
                mark = _PAGE_BREAK
            yield _Word((0, 0), 0, font.line_heights, mark=mark)
        elif piece["width"]:
            width, height = int(piece["width"]) / EMU_PER_PT, int(piece["height"]) / EMU_PER_PT
            # A picture stands on the baseline, and Word adds the font's descent below it.
            yield _Word((width, width), 0, (height, height + font.size / 4), mark=_OBJECT)
        elif equation := piece["equation"]:
            width = 0.0 if "<m:oMathPara" in content else _equation_width(equation, fonts.mark.size)
            tight, loose = map(max, _equation_heights(equation, fonts.mark.size), fonts.mark.line_heights)
            yield _Word((width * 0.7, width), 0, (tight, loose), mark=_OBJECT)
        else:
            font = run_font(styles, fonts, piece["font"] or "")


@lru_cache(maxsize=8192)
def _text_words(text: str, font: Font) -> list[_Word]:
    least, greatest = font.stretch
    space = font.width(" ")
    words = []
    for letters, spaces in _WORD.findall(html.unescape(text)):
        if letters or spaces:
            width = font.width(letters)
            ends_word = bool(spaces) or letters[-1] in "-–—"
            words.append(
                _Word((width * least, width * greatest), space * len(spaces), font.line_heights, ends_word)
            )
    return words


# --- Equations ---


_EQUATION_TAG = re.compile(r"<(/?)m:(f|num|den|rad|d|nary|sub|sup|m|eqArr|mr)>")
_EQUATION_TEXT = re.compile(r"<m:t(?: [^>]*)?>([^<]*)")
# LibreOffice 7 sets equations in 12 pt, whatever the size of the text.
_LIBREOFFICE_EQUATION_PT = 12.0
# Ems: one line, and what each construction adds to the height of its contents. The tight figures are
# measured in LibreOffice. The loose ones allow for Word, whose Cambria Math is taller.
_TIGHT_EMS = {"line": 1.1, "sub": 0.1, "sup": 0.1, "f": 0.1, "rad": 0.05, "d": 0.05, "nary": 0.5}
_LOOSE_EMS = {"line": 1.2, "sub": 0.08, "sup": 0.1, "f": 0.0, "rad": 0.25, "d": 0.15, "nary": 2.0}
_STACKED_PARTS = ("f", "m", "eqArr")
_EQUATION_WIDENING = 1.2


def _equation_heights(xml: str, size_pt: float) -> Heights:
    tight, loose = _heights_in_ems(tuple(_EQUATION_TAG.findall(xml)))
    return tight * min(size_pt, _LIBREOFFICE_EQUATION_PT), loose * max(size_pt, _LIBREOFFICE_EQUATION_PT)


def _equation_width(xml: str, size_pt: float) -> float:
    """A rough width. It is needed only for an equation inside a line of text."""
    return text_width("".join(_EQUATION_TEXT.findall(xml)), size_pt) * _EQUATION_WIDENING


@lru_cache(maxsize=1024)
def _heights_in_ems(structure: tuple[tuple[str, str], ...]) -> Heights:
    return _height_in_ems(structure, _TIGHT_EMS), _height_in_ems(structure, _LOOSE_EMS)


def _height_in_ems(structure: tuple[tuple[str, str], ...], ems: dict[str, float]) -> float:
    # For each open element, the heights of its parts.
    open_parts: list[list[float]] = [[]]
    for closing, name in structure:
        if not closing:
            open_parts.append([])
        elif len(open_parts) > 1:
            parts = open_parts.pop() or [ems["line"]]
            open_parts[-1].append((sum(parts) if name in _STACKED_PARTS else max(parts)) + ems.get(name, 0.0))
    return max(open_parts[0], default=ems["line"])
