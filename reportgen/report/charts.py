"""Writes native Word charts. A reader can change their style, and open their data in Excel."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from itertools import cycle, pairwise
from typing import Literal, NamedTuple

from msgspec import Struct, field

from reportgen.calc.figures import PAGE_WIDTH_MM, Axis, BarChart, Chart, Point, Series
from reportgen.report.drawings import (
    DRAWING_XMLNS,
    EMU_PER_PT,
    FONT,
    IDS_PER_FIGURE,
    LOCALES,
    NO_LINE,
    SCHEMAS,
    WORD_XMLNS,
    inline_graphic,
    is_italic,
    one_line,
    plain_line,
    solid_fill,
    theme_xml,
    width_mm,
    with_raised_digits,
)
from reportgen.report.markup import (
    CONTENT_TYPES,
    RELATIONSHIP_TYPES,
    XML_DECLARATION,
    content_type,
    escape,
    relationship,
)
from reportgen.text import MINUS, Language, Span, Words, digits_needed, number
from reportgen.workbook.references import column_letters
from reportgen.zipping import zipped

_CHART = f"{SCHEMAS}/drawingml/2006/chart"
_NAMESPACES = f'xmlns:c="{_CHART}" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"'


def chart_files(chart: Chart | BarChart, language: Language, number: int) -> dict[str, bytes]:
    """Return the files of a chart, by their names in the docx."""
    sheet = DataSheet()
    if isinstance(chart, Chart):
        body = _scatter_plot_xml(chart, language, sheet)
    else:
        body = _bar_chart_xml(chart, language, sheet)
    space = (
        f'<c:chartSpace {_NAMESPACES} {DRAWING_XMLNS}><c:date1904 val="0"/>'
        f'<c:lang val="{LOCALES[language]}"/><c:roundedCorners val="0"/>'
        f'<c:chart><c:autoTitleDeleted val="1"/>{body}<c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/>'
        f"</c:chart><c:spPr><a:noFill/>{NO_LINE}</c:spPr>{_label_font()}"
        '<c:externalData r:id="rId1"><c:autoUpdate val="0"/></c:externalData></c:chartSpace>'
    )
    links = _relationships_part({"package": f"../embeddings/chart{number}.xlsx"})
    return {
        f"word/charts/chart{number}.xml": (XML_DECLARATION + space).encode(),
        f"word/charts/_rels/chart{number}.xml.rels": (XML_DECLARATION + links).encode(),
        f"word/embeddings/chart{number}.xlsx": sheet.workbook(),
    }


def chart_run(chart: Chart | BarChart, language: Language, number: int, relationship_id: str) -> str:
    """A `w:r` that shows the chart part to which the document's `relationship_id` points."""
    height = _whole_height_mm(chart, language) if isinstance(chart, Chart) else chart.height_mm
    reference = f'<c:chart {_NAMESPACES} r:id="{relationship_id}"/>'
    # The last id of this figure's range. The shapes of a drawing take ids from the start of it.
    shape_id = (number + 1) * IDS_PER_FIGURE - 1
    graphic = inline_graphic(
        _CHART, reference, (PAGE_WIDTH_MM, height), shape_id, plain_line(chart.title, language)
    )
    return f"<w:r {WORD_XMLNS}>{graphic}</w:r>"


# --- Round bounds and steps for an axis ---

# Absorbs binary error, so that 0.3 counts as a multiple of 0.1.
_TOLERANCE = 1e-9


class Scale(NamedTuple):
    low: float
    high: float
    step: float | None
    """None on a logarithmic scale, which has a tick at each power of ten."""

    @property
    def digits(self) -> int:
        return digits_needed(self.step or self.low)

    @property
    def steps(self) -> int:
        return round((self.high - self.low) / self.step if self.step else math.log10(self.high / self.low))

    @property
    def longest_number(self) -> str:
        high = number(self.high, "en", self.digits if self.step else None)
        return max(number(self.low, "en", self.digits), high, key=len)

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        if self.step is None:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


def plottable(values: Iterable[float], axis: Axis) -> list[float | None]:
    """Return the values, with None in place of each one that the axis cannot show."""
    floor = 0.0 if axis.logarithmic else -math.inf
    return [float(value) if floor < value < math.inf else None for value in values]


