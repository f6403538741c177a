"""What a person sees in a cell is what is read, in each file format and in the copy made of it."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from reportgen.workbook.number_formats import displayed_number
from reportgen.workbook.package import Package
from reportgen.workbook.reading import open_workbook
from reportgen.zipping import zipped
from tests.support.forms import clean, edited, expected, patched, read, refusals, typed, values
from tests.support.libreoffice import convert, needs_libreoffice


def marked(plain, piece, **font):
    return CellRichText(plain, TextBlock(InlineFont(**font), piece))


def raised(plain, piece):
    return marked(plain, piece, vertAlign="superscript")


def put(cell, value, number_format="General"):
    cell.value, cell.number_format = value, number_format


def understood(workbook):
    voyages, tanks = workbook["Variants"], workbook["Tanks"]
    put(voyages["B5"], 412, "0000")
    put(voyages["B6"], 71234, '"N "00\\-000')
    # Long texts put this one into a later record of an .xls file's table of texts.
    voyages["H1"], voyages["I1"] = "я" * 5000, "z" * 9000
    put(voyages["B7"], raised("Berth m", "2"))
    put(voyages["C5"], raised("1.323·10", "3"))
    put(voyages["C6"], 640.5, '#,##0" miles"')
    put(tanks["A7"], 1.1, "0.00")
    put(tanks["B5"], 40, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-')
    put(tanks["C5"], -0.1, "0.00;(0.00)")
    tanks["B6"].font = Font(vertAlign="superscript")
    for cell, value in zip(tanks[8], ("1.7", 99, 1), strict=False):
        cell.value, cell.font = value, Font(strike=True)
    put(tanks["A9"], "Fuel")
    put(tanks["B9"], "=SUBTOTAL(9,B5:B6)")
    hydrostatics = workbook["Hydrostatics"]
    hydrostatics["A8"], hydrostatics["B8"] = 5000, 9.6
    hydrostatics.row_dimensions.group(6, 7)


REFUSED = [
    (raised("10", "3"), "General", "“10³”"),
    (raised("250", "1"), "General", "a power or a footnote"),
    (raised("250", "1 tonnes"), "General", "“250¹ tonnes”"),
    (marked("25", "1", vertAlign="subscript"), "General", "“25₁”"),
    (marked("2", "50", strike=True), "General", "struck out"),
    (250, ";;;", "hides its value “250”"),
    ("250", ";;;", "hides its value “250”"),
    (42000, "#,##0,", "shows “42”"),
    (42000, '[>=1000]0.0,"k";0', "shows “42.0k”"),
    (42, '0"000"', "shows “42000”"),
    (425, '0"."0', "shows “42.5”"),
    (250, '0" kg"', "shows “250 kg”"),
    (250, "\\-0", "shows “-250”"),
    (250, '"n/a"', "shows “n/a”"),
]


def misleading(workbook):
    tanks = workbook["Tanks"]
    for row, (value, number_format, _) in enumerate(REFUSED, 8):
        put(tanks.cell(row, 1), f"2.{row}", "@")
        put(tanks.cell(row, 2), value, number_format)
    tanks["B5"].font = Font(strike=True)
    put(tanks["C5"], -0.1, "0.0;0.0")
    put(workbook["Variants"]["D5"], raised("2", "2"))


def manual(workbook):
    workbook.calculation.calcMode = "manual"


def text_formulas(workbook):
    put(workbook["Settings"]["B4"], '=IF(1>0,"Баржа","")', "@")


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("appearance")
    for change in (understood, misleading, manual, text_formulas):
        (folder / f"{change.__name__}.xlsx").write_bytes(edited(change, "en"))
    sources = sorted(folder.glob("*.xlsx"))
    return {path.name: path for to in ("xlsx", "xls", "ods") for path in convert(sources, to, folder / to)}


def assert_understood(data, folder):
    wanted = expected()
    for voyage, port in zip(wanted["voyages"], ("0412", "N 71-234", "Berth m²"), strict=True):
        voyage["port"] = port
    book = read(data, folder)
    assert values(book) == wanted
    return [warning.place.cell for warning in book.warnings]


def assert_refused(data, folder):
    messages = "\n".join(refusals(data, folder)).splitlines()
    wanted = {f"B{row}": words for row, (*_, words) in enumerate(REFUSED, 8)}
    wanted |= {"B5": "struck out", "C5": "shows “0.1”", "D5": "“2²”"}
    assert len(messages) == len(wanted)
    for cell, words in wanted.items():
        assert words in next(message for message in messages if f"cell {cell}:" in message)


def test_formatting_is_understood_or_refused_by_name(tmp_path):
    assert assert_understood(edited(understood, "en"), tmp_path) == ["A8", "A9", "A8"]
    assert_refused(edited(misleading, "en"), tmp_path)


@needs_libreoffice
@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_each_format_and_its_copy_keep_the_meaning(files, suffix, tmp_path):
    source = open_workbook(files[f"understood.{suffix}"])
    assert assert_understood(source.data, tmp_path) == ["A8", "A9", "A8"]
    assert assert_understood(source.package(), tmp_path) == ["A8", "A9", "A8"]
    source = open_workbook(files[f"misleading.{suffix}"])
    assert_refused(source.data, tmp_path)
    assert_refused(source.package(), tmp_path)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (412, "0000", "0412"),
        (2.5, "0", "3"),
        (0.5, "#.00", ".50"),
        (1234567, "0.0,,", "1.2"),
        (-5, "0", "-5"),
        (-5, "0;(0)", "(5)"),
        (0, '0;-0;"nil"', "nil"),
        (5551234, "[<=9999999]###-####;(###) ###-####", "555-1234"),
        (7, "[$-419]General", "7"),
    ],
)
def test_a_format_shows_what_a_spreadsheet_shows(value, code, text):
    assert displayed_number(value, code).text == text


@pytest.mark.parametrize(
    "code",
    ["0", "0.00", "#,##0.0", "0000", "0.00E+00", "# ?/?", "0.0;[Red]0.0", '#,##0.00\\ "₽"', "[Blue]0.0"],
)
def test_an_ordinary_format_changes_no_number(code, tmp_path):
    book = read(typed({"Танки!B6": (12.5, code), "Танки!C5": (-0.1, code)}), tmp_path)
    assert (values(book), book.warnings) == (expected(), [])


def test_a_zero_may_show_as_a_dash_but_not_as_an_empty_cell_that_has_a_default(tmp_path):
    assert read(typed({"Танки!C5": (0, '0;-0;"-"')}), tmp_path).rows["tanks"][0].number("height") == 0
    assert "ячейка C5: формат ячейки скрывает" in refusals(typed({"Танки!C5": (0, "0;-0;")}), tmp_path)[0]


@needs_libreoffice
def test_the_text_of_a_formula_that_an_xls_lost_is_never_read_as_zero(files, tmp_path):
    (message,) = refusals(files["text_formulas.xls"].read_bytes(), tmp_path)
    assert "cell B4: the formula was saved with the value 0" in message


@needs_libreoffice
@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_manual_calculation_is_noticed(files, suffix, tmp_path):
    # LibreOffice writes no CalcMode record, 0x0D, into an .xls file, so it replaces CalcCount, 0x0C.
    data = files[f"manual.{suffix}"].read_bytes().replace(b"\x0c\0\x02\0\x64\0", b"\x0d\0\x02\0\0\0")
    book = read(data, tmp_path)
    assert values(book) == expected()
    assert "saved in manual calculation" in book.warnings[0].describe("en")


def test_in_manual_calculation_an_outdated_value_is_refused_and_a_true_one_is_read(tmp_path):
    parts = Package(clean()).parts()
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b"<calcPr", b'<calcPr calcMode="manual"')
    book = read(patched(zipped(parts), "Танки", b"<v>40</v>", b"<f>B6+27.5</f><v>40</v>"), tmp_path)
    assert (values(book), len(book.warnings)) == (expected(), 1)
    (message,) = refusals(patched(zipped(parts), "Танки", b"<v>40</v>", b"<f>B6*2</f><v>40</v>"), tmp_path)
    assert "ячейка B5" in message
    assert "показывает «40», хотя её формула даёт «25»" in message


@pytest.mark.parametrize("foreign", ["=[1]Sheet1!A1", "=SUM('[1]a b'!A1:A3)", "=MYMACRO()"])
def test_a_link_or_a_macro_stops_only_the_formulas_that_need_it(foreign, tmp_path):
    cells = {"Грузы!F5": foreign, "Грузы!F6": "=F5", "Танки!B5": "=IF(B6>10,40,1)"}
    assert values(read(typed(cells), tmp_path)) == expected()
    (message,) = refusals(typed(cells | {"Танки!B7": "=IFERROR(Грузы!F6,5)"}), tmp_path)
    assert "ячейка B7: формула" in message


def test_the_workbook_part_may_lie_anywhere(tmp_path):
    moved = {}
    for name, xml in Package(edited(misleading, "en")).parts().items():
        is_index = name.endswith(".rels") or name == "[Content_Types].xml"
        moved[name.removeprefix("xl/")] = (
            xml.replace(b"/xl/", b"/").replace(b'"xl/', b'"') if is_index else xml
        )
    assert_refused(zipped(moved), tmp_path)
