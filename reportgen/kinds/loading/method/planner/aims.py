"""The three things that the planner looks for: the fullest plan, the simplest one, and the least correction.

Each gives the programme its costs and runs a search. Costs are in points, and matter only against each other.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from reportgen.kinds.common.solver import Bounds, Terms
from reportgen.kinds.loading.inputs import Cargo, Compartment, Plan
from reportgen.kinds.loading.method.planner import limits, search, stowage
from reportgen.kinds.loading.method.planner.limits import Step
from reportgen.kinds.loading.method.planner.programme import Problem, Programme
from reportgen.kinds.loading.method.planner.search import Draft, Rule, Search, Start
from reportgen.kinds.loading.method.planner.stowage import TRACE

# A plan that lacks no more than this, in per cent, is still at 99.8 % after rounding, and counts as full.
_SLIGHT_SHORTFALL = 0.17
# The least lot that is still there after rounding, t.
LEAST_LOT = 1.0
# One search gives up after this many solves.
_MOST_SOLVES = 300
# A tonne costs this much more in each next tank, so that the solver never has to choose between equal tanks.
_TIE_BREAK = 2e-6


def _keep_between(
    programme: Programme, terms: Terms, least: float, greatest: float, price: float
) -> list[int]:
    """Each unit of the terms' sum outside the range costs `price`. Returns the columns of those units."""
    below, above = programme.linear.column(price), programme.linear.column(price)
    programme.linear.row([*terms, (below, 1), (above, -1)], least, greatest)
    return [below, above]


def _shortfalls(programme: Programme) -> tuple[int, int]:
    """Columns for the unused capacity and the unused hold volume, in per cent."""
    problem = programme.problem
    masses = [column for columns in programme.loads.values() for column in columns.values()]
    masses += [column for tank, column in programme.tanks.items() if tank.kind != "ballast"]
    per_tonne, per_volume = _per_cent_of(problem.capacity), _per_cent_of(problem.task.ship.hold_volume)
    return (
        programme.linear.total([(column, -per_tonne) for column in masses], problem.capacity * per_tonne),
        programme.linear.total([(column, per_volume) for column in programme.free_volumes.values()]),
    )


def _per_cent_of(whole: float) -> float:
    return 100 / max(whole, 1)


# The fullest plan

# For each per cent unused, of the capacity and of the volume: while the shortfall is slight, and beyond that.
_Prices = tuple[tuple[float, float], tuple[float, float]]
_BOTH_NEARLY_FULL: _Prices = ((2, 1000), (1, 20))
_CAPACITY_FIRST: _Prices = ((1000, 1000), (20, 20))
_MISSED_METRE = 1e6
# How much emptier than the fullest plan another may be, in per cent, and how much further from a limit
# that cannot be met, in metres.
_SHORTFALL_LEEWAY = 0.03
_MISS_LEEWAY = 1e-3


class Target(NamedTuple):
    """How full a passing plan can be. A plan within these shortfalls, in per cent, is equally full."""

    fullest: Draft
    capacity_shortfall: float
    volume_shortfall: float

    @property
    def problem(self) -> Problem:
        return self.fullest.programme.problem

    @property
    def holds_full(self) -> bool:
        return self.volume_shortfall <= _SLIGHT_SHORTFALL


def fullest(problem: Problem, choices: Sequence[Sequence[Cargo]]) -> Target | None:
    """A little capacity is given up for volume only if that makes both nearly full."""
    draft = _fullest_at(problem, choices, _BOTH_NEARLY_FULL)
    if draft is None:
        return None
    capacity, volume = _unused(draft)
    if TRACE < capacity <= _SLIGHT_SHORTFALL + TRACE < volume:
        draft = _fullest_at(problem, choices, _CAPACITY_FIRST) or draft
    allowed = (
        _SLIGHT_SHORTFALL if unused <= _SLIGHT_SHORTFALL + TRACE else unused + _SHORTFALL_LEEWAY
        for unused in _unused(draft)
    )
    return Target(draft, *allowed)


