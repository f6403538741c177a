"""Finds the lots that can be stowed and their plan, and corrects it until the ship passes its checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from math import inf
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc.quantities import Quantity
from reportgen.kinds.cargoflow.inputs import Cargo, Given, Plan, Slot, Space
from reportgen.kinds.cargoflow.method.condition import (
    DISPLACEMENT,
    Allowance,
    Condition,
    LoadedSpace,
    allowances_of,
    condition_of,
    hydrostatics_at,
    thin_bags,
)
from reportgen.kinds.cargoflow.method.voyage import (
    LOT,
    Choice,
    Lots,
    Option,
    Voyage,
    best_of,
    choose_lots,
    freight_of,
)
from reportgen.kinds.cargoflow.symbols import of_cargo
from reportgen.kinds.common.moves import NOTHING_T
from reportgen.kinds.common.solver import LinearProgramme, Solution, Work

# The most linear programmes that one search may solve.
_MOST_SOLVES = 2000


class Outcome(Struct, frozen=True):
    choice: Choice
    stowable: Sequence[Option]
    """The options again, with incompatible cargoes apart. Empty if that does not cut the best option."""
    wanted: Lots
    allowances: Sequence[Allowance]
    preliminary: Condition
    """The typed plan, if there is one."""
    executed: Condition
    """The same object as `preliminary`, if that plan is typed, passes, or cannot be corrected."""
    offered: Condition | None
    """A plan that passes, beside a typed one that does not."""
    nearest_trim: float | None
    """The trim nearest to an even keel that the preliminary lots allow, in cm. None for a typed plan."""
    work_limit_reached: bool


def plan_and_check(voyage: Voyage) -> Outcome:
    """Chooses the lots, makes the preliminary plan, and corrects that plan if it fails a check."""
    choice, allowances = choose_lots(voyage), allowances_of(voyage)
    task = _Task(voyage, allowances, [])
    stowable, optional, fullest = _lots_to_stow(task, choice)
    if voyage.typed:
        preliminary = executed = condition_of(voyage, allowances, voyage.typed)
        offered, nearest_trim = _offered(task, preliminary, fullest), None
    else:
        preliminary, executed, nearest_trim = _planned(task, fullest)
        offered = None
    wanted = {voyage.mandatory: choice.mandatory, **optional}
    cut_short = any(search.exhausted for search in task.searches)
    return Outcome(
        choice, stowable, wanted, allowances, preliminary, executed, offered, nearest_trim, cut_short
    )


def _planned(task: _Task, fullest: Plan) -> tuple[Condition, Condition, float]:
    """The preliminary condition, the executed one, and the nearest trim (see `Outcome`)."""
    plan, nearest_trim = _preliminary_plan(task, fullest)
    preliminary = task.condition(plan)
    corrected = _corrected(task, preliminary) if preliminary.failures else None
    return preliminary, corrected or preliminary, nearest_trim


def _offered(task: _Task, typed: Condition, fullest: Plan) -> Condition | None:
    """The nearest safe plan with the typed lots. If those lots are at fault, it is the planner's own."""
    mandatory = task.voyage.mandatory
    is_short = not typed.lot_check.passed and typed.plan.mass_of(mandatory) < fullest.mass_of(mandatory) - 1
    if not typed.failures and not is_short:
        return None
    nearest = None if is_short else _corrected(task, typed)
    offered = nearest or _planned(task, fullest)[1]
    return None if offered.failures else offered


# The limits that every plan keeps.


# A smaller mass is a rounding error of the solver.
NOISE_T = 1e-6
_SAME_COST = 1e-5


class _Task(Struct, frozen=True):
    voyage: Voyage
    allowances: Sequence[Allowance]
    searches: list[Work]
    """The work of each programme so far."""

    def condition(self, plan: Plan) -> Condition:
        return condition_of(self.voyage, self.allowances, plan)

    def relative_rate(self, cargo: Cargo) -> float:
        """An optional cargo's rate, as a share of the best on offer."""
        rates = self.voyage.offers
        return rates[cargo].value / max(rate.value for rate in rates.values())


