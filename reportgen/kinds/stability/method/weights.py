"""The masses of a condition: the light ship, the items, the contents of tanks and holds, and ice."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.expressions import greatest, least
from reportgen.calc.lookup import Reading
from reportgen.calc.quantities import Assumption, Quantity, Symbol, declare
from reportgen.kinds.common import flotation
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.common.loads import MASS, MOMENT_X, MOMENT_Z, Load, Z, sum_of
from reportgen.kinds.stability import symbols
from reportgen.kinds.stability.booklet import row_at
from reportgen.kinds.stability.inputs import Condition, Ship, Space, density_row
from reportgen.text import Text, Words, joined
from reportgen.workbook.book import Row

MOMENT_ALONG = MOMENT_X.but(label=Text("статический момент по длине", "longitudinal moment"))
MOMENT_Y = declare("M_y", units.TM, 0, "статический момент относительно ДП", "moment about the centreline")
LCG = declare("X_g|LCG", units.M, 3, "абсцисса центра тяжести судна", "ship's longitudinal centre of gravity")
TCG = declare("Y_g|TCG", units.M, 3, "ордината центра тяжести судна", "ship's centre of gravity to starboard")
KG = declare("Z_g|KG", units.M, 3, "аппликата центра тяжести судна", "height of the ship's centre of gravity")
KG_CORRECTED = declare(
    "Z_g.испр|KG_c",
    units.M,
    3,
    "исправленная аппликата центра тяжести",
    "corrected height of the centre of gravity",
)
BOTTOM = declare("Z_0", units.M, 2, "аппликата дна помещения", "height of the space's bottom")
DECK_ICE = declare("q_п|q_d", symbols.KG_PER_M2, 0, "норма льда на палубах", "ice on decks")
SIDE_ICE = declare(
    "q_б|q_s", symbols.KG_PER_M2, 0, "норма льда на площадь парусности", "ice on the windage area"
)
LEAST_AREA = declare(
    "A_0", units.M2, 1, "площадь парусности при наименьшей осадке", "windage area at the least draught"
)
LEAST_Z = declare(
    "Z_A0",
    units.M,
    2,
    "аппликата её центра при наименьшей осадке",
    "height of its centre at the least draught",
)

_FULL_PERCENT = 98
_DECK_ICE, _SIDE_ICE = 30, 15
_ICE_SHARES = {"full": 1.0, "half": 0.5}
# The shares that small items add to the windage area and to its moment about the base, by icing.
SMALL_ITEMS = {"none": (0.05, 0.1), "half": (0.075, 0.15), "full": (0.1, 0.2)}
_FULL_CENTRE = Assumption(
    Text("центр тяжести в неполном помещении без таблицы", "centre in a part-filled space that has no table"),
    Text("ошибка в безопасную сторону", "it errs on the safe side"),
    Text("как в полном", "that of the full space"),
)
_PRISM = Assumption(
    Text("форма помещения без таблицы", "shape of a space that has no table"),
    Text("центр тяжести поднимается пропорционально заполнению", "the centre rises in step with the filling"),
    Text("с отвесными стенками", "with upright walls"),
)


class Weight(Struct, frozen=True, eq=False):
    load: Load
    y: Quantity | None = None
    free_surface: Quantity | None = None
    ends: tuple[float, float] | None = None
    filling: Quantity | None = None


class LeastWindage(NamedTuple):
    """The windage at the least draught, from which the allowances for small items and ice are found."""

    draught: float
    area: Quantity
    z: Quantity
    x: float


class Weights(Struct, frozen=True):
    light: Weight
    items: Sequence[Weight]
    ice: Sequence[Weight]
    total: Load
    moment_y: Quantity
    free_surface: Quantity
    lcg: Quantity
    tcg: Quantity
    kg: Quantity
    kg_corrected: Quantity


def weigh(condition: Condition) -> Weights:
    card = condition.ship.card
    load = Load.at(
        Text("Судно порожнём", "Light ship"), *map(card.quantity, ("light_mass", "light_z", "light_x"))
    )
    light = Weight(load, card.quantity("light_y") if card.number("light_y") else None)
    items = [_item(condition.ship, row, number) for number, row in enumerate(condition.items, 1)]
    ice = _ice(condition) if condition.is_iced else []
    weights = [light, *items, *ice]
    total = Load.sum(Text("Судно в целом", "The ship"), [weight.load for weight in weights], DISPLACEMENT)
    total = replace(total, moment_x=total.moment_x.but(symbol=MOMENT_ALONG))
    moment_y = sum_of(MOMENT_Y, [MOMENT_Y.of(weight.load.mass * weight.y) for weight in weights if weight.y])
    free_surface = sum_of(
        symbols.FREE_SURFACE, [weight.free_surface for weight in weights if weight.free_surface]
    )
    return Weights(
        light,
        items,
        ice,
        total,
        moment_y,
        free_surface,
        lcg=flotation.xg(total.moment_x, total.mass).but(symbol=LCG),
        tcg=TCG.of(moment_y / total.mass),
        kg=flotation.kg(total.moment_z, total.mass).but(symbol=KG),
        kg_corrected=KG_CORRECTED.of((total.moment_z + free_surface) / total.mass),
    )


def adds_small_items(ship: Ship) -> bool:
    choice = ship.card.text("small_items")
    return choice == "add" or (choice == "by_rules" and ship.by_register)


def least_windage(ship: Ship) -> LeastWindage:
    """At the draught given, or else the light ship's, but within the windage table."""
    assert ship.windage is not None
    card, draughts = ship.card, ship.windage.arguments
    (draught,) = row_at(ship.booklet.hydrostatics.nearest(), card.number("light_mass"), [symbols.DRAUGHT])
    draught = card.number("least_draught") if card.has("least_draught") else draught
    draught = min(max(draught, draughts[0]), draughts[-1])
    area, z, x = row_at(ship.windage, draught, [symbols.WINDAGE_AREA, symbols.WINDAGE_Z, symbols.WINDAGE_X])
    return LeastWindage(draught, LEAST_AREA.found(area), LEAST_Z.found(z), x)


