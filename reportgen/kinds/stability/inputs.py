"""The ship and one loading condition as typed inputs, with the checks between cells."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from reportgen.calc.lookup import LookupTable
from reportgen.calc.quantities import Quantity
from reportgen.errors import Place, Problem, ReportgenError, problems_of, refusal
from reportgen.kinds.common.fields import must_exceed
from reportgen.kinds.stability import forms, symbols
from reportgen.kinds.stability.booklet import Array, Booklet
from reportgen.kinds.stability.leftovers import Leftovers, sheet_of
from reportgen.kinds.stability.offsets import HullTables
from reportgen.kinds.stability.ship_tables import (
    Dimensions,
    lookup_table,
    number_or,
    read_booklet,
    read_windage,
)
from reportgen.text import Text
from reportgen.workbook.book import Book, Row
from reportgen.workbook.forms import field_of

_OVERFILL = 1.005
_LIGHT_MASS_TOLERANCE = 0.01

_SAMPLE_ITEMS = Text(
    "статьи этого состояния остались от судна из примера, а размерения на листе «Судно» другие. Замените их "
    "своими",
    "this condition's items are still the sample ship's, but the sheet “Ship” has other dimensions. Replace "
    "them with your own",
)
_SAMPLE_SPACE = Text(
    "это помещение судна из примера. Опишите свои на листе «Танки и трюмы» или задайте массу и координаты "
    "здесь",
    "this is a space of the sample ship. List your own on the sheet “Tanks and holds”, or give the mass and "
    "the centre here",
)
_NEEDED = Text(
    "не заполнено поле «{label}». Заполните его или назовите танк или трюм",
    "“{label}” is empty. Fill it in, or name a tank or hold",
)
_ONLY_FOR_SPACE = Text(
    "заполнение относится к танку или трюму, а он не назван. Назовите его или очистите ячейку",
    "a filling belongs to a tank or hold, but none is named. Name one, or clear the cell",
)
_MASS_OR_PERCENT = Text(
    "задайте для помещения либо массу, либо заполнение: одно из двух",
    "give the space either a mass or a filling, and not both",
)
_NO_DENSITY = Text(
    "нужна плотность груза. Задайте её здесь или на листе «Танки и трюмы»",
    "the density of the contents is needed. Give it here, or on the sheet “Tanks and holds”",
)
_NO_INERTIA = Text(
    "у этого танка не задан момент инерции свободной поверхности. Задайте его на листе «Танки и трюмы» или "
    "впишите поправку здесь; если её нет, впишите 0",
    "this tank has no inertia of its free surface. Give it on the sheet “Tanks and holds”, or type the "
    "moment here; type 0 if there is none",
)
_OVERFILLED = Text(
    "{mass} т не помещаются: помещение вмещает {capacity:.1f} т. Уменьшите массу или исправьте плотность",
    "{mass} t do not fit: the space holds {capacity:.1f} t. Lessen the mass, or correct the density",
)
_SPACE_TWICE = Text(
    "помещение уже названо в ячейке {cell}. Объедините строки или задайте в каждой свою аппликату",
    "the space is already named in cell {cell}. Join the rows, or give each its own Z",
)
_HALF_WINDAGE = Text(
    "для палубного груза нужны и площадь парусности, и аппликата её центра. Задайте обе",
    "a deck cargo's windage needs both its area and the height of its centre. Give both",
)
_ONE_END = Text("задана только одна граница. Задайте обе", "only one end is given. Give both")
_CENTRE_OUTSIDE = Text(
    "центр тяжести {x} м должен лежать между границами {aft} и {fore} м. Исправьте его или границы",
    "the centre at {x} m must lie between the ends at {aft} and {fore} m. Correct it, or the ends",
)
_SHORT_SPACE_TABLE = Text(
    "таблица помещения «{space}» кончается на {last} м³, а его объём – {volume} м³. Дополните её до полного "
    "объёма",
    "the table of the space “{space}” ends at {last} m³, but its volume is {volume} m³. Extend it to the "
    "full volume",
)
_NO_ICING_DATA = Text(
    "для обледенения нужны листы «Открытые палубы» и «Парусность». Заполните их либо задайте лёд статьями "
    "нагрузки и выберите здесь «нет»",
    "icing needs the sheets “Open decks” and “Windage”. Fill them in, or list the ice among the items and "
    "choose “none” here",
)
_OTHER_LIGHT_MASS = Text(
    "сумма масс – {found:.1f} т, а масса судна порожнём – {expected} т. Задайте массу каждого участка в "
    "тоннах, не в т/м, и охватите всё судно",
    "the masses add up to {found:.1f} t, but the light ship is {expected} t. Give each interval's mass in "
    "tonnes, not in t/m, and cover the whole ship",
)
_SAME_FRAME = Text(
    "это сечение уже есть. Исправьте абсциссу или удалите строку",
    "this frame is already listed. Correct its X, or delete the row",
)
_ZERO_LIMIT = Text(
    "допускаемое значение не может быть нулём. Исправьте его или удалите строку",
    "a permissible value cannot be zero. Correct it, or delete the row",
)


class Space(NamedTuple):
    row: Row
    table: LookupTable | None
    """Its centre and inertia by volume."""


class Limits(NamedTuple):
    """Permissible still-water values at the control frames, as magnitudes in kN and kN·m."""

    frames: Sequence[str]
    x: Array
    shear: Array
    shear_negative: Array
    hogging: Array
    sagging: Array


class Ship(Struct, frozen=True, eq=False):
    card: Row
    size: Dimensions
    length: Quantity
    breadth: Quantity
    depth: Quantity
    booklet: Booklet
    hull: HullTables | None
    windage: LookupTable | None
    decks: Sequence[Row]
    spaces: Mapping[str, Space]
    light_weights: Array
    """A row for each interval: its mass, centre, aft end and fore end."""
    light_weights_place: Place | None
    limits: Mapping[bool, Limits]
    """By whether she is in harbour."""
    sheets: Leftovers

    @property
    def by_register(self) -> bool:
        return self.card.text("rules") == "register"

    def working_rows(self, hydrostatics: LookupTable) -> slice:
        """The rows that reach from the light ship to the load line, or to the table's end without one."""
        heaviest = number_or(self.card, "summer_displacement", hydrostatics.arguments[-1])
        first = bisect_right(hydrostatics.arguments, self.card.number("light_mass")) - 1
        return slice(max(first, 0), bisect_left(hydrostatics.arguments, heaviest) + 1)


