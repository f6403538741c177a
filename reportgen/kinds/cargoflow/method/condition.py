"""Steps 5 to 9 for one cargo plan: stowage, masses, strength, stability and trim, with their checks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.checks import Check, Relation
from reportgen.calc.expressions import Expression, total
from reportgen.calc.quantities import Quantity, declare
from reportgen.calc.units import CM, M2, M3, NONE, T_PER_M2, TM, M, T
from reportgen.kinds.cargoflow.inputs import Cargo, Given, Plan, Space
from reportgen.kinds.cargoflow.method.voyage import LOT, Lots, Voyage
from reportgen.kinds.cargoflow.symbols import TM_PER_CM, of_cargo
from reportgen.kinds.common import bending
from reportgen.kinds.common.loads import Load, Z, sum_of
from reportgen.kinds.common.stowage import DECK_LOAD, stack_height
from reportgen.text import Text, Words, same

# Steps 5 and 7: how much each space may take.


_VOLUME_SHARE = declare(
    "K_тр.i|K_i", NONE, 4, "коэффициент трюмной неравномерности", "space's share of the bale capacity"
)
_SHARE = declare("Q_i", T, 1, "распределённая нагрузка помещения", "space's share of the net capacity")
_MOST_MASS = declare("Q_max", T, 1, "наибольшая масса груза в помещении", "greatest mass in the space")
_DECK_LIMIT = declare("P_доп|q_lim", T_PER_M2, 2, "допустимая нагрузка на палубу", "permissible deck load")


class Allowance(Struct, frozen=True):
    """How much cargo one space may take."""

    space: Space
    factor: Quantity
    share: Quantity
    most: Quantity
    deck_limit: Quantity

    @property
    def most_mass(self) -> float:
        """The tonnes that the space's share and its deck both allow."""
        return min(
            self.most.value, self.deck_limit.value * self.space.length.value * self.space.breadth.value
        )


def allowances_of(voyage: Voyage) -> list[Allowance]:
    given, allowances = voyage.inputs.given, []
    for space in voyage.inputs.spaces:
        factor = _VOLUME_SHARE.of(space.volume / voyage.inputs.bale_capacity)
        share = _SHARE.of(factor * voyage.stores.net_capacity)
        most = _MOST_MASS.of(share * (1 + given["share_allowance"] / 100))
        allowances.append(
            Allowance(space, factor, share, most, _DECK_LIMIT.of(given["deck_factor"] * space.height))
        )
    return allowances


# The cargo in its spaces.


SPACE_MASS = declare("Q", T, 1, "масса груза в помещении", "mass of cargo in the space")
VOLUME = declare("W_г|W_c", M3, 1, "объём груза", "volume of the cargo")
_AREA = declare("S_i", M2, 1, "площадь палубы помещения", "deck area of the space")
_DECK_LOAD = DECK_LOAD.but(notation=Text("P_факт", "q"))
_STACK_Z = Z.but(label=Text("аппликата центра тяжести штабеля", "height of the middle of the stack"))


class Stack(Struct, frozen=True):
    """The part of one cargo that lies in one space."""

    cargo: Cargo
    load: Load
    volume: Quantity
    height: Quantity


class LoadedSpace(Struct, frozen=True):
    space: Space
    stacks: Sequence[Stack]
    """From the bottom up."""
    mass: Quantity
    volume: Quantity
    volume_check: Check
    share_check: Check
    deck_check: Check
    area: Quantity

    @property
    def checks(self) -> tuple[Check, ...]:
        return (self.volume_check, self.share_check, self.deck_check)

    def stack_of(self, cargo: Cargo) -> Stack | None:
        return next((stack for stack in self.stacks if stack.cargo is cargo), None)


def _rounded_check(
    key: str, label: Words, value: Quantity, relation: Relation, limit: Quantity, rounding: float
) -> Check:
    """A check that also passes if it misses by no more than `rounding`. Its limit then equals its value."""
    check = Check(key, label, value, relation, limit)
    if not check.passed and abs(value.value - limit.value) <= rounding:
        return replace(check, limit=limit.symbol.found(value.value))
    return check