def _typed(row: Row, key: str) -> Quantity | None:
    return row.quantity(key) if row.has(key) else None


def _ends(row: Row) -> tuple[float, float] | None:
    return (row.number("x_from"), row.number("x_to")) if row.has("x_from") else None


def _item(ship: Ship, row: Row, number: int) -> Weight:
    if row.has("space"):
        return _contents(row, ship.spaces[row.text("space")])
    name: Words = row.words("name") or Text("Статья {number}", "Item {number}").fill(number=number)
    mass, z, x = row.quantity("mass"), _typed(row, "z"), _typed(row, "x")
    load = (
        Load.at(name, mass, z, x)
        if z and x
        else Load.with_moments(name, mass, MOMENT_Z.given(0), MOMENT_X.given(0))
    )
    return Weight(load, _typed(row, "y"), _typed(row, "free_surface"), _ends(row))


def _contents(row: Row, space: Space) -> Weight:
    """What a tank or hold holds. A number typed in the item's row replaces the one that the filling gives."""
    full, source = space.row.quantity("volume"), density_row(row, space)
    density = source.quantity("density") if source else None
    filling = _typed(row, "percent")
    mass = MASS.of(density * full * filling / 100) if density and filling else row.quantity("mass")
    if density and not filling:
        filling = symbols.FILLING.of(100 * mass / (density * full))
    reading = None
    if space.table and filling:
        first, last = space.table.arguments[0], space.table.arguments[-1]
        reading = space.table.at(symbols.VOLUME.of(least(greatest(full * filling / 100, first), last)))

    def centre(key: str, symbol: Symbol) -> Quantity | None:
        in_table = reading[symbol] if reading and symbol in reading.table.columns else None
        return _typed(row, key) or in_table or _typed(space.row, key)

    x, z = centre("x", symbols.X), centre("z", Z)
    assert x and z
    if not (row.has("z") or reading):
        z = _height_without_table(space.row, filling)
    free_surface = _typed(row, "free_surface")
    if density and filling and not free_surface and (inertia := _inertia(row, space, filling, reading)):
        free_surface = symbols.FREE_SURFACE.of(density * inertia)
    name = space.row.words("name") or space.row.text("id")
    if row.words("name"):
        name = joined([name, row.words("name")], ": ")
    return Weight(
        Load.at(name, mass, z, x),
        centre("y", symbols.Y),
        free_surface,
        _ends(row) or _ends(space.row),
        filling,
    )


def _height_without_table(space: Row, filling: Quantity | None) -> Quantity:
    if filling and filling.value >= 100:
        return space.quantity("z")
    if not (filling and space.has("bottom")):
        return Z.given(space.number("z"), _FULL_CENTRE)
    bottom = BOTTOM.given(space.number("bottom"), _PRISM)
    return Z.of(bottom + (space.quantity("z") - bottom) * filling / 100)


def _inertia(row: Row, space: Space, filling: Quantity, reading: Reading | None) -> Quantity | None:
    """The inertia that counts, m⁴, by the Register's rules, Part IV, 1.4.7.1 and 1.4.7.2."""
    kind = space.row.text("kind")
    if kind == "hold":
        return None
    column = reading.table.columns.get(symbols.INERTIA, ()) if reading else ()
    known = [*column, *([space.row.number("inertia")] if space.row.has("inertia") else [])]
    if row.flag("changing"):
        return symbols.INERTIA.given(max(known))
    if filling.value == 0 or (round(filling.value, 6) >= _FULL_PERCENT and kind != "cargo_tank"):
        return None
    if not (reading and column):
        return space.row.quantity("inertia")
    if filling.value > _FULL_PERCENT:
        # A cargo tank never counts as completely full, although its table may end with no free surface.
        (inertia,) = row_at(
            reading.table, space.row.number("volume") * _FULL_PERCENT / 100, [symbols.INERTIA]
        )
        return symbols.INERTIA.found(inertia)
    return reading[symbols.INERTIA]


def _ice(condition: Condition) -> list[Weight]:
    """30 kg/m² on open decks and 15 kg/m² on the windage, or half of each: the Register, Part IV, 2.4."""
    ship, share = condition.ship, _ICE_SHARES[condition.row.text("icing")]
    on_decks, weights = DECK_ICE.given(share * _DECK_ICE), []
    for number, deck in enumerate(ship.decks, 1):
        name = Text("Лёд: {deck}", "Ice: {deck}").fill(deck=deck.words("name") or str(number))
        mass = MASS.of(on_decks * deck.quantity("area") / 1000)
        weights.append(
            Weight(
                Load.at(name, mass, deck.quantity("z"), deck.quantity("x")),
                _typed(deck, "y"),
                ends=_ends(deck),
            )
        )
    windage, on_sides = least_windage(ship), SIDE_ICE.given(share * _SIDE_ICE)
    more_area, more_moment = SMALL_ITEMS["none"] if adds_small_items(ship) else (0, 0)
    mass = MASS.of(on_sides * (1 + more_area) * windage.area / 1000)
    z = Z.of((1 + more_moment) * windage.z / (1 + more_area))
    load = Load.at(
        Text("Лёд на площади парусности", "Ice on the windage area"), mass, z, symbols.X.found(windage.x)
    )
    size = ship.size
    return [*weights, Weight(load, ends=(size.midships - size.length / 2, size.midships + size.length / 2))]
