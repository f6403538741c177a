"""The planner's steps: find how full she can be, choose the cargo, stow it in order, and correct that."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from msgspec.structs import replace

from reportgen.kinds.common.solver import Work
from reportgen.kinds.loading.inputs import Plan, Task
from reportgen.kinds.loading.method.planner import aims, limits, stowage
from reportgen.kinds.loading.method.planner.choice import Chosen, allowed_cargoes, choose, widest_choices
from reportgen.kinds.loading.method.planner.programme import Problem
from reportgen.kinds.loading.method.planner.search import SMALL_LOAD, Draft
from reportgen.kinds.loading.method.planner.stowage import Stowage
from reportgen.text import Text

WORK_LIMIT = 3000
# Metres kept free for rounding. The first is enough for a ship; 0.1 t can move a small barge further.
_SPARES = (0.002, 0.005, 0.015, 0.05, 0.2)
# Shares of the capacity: the one that counts as full, and the one that ballast must gain.
_FULL = 0.998
_WORTH_BALLAST = 0.01


class Planned(NamedTuple):
    preliminary: Plan
    """The lots in the manual's order, with no ballast."""
    plan: Plan
    """Equal to the preliminary plan if that needs no correction."""
    choice_reason: Sequence[Text] = ()
    work_limit_reached: bool = False
    """The search was cut short, so a better plan may exist."""


def plan_voyage(task: Task) -> Planned:
    """The best plan that passes every check, or the least bad one if none does."""
    problem = _first_problem(task)
    attempts = (
        replace(problem, greatest_trim=greatest_trim, least_optional=lot)
        for greatest_trim in (problem.greatest_trim, inf)
        for lot in _fixed_lots(problem)
    )
    planned = next(filter(None, map(_best_passing, attempts)), None) or _least_bad(problem)
    return planned._replace(work_limit_reached=problem.work.exhausted)


def correct_typed_plan(task: Task, plan: Plan) -> Plan | None:
    """The passing plan that differs least from the typed one, if one is found."""
    tanks = [filling.tank for filling in (*plan.liquid_cargo, *plan.ballast)]
    problem = replace(_first_problem(task), with_ballast=True, typed_tanks=tanks)
    for spare in _SPARES:
        draft = aims.least_changed(replace(problem, spare=spare), plan)
        if draft is None:
            break
        corrected = _plan_of(draft, _rounded(draft))
        if problem.passes(corrected):
            return corrected
    return None


def _first_problem(task: Task) -> Problem:
    """The table of permissible heights ends at `damage_trim`, so a plan stays within that trim."""
    return Problem(task, Work(WORK_LIMIT), _SPARES[0], greatest_trim=task.ship.damage_trim)


def _fixed_lots(problem: Problem) -> list[float]:
    """The least masses to try for a cargo that the user has fixed. With 0 it may stay ashore."""
    fixed = allowed_cargoes(problem.task) if problem.task.optional_fixed else []
    if not fixed or not problem.order:
        return [0.0]
    small = SMALL_LOAD * min(stowage.greatest_mass(fixed[0], compartment) for compartment in problem.order)
    return sorted({max(small, aims.LEAST_LOT), aims.LEAST_LOT, 0.0}, reverse=True)


def _best_passing(problem: Problem) -> Planned | None:
    """Ballast is taken only to pass, to fill her, or to carry clearly more cargo."""
    planned = _passing(problem)
    mass, full = stowage.cargo_mass(planned.plan) if planned else -inf, _FULL * problem.capacity
    if mass >= full or all(tank.kind != "ballast" for tank in problem.task.ship.tanks):
        return planned
    to_beat = min(mass + _WORTH_BALLAST * problem.capacity, full)
    return _passing(replace(problem, with_ballast=True), to_beat) or planned


def _passing(problem: Problem, mass_to_beat: float = -inf) -> Planned | None:
    for spare in _SPARES:
        target = aims.fullest(replace(problem, spare=spare), widest_choices(problem.task))
        if target is None or target.fullest.cargo_mass <= mass_to_beat:
            break
        planned = _finished(choose(target))
        if problem.passes(planned.plan):
            return planned
    return None


