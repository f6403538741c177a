"""Straight motion against a force A₀ + A₁·Fr + A₂·Fr², in closed form, and the manoeuvres made of it.

In the formulas, `a0`, `a1`, `a2` and all forces are in kN, `mass` is in t and `length` in m. `start` and
`end` are Froude numbers, and the force must keep its sign between them. The array code works element by
element, so its arguments may have any axes that broadcast together.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from reportgen.calc.expressions import PI, Expression, atan, ln, sqrt
from reportgen.calc.quantities import Quantity, declare
from reportgen.calc.units import KN, SECOND
from reportgen.kinds.common.towing import GRAVITY
from reportgen.kinds.ice.method.sweep import Array, vectorised
from reportgen.text import Text

_DISCRIMINANT = declare(
    "Q",
    Text("кН²", "kN²"),
    4,
    "дискриминант, взятый с обратным знаком",
    "the discriminant with its sign reversed",
    power=None,
)
_AUXILIARY = declare("w", KN, 1, "вспомогательная величина", "an auxiliary quantity")
_START_FORCE = declare(
    "R_н|R_a", KN, 1, "тормозящая сила в начале участка", "retarding force at the start of the stage"
)
_END_FORCE = declare(
    "R_к|R_b", KN, 1, "тормозящая сила в конце участка", "retarding force at the end of the stage"
)
INTEGRAL = declare(
    "J",
    Text("1/кН", "1/kN"),
    3,
    "интеграл от обратной силы по числу Фруда",
    "integral of the inverse force over the Froude number",
    power=None,
)
TIME = declare("t", SECOND, 1, "время", "time")
# Where Q·(start − end)²/w² is below this, the formula for Q = 0 is the more exact one.
_NEGLIGIBLE = 1e-12
_BISECTION_STEPS = 40


class Forces(NamedTuple):
    """A₀, A₁ and A₂."""

    constant: ArrayLike
    linear: ArrayLike
    quadratic: ArrayLike


_NO_ICE = Forces(0.0, 0.0, 0.0)


def retarding_force(a0: Quantity, a1: Quantity, a2: Quantity, froude: Quantity) -> Expression:
    """Resistance and thrust together, in kN; negative if she speeds up. Source: Register 7.1-1 to 7.1-8."""
    return a0 + a1 * froude + a2 * froude**2


def _discriminant(a0: Quantity, a1: Quantity, a2: Quantity) -> Expression:
    """Q in kN². Its sign selects the formula for J."""
    return 4 * a0 * a2 - a1**2


def _auxiliary(a0: Quantity, a1: Quantity, a2: Quantity, start: Quantity, end: Quantity) -> Expression:
    """w in kN. It lets one arctangent or logarithm cover both ends of the integral."""
    return 2 * a0 + a1 * (start + end) + 2 * a2 * start * end


def integral_for_positive_q(q: Quantity, w: Quantity, start: Quantity, end: Quantity) -> Expression:
    """J = ∫ dFr/force in 1/kN, for Q > 0. `atan` gives degrees. Source: Register 7.1-9, 7.1-10."""
    return PI / (90 * sqrt(q)) * atan(sqrt(q) * (start - end) / w)


def integral_for_zero_q(w: Quantity, start: Quantity, end: Quantity) -> Expression:
    """J in 1/kN, for Q = 0. Source: derived."""
    return 2 * (start - end) / w


def integral_for_negative_q(
    q: Quantity, w: Quantity, start: Quantity, end: Quantity, start_force: Quantity, end_force: Quantity
) -> Expression:
    """J in 1/kN, for Q < 0. Source: derived."""
    return 1 / sqrt(-q) * ln((w + sqrt(-q) * (start - end)) ** 2 / (4 * start_force * end_force))


def stage_path(
    mass: Quantity,
    length: Quantity,
    a1: Quantity,
    a2: Quantity,
    start_force: Quantity,
    end_force: Quantity,
    integral: Quantity,
) -> Expression:
    """The path in m, for A₀ ≠ 0 and A₂ > 0. Source: Register 7.1-9, 7.1-10."""
    return mass * GRAVITY * length / (2 * a2) * (ln(start_force / end_force) - a1 * integral)


def coasting_path(
    mass: Quantity, length: Quantity, a1: Quantity, a2: Quantity, start: Quantity, end: Quantity
) -> Expression:
    """The path in m, for A₀ = 0 and A₂ > 0. Source: derived.

    A stop then takes infinite time, so this formula avoids J.
    """
    return mass * GRAVITY * length / a2 * ln((a1 + a2 * start) / (a1 + a2 * end))


def stage_time(mass: Quantity, length: Quantity, integral: Quantity) -> Expression:
    """The time in s, for a finite J. Source: the equation of motion, Register 7.1-1 to 7.1-8."""
    return mass * sqrt(GRAVITY * length) * integral


def _sign_of_q(q: ArrayLike, w: ArrayLike, froude_change: ArrayLike) -> Array:
    negligible = np.abs(q) * np.square(froude_change) <= _NEGLIGIBLE * np.square(w)
    return np.where(negligible, 0.0, np.sign(q))


class Stage:
    """Motion from one Froude number to another under the same forces, as quantities that a report prints."""

    def __init__(
        self,
        mass: Quantity,
        length: Quantity,
        forces: tuple[Quantity, Quantity, Quantity],
        start: Quantity,
        end: Quantity,
    ) -> None:
        self.forces, self.start, self.end = forces, start, end
        constant, linear, quadratic = forces
        self.steps: list[Quantity] = []
        self.integral = self.time = None
        takes_finite_time = constant.value != 0 or end.value != 0
        if takes_finite_time:
            start_force = _START_FORCE.of(retarding_force(*forces, start))
            end_force = _END_FORCE.of(retarding_force(*forces, end))
            q = _DISCRIMINANT.of(_discriminant(*forces))
            w = _AUXILIARY.of(_auxiliary(*forces, start, end))
            sign = _sign_of_q(q.value, w.value, start.value - end.value)
            if sign > 0:
                formula = integral_for_positive_q(q, w, start, end)
            elif sign < 0:
                formula = integral_for_negative_q(q, w, start, end, start_force, end_force)
            else:
                formula = integral_for_zero_q(w, start, end)
            self.integral = integral = INTEGRAL.of(formula)
            self.time = TIME.of(stage_time(mass, length, integral))
            self.steps = [start_force, end_force, q, w, integral]
        if constant.value:
            self.path = stage_path(mass, length, linear, quadratic, start_force, end_force, integral)
        else:
            self.path = coasting_path(mass, length, linear, quadratic, start, end)


# The same formulas as functions of arrays.
_FORCE = vectorised(retarding_force, 4)
_Q = vectorised(_discriminant, 3)
_W = vectorised(_auxiliary, 5)
_POSITIVE_Q_INTEGRAL = vectorised(integral_for_positive_q, 4)
_ZERO_Q_INTEGRAL = vectorised(integral_for_zero_q, 3)
_NEGATIVE_Q_INTEGRAL = vectorised(integral_for_negative_q, 6)
_PATH = vectorised(stage_path, 7)
_COASTING_PATH = vectorised(coasting_path, 6)
_TIME = vectorised(stage_time, 3)


class Motion(NamedTuple):
    """The time and the path of a `Stage`, over arrays."""

    mass: float
    length: float

    def time(self, forces: Forces, start: ArrayLike, end: ArrayLike) -> Array:
        return _TIME(self.mass, self.length, _integral(forces, start, end))

    def path(self, forces: Forces, start: ArrayLike, end: ArrayLike) -> Array:
        constant, linear, quadratic = forces
        path = _COASTING_PATH(self.mass, self.length, linear, quadratic, start, end)
        if np.any(constant):
            start_force, end_force = _FORCE(*forces, start), _FORCE(*forces, end)
            integral = _integral(forces, start, end)
            general = _PATH(self.mass, self.length, linear, quadratic, start_force, end_force, integral)
            path = np.where(np.equal(constant, 0), path, general)
        return np.where(np.equal(start, end), 0.0, path)


def _integral(forces: Forces, start: ArrayLike, end: ArrayLike) -> Array:
    """J over arrays. Each element takes the formula for its sign of Q."""
    q, w = _Q(*forces), _W(*forces, start, end)
    sign = _sign_of_q(q, w, np.subtract(start, end))
    integral = _ZERO_Q_INTEGRAL(w, start, end)
    if (sign > 0).any():
        integral = np.where(sign > 0, _POSITIVE_Q_INTEGRAL(q, w, start, end), integral)
    if (sign < 0).any():
        negative = _NEGATIVE_Q_INTEGRAL(q, w, start, end, _FORCE(*forces, start), _FORCE(*forces, end))
        integral = np.where(sign < 0, negative, integral)
    return np.where(np.equal(start, end), 0.0, integral)


class CrashStop(Struct, frozen=True):
    """Four stages, any of which may be empty.

    1: in ice with no thrust. 2: in ice, going astern. 3 and 4: the same two in clear water.
    """

    froudes: list[Array]
    """At the start, and at the end of each stage."""
    distance: Array


class Manoeuvres(Struct, frozen=True, dict=True):
    """The three manoeuvres, as distances in m. The argument `ice` holds R₀, c₁ and c₂."""

    motion: Motion
    water: float
    """c_w in kN."""
    ahead: float
    astern: float
    """The bollard pulls in kN."""
    reversal: float
    """The seconds that pass before the engine pulls astern."""
    ice_free: float
    """The metres of clear water astern of the icebreaker."""

    def stop(self, ice: Forces, start: Array) -> Array:
        """With no thrust, and in ice all the way, because open water alone would never stop her."""
        return self.motion.path(self._forces(ice, 0), start, 0.0)

    def acceleration(self, ice: Forces, end: Array) -> Array:
        """From rest. NaN where the thrust cannot bring her to that speed."""
        forces = self._forces(ice, -self.ahead)
        reachable = _FORCE(*forces, end) < 0
        return np.where(reachable, self.motion.path(forces, 0.0, end), np.nan)

    def open_water_stop(self, start: Array) -> Array:
        """A crash stop with no ice. No crash stop in ice is longer."""
        return self._path_in_water(start, self._after_coasting(start, self.reversal))

    def crash_stop(self, ice: Forces, start: Array) -> CrashStop:
        """The least distance to an icebreaker that stops at once. The last `ice_free` metres hold no ice."""
        time, path = self.motion.time, self.motion.path
        ice_coasting, ice_astern = self._forces(ice, 0), self._forces(ice, self.astern)
        start = np.broadcast_arrays(start, *ice)[0]
        # The Froude number at which the engine would reverse if the ice had no end.
        at_reversal = _greatest_froude(
            start, lambda froude: time(ice_coasting, start, froude) >= self.reversal
        )

        def end_of_stage_3(at_ice_edge: Array) -> Array:
            time_in_ice = time(ice_coasting, start, at_ice_edge)
            time_to_reversal = np.where(at_ice_edge > at_reversal, self.reversal - time_in_ice, 0)
            return self._after_coasting(at_ice_edge, time_to_reversal)

        def path_in_water(at_ice_edge: Array) -> Array:
            return self._path_in_water(at_ice_edge, end_of_stage_3(at_ice_edge))

        # She may leave the ice only as fast as the clear water can still stop her.
        at_ice_edge = _greatest_froude(start, lambda froude: path_in_water(froude) < self.ice_free)
        end_of_stage_1 = np.maximum(at_reversal, at_ice_edge)
        path_in_ice = path(ice_coasting, start, end_of_stage_1) + path(
            ice_astern, end_of_stage_1, at_ice_edge
        )
        froudes = [start, end_of_stage_1, at_ice_edge, end_of_stage_3(at_ice_edge), np.zeros_like(start)]
        return CrashStop(froudes, path_in_ice + path_in_water(at_ice_edge))

    def _after_coasting(self, start: Array, seconds: Array | float) -> Array:
        """The Froude number after that time in clear water with no thrust."""
        return start / (1 + start * seconds / self._coasting_time)

    @cached_property
    def _coasting_time(self) -> Array:
        """Against A₂·Fr² alone, 1/Fr grows evenly with time. In this time it grows by 1."""
        return self.motion.time(self._forces(_NO_ICE, 0), 1.0, 0.5)

    def _path_in_water(self, start: Array, reversed_at: Array) -> Array:
        coasting, astern = self._forces(_NO_ICE, 0), self._forces(_NO_ICE, self.astern)
        return self.motion.path(coasting, start, reversed_at) + self.motion.path(astern, reversed_at, 0.0)

    def _forces(self, ice: Forces, thrust_astern: float) -> Forces:
        return Forces(np.add(ice.constant, thrust_astern), ice.linear, np.add(ice.quadratic, self.water))


def _greatest_froude(top: Array, holds: Callable[[Array], Array | np.typing.NDArray[np.bool_]]) -> Array:
    """The greatest Froude number up to `top` at which `holds` is true, or zero if there is none.

    Found by bisection, so `holds` must be true below that number and false above it.
    """
    low, high = np.where(holds(top), top, 0.0), top
    for _ in range(_BISECTION_STEPS):
        middle = (low + high) / 2
        below = holds(middle)
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return low
