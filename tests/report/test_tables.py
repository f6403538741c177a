from decimal import Decimal
from unittest.mock import patch

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from reportgen.calc.checks import Check
from reportgen.calc.expressions import total
from reportgen.calc.tables import Column, Line, Table, check_table
from reportgen.report.blocks import LateXml
from reportgen.report.metrics import text_width
from tests.support.docx import W, paragraphs_of, part_of, rows_of
from tests.support.templates import ARM, MASS, built, edited, loaded, rendered, sample_content

# 165 mm between the margins of GOST 7.32.
TEXT_WIDTH_TWIPS = 9354
SIZES_PT = {"TableText": 12, "TableTextSmall": 11, "TableTextSmallest": 10}


def printed(table):
    return rendered("{{p table(data) }}", data=table)


def tables_in(docx):
    return part_of(docx).findall(f".//{W}tbl")


def widths_of(table):
    return [int(column.get(f"{W}w")) for column in table.iter(f"{W}gridCol")]


def size_of(table):
    return SIZES_PT[table.findall(f".//{W}pStyle")[-1].get(f"{W}val")]


def numbers(columns, rows=2):
    lines = [Line([f"Строка {row}", *(1234.5 + at for at in range(columns))]) for row in range(rows)]
    return Table("Числа", [Column("Имя"), *(Column(str(at), 1) for at in range(columns))], lines)


def test_a_table_has_its_caption_headings_groups_totals_and_note():
    masses = [MASS.given(10.5), MASS.given(2)]
    lines = [
        Line(["Трюмы"], "group"),
        Line(["Рис", masses[0], -1.256]),
        Line([None, masses[1], ""]),
        Line(["Всего", MASS.of(total(masses))], "total"),
    ]
    docx = printed(Table("Груз", [Column("Имя"), Column.of(MASS, "Масса"), Column.of(ARM)], lines, "Нетто"))
    assert paragraphs_of(docx, "TableCaption") == ["Таблица 1 – Груз"]
    assert rows_of(tables_in(docx)[0]) == [
        ["Имя", "Масса P, т", "Xg, м"],
        ["Трюмы"],
        ["Рис", "10,5", "−1,26"],
        ["", "2,0", ""],
        ["Всего", "12,5", "–"],
    ]
    assert paragraphs_of(docx, "TableTotal") == ["Трюмы", "Всего", "12,5", "–"]
    assert paragraphs_of(docx, "TableNote") == ["Примечание – Нетто."]


def test_words_go_left_numbers_right_and_verdicts_in_the_centre():
    row = tables_in(rendered("{{p table(checks) }}"))[0].findall(f"{W}tr")[1]
    aligns = [cell.find(f".//{W}jc") for cell in row.iter(f"{W}tc")]
    assert [align if align is None else align.get(f"{W}val") for align in aligns] == [
        None,
        "right",
        "center",
        "right",
        "center",
    ]


def test_a_failed_check_shows_the_digit_on_which_it_fails():
    check = Check("arm", "плечо", ARM.found(9.8004), "≤", ARM.given(9.8))
    row = rows_of(tables_in(printed(check_table("Проверка", [check])))[0])[1]
    assert row[1:] == ["9,8004", "≤", "9,80", "не выполнено"]


@settings(max_examples=60)
@given(st.lists(st.floats(-900, 900), min_size=1, max_size=30) | st.lists(st.just(0.049), min_size=1))
def test_a_printed_column_adds_up_to_its_printed_total(values):
    masses = [MASS.found(value) for value in values]
    lines = [*(Line([mass]) for mass in masses), Line([MASS.of(total(masses))], "total")]
    rows = rows_of(tables_in(printed(Table("Сумма", [Column.of(MASS)], lines)))[0])
    *terms, whole = (Decimal(cell.replace(",", ".").replace("−", "-")) for [cell] in rows[1:])
    assert abs(sum(terms) - whole) <= Decimal("0.1")
    assert list(map(float, terms)) == pytest.approx(values, abs=0.1)


def test_the_heading_repeats_and_no_row_splits():
    [table] = tables_in(printed(numbers(3, rows=20)))
    rows = table.findall(f"{W}tr")
    assert [row.find(f"{W}trPr/{W}tblHeader") is not None for row in rows] == [True] + 20 * [False]
    assert all(row.find(f"{W}trPr/{W}cantSplit") is not None for row in rows)


@pytest.mark.parametrize(("rows", "breaks"), [(10, []), (20, list(range(3, 18)))])
def test_a_short_table_stays_whole_and_a_long_one_leaves_three_rows_on_a_page(rows, breaks):
    body = tables_in(printed(numbers(3, rows)))[0].findall(f"{W}tr")[:-1]
    assert [at for at, row in enumerate(body) if row.find(f".//{W}keepNext") is None] == breaks


