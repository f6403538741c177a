"""A spreadsheet file of any format: reading each sheet into a DataFrame, and copying the file as .xlsx."""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BytesIO
from itertools import filterfalse
from typing import TYPE_CHECKING, Any

from msgspec.structs import replace
from pandas import DataFrame, Index
from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum

from reportgen.errors import ReportgenError, refusal
from reportgen.text import Text
from reportgen.workbook.lettering import FONT, FONT_SIZE
from reportgen.workbook.number_formats import is_percent_format
from reportgen.workbook.package import Package, escaped, saved
from reportgen.workbook.reading import limits
from reportgen.workbook.reading.cells import (
    Appearance,
    Content,
    ErrorValue,
    Overlooked,
    Percent,
    Sheet,
    Uncomputed,
    as_typed,
    trimmed,
)
from reportgen.workbook.reading.formulas import Calculator
from reportgen.workbook.reading.ods import inspect_ods, is_manual_ods
from reportgen.workbook.reading.xls import XLS_SIGNATURE, inspect_xls
from reportgen.workbook.reading.xlsx import XlsxInspector
from reportgen.workbook.references import column_letters
from reportgen.zipping import zipped

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_CORRUPT = Text(
    "файл «{name}» повреждён или не является книгой Excel. Откройте его в Excel и сохраните как .xlsx "
    "или возьмите резервную копию.",
    "file “{name}” is corrupt or is not an Excel workbook. Open it in Excel and save it as .xlsx, "
    "or use a backup.",
)
_PASSWORD = Text(
    "файл «{name}» защищён паролем. Снимите пароль и сохраните книгу заново.",
    "file “{name}” is password-protected. Remove the password and save the workbook again.",
)
_BINARY = Text(
    "файл «{name}» — двоичная книга (.xlsb). Сохраните её как .xlsx.",
    "file “{name}” is a binary workbook (.xlsb). Save it as .xlsx.",
)
_UNPACKS_TOO_LARGE = Text(
    "файл «{name}» слишком велик: в распакованном виде он больше {limit} МБ. Удалите лишние листы и рисунки.",
    "file “{name}” is too large: unpacked, it is over {limit} MB. Delete the sheets and images not needed.",
)
_ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")


