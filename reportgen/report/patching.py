"""Turns the tags in a part of a docx into Jinja source, with docxtpl.

The rest corrects docxtpl. tests/report/test_template.py shows what it gives without each correction.
"""

from __future__ import annotations

import html
import re
from itertools import accumulate
from typing import Any

from docxtpl import DocxTemplate
from lxml import etree

from reportgen.report.assembly import OPTIONAL_PARAGRAPH
from reportgen.report.markup import MATH_NAMESPACE
from reportgen.report.tags import BLOCK_FILTER, FULL_STOP, TAG, JinjaSource, TagError
from reportgen.report.word_file import M, W, as_seen, parsed
from reportgen.text import Text

_PARAGRAPH_TAG = re.compile(r"\{([{%#])p\s(.*)([}%#])\}", re.DOTALL)
_TABLE_TAG = re.compile(r"\{[{%#](tr|tc)\s")
_TAG_OR_ESCAPE = re.compile(rf"{TAG.pattern}|\{{_[{{%]|[}}%]_\}}", re.DOTALL)
_HALF_TAG = re.compile(r"\{[{%#].{0,40}|.{0,40}[}%]\}")
_BLOCK_TAG = re.compile(rf"\{{\{{ \((.*)\)\|{BLOCK_FILTER} \}}\}}")
_STRING = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[«“„”]([^"]*?)[»”“]|‘([^"]*?)’""")
_LITERAL_BRACES = {"{_{": "&#123;&#123;", "}_}": "&#125;&#125;", "{_%": "&#123;%", "%_}": "%&#125;"}
# What a paragraph may hold besides text, and must not lose.
_KEPT_ELEMENTS = [W + name for name in ("sectPr", "br", "drawing", "pict", "bookmarkStart", "bookmarkEnd")]
# Unicode reserves the codes from U+FDD0 for a program's internal use.
_HIDE = {character: chr(code) for code, character in enumerate("{}%#“”‘’", 0xFDD0)}
_RESTORE = {code: original for original, code in _HIDE.items()}
_UNPAIRED = Text(
    "его скобки не парные. Тег открывают и закрывают в одном абзаце: {forms}",
    "its brackets do not pair up. A tag opens and closes within one paragraph: {forms}",
).fill(forms=["{{ … }}", "{% … %}"])
_NOT_ALONE = Text(
    "тег с буквой p заменяет весь абзац, и остальной текст абзаца пропал бы. "
    "Перенесите тег в отдельный абзац",
    "a tag with the letter p replaces its whole paragraph, whose other text would be lost. "
    "Move the tag to a paragraph of its own",
)
_NO_OWN_ROW = Text(
    "тег с буквами tr заменяет всю строку таблицы. Поставьте его в отдельную строку",
    "a tag with the letters tr replaces a whole row of a table. Give it a row of its own",
)
_NO_OWN_CELL = Text(
    "тег с буквами tc заменяет всю ячейку таблицы. Поставьте его в отдельную ячейку",
    "a tag with the letters tc replaces a whole cell of a table. Give it a cell of its own",
)
_RUN_TAG = Text("уберите букву r после скобок", "remove the letter r after the braces")


class Patcher(DocxTemplate):  # type: ignore[misc]
    """The steps of docxtpl that come before Jinja and after it.

    `DocxTemplate.render` would compile the template for each report, and change `{_{` in a user's text.
    """

    has_cell_loops = False

    def patch_xml(self, src_xml: str) -> str:
        """Let docxtpl turn its tags for paragraphs, rows, cells and runs into plain Jinja tags."""
        patched: str = super().patch_xml(_hide_special_characters(src_xml))
        return _replaced(patched, _RESTORE)

    def patched(self, part: bytes) -> str:
        xml = _prepared_xml(part)
        self.has_cell_loops |= bool(re.search(r"\{%\s*(?:tc|colspan)\s", xml))
        return self.patch_xml(xml)


def _prepared_xml(part: bytes) -> str:
    """Check the tags in a part of the docx, and return its XML in a form that docxtpl handles correctly."""
    root = parsed(part)
    as_seen(root)
    for paragraph in list(root.iter(f"{W}p")):
        _prepare_paragraph(paragraph)
    _check_table_tags(root)
    for text in root.iter(f"{W}t", f"{M}t"):
        text.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
    xml: str = etree.tostring(root, encoding="unicode").replace("\n", " ")
    return xml if "m" in root.nsmap else xml.replace(" ", f' xmlns:m="{MATH_NAMESPACE}" ', 1)


def _prepare_paragraph(paragraph: Any) -> None:
    texts = _own_texts(paragraph)
    pieces = TAG.split("".join(text.text or "" for text in texts))
    prose, tags = pieces[::2], pieces[1::2]
    _check_tags(tags, prose)
    if tags and (paragraph_tag := _PARAGRAPH_TAG.fullmatch(tags[0])):
        _isolate_paragraph_tag(paragraph, texts, paragraph_tag)
        return
    if any(not tag.startswith("{{") for tag in tags):
        # docxtpl would leave an empty line where a condition removes all of a paragraph's text.
        paragraph.addprevious(etree.ProcessingInstruction(OPTIONAL_PARAGRAPH))
    _join_split_tags(texts)
    for text in texts:
        _remove_unsafe_dashes(text, paragraph)


def _own_texts(paragraph: Any) -> list[Any]:
    """The pieces of a paragraph's text and equations, without those of its text boxes."""
    texts = paragraph.iter(f"{W}t", f"{M}t")
    return [text for text in texts if next(text.iterancestors(f"{W}p")) is paragraph]


