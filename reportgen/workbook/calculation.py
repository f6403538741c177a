"""The forms of a user's own calculation: its rows, and the cells, names and pictures that go with them.

A `formula` field holds a number, a word, or a formula as text: `=C5*2`, or `{=SUM(A1:A3*B1:B3)}` for an array
formula. A word that starts like a formula has an apostrophe before it, as when it is typed in Excel.
"""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from reportgen.text import Text, same
from reportgen.workbook.forms import Field, Form, Grid

MOST_ROWS = 2000
# Functions whose value changes at each recalculation.
VOLATILE_FUNCTIONS = ("RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY")
# Excel's codes for the errors of formualizer. Any other error may only mean that it knows less than Excel.
ENGINE_ERRORS = {"Div": "#DIV/0!", "Ref": "#REF!", "Na": "#N/A", "Num": "#NUM!"}

METHOD = Grid(
    "method",
    Text("Расчёт", "Method"),
    Text("Расчёт: один шаг в строке", "The method: one step a row"),
    [
        Field("name", Text("Наименование", "Name"), optional=True, width=40),
        Field("symbol", Text("Обозначение", "Symbol"), "symbol", optional=True, width=13),
        Field("value", Text("Значение", "Value"), "formula", optional=True, width=14),
        Field(
            "unit",
            Text("Единица", "Unit"),
            optional=True,
            width=10,
            former_captions=(Text("Ед. изм.", "Units"), Text("Единица измерения", "Unit of measure")),
        ),
        Field("digits", Text("Знаков", "Digits"), "integer", minimum=0, maximum=12, optional=True),
        Field("text", Text("Текст", "Text"), optional=True, width=64),
    ],
    Text(
        "Одно наименование – заголовок раздела. Один текст – абзац; {{σ}} в нём печатает величину σ. "
        "Число или слово в «Значении» – исходная величина, формула Excel – шаг расчёта, сравнение вроде "
        "=C9<=C5 – проверка. Обозначение пишите как M_max, σ или sigma. «Знаков» – число знаков после "
        "запятой; его можно не указывать.",
        "A Name alone is a section heading. A Text alone is a paragraph; {{σ}} in it prints the quantity σ. "
        "A number or a word in Value is a given, an Excel formula is a step, and a comparison such as "
        "=C9<=C5 is a check. Type a symbol as M_max, σ or sigma. Digits are decimals, and may stay empty.",
    ),
)

# What follows is in `reportgen.read` and `reportgen.new`, but has no column or sheet of its own.

_SHEET = Field("sheet", same("sheet"))
_CELL = Field("cell", same("cell"), optional=True)
METHOD_WITH_CELLS = replace(
    METHOD, fields=[*METHOD.fields, _CELL, Field("number_format", same("number format"), optional=True)]
)
"""`cell` is the address by which formulas refer to the row's Value."""


def _stored(key: str, *fields: Field) -> Grid:
    return Grid(key, same(key), same(key), fields, least_rows=0)


CELLS = _stored("cells", _SHEET, _CELL, Field("value", same("value"), "formula"))
"""The cells of the user's own sheets that formulas refer to, and any other cell that they refer to."""
NAMES = _stored("names", Field("name", same("name")), Field("value", same("value"), "formula"), _SHEET)
"""The defined names that formulas use. `sheet` is empty unless the name belongs to one sheet."""
PICTURES = _stored(
    "pictures",
    _SHEET,
    _CELL,
    Field("title", same("title"), optional=True),
    Field("width_mm", same("width"), "number"),
    Field("height_mm", same("height"), "number"),
    Field("format", same("format")),
    Field("base64", same("file")),
)


def stored_forms(forms: Sequence[Form]) -> list[Grid]:
    """The tables of a calculation as a `Book` holds them. Other kinds of workbook have none."""
    return [METHOD_WITH_CELLS, CELLS, NAMES, PICTURES] if METHOD in forms else []


def is_formula(value: object) -> bool:
    return isinstance(value, str) and len(value) > 1 and value.startswith(("=", "{="))


def stored_word(text: str) -> str:
    return f"'{text}" if text.startswith(("=", "{=", "'")) else text


def word_of(stored: str) -> str:
    return stored.removeprefix("'")
