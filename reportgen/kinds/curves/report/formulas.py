"""The fits written as formulas, with their tables: the common curve, the trends and the predictions."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import asdict

from reportgen.calc import units
from reportgen.calc.expressions import Expression, lift, sqrt, total
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.calc.tables import Column, Line, Table
from reportgen.kinds.common.steps import round_steps
from reportgen.kinds.curves.inputs import Curve, Scale
from reportgen.kinds.curves.method.fitting import Polynomial
from reportgen.kinds.curves.method.normalisation import Collapse
from reportgen.kinds.curves.method.prediction import Model, Trend
from reportgen.kinds.curves.symbols import PREDICTION_ERROR, SCATTER
from reportgen.text import Text, Words, digits_needed, rounded

_FIGURES = 4

_CENTRED_X = declare("u", units.NONE, 3, "центрированная абсцисса", "centred abscissa")
_DEVIATION = declare(
    "δ", units.PERCENT, 2, "отклонение точки от общей кривой", "deviation from the common curve"
)
_SQUARE = declare("δ^2", units.NONE, 4, "квадрат отклонения", "square of the deviation")
_SQUARES = declare(
    "S", units.NONE, 4, "сумма квадратов отклонений δ", "sum of the squares of the deviations δ"
)
_POINT_COUNT = declare("N", units.NONE, 0, "число точек", "number of points")
_COMMON_COEFFICIENTS = Text("коэффициенты общей кривой", "coefficients of the common curve")

_MOST_STEPS = 14
_CENTRED_PARAMETER = declare("v", units.NONE, 3, "центрированный параметр", "centred parameter")
_TREND_COEFFICIENTS = Text("коэффициенты зависимости {symbol} от $p$", "coefficients of {symbol} against $p$")
_MIDDLE = Text("округлённая середина диапазона $p$", "rounded middle of the range of $p$")
_HALF = Text("округлённая полуширина диапазона $p$", "rounded half-width of the range of $p$")
_REFERENCE = Text("параметр средней кривой", "parameter of the middle curve")

_CURVE_ERROR = declare(
    "e_j", units.PERCENT, 2, "ошибка прогноза одной кривой", "prediction error of one curve"
)
_CURVE_COUNT = declare("m", units.NONE, 0, "число кривых", "number of curves")


def _sized_symbol(notation: Words, label: Words, values: Iterable[float], figures: int = _FIGURES) -> Symbol:
    """Make a symbol that shows the largest of the values to so many significant figures."""
    order = math.floor(math.log10(max(map(abs, values)) or 1))
    if -4 <= order < 7:
        return Symbol(notation, units.NONE, max(0, figures - 1 - order), label)
    return Symbol(notation, units.NONE, figures - 1, label, power=order)


def _typed_symbol(notation: Words, label: Words, values: Sequence[float]) -> Symbol:
    """Make a symbol with the decimals of the longest value, so that a column lines up."""
    symbol = _sized_symbol(notation, label, values)
    needed = max(digits_needed(value / 10.0 ** (symbol.power or 0)) for value in values)
    return symbol.but(digits=min(symbol.digits, needed))


def _scale_symbol(notation: str, label: Text, values: Sequence[float], figures: int = _FIGURES) -> Symbol:
    """Make a symbol for X_c or Y_c. It gets more figures if the values differ much between the curves."""
    spread = int(math.log10(max(map(abs, values)) / min(map(abs, values))))
    return _sized_symbol(notation, label, values, figures + min(spread, _FIGURES))


def _power_series(coefficients: Sequence[Quantity], argument: Quantity) -> Expression:
    series: Expression = coefficients[0] + coefficients[1] * argument
    for power, coefficient in enumerate(coefficients[2:], 2):
        series += coefficient * argument**power
    return series


def _as_printed(constant: Quantity) -> float:
    return rounded(constant.value, constant.digits - (constant.symbol.power or 0))


def _series_in_numbers(coefficients: Sequence[Quantity], argument: Quantity) -> Expression:
    """The power series with its coefficients as printed numbers. A term that rounds to zero is left out."""
    series = lift(_as_printed(coefficients[0]))
    for power, factor in enumerate(map(_as_printed, coefficients[1:]), 1):
        if factor:
            term = abs(factor) * (argument**power if power > 1 else argument)
            series = series + term if factor > 0 else series - term
    return series


def _centred_in_numbers(argument: Expression, centre: Quantity, half_width: Quantity) -> Expression:
    if centre.value:
        argument = argument - centre.value if centre.value > 0 else argument + abs(centre.value)
    return argument / half_width.value


class Symbols:
    """A family's symbols. Their digits follow the size of its numbers, which may be in any unit."""

    def __init__(self, family: Collapse) -> None:
        curves, scales, common = family.curves, family.scales, family.common
        x, y = (np.concatenate([getattr(curve, key) for curve in curves]).tolist() for key in "xy")
        # Curves far from the origin, such as a resonance at 1000 ± 1, differ only in their later figures.
        offset = max(abs(common.low), abs(common.high)) / (common.high - common.low)
        x_figures = _FIGURES + max(0, int(math.log10(offset)))
        self.parameter = _typed_symbol(
            "p", Text("параметр кривой", "curve's parameter"), [curve.parameter for curve in curves]
        )
        self.x = _typed_symbol("X", Text("абсцисса точки", "abscissa of the point"), x)
        self.y = _typed_symbol("Y", Text("ордината точки", "ordinate of the point"), y)
        self.predicted_x = _sized_symbol("X", self.x.label, x, x_figures)
        self.predicted_y = _sized_symbol("Y", self.y.label, y)
        self.height = self.y.but(
            notation="Y_max",
            label=Text("наибольший модуль ординаты кривой", "greatest magnitude of the curve's Y"),
        )
        self.x_scale = _scale_symbol(
            "X_c",
            Text("характерная абсцисса кривой", "characteristic abscissa"),
            [scale.x for scale in scales],
            x_figures,
        )
        self.y_scale = _scale_symbol(
            "Y_c",
            Text("характерная ордината кривой", "characteristic ordinate"),
            [scale.y for scale in scales],
        )
        self.normal_x = _sized_symbol(
            "x", Text("нормированная абсцисса", "normalised abscissa"), (common.low, common.high), x_figures
        )
        heights = [curve.height / scale.y for curve, scale in zip(curves, scales, strict=True)]
        self.normal_y = _sized_symbol("y", Text("нормированная ордината", "normalised ordinate"), heights)
        self.common = _sized_symbol(
            "f", Text("ордината общей кривой", "ordinate of the common curve"), heights
        )