def _remove_unsafe_dashes(text: Any, paragraph: Any) -> None:
    """`{%-` and `-%}` join a paragraph to its neighbour. Elsewhere a dash only removes the spaces beside it.

    docxtpl would delete all up to the nearest text, even the start of a table, or words before the tag.
    """
    pieces = TAG.split(text.text or "")
    for index in range(1, len(pieces), 2):
        tag = pieces[index]
        if tag[2] == "-" and (tag[1] != "%" or any(pieces[:index]) or not _may_join(text, paragraph, -1)):
            pieces[index - 1], tag = pieces[index - 1].rstrip(), tag[:2] + " " + tag[3:]
        if tag[-3] == "-" and (
            tag[1] != "%" or any(pieces[index + 1 :]) or not _may_join(text, paragraph, 1)
        ):
            pieces[index + 1], tag = pieces[index + 1].lstrip(), tag[:-3] + " " + tag[-2:]
        pieces[index] = tag
    text.text = "".join(pieces)


def _may_join(text: Any, paragraph: Any, direction: int) -> bool:
    """Whether the text ends its paragraph in this direction, and an ordinary paragraph of text is next."""
    neighbour = next(paragraph.itersiblings(etree.Element, preceding=direction < 0), None)
    if neighbour is None or neighbour.tag != f"{W}p":
        return False
    own = [piece for piece in _own_texts(paragraph) if piece.text][::direction]
    others = _own_texts(neighbour)[::direction]
    are_plain_runs = all(piece.getparent().getparent().tag == f"{W}p" for piece in (text, *others))
    is_replaced = _PARAGRAPH_TAG.fullmatch("".join(piece.text or "" for piece in others[::direction]).strip())
    return own[-1] is text and bool(others) and are_plain_runs and not is_replaced


def _check_table_tags(root: Any) -> None:
    """Refuse a tag for a row or a cell that has none to itself. docxtpl would drop it or leave it."""
    taken = set()
    for text in root.iter(f"{W}t"):
        for tag in TAG.findall(text.text or ""):
            if found := _TABLE_TAG.match(tag):
                owner = next(text.iterancestors(W + found[1]), None)
                if owner is None or owner in taken:
                    raise TagError(_NO_OWN_ROW if found[1] == "tr" else _NO_OWN_CELL, tag)
                taken.add(owner)
                text.text = text.text.replace(tag, f"{tag[:4]} {tag[5:]}")


