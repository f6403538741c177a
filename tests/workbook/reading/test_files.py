"""Other formats, files that are no workbook of ours, and the limits."""

import random
import subprocess
import sys
from contextlib import suppress
from datetime import date
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openxml_audit import OpenXmlValidator

from reportgen.errors import ReportgenError
from reportgen.workbook.package import Package
from reportgen.workbook.reading import limits, open_workbook
from reportgen.workbook.reading.xls import XLS_SIGNATURE
from reportgen.zipping import zipped
from tests.support.forms import clean, edited, expected, patched, read, refusals, typed, values
from tests.support.libreoffice import convert, needs_libreoffice
from tests.support.results import line_of

FORMATS = ["xlsx", "xls", "ods"]


def untidy(workbook):
    voyages, card = workbook["Варианты"], workbook["Настройки"]
    voyages.merge_cells("B5:B6")
    voyages["C5"], voyages["E7"] = "=1300+23", '=IF(1>2,1,"")'
    voyages["E6"], voyages["E6"].number_format = date(2025, 6, 1), "d-mmm"
    voyages["E7"].number_format = "General"
    card["B5"], card["B5"].number_format = 0.15, "0.0%"


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    """By name: `untidy` holds the sample's values, and `faulty` an error where a default could hide it."""
    folder = tmp_path_factory.mktemp("resaved")
    (folder / "untidy.xlsx").write_bytes(edited(untidy))
    (folder / "faulty.xlsx").write_bytes(typed({"Танки!C6": "=1/0"}))
    (folder / "stray.xlsx").write_bytes(typed({"Танки!IV65536": "x"}))
    sources = sorted(folder.glob("*.xlsx"))
    return {path.name: path for to in FORMATS for path in convert(sources, to, folder / to)}


@needs_libreoffice
@pytest.mark.parametrize("suffix", FORMATS)
def test_a_file_saved_by_libreoffice_and_its_xlsx_copy_give_the_same_values(resaved, suffix, tmp_path):
    source = open_workbook(resaved[f"untidy.{suffix}"])
    assert source.writable == (suffix == "xlsx")
    assert values(read(source.data, tmp_path)) == expected()
    assert values(read(source.package(), tmp_path, name="copy.xlsx")) == expected()
    assert open_workbook(tmp_path / "copy.xlsx").writable
    assert source.writable or OpenXmlValidator().validate(tmp_path / "copy.xlsx").errors == []


@needs_libreoffice
@pytest.mark.parametrize("suffix", FORMATS)
def test_an_error_cell_is_never_read_as_empty(resaved, suffix, tmp_path):
    source = open_workbook(resaved[f"faulty.{suffix}"])
    for data in (source.data, source.package()):
        (message,) = refusals(data, tmp_path)
        assert "ячейка C6: в ячейке ошибка #DIV/0!" in message


@needs_libreoffice
@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_a_stray_that_would_cost_a_gigabyte_is_named_at_once(resaved, suffix):
    with pytest.raises(ReportgenError, match=r"Лист «Танки».*до ячейки IV65536"):
        open_workbook(resaved[f"stray.{suffix}"])


@needs_libreoffice
def test_an_xls_with_a_password_is_named_as_such(resaved, tmp_path):
    """[MS-XLS] puts a FilePass record, 0x2F, where a plain file has InterfaceHdr, 0xE1."""
    data = resaved["untidy.xls"].read_bytes().replace(b"\xe1\x00\x02\x00", b"\x2f\x00\x02\x00", 1)
    assert "защищён паролем" in refusals(data, tmp_path)[0]


def strict(data):
    parts = Package(data).parts()
    for area, path in ((b"spreadsheetml", b"main"), (b"officeDocument", b"relationships")):
        ordinary = b"http://schemas.openxmlformats.org/%s/2006/%s" % (area, path)
        other = b"http://purl.oclc.org/ooxml/%s/%s" % (area, path)
        parts = {name: content.replace(ordinary, other) for name, content in parts.items()}
    return zipped(parts)


def test_strict_open_xml_is_read_and_its_copy_keeps_everything(tmp_path):
    assert values(read(strict(clean()), tmp_path, name="a.xlsx")) == expected()
    source = open_workbook(tmp_path / "a.xlsx")
    assert not source.writable
    assert source.package() == clean()