class Condition(NamedTuple):
    ship: Ship
    row: Row
    items: Sequence[Row]

    @property
    def is_iced(self) -> bool:
        return self.row.text("icing") != "none"

    @property
    def is_light(self) -> bool:
        return not any(number_or(item, key, 0) for item in self.items for key in ("mass", "percent"))


def read_ship(book: Book) -> Ship:
    card, sheets = book.card(forms.SHIP), Leftovers(book)
    size = Dimensions(card)
    _check_card(size)
    booklet, hull = read_booklet(size, sheets)
    decks, light_weights = sheets.rows(forms.DECKS), sheets.rows(forms.LIGHT_WEIGHTS)
    for deck in decks:
        size.require(deck, "area", 0, 2 * size.length * size.breadth)
        _check_position(size, deck)
    return Ship(
        card,
        size,
        card.quantity("length"),
        card.quantity("breadth"),
        card.quantity("depth"),
        booklet,
        hull,
        read_windage(size, sheets.rows(forms.WINDAGE)),
        decks,
        _spaces(size, sheets),
        _light_weights(size, light_weights),
        sheet_of(light_weights) if light_weights else None,
        _limits(size, sheets.rows(forms.STRENGTH_LIMITS)),
        sheets,
    )


def read_condition(ship: Ship, book: Book, row: Row) -> Condition:
    condition = Condition(ship, row, book.rows_of_case(forms.ITEMS, row.text("id")))
    if not ship.sheets.is_sample_ship and ship.sheets.has_sample_items(row.text("id")):
        raise ReportgenError(condition.items[0].problem("condition", _SAMPLE_ITEMS))
    problems: list[Problem] = []
    first_in_space: dict[str, Row] = {}
    for item in condition.items:
        try:
            _check_item(ship, item)
        except ReportgenError as error:
            problems += problems_of(error)
        first = first_in_space.setdefault(item.text("space"), item)
        if item.has("space") and first is not item and not (item.has("z") and first.has("z")):
            problems.append(item.problem("space", _SPACE_TWICE.fill(cell=first.places["space"].cell)))
    if row.has("cargo_area") != row.has("cargo_z"):
        problems.append(row.problem("cargo_z" if row.has("cargo_area") else "cargo_area", _HALF_WINDAGE))
    if condition.is_iced and not (ship.decks and ship.windage):
        problems.append(row.problem("icing", _NO_ICING_DATA))
    if problems:
        raise ReportgenError(*problems)
    ship.size.require(row, "cargo_z", ship.size.depth / 2, ship.size.highest)
    return condition