def _unused(draft: Draft) -> tuple[float, float]:
    """Of the capacity and of the volume, in per cent."""
    problem = draft.programme.problem
    free = sum(draft.solution.values[column] for column in draft.programme.free_volumes.values())
    return (
        (problem.capacity - draft.cargo_mass) * _per_cent_of(problem.capacity),
        free * _per_cent_of(problem.task.ship.hold_volume),
    )


def _fullest_at(problem: Problem, choices: Sequence[Sequence[Cargo]], prices: _Prices) -> Draft | None:
    def programmes(optional: Sequence[Cargo], step: Step) -> Iterator[Programme]:
        for programme in problem.programmes(optional, step):
            for column, (slight, beyond) in zip(_shortfalls(programme), prices, strict=True):
                programme.linear.add_cost(column, slight)
                _keep_between(programme, [(column, 1)], -math.inf, _SLIGHT_SHORTFALL, beyond - slight)
            for miss in programme.misses:
                programme.linear.add_cost(miss, _MISSED_METRE)
            yield programme

    unloaded, (slight, beyond) = problem.unloaded.displacement, prices[0]
    steps = limits.displacement_steps(problem.task, unloaded + problem.least_mandatory)
    starts = []
    for optional in choices:
        heaviest = unloaded + problem.most_dry_cargo(optional) + sum(tank.capacity for tank in problem.tanks)
        for step in (step for step in steps if step.bottom <= heaviest):
            unused = (unloaded + problem.capacity - min(step.top, heaviest)) * _per_cent_of(problem.capacity)
            least_cost = slight * unused + (beyond - slight) * max(0, unused - _SLIGHT_SHORTFALL)
            starts.append(Start(_grade(least_cost), partial(programmes, optional, step)))
    return Search([search.whole_free_surfaces], lambda draft: _grade(draft.solution.cost)).run(starts)


def _grade(cost: float) -> int:
    """Steps of 0.02 points near a full ship, too little to print, and of 0.1 % of the cost far from it."""
    return int(1000 * math.log1p(max(0, cost) / 20))


# The simplest plan

# For each per cent of the capacity, or of the hold volume.
_UNUSED_CAPACITY = 2000.0
_UNUSED_VOLUME = 200.0
_MISSING_FIXED_CARGO = 100.0
_UNEVEN_SIDES = 200.0
_LIQUID = 10.0
_MOVED_CARGO = 10.0
_UNSUITABLE_CARGO = 10.0
_OUT_OF_ORDER = 0.1
# For each one.
_CORRECTION = 20.0
_MIXED_COMPARTMENT = 6.0
_TANK = 3.0
_SLACK_TANK = 2.0
# Water is the least useful cargo, and costs this many times as much as another liquid.
_WATER_FACTOR = 10
# For each metre of trim by the stern outside the usual range, which is given in shares of the length, and
# for each metre beyond the share of the limit table's trim that counts as large.
_UNUSUAL_TRIM, _USUAL_TRIMS = 3.0, (0.003, 0.010)
_LARGE_TRIM, _LARGE_TRIM_SHARE = 30.0, 5 / 6
# The usual distance between the two compartments of a swap, as a share of the greatest.
_USUAL_LEVER = 0.4
# A list under this angle, in degrees at a metacentric height of 1 m, costs only a twelfth as much.
_UPRIGHT = 0.05
# A dense cargo stays this far below the decks' limits, t/m². The first that gives a plan is taken.
_DECK_MARGINS = (0.03, 0.02, stowage.DECK_MARGIN)

_REQUIRED: tuple[Rule, ...] = (search.whole_free_surfaces, search.few_mixed_compartments)
_TIDY: tuple[Rule, ...] = (search.no_small_loads, search.no_small_fillings, search.one_slack_tank_of_a_kind)


