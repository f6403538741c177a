"""From a file to a `Book`: open the file, find each form's cells, and validate them as a table."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from reportgen.errors import Place, Problem, ReportgenError, in_language, problems_of, refusal
from reportgen.files import read_file
from reportgen.text import Language, Text, joined
from reportgen.workbook.book import Book, InputTable, Row
from reportgen.workbook.calculation import METHOD, stored_forms
from reportgen.workbook.forms import (
    FORMAT_VERSION,
    START,
    Card,
    Form,
    Grid,
    Sample,
    Value,
    field_of,
    with_named_columns,
)
from reportgen.workbook.matching import did_you_mean, id_key, squeezed
from reportgen.workbook.reading import limits
from reportgen.workbook.reading.calculation import CalculationReader, is_calculation
from reportgen.workbook.reading.cells import Cell, CellError, Line, Sheet, shown
from reportgen.workbook.reading.locating import (
    Findings,
    assign_sheets,
    empty_line,
    is_optional,
    locate_card,
    locate_grid,
    sheet_named,
    similar_sheets,
)
from reportgen.workbook.reading.spreadsheet import Spreadsheet, copy_of_strict, copy_of_values
from reportgen.workbook.reading.values import RETYPE, Directory, read_value, restore_ids, warn_of_dates

# Opening the file.

_LOCK_FILE = Text(
    "«{name}» — служебный файл блокировки: он появляется, пока книга открыта. Укажите саму книгу, «{book}».",
    "“{name}” is a lock file, which exists while a workbook is open. Give the workbook itself, “{book}”.",
)
_NO_FILE = Text(
    "файл «{path}» не найден. Проверьте имя и папку.{hint}",
    "file “{path}” was not found. Check its name and folder.{hint}",
)
_NOT_A_FILE = Text(
    "«{path}» — папка или устройство, а не файл. Укажите файл книги.{hint}",
    "“{path}” is a folder or a device, not a file. Give the workbook's file.{hint}",
)
_UNREADABLE = Text(
    "файл «{name}» не удалось прочитать ({reason}). Закройте его в других программах "
    "и проверьте права доступа.",
    "file “{name}” could not be read ({reason}). Close it in other programs, and check its permissions.",
)
_TOO_LARGE = Text(
    "файл «{name}» слишком велик: он больше {limit} МБ. Удалите лишние листы и рисунки.",
    "file “{name}” is too large: it is over {limit} MB. Delete the sheets and images not needed.",
)
_NOT_OURS = Text(
    "«{name}» — не книга reportgen: в ней нет листа «{sheet}» с видом расчёта. "
    "Создайте книгу командой reportgen new и перенесите данные в неё.",
    "“{name}” is not a reportgen workbook: it has no sheet “{sheet}” that names the kind of calculation. "
    "Create a workbook with reportgen new, and move the data into it.",
)
_NEWER = Text(
    "у книги более новая версия формата, {found}, а программа читает версии до {known} включительно. "
    "Обновите reportgen.",
    "the workbook has the newer format version {found}, and this program reads up to version {known}. "
    "Update reportgen.",
)


@dataclasses.dataclass(frozen=True)
class Source:
    """An open workbook whose first sheet has been read, so that its kind and language are known."""

    path: Path
    data: bytes = dataclasses.field(repr=False)
    """The file as it was read."""
    kind: str
    kind_place: Place
    language: Language
    spreadsheet: Spreadsheet = dataclasses.field(repr=False)

    @property
    def writable(self) -> bool:
        """Whether results can be spliced into the file itself."""
        return self.spreadsheet.is_open_xml and not self.spreadsheet.is_strict

    def package(self, without: Callable[[Sheet], bool] = lambda _: False) -> bytes:
        """A package to splice results into: the file itself, or an .xlsx copy that runs like it.

        A copy of an .xls or .ods file holds values alone, and leaves out the sheets `without`.
        """
        if self.writable:
            return self.data
        if self.spreadsheet.is_strict:
            return copy_of_strict(self.data)
        try:
            return copy_of_values(self.spreadsheet, without)
        except ReportgenError as error:
            raise in_language(error, self.language) from None


def open_workbook(path: Path) -> Source:
    """Opens the file and reads its first sheet. Raises `ReportgenError` if it is not one of our workbooks."""
    data = read_workbook_file(path)
    spreadsheet = Spreadsheet(path.name, data)
    # A teacher's own workbook needs no first sheet of ours.
    names = spreadsheet.sheet_names
    method = None if sheet_named(names, START, "ru") else sheet_named(names, METHOD, "ru")
    if method and is_calculation(spreadsheet, method):
        return Source(path, data, "custom", Place(method), _language_of(method, METHOD), spreadsheet)
    start, language = _read_start(spreadsheet, path.name)
    return Source(path, data, start.text("kind").lower(), start.places["kind"], language, spreadsheet)


def read_workbook_file(path: Path) -> bytes:
    if path.name.startswith(("~$", ".~")):
        book = path.name.removeprefix("~$").removeprefix(".~lock.").removeprefix(".~").removesuffix("#")
        raise refusal(_LOCK_FILE.fill(name=path.name, book=book))
    try:
        if not path.is_file():
            message = _NOT_A_FILE if path.exists() else _NO_FILE
            raise refusal(message.fill(path=str(path), hint=_suggest_file(path)))
        if path.stat().st_size > limits.FILE_BYTES:
            raise refusal(_TOO_LARGE.fill(name=path.name, limit=limits.FILE_BYTES // limits.MEGABYTE))
        return read_file(path)
    except OSError as error:
        raise refusal(_UNREADABLE.fill(name=path.name, reason=error.strerror or str(error))) from None


def _suggest_file(path: Path) -> Text:
    """Suggests a workbook with a similar name. Windows hides extensions, so people leave them out."""
    neighbours = sorted(path.parent.glob("[!~.]*.[xXoO][lLdD][sS]*"))
    namesake = next((file.name for file in neighbours if file.stem.casefold() == path.name.casefold()), None)
    return did_you_mean(namesake or path.name, [file.name for file in neighbours])


def _language_of(sheet: str, form: Form) -> Language:
    return "en" if squeezed(sheet) == squeezed(form.sheet.en) else "ru"


def _read_start(spreadsheet: Spreadsheet, file_name: str) -> tuple[Row, Language]:
    names = spreadsheet.sheet_names
    name = sheet_named(names, START, "ru") or next(similar_sheets(spreadsheet, START, names), None)
    if name is None:
        raise refusal(_NOT_OURS.fill(name=file_name, sheet=START.sheet))
    language = _language_of(name, START)
    findings = Findings()
    line = locate_card(spreadsheet.sheet(name), START, findings)
    if line is None:
        raise in_language(ReportgenError(*findings.problems), language)
    table, problems = read_table(START, [line], language, {}, {})
    (start,) = table.rows
    if start.has("language"):
        language = "en" if start.text("language") == "en" else "ru"
    if start.has("format_version") and (version := start.integer("format_version")) > FORMAT_VERSION:
        problems = [start.problem("format_version", _NEWER.fill(found=version, known=FORMAT_VERSION))]
    if problems:
        raise in_language(ReportgenError(*problems), language)
    return start, language


# Reading all the forms.

_LONGEST_LIST = 200
_TOO_FEW_ROWS = Text(
    "заполнено строк: {count}, а нужно не меньше {least}. Заполните таблицу.",
    "the table has {count} filled {count:row|rows}, but needs at least {least}. Fill it in.",
)
_TOO_MANY_CASES = Text(
    "вариантов расчёта {count}, а допускается не больше {limit}. Разделите книгу на несколько.",
    "there are {count} cases, and the limit is {limit}. Split the workbook.",
)
_TAKEN_AS_EMPTY = Text(
    "нет листа «{sheet}», поэтому расчёт выполнен без его данных. Если они нужны, верните лист.",
    "sheet “{sheet}” is missing, so the calculation goes without its data. Restore it if they are needed.",
)
_MANUAL = Text(
    "книга сохранена с ручным пересчётом, поэтому её формулы могут показывать устаревшие числа. Включите "
    "автоматический пересчёт, нажмите F9 и сохраните книгу.",
    "the workbook was saved in manual calculation, so its formulas may show numbers that are out of date. "
    "Turn on automatic calculation, press F9 and save the workbook.",
)
_AND_MORE = Text("не показано сообщений: {count}.", "messages not shown: {count}.")


def read_book(source: Source, forms: Sequence[Form], sample: Callable[[], Sample] = dict) -> Book:
    """Reads and validates every form of the workbook.

    Raises `ReportgenError` with every problem, except those that stop one case: see `Row.problems`.
    An optional sheet that the `sample` fills is seldom left out on purpose, so its absence is a warning.
    """
    findings = Findings(warnings=[Problem(_MANUAL)] if source.spreadsheet.is_manual else [])
    assigned = assign_sheets(source.spreadsheet, forms, source.language, findings)
    names = {form.key: assigned.get(form.key, form.sheet.plain(source.language)) for form in forms}
    located: dict[str, list[Line]] = {}
    calculation = CalculationReader(source.spreadsheet, source.data) if METHOD in forms else None
    for form in forms:
        if form.key in assigned:
            if (lines := _locate(source, form, names[form.key], findings, calculation)) is not None:
                located[form.key] = lines
                findings.warnings += [*restore_ids(form, lines), *warn_of_dates(form, lines)]
        elif is_optional(form):
            located[form.key] = [empty_line(names[form.key], form.fields)] if isinstance(form, Card) else []
            if isinstance(form, Grid) and not (form.added_later or calculation) and sample().get(form.key):
                findings.warnings.append(Problem(_TAKEN_AS_EMPTY.fill(sheet=form.sheet)))
        if isinstance(form, Grid) and _lists_cases(form) and located.get(form.key) == []:
            # A list of cases that may be empty stands for one case.
            only_case = {form.case_field: Cell("1", Place(names[form.key]))}
            located[form.key] = [empty_line(names[form.key], form.fields) | only_case]
    directories = _directories(source, forms, names, located)
    case_ids = _case_ids(forms, located)
    tables: dict[str, InputTable] = {}
    stored = {form.key: form for form in stored_forms(forms)}
    for form in (stored.get(form.key, form) for form in forms):
        lines = located.get(form.key, [])
        tables[form.key], problems = read_table(form, lines, source.language, directories, case_ids)
        findings.problems += problems
    if findings.problems:
        # The run stops anyway, so the user may as well cure the cases' own problems in the same pass.
        of_cases = [problem for table in tables.values() for row in table.rows for problem in row.problems]
        raise in_language(ReportgenError(*_shortened([*findings.problems, *of_cases])), source.language)
    book = Book(source.kind, source.language, tables, _shortened(findings.warnings))
    return calculation.completed(book, [*assigned.values(), source.kind_place.sheet]) if calculation else book


def _locate(
    source: Source, form: Form, name: str, findings: Findings, calculation: CalculationReader | None
) -> list[Line] | None:
    """The form's cells on the sheet `name`, or `None` after a problem."""
    try:
        if isinstance(form, Card):
            line = locate_card(source.spreadsheet.sheet(name), form, findings)
            return None if line is None else [line]
        if calculation and any(
            field.type == "formula" for field in (*form.fields, form.named_columns) if field
        ):
            lines = calculation.locate(form, name, findings)
        else:
            lines = locate_grid(source.spreadsheet.sheet(name), form, findings)
    except ReportgenError as error:
        findings.problems += problems_of(error)
        return None
    if lines is None:
        return None
    if len(lines) < form.least_rows:
        message = _TOO_FEW_ROWS.fill(count=len(lines), least=form.least_rows)
    elif _lists_cases(form) and len(lines) > limits.CASES:
        message = _TOO_MANY_CASES.fill(count=len(lines), limit=limits.CASES)
    else:
        return lines
    findings.problems.append(Problem(message, Place(name)))
    return None


