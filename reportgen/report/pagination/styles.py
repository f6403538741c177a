"""Reading a document's elements, and the formatting that its styles give to paragraphs and runs.

The XML is searched as text. A parser would take longer than the whole page estimate, and pieces of text can
be cache keys: most paragraphs and cells repeat in every report of a batch. Word, LibreOffice and reportgen
all write the prefixes `w` and `m`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from msgspec import Struct

from reportgen.report.metrics import LINE_HEIGHT, SCRIPT_SCALE, text_width

# --- Elements and their properties ---


Properties = dict[str, str]

_TAG = re.compile(r"<w:(\w+)([^>]*)>")
_ATTRIBUTE = re.compile(r'w:(\w+)="([^"]*)"')
_TEXT_WITH_DIGITS = re.compile('(xml:space="preserve">[^<&1-9]*+[^<&]+)')
_ZEROS = bytes.maketrans(b"123456789", b"000000000")
_POINTS_PER_UNIT = {"": 1 / 20, "pt": 1.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0}
_LENGTH = re.compile(rf"(-?\d+(?:\.\d+)?)({'|'.join(_POINTS_PER_UNIT)})")


def elements(xml: str, names: str, start: int = 0) -> Iterator[tuple[str, int, int]]:
    """The name, start and end of each outermost element among `names`, such as "p|tbl"."""
    opening = _opening_tag(names)
    while found := opening.search(xml, start):
        name, begin = found[1], found.start()
        start = found.end() if found[0].endswith("/>") else _element_end(xml, name, found.end())
        yield name, begin, start


def first_element(xml: str, name: str) -> str:
    """The XML of the first element of that name. Empty if there is none."""
    found = _opening_tag(name).search(xml)
    if not found:
        return ""
    return found[0] if found[0].endswith("/>") else xml[found.start() : _element_end(xml, name, found.end())]


def without_elements(xml: str, name: str) -> str:
    if f"<w:{name}" not in xml:
        return xml
    edges = [0, *(edge for _, start, end in elements(xml, name) for edge in (start, end)), len(xml)]
    return "".join(xml[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))


def with_zeros(xml: str) -> str:
    """The XML with every digit in its text replaced by 0.

    All digits are equally wide, so texts that differ only in their numbers are then measured once.
    """
    pieces = _TEXT_WITH_DIGITS.split(xml)
    # As one string of bytes: translating each text by itself takes ten times as long.
    pieces[1::2] = "<".join([*pieces[1::2], ""]).encode().translate(_ZEROS).decode().split("<")[:-1]
    return "".join(pieces)


def graphic_span(xml: str, start: int, stop: int) -> tuple[int, int] | None:
    """The span of a graphic that starts between these positions, unless it holds another graphic."""
    if (opening := xml.find("<a:graphic ", start, stop)) < 0:
        return None
    closing = xml.find("</a:graphic>", opening)
    if closing > 0 and xml.rfind("<a:graphic ", opening, closing) == opening:
        return opening, closing
    return None


@lru_cache(maxsize=2048)
def properties(xml: str) -> Properties:
    """`<w:b/><w:sz w:val="28"/><w:ind w:left="0"/>` as {"b": "1", "sz": "28", "ind.left": "0"}."""
    settings: Properties = {}
    for name, attributes in _TAG.findall(xml):
        values = dict(_ATTRIBUTE.findall(attributes))
        settings[name] = values.pop("val", "1")
        settings |= {f"{name}.{key}": value for key, value in values.items()}
    return settings


def is_on(settings: Properties, name: str, default: str = "0") -> bool:
    return settings.get(name, default) not in ("0", "false", "off")


def points(settings: Properties, name: str, default: float = 0.0) -> float:
    """A length in points. The file gives it in twentieths of a point, or with its unit."""
    length = _LENGTH.fullmatch(settings.get(name, ""))
    return float(length[1]) * _POINTS_PER_UNIT[length[2]] if length else default


def integer(settings: Properties, name: str, default: int) -> int:
    value = settings.get(name, "")
    return int(value) if value.isdecimal() else default


@cache
def _opening_tag(names: str) -> re.Pattern[str]:
    return re.compile(rf"<w:({names})(?:/| [^>]*)?>")


def _element_end(xml: str, name: str, position: int) -> int:
    """Where the element that is open at `position` ends. Elements of the same name may be inside it."""
    closing, opening = f"</w:{name}>", _opening_tag(name)
    while (close := xml.find(closing, position)) >= 0:
        inner = opening.search(xml, position, close)
        if not inner:
            return close + len(closing)
        if graphic := graphic_span(xml, position, inner.start()):
            position = graphic[1]
        else:
            position = inner.end() if inner[0].endswith("/>") else _element_end(xml, name, inner.end())
    return len(xml)


# --- Styles ---


_MEASURED_FONTS = ("Times New Roman", "Liberation Serif")
# Least and greatest: widths as a share of Times New Roman's, and line heights in ems. Kerning and
# rounding move a measured font a little. For any other, the range runs from Calibri to Arial and Cambria.
_MEASURED = ((0.996, 1.002), (LINE_HEIGHT, LINE_HEIGHT))
_UNMEASURED = ((1.0, 1.13), (LINE_HEIGHT, 1.22))
_BODY_LEVEL = 9
_TAB_STOP = re.compile(r"<w:tab [^>]*>")


class Font(Struct, frozen=True, eq=False):
    size: float
    bold: bool
    italic: bool
    capitals: bool
    scale: float
    stretch: tuple[float, float]
    """The least and greatest width, as a share of the width in Times New Roman."""
    line_heights: tuple[float, float]

    def width(self, text: str) -> float:
        return text_width(
            text.upper() if self.capitals else text, self.size * self.scale, self.bold, self.italic
        )


class ParagraphFonts(Struct, frozen=True, eq=False):
    """The part of a paragraph's format that decides the size of its words."""

    inherited: Properties
    mark: Font
    """The font of the paragraph mark."""
    numbered: bool


