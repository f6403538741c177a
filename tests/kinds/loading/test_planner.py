"""The planner on the sample ship. Every plan is checked from its masses, with separate arithmetic."""

import subprocess
import sys
from collections import Counter
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from reportgen.kinds.common import solver
from reportgen.kinds.loading.method.planner import plan_voyage
from tests.kinds.loading.plan_checks import (
    broken_rules,
    condition,
    faults,
    holds,
    inside_estimate,
    least_deck_margin,
    lots,
    mixed_count,
    mixed_limit,
    raised_centre,
    used_percent,
    with_ship,
)
from tests.kinds.loading.planner_reference import greatest_volume_percent
from tests.kinds.loading.samples import sample_task

every_variant = pytest.mark.parametrize("variant", range(1, 31))
FEED_WATER_TANKS = {"4.2", "4.3", "4.4", "4.5"}


@cache
def result_of(variant):
    task = sample_task(variant)
    result = plan_voyage(task)
    assert not result.work_limit_reached
    return task, result


def planned(variant):
    task, result = result_of(variant)
    return task, result.plan


def optional_cargoes(task, plan):
    return [cargo for cargo in lots(plan) if cargo is not task.mandatory]


def reason_of(result):
    return " ".join(sentence.plain("en") for sentence in result.choice_reason).replace("\u00a0", " ")


@every_variant
def test_a_variant_passes_with_all_of_its_capacity_and_holds(variant):
    task, plan = planned(variant)
    assert faults(task, plan) == []
    assert [round(share, 1) for share in used_percent(task, plan)] == [100, 100]


@every_variant
def test_a_variant_is_a_plan_that_a_mate_would_sail(variant):
    task, plan = planned(variant)
    now = condition(task, plan)
    slack = Counter(
        filling.tank.kind for filling in plan.liquid_cargo if filling.mass < filling.tank.capacity
    )
    assert abs(now.heel) < 0.3
    assert -3 < now.trim < -0.4
    assert now.aft < 9.75
    assert mixed_count(plan) <= mixed_limit(task)
    assert least_deck_margin(plan) > 0.01
    assert inside_estimate(task, plan)
    assert not plan.ballast
    assert set(slack.values()) <= {1}
    assert min(load.mass for load in (*plan.hold_loads, *plan.liquid_cargo)) >= 10
    assert not FEED_WATER_TANKS & {filling.tank.id for filling in plan.liquid_cargo}


@every_variant
def test_the_optional_cargo_suits_a_reefer_if_any_such_cargo_fills_her(variant):
    task, plan = planned(variant)
    taken = optional_cargoes(task, plan)
    if len(taken) > 1 or not taken[0].suits_ship:
        suitable = replace(task, candidates=[cargo for cargo in task.candidates if cargo.suits_ship])
        lightest_full_ship = task.line_displacement - 0.002 * task.capacity
        assert (greatest_volume_percent(suitable, lightest_full_ship) or 0) < 99.8


@every_variant
def test_the_reason_names_the_cargo_taken_and_accounts_for_every_nearer_one(variant):
    task, result = result_of(variant)
    reason, taken = reason_of(result), optional_cargoes(task, result.plan)
    ideal = (13326 - task.least_mandatory * task.mandatory.stowage) / (task.capacity - task.least_mandatory)
    too_heavy = float(reason.partition("μ ≤ ")[2][:4] or 0)
    assert all(f"“{cargo.name.en}”" in reason for cargo in taken)
    for cargo in task.candidates if len(taken) == 1 else ():
        if abs(cargo.stowage - ideal) < abs(taken[0].stowage - ideal) - 1e-9:
            assert f"“{cargo.name.en}”" in reason or cargo.stowage <= too_heavy


def test_the_marks_in_the_workbook_decide_between_cargoes():
    task = sample_task(21)
    assert [cargo.name.en for cargo in optional_cargoes(*planned(21))] == ["Sugar"]
    canned = next(cargo for cargo in task.candidates if cargo.name.en == "Canned food")
    marked = [replace(cargo, suits_ship=cargo.name.en != "Sugar") for cargo in task.candidates]
    for changed, words in (
        (replace(task, candidates=marked), "“Sugar” does not suit a ship of this type"),
        (replace(task, preferred_groups=frozenset({canned.group})), "“Sugar” agrees less well"),
    ):
        result = plan_voyage(changed)
        assert [cargo.name.en for cargo in optional_cargoes(changed, result.plan)] == ["Canned food"]
        assert words in reason_of(result)


def test_with_no_marks_a_cargo_that_overloads_the_decks_still_comes_last():
    task = sample_task(21)
    unmarked = [replace(cargo, suits_ship=True) for cargo in task.candidates]
    task = replace(task, candidates=unmarked, preferred_groups=frozenset())
    result = plan_voyage(task)
    assert [cargo.name.en for cargo in optional_cargoes(task, result.plan)] == ["Sugar"]
    assert "“Cable”, “Firebrick” would overload the decks" in reason_of(result)


@every_variant
def test_a_preliminary_plan_is_corrected_only_for_a_fault(variant):
    task, result = result_of(variant)
    is_good = not faults(task, result.preliminary) and condition(task, result.preliminary).trim >= -3
    assert (result.plan == result.preliminary) == is_good


