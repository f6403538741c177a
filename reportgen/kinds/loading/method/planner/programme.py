"""The linear programme for one set of cargoes in one window: what any plan must keep to.

It has no costs of its own. `aims.py` adds them.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple

from msgspec import Struct

from reportgen.kinds.common.solver import LinearProgramme, Work
from reportgen.kinds.loading.inputs import Cargo, Compartment, Plan, Tank, Task
from reportgen.kinds.loading.method.planner import limits, stowage
from reportgen.kinds.loading.method.planner.limits import Step, Totals, Window

# How many compartments may hold two cargoes. A dense cargo needs a lighter one above it wherever it lies,
# so it may share this part of all compartments.
_MOST_MIXED = 2
_MIXED_SHARE_IF_DENSE = 2 / 3


class Problem(Struct, frozen=True, dict=True):
    """A task, and what one attempt at it may use."""

    task: Task
    work: Work
    spare: float
    """Metres kept free at every limit, for the rounding of masses."""
    greatest_trim: float
    """By the stern, m."""
    deck_margin: float = stowage.DECK_MARGIN
    """How far a dense cargo stays below a deck's limit, t/m²."""
    with_ballast: bool = False
    may_fail: bool = False
    """Limits may be missed, by as little as possible."""
    least_optional: float = 0
    """Tonnes of each optional cargo."""
    typed_tanks: Sequence[Tank] = ()
    """The tanks of a typed plan's liquid cargo and ballast, with the centres that were typed."""

    @cached_property
    def order(self) -> list[Compartment]:
        return stowage.stowing_order(self.task.ship)

    @cached_property
    def empty_plan(self) -> Plan:
        return Plan(self.task.stores, (), deck=self.task.deck)

    @cached_property
    def unloaded(self) -> Totals:
        return limits.totals(self.task.ship, self.empty_plan)

    @cached_property
    def capacity(self) -> float:
        """For cargo in holds and tanks, t."""
        return max(0.0, limits.displacement_range(self.task)[1] - self.unloaded.displacement)

    @cached_property
    def tanks(self) -> list[Tank]:
        """The tanks that the plan may fill."""
        taken = {filling.tank.id for filling in self.task.stores if filling.mass}
        allowed = {
            tank.id: tank
            for tank in self.task.ship.tanks
            if tank.id not in taken and (self.with_ballast if tank.kind == "ballast" else tank.cargo_use)
        }
        allowed |= {tank.id: tank for tank in self.typed_tanks}
        return [tank for tank in allowed.values() if stowage.full_mass(tank)]

    @cached_property
    def least_mandatory(self) -> float:
        """The task's least mass, or as much of it as the holds and the capacity take."""
        masses = (stowage.greatest_mass(self.task.mandatory, compartment) for compartment in self.order)
        in_holds = sum(map(stowage.tenths_within, masses))
        wanted = stowage.tenths_covering(self.task.least_mandatory)
        return min(wanted, in_holds, stowage.tenths_within(self.capacity)) / 10

    @cached_property
    def most_mixed(self) -> int:
        """How many compartments may hold two cargoes, unless the ship cannot be filled that way."""
        if stowage.is_dense(self.task.mandatory, self.task.ship):
            return max(_MOST_MIXED, round(_MIXED_SHARE_IF_DENSE * len(self.order)))
        return _MOST_MIXED

    def most_dry_cargo(self, optional: Iterable[Cargo]) -> float:
        """An upper bound from the volume and the deck loads alone, t."""
        mandatory = self.task.mandatory
        room = self.task.ship.hold_volume - self.least_mandatory * mandatory.stowage
        by_volume = self.least_mandatory + room / min(cargo.stowage for cargo in (mandatory, *optional))
        return min(by_volume, sum(map(stowage.bearable_mass, self.order)))

    def programmes(
        self, optional: Sequence[Cargo], step: Step, volumes: Mapping[Compartment, float] | None = None
    ) -> Iterator[Programme]:
        """One for each window of the step. `volumes` replaces those of the compartments."""
        own_volumes = {compartment: compartment.volume for compartment in self.order}
        greatest_trim = max(self.greatest_trim - 10 * self.spare, self.greatest_trim / 2)
        for window in limits.windows(self.task, step, greatest_trim):
            yield Programme(self, optional, window, volumes or own_volumes)

    def passes(self, plan: Plan) -> bool:
        return limits.passes(self.task, plan, self.greatest_trim)


class Surface(NamedTuple):
    """A part of the free-surface correction. It counts in full once any of its tanks holds anything."""

    column: int
    moment: float
    tanks: list[Tank]


