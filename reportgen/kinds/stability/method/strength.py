"""Shear force and bending moment in still water, and the wave loads of IACS UR S11.

A downward load is positive and is integrated from the stern, so hogging is positive.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from scipy.optimize import root

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.expressions import greatest
from reportgen.calc.quantities import Assumption, Quantity, declare
from reportgen.errors import refusal
from reportgen.kinds.stability import symbols
from reportgen.kinds.stability.booklet import Array, Bonjean, row_at
from reportgen.kinds.stability.inputs import Condition, Limits, Ship
from reportgen.kinds.stability.method.floating import Floating
from reportgen.kinds.stability.method.weights import Weight, Weights
from reportgen.kinds.stability.offsets import integration_weights
from reportgen.text import Text

SHEAR = declare("N", units.KN, 0, "перерезывающая сила", "shear force")
MOMENT = declare("M", symbols.KN_M, 0, "изгибающий момент", "bending moment")
SHEAR_LIMIT = declare("N_доп|N_lim", units.KN, 0, "допускаемая сила", "permissible shear force")
MOMENT_LIMIT = declare("M_доп|M_lim", symbols.KN_M, 0, "допускаемый момент", "permissible moment")
SHEAR_SHARE = declare(
    "η_N", units.PERCENT, 1, "перерезывающая сила, доля предела", "shear force, share of the limit"
)
MOMENT_SHARE = declare(
    "η_M",
    units.PERCENT,
    1,
    "изгибающий момент, доля предела",
    "bending moment, share of the limit",
)
WAVE_FACTOR = declare("C", units.NONE, 3, "волновой коэффициент", "wave coefficient")
WAVE_HOGGING = declare("M_w+", symbols.KN_M, 0, "волновой момент при перегибе", "hogging wave moment")
WAVE_SAGGING = declare("M_w−", symbols.KN_M, 0, "волновой момент при прогибе", "sagging wave moment")
WAVE_SHEAR = declare("N_w", units.KN, 0, "волновая перерезывающая сила", "greatest wave shear force")
DISTRIBUTION = declare(
    "m", units.NONE, 2, "доля волнового момента в этом сечении", "share of the wave moment at this section"
)
STRESS = declare("σ", units.MPA, 1, "напряжение на волнении", "stress in waves")
STRESS_LIMIT = declare("σ_доп|σ_lim", units.MPA, 1, "допускаемое напряжение", "permissible stress")

# The length is cut into this many steps, and every fifth is listed.
_DIVISIONS, _LISTED_STEP = 200, 5
# Positions are rounded, so that binary noise does not make two sections of one.
_DECIMALS = 9
# Loads with no ends may add up to this share of the displacement. Each is spread over a twentieth of L.
_UNPLACED_SHARE = 0.01
UNPLACED = Assumption(
    Text("протяжённость малых статей без границ", "extent of small items that have no ends"),
    Text("вместе они не тяжелее 1 % водоизмещения", "together they are at most 1 % of the displacement"),
    Text("1/20 длины судна", "1/20 of the ship's length"),
)
_SHORT_BONJEAN = Text(
    "таблица кончается на осадке {last} м и не даёт посадки этого состояния. Добавьте столбцы для больших "
    "осадок",
    "the table ends at a draught of {last} m, and does not give this condition's draughts. Add columns for "
    "deeper ones",
)
_NOT_CLOSED = Text(
    "эпюры не замыкаются: в носу остаются сила {shear:.0f} кН и момент {moment:.0f} кН·м, а допускаются 2,5 "
    "% и 5 % от наибольших. Участки дают массу {mass:.1f} т с абсциссой {x:.2f} м: согласуйте их с судном "
    "порожнём на листе «Судно»",
    "the curves do not close: a force of {shear:.0f} kN and a moment of {moment:.0f} kN·m are left at the "
    "bow, where 2.5 % and 5 % of the greatest are allowed. The intervals give {mass:.1f} t at X = {x:.2f} "
    "m: make them agree with the light ship on the sheet “Ship”",
)


class Frame(NamedTuple):
    """One section, against the permissible values of the same sign."""

    name: str
    x: float
    shear: Quantity
    shear_limit: Quantity
    shear_share: Quantity
    moment: Quantity
    moment_limit: Quantity
    moment_share: Quantity


class Waves(NamedTuple):
    length: Quantity
    block: Quantity
    factor: Quantity
    hogging: Quantity
    sagging: Quantity
    shear: Quantity
    moments: tuple[Array, Array]
    """The wave's own hogging and sagging moments along the ship."""
    shears: tuple[Array, Array]
    """Its positive and negative shear forces."""
    stress: Check | None
    stress_x: float


