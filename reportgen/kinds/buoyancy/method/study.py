"""Builds the material and the vehicle from the inputs, and refuses inputs that give an impossible model."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from msgspec import Struct

from reportgen.errors import Problem, ReportgenError, problems_of
from reportgen.kinds.buoyancy.inputs import BlockInputs, MaterialInputs, VehicleInputs
from reportgen.kinds.buoyancy.method.diffusion import (
    FASTEST,
    SATURATION,
    SLOWEST,
    Fit,
    Log,
    Material,
    log_line,
    pressure_at,
)
from reportgen.kinds.buoyancy.method.shapes import Box, Cylinder, Irregular, Plate, Shape, Sphere
from reportgen.kinds.buoyancy.method.vehicle import OFFSET_FACTOR, OFFSETS, Block, Stations, Vehicle
from reportgen.kinds.buoyancy.symbols import AXES, LIMITS
from reportgen.text import Text
from reportgen.workbook.book import Row

_NO_WATER = Text(
    "при давлении {pressure} МПа водопоглощение равно нулю или ничтожно, и коэффициент диффузии найти "
    "нельзя. Исправьте или удалите эти замеры",
    "at {pressure} MPa the absorption is zero or next to it, so no diffusion coefficient can be found. "
    "Correct or delete these readings",
)
_TOO_FAST = Text(
    "при давлении {pressure} МПа вода поглощается быстрее, чем возможно при диффузии. Проверьте единицы: "
    "нужны г/см² и часы",
    "at {pressure} MPa the water comes in faster than diffusion allows. Check the units: g/cm² and hours",
)
_TOO_DEEP = Text(
    "давление на этой глубине, {pressure}, так далеко от наибольшего в замерах, {tested}, что коэффициент "
    "диффузии оценить нельзя. Исправьте глубину или добавьте замеры",
    "the pressure at this depth, {pressure}, is so far above the highest tested, {tested}, that no diffusion "
    "coefficient can be estimated. Correct the depth, or add readings",
)
_OVERFULL = Text(
    "объём блоков, {blocks:.3f} м³, больше водоизмещения аппарата, {volume} м³. Проверьте его и размеры "
    "блоков: они задаются в метрах",
    "the blocks' volume, {blocks:.3f} m³, exceeds the vehicle's displaced volume, {volume} m³. Check it, and "
    "the blocks' sizes, which are in metres",
)
_NO_AREA = Text(
    "точки блока {block} лежат на одной линии и не образуют поверхности. Проверьте координаты",
    "the points of block {block} lie on one line and make no surface. Check the coordinates",
)
_FOLDED = Text(
    "поверхность блока {block} заворачивается назад: соседние ячейки сетки расходятся больше чем на 90°. "
    "Пронумеруйте ряды и точки по порядку или сгустите сетку",
    "the surface of block {block} folds back: neighbouring cells turn by more than 90°. Number the rows and "
    "the points in their order, or refine the grid",
)
_NO_SIDE = Text(
    "центр объёма блока лежит в плоскости его поверхности, и неясно, с какой стороны материал. Исправьте "
    "координаты центра",
    "the block's centre of volume lies in the plane of its surface, so the side of the material is unknown. "
    "Correct the centre's coordinates",
)


class Shared(Struct, frozen=True):
    """What all the vehicles of a workbook share."""

    card: Row
    settings: Row
    material: Material


class Study(Struct, frozen=True):
    """One vehicle with its dive log, ready to calculate."""

    inputs: VehicleInputs
    shared: Shared
    vehicle: Vehicle
    """Its blocks are in the same order as those of `inputs`."""
    log: Log
    stations: Stations


def fit_material(inputs: MaterialInputs) -> Shared:
    """Fit D at each tested pressure. Raise all the problems of the material's sheets together."""
    filler, density = inputs.card.quantity("filler"), inputs.card.quantity("density")
    saturation = SATURATION.of(filler * density)
    fits, problems = [], list(inputs.problems)
    for test in inputs.tests:
        fit = Fit(test.last_row.quantity("pressure"), test.readings, saturation)
        if not SLOWEST <= fit.diffusivity.value <= FASTEST:
            message = _NO_WATER if fit.diffusivity.value < SLOWEST else _TOO_FAST
            problems.append(
                test.last_row.problem("absorption", message.fill(pressure=test.last_row.number("pressure")))
            )
        fits.append(fit)
    if problems:
        raise ReportgenError(*problems)
    return Shared(inputs.card, inputs.settings, Material(filler, density, saturation, fits))


