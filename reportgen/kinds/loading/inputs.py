"""The workbook read into typed inputs, with the checks between cells.

X is measured from midships, positive forward. Z is measured up from the base plane.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Any, Literal, NamedTuple, cast

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.expressions import ratio
from reportgen.calc.lookup import LookupTable, Reading
from reportgen.calc.quantities import Quantity, declare
from reportgen.errors import Place, Problem, ReportgenError
from reportgen.kinds.common.fields import must_exceed, nameless_cargo, outside_hull
from reportgen.kinds.common.flotation import DRAUGHT
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.loading import symbols
from reportgen.kinds.loading.forms import (
    CARGOES,
    COMPATIBILITY,
    HOLDS,
    HYDROSTATICS,
    KG_LIMITS,
    LIQUIDS,
    MANDATORY_NORMS,
    RESIDUAL_DIAGRAM,
    RESISTANCE,
    SETTINGS,
    SHIP,
    SIDES,
    STORE_NORMS,
    STORES,
    STRENGTH_DIAGRAM,
    TANKS,
    TYPED_CARGO,
    TYPED_OTHER,
    TYPED_STORES,
    WORKS,
)
from reportgen.text import LANGUAGES, Text, Words, plain
from reportgen.workbook.book import Book, Row
from reportgen.workbook.forms import Card
from reportgen.workbook.matching import did_you_mean, normalised, wordings

# The ship, the cargoes and a loading plan


class Compartment(Struct, frozen=True, eq=False):
    """One tier of one hold."""

    hold: int
    tier: str
    """A key such as `lower`."""
    tier_name: Words
    volume: float
    z: float
    x: float
    length: float
    breadth: float
    height: float
    deck_limit: float


class Tank(Struct, frozen=True, eq=False):
    id: str
    kind: str
    """A key of `LIQUIDS`."""
    name: Words
    side: Literal["port", "starboard", "centre"]
    frames: str
    capacity: float
    z: float
    x: float
    free_surface: float
    fill_order: int | None
    cargo_use: bool


class Cargo(Struct, frozen=True, eq=False):
    number: int
    name: Words
    packing: Words
    stowage: float
    permeability: float
    group: str
    suits_ship: bool = True

    @property
    def quoted_name(self) -> Text:
        return Text("«{name}»", "“{name}”").fill(name=self.name)


class HoldLoad(NamedTuple):
    """The mass of one cargo in one compartment."""

    compartment: Compartment
    cargo: Cargo
    mass: float

    @property
    def volume(self) -> float:
        return self.mass * self.cargo.stowage


class Filling(NamedTuple):
    """The mass of liquid in one tank."""

    tank: Tank
    mass: float


class DeckLoad(NamedTuple):
    name: Words
    mass: float
    z: float
    x: float


class Plan(Struct, frozen=True):
    """Where the stores, the cargo and the ballast are placed."""

    stores: Sequence[Filling]
    hold_loads: Sequence[HoldLoad]
    liquid_cargo: Sequence[Filling] = ()
    ballast: Sequence[Filling] = ()
    deck: Sequence[DeckLoad] = ()


class Weight(NamedTuple):
    mass: float
    moment_z: float
    moment_x: float


class StrengthEstimate(Struct, frozen=True):
    """M = light_factor·Δ_light·L + M_DW − (buoyancy_base + buoyancy_slope·Cb)·Δ·L, against ±K·B·L^2.3."""

    light_factor: float
    buoyancy_base: float
    buoyancy_slope: float
    hogging_factor: float
    sagging_factor: float


class StrengthCurve(NamedTuple):
    """The limits of M_DW against deadweight at one trim, from the ship's own diagram."""

    trim: float
    limits: LookupTable
    """Columns `DEADWEIGHT`, `DIAGRAM_SAGGING` (the least M_DW) and `DIAGRAM_HOGGING` (the greatest)."""


