"""The check values are the project's own arithmetic, done apart from this code."""

from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from reportgen.kinds.ice.kind import KIND
from reportgen.kinds.ice.method.advice import Advice, advised_speed
from reportgen.kinds.ice.method.attainable import in_level_ice
from reportgen.kinds.ice.method.ice import ice_properties
from reportgen.kinds.ice.method.impact import Contact
from reportgen.kinds.ice.method.speeds import Study
from reportgen.kinds.ice.symbols import DIAMETER, THICKNESS
from tests.kinds.ice.impacts import peak_load
from tests.kinds.ice.samples import FIELD, SAMPLE, floe, loading_of, one_section, solved_sample
from tests.kinds.ice.test_distances import simulated_stop
from tests.support.books import book_of, changed

KNOT = 1852 / 3600


def advice_of(**changes):
    return Advice(Study(loading_of(one_section(**changes))))


def resistance(terms, speed):
    froude = speed / sqrt(9.81 * 142)
    return terms.static.value + terms.linear.value * froude + terms.quadratic.value * froude**2


def zuev(thickness, share, speed):
    froude = speed / sqrt(9.81 * thickness)
    bracket = 0.13 * 22.2 / thickness + 1.3 * froude + 0.5 * froude**2
    return 0.9 * 9.81 * 22.2 * thickness**2 * bracket * share**2 * (2 - share)


def spare_thrust(convoy, concentration, thickness, knots):
    """The net thrust less the greater of the two resistances, in kN."""
    ice = convoy.resistance(concentration, THICKNESS.given(thickness))[1]
    share, u = {"5-6": 0.55, "7-8": 0.75, "9-10": 0.95}[concentration], knots / 14.5
    greater = max(resistance(ice, knots * KNOT), zuev(thickness, share, knots * KNOT))
    return 700 * (1 - u / 3 - 2 * u**2 / 3) - greater


def test_level_ice_gives_the_check_values():
    record = solved_sample()[0][0]
    loading = record.study.loading
    at_rest, growth, *_ = in_level_ice(loading.hull, loading.inputs, THICKNESS.given(0.5))
    assert (at_rest.value, at_rest.value + 2 * growth.value) == pytest.approx((348.3, 522.8), abs=0.05)
    speeds = [entry["speed_knots"] for entry in record.details["attainable"]]
    assert speeds == pytest.approx([8.40, 4.90, 2.04, 0, 0, 0, 0], abs=0.005)
    assert speeds[:3] == pytest.approx([7.6, 4.2, 1.8], rel=0.17)  # By Lindqvist's method.
    assert record.values["limiting_thickness_m"] == pytest.approx(0.88, abs=0.005)


def test_broken_ice_gives_the_check_values():
    convoy = loading_of(one_section()).convoy
    assert resistance(convoy.zuev("7-8", THICKNESS.given(0.5)), 2) == pytest.approx(253.4, abs=0.05)
    assert round(convoy.zuev("9-10", THICKNESS.given(2)).static.value) == 1072
    assert round(convoy.resistances[2][-1].static.value) == 619


def test_stronger_ice_gives_the_check_values_whether_typed_or_varied():
    typed = Study(loading_of(book_of(KIND, changed(SAMPLE, ice_cases=[{**FIELD, "flexural": 500}]))))
    varied = solved_sample()[0][0].study
    assert (varied.safe_thickness["reflected"][0], varied.speeds["reflected"][0, 2]) == (0.70, 14.5)
    assert typed.safe_thickness["reflected"][0] == varied.cautious_safe_thickness == 0.58
    assert (typed.speeds["reflected"][0, 2], varied.varied_speeds[0, -2]) == pytest.approx(
        (1.04, 1.04), abs=0.01
    )


def test_every_advised_speed_is_within_the_hull_the_thrust_and_the_steerage():
    limits = set()
    for record in solved_sample()[0]:
        details, convoy = record.details, record.study.loading.convoy
        hull = {(row["ice_case"], row["thickness_m"]): row["reflected_knots"] for row in details["speeds"]}
        level = {row["thickness_m"]: row["speed_knots"] for row in details["attainable"]}
        for entry in details["advice"] + details["convoy_advice"]:
            knots, thickness = entry["speed_knots"], entry["thickness_m"]
            limits.add(entry["limited_by"])
            if not knots:
                assert min(entry["hull_knots"], entry["attainable_knots"]) < 2
                continue
            assert knots >= 2
            assert all(knots <= hull[case, thickness] for case in entry.get("ice_case", "1234"))
            if "concentration" in entry or entry["floe_m"] == 20:
                assert spare_thrust(convoy, entry.get("concentration", "9-10"), thickness, knots) >= 0
            else:
                assert knots <= level[thickness]
    assert limits == {"hull", "thrust", "no_headway", "no_steerage"}


def test_a_stopping_distance_is_given_exactly_where_she_can_reach_the_speed():
    for record in solved_sample()[0]:
        convoy = record.study.loading.convoy
        listed, safe = (
            {tuple(entry.values())[:3]: entry["distance_m"] for entry in record.details[name]}
            for name in ("distances", "safe_distances")
        )
        assert list(safe) == [key for key in listed if spare_thrust(convoy, *key) >= 0]
        assert all(distance >= max(listed[key], 1.5 * 142) for key, distance in safe.items())
        worked = record.convoy
        assert all(spare_thrust(convoy, "7-8", 0.5, stop.knots.value) >= 0 for stop in worked.crash_stops)


