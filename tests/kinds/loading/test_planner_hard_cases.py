"""Fixed cargoes, strength diagrams, ballast, and tasks that no plan can pass."""

import pytest
from msgspec.structs import replace

from reportgen.calc.lookup import LookupTable
from reportgen.kinds.loading import symbols
from reportgen.kinds.loading.inputs import DeckLoad, StrengthCurve
from reportgen.kinds.loading.method.planner import plan_voyage, voyage
from tests.kinds.loading.plan_checks import (
    broken_rules,
    condition,
    failed_checks,
    faults,
    inside_estimate,
    lots,
    raised_centre,
    used_percent,
    with_ship,
)
from tests.kinds.loading.planner_reference import greatest_volume_percent
from tests.kinds.loading.samples import sample_task


def diagram(greatest_by_trim, deadweights=(0, 11000)):
    columns = {symbols.DEADWEIGHT: deadweights, symbols.DIAGRAM_SAGGING: (0, 0)}
    return [
        StrengthCurve(
            trim,
            LookupTable("", symbols.DEADWEIGHT, columns | {symbols.DIAGRAM_HOGGING: (greatest, greatest)}),
        )
        for trim, greatest in greatest_by_trim.items()
    ]


def test_a_fixed_cargo_is_the_only_optional_one():
    task = sample_task(12, optional_cargo=33)
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert {cargo.number for cargo in lots(plan)} == {3, 33}


def test_a_fixed_cargo_is_carried_even_though_it_costs_capacity():
    task = sample_task(21, optional_cargo=18)  # cork, lighter still than the mandatory wool
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert {cargo.number for cargo in lots(plan)} == {33, 18}


def test_a_fixed_cargo_with_no_room_is_left_ashore():
    task = replace(sample_task(11, optional_cargo=6), least_mandatory=5000)
    assert list(lots(plan_voyage(task).plan)) == [task.mandatory]


def test_with_no_candidates_the_mandatory_cargo_fills_the_holds():
    task = replace(sample_task(13), candidates=[])
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert lots(plan) == {task.mandatory: pytest.approx(13326 / 1.6, abs=1.5)}


def test_deck_cargo_stays_and_takes_its_share_of_the_capacity():
    task = replace(sample_task(12), deck=[DeckLoad("Катер", 250.0, 15.5, 10.0)])
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert min(used_percent(task, plan)) > 99.95


def test_a_strength_diagram_binds_between_its_curves():
    free = sample_task(1)
    task = with_ship(free, strength_diagram=diagram({-3: 104_000, -1: 112_000, 0: 108_000}))
    plan = plan_voyage(task).plan
    assert failed_checks(task, plan_voyage(free).plan) == ["diagram"]
    assert faults(task, plan) == []
    assert used_percent(task, plan)[0] > 99.95


def test_the_deadweight_stays_inside_the_diagram():
    task = with_ship(sample_task(1), strength_diagram=diagram({0: 200_000}, deadweights=(0, 9000)))
    assert condition(task, plan_voyage(task).plan).displacement == pytest.approx(7261.9 + 9000, abs=0.1)


def test_the_strength_estimate_is_never_worth_cargo():
    task = sample_task(1)
    task = with_ship(task, strength_estimate=replace(task.ship.strength_estimate, hogging_factor=0.001))
    plan = plan_voyage(task).plan
    assert not inside_estimate(task, plan)
    assert min(used_percent(task, plan)) > 99.95


def test_the_strength_estimate_is_kept_when_that_costs_no_cargo():
    free = sample_task(21)
    task = with_ship(free, strength_estimate=replace(free.ship.strength_estimate, hogging_factor=0.010))
    plan = plan_voyage(task).plan
    assert not inside_estimate(task, plan_voyage(free).plan)
    assert inside_estimate(task, plan)
    assert min(used_percent(task, plan)) > 99.95


def test_ballast_is_taken_when_nothing_else_passes():
    task = raised_centre(sample_task(1), 3.4)
    plan = plan_voyage(task).plan
    assert all(
        greatest_volume_percent(task, displacement) is None for displacement in range(12500, 17376, 250)
    )
    assert plan.ballast
    assert faults(task, plan) == []


def test_ballast_is_taken_when_it_lets_her_carry_more():
    task = sample_task(distance=2500, cargo=15, optional_cargo=17)  # butter and meat, both light
    plan = plan_voyage(task).plan
    without_ballast = condition(task, plan).displacement - sum(filling.mass for filling in plan.ballast)
    assert plan.ballast
    assert faults(task, plan) == []
    assert greatest_volume_percent(task, without_ballast - 0.01 * task.capacity) is None


def test_an_impossible_limit_is_the_only_one_missed():
    task = with_ship(sample_task(1), least_gm=4.0)
    plan = plan_voyage(task).plan
    assert faults(task, plan) == ["gm"]
    assert condition(task, plan).gm > condition(*_ordinary(1)).gm + 0.5


def test_a_mandatory_mass_too_bulky_for_the_holds_is_carried_as_far_as_it_fits():
    task = replace(sample_task(11), least_mandatory=5000)
    plan = plan_voyage(task).plan
    assert faults(task, plan) == ["mandatory"]
    assert lots(plan)[task.mandatory] == pytest.approx(13326 / 3.3, abs=1.2)


def test_a_mandatory_mass_above_the_capacity_is_cut_to_it():
    task = replace(sample_task(2), least_mandatory=12000)
    plan = plan_voyage(task).plan
    # No capacity is left for a liquid that would level her.
    assert faults(task, plan) == ["heel", "mandatory"]
    assert lots(plan)[task.mandatory] == pytest.approx(task.capacity, abs=0.1)


def test_a_ship_already_past_her_line_gets_no_cargo():
    task = replace(sample_task(1), deck=[DeckLoad("", 12000.0, 15.0, 0.0)])
    plan = plan_voyage(task).plan
    assert (plan.hold_loads, plan.liquid_cargo, plan.ballast) == ((), (), ())


def test_a_ship_that_cannot_reach_her_tables_gets_the_mandatory_cargo():
    task = with_ship(sample_task(1), strength_diagram=diagram({0: 200_000}, deadweights=(20000, 30000)))
    plan = plan_voyage(task).plan
    assert lots(plan) == {task.mandatory: 5000}
    assert broken_rules(task, plan) == []


def test_at_the_work_limit_the_planner_says_so_and_still_gives_a_passing_plan(monkeypatch):
    task = raised_centre(sample_task(7), 2.0)
    assert not plan_voyage(task).work_limit_reached
    monkeypatch.setattr(voyage, "WORK_LIMIT", 1)
    planned = plan_voyage(task)
    assert planned.work_limit_reached
    assert faults(task, planned.plan) == []


def _ordinary(variant):
    task = sample_task(variant)
    return task, plan_voyage(task).plan
