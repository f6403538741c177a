"""The advice: a speed that the hull bears and the thrust gives, and the thickest ice to enter."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace
from numpy.typing import ArrayLike

from reportgen.kinds.ice.classes import polaris_thickness
from reportgen.kinds.ice.forms import FLOES
from reportgen.kinds.ice.inputs import IceCase, Inputs
from reportgen.kinds.ice.method.attainable import in_level_ice
from reportgen.kinds.ice.method.rounding import down, up
from reportgen.kinds.ice.method.search import SpeedSearch
from reportgen.kinds.ice.method.speeds import Study
from reportgen.kinds.ice.method.sweep import Array
from reportgen.kinds.ice.symbols import DIAMETER

Limit = Literal["hull", "thrust", "no_headway", "no_steerage"]
# A ship pushes a floe up to this size aside, and it may not break. She has to break a larger one.
SMALL_FLOE_M = FLOES["small"].greatest
_DISTANCE_STEP_M = 10


class AdvisedSpeed(NamedTuple):
    """The two limits and the advice, in knots. The advice is 0 where she must stay out."""

    hull: float
    attainable: float
    knots: float
    limited_by: Limit


class Recommendation(NamedTuple):
    """The thickest ice to enter in m, and the row of the operating table that covers it."""

    thickness: float
    row: int


def advised_speed(hull: float, attainable: float, steerage: float) -> AdvisedSpeed:
    """The lesser of the two speeds, rounded down to 0.1 kn, if the ship can steer at it."""
    knots = down(min(hull, attainable), digits=1)
    if attainable == 0:
        return AdvisedSpeed(hull, attainable, 0.0, "no_headway")
    if knots < steerage:
        return AdvisedSpeed(hull, attainable, 0.0, "no_steerage")
    return AdvisedSpeed(hull, attainable, knots, "hull" if hull < attainable else "thrust")


class Advice:
    """The advice for one loading condition. A row covers all the ice up to its thickness."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.loading = loading = study.loading
        inputs, convoy = loading.inputs, loading.convoy
        steerage = inputs.assumed["steerage"].value
        self.level = [in_level_ice(loading.hull, inputs, thickness)[-1] for thickness in inputs.thicknesses]
        # Axes: (thickness, case) and (thickness, concentration). A row is never faster than one before it.
        hull = np.minimum.accumulate(self.hull_speeds(study.thicknesses).T)
        broken = np.minimum.accumulate(convoy.attainable.T)

        self.alone: list[list[AdvisedSpeed]] = []
        """In close ice. By thickness, then by ice case."""
        self.escorted: list[list[AdvisedSpeed]] = []
        """By thickness, then by concentration. The hull may strike the channel's edge: the worst ice case."""
        for by_case, by_concentration, level in zip(hull.tolist(), broken.tolist(), self.level, strict=True):
            self.alone.append(
                [
                    advised_speed(limit, min(by_concentration) if is_small(case) else level.value, steerage)
                    for case, limit in zip(inputs.ice_cases, by_case, strict=True)
                ]
            )
            self.escorted.append([advised_speed(min(by_case), speed, steerage) for speed in by_concentration])
        self.distances = self.distances_from([[speed.knots for speed in row] for row in self.escorted])
        """Axes: (thickness, concentration)."""

        self.recommended_alone = self._recommend(self.alone, _class_limits_alone(inputs))
        self.recommended_escorted = self._recommend(
            self.escorted, [inputs.register_limits.escorted] if inputs.register_limits else []
        )

    def hull_speeds(self, thicknesses: Sequence[float]) -> Array:
        """What the hull bears in a reflected impact, with the margin, in knots. Axes: (case, thickness).

        Safety rule: broken ice of any size also holds small floes, and those are taken not to break.
        """
        sections, inputs = self.loading.sections, self.loading.inputs
        search = SpeedSearch(sections, inputs)
        # The margin is for the speed formulas alone. Scaling P_d too keeps the same points in reach.
        share = 1 / inputs.assumed["pressure_margin"].value
        with_margin = search.adopted._replace(strength_scale=share, breaking_scale=share)
        speeds = search.speeds(thicknesses, [with_margin])["reflected"]
        if floes := [index for index, case in enumerate(inputs.ice_cases) if case.diameter]:
            small = SpeedSearch(sections, inputs, [_small_floe(inputs.ice_cases[index]) for index in floes])
            unbroken = small.speeds(thicknesses, [with_margin._replace(breaking_scale=np.inf)])
            speeds[floes] = np.minimum(speeds[floes], unbroken["reflected"])
        return speeds

    def distances_from(self, knots: ArrayLike) -> Array:
        """The distances to keep in m, rounded up. The axes are those of `knots`.

        Safety rule: the ice in a channel may thin or open at any moment, so the stop does not count on it.
        """
        distances: Array = np.vectorize(up)(self.loading.convoy.open_water_distances(knots), _DISTANCE_STEP_M)
        return distances

    def in_heaviest_channel(self, row: int) -> tuple[AdvisedSpeed, float]:
        """The advice that holds at every concentration: the speed, and its distance in m."""
        pairs = zip(self.escorted[row], self.distances[row].tolist(), strict=True)
        return min(pairs, key=lambda pair: pair[0].attainable)

    def _recommend(self, rows: list[list[AdvisedSpeed]], class_limits: list[float]) -> Recommendation | None:
        """The last row that has a speed in every column and lies within the limits. None if there is none."""
        limit = min([self.study.cautious_safe_thickness, *class_limits])
        passable = [
            Recommendation(thickness, row)
            for row, thickness in enumerate(self.study.thicknesses)
            if all(speed.knots for speed in rows[row])
        ]
        if not passable or limit == 0:
            return None
        within = [choice for choice in passable if choice.thickness <= limit]
        return within[-1] if within else Recommendation(limit, 0)


def _class_limits_alone(inputs: Inputs) -> list[float]:
    """The thicknesses in m that the ship's classes allow with no icebreaker."""
    limits = [polaris_thickness(inputs.polaris_class)] if inputs.polaris_class else []
    if inputs.register_limits and inputs.register_limits.alone:
        limits.append(inputs.register_limits.alone)
    return limits


def is_small(case: IceCase) -> bool:
    return case.diameter is not None and case.diameter.value <= SMALL_FLOE_M


def _small_floe(case: IceCase) -> IceCase:
    return case if is_small(case) else replace(case, diameter=DIAMETER.given(SMALL_FLOE_M))
