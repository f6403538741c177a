"""Reads the material and each vehicle from the workbook, and checks their cells against each other.

The readers return the problems that they find. `method.study` adds those that only a calculation shows, and
raises them together, so that the user sees them all in one run.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from msgspec import Struct

from reportgen.calc.quantities import Quantity
from reportgen.errors import Problem, ReportgenError, problems_of
from reportgen.kinds.buoyancy.forms import (
    ALL_FACES,
    BLOCKS,
    DIVES,
    FACES,
    MATERIAL,
    SETTINGS,
    SHAPES,
    SURFACES,
    TESTS,
    faces_of,
)
from reportgen.kinds.buoyancy.symbols import AXES, SIZES
from reportgen.kinds.common.fields import must_exceed
from reportgen.text import Text, rounded
from reportgen.workbook.book import Book, Row
from reportgen.workbook.matching import did_you_mean, id_key, squeezed, wordings

_SHORTEST_TEST_H = 0.001
_ONE_PRESSURE = Text(
    "все замеры сделаны при одном давлении, а для зависимости от глубины нужно хотя бы два. Добавьте замеры",
    "all the readings are at one pressure, but the effect of depth needs at least two. Add readings",
)
_ONE_TIME = Text(
    "при давлении {pressure} МПа нужны замеры хотя бы для двух значений времени больше нуля. Добавьте замер "
    "или исправьте давление",
    "at {pressure} MPa, readings are needed for at least two times above zero. Add a reading, or correct "
    "the pressure",
)
_WET_AT_START = Text(
    "в начале опыта образец сухой, и водопоглощение равно нулю. Исправьте его или время",
    "a specimen is dry when the test starts, and its absorption is zero. Correct it, or the time",
)

_NO_BLOCKS = Text(
    "на листе «Блоки» у этого аппарата нет блоков, кроме тонких распределённых, которые в расчёт не входят. "
    "Добавьте блок",
    "the sheet “Blocks” has no block of this vehicle, other than thin distributed ones, which are left out. "
    "Add a block",
)
_NO_DIVES = Text(
    "на листе «Погружения» нет строк этого аппарата. Добавьте хотя бы одну",
    "the sheet “Dives” has no row of this vehicle. Add at least one",
)
_STRAY_POINTS = Text(
    "на листе «Блоки» у этого аппарата нет блока {block} с формой «поверхность по точкам». Исправьте номер "
    "или форму либо удалите его точки",
    "on the sheet “Blocks” this vehicle has no block {block} of the shape “grid surface”. Correct the number "
    "or the shape, or delete its points",
)
_UNSTABLE = Text(
    "центр тяжести ({gravity} м) должен лежать ниже центра величины ({buoyancy} м), иначе аппарат под водой "
    "неостойчив. Проверьте обе аппликаты: ось z направлена вверх",
    "the centre of gravity ({gravity} m) must lie below the centre of buoyancy ({buoyancy} m), or the "
    "vehicle is unstable under water. Check both heights: z runs upwards",
)

_FACE_KEYS = {
    squeezed(wording): key for key, name in (FACES | {"all": ALL_FACES}).items() for wording in wordings(name)
}
_CELL_NEEDED = Text(
    "ячейка пуста, а для формы «{shape}» она нужна. Заполните её",
    "the cell is empty, but the shape “{shape}” needs it. Fill it in",
)
_CELL_UNUSED = Text(
    "для формы «{shape}» эта ячейка не используется. Очистите её или выберите другую форму",
    "the shape “{shape}” does not use this cell. Clear it, or choose another shape",
)
_NO_FACE = Text(
    "у этого блока нет грани «{face}».{hint} Перечислите через точку с запятой нужные из этих: {faces}",
    "this block has no face “{face}”.{hint} List those that you need, separated by semicolons, from: {faces}",
)
_WALL_TOO_THICK = Text(
    "толщина стенки {wall} м должна быть меньше половины диаметра {diameter} м. Исправьте её или выберите "
    "сплошную форму",
    "a wall of {wall} m must be thinner than half the diameter of {diameter} m. Correct it, or choose a "
    "solid shape",
)

_TOO_FEW_POINTS = Text(
    "для этого блока на листе «Поверхности» нужно не меньше двух рядов по две точки. Добавьте их или "
    "выберите другую форму",
    "this block needs at least two rows of two points on the sheet “Surfaces”. Add them, or choose another "
    "shape",
)
_MISSING_POINT = Text(
    "в ряду {row} блока {block} нет точки {point}, которая есть в других рядах. Добавьте её",
    "row {row} of block {block} lacks point {point}, which other rows have. Add it",
)


class Reading(Struct, frozen=True):
    time: Quantity
    absorption: Quantity


class PressureTest(Struct, frozen=True):
    """The readings at one pressure, in order of time."""

    last_row: Row
    readings: Sequence[Reading]


class MaterialInputs(Struct, frozen=True):
    card: Row
    settings: Row
    tests: Sequence[PressureTest]
    """The tests that have no problem, in order of pressure."""
    problems: Sequence[Problem]


class BlockInputs(Struct, frozen=True):
    row: Row
    sizes: Mapping[str, Quantity]
    faces: Sequence[str]
    """The wetted faces."""
    points: Sequence[Sequence[Row]]
    """A grid surface's points, by row and by point in the row. Other shapes have none."""