def scale_for(axis: Axis, values: list[float], most_steps: int) -> Scale:
    """Choose a scale that covers the values. A stated bound is rounded outwards if it is not round."""
    least, greatest = plottable(
        (math.nan if bound is None else bound for bound in (axis.minimum, axis.maximum)), axis
    )
    stated = [bound for bound in (least, greatest) if bound is not None]
    known = values + stated or [1.0]
    low, high = sorted((min(known) if least is None else least, max(known) if greatest is None else greatest))
    if axis.logarithmic:
        first = math.floor(math.log10(low) + _TOLERANCE)
        last = max(first + 1, math.ceil(math.log10(high) - _TOLERANCE))
        return Scale(10.0**first, 10.0**last, None)
    if math.isclose(low, high, rel_tol=1e-6, abs_tol=1e-12):
        room = abs(high) / 10 if abs(high) > 1e-12 else 1.0
        low, high = low - (room if least is None else 0), high + room
    step = _step(high - low, stated, most_steps)
    first, last = math.floor(low / step + _TOLERANCE), math.ceil(high / step - _TOLERANCE)
    digits = digits_needed(step)
    return Scale(round(first * step, digits), round(last * step, digits), step)


def _step(span: float, stated_bounds: list[float], most_steps: int) -> float:
    """Choose a step of 1, 2 or 5 times a power of ten."""
    power = math.floor(math.log10(span / most_steps))
    steps = [float(f"{mantissa}e{power}") for mantissa in (1, 2, 5, 10, 20)]
    fitting = [step for step in steps if span / step <= most_steps + _TOLERANCE]
    # A finer or coarser step is preferred if the stated bounds are multiples of it.
    finer = [step for step in steps if most_steps < span / step <= 1.5 * most_steps]
    coarser = [step for step in fitting[1:2] if span / step >= 3]
    for step in (fitting[0], *finer, *coarser):
        if all(abs(math.remainder(bound / step, 1)) < _TOLERANCE for bound in stated_bounds):
            return step
    return fitting[0]


# --- Dashes and markers that tell series apart in black and white ---

BLACK, GREY, WHITE = "000000", "8C8C8C", "FFFFFF"


class Pen(NamedTuple):
    dash: str
    width_pt: float
    colour: str = BLACK


class Marker(NamedTuple):
    symbol: str
    fill: str
    size_pt: int = 6


class SeriesStyle(NamedTuple):
    pen: Pen | None
    marker: Marker | None


_DASHES = ("solid", "dash", "dot", "lgDashDot")
# More than four dashes are hard to tell apart, so the next four lines are broad and grey.
_LINE_PENS = [Pen(dash, 1.25) for dash in _DASHES] + [Pen(dash, 2.25, GREY) for dash in _DASHES]
_LIMIT_PENS = [Pen(dash, 0.75) for dash in ("lgDash", "lgDashDotDot", "sysDash", "sysDashDot")]
_BOLD_PENS = [Pen(dash, 2.5) for dash in ("solid", "sysDash", "sysDot", "sysDashDot")]
_SHADING_PENS = [Pen("solid", 2.5, "C8C8C8"), Pen("solid", 0.75, "595959")]
_SYMBOLS = ("circle", "square", "triangle", "diamond")
# LibreOffice draws no outline round a marker, so a white one would vanish.
_MARKERS = [Marker(symbol, fill) for fill in (BLACK, GREY) for symbol in _SYMBOLS]
_HIGHLIGHTS = [Marker(symbol, BLACK, 9) for symbol in ("circle", "diamond", "square", "triangle")]


def series_styles(series: Sequence[Series]) -> list[SeriesStyle]:
    """Choose a style for each series. Series with the same name and kind, such as two limits, share one."""
    lines, limits, bold = cycle(_LINE_PENS), cycle(_LIMIT_PENS), cycle(_BOLD_PENS)
    markers, highlights, shadings = cycle(_MARKERS), cycle(_HIGHLIGHTS), cycle(_SHADING_PENS)

    def next_style(style: str) -> SeriesStyle:
        match style:
            case "bold":
                return SeriesStyle(next(bold), None)
            case "limit":
                return SeriesStyle(next(limits), None)
            case "shading":
                return SeriesStyle(next(shadings), None)
            case "points":
                return SeriesStyle(None, next(markers))
            case "highlight":
                return SeriesStyle(None, next(highlights))
            case "marked":
                return SeriesStyle(next(lines)._replace(width_pt=1.25), next(markers))
        return SeriesStyle(next(lines), None)

    keys = [(curve.name, curve.style) for curve in series]
    styles = {(name, style): next_style(style) for name, style in dict.fromkeys(keys)}
    return [styles[key] for key in keys]


# --- The layout of a plot. Without it, LibreOffice gives the curves only half the height. ---

TITLE_PT, LABEL_PT = 12, 11
_TOP_MM, _EDGE_MM = 3.0, 1.0
_TITLE_LINE_MM, _NUMBERS_MM = 5.5, 6.5
_MOST_TITLE_LINES = 3
# A title wraps when it is longer than this share of the chart's side.
_TITLE_SHARE = 0.8
# Word and LibreOffice arrange a legend differently. These sizes are enough for both.
_LEGEND_ROW_MM, _LEGEND_KEY_MM, _LEGEND_WIDTH_MM = 6.0, 21.0, 155.0


