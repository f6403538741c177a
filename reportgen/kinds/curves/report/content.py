"""Arranges a family's results for the template, the result sheet and results.json."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from msgspec.structs import asdict

from reportgen.calc.assumptions import assumption_table
from reportgen.calc.checks import Check
from reportgen.calc.record import Content
from reportgen.calc.tables import Column, Line, Table, check_table
from reportgen.kinds.curves.forms import METHODS, TRENDS
from reportgen.kinds.curves.method.prediction import FAILED, Study
from reportgen.kinds.curves.report.figures import Charts
from reportgen.kinds.curves.report.formulas import (
    CommonCurve,
    Prediction,
    Predictions,
    Symbols,
    Trends,
    validation,
)
from reportgen.kinds.curves.report.warnings import ASSUMPTIONS, warnings_of
from reportgen.kinds.curves.symbols import SCATTER
from reportgen.text import Text, capitalised


class Report:
    """The template's variables and the result sheet. Both show the same tables."""

    def __init__(self, study: Study) -> None:
        family, model = study.family, study.model
        symbols = Symbols(model.collapse)
        self._study = study
        self._common = common = CommonCurve(model.collapse, symbols, study.method == "typed")
        self._trends = trends = Trends(model, symbols)
        self._targets = targets = [
            trends.at(symbols.parameter.given(target)) for target in family.targets if model.scale_at(target)
        ]
        self.predictions = Predictions(model.collapse.common, common, symbols, targets)
        self.scatter = common.scatter
        validation_table, self.prediction_error = validation(common.curves, study.left_out_errors)
        self.checks = {
            key: Check(key, value.symbol.label, value, "≤", family.settings.quantity(key))
            for key, value in (("scatter", self.scatter), ("prediction_error", self.prediction_error))
        }
        self.warnings = list(warnings_of(model, family.targets))
        self._tables = {
            "scale_table": common.scale_table(),
            "coefficient_table": common.coefficient_table(),
            "trend_table": trends.coefficient_table(),
            "validation_table": validation_table,
            "check_table": check_table(
                Text("Проверка точности", "Checks of accuracy"), list(self.checks.values())
            ),
            "target_table": self.predictions.scale_table() if targets else None,
            "prediction_table": self.predictions.table() if targets else None,
        }

    def content(self) -> Content:
        study, targets, first = self._study, self._targets, self._common.curves[0]
        charts = Charts(study.family.row, study.model)
        content = {
            **_description(study),
            **self._tables,
            "point_table": self._common.point_table(with_workings=False),
            "example": {"parameter": first.parameter, **asdict(first.points[len(first.points) // 2])},
            "trend_example": asdict(targets[0] if targets else self._trends.at(first.parameter)),
            "final": {**asdict(self._trends.in_numbers(first.parameter)), **self._common.in_numbers()},
            "x_range": self._common.x_range,
            **self.checks,
            "before_chart": charts.before(),
            "after_chart": charts.after(),
            "trend_charts": charts.trends(),
            "prediction_chart": charts.prediction(targets) if targets else None,
            "predictions": [_prediction_content(curve) for curve in self.predictions.curves],
            "warnings": self.warnings,
            "swings": study.model.collapse.swings,
        }
        return {**content, "assumptions": assumption_table(content, ASSUMPTIONS)}

    def sheet(self) -> list[Table]:
        return [*filter(None, self._tables.values()), self._common.point_table(with_workings=True)]


def _description(study: Study) -> Content:
    """Describe the family, and the choices made for it."""
    row, model = study.family.row, study.model
    return {
        "family": row.text("family"),
        **{key: row.words(key) for key in ("name", "origin", "x_name", "y_name", "parameter_name")},
        "parameters": [curve.parameter for curve in study.family.curves],
        "method": study.method,
        "method_name": METHODS[study.method],
        "method_table": _method_table(study),
        "alternatives": len(study.fits) > 1,
        "degree": model.collapse.common.degree,
        "x_trend": TRENDS[model.x_trend.form],
        "y_trend": TRENDS[model.y_trend.form],
        "automatic": {
            "method": row.text("method") == "auto",
            "degree": not row.has("degree"),
            "trend": row.text("trend") == "auto",
        },
        "raw_scatter": SCATTER.found(study.raw.scatter),
        "some_unpredictable": FAILED in study.left_out_errors,
    }


def _method_table(study: Study) -> Table:
    """Compare the scatter of each way to normalise."""
    raw_name, raw_remark = Text("Без нормирования", "Not normalised"), Text("Для сравнения", "For comparison")
    lines = [Line([raw_name, SCATTER.found(study.raw.scatter), raw_remark])]
    for key, name in METHODS.items():
        if key not in study.fits:
            lines.append(Line([capitalised(name), None, capitalised(study.obstacles[key])]))
            continue
        scatter = SCATTER.found(study.fits[key].scatter)
        if key == study.method:
            lines.append(Line([capitalised(name), scatter, Text("Принято", "Adopted")], "total"))
        else:
            lines.append(Line([capitalised(name), scatter, Text("Не принято", "Not adopted")]))
    columns = [
        Column(Text("Нормирование", "Normalisation")),
        Column.of(SCATTER, Text("Разброс", "Scatter")),
        Column(Text("Примечание", "Remark")),
    ]
    return Table(Text("Сравнение способов нормирования", "The normalisations compared"), columns, lines)


def _prediction_content(prediction: Prediction) -> Content:
    scales, middle = prediction.scales, len(prediction.x) // 2
    return {
        "parameter": scales.parameter,
        "x_scale": scales.x_scale,
        "y_scale": scales.y_scale,
        "x": prediction.x[middle],
        "y": prediction.y[middle],
    }


def json_details(study: Study, predictions: Sequence[Prediction]) -> dict[str, Any]:
    """Collect the lists that results.json gives for a family."""
    family = study.model.collapse
    return {
        "normalisation": study.method,
        "common_curve": {
            "centre": family.common.centre,
            "half_width": family.common.half_width,
            "coefficients": family.common.coefficients.tolist(),
        },
        "curves": [
            {"parameter": curve.parameter, "x_c": scale.x, "y_c": scale.y, "prediction_error_pct": error}
            for curve, scale, error in zip(family.curves, family.scales, study.left_out_errors, strict=True)
        ],
        "predictions": [
            {
                "parameter": curve.scales.parameter.value,
                "x_c": curve.scales.x_scale.value,
                "y_c": curve.scales.y_scale.value,
                "x": [x.value for x in curve.x],
                "y": [y.value for y in curve.y],
            }
            for curve in predictions
        ],
    }
