"""Rows that are not data are never counted, and a row that may be data is never left out in silence."""

import pytest
from msgspec.structs import replace
from openpyxl.styles import Font
from pandas import DataFrame

from reportgen.text import Text
from reportgen.workbook.forms import Field, Grid, measure
from reportgen.workbook.reading.cells import Appearance, Overlooked, Sheet
from reportgen.workbook.reading.cells import Font as CellFont
from reportgen.workbook.reading.locating import Findings, locate_grid
from tests.support.forms import HEIGHT, MASS, edited, expected, read, values

LOADS = Grid(
    "loads",
    Text("Нагрузка", "Loads"),
    Text("Нагрузка", "Loads"),
    [
        Field("ship", Text("Судно", "Ship"), "id"),
        Field("name", Text("Статья", "Item"), optional=True),
        measure("mass", MASS),
        measure("height", HEIGHT, optional=True),
    ],
    case_field="ship",
)
HEADER = ["Ship", "Item", "Mass", "Height of the centre of gravity"]
FIRST = [["1", "Hull", 100.0, 2.0], ["1", "Fuel", 20.0, 1.0], ["1", "Cargo", 300.0, 4.0]]
SECOND = [["2", "Hull", 110.0, 2.0], ["2", "Cargo", 310.0, 5.0]]
BOLD = {"appearances": {(4, 2): Appearance(font=CellFont(is_bold=True))}}


def located(rows, grid=LOADS, **overlooked):
    """The masses that are read, and the cells that get a warning or an error."""
    findings = Findings()
    sheet = Sheet("Loads", DataFrame([HEADER, *rows], dtype=object), Overlooked(**overlooked))
    masses = [line["mass"].content for line in locate_grid(sheet, grid, findings)]
    return masses, [problem.place.cell for problem in (*findings.warnings, *findings.problems)]


@pytest.mark.parametrize(
    "row",
    [
        ["1", "Итого", 420.0, ""],
        ["1", "Всего по судну:", 420.0, 7.0],
        ["1", "Subtotal", 320.0, ""],
        ["1 Итог", "", 420.0, ""],
        ["1 Total", "", 420.0, ""],
        ["1 Результат", "", 420.0, ""],
        ["Итого", "", "", ""],
        ["", "", "т", "м"],
        ["—", "—", "[t]", "(m)"],
        ["№", "", "P, т", "Zg"],
        ["-", "–", "—", "..."],
        ["x", "x", "x", "x"],
        HEADER,
    ],
    ids=str,
)
def test_a_row_that_is_surely_not_data_is_skipped_without_a_word(row):
    assert located([*FIRST, row, *SECOND]) == ([100, 20, 300, 110, 310], [])


@pytest.mark.parametrize(
    ("row", "overlooked"),
    [
        (["1", "Итого", 400.0, ""], {}),
        (["1", "", 420.0, ""], {}),
        (["", "", 420.0, 7.0], {}),
        (["1", "Total deadweight", 320.0, ""], {}),
        (["1", "Deadweight", 320.0, ""], BOLD),
        (["1", "Deadweight", 320.0, ""], {"outline_levels": {2: 1, 3: 1}}),
        (["1", "Deadweight", 320.0, ""], {"formulas": {(4, 2): "C3+C4"}}),
        (["1", "Deadweight", 320.0, 3.8], {"formulas": {(4, 2): "SUM($C$3:C4)"}}),
        (["1", "Solids", 400.0, 3.5], {"formulas": {(4, 2): "SUBTOTAL(109,C2:C4)"}}),
        (["1", "Ship", 420.0, ""], {"formulas": {(4, 2): "SUMIF(A2:A4,A5,C2:C4)"}}),
        (["2", "Whole ship", 420.0, 7.0], {"outline_levels": {5: 1, 6: 1}}),
        (["1", "—", "—", "—"], {}),
        (["", "Second ship:", "", ""], {}),
    ],
    ids=str,
)
def test_a_row_that_is_probably_not_data_is_skipped_with_a_warning(row, overlooked):
    masses, cells = located([*FIRST, row, *SECOND], **overlooked)
    assert (masses, [cell[1:] for cell in cells]) == ([100, 20, 300, 110, 310], ["5"])