class Point(Struct, frozen=True):
    x: Quantity
    y: Quantity
    normal_x: Quantity
    normal_y: Quantity
    centred: Quantity
    common: Quantity
    error: Quantity


class NormalisedCurve(Struct, frozen=True):
    parameter: Quantity
    x_scale: Quantity
    y_scale: Quantity
    points: list[Point]


class CommonCurve:
    """The common curve as a formula, each point's deviation from it, and the scatter."""

    def __init__(self, family: Collapse, symbols: Symbols, typed: bool) -> None:
        self._symbols, self._typed = symbols, typed
        fit = family.common
        middle = Text("округлённая середина диапазона $x$", "rounded middle of the range of $x$")
        half = Text("округлённая полуширина диапазона $x$", "rounded half-width of the range of $x$")
        self.centre = _typed_symbol("x_0", middle, [fit.centre]).given(fit.centre)
        self.half_width = _typed_symbol("h", half, [fit.half_width]).given(fit.half_width)
        symbol = _sized_symbol("b", _COMMON_COEFFICIENTS, [max(fit.coefficients, key=abs)], 5)
        self.x_range = [symbols.normal_x.found(x) for x in (fit.low, fit.high)]
        self.coefficients = [
            symbol.indexed(str(power)).found(value) for power, value in enumerate(fit.coefficients)
        ]
        self.curves = [self._normalised(*pair) for pair in zip(family.curves, family.scales, strict=True)]
        self._squares = {
            point.error: _SQUARE.of(point.error**2) for curve in self.curves for point in curve.points
        }
        self._sum = _SQUARES.of(total(self._squares.values()))
        self.scatter = SCATTER.of(sqrt(self._sum / _POINT_COUNT.given(len(self._squares))))

    def at(self, normal_x: Quantity) -> tuple[Quantity, Quantity]:
        """Return the centred abscissa and the common curve's ordinate."""
        centred = _CENTRED_X.of((normal_x - self.centre) / self.half_width)
        return centred, self._symbols.common.of(_power_series(self.coefficients, centred))

    def in_numbers(self) -> dict[str, Quantity]:
        """Y as a formula of X, X_c and Y_c, with every constant written as a number."""
        curve = self.curves[0]
        centred = _CENTRED_X.of(
            _centred_in_numbers(curve.points[0].x / curve.x_scale, self.centre, self.half_width)
        )
        y = self._symbols.predicted_y.of(curve.y_scale * _series_in_numbers(self.coefficients, centred))
        return {"centred_x": centred, "y": y}

    def coefficient_table(self) -> Table:
        given = [self.centre, self.half_width, *self.coefficients]
        return _symbol_table(Text("Постоянные общей кривой", "Constants of the common curve"), [given])

    def scale_table(self) -> Table:
        rows = [(curve.parameter, curve.x_scale, curve.y_scale) for curve in self.curves]
        return _symbol_table(Text("Характерные значения кривых", "Characteristic values of the curves"), rows)

    def point_table(self, with_workings: bool) -> Table:
        """List the points. `with_workings` adds the columns that only the result sheet's formulas need."""
        keys = [key for key in asdict(self.curves[0].points[0]) if with_workings or key != "centred"]
        lines = []
        for curve in self.curves:
            lines.append(Line([curve.parameter.statement()], "group"))
            for point in curve.points:
                square = [self._squares[point.error]] if with_workings else []
                lines.append(Line([*(getattr(point, key) for key in keys), *square]))
        columns = [Column.of(cell.symbol) for cell in lines[1].cells if isinstance(cell, Quantity)]
        if with_workings:
            lines.append(Line([Text("Сумма $S$", "Sum $S$"), *[""] * (len(keys) - 1), self._sum], "total"))
        return Table(Text("Исходные и нормированные точки", "Given and normalised points"), columns, lines)

    def _normalised(self, curve: Curve, scale: Scale) -> NormalisedCurve:
        symbols = self._symbols
        x_scale, y_scale = (
            symbol.given(value) if self._typed else symbol.found(value)
            for symbol, value in ((symbols.x_scale, scale.x), (symbols.y_scale, scale.y))
        )
        height, points = symbols.height.given(curve.height), []
        for x, y in zip(map(symbols.x.given, curve.x), map(symbols.y.given, curve.y), strict=True):
            normal_x, normal_y = symbols.normal_x.of(x / x_scale), symbols.normal_y.of(y / y_scale)
            centred, common = self.at(normal_x)
            error = _DEVIATION.of((y - y_scale * common) / height * 100)
            points.append(Point(x, y, normal_x, normal_y, centred, common, error))
        return NormalisedCurve(symbols.parameter.given(curve.parameter), x_scale, y_scale, points)