def simplest(target: Target, optional: Sequence[Cargo], most_mixed: int) -> list[Draft]:
    """Plans with these cargoes that meet the target, with little liquid, few tanks and a moderate trim.

    The last one passes as it is. Before it may come a better one in the manual's order, which passes or
    needs a small correction of the trim. The list is empty if no plan is found.
    """
    problem, window = target.problem, target.fullest.programme.window
    step = Step(window.top.displacement, window.bottom.displacement)
    is_dense = any(
        stowage.is_dense(cargo, problem.task.ship) for cargo in (problem.task.mandatory, *optional)
    )
    least_lot = max(problem.least_optional, LEAST_LOT)
    for margin in _DECK_MARGINS if is_dense else _DECK_MARGINS[-1:]:
        programmes = list(
            replace(problem, deck_margin=margin, least_optional=least_lot).programmes(optional, step)
        )
        for programme in programmes:
            programme.limit_mixing(most_mixed, target.holds_full)
            _meet_target(programme, target)
            _price_simplicity(programme)
        if drafts := _simplest_of(programmes):
            return drafts
    return []


def _simplest_of(programmes: Sequence[Programme]) -> list[Draft]:
    """The strength estimate is given up first, and then the tidy rules."""
    starts, first = [Start(0, lambda: programmes)], programmes[0]
    tidy = (*_REQUIRED, *_TIDY)
    for rules, bounds in ((tidy, _strength_estimate(first)), (tidy, {}), (_REQUIRED, {})):
        if draft := Search(rules, _simplicity, _MOST_SOLVES).run(starts, bounds):
            if not search.manual_order(draft):
                return [draft]
            correctable = {**bounds, **dict.fromkeys(first.moments_to_move, (0, math.inf))}
            in_order = Search((search.manual_order, *rules), _simplicity, _MOST_SOLVES).run(
                starts, correctable
            )
            return [in_order, draft] if in_order else [draft]
    return []


def _simplicity(draft: Draft) -> float:
    """The programme's cost, and what it cannot count. One mixed compartment is usual, and is free."""
    values = draft.solution.values
    cost = draft.solution.cost + _TANK * len(draft.tanks) + _SLACK_TANK * len(draft.slack_tanks)
    cost += _MIXED_COMPARTMENT * max(0, len(draft.mixed_compartments) - 1)
    cost += _CORRECTION * any(values[column] > TRACE for column in draft.programme.moments_to_move)
    return round(cost / _TANK)


def _tonnes_moved_per_moment(programme: Programme) -> float:
    """About how many tonnes change places to give 1 t·m, in a swap of the heaviest and lightest cargoes."""
    places = [compartment.x for compartment in programme.loads]
    lever = _USUAL_LEVER * (max(places) - min(places))
    heavy, light = 1 / programme.cargoes[0].stowage, 1 / programme.cargoes[-1].stowage
    return (heavy + light) / max((heavy - light) * lever, 1e-3)


def _meet_target(programme: Programme, target: Target) -> None:
    linear = programme.linear
    capacity, volume = _shortfalls(programme)
    linear.add_cost(capacity, _UNUSED_CAPACITY)
    linear.add_cost(volume, _UNUSED_VOLUME)
    linear.row([(capacity, 1)], greatest=target.capacity_shortfall + TRACE)
    linear.row([(volume, 1)], greatest=target.volume_shortfall + TRACE)
    if programme.problem.may_fail:
        for own, reached in zip(programme.misses, target.fullest.programme.misses, strict=True):
            missed = target.fullest.solution.values[reached]
            linear.row([(own, 1)], greatest=missed + _MISS_LEEWAY if missed > 0 else 0)


def _price_simplicity(programme: Programme) -> None:
    linear, problem, ship = programme.linear, programme.problem, programme.problem.task.ship
    per_tonne = _per_cent_of(problem.capacity)
    for place, (tank, column) in enumerate(programme.tanks.items()):
        price = _LIQUID * per_tonne + _TANK / tank.capacity
        factor = _WATER_FACTOR if tank.kind == "fresh_water" else 1
        linear.add_cost(column, price * factor + _TIE_BREAK * place)
    for column in programme.mixed.values():
        linear.add_cost(column, _MIXED_COMPARTMENT)
    for cargo in programme.optional:
        if len(programme.optional) > 1 and not cargo.suits_ship:
            for column, _ in programme.lot(cargo):
                linear.add_cost(column, _UNSUITABLE_CARGO * per_tonne)
    for column in programme.moments_to_move:
        linear.add_cost(column, _MOVED_CARGO * per_tonne * _tonnes_moved_per_moment(programme))
    _prefer_manual_order(programme, _OUT_OF_ORDER * per_tonne)
    _prefer_upright(programme, _UNEVEN_SIDES * per_tonne)
    least, greatest = (share * ship.length for share in _USUAL_TRIMS)
    _prefer_trim(programme, least, greatest, _UNUSUAL_TRIM)
    _prefer_trim(programme, 0, _LARGE_TRIM_SHARE * ship.damage_trim, _LARGE_TRIM)
    if problem.task.optional_fixed and programme.optional:
        # A cargo that the user has asked for should fill at least the smallest compartment.
        (cargo,) = programme.optional
        lot = min(stowage.greatest_mass(cargo, compartment) for compartment in problem.order)
        _keep_between(programme, programme.lot(cargo), lot, math.inf, _MISSING_FIXED_CARGO * per_tonne)


