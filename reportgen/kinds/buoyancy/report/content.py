"""Arranges a vehicle's results for the template, the result sheet and results.json."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from msgspec.structs import replace

from reportgen.calc.assumptions import assumption_table
from reportgen.calc.quantities import Quantity
from reportgen.calc.record import Content
from reportgen.calc.tables import Table, check_table, value_table
from reportgen.kinds.buoyancy.inputs import BlockInputs
from reportgen.kinds.buoyancy.method.results import Results
from reportgen.kinds.buoyancy.method.study import Study
from reportgen.kinds.buoyancy.method.vehicle import (
    CRITERIA,
    OFFSET_FACTOR,
    OFFSETS,
    Attitude,
    Condition,
    Correction,
    Water,
)
from reportgen.kinds.buoyancy.report.figures import diffusivity_chart, fit_chart, layer_chart, layout_drawing
from reportgen.kinds.buoyancy.report.history import History
from reportgen.kinds.buoyancy.report.tables import (
    data_table,
    fit_table,
    log_table,
    moment_table,
    place_table,
    reading_table,
    size_table,
    water_table,
)
from reportgen.kinds.buoyancy.report.warnings import assumptions_of, warnings_of
from reportgen.text import Text, Words
from reportgen.workbook.book import Row

_NAMED = Text("{id} («{name}»)", "{id} (“{name}”)")


class Report:
    """The template's variables and the result sheet. Both show the same tables."""

    def __init__(self, study: Study, results: Results) -> None:
        self._study, self._results = study, results
        self._history = History(study.vehicle, study.log, results.crossings)
        self.warnings = warnings_of(study, results)
        self._input_tables = {
            "data_table": data_table(study),
            "place_table": place_table(study),
            "size_table": size_table(study),
            "fit_table": fit_table(study.vehicle.material),
            "log_table": log_table(study.log),
        }
        self._water_tables = {
            "water_table": water_table(results.final),
            "moment_table": moment_table(results.final),
        }
        self._limit_tables = {
            "check_table": check_table(Text("Проверка пределов", "Checks of the limits"), results.checks),
            "limit_table": self._history.limit_table(),
        }
        self._reading_table = reading_table(study.vehicle.material)

    def content(self) -> Content:
        study, results, vehicle = self._study, self._results, self._study.vehicle
        content = {
            **_description(study),
            **self._input_tables,
            **self._water_tables,
            **self._limit_tables,
            "reading_table": self._reading_table,
            **_absorption_steps(study, results),
            **_outcome_steps(results),
            **_examples(study, results),
            "concentration": results.wet_layer.concentration(0),
            "initial": vars(Attitude(vehicle.gravity, vehicle.buoyancy, "0")),
            "layout": layout_drawing(study),
            "fit_chart": fit_chart(vehicle.material),
            "diffusivity_chart": diffusivity_chart(vehicle.material, study.log),
            "layer_chart": layer_chart(results.wet_layer),
            "history_table": self._history.table(),
            "history_charts": self._history.charts(),
            "first_limit": _first_limit(results),
            "failed": [check for check in results.final.checks.values() if not check.passed],
            "ballast": {
                **_ballast_steps(results.correction),
                "amounts": _ballast_amounts(results.correction),
            },
            "warnings": self.warnings,
        }
        return {**content, "assumptions": assumption_table(content, assumptions_of(study))}

    def sheet(self) -> list[Table]:
        study, results = self._study, self._results
        return [
            *self._input_tables.values(),
            _step_table(
                Text("Водопоглощение материала", "Absorption of the material"),
                _absorption_steps(study, results),
            ),
            *self._water_tables.values(),
            _step_table(
                Text("Плавучесть, посадка и остойчивость", "Buoyancy, attitude and stability"),
                _outcome_steps(results),
            ),
            *self._limit_tables.values(),
            _step_table(Text("Удифферентовка", "Correcting ballast"), _ballast_steps(results.correction)),
            self._reading_table,
        ]


def _step_table(title: Text, steps: Mapping[str, Quantity | None]) -> Table:
    return value_table(title, filter(None, steps.values()))


def _description(study: Study) -> Content:
    row, card = study.inputs.row, study.shared.card
    return {
        "vehicle": row.text("vehicle"),
        "name": row.words("name"),
        "material": card.words("name"),
        "origin": card.words("origin"),
        "illustrative": {"vehicle": row.flag("illustrative"), "material": card.flag("illustrative")},
        "left_out": [_block_name(block) for block in study.inputs.left_out],
    }


def _absorption_steps(study: Study, results: Results) -> dict[str, Quantity | None]:
    log, layer = study.log, results.wet_layer
    return {
        "saturation": study.vehicle.material.saturation,
        "hours": log.hours,
        "dose": log.dt_sum,
        "mean_diffusivity": log.mean_diffusivity,
        "diffusion_length": log.length,
        "absorption": results.final.absorption,
        "rate": layer.rate,
        "front": layer.front,
        "layer": layer.thickness,
        "middle": layer.middle,
        "offset_factor": study.vehicle.offset_factor,
        "free_offset": results.final.free_offset,
    }


