"""The tables of a condition's report and result sheet."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.expressions import PI, cos, sin
from reportgen.calc.lookup import LookupTable, Reading
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.calc.tables import Cell, Column, Line, Table, check_table, formula_table, value_table
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.common.loads import MASS, MOMENT_X, MOMENT_Z, Z
from reportgen.kinds.common.steps import round_step
from reportgen.kinds.stability import symbols
from reportgen.kinds.stability.booklet import TRIM_MOMENT, lever_symbol, row_at
from reportgen.kinds.stability.inputs import Ship
from reportgen.kinds.stability.method import strength as hull_girder
from reportgen.kinds.stability.method.condition import Solution
from reportgen.kinds.stability.method.criteria import GM, KG_LIMIT, Limit
from reportgen.kinds.stability.method.weather import G, Wind
from reportgen.kinds.stability.method.weights import Weight
from reportgen.text import Text, Words, capitalised, same

WEIGHT_LEVER = declare("l_g|GZ_g", units.M, 3, "плечо веса", "lever of the weight")
TRAPEZOIDS = declare("l_dт|l_dt", symbols.M_RAD, 4, "то же по правилу трапеций", "the same by trapezoids")
_STEP = 5
_NOT_CHECKED = Text("не проверено", "not checked")
_RESULT = Text("Расчёт", "Result")
_POSITION = Column(Text("$X$, м", "$X$, m"), 1)
_MOST_BONJEAN_COLUMNS = 7


class CurvePoint(NamedTuple):
    angle: Quantity
    kn: Quantity
    weight_lever: Quantity
    lever: Quantity
    trapezoids: Quantity
    dynamic: Quantity


def curve_points(solution: Solution) -> list[CurvePoint]:
    """The curve every 5° to the table's last angle, for the worse side."""
    curve, weights = solution.stability.curve, solution.weights
    angles = np.arange(0, curve.kn.last + 1e-9, _STEP)
    points: list[CurvePoint] = []
    for degrees, kn_value, area in zip(angles, curve.kn(angles), curve.area(angles), strict=True):
        angle, kn = symbols.ANGLE.given(degrees), symbols.KN.found(kn_value)
        formula = weights.kg_corrected * sin(angle)
        weight_lever = WEIGHT_LEVER.of(
            formula + abs(weights.tcg) * cos(angle) if weights.tcg.value else formula
        )
        lever, trapezoids = symbols.GZ.of(kn - weight_lever), TRAPEZOIDS.found(0)
        if points:
            trapezoids = TRAPEZOIDS.of(
                points[-1].trapezoids + (points[-1].lever + lever) / 2 * _STEP * PI / 180
            )
        points.append(
            CurvePoint(angle, kn, weight_lever, lever, trapezoids, symbols.DYNAMIC_LEVER.found(area))
        )
    return points


def curve_table(points: Sequence[CurvePoint]) -> Table:
    title = Text("Плечи статической и динамической остойчивости", "Levers of static and dynamic stability")
    columns = [Column.of(quantity.symbol) for quantity in points[0]]
    return Table(title, columns, [Line(point) for point in points])


def verdict_table(solution: Solution, unchecked: Iterable[Words]) -> Table:
    """Every check, and then each part that has no data. A value that lies beyond the table has `≥`."""
    checks, general, last = solution.checks, solution.stability.general, solution.floating.kn.last
    table = check_table(Text("Результаты проверок", "Verdicts"), checks)
    lines = []
    for check, line in zip(checks, table.lines, strict=True):
        name, value, *others = line.cells
        is_open_peak = check.key == "gz" and general.peak_angle.value == last
        if is_open_peak or (check.value.symbol.unit == units.DEGREE and check.value.value == last):
            value = at_least(check.value.but(symbol=check.value.symbol.but(unit=units.NONE)))
        lines.append(Line([name, value, *others]))
    lines += [Line([capitalised(part), None, None, None, _NOT_CHECKED]) for part in unchecked]
    name_column, value_column, *rest, verdict = table.columns
    columns = [name_column, replace(value_column, align="right"), *rest, replace(verdict, align="centre")]
    return Table(table.title, columns, lines)


def at_least(quantity: Quantity) -> Text:
    return same("≥\u00a0{value}").fill(value=quantity)


def ship_table(solution: Solution) -> Table:
    ship = solution.condition.ship
    given = [ship.length, ship.breadth, ship.depth, solution.floating.density]
    if ship.card.number("keel_area"):
        given.append(ship.card.quantity("keel_area"))
    if solution.floating.table_displacement is not solution.floating.displacement:
        given.append(ship.card.quantity("table_density"))
    return value_table(Text("Исходные данные", "Input data"), given)


