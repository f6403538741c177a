"""The typed inputs: the paper's tables of ice categories, and one ship with the checks between its cells."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.errors import Problem, ReportgenError
from reportgen.kinds.common.data import data_rows
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.icemass.forms import CATEGORY_NAMES, DIMENSIONS, MASSES, SETTINGS
from reportgen.text import Text, Words
from reportgen.workbook.book import Book, Row

# The paper's tables.


_COEFFICIENT = Text("коэффициенты регрессии", "regression coefficients")
_SCATTER = declare(
    "s", units.PERCENT, 2, "относительное стандартное отклонение", "relative standard deviation"
)
_RANGE_COLUMNS = {
    "length": "L_m",
    "breadth": "B_m",
    "draught": "d_m",
    "entrance_ratio": "entrance_over_L",
    "length_to_breadth": "L_over_B",
    "length_to_draught": "L_over_d",
    "breadth_to_draught": "B_over_d",
    "ballast_ratio": "ballast_over_d",
    "block": "Cb",
}


class Category(Struct, frozen=True, eq=False):
    """An ice category's row in each of the paper's tables."""

    name: str
    coefficients: Mapping[int, Quantity]
    """By the paper's numbers, 1 to 11."""
    scatter: Quantity
    ranges: Mapping[str, tuple[float, float]]
    """The least and greatest value of each hull parameter for which the regression holds."""
    shares: Mapping[str, float]
    """Per cent of the mass, by structure."""

    @property
    def is_high(self) -> bool:
        """True for Arc5 to Arc9, which have their own formula and a double-acting factor."""
        return CATEGORY_NAMES.index(self.name) >= CATEGORY_NAMES.index("Arc5")


def read_categories() -> dict[str, Category]:
    shares = {row.pop("category"): row for row in data_rows("icemass", "shares_pct")}
    bounds = {
        (name, row["bound"]): row
        for row in data_rows("icemass", "ranges")
        for name in row["categories"].split()
    }
    categories = {}
    for row in data_rows("icemass", "coefficients"):
        name = row["category"]
        low, high = bounds[name, "min"], bounds[name, "max"]
        ranges = {key: (float(low[column]), float(high[column])) for key, column in _RANGE_COLUMNS.items()}
        categories[name] = Category(
            name,
            {
                number: Symbol(f"a_{number}", units.NONE, 4, _COEFFICIENT).given(float(row[f"a{number}"]))
                for number in range(1, 12)
            },
            _SCATTER.given(float(row["scatter_pct"])),
            {**ranges, "yield_stress": (315 if name in ("Arc8", "Arc9") else 235, 390)},
            {structure: float(share) for structure, share in shares[name].items()},
        )
    return categories


# The hull.


_ENTRANCE_RATIO = declare(
    "l_н|l_e", units.NONE, 2, "относительная длина носового заострения", "relative length of entrance"
)
_LENGTH_TO_BREADTH = declare("L/B", units.NONE, 2, "отношение длины к ширине", "length–breadth ratio")
_LENGTH_TO_DRAUGHT = declare("L/d", units.NONE, 2, "отношение длины к осадке", "length–draught ratio")
_BREADTH_TO_DRAUGHT = declare("B/d", units.NONE, 2, "отношение ширины к осадке", "breadth–draught ratio")
_BALLAST_RATIO = declare(
    "t_б|t_b", units.NONE, 2, "относительная осадка в балласте", "relative ballast draught"
)
# A symbol can have only one subscript, at its end, so these two fractions are written as text.
_FRACTIONS = {
    "entrance_ratio": Text("$L_н$/$L$", "$L_e$/$L$"),
    "ballast_ratio": Text("$d_б$/$d$", "$d_b$/$d$"),
}


class HullParticulars(Struct, frozen=True, eq=False, dict=True):
    length: Quantity
    entrance: Quantity
    breadth: Quantity
    draught: Quantity
    ballast_draught: Quantity
    block: Quantity
    yield_stress: Quantity
    density: Quantity

    @property
    def dimensions(self) -> dict[str, Quantity]:
        return {key: getattr(self, key) for key in DIMENSIONS}

    @cached_property
    def displacement(self) -> Quantity:
        return DISPLACEMENT.of(self.density * self.block * self.length * self.breadth * self.draught)

    @cached_property
    def parameters(self) -> dict[str, Quantity]:
        """The sizes and proportions for which the paper gives a range of validity."""
        return {
            "length": self.length,
            "breadth": self.breadth,
            "draught": self.draught,
            "entrance_ratio": _ENTRANCE_RATIO.of(self.entrance / self.length),
            "length_to_breadth": _LENGTH_TO_BREADTH.of(self.length / self.breadth),
            "length_to_draught": _LENGTH_TO_DRAUGHT.of(self.length / self.draught),
            "breadth_to_draught": _BREADTH_TO_DRAUGHT.of(self.breadth / self.draught),
            "ballast_ratio": _BALLAST_RATIO.of(self.ballast_draught / self.draught),
            "block": self.block,
            "yield_stress": self.yield_stress,
        }

    def notation(self, parameter: str) -> Text:
        return _FRACTIONS.get(parameter) or self.parameters[parameter].symbol.as_text()


