"""Each untidy workbook must give exactly the sample's values."""

import re
from datetime import date

import pytest
from msgspec.structs import replace
from openpyxl.styles import Font

from reportgen.workbook.package import Package
from reportgen.zipping import zipped
from tests.support.forms import FORMS, PLAN, clean, edited, expected, patched, read, typed, values

RETYPED = {
    "numbers as text": {"Варианты!C5": "1\u00a0323,0 миль", "Танки!C5": "−0,10", "Танки!B6": " 12.5 "},
    "a per cent format": {"Настройки!B5": (0.15, "0%")},
    "a per cent sign that only decorates": {"Настройки!B5": (15, '0"%"')},
    "a flag as a number": {"Настройки!B6": 0},
    "a flag as a boolean": {"Настройки!B6": False},
    "the other language": {"Настройки!B6": "No", "Настройки!B7": "Cold, with ice", "Танки!B4": "mass (t)"},
    "case, spaces and look-alikes": {"Настройки!B7": " XOЛOДНЫЙ,  со льдом", "Танки!B4": "MACCA,\nт"},
    "names for numbers": {"Варианты!D5": "sugar", "Варианты!D6": "свекла", "Варианты!D7": "CВЁКЛA "},
    "ids as numbers": {"Варианты!A5": 1, "Варианты!D5": 22, "Варианты!E6": 1.6, "Грузы!A5": 7},
    "ids in other spellings": {"Варианты!E5": "1,10", "Варианты!D6": "№ 7", "Варианты!D7": "07"},
    "an id that became a date": {"Варианты!E6": (date(2025, 6, 1), "d-mmm")},
    "a list with commas": {"Варианты!F5": "1.1, 1.6"},
    "a dash for nothing": {"Варианты!E7": "—", "Варианты!F7": "-"},
    "invisible characters": {
        "Варианты!B5": "\ufeffПусан\u200b ",
        "Варианты!E7": " ",
        "Варианты!A9": "\u00a0",
    },
    "formulas with no value": {"Варианты!C5": "=Танки!B5*33+3", "Варианты!E7": '=IF(1>2,1,"")'},
    "a formula beside ones that cannot be computed": {
        "Танки!B5": "=20*2",
        "Грузы!F5": "=[1]Лист1!A1",
        "Грузы!F6": "=MYMACRO()",
    },
    "a formula in a per cent format": {"Настройки!B5": ("=0.1+0.05", "0%")},
    "an id with a decimal comma in its own table": {"Танки!A7": "1,10"},
    "a totals row": {"Танки!A8": "Итого:", "Танки!B8": "=SUM(B5:B7)"},
    "a totals row with no label": {"Танки!B9": 82.5},
    "a repeated header": {"Танки!A9": "Танк", "Танки!B9": "Масса, т"},
    "a row of units": {"Танки!B9": "т", "Танки!C9": "м"},
    "an added column": {"Танки!E4": "Масса по замеру", "Танки!E5": 41, "Танки!E6": "#REF!"},
    "a stray in the last cell": {"Танки!XFD1048576": "x"},
    "a stray beside formulas": {"Танки!XFD1048576": 1, "Танки!B5": "=20*2"},
}


@pytest.mark.parametrize("case", RETYPED)
def test_retyped_cells_give_the_same_values(case, tmp_path):
    book = read(typed(RETYPED[case]), tmp_path)
    assert (values(book), book.warnings) == (expected(), [])


def titles_and_gaps(workbook):
    for name in ("Танки", "Настройки"):
        sheet = workbook[name]
        sheet.merged_cells.ranges.clear()
        sheet.insert_rows(6, 2)
        sheet.insert_rows(1, 3)
        sheet.insert_cols(2)
        sheet.insert_cols(1, 2)
        sheet["A1"] = "Таблица 1"


def reordered_columns(workbook):
    workbook["Танки"].move_range("A4:A12", cols=6)
    workbook["Настройки"].move_range("A3:A8", cols=6)