def _least_bad(problem: Problem) -> Planned:
    lenient = replace(problem, greatest_trim=inf, with_ballast=True, may_fail=True)
    if target := aims.fullest(lenient, widest_choices(problem.task)):
        return _finished(choose(target))
    # No load brings her inside her tables, so no limit can be read. She takes the mandatory cargo.
    mandatory, left = problem.task.mandatory, stowage.tenths_covering(problem.least_mandatory)
    stowed: Stowage = {}
    for compartment in problem.order:
        taken = min(left, stowage.tenths_within(stowage.greatest_mass(mandatory, compartment)))
        stowed[compartment] = Counter({mandatory: taken})
        left -= taken
    plan = replace(problem.empty_plan, hold_loads=stowage.hold_loads(stowed))
    return Planned(plan, plan)


def _finished(chosen: Chosen) -> Planned:
    """The first draft that passes once it is rounded and corrected, or else the last."""
    for draft in chosen.drafts:
        preliminary, plan = _stowed_and_corrected(draft, chosen.most_mixed)
        if draft.programme.problem.passes(plan):
            break
    return Planned(preliminary, plan, chosen.reason)


def _stowed_and_corrected(draft: Draft, most_mixed: int) -> tuple[Plan, Plan]:
    """Round the draft and stow its lots in the manual's order. If that fails, move as little as possible."""
    problem = draft.programme.problem

    def plan_of(stowed: Stowage) -> Plan:
        return stowage.topped_up(_plan_of(draft, stowed), min(draft.cargo_mass, problem.capacity))

    final = _rounded(draft)
    in_order = _in_manual_order(problem, final)
    if _needs_no_moves(problem, plan_of(in_order), plan_of(final)):
        final = in_order
    elif not problem.may_fail and (
        nearest := aims.restowed(replace(problem, least_optional=0), plan_of(in_order), most_mixed)
    ):
        restowed = _rounded(nearest)
        if problem.passes(plan_of(restowed)):
            in_order, final = _with_same_lots(in_order, restowed), restowed
    return replace(plan_of(in_order), ballast=()), plan_of(final)


def _needs_no_moves(problem: Problem, in_order: Plan, best: Plan) -> bool:
    """Whether the plan in the manual's order passes, and the strength estimate has nothing against it."""
    task = problem.task
    is_strong = limits.inside_estimate(task, in_order) or not limits.inside_estimate(task, best)
    return is_strong and problem.passes(in_order)


def _rounded(draft: Draft) -> Stowage:
    problem = draft.programme.problem
    return stowage.rounded_stowage(draft.holds, problem.task.mandatory, problem.least_mandatory)


def _plan_of(draft: Draft, stowed: Stowage) -> Plan:
    plan = replace(draft.programme.problem.empty_plan, hold_loads=stowage.hold_loads(stowed))
    return stowage.with_tanks(plan, draft.tanks)


def _in_manual_order(problem: Problem, stowed: Stowage) -> Stowage:
    """The same lots in the manual's order. Tenths that do not fit that way are taken out of `stowed` too."""
    least = stowage.tenths_covering(problem.least_mandatory)
    while (in_order := stowage.stowed_in_order(problem.order, lots := stowage.lots_in(stowed))) is None:
        reducible = [cargo for cargo in lots if cargo is not problem.task.mandatory or lots[cargo] > least]
        cargo = max(reducible, key=stowage.heavier_first)
        holding = [held for held in stowed.values() if held[cargo]]
        max(holding, key=lambda held: len(+held))[cargo] -= 1
    return in_order


def _with_same_lots(before: Stowage, after: Stowage) -> Stowage:
    """Rounding a correction loses a few tenths. The plan before it loses them where most cargo leaves."""
    reduced = {compartment: held.copy() for compartment, held in before.items()}
    for cargo, lost in (stowage.lots_in(before) - stowage.lots_in(after)).items():
        leaving = {
            compartment: held[cargo] - after[compartment][cargo] for compartment, held in before.items()
        }
        reduced[max(leaving, key=leaving.__getitem__)][cargo] -= lost
    return reduced
