"""The effect of the hull's parameters in the report: at a fixed length, and at a fixed displacement."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from msgspec.structs import asdict, replace

from reportgen.calc.figures import Axis, Chart, Series
from reportgen.calc.record import Content
from reportgen.calc.tables import Column, Line, Table, with_comma_unit
from reportgen.kinds.icemass.inputs import Category, Ship
from reportgen.kinds.icemass.method.regression import (
    Estimate,
    Regression,
    double_acting_factor,
    parameters_out_of_range,
)
from reportgen.kinds.icemass.method.sensitivity import (
    FORM_PARAMETERS,
    SWEPT,
    WIDENING_PCT,
    Effect,
    Held,
    effects_of,
    sweep,
    widened_hull,
)
from reportgen.kinds.icemass.report.estimate import parameter_name
from reportgen.kinds.icemass.symbols import DOUBLE_ACTING_FACTOR
from reportgen.text import Text, same

_HEIGHT_MM = 66
# A change of the share below this many per cent is only rounding noise.
_NO_CHANGE_PCT = 1e-9
_TABLE_TITLES = {
    "length": Text("Влияние параметров при постоянной длине", "Effect of each parameter at a fixed length"),
    "displacement": Text(
        "Влияние параметров при постоянном водоизмещении", "Effect of each parameter at a fixed displacement"
    ),
}
_LENGTH_TITLE = Text(
    "Влияние {notation} на долю усилений при постоянной длине",
    "Effect of {notation} on the share at a fixed length",
)
_DISPLACEMENT_TITLE = Text(
    "Зависимость $G$/$Δ$ от {notation} при постоянном водоизмещении",
    "$G$/$Δ$ against {notation} at a fixed displacement",
)
_THIS_SHIP = Text("Данное судно", "This ship")
_INSIDE = Text("В области применимости", "Within the range")
_EXTRAPOLATED = Text("Экстраполяция", "Extrapolated")
_COLUMNS = (
    Column(Text("Параметр", "Parameter")),
    Column(Text("От", "From")),
    Column(Text("До", "To")),
    Column(Text("$g$ в начале, %", "$g$ at start, %")),
    Column(Text("$g$ в конце, %", "$g$ at end, %")),
    Column(Text("Изменение $g$, % от начального", "Change of $g$, % of start")),
)


def fixed_length_content(ship: Ship, estimates: Mapping[Category, Estimate]) -> Content:
    """The paper's view: one parameter changes, and the displacement follows."""
    effects, hull = effects_of(ship, "length"), ship.hull
    changes = {key: effects[key].change.value for key in FORM_PARAMETERS}
    strongest = max(changes, key=lambda key: abs(changes[key]))
    widened = widened_hull(hull)
    return {
        "table": _table(ship, "length", effects),
        "rising": [hull.notation(key) for key in changes if changes[key] > _NO_CHANGE_PCT],
        "falling": [hull.notation(key) for key in changes if changes[key] < -_NO_CHANGE_PCT],
        "level": [hull.notation(key) for key in changes if abs(changes[key]) <= _NO_CHANGE_PCT],
        "strongest": _effect_content(effects[strongest]),
        "length_to_breadth_leads": strongest == "length_to_breadth",
        "steel": _effect_content(effects["yield_stress"]),
        "charts": [_category_chart(ship, key, estimates) for key in SWEPT],
        "double_acting_chart": _double_acting_chart(ship, "length", estimates[ship.category]),
        "widened": {
            "percent": WIDENING_PCT,
            "breadth": widened.breadth,
            "draught": widened.draught,
            "mass": Regression.for_ship(ship).estimate(widened).mass,
            "extrapolated": bool(parameters_out_of_range(ship.category, widened)),
        },
    }


def fixed_displacement_content(ship: Ship, own: Estimate) -> Content:
    """The second view: one parameter changes, and all the dimensions follow."""
    effects = effects_of(ship, "displacement")
    return {
        "table": _table(ship, "displacement", effects),
        "entrance_counts": abs(effects["entrance_ratio"].change.value) > _NO_CHANGE_PCT,
        "charts": [_relative_mass_chart(ship, key, own) for key in SWEPT],
        "double_acting_chart": _double_acting_chart(ship, "displacement", own),
        "strongest": _effect_content(max(effects.values(), key=lambda effect: abs(effect.change.value))),
        "length_to_breadth": _effect_content(effects["length_to_breadth"]),
    }


