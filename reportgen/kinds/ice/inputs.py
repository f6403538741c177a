"""The workbook as typed inputs, with the checks between its cells."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.lookup import LookupTable
from reportgen.calc.quantities import Quantity, declare
from reportgen.calc.units import NONE
from reportgen.errors import Problem, ReportgenError
from reportgen.kinds.ice.classes import REGISTER_LIMITS
from reportgen.kinds.ice.forms import (
    ASSUMED,
    BOW_SHARES,
    CONCENTRATIONS,
    CONVOY,
    CURVES,
    FACTORS,
    FLOES,
    ICE,
    ICE_CASES,
    MODEL_TESTS,
    RECALLED,
    SECTIONS,
    SHIP,
    STRUCTURES,
)
from reportgen.kinds.ice.symbols import DIAMETER, LOAD_FACTOR, PATCH, PATCH_SHARE, PRESSURE, TENTHS, THICKNESS
from reportgen.text import Text, Words, capitalised
from reportgen.workbook.book import Book, Row
from reportgen.workbook.forms import field_of

CASE_NAME = Text("Загрузка {id}", "Loading {id}")
_LONGEST_LIST = 12
_MOST_ICE_CASES = 8
_MOST_CONCENTRATIONS = 6
_MOST_CURVE_POINTS = 30
_MOST_SECTIONS = 20
_LEAST_ANGLE = 0.1
# As a share of the length, from midships. A stem may stand a little forward of the perpendicular.
_FURTHEST_FORWARD = 0.55
# k_s of the formulas 6.3-2 and 6.3-3.
_SEASON_FACTORS = {"autumn": 0.8, "winter": 1.2}
_SEASON = declare("k_s", NONE, 1, "коэффициент сезона", "season factor")

_TOO_MANY = Text(
    "таких строк {count}, а отчёт вмещает {most}. Удалите лишние или разделите расчёт на две книги",
    "there are {count} such rows, and a report holds {most}. Delete some, or split the study into two "
    "workbooks",
)
_NOT_ASCENDING = Text(
    "за числом {first} следует {second}, а список должен возрастать. Переставьте числа и уберите повторы",
    "{first} is followed by {second}, but the list must ascend. Reorder the numbers and remove repeats",
)
_LIST_LENGTH = Text(
    "чисел в списке {count}, а нужно от 1 до {most}. Исправьте список",
    "the list has {count} numbers, but takes 1 to {most}. Correct the list",
)
_TOO_FAST = Text(
    "скорость {speed} уз больше скорости на чистой воде, {cap} уз. Уберите её из списка",
    "{speed} kn is above the open-water speed of {cap} kn. Remove it from the list",
)
_FIELD_WITH_SIZE = Text(
    "ледяное поле считается безграничным, а задан поперечник {diameter} м. Очистите ячейку или выберите "
    "другую форму льда",
    "an ice field is boundless, but has a diameter of {diameter} m. Clear the cell or choose another form "
    "of ice",
)
_WRONG_SIZE = Text(
    "поперечник {diameter} м не подходит к форме «{form}»: для неё он от {least} до {greatest} м. Исправьте "
    "его или форму льда",
    "a diameter of {diameter} m does not suit “{form}”, which run from {least} to {greatest} m. Correct it "
    "or the form of ice",
)
_WORN_THROUGH = Text(
    "износ {wear} мм оставляет от обшивки толщиной {plating} мм меньше 1 мм. Впишите потерю толщины, а не "
    "остаток",
    "wear of {wear} mm leaves less than 1 mm of the {plating} mm plating. Give the thickness lost, not what "
    "remains",
)
_POINT_COUNT = Text(
    "точек у кривой «{name}» {count}, а нужно от 2 до {most}. Исправьте её строки",
    "the curve “{name}” has {count} {count:point|points}, but needs 2 to {most}. Correct its rows",
)
_UNLISTED = Text(
    "толщины {thickness} м нет среди расчётных: {listed}. Исправьте ячейку или добавьте толщину в список",
    "{thickness} m is not among the thicknesses to compute: {listed}. Correct the cell or add it to the list",
)
_BOW_TOO_LONG = Text(
    "цилиндрическая вставка ({parallel}) и носовое заострение ({bow}) вместе длиннее судна ({length}). "
    "Исправьте эти ячейки или очистите их",
    "the parallel body ({parallel}) and the bow ({bow}) together are longer than the ship ({length}). "
    "Correct these cells or clear them",
)
_FACTOR_TABLE = Text("Заданные коэффициенты", "Typed factors")
_NO_SECTIONS = Text(
    "для загрузки {id} нет ни одного сечения. Добавьте их на лист «{sheet}»",
    "loading {id} has no sections. Add them to the sheet “{sheet}”",
)
_DELETE = Text(
    "Удалите строку и проверьте прочность этого места другим способом",
    "Delete the row, and check the strength of that place by other means",
)
_VERTICAL = Text(
    "в сечении {station} борт вертикален или завален внутрь (β = {angle}°), а методика охватывает только "
    "борт с развалом. {cure}",
    "at station {station} the side is vertical or leans inwards (β = {angle}°), and the method covers only "
    "a flared side. {cure}",
)
_BULB = Text(
    "сечение {station} лежит на бульбе, а бульб методика не охватывает. {cure}",
    "station {station} lies on a bulb, which the method does not cover. {cure}",
)
_PARALLEL = Text(
    "в сечении {station} ватерлиния параллельна диаметральной плоскости, и на прямом курсе удара о лёд там "
    "нет. Исправьте угол или удалите строку",
    "at station {station} the waterline is parallel to the centreline, so on a straight course it strikes "
    "no ice. Correct the angle or delete the row",
)
_OFF_HULL = Text(
    "сечение {station} лежит вне корпуса: {value}, а может быть не больше {limit:.1f} м. Исправьте ячейку",
    "station {station} lies off the hull: {value}, but it can be {limit:.1f} m at most. Correct the cell",
)


class IceCase(Struct, frozen=True, eq=False):
    """A form of ice in one season: a row of table 6.3-2."""

    id: str
    form: Words
    season: Words
    season_factor: Quantity
    diameter: Quantity | None
    """None for a boundless field."""
    typed: Mapping[str, Quantity]
    """The optional cells that the user filled."""


class Scantlings(Struct, frozen=True, eq=False):
    """The sizes and the wear of one side structure, with the user's own factors and curves."""

    id: str
    name: Words
    given: dict[str, Quantity]
    typed_factors: Mapping[str, LookupTable]
    """By key of `FRAME_CURVES`."""
    typed_curves: Sequence[LookupTable]


