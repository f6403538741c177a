"""Roll, the weather criterion and acceleration.

The formulas and tables are those of the Register's rules, Part IV, 2.1 and 3.12.3 (2024). The IS Code's
A 2.3 is the same but for the differences named here.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.expressions import PI, Expression, floor, greatest, least, sqrt, total
from reportgen.calc.lookup import LookupTable
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.kinds.common.hull import BLOCK
from reportgen.kinds.stability import symbols
from reportgen.kinds.stability.inputs import Ship
from reportgen.kinds.stability.method.curve import Curve
from reportgen.kinds.stability.method.floating import Floating
from reportgen.kinds.stability.method.weights import (
    SMALL_ITEMS,
    LeastWindage,
    adds_small_items,
    least_windage,
)
from reportgen.text import Text

BREADTH_RATIO = declare("B/d", units.NONE, 2, "отношение ширины к осадке", "ratio of breadth to draught")
KEEL_RATIO = declare("a_к|a_k", units.PERCENT, 2, "относительная площадь килей", "relative area of the keels")
X1 = declare("X_1", units.NONE, 3, "множитель по $B$/$d$", "factor for $B$/$d$")
X2 = declare("X_2", units.NONE, 3, "множитель по $C_b$", "factor for $C_b$")
KEEL_FACTOR = declare(
    "k", units.NONE, 3, "множитель, учитывающий кили и скулу", "factor for the keels and the bilge"
)
HEIGHT_FACTOR = declare(
    "r", units.NONE, 3, "множитель по высоте центра тяжести", "factor for the height of the centre of gravity"
)
INERTIA_FACTOR = declare("c", units.NONE, 3, "инерционный коэффициент", "coefficient of the roll period")
PERIOD = declare("T", units.SECOND, 2, "период бортовой качки", "roll period")
STEEPNESS = declare("s", units.NONE, 4, "множитель по периоду качки", "factor for the roll period")
ROLL = declare("θ_1", units.DEGREE, 1, "амплитуда качки", "angle of roll")
EXACT_ROLL = declare(
    "θ_1р|θ_1c", units.DEGREE, 1, "амплитуда качки до округления", "angle of roll before rounding"
)

AREA = declare("A_v|A", units.M2, 1, "площадь парусности", "windage area")
AREA_Z = declare("Z_A", units.M, 2, "аппликата центра парусности", "height of the windage centre")
ABOVE_WATER = declare(
    "Z_w", units.M, 2, "высота центра парусности над водой", "height of the windage centre above water"
)
ARM = declare("Z_v|Z", units.M, 2, "плечо парусности", "arm of the wind")
G = declare("g", units.M_PER_S2, 2, "ускорение свободного падения", "acceleration of gravity")
STEADY_LEVER = declare(
    "l_w1", units.M, 4, "кренящее плечо постоянного ветра", "heeling lever of the steady wind"
)
GUST_LEVER = declare("l_w2", units.M, 4, "кренящее плечо порыва ветра", "heeling lever of the gust")
WIND_HEEL = declare("θ_0", units.DEGREE, 1, "крен от постоянного ветра", "heel in the steady wind")
HEEL_LIMIT = declare("θ_доп|θ_lim", units.DEGREE, 1, "допустимый крен", "permissible heel")
WINDWARD = declare("θ_н|θ_w", units.DEGREE, 1, "крен на ветер", "heel to windward")
GUST_HEEL = declare(
    "θ_a",
    units.DEGREE,
    1,
    "угол первого пересечения диаграммы с плечом порыва",
    "angle at which the curve first meets the gust's lever",
)
SECOND_CROSSING = declare(
    "θ_c", units.DEGREE, 1, "угол второго пересечения", "angle at which they meet again"
)
LAST_ANGLE = declare("θ_2", units.DEGREE, 1, "правая граница площади b", "angle at which the area b ends")
AREA_A = declare("a", symbols.M_RAD, 4, "площадь a", "area a")
AREA_B = declare("b", symbols.M_RAD, 4, "площадь b", "area b")
RATIO = declare("K", units.NONE, 2, "критерий погоды", "weather criterion")

ACCELERATION_FACTOR = declare(
    "k_θ",
    units.NONE,
    3,
    "множитель из таблицы правил по $B$/$d$",
    "factor from the table of the rules, by $B$/$d$",
)
ACCELERATION = declare(
    "a_расч|a_c", units.NONE, 3, "расчётное ускорение в долях g", "acceleration as a share of g"
)
ACCELERATION_RATIO = declare("K^*", units.NONE, 2, "критерий ускорения", "acceleration criterion")
STIFFNESS = declare("n", units.NONE, 3, "показатель резкости качки", "measure of a quick roll")


def _table(argument: Symbol, column: Symbol, values: Mapping[float, float]) -> LookupTable:
    return LookupTable(
        Text("Таблица правил: {label}", "Table of the rules: {label}").fill(label=column.label),
        argument,
        {argument: list(values), column: list(values.values())},
    )


_X1_SHARED = {2.4: 1.0, 2.6: 0.96, 2.8: 0.93, 3.0: 0.9, 3.2: 0.86, 3.4: 0.82, 3.5: 0.8}
_X1_CODE = _table(
    BREADTH_RATIO, X1, dict(sorted((_X1_SHARED | {2.5: 0.98, 2.7: 0.95, 2.9: 0.91, 3.1: 0.88}).items()))
)
_X1_REGISTER = _table(
    BREADTH_RATIO,
    X1,
    _X1_SHARED | {3.6: 0.79, 4.0: 0.78, 4.5: 0.76, 5.0: 0.72, 5.5: 0.68, 6.0: 0.64, 6.5: 0.62},
)
_X2 = _table(BLOCK, X2, {0.45: 0.75, 0.5: 0.82, 0.55: 0.89, 0.6: 0.95, 0.65: 0.97, 0.7: 1.0})
_KEELS = _table(
    KEEL_RATIO, KEEL_FACTOR, {0: 1.0, 1: 0.98, 1.5: 0.95, 2: 0.88, 2.5: 0.79, 3: 0.74, 3.5: 0.72, 4: 0.7}
)
_SHARP_BILGE = 0.7
_OPEN_SEA = _table(
    PERIOD,
    STEEPNESS,
    {5: 0.1, 6: 0.1, 7: 0.098, 8: 0.093, 10: 0.079, 12: 0.065, 14: 0.053, 16: 0.044, 18: 0.038, 20: 0.035},
)
_RESTRICTED = _table(
    PERIOD, STEEPNESS, {5: 0.1, 6: 0.093, 7: 0.083, 8: 0.073, 10: 0.053, 12: 0.04, 14: 0.035}
)
_FISHING = _table(ABOVE_WATER, symbols.PRESSURE, {1: 316, 2: 386, 3: 429, 4: 460, 5: 485, 6: 504})
_ACCELERATION = _table(
    BREADTH_RATIO,
    ACCELERATION_FACTOR,
    {2.5: 1.0, 3: 1.08, 3.5: 1.11, 4: 1.11, 4.5: 1.2, 5: 1.3, 5.5: 1.45, 6: 1.56, 6.5: 1.61},
)
# The pressure in Pa, and the ratio of the gust's lever to the steady one, by area of navigation.
_WINDS = {
    "unrestricted": (504, 1.5),
    "r1": (353, 1.5),
    "r2": (252, 1.52),
    "r2_rsn": (252, 1.52),
    "r2_rsn_45": (166, 1.54),
    "r3_rsn": (119, 1.55),
}
_CONTAINER_PRESSURE = 504


def _read_clamped(table: LookupTable, argument: Quantity) -> Quantity:
    """The table's one column, interpolated linearly. Beyond the table it holds its end value."""
    first, last = table.arguments[0], table.arguments[-1]
    _, column = table.columns
    return table.at(table.argument.of(least(greatest(argument, first), last)))[column]


