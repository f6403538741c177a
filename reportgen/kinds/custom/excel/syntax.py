"""A formula's text as a tree, by formualizer's parser. Defined names are replaced by what they stand for."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from msgspec import Struct

from reportgen.errors import ReportgenError, refusal
from reportgen.kinds.custom.excel.values import ERROR_CODES, Element, ExcelError, Matrix
from reportgen.text import Text
from reportgen.workbook.matching import did_you_mean
from reportgen.workbook.references import SHEET_ROWS, STRING, Address, Area, area_of

# The limit for any sheet that is read.
_LARGEST_RANGE = 10_000_000
_MOST_WHOLE_COLUMNS = 256
_MOST_PARTS = 5000
_DEEPEST = 150
_PREFIX = re.compile(r"^(?:_xl(?:fn|ws|pm|udf)\.)+", re.IGNORECASE)
_OTHER_FILE = re.compile(r"\[[^\]]+\][^!]*!|\.xls\w?'?!", re.IGNORECASE)

_UNREADABLE = Text(
    "формулу «{formula}» не удалось разобрать. Введите её заново в Excel; в файле формула хранится с "
    "английскими именами функций, запятыми между аргументами и точкой в числах",
    "the formula “{formula}” cannot be understood. Type it again in Excel; a file stores a formula with "
    "English function names, commas between arguments and a point in numbers",
)
_ANOTHER_FILE = Text(
    "формула ссылается на другой файл. Скопируйте нужные данные на лист этой книги и сошлитесь на него",
    "the formula refers to another file. Copy the data to a sheet of this workbook, and refer to that",
)
_NO_SHEET = Text(
    "формула ссылается на лист «{sheet}», которого нет в книге.{hint} Исправьте ссылку",
    "the formula refers to the sheet “{sheet}”, which does not exist.{hint} Correct the reference",
)
_NO_NAME = Text(
    "в формуле стоит «{name}», но такого имени в книге нет. Сошлитесь на ячейку или присвойте ей это имя",
    "the formula has “{name}”, but the workbook defines no such name. Refer to the cell, or name it so",
)
_HUGE_RANGE = Text(
    "в диапазоне {cells} больше {limit} ячеек. Укажите только ячейки с данными",
    "the range {cells} has more than {limit} cells. Refer only to the cells that hold data",
)
_TOO_LONG = Text(
    "формула слишком длинна, или её имена ссылаются друг на друга по кругу. Разбейте её на несколько шагов",
    "the formula is too long, or its names refer to each other in a circle. Split it into several steps",
)


class Literal(Struct, frozen=True, eq=False):
    value: Element | Matrix
    """`None` for an argument that is left out."""


class Reference(Struct, frozen=True, eq=False):
    area: Area


class Operation(Struct, frozen=True, eq=False):
    """An operator, or a function by its name in capitals. The sign of `-x` is the function `NEGATIVE`."""

    name: str
    arguments: tuple[Node, ...]
    prefix: str = ""
    """What a file stores before the name of a newer function."""


Node = Literal | Reference | Operation


def walk(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        yield (current := pending.pop())
        if isinstance(current, Operation):
            pending += reversed(current.arguments)


class Parser:
    """`names` holds each defined name's formula, by its sheet (or "") and its name, both in small letters."""

    def __init__(self, sheet_names: Sequence[str], names: Mapping[tuple[str, str], str]) -> None:
        self._sheets = {name.casefold(): name for name in sheet_names}
        self._names = names
        self._cell = Address("", 0, 0)
        self._parts = 0

    def parse(self, formula: str, cell: Address) -> Node:
        """Raises `ReportgenError` for a formula that cannot be calculated in any variant."""
        self._cell, self._parts = cell, 0
        return self._tree(formula, {}, 0)

    def area(self, reference: str, sheet: str) -> Area | None:
        """The cells that a text names by their address or by a defined name."""
        area = area_of(self._definition(reference, sheet).removeprefix("=") or reference, sheet)
        name = area and self._sheets.get(area.sheet.casefold())
        return area._replace(sheet=name) if area and name else None

    def _tree(self, formula: str, variables: Mapping[str, Node], depth: int) -> Node:
        import formualizer

        if _OTHER_FILE.search(re.sub(STRING, "", formula)):
            raise self._refusal(_ANOTHER_FILE)
        try:
            return self._node(formualizer.parse(formula).to_dict(), variables, depth)
        except (formualizer.ParserError, formualizer.TokenizerError, KeyError, ValueError) as error:
            is_deep = "limit" in str(error) or "deep" in str(error)
            raise self._refusal(_TOO_LONG if is_deep else _UNREADABLE.fill(formula=formula[:80])) from None

    def _node(self, part: Mapping[str, Any], variables: Mapping[str, Node], depth: int) -> Node:
        self._count(1, depth)

        def nodes(*parts: Mapping[str, Any]) -> tuple[Node, ...]:
            return tuple(self._node(child, variables, depth + 1) for child in parts)

        match part["node_type"], part.get("operator"):
            case "Literal" | "Omitted", _:
                return Literal(_element(part.get("value")))
            case "Array", _:
                return Literal([[_constant(item) for item in row] for row in part["rows"]])
            case "Reference", _:
                return self._reference(part["reference"], variables, depth)
            case "UnaryOp", "+":
                return nodes(part["operand"])[0]
            case "UnaryOp", "-" | "%" | "@" as sign:
                return Operation({"-": "NEGATIVE", "@": "SINGLE"}.get(sign, sign), nodes(part["operand"]))
            case "BinaryOp", str(sign) if sign not in (",", " "):
                return Operation(sign, nodes(part["left"], part["right"]))
        name = _PREFIX.sub("", part["name"])
        if name.upper() == "LET":
            *pairs, result = part["args"]
            for variable, value in zip(pairs[::2], pairs[1::2], strict=True):
                variables = {**variables, _PREFIX.sub("", variable["reference"]).casefold(): nodes(value)[0]}
            return nodes(result)[0]
        return Operation(name.upper(), nodes(*part["args"]), part["name"].removesuffix(name))

    def _reference(self, text: str, variables: Mapping[str, Node], depth: int) -> Node:
        if variable := variables.get(_PREFIX.sub("", text).casefold()):
            self._count(sum(1 for _ in walk(variable)), depth)
            return variable
        if definition := self._definition(text, self._cell.sheet):
            return self._tree(definition, {}, depth + 1)
        area = area_of(text, self._cell.sheet)
        if area is None:
            raise self._refusal(_NO_NAME.fill(name=text))
        if area.sheet.casefold() not in self._sheets:
            hint = did_you_mean(area.sheet, self._sheets.values())
            raise self._refusal(_NO_SHEET.fill(sheet=area.sheet, hint=hint))
        # A few whole columns, such as `A:F`, mean their filled cells.
        is_whole = area.height == SHEET_ROWS and area.width <= _MOST_WHOLE_COLUMNS
        if area.height * area.width > _LARGEST_RANGE and not is_whole:
            raise self._refusal(_HUGE_RANGE.fill(cells=text, limit=_LARGEST_RANGE))
        return Reference(area._replace(sheet=self._sheets[area.sheet.casefold()]))

    def _definition(self, text: str, sheet: str) -> str:
        own_sheet, _, name = text.casefold().rpartition("!")
        scope = own_sheet.strip("'") or sheet.casefold()
        return self._names.get((scope, name)) or self._names.get(("", name), "")

    def _count(self, parts: int, depth: int) -> None:
        self._parts += parts
        if self._parts > _MOST_PARTS or depth > _DEEPEST:
            raise self._refusal(_TOO_LONG)

    def _refusal(self, message: Text) -> ReportgenError:
        return refusal(message, self._cell.place)


def _element(value: Any) -> Element:
    if value in ERROR_CODES:
        return ExcelError(value)
    return value if isinstance(value, str | bool | None) else float(value)


def _constant(part: Mapping[str, Any]) -> Element:
    """An element of an array such as `{1,-2}`."""
    if part["node_type"] == "UnaryOp":
        return float(part["operand"]["value"]) * (-1 if part["operator"] == "-" else 1)
    return _element(part["value"])