def _label_mm(text: str) -> float:
    return width_mm([Span(text)], LABEL_PT)


def _legend_height_mm(names: Collection[str]) -> float:
    if not names:
        return 0.0
    widest = max(map(_label_mm, names))
    columns = max(1, int(_LEGEND_WIDTH_MM / (_LEGEND_KEY_MM + widest)))
    lines = math.ceil(widest / (_LEGEND_WIDTH_MM - _LEGEND_KEY_MM))
    return math.ceil(len(names) / columns) * lines * _LEGEND_ROW_MM + _EDGE_MM


class AxisTitle(NamedTuple):
    length: float
    lines: int

    @classmethod
    def along(cls, side_mm: float, spans: list[Span]) -> AxisTitle:
        length = width_mm(spans, TITLE_PT)
        return cls(min(length, _TITLE_SHARE * side_mm), math.ceil(length / (_TITLE_SHARE * side_mm)))

    @property
    def room(self) -> float:
        return _EDGE_MM + min(self.lines, _MOST_TITLE_LINES) * _TITLE_LINE_MM


class PlotLayout(NamedTuple):
    """The places of a plot's parts, in millimetres.

    `x_number` and `y_number` are the widths of the longest numbers on the axes, known after the scales.
    """

    stated_height: float
    whole_height: float
    x_title: AxisTitle
    y_title: AxisTitle
    x_number: float = 0.0
    y_number: float = 0.0

    @property
    def left(self) -> float:
        return self.y_title.room + self.y_number + _NUMBERS_MM

    @property
    def width(self) -> float:
        return PAGE_WIDTH_MM - self.left - self.x_number / 2 - 2 * _EDGE_MM

    @property
    def height(self) -> float:
        return self.stated_height - _TOP_MM - _NUMBERS_MM - self.x_title.room - _EDGE_MM

    def plot_area(self) -> str:
        size = (
            f'<c:w val="{self.width / PAGE_WIDTH_MM:.4f}"/><c:h val="{self.height / self.whole_height:.4f}"/>'
        )
        return _manual(f'<c:layoutTarget val="inner"/>{self._corner(self.left, _TOP_MM)}{size}')

    def x_title_place(self) -> str:
        left = self.left + (self.width - self.x_title.length) / 2 - _EDGE_MM
        return _manual(self._corner(left, _TOP_MM + self.height + _NUMBERS_MM))

    def y_title_place(self) -> str:
        return _manual(self._corner(0.0, _TOP_MM + (self.height - self.y_title.length) / 2 - _EDGE_MM))

    def raised(self, by: float) -> str:
        """Write the layout that moves a data label up from its usual place."""
        return _manual(self._point(0, -by)) if by else ""

    def _corner(self, x: float, y: float) -> str:
        return f'<c:xMode val="edge"/><c:yMode val="edge"/>{self._point(max(x, 0.0), max(y, 0.0))}'

    def _point(self, x: float, y: float) -> str:
        return f'<c:x val="{x / PAGE_WIDTH_MM:.4f}"/><c:y val="{y / self.whole_height:.4f}"/>'


def _manual(content: str) -> str:
    return f"<c:layout><c:manualLayout>{content}</c:manualLayout></c:layout>"


# --- Where to put the name of a highlighted point ---

_NAME_GAP_MM = 2.5
_NAME_HEIGHT_MM = 4.5
# A name may stand this much above or below its point, to clear a sloping curve.
_RAISES_MM = (0.0, 3.5, -3.5, 6.0, -6.0)


class Callout(NamedTuple):
    side: str
    """The `c:dLblPos`."""
    raised_mm: float


class _Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def is_crossed_by(self, start: Point, end: Point) -> bool:
        (x0, y0), (x1, y1) = start, end
        is_beside = max(x0, x1) < self.left or min(x0, x1) > self.right
        if is_beside or max(y0, y1) < self.bottom or min(y0, y1) > self.top:
            return False
        # The line crosses the rectangle if there are corners on both of its sides.
        sides = [
            (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)
            for x in (self.left, self.right)
            for y in (self.bottom, self.top)
        ]
        return min(sides) <= 0 <= max(sides)