class _StowageProgramme(LinearProgramme):
    """A linear programme with a column for each slot, and rows for the limits of each space."""

    def __init__(
        self,
        task: _Task,
        lots: Mapping[Cargo, tuple[float, float]],
        cost: Callable[[Cargo, Space], float] = lambda cargo, space: 0,
        most_ballast: float = 0,
    ) -> None:
        """`lots` has each cargo's least and greatest mass. `cost` gives the cost of a tonne in a slot."""
        self.work = Work(_MOST_SOLVES)
        super().__init__(self.work)
        task.searches.append(self.work)
        self._task, self._lots = task, lots
        spaces = task.voyage.inputs.spaces
        self.slots = {(cargo, space): self.column(cost(cargo, space)) for cargo in lots for space in spaces}
        self.ballast = self.column(_BALLAST_COST, greatest=most_ballast)
        aboard = [(column, 1.0) for column in (*self.slots.values(), self.ballast)]
        self.row(aboard, greatest=task.voyage.stores.net_capacity.value)
        for cargo, (least, greatest) in lots.items():
            self.row([(self.slots[cargo, space], 1) for space in spaces], least, greatest)
        for allowance in task.allowances:
            space = allowance.space
            self.row(self.masses_in(space), greatest=allowance.most_mass)
            self.row(
                [(self.slots[cargo, space], cargo.stowage.value) for cargo in lots],
                greatest=space.volume.value,
            )

    def masses_in(self, space: Space) -> list[tuple[int, float]]:
        return [(self.slots[cargo, space], 1) for cargo in self._lots]

    def add_deviation_cost(self, terms: Sequence[tuple[int, float]], target: float, cost: float) -> None:
        """Adds `cost` for each unit by which the sum of the terms is above or below the target."""
        self.row([*terms, (self.column(cost), -1), (self.column(cost), 1)], target, target)

    def add_limit(self, limit: _LinearLimit) -> None:
        # Scaled, since the solver's tolerance is absolute.
        scale = max(map(abs, (*limit.slopes.values(), limit.ballast_slope))) or 1
        terms = [(column, slope / scale) for column, slope in self.terms_of(limit)]
        self.row(terms, (limit.least - limit.constant) / scale, (limit.greatest - limit.constant) / scale)

    def terms_of(self, limit: _LinearLimit) -> list[tuple[int, float]]:
        cargo = [(column, limit.slopes[slot]) for slot, column in self.slots.items()]
        return [*cargo, (self.ballast, limit.ballast_slope)]

    def aim_at_even_keel(self, trim: _LinearLimit, cost: float) -> None:
        """Adds `cost` for each centimetre between the trim and the aim."""
        aim = _aimed_trim(self._task.voyage.inputs.given)
        self.add_deviation_cost(self.terms_of(trim), aim - trim.constant, cost)

    def solve_without(self, closed: Collection[Slot]) -> Solution | None:
        return self.solve({column: (0, 0) for slot, column in self.slots.items() if slot in closed})

    def cheapest_plan(self) -> Plan | None:
        """The cheapest plan that keeps incompatible cargoes apart, by branch and bound.

        Where two such cargoes meet, one branch closes the space to the first, and the other to the second.
        """
        best, least_cost = None, inf
        waiting: list[frozenset[Slot]] = [frozenset()]
        while waiting and not self.work.exhausted:
            closed = waiting.pop()
            solution = self.solve_without(closed)
            if solution is None or solution.cost > least_cost - _SAME_COST:
                continue
            plan = self.plan(solution)
            if clashes := self._task.voyage.clashes(plan.masses):
                # The branch that closes the smaller stack is the last in the list, so it is tried first.
                larger_first = sorted(clashes[0], key=lambda slot: -round(plan.masses[slot], 3))
                waiting += [closed | {slot} for slot in larger_first]
            else:
                best, least_cost = plan, solution.cost
        return best

    def plan(self, solution: Solution) -> Plan:
        """The solution as a plan, scaled down where the solver passed a limit by its tolerance."""
        masses: dict[Slot, float] = {}
        for allowance in self._task.allowances:
            space = allowance.space
            found = {cargo: solution.values[self.slots[cargo, space]] for cargo in self._lots}
            stowed = {cargo: mass for cargo, mass in found.items() if mass > NOISE_T}
            volume = sum(mass * cargo.stowage.value for cargo, mass in stowed.items())
            excess = max(1, sum(stowed.values()) / allowance.most_mass, volume / space.volume.value)
            masses |= {(cargo, space): mass / excess for cargo, mass in stowed.items()}
        capacity = self._task.voyage.stores.net_capacity.value
        ballast = min(solution.values[self.ballast], self._task.voyage.inputs.given["ballast_capacity"].value)
        ballast = ballast if ballast > NOISE_T else 0
        excess = max(1, (sum(masses.values()) + ballast) / capacity)
        return Plan({slot: mass / excess for slot, mass in masses.items()}, ballast / excess)


