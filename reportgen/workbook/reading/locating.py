"""Finding a form's sheet, its header and its cells, among titles, totals, notes and the user's own data."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice

import msgspec

from reportgen.errors import Place, Problem, ReportgenError
from reportgen.text import Language, Text, joined
from reportgen.workbook.forms import (
    CARD_COLUMNS,
    LABEL,
    START,
    UNIT,
    VALUE,
    Card,
    Field,
    Form,
    Grid,
    caption,
    header,
    may_be_empty,
    with_named_columns,
)
from reportgen.workbook.matching import (
    DASHES,
    is_unit,
    likeness,
    nearest,
    squeezed,
    unit_spellings,
    wordings,
)
from reportgen.workbook.reading.appearance import LOST_TEXT, seen_cell
from reportgen.workbook.reading.cells import Cell, Content, Line, Position, Sheet, as_typed, shown
from reportgen.workbook.reading.rows import (
    IGNORED_ROW,
    GridRow,
    data_rows,
    is_row_of_units,
    is_total_label,
    other_units,
)
from reportgen.workbook.reading.spreadsheet import Spreadsheet


class Findings(msgspec.Struct):
    """Collects what reading finds: problems stop the run, and warnings do not."""

    problems: list[Problem] = msgspec.field(default_factory=list)
    warnings: list[Problem] = msgspec.field(default_factory=list)


# Which sheet holds which form.

# A workbook may have thousands of result sheets, so only the likeliest names are opened.
_SHEETS_TO_OPEN = 8
# Excel and WPS add “(2)”, LibreOffice “_2”, and Google Sheets “Copy of”, «Копия» or «(копия)».
_COPY_MARK = re.compile(
    r"\b(?:copy(?: of)?|копия(?: листа)?)(?:\b ?\d*|\d+)|\(\d+\)|_\d+(?=_|$)", re.IGNORECASE
)
# Excel cuts a long name to make room for the number of the copy.
_LONGEST_SHEET_NAME = 31

_NO_SHEET = Text(
    "нет листа «{sheet}». Верните его или скопируйте из новой книги (reportgen new).",
    "sheet “{sheet}” is missing. Restore it, or copy it from a new workbook (reportgen new).",
)
_RENAMED_SHEET = Text(
    "нет листа «{sheet}». Возможно, это лист «{found}»? Тогда верните ему прежнее название.",
    "sheet “{sheet}” is missing. Did you mean sheet “{found}”? If so, give it its old name again.",
)
_DEFAULTS_USED = Text(
    "нет листа «{sheet}», поэтому взяты значения по умолчанию.",
    "sheet “{sheet}” is missing, so its default values are used.",
)
_IGNORED_SHEET = Text(
    "лист похож на «{sheet}», но не учтён: данные берутся только с листа с таким названием.",
    "this sheet looks like “{sheet}”, but is ignored: only the sheet with that name is read.",
)


def assign_sheets(
    spreadsheet: Spreadsheet, forms: Sequence[Form], language: Language, findings: Findings
) -> dict[str, str]:
    """Sheet names by form key, for the forms that have a sheet."""
    names = spreadsheet.sheet_names
    assigned = {form.key: name for form in forms if (name := sheet_named(names, form, language))}
    taken = {*assigned.values(), sheet_named(names, START, language)}
    spare = [name for name in names if name not in taken]
    for form in forms:
        if form.key not in assigned:
            _report_missing_sheet(spreadsheet, form, spare, findings)
            continue
        copies = _copies(spreadsheet, form, spare)
        findings.warnings += [
            Problem(_IGNORED_SHEET.fill(sheet=assigned[form.key]), Place(name)) for name in copies
        ]
    return assigned


def _copies(spreadsheet: Spreadsheet, form: Form, names: Sequence[str]) -> list[str]:
    """The sheets named as copies of the form's sheet, and those with its labels and its name in theirs."""
    own = [squeezed(wording) for wording in wordings(form.sheet)]
    copies, related = [], []
    for name in names:
        stem = squeezed(_COPY_MARK.sub("", name))
        is_cut = len(name) >= _LONGEST_SHEET_NAME - 1 and any(key.startswith(stem) for key in own)
        if stem in own or (stem and is_cut):
            copies.append(name)
        elif any(key in stem for key in own):
            related.append(name)
    return [*copies, *similar_sheets(spreadsheet, form, related)]