class Callouts(Struct):
    """Places the names of points on a plot, in millimetres.

    `strokes` are the line segments on the plot. A marker is a segment of zero length.
    """

    width: float
    height: float
    strokes: Sequence[tuple[Point, Point]]
    _names: list[tuple[Point, Point]] = field(default_factory=list)

    def place(self, point: Point, name_width: float) -> Callout:
        """Choose the nearest place for a name that is inside the plot and hides the least."""
        x, y = point
        corners = {
            Callout("t", 0.0): (x - name_width / 2, y + _NAME_GAP_MM),
            Callout("b", 0.0): (x - name_width / 2, y - _NAME_GAP_MM - _NAME_HEIGHT_MM),
        }
        for raised in _RAISES_MM:
            corners[Callout("r", raised)] = (x + _NAME_GAP_MM, y + raised - _NAME_HEIGHT_MM / 2)
            corners[Callout("l", raised)] = (x - _NAME_GAP_MM - name_width, y + raised - _NAME_HEIGHT_MM / 2)
        boxes = {
            key: _Rectangle(u, v, u + name_width, v + _NAME_HEIGHT_MM) for key, (u, v) in corners.items()
        }
        reach = name_width + _NAME_GAP_MM
        near = [
            stroke for stroke in self.strokes if min(stroke)[0] <= x + reach and max(stroke)[0] >= x - reach
        ]
        overlaps = {}
        for callout in sorted(boxes, key=lambda key: (abs(key.raised_mm), key.side in "tb")):
            overlaps[callout] = self._overlap(boxes[callout], near)
            if not any(overlaps[callout]):
                break
        best = min(overlaps, key=overlaps.__getitem__)
        left, bottom, right, top = boxes[best]
        self._names += [((left, level), (right, level)) for level in (bottom, top, (bottom + top) / 2)]
        return best

    def _overlap(self, box: _Rectangle, near: Sequence[tuple[Point, Point]]) -> tuple[float, int, int]:
        """Return how far a name goes outside the plot, and how many names and strokes it covers."""
        overhang = max(0.0, -box.left, -box.bottom, box.right - self.width, box.top - self.height)
        names = sum(box.is_crossed_by(start, end) for start, end in self._names)
        strokes = sum(box.is_crossed_by(start, end) for start, end in near)
        return overhang, names, strokes


# --- XML for fonts, lines, axes and data labels ---

AXIS_PEN = Pen("solid", 0.75)
_GRID_PEN = Pen("solid", 0.25, "B3B3B3")
_AXIS_IDS = {"b": 1001, "l": 1002}
AXIS_REFERENCES = "".join(f'<c:axId val="{axis_id}"/>' for axis_id in _AXIS_IDS.values())
_LOCALE_CODES: dict[Language, str] = {"ru": "[$-419]", "en": "[$-809]"}
_BASELINES = {"subscript": -25000, "superscript": 30000}
_TYPEFACE = f'{solid_fill(BLACK)}<a:latin typeface="{FONT}"/><a:cs typeface="{FONT}"/>'

Side = Literal["b", "l"]


def _line_xml(pen: Pen | None) -> str:
    if pen is None:
        return NO_LINE
    width = round(pen.width_pt * EMU_PER_PT)
    dash = f'<a:prstDash val="{pen.dash}"/>'
    return f'<a:ln w="{width}" cap="flat">{solid_fill(pen.colour)}{dash}<a:round/></a:ln>'


def _label_font(body: str = "") -> str:
    """Write the font of axis numbers, data labels and the legend. `body` holds attributes of the text box."""
    return f"<c:txPr><a:bodyPr{body}/><a:lstStyle/><a:p>{_default_font(LABEL_PT)}</a:p></c:txPr>"


def _rich_text(words: Words, language: Language, size_pt: int, body: str = "") -> str:
    spans = with_raised_digits(one_line(words, language))
    if spans and is_italic(spans[0]):
        # LibreOffice sets the whole of a title in the font style of its first run.
        spans.insert(0, Span(" "))
    paragraph = _default_font(size_pt) + "".join(_run(span, language, size_pt) for span in spans)
    return f"<c:tx><c:rich><a:bodyPr{body}/><a:lstStyle/><a:p>{paragraph}</a:p></c:rich></c:tx>"


def _number_format(digits: int, language: Language) -> str:
    """Write a format with a true minus. LibreOffice takes the decimal mark from it, Word from the system."""
    pattern = f"{0:.{digits}f}"
    return _format_code(f'{_LOCALE_CODES[language]}{pattern};"{MINUS}"{pattern};0')


def _label_contents(*, value: bool = False, name: bool = False) -> str:
    return (
        f'<c:showLegendKey val="0"/><c:showVal val="{value:d}"/><c:showCatName val="0"/>'
        f'<c:showSerName val="{name:d}"/><c:showPercent val="0"/><c:showBubbleSize val="0"/>'
    )


