"""The answer form: writing it for a student, and reading it back in whatever state it returns."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.tables import unit_name
from reportgen.errors import Place, ReportgenError, refusal
from reportgen.kinds.exercise import Question
from reportgen.marking.course import Asked, name_keys, shown_symbol, symbol_key, symbol_keys
from reportgen.text import LANGUAGES, Language, Text, Words, joined
from reportgen.workbook.book import Book, InputTable
from reportgen.workbook.building import page as styles
from reportgen.workbook.building.page import Page, blank_workbook
from reportgen.workbook.building.sheets import write_grid
from reportgen.workbook.building.validation import Validator
from reportgen.workbook.forms import Field, Grid, SampleRow
from reportgen.workbook.matching import DASHES, squeezed, wordings
from reportgen.workbook.package import saved
from reportgen.workbook.reading.books import read_table, read_workbook_file
from reportgen.workbook.reading.cells import (
    Cell,
    CellError,
    Content,
    Line,
    Sheet,
    Uncomputed,
    as_typed,
    shown,
)
from reportgen.workbook.reading.formulas import Calculator
from reportgen.workbook.reading.limits import MEGABYTE
from reportgen.workbook.reading.locating import Findings, find_header, sheet_named, similar_sheets
from reportgen.workbook.reading.spreadsheet import Spreadsheet
from reportgen.workbook.reading.values import Directory, read_id, read_number

STUDENT = Text("Студент", "Student")
GROUP = Text("Группа", "Group")
VARIANT = Text("Вариант", "Variant")
NAME = Field("name", Text("Наименование", "Name"), optional=True)
SYMBOL = Field("symbol", Text("Обозначение", "Symbol"), optional=True)
UNIT = Field("unit", Text("Ед. изм.", "Unit"), optional=True)
_ANSWER = Field("answer", Text("Ответ", "Answer"))
ANSWERS = Grid(
    "answers",
    Text("Ответы", "Answers"),
    Text("Бланк ответов", "Answer form"),
    [NAME, SYMBOL, UNIT, _ANSWER],
    Text(
        "Впишите в столбец «Ответ» числа в указанных единицах, не меньше трёх значащих цифр. Названия и "
        "обозначения не меняйте.",
        "Type numbers in the column “Answer”, in the units shown and to at least three significant figures. "
        "Do not change the names and symbols.",
    ),
)
_PLAN_TOO = Text(
    "Свой грузовой план запишите на листах {sheets}: ответы проверяются по нему.",
    "Type your own cargo plan on the sheets {sheets}: the answers are judged against it.",
)
_QUOTED = Text("«{name}»", "“{name}”")
_PLAN_NOTE = Text(
    "Впишите массы по своему плану. Строки без массы не учитываются; недостающие строки допишите внизу.",
    "Type the masses of your own plan. A row with no mass does not count. Add any further rows at the end.",
)
_ABOUT = Field("about", Text("Для справки", "For reference"), optional=True, width=52)


class Identity(NamedTuple):
    student: str
    group: str
    variant: str


# Writing.


def build_form(
    title: Words,
    identity: Identity,
    asked: Sequence[Asked],
    plan: Sequence[Grid],
    plan_rows: Mapping[str, Sequence[SampleRow]],
    language: Language,
) -> bytes:
    """The form's bytes. No cell's format or check depends on an answer."""
    workbook = blank_workbook()
    page = Page(workbook.create_sheet(ANSWERS.sheet.plain(language)), language)
    page.set_widths([58, 14, 11, 18])
    page.write_across(1, joined([ANSWERS.title, title], ". "), styles.TITLE)
    sheets = [_QUOTED.fill(name=grid.sheet) for grid in plan]
    page.write_across(2, joined([ANSWERS.note, *[_PLAN_TOO.fill(sheets=sheets)] * bool(plan)]), styles.REMARK)
    for row, (label, value) in enumerate(zip((STUDENT, GROUP, VARIANT), identity, strict=True), 3):
        page.write(row, 1, label, styles.LABEL)
        page.write(row, 2, value, styles.INPUT, span=3).number_format = "@"
    top = 7
    for column, field in enumerate(ANSWERS.fields, 1):
        page.write(top, column, field.label, styles.HEADER)
    centred = styles.LABEL._replace(align="center")
    for row, each in enumerate(asked, top + 1):
        page.write(row, 1, each.question.name, styles.LABEL)
        page.write(row, 2, shown_symbol(each.question), centred)
        page.write(row, 3, unit_name(each.quantity.symbol.unit), centred)
        page.write(row, 4, None, styles.INPUT)
    page.sheet.print_title_rows = f"{top}:{top}"
    validator = Validator(workbook, (), {}, language)
    for grid in plan:
        rows = plan_rows.get(grid.key, ())
        # The form has no sheet of tanks or cargoes to choose from, and a cargo may be typed by its name.
        fields = [replace(own, refers_to="", type="id") if own.refers_to else own for own in _fields_of(grid)]
        fields += [_ABOUT] * any(_ABOUT.key in row for row in rows)
        page = Page(workbook.create_sheet(grid.sheet.plain(language)), language)
        write_grid(page, replace(grid, fields=fields, note=_PLAN_NOTE), rows, validator)
    return saved(workbook)


def _fields_of(plan: Grid) -> list[Field]:
    """A student's plan is for one variant, so it needs no column of variants."""
    return [field for field in plan.fields if field.key != plan.case_field]