class Strength(Struct, frozen=True):
    x: Array
    weight: Array
    """In t/m, over each interval of `x`."""
    buoyancy: Array
    shear: Array
    moment: Array
    shown: list[int]
    """The indices of the sections to list: even steps, items' ends, control frames and extremes."""
    draught_aft: float
    draught_fore: float
    residues: tuple[float, float]
    limits: Limits | None
    frames: Sequence[Frame]
    worst: Sequence[Frame]
    """The sections with the greatest share of the permissible force, and of the permissible moment."""
    waves: Waves | None

    @property
    def checks(self) -> list[Check]:
        checks = []
        if self.worst:
            shares = {"shear": self.worst[0].shear_share, "bending": self.worst[1].moment_share}
            checks = [
                Check(key, share.symbol.label, share, "≤", share.symbol.given(100))
                for key, share in shares.items()
            ]
        return [*checks, self.waves.stress] if self.waves and self.waves.stress else checks


def unplaced(weights: Weights) -> list[Weight]:
    """The loads whose ends are not known."""
    return [
        weight
        for weight in (*weights.items, *weights.ice)
        if weight.load.mass.value and not _is_placed(weight)
    ]


def has_too_much_unplaced(weights: Weights) -> bool:
    return (
        sum(weight.load.mass.value for weight in unplaced(weights))
        > _UNPLACED_SHARE * weights.total.mass.value
    )


def _is_placed(weight: Weight) -> bool:
    return bool(weight.ends and weight.load.x and weight.ends[0] < weight.load.x.value < weight.ends[1])


def spread(loads: Array) -> Array:
    """Spreads each load over its length, as a trapezoid or a triangle.

    A row of `loads` is a mass, its centre and its two ends. A row of the result is two ends and the t/m
    at each.
    """
    mass, centre, aft, fore = loads.T
    aft, fore = np.maximum(aft, fore - 3 * (fore - centre)), np.minimum(fore, aft + 3 * (centre - aft))
    aft, fore = aft.round(_DECIMALS), fore.round(_DECIMALS)
    length = fore - aft
    tilt = (6 * (centre - (aft + fore) / 2) / length).clip(-1, 1)
    return np.column_stack([aft, fore, mass / length * (1 - tilt), mass / length * (1 + tilt)])


def intensities(pieces: Array, x: Array) -> Array:
    """The pieces' sum, in t/m, at the aft and the fore end of each interval. `x` has all their ends."""
    aft, fore, at_aft, at_fore = pieces.T
    slope = (at_fore - at_aft) / (fore - aft)
    starts, stops = np.searchsorted(x, aft), np.searchsorted(x, fore)

    def summed(values: Array) -> Array:
        return np.cumsum(np.bincount(starts, values, len(x)) - np.bincount(stops, values, len(x)))[:-1]

    constants, slopes = summed(at_aft - slope * aft), summed(slope)
    return np.array([constants + slopes * x[:-1], constants + slopes * x[1:]])


def strength_of(condition: Condition, weights: Weights, floating: Floating) -> Strength | None:
    """`None` if the weight curve, the Bonjean curves or the items' ends are missing."""
    ship, size, bonjean = condition.ship, condition.ship.size, condition.ship.booklet.bonjean
    if bonjean is None or not len(ship.light_weights) or has_too_much_unplaced(weights):
        return None
    loads = []
    for weight in (*weights.items, *weights.ice):
        if weight.load.mass.value and weight.load.x:
            centre, reach = weight.load.x.value, size.length / 40
            ends = weight.ends if weight.ends and _is_placed(weight) else (centre - reach, centre + reach)
            loads.append([weight.load.mass.value, centre, *ends])
    items = spread(np.array(loads).reshape(-1, 4))
    pieces = np.vstack([spread(ship.light_weights), items])
    aft, fore, areas = _balance(ship, bonjean, floating, weights.lcg.value)
    support = floating.density.value * areas
    stations = bonjean.stations.round(_DECIMALS)
    water = np.column_stack([stations[:-1], stations[1:], support[:-1], support[1:]])

    # With no limits for harbour, those for sea are used, since they are stricter.
    limits = ship.limits.get(condition.row.flag("harbour")) or ship.limits.get(False)
    steps = (size.midships + size.length * np.linspace(-0.5, 0.5, _DIVISIONS + 1)).round(_DECIMALS)
    listed = np.concatenate([steps[::_LISTED_STEP], items[:, :2].ravel(), limits.x if limits else []])
    x = np.unique(np.concatenate([steps, listed, pieces[:, :2].ravel(), stations]))
    weight_ends, buoyancy_ends = intensities(pieces, x), intensities(water, x)
    shear, moment, residues = _closed(
        ship, x, *_integrated(x, weight_ends - buoyancy_ends), weights.total.mass.value
    )
    extremes = [0, len(x) - 1, shear.argmin(), shear.argmax(), moment.argmin(), moment.argmax()]
    frames, worst = _frames(limits, x, shear, moment) if limits else ((), ())
    return Strength(
        x,
        weight_ends.mean(axis=0),
        buoyancy_ends.mean(axis=0),
        shear,
        moment,
        np.unique([*np.searchsorted(x, listed), *extremes]).tolist(),
        aft,
        fore,
        residues,
        limits,
        frames,
        worst,
        _waves(ship, floating, x, moment) if meets_waves(condition) else None,
    )


