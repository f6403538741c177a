"""One loading condition behind an icebreaker: the manoeuvres in all the ice, and one example in full."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from reportgen.calc.expressions import Expression, ceil, greatest, lift, total
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.calc.units import KN, KNOT, M, T
from reportgen.kinds.common.towing import FROUDE
from reportgen.kinds.ice.forms import CONVOY, MODEL_TESTS
from reportgen.kinds.ice.inputs import Inputs
from reportgen.kinds.ice.method.attainable import in_broken_ice
from reportgen.kinds.ice.method.hull import RigidHull
from reportgen.kinds.ice.method.motion import Forces, Manoeuvres, Motion, Stage
from reportgen.kinds.ice.method.resistance import (
    SPEED,
    IceResistance,
    WaterEstimate,
    froude_number,
    kashtelyan_resistance,
    metres_per_second,
    zuev_resistance,
)
from reportgen.kinds.ice.method.rounding import up
from reportgen.kinds.ice.method.sweep import Array, vectorised
from reportgen.text import Text

_MASS = declare("m", T, 0, "масса судна с присоединённой водой", "ship's mass with the added water")
_FROUDE = vectorised(lambda knots, length: froude_number(metres_per_second(knots), length), 2)
KNOTS = declare("V", KNOT, 0, "скорость хода", "ship's speed")
SAFE_DISTANCE = declare("S_б|S_safe", M, 0, "безопасная дистанция", "safe distance")
CRASH_STOP = declare("S_т|S_cr", M, 0, "путь экстренного торможения", "length of the crash stop")
_ZUEV_STOP = declare("S_Z", M, 0, "тот же путь по формуле Зуева", "the same length by Zuev's formula")
_LEAST_DISTANCE = declare("S_min", M, 0, "наименьшая дистанция", "least distance")
_STOP = declare("S_ост|S_stop", M, 0, "путь до остановки", "distance to stop")
_ACCELERATION = declare("S_разг|S_acc", M, 0, "путь разгона", "distance to gather way")
_STAGE = Text("путь на участке {number}", "length of stage {number}")
_START = declare(
    "Fr_н|Fr_a", FROUDE.unit, 4, "число Фруда в начале участка", "Froude number at the start of the stage"
)
_END = declare(
    "Fr_к|Fr_b", FROUDE.unit, 4, "число Фруда в конце участка", "Froude number at the end of the stage"
)
_CONSTANT = declare("A_0", KN, 1, "постоянная часть тормозящей силы", "constant part of the retarding force")
_LINEAR = declare("A_1", KN, 1, "множитель при числе Фруда", "multiplier of the Froude number")
_QUADRATIC = declare("A_2", KN, 1, "множитель при квадрате числа Фруда", "multiplier of its square")


class Convoy:
    """The distances in metres. Arrays have the axes (concentration, thickness, speed) unless noted.

    Broken ice has two estimates of resistance, Kashtelyan's and Zuev's. The attainable speed takes the
    greater, and a safe distance the lesser. A model test replaces both.
    """

    def __init__(self, inputs: Inputs, loading_id: str, hull: RigidHull) -> None:
        self.inputs, self.hull = inputs, hull
        self.mass = _MASS.of(hull.displacement * (1 + inputs.assumed["surge"]))
        self.water = hull.given.get("water_factor") or WaterEstimate(hull, inputs.assumed).factor()
        self.tested = {
            (row.text("concentration"), row.number("thickness")): IceResistance(
                row.quantity("static"), row.quantity("linear"), row.quantity("quadratic")
            )
            for row in inputs.book.grid(MODEL_TESTS)
            if row.text("loading") == loading_id
        }
        self.resistances = [
            [self.resistance(concentration, thickness)[1] for thickness in inputs.thicknesses]
            for concentration in inputs.concentrations
        ]
        """By concentration, then by thickness."""
        zuev = [
            [self.zuev(concentration, thickness) for thickness in inputs.thicknesses]
            for concentration in inputs.concentrations
        ]
        self._ice = _as_forces(self.resistances)
        self._both = Forces(*(np.stack(pair) for pair in zip(self._ice, _as_forces(zuev), strict=True)))
        """With a first axis for the two estimates: one calculation for both is much quicker than two."""
        self.attainable: Array = np.minimum(self._attainable(self.resistances), self._attainable(zuev))
        """In knots. Axes: (concentration, thickness)."""
        self.least_distance = _LEAST_DISTANCE.of(ceil(inputs.assumed["least_lengths"] * hull.length))
        self.manoeuvres = Manoeuvres(
            Motion(self.mass.value, hull.length.value),
            water=self.water.value,
            ahead=inputs.convoy["ahead"].value,
            astern=inputs.convoy["astern"].value,
            reversal=inputs.convoy["reversal"].value,
            ice_free=inputs.assumed["ice_free"].value,
        )
        self.froudes = _FROUDE(inputs.speeds, hull.length.value)

    def resistance(self, concentration: str, thickness: Quantity) -> tuple[list[Quantity], IceResistance]:
        """The steps of the calculation, and the terms. Terms from a model test have no steps."""
        if tested := self.tested.get((concentration, thickness.value)):
            return [], tested
        given = self.inputs.recalled | self.inputs.convoy | self.inputs.concentrations[concentration]
        return kashtelyan_resistance(self.hull, given, thickness)

    def zuev(self, concentration: str, thickness: Quantity) -> IceResistance:
        given = self.inputs.recalled | self.inputs.concentrations[concentration]
        return self.tested.get((concentration, thickness.value)) or zuev_resistance(
            self.hull, given, thickness
        )

    @cached_property
    def crash_stops(self) -> Array:
        """By Kashtelyan's resistance alone, and from every listed speed, attainable or not."""
        return self.manoeuvres.crash_stop(self._ice, self.froudes).distance

    @property
    def impassable_thickness(self) -> Quantity | None:
        """The thinnest listed ice in which she cannot start at some concentration."""
        stuck = (self.attainable == 0).any(axis=0)
        return self.inputs.thicknesses[int(stuck.argmax())] if stuck.any() else None

    def open_water_distances(self, knots: ArrayLike) -> Array:
        """The safe distances with no ice, which are enough in any ice. The axes are those of `knots`."""
        stops = self.manoeuvres.open_water_stop(_FROUDE(knots, self.hull.length.value))
        distances: Array = np.maximum(stops, self.least_distance.value)
        return distances

    @cached_property
    def safe_distances(self) -> Array:
        """NaN where she cannot reach the speed, as in `stops` and `accelerations`."""
        return self._where_attainable(self._safe_distances(self.froudes))

    @cached_property
    def fastest_safe_distances(self) -> Array:
        """From the attainable speed. Axes: (concentration, thickness)."""
        froudes = _FROUDE(self.attainable[:, :, np.newaxis], self.hull.length.value)
        return self._safe_distances(froudes)[:, :, 0]

    @cached_property
    def stops(self) -> Array:
        return self._where_attainable(self.manoeuvres.stop(self._both, self.froudes).max(axis=0))

    @cached_property
    def accelerations(self) -> Array:
        return self._where_attainable(self.accelerations_at_bollard_pull)

    @cached_property
    def accelerations_at_bollard_pull(self) -> Array:
        """NaN only where even the full bollard pull would not bring her to the speed."""
        return self.manoeuvres.acceleration(self._ice, self.froudes)

    def row_stops(self, knots: Array) -> Array:
        """Crash stops against Kashtelyan's resistance. Axes, also of `knots`: (thickness, any).

        Safety rule: a row of a table covers all the ice from the previous row's thickness up to its own,
        and thinner ice stops the ship later. So this is the longest crash stop at either end of that range,
        in any concentration.
        """
        froudes = _FROUDE(knots, self.hull.length.value)
        both_ends = Forces(*(np.stack([term, _in_previous_thickness(term)]) for term in self._ice))
        stops = self.manoeuvres.crash_stop(both_ends, froudes).distance
        longest: Array = stops.reshape(-1, *knots.shape).max(axis=0)  # Over ends and concentrations.
        return longest

    def _safe_distances(self, froudes: Array) -> Array:
        stops = self.manoeuvres.crash_stop(self._both, froudes).distance
        distances: Array = np.maximum(stops.max(axis=0), self.least_distance.value)
        return distances

    def _attainable(self, resistances: list[list[IceResistance]]) -> list[list[float]]:
        return [[in_broken_ice(self.hull, self.inputs, ice)[-1].value for ice in row] for row in resistances]

    def _where_attainable(self, distances: Array) -> Array:
        return np.where(np.array(self.inputs.speeds) <= self.attainable[:, :, np.newaxis], distances, np.nan)