class VehicleInputs(Struct, frozen=True):
    row: Row
    blocks: Sequence[BlockInputs]
    """The blocks that enter the calculation and have no problem."""
    left_out: Sequence[Row]
    """The thin distributed blocks."""
    dives: Sequence[Row]
    problems: Sequence[Problem]


def read_material(book: Book) -> MaterialInputs:
    """Read the sheets that all the vehicles share, and group the readings by pressure."""
    all_rows = book.grid(TESTS)
    by_pressure: dict[float, list[Row]] = defaultdict(list)
    for row in sorted(all_rows, key=lambda row: (row.number("pressure"), row.number("time"))):
        by_pressure[rounded(row.number("pressure"), 6)].append(row)
    tests, problems = [], []
    for rows in by_pressure.values():
        if problem := _test_problem(rows):
            problems.append(problem)
        else:
            readings = [Reading(row.quantity("time"), row.quantity("absorption")) for row in rows]
            tests.append(PressureTest(rows[-1], readings))
    if len(by_pressure) < 2:
        problems.append(all_rows[0].problem("pressure", _ONE_PRESSURE))
    return MaterialInputs(book.card(MATERIAL), book.card(SETTINGS), tests, problems)


def _test_problem(rows: Sequence[Row]) -> Problem | None:
    for row in rows:
        if not row.number("time") and row.number("absorption"):
            return row.problem("absorption", _WET_AT_START)
    if len({row.number("time") for row in rows if row.number("time") >= _SHORTEST_TEST_H}) < 2:
        return rows[-1].problem("pressure", _ONE_TIME.fill(pressure=rows[-1].number("pressure")))
    return None


def read_vehicle(book: Book, row: Row) -> VehicleInputs:
    """Read the blocks and the dives of the vehicle in `row`."""
    block_rows, points, dives = (
        book.rows_of_case(form, row.text("vehicle")) for form in (BLOCKS, SURFACES, DIVES)
    )
    problems = [*_vehicle_problems(row), *_stray_points(block_rows, points)]
    if not dives:
        problems.append(row.problem("vehicle", _NO_DIVES))
    blocks, left_out = [], []
    for block in block_rows:
        if block.text("shape") == "thin":
            left_out.append(block)
            continue
        try:
            blocks.append(_read_block(block, points))
        except ReportgenError as error:
            problems += problems_of(error)
    if len(left_out) == len(block_rows):
        problems.append(row.problem("vehicle", _NO_BLOCKS))
    return VehicleInputs(row, blocks, left_out, dives, problems)