def sheet_named(names: Sequence[str], form: Form, language: Language) -> str | None:
    """The form's sheet: the exact name in the workbook's language, or else a loose match in either."""
    exact = form.sheet.plain(language)
    if exact in names:
        return exact
    keys = [squeezed(wording) for wording in (exact, *wordings(form.sheet))]
    return next((name for key in keys for name in names if squeezed(name) == key), None)


def is_optional(form: Form) -> bool:
    """Whether the workbook may lack the form's sheet."""
    return all(map(may_be_empty, form.fields)) if isinstance(form, Card) else form.least_rows == 0


def similar_sheets(spreadsheet: Spreadsheet, form: Form, names: Sequence[str]) -> Iterator[str]:
    """The sheets that have most of the form's labels."""
    likeliest = sorted(
        names, key=lambda name: -max(likeness(name, wording) for wording in wordings(form.sheet))
    )
    for name in dict.fromkeys([*likeliest[:_SHEETS_TO_OPEN], *names[:_SHEETS_TO_OPEN]]):
        # A sheet of the user's own may be beyond our limits, and that is no fault.
        with suppress(ReportgenError):
            sheet = spreadsheet.sheet(name, compute=False)
            if isinstance(form, Card):
                known = fields_by_label(form.fields)
                contents = (content for cells in sheet.rows.values() for content in cells.values())
                count = len({field_named(content, known) for content in contents} - {None})
            else:
                count = header_row(sheet, form.fields)[1]
            if count >= 0.8 * len(form.fields):
                yield name


def _report_missing_sheet(
    spreadsheet: Spreadsheet, form: Form, spare: Sequence[str], findings: Findings
) -> None:
    found = next(similar_sheets(spreadsheet, form, spare), None)
    if not is_optional(form):
        found = found or next(
            filter(None, (nearest(wording, spare) for wording in wordings(form.sheet))), None
        )
        findings.problems.append(
            Problem((_RENAMED_SHEET if found else _NO_SHEET).fill(sheet=form.sheet, found=found))
        )
    elif found and isinstance(form, Card):
        findings.problems.append(Problem(_RENAMED_SHEET.fill(sheet=form.sheet, found=found)))
    elif found:
        findings.warnings.append(Problem(_IGNORED_SHEET.fill(sheet=form.sheet), Place(found)))
    elif any(declared.default is not None for declared in form.fields) and isinstance(form, Card):
        findings.warnings.append(Problem(_DEFAULTS_USED.fill(sheet=form.sheet)))


# The cells of a card or a grid.

_NO_HEADER = Text(
    "не найдена строка заголовков. Над данными должны стоять: {labels}.",
    "the header row is missing. These must stand above the data: {labels}.",
)
NO_COLUMN = Text(
    "нет столбца «{label}». Добавьте его или верните ему это название.",
    "column “{label}” is missing. Add it, or give it this header again.",
)
_NO_LINE = Text(
    "нет строки «{label}». Добавьте её или верните ей это название.",
    "line “{label}” is missing. Add it, or give it this label again.",
)
_OTHER_UNIT = Text(
    "указана единица «{found}», а «{label}» требует единицы «{unit}». Пересчитайте значение "
    "и верните единицу.",
    "the unit is “{found}”, but “{label}” is given in {unit}. Convert the value and restore the unit.",
)
_ABOVE_HEADER = Text(
    "строка похожа на данные, но стоит выше заголовков и не учтена.",
    "this row looks like data, but stands above the header and is ignored.",
)
_IGNORED_COLUMN = Text(
    "этот столбец не распознан и не учтён, а на листе нет таких: {labels}. Если это один из них, "
    "верните ему название.",
    "this column is not recognised and is ignored, while the sheet lacks {labels}. If it is one of those, "
    "restore its header.",
)
_BESIDE_VALUE = Text(
    "«{found}» стоит в столбце единиц, а ячейка значения {cell} пуста. Перенесите значение туда.",
    "“{found}” stands in the unit column, while the value cell {cell} is empty. Move the value there.",
)