def test_a_row_with_no_name_of_its_own_stays_with_the_row_above():
    lines = [Line(["Трюм" if at % 3 == 0 else None, 1.5]) for at in range(18)]
    body = tables_in(printed(Table("Т", [Column("а"), Column("б")], lines)))[0].findall(f"{W}tr")[1:]
    assert [at for at, row in enumerate(body) if row.find(f".//{W}keepNext") is None] == [2, 5, 8, 11, 14, 17]


@pytest.mark.parametrize(("columns", "size_pt"), [(5, 12), (11, 11), (12, 10)])
def test_a_wide_table_takes_smaller_type(columns, size_pt):
    assert [size_of(table) for table in tables_in(printed(numbers(columns)))] == [size_pt]


def test_a_table_too_wide_for_ten_points_is_continued_below_with_its_first_column():
    docx = printed(numbers(20))
    first, second = (rows_of(table)[0] for table in tables_in(docx))
    assert first[0] == second[0] == "Имя"
    assert first[1:] + second[1:] == list(map(str, range(20)))
    assert paragraphs_of(docx, "TableCaption") == ["Таблица 1 – Числа", "Продолжение таблицы 1"]


def test_a_column_that_is_mostly_short_yields_its_room_to_one_of_prose():
    prose = "коэффициент остаточного сопротивления голого корпуса"
    lines = [Line([prose, "0,5"])] * 5 + [Line([prose, prose + " с поправкой"])]
    wide, narrow = widths_of(tables_in(printed(Table("Т", [Column("Что"), Column("Сколько")], lines)))[0])
    assert wide > 1.5 * narrow


_phrases = st.lists(st.text("жшаил01", min_size=1, max_size=14), max_size=12).map(" ".join)


@settings(max_examples=60)
@given(st.integers(1, 14).flatmap(lambda n: st.lists(st.tuples(*[_phrases] * n), min_size=2, max_size=4)))
def test_no_table_is_wider_than_the_page_and_no_word_wider_than_its_column(rows):
    for table in tables_in(printed(Table("Т", list(map(Column, rows[0])), list(map(Line, rows[1:]))))):
        assert TEXT_WIDTH_TWIPS - 20 <= sum(widths_of(table)) <= TEXT_WIDTH_TWIPS
        margin = int(table.find(f".//{W}tblCellMar/{W}left").get(f"{W}w"))
        for width, cells in zip(widths_of(table), zip(*rows_of(table), strict=True), strict=True):
            words = " ".join(cells).split()
            assert all(20 * text_width(word, size_of(table)) <= width - 2 * margin for word in words)


def test_a_word_longer_than_the_page_does_not_widen_the_table():
    [table] = tables_in(printed(Table("Т", [Column("а"), Column("б")], [Line(["ш" * 500, 1.5])])))
    assert sum(widths_of(table)) <= TEXT_WIDTH_TWIPS


def test_a_table_with_no_rows_has_only_its_heading():
    assert rows_of(tables_in(printed(numbers(1, rows=0)))[0]) == [["Имя", "0"]]


def test_a_table_fills_the_page_that_the_template_sets():
    landscape = edited(
        built("{{p table(data) }}"),
        "word/document.xml",
        lambda xml: xml.replace('w:w="11906" w:h="16838"', 'w:w="16838" w:h="11906"'),
    )
    [table] = tables_in(loaded(landscape).render({"data": numbers(3)}))
    assert sum(widths_of(table)) == pytest.approx(16838 - 1701 - 851, abs=4)


WORDS = st.lists(st.sampled_from(["Рис", "в мешках", "Ш" * 9, "1", "\n"]), max_size=9).map(" ".join)
LINES = st.builds(
    Line,
    st.lists(WORDS | st.none() | st.floats(-1e7, 1e7), min_size=5, max_size=5),
    st.sampled_from(["plain", "total"]),
)
TEXT_STYLE = '<w:rPr><w:sz w:val="24"/>'


@settings(max_examples=25)
@given(
    st.lists(LINES, min_size=1, max_size=6),
    st.integers(1, 12),
    st.booleans(),
    st.sampled_from(["", "<w:b/>", "<w:caps/>", '<w:rFonts w:hAnsi="Arial"/>']),
)
# The second table should stay whole, but would leave the first page nearly empty.
@example([Line(["Рис", 1, 2, 3, 4])] * 4, 2, True, "")
def test_leaving_short_cells_out_of_the_page_layout_changes_no_byte(lines, copies, whole, font):
    source = built("{% for table_ in tables %}\nТекст.\n{{p table(table_) }}\n{% endfor %}")
    restyled = TEXT_STYLE.replace("<w:sz", f"{font}<w:sz")
    template = loaded(edited(source, "word/styles.xml", lambda xml: xml.replace(TEXT_STYLE, restyled)))
    columns = [Column(heading, 2) for heading in "АБВГД"]
    content = {"tables": [Table("Груз", columns, lines * count, whole=whole) for count in (copies, 9, 2)]}
    report = template.render(sample_content() | content)
    with patch.object(LateXml, "mark", lambda _, xml: xml):
        assert template.render(sample_content() | content) == report