class Ship(Struct, frozen=True):
    length: float
    breadth: float
    depth: float
    water_density: float
    light: Weight
    crew: Weight
    compartments: Sequence[Compartment]
    tanks: Sequence[Tank]
    hydrostatics: LookupTable
    """Columns `DISPLACEMENT`, `DRAUGHT`, `XC`, `XF`, `TRIM_MOMENT` and `ZM`."""
    kg_limits: LookupTable
    """Columns `DISPLACEMENT`, `KG_DAMAGE_LEVEL`, `KG_DAMAGE_TRIMMED` and `KG_INTACT`."""
    damage_trim: float
    """The trim of the `KG_DAMAGE_TRIMMED` column."""
    least_draught_fore: float
    least_draught_aft: float
    greatest_draught_aft: float
    least_gm: float
    greatest_heel: float
    """In degrees, to either side."""
    tank_offset: float
    """A side tank's distance from the centreline, m."""
    strength_estimate: StrengthEstimate
    strength_diagram: Sequence[StrengthCurve]
    """By ascending trim. When there is one, it decides instead of the estimate."""
    summed_free_surface: bool
    """Whether a liquid's correction is the sum over its tanks in use. If not, it is the largest of them."""

    @property
    def hold_volume(self) -> float:
        return sum(compartment.volume for compartment in self.compartments)


class Task(Struct, frozen=True):
    """What the planner is asked to load."""

    ship: Ship
    line_displacement: float
    line_draught: float
    stores: Sequence[Filling]
    mandatory: Cargo
    least_mandatory: float
    candidates: Sequence[Cargo]
    """The optional cargoes allowed beside the mandatory one; a single one when the user has fixed it."""
    compatible: Mapping[str, frozenset[str]]
    """The groups that each cargo group may sail with."""
    optional_fixed: bool = False
    deck: Sequence[DeckLoad] = ()
    preferred_groups: frozenset[str] = frozenset()
    """The groups that go best with the mandatory cargo. With none, all compatible groups are equal."""

    @property
    def capacity(self) -> float:
        """The mass left for all cargo, t: in holds, in tanks and on deck."""
        stores = sum(filling.mass for filling in self.stores)
        return self.line_displacement - self.ship.light.mass - self.ship.crew.mass - stores


_TANK_NAME = Text("Танк {id}{name}, {side}", "Tank {id}{name}, {side}")
_SIDE_NAMES = SIDES | {"starboard": Text("ПрБ", "starboard")}
_SHORT_TIERS = {
    "lower": Text("низ", "lower"),
    "middle": Text("середина", "middle"),
    "upper": Text("верх", "upper"),
}
_SPACE_NAME = Text("Трюм {hold}, {tier}", "Hold {hold}, {tier}")


@lru_cache(maxsize=256)
def space_name(compartment: Compartment) -> Text:
    return _SPACE_NAME.fill(
        hold=compartment.hold, tier=_SHORT_TIERS.get(compartment.tier, compartment.tier_name)
    )


@lru_cache(maxsize=512)
def tank_name(tank: Tank) -> Words:
    """As the manual writes it: «Танк 1.18 отстойный, ПрБ»."""
    russian, english = (_after_number(plain(tank.name, language)) for language in LANGUAGES)
    name = Text(f" {russian}".rstrip(), english and f", {english}", verbatim=True)
    return _TANK_NAME.fill(id=tank.id, name=name, side=_SIDE_NAMES[tank.side])


def _after_number(name: str) -> str:
    """A tank's name with a small first letter, unless it starts with an abbreviation."""
    return name[:1].lower() + name[1:] if name[1:2].islower() else name


# The inputs that all variants share


_WINTER_DRAUGHT = declare("d_з|d_w", units.M, 3, "осадка по зимнюю грузовую марку", "winter draught")
_LINE_DISPLACEMENT = declare(
    "Δ_гм|Δ_ll", units.T, 1, "водоизмещение по грузовую марку", "load-line displacement"
)
_NO_ICE_DRAUGHT = Text(
    "ячейка пуста, а в настройках выбрана ледовая марка. Впишите осадку или выберите другую марку",
    "the cell is empty, but the settings choose the ice load line. Type the draught or choose another line",
)


class LoadLine(NamedTuple):
    """The draught and displacement that the ship may be loaded to."""

    key: str
    draught: Quantity
    displacement: Quantity
    reading: Reading | None = None
    """The table rows that the displacement was read from. None for the summer line, where it is given."""


def _winter_draught(summer: Quantity) -> Quantity:
    """The winter load line lies 1/48 of the summer draught below the summer one, m."""
    return _WINTER_DRAUGHT.of(ratio(47, 48) * summer)