def _as_forces(resistances: list[list[IceResistance]]) -> Forces:
    """The terms do not depend on speed, so their axes are (concentration, thickness, 1)."""
    values = np.array([[[term.value for term in ice] for ice in row] for row in resistances])
    return Forces(*np.split(values, 3, axis=-1))


def _in_previous_thickness(term: ArrayLike) -> Array:
    """Each thickness takes the resistance of the one before it. Before the first is open water, with none."""
    own = np.asarray(term, dtype=float)  # The last two axes are (thickness, 1).
    previous = np.zeros_like(own)
    previous[..., 1:, :] = own[..., :-1, :]
    return previous


class WorkedStage(NamedTuple):
    stage: Stage
    length: Quantity


class WorkedStop(Struct, frozen=True):
    """A crash stop from one speed."""

    knots: Quantity
    speed: Quantity
    froude: Quantity
    stages: dict[int, WorkedStage]
    """The stages that occur, by their number from 1 to 4."""
    distance: Quantity


class WorkedConvoy:
    """The manoeuvres in one ice condition, as quantities that a report can work in full."""

    def __init__(self, convoy: Convoy) -> None:
        inputs = convoy.inputs
        self._convoy = convoy
        chosen = inputs.book.card(CONVOY).text("worked_concentration")
        self.concentration = chosen or list(inputs.concentrations)[len(inputs.concentrations) // 2]
        self.thickness = (
            inputs.convoy.get("worked_thickness") or inputs.thicknesses[len(inputs.thicknesses) // 2]
        )
        self.resistance_steps, self.ice = convoy.resistance(self.concentration, self.thickness)
        ice = Forces(*(term.value for term in self.ice))

        self.zuev = convoy.zuev(self.concentration, self.thickness)
        estimates = [in_broken_ice(convoy.hull, inputs, terms) for terms in (self.ice, self.zuev)]
        self.attainable_steps = min(estimates, key=lambda steps: steps[-1].value)
        attainable = [knots for knots in inputs.speeds if knots <= self.attainable_steps[-1].value]
        self.under_way = bool(attainable)
        """If False, she reaches no listed speed in this ice, and the example enters it at the lowest."""
        speeds = attainable or inputs.speeds[:1]
        froudes = convoy.froudes[: len(speeds)]

        astern = inputs.convoy["astern"]
        self._stage_forces = [
            self._in_ice(self.ice.static),
            self._in_ice(self.ice.static + astern),
            self._in_water(lift(0)),
            self._in_water(astern),
        ]
        # Axes: (speed, end of a stage).
        stage_ends = np.transpose(convoy.manoeuvres.crash_stop(ice, froudes).froudes)
        self.crash_stops = [
            self._crash_stop(knots, ends) for knots, ends in zip(speeds, stage_ends.tolist(), strict=True)
        ]

        middle = min(len(inputs.speeds) // 2, len(speeds) - 1)
        self.shown = self.crash_stops[middle]
        self.stop = self._stage(self._stage_forces[0], _START.found(self.shown.froude.value), _END.given(0))
        self.stop_distance = _STOP.of(ceil(self.stop.path))

        zuev_stop = convoy.manoeuvres.crash_stop(Forces(*(term.value for term in self.zuev)), froudes[middle])
        by_zuev = _ZUEV_STOP.found(up(float(zuev_stop.distance)))
        self.safe_distance = SAFE_DISTANCE.of(greatest(self.shown.distance, by_zuev, convoy.least_distance))

        reachable = ~np.isnan(convoy.manoeuvres.acceleration(ice, froudes)) & self.under_way
        candidates = [self.crash_stops[speed] for speed in range(middle + 1) if reachable[speed]]
        self.reached = candidates[-1] if candidates else None
        """The shown speed, or else the highest below it that the thrust can reach."""

    def acceleration(self, target: WorkedStop) -> WorkedStage:
        forces = self._in_ice(self.ice.static - self._convoy.inputs.convoy["ahead"])
        stage = self._stage(forces, _START.given(0), _END.found(target.froude.value))
        return WorkedStage(stage, _ACCELERATION.of(ceil(stage.path)))

    def _in_ice(self, constant: Expression) -> tuple[Quantity, Quantity, Quantity]:
        quadratic = self.ice.quadratic + self._convoy.water
        return _CONSTANT.of(constant), _LINEAR.of(self.ice.linear), _QUADRATIC.of(quadratic)

    def _in_water(self, thrust: Expression) -> tuple[Quantity, Quantity, Quantity]:
        return _CONSTANT.of(thrust), _LINEAR.of(lift(0)), _QUADRATIC.of(self._convoy.water)

    def _stage(self, forces: tuple[Quantity, Quantity, Quantity], start: Quantity, end: Quantity) -> Stage:
        return Stage(self._convoy.mass, self._convoy.hull.length, forces, start, end)

    def _crash_stop(self, speed_knots: float, froudes: list[float]) -> WorkedStop:
        knots = KNOTS.given(speed_knots)
        speed = SPEED.of(metres_per_second(knots))
        start = froude = _START.of(froude_number(speed, self._convoy.hull.length))
        stages = {}
        for number, forces in enumerate(self._stage_forces, 1):
            before, after = froudes[number - 1], froudes[number]
            if before > after:
                stage = self._stage(forces, start, _END.found(after))
                length = Symbol(f"S_{number}", M, 1, _STAGE.fill(number=number)).of(stage.path)
                stages[number] = WorkedStage(stage, length)
                start = _START.of(stage.end)
        distance = CRASH_STOP.of(ceil(total(length for _, length in stages.values())))
        return WorkedStop(knots, speed, froude, stages, distance)
