"""Templates as Word leaves them. Its XML is imitated from ECMA-376; each report must meet the schema."""

import io
import re
import zipfile

import pytest

from reportgen.calc import units
from reportgen.calc.quantities import Symbol
from reportgen.errors import in_language
from reportgen.report.markup import MATH_NAMESPACE, WORD_NAMESPACE, content_type, relationship
from reportgen.report.tags import TemplateError
from reportgen.zipping import zipped
from tests.support.docx import W, audit_errors, part_of
from tests.support.templates import WHOLE_REPORT, built, edited, loaded, sample_content, with_body

CHANGE = 'w:id="{}" w:author="Автор"'
TINY = Symbol("ζ", units.NONE, 1, "", power=-3).given(0.0016)


def run(text):
    return f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*pieces):
    return f"<w:p>{''.join(piece if piece.startswith('<') else run(piece) for piece in pieces)}</w:p>"


def tracked(kind, text, number=1):
    content = run(text).replace("w:t", "w:delText") if kind == "del" else run(text)
    return f"<w:{kind} {CHANGE.format(number)}>{content}</w:{kind}>"


def row(*cells, properties=""):
    return f"<w:tr>{properties}{''.join(f'<w:tc>{paragraph(cell)}</w:tc>' for cell in cells)}</w:tr>"


def table(*rows, columns=1):
    grid = '<w:gridCol w:w="3000"/>' * columns
    return f"<w:tbl><w:tblPr/><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"


def equation(*pieces):
    runs = "".join(piece if piece.startswith("<") else f"<m:r><m:t>{piece}</m:t></m:r>" for piece in pieces)
    return f'<m:oMath xmlns:m="{MATH_NAMESPACE}">{runs}</m:oMath>'


def braces(content):
    return f'<m:d><m:dPr><m:begChr m:val="{{"/><m:endChr m:val="}}"/></m:dPr><m:e>{content}</m:e></m:d>'


def looped(*pieces):
    return paragraph("{%p for letter in letters %}") + "".join(pieces) + paragraph("{%p endfor %}")


def with_part(docx, kind, content):
    """The template with a part of notes or comments."""
    part = f"word/{kind}9.xml"
    docx = edited(docx, part, lambda _: f'<w:{kind} xmlns:w="{WORD_NAMESPACE}">{content}</w:{kind}>')
    link, override = (
        relationship("rIdOwn", kind, f"{kind}9.xml"),
        content_type(part, f"wordprocessingml.{kind}+xml"),
    )
    docx = edited(docx, "word/_rels/document.xml.rels", lambda xml: xml.replace("</Rel", f"{link}</Rel"))
    return edited(docx, "[Content_Types].xml", lambda xml: xml.replace("</Types", f"{override}</Types"))


def lines(report, name="word/document.xml"):
    texts = (
        "".join(text.text or "" for text in item.iter("{*}t")) for item in part_of(report, name).iter(f"{W}p")
    )
    return [text for text in texts if text]


@pytest.fixture
def report(tmp_path):
    def render(template, **content):
        docx = with_body(template) if isinstance(template, str) else template
        data = loaded(docx).render(sample_content() | {"letters": ["а", "б"], "tiny": TINY} | content)
        (tmp_path / "report.docx").write_bytes(data)
        assert audit_errors(tmp_path / "report.docx") == []
        return data

    return render


