"""Every mass aboard with its moments (step 7, forms 3, 4А and 3А), and the load on the decks (step 9)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.expressions import Expression, greatest, total
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.common.loads import MASS, Load, X, Z, sum_of
from reportgen.kinds.common.stowage import DECK_LOAD, STACK_HEIGHT, stack_height
from reportgen.kinds.loading.forms import LIQUIDS
from reportgen.kinds.loading.inputs import (
    Cargo,
    Compartment,
    Filling,
    HoldLoad,
    Inputs,
    Plan,
    space_name,
    tank_name,
)
from reportgen.kinds.loading.symbols import DECK_LIMIT, FREE_SURFACE, SPACE_HEIGHT, SPACE_VOLUME, STOWAGE
from reportgen.text import Text, Words

# Liquids in tanks


class Liquid(NamedTuple):
    """All tanks with one kind of liquid."""

    kind: str
    tanks: Sequence[tuple[Load, Quantity]]
    """The load and the free-surface correction of each tank."""
    load: Load
    free_surface: Quantity


class TankLoads(NamedTuple):
    """The stores, the liquid cargo or the ballast."""

    fillings: Sequence[Filling]
    """In the order of `items`."""
    liquids: Sequence[Liquid]
    load: Load
    free_surface: Quantity

    @property
    def items(self) -> list[Load]:
        return [load for liquid in self.liquids for load, _ in liquid.tanks]


def _tank_loads(
    name: Words, fillings: Sequence[Filling], mass: Symbol, correction: Symbol, summed: bool
) -> TankLoads:
    by_kind = {kind: [filling for filling in fillings if filling.tank.kind == kind] for kind in LIQUIDS}
    liquids = [_liquid(kind, group, summed) for kind, group in by_kind.items() if group]
    load = Load.sum(name, [liquid.load for liquid in liquids], mass)
    ordered = [filling for group in by_kind.values() for filling in group]
    return TankLoads(ordered, liquids, load, sum_of(correction, [liquid.free_surface for liquid in liquids]))


def _liquid(kind: str, fillings: Sequence[Filling], summed: bool) -> Liquid:
    """Its free-surface correction is the sum over its tanks if `summed`, or else the largest."""
    loads, corrections = [], []
    for filling in fillings:
        tank = filling.tank
        loads.append(Load.at(tank_name(tank), MASS.given(filling.mass), Z.given(tank.z), X.given(tank.x)))
        corrections.append(FREE_SURFACE.given(tank.free_surface))
    tanks = list(zip(loads, corrections, strict=True))
    if len(tanks) == 1:
        return Liquid(kind, tanks, loads[0], corrections[0])
    correction = sum_of(FREE_SURFACE, corrections) if summed else FREE_SURFACE.of(greatest(*corrections))
    return Liquid(kind, tanks, Load.sum(Text("Итого", "Subtotal"), loads), correction)


# Cargo in holds


HOLD_MASS = declare("P_тр|P_h", units.T, 1, "масса груза в трюмах", "mass of cargo in the holds")
VOLUME = declare("W", units.M3, 1, "объём груза", "volume of the cargo")
CARGO_HEIGHT = STACK_HEIGHT.but(notation=Text("h_гр", "h_st"))
_IN_HOLDS = Text("Всего груза в трюмах", "Total cargo in holds")
_DECK_CHECK = Text("нагрузка на палубу (трюм {hold}, {tier})", "deck load (hold {hold}, {tier})")


class Stack(NamedTuple):
    """One cargo in one compartment, with the volume and the height that it takes."""

    cargo: Cargo
    load: Load
    stowage: Quantity
    volume: Quantity
    height: Quantity


class LoadedSpace(NamedTuple):
    """A compartment with its stacks, the densest first."""

    compartment: Compartment
    stacks: Sequence[Stack]
    load: Load
    deck_check: Check


def _load_space(compartment: Compartment, hold_loads: Sequence[HoldLoad]) -> LoadedSpace:
    name, z, x = space_name(compartment), Z.given(compartment.z), X.given(compartment.x)
    room, height = SPACE_VOLUME.given(compartment.volume), SPACE_HEIGHT.given(compartment.height)
    stacks = []
    for hold_load in sorted(hold_loads, key=lambda load: load.cargo.stowage):
        mass, stowage = MASS.given(hold_load.mass), STOWAGE.given(hold_load.cargo.stowage)
        volume = VOLUME.of(mass * stowage)
        load = Load.at(name, mass, z, x)
        stacks.append(
            Stack(hold_load.cargo, load, stowage, volume, stack_height(volume, room, height, CARGO_HEIGHT))
        )
    pressures: list[Expression] = [stack.height / stack.stowage for stack in stacks]
    notation = Text("Σ(h_гр/μ)", "Σ(h_st/μ)")
    deck_load = DECK_LOAD.of(total(pressures, notation)) if stacks else DECK_LOAD.given(0)
    check = Check(
        f"deck_load_{compartment.hold}_{compartment.tier}",
        _DECK_CHECK.fill(hold=compartment.hold, tier=compartment.tier_name),
        deck_load,
        "≤",
        DECK_LIMIT.given(compartment.deck_limit),
    )
    loads = [stack.load for stack in stacks]
    load = loads[0] if len(loads) == 1 else replace(Load.sum(name, loads), z=z, x=x)
    return LoadedSpace(compartment, stacks, load, check)


# The whole ship


_STORES_MASS = declare("P_з|P_st", units.T, 1, "масса судовых запасов", "mass of the stores")
_LIQUID_MASS = declare("P_ж|P_l", units.T, 1, "масса груза в танках", "mass of cargo in tanks")
_DECK_MASS = declare("P_пал|P_d", units.T, 1, "масса палубного груза", "mass of deck cargo")
_BALLAST_MASS = declare("P_б|P_b", units.T, 1, "масса балласта", "mass of ballast")
_STORES_CORRECTION = declare(
    "δM_з|δM_st",
    units.TM,
    0,
    "поправка на свободную поверхность запасов",
    "free-surface correction for stores",
)
_LIQUID_CORRECTION = declare(
    "δM_ж|δM_l",
    units.TM,
    0,
    "поправка на свободную поверхность груза в танках",
    "free-surface correction for cargo in tanks",
)
_BALLAST_CORRECTION = declare(
    "δM_б|δM_b",
    units.TM,
    0,
    "поправка на свободную поверхность балласта",
    "free-surface correction for ballast",
)
_TOTAL_CORRECTION = declare(
    "ΣδM_z", units.TM, 0, "сумма поправок на свободные поверхности", "sum of free-surface corrections"
)


class Weights(NamedTuple):
    """The items of the loading table. `ship` is their sum: the displacement and its moments."""

    light: Load
    crew: Load
    stores: TankLoads
    spaces: Sequence[LoadedSpace]
    holds: Load
    liquid_cargo: TankLoads
    deck_items: Sequence[Load]
    deck: Load
    ballast: TankLoads
    ship: Load
    free_surface: Quantity

    @property
    def deadweight_groups(self) -> list[tuple[Words, Sequence[Load]]]:
        """The items of the deadweight, grouped under the names of the loading table's lines."""
        groups = [
            (self.crew.name, [self.crew]),
            (self.stores.load.name, self.stores.items),
            (Text("Груз в трюмах", "Cargo in holds"), [space.load for space in self.spaces if space.stacks]),
            (self.liquid_cargo.load.name, self.liquid_cargo.items),
            (self.deck.name, self.deck_items),
            (Text("Балласт", "Ballast"), self.ballast.items),
        ]
        return [(name, items) for name, items in groups if items]