def locate_card(sheet: Sheet, card: Card, findings: Findings) -> Line | None:
    """The cell of each of the card's fields, or `None` if its labels have a problem."""
    top, columns = find_header(sheet, CARD_COLUMNS[:3], findings)
    if columns is None:
        return None
    label_column, value_column = columns[LABEL.key], columns[VALUE.key]
    labels = {
        row: sheet.cell(row, label_column) for row, cells in sheet.rows.items() if label_column in cells
    }
    known = fields_by_label(card.fields)
    labels = {row: label for row, label in labels.items() if row > top or field_named(label.content, known)}
    # A heading merged across the columns is not a line, though it may read like one.
    labels = {
        row: label for row, label in labels.items() if sheet.origin(row, value_column)[1] != label_column
    }
    rows = _match_labels(labels, card.fields, _NO_LINE, sheet.name, findings)
    if rows is None:
        return None
    for row, cells in sheet.rows.items():
        is_total = is_total_label(next(iter(cells.values())))
        if row > top and value_column in cells and row not in rows.values() and not is_total:
            label = cells.get(label_column, cells[value_column])
            findings.warnings.append(_ignored_row(label, sheet.place(row, value_column)))
    positions = {key: (row, value_column) for key, row in rows.items()}
    stored = empty_line(sheet.name, card.fields) | {key: sheet.cell(*cell) for key, cell in positions.items()}
    line = _seen_line(sheet, card.fields, positions, findings, stored)
    for declared in card.fields:
        if declared.key in rows and UNIT.key in columns:
            _check_unit(
                sheet.cell(rows[declared.key], columns[UNIT.key]), line[declared.key], declared, findings
            )
    return line


def locate_grid(sheet: Sheet, grid: Grid, findings: Findings) -> list[Line] | None:
    """The cells of each data row, or `None` if the header has a problem."""
    if not sheet.rows:
        return []
    top, columns = find_header(sheet, grid.fields, findings)
    if columns is None:
        return None
    if grid.named_columns:
        columns |= _named_columns(sheet, top, columns, findings)
        grid = with_named_columns(grid, columns)
    rows = data_rows(_rows_under_header(sheet, grid, top, columns, findings), top, findings.warnings)
    if missing := [declared for declared in grid.fields if declared.key not in columns]:
        unread = sorted({column for row in rows for column in sheet.rows[row.index]} - set(columns.values()))
        message = _IGNORED_COLUMN.fill(labels=_quoted_labels(missing))
        findings.warnings += [Problem(message, sheet.place(top, column)) for column in unread]
    return [
        _seen_line(
            sheet,
            grid.fields,
            {key: (row.index, column) for key, column in columns.items()},
            findings,
            row.line,
        )
        for row in rows
    ]


def _rows_under_header(
    sheet: Sheet, grid: Grid, top: int, columns: Mapping[str, int], findings: Findings
) -> list[GridRow]:
    """The filled rows, but for the header's repeats and its units. Reports data above it, and other units."""
    empty = empty_line(sheet.name, grid.fields)
    header = range(min(sheet.origin(top, column)[0] for column in columns.values()), top + 1)
    rows: list[GridRow] = []
    for index, cells in sheet.rows.items():
        filled = {key: cells[column] for key, column in columns.items() if column in cells}
        if not filled or index in header or _repeats_header(filled, grid):
            continue
        line = empty | {key: sheet.cell(index, column) for key, column in columns.items()}
        row = GridRow(sheet, grid, columns, index, filled, line)
        if is_row_of_units(row):
            continue
        if index < top:
            if len(filled) > 1 and row.is_complete:
                findings.warnings.append(row.warning(_ABOVE_HEADER))
        elif not rows and (changed := other_units(row)):
            for field in changed:
                message = _OTHER_UNIT.fill(found=shown(filled[field.key]), label=field.label, unit=field.unit)
                findings.problems.append(Problem(message, line[field.key].place))
        else:
            rows.append(row)
    return rows