def _balance(ship: Ship, bonjean: Bonjean, floating: Floating, lcg: float) -> tuple[float, float, Array]:
    """The draughts aft and fore at which the Bonjean curves carry her mass at her LCG, and the areas."""
    size, volume = ship.size, floating.displacement.value / floating.density.value
    along = (bonjean.stations - size.midships) / size.length
    weights = integration_weights((bonjean.stations - lcg) / size.length)[:2] * size.length / volume
    stations, draughts = np.arange(len(along)), bonjean.draughts

    def waterline(ends: Array) -> Array:
        return np.asarray(ends.mean() + (ends[1] - ends[0]) * along)

    def areas(ends: Array) -> Array:
        depth = waterline(ends).clip(draughts[0], draughts[-1] if bonjean.is_closed else None)
        above = np.searchsorted(draughts, depth).clip(1, len(draughts) - 1)
        share = (depth - draughts[above - 1]) / (draughts[above] - draughts[above - 1])
        return np.asarray(
            (1 - share) * bonjean.areas[stations, above - 1] + share * bonjean.areas[stations, above]
        )

    found = root(
        lambda ends: weights @ areas(ends) - [1, 0],
        [floating.draughts.aft.value, floating.draughts.fore.value],
    )
    is_beyond = not bonjean.is_closed and waterline(found.x).max() > draughts[-1] + 1e-6
    if is_beyond or abs(found.fun).max() > 1e-6:
        raise refusal(_SHORT_BONJEAN.fill(last=float(draughts[-1])), bonjean.place)
    return float(found.x[0]), float(found.x[1]), areas(found.x)


def _integrated(x: Array, load: Array) -> tuple[Array, Array]:
    """N in kN and M in kN·m. Both are exact for a load that is linear over each interval."""
    (aft, fore), lengths = symbols.GRAVITY * load, np.diff(x)
    shear = np.append(0, np.cumsum((aft + fore) / 2 * lengths))
    return shear, np.append(0, np.cumsum(shear[:-1] * lengths + (2 * aft + fore) * lengths**2 / 6))


def _closed(
    ship: Ship, x: Array, shear: Array, moment: Array, displacement: float
) -> tuple[Array, Array, tuple[float, float]]:
    """The curves with what is left at the bow removed linearly, and those residues."""
    left_shear, left_moment = float(shear[-1]), float(moment[-1])
    # Curves that are nearly flat are judged against the size that such curves usually have.
    usual_shear = 0.01 * symbols.GRAVITY * displacement
    usual_moment = 0.25 * usual_shear * ship.size.length
    if abs(left_shear) > 0.025 * max(abs(shear).max(), usual_shear) or abs(left_moment) > 0.05 * max(
        abs(moment).max(), usual_moment
    ):
        masses, centres = ship.light_weights.T[:2]
        light = {"mass": float(masses.sum()), "x": float(masses @ centres / masses.sum())}
        raise refusal(
            _NOT_CLOSED.fill(shear=left_shear, moment=left_moment, **light), ship.light_weights_place
        )
    along = (x - x[0]) / (x[-1] - x[0])
    return shear - left_shear * along, moment - left_moment * along, (left_shear, left_moment)


def _frames(limits: Limits, x: Array, shear: Array, moment: Array) -> tuple[list[Frame], list[Frame]]:
    """The control frames, and the worst sections. Between frames the permissible values are linear."""

    def permissible(values: Array, positive: Array, negative: Array) -> Array:
        return np.where(values >= 0, np.interp(x, limits.x, positive), -np.interp(x, limits.x, negative))

    shear_limit = permissible(shear, limits.shear, limits.shear_negative)
    moment_limit = permissible(moment, limits.hogging, limits.sagging)

    def frame(index: int, name: str = "") -> Frame:
        force, force_limit = SHEAR.found(shear[index]), SHEAR_LIMIT.found(shear_limit[index])
        bending, bending_limit = MOMENT.found(moment[index]), MOMENT_LIMIT.found(moment_limit[index])
        force_share, bending_share = (
            SHEAR_SHARE.of(100 * force / force_limit),
            MOMENT_SHARE.of(100 * bending / bending_limit),
        )
        return Frame(
            name, float(x[index]), force, force_limit, force_share, bending, bending_limit, bending_share
        )

    inside = (limits.x[0] <= x) & (x <= limits.x[-1])
    worst = [
        int(np.where(inside, shares, -1).argmax()) for shares in (shear / shear_limit, moment / moment_limit)
    ]
    frames = [
        frame(int(index), name)
        for index, name in zip(np.searchsorted(x, limits.x), limits.frames, strict=True)
    ]
    return frames, [frame(index) for index in worst]


