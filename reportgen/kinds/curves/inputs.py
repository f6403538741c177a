"""Reads one family: its curves, its typed characteristic values, and its options."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from reportgen.errors import Problem, ReportgenError
from reportgen.kinds.curves.forms import HIGHEST_DEGREE, POINTS, SETTINGS, TYPED
from reportgen.text import Text
from reportgen.workbook.book import Book, Row

Array = NDArray[np.float64]

_FEWEST, _MOST_CURVES, _MOST_POINTS = 3, 50, 2000
_SMALLEST = 1e-12
# Numbers that differ by less than this share of their size are equal: a formula may change the last digits.
_SAME = 1e-7
# A typed value so many times larger or smaller than its curve's values is a mistake.
_LARGEST_RATIO = 1e6
_CURVE_COUNT = Text(
    "кривых у семейства на листе «Точки»: {count}, а нужно от трёх до {most}. Кривую образуют точки с одним "
    "и тем же параметром; добавьте или уберите кривые",
    "the family has {count} {count:curve|curves} on the sheet “Points”, but needs from three to {most}. "
    "Points with the same parameter make one curve; add or remove curves",
)
_MANY_POINTS = Text(
    "у семейства больше {most} точек. Проредите кривые",
    "the family has more than {most} points. Thin out the curves",
)
_FEW_POINTS = Text(
    "у кривой с параметром {parameter} всего {count} {count:точка|точки|точек}, а нужно не меньше трёх. "
    "Добавьте точки или исправьте параметр",
    "the curve with parameter {parameter} has only {count} {count:point|points}, but needs at least three. "
    "Add points, or correct the parameter",
)
_REPEATED = Text(
    "у кривой с параметром {parameter} уже есть точка с таким X (ячейка {cell}). Исправьте число или "
    "замените обе точки средней",
    "the curve with parameter {parameter} already has a point with this X (cell {cell}). Correct the "
    "number, or replace the two by their mean",
)
_TOO_CLOSE = Text(
    "параметры {low} и {high} неразличимы в диапазоне от {first} до {last}. Исправьте опечатку или задайте "
    "логарифмы параметров",
    "the parameters {low} and {high} cannot be told apart in a range from {first} to {last}. Correct the "
    "slip, or enter the parameters' logarithms",
)
_FLAT = Text(
    "у кривой с параметром {parameter} все Y равны нулю или ничтожно малы. Исправьте их или смените единицы",
    "every Y of the curve with parameter {parameter} is zero or negligible. Correct them, or change the unit",
)
_NO_CURVE = Text(
    "у семейства нет кривой с параметром {parameter}; есть кривые с параметрами {known}. Исправьте ячейку",
    "the family has no curve with parameter {parameter}; it has {known}. Correct the cell",
)
_TYPED_TWICE = Text(
    "значения для кривой с параметром {parameter} уже заданы. Удалите одну из строк",
    "the curve with parameter {parameter} has its values already. Delete one of the rows",
)
_PARTLY_TYPED = Text(
    "характерные значения заданы не для всех кривых семейства. Добавьте строки для параметров {missing}",
    "not every curve of the family has characteristic values. Add rows for the parameters {missing}",
)
_NO_DIVISOR = Text(
    "на это число нельзя делить кривую: оно равно нулю или отличается от её значений больше чем в миллион "
    "раз. Исправьте его",
    "the curve cannot be divided by this: it is zero, or over a million times off the curve's values. "
    "Correct it",
)
_OTHER_SIGN = Text(
    "знак этого числа не такой, как в ячейке {cell}, а у всех кривых семейства он должен быть одним. "
    "Исправьте знак",
    "this has another sign than cell {cell}, but all curves of a family need the same. Correct the sign",
)

_MOST_TARGETS = 4
_DEGREE = Text(
    "для такой степени в кривых мало точек: наибольшая возможная степень – {most}. Уменьшите её или "
    "оставьте ячейку пустой",
    "the curves have too few points for this degree: the highest possible is {most}. Lower it, or leave "
    "the cell empty",
)
_NO_TREND = {
    "power": Text(
        "для степенной зависимости все параметры должны быть больше нуля. Выберите другую",
        "a power law needs every parameter to be above zero. Choose another trend",
    ),
    "quadratic": Text(
        "для квадратичной зависимости нужно не меньше четырёх кривых. Выберите другую или добавьте кривую",
        "a quadratic trend needs at least four curves. Choose another, or add a curve",
    ),
}
_MANY_TARGETS = Text(
    "параметров для прогноза больше {most}. Оставьте самые нужные",
    "there are more than {most} parameters to predict for. Keep those that you need most",
)


class Curve(Struct, frozen=True, eq=False):
    """One curve of a family, as the user gave it."""

    parameter: float
    x: Array
    """Strictly ascending."""
    y: Array

    @property
    def height(self) -> float:
        """The greatest |Y|. Every error is a share of it, whatever the normalisation."""
        return float(np.abs(self.y).max())

    def errors(self, fitted: Array) -> Array:
        """Find each point's deviation from the fitted value, in per cent of the curve's height."""
        return (self.y - fitted) / self.height * 100


class Scale(NamedTuple):
    """A curve's characteristic values, X_c and Y_c."""

    x: float
    y: float
    extrapolated: bool = False


class Family(Struct, frozen=True):
    row: Row
    settings: Row
    curves: Sequence[Curve]
    typed_scales: list[Scale]
    """One for each curve, or none at all."""
    targets: Sequence[float]
    """The parameters to predict for."""


def read_settings(book: Book) -> Row:
    return book.card(SETTINGS)