def _case_ids(forms: Sequence[Form], located: Mapping[str, list[Line]]) -> dict[str, str]:
    """Each case's id as the list of cases spells it, by its `id_key`."""
    ids: dict[str, str] = {}
    for form in forms:
        if isinstance(form, Grid) and _lists_cases(form):
            id_field = field_of(form, form.case_field)
            for line in located.get(form.key, ()):
                # A bad id is reported when its own table is read.
                with suppress(CellError):
                    case_id = read_value(line[id_field.key].content, id_field, "en", {})
                    if isinstance(case_id, str):
                        ids.setdefault(id_key(case_id), case_id)
    return ids


def _directories(
    source: Source, forms: Sequence[Form], names: Mapping[str, str], located: Mapping[str, list[Line]]
) -> dict[str, Directory]:
    """A directory for each grid that some field refers to, by form key."""
    referred = {field.refers_to for form in forms for field in form.fields} & located.keys()
    grids = (form for form in forms if isinstance(form, Grid) and form.key in referred)
    found = {
        grid.key: _directory_of(grid, names[grid.key], located[grid.key], source.language) for grid in grids
    }
    return {key: directory for key, directory in found.items() if directory}


def _shortened(problems: Sequence[Problem]) -> list[Problem]:
    """The problems without repeats, which merged cells give, and cut to a length that can be read."""
    distinct = list(dict.fromkeys(problems))
    hidden = len(distinct) - _LONGEST_LIST
    return [*distinct[:_LONGEST_LIST], Problem(_AND_MORE.fill(count=hidden))] if hidden > 0 else distinct


