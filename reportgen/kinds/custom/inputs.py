"""From a `Book` to the rows of the method, the sheets that its formulas use, the variants and the charts."""

from __future__ import annotations

import math
import re
from base64 import b64decode
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.figures import IMAGE_TYPES, PAGE_WIDTH_MM, Picture
from reportgen.calc.quantities import Symbol
from reportgen.errors import Place, Problem, ReportgenError, problems_of, refusal
from reportgen.kinds.custom.excel.evaluation import Evaluation, is_known
from reportgen.kinds.custom.excel.sheets import Sheets
from reportgen.kinds.custom.excel.syntax import Parser
from reportgen.kinds.custom.excel.values import (
    ERROR_CODES,
    CannotCalculateError,
    Element,
    ExcelError,
    Numeral,
    Scalar,
    as_text,
    number_in,
)
from reportgen.kinds.custom.forms import ABOUT, CHARTS, VARIANTS
from reportgen.kinds.custom.symbols import (
    Digits,
    SymbolIndex,
    digits_of_format,
    in_sentence,
    notation_of,
    printed_key,
    significant_digits,
    unit_key,
    unit_of,
)
from reportgen.text import Text, Words, joined
from reportgen.workbook.book import Book, Row
from reportgen.workbook.calculation import CELLS, METHOD, NAMES, PICTURES, is_formula, word_of
from reportgen.workbook.forms import Value
from reportgen.workbook.matching import did_you_mean
from reportgen.workbook.number_formats import is_percent_format
from reportgen.workbook.references import Address

_MOST_PROBLEMS = 50
_TALLEST_PICTURE_MM = 200.0

_NO_STEPS = Text(
    "в расчёте нет ни одной величины. Впишите в столбец «Значение» исходные числа и формулы",
    "the method has no quantities. Type the given numbers and the formulas in the column “Value”",
)
_SAME_SYMBOL = Text(
    "обозначение «{symbol}» повторяется: так же напечатается обозначение из ячейки {first}. Дайте одной из "
    "величин другое обозначение или индекс",
    "the symbol “{symbol}” is a duplicate: the one in cell {first} prints the same. Give one of the "
    "quantities another symbol or a subscript",
)
_NO_SUCH_SYMBOL = Text(
    "на листе «{sheet}» нет величины с обозначением «{symbol}».{hint} {cure}",
    "the sheet “{sheet}” has no quantity with the symbol “{symbol}”.{hint} {cure}",
)
_NOT_A_GIVEN = Text(
    "«{symbol}» – не исходная величина: она вычисляется формулой в ячейке {cell} листа «{sheet}». Замените "
    "эту формулу числом или укажите здесь другую величину",
    "“{symbol}” is not a given: a formula calculates it in cell {cell} of the sheet “{sheet}”. Replace that "
    "formula with a number, or name another quantity here",
)
_CURE_COLUMN = Text(
    "Озаглавьте столбец обозначением исходной величины или удалите его",
    "Head the column with the symbol of a given, or delete it",
)
_CURE_SYMBOL = Text("Исправьте обозначение", "Correct the symbol")
_SAME_COLUMN = Text(
    "столбцы «{first}» и «{second}» задают одну величину. Удалите один из них",
    "the columns “{first}” and “{second}” set the same given. Delete one of them",
)
_OTHER_UNIT = Text(
    "в заголовке «{header}» указана не та единица, что в ячейке {cell} листа «{sheet}». Единицы программа не "
    "пересчитывает: приведите значения к одной единице",
    "the header “{header}” has another unit than cell {cell} of the sheet “{sheet}”. The program does not "
    "convert between units: give the values in one unit",
)
_NOT_A_NUMBER = Text(
    "в ячейке «{found}», а величина {symbol} должна быть числом. Введите число без единицы, а формулу "
    "начните со знака «=»",
    "the cell holds “{found}”, but {symbol} must be a number. Type the number without its unit, or start a "
    "formula with “=”",
)
_NO_VALUE = Text(
    "величина {symbol} не задана ни здесь, ни на листе «{sheet}». Введите её значение",
    "{symbol} has no value, neither here nor on the sheet “{sheet}”. Type its value",
)
_DIFFERS = Text(
    "в книге сохранено значение {saved}, а пересчёт формулы даёт {ours}. Пересчитайте книгу в Excel "
    "(Ctrl+Alt+F9) и сохраните её. Если расхождение останется, проверьте, нет ли в исходных ячейках чисел, "
    "записанных текстом, или запишите формулу иначе",
    "the workbook has the saved value {saved}, but the formula gives {ours} when it is recalculated. "
    "Recalculate the workbook in Excel (Ctrl+Alt+F9) and save it. If the difference stays, look for numbers "
    "stored as text in the cells that it uses, or write the formula in another way",
)
_PICTURE_FORMAT = Text(
    "рисунок в формате {format} нельзя вставить в отчёт. Замените его файлом PNG или JPEG",
    "a picture in the format {format} cannot go into a report. Replace it with a PNG or JPEG file",
)
_SCHEME = Text("Расчётная схема", "Diagram for the calculation")
_IN_CELL = Text("величина из ячейки {cell}", "the quantity in cell {cell}")