def read_family(settings: Row, book: Book, row: Row) -> Family:
    curves = _read_curves(row, book.rows_of_case(POINTS, row.text("family")))
    typed_rows = book.rows_of_case(TYPED, row.text("family"))
    typed_scales = _read_typed(curves, typed_rows) if typed_rows else []
    return Family(row, settings, curves, typed_scales, sorted(set(row.numbers("targets"))))


def option_problems(family: Family) -> Iterator[Problem]:
    """Check the degree, the trend and the parameters to predict for against the family's curves."""
    row = family.row
    if row.has("degree") and row.integer("degree") > highest_degree(family.curves):
        yield row.problem("degree", _DEGREE.fill(most=highest_degree(family.curves)))
    if row.text("trend") not in (
        "auto",
        *possible_forms(np.array([curve.parameter for curve in family.curves])),
    ):
        yield row.problem("trend", _NO_TREND[row.text("trend")])
    if len(family.targets) > _MOST_TARGETS:
        yield row.problem("targets", _MANY_TARGETS.fill(most=_MOST_TARGETS))


def highest_degree(curves: Sequence[Curve]) -> int:
    """Find the highest degree of the common curve that the points allow.

    The curves may share their abscissas, so the points of one curve must be enough for the fit. Any one
    curve may be left out, so the second-longest curve sets the limit.
    """
    return min(HIGHEST_DEGREE, sorted(len(curve.x) for curve in curves)[-2] - 1)


def possible_forms(parameters: Array) -> list[str]:
    """List the forms of trend, simplest first, that can still be fitted when one curve is left out."""
    possible = {"linear": True, "power": parameters.min() > 0, "quadratic": len(parameters) > 3}
    return [form for form, allowed in possible.items() if allowed]


def _read_curves(family: Row, rows: Sequence[Row]) -> list[Curve]:
    """Group the rows of points into curves, in ascending order of the parameter."""
    if len(rows) > _MOST_POINTS:
        raise ReportgenError(rows[_MOST_POINTS].problem("family", _MANY_POINTS.fill(most=_MOST_POINTS)))
    ordered = sorted(rows, key=lambda row: (_parameter(row), row.number("x")))
    groups = {parameter: list(group) for parameter, group in groupby(ordered, _parameter)}
    problems = [
        problem for parameter, group in groups.items() for problem in _curve_problems(parameter, group)
    ]
    if not _FEWEST <= len(groups) <= _MOST_CURVES:
        problems.append(family.problem("family", _CURVE_COUNT.fill(count=len(groups), most=_MOST_CURVES)))
    else:
        problems += _close_parameters(groups)
    if problems:
        raise ReportgenError(*problems)
    return [
        Curve(parameter, *(np.array([row.number(key) for row in group]) for key in "xy"))
        for parameter, group in groups.items()
    ]


def _read_typed(curves: Sequence[Curve], rows: Sequence[Row]) -> list[Scale]:
    """Read the typed characteristic values, in the order of the curves. `rows` must not be empty."""
    by_parameter = {curve.parameter: curve for curve in curves}
    scales: dict[float, Scale] = {}
    problems = []
    for row in rows:
        parameter = _parameter(row)
        if parameter not in by_parameter or parameter in scales:
            message = _TYPED_TWICE if parameter in scales else _NO_CURVE
            problems.append(
                row.problem("parameter", message.fill(parameter=parameter, known=list(by_parameter)))
            )
            continue
        scales[parameter] = Scale(row.number("x"), row.number("y"))
        for key in "xy":
            extent = np.abs(getattr(by_parameter[parameter], key)).max()
            if not extent / _LARGEST_RATIO <= abs(row.number(key)) <= extent * _LARGEST_RATIO:
                problems.append(row.problem(key, _NO_DIVISOR))
            elif row.number(key) * rows[0].number(key) < 0:
                problems.append(row.problem(key, _OTHER_SIGN.fill(cell=rows[0].places[key].cell)))
    if missing := [parameter for parameter in by_parameter if parameter not in scales]:
        problems.append(rows[-1].problem("parameter", _PARTLY_TYPED.fill(missing=missing)))
    if problems:
        raise ReportgenError(*problems)
    return [scales[parameter] for parameter in by_parameter]


def _parameter(row: Row) -> float:
    """Round the parameter to the eight figures that a report prints, so that 0.1 + 0.2 equals 0.3."""
    value = row.number("parameter")
    return float(f"{value:.7e}") if abs(value) >= _SMALLEST else 0.0


def _close_parameters(groups: dict[float, list[Row]]) -> Iterator[Problem]:
    """Refuse two parameters so close together that a trend through them would have no correct digits."""
    first, *_, last = groups
    low, high = min(pairwise(groups), key=lambda pair: pair[1] - pair[0])
    if high - low < _SAME * (last - first):
        message = _TOO_CLOSE.fill(low=low, high=high, first=first, last=last)
        yield groups[high][0].problem("parameter", message)


def _curve_problems(parameter: float, rows: Sequence[Row]) -> Iterator[Problem]:
    if len(rows) < _FEWEST:
        yield rows[0].problem("parameter", _FEW_POINTS.fill(parameter=parameter, count=len(rows)))
    elif max(abs(row.number("y")) for row in rows) < _SMALLEST:
        yield rows[0].problem("y", _FLAT.fill(parameter=parameter))
    for earlier, row in pairwise(rows):
        if row.number("x") - earlier.number("x") <= max(_SAME * abs(row.number("x")), _SMALLEST):
            yield row.problem("x", _REPEATED.fill(parameter=parameter, cell=earlier.places["x"].cell))
