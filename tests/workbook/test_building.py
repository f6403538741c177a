from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openxml_audit import OpenXmlValidator

from reportgen.workbook.package import Package, parsed
from tests.support.forms import FORMS, SAMPLE, build, clean, expected, read, values


@pytest.fixture(scope="module")
def workbook():
    return openpyxl.load_workbook(BytesIO(clean()))


def rule_at(sheet, cell):
    return next(rule for rule in sheet.data_validations.dataValidation if cell in rule.sqref)


@pytest.mark.parametrize("language", ["ru", "en"])
def test_a_built_workbook_reads_back_as_its_sample(language, tmp_path):
    book = read(clean(language), tmp_path)
    assert (book.kind, book.language, book.warnings) == ("toy", language, [])
    assert values(book) == expected()


def test_a_built_workbook_has_no_finding_against_the_schema(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(clean())
    assert OpenXmlValidator().validate(tmp_path / "a.xlsx").errors == []


def test_the_bytes_do_not_depend_on_the_clock():
    archive = ZipFile(BytesIO(clean()))
    assert build() == clean()
    assert {member.date_time[0] for member in archive.infolist()} == {1980}
    assert archive.read("docProps/core.xml").count(b"2000-01-01T00:00:00Z") == 2


def test_the_first_sheet_says_what_to_do_and_names_the_kind(workbook):
    texts = [cell.value for row in workbook.worksheets[0].iter_rows() for cell in row]
    assert {"1. Заполните варианты.", "reportgen run toy.xlsx", "Допущение", "toy", "русский"} <= set(texts)


def test_the_first_sheet_links_to_every_form_and_says_which_may_stay_empty(workbook):
    rows = [row for row in workbook.worksheets[0].iter_rows() if row[0].hyperlink]
    assert [row[0].hyperlink.location for row in rows] == [f"'{form.sheet.ru}'!A1" for form in FORMS]
    assert [row[0].value for row in rows if "можно не заполнять" in row[1].value] == ["Свой план"]


def test_a_row_of_inputs_grows_with_what_is_typed_later():
    package = Package(clean())
    sheet = parsed(package.read(package.sheet_parts["Настройки"]))
    assert [row.get("r") for row in sheet.iter("{*}row") if row.get("customHeight")] == ["1", "2", "3"]


def test_id_columns_are_text_in_spare_rows_and_below_them(workbook):
    tanks = workbook["Танки"]
    assert (tanks["A7"].value, tanks["A12"].number_format) == ("1.10", "@")
    assert tanks.column_dimensions["A"].number_format == "@"


def test_a_grid_has_a_frozen_header_with_units_and_prints_on_a4(workbook):
    tanks = workbook["Танки"]
    assert (tanks["B4"].value, tanks.freeze_panes, tanks.page_setup.paperSize) == ("Масса P, т", "A5", 9)


def test_assumed_cells_are_marked_and_the_reason_is_shown(workbook):
    tanks, card = workbook["Танки"], workbook["Настройки"]
    assert tanks["C7"].fill.fgColor == card["B5"].fill.fgColor != tanks["C6"].fill.fgColor
    assert "Аппликата центра тяжести" in tanks["A3"].value
    assert card["D5"].value == "Допущение: обычный"


def test_cells_offer_their_choices_and_check_their_range(workbook):
    card = workbook["Настройки"]
    reserve = rule_at(card, "B5")
    assert (reserve.formula1, reserve.formula2) == ("0", "100")
    assert reserve.error == "Здесь нужно ввести число от 0 до 100 (%)."
    assert rule_at(card, "B6").formula1 == '"да,нет"'
    assert rule_at(workbook["Варианты"], "D900").formula1 == "'Грузы'!$A$5:$A$11"


def test_a_choice_with_a_comma_is_offered_whole(workbook):
    assert rule_at(workbook["Настройки"], "B7").formula1 == "'Списки выбора'!$A$1:$B$1"
    assert workbook["Списки выбора"]["B1"].value == "холодный, со льдом"


def test_a_card_left_out_of_the_sample_shows_its_defaults():
    card = openpyxl.load_workbook(BytesIO(build({})))["Настройки"]
    assert [card[f"B{row}"].value for row in range(4, 8)] == [None, 10, "да", "тёплый"]


def with_port(port):
    return {**SAMPLE, "voyages": [{**SAMPLE["voyages"][0], "port": port}]}


@pytest.mark.parametrize("text", ["=1+1", "#N/A", "A & <B>", "{{7*7}} $x$", "a\nb\x01c\rd", "_x0041_", "007"])
def test_text_stays_text(text, tmp_path):
    assert values(read(build(with_port(text)), tmp_path)) == expected(with_port(text))


def test_long_text_gets_a_taller_row():
    sheet = openpyxl.load_workbook(BytesIO(build(with_port("очень длинное название " * 6))))["Варианты"]
    assert sheet.row_dimensions[5].height >= 5 * 14


def decimals(low, high):
    return st.decimals(low, high, places=3).map(float)


@settings(max_examples=10)
@given(
    tanks=st.dictionaries(
        st.from_regex(r"[1-9]\.[0-9]{1,2}", fullmatch=True),
        st.tuples(decimals(0, 10**6), decimals(-5, 30)),
        min_size=1,
        max_size=8,
    ),
    port=st.from_regex(r"[=<&'\"{яЁz1]([ \n]?[=<&'\"{яЁz1]){0,8}", fullmatch=True),
    speeds=st.lists(decimals("0.001", 2000), min_size=1, max_size=4).map(tuple),
    language=st.sampled_from(["ru", "en"]),
)
def test_any_sample_reads_back_as_it_was_built(tmp_path, tanks, port, speeds, language):
    sample = {
        **SAMPLE,
        "settings": [{**SAMPLE["settings"][0], "speeds": speeds}],
        "tanks": [{"id": key, "mass": mass, "height": height} for key, (mass, height) in tanks.items()],
        "voyages": [{**SAMPLE["voyages"][0], "port": port, "flooded": max(tanks), "empty": tuple(tanks)}],
    }
    assert values(read(build(sample, language), tmp_path)) == expected(sample)
