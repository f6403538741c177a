"""Writes a drawing as a group of native Word shapes, and holds the DrawingML that charts use too."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc.figures import Drawing, Fill, Label, Outline, Picture, Point
from reportgen.report.markup import RELATIONSHIP_TYPES, escape
from reportgen.report.metrics import SCRIPT_SCALE, text_width
from reportgen.text import RAISED, Language, Span, Words, spans_of

# --- Shared with charts ---

FONT = "Times New Roman"
EMU_PER_MM = 36000
EMU_PER_PT = 12700
MM_PER_PT = EMU_PER_PT / EMU_PER_MM
LOCALES: dict[Language, str] = {"ru": "ru-RU", "en": "en-GB"}
SCHEMAS = "http://schemas.openxmlformats.org"
WORD_XMLNS = f'xmlns:w="{SCHEMAS}/wordprocessingml/2006/main"'
DRAWING_XMLNS = f'xmlns:a="{SCHEMAS}/drawingml/2006/main"'
NO_LINE = "<a:ln><a:noFill/></a:ln>"
# Each figure has its own range of ids, far above those that Word gives to a template's own pictures.
IDS_PER_FIGURE = 100_000

_POWER = "0123456789−-"
_LINE_BREAKS = re.compile(r"[\t\n\r\x0b\x0c]+")


def inline_graphic(uri: str, graphic: str, size_mm: tuple[float, float], shape_id: int, alt_text: str) -> str:
    """Write a `w:drawing` that stands in a line of text. `uri` names the schema of `graphic`."""
    width, height = (round(side * EMU_PER_MM) for side in size_mm)
    return (
        f'<w:drawing><wp:inline xmlns:wp="{SCHEMAS}/drawingml/2006/wordprocessingDrawing" '
        f'distT="0" distB="0" distL="0" distR="0"><wp:extent cx="{width}" cy="{height}"/>'
        '<wp:effectExtent l="0" t="0" r="0" b="0"/>'
        f'<wp:docPr id="{shape_id}" name="Figure {shape_id}" descr="{escape(alt_text)}"/>'
        f'<wp:cNvGraphicFramePr/><a:graphic {DRAWING_XMLNS}><a:graphicData uri="{uri}">{graphic}'
        "</a:graphicData></a:graphic></wp:inline></w:drawing>"
    )


def one_line(words: Words, language: Language) -> list[Span]:
    """Return the words with spaces in place of line breaks."""
    return [Span(_LINE_BREAKS.sub(" ", text), role) for text, role in spans_of(words, language) if text]


def plain_line(words: Words, language: Language) -> str:
    """Return the words on one line, without formatting."""
    return "".join(span.text for span in with_raised_digits(one_line(words, language)))


def with_raised_digits(spans: list[Span]) -> list[Span]:
    """Write powers with characters such as ³. Without formatting, 10³ would otherwise become 103."""
    return [
        Span(span.text.translate(RAISED))
        if span.role == "superscript" and set(span.text) <= set(_POWER)
        else span
        for span in spans
    ]


def is_italic(span: Span) -> bool:
    """Tell whether a span is a Latin symbol. Greek and Cyrillic symbols are upright."""
    return span.role == "symbol" and span.text.isascii()


def width_mm(spans: list[Span], size_pt: float) -> float:
    return MM_PER_PT * sum(
        text_width(span.text, size_pt, italic=is_italic(span))
        * (SCRIPT_SCALE if span.role in ("subscript", "superscript") else 1)
        for span in spans
    )


def solid_fill(colour: str) -> str:
    return f'<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>'


def theme_xml() -> str:
    """Write the theme that Office expects in a package: black, greys and the report's font."""
    accents = {f"accent{index + 1}": f"{index * 0x22:02X}" * 3 for index in range(6)}
    shades = {"dk1": "000000", "lt1": "FFFFFF", "dk2": "444444", "lt2": "EEEEEE", **accents}
    shades |= {"hlink": "000000", "folHlink": "000000"}
    colours = "".join(f'<a:{name}><a:srgbClr val="{shade}"/></a:{name}>' for name, shade in shades.items())
    font = f'<a:latin typeface="{FONT}"/><a:ea typeface=""/><a:cs typeface=""/>'
    fill = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>'
    line, effect = f'<a:ln w="9525">{fill}</a:ln>', "<a:effectStyle><a:effectLst/></a:effectStyle>"
    return (
        f'<a:theme {DRAWING_XMLNS} name="Report"><a:themeElements>'
        f'<a:clrScheme name="Report">{colours}</a:clrScheme><a:fontScheme name="Report">'
        f"<a:majorFont>{font}</a:majorFont><a:minorFont>{font}</a:minorFont></a:fontScheme>"
        f'<a:fmtScheme name="Report"><a:fillStyleLst>{fill * 3}</a:fillStyleLst>'
        f"<a:lnStyleLst>{line * 3}</a:lnStyleLst><a:effectStyleLst>{effect * 3}</a:effectStyleLst>"
        f"<a:bgFillStyleLst>{fill * 3}</a:bgFillStyleLst></a:fmtScheme></a:themeElements></a:theme>"
    )