def test_every_advised_distance_is_at_least_the_least_one_and_stops_her():
    for record in solved_sample()[0]:
        for entry in record.details["convoy_advice"]:
            assert entry["distance_m"] >= 213 if entry["speed_knots"] else entry["distance_m"] is None
    loaded = solved_sample()[0][0]
    convoy = loaded.study.loading.convoy
    for entry in (entry for entry in loaded.details["convoy_advice"] if entry["speed_knots"]):
        ice = entry["concentration"], THICKNESS.given(entry["thickness_m"])
        for terms in (convoy.resistance(*ice)[1], convoy.zuev(*ice)):
            gap, forces = entry["distance_m"], [term.value for term in terms]
            assert simulated_stop(forces, entry["speed_knots"] * KNOT, 60, gap - 175) <= gap


def test_a_safe_distance_takes_the_lesser_resistance():
    heavy = [{"concentration": "7-8", "k1": 0.2, "k2": 30}]
    convoy = loading_of(one_section(concentrations=heavy)).convoy
    gap = convoy.safe_distances[0, 0, 2]
    forces = [term.value for term in convoy.zuev("7-8", THICKNESS.given(0.3))]
    assert gap > convoy.crash_stops[0, 0, 2]
    assert simulated_stop(forces, 6 * KNOT, 60, gap - 175) == pytest.approx(gap, rel=1e-3)


def test_the_hulls_speed_with_its_margin_overloads_no_section_and_no_small_floe_need_break():
    loads = []
    for record in solved_sample()[0]:
        loading = record.study.loading
        for thickness, row in zip(loading.inputs.thicknesses, record.advice.alone, strict=True):
            for case, speed in zip(loading.inputs.ice_cases, row, strict=True):
                small = replace(case, diameter=DIAMETER.given(20))
                for struck, breaks in [(case, True), *([(small, False)] if case.id == "4" else [])]:
                    ice = ice_properties(struck, thickness, loading.inputs.assumed)
                    for contact in (Contact(section, ice) for section in loading.sections):
                        loads.append(peak_load(contact, speed.hull * contact.rebound.value, breaks=breaks))
    assert 0.9 < max(loads) <= 1


def test_large_floes_are_never_faster_than_the_small_ones_among_them():
    large, small = advice_of(ice_cases=[floe(50), floe(20)]).hull_speeds([0.5, 0.7])
    assert (large <= small).all()
    assert (small < 14.5).all()


def test_the_least_distance_and_the_steerage_speed_follow_their_cells():
    advice = advice_of(ice_cases=[FIELD], assumed={"steerage": 5, "least_lengths": 5})
    assert [row[0].knots for row in advice.alone[:2]] == [8.3, 0]
    assert advice.distances.min() == 710


@given(st.floats(0.01, 20), st.floats(0, 20), st.floats(0.1, 10))
def test_advice_is_no_speed_or_one_between_the_steerage_and_both_limits(hull, attainable, steerage):
    knots = advised_speed(hull, attainable, steerage).knots
    assert knots == 0 or steerage <= knots <= min(hull, attainable) + 1e-9


@pytest.mark.parametrize(
    ("polaris", "register", "alone", "escorted"),
    [("IC", "Ice1", 0.3, 0.3), ("none", "Ice2", 0.15, 0.5), ("PC1", "Arc5", 0.5, 0.5)],
)
def test_the_recommendation_keeps_within_the_class_and_the_cautious_safe_thickness(
    polaris, register, alone, escorted
):
    structure, ship = {"modulus": 400}, {"polaris_class": polaris, "register_class": register}
    advice = advice_of(ice_cases=[FIELD], ship=ship, structure=structure)
    assert (advice.recommended_alone.thickness, advice.recommended_escorted.thickness) == (alone, escorted)


def test_the_recommended_distance_is_that_of_the_operating_table_and_needs_no_ice():
    records, document = solved_sample()
    speed, gap = records[0].advice.in_heaviest_channel(1)
    assert document.content["advice"]["escorted"]["distance"].value == gap
    assert gap - 10 < simulated_stop([0, 0, 0], speed.knots * KNOT, 60, 0) <= gap


def test_the_realisation_factor_sets_the_speed_at_which_the_water_resistance_is_estimated():
    slower, realised = (
        loading_of(one_section(**changes)).convoy.water.value
        for changes in ({"ship": {"speed": 0.9 * 14.5}}, {"assumed": {"realisation": 0.9}})
    )
    assert realised == pytest.approx(slower)
    assert realised < loading_of(one_section()).convoy.water.value


def test_ice_that_stops_her_in_every_row_gets_no_recommendation():
    advice = advice_of(ice_cases=[FIELD], ice={"thicknesses": (1.0, 1.5)})
    assert advice.recommended_alone is advice.recommended_escorted is None


@pytest.mark.parametrize(("name", "tenths"), [("7–8", 7.5), ("9", 9), ("6/10", 6), ("close", 10), ("80", 10)])
def test_a_concentration_takes_its_tenths_from_its_name(name, tenths):
    book = one_section(concentrations=[{"concentration": name, "k1": 0, "k2": 3}])
    assert KIND.read_shared(book).concentrations[name]["tenths"].value == tenths