def load_table(solution: Solution) -> Table:
    """The columns of Y and of the filling are left out when no item has one."""
    weights = solution.weights
    loads = [weights.light, *weights.items, *weights.ice]
    has_y, has_filling = (
        any(weight.y and weight.y.value for weight in loads),
        any(weight.filling for weight in loads),
    )

    def cells(weight: Weight) -> list[Cell]:
        load = weight.load
        return [
            load.name,
            *[weight.filling] * has_filling,
            *load.cells,
            *[weight.y] * has_y,
            weight.free_surface,
        ]

    named = [
        *[symbols.FILLING] * has_filling,
        MASS,
        Z,
        MOMENT_Z,
        symbols.X,
        MOMENT_X,
        *[symbols.Y] * has_y,
        symbols.FREE_SURFACE,
    ]
    total = Weight(weights.total, weights.tcg, weights.free_surface)
    return Table(
        Text("Нагрузка судна", "Loading of the ship"),
        [Column(Text("Статья нагрузки", "Item")), *map(Column.of, named)],
        [*(Line(cells(weight)) for weight in loads), Line(cells(total), "total")],
        names=named,
    )


def hydrostatic_extract(solution: Solution) -> Table:
    """At each trim that was read, the rows on both sides of the ship's displacement and what they give."""
    reading = solution.floating.draughts.table
    has_two_trims = len(reading.readings) > 1
    columns = [DISPLACEMENT, symbols.DRAUGHT.but(digits=3), symbols.LCB, symbols.KM]
    columns += [] if has_two_trims else [symbols.LCF, TRIM_MOMENT]
    keys = [DISPLACEMENT, symbols.DRAUGHT, *columns[2:]]
    lines = []
    for trim, own in reading.readings.items():
        below, above = ([own.table.columns[key][row] for key in keys] for row in (own.row, own.row + 1))
        between = row_at(own.table, own.argument.value, keys)
        lines += [Line([trim, *below]), Line([trim, *between], "total"), Line([trim, *above])]
    if has_two_trims:
        lines.append(Line([reading.trim.value, *reading.values(keys).tolist()], "total"))
    title = Text("Выписка из гидростатической таблицы", "Extract from the hydrostatic table")
    named = [symbols.TRIM, *columns]
    return Table(title, [*map(Column.of, named)], lines, names=[symbols.TRIM, *keys])


def _angle_columns(angles: Sequence[float]) -> list[Column]:
    return [Column(same("{angle}°").fill(angle=angle), 3) for angle in angles]


def cross_curve_extract(solution: Solution) -> Table:
    """A line for each angle, so that any number of angles fits the page."""
    floating = solution.floating
    columns, rows = [Column.of(symbols.ANGLE)], []
    for trim, reading in floating.cross_curves.readings.items():
        table, argument = reading.table, reading.table.argument
        for row in (reading.row, reading.row + 1):
            at = argument.found(table.arguments[row]).statement()
            columns.append(
                Column(same("{trim}, {at}").fill(trim=symbols.TRIM.given(trim).statement(), at=at), 3)
            )
            rows.append([table.columns[lever_symbol(angle)][row] for angle in floating.kn.angles])
    lines = [
        Line(cells) for cells in zip(floating.kn.angles, *rows, floating.kn.levers.tolist(), strict=True)
    ]
    title = Text("Выписка из пантокарен: плечи $l_к$, м", "Extract from the cross curves: $KN$, m")
    return Table(title, [replace(columns[0], digits=None), *columns[1:], Column(_RESULT, 3)], lines)


def _as_read(*quantities: Quantity) -> list[Quantity]:
    """Values from a table, without the formulas of their interpolation."""
    return [quantity.but(formula=None) for quantity in quantities]


def roll_table(solution: Solution) -> Table | None:
    """The steps to the roll. Each factor from the rules' tables follows what it is read by."""
    factors, roll, windage = solution.criteria.factors, solution.stability.roll, solution.floating.windage
    if roll is None:
        return None
    steps = [
        *(_as_read(windage[symbols.WATERLINE_LENGTH]) if windage else ()),
        *_as_read(factors.breadth_ratio, factors.x1),
        factors.block,
        *_as_read(factors.x2),
        *filter(None, [factors.keel_ratio]),
        *_as_read(factors.keel_factor),
        factors.inertia_factor,
        roll.period,
        *_as_read(roll.steepness),
        roll.height_factor,
    ]
    return formula_table(Text("Множители амплитуды качки", "Factors of the roll"), steps)


def wind_table(solution: Solution, wind: Wind, windage: Reading) -> Table:
    steps = _as_read(windage[symbols.WINDAGE_AREA], windage[symbols.WINDAGE_Z])
    if wind.least:
        steps += [wind.least.area, wind.least.z]
    if solution.condition.row.has("cargo_area"):
        steps += map(solution.condition.row.quantity, ("cargo_area", "cargo_z"))
    if wind.area is not windage[symbols.WINDAGE_AREA]:
        steps += [wind.area, wind.area_z]
    steps += [*_as_read(windage[symbols.UNDERWATER_Z]), wind.arm, *_as_read(wind.pressure), wind.heel_limit]
    table = formula_table(Text("Парусность и ветер", "Windage and wind"), steps)
    return replace(table, names=[*table.names, G])