def _load_line(book: Book, ship: Ship) -> LoadLine:
    card, key = book.card(SHIP), book.card(SETTINGS).text("load_line")
    summer = card.quantity("summer_draught")
    if key == "summer":
        return LoadLine(key, summer, _LINE_DISPLACEMENT.given(card.number("summer_displacement")))
    if key == "ice" and not card.has("ice_draught"):
        raise ReportgenError(card.problem("ice_draught", _NO_ICE_DRAUGHT))
    draught = card.quantity("ice_draught") if key == "ice" else _winter_draught(summer)
    table = ship.hydrostatics
    columns = {DRAUGHT: table.columns[DRAUGHT], _LINE_DISPLACEMENT: table.columns[DISPLACEMENT]}
    reading = LookupTable(table.title, DRAUGHT, columns, table.place).at(draught)
    return LoadLine(key, draught, reading[_LINE_DISPLACEMENT], reading)


class Inputs(NamedTuple):
    """What all variants share."""

    book: Book
    ship: Ship
    line: LoadLine
    cargoes: Mapping[int, Cargo]
    compatible: Mapping[str, frozenset[str]]
    particulars: Mapping[str, Quantity]
    """The numbers of the ship's card, by field key."""

    @property
    def settings(self) -> Row:
        return self.book.card(SETTINGS)

    def preferred_groups(self, cargo: Cargo) -> frozenset[str]:
        row = next(
            row for row in self.book.grid(COMPATIBILITY) if normalised(row.text("group")) == cargo.group
        )
        return frozenset(map(normalised, row.ids("preferred")))

    def may_sail_together(self, first: Cargo, second: Cargo) -> bool:
        return first is second or second.group in self.compatible[first.group]


def read_inputs(book: Book) -> Inputs:
    if problems := list(_shared_problems(book)):
        raise ReportgenError(*problems)
    ship = _ship(book)
    compatible = {
        normalised(row.text("group")): frozenset(map(normalised, row.ids("partners")))
        for row in book.grid(COMPATIBILITY)
    }
    cargoes = {row.integer("no"): _cargo(row) for row in book.grid(CARGOES)}
    return Inputs(book, ship, _load_line(book, ship), cargoes, compatible, card_quantities(book, SHIP))


def card_quantities(book: Book, form: Card) -> dict[str, Quantity]:
    """The filled cells of a card that enter formulas, by field key."""
    card = book.card(form)
    keys = [field.key for field in form.fields if field.symbol and card.has(field.key)]
    return {key: card.quantity(key) for key in keys}


def _ship(book: Book) -> Ship:
    card, settings = book.card(SHIP), book.card(SETTINGS)
    light, crew = (
        Weight(*(card.number(f"{key}_{part}") for part in ("mass", "moment_z", "moment_x")))
        for key in ("light", "crew")
    )
    factors = ("light_factor", "buoyancy_base", "buoyancy_slope", "hogging_factor", "sagging_factor")
    return Ship(
        length=card.number("length"),
        breadth=card.number("breadth"),
        depth=card.number("depth"),
        water_density=card.number("density"),
        light=light,
        crew=crew,
        compartments=[_compartment(row) for row in book.grid(HOLDS)],
        tanks=[_tank(row) for row in book.grid(TANKS)],
        hydrostatics=book.lookup(HYDROSTATICS),
        kg_limits=book.lookup(KG_LIMITS),
        damage_trim=card.number("damage_trim"),
        least_draught_fore=card.number("least_fore"),
        least_draught_aft=card.number("least_aft"),
        greatest_draught_aft=card.number("greatest_aft"),
        least_gm=card.number("least_gm"),
        greatest_heel=settings.number("greatest_heel"),
        tank_offset=settings.number("tank_offset") * card.number("breadth"),
        strength_estimate=StrengthEstimate(*map(settings.number, factors)),
        strength_diagram=_strength_curves(book),
        summed_free_surface=settings.text("free_surface_rule") == "sum",
    )


def _compartment(row: Row) -> Compartment:
    sizes = map(row.number, ("volume", "z", "x", "length", "breadth", "height", "deck_limit"))
    return Compartment(row.integer("hold"), row.text("tier"), row.choice("tier"), *sizes)