DELETED_END = f"<w:pPr><w:rPr><w:del {CHANGE.format(7)}/></w:rPr></w:pPr>"
FORMAT_CHANGE = f"<w:rPr><w:b/><w:rPrChange {CHANGE.format(8)}><w:rPr/></w:rPrChange></w:rPr>"
OLD_FORMAT = run("{{ letter }}").replace("<w:t", f"{FORMAT_CHANGE}<w:t")


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (paragraph(tracked("del", "{% if false %}"), "да", tracked("del", "{% endif %}", 2)), ["да"]),
        (paragraph("{{ na", tracked("del", "n"), tracked("ins", "m", 2), "e }}"), ["Нева"]),
        (
            paragraph(tracked("moveFrom", "{{ name }}"))
            + paragraph("а")
            + paragraph(tracked("moveTo", "{{ name }}", 2)),
            ["а", "Нева"],
        ),
        (paragraph(DELETED_END, "{{ na") + paragraph("me }}"), ["Нева"]),
        (
            table(row("{{ gone }}", properties=f"<w:trPr><w:del {CHANGE.format(1)}/></w:trPr>"), row("а"))
            + "<w:p/>",
            ["а"],
        ),
        (looped(paragraph(OLD_FORMAT, tracked("ins", "!"))), ["а!", "б!"]),
    ],
)
def test_tracked_changes_count_as_accepted(report, body, expected):
    docx = report(body)
    assert lines(docx) == expected
    assert part_of(docx).xpath("//@*[local-name()='author']") == []


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (paragraph(equation("P={", "{mass", ".number}", "}")), ["P=120,5"]),
        (paragraph(equation(braces(braces("<m:r><m:t>mass.number</m:t></m:r>")))), ["120,5"]),
        (paragraph(equation("{{ tiny }}")), ["1,6·10⁻³"]),
        (paragraph("{", "_", "{ name }_", "} {_", "% %", "_}"), ["{{ name }} {% %}"]),
        (paragraph("а {{- mass.value -}} б"), ["а120,5б"]),
        (paragraph("а") + paragraph("б {%- if true %}в{% endif %}"), ["а", "бв"]),
        (paragraph("а") + paragraph("{%- if true -%}") + paragraph("б{% endif %}"), ["аб"]),
        (paragraph("а") + paragraph("{%- set x = 1 -%}") + table(row("{{ x }}")) + "<w:p/>", ["а", "1"]),
        (
            table(row("{%tr\u00a0for n in range(4) if n % 2 %}"), row("{{ n }}"), row("{%tr endfor %}"))
            + "<w:p/>",
            ["1", "3"],
        ),
    ],
)
def test_a_tag_works_wherever_word_has_put_it(report, body, expected):
    assert lines(report(body)) == expected


@pytest.mark.parametrize(
    "body",
    [
        table(row("{%tc for letter in letters %}", "{{ letter }}", "{%tc endfor %}"), columns=3),
        table(row("{%tr for letter in letters %}"), row("{{ letter }}"), row("{%tr endfor %}")),
    ],
)
@pytest.mark.parametrize("letters", [[], ["а"], list("абвгд")])
def test_a_loop_over_cells_or_rows_leaves_a_whole_table_or_none(report, body, letters):
    docx = report(body + "<w:p/>", letters=letters)
    root = part_of(docx)
    assert lines(docx) == letters and len(root.findall(f".//{W}tbl")) == bool(letters)
    assert len(root.findall(f".//{W}gridCol")) * len(root.findall(f".//{W}tr")) == len(letters)


def test_a_loop_repeats_no_id(report):
    content = f"<w:sdtContent>{run('{{ letter }}')}</w:sdtContent>"
    control = f'<w:sdt><w:sdtPr><w:id w:val="5"/></w:sdtPr>{content}</w:sdt>'
    opening = '<w:bookmarkStart w:id="1" w:name="own"/><w:commentRangeStart w:id="0"/>'
    closing = (
        '<w:commentRangeEnd w:id="0"/><w:r><w:commentReference w:id="0"/></w:r><w:bookmarkEnd w:id="1"/>'
    )
    comment = f"<w:comment {CHANGE.format(0)}>{paragraph('Заменить на {{ later')}</w:comment>"
    docx = report(with_part(with_body(looped(paragraph(opening, control, closing))), "comments", comment))
    assert lines(docx) == ["а", "б"] and lines(docx, "word/comments.xml") == ["Заменить на {{ later"]
    for name in (
        "id",
        "bookmarkStart",
        "bookmarkEnd",
        "commentRangeStart",
        "commentRangeEnd",
        "commentReference",
    ):
        assert len(part_of(docx).findall(f".//{W}{name}")) == 1, name