def _check_tags(tags: list[str], prose: list[str]) -> None:
    """Refuse the tags of one paragraph if docxtpl would lose text or formatting because of them."""
    for piece in prose:
        if ("{" in piece or "}" in piece) and (half_tag := _HALF_TAG.search(piece)):
            raise TagError(_UNPAIRED, half_tag[0].strip())
    for tag in tags:
        if re.match(r"\{\{r\s+\w", tag):
            raise TagError(_RUN_TAG, tag)
        if _PARAGRAPH_TAG.fullmatch(tag) and (len(tags) > 1 or "".join(prose).strip()):
            raise TagError(_NOT_ALONE, tag)


def _join_split_tags(texts: list[Any]) -> None:
    """Move each tag or escape that Word has split into the run where it starts.

    docxtpl joins the whole runs, so the text after a tag would lose its own formatting.
    """
    whole = "".join(text.text or "" for text in texts)
    tag_spans = [found.span() for found in _TAG_OR_ESCAPE.finditer(whole)]
    ends = list(accumulate(len(text.text or "") for text in texts))
    start = 0
    for text, end in zip(texts, ends, strict=True):
        end = next((closing for opening, closing in tag_spans if opening < end < closing), end)
        text.text, start = whole[start:end], end


def _isolate_paragraph_tag(paragraph: Any, texts: list[Any], tag: re.Match[str]) -> None:
    """Move a tag with the letter p to a new paragraph, and keep the old one only if it is needed.

    docxtpl deletes the tag's paragraph even if it holds a section break, or is the last one in a cell.
    """
    opening, expression, closing = tag[1], tag[2].removesuffix("-").strip(), tag[3]
    is_block = opening == "{"
    if is_block:
        expression = f"({expression})|{BLOCK_FILTER}"
    new_paragraph = etree.Element(f"{W}p")
    new_text = etree.SubElement(etree.SubElement(new_paragraph, f"{W}r"), f"{W}t")
    new_text.text = f"{{{opening}p {expression} {closing}}}"
    paragraph.addprevious(new_paragraph)
    for text in texts:
        text.text = ""
    # A cell, header or text box must end with a paragraph. A block ends with one of its own.
    is_needed = paragraph.getnext() is None and not is_block
    if not is_needed and next(paragraph.iter(*_KEPT_ELEMENTS), None) is None:
        paragraph.getparent().remove(paragraph)


def _hide_special_characters(xml: str) -> str:
    """Replace braces, `%`, `#` and curly quotes with unused codes, except where they open or close a tag.

    docxtpl fails on a `%` or `}` inside a tag with the letter p, and changes curly quotes inside a string.
    """
    pieces = TAG.split(xml)
    pieces[::2] = [_replaced(prose, _HIDE) for prose in pieces[::2]]
    pieces[1::2] = [tag[:2] + _replaced(tag[2:-2], _HIDE) + tag[-2:] for tag in pieces[1::2]]
    return "".join(pieces)


def _replaced(text: str, replacements: dict[str, str]) -> str:
    for old, new in replacements.items():
        text = text.replace(old, new)
    return text


def jinja_source(xml: str) -> JinjaSource:
    """Start a new line at each tag of docxtpl's output, so that an error's line number gives its tag."""
    pieces = TAG.split(xml)
    tags = [_as_typed(tag) for tag in pieces[1::2]]
    pieces[1::2] = [f"{tag[:2]}\n{tag[2:]}" for tag in tags]
    for index in range(2, len(pieces), 2):
        if pieces[index].startswith(".") and pieces[index - 1].endswith("}}"):
            pieces[index] = FULL_STOP + pieces[index][1:]
    text = _replaced("".join(pieces), _LITERAL_BRACES)
    return JinjaSource(text, [_BLOCK_TAG.sub(r"{{p \1 }}", tag) for tag in tags])


def _as_typed(tag: str) -> str:
    """Undo XML's escapes, and straighten the quotes around a string. docxtpl misses `&amp;` and «»."""

    def straighten(string: re.Match[str]) -> str:
        return f'"{string[string.lastindex]}"' if string.lastindex else string[0]

    return _STRING.sub(straighten, html.unescape(tag))
