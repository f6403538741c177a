"""Turns Jinja's output into the finished text.

Headings, tables, figures and formulas are numbered first. Then the references are filled in, and each
placeholder is replaced by its block.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple
from xml.parsers import expat

from msgspec.structs import replace

from reportgen.calc.figures import IMAGE_TYPES, Drawing, Figure, Picture
from reportgen.calc.printing import Printer
from reportgen.calc.quantities import Quantity
from reportgen.report.blocks import FIRST_BOOKMARK, BlockNumber, BlockRequest, LateXml, Page, caption_runs
from reportgen.report.charts import chart_files, chart_run
from reportgen.report.drawings import drawing_run, picture_run
from reportgen.report.equations import Explanation, Step, explanation_of, form_of, step_xml
from reportgen.report.markup import (
    FIELD_END,
    TAB,
    TWIPS_PER_POINT,
    bookmark,
    content_type,
    field,
    field_start,
    keep_with_next,
    paragraph,
    relationship,
    run,
    visible_text,
)
from reportgen.report.styles import TEXT_WIDTH, StyleSheet
from reportgen.report.tables import TABLE, table_xml
from reportgen.report.tags import TagError, TemplateFunctions
from reportgen.report.variables import with_runs
from reportgen.text import NO_BREAK_SPACE, Language, Text, spans_of

_FORMULA = Text("Формула", "Equation")
_BLOCK = re.compile(r"<\?block (?P<block>\d+)\?>")
_NOT_PLACED = Text(
    "функция ref ссылается на «{title}», но в отчёте нет такой таблицы, рисунка или формулы с номером. "
    "Вставьте их или уберите ссылку",
    "ref refers to “{title}”, but the report has no such table, figure or numbered formula. "
    "Place it, or remove the reference",
)
_OUTSIDE_BODY = Text(
    "в колонтитуле или сноске не может быть таблицы, рисунка, формулы или содержания. Перенесите тег в текст",
    "a header, footer or footnote cannot hold a table, figure, equation or contents. "
    "Move the tag to the text",
)


class _PlacedBlock(NamedTuple):
    block: BlockRequest
    page: Page
    detail: BlockNumber | Step | None
    """The number of a table or figure, the step of an equation, or None for the contents."""


class Assembly:
    """Finishes the parts of one report. The body must come first, because it gives the numbers."""

    def __init__(
        self,
        functions: TemplateFunctions,
        figures: Figures,
        styles: StyleSheet,
        printer: Printer,
        language: Language,
        late: LateXml,
    ) -> None:
        self._functions = functions
        self._figures = figures
        self._page = Page(language, styles, printer, TEXT_WIDTH / TWIPS_PER_POINT, late)
        self._last_numbers: dict[tuple[str, str], BlockNumber] = {}
        self._numbers: dict[object, BlockNumber] = {}
        self._placed: list[_PlacedBlock] = []
        self._explained: set[Explanation] = set()
        self._last_formula = ""

    def finish_body(self, xml: str) -> str:
        """Number the headings and blocks, fill in the references, and write the blocks."""
        xml = _without_emptied_paragraphs(xml)
        headings = Headings(xml, self._page.styles, self._page.language)
        sections = Sections(xml)

        def assign_number(found: re.Match[str]) -> str:
            if found["block"] is None:
                self._last_formula = ""
                return headings.add(found)
            page = replace(self._page, width_pt=sections.text_width_pt(found.end()))
            self._place(self._functions.blocks[int(found["block"])], page, headings.appendix)
            return f"<?block {len(self._placed) - 1}?>"

        numbered = re.sub(f"{_BLOCK.pattern}|{headings.pattern.pattern}", assign_number, xml, flags=re.DOTALL)
        text = self._with_runs(numbered)
        pieces, start = [], 0
        for found in _BLOCK.finditer(text):
            before, start = text[start : found.start()], found.end()
            is_step = isinstance(self._placed[int(found["block"])].detail, Step)
            pieces += [_keep_with_formula(before) if is_step else before, self._block_xml(found, headings)]
        return "".join([*pieces, text[start:]])

    def finish_other_part(self, xml: str) -> str:
        """Fill in the references of a header, footer or note. Such a part cannot hold blocks."""
        if _BLOCK.search(xml):
            raise TagError(_OUTSIDE_BODY)
        return self._with_runs(_without_emptied_paragraphs(xml))

    def _with_runs(self, xml: str) -> str:
        """Turn the marks in values into runs. Raises `ExpatError` if the tags have broken the XML."""
        xml = with_runs(xml, self._reference)
        expat.ParserCreate().Parse(xml, True)
        return xml

    def _place(self, block: BlockRequest, page: Page, appendix: str) -> None:
        """Record the next block of the text, and give it its number."""
        detail: BlockNumber | Step | None = None
        if self._functions.short_legends:
            # The sentence before an equation names its result.
            result = [block.item.symbol] if isinstance(block.item, Quantity) else []
            self._explained.update(
                explanation_of(symbol, page.language) for symbol in (*block.named, *result)
            )
        if block.kind in ("table", "figure"):
            detail = self._next_number(TABLE if block.kind == "table" else FIGURE, appendix, block.number)
            self._numbers.setdefault(block.item, detail)
            self._last_formula = ""
        elif block.kind != "contents":
            detail = self._step(block, page, appendix)
        self._placed.append(_PlacedBlock(block, page, detail))

    def _step(self, block: BlockRequest, page: Page, appendix: str) -> Step:
        """Decide what an equation shows. A formula gets its number and legend where it first appears."""
        if block.kind == "worked":
            self._last_formula = ""
            return Step(block.item, (), worked=True)
        worked = block.kind == "equation"
        form = form_of(block.item, page)
        if not form.right_side:
            return Step(block.item, (), worked)
        repeated, self._last_formula = form.identity == self._last_formula, form.identity
        if form.identity in self._numbers:
            return Step(block.item, () if worked and repeated else form.right_side, worked)
        number = self._numbers[form.identity] = self._next_number(_FORMULA, appendix)
        legend = tuple(entry for entry in dict.fromkeys(form.explanations) if entry not in self._explained)
        self._explained.update(legend)
        return Step(block.item, form.right_side, worked, number, legend)

    def _next_number(self, name: Text, appendix: str, stated: str = "") -> BlockNumber:
        """The stated number, or else the one after the last number in the main text or in this appendix."""
        sequence = name.plain(self._page.language)
        last = self._last_numbers.get((sequence, appendix))
        prefix, count = (last.prefix, last.count + 1) if last else (appendix, 1)
        if stated:
            prefix, _, digits = stated.rpartition(".")
            count = int(digits)
        restarts = bool(stated or (appendix and not last))
        number = BlockNumber(sequence, prefix, count, FIRST_BOOKMARK + len(self._placed), restarts)
        self._last_numbers[sequence, appendix] = number
        return number

    def _reference(self, index: int, before: str) -> tuple[str, str, bool]:
        """Return the bookmark and number that a `ref` points to, and whether to add brackets."""
        item = self._functions.references[index]
        is_formula = isinstance(item, Quantity)
        key = form_of(item, self._page).identity if is_formula else item
        if (number := self._numbers.get(key)) is None:
            raise TagError(_NOT_PLACED.fill(title=item.symbol.label if is_formula else item.title))
        return number.bookmark, number.text, is_formula and not visible_text(before).endswith("(")

    def _block_xml(self, found: re.Match[str], headings: Headings) -> str:
        block, page, detail = self._placed[int(found["block"])]
        xml, end = found.string, found.end()
        following = _BLOCK.match(xml, end)
        next_block = self._placed[int(following["block"])].block if following else None
        if detail is None:
            return headings.contents(xml)
        if isinstance(detail, Step):
            written = step_xml(detail, page, _punctuation(detail, next_block, xml, end))
            # A cell or a document cannot end with a table, and two tables in a row would merge.
            bare = written.endswith("</w:tbl>") and xml.startswith(("</", "<w:sectPr", "<w:tbl"), end)
            return written + (paragraph(page.styles.ids["Table Gap"]) if bare else "")
        if block.kind == "figure":
            return self._figures.xml(block.item, detail, page)
        has_own_space = next_block.kind == "table" if next_block else headings.pattern.match(xml, end)
        return table_xml(block.item, detail, page, spaced=not has_own_space)


def _punctuation(step: Step, next_block: BlockRequest | None, xml: str, end: int) -> str:
    """Choose the mark after a formula. Its sentence goes on if a formula or a small letter follows."""
    if next_block is not None:
        return ";" if next_block.kind in ("equation", "worked", "formula") and not step.legend else "."
    return _punctuation_before_text(xml, end)


# --- Headings, appendices and the table of contents ---

_APPENDIX = Text("ПРИЛОЖЕНИЕ", "APPENDIX")
# GOST 7.32-2017 leaves out the letters that look like digits or like each other.
_APPENDIX_LETTERS = Text("АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ", "ABCDEFGHJKLMNPQRSTUVWXYZ")
_NUMBERED_STYLES = ("heading 1", "heading 2", "heading 3")
_STRUCTURAL_STYLE = "Structural Heading"
_APPENDIX_STYLE = "Appendix Heading"
_APPENDIX_SECTION_STYLE = "Appendix Subheading"
_RUN = re.compile(r"<w:r[ >].*?</w:r>", re.DOTALL)
_RUN_TEXT = re.compile(r"<w:t(?: [^>]*)?>[^<]*</w:t>|<w:br/>|<w:tab/>")
_POSITION = re.compile(r"<w:vertAlign [^>]*>")


class Heading(NamedTuple):
    level: int
    number: str
    bookmark: str
    capitals: bool


def _heading_pattern(styles: StyleSheet) -> str:
    """Return a pattern for a heading's paragraph, with the groups `head`, `style` and `content`."""
    names = (*_NUMBERED_STYLES, _STRUCTURAL_STYLE, _APPENDIX_STYLE)
    ids = "|".join(re.escape(styles.ids[name]) for name in names)
    return (
        rf'(?P<head><w:p(?: [^>]*)?><w:pPr><w:pStyle w:val="(?P<style>{ids})"/>.*?</w:pPr>)'
        r"(?P<content>.*?)</w:p>"
    )