def _load_space(given: Given, allowance: Allowance, plan: Plan) -> LoadedSpace:
    space = allowance.space
    stacks = _stacks(given, space, plan)
    if stacks and len({cargo for cargo, _ in plan.masses}) == 1:
        # With one cargo, its column in the tables is also the total, so both must be one quantity.
        mass, volume = stacks[0].load.mass, stacks[0].volume
    else:
        mass = sum_of(SPACE_MASS, [stack.load.mass for stack in stacks])
        volume = sum_of(VOLUME, [stack.volume for stack in stacks])

    def check(key: str, value: Quantity, limit: Quantity, per_tonne: float) -> Check:
        label = same("{what} ({space})").fill(what=value.symbol.label, space=space.name)
        rounding = plan.precision * len(stacks) * per_tonne
        return _rounded_check(f"{key}_{space.number}_{space.kind}", label, value, "≤", limit, rounding)

    area = _AREA.of(space.length * space.breadth)
    stowage = max((stack.cargo.stowage.value for stack in stacks), default=0)
    return LoadedSpace(
        space,
        stacks,
        mass,
        volume,
        check("volume", volume, space.volume, stowage),
        check("share", mass, allowance.most, 1),
        check("deck_load", _DECK_LOAD.of(mass / area), allowance.deck_limit, 1 / area.value),
        area,
    )


def thin_bags(given: Given, space: Space, plan: Plan) -> list[Cargo]:
    """The bagged cargoes in a space that are too thin a layer to bear the lighter cargo in other packing."""
    cargoes = _densest_first(space, plan)
    least_volume = given["thin_bags"].value / space.height.value * space.volume.value
    return [
        cargo
        for level, cargo in enumerate(cargoes)
        if cargo.bagged
        and plan.masses[cargo, space] * cargo.stowage.value < least_volume
        and not all(above.bagged for above in cargoes[level:])
    ]


def _densest_first(space: Space, plan: Plan) -> list[Cargo]:
    cargoes = [cargo for cargo, where in plan.masses if where is space]
    return sorted(cargoes, key=lambda cargo: (cargo.stowage.value, cargo.number))


def _stacks(given: Given, space: Space, plan: Plan) -> list[Stack]:
    """The stacks from the bottom up: the densest cargo first, but a thin layer of bags on top.

    A stack's mass acts at its middle.
    """
    stacks: list[Stack] = []
    on_top = thin_bags(given, space, plan)
    for cargo in sorted(_densest_first(space, plan), key=lambda cargo: cargo in on_top):
        mass = SPACE_MASS.found(plan.masses[cargo, space])
        volume = VOLUME.of(mass * cargo.stowage)
        height = stack_height(volume, space.volume, space.height)
        below = [total((stack.height for stack in stacks), Text("Σh_н", "Σh_b"))] if stacks else []
        z = _STACK_Z.of(total([space.floor, *below, height / 2]))
        stacks.append(Stack(cargo, Load.at(space.title, mass, z, space.x), volume, height))
    return stacks


# The masses and their static moments.


DISPLACEMENT = declare("D", T, 1, "водоизмещение", "displacement")
CARGO_MASS = declare("Q_р|Q_v", T, 1, "масса всего груза в рейсе", "mass of all the voyage's cargo")
BALLAST = declare("P_б|P_b", T, 1, "масса балласта", "mass of the ballast")
_LIGHT_Z = declare(
    "Z_0", M, 2, "аппликата центра тяжести порожнём", "height of the light ship's centre of gravity"
)


class Weights(Struct, frozen=True):
    light: Load
    liquids: Sequence[Load]
    """The stores, and the ballast if there is any."""
    ballast: Quantity | None
    lots: Lots
    cargo: Load
    ship: Load