def effect_details(ship: Ship, held: Held) -> list[dict[str, str | float]]:
    return [
        {
            "parameter": key,
            "low": effect.low.value,
            "high": effect.high.value,
            "share_at_low_pct": effect.first.value,
            "share_at_high_pct": effect.last.value,
        }
        for key, effect in effects_of(ship, held).items()
    ]


def _effect_content(effect: Effect) -> Content:
    return {"name": effect.low.symbol.label, **asdict(effect)}


def _table(ship: Ship, held: Held, effects: Mapping[str, Effect]) -> Table:
    lines = [
        Line([parameter_name(ship.hull, key), *asdict(effect).values()]) for key, effect in effects.items()
    ]
    return Table(_TABLE_TITLES[held], _COLUMNS, lines)


def _axis(ship: Ship, key: str) -> Axis:
    symbol = ship.hull.parameters[key].symbol
    return Axis(with_comma_unit(ship.hull.notation(key), symbol.unit))


def _category_chart(ship: Ship, key: str, estimates: Mapping[Category, Estimate]) -> Chart:
    """The share as a multiple of the given hull's, in each category that has this ship's formula."""
    series = []
    for category, given in estimates.items():
        if category.is_high == ship.category.is_high:
            regression = replace(Regression.for_ship(ship), category=category)
            hulls = sweep(ship.hull, "length", key, category.ranges[key])
            shares = [regression.estimate(hull).relative_mass.value for hull in hulls.values()]
            multiples = [share / given.relative_mass.value for share in shares]
            series.append(
                Series(category.name, list(hulls), multiples, "bold" if category is ship.category else "line")
            )
    title = _LENGTH_TITLE.fill(notation=ship.hull.notation(key))
    return Chart(title, _axis(ship, key), Axis(same("$g$/$g_0$")), series, _HEIGHT_MM)


def _relative_mass_chart(ship: Ship, key: str, own: Estimate) -> Chart:
    regression, category = Regression.for_ship(ship), ship.category
    hulls = sweep(ship.hull, "displacement", key, category.ranges[key])
    x, y = list(hulls), [regression.estimate(hull).relative_mass.value for hull in hulls.values()]
    inside = [not parameters_out_of_range(category, hull) for hull in hulls.values()]
    # The dashed line runs one point into the solid one, so that they meet.
    dashed = [not all(inside[max(0, index - 1) : index + 2]) for index in range(len(x))]
    series = [
        *([Series(_INSIDE, x, _masked(y, inside), "bold")] if any(inside) else []),
        *([Series(_EXTRAPOLATED, x, _masked(y, dashed), "limit")] if any(dashed) else []),
        Series(_THIS_SHIP, [ship.hull.parameters[key].value], [own.relative_mass.value], "highlight"),
    ]
    title = _DISPLACEMENT_TITLE.fill(notation=ship.hull.notation(key))
    return Chart(title, _axis(ship, key), Axis(same("$G$/$Δ$, %")), series, _HEIGHT_MM)


def _masked(values: Sequence[float], shown: Sequence[bool]) -> list[float]:
    return [value if show else math.nan for value, show in zip(values, shown, strict=True)]


def _double_acting_chart(ship: Ship, held: Held, own: Estimate) -> Chart:
    key, series = "length_to_breadth", []
    for category in ship.shared.categories.values():
        if category.is_high:
            hulls = sweep(ship.hull, held, key, category.ranges[key])
            factors = [double_acting_factor(category, hull).value for hull in hulls.values()]
            series.append(Series(category.name, list(hulls), factors))
    if factor := own.double_acting_factor:
        series.append(Series(_THIS_SHIP, [ship.hull.parameters[key].value], [factor.value], "highlight"))
    title = Text("Зависимость $k_DAS$ от $L$/$B$", "$k_DAS$ against $L$/$B$")
    return Chart(title, _axis(ship, key), Axis(DOUBLE_ACTING_FACTOR.as_text()), series, 80)