class Headings:
    """Numbers a report's headings and appendices in order, and writes the table of contents."""

    def __init__(self, xml: str, styles: StyleSheet, language: Language) -> None:
        self._styles = styles
        self._language = language
        self._names = {key: name for name, key in styles.ids.items()}
        # In a report with no heading of level 1, all other headings move up a level.
        self._promoted = f'<w:pStyle w:val="{styles.ids["heading 1"]}"/>' not in xml
        self._counts = [0, 0, 0]
        self._appendices = 0
        self._headings: list[Heading] = []
        self.appendix = ""
        self.pattern = re.compile(_heading_pattern(styles), re.DOTALL)

    def add(self, found: re.Match[str]) -> str:
        """Record a heading. Return its paragraph with a bookmark, and with a number if Word adds none."""
        name, content = self._names[found["style"]], found["content"]
        level, number = 0, ""
        if name == _APPENDIX_STYLE:
            content = self._open_appendix() + content
        elif name == _STRUCTURAL_STYLE:
            self.appendix = ""
        elif self.appendix:
            level = max(1, _NUMBERED_STYLES.index(name))
            name = _APPENDIX_SECTION_STYLE
            content = run(".".join([self.appendix, *self._count(level)[1:]]) + " ") + content
        else:
            level = max(0, _NUMBERED_STYLES.index(name) - self._promoted)
            name = _NUMBERED_STYLES[level]
            counts = self._count(level)
            number = ".".join(counts) + " " if name in self._styles.numbered else ""
        key = 2 * FIRST_BOOKMARK + len(self._headings)
        self._headings.append(Heading(level, number, f"_Toc{key}", name in self._styles.in_capitals))
        head = found["head"].replace(f'w:val="{found["style"]}"', f'w:val="{self._styles.ids[name]}"', 1)
        return f"{head}{bookmark(key, f'_Toc{key}', content)}</w:p>"

    def contents(self, xml: str) -> str:
        """Write the table of contents for `xml`. The page numbers are filled in later."""
        lines = [self._entry(heading, xml) for heading in self._headings] or [""]
        lines[0] = field_start('TOC \\o "1-3" \\h \\z \\u') + lines[0]
        lines[-1] += FIELD_END
        levels: Sequence[int] = [heading.level for heading in self._headings] or [0]
        ids = self._styles.ids
        return "".join(
            paragraph(ids[f"toc {level + 1}"], line) for level, line in zip(levels, lines, strict=True)
        )

    def _count(self, level: int) -> list[str]:
        """Count one more heading at a level, and return the parts of its number."""
        self._counts[level:] = [self._counts[level] + 1, 0, 0][: 3 - level]
        return [str(count) for count in self._counts[: level + 1]]

    def _open_appendix(self) -> str:
        letters = _APPENDIX_LETTERS.plain(self._language)
        self._appendices += 1
        self.appendix = letters[self._appendices - 1 : self._appendices] or str(self._appendices)
        self._counts = [0, 0, 0]
        return run(f"{_APPENDIX.plain(self._language)}{NO_BREAK_SPACE}{self.appendix}\n")

    def _entry(self, heading: Heading, xml: str) -> str:
        start = xml.index(f'w:name="{heading.bookmark}"')
        pieces = _RUN.findall(xml, start, xml.index("</w:p>", start))
        title = "".join(_plain_run(piece, heading.capitals) for piece in pieces)
        page = field(f"PAGEREF {heading.bookmark} \\h", "0")
        link = f'<w:hyperlink w:anchor="{heading.bookmark}" w:history="1">'
        return f"{link}{run(heading.number)}{title}{TAB}{page}</w:hyperlink>"