def _value_axis(side: Side, title: Words, scale: Scale, language: Language, title_layout: str = "") -> str:
    if scale.step is None:
        base, step = '<c:logBase val="10"/>', ""
        numbers = _format_code(f"{_LOCALE_CODES[language]}[<1]0.{'#' * max(scale.digits, 1)};0")
    else:
        base, step = "", f'<c:majorUnit val="{scale.step!r}"/>'
        numbers = _number_format(scale.digits, language)
    grid = f"<c:spPr>{_line_xml(_GRID_PEN)}</c:spPr>"
    minor_grid = f"<c:minorGridlines>{grid}</c:minorGridlines>" if base else ""
    return (
        f'<c:valAx><c:axId val="{_AXIS_IDS[side]}"/><c:scaling>{base}<c:orientation val="minMax"/>'
        f'<c:max val="{scale.high!r}"/><c:min val="{scale.low!r}"/></c:scaling>'
        f'<c:delete val="0"/><c:axPos val="{side}"/><c:majorGridlines>{grid}</c:majorGridlines>{minor_grid}'
        f"{_axis_title(side, title, language, title_layout)}{numbers}{_ticks(side)}"
        f'<c:crossBetween val="between"/>{step}</c:valAx>'
    )


def _category_axis(title: Words, language: Language) -> str:
    return (
        f'<c:catAx><c:axId val="{_AXIS_IDS["b"]}"/><c:scaling><c:orientation val="minMax"/></c:scaling>'
        f'<c:delete val="0"/><c:axPos val="b"/>{_axis_title("b", title, language)}{_ticks("b")}'
        '<c:auto val="0"/><c:lblAlgn val="ctr"/><c:lblOffset val="100"/><c:tickLblSkip val="1"/>'
        '<c:noMultiLvlLbl val="1"/></c:catAx>'
    )


def _axis_title(side: Side, words: Words, language: Language, layout: str = "") -> str:
    if not one_line(words, language):
        return ""
    body = ' rot="-5400000" vert="horz"' if side == "l" else ""
    return f'<c:title>{_rich_text(words, language, TITLE_PT, body)}{layout}<c:overlay val="0"/></c:title>'


def _ticks(side: Side) -> str:
    """Write an axis line through zero. Its numbers stay at the edge of the plot, away from the curves."""
    return (
        '<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>'
        f"<c:spPr>{_line_xml(AXIS_PEN)}</c:spPr>{_label_font()}"
        f'<c:crossAx val="{_AXIS_IDS["l" if side == "b" else "b"]}"/><c:crosses val="autoZero"/>'
    )


def _format_code(code: str) -> str:
    return f'<c:numFmt formatCode="{escape(code)}" sourceLinked="0"/>'


def _default_font(size_pt: int) -> str:
    return f'<a:pPr><a:defRPr sz="{size_pt * 100}" b="0">{_TYPEFACE}</a:defRPr></a:pPr>'


def _run(span: Span, language: Language, size_pt: int) -> str:
    return (
        f'<a:r><a:rPr lang="{LOCALES[language]}" sz="{size_pt * 100}" b="0" i="{is_italic(span):d}" '
        f'baseline="{_BASELINES.get(span.role, 0)}">{_TYPEFACE}</a:rPr><a:t>{escape(span.text)}</a:t></a:r>'
    )


# --- Scatter plots ---

_X_STEPS = (10, 7, 5, 3)
_NUMBER_GAP_MM = 3.0
_LEAST_Y_STEP_MM = 7.0
# A highlighted point keeps this share of the data's range between itself and the frame.
_CLEARANCE = 0.04

PlotPoints = list[Point | None]


def _whole_height_mm(chart: Chart, language: Language) -> float:
    """Return the chart's stated height plus the height of its legend."""
    return chart.height_mm + _legend_height_mm(_legend_entries(chart, language).values())


def _scatter_plot_xml(chart: Chart, language: Language, sheet: DataSheet) -> str:
    """Write the `c:plotArea` and `c:legend`."""
    curves = _plot_points(chart)
    x, y, layout = _scales(chart, curves, language)
    names = dict(_point_names(chart, curves, (x, y), layout, language))
    x_title, styles = plain_line(chart.x.title, language), series_styles(chart.series)
    body = "".join(
        _series(
            index, (x_title, plain_line(series.name, language)), curve, style, names.get(index, ""), sheet
        )
        for index, (series, curve, style) in enumerate(zip(chart.series, curves, styles, strict=True))
    )
    return (
        f'<c:plotArea>{layout.plot_area()}<c:scatterChart><c:scatterStyle val="lineMarker"/>'
        f'<c:varyColors val="0"/>{body}{AXIS_REFERENCES}</c:scatterChart>'
        f"{_value_axis('b', chart.x.title, x, language, layout.x_title_place())}"
        f"{_value_axis('l', chart.y.title, y, language, layout.y_title_place())}"
        f"<c:spPr><a:noFill/>{_line_xml(AXIS_PEN)}</c:spPr></c:plotArea>"
        f"{_legend(chart, language)}"
    )


def _plot_points(chart: Chart) -> list[PlotPoints]:
    """Return the points of each series, with None for a gap."""
    curves: list[PlotPoints] = []
    longest = 0
    for series in reversed(chart.series):
        pairs = zip(plottable(series.x, chart.x), plottable(series.y, chart.y), strict=True)
        curve: PlotPoints = [None if x is None or y is None else (x, y) for x, y in pairs]
        # LibreOffice loses a series that is shorter than a later one.
        longest = max(longest, len(curve))
        curves.append(curve + [None] * (longest - len(curve)))
    return curves[::-1]


