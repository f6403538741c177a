"""A vehicle's results: its condition at the end of the log, and the hours until each limit."""

from __future__ import annotations

import math

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.quantities import Quantity, declare
from reportgen.kinds.buoyancy.method.diffusion import DIFFUSION_LENGTH, LIMIT_HOURS, Log, WetLayer
from reportgen.kinds.buoyancy.method.study import Study
from reportgen.kinds.buoyancy.method.vehicle import CRITERIA, Condition, Correction, Vehicle
from reportgen.kinds.buoyancy.symbols import with_figures
from reportgen.kinds.common.towing import GRAVITY
from reportgen.text import Text

LIMIT_LENGTH = DIFFUSION_LENGTH.indexed(
    Text("пр", "lim"), Text("диффузионная длина при достижении предела", "diffusion length at the limit")
)
_STEP = 1.2
# Below this share of the thinnest block's size the water is proportional to δ, so no crossing is missed.
_LINEAR_SHARE = 0.01
_PRECISION = 1e-8

_LIFT = declare("ΔF", Text("Н", "N"), 1, "потеря плавучести в единицах силы", "loss of buoyancy as a force")
_RESERVE = declare("R_0", units.KG, 2, "начальная остаточная плавучесть", "initial net buoyancy")
_REMAINING = declare("R", units.KG, 2, "остаточная плавучесть к концу журнала", "final net buoyancy")
_FIRST_LIMIT = Text("время до первого предела", "time until the first limit")


class Crossing(Struct, frozen=True):
    """The moment when a limit is first reached."""

    criterion: str
    length: Quantity
    hours: Quantity


class Results:
    """Everything that is calculated for one vehicle."""

    def __init__(self, study: Study) -> None:
        vehicle, log = study.vehicle, study.log
        self.final = Condition(vehicle, log.length)
        self.wet_layer = WetLayer(vehicle.material, log)
        self.correction = Correction(self.final, study.stations)

        absorbed, digits = self.final.absorbed, vehicle.mass_digits
        net_buoyancy = 1000 * vehicle.material.density * vehicle.volume - vehicle.mass
        self.lost_lift = _LIFT.but(digits=digits - 1).of(absorbed * GRAVITY)
        self.initial_reserve = _RESERVE.but(digits=digits).of(net_buoyancy)
        self.final_reserve = _REMAINING.but(digits=digits).of(self.initial_reserve - absorbed)

        self.crossings = find_crossings(vehicle, log)
        self.first_crossing = self.crossings[0] if self.crossings else None
        self.checks = list(self.final.checks.values())
        if self.first_crossing:
            self.checks.append(Check("hours", _FIRST_LIMIT, self.first_crossing.hours, "≥", log.hours))


def find_crossings(vehicle: Vehicle, log: Log) -> list[Crossing]:
    """Find when each limit is first reached, earliest first. A limit that is never reached is left out.

    Heel and trim may rise and fall again, so the search goes up in steps from dry blocks to saturated ones.
    """
    dry = vehicle.soaked_to(0)
    found = [
        Crossing(key, LIMIT_LENGTH.given(0), LIMIT_HOURS.given(0)) for key in CRITERIA if dry.breaks(key)
    ]
    pending = [key for key in CRITERIA if not dry.breaks(key)]
    thinnest_cm = 100 * min(block.shape.least_size for block in vehicle.blocks)
    # One step falls exactly on the log's end, so a limit that is broken there is found within the log.
    step = min(0, math.floor(math.log(_LINEAR_SHARE * thinnest_cm / log.length.value, _STEP)))
    previous, saturated = 0.0, False
    while pending and not saturated:
        condition = vehicle.soaked_to(log.length.value * _STEP**step)
        for criterion in list(filter(condition.breaks, pending)):
            pending.remove(criterion)
            root = _bisected(vehicle, criterion, previous, condition.length.value)
            length = with_figures(LIMIT_LENGTH.found(root), 4)
            found.append(Crossing(criterion, length, log.hours_until(length)))
        previous, step = condition.length.value, step + 1
        saturated = all(water.is_saturated for water in condition.waters)
    return sorted(found, key=lambda crossing: crossing.length.value)


def _bisected(vehicle: Vehicle, criterion: str, within: float, beyond: float) -> float:
    while beyond - within > _PRECISION * beyond:
        middle = (within + beyond) / 2
        within, beyond = (within, middle) if vehicle.soaked_to(middle).breaks(criterion) else (middle, beyond)
    return beyond