def merged_cells(workbook):
    workbook["Варианты"].merge_cells("B5:B6")
    workbook["Варианты"].merge_cells("D6:D7")
    workbook["Настройки"].merge_cells("B4:D4")


def a_header_in_two_tiers(workbook):
    sheet = workbook["Танки"]
    sheet.unmerge_cells(next(str(area) for area in sheet.merged_cells.ranges if area.min_row == 3))
    sheet["A3"], sheet["B3"] = "Танк", "Нагрузка"
    sheet.merge_cells("A3:A4")
    sheet.merge_cells("B3:C3")


def hidden_rows_and_a_filter(workbook):
    sheet = workbook["Танки"]
    sheet.auto_filter.ref = "A4:C7"
    sheet.row_dimensions[6].hidden = sheet.column_dimensions["B"].hidden = True
    sheet.sheet_state = "hidden"


def other_sheets(workbook):
    workbook.create_sheet("Черновик", 0)["A1"] = "=1/0"
    workbook.move_sheet("Начало", 3)
    workbook["Танки"].title = " танки_"
    workbook["Грузы"].title = "CARGOES"
    del workbook["Свой план"]


def a_renamed_first_sheet(workbook):
    workbook["Начало"].title = "Прочти меня"


def a_styled_last_cell(workbook):
    workbook["Танки"]["XFD1048576"].font = Font(bold=True)


def merges_and_a_stray(workbook):
    merged_cells(workbook)
    workbook["Варианты"]["XFD1048576"] = "x"


@pytest.mark.parametrize(
    "change",
    [
        titles_and_gaps,
        reordered_columns,
        merged_cells,
        a_header_in_two_tiers,
        hidden_rows_and_a_filter,
        other_sheets,
        a_renamed_first_sheet,
        a_styled_last_cell,
        merges_and_a_stray,
    ],
)
def test_a_rearranged_workbook_gives_the_same_values(change, tmp_path):
    book = read(edited(change), tmp_path)
    assert (values(book), book.warnings) == (expected(), [])


def test_a_value_remembers_the_cell_that_it_moved_to(tmp_path):
    assert read(edited(titles_and_gaps), tmp_path).rows["tanks"][2].places["mass"].cell == "E12"


def test_a_placeholder_zero_of_an_uncalculated_formula_is_not_believed(tmp_path):
    data = patched(clean(), "Танки", b"<v>40</v>", b"<f>B6+27.5</f><v>0</v>")
    data = patched(data, "Танки", b"<v>12.5</v>", b"<f>25/2</f><v>0</v>")
    assert values(read(data, tmp_path)) == expected()


def test_a_saved_value_is_used_even_if_we_could_not_compute_it(tmp_path):
    data = patched(clean(), "Танки", b"<v>40</v>", b"<f>MYMACRO()</f><v>40</v>")
    assert values(read(data, tmp_path)) == expected()


def test_an_error_is_found_in_cells_that_have_no_address(tmp_path):
    package = Package(typed({"Варианты!E6": "#REF!"}))
    parts, name = package.parts(), package.sheet_parts["Варианты"].lstrip("/")
    parts[name] = re.sub(rb'<c r="\w+"', b"<c", parts[name])
    (problem,) = read(zipped(parts), tmp_path).rows["voyages"][1].problems
    assert problem.describe("en").startswith("Sheet “Варианты”, cell E6: the cell holds the error #REF!")


def test_a_row_of_a_case_takes_the_id_as_the_list_of_cases_spells_it(tmp_path):
    voyage, *other_fields = PLAN.fields
    plan = replace(PLAN, fields=[replace(voyage, refers_to=""), *other_fields])
    data = typed({"Свой план!A5": "02", "Свой план!B5": "1.6", "Свой план!C5": 1})
    book = read(data, tmp_path, [*FORMS[:-1], plan])
    assert [row.text("tank") for row in book.rows_of_case(plan, "2")] == ["1.6"]