def _tank(row: Row) -> Tank:
    return Tank(
        id=row.text("tank"),
        kind=row.text("kind"),
        name=row.words("name"),
        side=cast(Any, row.text("side")),
        frames=row.text("frames"),
        capacity=row.number("capacity"),
        z=row.number("z"),
        x=row.number("x"),
        free_surface=row.number("free_surface"),
        fill_order=row.integer("fill_order") if row.has("fill_order") else None,
        cargo_use=row.flag("cargo_use") and not _holds_feed_water(row),
    )


def _holds_feed_water(tank: Row) -> bool:
    """Cargo water would foul the boilers. Workbooks of the first release mark these tanks for cargo."""
    name = " ".join(wordings(tank.words("name"))).lower()
    return tank.text("kind") == "fresh_water" and ("питательн" in name or "feed" in name)


def _cargo(row: Row) -> Cargo:
    return Cargo(
        number=row.integer("no"),
        name=row.words("name"),
        packing=row.words("packing"),
        stowage=row.number("stowage"),
        permeability=row.number("permeability"),
        group=normalised(row.text("group")),
        suits_ship=not row.has("suits_ship") or row.flag("suits_ship"),
    )


def _strength_curves(book: Book) -> list[StrengthCurve]:
    ordered = sorted(
        book.grid(STRENGTH_DIAGRAM), key=lambda row: (row.number("trim"), row.number("deadweight"))
    )
    keys = {
        symbols.DEADWEIGHT: "deadweight",
        symbols.DIAGRAM_SAGGING: "sagging",
        symbols.DIAGRAM_HOGGING: "hogging",
    }
    curves = []
    for trim, group in groupby(ordered, key=lambda row: row.number("trim")):
        rows = list(group)
        columns = {symbol: [row.number(key) for row in rows] for symbol, key in keys.items()}
        place = Place(rows[0].places["trim"].sheet)
        curves.append(
            StrengthCurve(trim, LookupTable(STRENGTH_DIAGRAM.title, symbols.DEADWEIGHT, columns, place))
        )
    return curves


# Cells that are each valid alone but contradict one another


_OUTSIDE_TABLE = Text(
    "водоизмещение {value} т выходит за пределы таблицы «{title}»: от {first} до {last} т. "
    "Дополните таблицу или исправьте водоизмещение",
    "a displacement of {value} t lies outside the table “{title}”, which runs from {first} to {last} t. "
    "Extend the table or correct the displacement",
)
_UNKNOWN_GROUP = Text(
    "группы «{group}» нет в первом столбце. Добавьте для неё строку или исправьте название{hint}",
    "the group “{group}” is not in the first column. Add a row for it or correct the name{hint}",
)
_ONE_SIDED = Text(
    "группа «{group}» совместима с группой «{partner}», а в строке «{partner}» её нет. "
    "Запишите пару в обеих строках или удалите её",
    "“{group}” is compatible with “{partner}”, but the row “{partner}” does not list it. "
    "Write the pair in both rows or remove it",
)
_SINGLE_POINT = Text(
    "одной точки мало для интерполяции. Добавьте вторую строку или удалите эту",
    "one point is too few to interpolate. Add a second row or delete this one",
)
_NO_WORK = Text(
    "в отчёт не включена ни одна работа. Поставьте «да» хотя бы для одной",
    "no work is included in the report. Set at least one to “yes”",
)
_NO_FRONTAL_AREA = Text(
    "ячейка пуста, а сопротивление воздуха включено. Впишите площадь или выключите его",
    "the cell is empty, but air resistance is on. Type the area or turn it off",
)
_NO_TANKS = Text(
    "запасы заданы, а танков для них нет. Заполните лист «Танки» или очистите этот",
    "there are stores, but no tanks for them. Fill the sheet “Tanks”, or clear this one",
)
_NORMS_START = Text(
    "для самых тяжёлых грузов нет нормы. Начните таблицу с нуля",
    "the densest cargoes have no norm. Start the table from zero",
)