# Step 4 again: how much of the chosen cargo the spaces can take.


def _lots_to_stow(task: _Task, choice: Choice) -> tuple[list[Option], Lots, Plan]:
    """The options that segregation leaves (see `Outcome`), the optional lots chosen, and a plan for them."""
    voyage, best = task.voyage, best_of(choice.options)
    room = sum(
        min(allowance.most_mass, allowance.space.volume.value / voyage.mandatory.stowage.value)
        for allowance in task.allowances
    )
    mandatory = min(choice.mandatory.value, room)
    chosen = best.lots if best else {}
    plan = _fullest_plan(task, mandatory, {cargo: mass.value for cargo, mass in chosen.items()})
    if not voyage.apart or all(
        plan.mass_of(cargo) > mass.value - NOTHING_T for cargo, mass in chosen.items()
    ):
        return [], chosen, plan
    offers = voyage.offers_by_stowage
    groups = [[offer] for offer in offers] + ([offers] if len(offers) > 1 else [])
    options, plans = [], []
    for group in groups:
        plan = _fullest_plan(task, mandatory, dict.fromkeys(group, inf))
        lots = {cargo: of_cargo(LOT, cargo.number).found(plan.mass_of(cargo)) for cargo in group}
        if len(group) == 1 or all(mass.value > NOTHING_T for mass in lots.values()):
            options.append(Option(lots, freight_of(lots, voyage.offers)))
            plans.append(plan)
    best = best_of(options)
    assert best is not None
    return options, best.lots, plans[options.index(best)]


def _fullest_plan(task: _Task, mandatory: float, most: Mapping[Cargo, float]) -> Plan:
    """The plan with these tonnes of the mandatory cargo that earns most from the optional ones."""

    def cost(cargo: Cargo, _: Space) -> float:
        return -task.relative_rate(cargo) if cargo in most else 0

    lots = {task.voyage.mandatory: (mandatory, mandatory)}
    plan = _StowageProgramme(task, lots | {cargo: (0, most[cargo]) for cargo in most}, cost).cheapest_plan()
    if plan is None:
        assert most, "the mandatory lot is cut to what the spaces take"
        return _fullest_plan(task, mandatory, {})
    return plan


# Step 5: the preliminary plan.


# A tonne above or below a space's share costs 1. These are the costs of a tonne stowed high, and of a
# centimetre of trim.
_HEIGHT_COST, _TRIM_COST = 0.02, 500.0
_SAME_TRIM_CM = 0.01


def _aimed_trim(given: Given) -> float:
    """The middle of the trims that are nearly an even keel, in cm, kept inside the limits of trim."""
    least, greatest = _narrowed(given["least_trim"].value, given["greatest_trim"].value, _MARGIN, inf)
    return min(max(-given["even_keel"].value / 2, least), greatest)


