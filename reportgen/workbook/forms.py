"""Form declarations. One declaration gives the blank sheet, its validation, its reader and its docs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeVar

from msgspec import Struct, field
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.quantities import Symbol
from reportgen.text import Text, Words, capitalised, joined, same

FORMAT_VERSION = 1

Value = float | int | str | bool | tuple[float, ...] | tuple[str, ...] | None
FieldType = Literal[
    "number", "integer", "numbers", "text", "id", "ids", "flag", "choice", "symbol", "formula"
]


class Field(Struct, frozen=True, eq=False):
    """One input cell of a card, or one column of a grid.

    An `id` is text that may look like a number, such as tank `1.10`. `numbers` and `ids` are lists in one
    cell, separated by semicolons. A `choice` reads as its key. An empty cell reads as the `default`; with
    no default it is an error, unless the field is `optional`. A field with a default, or an optional one,
    may be missing from the sheet altogether, which is how a later release adds fields. A `symbol` and a
    `formula` belong to a user's own calculation: see `calculation.py`.
    """

    key: str
    label: Words
    type: FieldType = "text"
    unit: Text = units.NONE
    symbol: Symbol | None = None
    minimum: float | None = None
    maximum: float | None = None
    above: float | None = None
    """An exclusive lower bound."""
    default: Value = None
    optional: bool = False
    choices: Mapping[str, Text] = field(default_factory=dict)
    refers_to: str = ""
    """The key of a grid: the cell names one of its rows by id or by name, and reads as the id."""
    note: Words = ""
    assumed: Text | None = None
    """Why the value is ours and not the source's. Such cells are marked, and reports list them."""
    width: float = 0
    """The width of the column in a new workbook, in digits. By default it fits the sample."""
    former_captions: Sequence[Text] = ()
    former_choices: Mapping[str, Text] = field(default_factory=dict)
    """Wordings of earlier releases, which saved workbooks still hold."""


def measure(key: str, symbol: Symbol, *, within: tuple[float, float] | None = None, **options: Any) -> Field:
    """A number that enters formulas as `symbol`. `within` gives its least and greatest values."""
    if within:
        options["minimum"], options["maximum"] = within
    options.setdefault("label", capitalised(symbol.label))
    return Field(key, type="number", unit=symbol.unit, symbol=symbol, **options)


def bilingual(key: str, label: Text, **options: Any) -> tuple[Field, Field]:
    """A user's text in both languages, `key_ru` and `key_en`. Either stands in for the other."""
    russian = Text(f"{label.ru} (по-русски)", f"{label.en} (in Russian)")
    english = Text(f"{label.ru} (по-английски)", f"{label.en} (in English)")
    return (
        Field(f"{key}_ru", russian, optional=True, **options),
        Field(f"{key}_en", english, optional=True, **options),
    )


class Card(Struct, frozen=True, eq=False):
    """A sheet of single values, one a line: label, value, unit, note."""

    key: str
    sheet: Text
    title: Text
    fields: Sequence[Field]
    note: Words = ""


class Grid(Struct, frozen=True, eq=False):
    """A sheet with a header and any number of rows."""

    key: str
    sheet: Text
    title: Text
    fields: Sequence[Field]
    note: Words = ""
    unique: tuple[str, ...] = ()
    """Fields that together identify a row. Other grids refer to a row by the first."""
    names: tuple[str, ...] = ()
    """Fields by which a reference may name a row, instead of its id."""
    ascending: str = ""
    least_rows: int = 1
    """With 0 the sheet is optional: it may be empty or absent."""
    case_field: str = ""
    """The field that ties a row to a case. A bad cell in such a row stops that case alone."""
    added_later: bool = False
    """Workbooks of an earlier release lack this sheet, so its absence is no cause for a warning."""
    named_columns: Field | None = None
    """If set, any other column of the sheet is read like this field, with its header as its key."""


Form = Card | Grid
SomeForm = TypeVar("SomeForm", bound=Form)


def with_named_columns(form: SomeForm, keys: Iterable[str]) -> SomeForm:
    """The form with a field for each key that it does not declare, if its user may name columns."""
    if isinstance(form, Card) or form.named_columns is None:
        return form
    declared = {known.key for known in form.fields}
    named = [replace(form.named_columns, key=key, label=key) for key in dict.fromkeys(keys)]
    return replace(form, fields=[*form.fields, *(new for new in named if new.key not in declared)])


def field_of(form: Form, key: str) -> Field:
    return next(declared for declared in form.fields if declared.key == key)


