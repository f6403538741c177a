"""Reads the workbook into typed inputs, and checks that its cells agree with each other."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations

from msgspec import Struct

from reportgen.calc.quantities import Assumption, Quantity, declare
from reportgen.calc.units import M3
from reportgen.errors import Problem, ReportgenError
from reportgen.kinds.cargoflow.forms import (
    CARGOES,
    LINE,
    METHOD,
    NOT_GIVEN,
    OFFERS,
    ROSTER,
    SEGREGATION,
    SHIP,
    SPACES,
    TYPED_BALLAST,
    TYPED_CARGO,
    VARIANT_FOR_ZERO,
)
from reportgen.kinds.cargoflow.symbols import (
    DISCHARGE_RATE,
    LOADING_RATE,
    RATE,
    RETURN_DISTANCE,
    STOWAGE,
    of_cargo,
)
from reportgen.kinds.common.fields import must_exceed, nameless_cargo, outside_hull
from reportgen.kinds.common.loads import sum_of
from reportgen.text import Text, Words, capitalised
from reportgen.workbook.book import Book, Row

_BALE_CAPACITY = declare("W_кип|W", M3, 0, "киповая грузовместимость судна", "ship's bale capacity")
_GENITIVES = {"hold": "трюма", "tweendeck": "твиндека", "upper_tweendeck": "верхнего твиндека"}
_BAGS = re.compile(r"меш[ко]|\b(bag|sack)", re.IGNORECASE)

Given = Mapping[str, Quantity]
"""The numbers of the cards, by field key."""


class Space(Struct, frozen=True, eq=False):
    number: int
    kind: str
    name: Text
    """In lower case."""
    genitive: Text
    """The name in the Russian genitive case."""
    length: Quantity
    breadth: Quantity
    height: Quantity
    volume: Quantity
    x: Quantity
    floor: Quantity

    @property
    def title(self) -> Words:
        return capitalised(self.name)


class Cargo(Struct, frozen=True, eq=False):
    row: Row
    number: int
    name: Words
    stowage: Quantity
    loading_rate: Quantity
    discharge_rate: Quantity
    bagged: bool


Slot = tuple[Cargo, Space]
"""One cargo in one space."""


class Plan(Struct, frozen=True):
    masses: Mapping[Slot, float]
    """In tonnes. Empty slots are left out."""
    ballast: float = 0.0
    precision: float = 1e-6
    """How many tonnes each mass may be off, through rounding."""

    def mass_of(self, cargo: Cargo) -> float:
        return sum(mass for (aboard, _), mass in self.masses.items() if aboard is cargo)


class Inputs(Struct, frozen=True):
    """What all variants share: the ship, its spaces, the norms and the cargoes."""

    book: Book
    given: Given
    spaces: Sequence[Space]
    bale_capacity: Quantity
    cargoes: Mapping[int, Cargo]


class Assignment(Struct, frozen=True):
    """One variant's row."""

    inputs: Inputs
    row: Row
    outward: Quantity
    homeward: Quantity
    annual_flow: Quantity
    mandatory: Cargo
    mandatory_lot: Quantity
    """As the assignment sets it, whether it fits or not."""
    offers: Mapping[Cargo, Quantity]
    """The optional cargoes and their freight rates."""
    apart: Mapping[tuple[Cargo, Cargo], Words]
    """The pairs of this variant's cargoes that may not share a space, with the reasons."""
    typed: Plan | None

    @property
    def cargoes(self) -> list[Cargo]:
        return [self.mandatory, *self.offers]

    def clashes(self, slots: Collection[Slot]) -> list[tuple[Slot, Slot]]:
        """The pairs of these slots that put incompatible cargoes into one space."""
        return [
            ((first, space), (second, space))
            for space in self.inputs.spaces
            for first, second in self.apart
            if (first, space) in slots and (second, space) in slots
        ]


def read_inputs(book: Book) -> Inputs:
    if problems := list(_shared_problems(book)):
        raise ReportgenError(*problems)
    cards = (SHIP, METHOD, LINE)
    given = {
        field.key: book.card(card).quantity(field.key)
        for card in cards
        for field in card.fields
        if field.symbol
    }
    spaces = [_read_space(row) for row in book.grid(SPACES)]
    rule = book.card(METHOD).text("stowage_rule")
    cargoes = {row.integer("no"): _read_cargo(row, rule) for row in book.grid(CARGOES)}
    bale_capacity = sum_of(_BALE_CAPACITY, [space.volume for space in spaces])
    return Inputs(book, given, spaces, bale_capacity, cargoes)