def _preliminary_plan(task: _Task, fullest: Plan) -> tuple[Plan, float]:
    """Stows the lots of `fullest` as near to an even keel as they allow, and then in the fewest stacks.

    To save stacks, the trim may be further from its aim by half of what counts as an even keel.
    The nearest trim is returned with the plan.
    """
    given, start = task.voyage.inputs.given, task.condition(fullest)
    lots = {cargo: (mass.value, mass.value) for cargo, mass in start.weights.lots.items()}
    # The displacement is fixed, so the trim is exactly linear in the masses.
    trim = _ship_limits(task.voyage, start, start).trim
    programme = _StowageProgramme(task, lots)
    programme.aim_at_even_keel(trim, cost=1)
    levelled = programme.cheapest_plan() or fullest

    aim, nearest = _aimed_trim(given), task.condition(levelled).flotation.trim.value
    reach = abs(nearest - aim) + given["even_keel"].value / 2
    least, greatest = (
        max(aim - reach, min(trim.least, nearest)),
        min(aim + reach, max(trim.greatest, nearest)),
    )
    programme = _even_programme(task, lots)
    programme.add_limit(trim._replace(least=least, greatest=greatest))
    programme.aim_at_even_keel(trim, _TRIM_COST)
    plan = _least_mixed_plan(task, programme, levelled)
    saves_stacks = _mixing(task.voyage, plan) < _mixing(task.voyage, levelled)
    is_as_near = abs(task.condition(plan).flotation.trim.value - nearest) < _SAME_TRIM_CM
    return (plan if saves_stacks or is_as_near else levelled), nearest


def _even_programme(task: _Task, lots: Mapping[Cargo, tuple[float, float]]) -> _StowageProgramme:
    """A programme that loads each space close to its share, and puts the denser cargo low."""
    densest = min(cargo.stowage.value for cargo in lots)
    depth = task.voyage.inputs.given["depth"].value

    def cost(cargo: Cargo, space: Space) -> float:
        return _HEIGHT_COST * space.floor.value / depth * densest / cargo.stowage.value

    programme = _StowageProgramme(task, lots, cost)
    cargo_mass = sum(mass for mass, _ in lots.values())
    for allowance in task.allowances:
        programme.add_deviation_cost(
            programme.masses_in(allowance.space), allowance.factor.value * cargo_mass, 1
        )
    return programme


def _least_mixed_plan(task: _Task, programme: _StowageProgramme, fallback: Plan) -> Plan:
    """Finds the plan with the fewest stacks, by branch and bound.

    Each step takes the smallest stack that shares a space, and either closes its slot or keeps it.
    """
    voyage = task.voyage
    # The fallback's cargo was not spread evenly, so a plan with the same number of stacks is better.
    best, fewest = fallback, _mixing(voyage, fallback) + 0.5
    nothing: frozenset[Slot] = frozenset()
    waiting: list[tuple[Plan | None, frozenset[Slot], frozenset[Slot]]] = [(None, nothing, nothing)]
    while waiting and not programme.work.exhausted:
        plan, closed, kept = waiting.pop()
        if _extra_stacks(kept) >= fewest or voyage.clashes(kept):
            continue
        if plan is None:
            if (solution := programme.solve_without(closed)) is None:
                continue
            plan = programme.plan(solution)
        masses, clashes = plan.masses, voyage.clashes(plan.masses)
        if not clashes and _mixing(voyage, plan) < fewest:
            best, fewest = plan, _mixing(voyage, plan)
        stacks_in = Counter(space for _, space in masses)
        shared = clashes[0] if clashes else [slot for slot in masses if stacks_in[slot[1]] > 1]
        if undecided := [slot for slot in shared if slot not in kept]:
            smallest = min(undecided, key=lambda slot: round(masses[slot], 3))
            waiting += [(plan, closed, kept | {smallest}), (None, closed | {smallest}, kept)]
    return best


