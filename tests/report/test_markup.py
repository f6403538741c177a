"""Whatever a user types is printed as typed, and never read as XML, a tag or a field."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from reportgen.calc.tables import Column, Line, Table
from tests.support.docx import W, audit_errors, equations_of, paragraphs_of, part_of, rows_of, text_of
from tests.support.libreoffice import convert, needs_libreoffice
from tests.support.templates import MASS, MOMENT, built, edited, loaded, sample_content, word_paragraph

AWKWARD = [
    "A & <B>",
    "h < 0,15",
    "{{7*7}}",
    "{% if %}",
    "=1+1",
    "$Z_g$ {name}",
    "&amp; &#1;",
    "]]> <!-- 'a'",
    "</w:t></w:r><w:r>",
    "<?block 0?>",
    '<wp:docPr id="1"',
    "\\1 \\g<0>",
]
SOURCE = """
@contents
# {{ name }}
{{ name }}
[Note] {{ ("«" ~ name ~ "»")|capital }} {{ [name, name]|join("/") }}
{{p table(data) }}
{{p equation(moment) }}
{{p figure(chart) }}
{{p figure(sketch) }}
[Title Footer] {{ name }}
"""


def with_header(docx):
    def add(closing, xml):
        return lambda text: text.replace(closing, xml + closing, 1)

    kind = "application/vnd.openxmlformats-officedocument.wordprocessingml.header+xml"
    link = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/header"
    changes = {
        "word/header1.xml": lambda _: f'<w:hdr xmlns:w="{W[1:-1]}">{word_paragraph("{{ name }}")}</w:hdr>',
        "[Content_Types].xml": add(
            "</Types>", f'<Override PartName="/word/header1.xml" ContentType="{kind}"/>'
        ),
        "word/_rels/document.xml.rels": add(
            "</Relationships>", f'<Relationship Id="top" Type="{link}" Target="header1.xml"/>'
        ),
        "word/document.xml": add("<w:footerReference", '<w:headerReference w:type="default" r:id="top"/>'),
    }
    for part, change in changes.items():
        docx = edited(docx, part, change)
    return docx


def report_with(text):
    content = sample_content(text)
    content["data"] = Table(text, [Column(text)], [Line([text]), Line([text], "group")], text + ".")
    content["moment"] = MOMENT.of(MASS.but(label=text).given(1) * 2)
    content["chart"] = replace(content["chart"], title=text)
    return loaded(with_header(built(SOURCE))).render(content)


def assert_printed_everywhere(docx, text):
    assert paragraphs_of(docx, "Heading1") == paragraphs_of(docx, "BodyText") == [text]
    assert paragraphs_of(docx, "TOC1")[0].startswith("1 " + text.replace("\n", " "))
    assert paragraphs_of(docx, "Note") == [f"«{text}» {text}/{text}"]
    assert paragraphs_of(docx, "TableCaption") == [f"Таблица 1 – {text}"]
    assert rows_of(part_of(docx).find(f".//{W}tbl")) == [[text]] * 3
    assert paragraphs_of(docx, "TableNote") == [f"Примечание – {text}."]
    assert paragraphs_of(docx, "FormulaLegend")[1] == f"\tP – {text}, т."
    assert paragraphs_of(docx, "FigureCaption")[0] == f"Рисунок 1 – {text}"
    # The first page's footer, then the header.
    assert text_of(docx).endswith(f"\n{text}\n{text}")


@pytest.mark.parametrize("text", AWKWARD)
def test_text_that_looks_like_markup_is_printed_as_typed(text):
    assert_printed_everywhere(report_with(text), text)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("a\nb", "a\nb"),
        ("a\r\nb\x0bc", "a\nb\nc"),
        ("a\tb", "a b"),
        ("\x00a\x01\x040\x02\x1b\ud800\uffff", "a0"),
    ],
)
def test_line_breaks_are_kept_and_control_characters_dropped(typed, shown):
    assert_printed_everywhere(report_with(typed), shown)


@given(
    st.text(st.sampled_from("<>&\"'{}%#$\\_^?/ wя") | st.characters(categories=["L", "P", "S"]), min_size=1)
)
def test_any_text_survives_in_a_paragraph_and_a_cell(text):
    table = Table("Т", [Column("К")], [Line([text])])
    docx = loaded(built("{{ name }}\n{{p table(data) }}")).render({"name": text, "data": table})
    assert paragraphs_of(docx, "BodyText") == paragraphs_of(docx, "TableText") == [text]


@pytest.mark.parametrize("index", ["1.10", "<&>", "{{7*7}}", "%1", "$1"])
def test_a_users_name_stays_text_in_the_subscript_of_an_equation(index):
    moment = MOMENT.of(MASS.but(notation=f"P_{index}").given(1) * 2)
    docx = loaded(built("{{p equation(moment) }}")).render({"moment": moment})
    assert list(equations_of(docx)) == [f"M_x=P_{index}⋅2=1,0⋅2=2 т·м,"]
    assert paragraphs_of(docx, "FormulaLegend")[1] == f"\tP{index} – масса груза, т."


def test_a_report_full_of_awkward_text_is_valid(tmp_path):
    (path := tmp_path / "report.docx").write_bytes(report_with("\n\x07".join(AWKWARD)))
    assert audit_errors(path) == []


@needs_libreoffice
def test_libreoffice_reads_the_awkward_text_back(tmp_path):
    (path := tmp_path / "report.docx").write_bytes(report_with(" ".join(AWKWARD)))
    [text] = convert([path], "txt:Text (encoded):UTF8", tmp_path)
    assert " ".join(AWKWARD) in text.read_text(encoding="utf-8").splitlines()