def read_assignment(inputs: Inputs, book: Book, row: Row) -> Assignment:
    if problems := list(_variant_problems(book, row)):
        raise ReportgenError(*problems)
    outward = row.quantity("distance")
    homeward = row.quantity("return_distance") if row.has("return_distance") else RETURN_DISTANCE.of(outward)
    offers = {
        inputs.cargoes[row.integer(key)]: of_cargo(RATE, row.integer(key)).given(row.number(f"{key}_rate"))
        for key in filter(row.has, OFFERS)
    }
    mandatory, lot = inputs.cargoes[row.integer("mandatory")], row.quantity("mandatory_mass")
    cargoes = [mandatory, *offers]
    apart, typed = _pairs_apart(book, cargoes), _typed_plan(inputs, row.text("variant"), cargoes)
    flow = row.quantity("annual_flow")
    return Assignment(inputs, row, outward, homeward, flow, mandatory, lot, offers, apart, typed)


def _pairs_apart(book: Book, cargoes: Sequence[Cargo]) -> dict[tuple[Cargo, Cargo], Words]:
    return {
        (first, second): row.words("reason")
        for first, second in combinations(cargoes, 2)
        for row in book.grid(SEGREGATION)
        if {row.integer("cargo_a"), row.integer("cargo_b")} == {first.number, second.number}
    }


def _read_space(row: Row) -> Space:
    number, kind = row.integer("space"), row.choice("kind")
    name = Text(f"{kind.ru} №\u00a0{number}", f"{kind.en}\u00a0{number}")
    genitive = Text(f"{_GENITIVES[row.text('kind')]} №\u00a0{number}", name.en)
    sizes = map(row.quantity, ("length", "breadth", "height", "volume", "x", "floor"))
    return Space(number, row.text("kind"), name, genitive, *sizes)


def _read_cargo(row: Row, rule: str) -> Cargo:
    number, least = row.integer("no"), row.number("stowage_least")
    greatest = row.number("stowage_greatest") if row.has("stowage_greatest") else least
    stowage = {"least": least, "mean": round((least + greatest) / 2, 9), "greatest": greatest}[rule]
    return Cargo(
        row,
        number,
        row.words("name"),
        of_cargo(STOWAGE, number).given(stowage),
        of_cargo(LOADING_RATE, number).given(row.number("loading_rate")),
        of_cargo(DISCHARGE_RATE, number).given(row.number("discharge_rate")),
        bagged=any(_BAGS.search(row.text(key)) for key in ("packing_ru", "packing_en")),
    )


# Cells that are valid alone, but contradict each other.


_LESS = Text(
    "{value} меньше, чем {other} в ячейке {cell}, а этого быть не может. Исправьте одно из двух чисел",
    "{value} is less than {other} in cell {cell}, which cannot be. Correct one of the two",
)
_TOO_DEEP = Text(
    "при полном дедвейте осадка составит {draught:.2f} м, а высота борта – {depth} м. Проверьте дедвейт, "
    "осадку порожнём и число тонн на 1 см осадки",
    "at full deadweight she would draw {draught:.2f} m with a depth of {depth} m. Check the deadweight, "
    "the light draught and the tonnes per centimetre",
)
_VOLUME_TOO_LARGE = Text(
    "вместимость {volume} м³ намного больше произведения длины, ширины и высоты, равного {box:.0f} м³. "
    "Исправьте вместимость или размеры",
    "a capacity of {volume} m³ is far above length times breadth times height, {box:.0f} m³. "
    "Correct the capacity or the sizes",
)
_OVERLAP = Text(
    "помещение занимает то же место, что и помещение с абсциссой в ячейке {cell}. Исправьте абсциссу или "
    "аппликату настила",
    "the space lies in the same place as the one whose X is in cell {cell}. Correct its X or its floor",
)
_NO_RATE = Text(
    "для факультативного груза не задана фрахтовая ставка. Впишите её или уберите груз",
    "the optional cargo has no freight rate. Type it, or remove the cargo",
)
_NO_CARGO = Text(
    "ставка задана, а груз – нет. Впишите груз или очистите ставку",
    "there is a rate but no cargo. Type the cargo, or clear the rate",
)
_REPEATED = Text(
    "груз № {number} уже указан в ячейке {cell}. Выберите другой груз или очистите ячейку и ставку",
    "cargo no. {number} is already named in cell {cell}. Choose another, or clear this cell and its rate",
)
_ALL_RESTRICTED = Text(
    "переход короче своего участка с ограниченной скоростью ({place}). Исправьте одно из двух расстояний",
    "the leg is shorter than its part at restricted speed ({place}). Correct one of the two distances",
)
_APART_FROM_ITSELF = Text(
    "груз № {number} указан в строке дважды. Выберите другой груз или удалите строку",
    "cargo no. {number} is named twice in the row. Choose another cargo, or delete the row",
)
# Hatch coamings and flare add some volume to length × breadth × height. More than this is a typing error.
_MOST_VOLUME_OVER_BOX = 1.5


