"""The checks as inequalities on the ship's moments, which is the form that a linear programme needs.

The report does not rely on these: it computes and checks the finished plan anew, with its own formulas.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.lookup import LookupTable
from reportgen.calc.quantities import Symbol
from reportgen.kinds.common import flotation
from reportgen.kinds.common.bending import LENGTH_EXPONENT
from reportgen.kinds.loading import symbols
from reportgen.kinds.loading.inputs import Filling, Plan, Ship, Tank, Task
from reportgen.kinds.loading.method.planner.stowage import by_kind, decks_bear

# Lengths print to 0.01 m and moments to 1 t·m: a value that far from its limit prints differently from it.
_PRINTED_LENGTH = 0.01
_PRINTED_MOMENT = 1.0
_BINARY_ERROR = 1e-10
_SIDE_SIGNS = {"port": -1, "centre": 0, "starboard": 1}
# A programme may use this share of the permissible list. The rest is left for the rounding of masses.
_USABLE_HEEL = 0.9
# The widths of the windows, as shares of the displacement. Most plans end at the load line, so the first
# window is narrow and nearly exact.
_FIRST_WIDTH = 0.001
_WIDTH = 0.015


class Totals(NamedTuple):
    """The displacement, t, and its moments, t·m."""

    displacement: float
    moment_x: float
    moment_y: float
    moment_z: float
    """With the free-surface corrections."""
    bending: float
    """M_DW."""


def totals(ship: Ship, plan: Plan) -> Totals:
    groups = (plan.stores, plan.liquid_cargo, plan.ballast)
    fillings = [filling for group in groups for filling in group]
    items = [(filling.mass, filling.tank.x, filling.tank.z) for filling in fillings]
    items += [(load.mass, load.compartment.x, load.compartment.z) for load in plan.hold_loads]
    items += [(load.mass, load.x, load.z) for load in plan.deck]
    correction = sum(_free_surface(ship, group) for group in groups)
    return Totals(
        displacement=ship.light.mass + ship.crew.mass + sum(mass for mass, _, _ in items),
        moment_x=ship.light.moment_x + ship.crew.moment_x + sum(mass * x for mass, x, _ in items),
        moment_y=sum(filling.mass * tank_y(ship, filling.tank) for filling in fillings),
        moment_z=ship.light.moment_z
        + ship.crew.moment_z
        + sum(mass * z for mass, _, z in items)
        + correction,
        bending=(abs(ship.crew.moment_x) + sum(mass * abs(x) for mass, x, _ in items)) / 2,
    )


def tank_y(ship: Ship, tank: Tank) -> float:
    """The tank's distance from the centreline, m, positive to starboard."""
    return _SIDE_SIGNS[tank.side] * ship.tank_offset


def _free_surface(ship: Ship, fillings: Sequence[Filling]) -> float:
    rule = sum if ship.summed_free_surface else max
    kinds = by_kind(filling.tank for filling in fillings if filling.mass)
    return sum(rule([tank.free_surface for tank in tanks]) for tanks in kinds.values())


# The limits at one displacement and trim


class Limit(Struct, frozen=True):
    """Met when excess + on_moment_y·My + on_moment_z·Mz + on_bending·M_DW ≤ 0, all in t·m."""

    excess: float
    per_metre: float
    """The t·m that count as missing the limit by one metre."""
    on_moment_y: float = 0
    on_moment_z: float = 0
    on_bending: float = 0

    def miss(self, sums: Totals) -> float:
        """In metres; negative if the limit is met."""
        moments = self.on_moment_y * sums.moment_y + self.on_moment_z * sums.moment_z
        return (self.excess + moments + self.on_bending * sums.bending) / self.per_metre