def _repeats_header(filled: Mapping[str, Content], grid: Grid) -> bool:
    """Whether the row repeats the header, as each page of a paper form does."""
    if len(filled) < 2 or not all(isinstance(content, str) for content in filled.values()):
        return False
    known = fields_by_label(grid.fields)
    return all(field_named(filled[field.key], known) is field for field in grid.fields if field.key in filled)


def _seen_line(
    sheet: Sheet, fields: Sequence[Field], positions: Mapping[str, Position], findings: Findings, stored: Line
) -> Line:
    """The `stored` line, with each cell as a person sees it."""
    line = dict(stored)
    for field in fields:
        if field.key in positions and sheet.is_special(position := sheet.origin(*positions[field.key])):
            cell = line[field.key] = seen_cell(sheet, position, field)
            if position in sheet.overlooked.doubtful_zeros and cell.content == 0:
                findings.warnings.append(Problem(LOST_TEXT, cell.place))
    return line


def find_header(
    sheet: Sheet, fields: Sequence[Field], findings: Findings
) -> tuple[int, dict[str, int] | None]:
    """The header's row, and each field's column. The columns are `None` if the header has a problem."""
    top, count = header_row(sheet, fields)
    if not count:
        findings.problems.append(Problem(_NO_HEADER.fill(labels=_quoted_labels(fields)), Place(sheet.name)))
        return top, None
    labels = {column: sheet.cell(top, column) for column in sorted(sheet.seen_in_row(top))}
    return top, _match_labels(labels, fields, NO_COLUMN, sheet.name, findings)


def _named_columns(sheet: Sheet, top: int, declared: Mapping[str, int], findings: Findings) -> dict[str, int]:
    """The other columns, by their headers as typed. Letter case counts, since `h` is not `H`."""
    named: dict[str, int] = {}
    for column, content in sorted(sheet.seen_in_row(top).items()):
        if column not in declared.values():
            label = " ".join(as_typed(content, "en").split())
            first = declared[label] if label in declared else named.setdefault(label, column)
            if first != column:
                message = _TWICE.fill(label=label, first=sheet.place(top, first).cell)
                findings.problems.append(Problem(message, sheet.place(top, column)))
    return named


def _ignored_row(content: Content, place: Place) -> Problem:
    return Problem(IGNORED_ROW.fill(found=shown(content)), place)


def empty_line(sheet: str, fields: Sequence[Field]) -> Line:
    """A line for fields that the sheet does not have."""
    return dict.fromkeys((declared.key for declared in fields), Cell(None, Place(sheet)))


def _check_unit(unit: Cell, value: Cell, declared: Field, findings: Findings) -> None:
    """Reports a card's line whose unit was changed, or whose value was typed in the unit's cell."""
    if unit.content is None or unit.place == value.place:
        return
    found = shown(unit.content)
    if not found.ru.strip(DASHES) or is_unit(found.ru, declared.unit):
        return
    if value.content is None:
        findings.problems.append(Problem(_BESIDE_VALUE.fill(found=found, cell=value.place.cell), unit.place))
    elif declared.unit.ru:
        message = _OTHER_UNIT.fill(found=found, label=declared.label, unit=declared.unit)
        findings.problems.append(Problem(message, unit.place))


# Labels: the header of a grid, or the first column of a card.

_HEADER_SEARCH_ROWS = 200