def _scales(chart: Chart, curves: list[PlotPoints], language: Language) -> tuple[Scale, Scale, PlotLayout]:
    """Choose both scales and the layout. The x axis gets fewer steps if its numbers are long."""
    whole_height = _whole_height_mm(chart, language)
    x_title = AxisTitle.along(PAGE_WIDTH_MM, one_line(chart.x.title, language))
    y_title = AxisTitle.along(whole_height, one_line(chart.y.title, language))
    layout = PlotLayout(chart.height_mm, whole_height, x_title, y_title)
    y = scale_for(chart.y, _extremes(chart, curves, 1), max(3, int(layout.height / _LEAST_Y_STEP_MM)))
    x_extremes = _extremes(chart, curves, 0)
    for steps in _X_STEPS:
        x = scale_for(chart.x, x_extremes, steps)
        layout = layout._replace(x_number=_label_mm(x.longest_number), y_number=_label_mm(y.longest_number))
        if x.steps * (layout.x_number + _NUMBER_GAP_MM) <= layout.width:
            break
    return x, y, layout


def _extremes(chart: Chart, curves: list[PlotPoints], coordinate: int) -> list[float]:
    """The least and greatest values that an axis must show."""
    values = [point[coordinate] for curve in curves for point in curve if point]
    if not values:
        return []
    low, high = min(values), max(values)
    room = 0.0 if (chart.x, chart.y)[coordinate].logarithmic else _CLEARANCE * (high - low)
    highlighted = [
        curve for series, curve in zip(chart.series, curves, strict=True) if series.style == "highlight"
    ]
    marks = [point[coordinate] for curve in highlighted for point in curve if point]
    # The margin stops at zero, so that an axis of speed or mass shows no negative numbers.
    below = [max(mark - room, 0.0) if low >= 0 else mark - room for mark in marks]
    return [low, high, *below, *(mark + room for mark in marks)]


def _series(
    index: int,
    headings: tuple[str, str],
    curve: PlotPoints,
    style: SeriesStyle,
    labels: str,
    sheet: DataSheet,
) -> str:
    # A gap still gets an x value: with an empty one, Word may number the points 1, 2, 3 instead.
    spare_x = next((point[0] for point in curve if point), None)
    xs = sheet.numbers(headings[0], [point[0] if point else spare_x for point in curve])
    ys = sheet.numbers(headings[1], [point[1] if point else None for point in curve])
    return (
        f'<c:ser><c:idx val="{index}"/><c:order val="{index}"/><c:tx>{sheet.last_heading()}</c:tx>'
        f"<c:spPr>{_line_xml(style.pen)}</c:spPr>{_marker(style.marker)}{labels}"
        f'<c:xVal>{xs}</c:xVal><c:yVal>{ys}</c:yVal><c:smooth val="0"/></c:ser>'
    )


def _marker(marker: Marker | None) -> str:
    if marker is None:
        return '<c:marker><c:symbol val="none"/></c:marker>'
    return (
        f'<c:marker><c:symbol val="{marker.symbol}"/><c:size val="{marker.size_pt}"/>'
        f"<c:spPr>{solid_fill(marker.fill)}{_line_xml(Pen('solid', 0.5, marker.fill))}</c:spPr></c:marker>"
    )


def _point_names(
    chart: Chart,
    curves: list[PlotPoints],
    scales: tuple[Scale, Scale],
    layout: PlotLayout,
    language: Language,
) -> Iterator[tuple[int, str]]:
    """The `c:dLbls` that names each highlighted series at its first point."""
    if all(series.style != "highlight" for series in chart.series):
        return
    (x, y), width, height = scales, layout.width, layout.height
    placed = [
        [point and (x.share(point[0]) * width, y.share(point[1]) * height) for point in curve]
        for curve in curves
    ]
    strokes = [
        (start, end)
        for series, curve in zip(chart.series, placed, strict=True)
        for start, end in (
            zip(curve, curve, strict=True) if series.style in ("points", "highlight") else pairwise(curve)
        )
        if start and end
    ]
    callouts = Callouts(width, height, strokes)
    for index, (series, curve) in enumerate(zip(chart.series, placed, strict=True)):
        shown = [(position, point) for position, point in enumerate(curve) if point]
        if series.style == "highlight" and shown and (spans := one_line(series.name, language)):
            position, point = shown[0]
            side, raised = callouts.place(point, width_mm(spans, LABEL_PT))
            yield index, _point_name(series, position, side, layout.raised(raised), language)