class Afloat:
    """The ship at one displacement, where every limit is piecewise linear in the trim."""

    def __init__(self, task: Task, displacement: float) -> None:
        self._task = task
        self._ship = task.ship
        self.displacement = displacement
        hull = _read(task.ship.hydrostatics, displacement)
        self._draught, self._zm = hull[flotation.DRAUGHT], hull[flotation.ZM]
        self._xc, self._xf = hull[flotation.XC], hull[flotation.XF]
        self.trim_moment = hull[flotation.TRIM_MOMENT]
        self._kg = _read(task.ship.kg_limits, displacement)

    def moment_x(self, trim: float) -> float:
        return self.displacement * self._xc + self.trim_moment * trim

    def trim(self, moment_x: float) -> float:
        return (moment_x - self.moment_x(0)) / self.trim_moment

    def slope_changes(self) -> set[float]:
        """The trims at which some limit changes its slope."""
        trims = {curve.trim for curve in self._ship.strength_diagram}
        if self._kg[symbols.KG_DAMAGE_LEVEL] != self._kg[symbols.KG_DAMAGE_TRIMMED]:
            trims.add(-self._ship.damage_trim)
        return trims

    def limits(self, trim: float, spare: float) -> list[Limit]:
        """Each with the margin that shows in print, and `spare` metres more."""
        margin = _PRINTED_LENGTH + spare
        return [
            *self._draughts(trim, margin),
            self._load_line(trim, spare),
            *self._stability(trim, margin),
            *self.heel_limits(self._ship.greatest_heel * (_USABLE_HEEL if spare else 1), spare),
            *self._diagram(trim, spare),
        ]

    def heel_limits(self, degrees: float, spare: float = 0) -> list[Limit]:
        """|My| ≤ Δ·h·tan Θ, where Δ·h = Δ·Zm − Mz. One limit for each side."""
        factor = 1 / math.tan(math.radians(degrees))
        excess = (spare - self._zm) * self.displacement
        return [
            Limit(excess, self.displacement, on_moment_y=side * factor, on_moment_z=1) for side in (1, -1)
        ]

    def estimated_bending(self) -> tuple[float, float]:
        """The range of M_DW inside the advisory strength estimate."""
        ship, estimate = self._ship, self._ship.strength_estimate
        block = self.displacement / (ship.water_density * ship.length * ship.breadth * self._draught)
        buoyancy = (estimate.buoyancy_base + estimate.buoyancy_slope * block) * self.displacement
        neutral = (buoyancy - estimate.light_factor * ship.light.mass) * ship.length
        size = ship.breadth * ship.length**LENGTH_EXPONENT
        return neutral - abs(estimate.sagging_factor) * size, neutral + estimate.hogging_factor * size

    def _draughts(self, trim: float, margin: float) -> list[Limit]:
        ship = self._ship
        fore_share, aft_share = 0.5 - self._xf / ship.length, 0.5 + self._xf / ship.length
        fore, aft = self._draught + fore_share * trim, self._draught - aft_share * trim
        misses = [
            (trim, 1.0),
            (ship.least_draught_fore - fore, fore_share),
            (ship.least_draught_aft - aft, aft_share),
            (aft - ship.greatest_draught_aft, aft_share),
        ]
        # Scaled to Mx, so that the slope on Mx is ±1 at every displacement.
        return [_in_metres(miss + margin, self.trim_moment / share) for miss, share in misses]

    def _load_line(self, trim: float, spare: float) -> Limit:
        """She may float right at the line, unless the draught would then print above it."""
        line = self._task.line_draught
        printable = (math.floor(line / _PRINTED_LENGTH + 1e-6) + 0.49) * _PRINTED_LENGTH
        share = self._xf / self._ship.length
        mean = self._draught - share * trim
        return _in_metres(mean + abs(share) * 2 * spare - min(line, printable), self.displacement)

    def _stability(self, trim: float, margin: float) -> list[Limit]:
        damage = _interpolate(
            (0, self._ship.damage_trim),
            (self._kg[symbols.KG_DAMAGE_LEVEL], self._kg[symbols.KG_DAMAGE_TRIMMED]),
            abs(trim),
        )
        heights = (damage, self._kg[symbols.KG_INTACT], self._zm - self._ship.least_gm)
        return [
            Limit((margin - height) * self.displacement, self.displacement, on_moment_z=1)
            for height in heights
        ]

    def _diagram(self, trim: float, spare: float) -> list[Limit]:
        curves = self._ship.strength_diagram
        if not curves:
            return []
        rows = [_read(curve.limits, self.displacement - self._ship.light.mass) for curve in curves]
        least, greatest = (
            _interpolate([curve.trim for curve in curves], [row[column] for row in rows], trim)
            for column in (symbols.DIAGRAM_SAGGING, symbols.DIAGRAM_HOGGING)
        )
        margin = _PRINTED_MOMENT + spare * self.displacement
        return [
            Limit(least + margin, self.displacement, on_bending=-1),
            Limit(margin - greatest, self.displacement, on_bending=1),
        ]


def passes(task: Task, plan: Plan, greatest_trim: float) -> bool:
    """Whether the plan passes every check as printed, with no more trim by the stern than given."""
    sums = totals(task.ship, plan)
    least, greatest = displacement_range(task)
    if not least <= round(sums.displacement, 9) <= greatest or not decks_bear(plan):
        return False
    afloat = Afloat(task, sums.displacement)
    trim = afloat.trim(sums.moment_x)
    limits = afloat.limits(trim, spare=0)
    return -trim <= greatest_trim and all(limit.miss(sums) <= _BINARY_ERROR for limit in limits)