def is_restricted(ship: Ship) -> bool:
    """The IS Code knows no restricted areas."""
    return ship.by_register and ship.card.text("area") != "unrestricted"


class RollFactors(NamedTuple):
    """What the hull and the draught give, whatever the height of the centre of gravity."""

    breadth_ratio: Quantity
    x1: Quantity
    block: Quantity
    x2: Quantity
    keel_ratio: Quantity | None
    keel_factor: Quantity
    inertia_factor: Quantity


class Roll(NamedTuple):
    height_factor: Quantity
    period: Quantity
    steepness: Quantity
    exact: Quantity
    angle: Quantity
    """The Register rounds it to a whole degree."""


def roll_factors(ship: Ship, floating: Floating) -> RollFactors:
    card, draught, breadth = ship.card, floating.draughts.mean, ship.breadth
    length = floating.windage[symbols.WATERLINE_LENGTH] if floating.windage else ship.length
    breadth_ratio = BREADTH_RATIO.of(breadth / draught)
    block = BLOCK.of(floating.displacement / (floating.density * length * breadth * draught))
    keel_ratio = None
    if card.flag("sharp_bilge"):
        keel_factor = KEEL_FACTOR.given(_SHARP_BILGE)
    elif ship.by_register and card.flag("arctic_class"):
        keel_factor = KEEL_FACTOR.given(1)
    else:
        keel_ratio = KEEL_RATIO.of(100 * card.quantity("keel_area") / (length * breadth))
        keel_factor = _read_clamped(_KEELS, keel_ratio)
    x1 = _read_clamped(_X1_REGISTER if ship.by_register else _X1_CODE, breadth_ratio)
    inertia_factor = INERTIA_FACTOR.of(0.373 + 0.023 * breadth / draught - 0.043 * length / 100)
    return RollFactors(
        breadth_ratio, x1, block, _read_clamped(_X2, block), keel_ratio, keel_factor, inertia_factor
    )