# --- The drawing ---

_GROUP = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
_SHAPE = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"


def drawing_run(drawing: Drawing, language: Language, number: int) -> str:
    """A `w:r` holding the drawing. `number` counts from 1, and keeps ids unique within a document."""
    frame = _frame(drawing)
    shapes = [_invisible_background(frame)]
    for shape in drawing.shapes:
        if isinstance(shape, Label):
            shapes += _label_shapes(shape, frame, language)
        else:
            shapes += _outline_shapes(shape, frame)
    size = (frame.right - frame.left, frame.top - frame.bottom)
    group_id = number * IDS_PER_FIGURE
    graphic = inline_graphic(
        _GROUP, _group(shapes, size, group_id), size, group_id, plain_line(drawing.title, language)
    )
    return (
        f'<w:r {WORD_XMLNS}><mc:AlternateContent xmlns:mc="{SCHEMAS}/markup-compatibility/2006" '
        f'xmlns:wpg="{_GROUP}" xmlns:wps="{_SHAPE}"><mc:Choice Requires="wpg">{graphic}</mc:Choice>'
        "</mc:AlternateContent></w:r>"
    )


def picture_run(picture: Picture, language: Language, number: int, relationship_id: str) -> str:
    """Write a `w:r` that shows the image to which the document's `relationship_id` points."""
    schema, size_mm = f"{SCHEMAS}/drawingml/2006/picture", (picture.width_mm, picture.height_mm)
    width, height = (round(side * EMU_PER_MM) for side in size_mm)
    graphic = (
        f'<pic:pic xmlns:pic="{schema}"><pic:nvPicPr><pic:cNvPr id="0" name="Picture"/><pic:cNvPicPr/>'
        f'</pic:nvPicPr><pic:blipFill><a:blip xmlns:r="{RELATIONSHIP_TYPES}" r:embed="{relationship_id}"/>'
        f"<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr>{_position(0, 0, width, height)}"
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
    )
    title = plain_line(picture.title, language)
    return (
        f"<w:r {WORD_XMLNS}>{inline_graphic(schema, graphic, size_mm, number * IDS_PER_FIGURE, title)}</w:r>"
    )


def _frame(drawing: Drawing) -> Frame:
    """Return the drawing's stated size, enlarged to hold any outline that goes beyond it."""
    points = [point for shape in drawing.shapes if isinstance(shape, Outline) for point in shape.points]
    xs, ys = zip((0.0, 0.0), (drawing.width_mm, drawing.height_mm), *points, strict=True)
    return Frame(min(xs), min(ys), max(xs), max(ys))


def _group(shapes: list[str], size_mm: tuple[float, float], group_id: int) -> str:
    extent = 'cx="{}" cy="{}"'.format(*(round(side * EMU_PER_MM) for side in size_mm))
    members = "".join(
        f'<wps:wsp><wps:cNvPr id="{shape_id}" name="Shape {shape_id}"/>{shape}</wps:wsp>'
        for shape_id, shape in enumerate(shapes, group_id + 1)
    )
    return (
        f'<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/>'
        f'<a:chOff x="0" y="0"/><a:chExt {extent}/></a:xfrm></wpg:grpSpPr>{members}</wpg:wgp>'
    )


# --- Outlines and labels ---

_NO_FILL = "<a:noFill/>"
_BLACK, _WHITE = solid_fill("000000"), solid_fill("FFFFFF")
_FILLS = {
    "none": _NO_FILL,
    "white": _WHITE,
    "light": solid_fill("D9D9D9"),
    "dark": solid_fill("8C8C8C"),
    "black": _BLACK,
}
_STROKES = {
    "thin": (6350, "solid"),
    "thick": (15875, "solid"),
    "heavy": (28575, "solid"),
    "dashed": (9525, "dash"),
    "dash_dot": (6350, "lgDashDot"),
}
_HATCHING_LINE = f'<a:ln w="4445">{_BLACK}</a:ln>'
_DOTTED_LINE = f'<a:ln w="11430">{_BLACK}<a:custDash><a:ds d="100000" sp="300000"/></a:custDash></a:ln>'
_ARROW = 'type="triangle" w="med" len="lg"'
_RECTANGLE = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
_LINE_EMS = 1.15
_PATCH_MARGIN_MM = 0.5
# Room in a label's box beyond the measured text, so that a slightly wider font does not wrap it.
_SPARE_MM, _SPARE_SHARE = 1.0, 0.1