def _plain_run(xml: str, capitals: bool) -> str:
    """Copy a heading's run for the contents: on one line, and with only the formatting of symbols."""
    space = '<w:t xml:space="preserve"> </w:t>'
    text = "".join(piece if piece.endswith("</w:t>") else space for piece in _RUN_TEXT.findall(xml))
    face = "<w:i/>" * ("<w:i/>" in xml) + "<w:caps/>" * capitals + "".join(_POSITION.findall(xml))
    return f"<w:r>{f'<w:rPr>{face}</w:rPr>' if face else ''}{text}</w:r>" if text else ""


# --- Figures ---

FIGURE = Text("Рисунок", "Figure")


class Figures:
    """Writes one report's figures, and collects the files that its charts add to the docx.

    `first_number` must be higher than the numbers of the template's own charts.
    """

    def __init__(self, first_number: int) -> None:
        self._next = first_number
        self.printed: list[Figure] = []
        self.parts: dict[str, bytes] = {}
        self.relationships = ""
        self.content_types = ""

    def xml(self, figure: Figure, number: BlockNumber, page: Page) -> str:
        self.printed.append(figure)
        ids = page.styles.ids
        caption = caption_runs(FIGURE, number, spans_of(figure.title, page.language), page)
        return paragraph(ids["Figure"], self._run(figure, page)) + paragraph(ids["Figure Caption"], caption)

    def _run(self, figure: Figure, page: Page) -> str:
        serial = self._next
        self._next += 1
        if isinstance(figure, Drawing):
            xml = drawing_run(figure, page.language, serial)
            start, end = xml.index("<wps:wsp>"), xml.rindex("</wpg:wgp>")
            page.late.start_block()
            return xml[:start] + page.late.mark(xml[start:end]) + xml[end:]
        if isinstance(figure, Picture):
            key, name = f"rIdPicture{serial}", f"media/figure{serial}.{figure.format}"
            self.parts[f"word/{name}"] = figure.data
            self.relationships += relationship(key, "image", name)
            self.content_types += (
                f'<Override PartName="/word/{name}" ContentType="{IMAGE_TYPES[figure.format]}"/>'
            )
            return picture_run(figure, page.language, serial, key)
        key = f"rIdChart{serial}"
        self.parts |= chart_files(figure, page.language, serial)
        self.relationships += relationship(key, "chart", f"charts/chart{serial}.xml")
        self.content_types += content_type(f"word/charts/chart{serial}.xml", "drawingml.chart+xml")
        self.content_types += content_type(f"word/embeddings/chart{serial}.xlsx", "spreadsheetml.sheet")
        return chart_run(figure, page.language, serial, key)