class Spreadsheet:
    """An open .xlsx, .xls or .ods file. The format is told from the content, not from the file's name."""

    def __init__(self, name: str, data: bytes) -> None:
        self._name, self._data = name, data
        self._calculator = Calculator(data)
        self._inspector: XlsxInspector | None = None
        self._overlooked: dict[str, Overlooked] = {}
        self.is_strict = False
        self.is_manual = False
        """Whether the workbook was saved in manual calculation."""
        with self.reporting_damage():
            if data.startswith(XLS_SIGNATURE):
                self._open_xls()
            else:
                self._open_package(Package(data))
            sheets = self._workbook.sheets_metadata
            self.sheet_names = [sheet.name for sheet in sheets if sheet.typ == SheetTypeEnum.WorkSheet]

    @property
    def is_open_xml(self) -> bool:
        return self._inspector is not None

    def sheet(self, name: str, compute: bool = True) -> Sheet:
        """Reads one sheet. With `compute`, formulas that were saved without values are computed."""
        with self.reporting_damage():
            frame, overlooked = self._load(name)
        if compute and self.is_open_xml:
            overlooked = self._with_formulas_computed(name, overlooked)
        sheet = Sheet(name, _with_overlooked(frame, overlooked), overlooked)
        if compute and self.is_open_xml and self.is_manual:
            self._find_outdated(sheet)
        return sheet

    def _open_xls(self) -> None:
        if _ENCRYPTED_STREAM in self._data:
            raise refusal(_PASSWORD.fill(name=self._name))
        overlooked, self.is_manual = inspect_xls(self._data)
        self._workbook = CalamineWorkbook.from_filelike(BytesIO(self._data))
        self._overlooked = dict(zip(self._workbook.sheet_names, overlooked, strict=True))

    def _open_package(self, package: Package) -> None:
        if package.unpacked_size > limits.UNPACKED_BYTES:
            raise refusal(
                _UNPACKS_TOO_LARGE.fill(name=self._name, limit=limits.UNPACKED_BYTES // limits.MEGABYTE)
            )
        if "xl/workbook.bin" in package:
            raise refusal(_BINARY.fill(name=self._name))
        if "META-INF/manifest.xml" not in package:
            self._inspector = XlsxInspector(package)
            self.is_manual = self._inspector.is_manual
            self.is_strict = "purl.oclc.org" in package.workbook.tag
        elif b"encryption-data" in package.read("META-INF/manifest.xml"):
            raise refusal(_PASSWORD.fill(name=self._name))
        else:
            self._overlooked, self.is_manual = inspect_ods(package), is_manual_ods(package)
        self._workbook = CalamineWorkbook.from_filelike(BytesIO(self._data))

    def _load(self, name: str) -> tuple[DataFrame, Overlooked]:
        overlooked, compacted = (
            self._inspector.inspect(name) if self._inspector else (self._overlooked[name], None)
        )
        if compacted:
            values = CalamineWorkbook.from_filelike(BytesIO(compacted.data)).get_sheet_by_name(name)
            frame = _read_frame(values)
            frame.index = Index([compacted.rows[row] for row in frame.index])
            frame.columns = Index([compacted.columns[int(column)] for column in frame.columns])
            return frame, overlooked
        values = self._workbook.get_sheet_by_name(name)
        merged = values.merged_cell_ranges or overlooked.merged
        return _read_frame(values), replace(overlooked, merged=merged)

    def _with_formulas_computed(self, sheet: str, overlooked: Overlooked) -> Overlooked:
        """A formula that cannot be computed stays as it is, and is reported if an input needs it."""
        contents = dict(overlooked.contents)
        for (row, column), content in overlooked.contents.items():
            if isinstance(content, Uncomputed):
                value = self._calculator.value(sheet, row, column)
                contents[row, column] = content if value is None else value
        return replace(overlooked, contents=contents)

    def _find_outdated(self, sheet: Sheet) -> None:
        """Notes each formula whose saved value is not what it gives now."""
        for row, column in sheet.overlooked.formulas:
            saved = sheet.rows.get(row, {}).get(column, "")
            saved = saved.fraction if isinstance(saved, Percent) else saved
            fresh = self._calculator.value(sheet.name, row, column)
            if isinstance(fresh, int | float) and isinstance(saved, int | float):
                is_outdated = not math.isclose(fresh, saved, rel_tol=1e-9, abs_tol=1e-12)
            else:
                # A date is a number to one reader and a date to the other.
                is_outdated = fresh != saved and (
                    isinstance(saved, str) or isinstance(fresh, str | ErrorValue)
                )
            if is_outdated and fresh is not None:
                sheet.overlooked.recalculated[row, column] = fresh

    @contextmanager
    def reporting_damage(self) -> Iterator[None]:
        """Turns a library's failure into a message that the file is corrupt or has a password."""
        try:
            yield
        except (ReportgenError, KeyboardInterrupt, SystemExit):
            raise
        except PasswordError:
            raise refusal(_PASSWORD.fill(name=self._name)) from None
        except BaseException as error:
            # Damaged bytes surface from zip, zlib, lxml and struct, and from Rust as a panic, which is
            # not an `Exception`.
            raise refusal(_CORRUPT.fill(name=self._name)) from error


def _read_frame(sheet: CalamineSheet) -> DataFrame:
    """`read_excel` is not used: it would take the tank `2.10` for a number, and `NA` for an empty cell."""
    top, left = sheet.start or (0, 0)
    lines = [
        [trimmed(value) if isinstance(value, str) else value for value in line] for line in sheet.to_python()
    ]
    width = len(lines[0]) if lines else 0
    return DataFrame(lines, range(top, top + len(lines)), range(left, left + width), dtype=object)


def _with_overlooked(frame: DataFrame, overlooked: Overlooked) -> DataFrame:
    """Puts the errors, the formulas and the per cent formats into their cells."""
    percents = [
        cell for cell, look in overlooked.appearances.items() if is_percent_format(look.number_format)
    ]
    if not overlooked.contents and not percents:
        return frame
    positions = [*overlooked.contents, *percents]
    rows = sorted({*frame.index, *(row for row, _ in positions)})
    columns = sorted({*frame.columns, *(column for _, column in positions)})
    cells = frame.reindex(index=rows, columns=columns, fill_value="").to_numpy(dtype=object, copy=True)
    for (row, column), content in overlooked.contents.items():
        cells[bisect_left(rows, row), bisect_left(columns, column)] = content
    for row, column in percents:
        index = bisect_left(rows, row), bisect_left(columns, column)
        if isinstance(cells[index], int | float) and not isinstance(cells[index], bool):
            cells[index] = Percent(cells[index])
    return DataFrame(cells, index=rows, columns=columns, dtype=object)


# An ordinary .xlsx copy of a file that results cannot be written into.

_STRICT_NAME = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/([\w/]+)")
_STRICT_RENAMED = {b"extendedProperties": b"extended-properties", b"customProperties": b"custom-properties"}
_LONGEST_SHEET_NAME = 31
_PLAIN_SUM = re.compile(r"(SUM|SUBTOTAL)\([A-Z0-9$:,]+\)")


def copy_of_strict(data: bytes) -> bytes:
    """Strict Open XML is a subset of the ordinary format under other namespaces, so everything is kept."""
    parts = Package(data).parts()
    for name, content in parts.items():
        if name.endswith((".xml", ".rels")):
            parts[name] = _STRICT_NAME.sub(_ordinary_name, content).replace(b' conformance="strict"', b"")
    return zipped(parts)


def copy_of_values(spreadsheet: Spreadsheet, without: Callable[[Sheet], bool]) -> bytes:
    """Every sheet's values in their own cells, with no formulas but sums, and only the styles we read."""
    from reportgen.workbook.building.page import blank_workbook

    workbook = blank_workbook()
    for sheet in filterfalse(without, map(spreadsheet.sheet, spreadsheet.sheet_names)):
        # OpenDocument allows longer names than Excel does.
        title = re.sub(r"[\\/*?:\[\]]", "_", sheet.name)[:_LONGEST_SHEET_NAME]
        _copy_sheet(sheet, workbook.create_sheet(title))
    return saved(workbook)


def _ordinary_name(strict: re.Match[bytes]) -> bytes:
    path = b"/".join(_STRICT_RENAMED.get(piece, piece) for piece in strict[2].split(b"/"))
    return b"http://schemas.openxmlformats.org/" + strict[1] + b"/2006/" + path


def _copy_sheet(sheet: Sheet, target: Worksheet) -> None:
    merged = {first for first, _ in sheet.merged}
    widths: dict[int, int] = {}
    for row, cells in sheet.rows.items():
        for column, content in cells.items():
            cell = target.cell(row + 1, column + 1)
            _write_cell(cell, content)
            _keep_appearance(cell, sheet.appearance((row, column)))
            if _PLAIN_SUM.fullmatch(formula := sheet.overlooked.formulas.get((row, column), "")):
                # The formula may be all that tells a total from data.
                cell.value = f"={formula}"
            if (row, column) not in merged:
                widths[column] = max(widths.get(column, 10), min(len(as_typed(content, "en")) + 3, 36))
    for row, level in sheet.overlooked.outline_levels.items():
        target.row_dimensions[row + 1].outlineLevel = level
    for column, width in widths.items():
        target.column_dimensions[column_letters(column)].width = width
    for (top, left), (bottom, right) in sheet.merged:
        target.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)