def test_a_workbook_with_macros_is_its_own_package(tmp_path):
    data = zipped({**Package(clean()).parts(), "xl/vbaProject.bin": b"macros"})
    assert values(read(data, tmp_path, name="a.xlsm")) == expected()
    assert open_workbook(tmp_path / "a.xlsm").package() == data


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "повреждён"),
        (b"a;b\n1;2\n", "повреждён"),
        (XLS_SIGNATURE + bytes(600), "повреждён"),
        (zipped({"word/document.xml": b"<a/>"}), "не является книгой Excel"),
        (XLS_SIGNATURE + bytes(600) + "EncryptedPackage".encode("utf-16-le"), "защищён паролем"),
        (zipped({"META-INF/manifest.xml": b"<manifest:encryption-data/>"}), "защищён паролем"),
        (zipped({"xl/workbook.bin": b""}), ".xlsb"),
    ],
    ids=["empty", "csv", "hollow xls", "docx", "encrypted xlsx", "encrypted ods", "xlsb"],
)
def test_a_file_that_cannot_be_read_is_named_for_what_it_is(data, words, tmp_path):
    (message,) = refusals(data, tmp_path)
    assert words in message
    assert "книга 1.xlsx" in message


def test_a_damaged_part_gives_a_message_or_values_but_never_a_crash(tmp_path):
    parts, generator, refused = Package(clean()).parts(), random.Random(1), 0
    for name in sorted(parts) * 2:
        cut = generator.randrange(len(parts[name]))
        refused += 1
        with suppress(ReportgenError):
            assert values(read(zipped({**parts, name: parts[name][:cut]}), tmp_path)) == expected()
            refused -= 1
    assert refused >= 16


def test_a_lock_file_points_to_its_workbook(tmp_path):
    assert "Укажите саму книгу, «рейс.xlsx»" in refusals(b"x", tmp_path, name="~$рейс.xlsx")[0]


def test_a_missing_file_suggests_its_neighbour_and_a_folder_is_named(tmp_path):
    (tmp_path / "loading.xlsx").touch()
    with pytest.raises(ReportgenError, match=r"не найден.*«loading\.xlsx»"):
        open_workbook(tmp_path / "loading")
    with pytest.raises(ReportgenError, match="папка"):
        open_workbook(tmp_path)


@pytest.mark.parametrize("has_folder", [False, True])
def test_a_name_without_its_extension_suggests_the_workbook(tmp_path, has_folder):
    for name in ("a.backup.xlsx", "a.xlsx"):
        (tmp_path / name).touch()
    if has_folder:
        (tmp_path / "a").mkdir()
    with pytest.raises(ReportgenError, match=r"имелось в виду «a\.xlsx»"):
        open_workbook(tmp_path / "a")


def test_somebody_elses_workbook_is_named_as_such(tmp_path):
    assert "не книга reportgen" in refusals(edited(lambda book: book.remove(book["Начало"])), tmp_path)[0]


def test_a_newer_format_is_refused_in_the_workbooks_language(tmp_path):
    def bump(workbook):
        line_of(workbook["Start"], "Format version")[1].value = 2

    (message,) = refusals(edited(bump, "en"), tmp_path)
    assert "newer format version 2" in message


def test_a_file_over_50_mb_is_refused(tmp_path):
    with (tmp_path / "a.xlsx").open("wb") as file:
        file.truncate(50 * 1024 * 1024 + 1)
    with pytest.raises(ReportgenError, match="больше 50 МБ"):
        open_workbook(tmp_path / "a.xlsx")


def test_a_file_that_unpacks_over_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.MEGABYTE)
    buffer = BytesIO(clean())
    with ZipFile(buffer, "a", ZIP_DEFLATED) as archive:
        archive.writestr("xl/media/image1.bmp", bytes(limits.MEGABYTE))
    assert "в распакованном виде он больше 1 МБ" in refusals(buffer.getvalue(), tmp_path)[0]


def with_voyages(count):
    row = '<row r="{0}"><c r="A{0}"><v>{0}</v></c><c r="B{0}"><v>1</v></c></row>'
    rows = "".join(row.format(number) for number in range(100, 100 + count - 3))
    return patched(clean(), "Варианты", b"</sheetData>", rows.encode() + b"</sheetData>")


def test_5000_cases_are_read_and_one_more_is_refused(tmp_path):
    assert len(read(with_voyages(5000), tmp_path).rows["voyages"]) == 5000
    assert "5001, а допускается не больше 5000" in refusals(with_voyages(5001), tmp_path)[0]


def test_a_sheet_of_over_100000_rows_is_refused(tmp_path):
    (message,) = refusals(with_voyages(100_010), tmp_path)
    assert message.startswith("Лист «Варианты»: заполнено больше 100000 строк")


def test_an_ordinary_workbook_is_opened_without_openpyxl_or_the_formula_engine(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(clean())
    script = (
        "import sys, pathlib; from reportgen.workbook.reading import open_workbook;"
        "open_workbook(pathlib.Path(sys.argv[1])).package();"
        "print(sorted({'openpyxl', 'formualizer'} & set(sys.modules)))"
    )
    output = subprocess.check_output([sys.executable, "-c", script, tmp_path / "a.xlsx"], text=True)
    assert output.strip() == "[]"