def _shared_problems(book: Book) -> Iterator[Problem]:
    method = book.card(METHOD)
    yield from _ship_problems(book.card(SHIP))
    yield from _space_problems(book)
    yield from must_exceed(method, "greatest_trim", method, "least_trim")
    yield from must_exceed(method, "stiff_gm", method, "least_gm")
    for cargo in book.grid(CARGOES):
        yield from nameless_cargo(cargo, book.language)
        if cargo.has("stowage_greatest"):
            yield from _at_least(cargo, "stowage_greatest", "stowage_least")
    for pair in book.grid(SEGREGATION):
        if pair.integer("cargo_a") == pair.integer("cargo_b"):
            yield pair.problem("cargo_b", _APART_FROM_ITSELF.fill(number=pair.integer("cargo_b")))


def _variant_problems(book: Book, row: Row) -> Iterator[Problem]:
    line = book.card(LINE)
    for key in ("distance", "return_distance"):
        if row.has(key) and row.number(key) < line.number("restricted"):
            yield row.problem(key, _ALL_RESTRICTED.fill(place=line.places["restricted"]))
    for key in OFFERS:
        if row.has(key) and not row.has(f"{key}_rate"):
            yield row.problem(f"{key}_rate", _NO_RATE)
        elif row.has(f"{key}_rate") and not row.has(key):
            yield row.problem(key, _NO_CARGO)
    for first, second in combinations(filter(row.has, ("mandatory", *OFFERS)), 2):
        if row.integer(first) == row.integer(second):
            yield row.problem(second, _REPEATED.fill(number=row.integer(first), cell=row.places[first].cell))


def _at_least(row: Row, key: str, other: str) -> Iterator[Problem]:
    value, bound = row.number(key), row.number(other)
    if value < bound:
        yield row.problem(key, _LESS.fill(value=value, other=bound, cell=row.places[other].cell))


def _ship_problems(ship: Row) -> Iterator[Problem]:
    yield from _at_least(ship, "length_overall", "length")
    yield from _at_least(ship, "deadweight", "nominal_capacity")
    yield from must_exceed(ship, "length", ship, "breadth")
    yield from must_exceed(ship, "deadweight", ship, "other_stores")
    for key in ("light_x", "xc", "stores_x", "ballast_x"):
        yield from outside_hull(ship, ship.number("length"), key)
    draught = ship.number("light_draught") + ship.number("deadweight") / (100 * ship.number("immersion"))
    if draught >= ship.number("depth"):
        yield ship.problem("deadweight", _TOO_DEEP.fill(draught=draught, depth=ship.number("depth")))


def _space_problems(book: Book) -> Iterator[Problem]:
    spaces = book.grid(SPACES)
    for space in spaces:
        yield from outside_hull(space, book.card(SHIP).number("length"))
        box = space.number("length") * space.number("breadth") * space.number("height")
        if space.number("volume") > _MOST_VOLUME_OVER_BOX * box:
            yield space.problem("volume", _VOLUME_TOO_LARGE.fill(volume=space.number("volume"), box=box))
    for first, second in combinations(spaces, 2):
        if _overlap(first, second):
            yield second.problem("x", _OVERLAP.fill(cell=first.places["x"].cell))


def _overlap(first: Row, second: Row) -> bool:
    """Whether the middle of one space lies inside the other.

    A smaller overlap is allowed, because sizes measured on a drawing are not exact.
    """

    def middle(space: Row) -> float:
        return space.number("floor") + space.number("height") / 2

    def half_of_larger(key: str) -> float:
        return max(first.number(key), second.number(key)) / 2

    along, upward = abs(first.number("x") - second.number("x")), abs(middle(first) - middle(second))
    return along < half_of_larger("length") and upward < half_of_larger("height")