def _shared_problems(book: Book) -> Iterator[Problem]:
    yield from _ship_problems(book)
    yield from _cargo_problems(book)
    yield from _diagram_problems(book)
    settings, resistance = book.card(SETTINGS), book.card(RESISTANCE)
    if not any(map(settings.flag, WORKS)):
        yield settings.problem("loading", _NO_WORK)
    if not book.grid(TANKS):
        yield from (row.problem("mass", _NO_TANKS) for row in book.grid(STORE_NORMS)[:1])
    if resistance.flag("air") and not resistance.has("frontal_area"):
        yield resistance.problem("frontal_area", _NO_FRONTAL_AREA)


def _ship_problems(book: Book) -> Iterator[Problem]:
    ship = book.card(SHIP)
    for greater, lesser in (
        ("length", "breadth"),
        ("depth", "summer_draught"),
        ("summer_displacement", "light_mass"),
        ("greatest_aft", "least_aft"),
    ):
        yield from must_exceed(ship, greater, ship, lesser)
    for row in (*book.grid(HOLDS), *book.grid(TANKS)):
        yield from outside_hull(row, ship.number("length"))
    for below, above in pairwise(book.grid(HYDROSTATICS)):
        yield from must_exceed(above, "draught", below, "draught")
    summer = ship.number("summer_displacement")
    for form in (HYDROSTATICS, KG_LIMITS):
        first, *_, last = book.lookup(form).arguments
        if not first <= summer <= last:
            message = _OUTSIDE_TABLE.fill(value=summer, title=form.title, first=first, last=last)
            yield ship.problem("summer_displacement", message)


def _cargo_problems(book: Book) -> Iterator[Problem]:
    rows = {normalised(row.text("group")): row for row in book.grid(COMPATIBILITY)}
    for group, row in rows.items():
        named = [(key, partner) for key in ("partners", "preferred") for partner in row.ids(key)]
        for key, partner in named:
            if normalised(partner) not in rows:
                hint = did_you_mean(partner, [known.text("group") for known in rows.values()])
                yield row.problem(key, _UNKNOWN_GROUP.fill(group=partner, hint=hint))
            elif key == "partners" and group not in map(normalised, rows[normalised(partner)].ids(key)):
                yield row.problem("partners", _ONE_SIDED.fill(group=row.text("group"), partner=partner))
    for cargo in book.grid(CARGOES):
        yield from nameless_cargo(cargo, book.language)
    first_norm = book.grid(MANDATORY_NORMS)[0]
    if first_norm.number("stowage") > 0:
        yield first_norm.problem("stowage", _NORMS_START)


def _diagram_problems(book: Book) -> Iterator[Problem]:
    points_at_trim = Counter(row.number("trim") for row in book.grid(STRENGTH_DIAGRAM))
    for row in book.grid(STRENGTH_DIAGRAM):
        yield from must_exceed(row, "hogging", row, "sagging")
        if points_at_trim[row.number("trim")] == 1:
            yield row.problem("trim", _SINGLE_POINT)
    if len(book.grid(RESIDUAL_DIAGRAM)) == 1:
        yield book.grid(RESIDUAL_DIAGRAM)[0].problem("froude", _SINGLE_POINT)


# A plan that the user typed


_NO_SPACE = Text(
    "у судна нет помещения «трюм {hold}, {tier}». Сверьтесь с листом «Трюмы»",
    "the ship has no space “hold {hold}, {tier}”. Compare with the sheet “Holds”",
)
_SPACE_OVERFILLED = Text(
    "груз занимает {volume:.1f} м³, а помещение «{space}» вмещает {room} м³. "
    "Уменьшите массу хотя бы на {excess:.1f} т",
    "the cargo takes {volume:.1f} m³, but “{space}” holds {room} m³. "
    "Reduce the mass by {excess:.1f} t or more",
)
_TANK_OVERFILLED = Text(
    "{mass} т не поместится в танк {tank}: он вмещает {capacity} т. Уменьшите массу",
    "{mass} t does not fit in tank {tank}, which holds {capacity} t. Reduce the mass",
)
_WRONG_TANK = Text(
    "назначение танка {tank} – {kind}, для этой статьи нагрузки он не подходит. Выберите другой танк",
    "tank {tank} is for {kind}, and does not suit this item. Choose another tank",
)
_TANK_TAKEN = Text(
    "танк {tank} в этом варианте уже занят. Выберите другой танк или оставьте для него одну строку",
    "tank {tank} is already in use in this variant. Choose another tank, or keep one row for it",
)
_NEEDS_TANK = Text("ячейка пуста. Укажите номер танка", "the cell is empty. Give the tank's number")
_NEEDS_CENTRE = Text(
    "ячейка пуста. Для палубного груза нужны Z и X его центра тяжести",
    "the cell is empty. Deck cargo needs the Z and X of its centre of gravity",
)
_NEEDS_HOLDS = Text(
    "груз в танках и балласт задаются только вместе с грузом в трюмах. Заполните для этого варианта лист "
    "«Форма 4А» или удалите строку",
    "cargo in tanks and ballast can only be typed together with the cargo in holds. Fill the sheet "
    "“Form 4A” for this variant, or delete the row",
)
_DECK_CARGO = Text("Палубный груз", "Deck cargo")
# A mass rounded to 0.1 t may be slightly more than the space that it is meant to fill.
_ROUNDING_T = 0.05 + 1e-9