def _mixing(voyage: Voyage, plan: Plan) -> int:
    """The plan's extra stacks. A thin layer of bags counts twice, because it has to go on top."""
    thin = sum(len(thin_bags(voyage.inputs.given, space, plan)) for space in voyage.inputs.spaces)
    return _extra_stacks(plan.masses) + thin


def _extra_stacks(slots: Collection[Slot]) -> int:
    """The number of stacks, not counting the first one in each space."""
    return len(slots) - len({space for _, space in slots})


# Step 9: shift cargo; if that fails, leave out optional cargo or take ballast.


class _Remedy(NamedTuple):
    leaves_out: bool
    ballasts: bool


_REMEDIES = (
    _Remedy(leaves_out=False, ballasts=False),
    _Remedy(leaves_out=True, ballasts=False),
    _Remedy(leaves_out=False, ballasts=True),
    _Remedy(leaves_out=True, ballasts=True),
)
# Costs of a tonne. To take a tonne out of a space, or to put it into one, costs 1. So to reach an even keel
# the planner may shift cargo, or add ballast if the tank is already in use, but it never leaves cargo out.
_NEW_STACK_COST, _BALLAST_COST, _LEFT_OUT_COST = 1.0, 100.0, 1e4
_MOST_ROUNDS = 12
_CONVERGED_T = 1e-3


def _corrected(task: _Task, start: Condition) -> Condition | None:
    """Tries the remedies in order, and returns the first passing condition, or None."""
    return next(filter(None, (_apply_remedy(task, start, remedy) for remedy in _REMEDIES)), None)


def _apply_remedy(task: _Task, start: Condition, remedy: _Remedy) -> Condition | None:
    """Trim and stability are not linear in the masses, so the limits are found again for each new plan."""
    condition, passing = start, None
    gm_limits: list[_LinearLimit] = []
    for _ in range(_MOST_ROUNDS):
        limits = _ship_limits(task.voyage, condition, start)
        # The height of the stacks is convex in the masses: without the earlier limits the plans would cycle.
        gm_limits.append(limits.gm)
        plan = _nearest_plan(task, start, remedy, limits.trim, [limits.bending, *gm_limits])
        if plan is None:
            break
        before, condition = condition, task.condition(plan)
        if not condition.failures:
            passing = condition
            if abs(condition.weights.ship.mass.value - before.weights.ship.mass.value) < _CONVERGED_T:
                break
    return passing


def _nearest_plan(
    task: _Task, start: Condition, remedy: _Remedy, trim: _LinearLimit, others: Sequence[_LinearLimit]
) -> Plan | None:
    """The plan within the limits that is nearest to an even keel, and then to the `start`; or None."""

    def may_stay_ashore(cargo: Cargo) -> bool:
        return remedy.leaves_out and cargo is not task.voyage.mandatory

    def cost(cargo: Cargo, space: Space) -> float:
        opening = 0 if (cargo, space) in start.plan.masses else _NEW_STACK_COST
        return opening - (_LEFT_OUT_COST * (task.relative_rate(cargo) + 0.1) if may_stay_ashore(cargo) else 0)

    lots = {
        cargo: (0 if may_stay_ashore(cargo) else mass.value, mass.value)
        for cargo, mass in start.weights.lots.items()
    }
    most_ballast = task.voyage.inputs.given["ballast_capacity"].value if remedy.ballasts else 0
    programme = _StowageProgramme(task, lots, cost, most_ballast)
    for slot, column in programme.slots.items():
        programme.add_deviation_cost([(column, 1)], start.plan.masses.get(slot, 0), 1)
    for limit in (trim, *others):
        programme.add_limit(limit)
    programme.aim_at_even_keel(trim, _TRIM_COST)
    return programme.cheapest_plan()


# The checks of the whole ship as linear limits on the masses.


# How far a plan stays inside a limit: a share of the limit's range, or metres of metacentric height.
_MARGIN, _GM_MARGIN_M = 0.01, 0.01