# Reading.

_MOST_FILE_MB = 20
_MOST_CELLS_MB = 10
_LONGEST_NAME = 100
_TOO_LARGE = Text(
    "файл слишком велик для бланка ответов: больше {file} МБ или больше {cells} МБ ячеек. Перенесите ответы "
    "в чистый бланк",
    "the file is too large for an answer form: over {file} MB, or over {cells} MB of cells. Copy the answers "
    "to a clean form",
).fill(file=_MOST_FILE_MB, cells=_MOST_CELLS_MB)
_NOT_A_FORM = Text(
    "это не бланк ответов: в файле нет листа «Ответы». Попросите сдать выданный бланк",
    "this is not an answer form: the file has no sheet “Answers”. Ask for the form that was handed out",
)
_OTHER_WORK = Text(
    "ни одна строка бланка не относится к вопросам этой книги. Возможно, это бланк другой работы",
    "no row of the form is a question of this workbook. It may be the form of another work",
)
EMPTY = Text("ячейка пуста", "the cell is empty")
_NO_ROW = Text("в бланке нет такой строки", "the form has no such row")
_NOT_A_NUMBER = Text("в ячейке не число: «{found}»", "the cell holds “{found}”, which is not a number")
_TWO_ANSWERS = Text(
    "строка повторяется с разными ответами: ячейки {cells}",
    "the row is repeated with different answers, in cells {cells}",
)
_OTHER_UNIT = Text(
    "единица «{found}» не та, что в бланке: взято само число",
    "the unit “{found}” is not the form's, so the number alone is taken",
)
_BEFORE_NUMBER = re.compile(r"^[^=≈~\d]{0,20}[=≈~]\s*")
_AFTER_NUMBER = re.compile(r"(?<=\d)\s*((?:[^\W\d_]|[%°])(?:[^\d=]|(?<=[^\W\d]|\^)[234]){0,15})$")


class Entered(NamedTuple):
    """What an answer cell holds. If there is no number, the remark says why."""

    number: float | None
    remark: Text | None = None


class _AnswerRow(Struct, frozen=True):
    name: str
    symbol: str
    cell: Cell