class TypedPlanReader:
    """Reads a variant's rows in forms 3, 4А and 3А. It takes them as typed or refuses them."""

    def __init__(self, inputs: Inputs, variant: str) -> None:
        self._inputs = inputs
        self._stores, self._cargo, self._other = (
            inputs.book.rows_of_case(form, variant) for form in (TYPED_STORES, TYPED_CARGO, TYPED_OTHER)
        )
        self._tanks = {tank.id: tank for tank in inputs.ship.tanks}
        self._taken: set[str] = set()
        self._problems: list[Problem] = []

    @property
    def has_stores(self) -> bool:
        return bool(self._stores)

    def read(self, stores_by_rule: Sequence[Filling]) -> Plan:
        """The plan has no hold loads when the user leaves the cargo to the planner."""
        stores = self._fillings(self._stores, tuple(STORES)) if self._stores else stores_by_rule
        self._taken = {filling.tank.id for filling in stores}
        hold_loads = self._hold_loads()
        liquid_rows, ballast_rows = self._items("liquid_cargo"), self._items("ballast")
        if not any(row.number("mass") for row in self._cargo):
            self._problems += [row.problem("item", _NEEDS_HOLDS) for row in (*liquid_rows, *ballast_rows)]
        liquid_cargo = self._fillings(liquid_rows, (*STORES, "fish_oil"))
        plan = Plan(
            stores, hold_loads, liquid_cargo, self._fillings(ballast_rows, ("ballast",)), self._deck()
        )
        for row in (*self._stores, *self._other):
            self._problems += outside_hull(row, self._inputs.ship.length)
        if self._problems:
            raise ReportgenError(*self._problems)
        return plan

    def _items(self, item: str) -> list[Row]:
        return [row for row in self._other if row.text("item") == item and row.number("mass")]

    def _fillings(self, rows: Sequence[Row], kinds: Sequence[str]) -> list[Filling]:
        fillings = (self._filling(row, kinds) for row in rows if row.number("mass"))
        return [filling for filling in fillings if filling]

    def _filling(self, row: Row, kinds: Sequence[str]) -> Filling | None:
        if not row.has("tank"):
            self._problems.append(row.problem("tank", _NEEDS_TANK))
            return None
        tank, mass = self._tanks[row.text("tank")], row.number("mass")
        if tank.kind not in kinds:
            self._problems.append(
                row.problem("tank", _WRONG_TANK.fill(tank=tank.id, kind=LIQUIDS[tank.kind]))
            )
        elif tank.id in self._taken:
            self._problems.append(row.problem("tank", _TANK_TAKEN.fill(tank=tank.id)))
        elif mass > tank.capacity + _ROUNDING_T:
            message = _TANK_OVERFILLED.fill(mass=mass, tank=tank.id, capacity=tank.capacity)
            self._problems.append(row.problem("mass", message))
        self._taken.add(tank.id)
        z, x, free_surface = (
            row.number(key) if row.has(key) else getattr(tank, key) for key in ("z", "x", "free_surface")
        )
        return Filling(replace(tank, z=z, x=x, free_surface=free_surface), mass)

    def _hold_loads(self) -> list[HoldLoad]:
        spaces = {(space.hold, space.tier): space for space in self._inputs.ship.compartments}
        used: dict[Compartment, float] = {}
        overfilled: set[Compartment] = set()
        hold_loads = []
        for row in self._cargo:
            space = spaces.get((row.integer("hold"), row.text("tier")))
            if space is None:
                message = _NO_SPACE.fill(hold=row.integer("hold"), tier=row.choice("tier"))
                self._problems.append(row.problem("hold", message))
            elif row.number("mass"):
                load = HoldLoad(space, self._inputs.cargoes[row.integer("cargo")], row.number("mass"))
                hold_loads.append(load)
                used[space] = used.get(space, 0) + load.volume
                excess = (used[space] - space.volume) / load.cargo.stowage
                if excess > _ROUNDING_T and space not in overfilled:
                    overfilled.add(space)
                    message = _SPACE_OVERFILLED.fill(
                        volume=used[space], space=space_name(space), room=space.volume, excess=excess
                    )
                    self._problems.append(row.problem("mass", message))
        return hold_loads

    def _deck(self) -> list[DeckLoad]:
        loads = []
        for row in self._items("deck_cargo"):
            missing = [key for key in ("z", "x") if not row.has(key)]
            self._problems += [row.problem(key, _NEEDS_CENTRE) for key in missing]
            if not missing:
                loads.append(DeckLoad(row.text("name") or _DECK_CARGO, *map(row.number, ("mass", "z", "x"))))
        return loads