class MethodRow(Struct, eq=False, dict=True):
    """One row of the method. What it is follows from which of its cells are filled."""

    row: Row
    cell: Address
    """Its Value."""
    name: str
    typed_symbol: str
    text: str

    @cached_property
    def _symbols(self) -> dict[Digits, Symbol]:
        return {}

    @cached_property
    def is_formula(self) -> bool:
        return is_formula(self.row.values["value"])

    @property
    def has_value(self) -> bool:
        """Whether the row is a quantity, even if only the variants give its value."""
        return self.row.has("value") or bool(self.typed_symbol)

    @property
    def key(self) -> str:
        """The symbol as typed. For a row without one, the address of its cell."""
        return self.typed_symbol or self.cell.place.cell

    @cached_property
    def label(self) -> Words:
        return in_sentence(self.name.rstrip(":")) or _IN_CELL.fill(cell=self.cell.place.cell)

    @cached_property
    def unit(self) -> Text:
        # A cell that shows 15 % holds 0.15, and 0.15 is what the equations use.
        is_fraction = self.row.text("unit") == "%" and is_percent_format(self.row.text("number_format"))
        return units.NONE if is_fraction else unit_of(self.row.text("unit"))

    @cached_property
    def digits(self) -> Digits | None:
        """The digits that the user has asked for."""
        of_format = digits_of_format(self.row.text("number_format"))
        if not self.row.has("digits"):
            return of_format
        return Digits(self.row.integer("digits"), of_format.power if of_format else 0)

    def symbol(self, digits: Digits) -> Symbol:
        """The same object for the same digits, which keeps the writers' caches quick."""
        if digits not in self._symbols:
            notation = notation_of(self.key)
            self._symbols[digits] = Symbol(notation, self.unit, digits.decimals, self.label, digits.power)
        return self._symbols[digits]

    def symbol_for(self, value: float) -> Symbol:
        return self.symbol(self.digits or significant_digits(value))

    def entry(self, value: Value, place: Place) -> Scalar:
        """What was typed for this given, as formulas see it. A given with a unit must be a number."""
        if not isinstance(value, str):
            return _stored_scalar(value)
        word, unit = word_of(value), self.row.text("unit")
        number = number_in(word.removesuffix(unit) if self.unit != units.NONE else word)
        if number is not None:
            return Numeral(number) if word.isdecimal() else number
        if self.unit != units.NONE:
            raise refusal(_NOT_A_NUMBER.fill(found=word, symbol=self.key), place)
        return word


class ChartRow(Struct, frozen=True):
    row: Row
    argument: MethodRow
    quantities: Sequence[MethodRow]