@pytest.mark.parametrize(
    ("row", "overlooked"),
    [
        (["1", "Stores", 320.0, ""], {}),
        (["1", "Total fuel", 55.0, ""], {}),
        (["1", "Итоговая надбавка", 55.0, ""], {}),
        (["1", "Stores", 55.0, ""], BOLD),
        (["1", "Stores", 420.0, 3.0], BOLD),
        (["1", "Margin", 4.2, ""], {"formulas": {(4, 2): "0.01*SUM(C2:C4)"}}),
        (["1", "Stores", 55.0, ""], {"formulas": {(4, 2): "SUM(H1:H9)"}}),
        (["1", "Stores", 55.0, ""], {"formulas": {(4, 2): "SUM(Other!C1:C9)"}}),
        (["1", "т", 55.0, "м"], {}),
    ],
    ids=str,
)
def test_a_row_that_only_resembles_a_total_is_data(row, overlooked):
    assert located([*FIRST, row, *SECOND], **overlooked) == ([100, 20, 300, row[2], 110, 310], [])


def test_a_plain_named_row_that_equals_its_groups_sum_is_read_with_a_warning():
    assert located([*FIRST, ["1", "Stores", 420.0, ""], *SECOND]) == ([100, 20, 300, 420, 110, 310], ["A5"])


def test_a_grand_total_is_found_under_subtotals():
    rows = [*FIRST, ["1", "Итого", 420.0, ""], *SECOND, ["2", "", 420.0, ""], ["", "", 840.0, ""]]
    assert located(rows) == ([100, 20, 300, 110, 310], ["A8"])


def test_a_row_with_an_id_of_its_own_may_have_any_name():
    ships = replace(LOADS, unique=("ship",))
    assert located([["1", "Total", 5.0, ""], ["2", "Итого", 7.0, ""]], ships) == ([5, 7], [])


def test_a_first_row_of_1_2_3_4_is_data_if_the_ids_go_on_from_it():
    assert located([[1, 2, 3, 4], [2, "Tug", 7.0, ""]], replace(LOADS, unique=("ship",))) == ([3, 7], [])


def test_a_row_of_other_units_is_an_error():
    assert located([["—", "", "кг", "м"], *FIRST])[1] == ["C2"]


@pytest.mark.parametrize("numbers", [[1, 2, 3, 4], ["(1)", "(2)", "(3)", "(4)"], ["А", "Б", 1, 2]], ids=str)
def test_the_numbers_of_the_columns_are_skipped_on_every_page(numbers):
    assert located([numbers, *FIRST, HEADER, numbers, *SECOND]) == ([100, 20, 300, 110, 310], ["A2", "A7"])


@pytest.mark.parametrize(("is_bold", "count"), [(True, 3), (False, 4)])
def test_three_numbered_columns_are_data_unless_they_look_like_the_header(is_bold, count, tmp_path):
    def number(workbook):
        workbook["Танки"].insert_rows(5)
        for column in (1, 2, 3):
            workbook["Танки"].cell(5, column, column).font = Font(bold=is_bold)

    book = read(edited(number), tmp_path)
    assert (len(book.rows["tanks"]), [warning.place.cell for warning in book.warnings]) == (count, ["A5"])


def test_a_copy_of_a_sheet_gets_a_warning_under_any_name(tmp_path):
    names = [
        "Танки (2)",
        "Танки (2) (2)",
        "Танки_2",
        "Танки_2_2",
        "Копия Танки",
        "Копия Танки 1",
        "Танки (копия)",
    ]
    names += ["Copy of Copy of Tanks", "Tanks Copy", "Танки - копия (2)", "Танки1", "Танки старые"]

    def copy(workbook):
        for name in names:
            workbook.copy_worksheet(workbook["Танки"]).title = name
        workbook.create_sheet("Танки, мои заметки")["A1"] = "замерить"

    book = read(edited(copy), tmp_path)
    assert values(book) == expected()
    assert sorted(warning.place.sheet for warning in book.warnings) == sorted(names)
