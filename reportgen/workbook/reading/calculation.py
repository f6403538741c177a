"""Reading a user's own calculation: cells as they were typed, and all that their formulas refer to."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from functools import cache, cached_property, partial
from itertools import groupby

from msgspec.structs import replace

from reportgen.errors import Place, Problem, refusal
from reportgen.text import Text
from reportgen.workbook.book import Book, InputTable
from reportgen.workbook.calculation import (
    CELLS,
    METHOD,
    MOST_ROWS,
    NAMES,
    PICTURES,
    VOLATILE_FUNCTIONS,
    stored_word,
)
from reportgen.workbook.forms import Field, Grid, Value, field_of, with_named_columns
from reportgen.workbook.package import Package
from reportgen.workbook.reading.appearance import seen_cell, with_scripts
from reportgen.workbook.reading.cells import (
    Cell,
    Content,
    ErrorValue,
    Line,
    Misleading,
    Percent,
    Position,
    Sheet,
    TextRun,
    Uncomputed,
    as_typed,
    trimmed,
)
from reportgen.workbook.reading.formulas import Calculator
from reportgen.workbook.reading.locating import (
    NO_COLUMN,
    Findings,
    empty_line,
    field_named,
    fields_by_label,
    find_header,
    header_row,
    locate_grid,
)
from reportgen.workbook.reading.markup import DefinedName, SheetFormulas, XlsxMarkup
from reportgen.workbook.reading.ods_markup import OdsMarkup
from reportgen.workbook.reading.spreadsheet import Spreadsheet
from reportgen.workbook.reading.xls import XLS_SIGNATURE
from reportgen.workbook.references import Address, Area, address, areas_in

_NO_FORMULAS = Text(
    "из файла .xls нельзя прочитать формулы расчёта. Сохраните книгу как .xlsx.",
    "the formulas of a calculation cannot be read from an .xls file. Save the workbook as .xlsx.",
)
_TOO_MANY_ROWS = Text(
    "в расчёте {count} {count:строка|строки|строк}, а допускается не больше {limit}. Разделите его на "
    "несколько книг или перенесите вспомогательные ячейки на другой лист.",
    "the method has {count} rows, and the limit is {limit}. Split it into several workbooks, or move "
    "helper cells to another sheet.",
)
_UNKNOWN_COLUMN = Text(
    "этот столбец не распознан и в отчёт не попадёт, а на листе нет столбцов: {labels}. Если это один из "
    "них, дайте ему такое название.",
    "this column is not recognised and is not printed, while the sheet lacks the columns: {labels}. If it "
    "is one of those, give it that header.",
)
_NO_HEADER = Text(
    "у этого столбца нет заголовка, поэтому он не учтён. Озаглавьте его обозначением исходной величины.",
    "this column has no header, so it is ignored. Head it with the symbol of a given.",
)
_TEXT_FROM_VALUE = Text(
    "текст составлен формулой из значений расчёта, и во всех вариантах в нём остались бы одни и те же числа. "
    "Наберите текст без формулы, а величину укажите в фигурных скобках, например {{σ}}.",
    "a formula makes this text from the method's values, so every variant would print the same numbers. "
    "Type the text without a formula, and name the quantity in braces, such as {{σ}}.",
)
_VOLATILE = re.compile(rf"\b(?:{'|'.join(VOLATILE_FUNCTIONS)})\(", re.IGNORECASE)
_SCRIPT_MARKS = {"subscript": "_", "superscript": "^"}
_DAY_ZERO = datetime(1899, 12, 30)
# A table's header and title stand in this many rows above it, and a picture's caption too.
_TITLE_ROWS = 2


def is_calculation(spreadsheet: Spreadsheet, name: str) -> bool:
    """Whether the sheet has at least half of the headers of a method."""
    return 2 * header_row(spreadsheet.sheet(name, compute=False), METHOD.fields)[1] >= len(METHOD.fields)


class CalculationReader:
    """Locates the grids that may hold formulas, and then gathers what those formulas need."""

    def __init__(self, spreadsheet: Spreadsheet, data: bytes) -> None:
        if data.startswith(XLS_SIGNATURE):
            raise refusal(_NO_FORMULAS)
        self._spreadsheet = spreadsheet
        with spreadsheet.reporting_damage():
            self._file: XlsxMarkup | OdsMarkup = (XlsxMarkup if spreadsheet.is_open_xml else OdsMarkup)(
                Package(data)
            )
        self._calculator = Calculator(data)
        self._values = cache(partial(spreadsheet.sheet, compute=False))
        self._sheets: dict[str, tuple[Sheet, SheetFormulas]] = {}
        self._sheet_names = {name.casefold(): name for name in spreadsheet.sheet_names}
        self._value_cells: set[Address] = set()
        self._formulas: list[tuple[str, str]] = []
        """The formulas whose references are still to be followed, each with its sheet."""
        self._headers: dict[str, Place] = {}
        self._saved_values: dict[Place, Value] = {}

    def locate(self, grid: Grid, name: str, findings: Findings) -> list[Line] | None:
        """The grid's rows, with formulas in place of their values. `None` after a problem."""
        sheet = self._values(name)
        if grid is METHOD:
            lines = self._locate_method(sheet, findings)
        else:
            if grid.named_columns and sheet.rows:
                top = header_row(sheet, grid.fields)[0]
                sheet = _with_symbols_in_header(sheet, grid, top)
                labels = sheet.seen_in_row(top).items() if top in sheet.rows else ()
                self._headers = {as_typed(label, "en"): sheet.place(top, column) for column, label in labels}
            lines = locate_grid(sheet, grid, findings)
            if grid.named_columns and lines:
                findings.warnings += _columns_without_header(sheet, lines)
        for line in lines or ():
            for field in with_named_columns(grid, line).fields:
                if line[field.key].place.cell:
                    line[field.key] = self._typed_cell(line[field.key], field, grid, findings)
        return lines

    def completed(self, book: Book, form_sheets: Sequence[str]) -> Book:
        """The book with all that its formulas need."""
        return replace(
            book,
            tables={**book.tables, **self._other_tables(form_sheets)},
            sheet_names=self._spreadsheet.sheet_names,
            headers=self._headers,
            saved_values=self._saved_values,
        )

    def _other_tables(self, form_sheets: Sequence[str]) -> dict[str, InputTable]:
        """The cells and names that the formulas lead to, and the pictures."""
        cells: dict[Address, Value] = {}
        names: dict[DefinedName, None] = {}
        visited: set[Area | str] = set()
        while self._formulas:
            formula, sheet = self._formulas.pop()
            for name in self._names_in(formula):
                if name not in names:
                    names[name] = None
                    self._formulas.append((name.formula, sheet))
            for area in self._areas_in(formula, sheet):
                # The user's own sheet is taken whole, for its titles and for OFFSET.
                extent = area if area.sheet in form_sheets else area.sheet
                if extent not in visited:
                    visited.add(extent)
                    for cell in self._cells_of(extent):
                        if cell not in cells:
                            cells[cell] = self._stored_value(cell)
        cell_rows = [(cell.sheet, cell.place.cell, value) for cell, value in sorted(cells.items())]
        pictures = self._pictures(form_sheets)
        return {
            form.key: _table(form, rows)
            for form, rows in ((CELLS, cell_rows), (NAMES, sorted(names, key=str)), (PICTURES, pictures))
        }

    def _sheet(self, name: str) -> tuple[Sheet, SheetFormulas]:
        if name not in self._sheets:
            sheet = self._values(name)
            with self._spreadsheet.reporting_damage():
                self._sheets[name] = sheet, self._file.formulas(name)
        return self._sheets[name]

    def _locate_method(self, sheet: Sheet, findings: Findings) -> list[Line] | None:
        """Unlike other grids, every row counts: a lone cell is a heading, and “Total” may name a step."""
        top, columns = find_header(sheet, METHOD.fields, findings)
        if columns is None:
            return None
        missing = [field for field in METHOD.fields if field.key not in columns]
        if required := [field for field in missing if field.key in ("symbol", "value")]:
            findings.problems.append(Problem(NO_COLUMN.fill(label=required[0].label), Place(sheet.name)))
            return None
        if missing:
            message = _UNKNOWN_COLUMN.fill(labels=[field.label for field in missing])
            unknown = sorted(sheet.rows[top].keys() - columns.values())
            findings.warnings += [Problem(message, sheet.place(top, column)) for column in unknown]
        count = sum(
            row > top and not cells.keys().isdisjoint(columns.values()) for row, cells in sheet.rows.items()
        )
        if count > MOST_ROWS:
            findings.problems.append(
                Problem(_TOO_MANY_ROWS.fill(count=count, limit=MOST_ROWS), Place(sheet.name))
            )
            return None
        formulas, known = self._sheet(sheet.name)[1], fields_by_label(METHOD.fields)
        lines: list[Line] = []
        for row in sorted({*sheet.rows, *(row for row, _ in formulas)}):
            contents = sheet.rows.get(row, {})
            line = {
                key: Cell(contents.get(column), sheet.place(row, column)) for key, column in columns.items()
            }
            labels = [field_named(cell.content, known) for cell in line.values()]
            value = row, columns["value"]
            is_filled = value in formulas or any(cell.content is not None for cell in line.values())
            if row > top and is_filled and len(labels) - labels.count(None) < len(columns) - 1:
                place = line["value"].place
                if line["value"].content is not None:
                    line["value"] = seen_cell(sheet, value, field_of(METHOD, "value"))
                self._value_cells.add(Address(sheet.name, *value))
                line["cell"] = Cell(place.cell, place)
                line["number_format"] = Cell(sheet.appearance(value).number_format or None, place)
                lines.append(empty_line(sheet.name, METHOD.fields) | line)
        return lines

    def _typed_cell(self, cell: Cell, field: Field, grid: Grid, findings: Findings) -> Cell:
        origin = Address.of(cell.place)
        sheet, formulas = self._sheet(origin.sheet)
        content, formula = cell.content, formulas.get(origin[1:])
        if isinstance(content, str) and (runs := sheet.appearance(origin[1:]).runs):
            content = _symbol_text(runs) if field.type == "symbol" else with_scripts(runs)
        if field.type == "formula":
            # A variant's value is the one that Excel saved, as in any other table.
            is_saved = bool(grid.case_field) and not isinstance(content, Uncomputed)
            if formula and (not is_saved or _VOLATILE.search(formula)):
                content = self._follow(origin, formula)
            elif isinstance(content, str):
                content = stored_word(content)
            elif isinstance(content, Percent) and grid is not METHOD:
                content = as_typed(content, "en")
        elif formula and field.type == "text" and self._refers_to_method(formula, origin.sheet):
            findings.problems.append(Problem(_TEXT_FROM_VALUE, cell.place))
        elif isinstance(content, Uncomputed):
            computed = self._calculator.value(*origin)
            content = content if computed is None else computed
        return cell._replace(content=content)

    def _refers_to_method(self, formula: str, sheet: str) -> bool:
        return any(area.first in self._value_cells for area in self._areas_in(formula, sheet))

    def _follow(self, cell: Address, formula: str) -> str:
        """Notes the formula's saved value, and that its references are needed."""
        self._formulas.append((formula, cell.sheet))
        content = self._sheet(cell.sheet)[0].rows.get(cell.row, {}).get(cell.column)
        if content is not None and not isinstance(content, Uncomputed):
            self._saved_values[cell.place] = _plain_value(content)
        return formula

    def _stored_value(self, cell: Address) -> Value:
        sheet, formulas = self._sheet(cell.sheet)
        if formula := formulas.get(cell[1:]):
            return self._follow(cell, formula)
        content = sheet.rows[cell.row][cell.column]
        if isinstance(content, ErrorValue):
            return f"={content.code}"
        if isinstance(content, str) and (runs := sheet.appearance(cell[1:]).runs):
            content = with_scripts(runs)
        return stored_word(content) if isinstance(content, str) else _plain_value(content)

    def _areas_in(self, formula: str, sheet: str) -> Iterator[Area]:
        for area in areas_in(formula, sheet):
            if name := self._sheet_names.get(area.sheet.casefold()):
                yield area._replace(sheet=name)
        if "INDIRECT(" in formula.upper():
            # Any sheet that the workbook's words name may be meant.
            cells = (cells.values() for sheet, _ in self._sheets.values() for cells in sheet.rows.values())
            words = " ".join([formula, *(str(content) for row in cells for content in row)]).casefold()
            named = [name for key, name in self._sheet_names.items() if key in words or name == sheet]
            yield from (next(areas_in("A:XFD", name)) for name in named)

    def _names_in(self, formula: str) -> list[DefinedName]:
        if "INDIRECT(" in formula.upper():
            return [name for names in self._names.values() for name in names]
        return [
            name for word in re.findall(r"[\w.\\]+", formula.casefold()) for name in self._names.get(word, ())
        ]

    @cached_property
    def _names(self) -> dict[str, list[DefinedName]]:
        names: dict[str, list[DefinedName]] = {}
        with self._spreadsheet.reporting_damage():
            for name in self._file.names():
                if not name.name.startswith("_xlnm."):
                    names.setdefault(name.name.casefold(), []).append(name)
        return names

    def _cells_of(self, extent: Area | str) -> Iterator[Address]:
        """The filled cells of a whole sheet, or of an area with its headers, except the method's Values."""
        name = extent if isinstance(extent, str) else extent.sheet
        if isinstance(extent, Area):
            if {extent.first, Address(name, extent.bottom, extent.right)} <= self._value_cells:
                return
            if not extent.is_cell:
                extent = extent._replace(top=extent.top - _TITLE_ROWS, left=extent.left - 1)
        sheet, formulas = self._sheet(name)
        positions = {*formulas, *((row, column) for row in sheet.rows for column in sheet.rows[row])}
        cells = (Address(name, *at) for at in positions if isinstance(extent, str) or extent.has(*at))
        yield from (cell for cell in cells if cell not in self._value_cells)

    def _pictures(self, form_sheets: Sequence[str]) -> list[tuple[Value, ...]]:
        """The pictures of the method's sheet and of the user's own."""
        method_sheets = {cell.sheet for cell in self._value_cells}
        rows: list[tuple[Value, ...]] = []
        for name in self._spreadsheet.sheet_names:
            if name in form_sheets and name not in method_sheets:
                continue
            with self._spreadsheet.reporting_damage():
                pictures = sorted(self._file.pictures(name))
            for position, size, extension, data in pictures:
                title = None if name in method_sheets else _text_above(self._sheet(name)[0], position)
                rows.append((name, address(*position), title, *size, extension, b64encode(data).decode()))
        return rows