# Validating one form: its cells, and then its rows against each other.

_DUPLICATE = Text(
    "«{found}» повторяется: то же стоит в ячейке {first}. Удалите или исправьте одну из строк.{hint}",
    "“{found}” is a duplicate of the entry in cell {first}. Delete or correct one of the rows.{hint}",
)
_LOST_ZERO = Text(
    " Если вы вводили номер вроде 1.10, Excel отбросил ноль. {cure}",
    " If you typed a number such as 1.10, Excel dropped its zero. {cure}",
)
_UNSORTED = Text(
    "значения в столбце «{label}» должны возрастать, а {value} стоит после {previous} (ячейка {cell}). "
    "Исправьте число или упорядочите строки.",
    "column “{label}” must be in ascending order, but {value} follows {previous} (cell {cell}). "
    "Correct the number, or sort the rows.",
)


def read_table(
    form: Form,
    lines: Sequence[Line],
    language: Language,
    directories: Mapping[str, Directory],
    case_ids: Mapping[str, str],
) -> tuple[InputTable, list[Problem]]:
    """The validated table, and the problems that stop the whole workbook.

    A problem that stops only one case stays in its row. `case_ids` gives each case's id by its `id_key`.
    """
    form = with_named_columns(form, lines[0] if lines else ())
    case_field = form.case_field if isinstance(form, Grid) else ""
    values: list[dict[str, Value]] = [{} for _ in lines]
    cell_errors: list[tuple[int, str, Text]] = []
    for index, line in enumerate(lines):
        for field in form.fields:
            try:
                value = read_value(line[field.key].content, field, language, directories)
            except CellError as error:
                value = None
                cell_errors.append((index, field.key, error.message))
            if field.key == case_field and value is not None:
                # A kind finds the rows of a case by the exact id, so `07` must become `7`.
                value = case_ids.get(id_key(str(value)), value)
            values[index][field.key] = value
    places = [{key: cell.place for key, cell in line.items()} for line in lines]
    table = InputTable.from_rows(form, values, places)

    problems: list[Problem] = []
    for index, key, message in cell_errors:
        row = table.rows[index]
        stops_one_case = case_field not in ("", key)
        (row.problems if stops_one_case else problems).append(row.problem(key, message))
    if isinstance(form, Grid):
        for row, problem in _duplicates(form, table.rows, lines):
            (row.problems if case_field and not _lists_cases(form) else problems).append(problem)
        for row, problem in _out_of_order(form, table.rows):
            (row.problems if case_field else problems).append(problem)
    for row in table.rows:
        if row.problems and not row.has(case_field):
            # The row belongs to no case, so no case would report them.
            problems += row.problems
    return table, problems


