"""Branch and bound for the rules that a linear programme cannot state.

A rule looks at a solution. If the solution breaks it, the rule gives several sets of narrower bounds, one of
which every good plan keeps to. The solver's own integer search takes longer to start than these few solves
take in all, since each solve starts from the last one's result.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import count
from math import inf
from typing import NamedTuple

from msgspec import Struct

from reportgen.kinds.common.solver import Bounds, Solution
from reportgen.kinds.loading.inputs import Cargo, Compartment, Tank
from reportgen.kinds.loading.method.planner.programme import Programme
from reportgen.kinds.loading.method.planner.stowage import TRACE, by_kind, full_mass, greatest_mass

# A load is not worth taking under these shares: of its compartment, of its tank, and of the ship's capacity.
SMALL_LOAD = 0.05
_SMALL_FILLING = 0.2
_SMALL_LIQUID = 0.002
_ZERO, _ONE = (0.0, 0.0), (1.0, 1.0)


class Draft(Struct, frozen=True, dict=True):
    """A solution of a programme: a plan whose masses are not rounded yet."""

    programme: Programme
    bounds: Bounds
    solution: Solution

    @cached_property
    def holds(self) -> dict[Compartment, dict[Cargo, float]]:
        values = self.solution.values
        return {
            compartment: {
                cargo: values[column] for cargo, column in columns.items() if values[column] > TRACE
            }
            for compartment, columns in self.programme.loads.items()
        }

    @cached_property
    def tanks(self) -> dict[Tank, float]:
        values = self.solution.values
        return {
            tank: values[column] for tank, column in self.programme.tanks.items() if values[column] > TRACE
        }

    @cached_property
    def slack_tanks(self) -> list[Tank]:
        return [tank for tank, mass in self.tanks.items() if mass < full_mass(tank) - TRACE]

    @cached_property
    def mixed_compartments(self) -> list[Compartment]:
        return [compartment for compartment, held in self.holds.items() if len(held) > 1]

    @property
    def cargo_mass(self) -> float:
        liquid = sum(mass for tank, mass in self.tanks.items() if tank.kind != "ballast")
        return liquid + sum(sum(held.values()) for held in self.holds.values())


# Gives no bounds for a draft that keeps the rule.
Rule = Callable[[Draft], list[Bounds]]


class Start(NamedTuple):
    """Programmes that are built only if no draft ranks before them."""

    rank: float
    build: Callable[[], Iterable[Programme]]


class Search(NamedTuple):
    rules: Sequence[Rule]
    rank: Callable[[Draft], float]
    """The lowest is looked at first. It must be rounded, or the solver's last digits would settle ties."""
    most_solves: float = inf

    def run(self, starts: Iterable[Start], bounds: Bounds | None = None) -> Draft | None:
        """The first draft that keeps all the rules. Of equal ranks, the one with more bounds comes first."""
        serial, solves = count(), 0
        queue: list[tuple[float, int, int, Start | Draft]] = [
            (start.rank, 0, next(serial), start) for start in starts
        ]
        heapq.heapify(queue)
        while queue:
            _, height, _, item = heapq.heappop(queue)
            if isinstance(item, Start):
                trials = [(programme, bounds or {}) for programme in item.build()]
            elif branches := next(filter(None, (rule(item) for rule in self.rules)), None):
                trials = [(item.programme, _narrowed(item.bounds, branch)) for branch in branches]
            else:
                return item
            for programme, narrowed in trials if solves < self.most_solves else ():
                solves += 1
                if solution := programme.linear.solve(narrowed):
                    draft = Draft(programme, narrowed, solution)
                    heapq.heappush(queue, (self.rank(draft), height - 1, next(serial), draft))
        return None


def _narrowed(bounds: Bounds, branch: Bounds) -> Bounds:
    narrowed = dict(bounds)
    for column, (least, greatest) in branch.items():
        old_least, old_greatest = bounds.get(column, (least, greatest))
        narrowed[column] = max(least, old_least), min(greatest, old_greatest)
    return narrowed


# The rules