# A variant's casualties


_NO_HOLD = Text(
    "трюма {hold} нет на листе «Трюмы»; там есть: {holds}. Исправьте номер или очистите ячейку",
    "hold {hold} is not on the sheet “Holds”, which has: {holds}. Correct the number or clear the cell",
)
_NO_DENSITY = Text(
    "ячейка пуста, а танк {tank} затоплен в варианте {variant}. Впишите плотность жидкости, для которой дана "
    "его вместимость",
    "the cell is empty, but tank {tank} floods in variant {variant}. Type the density of the liquid that its "
    "capacity is given for",
)
_INCOMPLETE_GROUNDING = Text(
    "ячейка пуста, а другие данные о посадке на мель заданы. Впишите изменение осадки (0, если она не "
    "изменилась) или очистите остальные ячейки",
    "the cell is empty, but other data of the grounding are given. Type the change of draught (0 if there "
    "is none), or clear the other cells",
)
_DRAUGHT_CHANGES = ("aground_fore", "aground_aft")


class Casualties(NamedTuple):
    """The casualties that a variant names, for the works that the settings include."""

    tank: Tank | None
    hold: int | None
    aground: bool


def read_casualties(inputs: Inputs, row: Row) -> Casualties:
    flooding, grounding = map(inputs.settings.flag, ("flooding", "grounding"))
    tanks = (tank for tank in inputs.ship.tanks if flooding and tank.id == row.text("flooded_tank"))
    casualties = Casualties(
        tank=next(tanks, None),
        hold=row.integer("flooded_hold") if flooding and row.has("flooded_hold") else None,
        aground=grounding and any(map(row.has, (*_DRAUGHT_CHANGES, "aground_heel"))),
    )
    if problems := list(_casualty_problems(inputs, row, casualties)):
        raise ReportgenError(*problems)
    return casualties


def tank_row(inputs: Inputs, tank: Tank) -> Row:
    return next(row for row in inputs.book.grid(TANKS) if row.text("tank") == tank.id)


def _casualty_problems(inputs: Inputs, row: Row, casualties: Casualties) -> Iterator[Problem]:
    tank, holds = casualties.tank, sorted({space.hold for space in inputs.ship.compartments})
    if tank and tank.kind != "ballast" and not (cells := tank_row(inputs, tank)).has("density"):
        yield cells.problem("density", _NO_DENSITY.fill(tank=tank.id, variant=row.text("variant")))
    if casualties.hold is not None and casualties.hold not in holds:
        yield row.problem("flooded_hold", _NO_HOLD.fill(hold=casualties.hold, holds=holds))
    if casualties.aground:
        yield from (row.problem(key, _INCOMPLETE_GROUNDING) for key in _DRAUGHT_CHANGES if not row.has(key))