def _point_name(series: Series, position: int, side: str, shift: str, language: Language) -> str:
    unwrapped = ' wrap="none"'
    return (
        f'<c:dLbls><c:dLbl><c:idx val="{position}"/>{shift}'
        f"{_rich_text(series.name, language, LABEL_PT, unwrapped)}"
        f"<c:spPr>{solid_fill(WHITE)}{NO_LINE}</c:spPr>"
        f'<c:dLblPos val="{side}"/>{_label_contents(name=True)}</c:dLbl>'
        f"{_label_font(unwrapped)}{_label_contents()}</c:dLbls>"
    )


def _legend_entries(chart: Chart, language: Language) -> dict[int, str]:
    """Return the legend's names, by series index. A single curve or a highlighted point needs none."""
    first: dict[tuple[str, str], int] = {}
    for index, series in enumerate(chart.series):
        if series.style != "highlight":
            first.setdefault((plain_line(series.name, language), series.style), index)
    is_needed = len(first) > 1 or any(style == "limit" for _, style in first)
    return {index: name for (name, _), index in first.items() if name and is_needed}


def _legend(chart: Chart, language: Language) -> str:
    entries = _legend_entries(chart, language)
    if not entries:
        return ""
    hidden = "".join(
        f'<c:legendEntry><c:idx val="{index}"/><c:delete val="1"/></c:legendEntry>'
        for index in range(len(chart.series))
        if index not in entries
    )
    return f'<c:legend><c:legendPos val="b"/>{hidden}<c:overlay val="0"/>{_label_font()}</c:legend>'


# --- Bar charts ---

_BAR_STEPS = 8
# The axis runs past the longest bar, to leave room for its value.
_ROOM_ABOVE_BARS = 0.1


def _bar_chart_xml(chart: BarChart, language: Language, sheet: DataSheet) -> str:
    """Write the `c:plotArea` of upright bars, each with its value."""
    values = plottable((value for _, value in chart.bars), chart.y)
    scale = scale_for(
        chart.y,
        _bar_extremes([value for value in values if value is not None], chart.y.logarithmic),
        _BAR_STEPS,
    )
    names = sheet.texts(
        plain_line(chart.category_title, language), [plain_line(name, language) for name, _ in chart.bars]
    )
    heights = sheet.numbers(plain_line(chart.y.title, language), values)
    outline = _line_xml(AXIS_PEN)
    return (
        '<c:plotArea><c:layout/><c:barChart><c:barDir val="col"/><c:grouping val="clustered"/>'
        f'<c:varyColors val="0"/><c:ser><c:idx val="0"/><c:order val="0"/><c:tx>{sheet.last_heading()}</c:tx>'
        f'<c:spPr>{solid_fill("BFBFBF")}{outline}</c:spPr><c:invertIfNegative val="0"/>'
        f"<c:dLbls>{_number_format(chart.digits, language)}"
        f"<c:spPr>{solid_fill('FFFFFF')}{NO_LINE}</c:spPr>{_label_font()}"
        f'<c:dLblPos val="outEnd"/>{_label_contents(value=True)}</c:dLbls>'
        f'<c:cat>{names}</c:cat><c:val>{heights}</c:val></c:ser><c:gapWidth val="60"/>'
        f"{AXIS_REFERENCES}</c:barChart>{_category_axis(chart.category_title, language)}"
        f"{_value_axis('l', chart.y.title, scale, language)}"
        f"<c:spPr><a:noFill/>{outline}</c:spPr></c:plotArea>"
    )


def _bar_extremes(values: list[float], logarithmic: bool) -> list[float]:
    if logarithmic:
        return [value * factor for value in values for factor in (0.9, 1.5)]
    low, high = min([0.0, *values]), max([0.0, *values])
    room = _ROOM_ABOVE_BARS * (high - low)
    return [low - room if low else 0.0, high + room if high else 0.0]


# --- The embedded workbook, which Word opens on "Edit data" ---