def weigh_stores(inputs: Inputs, fillings: Sequence[Filling]) -> TankLoads:
    name = Text("Судовые запасы", "Stores")
    return _tank_loads(name, fillings, _STORES_MASS, _STORES_CORRECTION, inputs.ship.summed_free_surface)


def weigh(inputs: Inputs, stores: TankLoads, plan: Plan) -> Weights:
    """Sum a plan's loads. All plans of a voyage have the same `stores`, so these come ready weighed."""
    summed = inputs.ship.summed_free_surface
    light = _load_from_card(inputs, "light", Text("Судно порожнём", "Light ship"))
    crew = _load_from_card(inputs, "crew", Text("Экипаж, провизия, снабжение", "Crew, provisions, supplies"))
    spaces = [
        _load_space(space, [load for load in plan.hold_loads if load.compartment is space])
        for space in inputs.ship.compartments
    ]
    holds = Load.sum(_IN_HOLDS, [space.load for space in spaces if space.stacks], HOLD_MASS)
    liquid_name, ballast_name = (
        Text("Груз в танках", "Cargo in tanks"),
        Text("Всего балласта", "Total ballast"),
    )
    liquid = _tank_loads(liquid_name, plan.liquid_cargo, _LIQUID_MASS, _LIQUID_CORRECTION, summed)
    ballast = _tank_loads(ballast_name, plan.ballast, _BALLAST_MASS, _BALLAST_CORRECTION, summed)
    deck_items = [
        Load.at(item.name, MASS.given(item.mass), Z.given(item.z), X.given(item.x)) for item in plan.deck
    ]
    deck = Load.sum(Text("Груз на палубе", "Deck cargo"), deck_items, _DECK_MASS)
    loads = (light, crew, stores.load, holds, liquid.load, deck, ballast.load)
    aboard = [load for load in loads if load.mass.value]
    ship = Load.sum(Text("Водоизмещение", "Displacement"), aboard, DISPLACEMENT)
    free_surface = sum_of(_TOTAL_CORRECTION, [tanks.free_surface for tanks in (stores, liquid, ballast)])
    return Weights(light, crew, stores, spaces, holds, liquid, deck_items, deck, ballast, ship, free_surface)


def _load_from_card(inputs: Inputs, key: str, name: Text) -> Load:
    parts = (inputs.particulars[f"{key}_{part}"] for part in ("mass", "moment_z", "moment_x"))
    return Load.with_moments(name, *parts)
