"""The record of one loading condition: its result sheet, its summary line and its part of results.json."""

from __future__ import annotations

from math import isnan
from typing import Any

import numpy as np
from msgspec.structs import replace

from reportgen.calc.quantities import declare
from reportgen.calc.record import Record, quantities_behind
from reportgen.calc.tables import Table, check_table, value_table
from reportgen.calc.units import M
from reportgen.kinds.ice.classes import operation, risk_index
from reportgen.kinds.ice.inputs import Inputs
from reportgen.kinds.ice.method.advice import Advice, AdvisedSpeed
from reportgen.kinds.ice.method.convoy import WorkedConvoy
from reportgen.kinds.ice.method.rounding import down
from reportgen.kinds.ice.method.search import IMPACT_TYPES
from reportgen.kinds.ice.method.speeds import Study, WorkedPoint
from reportgen.kinds.ice.method.sweep import Array
from reportgen.kinds.ice.report.advice import channel_table, comparison_table, operating_table
from reportgen.kinds.ice.report.conclusions import (
    entry_check,
    failed_thrust,
    no_headway_words,
    range_warnings,
    thrust_check,
    thrust_warnings,
)
from reportgen.kinds.ice.report.distances import convoy_table, manoeuvre_tables, step_table
from reportgen.kinds.ice.report.given import ice_property_table, section_table
from reportgen.kinds.ice.report.limits import limit_table, polaris_table, polaris_tenths
from reportgen.kinds.ice.report.provenance import provenance_tables
from reportgen.kinds.ice.report.speeds import (
    curve_tables,
    envelope_table,
    safe_thickness_table,
    sensitivity_table,
)
from reportgen.kinds.ice.report.strength import strength_table, structure_table, structures_in
from reportgen.text import Text

_SAFE_THICKNESS = declare("H_без|H_safe", M, 2, "безопасная толщина льда", "safe ice thickness")
_ALONE = declare("H_с|H_a", M, 2, "рекомендуемая толщина без ледокола", "recommended thickness alone")
_ESCORTED = declare("H_л|H_e", M, 2, "рекомендуемая толщина за ледоколом", "recommended thickness in convoy")
_TITLE = Text(
    "{name}: скорости и дистанции (исследование, не для судовождения)",
    "{name}: speeds and distances (a study, not for navigation)",
)
_SHEET_NOTE = Text(
    "Таблицы скоростей, толщин и дистанций, высота пятна $b$ и границы участков торможения найдены поиском и "
    "за правками не следуют. Чтобы получить новые пределы, измените исходные листы и повторите запуск.",
    "The tables of speeds, thicknesses and distances, the patch height $b$ and the ends of the braking "
    "stages come from searches, and do not follow edits. For new limits, change the input sheets and run "
    "again.",
)
_CHECK_NOTE = Text(
    "Выполненная проверка тяги не означает, что судно пройдёт весь заданный лёд: формулы Риски и Зуева "
    "могут дать большее сопротивление. Ход невозможен: {ice}",
    "A passed check of the pull does not mean that she can pass all the given ice: Riska's and Zuev's "
    "formulas may give more resistance. She cannot proceed: {ice}",
)
_POINT = Text(
    "Одна точка: сечение {station}, случай льда {case}, {curve}",
    "One point: station {station}, ice case {case}, {curve}",
)
_UNBROKEN = Text("{name}, если бы лёд не ломался", "{name}, if the ice did not break")


class LoadingRecord(Record, frozen=True, kw_only=True):
    """A record that also keeps the results that the joint report needs."""

    study: Study
    advice: Advice
    point: WorkedPoint
    convoy: WorkedConvoy


def loading_record(advice: Advice, point: WorkedPoint, convoy: WorkedConvoy) -> LoadingRecord:
    study, loading = advice.study, advice.loading
    safe_thickness = float(study.safe_thickness["reflected"].min())
    direct = float(study.speeds["direct"].min())
    reflected = float(study.speeds["reflected"].min())
    hull_speeds = np.vectorize(down)(study.speeds["reflected"].T, digits=1)
    distance = float(max(loading.convoy.crash_stops.max(), loading.convoy.row_stops(hull_speeds).max()))
    alone, escorted = (
        choice.thickness if choice else 0.0
        for choice in (advice.recommended_alone, advice.recommended_escorted)
    )
    checks = [thrust_check(loading)]
    if not (alone or escorted):  # A passport that allows no ice at all is not a pass.
        checks.append(entry_check(_ESCORTED.found(escorted)))
    no_headway = no_headway_words(study)
    return LoadingRecord(
        title=_TITLE.fill(name=loading.name),
        documents=[],
        sheet=[
            *_sheet(advice, point, convoy),
            replace(check_table(Text("Проверки", "Checks"), checks), note=_CHECK_NOTE.fill(ice=no_headway)),
        ],
        summary=[
            (Text("Название", "Name"), loading.name),
            _SAFE_THICKNESS.found(safe_thickness),
            _ALONE.found(alone),
            _ESCORTED.found(escorted),
            (Text("Ход невозможен", "Cannot proceed"), no_headway),
        ],
        values={
            "safe_thickness_m": safe_thickness,
            "least_direct_knots": direct,
            "least_reflected_knots": reflected,
            "greatest_distance_m": distance,
            "limiting_thickness_m": study.limiting_thickness.value,
            "recommended_alone_m": alone,
            "recommended_convoy_m": escorted,
        },
        checks=checks,
        warnings=[*range_warnings(study), *thrust_warnings(loading, failed_thrust(loading))],
        details=_details(study) | _advice_details(advice),
        sheet_note=_SHEET_NOTE,
        study=study,
        advice=advice,
        point=point,
        convoy=convoy,
    )