class DataSheet(Struct):
    """A chart's data, as columns with headings. Adding a column returns the chart's reference to it."""

    _rows: list[list[str]] = field(default_factory=lambda: [[]])
    _strings: dict[str, int] = field(default_factory=dict)
    _heading: str = ""

    def numbers(self, heading: str, values: Sequence[float | None]) -> str:
        """A None is an empty cell, which the chart shows as a gap."""
        shown = {index: f"{value:.10g}" for index, value in enumerate(values) if value is not None}
        cells = self._add(heading, {index: f"><v>{text}</v>" for index, text in shown.items()}, len(values))
        points = f"<c:formatCode>General</c:formatCode>{_points(shown, len(values))}"
        return f"<c:numRef><c:f>{cells}</c:f><c:numCache>{points}</c:numCache></c:numRef>"

    def texts(self, heading: str, values: Sequence[str]) -> str:
        cells = self._add(heading, dict(enumerate(map(self._text_cell, values))), len(values))
        return _text_reference(cells, values)

    def last_heading(self) -> str:
        return _text_reference(f"{SHEET}!${column_letters(len(self._rows[0]) - 1)}$1", [self._heading])

    def workbook(self) -> bytes:
        rows = "".join(f'<row r="{row}">{"".join(cells)}</row>' for row, cells in enumerate(self._rows, 1))
        widths = f'<cols><col min="1" max="{len(self._rows[0]) or 1}" width="20" customWidth="1"/></cols>'
        return _embedded_workbook(f"{widths}<sheetData>{rows}</sheetData>", self._strings)

    def _text_cell(self, text: str) -> str:
        return f' t="s"><v>{self._strings.setdefault(text, len(self._strings))}</v>'

    def _add(self, heading: str, cells: dict[int, str], count: int) -> str:
        column = column_letters(len(self._rows[0]))
        self._heading = heading
        self._rows += [[] for _ in range(count + 1 - len(self._rows))]
        self._rows[0].append(f'<c r="{column}1"{self._text_cell(heading)}</c>')
        for index, cell in cells.items():
            self._rows[index + 1].append(f'<c r="{column}{index + 2}"{cell}</c>')
        return f"{SHEET}!${column}$2:${column}${max(count, 1) + 1}"


def _text_reference(cells: str, values: Sequence[str]) -> str:
    points = _points(dict(enumerate(map(escape, values))), len(values))
    return f"<c:strRef><c:f>{cells}</c:f><c:strCache>{points}</c:strCache></c:strRef>"


def _points(values: dict[int, str], count: int) -> str:
    points = "".join([f'<c:pt idx="{index}"><c:v>{value}</c:v></c:pt>' for index, value in values.items()])
    return f'<c:ptCount val="{count}"/>{points}'


SHEET = "Data"
_SHEET_XMLNS = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"'
_CELL_FORMAT = 'numFmtId="0" fontId="0" fillId="0" borderId="0"'
_WORKBOOK_STYLES = (
    f'<styleSheet {_SHEET_XMLNS}><fonts count="1"><font><sz val="11"/><name val="{FONT}"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    f'<cellStyleXfs count="1"><xf {_CELL_FORMAT}/></cellStyleXfs>'
    f'<cellXfs count="1"><xf {_CELL_FORMAT} xfId="0"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)


def _relationships_part(targets: dict[str, str]) -> str:
    """A relationships part, from targets by their kind. The ids are rId1, rId2 and so on."""
    entries = "".join(
        relationship(f"rId{number}", kind, target) for number, (kind, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{entries}</Relationships>'


def _embedded_workbook(sheet_content: str, strings: Iterable[str]) -> bytes:
    items = "".join(f'<si><t xml:space="preserve">{escape(text)}</t></si>' for text in strings)
    parts = {
        "xl/worksheets/sheet1.xml": f"<worksheet {_SHEET_XMLNS}>{sheet_content}</worksheet>",
        "xl/sharedStrings.xml": f"<sst {_SHEET_XMLNS}>{items}</sst>",
    }
    return zipped(_constant_parts() | _encoded(parts), compress=False)


@cache
def _constant_parts() -> dict[str, bytes]:
    """Return the parts that all embedded workbooks share. openpyxl would be slower than all the rest."""
    targets = {
        "worksheet": "worksheets/sheet1.xml",
        "sharedStrings": "sharedStrings.xml",
        "styles": "styles.xml",
        "theme": "theme/theme1.xml",
    }
    types = {"workbook.xml": "spreadsheetml.sheet.main"} | {
        target: kind if kind == "theme" else f"spreadsheetml.{kind}" for kind, target in targets.items()
    }
    overrides = "".join(content_type(f"xl/{target}", f"{kind}+xml") for target, kind in types.items())
    parts = {
        CONTENT_TYPES: (
            f'<Types xmlns="{SCHEMAS}/package/2006/content-types">'
            '<Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>'
        ),
        "_rels/.rels": _relationships_part({"officeDocument": "xl/workbook.xml"}),
        "xl/workbook.xml": (
            f'<workbook {_SHEET_XMLNS} xmlns:r="{RELATIONSHIP_TYPES}"><bookViews><workbookView/></bookViews>'
            f'<sheets><sheet name="{SHEET}" sheetId="1" r:id="rId1"/></sheets></workbook>'
        ),
        "xl/_rels/workbook.xml.rels": _relationships_part(targets),
        "xl/styles.xml": _WORKBOOK_STYLES,
        "xl/theme/theme1.xml": theme_xml(),
    }
    return _encoded(parts)


def _encoded(parts: dict[str, str]) -> dict[str, bytes]:
    return {name: (XML_DECLARATION + xml).encode() for name, xml in parts.items()}