def _vehicle_problems(row: Row) -> Iterator[Problem]:
    gravity, buoyancy = row.number("gravity_z"), row.number("buoyancy_z")
    if buoyancy - gravity < 1e-6:
        yield row.problem("gravity_z", _UNSTABLE.fill(gravity=gravity, buoyancy=buoyancy))
    yield from must_exceed(row, "fore_ballast", row, "aft_ballast")


def _stray_points(blocks: Sequence[Row], points: Sequence[Row]) -> Iterator[Problem]:
    known = {_block_key(block) for block in blocks if block.text("shape") == "grid"}
    for point in points:
        if _block_key(point) not in known:
            known.add(_block_key(point))
            yield point.problem("block", _STRAY_POINTS.fill(block=point.text("block")))


def _block_key(row: Row) -> str:
    return id_key(row.text("block"))


def _read_block(row: Row, vehicle_points: Sequence[Row]) -> BlockInputs:
    if problems := list(_cell_problems(row)) or list(_face_and_wall_problems(row)):
        raise ReportgenError(*problems)
    shape = row.text("shape")
    sizes = {key: row.quantity(key) for key in SHAPES[shape].cells if key in SIZES}
    typed = {_FACE_KEYS[squeezed(face)] for face in _typed_faces(row)} or {"all"}
    faces = [face for face in _possible_faces(row) if typed & {face, "all"}]
    return BlockInputs(row, sizes, faces, _read_grid(row, vehicle_points) if shape == "grid" else [])


def _possible_faces(row: Row) -> tuple[str, ...]:
    return faces_of(row.text("shape"), row.text("axis"))


def _typed_faces(row: Row) -> list[str]:
    return [face.strip() for typed in row.ids("faces") for face in typed.split(",") if face.strip()]


def _cell_problems(row: Row) -> Iterator[Problem]:
    form = SHAPES[row.text("shape")]
    needed = (*AXES, *form.cells)
    for key in (*AXES, *SIZES, "axis"):
        if row.has(key) != (key in needed):
            yield row.problem(key, (_CELL_UNUSED if row.has(key) else _CELL_NEEDED).fill(shape=form.name))


def _face_and_wall_problems(row: Row) -> Iterator[Problem]:
    names = [FACES[face] for face in _possible_faces(row)]
    for face in _typed_faces(row):
        if _FACE_KEYS.get(squeezed(face)) in (*_possible_faces(row), "all"):
            continue
        message = _NO_FACE.fill(face=face, hint=did_you_mean(face, names), faces=names)
        yield row.problem("faces", message if names else _CELL_UNUSED.fill(shape=row.choice("shape")))
    if row.has("diameter") and row.has("thickness") and 2 * row.number("thickness") >= row.number("diameter"):
        yield row.problem(
            "thickness", _WALL_TOO_THICK.fill(wall=row.number("thickness"), diameter=row.number("diameter"))
        )


def _read_grid(block: Row, vehicle_points: Sequence[Row]) -> list[list[Row]]:
    """Arrange a block's points in rows. Every row must have the same point numbers."""
    points = [point for point in vehicle_points if _block_key(point) == _block_key(block)]
    by_number = {(point.integer("row"), point.integer("point")): point for point in points}
    rows = sorted({row for row, _ in by_number})
    columns = sorted({column for _, column in by_number})
    if len(rows) < 2 or len(columns) < 2:
        raise ReportgenError(block.problem("shape", _TOO_FEW_POINTS))
    for row, column in product(rows, columns):
        if (row, column) not in by_number:
            first = next(point for point in points if point.integer("row") == row)
            message = _MISSING_POINT.fill(row=row, block=block.text("block"), point=column)
            raise ReportgenError(first.problem("row", message))
    return [[by_number[row, column] for column in columns] for row in rows]