def density_row(item: Row, space: Space) -> Row | None:
    """The row that gives the density of a space's contents."""
    return next((row for row in (item, space.row) if row.has("density")), None)


def _check_card(size: Dimensions) -> None:
    card = size.card
    size.require(card, "light_mass", 0, 1.1 * size.length * size.breadth * size.depth)
    size.require_x(card, "light_x", share=0.25)
    size.require(card, "light_y", -size.breadth / 2, size.breadth / 2)
    size.require(card, "light_z", 0, size.highest)
    size.require(card, "keel_area", 0, 0.5 * size.length * size.breadth)
    size.require(card, "rule_length", 0.8 * size.length, 1.2 * size.length)
    size.require(
        card, "summer_displacement", card.number("light_mass"), 1.3 * size.length * size.breadth * size.depth
    )


def _check_position(size: Dimensions, row: Row) -> None:
    size.require_inside(row)
    if row.has("x_from") != row.has("x_to"):
        raise ReportgenError(row.problem("x_to" if row.has("x_from") else "x_from", _ONE_END))
    if not row.has("x_from"):
        return
    if problems := list(must_exceed(row, "x_to", row, "x_from")):
        raise ReportgenError(*problems)
    aft, fore = row.number("x_from"), row.number("x_to")
    if row.has("x") and not aft < row.number("x") < fore:
        raise ReportgenError(row.problem("x", _CENTRE_OUTSIDE.fill(x=row.number("x"), aft=aft, fore=fore)))


def _check_item(ship: Ship, item: Row) -> None:
    size = ship.size
    _check_position(size, item)
    size.require(item, "mass", 0, 1.3 * size.length * size.breadth * size.depth)
    size.require(item, "free_surface", 0, size.length * size.breadth**3 / 4)
    if not item.has("space"):
        if item.has("percent"):
            raise ReportgenError(item.problem("percent", _ONLY_FOR_SPACE))
        # A row of 0 t carries a free surface alone, and needs no centre.
        needed = ("mass",) if item.values["mass"] == 0 else ("mass", "x", "z")
        if empty := [key for key in needed if not item.has(key)]:
            raise ReportgenError(
                *(item.problem(key, _NEEDED.fill(label=field_of(forms.ITEMS, key).label)) for key in empty)
            )
        return
    if (space := ship.spaces.get(item.text("space"))) is None:
        raise ReportgenError(item.problem("space", _SAMPLE_SPACE))
    if item.has("mass") == item.has("percent"):
        raise ReportgenError(item.problem("mass", _MASS_OR_PERCENT))
    is_hold, source = space.row.text("kind") == "hold", density_row(item, space)
    if source is None and (item.has("percent") or not is_hold):
        raise ReportgenError(item.problem("density", _NO_DENSITY))
    has_inertia = space.row.has("inertia") or (space.table and symbols.INERTIA in space.table.columns)
    if not (is_hold or has_inertia or item.has("free_surface")):
        raise ReportgenError(item.problem("free_surface", _NO_INERTIA))
    if source and item.has("mass"):
        capacity = source.number("density") * space.row.number("volume")
        if item.number("mass") > _OVERFILL * capacity:
            raise ReportgenError(
                item.problem("mass", _OVERFILLED.fill(mass=item.number("mass"), capacity=capacity))
            )


