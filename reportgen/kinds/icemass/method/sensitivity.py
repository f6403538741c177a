"""How the strengthening's share of the displacement changes when one parameter of the hull is varied."""

from __future__ import annotations

from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.quantities import Quantity, declare
from reportgen.kinds.icemass.inputs import HullParticulars, Ship
from reportgen.kinds.icemass.method.regression import Regression

# What fixes the size of a varied hull. The paper holds the length, and lets the displacement change.
Held = Literal["length", "displacement"]

FORM_PARAMETERS = ("length_to_breadth", "block", "breadth_to_draught", "entrance_ratio")
SWEPT = (*FORM_PARAMETERS, "yield_stress")
WIDENING_PCT = 10
_STEPS = 16
_CHANGE = declare("δg", units.PERCENT, 1, "относительное изменение", "relative change")


def varied_hull(hull: HullParticulars, held: Held, **changes: float) -> HullParticulars:
    """The hull with new values of some parameters of `SWEPT`. The others and the ballast ratio stay."""
    wanted = {key: own.value for key, own in hull.parameters.items()} | changes
    if held == "length":
        length = hull.length.value
    else:
        box_volume = hull.displacement.value / (hull.density.value * wanted["block"])
        length = (box_volume * wanted["breadth_to_draught"] * wanted["length_to_breadth"] ** 2) ** (1 / 3)
    breadth = length / wanted["length_to_breadth"]
    draught = breadth / wanted["breadth_to_draught"]
    values = {
        "length": length,
        "entrance": length * wanted["entrance_ratio"],
        "breadth": breadth,
        "draught": draught,
        "ballast_draught": draught * wanted["ballast_ratio"],
        "block": wanted["block"],
        "yield_stress": wanted["yield_stress"],
    }
    return replace(hull, **{key: getattr(hull, key).symbol.found(size) for key, size in values.items()})


def sweep(
    hull: HullParticulars, held: Held, parameter: str, bounds: tuple[float, float]
) -> dict[float, HullParticulars]:
    """Hulls by the parameter's value, over a range that covers both the bounds and the hull's own value."""
    own = hull.parameters[parameter].value
    low, high = min(own, bounds[0]), max(own, bounds[1])
    values = {own, *bounds, *(low + (high - low) * step / _STEPS for step in range(1, _STEPS))}
    return {value: varied_hull(hull, held, **{parameter: value}) for value in sorted(values)}


def widened_hull(hull: HullParticulars) -> HullParticulars:
    """The paper's change at equal volume: more breadth and less draught, with the same length."""
    factor = 1 + WIDENING_PCT / 100
    return varied_hull(
        hull,
        "length",
        length_to_breadth=hull.parameters["length_to_breadth"].value / factor,
        breadth_to_draught=hull.parameters["breadth_to_draught"].value * factor**2,
    )


class Effect(Struct, frozen=True):
    """A parameter's bounds, the share G/Δ at each of them, and the change of that share in per cent."""

    low: Quantity
    high: Quantity
    first: Quantity
    last: Quantity
    change: Quantity


def effects_of(ship: Ship, held: Held) -> dict[str, Effect]:
    """The effect of each parameter of `SWEPT`, over its range of validity."""
    regression, effects = Regression.for_ship(ship), {}
    for key in SWEPT:
        bounds = ship.category.ranges[key]
        low, high = map(ship.hull.parameters[key].symbol.given, bounds)
        first, last = (
            regression.estimate(varied_hull(ship.hull, held, **{key: bound})).relative_mass
            for bound in bounds
        )
        effects[key] = Effect(low, high, first, last, _CHANGE.of((last - first) / first * 100))
    return effects