class ReturnedForm:
    """A student's file. Raises `ReportgenError` if it cannot be read as a form."""

    def __init__(self, path: Path) -> None:
        self._spreadsheet = Spreadsheet(path.name, _bytes_of(path))
        names = self._spreadsheet.sheet_names
        name = sheet_named(names, ANSWERS, "ru") or next(
            similar_sheets(self._spreadsheet, ANSWERS, names), ""
        )
        if not name:
            raise refusal(_NOT_A_FORM)
        sheet = self._sheet(name)
        self.identity = Identity(*(_beside(sheet, label) for label in (STUDENT, GROUP, VARIANT)))
        self._rows = [
            _AnswerRow(squeezed(_text(line["name"])), symbol_key(_text(line["symbol"])), line["answer"])
            for line in _lines(sheet, ANSWERS.fields)
        ]

    def answers(self, asked: Sequence[Asked]) -> dict[str, Entered]:
        """Each question's answer. A row is known by its name and symbol, or by one that nothing else has."""
        by_name: dict[str, set[str]] = {}
        by_symbol: dict[str, set[str]] = {}
        for each in asked:
            for name in name_keys(each.question):
                by_name.setdefault(name, set()).add(each.key)
            for symbol in symbol_keys(each.question):
                by_symbol.setdefault(symbol, set()).add(each.key)
        exact: dict[str, list[Cell]] = {}
        partial: dict[str, list[Cell]] = {}
        for row in self._rows:
            named, marked = by_name.get(row.name, set()), by_symbol.get(row.symbol, set())
            keys = named & marked or (named if len(named) == 1 else marked)
            if len(keys) == 1:
                (exact if named & marked else partial).setdefault(min(keys), []).append(row.cell)
        if not (cells := partial | exact):
            raise refusal(_OTHER_WORK)
        return {each.key: _entered(cells.get(each.key, []), each.question) for each in asked}

    def plan(self, grids: Sequence[Grid], book: Book, case_id: str) -> dict[str, InputTable] | None:
        """The typed plan as tables of the teacher's `book`; `None` if empty. Raises `ReportgenError`."""
        tables, problems = {}, []
        for grid in grids:
            name = sheet_named(self._spreadsheet.sheet_names, grid, book.language)
            lines = [
                {**line, grid.case_field: Cell(case_id, line["mass"].place)}
                for line in (_lines(self._sheet(name), _fields_of(grid)) if name else ())
                if _has_mass(line)
            ]
            tables[grid.key], found = read_table(grid, lines, book.language, _directories(grid, book), {})
            problems += [*found, *(problem for row in tables[grid.key].rows for problem in row.problems)]
        if problems:
            raise ReportgenError(*problems)
        return tables if any(table.rows for table in tables.values()) else None

    def _sheet(self, name: str) -> Sheet:
        return _with_formulas_computed(self._spreadsheet.sheet(name, compute=False))


def _bytes_of(path: Path) -> bytes:
    """A form is a small file, so the limits are far below those of a teacher's own workbook."""
    with suppress(OSError):
        if path.stat().st_size > _MOST_FILE_MB * MEGABYTE:
            raise refusal(_TOO_LARGE)
    data = read_workbook_file(path)
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(BytesIO(data)) as archive:
        parts = (part for part in archive.infolist() if not re.search("media/|Pictures/", part.filename))
        if sum(part.file_size for part in parts) > _MOST_CELLS_MB * MEGABYTE:
            raise refusal(_TOO_LARGE)
    return data


def _lines(sheet: Sheet, fields: Sequence[Field]) -> list[Line]:
    """The cells of every row but the header. A row may have been moved above it."""
    findings = Findings()
    top, columns = find_header(sheet, fields, findings)
    if columns is None:
        raise ReportgenError(*findings.problems)
    empty = dict.fromkeys((field.key for field in fields), Cell(None, Place(sheet.name)))
    return [
        empty | {key: sheet.cell(row, column) for key, column in columns.items()}
        for row, cells in sheet.rows.items()
        # A title is one cell that is merged across the columns.
        if row != top and len({sheet.origin(row, column) for column in columns.values()}) > 1 and cells
    ]


def _text(cell: Cell) -> str:
    return "" if cell.content is None else as_typed(cell.content, "en")[:500]


def _beside(sheet: Sheet, label: Text) -> str:
    """What stands to the right of a label."""
    known = {squeezed(wording) for wording in wordings(label)}
    for row, cells in sheet.rows.items():
        column, content = next(iter(cells.items()))
        if isinstance(content, str) and len(content) < _LONGEST_NAME and squeezed(content) in known:
            value = sheet.cell(row, column + 1)
            with suppress(CellError):
                return "" if value.content is None else read_id(value.content)[:_LONGEST_NAME]
            return _text(value)[:_LONGEST_NAME]
    return ""