class Programme:
    """Its attributes are the numbers of columns: masses in t, volumes in m³ and moments in t·m."""

    def __init__(
        self,
        problem: Problem,
        optional: Sequence[Cargo],
        window: Window,
        volumes: Mapping[Compartment, float],
    ) -> None:
        self.problem, self.optional, self.window, self._volumes = problem, tuple(optional), window, volumes
        self.cargoes = sorted((problem.task.mandatory, *optional), key=stowage.heavier_first)
        self.linear = linear = LinearProgramme(problem.work)
        self.loads = {space: {cargo: linear.column() for cargo in self.cargoes} for space in problem.order}
        self.free_volumes = {space: linear.column() for space in problem.order}
        self.tanks = {tank: linear.column(greatest=stowage.full_mass(tank)) for tank in problem.tanks}
        # Moments forward and aft that a later correction is to give. They are 0 unless a search frees them.
        self.moments_to_move = linear.column(greatest=0), linear.column(greatest=0)
        self.surfaces: list[Surface] = []
        # 1 where a compartment may hold two cargoes. Empty until `limit_mixing` is called.
        self.mixed: dict[Compartment, int] = {}
        self.most_mixed = len(problem.order)
        self._add_holds()
        for tanks in stowage.by_kind(problem.tanks).values():
            self._add_surfaces([tank for tank in tanks if tank.free_surface > 0])
        self._add_totals()
        self.planes = window.planes(problem.spare)
        # In metres, one for each plane.
        self.misses = [linear.column(greatest=inf if problem.may_fail else 0) for _ in self.planes]
        self._add_limits()

    def lot(self, cargo: Cargo) -> list[tuple[int, float]]:
        return [(columns[cargo], 1) for columns in self.loads.values()]

    def limit_mixing(self, most_mixed: int, holds_full: bool) -> None:
        """Count the compartments with two cargoes. The search then keeps the count within `most_mixed`."""
        self.most_mixed = most_mixed
        self.mixed = {compartment: self.linear.column(greatest=1) for compartment in self.loads}
        self.linear.row([(column, 1) for column in self.mixed.values()], greatest=most_mixed)
        if not holds_full:
            return
        # In a full compartment a dense cargo always lies under a lighter one, which limits its mass.
        lightest = self.cargoes[-1].stowage
        for compartment, columns in self.loads.items():
            dense = [cargo for cargo in self.cargoes if stowage.overloads(cargo, compartment)]
            bearable = stowage.bearable_mass(compartment, self.problem.deck_margin)
            allowance = bearable * lightest - self._volumes[compartment]
            if dense and allowance > 0:
                terms = [(columns[cargo], lightest - cargo.stowage) for cargo in dense]
                self.linear.row([*terms, (self.mixed[compartment], -allowance)], greatest=0)

    def _add_holds(self) -> None:
        linear, problem = self.linear, self.problem
        for compartment, columns in self.loads.items():
            volumes = [(column, cargo.stowage) for cargo, column in columns.items()]
            volume = self._volumes[compartment]
            linear.row([*volumes, (self.free_volumes[compartment], 1)], volume, volume)
            if stowage.overloads(self.cargoes[0], compartment):
                masses = [(column, 1) for column in columns.values()]
                linear.row(masses, greatest=stowage.bearable_mass(compartment, problem.deck_margin))
        linear.row(self.lot(problem.task.mandatory), least=problem.least_mandatory)
        for cargo in self.optional:
            linear.row(self.lot(cargo), least=problem.least_optional)

    def _add_surfaces(self, tanks: list[Tank]) -> None:
        """If corrections are summed, each tank is a part. Otherwise each adds to the next smaller one."""
        if self.problem.task.ship.summed_free_surface:
            for tank in tanks:
                self._add_surface(tank.free_surface, [tank], [tank])
            return
        for below, level in pairwise([0.0, *sorted({tank.free_surface for tank in tanks})]):
            own = [tank for tank in tanks if tank.free_surface == level]
            self._add_surface(level - below, own, [tank for tank in tanks if tank.free_surface >= level])
            if below:
                self.linear.row([(self.surfaces[-1].column, 1), (self.surfaces[-2].column, -1)], greatest=0)

    def _add_surface(self, moment: float, own: list[Tank], causes: list[Tank]) -> None:
        column = self.linear.column(greatest=1)
        self.surfaces.append(Surface(column, moment, causes))
        for tank in own:
            self.linear.row([(self.tanks[tank], 1), (column, -stowage.full_mass(tank))], greatest=0)

    def _add_totals(self) -> None:
        linear, unloaded, ship = self.linear, self.problem.unloaded, self.problem.task.ship
        places: dict[int, Compartment | Tank] = {column: tank for tank, column in self.tanks.items()}
        places |= {column: space for space, columns in self.loads.items() for column in columns.values()}
        top, bottom = self.window.top.displacement, self.window.bottom.displacement
        self.depth = linear.column(greatest=1)
        load = top - unloaded.displacement
        linear.row([*((column, 1) for column in places), (self.depth, top - bottom)], load, load)
        along = [(column, place.x) for column, place in places.items()]
        across = [(column, limits.tank_y(ship, tank)) for tank, column in self.tanks.items()]
        up = [(column, place.z) for column, place in places.items()]
        up += [(surface.column, surface.moment) for surface in self.surfaces]
        self.moment_x = linear.total(
            [*along, *zip(self.moments_to_move, (1, -1), strict=True)], unloaded.moment_x
        )
        self.moment_y = linear.total(across, unloaded.moment_y)
        self.moment_z = linear.total(up, unloaded.moment_z)
        self.bending = linear.total([(column, abs(x) / 2) for column, x in along], unloaded.bending)

    def _add_limits(self) -> None:
        for plane, miss in zip(self.planes, self.misses, strict=True):
            self.linear.row(self.plane_terms(plane, miss), greatest=-plane.limit.excess)

    def plane_terms(self, plane: limits.Plane, miss: int) -> list[tuple[int, float]]:
        return [
            (self.moment_x, plane.on_moment_x),
            (self.moment_y, plane.limit.on_moment_y),
            (self.moment_z, plane.limit.on_moment_z),
            (self.bending, plane.limit.on_bending),
            (self.depth, plane.on_depth),
            (miss, -plane.limit.per_metre),
        ]