def _spaces(size: Dimensions, sheets: Leftovers) -> dict[str, Space]:
    table_rows = defaultdict(list)
    for row in sheets.rows(forms.SPACE_TABLES):
        size.require_inside(row)
        table_rows[row.text("space")].append(row)
    spaces = {}
    for row in sheets.rows(forms.SPACES):
        _check_position(size, row)
        size.require(row, "volume", 0, 1.5 * size.length * size.breadth * size.depth)
        size.require(row, "bottom", -size.depth, row.number("z"))
        own = table_rows[row.text("id")]
        spaces[row.text("id")] = Space(row, _space_table(row, own) if own else None)
    return spaces


def _space_table(space: Row, rows: Sequence[Row]) -> LookupTable:
    last = max(rows, key=lambda row: row.number("volume"))
    if _OVERFILL * last.number("volume") < space.number("volume"):
        sizes = {"last": last.number("volume"), "volume": space.number("volume")}
        raise ReportgenError(last.problem("volume", _SHORT_SPACE_TABLE.fill(space=space.text("id"), **sizes)))
    keys = ["volume", "z", *(key for key in ("x", "y", "inertia") if all(row.has(key) for row in rows))]
    lines = [(row, {row.quantity(key).symbol: row.number(key) for key in keys}) for row in rows]
    return lookup_table(forms.SPACE_TABLES, "volume", lines)


def _light_weights(size: Dimensions, rows: Sequence[Row]) -> Array:
    weights = []
    for row in rows:
        _check_position(size, row)
        aft, fore = row.number("x_from"), row.number("x_to")
        weights.append([row.number("mass"), number_or(row, "x", (aft + fore) / 2), aft, fore])
    found, expected = sum(weight[0] for weight in weights), size.card.number("light_mass")
    if rows and abs(found - expected) > _LIGHT_MASS_TOLERANCE * expected:
        raise refusal(_OTHER_LIGHT_MASS.fill(found=found, expected=expected), sheet_of(rows))
    return np.array(weights).reshape(-1, 4)


def _limits(size: Dimensions, rows: Sequence[Row]) -> dict[bool, Limits]:
    factor = symbols.GRAVITY if size.card.text("limit_unit") == "tonnes" else 1.0
    # No still-water shear force can exceed the weight of the water that the whole hull displaces.
    greatest = symbols.GRAVITY * size.length * size.breadth * size.depth / factor
    by_place: dict[bool, dict[float, tuple[str, list[float]]]] = defaultdict(dict)
    for row in rows:
        size.require_x(row, "x")
        keys = ("shear", "shear_negative" if row.has("shear_negative") else "shear", "hogging", "sagging")
        for key, bound in zip(
            keys, (greatest, greatest, greatest * size.length, greatest * size.length), strict=True
        ):
            size.require(row, key, -bound, bound)
            if row.number(key) == 0:
                raise ReportgenError(row.problem(key, _ZERO_LIMIT))
        frames = by_place[row.flag("harbour")]
        if row.number("x") in frames:
            raise ReportgenError(row.problem("x", _SAME_FRAME))
        frames[row.number("x")] = (row.text("frame"), [factor * abs(row.number(key)) for key in keys])
    limits = {}
    for harbour, frames in by_place.items():
        positions = sorted(frames)
        values = np.array([frames[x][1] for x in positions])
        limits[harbour] = Limits([frames[x][0] for x in positions], np.array(positions).round(9), *values.T)
    return limits
