"""The search for the least speed over all the points of the strength curves that the ice can reach.

The arrays have these axes:

    curve   a strength curve of one section
    case    an ice case
    trial   an ice thickness together with a scenario
    point   a patch height on the search grid
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct

from reportgen.kinds.ice.inputs import IceCase, Inputs
from reportgen.kinds.ice.method.hull import Section
from reportgen.kinds.ice.method.ice import ice_properties
from reportgen.kinds.ice.method.impact import Contact, Impact, direct_knots, reflected_knots
from reportgen.kinds.ice.method.rounding import down
from reportgen.kinds.ice.method.strength import Curve
from reportgen.kinds.ice.method.sweep import Array, Sweep, vectorised
from reportgen.kinds.ice.symbols import PATCH, PRESSURE, THICKNESS

ImpactType = Literal["direct", "reflected"]
IMPACT_TYPES: tuple[ImpactType, ...] = ("direct", "reflected")
# The least speed often lies just where the ice breaks, and is steep there, so one fixed grid of patch heights
# would overstate it several times. Each later grid spans two steps of the grid before it.
_GRID_SIZES = (49, 17, 17, 17, 17, 17)
# A point that the ice cannot reach ranks as its force times this number: after every speed. If a whole grid
# is out of reach, the search thus moves towards the least force, where a point may still be in reach.
_OUT_OF_REACH = 1e200
_GREATEST_SPEED_RANK = 1e100
_POINT_AXIS = -1
_DIRECT_KNOTS = vectorised(direct_knots, 3)
_REFLECTED_KNOTS = vectorised(reflected_knots, 4)
_VARIED_KEYS = ("unit_factor", "exponent", "modulus")


class Scenario(NamedTuple):
    """What is uncertain: three assumed inputs, three multipliers, and a floor on σ_f."""

    unit_factor: float
    exponent: float
    modulus: float
    mass_scale: float = 1.0
    strength_scale: float = 1.0
    breaking_scale: float = 1.0
    least_flexural: float = 0.0
    """In kPa."""


class _Trials(NamedTuple):
    """The thickness and the fields of `Scenario`. Axes: (case, trial)."""

    thickness: Array
    unit_factor: Array
    exponent: Array
    modulus: Array
    mass_scale: Array
    strength_scale: Array
    breaking_scale: Array
    least_flexural: Array


class _Conditions(NamedTuple):
    """What an impact depends on, besides the point of the curve. Axes: (case, trial)."""

    reduction: Array
    crushing: Array
    breaking: Array
    rebound: Array
    strength_scale: Array


class Limits(Struct, frozen=True):
    """The least speed on each curve of one section, and its patch height. Axes: (curve, case, trial)."""

    section: Section
    patch: Array
    normal: Array
    """In m/s. Infinite where the ice breaks before it reaches the curve."""
    knots: dict[ImpactType, Array]
    """At most the open-water speed."""


class Governing(NamedTuple):
    """The point of a strength curve that sets a speed."""

    section: Section
    curve: Curve
    patch: float
    normal: float
    knots: float


class SpeedSearch:
    """Searches all the sections of one loading condition, in `cases` or else in all the ice cases."""

    def __init__(self, sections: Sequence[Section], inputs: Inputs, cases: Sequence[IceCase] = ()) -> None:
        cases = cases or inputs.ice_cases
        self._searches = [_SectionSearch(section, inputs, cases) for section in sections]
        self._case_count = len(cases)
        self.cap = inputs.ship["speed"].value
        self.adopted = Scenario(**{key: inputs.assumed[key].value for key in _VARIED_KEYS})

    def limits(self, thickness: Sequence[float] | Array, scenarios: Sequence[Scenario]) -> list[Limits]:
        """The limits of each curve of each section.

        `thickness` has the axes (trial) or (case, trial), and `scenarios` has one item for each trial.
        A single thickness, or a single scenario, is used in every trial.
        """
        trials = self._trials(thickness, scenarios)
        return [search.limits(trials, weak_only=False) for search in self._searches]

    def speeds(
        self, thickness: Sequence[float] | Array, scenarios: Sequence[Scenario]
    ) -> dict[ImpactType, Array]:
        """The envelopes of `limits`, found more quickly from the weak curves alone. Axes: (case, trial)."""
        trials = self._trials(thickness, scenarios)
        limits = [search.limits(trials, weak_only=True) for search in self._searches]
        return {impact_type: envelope(limits, impact_type) for impact_type in IMPACT_TYPES}

    def _trials(self, thickness: Sequence[float] | Array, scenarios: Sequence[Scenario]) -> _Trials:
        shape = np.broadcast_shapes((self._case_count, 1), np.shape(thickness), (len(scenarios),))
        scenario_fields = np.transpose(scenarios)  # (field, trial)
        return _Trials(*(np.broadcast_to(values, shape) for values in (thickness, *scenario_fields)))

    def safe_thickness(
        self, greatest: float, scenarios: Sequence[Scenario], impact_types: Sequence[ImpactType]
    ) -> Array:
        """The thickest ice that sets no speed limit, in m: whole centimetres, and at most `greatest`.

        Each trial has its own scenario and impact type. Found by bisection. Axes: (case, trial).
        """
        is_direct = np.array([impact_type == "direct" for impact_type in impact_types])
        safe_cm = np.zeros((self._case_count, len(scenarios)))
        unsafe_cm = safe_cm + round(down(greatest) * 100) + 1
        while (unsafe_cm - safe_cm > 1).any():
            middle_cm = np.ceil((safe_cm + unsafe_cm) / 2)
            speeds = self.speeds(middle_cm / 100, scenarios)
            knots = np.where(is_direct, speeds["direct"], speeds["reflected"])
            # A trial that has finished has its middle on the unsafe bound, and must not move.
            is_safe = (knots >= self.cap) & (middle_cm < unsafe_cm)
            safe_cm = np.where(is_safe, middle_cm, safe_cm)
            unsafe_cm = np.where(is_safe, unsafe_cm, middle_cm)
        return safe_cm / 100


def envelope(limits: Sequence[Limits], impact_type: ImpactType) -> Array:
    """The ship's speed in knots: the least over all sections and curves. Axes: (case, trial)."""
    all_curves = np.concatenate([section_limits.knots[impact_type] for section_limits in limits])
    least_knots: Array = all_curves.min(axis=0)
    return least_knots