class Frame(Struct, frozen=True):
    """The part of the drawing's plane that is shown, in millimetres."""

    left: float
    bottom: float
    right: float
    top: float

    def place(self, points: Sequence[Point]) -> list[tuple[int, int]]:
        """Points in EMU from the top left corner."""
        left, top = self.left, self.top
        return [(round((x - left) * EMU_PER_MM), round((top - y) * EMU_PER_MM)) for x, y in points]


def _invisible_background(frame: Frame) -> str:
    """Write a rectangle of the frame's size. Without it, the shapes are stretched to fill the frame."""
    return _box(frame, frame, _NO_FILL) + "<wps:bodyPr/>"


def _outline_shapes(outline: Outline, frame: Frame) -> tuple[str, ...]:
    """Write the content of a `wps:wsp` for an outline, and one for its hatching."""
    if len(outline.points) < 2:
        return ()
    fill = outline.fill if outline.closed else "none"
    corners = frame.place(outline.points)
    edge = _path(corners, len(corners), outline.closed, _FILLS.get(fill, _WHITE), _stroke(outline))
    hatching = _HATCHINGS.get(fill)
    if not hatching or not (lines := hatching_lines(outline.points, hatching)):
        return (edge,)
    ends = frame.place([end for line in lines for end in line])
    return edge, _path(ends, 2, False, _NO_FILL, _DOTTED_LINE if hatching.dotted else _HATCHING_LINE)


def _label_shapes(label: Label, frame: Frame, language: Language) -> tuple[str, ...]:
    """Write the content of a `wps:wsp` for a label's white background, if any, and one for its text."""
    spans = one_line(label.words, language)
    if not spans:
        return ()
    width, height = width_mm(spans, label.size_pt), label.size_pt * _LINE_EMS * MM_PER_PT
    share_before = {"left": 0.0, "centre": 0.5, "right": 1.0}[label.align]
    # A label that would stick out of the frame is moved in.
    left = max(frame.left, min(label.at[0] - width * share_before, frame.right - width))
    bottom = max(frame.bottom, min(label.at[1] - height / 2, frame.top - height))
    right, top = left + width, bottom + height
    shapes = []
    if label.backed:
        patch_left, patch_right = left - _PATCH_MARGIN_MM, right + _PATCH_MARGIN_MM
        patch = Frame(max(frame.left, patch_left), bottom, min(frame.right, patch_right), top)
        shapes.append(_box(patch, frame, _WHITE) + "<wps:bodyPr/>")
    half_spare = (_SPARE_MM + _SPARE_SHARE * width) / 2
    if left - half_spare < frame.left:
        align, left, right = "left", left, min(frame.right, right + 2 * half_spare)
    elif right + half_spare > frame.right:
        align, left, right = "right", max(frame.left, left - 2 * half_spare), right
    else:
        align, left, right = "center", left - half_spare, right + half_spare
    text_box = _box(Frame(left, bottom, right, top), frame, _NO_FILL)
    return (*shapes, text_box + _text(spans, label.size_pt, align, language))


def _stroke(outline: Outline) -> str:
    if outline.stroke == "none":
        return NO_LINE
    width, dash = _STROKES[outline.stroke]
    head = f"<a:headEnd {_ARROW}/>" if outline.arrows == "both" else ""
    tail = f"<a:tailEnd {_ARROW}/>" if outline.arrows != "none" else ""
    return f'<a:ln w="{width}">{_BLACK}<a:prstDash val="{dash}"/><a:round/>{head}{tail}</a:ln>'


