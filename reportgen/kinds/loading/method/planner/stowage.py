"""Cargo in compartments: what they take, the manual's order of stowing, and rounding to 0.1 t.

A finished plan counts its masses in whole tenths of a tonne, so that sums are exact.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean

from msgspec.structs import replace

from reportgen.kinds.loading.inputs import Cargo, Compartment, Filling, HoldLoad, Plan, Ship, Tank

# Tenths of a tonne of each cargo in each compartment.
Stowage = dict[Compartment, Counter[Cargo]]
# A smaller mass, in tonnes, is a rounding error of the solver.
TRACE = 1e-4
# A cargo that could overload a deck stays at least this far below its limit, t/m².
DECK_MARGIN = 0.01
# Binary rounding must not cost a tenth: 0.3 / 0.1 is just under 3.
_BINARY_ERROR = 1e-9


def tenths_within(tonnes: float) -> int:
    return max(0, math.floor(tonnes * 10 + _BINARY_ERROR))


def tenths_covering(tonnes: float) -> int:
    return math.ceil(tonnes * 10 - _BINARY_ERROR)


def full_mass(tank: Tank) -> float:
    """The tank's capacity, rounded down to 0.1 t."""
    return tenths_within(tank.capacity) / 10


# Deck loads


def floor_area(compartment: Compartment) -> float:
    return compartment.volume / compartment.height


def bearable_mass(compartment: Compartment, margin: float = 0) -> float:
    """The deck load Σ h_i/μ_i equals mass / floor area whatever the cargoes, so it limits the mass, t."""
    return max(0, compartment.deck_limit - margin) * floor_area(compartment)


def overloads(cargo: Cargo, compartment: Compartment) -> bool:
    """Whether the deck is overloaded when this cargo fills the compartment."""
    return compartment.height / cargo.stowage > compartment.deck_limit + _BINARY_ERROR


def is_dense(cargo: Cargo, ship: Ship) -> bool:
    return any(overloads(cargo, compartment) for compartment in ship.compartments)


def greatest_mass(cargo: Cargo, compartment: Compartment) -> float:
    """The most of the cargo that the compartment takes, t."""
    if overloads(cargo, compartment):
        return bearable_mass(compartment, DECK_MARGIN)
    return compartment.volume / cargo.stowage


def decks_bear(plan: Plan) -> bool:
    masses: dict[Compartment, float] = defaultdict(float)
    for load in plan.hold_loads:
        masses[load.compartment] += load.mass
    return all(mass <= bearable_mass(compartment) + _BINARY_ERROR for compartment, mass in masses.items())


# The manual's order


def heavier_first(cargo: Cargo) -> tuple[float, int]:
    return cargo.stowage, cargo.number


def stowing_order(ship: Ship) -> list[Compartment]:
    """From the bottom up, and from bow to stern. A tier's mean height places the whole tier."""
    heights = defaultdict(list)
    for compartment in ship.compartments:
        heights[compartment.tier].append(compartment.z)
    level = {tier: fmean(values) for tier, values in heights.items()}
    return sorted(ship.compartments, key=lambda space: (level[space.tier], space.tier, -space.x))


def stowed_in_order(order: Sequence[Compartment], lots: Mapping[Cargo, int]) -> Stowage | None:
    """Fill the compartments by volume, the heavier cargo first. None if the lots do not fit."""
    stowage: Stowage = {compartment: Counter() for compartment in order}
    for cargo in sorted(lots, key=heavier_first):
        left = lots[cargo]
        for compartment, held in stowage.items():
            held[cargo] = min(left, tenths_within(_free_volume(compartment, held) / cargo.stowage))
            left -= held[cargo]
        if left:
            return None
    return stowage


def lots_in(stowage: Stowage) -> Counter[Cargo]:
    return sum(stowage.values(), Counter())


def hold_loads(stowage: Stowage) -> tuple[HoldLoad, ...]:
    return tuple(
        HoldLoad(compartment, cargo, held[cargo] / 10)
        for compartment, held in stowage.items()
        for cargo in sorted(+held, key=heavier_first)
    )


# Rounding


def rounded_stowage(
    masses: Mapping[Compartment, Mapping[Cargo, float]], mandatory: Cargo, least_mandatory: float
) -> Stowage:
    """Round every mass down, and then bring the mandatory cargo back to its least mass."""
    stowage: Stowage = {
        compartment: Counter({cargo: tenths_within(mass + TRACE) for cargo, mass in held.items()})
        for compartment, held in masses.items()
    }

    def most_lost_first(compartment: Compartment) -> tuple[bool, float]:
        lost = masses[compartment].get(mandatory, 0) - stowage[compartment][mandatory] / 10
        return mandatory not in masses[compartment], -round(lost, 3)

    missing = tenths_covering(least_mandatory) - lots_in(stowage)[mandatory]
    for compartment in sorted(stowage, key=most_lost_first):
        missing -= _add_in_place_of_others(compartment, stowage[compartment], mandatory, missing)
    return stowage


def _add_in_place_of_others(compartment: Compartment, held: Counter[Cargo], cargo: Cargo, wanted: int) -> int:
    """Add up to `wanted` tenths, taking other cargo out as needed. Returns the tenths added."""
    added = 0
    while added < wanted:
        has_room = tenths_within(_free_volume(compartment, held) / cargo.stowage) > 0
        others = [other for other in +held if other is not cargo]
        if has_room and held.total() < tenths_within(bearable_mass(compartment)):
            held[cargo] += 1
            added += 1
        elif others:
            held[others[0]] -= 1
        else:
            break
    return added


def _free_volume(compartment: Compartment, held: Counter[Cargo]) -> float:
    return compartment.volume - sum(mass * cargo.stowage for cargo, mass in held.items()) / 10


def with_tanks(plan: Plan, masses: Mapping[Tank, float]) -> Plan:
    """The plan with these masses, rounded down, as its liquid cargo and ballast."""
    rounded = [Filling(tank, tenths_within(mass + TRACE) / 10) for tank, mass in masses.items()]
    fillings = [filling for filling in rounded if filling.mass]
    return replace(
        plan,
        liquid_cargo=tuple(filling for filling in fillings if filling.tank.kind != "ballast"),
        ballast=tuple(filling for filling in fillings if filling.tank.kind == "ballast"),
    )


def topped_up(plan: Plan, wanted_mass: float) -> Plan:
    """Slack cargo tanks take the tenths that rounding has lost from the cargo's `wanted_mass`."""
    missing = max(0, tenths_within(wanted_mass + TRACE) - round(cargo_mass(plan) * 10))
    fillings = []
    for filling in plan.liquid_cargo:
        held = round(filling.mass * 10)
        added = min(missing, tenths_within(filling.tank.capacity) - held)
        fillings.append(Filling(filling.tank, (held + added) / 10))
        missing -= added
    return replace(plan, liquid_cargo=tuple(fillings))


def cargo_mass(plan: Plan) -> float:
    """In holds and tanks, t."""
    return sum(load.mass for load in plan.hold_loads) + sum(filling.mass for filling in plan.liquid_cargo)


def by_kind(tanks: Iterable[Tank]) -> dict[str, list[Tank]]:
    kinds = defaultdict(list)
    for tank in tanks:
        kinds[tank.kind].append(tank)
    return kinds