# A plan that the user typed.


_NO_SPACE = Text(
    "у судна нет помещения «{kind} № {number}». Сверьтесь с листом «Помещения»",
    "the ship has no “{kind} {number}”. Compare with the sheet “Spaces”",
)
_NOT_OFFERED = Text(
    "груза № {number} нет в задании этого варианта. Выберите один из его грузов: {numbers}",
    "cargo no. {number} is not in this variant's assignment. Choose one of its cargoes: {numbers}",
)
_NO_MANDATORY = Text(
    "в плане нет обязательного груза № {number}. Добавьте строку с ним или удалите строки этого варианта",
    "the plan has none of the mandatory cargo no. {number}. Add a row for it, or delete this variant's rows",
)
_BALLAST_ALONE = Text(
    "балласт задаётся только вместе с грузом. Заполните для этого варианта лист «Свой план» или удалите "
    "строку",
    "ballast can only be typed together with the cargo. Fill the sheet “Own plan” for this variant, or "
    "delete the row",
)
# A report prints masses to 0.1 t, and a plan that is copied from it must pass as it did there.
_TYPED_PRECISION_T = 0.1


def _typed_plan(inputs: Inputs, variant: str, cargoes: Sequence[Cargo]) -> Plan | None:
    """The variant's plan as typed, if there is one. The mandatory cargo is the first of `cargoes`."""
    rows, ballast_rows = (
        [row for row in inputs.book.rows_of_case(form, variant) if row.number("mass")]
        for form in (TYPED_CARGO, TYPED_BALLAST)
    )
    if not rows:
        if ballast_rows:
            raise ReportgenError(ballast_rows[0].problem("mass", _BALLAST_ALONE))
        return None
    spaces = {(space.number, space.kind): space for space in inputs.spaces}
    masses: dict[Slot, float] = {}
    problems = []
    for row in rows:
        cargo = inputs.cargoes[row.integer("cargo")]
        space = spaces.get((row.integer("space"), row.text("kind")))
        if cargo not in cargoes:
            numbers = [offered.number for offered in cargoes]
            problems.append(row.problem("cargo", _NOT_OFFERED.fill(number=cargo.number, numbers=numbers)))
        if space is None:
            message = _NO_SPACE.fill(kind=row.choice("kind"), number=row.integer("space"))
            problems.append(row.problem("space", message))
        else:
            masses[cargo, space] = masses.get((cargo, space), 0) + row.number("mass")
    plan = Plan(masses, sum(row.number("mass") for row in ballast_rows), _TYPED_PRECISION_T)
    if not problems and not plan.mass_of(cargoes[0]):
        problems.append(rows[0].problem("cargo", _NO_MANDATORY.fill(number=cargoes[0].number)))
    if problems:
        raise ReportgenError(*problems)
    return plan


# A student's variant.


_NEITHER = Text(
    "не указан ни вариант, ни номер зачётной книжки. Впишите одно из двух",
    "neither a variant nor a record-book number is given. Type one of the two",
)
_NO_DIGITS = Text(
    "в номере зачётной книжки «{number}» нет цифр. Исправьте номер или впишите вариант",
    "the record-book number “{number}” has no digits. Correct it, or type the variant",
)


def variant_of(student: Row) -> str:
    """The student's variant as typed, or else the sum of the last two digits of the record-book number."""
    if student.has("variant"):
        return student.text("variant")
    if not student.has("record_book"):
        raise ReportgenError(student.problem("variant", _NEITHER))
    if not (digits := _last_digits(student)):
        raise ReportgenError(
            student.problem("record_book", _NO_DIGITS.fill(number=student.text("record_book")))
        )
    return str(sum(digits) or VARIANT_FOR_ZERO)


def zero_sum_assumption(book: Book, variant: str) -> Assumption | None:
    """The assumption to list if a student got this variant because the record-book number ends in 00."""
    zeros = any(
        not student.has("variant") and set(_last_digits(student)) == {0} for student in book.grid(ROSTER)
    )
    if not zeros or variant.lstrip("0") != str(VARIANT_FOR_ZERO):
        return None
    subject = Text(
        "вариант для зачётной книжки, оканчивающейся на 00", "variant for a record book ending in 00"
    )
    return Assumption(subject, NOT_GIVEN, variant)


def _last_digits(student: Row) -> list[int]:
    return [int(digit) for digit in re.findall("[0-9]", student.text("record_book"))[-2:]]