class PlacedPicture(Struct, frozen=True):
    picture: Picture
    cell: Address


class Method:
    """All that the variants share. Raises `ReportgenError` for whatever would stop every one of them."""

    def __init__(self, book: Book) -> None:
        self.about = book.card(ABOUT)
        self.variants = book.grid(VARIANTS)
        self.rows = [
            MethodRow(row, Address.of(row.places["value"]), *map(row.text, ("name", "symbol", "text")))
            for row in book.grid(METHOD)
        ]
        self.sheet = self.rows[0].cell.sheet
        self.by_cell = {row.cell: row for row in self.rows if row.has_value}
        self.symbols = SymbolIndex((row.key, row) for row in self.by_cell.values())
        self.warnings: list[Problem] = []
        self._problems = list(self._duplicates())
        if not self.by_cell:
            self._problems.append(Problem(_NO_STEPS, Place(self.sheet)))
        self.columns = self._match_columns(book)
        """The given that each column of the variants sets, by its header."""
        self.charts = [chart for row in book.grid(CHARTS) if (chart := self._chart(row))]
        self.pictures = list(self._pictures(book))
        try:
            self.sheets = self._sheets(book)
        except ReportgenError as error:
            self._problems += problems_of(error)
        if not self._problems:
            self.as_saved = Evaluation(self.sheets, {})
            self._problems += self._differences(book.saved_values)
        if self._problems:
            raise ReportgenError(*self._problems[:_MOST_PROBLEMS])

    def changes(self, variant: Row) -> dict[Address, Scalar]:
        """The givens that a variant sets."""
        changes: dict[Address, Scalar] = {}
        problems: list[Problem] = []
        for header, given in self.columns.items():
            try:
                if variant.has(header):
                    changes[given.cell] = given.entry(
                        self.cell_value(variant, header), variant.places[header]
                    )
                    self._require_number(given, changes[given.cell], variant.places[header])
                elif not given.row.has("value"):
                    raise refusal(_NO_VALUE.fill(symbol=given.key, sheet=self.sheet), variant.places[header])
            except ReportgenError as error:
                problems += problems_of(error)
        if problems:
            raise ReportgenError(*problems)
        return changes

    def cell_value(self, row: Row, key: str, evaluation: Evaluation | None = None) -> Value:
        """The value of a cell of the variants or the charts, which may hold a formula."""
        if not is_formula(row.values[key]):
            return row.values[key]
        value = (evaluation or self.as_saved).value(Address.of(row.places[key]))
        if isinstance(value, ExcelError):
            raise ReportgenError(error_problem(value))
        return value

    def _require_number(self, given: MethodRow, value: Scalar, place: Place) -> None:
        """A word with no letter, such as `1..5`, is a mistyped number."""
        is_numeric = type(self.sheets.constants.get(given.cell)) is float
        if is_numeric and isinstance(value, str) and not re.search(r"[^\W\d]", value):
            raise refusal(_NOT_A_NUMBER.fill(found=value, symbol=given.key), place)

    def _duplicates(self) -> Iterator[Problem]:
        first_rows: dict[str, MethodRow] = {}
        for row in self.by_cell.values():
            if (first := first_rows.setdefault(printed_key(row.key), row)) is not row:
                message = _SAME_SYMBOL.fill(symbol=row.key, first=first.row.places["symbol"].cell)
                yield row.row.problem("symbol", message)

    def _find(self, symbol: str, place: Place, cure: Text, *, given: bool = False) -> MethodRow | None:
        row = self.symbols.find(symbol)
        if row is None:
            keys = [row.key for row in self.by_cell.values()]
            other_case = [key for key in keys if printed_key(key).lower() == printed_key(symbol).lower()]
            hint = did_you_mean(other_case[0] if other_case else symbol, other_case or keys)
            message = _NO_SUCH_SYMBOL.fill(sheet=self.sheet, symbol=symbol, hint=hint, cure=cure)
        elif given and row.is_formula:
            message = _NOT_A_GIVEN.fill(symbol=symbol, cell=row.cell.place.cell, sheet=self.sheet)
        else:
            return row
        self._problems.append(Problem(message, place))
        return None

    def _match_columns(self, book: Book) -> dict[str, MethodRow]:
        columns: dict[str, MethodRow] = {}
        for header in list(self.variants[0].values)[len(VARIANTS.fields) :]:
            place = book.headers.get(header, self.variants[0].places[header])
            symbol, unit = (header, "") if self.symbols.find(header) else _symbol_and_unit(header)
            given = self._find(symbol, place, _CURE_COLUMN, given=True)
            if given is None:
                continue
            if unit and unit_key(given.row.text("unit")) not in ("", unit_key(unit)):
                cell = given.row.places["unit"].cell
                self._problems.append(
                    Problem(_OTHER_UNIT.fill(header=header, cell=cell, sheet=self.sheet), place)
                )
            if first := next((first for first, other in columns.items() if other is given), None):
                self._problems.append(Problem(_SAME_COLUMN.fill(first=first, second=header), place))
            columns[header] = given
        return columns

    def _chart(self, row: Row) -> ChartRow | None:
        argument = self._find(row.text("argument"), row.places["argument"], _CURE_SYMBOL, given=True)
        symbols = [
            symbol.strip()
            for piece in re.split(r"[;\n]", row.text("quantities"))
            for symbol in ([piece] if self.symbols.find(piece) else re.split(r",\s*|\s+", piece))
        ]
        found = [self._find(symbol, row.places["quantities"], _CURE_SYMBOL) for symbol in symbols if symbol]
        return (
            ChartRow(row, argument, list(dict.fromkeys(filter(None, found)))) if argument and found else None
        )

    def _pictures(self, book: Book) -> Iterator[PlacedPicture]:
        for row in book.grid(PICTURES):
            cell = Address.of(row.places["cell"])
            if row.text("format") not in IMAGE_TYPES:
                self.warnings.append(row.problem("cell", _PICTURE_FORMAT.fill(format=row.text("format"))))
                continue
            title = row.text("title") or (_SCHEME if cell.sheet == self.sheet else cell.sheet)
            width, height = row.number("width_mm"), row.number("height_mm")
            scale = min(1, PAGE_WIDTH_MM / width, _TALLEST_PICTURE_MM / height)
            data = b64decode(row.text("base64"))
            yield PlacedPicture(Picture(title, data, row.text("format"), width * scale, height * scale), cell)

    def _sheets(self, book: Book) -> Sheets:
        own_cells = [
            (Address.of(row.places[key]), row.values[key])
            for row in (*self.variants, *book.grid(CHARTS))
            for key in row.values
            if is_formula(row.values[key]) and key not in ("variant", "title", "argument", "quantities")
        ]
        own_cells += [(row.cell, row.row.values["value"]) for row in self.rows if row.is_formula]
        cells = [(Address.of(row.places["cell"]), row.values["value"]) for row in book.grid(CELLS)]
        formulas = {cell: str(value) for cell, value in (*cells, *own_cells) if is_formula(value)}
        constants = {cell: _stored_scalar(value) for cell, value in cells if cell not in formulas}
        givens = [row for row in self.by_cell.values() if not row.is_formula]
        for given in givens:
            try:
                constants[given.cell] = given.entry(given.row.values["value"], given.cell.place)
            except ReportgenError as error:
                self._problems += problems_of(error)
        names = {
            (row.text("sheet").casefold(), row.text("name").casefold()): row.text("value")
            for row in book.grid(NAMES)
        }
        parser, wanted = Parser(book.sheet_names, names), (cell for cell, _ in own_cells)
        return Sheets(
            constants, formulas, {row.cell for row in givens}, wanted, parser, is_known, book.language
        )

    def _differences(self, saved_values: Mapping[Place, Value]) -> Iterator[Problem]:
        """The first cells whose saved value is not the one that we calculate."""
        differing: set[Address] = set()
        for cell in self.sheets.order:
            saved, ours = saved_values.get(cell.place), self.as_saved.value(cell)
            used = self.sheets.cells_used(self.sheets.formula(cell).node) if saved is not None else []
            # A program that lacks a function, as older ones lack XLOOKUP, saves #NAME? for it.
            if saved in (None, "#NAME?") or isinstance(ours, CannotCalculateError):
                continue
            if not _agree(saved, ours, [self.as_saved.value(operand) for operand in used]):
                if differing.isdisjoint(used):
                    yield Problem(
                        _DIFFERS.fill(saved=_shown(_stored_scalar(saved)), ours=_shown(ours)), cell.place
                    )
                differing.add(cell)