class _LinearLimit(NamedTuple):
    """least ≤ constant + Σ slope·mass + ballast_slope·ballast ≤ greatest."""

    slopes: Mapping[Slot, float]
    ballast_slope: float
    constant: float
    least: float
    greatest: float


class _ShipLimits(NamedTuple):
    trim: _LinearLimit
    bending: _LinearLimit
    gm: _LinearLimit


def _ship_limits(voyage: Voyage, condition: Condition, start: Condition) -> _ShipLimits:
    """The checks of trim, strength and stability as linear limits, which are true near `condition`.

    Each limit moves inwards by a margin, but never past a value that passed at the `start`.
    """
    given, plan = voyage.inputs.given, condition.plan
    flotation, strength = condition.flotation, condition.strength
    displacement, now = condition.weights.ship.mass.value, flotation.hydrostatics
    # What one more tonne of displacement adds to the moment to trim and to the height of the metacentre.
    deeper = hydrostatics_at(given, DISPLACEMENT.found(displacement + 1))
    moment_gain = deeper.trim_moment.value - now.trim_moment.value
    metacentre_rise = deeper.radius.value + deeper.zc.value - now.radius.value - now.zc.value

    # A slope is the effect of one more tonne at (x, z).
    def trim_slope(x: float, z: float) -> float:
        return (x - given["xc"].value - flotation.trim.value * moment_gain) / now.trim_moment.value

    def bending_slope(x: float, z: float) -> float:
        return abs(x) / 2 - strength.buoyancy.value / displacement

    def gm_slope(x: float, z: float) -> float:
        return metacentre_rise - (z - flotation.zg.value) / displacement

    def limit(
        value: Quantity, slope: Callable[[float, float], float], low: float, high: float
    ) -> _LinearLimit:
        slopes = {
            (cargo, loaded.space): slope(loaded.space.x.value, _marginal_z(loaded, cargo))
            for loaded in condition.spaces
            for cargo in start.weights.lots
        }
        ballast_slope = slope(given["ballast_x"].value, given["ballast_z"].value)
        from_cargo = sum(slopes[slot] * mass for slot, mass in plan.masses.items())
        constant = value.value - ballast_slope * plan.ballast - from_cargo
        return _LinearLimit(slopes, ballast_slope, constant, low, high)

    trim_range = given["least_trim"].value, given["greatest_trim"].value
    bending_range = strength.sagging.limit.value, strength.hogging.limit.value
    least_gm, start_gm = given["least_gm"].value, start.flotation.gm.value
    aimed_trim = _narrowed(*trim_range, _MARGIN, start.flotation.trim.value)
    aimed_bending = _narrowed(*bending_range, _MARGIN / 10, start.strength.moment.value)
    aimed_gm = min(least_gm + _GM_MARGIN_M, start_gm if start_gm >= least_gm else inf)
    return _ShipLimits(
        trim=limit(flotation.trim, trim_slope, *aimed_trim),
        bending=limit(strength.moment, bending_slope, *aimed_bending),
        gm=limit(flotation.gm, gm_slope, aimed_gm, inf),
    )


def _narrowed(least: float, greatest: float, margin: float, start: float) -> tuple[float, float]:
    gap = margin * (greatest - least)
    if least <= start <= greatest:
        return min(least + gap, start), max(greatest - gap, start)
    return least + gap, greatest - gap


def _marginal_z(loaded: LoadedSpace, cargo: Cargo) -> float:
    """The vertical moment of one more tonne, which lies on its own stack and lifts the lighter stacks."""
    space = loaded.space
    lighter = [stack for stack in loaded.stacks if stack.cargo.stowage.value > cargo.stowage.value]
    beneath = sum(stack.height.value for stack in loaded.stacks) - sum(
        stack.height.value for stack in lighter
    )
    lift = cargo.stowage.value * space.height.value / space.volume.value
    return space.floor.value + beneath + lift * sum(stack.load.mass.value for stack in lighter)
