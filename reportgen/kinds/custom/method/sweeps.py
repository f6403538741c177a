"""The method calculated again over a range of one given, for a table and a chart."""

from __future__ import annotations

import math
from collections.abc import Sequence

from msgspec import Struct

from reportgen.errors import ReportgenError
from reportgen.kinds.custom.excel.evaluation import Evaluation
from reportgen.kinds.custom.excel.values import number_in, without_noise
from reportgen.kinds.custom.forms import MOST_POINTS, USUAL_INTERVALS
from reportgen.kinds.custom.inputs import ChartRow, Method, MethodRow
from reportgen.text import Text

_NOT_A_LIMIT = Text(
    "в ячейке «{found}», а нужно число, обозначение числовой величины или формула",
    "the cell holds “{found}”, but takes a number, the symbol of a numeric quantity, or a formula",
)
_NO_RANGE = Text(
    "от {start} до {stop} с шагом {step} график не построить. Задайте разные «От» и «До» и ненулевой шаг",
    "no chart can run from {start} to {stop} in steps of {step}. Give two different ends and a step",
)
_TOO_MANY_POINTS = Text(
    "на графике получается больше {limit} точек. Увеличьте шаг или сузьте диапазон",
    "the chart would have more than {limit} points. Make the step larger, or the range narrower",
)
_NOT_NUMERIC = Text(
    "величина {symbol} – не число, и на графике её показать нельзя. Укажите другую",
    "{symbol} is not a number, so a chart cannot show it. Name another quantity",
)


class Sweep(Struct, frozen=True):
    chart: ChartRow
    arguments: Sequence[float]
    results: dict[MethodRow, list[float]]
    """NaN where the method gives no number."""


def sweep(method: Method, chart: ChartRow, evaluation: Evaluation) -> Sweep:
    arguments = sweep_arguments(method, chart, evaluation)
    given = chart.argument.cell
    affected = method.sheets.cells_between(given, (row.cell for row in chart.quantities))
    results: dict[MethodRow, list[float]] = {row: [] for row in chart.quantities}
    for argument in arguments:
        point = evaluation.changed({given: argument}, affected)
        for row, values in results.items():
            value = point.value(row.cell)
            values.append(float(value) if isinstance(value, float) else math.nan)
    return Sweep(chart, arguments, results)


def sweep_arguments(method: Method, chart: ChartRow, evaluation: Evaluation) -> list[float]:
    """Ascending, with both ends of the range. Raises `ReportgenError` for a chart that cannot be drawn."""
    for key, rows in (("argument", [chart.argument]), ("quantities", chart.quantities)):
        for row in (row for row in rows if isinstance(evaluation.value(row.cell), str | bool | None)):
            raise ReportgenError(chart.row.problem(key, _NOT_NUMERIC.fill(symbol=row.key)))
    start, stop = sorted(_limit(method, chart, key, evaluation) for key in ("start", "stop"))
    step = (
        abs(_limit(method, chart, "step", evaluation))
        if chart.row.has("step")
        else (stop - start) / USUAL_INTERVALS
    )
    if start == stop or not step:
        raise ReportgenError(chart.row.problem("stop", _NO_RANGE.fill(start=start, stop=stop, step=step)))
    intervals = round((stop - start) / step, 9)
    if intervals > MOST_POINTS - 1:
        raise ReportgenError(chart.row.problem("step", _TOO_MANY_POINTS.fill(limit=MOST_POINTS)))
    inner = (start + index * step for index in range(max(1, math.ceil(intervals))))
    return [*(without_noise(value) if abs(value) > 1e-9 * step else 0.0 for value in inner), stop]


def _limit(method: Method, chart: ChartRow, key: str, evaluation: Evaluation) -> float:
    typed = method.cell_value(chart.row, key, evaluation)
    value: object = typed
    if isinstance(typed, str):
        row = method.symbols.find(typed)
        value = evaluation.value(row.cell) if row else number_in(typed)
    if not isinstance(value, float):
        raise ReportgenError(chart.row.problem(key, _NOT_A_LIMIT.fill(found=str(typed))))
    return float(value)