class Inputs:
    """What all the loading conditions share."""

    def __init__(self, book: Book) -> None:
        problems = [*_list_problems(book), *_floe_problems(book), *_structure_problems(book)]
        problems += _excess_rows(book.grid(ICE_CASES), _MOST_ICE_CASES)
        problems += _excess_rows(book.grid(CONCENTRATIONS), _MOST_CONCENTRATIONS)
        if problems:
            raise ReportgenError(*problems)
        self.book = book
        self.ship = quantities_of(book.card(SHIP))
        self.assumed = quantities_of(book.card(ASSUMED))
        self.bow = _read_bow(book.card(ASSUMED), self.assumed, self.ship["length"])
        self.assumed |= self.bow
        self.polaris_class = book.card(SHIP).text("polaris_class")
        self.register_class = book.card(SHIP).text("register_class")
        self.register_limits = None
        if self.register_class:
            winter, autumn = REGISTER_LIMITS[self.register_class]
            any_winter = any(row.text("season") == "winter" for row in book.grid(ICE_CASES))
            self.register_limits = winter if any_winter else autumn
        self.recalled = quantities_of(book.card(RECALLED))
        self.convoy = quantities_of(book.card(CONVOY))
        self.radius = book.card(ICE).quantity("edge_radius")
        self.thicknesses = [THICKNESS.given(metres) for metres in book.card(ICE).numbers("thicknesses")]
        self.speeds = sorted({*book.card(CONVOY).numbers("speeds"), self.ship["speed"].value})
        self.ice_cases = [_read_ice_case(row) for row in book.grid(ICE_CASES)]
        self.concentrations = {
            row.text("concentration"): _read_concentration(row) for row in book.grid(CONCENTRATIONS)
        }
        self.scantlings = {
            row.text("structure"): _read_scantlings(book, row) for row in book.grid(STRUCTURES)
        }