def _weights_of(voyage: Voyage, spaces: Sequence[LoadedSpace], ballast_t: float) -> Weights:
    given = voyage.inputs.given
    light_z = _LIGHT_Z.of(given["light_height"] * given["depth"])
    light = Load.at(Text("Судно порожнём", "Light ship"), given["light_mass"], light_z, given["light_x"])
    liquids = [
        Load.at(Text("Судовые запасы", "Stores"), voyage.stores.mass, given["stores_z"], given["stores_x"])
    ]
    ballast = BALLAST.found(ballast_t) if ballast_t else None
    if ballast:
        liquids.append(Load.at(Text("Балласт", "Ballast"), ballast, given["ballast_z"], given["ballast_x"]))
    stacks = [stack for space in spaces for stack in space.stacks]
    lots = {
        cargo: sum_of(of_cargo(LOT, cargo.number), masses)
        for cargo in voyage.cargoes
        if (masses := [stack.load.mass for stack in stacks if stack.cargo is cargo])
    }
    cargo = Load.sum(Text("Весь груз", "All cargo"), [stack.load for stack in stacks], CARGO_MASS)
    ship = Load.sum(Text("Водоизмещение", "Displacement"), [cargo, *liquids, light], DISPLACEMENT)
    return Weights(light, liquids, ballast, lots, cargo, ship)


# Step 6: the still-water bending moment amidships. Hogging is positive.


ARM_MOMENT = declare(
    "M_i", TM, 0, "произведение массы на её отстояние от миделя", "mass times distance from midships"
)
_ARM_MOMENTS = declare(
    "ΣM_i", TM, 0, "сумма моментов статей дедвейта", "sum of the moments of the deadweight"
)
_CARGO_MOMENT = declare("M_гр|M_dw", TM, 0, "момент от груза и запасов", "moment of the cargo and stores")
_LIGHT_MOMENT = declare("M_0", TM, 0, "момент от веса судна порожнём", "moment of the light ship")
_BUOYANCY_FACTOR = declare("K_с.п|K_b", NONE, 4, "коэффициент сил поддержания", "buoyancy factor")
_BUOYANCY = declare("M_с.п|M_b", TM, 0, "момент от сил поддержания", "moment of the buoyancy")
_BENDING = declare("M_изг|M_sw", TM, 0, "изгибающий момент на миделе", "bending moment amidships")
_HOGGING = declare("M_доп.пер|M_hog", TM, 0, "допускаемый момент при перегибе", "standard hogging moment")
_SAGGING = declare("M_доп.пр|M_sag", TM, 0, "допускаемый момент при прогибе", "standard sagging moment")
_HOGGING_LIMIT = declare("M_max", TM, 0, "предел изгибающего момента при перегибе", "hogging limit")
_SAGGING_LIMIT = declare("M_min", TM, 0, "предел изгибающего момента при прогибе", "sagging limit")


class Lever(NamedTuple):
    """A mass, and its moment about midships without the sign."""

    name: Words
    mass: Quantity
    x: Quantity
    moment: Quantity


class Strength(Struct, frozen=True):
    items: Sequence[Lever]
    arm_moments: Quantity
    cargo: Quantity
    light: Quantity
    buoyancy_factor: Quantity
    buoyancy: Quantity
    moment: Quantity
    standards: tuple[Quantity, Quantity]
    hogging: Check
    sagging: Check


def _strength_of(given: Given, spaces: Sequence[LoadedSpace], weights: Weights) -> Strength:
    """Stores and ballast count with the cargo, because the buoyancy that carries them counts too."""
    length, breadth = given["length"], given["breadth"]
    masses = [(loaded.space.title, loaded.mass, loaded.space.x) for loaded in spaces]
    masses += [(load.name, load.mass, load.x) for load in weights.liquids if load.x]
    items = [Lever(name, mass, x, ARM_MOMENT.of(mass * abs(x))) for name, mass, x in masses]
    arm_moments = sum_of(_ARM_MOMENTS, [lever.moment for lever in items])
    light = _LIGHT_MOMENT.of(bending.light_moment(given["light_factor"], given["light_mass"], length))
    factor = _BUOYANCY_FACTOR.of(
        bending.buoyancy_factor(given["buoyancy_base"], given["buoyancy_slope"], given["block"])
    )
    buoyancy = _BUOYANCY.of(bending.buoyancy_moment(factor, weights.ship.mass, length))
    cargo = _CARGO_MOMENT.of(arm_moments / 2)
    moment = _BENDING.of(light + cargo - buoyancy)
    hogging = _HOGGING.of(bending.standard_moment(given["hogging_factor"], breadth, length))
    sagging = _SAGGING.of(bending.standard_moment(given["sagging_factor"], breadth, length))
    allowance = 1 + given["bending_allowance"] / 100
    greatest, least = _HOGGING_LIMIT.of(hogging * allowance), _SAGGING_LIMIT.of(-sagging * allowance)
    return Strength(
        items,
        arm_moments,
        cargo,
        light,
        factor,
        buoyancy,
        moment,
        (hogging, sagging),
        bending.hogging_check(moment, greatest),
        bending.sagging_check(moment, least),
    )