def _table(form: Grid, rows: Sequence[Sequence[Value]]) -> InputTable:
    keys = [field.key for field in form.fields]
    values: list[Mapping[str, Value]] = [dict(zip(keys, row, strict=True)) for row in rows]
    places = [dict.fromkeys(keys, Place(str(row["sheet"]), str(row.get("cell", "")))) for row in values]
    return InputTable.from_rows(form, values, places)


def _with_symbols_in_header(sheet: Sheet, grid: Grid, top: int) -> Sheet:
    """The sheet with the subscripts of its header written as `M_max`, and without a row of units under it."""
    if top not in sheet.rows:
        return sheet
    frame = sheet.frame.copy()
    for column in sheet.rows[top]:
        if runs := sheet.appearance((top, column)).runs:
            frame.loc[top, column] = _symbol_text(runs)
    known, below = fields_by_label(grid.fields), sheet.rows.get(top + 1, {})
    declared = {column for column, label in sheet.seen_in_row(top).items() if field_named(label, known)}
    if below and not declared & below.keys() and all(isinstance(unit, str) for unit in below.values()):
        frame = frame.drop(index=top + 1)
    return Sheet(sheet.name, frame, sheet.overlooked)


def _columns_without_header(sheet: Sheet, lines: Sequence[Line]) -> list[Problem]:
    read = {Address.of(cell.place).column for cell in lines[0].values()}
    rows = [Address.of(next(iter(line.values())).place).row for line in reversed(lines)]
    first_rows = {column: row for row in rows for column in sheet.rows[row].keys() - read}
    return [Problem(_NO_HEADER, sheet.place(row, column)) for column, row in sorted(first_rows.items())]