def quantities_of(row: Row) -> dict[str, Quantity]:
    """The filled cells that have symbols, by key, in the form's order."""
    return {
        field.key: row.quantity(field.key) for field in row.form.fields if field.symbol and row.has(field.key)
    }


def loading_name(row: Row) -> Words:
    return capitalised(row.words("name")) or CASE_NAME.fill(id=row.text("loading"))


def section_rows(book: Book, loading: Row) -> list[Row]:
    return [row for row in book.grid(SECTIONS) if row.text("loading") == loading.text("loading")]


def _read_bow(card: Row, assumed: Mapping[str, Quantity], length: Quantity) -> dict[str, Quantity]:
    """The shape that the resistance of level ice needs. An empty length is a share of the ship's."""
    bow = {"stem_angle": assumed["stem_angle"]}
    for key, share in BOW_SHARES.items():
        symbol, assumption = field_of(ASSUMED, key).symbol, card.assumption(key)
        assert symbol and assumption
        metres = round(share * length.value, 1)
        bow[key] = assumed.get(key) or symbol.given(
            metres, replace(assumption, value=symbol.given(metres).as_text())
        )
    parallel, bow_length = bow["parallel_body"], bow["bow_length"]
    if parallel.value + bow_length.value > length.value:
        key = "parallel_body" if card.has("parallel_body") else "bow_length"
        message = _BOW_TOO_LONG.fill(parallel=parallel, bow=bow_length, length=length)
        raise ReportgenError(card.problem(key, message))
    return bow


def _read_concentration(row: Row) -> dict[str, Quantity]:
    """With no design concentration, a name such as `7-8` gives 7.5 tenths, and any other name gives 10."""
    named = [
        float(number.replace(",", "."))
        for number in re.findall(r"\d+(?:[.,]\d+)?", row.text("concentration").partition("/")[0])
    ]
    tenths = sum(named) / len(named) if named and all(1 <= number <= 10 for number in named) else 10
    return {"tenths": TENTHS.given(tenths)} | quantities_of(row)


def _read_ice_case(row: Row) -> IceCase:
    """A floe with no diameter takes the greatest one of its form of ice."""
    typed = quantities_of(row)
    size = FLOES.get(row.text("form"))
    diameter = (typed.get("diameter") or DIAMETER.given(size.greatest)) if size else None
    season_factor = _SEASON.given(_SEASON_FACTORS[row.text("season")])
    return IceCase(row.text("case"), row.choice("form"), row.choice("season"), season_factor, diameter, typed)


def _read_scantlings(book: Book, row: Row) -> Scantlings:
    key = row.text("structure")
    factors = _group_points(book.grid(FACTORS))[key]
    curves = _group_points(book.grid(CURVES))[key]
    return Scantlings(
        key,
        row.words("name"),
        quantities_of(row),
        {name: _factor_table(points) for name, points in factors.items()},
        [_curve_table(name, points) for name, points in curves.items()],
    )


def _group_points(rows: Sequence[Row]) -> dict[str, dict[str, list[Row]]]:
    """The rows of typed points, grouped by structure and then by curve."""
    groups: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        groups[row.text("structure")][row.text("curve")].append(row)
    return groups


def _factor_table(rows: Sequence[Row]) -> LookupTable:
    """A factor that is linear between the typed points, and constant beyond them."""
    shares, factors = zip(*sorted((row.number("share"), row.number("factor")) for row in rows), strict=True)
    columns = {PATCH_SHARE: (0, *shares, 1), LOAD_FACTOR: (factors[0], *factors, factors[-1])}
    return LookupTable(_FACTOR_TABLE, PATCH_SHARE, columns)


def _curve_table(name: str, rows: Sequence[Row]) -> LookupTable:
    patches, pressures = zip(
        *sorted((row.number("patch"), row.number("pressure")) for row in rows), strict=True
    )
    return LookupTable(name, PATCH, {PATCH: patches, PRESSURE: pressures})


