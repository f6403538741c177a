"""The water in the blocks, its effect on the submerged vehicle, and the ballast that corrects the trim."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.expressions import atan, least, total
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.kinds.buoyancy.method.diffusion import (
    DIFFUSION_LENGTH,
    FRONT,
    LAYER_MIDDLE,
    Material,
    half_space_absorption,
)
from reportgen.kinds.buoyancy.method.shapes import AREA, Shape
from reportgen.kinds.buoyancy.symbols import AXES, KG_M, position
from reportgen.text import Text

# The offset in diffusion lengths. The diffusion equation gives √π/4 on a curved face and 1/√π at an edge.
OFFSETS = {"diffusion": 0.5, "paper": LAYER_MIDDLE}

OFFSET_FACTOR = declare("k", units.NONE, 2, "коэффициент смещения", "offset factor")
FREE_OFFSET = declare("e_0", units.M, 5, "смещение поверхности массивного блока", "offset in a massive block")
OFFSET = declare("e", units.M, 5, "смещение поверхности внутрь блока", "inward offset of the surface")
PATH = declare(
    "l",
    units.M,
    3,
    "кратчайший путь воды до встречного фронта или закрытой грани",
    "water's shortest path to the opposite front or a sealed face",
)
WATER = declare("m_i", units.KG, 2, "масса воды в блоке", "mass of water in the block")
CAPACITY = declare("m_max", units.KG, 1, "масса воды в насыщенном блоке", "water in the saturated block")
_SHIFTS = {
    axis: declare(
        f"u_{axis}",
        units.M,
        4,
        f"смещение центра расчётной поверхности от центра блока по оси ${axis}$",
        f"offset surface's centroid from the block's centre, along ${axis}$",
    )
    for axis in AXES
}
WATER_CENTRE = position(
    Text("i", "i"), Text("центра тяжести воды в блоке", "the centre of the block's water"), 4
)

_WET_GRAVITY_CENTRE = position(Text("G", "G"), Text("центра тяжести", "the centre of gravity"), 5)
GM = declare("h", units.M, 4, "метацентрическая высота", "metacentric height")
HEEL = declare("θ", units.DEGREE, 2, "угол крена", "angle of heel")
TRIM = declare("ψ", units.DEGREE, 2, "угол дифферента", "angle of trim")
_ABSORBED = declare("m", units.KG, 2, "масса поглощённой воды", "mass of absorbed water")
_MASS = declare("M", units.KG, 2, "масса аппарата с поглощённой водой", "mass with the absorbed water")
_MOMENTS = {
    axis: Symbol(
        f"M_{axis}",
        KG_M,
        2,
        Text(f"статический момент воды, Σ$m_i$·${axis}_i$", f"static moment of the water, Σ$m_i$·${axis}_i$"),
    )
    for axis in AXES
}
CRITERIA = {
    "absorbed": Text("потеря плавучести", "loss of buoyancy"),
    "heel": Text("крен", "heel"),
    "trim": Text("дифферент", "trim"),
    "gm": GM.label,
}

_TRIM_MOMENT = declare("M_диф|M_trim", KG_M, 2, "дифферентующий момент", "trimming moment")
_TRANSFER = declare("m_п|m_t", units.KG, 2, "балласт, переносимый из носа в корму", "ballast moved aft")
_FORE_CHANGE = declare("Δm_н|Δm_f", units.KG, 2, "изменение носового балласта", "change of the fore ballast")
_AFT_CHANGE = declare("Δm_к|Δm_a", units.KG, 2, "изменение кормового балласта", "change of the aft ballast")
_TRIMMED_CENTRE = position(
    Text("G1", "G1"), Text("центра тяжести после удифферентовки", "the centre of gravity once trimmed"), 5
)


class Block(Struct, frozen=True, dict=True):
    id: str
    shape: Shape
    centre: Mapping[str, Quantity]
    saturation: Quantity
    mass_digits: int

    @cached_property
    def capacity(self) -> Quantity:
        return CAPACITY.but(digits=self.mass_digits).of(1000 * self.saturation * self.shape.volume)

    @cached_property
    def path(self) -> Quantity | None:
        return PATH.of(self.shape.path) if self.shape.path else None

    @cached_property
    def water_symbol(self) -> Symbol:
        return WATER.but(digits=self.mass_digits)

    def front_has_passed_middle(self, length_cm: float) -> bool:
        return FRONT * length_cm / 100 > self.shape.least_size / 2


class Water:
    """The water in one block: W times the area of the wetted surface, which is moved inward."""

    def __init__(self, block: Block, absorption: Quantity, free_offset: Quantity) -> None:
        self.block = block
        # Past a third of the path the area would shrink faster than W grows, and the block would dry out.
        self.offset = OFFSET.of(least(free_offset, block.path / 3)) if block.path else None
        offset = self.offset or free_offset
        self.area = AREA.of(block.shape.area(offset))
        self.mass = block.water_symbol.of(least(10 * absorption * self.area, block.capacity))
        self.shifts = {
            axis: _SHIFTS[axis].of(shift) for axis, shift in block.shape.shifts(offset, self.area).items()
        }
        # The water of a saturated block is at its centre, and moves there from half-saturation on.
        remaining = least(1, 2 * (1 - self.mass / block.capacity))
        self.centre = {
            axis: WATER_CENTRE[axis].of(
                coordinate + self.shifts[axis] * remaining if axis in self.shifts else coordinate
            )
            for axis, coordinate in block.centre.items()
        }

    @property
    def is_saturated(self) -> bool:
        return self.mass.value >= self.block.capacity.value


class Attitude:
    """Metacentric height, heel and trim under water. If h ≤ 0 the vehicle turns over and has no angles."""

    def __init__(
        self, gravity: Mapping[str, Quantity], buoyancy: Mapping[str, Quantity], index: str = ""
    ) -> None:
        gm, heel, trim = (symbol.indexed(index) if index else symbol for symbol in (GM, HEEL, TRIM))
        self.gm = gm.of(buoyancy["z"] - gravity["z"])
        upright = self.gm.value > 0
        self.heel = heel.of(atan((gravity["y"] - buoyancy["y"]) / self.gm)) if upright else None
        self.trim = trim.of(atan((gravity["x"] - buoyancy["x"]) / self.gm)) if upright else None


class Vehicle(Struct, frozen=True, dict=True):
    """The vehicle with dry blocks."""

    mass: Quantity
    volume: Quantity
    gravity: Mapping[str, Quantity]
    buoyancy: Mapping[str, Quantity]
    limits: Mapping[str, Quantity]
    blocks: Sequence[Block]
    material: Material
    offset_factor: Quantity
    mass_digits: int

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        """The symbols of masses and moments, with the decimals that suit the vehicle's size."""
        symbols = {"absorbed": _ABSORBED, "mass": _MASS, **_MOMENTS}
        return {key: symbol.but(digits=self.mass_digits) for key, symbol in symbols.items()}

    def soaked_to(self, length_cm: float) -> Condition:
        """Calculate the vehicle's condition at this diffusion length."""
        return Condition(self, DIFFUSION_LENGTH.found(length_cm))


