"""The tables of the vehicle, its blocks, the material and the dive log."""

from __future__ import annotations

from msgspec.structs import asdict

from reportgen.calc.tables import Column, Line, Table, value_table, with_comma_unit
from reportgen.kinds.buoyancy.forms import ALL_FACES, FACES, faces_of
from reportgen.kinds.buoyancy.inputs import BlockInputs
from reportgen.kinds.buoyancy.method.diffusion import (
    DIFFUSIVITY,
    FITTED,
    LINE_DT,
    PRODUCT,
    SCATTER,
    SLOPE,
    Log,
    Material,
)
from reportgen.kinds.buoyancy.method.shapes import AREA
from reportgen.kinds.buoyancy.method.study import Study
from reportgen.kinds.buoyancy.method.vehicle import CAPACITY, OFFSET, PATH, WATER, WATER_CENTRE, Condition
from reportgen.kinds.buoyancy.symbols import (
    ABSORPTION,
    AXES,
    BLOCK_CENTRE,
    DEPTH,
    DIVE_COUNT,
    DIVE_TIME,
    KG_M,
    PRESSURE,
    SIZES,
    TIME,
)
from reportgen.text import Text, Words, capitalised, joined, same

_TOTAL = Text("Итого", "Total")
_BLOCK = Column(Text("Блок", "Block"), align="centre")
_WITH_AXIS = Text("{shape}, ось {axis}", "{shape}, axis {axis}")


def data_table(study: Study) -> Table:
    vehicle = study.vehicle
    given = [
        vehicle.mass,
        vehicle.volume,
        *vehicle.gravity.values(),
        *vehicle.buoyancy.values(),
        *vehicle.limits.values(),
        *asdict(study.stations).values(),
        vehicle.material.filler,
        vehicle.material.density,
    ]
    return value_table(Text("Аппарат и материал", "The vehicle and the material"), given)


def place_table(study: Study) -> Table:
    lines = [
        Line([block.id, entry.row.words("name") or None, _wetted_faces(entry), *block.centre.values()])
        for entry, block in zip(study.inputs.blocks, study.vehicle.blocks, strict=True)
    ]
    columns = [_BLOCK, Column(Text("Название", "Name")), Column(Text("Смачиваемые грани", "Wetted faces"))]
    title = Text("Блоки плавучести и центры их объёмов", "Buoyancy blocks and their centres of volume")
    return Table(title, [*columns, *map(Column.of, BLOCK_CENTRE.values())], lines)


def _wetted_faces(entry: BlockInputs) -> Words:
    possible = faces_of(entry.row.text("shape"), entry.row.text("axis"))
    if not possible:
        return Text("Заданная поверхность", "The given surface")
    return capitalised(
        ALL_FACES if len(entry.faces) == len(possible) else joined(map(FACES.get, entry.faces), ", ")
    )


def size_table(study: Study) -> Table:
    keys = [
        key for key in SIZES if key != "volume" and any(key in entry.sizes for entry in study.inputs.blocks)
    ]
    lines = [
        Line(
            [
                entry.row.text("block"),
                capitalised(_shape_name(entry)),
                *map(entry.sizes.get, keys),
                block.shape.volume,
            ]
        )
        for entry, block in zip(study.inputs.blocks, study.vehicle.blocks, strict=True)
    ]
    symbols = [SIZES[key] for key in (*keys, "volume")]
    return Table(
        Text("Форма и размеры блоков", "Shapes and sizes of the blocks"),
        [_BLOCK, Column(Text("Форма", "Shape")), *map(Column.of, symbols)],
        lines,
        joined(
            (same("{symbol} – {label}").fill(symbol=symbol, label=symbol.label) for symbol in symbols), "; "
        ),
    )


def _shape_name(entry: BlockInputs) -> Text:
    shape, axis = entry.row.choice("shape"), entry.row.text("axis")
    return _WITH_AXIS.fill(shape=shape, axis=same(f"${axis}$")) if axis else shape


def fit_table(material: Material) -> Table:
    first = material.fits[0]
    shown = (PRESSURE, first.product_sum.symbol, first.time_sum.symbol, SLOPE, DIFFUSIVITY)
    return Table(
        Text("Коэффициенты диффузии по замерам", "Diffusion coefficients fitted to the readings"),
        [Column.of(symbol) for symbol in (*shown, SCATTER)],
        [
            Line([fit.pressure, fit.product_sum, fit.time_sum, fit.slope, fit.diffusivity, fit.scatter])
            for fit in material.fits
        ],
    )


def reading_table(material: Material) -> Table:
    lines = []
    for fit in material.fits:
        rows = zip(fit.readings, fit.products, fit.fitted, strict=True)
        lines += [
            Line([fit.pressure.statement()], "group"),
            *(
                Line([str(number), reading.time, reading.absorption, product, fitted])
                for number, (reading, product, fitted) in enumerate(rows, 1)
            ),
            Line([_TOTAL, fit.time_sum, "", fit.product_sum, ""], "total"),
        ]
    product = Column(with_comma_unit(same("$W$·√$t$"), PRODUCT.unit))
    columns = [
        Column(Text("Замер", "Reading"), align="centre"),
        Column.of(TIME),
        Column.of(ABSORPTION),
        product,
    ]
    title = Text("Замеры водопоглощения и расчётные значения", "Readings of absorption, and fitted values")
    return Table(title, [*columns, Column.of(FITTED)], lines)


def log_table(log: Log) -> Table:
    shown = (DEPTH, DIVE_COUNT, DIVE_TIME, TIME, PRESSURE, DIFFUSIVITY)
    lines = [
        Line(
            [str(number), line.depth, line.count, line.each, line.hours, line.pressure, line.diffusivity, dt]
        )
        for number, (line, dt) in enumerate(zip(log.lines, log.line_dts, strict=True), 1)
    ]
    dt = Column(with_comma_unit(same("$D$·$t$"), LINE_DT.unit))
    return Table(
        Text("Журнал погружений", "Dive log"),
        [Column(Text("Строка", "Line"), align="centre"), *map(Column.of, shown), dt],
        [*lines, Line([_TOTAL, "", "", "", log.hours, "", "", log.dt_sum], "total")],
    )


def water_table(condition: Condition) -> Table:
    shown = (PATH, OFFSET, AREA, CAPACITY, WATER)
    lines = [
        Line([water.block.id, water.block.path, water.offset, water.area, water.block.capacity, water.mass])
        for water in condition.waters
    ]
    return Table(
        Text("Масса воды в блоках", "Mass of water in the blocks"),
        [_BLOCK, *map(Column.of, shown)],
        [*lines, Line([_TOTAL, "", "", "", "", condition.absorbed], "total")],
    )


def moment_table(condition: Condition) -> Table:
    lines = [
        Line([water.block.id, water.mass, *water.centre.values(), *moments])
        for water, *moments in zip(condition.waters, *condition.block_moments.values(), strict=True)
    ]
    products = (Column(with_comma_unit(same(f"$m_i$·${axis}_i$"), KG_M)) for axis in AXES)
    return Table(
        Text("Статические моменты поглощённой воды", "Static moments of the absorbed water"),
        [_BLOCK, *map(Column.of, (WATER, *WATER_CENTRE.values())), *products],
        [*lines, Line([_TOTAL, condition.absorbed, "", "", "", *condition.moments.values()], "total")],
    )