def roll_of(ship: Ship, factors: RollFactors, draught: Quantity, kg: Quantity, gm: Quantity) -> Roll:
    """The roll, in degrees. `kg` and `gm` are corrected for free surfaces, and `gm` is positive."""
    height = 0.73 + 0.6 * (kg - draught) / draught
    height_factor = HEIGHT_FACTOR.of(least(height, 1) if ship.by_register else height)
    period = PERIOD.of(2 * factors.inertia_factor * ship.breadth / sqrt(gm))
    steepness = _read_clamped(_RESTRICTED if is_restricted(ship) else _OPEN_SEA, period)
    formula = 109 * factors.keel_factor * factors.x1 * factors.x2 * sqrt(height_factor * steepness)
    exact = (EXACT_ROLL if ship.by_register else ROLL).of(formula)
    angle = ROLL.but(digits=0).of(floor(exact + 0.5)) if ship.by_register else exact
    return Roll(height_factor, period, steepness, exact, angle)


class Wind(NamedTuple):
    least: LeastWindage | None
    """The windage from which the allowance for small items is calculated. `None` with no allowance."""
    area: Quantity
    area_z: Quantity
    arm: Quantity
    pressure: Quantity
    steady: Quantity
    gust: Quantity
    container_lever: Quantity | None
    """The Register checks a container ship's heel at the full pressure in any area."""
    heel_limit: Quantity


def wind_of(
    ship: Ship, floating: Floating, icing: str, deck_cargo: tuple[Quantity, Quantity] | None
) -> Wind | None:
    table, card = floating.windage, ship.card
    if table is None:
        return None
    area, area_z, smallest = table[symbols.WINDAGE_AREA], table[symbols.WINDAGE_Z], None
    areas: list[Expression] = [area]
    moments = [area * area_z]
    if adds_small_items(ship):
        smallest, (more_area, more_moment) = least_windage(ship), SMALL_ITEMS[icing]
        areas.append(more_area * smallest.area)
        moments.append(more_moment * smallest.area * smallest.z)
    if deck_cargo:
        cargo_area, cargo_z = deck_cargo
        areas.append(cargo_area)
        moments.append(cargo_area * cargo_z)
    if len(areas) > 1:
        area = AREA.of(total(areas))
        area_z = AREA_Z.of(total(moments) / area)
    arm = ARM.of(area_z - table[symbols.UNDERWATER_Z])
    usual, gust_ratio = _WINDS[card.text("area") if ship.by_register else "unrestricted"]
    register_type = card.text("type") if ship.by_register else ""
    if card.has("wind_pressure"):
        pressure = card.quantity("wind_pressure")
    elif register_type == "fishing" and not is_restricted(ship) and 24 <= ship.length.value <= 45:
        pressure = _read_clamped(_FISHING, ABOVE_WATER.of(area_z - floating.draughts.mean))
    else:
        pressure = symbols.PRESSURE.given(usual)
    gravity = G.given(symbols.GRAVITY)

    def lever(symbol: Symbol, own_pressure: Quantity) -> Quantity:
        return symbol.of(own_pressure * area * arm / (1000 * gravity * floating.displacement))

    steady, container_lever = lever(STEADY_LEVER, pressure), None
    if register_type == "container" and pressure.value != _CONTAINER_PRESSURE:
        container_lever = lever(
            STEADY_LEVER.indexed(Text("к", "c")), symbols.PRESSURE.given(_CONTAINER_PRESSURE)
        )
    share = 0.5 if register_type == "container" else 0.8
    deck_angle = floating.deck_angle
    limit = HEEL_LIMIT.of(least(16, share * deck_angle)) if deck_angle else HEEL_LIMIT.given(16)
    return Wind(
        smallest,
        area,
        area_z,
        arm,
        pressure,
        steady,
        GUST_LEVER.of(gust_ratio * steady),
        container_lever,
        limit,
    )