def _path(points: list[tuple[int, int]], stroke_points: int, closed: bool, fill: str, line: str) -> str:
    """Write a line through the points. The pen is lifted after each `stroke_points` of them."""
    xs, ys = zip(*points, strict=True)
    left, top = min(xs), min(ys)
    # A path's own coordinates are divided by its sides, so neither may be zero.
    width, height = max(max(xs) - left, 1), max(max(ys) - top, 1)
    moves = zip(cycle(["a:moveTo"] + ["a:lnTo"] * (stroke_points - 1)), points)
    steps = [f'<{move}><a:pt x="{x - left}" y="{y - top}"/></{move}>' for move, (x, y) in moves]
    unfilled, close = ("", "<a:close/>") if closed else (' fill="none"', "")
    return (
        f"<wps:cNvSpPr/><wps:spPr>{_position(left, top, width, height)}"
        '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/><a:pathLst>'
        f'<a:path w="{width}" h="{height}"{unfilled}>{"".join(steps)}{close}</a:path></a:pathLst>'
        f"</a:custGeom>{fill}{line}</wps:spPr><wps:bodyPr/>"
    )


def _box(box: Frame, frame: Frame, fill: str) -> str:
    (left, top), (right, bottom) = frame.place([(box.left, box.top), (box.right, box.bottom)])
    position = _position(left, top, right - left, bottom - top)
    return f"<wps:cNvSpPr/><wps:spPr>{position}{_RECTANGLE}{fill}{NO_LINE}</wps:spPr>"


def _position(left: int, top: int, width: int, height: int) -> str:
    return f'<a:xfrm><a:off x="{left}" y="{top}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'


def _text(spans: list[Span], size_pt: float, align: str, language: Language) -> str:
    """Write a label's text. It uses no style, so that a template's styles cannot move it."""
    runs = "".join(_run(span, round(size_pt * 2), language) for span in spans)
    return (
        '<wps:txbx><w:txbxContent><w:p><w:pPr><w:spacing w:before="0" w:after="0" '
        f'w:line="{int(size_pt * _LINE_EMS * 20)}" w:lineRule="exact"/>'
        f'<w:ind w:left="0" w:right="0" w:firstLine="0"/><w:jc w:val="{align}"/></w:pPr>{runs}</w:p>'
        '</w:txbxContent></wps:txbx><wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t">'
        "<a:noAutofit/></wps:bodyPr>"
    )


def _run(span: Span, half_points: int, language: Language) -> str:
    script = f'<w:vertAlign w:val="{span.role}"/>' if span.role in ("subscript", "superscript") else ""
    return (
        f'<w:r><w:rPr><w:rFonts w:ascii="{FONT}" w:hAnsi="{FONT}" w:cs="{FONT}"/>'
        f'{"<w:i/>" if is_italic(span) else ""}<w:noProof/><w:color w:val="000000"/>'
        f'<w:sz w:val="{half_points}"/>{script}<w:lang w:val="{LOCALES[language]}"/></w:rPr>'
        f'<w:t xml:space="preserve">{escape(span.text)}</w:t></w:r>'
    )


# --- Hatching ---


# DrawingML has pattern fills, but Word paints them as screen bitmaps, and LibreOffice turns dots into
# lines. Lines that we draw ourselves print alike in both.
class Hatching(NamedTuple):
    angles_deg: tuple[float, ...]
    pitch_mm: float
    dotted: bool = False


_HATCHINGS: dict[Fill, Hatching] = {
    "hatch": Hatching((45,), 1.5),
    "backhatch": Hatching((135,), 1.5),
    "cross": Hatching((45, 135), 1.9),
    "level": Hatching((0,), 1.2),
    "upright": Hatching((90,), 1.2),
    "dots": Hatching((0,), 1.3, dotted=True),
}


def hatching_lines(polygon: Sequence[Point], hatching: Hatching) -> list[tuple[Point, Point]]:
    """Return the hatching lines that lie inside the polygon, which may be concave."""
    return [line for angle in hatching.angles_deg for line in _parallels(polygon, angle, hatching.pitch_mm)]


def _parallels(polygon: Sequence[Point], angle_deg: float, pitch: float) -> Iterator[tuple[Point, Point]]:
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    # In the turned axes (u, v) the lines are horizontal, at whole v, so neighbouring shapes share them.
    turned = [(x * cos + y * sin, (y * cos - x * sin) / pitch - 0.5) for x, y in polygon]
    crossings: dict[int, list[float]] = {}
    for (u0, v0), (u1, v1) in zip(turned, [*turned[1:], turned[0]], strict=True):
        for level in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
            crossings.setdefault(level, []).append(u0 + (u1 - u0) * (level - v0) / (v1 - v0))
    for level, along in crossings.items():
        along.sort()
        v = (level + 0.5) * pitch
        for start, end in zip(along[::2], along[1::2], strict=True):
            yield (start * cos - v * sin, start * sin + v * cos), (end * cos - v * sin, end * sin + v * cos)