def test_half_of_a_bookmark_is_not_left_by_an_empty_loop(report):
    body = looped(paragraph('<w:bookmarkStart w:id="1" w:name="own"/>', "а")) + paragraph(
        '<w:bookmarkEnd w:id="1"/>'
    )
    assert part_of(report(body, letters=[])).findall(f".//{W}bookmarkEnd") == []


@pytest.mark.parametrize("kind", ["footnote", "endnote"])
@pytest.mark.parametrize("letters", [[], ["а", "б"]])
def test_a_note_in_a_loop_is_made_for_each_pass_with_its_variable(report, kind, letters):
    body = looped(paragraph("текст", f'<w:r><w:{kind}Reference w:id="4"/></w:r>'))
    notes = f'<w:{kind} w:type="separator" w:id="1"><w:p/></w:{kind}>'
    notes += f'<w:{kind} w:id="4">{paragraph("{{ let", "ter }}")}</w:{kind}>'
    docx = report(with_part(with_body(body), f"{kind}s", notes), letters=letters)
    texts = {note.get(f"{W}id"): "".join(note.itertext()) for note in part_of(docx, f"word/{kind}s.xml")}
    assert [texts[sign.get(f"{W}id")] for sign in part_of(docx).iter(f"{W}{kind}Reference")] == letters
    assert len(texts) == 1 + len(letters)


def test_a_title_control_and_the_property_behind_it_both_get_the_value(report):
    binding = (
        '<w:dataBinding w:xpath="/ns1:coreProperties[1]/ns0:title[1]" w:storeItemID="{6C3C8BC8}"/><w:text/>'
    )
    docx = with_body(
        paragraph(
            f"<w:sdt><w:sdtPr>{binding}</w:sdtPr><w:sdtContent>{run('{{ name }}')}</w:sdtContent></w:sdt>"
        )
    )
    core = "http://schemas.openxmlformats.org/package/2006"
    title = '<dc:title xmlns:dc="http://purl.org/dc/elements/1.1/">{{ name }}</dc:title>'
    docx = edited(
        docx,
        "docProps/core.xml",
        lambda _: f'<coreProperties xmlns="{core}/metadata/core-properties">{title}</coreProperties>',
    )
    kind = f"{core}/relationships/metadata/core-properties"
    link = f'<Relationship Id="rIdCore" Type="{kind}" Target="docProps/core.xml"/>'
    docx = edited(
        docx, "_rels/.rels", lambda xml: xml if "core.xml" in xml else xml.replace("</Rel", f"{link}</Rel")
    )
    made = loaded(docx).render(sample_content("А & <Б>"))
    assert lines(made) == ["А & <Б>"] == list(part_of(made, "docProps/core.xml").itertext())
    assert part_of(made).find(f".//{W}dataBinding") is None


def test_parts_are_found_under_any_names(report):
    def renamed(text):
        return re.sub(r"\b(document|styles|footer\d)\.xml", r"\g<1>_2.xml", text)

    with zipfile.ZipFile(io.BytesIO(built(WHOLE_REPORT))) as archive:
        parts = {renamed(name): renamed(archive.read(name).decode()).encode() for name in archive.namelist()}
    assert "word/document_2.xml" in parts
    docx = report(zipped(parts))
    assert lines(docx) == lines(report(built(WHOLE_REPORT)))
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        assert not any(b"{{" in archive.read(name) for name in archive.namelist() if name.endswith(".xml"))


@pytest.mark.parametrize(
    ("body", "tag", "cure"),
    [
        (paragraph("{%tr if name %}"), "{%tr if name %}", "a row of its own"),
        (
            table(row("{%tr for a in letters %}", "{{ a }}", "{%tr endfor %}")),
            "{%tr endfor %}",
            "a row of its own",
        ),
        (
            paragraph("{% if true %}а{% endif %}{% if not name %}") + table(row("{% endif %}")),
            "{% if not name %}",
            "different levels",
        ),
    ],
)
def test_a_misplaced_tag_is_named_with_its_cure(body, tag, cure):
    with pytest.raises(TemplateError) as caught:
        loaded(with_body(body)).render(sample_content())
    message = str(in_language(caught.value, "en"))
    assert f"tag {tag}:" in message and cure in message