class TrendValues(Struct, frozen=True):
    """The trends at one parameter."""

    parameter: Quantity
    centred: Quantity | None
    x_scale: Quantity
    y_scale: Quantity


class Prediction(Struct, frozen=True):
    scales: TrendValues
    x: list[Quantity]
    y: list[Quantity]


class Trends:
    """The trends of X_c and Y_c as formulas."""

    def __init__(self, model: Model, symbols: Symbols) -> None:
        curves = model.collapse.curves
        self._reference = symbols.parameter.indexed("m", _REFERENCE).given(curves[len(curves) // 2].parameter)
        self._centring = next(
            (_centring(trend.fit) for trend in (model.x_trend, model.y_trend) if trend.form != "power"), None
        )
        self._laws = [
            (trend, symbol, self._coefficients(trend, symbol, letter))
            for trend, symbol, letter in (
                (model.x_trend, symbols.x_scale, "a"),
                (model.y_trend, symbols.y_scale, "c"),
            )
        ]

    def at(self, parameter: Quantity) -> TrendValues:
        centred = (
            _CENTRED_PARAMETER.of((parameter - self._centring[0]) / self._centring[1])
            if self._centring
            else None
        )
        x_scale, y_scale = (
            symbol.of(_power_series(factors, centred))
            if centred and trend.form != "power"
            else symbol.of(factors[0] * (parameter / self._reference) ** factors[1])
            for trend, symbol, factors in self._laws
        )
        return TrendValues(parameter, centred, x_scale, y_scale)

    def in_numbers(self, parameter: Quantity) -> TrendValues:
        """The same formulas as `at` gives, with every constant written as a number."""
        centred = (
            _CENTRED_PARAMETER.of(_centred_in_numbers(parameter, *self._centring)) if self._centring else None
        )
        x_scale, y_scale = (
            symbol.of(_series_in_numbers(factors, centred))
            if centred and trend.form != "power"
            else symbol.of(
                _as_printed(factors[0]) * (parameter / self._reference.value) ** _as_printed(factors[1])
            )
            for trend, symbol, factors in self._laws
        )
        return TrendValues(parameter, centred, x_scale, y_scale)

    def coefficient_table(self) -> Table:
        has_power = any(trend.form == "power" for trend, _, _ in self._laws)
        given = [*(self._centring or ()), *([self._reference] if has_power else ())]
        given += [factor for _, _, factors in self._laws for factor in factors]
        return _symbol_table(Text("Постоянные зависимостей от параметра", "Constants of the trends"), [given])

    def _coefficients(self, trend: Trend, scale: Symbol, letter: str) -> list[Quantity]:
        symbol = scale.but(
            notation=letter, label=_TREND_COEFFICIENTS.fill(symbol=scale), digits=scale.digits + 1
        )
        if trend.form != "power":
            return [
                symbol.indexed(str(power)).found(value) for power, value in enumerate(trend.fit.coefficients)
            ]
        at_reference = trend(np.array([self._reference.value]))[0]
        exponent = trend.fit.coefficients[1] / trend.fit.half_width
        return [
            symbol.indexed("0").found(at_reference),
            symbol.but(digits=4, power=0).indexed("1").found(exponent),
        ]


def _centring(fit: Polynomial) -> tuple[Quantity, Quantity]:
    centre = _typed_symbol("p_0", _MIDDLE, [fit.centre]).given(fit.centre)
    half_width = _typed_symbol("h_p", _HALF, [fit.half_width]).given(fit.half_width)
    return centre, half_width


class Predictions:
    """The common curve at round abscissas, stretched to each new parameter."""

    def __init__(
        self, fit: Polynomial, common: CommonCurve, symbols: Symbols, targets: Sequence[TrendValues]
    ) -> None:
        self._normal_x = [symbols.normal_x.given(x) for x in round_steps(fit.low, fit.high, _MOST_STEPS)]
        self._common = [common.at(x)[1] for x in self._normal_x]
        self.curves = [
            Prediction(
                scales,
                [symbols.predicted_x.of(x * scales.x_scale) for x in self._normal_x],
                [symbols.predicted_y.of(y * scales.y_scale) for y in self._common],
            )
            for scales in targets
        ]

    def scale_table(self) -> Table:
        rows = [(curve.scales.parameter, curve.scales.x_scale, curve.scales.y_scale) for curve in self.curves]
        title = Text("Характерные значения новых кривых", "Characteristic values of the new curves")
        return _symbol_table(title, rows)

    def table(self) -> Table:
        columns = [Column.of(self._normal_x[0].symbol), Column.of(self._common[0].symbol)]
        cells = [self._normal_x, self._common]
        for curve in self.curves:
            for values in (curve.x, curve.y):
                heading = Text("{symbol} при {parameter}", "{symbol} at {parameter}")
                columns.append(
                    Column(
                        heading.fill(symbol=values[0].symbol, parameter=curve.scales.parameter.statement())
                    )
                )
                cells.append(values)
        title = (
            Text("Прогноз кривых", "Predicted curves")
            if self.curves[1:]
            else Text("Прогноз кривой", "Predicted curve")
        )
        return Table(title, columns, [Line(row) for row in zip(*cells, strict=True)])


def validation(curves: Sequence[NormalisedCurve], errors: Sequence[float]) -> tuple[Table, Quantity]:
    """Return the table of each curve's prediction error, and the root mean square of those errors."""
    found = [_CURVE_ERROR.found(error) for error in errors]
    overall = PREDICTION_ERROR.of(
        sqrt(total((error**2 for error in found), "Σe_j^2") / _CURVE_COUNT.given(len(found)))
    )
    table = Table(
        Text("Ошибки прогноза исключённых кривых", "Prediction errors of the curves left out"),
        [
            Column(
                Text("Параметр исключённой кривой $p$", "Parameter $p$ of the curve left out"), align="centre"
            ),
            Column(Text("Ошибка $e_j$, %", "Error $e_j$, %"), align="centre"),
        ],
        [Line([curve.parameter, error]) for curve, error in zip(curves, found, strict=True)],
    )
    return table, overall


def _symbol_table(title: Text, rows: Sequence[Sequence[Quantity]]) -> Table:
    """Make a table whose headings are the symbols of its quantities."""
    columns = [Column(cell.symbol.as_text(), align="centre") for cell in rows[0]]
    return Table(title, columns, [Line(row) for row in rows])