# One ship's rows.


_MOST_ITEMS = 100
# For each ratio: the field to name in an error, and the least and greatest value. No real ship is outside
# these limits, and there the steel factor could become negative in a sensitivity chart.
_PLAUSIBLE = {"length_to_breadth": ("breadth", 2, 20), "breadth_to_draught": ("draught", 1, 10)}
_NOT_LESS = Text(
    "{part_label} {part} должна быть меньше, чем {whole_label} {whole}. Исправьте одно из чисел",
    "the {part_label} {part} must be less than the {whole_label} {whole}. Correct one of the two",
)
_IMPLAUSIBLE = Text(
    "при таких размерениях {ratio}, а у судна это отношение бывает от {low} до {high}. "
    "Проверьте числа: все они задаются в метрах",
    "these dimensions give {ratio}, but a ship has {low} to {high}. Check the numbers: all are in metres",
)
_BOTH = Text(
    "для статьи заданы и постоянная масса C, и k или n. Оставьте либо C, либо k и n",
    "the item has a fixed mass C as well as k or n. Keep either C, or k and n",
)
_INCOMPLETE = Text(
    "ячейка пуста. Задайте для статьи либо k и n, либо постоянную массу C",
    "the cell is empty. Give the item either k and n, or a fixed mass C",
)
_UNNAMED = Text("у статьи нет названия. Впишите его", "the item has no name. Type one")
_TOO_MANY = Text(
    "у судна больше {most} статей нагрузки. Объедините мелкие статьи",
    "the ship has more than {most} items. Merge the small ones",
)


class ScalingMass(Struct, frozen=True):
    """A mass of `factor` · Δ ** `exponent` tonnes."""

    name: Words
    factor: Quantity
    exponent: Quantity


class FixedMass(Struct, frozen=True):
    name: Words
    mass: Quantity


class Shared(Struct, frozen=True):
    settings: Row
    categories: Mapping[str, Category]


class Ship(Struct, frozen=True):
    row: Row
    shared: Shared
    hull: HullParticulars
    category: Category
    double_acting: bool
    scaling_masses: Sequence[ScalingMass]
    fixed_masses: Sequence[FixedMass]


def read_shared(book: Book) -> Shared:
    return Shared(book.card(SETTINGS), read_categories())


def read_ship(shared: Shared, book: Book, row: Row) -> Ship:
    given = {key: row.quantity(key) for key in (*DIMENSIONS, "block", "yield_stress")}
    hull = HullParticulars(**given, density=shared.settings.quantity("density"))
    items = book.rows_of_case(MASSES, row.text("ship"))
    if problems := [*_hull_problems(row, hull), *_item_problems(items)]:
        raise ReportgenError(*problems)
    category = shared.categories[row.text("category")]
    scaling = [
        ScalingMass(item.words("name"), item.quantity("factor"), item.quantity("exponent"))
        for item in items
        if not item.has("mass")
    ]
    fixed = [FixedMass(item.words("name"), item.quantity("mass")) for item in items if item.has("mass")]
    return Ship(row, shared, hull, category, row.flag("double_acting"), scaling, fixed)


def _hull_problems(row: Row, hull: HullParticulars) -> Iterator[Problem]:
    for key, whole in (("entrance", hull.length), ("ballast_draught", hull.draught)):
        part: Quantity = getattr(hull, key)
        if part.value >= whole.value:
            labels = {"part_label": part.symbol.label, "whole_label": whole.symbol.label}
            yield row.problem(key, _NOT_LESS.fill(part=part.statement(), whole=whole.statement(), **labels))
    for parameter, (key, low, high) in _PLAUSIBLE.items():
        if not low <= (ratio := hull.parameters[parameter]).value <= high:
            yield row.problem(key, _IMPLAUSIBLE.fill(ratio=ratio.statement(), low=low, high=high))


def _item_problems(items: Sequence[Row]) -> Iterator[Problem]:
    for item in items:
        if not item.words("name"):
            yield item.problem("name_ru", _UNNAMED)
        missing = [key for key in ("factor", "exponent") if not item.has(key)]
        if item.has("mass") and len(missing) < 2:
            yield item.problem("mass", _BOTH)
        elif missing and not item.has("mass"):
            yield item.problem(missing[0], _INCOMPLETE)
    if len(items) > _MOST_ITEMS:
        yield items[_MOST_ITEMS].problem("ship", _TOO_MANY.fill(most=_MOST_ITEMS))