def _lists_cases(grid: Grid) -> bool:
    """Whether the grid has one row for each case."""
    return grid.unique == (grid.case_field,)


def _directory_of(grid: Grid, sheet: str, lines: Sequence[Line], language: Language) -> Directory | None:
    """The grid's ids and names. `None` if an id is unreadable, so that references do not repeat the fault."""
    id_field = field_of(grid, grid.unique[0])
    entries = []
    for line in lines:
        try:
            row_id = read_value(line[id_field.key].content, id_field, language, {})
        except CellError:
            return None
        names = (line[key].content for key in grid.names)
        entries.append((str(row_id), [name for name in names if isinstance(name, str)]))
    return Directory(sheet, entries)


def _duplicates(grid: Grid, rows: Sequence[Row], lines: Sequence[Line]) -> Iterator[tuple[Row, Problem]]:
    if not grid.unique:
        return
    required = [field.key for field in grid.fields if field.key in grid.unique and not field.optional]
    first_lines: dict[tuple[str, ...], Line] = {}
    key = grid.unique[0]
    for row, line in zip(rows, lines, strict=True):
        if not all(map(row.has, required)) or not any(map(row.has, grid.unique)):
            continue
        first = first_lines.setdefault(tuple(id_key(row.text(part)) for part in grid.unique), line)
        if first is not line:
            contents = [content for part in grid.unique if (content := line[part].content) is not None]
            was_number = any(
                isinstance(content, float) and content % 1
                for content in (line[key].content, first[key].content)
            )
            hint = _LOST_ZERO.fill(cure=RETYPE) if was_number and isinstance(row.values[key], str) else ""
            found = joined(map(shown, contents), "; ")
            yield row, row.problem(key, _DUPLICATE.fill(found=found, first=first[key].place.cell, hint=hint))


def _out_of_order(grid: Grid, rows: Sequence[Row]) -> Iterator[tuple[Row, Problem]]:
    if not (key := grid.ascending):
        return
    label = field_of(grid, key).label
    last_of_case: dict[Value, Row] = {}
    for row in (row for row in rows if row.has(key)):
        case = row.values.get(grid.case_field)
        previous, last_of_case[case] = last_of_case.get(case), row
        if previous and row.number(key) <= previous.number(key):
            message = _UNSORTED.fill(
                label=label,
                value=row.number(key),
                previous=previous.number(key),
                cell=previous.places[key].cell,
            )
            yield row, row.problem(key, message)