def _symbol_and_unit(header: str) -> tuple[str, str]:
    """`L, m`, `L (m)` or `Span L, m` as `L` and `m`."""
    found = re.fullmatch(r"(.+?)(?:, ?(.+)| [(\[](.+)[)\]])", header)
    words, unit = (found[1], found[2] or found[3]) if found else (header, "")
    return words.split()[-1], unit


def _stored_scalar(value: Value) -> Scalar:
    assert not isinstance(value, tuple)
    return (
        word_of(value)
        if isinstance(value, str)
        else value
        if isinstance(value, bool | None)
        else float(value)
    )


def _agree(saved: Value, ours: Element, operands: Sequence[Element]) -> bool:
    if isinstance(ours, ExcelError) or saved in ERROR_CODES:
        return isinstance(ours, ExcelError) and str(saved).startswith(("#", "Err:"))
    if isinstance(ours, str):
        # Words made from numbers have the decimal mark of the computer that saved them.
        return str(saved).replace(",", ".") == ours.strip().replace(",", ".")
    if isinstance(saved, str):
        return False
    # A difference of nearly equal numbers keeps their binary noise.
    noise = 1e-12 * max((abs(value) for value in operands if isinstance(value, float)), default=1.0)
    return math.isclose(float(_stored_scalar(saved) or 0), ours or 0, rel_tol=1e-9, abs_tol=noise)