class ParagraphFormat(Struct, frozen=True, eq=False):
    """Lengths are in points."""

    style: str
    before: float
    after: float
    contextual_spacing: bool
    line: float
    line_rule: str
    left: float
    right: float
    first_line: float
    tab_stops: tuple[tuple[float, str], ...]
    keep_next: bool
    keep_lines: bool
    widow_control: bool
    break_before: bool
    justified: bool
    floating: bool
    is_heading: bool
    fonts: ParagraphFonts


class Styles:
    """The styles of a document, each as its XML."""

    def __init__(self, styles_xml: str) -> None:
        self._defaults = first_element(styles_xml, "docDefaults")
        self._styles: dict[str, str] = {}
        self._default_ids: dict[str, str] = {}
        for _, start, end in elements(styles_xml, "style"):
            xml = styles_xml[start:end]
            head = properties(xml[: xml.index(">") + 1])
            style_id = head.get("style.styleId", "")
            # A table style's special rows and columns are not modelled.
            self._styles[style_id] = xml.partition("<w:tblStylePr")[0]
            if is_on(head, "style.default"):
                self._default_ids[head.get("style.type", "")] = style_id

    def with_bases(self, style_id: str | None, kind: str) -> list[str]:
        """A style and those it is based on, the most basic first. An unknown one is the kind's default."""
        current = style_id if style_id in self._styles else self._default_ids.get(kind)
        chain: dict[str, str] = {}
        while current is not None and current in self._styles and current not in chain:
            chain[current] = self._styles[current]
            current = properties(chain[current]).get("basedOn")
        return list(chain.values())[::-1]

    def paragraph_styles(self, style_id: str | None, table_style: str) -> list[str]:
        table = self.with_bases(table_style, "table") if table_style else []
        return [self._defaults, *table, *self.with_bases(style_id, "paragraph")]


@lru_cache(maxsize=4)
def styles_of(styles_xml: str) -> Styles:
    """The same object for the same XML, so that caches with it in their key work for a whole batch."""
    return Styles(styles_xml)


def plain_font(styles_xml: str, style: str, table_style: str) -> tuple[float, bool] | None:
    """The size of a style's font and whether it is bold. None if more than that decides a line's width."""
    paragraph = paragraph_format(styles_of(styles_xml), f'<w:pStyle w:val="{style}"/>', table_style)
    font = paragraph.fonts.mark
    is_indented = paragraph.left or paragraph.right or paragraph.first_line or paragraph.fonts.numbered
    is_plain = font.stretch == _MEASURED[0] and not (is_indented or font.capitals or font.italic)
    return (font.size, font.bold) if is_plain else None