@every_variant
def test_another_path_of_the_solver_gives_the_same_plan(variant, monkeypatch):
    """The primal simplex with another seed stands in for another machine or release."""
    task, result = result_of(variant)
    monkeypatch.setattr(solver, "_OPTIONS", solver._OPTIONS | {"simplex_strategy": 4, "random_seed": 77})
    assert plan_voyage(task).plan == result.plan


@pytest.mark.parametrize("cargo", range(1, 35))
def test_the_preliminary_plan_has_the_same_lots_with_the_heavier_below_and_forward(cargo):
    task = sample_task(distance=250 * cargo, cargo=cargo)
    result = plan_voyage(task)
    tiers = ["lower", "middle", "upper"]
    order = sorted(
        (tiers.index(load.compartment.tier), load.compartment.hold, load.cargo.stowage)
        for load in result.preliminary.hold_loads
    )
    assert faults(task, result.plan) == []
    assert lots(result.preliminary) == lots(result.plan)
    assert (result.preliminary.liquid_cargo, result.preliminary.ballast) == (result.plan.liquid_cargo, ())
    assert set(broken_rules(task, result.preliminary)) <= {"deck load"}
    assert [stowage for *_, stowage in order] == sorted(stowage for *_, stowage in order)


def test_only_what_the_holds_cannot_take_goes_as_liquid():
    # 2500 t of meat at 2.60 leave 6826 m³, and the heaviest cargo allowed beside it stows at 1.36.
    task, plan = planned(7)
    liquid = sum(filling.mass for filling in plan.liquid_cargo)
    assert liquid == pytest.approx(task.capacity - 2500 - 6826 / 1.36, abs=2)


def test_two_cargoes_that_the_decks_bear_share_one_compartment():
    _, plan = planned(2)
    assert sorted(map(len, holds(plan).values())) == [1] * 11 + [2]


@settings(max_examples=30)
@given(
    distance=st.integers(100, 9000),
    cargo=st.integers(1, 34),
    load_line=st.sampled_from(["summer", "winter", "ice"]),
    rise=st.sampled_from([0, 0, 1.2]),
    summed=st.booleans(),
)
def test_a_voyage_is_as_full_and_as_little_mixed_as_the_reference_programme_makes_it(
    distance, cargo, load_line, rise, summed
):
    task = raised_centre(sample_task(distance=distance, cargo=cargo, load_line=load_line), rise)
    task = with_ship(task, summed_free_surface=summed)
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert condition(task, plan).trim >= -3
    best_volume = greatest_volume_percent(task, task.line_displacement)
    if best_volume is not None:
        capacity, volume = used_percent(task, plan)
        assert capacity >= 99.8
        assert volume >= min(99.8, best_volume - 0.1)
    if mixed_count(plan) > mixed_limit(task):
        for cargo in task.candidates:
            alone = replace(task, candidates=[cargo])
            assert (greatest_volume_percent(alone, task.line_displacement, mixed_limit(task)) or 0) < 99.85


def test_fish_on_a_long_voyage_fills_the_capacity_but_not_the_holds():
    # Nothing lighter than 1.70 may sail with fish, so the volume follows from the masses.
    task = sample_task(distance=7000, cargo=24)
    plan = plan_voyage(task).plan
    capacity, volume = used_percent(task, plan)
    dry = task.capacity - sum(filling.mass for filling in plan.liquid_cargo)
    assert capacity == pytest.approx(100, abs=0.02)
    assert volume == pytest.approx((5000 * 1.3 + (dry - 5000) * 1.7) / 133.26, abs=0.05)


def test_cork_that_cannot_reach_the_load_line_goes_as_deep_as_any_plan():
    task = sample_task(distance=9000, cargo=18)
    plan = plan_voyage(task).plan
    without_ballast = condition(task, replace(plan, ballast=())).displacement
    assert faults(task, plan) == []
    assert used_percent(task, plan)[0] < 99.8
    assert greatest_volume_percent(task, without_ballast + 10) is None


def test_a_little_ballast_is_taken_if_that_fills_her():
    # Every free starboard tank is full, and the port ones can take more only against ballast.
    task = sample_task(distance=441, cargo=15)
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert [filling.tank.side for filling in plan.ballast] == ["starboard"]
    assert min(used_percent(task, plan)) >= 99.8


def test_a_second_optional_cargo_comes_only_when_one_is_not_enough():
    task, plan = planned(11)
    assert len(lots(plan)) == 3
    for cargo in task.candidates:
        alone = replace(task, candidates=[cargo])
        assert (greatest_volume_percent(alone, task.line_displacement, most_mixed=2) or 0) < 99.8


def test_another_process_gets_the_same_plan_in_silence_and_without_scipy():
    script = (
        "import sys; from tests.kinds.loading.samples import sample_task;"
        "from reportgen.kinds.loading.method.planner import plan_voyage;"
        "plan = plan_voyage(sample_task(7)).plan;"
        "print([load.mass for load in (*plan.hold_loads, *plan.liquid_cargo)], 'scipy' in sys.modules)"
    )
    root = Path(__file__).parents[3]
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, cwd=root, check=True
    )
    _, plan = planned(7)
    assert done.stdout == f"{[load.mass for load in (*plan.hold_loads, *plan.liquid_cargo)]} False\n"
    assert done.stderr == ""