def _shown(value: Element) -> Words:
    if isinstance(value, ExcelError):
        return value.code
    return Text(as_text(value, "ru"), as_text(value, "en"), verbatim=True)


_CAUSES = {
    "#DIV/0!": Text("деление на ноль", "a division by zero"),
    "#N/A": Text("искомого значения нет в таблице", "the value looked up is not in its table"),
    "#NUM!": Text(
        "корень или логарифм отрицательного числа, слишком большое число и т. п.",
        "a root or logarithm of a negative number, too large a number, or the like",
    ),
    "#REF!": Text(
        "ссылка на удалённую ячейку или за пределы таблицы",
        "a reference to a deleted cell, or beyond a table",
    ),
    "#VALUE!": Text("слово или диапазон там, где нужно число", "a word or a range where a number is needed"),
}
_OTHER_CAUSE = Text("ошибка в записи формулы", "a mistake in the formula")
_ERROR = Text(
    "формула даёт ошибку {code} ({cause}){where}. Исправьте данные варианта или формулу",
    "the formula gives the error {code} ({cause}){where}. Correct the variant's data or the formula",
)
_WHERE = Text(" при {operands}", " with {operands}")


def error_problem(error: ExcelError, operands: Sequence[Words] = ()) -> Problem:
    """Names the first cell that the error appeared in."""
    place = error.origin.place if error.origin else None
    if isinstance(error, CannotCalculateError):
        return Problem(error.message, place)
    where = _WHERE.fill(operands=joined(operands, "; ")) if operands else ""
    return Problem(
        _ERROR.fill(code=error.code, cause=_CAUSES.get(error.code, _OTHER_CAUSE), where=where), place
    )