# --- The template's own paragraphs and sections ---

# The name of the XML instruction that stands before a paragraph with a statement, such as `{% if %}`.
OPTIONAL_PARAGRAPH = "optional"
_OPTIONAL = re.compile(rf"<\?{OPTIONAL_PARAGRAPH} \?>(<w:p[ >](?:[^<]++|<(?!/?w:p[ >]))*+</w:p>)?")
_NOT_TEXT = re.compile(r"<w:(?:drawing|pict|object|sectPr|br|bookmark|fldChar)|<m:oMath")


def _keep_with_formula(xml: str) -> str:
    """Keep the last paragraph of `xml` on the page of the next formula, if its sentence is unfinished."""
    start = max(xml.rfind("<w:p>"), xml.rfind("<w:p "))
    if start < 0 or not xml.endswith("</w:p>") or visible_text(xml[start:]).rstrip().endswith("."):
        return xml
    return xml[:start] + keep_with_next(xml[start:])


def _punctuation_before_text(xml: str, end: int) -> str:
    """Return a comma if the text at `end` starts with a small letter, or else a full stop."""
    opening = xml[end : xml.find("</w:p>", end)]
    first_run = opening[: opening.find("</w:t>")]
    is_symbol = "<w:i/>" in first_run
    return "," if re.match("[a-zа-яё]", visible_text(first_run)) and not is_symbol else "."