def _prefer_manual_order(programme: Programme, price: float) -> None:
    """A tonne costs more the later its compartment comes in the order, and the heavier its cargo is."""
    for place, columns in enumerate(programme.loads.values()):
        for lightness, column in enumerate(columns.values(), 1):
            programme.linear.add_cost(column, price * (place / len(programme.loads)) ** 1.5 / lightness)


def _prefer_upright(programme: Programme, tonne_price: float) -> None:
    offset = programme.problem.task.ship.tank_offset
    tonnes = programme.window.top.displacement * math.radians(_UPRIGHT) / offset
    _keep_between(programme, [(programme.moment_y, 1 / offset)], -tonnes, tonnes, tonne_price)
    _keep_between(programme, [(programme.moment_y, 1 / offset)], 0, 0, tonne_price / 12)


def _prefer_trim(programme: Programme, least: float, greatest: float, price: float) -> None:
    """The trims are by the stern, m."""
    afloat = programme.window.top
    ends = (afloat.moment_x(-trim) / afloat.trim_moment for trim in (greatest, least))
    _keep_between(programme, [(programme.moment_x, 1 / afloat.trim_moment)], next(ends), next(ends), price)


def _strength_estimate(programme: Programme) -> Bounds:
    """The bounds that keep M_DW inside the advisory estimate. A ship with a diagram needs none."""
    problem, window = programme.problem, programme.window
    if problem.task.ship.strength_diagram:
        return {}
    least, greatest = zip(window.top.estimated_bending(), window.bottom.estimated_bending(), strict=True)
    margin = problem.spare * window.top.displacement
    return {programme.bending: (max(least) + margin, min(greatest) - margin)}


# The least correction

# For each tonne put into a space or taken out of it the price is 1. These are added to it.
_TONNE_LEFT_ASHORE = 30.0
_TONNE_OF_NEW_CARGO = 6.0
_TONNE_OF_BALLAST = 4.0
_UNEVEN_TONNE = 100.0
_ORDER_IN_CORRECTION = 1e-2
# The share of its volume above which a compartment is full.
_FULL_COMPARTMENT = 0.99


def restowed(problem: Problem, plan: Plan, most_mixed: int) -> Draft | None:
    """A passing plan with the same lots and tanks, and the least cargo moved between compartments."""
    displacement = limits.totals(problem.task.ship, plan).displacement
    programmes = list(_near(problem, plan, Step(displacement, displacement), most_mixed))
    masses = {filling.tank: filling.mass for filling in (*plan.liquid_cargo, *plan.ballast)}
    for programme in programmes:
        for tank, column in programme.tanks.items():
            programme.linear.row([(column, 1)], masses.get(tank, 0), masses.get(tank, 0))
        for cargo in programme.cargoes:
            programme.linear.row(programme.lot(cargo), greatest=_lot_mass(plan, cargo) + TRACE / 10)
        inside_estimate = _strength_estimate(programme)
    tidy = Search((*_REQUIRED, search.no_small_loads), _amount_moved, _MOST_SOLVES)
    starts = [Start(0, lambda: programmes)]
    return tidy.run(starts, inside_estimate) or tidy.run(starts)