def _sheet(advice: Advice, point: WorkedPoint, convoy: WorkedConvoy) -> list[Table]:
    study = advice.study
    loading, structures = study.loading, structures_in([study.loading])
    steps = quantities_behind([point.impact.force, point.contact.breaking, point.direct, point.reflected])
    steps.sort(key=lambda step: step.formula is not None)  # The inputs come first.
    name = _POINT.fill(station=point.section.station, case=point.case.id, curve=point.curve.name)
    return [
        operating_table([advice]),
        channel_table([advice]),
        limit_table([advice]),
        *filter(None, [polaris_table(loading.inputs)]),
        comparison_table([advice]),
        safe_thickness_table([study]),
        envelope_table(study),
        sensitivity_table([study]),
        *provenance_tables([loading]).values(),
        section_table([loading]),
        ice_property_table(loading.inputs),
        structure_table(structures),
        *map(strength_table, structures),
        value_table(name if point.reached else _UNBROKEN.fill(name=name), steps),
        *curve_tables(study),
        convoy_table([loading]),
        step_table(loading, convoy),
        *manoeuvre_tables(loading),
    ]


def _ice_cases(inputs: Inputs) -> list[dict[str, Any]]:
    return [
        {"ice_case": case.id, "floe_m": case.diameter.value if case.diameter else None}
        for case in inputs.ice_cases
    ]


def _details(study: Study) -> dict[str, list[dict[str, Any]]]:
    inputs, convoy = study.loading.inputs, study.loading.convoy
    cases = _ice_cases(inputs)
    return {
        "speeds": [
            {
                **case,
                "thickness_m": thickness,
                **{
                    f"{impact_type}_knots": float(study.speeds[impact_type][case_index, trial])
                    for impact_type in IMPACT_TYPES
                },
            }
            for case_index, case in enumerate(cases)
            for trial, thickness in enumerate(study.thicknesses)
        ],
        "safe_thickness": [
            {
                **case,
                **{
                    f"{impact_type}_m": float(study.safe_thickness[impact_type][case_index])
                    for impact_type in IMPACT_TYPES
                },
            }
            for case_index, case in enumerate(cases)
        ],
        "distances": _distances(inputs, convoy.crash_stops),
        "safe_distances": _distances(inputs, convoy.safe_distances),
    }


def _distances(inputs: Inputs, distances: Array) -> list[dict[str, Any]]:
    concentrations = list(inputs.concentrations)
    return [
        {
            "concentration": concentrations[concentration],
            "thickness_m": inputs.thicknesses[thickness].value,
            "speed_knots": inputs.speeds[speed],
            "distance_m": float(distance),
        }
        for (concentration, thickness, speed), distance in np.ndenumerate(distances)
        if not isnan(distance)
    ]


def _advice_details(advice: Advice) -> dict[str, list[dict[str, Any]]]:
    inputs, thicknesses = advice.loading.inputs, advice.study.thicknesses
    ice_class = inputs.polaris_class
    return {
        "attainable": [
            {"thickness_m": thickness, "speed_knots": speed.value}
            for thickness, speed in zip(thicknesses, advice.level, strict=True)
        ],
        "advice": [
            {**case, "thickness_m": thickness, **_advised(advice.alone[row][column])}
            for column, case in enumerate(_ice_cases(inputs))
            for row, thickness in enumerate(thicknesses)
        ],
        "convoy_advice": [
            {
                "concentration": key,
                "thickness_m": thickness,
                **_advised(advice.escorted[row][column]),
                "distance_m": float(advice.distances[row, column])
                if advice.escorted[row][column].knots
                else None,
            }
            for column, key in enumerate(inputs.concentrations)
            for row, thickness in enumerate(thicknesses)
        ],
        "polaris": [
            {
                "tenths": tenths,
                "thickness_m": thickness,
                "rio": risk_index(ice_class, thickness, tenths),
                "operation": operation(ice_class, risk_index(ice_class, thickness, tenths)),
            }
            for tenths in (polaris_tenths(inputs) if ice_class else [])
            for thickness in thicknesses
        ],
    }


def _advised(speed: AdvisedSpeed) -> dict[str, Any]:
    return {
        "hull_knots": speed.hull,
        "attainable_knots": speed.attainable,
        "speed_knots": speed.knots,
        "limited_by": speed.limited_by,
    }