def _outcome_steps(results: Results) -> dict[str, Quantity | None]:
    final = results.final
    return {
        "absorbed": final.absorbed,
        "lost_lift": results.lost_lift,
        "initial_reserve": results.initial_reserve,
        "final_reserve": results.final_reserve,
        "mass": final.mass,
        **{f"gravity_{axis}": coordinate for axis, coordinate in final.gravity.items()},
        **vars(final.attitude),
    }


def _first_limit(results: Results) -> Content | None:
    first = results.first_crossing
    if first is None:
        return None
    return {
        "name": CRITERIA[first.criterion],
        "hours": first.hours,
        "within_log": not results.checks[-1].passed,
    }


def _ballast_steps(correction: Correction) -> dict[str, Quantity | None]:
    return {
        **{key: getattr(correction, key) for key in ("moment", "transfer", "fore", "aft")},
        **{f"gravity_{axis}": coordinate for axis, coordinate in correction.gravity.items()},
        **vars(correction.attitude),
    }


def _ballast_amounts(correction: Correction) -> dict[str, Quantity | None]:
    """Give the masses of ballast without signs, for the conclusion. A mass that rounds to zero is None."""
    signed = {key: getattr(correction, key) for key in ("transfer", "fore", "aft")}
    return {
        key: mass.symbol.of(abs(mass)) if round(mass.value, mass.digits) else None
        for key, mass in signed.items()
    }


def _examples(study: Study, results: Results) -> Content:
    """Choose the worked examples: the highest tested pressure, the deepest dive, and some of the blocks."""
    vehicle, rule = study.vehicle, study.shared.settings.text("offset")
    fit = vehicle.material.fits[-1]
    number, deepest = max(enumerate(study.log.lines, 1), key=lambda pair: pair[1].pressure.value)
    (other_factor,) = (OFFSET_FACTOR.given(factor) for key, factor in OFFSETS.items() if key != rule)
    by_other_rule = Condition(replace(vehicle, offset_factor=other_factor), study.log.length)
    return {
        "fit": {"pressure": fit.pressure, "slope": fit.slope, "diffusivity": fit.diffusivity},
        "dive": {
            "line": number,
            "pressure": deepest.pressure,
            "diffusivity": deepest.diffusivity,
            "held": vehicle.material.held_at(deepest.pressure.value) is not None,
        },
        "method_example": _method_example(study, results.final),
        "shape_examples": _shape_examples(study, results.final),
        "offset_as_in_paper": rule == "paper",
        "absorbed_by_other_offset": by_other_rule.absorbed,
    }


def _shape_examples(study: Study, condition: Condition) -> list[Content]:
    """Choose the first block of each shape as a worked example."""
    firsts: dict[str, Content] = {}
    for entry, water in zip(study.inputs.blocks, condition.waters, strict=True):
        firsts.setdefault(
            entry.row.text("shape"),
            {
                "block": _block_name(entry.row),
                "shape": entry.row.text("shape"),
                "shape_name": entry.row.choice("shape"),
                "area": water.area,
                "mass": water.mass,
            },
        )
    return list(firsts.values())


def _method_example(study: Study, condition: Condition) -> Content:
    """Choose the block that shows the most steps of the method, as the example common to all shapes."""

    def steps_shown(pair: tuple[BlockInputs, Water]) -> tuple[bool, bool, bool]:
        entry, water = pair
        return bool(water.shifts), entry.row.text("shape") != "grid", bool(water.offset)

    entry, water = max(zip(study.inputs.blocks, condition.waters, strict=True), key=steps_shown)
    axis = max(water.shifts, key=lambda axis: abs(water.shifts[axis].value), default=None)
    return {
        "block": _block_name(entry.row),
        "offset": water.offset,
        "area": water.area,
        "capacity": water.block.capacity,
        "mass": water.mass,
        "shift": water.shifts[axis] if axis else None,
        "by_grid": entry.row.text("shape") == "grid",
        "centre": water.centre[axis] if axis else None,
    }


def _block_name(row: Row) -> Words:
    return (
        _NAMED.fill(id=row.text("block"), name=row.words("name")) if row.words("name") else row.text("block")
    )


def json_details(study: Study, results: Results) -> dict[str, Any]:
    """Collect the lists that results.json gives for a vehicle."""
    hours = {crossing.criterion: crossing.hours.value for crossing in results.crossings}
    return {
        "diffusion": [
            {
                "pressure_mpa": fit.pressure.value,
                "d_cm2_h": fit.diffusivity.value,
                "scatter_pct": fit.scatter.value,
            }
            for fit in study.vehicle.material.fits
        ],
        "blocks": [
            {
                "block": water.block.id,
                "absorbed_kg": water.mass.value,
                **{f"{axis}_m": place.value for axis, place in water.centre.items()},
            }
            for water in results.final.waters
        ],
        "left_out": [block.text("block") for block in study.inputs.left_out],
        "limits_h": {key: hours.get(key) for key in CRITERIA},
    }