class Condition:
    """The vehicle with the water absorbed at one diffusion length. The centre of buoyancy does not move."""

    def __init__(self, vehicle: Vehicle, length: Quantity) -> None:
        self.vehicle, self.length, symbols = vehicle, length, vehicle.symbols
        self.absorption = half_space_absorption(vehicle.material.saturation, length)
        self.free_offset = FREE_OFFSET.of(vehicle.offset_factor * length / 100)
        self.waters = [Water(block, self.absorption, self.free_offset) for block in vehicle.blocks]
        self.absorbed = symbols["absorbed"].of(total(water.mass for water in self.waters))
        self.mass = symbols["mass"].of(vehicle.mass + self.absorbed)
        self.block_moments = {
            axis: [symbols[axis].of(water.mass * water.centre[axis]) for water in self.waters]
            for axis in AXES
        }
        self.moments = {axis: symbols[axis].of(total(self.block_moments[axis])) for axis in AXES}
        self.gravity = {
            axis: _WET_GRAVITY_CENTRE[axis].of((vehicle.mass * initial + self.moments[axis]) / self.mass)
            for axis, initial in vehicle.gravity.items()
        }
        self.attitude = Attitude(self.gravity, vehicle.buoyancy)

    @property
    def limited_values(self) -> dict[str, Quantity | None]:
        """The four values that have limits, by criterion. The angles keep their signs."""
        attitude = self.attitude
        return {"absorbed": self.absorbed, "heel": attitude.heel, "trim": attitude.trim, "gm": attitude.gm}

    @cached_property
    def checks(self) -> dict[str, Check]:
        angles = {"heel": self.attitude.heel, "trim": self.attitude.trim}
        values = {
            "absorbed": self.absorbed,
            **{key: _magnitude(angle) for key, angle in angles.items() if angle},
            "gm": self.attitude.gm,
        }
        return {
            key: Check(key, CRITERIA[key], value, "≥" if key == "gm" else "≤", self.vehicle.limits[key])
            for key, value in values.items()
        }

    def breaks(self, criterion: str) -> bool:
        """Tell whether a limit is broken. A vehicle that has turned over breaks those of heel and trim."""
        return criterion not in self.checks or not self.checks[criterion].passed


def _magnitude(angle: Quantity) -> Quantity:
    return (angle.symbol.indexed(Text("абс", "abs")) if angle.value < 0 else angle.symbol).of(abs(angle))


class Stations(Struct, frozen=True):
    """The places on the centreline where ballast can be added or removed."""

    fore: Quantity
    aft: Quantity
    height: Quantity


class Correction:
    """Two ways to restore level trim with ballast.

    `transfer` is moved from fore to aft. Or `fore` and `aft` are added (removed, if negative), which restores
    the buoyancy too; `gravity` and `attitude` are those after this second way.
    """

    def __init__(self, condition: Condition, stations: Stations) -> None:
        vehicle, water, gravity = condition.vehicle, condition.absorbed, condition.gravity
        moment, transfer, fore, aft = (
            symbol.but(digits=water.digits) for symbol in (_TRIM_MOMENT, _TRANSFER, _FORE_CHANGE, _AFT_CHANGE)
        )
        centre, lever = vehicle.buoyancy["x"], stations.fore - stations.aft
        self.moment = moment.of(condition.mass * (gravity["x"] - centre))
        self.transfer = transfer.of(self.moment / lever)
        self.fore = fore.of((water * (stations.aft - centre) - self.moment) / lever)
        self.aft = aft.of(-water - self.fore)
        moments = {
            "x": condition.mass * gravity["x"] + self.fore * stations.fore + self.aft * stations.aft,
            "y": condition.mass * gravity["y"],
            "z": condition.mass * gravity["z"] - water * stations.height,
        }
        self.gravity = {
            axis: _TRIMMED_CENTRE[axis].of(axis_moment / vehicle.mass)
            for axis, axis_moment in moments.items()
        }
        self.attitude = Attitude(self.gravity, vehicle.buoyancy, "1")