def whole_free_surfaces(draft: Draft) -> list[Bounds]:
    """The programme counts a tank's free surface in proportion to its mass, but a check counts all of it."""
    programme, values = draft.programme, list(draft.solution.values)
    used = [surface for surface in programme.surfaces if any(tank in draft.tanks for tank in surface.tanks)]
    values[programme.moment_z] += sum(surface.moment for surface in used)
    values[programme.moment_z] -= sum(
        surface.moment * values[surface.column] for surface in programme.surfaces
    )
    unsettled = [surface for surface in used if surface.column not in draft.bounds]
    is_stable = all(
        plane.limit.excess
        + sum(values[column] * factor for column, factor in programme.plane_terms(plane, miss))
        <= TRACE
        for plane, miss in zip(programme.planes, programme.misses, strict=True)
        if plane.limit.on_moment_z
    )
    if is_stable or not unsettled:
        return []
    if programme.problem.work.exhausted:
        # One last solve that keeps to the tanks now in use.
        return [{surface.column: _ONE if surface in used else _ZERO for surface in programme.surfaces}]
    largest = max(unsettled, key=lambda surface: surface.moment)
    return [{largest.column: _ONE}, {largest.column: _ZERO}]


def few_mixed_compartments(draft: Draft) -> list[Bounds]:
    """A mixed compartment either takes one cargo only, or is counted as one of those allowed."""
    programme = draft.programme
    if len(draft.mixed_compartments) <= programme.most_mixed:
        return []

    def least_volume(compartment: Compartment) -> float:
        return round(min(mass * cargo.stowage for cargo, mass in draft.holds[compartment].items()), 2)

    uncounted = [space for space in draft.mixed_compartments if programme.mixed[space] not in draft.bounds]
    compartment = min(uncounted, key=least_volume)
    columns = programme.loads[compartment].values()
    single: list[Bounds] = [{column: _ZERO for column in columns if column != kept} for kept in columns]
    return [*single, {programme.mixed[compartment]: _ONE}]


def manual_order(draft: Draft) -> list[Bounds]:
    """Along the stowing order the cargo gets lighter, and the free volume comes last."""
    programme, values = draft.programme, draft.solution.values
    spaces = [
        [*columns.values(), programme.free_volumes[space]] for space, columns in programme.loads.items()
    ]
    for split in range(1, len(programme.cargoes) + 1):
        heavier, lighter = [space[:split] for space in spaces], [space[split:] for space in spaces]
        with_heavier, with_lighter = (
            [place for place, columns in enumerate(part) if any(values[column] > TRACE for column in columns)]
            for part in (heavier, lighter)
        )
        if with_heavier and with_lighter and with_lighter[0] < with_heavier[-1]:
            middle = (with_lighter[0] + with_heavier[-1] + 1) // 2
            return [
                {column: _ZERO for columns in part for column in columns}
                for part in (lighter[:middle], heavier[middle:])
            ]
    return []


def no_small_loads(draft: Draft) -> list[Bounds]:
    for compartment, held in draft.holds.items():
        for cargo, mass in held.items():
            least = SMALL_LOAD * greatest_mass(cargo, compartment)
            if mass < least - TRACE:
                column = draft.programme.loads[compartment][cargo]
                return [{column: _ZERO}, {column: (least, inf)}]
    return []


def no_small_fillings(draft: Draft) -> list[Bounds]:
    for tank in draft.slack_tanks:
        least = max(_SMALL_FILLING * full_mass(tank), _SMALL_LIQUID * draft.programme.problem.capacity)
        if draft.tanks[tank] < least - TRACE:
            column = draft.programme.tanks[tank]
            return [{column: _ZERO}, {column: (min(least, full_mass(tank)), full_mass(tank))}]
    return []


def one_slack_tank_of_a_kind(draft: Draft) -> list[Bounds]:
    for tanks in by_kind(draft.slack_tanks).values():
        if len(tanks) > 1:
            columns = draft.programme.tanks
            return [{columns[tank]: (mass, mass)} for tank in tanks[:2] for mass in (full_mass(tank), 0.0)]
    return []