class Assumed(Struct, frozen=True):
    """Marks one cell of a sample as assumed, in a column that otherwise comes from the source."""

    value: Value
    reason: Text | None = None


# A sample's cells by form key: a card has one row, and a field left out shows its default. A `Text` is
# written in the workbook's language.
SampleRow = Mapping[str, Value | Assumed | Text]
Sample = Mapping[str, Sequence[SampleRow]]


# What the builder writes and the reader looks for: the first sheet, captions and allowed ranges.

START = Card(
    "start",
    Text("Начало", "Start"),
    Text("Сведения для программы", "For the program"),
    [
        Field("kind", Text("Вид расчёта", "Kind of calculation"), note=Text("Не меняйте.", "Do not change.")),
        Field(
            "language",
            Text("Язык", "Language"),
            "choice",
            choices={"ru": same("русский"), "en": same("English")},
            note=Text("Язык отчётов и сообщений.", "The language of reports and messages."),
        ),
        Field(
            "format_version",
            Text("Версия формата", "Format version"),
            "integer",
            minimum=1,
            note=Text("Не меняйте.", "Do not change."),
        ),
    ],
)

# The columns of a card.
LABEL = Field("label", Text("Наименование", "Item"))
VALUE = Field("value", Text("Значение", "Value"))
UNIT = Field("unit", Text("Ед. изм.", "Unit"), optional=True)
NOTE = Field("note", Text("Примечание", "Note"), optional=True)
CARD_COLUMNS = (LABEL, VALUE, UNIT, NOTE)

_NUMBER = Text("число", "a number")
_NOUNS = {
    "integer": Text("целое число", "a whole number"),
    "numbers": Text("числа через точку с запятой", "numbers separated by semicolons"),
    "text": Text("текст", "text"),
    "id": Text("номер или обозначение", "a number or a code"),
    "ids": Text("номера через точку с запятой", "numbers or codes separated by semicolons"),
    "flag": Text("«да» или «нет»", "“yes” or “no”"),
}
_ONE_OF = Text("одно из значений: {options}", "one of: {options}")
_BETWEEN = Text("от {low} до {high}", "from {low} to {high}")
_ABOVE = Text("больше {bound}", "above {bound}")
_AT_LEAST = Text("не меньше {bound}", "not below {bound}")
_AT_MOST = Text("не больше {bound}", "not above {bound}")
_BOTH = Text("{first} и {second}", "{first} and {second}")


def caption(field: Field) -> Words:
    """The label with the field's symbol, unless the label already shows one."""
    if field.symbol is None or (isinstance(field.label, Text) and "$" in field.label.ru):
        return field.label
    return joined([field.label, field.symbol])


def header(field: Field) -> Words:
    """A column's header: the caption and the unit."""
    return joined([caption(field), field.unit], ", ") if field.unit.ru else caption(field)


def may_be_empty(field: Field) -> bool:
    return field.optional or field.default is not None


def in_range(value: float, field: Field) -> bool:
    return (
        (field.minimum is None or value >= field.minimum)
        and (field.above is None or value > field.above)
        and (field.maximum is None or value <= field.maximum)
    )


def expectation(field: Field) -> Text:
    """What the cell takes, as in «число от 0 до 100 (%)»."""
    if field.type == "choice":
        return _ONE_OF.fill(options=list(field.choices.values()))
    unit = [same("({unit})").fill(unit=field.unit)] if field.unit.ru else []
    return joined([_NOUNS.get(field.type, _NUMBER), *_bounds(field), *unit])


def _bounds(field: Field) -> list[Text]:
    if field.minimum is not None and field.maximum is not None:
        return [_BETWEEN.fill(low=field.minimum, high=field.maximum)]
    limits = ((_ABOVE, field.above), (_AT_LEAST, field.minimum), (_AT_MOST, field.maximum))
    bounds = [wording.fill(bound=bound) for wording, bound in limits if bound is not None]
    return [_BOTH.fill(first=bounds[0], second=bounds[1])] if len(bounds) == 2 else bounds


class Doubt(Struct, frozen=True):
    """A remark on our copy of a source. It goes to the workbook's sheet of cells to check, never to a report.

    `Doubt(remark, VARIANTS, "flooded_hold", {"variant": "27"})` points at one cell. Without `row` it points
    at a card's cell or a grid's column, without `field` at the sheet, and without `form` it is about the
    method. Mark the cell itself in the sample with `Assumed`.
    """

    remark: Text
    form: Form | None = None
    field: str = ""
    row: Mapping[str, Value] | None = None
    """Values that pick one row of a grid. The doubt is left out of a workbook that has no such row."""