def governing(limits: Sequence[Limits], impact_type: ImpactType, case: int, trial: int) -> Governing:
    """The point that sets the ship's speed. If none does, the point with the least speed before the cap."""
    points = (
        Governing(
            section_limits.section,
            curve,
            patch=float(section_limits.patch[curve_index, case, trial]),
            normal=float(section_limits.normal[curve_index, case, trial]),
            knots=float(section_limits.knots[impact_type][curve_index, case, trial]),
        )
        for section_limits in limits
        for curve_index, curve in enumerate(section_limits.section.structure.curves)
    )
    return min(points, key=lambda point: (point.knots, point.normal / point.section.normal.along.value))


class _SectionSearch:
    """Searches the curves of one section."""

    def __init__(self, section: Section, inputs: Inputs, cases: Sequence[IceCase]) -> None:
        self._section = section
        # These three values only build the formulas. The sweeps put arrays in their place.
        thickness, pressure, patch = THICKNESS.found(1), PRESSURE.found(1000), PATCH.found(0.5)
        varied = [inputs.assumed[key] for key in _VARIED_KEYS]
        contacts = [Contact(section, ice_properties(case, thickness, inputs.assumed)) for case in cases]
        self._contact_sweeps = [
            Sweep(
                [thickness, *varied],
                [
                    contact.reduction,
                    contact.ice.crushing,
                    contact.ice.flexural,
                    *contact.breaking_steps[:2],
                    contact.rebound,
                ],
            )
            for contact in contacts
        ]
        # The ice enters an impact through C and a_p alone, so one sweep is enough for all the ice cases.
        first = contacts[0]
        impact = Impact(first, inputs.radius, pressure, patch)
        self._impact_sweep = Sweep(
            [pressure, patch, first.reduction, first.ice.crushing], [impact.normal_speed, impact.force]
        )

    def limits(self, trials: _Trials, *, weak_only: bool) -> Limits:
        section = self._section
        curves = section.structure.weak_curves if weak_only else section.structure.curves
        conditions = self._conditions(trials)
        by_curve = [self._search_curve(curve, conditions) for curve in curves]
        patch = np.stack([patch for patch, _ in by_curve])
        normal = np.stack([normal for _, normal in by_curve])
        along, cap = section.normal.along.value, section.hull.speed.value
        knots: dict[ImpactType, Array] = {
            "direct": _DIRECT_KNOTS(normal, along, cap),
            "reflected": _REFLECTED_KNOTS(normal, along, conditions.rebound, cap),
        }
        return Limits(section, patch, normal, knots)

    def _conditions(self, trials: _Trials) -> _Conditions:
        reduction, crushing, flexural, bending, buckling, rebound = np.empty((6, *trials.thickness.shape))
        for case, sweep in enumerate(self._contact_sweeps):
            reduction[case], crushing[case], flexural[case], bending[case], buckling[case], rebound[case] = (
                sweep(
                    trials.thickness[case],
                    trials.unit_factor[case],
                    trials.exponent[case],
                    trials.modulus[case],
                )
            )
        bending *= np.maximum(1, trials.least_flexural / flexural)  # This force is proportional to σ_f.
        return _Conditions(
            reduction=reduction / trials.mass_scale,  # The reduced mass is Δ/C.
            crushing=crushing,
            breaking=np.minimum(bending, buckling) * trials.breaking_scale,
            rebound=rebound,
            strength_scale=trials.strength_scale,
        )

    def _search_curve(self, curve: Curve, conditions: _Conditions) -> tuple[Array, Array]:
        """The patch height with the least normal speed, and that speed. Axes: (case, trial)."""
        # Each smooth piece between two knots may have its own minimum, so each is searched separately.
        pieces = [self._search_piece(curve, ends, conditions) for ends in pairwise(curve.knots)]
        patch, rank = pieces[0]
        for piece_patch, piece_rank in pieces[1:]:
            patch = np.where(piece_rank < rank, piece_patch, patch)
            rank = np.minimum(piece_rank, rank)
        in_reach = rank < _GREATEST_SPEED_RANK
        return patch, np.where(in_reach, rank, np.inf)

    def _search_piece(
        self, curve: Curve, ends: tuple[float, float], conditions: _Conditions
    ) -> tuple[Array, Array]:
        """The patch height with the least rank between two `ends`, and that rank. Axes: (case, trial).

        The grids are even in the logarithm of the patch height. Their axes are (case, trial, point).
        """
        log_low, log_high = np.log(ends)
        for size in _GRID_SIZES:
            log_step = (log_high - log_low) / (size - 1)
            patch = np.exp(log_low + log_step * np.arange(size))
            rank = self._rank(curve, patch, conditions)
            log_best = log_low + log_step * rank.argmin(axis=_POINT_AXIS, keepdims=True)
            log_low = np.maximum(log_best - log_step, log_low)
            log_high = np.minimum(log_best + log_step, log_high)
        return np.exp(log_best.squeeze(_POINT_AXIS)), rank.min(axis=_POINT_AXIS)

    def _rank(self, curve: Curve, patch: Array, conditions: _Conditions) -> Array:
        """The normal speed where the ice reaches the point before it breaks. Axes: (case, trial, point)."""
        at_points = _Conditions(*(values[:, :, np.newaxis] for values in conditions))
        (pressure,) = curve.pressures(patch)
        normal, force = self._impact_sweep(
            pressure * at_points.strength_scale, patch, at_points.reduction, at_points.crushing
        )
        return np.where(force <= at_points.breaking, normal, _OUT_OF_REACH * force)
