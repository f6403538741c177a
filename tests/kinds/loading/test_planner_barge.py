"""A box barge of 50 × 10 m in fresh water with two holds and no tanks, whose answers are exact."""

import pytest
from msgspec.structs import replace

from reportgen.calc.lookup import LookupTable
from reportgen.kinds.common import flotation
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.loading import symbols
from reportgen.kinds.loading.inputs import Cargo, Compartment, Ship, StrengthEstimate, Task, Weight
from reportgen.kinds.loading.method.planner import plan_voyage
from tests.kinds.loading.plan_checks import condition, faults, lots, raised_centre, used_percent, with_ship

GRAIN, WOOL = Cargo(1, "grain", "", 1.0, 0.5, "dry"), Cargo(2, "wool", "", 4.0, 0.5, "dry")
TRIM_MOMENT = 10 * 50**2 / 12


def barge_task():
    draughts = (0.5, 1.0, 2.0, 3.0, 4.0)
    hydrostatics = {
        DISPLACEMENT: [500 * draught for draught in draughts],
        flotation.DRAUGHT: draughts,
        flotation.XC: [0] * 5,
        flotation.XF: [0] * 5,
        flotation.TRIM_MOMENT: [TRIM_MOMENT] * 5,
        flotation.ZM: [draught / 2 + 10**2 / (12 * draught) for draught in draughts],
    }
    kg_limits = dict.fromkeys((symbols.KG_DAMAGE_LEVEL, symbols.KG_DAMAGE_TRIMMED, symbols.KG_INTACT), (4, 4))
    ship = Ship(
        length=50,
        breadth=10,
        depth=5,
        water_density=1.0,
        light=Weight(300, 600, 0),
        crew=Weight(0, 0, 0),
        compartments=[
            Compartment(hold, "hold", "", 900, 2.5, x, 20, 10, 4.5, 10) for hold, x in ((1, 10), (2, -10))
        ],
        tanks=[],
        hydrostatics=LookupTable("", DISPLACEMENT, hydrostatics),
        kg_limits=LookupTable("", DISPLACEMENT, {DISPLACEMENT: (250, 2000), **kg_limits}),
        damage_trim=3,
        least_draught_fore=0.5,
        least_draught_aft=0.5,
        greatest_draught_aft=4.0,
        least_gm=0.15,
        greatest_heel=0.5,
        tank_offset=2.5,
        strength_estimate=StrengthEstimate(0.126, 0.0315, 0.0895, 0.0205, 0.0182),
        strength_diagram=[],
        summed_free_surface=False,
    )
    return Task(ship, 1500, 3.0, (), GRAIN, 500, [WOOL], {"dry": frozenset({"dry"})})


def test_the_lots_solve_the_two_balances():
    # g + w = 1200 t and g + 4w = 1800 m³.
    task = barge_task()
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert lots(plan) == {GRAIN: pytest.approx(1000, abs=0.11), WOOL: pytest.approx(200, abs=0.11)}
    assert condition(task, plan).displacement == pytest.approx(1499.8, abs=0.21)


def test_a_trim_by_the_head_is_corrected_to_just_by_the_stern():
    task = barge_task()
    planned = plan_voyage(task)
    assert condition(task, planned.preliminary).trim > 0
    assert -0.05 < condition(task, planned.plan).trim <= -0.01


def test_a_line_draught_below_the_line_displacement_decides():
    task = replace(barge_task(), line_draught=2.5)
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert condition(task, plan).displacement == pytest.approx(1249.8, abs=0.21)


def test_a_shallow_stern_limit_costs_exactly_the_draught_it_takes():
    # The stern 0.012 m inside its limit, and 0.012 m of trim, half of which is aft.
    task = with_ship(barge_task(), greatest_draught_aft=2.5)
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert condition(task, plan).displacement == pytest.approx(500 * (2.5 - 0.018), abs=0.3)


@pytest.mark.parametrize(("level", "trimmed"), [(2.3, 2.6), (2.6, 2.3)])
def test_a_damage_limit_that_changes_with_trim_is_met_at_full_load(level, trimmed):
    # Zg is (600 + 1200 · 2.5) / 1500 = 2.4 m in every full plan, so only the trim can meet the limit.
    ship = barge_task().ship
    damage = {symbols.KG_DAMAGE_LEVEL: (level, level), symbols.KG_DAMAGE_TRIMMED: (trimmed, trimmed)}
    kg_limits = replace(ship.kg_limits, columns=ship.kg_limits.columns | damage)
    task = with_ship(barge_task(), kg_limits=kg_limits, damage_trim=2 if trimmed > level else 0.1)
    plan = plan_voyage(task).plan
    assert faults(task, plan) == []
    assert min(used_percent(task, plan)) > 99.95


def test_a_top_heavy_barge_with_no_ballast_tanks_gets_her_least_bad_plan():
    task = raised_centre(barge_task(), 20)
    assert faults(task, plan_voyage(task).plan) == ["kg", "gm"]