class Areas(NamedTuple):
    windward: Quantity
    gust_heel: Quantity
    second_crossing: Quantity | None
    last: Quantity
    a: Quantity
    b: Quantity


class Weather(Struct, frozen=True):
    heel: Quantity | None
    """`None` if the curve never reaches the steady wind's lever."""
    container_heel: Quantity | None
    areas: Areas | None
    """`None` if GM is not positive, or GZ reaches the gust's lever too late or never. The criterion fails."""
    ratio: Quantity
    checks: Sequence[Check]


def weather_of(curve: Curve, wind: Wind, roll: Roll | None, flooding_angle: Quantity | None) -> Weather:
    def heel_at(lever: Quantity, symbol: Symbol) -> Quantity | None:
        angle = curve.rises_to(lever.value)
        return None if angle is None else symbol.found(angle)

    heel, gust_heel = heel_at(wind.steady, WIND_HEEL), heel_at(wind.gust, GUST_HEEL)
    container_heel = (
        heel_at(wind.container_lever, WIND_HEEL.indexed(Text("к", "c"))) if wind.container_lever else None
    )
    areas = None
    if roll and heel and gust_heel and gust_heel.value < min(curve.end, 50):
        areas = _areas(curve, wind.gust, WINDWARD.of(heel - roll.angle), gust_heel, flooding_angle)
    ratio = RATIO.of(areas.b / areas.a) if areas else RATIO.found(0)
    # If GZ never reaches the wind's lever, the wind heels her past the table's last angle.
    checked = (container_heel if wind.container_lever else heel) or WIND_HEEL.found(curve.kn.last)
    checks = [
        Check("weather", Text("критерий погоды $K$", "weather criterion $K$"), ratio, "≥", RATIO.given(1)),
        Check("wind_heel", WIND_HEEL.label, checked, "≤", wind.heel_limit),
    ]
    return Weather(heel, container_heel, areas, ratio, checks)


def dynamic_lever_at(curve: Curve, angle: float, index: Text | str) -> Quantity:
    label = Text("{label} при крене {angle:.1f}°", "{label} to {angle:.1f}°").fill(
        label=symbols.DYNAMIC_LEVER.label, angle=angle
    )
    return symbols.DYNAMIC_LEVER.indexed(index, label).found(curve.area(angle))


def _areas(
    curve: Curve, gust: Quantity, windward: Quantity, gust_heel: Quantity, flooding_angle: Quantity | None
) -> Areas:
    crossing = curve.falls_to(gust.value, gust_heel.value)
    second = None if crossing is None else SECOND_CROSSING.found(crossing)
    bounds = [angle for angle in (flooding_angle, second) if angle]
    last = LAST_ANGLE.of(least(50, *bounds)) if bounds else LAST_ANGLE.given(50)
    at_windward, at_gust, at_last = [
        dynamic_lever_at(curve, angle.value, index)
        for angle, index in ((windward, Text("н", "w")), (gust_heel, "a"), (last, "2"))
    ]
    a = AREA_A.of(gust * (gust_heel - windward) * PI / 180 - (at_gust - at_windward))
    b = AREA_B.of(at_last - at_gust - gust * (last - gust_heel) * PI / 180)
    return Areas(windward, gust_heel, second, last, a, b)


class Acceleration(NamedTuple):
    factor: Quantity
    acceleration: Quantity
    check: Check
    wave_height: int | None
    """If the check fails: the wave height in metres, at 3 % exceedance, in which she may still sail."""


def stiffness_of(ship: Ship, gm_solid: Quantity) -> Quantity:
    return STIFFNESS.of(sqrt(gm_solid) / ship.breadth)


def acceleration_of(ship: Ship, factors: RollFactors, roll: Roll, gm_solid: Quantity) -> Acceleration | None:
    """For a dry-cargo ship with √GM/B > 0.08 or B/d > 2.5. GM has no free-surface correction."""
    if stiffness_of(ship, gm_solid).value <= 0.08 and factors.breadth_ratio.value <= 2.5:
        return None
    factor = _read_clamped(_ACCELERATION, factors.breadth_ratio)
    acceleration = ACCELERATION.of(
        0.0105 * gm_solid * factor * roll.angle / (factors.inertia_factor**2 * ship.breadth)
    )
    ratio = ACCELERATION_RATIO.of(0.3 / acceleration)
    check = Check("acceleration", ACCELERATION_RATIO.label, ratio, "≥", ACCELERATION_RATIO.given(1))
    return Acceleration(
        factor, acceleration, check, None if check.passed else 4 if ratio.value <= 0.75 else 5
    )