def build_study(shared: Shared, inputs: VehicleInputs) -> Study:
    """Build the vehicle and its dive log. Raise all the problems of the vehicle's rows together."""
    row, material = inputs.row, shared.material
    shapes, problems = [], [*inputs.problems, *_depth_problems(inputs.dives, material)]
    for block in inputs.blocks:
        try:
            shapes.append(_shape(block))
        except ReportgenError as error:
            problems += problems_of(error)
    volume = math.fsum(shape.volume.value for shape in shapes)
    if volume > row.number("volume") * (1 + 1e-9):
        problems.append(row.problem("volume", _OVERFULL.fill(blocks=volume, volume=row.number("volume"))))
    if problems:
        raise ReportgenError(*problems)
    lines = [
        log_line(dive.quantity("depth"), dive.quantity("count"), dive.quantity("hours"), material)
        for dive in inputs.dives
    ]
    stations = Stations(*map(row.quantity, ("fore_ballast", "aft_ballast", "ballast_height")))
    return Study(inputs, shared, _vehicle(shared, inputs, shapes), Log(lines), stations)


def _depth_problems(dives: Sequence[Row], material: Material) -> Iterator[Problem]:
    for dive in dives:
        pressure = pressure_at(dive.quantity("depth"), material)
        if material.is_too_far_above_tests(pressure.value):
            yield dive.problem("depth", _TOO_DEEP.fill(pressure=pressure, tested=material.fits[-1].pressure))


def _vehicle(shared: Shared, inputs: VehicleInputs, shapes: Sequence[Shape]) -> Vehicle:
    row = inputs.row
    # The last printed digit of a mass is a few millionths of the vehicle's mass.
    digits = max(1, min(4, 5 - math.floor(math.log10(row.number("mass")))))
    blocks = []
    for block, shape in zip(inputs.blocks, shapes, strict=True):
        centre = {axis: block.row.quantity(axis) for axis in AXES}
        blocks.append(Block(block.row.text("block"), shape, centre, shared.material.saturation, digits))
    return Vehicle(
        mass=row.quantity("mass"),
        volume=row.quantity("volume"),
        gravity={axis: row.quantity(f"gravity_{axis}") for axis in AXES},
        buoyancy={axis: row.quantity(f"buoyancy_{axis}") for axis in AXES},
        limits={key: row.quantity(key) for key in LIMITS},
        blocks=blocks,
        material=shared.material,
        offset_factor=OFFSET_FACTOR.given(OFFSETS[shared.settings.text("offset")]),
        mass_digits=digits,
    )


def _shape(block: BlockInputs) -> Shape:
    sizes, faces = block.sizes, block.faces
    wall, axis = sizes.get("thickness"), block.row.text("axis")
    match block.row.text("shape"):
        case "box":
            return Box([sizes["length"], sizes["breadth"], sizes["height"]], faces)
        case "sphere" | "spherical_shell":
            return Sphere(sizes["diameter"], wall, faces)
        case "cylinder" | "cylindrical_shell":
            return Cylinder(sizes["diameter"], wall, sizes["length"], axis, faces)
        case "plate":
            return Plate(sizes["area"], sizes["thickness"], axis, faces)
        case "irregular":
            return Irregular(sizes["area"], sizes["volume"], sizes["thickness"])
    return _grid_surface(block)


def _grid_surface(block: BlockInputs) -> Shape:
    # Imported here, since no other shape needs numpy.
    from reportgen.kinds.buoyancy.method.surface import GridSurface, Mesh

    grid = [[_position(point) for point in row] for row in block.points]
    mesh = Mesh(grid, _position(block.row))
    if mesh.is_empty or mesh.is_folded:
        message = _NO_AREA if mesh.is_empty else _FOLDED
        raise ReportgenError(block.points[0][0].problem("x", message.fill(block=block.row.text("block"))))
    if not mesh.has_side:
        raise ReportgenError(block.row.problem("x", _NO_SIDE))
    return GridSurface(mesh, block.sizes["volume"], block.sizes["thickness"])


def _position(row: Row) -> list[float]:
    return [row.number(axis) for axis in AXES]
