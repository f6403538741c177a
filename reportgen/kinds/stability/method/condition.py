"""One loading condition from its masses to its verdicts."""

from __future__ import annotations

import math
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.expressions import PI
from reportgen.calc.quantities import Quantity, declare
from reportgen.kinds.common import flotation
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.common.loads import sum_of
from reportgen.kinds.stability.inputs import Condition
from reportgen.kinds.stability.method import weather
from reportgen.kinds.stability.method.criteria import Criteria, Limit, Service, Stability
from reportgen.kinds.stability.method.floating import Floating, floating_of
from reportgen.kinds.stability.method.strength import Strength, strength_of
from reportgen.kinds.stability.method.weights import Weights, weigh
from reportgen.text import Text

GM_SOLID = declare(
    "h_0|GM_0", units.M, 3, "метацентрическая высота без поправки", "metacentric height before correction"
)
LIST = declare("θ_к|θ_l", units.DEGREE, 1, "начальный крен", "list")
SUDDEN_LEVER = declare("l_кр|l_h", units.M, 4, "внезапное кренящее плечо", "sudden heeling lever")
DYNAMIC_HEEL = declare("θ_дин|θ_dyn", units.DEGREE, 1, "динамический угол крена", "dynamic heel")
ROLLED = declare("θ_r", units.DEGREE, 1, "крен на ветер при качке", "heel at the end of the roll to windward")
CAPSIZING_ANGLE = declare(
    "θ_опр|θ_cap",
    units.DEGREE,
    1,
    "угол опрокидывания или обрыва диаграммы",
    "angle of capsizing or of the curve's end",
)
CAPSIZING_LEVER = declare("l_опр|l_cap", units.M, 3, "опрокидывающее плечо", "capsizing lever")
CAPSIZING_MOMENT = declare("M_опр|M_cap", units.TM, 0, "опрокидывающий момент", "capsizing moment")
ICE_MASS = declare("P_л|P_i", units.T, 1, "масса льда", "mass of the ice")


class Capsizing(NamedTuple):
    start: Quantity
    angle: Quantity
    lever: Quantity
    moment: Quantity


class Solution(Struct, frozen=True):
    condition: Condition
    weights: Weights
    ice_mass: Quantity | None
    floating: Floating
    gm_solid: Quantity
    list_angle: Quantity | None
    """Positive to starboard. `None` if she has no equilibrium."""
    criteria: Criteria
    stability: Stability
    acceleration: weather.Acceleration | None
    sudden_lever: Quantity | None
    dynamic_heel: Quantity | None
    capsizing: Capsizing | None
    limit: Limit
    strength: Strength | None
    load_line: Check | None

    @property
    def checks(self) -> list[Check]:
        others = (self.acceleration.check if self.acceleration else None, self.load_line)
        return [
            *self.stability.checks,
            *filter(None, others),
            *(self.strength.checks if self.strength else ()),
        ]


def needs_acceleration(condition: Condition) -> bool:
    """The Register checks a dry-cargo ship that carries cargo: Part IV, 3.2.5."""
    ship = condition.ship
    has_cargo = not (condition.row.flag("ballast") or condition.is_light)
    return ship.by_register and ship.card.text("type") in ("dry_cargo", "ro_ro", "container") and has_cargo


def solve_condition(condition: Condition) -> Solution:
    ship, row = condition.ship, condition.row
    weights = weigh(condition)
    displacement = weights.total.mass
    floating = floating_of(ship, displacement, row.quantity("density"), weights.lcg)
    deck_cargo = (row.quantity("cargo_area"), row.quantity("cargo_z")) if row.has("cargo_area") else None
    service = Service(row.text("icing"), condition.is_light, row.flag("ballast"), deck_cargo)
    criteria = Criteria(ship, floating, service, weights.tcg.value)
    stability = criteria.judge(weights.kg_corrected)
    curve, roll = stability.curve, stability.roll
    gm_solid = flotation.gm_solid(floating.km, weights.kg).but(symbol=GM_SOLID)
    acceleration = None
    if roll and needs_acceleration(condition):
        acceleration = weather.acceleration_of(ship, criteria.factors, roll, gm_solid)
    sudden_lever = criteria.wind.gust if criteria.wind else None
    if row.has("sudden_moment"):
        sudden_lever = SUDDEN_LEVER.of(row.quantity("sudden_moment") / displacement)
    dynamic_heel = curve.dynamic_heel(sudden_lever.value) if sudden_lever else None
    ice_mass = sum_of(ICE_MASS, [ice.load.mass for ice in weights.ice]) if weights.ice else None
    list_angle = curve.list_angle
    return Solution(
        condition,
        weights,
        ice_mass,
        floating,
        gm_solid,
        None
        if list_angle is None
        else LIST.found(math.copysign(list_angle, weights.tcg.value + 1e-12) + 0.0),
        criteria,
        stability,
        acceleration,
        sudden_lever,
        None if dynamic_heel is None else DYNAMIC_HEEL.found(dynamic_heel),
        _capsizing(stability, displacement),
        criteria.limit(),
        strength_of(condition, weights, floating),
        _load_line(condition, displacement, ice_mass),
    )


def _capsizing(stability: Stability, displacement: Quantity) -> Capsizing | None:
    """By the older Register: the steepest chord of the dynamic curve from the roll to windward."""
    curve, roll = stability.curve, stability.roll
    if roll is None or curve.list_angle is None:
        return None
    start = ROLLED.found(curve.list_angle - roll.angle.value)
    if (found := curve.capsizing_angle(start.value)) is None:
        return None
    angle = CAPSIZING_ANGLE.found(found)
    at_start = weather.dynamic_lever_at(curve, start.value, "r")
    at_end = weather.dynamic_lever_at(curve, found, Text(".опр", ".cap"))
    lever = CAPSIZING_LEVER.of((at_end - at_start) / ((angle - start) * PI / 180))
    return Capsizing(start, angle, lever, CAPSIZING_MOMENT.of(displacement * lever))


def _load_line(condition: Condition, displacement: Quantity, ice_mass: Quantity | None) -> Check | None:
    """Ice is an overload, outside the deadweight."""
    card = condition.ship.card
    if not card.has("summer_displacement"):
        return None
    label = Text("водоизмещение без льда", "displacement without ice") if ice_mass else DISPLACEMENT.label
    value = DISPLACEMENT.of(displacement - ice_mass) if ice_mass else displacement
    return Check("load_line", label, value, "≤", card.quantity("summer_displacement"))