def _has_mass(line: Line) -> bool:
    """A total under the table is no load: it has no other cell of the form, or only a word."""
    mass = line["mass"].content
    is_total = any(re.match("итого|всего|total|сумма|σ", _text(cell).casefold()) for cell in line.values())
    others = [key for key, cell in line.items() if key != "mass" and cell.content is not None]
    is_alone = len(line) > 1 and not others
    return bool(mass.strip(DASHES + "0") if isinstance(mass, str) else mass) and not (is_total or is_alone)


def _directories(grid: Grid, book: Book) -> dict[str, Directory]:
    """The teacher's tanks and cargoes, which a plan's cells refer to."""
    directories = {}
    for key in {field.refers_to for field in grid.fields} - {""}:
        listed = book.tables[key].form
        assert isinstance(listed, Grid)
        entries = [
            (row.text(listed.unique[0]), [row.text(name) for name in listed.names if row.has(name)])
            for row in book.rows[key]
        ]
        directories[key] = Directory(listed.sheet.plain(book.language), entries)
    return directories


def _entered(cells: Sequence[Cell], question: Question) -> Entered:
    filled = {cell.content: cell for cell in cells if cell.content is not None}
    if len(filled) > 1:
        return Entered(None, _TWO_ANSWERS.fill(cells=[cell.place.cell for cell in filled.values()][:5]))
    if not filled:
        return Entered(None, EMPTY if cells else _NO_ROW)
    (content,) = filled
    bare = _BEFORE_NUMBER.sub("", content) if isinstance(content, str) else content
    if (number := _number(bare, question)) is not None:
        return Entered(number)
    if isinstance(bare, str) and (unit := _AFTER_NUMBER.search(bare[:100])):
        number = _number(bare.removesuffix(unit[0]), question)
        if number is not None:
            return Entered(number, _OTHER_UNIT.fill(found=shown(unit[1])))
    return Entered(None, _NOT_A_NUMBER.fill(found=shown(content)))


def _number(content: Content, question: Question) -> float | None:
    """`17,376` is a fraction in Russian and thousands in English. The student gets the better reading."""
    field = Field("answer", _ANSWER.label, "number", question.quantity.symbol.unit)
    try:
        readings = [read_number(content, field, language) for language in LANGUAGES]
    except CellError:
        return None
    return min(readings, key=lambda reading: abs(reading - question.quantity.value))


# Formulas that were saved without their values. Excel and LibreOffice always save the values.

_FUNCTIONS = "ABS|SQRT|PI|SUM|MIN|MAX|ROUND|POWER|EXP|LN|LOG10|A?SIN|A?COS|A?TAN|RADIANS|DEGREES"
_CELL = r"\$?[A-Z]\$?\d{1,3}"
_ARITHMETIC = re.compile(rf"(?:(?:{_FUNCTIONS})\(|{_CELL}(?::{_CELL})?(?!\d)|[-+*/^%(),. \d]|(?<=\d)E)+")
_MOST_FORMULAS, _LONGEST_FORMULA = 300, 300
_LAST_ROW, _LAST_COLUMN = 998, 25


def _with_formulas_computed(sheet: Sheet) -> Sheet:
    """Only arithmetic on the sheet's own numbers is computed: any other formula might never end."""
    cells = {
        (row, column): content
        for row, contents in sheet.rows.items()
        for column, content in contents.items()
        if row <= _LAST_ROW and column <= _LAST_COLUMN
    }
    formulas = {
        position: content.formula
        for position, content in cells.items()
        if isinstance(content, Uncomputed)
        and len(content.formula) <= _LONGEST_FORMULA
        and _ARITHMETIC.fullmatch(content.formula.upper())
    }
    if not 0 < len(formulas) <= _MOST_FORMULAS:
        return sheet
    workbook = blank_workbook()
    copy = workbook.create_sheet("copy")
    for (row, column), content in cells.items():
        # A cell that is not a number must spoil a formula that uses it, and not count as zero.
        value = content if isinstance(content, int | float) else "?"
        copy.cell(row + 1, column + 1, f"={formulas[row, column]}" if (row, column) in formulas else value)
    calculator, frame = Calculator(saved(workbook)), sheet.frame.copy()
    for row, column in formulas:
        if isinstance(result := calculator.value("copy", row, column), int | float):
            frame.loc[row, column] = result
    return Sheet(sheet.name, frame, sheet.overlooked)