def _list_problems(book: Book) -> Iterator[Problem]:
    ice, convoy = book.card(ICE), book.card(CONVOY)
    for card, key in ((ice, "thicknesses"), (convoy, "speeds")):
        values = card.numbers(key)
        if fall := next((pair for pair in pairwise(values) if pair[0] >= pair[1]), None):
            yield card.problem(key, _NOT_ASCENDING.fill(first=fall[0], second=fall[1]))
        if not 1 <= len(values) <= _LONGEST_LIST:
            yield card.problem(key, _LIST_LENGTH.fill(count=len(values), most=_LONGEST_LIST))
    cap, fastest = book.card(SHIP).number("speed"), max(convoy.numbers("speeds"), default=0)
    if fastest > cap:
        yield convoy.problem("speeds", _TOO_FAST.fill(speed=fastest, cap=cap))
    listed = ice.numbers("thicknesses")
    for row in book.grid(MODEL_TESTS):
        if row.number("thickness") not in listed:
            yield row.problem("thickness", _UNLISTED.fill(thickness=row.number("thickness"), listed=listed))


def _floe_problems(book: Book) -> Iterator[Problem]:
    for row in book.grid(ICE_CASES):
        if not row.has("diameter"):
            continue
        diameter, size = row.number("diameter"), FLOES.get(row.text("form"))
        if size is None:
            yield row.problem("diameter", _FIELD_WITH_SIZE.fill(diameter=diameter))
        elif not size.least <= diameter <= size.greatest:
            message = _WRONG_SIZE.fill(
                diameter=diameter, form=size.name, least=size.least, greatest=size.greatest
            )
            yield row.problem("diameter", message)


def _structure_problems(book: Book) -> Iterator[Problem]:
    for row in book.grid(STRUCTURES):
        plating, wear = row.number("plating"), row.number("plating_wear")
        if plating - wear < 1:
            yield row.problem("plating_wear", _WORN_THROUGH.fill(wear=wear, plating=plating))
    for curves in _group_points(book.grid(CURVES)).values():
        for name, points in curves.items():
            if not 2 <= len(points) <= _MOST_CURVE_POINTS:
                yield points[-1].problem(
                    "curve", _POINT_COUNT.fill(name=name, count=len(points), most=_MOST_CURVE_POINTS)
                )


def bow_problems(book: Book, loading: Row) -> Iterator[Problem]:
    """What is wrong with the sections of one loading condition."""
    rows = section_rows(book, loading)
    yield from _excess_rows(rows, _MOST_SECTIONS)
    for row in rows:
        yield from _section_problems(row, book.card(SHIP))
    if not rows:
        sheet = book.grid(SECTIONS)[0].places["loading"].sheet
        yield loading.problem("loading", _NO_SECTIONS.fill(id=loading.text("loading"), sheet=sheet))


def _section_problems(row: Row, ship: Row) -> Iterator[Problem]:
    station, flare = row.text("station"), row.number("frame_angle")
    if row.flag("bulb"):
        yield row.problem("bulb", _BULB.fill(station=station, cure=_DELETE))
    elif flare < _LEAST_ANGLE:
        yield row.problem("frame_angle", _VERTICAL.fill(station=station, angle=flare, cure=_DELETE))
    if row.number("waterline_angle") < _LEAST_ANGLE:
        yield row.problem("waterline_angle", _PARALLEL.fill(station=station))
    limits = {"x": _FURTHEST_FORWARD * ship.number("length"), "y": ship.number("breadth") / 2}
    for key, limit in limits.items():
        if row.number(key) > limit:
            yield row.problem(
                key, _OFF_HULL.fill(station=station, value=row.quantity(key).statement(), limit=limit)
            )


def _excess_rows(rows: Sequence[Row], most: int) -> Iterator[Problem]:
    """One problem, at the first row that is over the limit."""
    if len(rows) > most:
        row = rows[most]
        yield row.problem(row.form.fields[0].key, _TOO_MANY.fill(count=len(rows), most=most))