def _without_emptied_paragraphs(xml: str) -> str:
    """Remove each paragraph that a condition left empty, unless Word needs it there."""

    def keep(found: re.Match[str]) -> str:
        kept = found[1] or ""
        is_needed = xml.startswith(
            ("</w:tc>", "</w:hdr>", "</w:ftr>", "</w:txbx", "</w:footnote>"), found.end()
        )
        return kept if is_needed or visible_text(kept).strip() or _NOT_TEXT.search(kept) else ""

    return _OPTIONAL.sub(keep, xml)


class Sections:
    """The page widths of a document's sections."""

    def __init__(self, xml: str) -> None:
        self._starts = [found.start() for found in re.finditer("<w:pgSz ", xml)]
        settings = [xml[start : xml.find("</w:sectPr>", start)] for start in self._starts]
        self._widths = [_width_pt(section) for section in (*settings, "")]

    def text_width_pt(self, position: int) -> float:
        """Return the width between the margins, at a position in the XML."""
        return self._widths[bisect_left(self._starts, position)]


def _width_pt(section: str) -> float:
    patterns = (
        r'<w:pgSz [^>]*w:w="(\d+)"',
        r'<w:pgMar [^>]*w:left="(\d+)"',
        r'<w:pgMar [^>]*w:right="(\d+)"',
    )
    sizes = [int(found[1]) for pattern in patterns if (found := re.search(pattern, section))]
    return (sizes[0] - sizes[1] - sizes[2] if len(sizes) == 3 else TEXT_WIDTH) / TWIPS_PER_POINT