def _write_cell(cell: Any, content: Content) -> None:
    from openpyxl.cell.cell import ERROR_CODES
    from openpyxl.styles import Alignment

    if isinstance(content, str):
        cell.value, cell.data_type = escaped(content), "s"
        cell.number_format = "@"
        cell.alignment = Alignment(vertical="center", wrap_text=True)
    elif isinstance(content, Percent):
        cell.value, cell.number_format = content.fraction, "0.00%"
    elif isinstance(content, ErrorValue | Uncomputed):
        is_known = isinstance(content, ErrorValue) and content.code in ERROR_CODES
        cell.value = as_typed(content, "en") if is_known else "#N/A"
    else:
        cell.value = content


def _keep_appearance(cell: Any, appearance: Appearance) -> None:
    """Without it, a struck-out row would be data in the copy, and 10³ would be 103."""
    from openpyxl.cell.rich_text import CellRichText, TextBlock
    from openpyxl.cell.text import InlineFont
    from openpyxl.styles import Font

    code, (script, is_struck, is_bold), runs = appearance
    if code and not is_percent_format(code):
        cell.number_format = code
    if script or is_struck or is_bold:
        cell.font = Font(FONT, FONT_SIZE, b=is_bold, strike=is_struck, vertAlign=script)
    if cell.data_type == "s" and any(font.script or font.is_struck != is_struck for _, font in runs):
        cell.value = CellRichText(
            [
                TextBlock(InlineFont(strike=font.is_struck, vertAlign=font.script), escaped(text))
                for text, font in runs
                if text
            ]
        )