@lru_cache(maxsize=1024)
def paragraph_format(styles: Styles, own_xml: str, table_style: str) -> ParagraphFormat:
    """A paragraph's format: that of its styles, overridden by `own_xml`, its `w:pPr`."""
    style = properties(own_xml).get("pStyle")
    layers = [*_style_layers(styles, style, table_style), own_xml]
    settings = _merged([re.split("<w:(?:rPr|sectPr|pPrChange)", xml)[0] for xml in layers])
    stops = [properties(stop) for xml in layers for stop in _TAB_STOP.findall(xml)]
    kinds = {points(stop, "tab.pos"): stop["tab"] for stop in stops}
    return ParagraphFormat(
        style=style or "",
        before=points(settings, "spacing.before"),
        after=points(settings, "spacing.after"),
        contextual_spacing=is_on(settings, "contextualSpacing"),
        line=points(settings, "spacing.line", 12.0),
        line_rule=settings.get("spacing.lineRule", "auto"),
        left=points(settings, "ind.left", points(settings, "ind.start")),
        right=points(settings, "ind.right", points(settings, "ind.end")),
        first_line=-points(settings, "ind.hanging") or points(settings, "ind.firstLine"),
        tab_stops=tuple(sorted(stop for stop in kinds.items() if stop[1] != "clear")),
        keep_next=is_on(settings, "keepNext"),
        keep_lines=is_on(settings, "keepLines"),
        widow_control=is_on(settings, "widowControl", "1"),
        break_before=is_on(settings, "pageBreakBefore"),
        justified=settings.get("jc") == "both",
        floating="framePr" in settings,
        is_heading=integer(settings, "outlineLvl", _BODY_LEVEL) < _BODY_LEVEL,
        fonts=_paragraph_fonts(
            styles, style, table_style, first_element(own_xml, "rPr"), is_on(settings, "numId")
        ),
    )


@lru_cache(maxsize=256)
def _style_layers(styles: Styles, style: str | None, table_style: str) -> tuple[str, ...]:
    return tuple(first_element(xml, "pPr") for xml in styles.paragraph_styles(style, table_style))


@lru_cache(maxsize=256)
def _paragraph_fonts(
    styles: Styles, style: str | None, table_style: str, mark_xml: str, numbered: bool
) -> ParagraphFonts:
    inherited = _merged([first_element(xml, "rPr") for xml in styles.paragraph_styles(style, table_style)])
    return ParagraphFonts(inherited, _font(inherited | properties(mark_xml)), numbered)


@lru_cache(maxsize=2048)
def run_font(styles: Styles, paragraph: ParagraphFonts, own_xml: str) -> Font:
    """A run's font: that of its paragraph and styles, overridden by `own_xml`, its `w:rPr`."""
    own = properties(own_xml)
    with_bases = styles.with_bases(own.get("rStyle"), "character")
    return _font(paragraph.inherited | _merged([first_element(xml, "rPr") for xml in with_bases]) | own)


def _merged(layers: list[str]) -> Properties:
    merged: Properties = {}
    for layer in map(properties, layers):
        if "ind.firstLine" in layer:
            merged.pop("ind.hanging", None)
        merged |= layer
    return merged


def _font(settings: Properties) -> Font:
    size = integer(settings, "sz", 20) / 2
    measured = settings.get("rFonts.hAnsi", _MEASURED_FONTS[0]) in _MEASURED_FONTS
    stretch, (least, greatest) = _MEASURED if measured else _UNMEASURED
    scale = 1.0 if settings.get("vertAlign", "baseline") == "baseline" else SCRIPT_SCALE
    return Font(
        size=size,
        bold=is_on(settings, "b"),
        italic=is_on(settings, "i"),
        capitals=is_on(settings, "caps"),
        scale=0.0 if is_on(settings, "vanish") else scale,
        stretch=stretch,
        line_heights=(least * size, greatest * size),
    )