def _symbol_text(runs: Sequence[TextRun]) -> str:
    """A symbol with Excel's own subscript, as `M_max`."""
    groups = groupby((run for run in runs if run.text), key=lambda run: run.font.script or "")
    pieces = ((script, "".join(run.text for run in group)) for script, group in groups)
    return trimmed(
        "".join(_SCRIPT_MARKS.get(script, "") * bool(text.strip()) + text for script, text in pieces)
    )


def _text_above(sheet: Sheet, position: Position) -> str | None:
    rows = (sheet.rows.get(position[0] - offset, {}) for offset in range(_TITLE_ROWS + 1))
    return next((text for cells in rows for text in cells.values() if isinstance(text, str)), None)


def _plain_value(content: Content) -> Value:
    """The value that Excel calculates with: a date is its number of days, and an error is its code."""
    match content:
        case Percent():
            return float(content.fraction)
        case ErrorValue():
            return content.code
        case Uncomputed() | Misleading():
            return None
        case datetime():
            return (content - _DAY_ZERO) / timedelta(days=1)
        case date():
            return float((content - _DAY_ZERO.date()).days)
        case time():
            return _plain_value(datetime.combine(_DAY_ZERO, content))
        case timedelta():
            return content / timedelta(days=1)
    return content if isinstance(content, str | bool) else float(content)