def wave_table(waves: hull_girder.Waves) -> Table:
    steps = [waves.length, *_as_read(waves.block), waves.factor, waves.hogging, waves.sagging, waves.shear]
    return formula_table(Text("Волновые нагрузки", "Wave loads"), steps)


def limit_table(limits: Sequence[Limit]) -> Table | None:
    columns = [*map(Column.of, (DISPLACEMENT, symbols.DRAUGHT, KG_LIMIT, GM.indexed(Text("доп", "lim"))))]
    columns.append(Column(Text("Определяющий критерий", "Governing criterion")))
    lines = []
    for floating, kg, criterion in limits:
        heights = [kg.value, floating.km.value - kg.value] if kg else [None, None]
        lines.append(
            Line(
                [floating.displacement.value, floating.draughts.mean.value, *heights, capitalised(criterion)]
            )
        )
    return (
        Table(Text("Предельное возвышение центра тяжести", "Limiting KG"), columns, lines) if lines else None
    )


def frame_table(strength: hull_girder.Strength) -> Table:
    """The control frames and the worst sections. With no permissible values, some even steps."""
    title = Text(
        "Перерезывающие силы и изгибающие моменты на тихой воде",
        "Still-water shear forces and bending moments",
    )
    if not strength.frames:
        x = np.linspace(strength.x[0], strength.x[-1], 11)
        rows = np.column_stack(
            [x, np.interp(x, strength.x, strength.shear), np.interp(x, strength.x, strength.moment)]
        )
        return Table(
            title,
            [_POSITION, Column.of(hull_girder.SHEAR), Column.of(hull_girder.MOMENT)],
            [Line(row) for row in rows.tolist()],
        )
    has_names = any(frame.name for frame in strength.frames)
    columns = [Column(Text("Шп.", "Frame"))] * has_names + [_POSITION]
    columns += [Column.of(quantity.symbol) for quantity in strength.frames[0][2:]]
    lines = [Line(frame[not has_names :]) for frame in strength.frames]
    worst = Line(
        [Text("Сечения с наибольшей долей силы и момента", "The sections with the greatest shares")], "group"
    )
    return Table(title, columns, [*lines, worst, *(Line(frame[not has_names :]) for frame in strength.worst)])


@lru_cache(maxsize=4)
def calculated_tables(ship: Ship) -> Mapping[str, Table] | None:
    """The even-keel tables that the offsets gave, from the light ship to the load line."""
    hull, booklet = ship.hull, ship.booklet
    if hull is None:
        return None
    upright, tables = hull.hydrostatics.at_trim(0), {}
    used = ship.working_rows(upright)
    draughts = upright.columns[symbols.DRAUGHT][used]

    def lines(table: LookupTable, columns: Sequence[Symbol]) -> list[list[float]]:
        return [
            [draught, *row]
            for draught, *row in zip(
                draughts, *(table.columns[column][used] for column in columns), strict=True
            )
        ]

    columns = [DISPLACEMENT, symbols.LCB, symbols.LCF, symbols.KB, symbols.KM, TRIM_MOMENT]
    rows = lines(upright, columns)
    for symbol, angles in (
        (symbols.DECK_ANGLE, booklet.deck_edge),
        (symbols.FLOODING_ANGLE, booklet.flooding),
    ):
        if angles and angles.trims is hull.hydrostatics.trims:
            columns.append(symbol)
            rows = [row + row_at(angles.at_trim(0), row[0], [symbol]) for row in rows]
    title = Text("Гидростатические элементы на ровный киль", "Hydrostatic particulars on an even keel")
    tables["hydrostatics"] = Table(title, [*map(Column.of, (symbols.DRAUGHT, *columns))], [*map(Line, rows)])
    if booklet.cross_curves is hull.cross_curves:
        rows = lines(hull.cross_curves.at_trim(0), [lever_symbol(angle) for angle in hull.angles])
        title = Text("Пантокарены на ровный киль: плечи $l_к$, м", "Cross curves on an even keel: $KN$, m")
        tables["cross_curves"] = Table(
            title, [Column.of(symbols.DRAUGHT), *_angle_columns(hull.angles)], [*map(Line, rows)]
        )
    if booklet.bonjean is hull.bonjean:
        tables["bonjean"] = _bonjean_table(ship)
    return tables


def _bonjean_table(ship: Ship) -> Table:
    assert ship.hull is not None
    bonjean, depth = ship.hull.bonjean, ship.size.depth
    step = round_step(depth / (_MOST_BONJEAN_COLUMNS - 2))
    draughts = [*np.arange(step, depth - step / 4, step).round(6).tolist(), depth]
    columns = [Column(Text("{draught} м", "{draught} m").fill(draught=draught), 1) for draught in draughts]
    lines = [
        Line([float(x), *np.interp(draughts, bonjean.draughts, areas).tolist()])
        for x, areas in zip(bonjean.stations, bonjean.areas, strict=True)
    ]
    title = Text(
        "Масштаб Бонжана: площади шпангоутов, м², при осадке",
        "Bonjean curves: areas of sections, m², by draught",
    )
    return Table(title, [replace(_POSITION, digits=2), *columns], lines)
