"""What the reader of a loading plan should be warned of, and what the plan assumes."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import combinations

from msgspec.structs import replace

from reportgen.calc.quantities import Assumption
from reportgen.kinds.loading.doubts import DOUBTS
from reportgen.kinds.loading.forms import CARGOES, COMPATIBILITY, HOLDS, TANKS
from reportgen.kinds.loading.inputs import Inputs, space_name
from reportgen.kinds.loading.method.lots import Lots
from reportgen.kinds.loading.method.planning import Outcome
from reportgen.kinds.loading.method.voyage import Voyage, shortfalls
from reportgen.kinds.loading.sample import model_labelled
from reportgen.text import Text, Words, plain
from reportgen.workbook.book import Book, Row
from reportgen.workbook.forms import Grid

_BEYOND_RANGE = Text(
    "Рейс ({distance}) длиннее дальности плавания судна ({range}).",
    "The voyage ({distance}) is longer than the ship's range ({range}).",
)
_OVERLOADED = Text(
    "Водоизмещение больше водоизмещения по грузовую марку на {excess:.1f} т.",
    "The displacement exceeds that of the load line by {excess:.1f} t.",
)
_INCOMPATIBLE = Text(
    "Грузы «{first}» и «{second}» по принятой таблице несовместимы.",
    "“{first}” and “{second}” are incompatible by the table adopted.",
)
_OPTIONAL_LEFT = Text(
    "Заданный факультативный груз «{cargo}» в план не вошёл.",
    "The chosen optional cargo, “{cargo}”, is not in the plan.",
)
_NOT_FULL = Text(
    "Судно загружено не полностью: грузоподъёмность использована на {capacity}, "
    "грузовместимость – на {volume}.",
    "The ship is not full: {capacity} of her capacity and {volume} of her volume are used.",
)
_ROOM_LEFT = Text(
    "Грузоподъёмность исчерпана, а грузовместимость использована только на {volume}.",
    "Her capacity is used up, but only {volume} of her volume.",
)
_SHORT_DIAGRAM = Text(
    "Диаграмма прочности кончается при водоизмещении {last:.1f} т, поэтому план не может быть тяжелее. "
    "Чтобы загрузить судно по марку, её нужно продолжить.",
    "The strength diagram ends at a displacement of {last:.1f} t, so the plan can be no heavier. "
    "Extend it to load her to her marks.",
)
_OUTSIDE_ESTIMATE = Text(
    "По приближённой оценке изгибающий момент выходит за допустимые пределы; общую прочность нужно "
    "проверить по судовой диаграмме.",
    "By the estimate, the bending moment is outside its limits; check longitudinal strength on the "
    "ship's own diagram.",
)
_WORK_LIMIT = Text(
    "Перебраны не все размещения груза, поэтому может существовать план лучше найденного.",
    "Not every stowage was tried, so a better plan may exist.",
)
_BY_GROUPS = Text("по группам грузов", "by groups of cargoes")
_BY_PURPOSE = Text("по назначению танков", "by the tanks' purpose")
# How the appendix names each assumed column, and what it says was taken.
_ASSUMED_COLUMNS = {
    "fill_order": (Text("очерёдность заполнения танков", "order of filling the tanks"), _BY_PURPOSE),
    "cargo_use": (Text("танки для наливного груза", "tanks for liquid cargo"), _BY_PURPOSE),
    "group": (Text("совместимость грузов", "compatibility of cargoes"), _BY_GROUPS),
    "suits_ship": (
        Text("пригодность груза для судна", "cargoes that suit the ship"),
        Text("по виду груза", "by the kind of cargo"),
    ),
    "preferred": (Text("выбор факультативного груза", "choice of the optional cargo"), _BY_GROUPS),
}
_FULL_PERCENT = 99.8
_DOUBT_WORDINGS = {doubt.remark.ru for doubt in DOUBTS}


def plan_warnings(voyage: Voyage, outcome: Outcome, lots: Lots) -> Iterator[Text]:
    inputs, final, task = voyage.inputs, outcome.final, voyage.task
    yield from shortfalls(voyage.needs, task.stores)
    reach = inputs.particulars.get("range")
    if reach and voyage.distance.value > reach.value:
        yield _BEYOND_RANGE.fill(distance=voyage.distance, range=reach)
    if (excess := final.weights.ship.mass.value - task.line_displacement) > 0.05:
        yield _OVERLOADED.fill(excess=excess)
    for first, second in combinations(lots.cargoes, 2):
        if not inputs.may_sail_together(first, second):
            yield _INCOMPATIBLE.fill(first=first.name, second=second.name)
    if task.optional_fixed and task.candidates[0] not in lots.cargoes:
        yield _OPTIONAL_LEFT.fill(cargo=task.candidates[0].name)
    if lots.capacity_used.value < _FULL_PERCENT:
        yield _NOT_FULL.fill(capacity=lots.capacity_used, volume=lots.volume_used)
        if not voyage.typed:
            yield from _short_diagram(voyage)
    elif lots.volume_used.value < _FULL_PERCENT:
        yield _ROOM_LEFT.fill(volume=lots.volume_used)
    if final.strength.estimate and not final.strength.within_limits:
        yield _OUTSIDE_ESTIMATE
    if outcome.work_limit_reached:
        yield _WORK_LIMIT


def _short_diagram(voyage: Voyage) -> Iterator[Text]:
    """The planner stays inside the strength diagram, so one that ends below the load line costs cargo."""
    ship = voyage.inputs.ship
    ends = [ship.light.mass + curve.limits.arguments[-1] for curve in ship.strength_diagram]
    if ends and min(ends) < voyage.task.line_displacement - 0.05:
        yield _SHORT_DIAGRAM.fill(last=min(ends))


def plan_assumptions(voyage: Voyage, outcome: Outcome) -> Iterator[Assumption | None]:
    book = voyage.inputs.book
    plans = [condition.plan for condition in outcome.conditions.values()]
    if not voyage.stores_typed:
        yield _assumed_column(book, TANKS, "fill_order")
    planned = [condition.plan for role, condition in outcome.conditions.items() if role != "typed"]
    if any(plan.liquid_cargo for plan in planned):
        yield _assumed_column(book, TANKS, "cargo_use")
    carried = {load.cargo for plan in plans for load in plan.hold_loads}
    labelled = {key for cargo in carried for key in model_labelled(voyage.inputs, cargo)}
    if "group" in labelled and (planned or len(carried) > 1):
        yield _assumed_column(book, CARGOES, "group")
    if planned and not voyage.typed and not voyage.task.optional_fixed:
        if "suits_ship" in labelled:
            yield _assumed_column(book, CARGOES, "suits_ship")
        if "preferred" in model_labelled(voyage.inputs, voyage.task.mandatory):
            yield _assumed_column(book, COMPATIBILITY, "preferred")
    yield variant_caveat(voyage)
    yield from space_caveats(voyage.inputs, {space.hold for space in voyage.inputs.ship.compartments})
    used = {
        filling.tank.id for plan in plans for filling in (*plan.stores, *plan.liquid_cargo, *plan.ballast)
    }
    yield from tank_caveats(voyage.inputs, used)


def _assumed_column(book: Book, form: Grid, key: str) -> Assumption | None:
    """None if the column is empty."""
    assumed = next((row.assumption(key) for row in book.grid(form) if row.has(key)), None)
    subject, value = _ASSUMED_COLUMNS[key]
    return assumed and replace(assumed, subject=subject, value=value)


def _own_caveat(row: Row, subject: Words, column: str = "caveat") -> Assumption | None:
    """The user's caveat on a row. A workbook of the first release has our doubts there: they are left out."""
    words = row.words(column)
    return Assumption(subject, words) if words and plain(words, "ru") not in _DOUBT_WORDINGS else None


def flooded_hold_caveat(voyage: Voyage) -> Assumption | None:
    subject = Text("затопленный трюм", "flooded hold")
    return _own_caveat(voyage.row, subject, "hold_caveat") if voyage.casualties.hold else None


def variant_caveat(voyage: Voyage) -> Assumption | None:
    return _own_caveat(voyage.row, Text("вариант {id}", "variant {id}").fill(id=voyage.row.text("variant")))


def space_caveats(inputs: Inputs, holds: Collection[int]) -> Iterator[Assumption | None]:
    for row, space in zip(inputs.book.grid(HOLDS), inputs.ship.compartments, strict=True):
        if space.hold in holds:
            yield _own_caveat(row, space_name(space))


def tank_caveats(inputs: Inputs, ids: Collection[str]) -> Iterator[Assumption | None]:
    for row in inputs.book.grid(TANKS):
        if row.text("tank") in ids:
            yield _own_caveat(row, Text("танк {id}", "tank {id}").fill(id=row.text("tank")))