_TWICE = Text(
    "«{label}» уже есть в ячейке {first}. Оставьте одно из двух или переименуйте лишнее.",
    "“{label}” is already in cell {first}. Keep one of the two, or rename the spare.",
)
_NEAR_MISS = Text(
    "название «{found}» не распознано. Возможно, имелось в виду «{label}»? Исправьте название; "
    "единицы измерения менять нельзя.",
    "the label “{found}” is not recognised. Did you mean “{label}”? Correct the label; "
    "its unit cannot be changed.",
)


def fields_by_label(fields: Sequence[Field]) -> dict[str, Field]:
    """The fields by each accepted spelling, `squeezed`. A spelling that two fields share is left out."""
    return _fields_by_label(tuple(fields))


@cache
def _fields_by_label(fields: tuple[Field, ...]) -> dict[str, Field]:
    owners: dict[str, set[Field]] = {}
    for declared in fields:
        captions = (declared.label, caption(declared), *declared.former_captions)
        for name in {name for words in captions for name in wordings(words)}:
            for unit in ("", *unit_spellings(declared.unit)):
                owners.setdefault(squeezed(name) + unit, set()).add(declared)
    return {spelling: found.pop() for spelling, found in owners.items() if len(found) == 1}


def field_named(content: Content | None, known: Mapping[str, Field]) -> Field | None:
    return known.get(squeezed(content)) if isinstance(content, str) else None


def header_row(sheet: Sheet, fields: Sequence[Field]) -> tuple[int, int]:
    """The first of the rows that name the most fields, and how many it names."""
    known = fields_by_label(fields)
    best, most = 0, 0
    for row in islice(sheet.rows, _HEADER_SEARCH_ROWS):
        count = len({field_named(content, known) for content in sheet.seen_in_row(row).values()} - {None})
        if count > most:
            best, most = row, count
        if most == len(fields):
            break
    return best, most


def _match_labels(
    labels: Mapping[int, Cell], fields: Sequence[Field], absent: Text, sheet: str, findings: Findings
) -> dict[str, int] | None:
    """Each field's row or column by key, or `None` after a problem. Unknown labels are ignored."""
    before = len(findings.problems)
    known = fields_by_label(fields)
    found: dict[str, int] = {}
    unknown: dict[int, str] = {}
    for index, (content, place) in labels.items():
        declared = field_named(content, known)
        if declared is None:
            unknown[index] = shown(content or "").ru
        elif (first := found.setdefault(declared.key, index)) != index:
            message = _TWICE.fill(label=declared.label, first=labels[first].place.cell)
            findings.problems.append(Problem(message, place))
    missing = [declared for declared in fields if declared.key not in found]
    for index, text in unknown.items():
        if meant := _field_meant(text, missing):
            message = _NEAR_MISS.fill(found=text, label=header(meant))
            findings.problems.append(Problem(message, labels[index].place))
            missing.remove(meant)
    required = (declared for declared in missing if not may_be_empty(declared))
    findings.problems += [Problem(absent.fill(label=header(declared)), Place(sheet)) for declared in required]
    return found if len(findings.problems) == before else None


def _quoted_labels(fields: Sequence[Field]) -> Text:
    return joined((Text("«{label}»", "“{label}”").fill(label=header(declared)) for declared in fields), ", ")


def _field_meant(text: str, missing: Sequence[Field]) -> Field | None:
    """The missing field that a misspelled label is near to, if any."""
    names = {
        name: declared
        for declared in missing
        for words in (header(declared), declared.label)
        for name in wordings(words)
    }
    if name := nearest(text, names):
        return names[name]
    # A label cut down to the symbol, or a short one with something added: «Zg, м», «Год сдачи».
    words = {squeezed(word) for word in text.split()}
    for declared in missing:
        short_names = [
            *wordings(declared.label),
            *(wordings(declared.symbol.as_text()) if declared.symbol else ()),
        ]
        if words & {squeezed(name) for name in short_names} - {""}:
            return declared
    return None
