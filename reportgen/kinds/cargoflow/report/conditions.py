"""Chapter 1 of the report: the cargoes, their compatibility, the route, the ports and the ship."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, islice, zip_longest

from msgspec.structs import replace

from reportgen.calc.quantities import Quantity, declare
from reportgen.calc.record import Content
from reportgen.calc.tables import Column, Line, Table, value_table, with_comma_unit
from reportgen.calc.units import T
from reportgen.kinds.cargoflow.forms import LINE, PARTICULARS, SEGREGATION, SHIP
from reportgen.kinds.cargoflow.inputs import Cargo, Inputs
from reportgen.kinds.cargoflow.method.voyage import Voyage
from reportgen.kinds.cargoflow.sample import is_model_text
from reportgen.kinds.cargoflow.symbols import DISCHARGE_RATE, LOADING_RATE, RATE, STOWAGE
from reportgen.kinds.common.stowage import SPACE_COLUMN
from reportgen.text import LANGUAGES, Text, Words, capitalised, plain, same

_MANDATORY, _OPTIONAL = Text("обязательный", "mandatory"), Text("факультативный", "optional")
_FULL_DISPLACEMENT = declare("D_п|D_f", T, 0, "водоизмещение в полном грузу", "full displacement")
# The groups of the manual's Table 1.1, by the key of their first line.
_SHIP_GROUPS = {
    "length_overall": Text("Линейные характеристики", "Dimensions"),
    "light_mass": Text("Весовые и объёмные характеристики", "Masses and volumes"),
    "speed_loaded": Text("Скоростные характеристики", "Speeds"),
    "fuel_sea": Text("Прочие эксплуатационные характеристики", "Other particulars"),
}


def given_content(voyage: Voyage) -> Content:
    inputs, row, line = voyage.inputs, voyage.row, voyage.inputs.book.card(LINE)
    task = [
        voyage.annual_flow,
        voyage.mandatory_lot,
        voyage.outward,
        voyage.homeward,
        inputs.given["restricted"],
    ]
    route = route_texts(voyage)
    return {
        "variant": row.text("variant"),
        "ship": inputs.book.card(SHIP).words("name"),
        "departure": line.words("departure"),
        "destination": row.words("destination"),
        "manual": line.words("manual"),
        "mandatory": named(voyage.mandatory),
        "annual_flow": voyage.annual_flow,
        "outward": voyage.outward,
        "homeward": voyage.homeward,
        "restricted": inputs.given["restricted"],
        "conditions": {
            "task_table": value_table(Text("Задание", "The assignment"), task),
            "cargo_table": _cargo_table(voyage),
            "ship_table": _ship_table(inputs),
            "spaces_table": _spaces_table(inputs),
            "bale_capacity": inputs.bale_capacity,
            "properties": [
                {**named(cargo), "text": _paragraphs(text)}
                for cargo in voyage.cargoes
                if (text := cargo.row.words("properties"))
            ],
            **{key: _paragraphs(text) for key, text in route.items()},
            "cargoes_by_model": any(
                by_model(voyage, cargo.row.words("properties")) for cargo in voyage.cargoes
            ),
            "route_by_model": any(by_model(voyage, text) for text in route.values()),
            "compatibility": _paragraphs(row.words("compatibility")),
            "compatibility_table": _compatibility_table(voyage),
            "apart": [
                {"first": named(first), "second": named(second), "reason": reason}
                for (first, second), reason in voyage.apart.items()
            ],
        },
    }


def named(cargo: Cargo) -> Content:
    return {"number": cargo.number, "name": cargo.name}


def route_texts(voyage: Voyage) -> dict[str, Words]:
    """The texts on the route and the ports, by field key. A variant's own text replaces the line's."""
    line = voyage.inputs.book.card(LINE)
    own = {key: voyage.row.words(key) or line.words(key) for key in ("weather", "destination_text")}
    return {"departure_text": line.words("departure_text"), **own}


def by_model(voyage: Voyage, words: Words) -> bool:
    """Whether the text that this run prints is still the one that a language model wrote."""
    return is_model_text(plain(words, voyage.inputs.book.language))


def has_model_pairs(voyage: Voyage) -> bool:
    pairs = voyage.inputs.book.grid(SEGREGATION)
    return bool(voyage.offers) and any(by_model(voyage, pair.words("reason")) for pair in pairs)


def _compatibility_table(voyage: Voyage) -> Table | None:
    """Each cargo against each. There is no table with one cargo, or with no rows of segregation."""
    if not voyage.offers or not voyage.inputs.book.grid(SEGREGATION):
        return None

    def cell(first: Cargo, second: Cargo) -> Text | None:
        if first is second:
            return None
        is_apart = (first, second) in voyage.apart or (second, first) in voyage.apart
        return Text("раздельно", "apart") if is_apart else Text("совместимы", "compatible")

    name = Text("№ {number} – {name}", "No. {number} – {name}")
    lines = [
        Line([name.fill(**named(first)), *(cell(first, second) for second in voyage.cargoes)])
        for first in voyage.cargoes
    ]
    note = Text("Совместимость грузов размечена языковой моделью", "The compatibility is model-labelled")
    return Table(
        Text("Совместимость грузов", "Compatibility of the cargoes"),
        [Column(Text("Груз", "Cargo")), *_cargo_columns(voyage)],
        lines,
        note if has_model_pairs(voyage) else "",
    )


def _cargo_columns(voyage: Voyage) -> list[Column]:
    heading = Text("Груз № {number}", "Cargo no. {number}")
    return [Column(heading.fill(number=cargo.number), align="centre") for cargo in voyage.cargoes]


def _ship_table(inputs: Inputs) -> Table:
    given = inputs.given
    added_after = {
        "light_mass": _FULL_DISPLACEMENT.of(given["light_mass"] + given["deadweight"]),
        "nominal_capacity": inputs.bale_capacity,
    }
    quantities = {
        field.key: list(filter(None, (given[field.key], added_after.get(field.key)))) for field in PARTICULARS
    }
    table = value_table(
        Text("Основные характеристики судна", "The ship's main particulars"), chain(*quantities.values())
    )
    lines, plain_lines = [], iter(table.lines)
    for key, of_field in quantities.items():
        if key in _SHIP_GROUPS:
            lines.append(Line([_SHIP_GROUPS[key]], "group"))
        lines += islice(plain_lines, len(of_field))
    return replace(table, lines=lines)


def _paragraphs(words: Words) -> list[Text]:
    """A paragraph for each line of a cell. The language with fewer lines gets empty paragraphs."""
    russian, english = (
        [line for line in plain(words, language).splitlines() if line.strip()] for language in LANGUAGES
    )
    return [Text(*pair, verbatim=True) for pair in zip_longest(russian, english, fillvalue="")]


def _cargo_table(voyage: Voyage) -> Table:
    """A column for each cargo, because there are at most three."""
    cargoes = voyage.cargoes

    def line(label: Words, cells: Iterable[Quantity | Words | None]) -> Line:
        return Line([label, *(cell or None for cell in cells)])

    headings = [
        with_comma_unit(
            same("{label} {symbol}").fill(label=capitalised(symbol.label), symbol=symbol), symbol.unit
        )
        for symbol in (STOWAGE, LOADING_RATE, DISCHARGE_RATE, RATE)
    ]
    figures = [
        (cargo.stowage, cargo.loading_rate, cargo.discharge_rate, voyage.offers.get(cargo))
        for cargo in cargoes
    ]
    lines = [
        line(Text("Наименование", "Name"), (cargo.name for cargo in cargoes)),
        line(Text("По заданию", "Assigned as"), (_MANDATORY, *(_OPTIONAL for _ in voyage.offers))),
        line(Text("Вид тары", "Packing"), (cargo.row.words("packing") for cargo in cargoes)),
        line(Text("Диапазон $u$, м³/т", "Range of $u$, m³/t"), map(_stowage_range, cargoes)),
        *map(line, headings, zip(*figures, strict=True)),
    ]
    return Table(
        Text("Номенклатура грузов", "The cargoes"),
        [Column(Text("Характеристика", "Particular")), *_cargo_columns(voyage)],
        lines,
    )


def _stowage_range(cargo: Cargo) -> Words | None:
    least, greatest = (cargo.row.values[f"stowage_{end}"] for end in ("least", "greatest"))
    if greatest in (None, least):
        return None
    return same("{least:.2f}–{greatest:.2f}").fill(least=least, greatest=greatest)


def _spaces_table(inputs: Inputs) -> Table:
    sizes = [
        (space.length, space.breadth, space.height, space.x, space.floor, space.volume)
        for space in inputs.spaces
    ]
    lines = [Line([space.title, *cells]) for space, cells in zip(inputs.spaces, sizes, strict=True)]
    lines.append(Line([Text("Итого", "Total"), *[None] * 5, inputs.bale_capacity], "total"))
    note = Text(
        "$L_i$, $B_i$, $H_i$ – длина, ширина и высота помещения; $X_i$ – абсцисса его середины; "
        "$Z_i$ – аппликата настила; $W_i$ – вместимость",
        "$l_i$, $b_i$ and $H_i$ are the space's length, breadth and height; $X_i$ is its middle, "
        "$Z_i$ its floor and $W_i$ its capacity",
    )
    columns = [SPACE_COLUMN, *(Column.of(size.symbol) for size in sizes[0])]
    return Table(Text("Характеристика грузовых помещений", "The cargo spaces"), columns, lines, note)