def inside_estimate(task: Task, plan: Plan) -> bool:
    """Whether the advisory strength estimate is met. It does not apply to a ship with her own diagram."""
    sums = totals(task.ship, plan)
    least, greatest = Afloat(task, sums.displacement).estimated_bending()
    return bool(task.ship.strength_diagram) or least <= sums.bending <= greatest


def displacement_range(task: Task) -> tuple[float, float]:
    """Inside every table and under the load line."""
    tables = _table_displacements(task.ship)
    greatest = min(task.line_displacement, *(rows[-1] for rows in tables))
    return round(max(rows[0] for rows in tables), 9), round(greatest, 9)


def _table_displacements(ship: Ship) -> list[Sequence[float]]:
    curves = [
        [ship.light.mass + deadweight for deadweight in curve.limits.arguments]
        for curve in ship.strength_diagram
    ]
    return [ship.hydrostatics.arguments, ship.kg_limits.arguments, *curves]


def _in_metres(miss: float, per_metre: float) -> Limit:
    return Limit(miss * per_metre, per_metre)


def _read(table: LookupTable, at: float) -> dict[Symbol, float]:
    return {column: _interpolate(table.arguments, values, at) for column, values in table.columns.items()}


def _interpolate(arguments: Sequence[float], values: Sequence[float], at: float) -> float:
    """Held beyond the ends. For one number this is several times faster than numpy's `interp`."""
    above = bisect_right(arguments, at)
    if above == 0:
        return values[0]
    if above == len(arguments):
        return values[-1]
    share = (at - arguments[above - 1]) / (arguments[above] - arguments[above - 1])
    return values[above - 1] + share * (values[above] - values[above - 1])


# Windows: ranges of displacement and trim in which every limit is linear


class Step(NamedTuple):
    """A range of displacement, t."""

    top: float
    bottom: float


class Plane(Struct, frozen=True):
    """A limit over a whole window: its excess grows by on_moment_x·Mx + on_depth·depth."""

    limit: Limit
    on_moment_x: float
    on_depth: float
    """Depth runs from 0 at the window's greatest displacement to 1 at its least."""


class Window(NamedTuple):
    top: Afloat
    bottom: Afloat
    trims: tuple[float, float]
    """The greatest trim by the stern comes first."""

    def planes(self, spare: float) -> list[Plane]:
        corners = [self._limits(end, trim, spare) for end in (self.top, self.bottom) for trim in self.trims]
        return [self._plane(limit) for limit in zip(*corners, strict=True)]

    def _limits(self, end: Afloat, trim: float, spare: float) -> list[Limit]:
        aftmost, foremost = self.trims
        edges = [_in_metres(miss, end.trim_moment) for miss in (aftmost - trim, trim - foremost)]
        return [*end.limits(trim, spare), *edges]

    def _plane(self, corners: tuple[Limit, ...]) -> Plane:
        """A plane that is at least as strict as the limit at all four corners of the window."""
        moments = [end.moment_x(trim) for end in (self.top, self.bottom) for trim in self.trims]
        slope = (corners[1].excess - corners[0].excess) / (moments[1] - moments[0])
        rest = [corner.excess - slope * moment for corner, moment in zip(corners, moments, strict=True)]
        at_top, at_bottom = max(rest[:2]), max(rest[2:])
        return Plane(replace(corners[0], excess=at_top), slope, at_bottom - at_top)


def displacement_steps(task: Task, lightest: float) -> list[Step]:
    """From the load line down to `lightest`, never across a table's row."""
    least, greatest = displacement_range(task)
    least = max(least, round(lightest, 9))
    if least > greatest:
        return []
    rows = {row for table in _table_displacements(task.ship) for row in table if least < row < greatest}
    edges = [greatest]
    for row in sorted({least, *rows}, reverse=True):
        while edges[-1] > row:
            edges.append(max(row, edges[-1] * (1 - (_WIDTH if edges[1:] else _FIRST_WIDTH))))
    return [Step(*ends) for ends in pairwise(edges)] or [Step(greatest, greatest)]


def windows(task: Task, step: Step, greatest_trim: float) -> Iterator[Window]:
    """One step's bands of trim, from even keel to the greatest trim by the stern."""
    top, bottom = Afloat(task, step.top), Afloat(task, step.bottom)
    by_draughts = max(task.ship.greatest_draught_aft - task.ship.least_draught_fore, 1.0)
    aftmost = -min(by_draughts, greatest_trim)
    inner = {trim for trim in top.slope_changes() | bottom.slope_changes() if aftmost < trim < 0}
    for fore, aft in pairwise(sorted({0.0, aftmost, *inner}, reverse=True)):
        yield Window(top, bottom, (aft, fore))