def least_changed(problem: Problem, plan: Plan) -> Draft | None:
    """The passing plan nearest to a typed one. It may also pump liquids, take ballast and change the lots."""
    displacement = limits.totals(problem.task.ship, plan).displacement
    mixed_now = len(plan.hold_loads) - len({load.compartment for load in plan.hold_loads})
    most_mixed = mixed_now + problem.most_mixed
    starts = [
        Start(
            _moved_grade(max(step.bottom - displacement, _TONNE_LEFT_ASHORE * (displacement - step.top))),
            partial(_near, problem, plan, step, most_mixed),
        )
        for step in limits.displacement_steps(problem.task, problem.unloaded.displacement)
    ]
    return Search(_REQUIRED, _amount_moved, _MOST_SOLVES).run(starts)


def _amount_moved(draft: Draft) -> float:
    return _moved_grade(draft.solution.cost)


def _moved_grade(cost: float) -> int:
    """Steps of 3 %: a correction that is smaller by less is not worth a longer search."""
    return int(math.log1p(max(0, cost)) / 0.03)


def _near(problem: Problem, plan: Plan, step: Step, most_mixed: int) -> Iterator[Programme]:
    """Programmes whose cost is the difference from the plan."""
    task = problem.task
    optional = dict.fromkeys(load.cargo for load in plan.hold_loads if load.cargo is not task.mandatory)
    free = task.ship.hold_volume - sum(load.volume for load in plan.hold_loads)
    holds_full = free * _per_cent_of(task.ship.hold_volume) <= _SLIGHT_SHORTFALL
    volumes = {compartment: _usable_volume(compartment, plan) for compartment in problem.order}
    for programme in problem.programmes(list(optional), step, volumes):
        programme.limit_mixing(most_mixed, holds_full)
        _price_changes(programme, plan)
        _prefer_manual_order(programme, _ORDER_IN_CORRECTION)
        if _lists(problem, plan):
            _prefer_upright(programme, _UNEVEN_TONNE)
        yield programme


def _usable_volume(compartment: Compartment, plan: Plan) -> float:
    """A compartment that is full but for rounding counts as exactly full, so that it can stay as it is."""
    occupied = sum(load.volume for load in plan.hold_loads if load.compartment is compartment)
    return occupied if occupied > _FULL_COMPARTMENT * compartment.volume else compartment.volume


def _price_changes(programme: Programme, plan: Plan) -> None:
    before = dict.fromkeys(
        (column for columns in programme.loads.values() for column in columns.values()), 0.0
    )
    before |= dict.fromkeys(programme.tanks.values(), 0.0)
    for load in plan.hold_loads:
        before[programme.loads[load.compartment][load.cargo]] += load.mass
    for filling in (*plan.liquid_cargo, *plan.ballast):
        if filling.tank in programme.tanks:
            before[programme.tanks[filling.tank]] += filling.mass
    for place, (column, mass) in enumerate(before.items()):
        _keep_between(programme, [(column, 1)], mass, mass, 1 + _TIE_BREAK * place)
    lots = [programme.lot(cargo) for cargo in programme.cargoes]
    for kind, tanks in stowage.by_kind(programme.tanks).items():
        lot = [(programme.tanks[tank], 1.0) for tank in tanks]
        if kind == "ballast":
            taken = sum(filling.mass for filling in plan.ballast)
            _keep_between(programme, lot, 0, taken, _TONNE_OF_BALLAST)
        else:
            lots.append(lot)
    for lot in lots:
        mass = sum(before[column] for column, _ in lot)
        less, _ = _keep_between(programme, lot, mass, mass, _TONNE_OF_NEW_CARGO)
        programme.linear.add_cost(less, _TONNE_LEFT_ASHORE - _TONNE_OF_NEW_CARGO)


def _lot_mass(plan: Plan, cargo: Cargo) -> float:
    return sum(load.mass for load in plan.hold_loads if load.cargo is cargo)


def _lists(problem: Problem, plan: Plan) -> bool:
    ship = problem.task.ship
    sums = limits.totals(ship, plan)
    heel_limits = limits.Afloat(problem.task, sums.displacement).heel_limits(ship.greatest_heel)
    return any(limit.miss(sums) > 0 for limit in heel_limits)