# Steps 8 and 9: stability and trim, by formulas that need no hydrostatic table.


_DRAUGHT = declare("T_гр|T", M, 2, "средняя осадка", "mean draught")
_RADIUS = declare("r", M, 2, "поперечный метацентрический радиус", "transverse metacentric radius")
_BUOYANCY_DEPTH = declare(
    "Z_w", M, 2, "глубина центра величины под ватерлинией", "depth of the centre of buoyancy"
)
_ZC = declare("Z_c", M, 2, "аппликата центра величины", "height of the centre of buoyancy")
_LONG_RADIUS = declare("R", M, 1, "продольный метацентрический радиус", "longitudinal metacentric radius")
_TRIM_MOMENT = declare(
    "M_d|M_cm", TM_PER_CM, 1, "момент, дифферентующий на 1 см", "moment to trim one centimetre"
)
_ZG = declare("Z_g", M, 2, "аппликата центра тяжести судна", "height of the ship's centre of gravity")
_GM = declare("h", M, 2, "метацентрическая высота", "metacentric height")
_XG = declare("X_g", M, 2, "абсцисса центра тяжести судна", "abscissa of the ship's centre of gravity")
_TRIMMING = declare("M_ф|M_t", TM, 0, "дифферентующий момент", "trimming moment")
_TRIM = declare("d", CM, 1, "дифферент", "trim")


class ApproximateHydrostatics(Struct, frozen=True):
    """The values that depend only on the displacement."""

    draught: Quantity
    radius: Quantity
    buoyancy_depth: Quantity
    zc: Quantity
    long_radius: Quantity
    trim_moment: Quantity


class Flotation(Struct, frozen=True):
    hydrostatics: ApproximateHydrostatics
    zg: Quantity
    gm: Quantity
    xg: Quantity
    trimming: Quantity
    trim: Quantity


def mean_draught(light_draught: Quantity, deadweight: Expression, per_centimetre: Quantity) -> Expression:
    """The draught in m, from the deadweight aboard in t and the immersion in t/cm.

    The manual gives no formula. This one assumes that the immersion is the same at every draught.
    """
    return light_draught + deadweight / (100 * per_centimetre)


def metacentric_radius(size: Quantity, draught: Quantity) -> Expression:
    """The manual's approximation of a metacentric radius. It states no range. All values are in m.

    With the breadth as `size` it gives the transverse radius, and with the length the longitudinal one.
    """
    return 0.08 * size**2 / draught


def buoyancy_depth(draught: Quantity, displacement: Quantity, per_centimetre: Quantity) -> Expression:
    """The manual's approximation of the depth of the centre of buoyancy below the waterline, in m.

    The draught is in m, the displacement in t and the immersion in t/cm. The manual states no range.
    """
    return (draught / 2 + displacement / (100 * per_centimetre)) / 3


def hydrostatics_at(given: Given, displacement: Quantity) -> ApproximateHydrostatics:
    length, per_centimetre = given["length"], given["immersion"]
    deadweight = displacement - given["light_mass"]
    draught = _DRAUGHT.of(mean_draught(given["light_draught"], deadweight, per_centimetre))
    radius = _RADIUS.of(metacentric_radius(given["breadth"], draught))
    depth = _BUOYANCY_DEPTH.of(buoyancy_depth(draught, displacement, per_centimetre))
    zc = _ZC.of(draught - depth)
    long_radius = _LONG_RADIUS.of(metacentric_radius(length, draught))
    trim_moment = _TRIM_MOMENT.of(displacement * long_radius / (100 * length))
    return ApproximateHydrostatics(draught, radius, depth, zc, long_radius, trim_moment)