def meets_waves(condition: Condition) -> bool:
    """UR S11 covers ships of 90 m and more in unrestricted service. Container ships have other rules."""
    card = condition.ship.card
    is_covered = card.text("area") == "unrestricted" and card.text("type") != "container"
    return is_covered and _rule_length(condition.ship).value >= 90 and not condition.row.flag("harbour")


def _rule_length(ship: Ship) -> Quantity:
    if ship.card.has("rule_length"):
        return ship.card.quantity("rule_length")
    subject = symbols.RULE_LENGTH.label
    reason = Text("она близка к 96–97 % длины по ватерлинии", "it is near 96–97 % of the waterline")
    return symbols.RULE_LENGTH.given(ship.length.value, Assumption(subject, reason, symbols.LENGTH.label))


def _rule_block(ship: Ship, floating: Floating, length: Quantity) -> Quantity:
    card = ship.card
    if card.has("rule_block"):
        return card.quantity("rule_block")
    displacement, draught = floating.table_displacement.value, floating.draughts.mean.value
    table = ship.booklet.hydrostatics.nearest()
    if card.has("summer_displacement"):
        displacement = min(card.number("summer_displacement"), table.arguments[-1])
        (draught,) = row_at(table, displacement, [symbols.DRAUGHT])
    return symbols.RULE_BLOCK.found(
        displacement / (card.number("table_density") * length.value * ship.breadth.value * draught)
    )


def wave_factor(length: Quantity) -> Quantity:
    """The coefficient C of UR S11, for a rule length of 90 to 500 m."""
    if length.value <= 300:
        return WAVE_FACTOR.of(10.75 - ((300 - length) / 100) ** 1.5)
    return (
        WAVE_FACTOR.given(10.75)
        if length.value <= 350
        else WAVE_FACTOR.of(10.75 - ((length - 350) / 150) ** 1.5)
    )


def _waves(ship: Ship, floating: Floating, x: Array, moment: Array) -> Waves:
    length, breadth = _rule_length(ship), ship.breadth
    own_block, factor = _rule_block(ship, floating, length), wave_factor(length)
    block = own_block if own_block.value >= 0.6 else symbols.RULE_BLOCK.of(greatest(own_block, 0.6))
    hogging = WAVE_HOGGING.of(0.19 * factor * length**2 * breadth * block)
    sagging = WAVE_SAGGING.of(-0.11 * factor * length**2 * breadth * (block + 0.7))
    shear = WAVE_SHEAR.of(0.3 * factor * length * breadth * (block + 0.7))
    # The rule length is measured aft from the fore perpendicular.
    along = 1 - (ship.size.midships + ship.size.length / 2 - x) / length.value
    share = np.interp(along, [0, 0.4, 0.65, 1], [0, 1, 1, 0])
    ratio, spans = -hogging.value / sagging.value, [0, 0.2, 0.3, 0.4, 0.6, 0.7, 0.85, 1]
    positive = np.interp(along, spans, [0, 0.92 * ratio, 0.92 * ratio, 0.7, 0.7, 1, 1, 0])
    negative = np.interp(along, spans, [0, 0.92, 0.92, 0.7, 0.7, ratio, ratio, 0])
    moments = (share * hogging.value, share * sagging.value)
    # The modulus amidships holds over the middle 0.4 L.
    totals = np.where(abs(along - 0.5) <= 0.2 + 1e-9, abs(moment + np.array(moments)), -1)
    side, index = np.unravel_index(totals.argmax(), totals.shape)
    check = None
    if ship.card.has("section_modulus"):
        total = MOMENT.found(moment[index]) + DISTRIBUTION.found(share[index]) * (
            sagging if side else hogging
        )
        stress = STRESS.of(abs(total) / (1000 * ship.card.quantity("section_modulus")))
        check = Check(
            "stress", STRESS.label, stress, "≤", STRESS_LIMIT.of(175 / ship.card.quantity("steel_factor"))
        )
    shears = (positive * shear.value, -negative * shear.value)
    return Waves(length, block, factor, hogging, sagging, shear, moments, shears, check, float(x[index]))