def _flotation_of(given: Given, weights: Weights) -> Flotation:
    displacement = weights.ship.mass
    hydrostatics = hydrostatics_at(given, displacement)
    zg, xg = _ZG.of(weights.ship.moment_z / displacement), _XG.of(weights.ship.moment_x / displacement)
    gm = _GM.of(hydrostatics.radius + hydrostatics.zc - zg)
    trimming = _TRIMMING.of(displacement * (xg - given["xc"]))
    trim = _TRIM.of(trimming / hydrostatics.trim_moment)
    return Flotation(hydrostatics, zg, gm, xg, trimming, trim)


# The whole ship and its checks.


_DEADWEIGHT_USED = declare("P_w", T, 1, "использованный дедвейт", "deadweight used")
_CLASHES = declare(
    "n_нс|n_inc", NONE, 0, "число помещений с несовместимыми грузами", "spaces with incompatible cargoes"
)
_LOT_LABEL = Text("масса обязательного груза", "mass of the mandatory cargo")
_CARGO_VOLUME = VOLUME.but(
    notation=Text("ΣW_г", "ΣW_c"), label=Text("объём всего груза", "volume of all cargo")
)


class Condition(Struct, frozen=True):
    """The ship loaded by one plan."""

    plan: Plan
    spaces: Sequence[LoadedSpace]
    volume: Quantity
    weights: Weights
    strength: Strength
    flotation: Flotation
    ship_checks: Sequence[Check]
    lot_check: Check
    """Whether the whole mandatory lot is aboard. She can sail safely without it."""

    @property
    def safety_checks(self) -> list[Check]:
        return [*self.ship_checks, *(check for space in self.spaces for check in space.checks)]

    @property
    def failures(self) -> list[Check]:
        """The failed checks that forbid her to sail."""
        return [check for check in self.safety_checks if not check.passed]


def condition_of(voyage: Voyage, allowances: Sequence[Allowance], plan: Plan) -> Condition:
    given = voyage.inputs.given
    spaces = [_load_space(given, allowance, plan) for allowance in allowances]
    weights = _weights_of(voyage, spaces, plan.ballast)
    strength, flotation = _strength_of(given, spaces, weights), _flotation_of(given, weights)
    used = _DEADWEIGHT_USED.of(weights.ship.mass - given["light_mass"])
    gm, trim = flotation.gm, flotation.trim
    rounding = plan.precision * len(plan.masses)
    checks = [
        _rounded_check("deadweight", used.symbol.label, used, "≤", given["deadweight"], rounding),
        strength.hogging,
        strength.sagging,
        Check("gm", gm.symbol.label, gm, "≥", given["least_gm"]),
        Check(
            "trim_stern", Text("дифферент (на корму)", "trim (by the stern)"), trim, "≥", given["least_trim"]
        ),
        Check(
            "trim_bow", Text("дифферент (на нос)", "trim (by the head)"), trim, "≤", given["greatest_trim"]
        ),
    ]
    if ballast := weights.ballast:
        checks.append(Check("ballast", ballast.symbol.label, ballast, "≤", given["ballast_capacity"]))
    if voyage.apart:
        mixed = _CLASHES.found(len({space for (_, space), _ in voyage.clashes(plan.masses)}))
        checks.append(Check("segregation", _CLASHES.label, mixed, "≤", _CLASHES.given(0)))
    lot = weights.lots[voyage.mandatory]
    lot_check = _rounded_check("mandatory_lot", _LOT_LABEL, lot, "≥", voyage.mandatory_lot, rounding)
    volume = sum_of(_CARGO_VOLUME, [space.volume for space in spaces])
    return Condition(plan, spaces, volume, weights, strength, flotation, checks, lot_check)
