"""Writes WordprocessingML (runs, paragraphs, fields and bookmarks) and the lists of a docx's parts."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from typing import Literal

from reportgen.text import NO_BREAK_SPACE, Span

WORD_NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
MATH_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"
XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
TWIPS_PER_POINT = 20
OPEN_TEXT = '<w:t xml:space="preserve">'
KEEP_NEXT = "<w:keepNext/>"
# The same to Word. Our page layout may remove this one, to let a long table break.
OPTIONAL_KEEP_NEXT = '<w:keepNext w:val="on"/>'
TAB = "<w:r><w:tab/></w:r>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'

Script = Literal["baseline", "subscript", "superscript"]

# What XML 1.0 cannot hold, even as a character reference.
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LINE_BREAK = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
_LONE_LATIN_LETTER = re.compile("(?<![A-Za-z])([A-Za-z])(?![A-Za-z])")
# Matches a paragraph up to the place for `keepNext`. It fails if there is one already, or an empty `pPr`.
_OPENING = re.compile(r"<w:p(?: [^>]*)?>(<w:pPr>(?:<w:pStyle [^>]*>)?+)?+(?!<w:keepNext|<w:pPr)")
_TEXT = re.compile(r"<w:t(?: [^>]*)?>([^<]*)")


def escape(text: str) -> str:
    """Make text safe for an XML element or a double-quoted attribute."""
    legal = _ILLEGAL.sub("", text)
    return legal.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def clean(text: str) -> str:
    """The text with no control character but `\\n`."""
    if text.isprintable():
        return text
    return _ILLEGAL.sub("", _LINE_BREAK.sub("\n", text).replace("\t", " "))


def split_by_italics(notation: str) -> Iterator[tuple[str, bool]]:
    """Yield the pieces of a symbol, and whether each is italic. Only a single Latin letter is."""
    for index, piece in enumerate(_LONE_LATIN_LETTER.split(notation)):
        if piece:
            yield piece, index % 2 == 1


def formatted_pieces(spans: Iterable[Span]) -> Iterator[tuple[str, bool, Script]]:
    """Yield each piece of text, whether it is italic, and whether it is a subscript or superscript."""
    for text, role in spans:
        if role == "plain":
            yield clean(text).replace("№ ", f"№{NO_BREAK_SPACE}"), False, "baseline"
        else:
            for piece, italic in split_by_italics(clean(text)):
                yield piece, italic, "baseline" if role == "symbol" else role


@lru_cache(maxsize=4096)
def run(text: str, italic: bool = False, script: Script = "baseline") -> str:
    if not text:
        return ""
    face = "<w:i/>" * italic + ("" if script == "baseline" else f'<w:vertAlign w:val="{script}"/>')
    body = escape(text).replace("\n", f"</w:t><w:br/>{OPEN_TEXT}")
    return f"<w:r>{f'<w:rPr>{face}</w:rPr>' if face else ''}{OPEN_TEXT}{body}</w:t></w:r>"


def runs(spans: Iterable[Span]) -> str:
    """Write text as runs. Neighbouring pieces that look alike share one."""
    alike = groupby(formatted_pieces(spans), key=lambda piece: piece[1:])
    return "".join([run("".join([piece[0] for piece in pieces]), *face) for face, pieces in alike])


def paragraph(style_id: str, content: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style_id}"/>{properties}</w:pPr>{content}</w:p>'


def keep_with_next(xml: str) -> str:
    """Make a paragraph stay on the same page as the next one."""
    if not (opening := _OPENING.match(xml)):
        return xml
    flag = KEEP_NEXT if opening[1] else f"<w:pPr>{KEEP_NEXT}</w:pPr>"
    return opening[0] + flag + xml[opening.end() :]


def field_start(instruction: str) -> str:
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(instruction: str, result: str) -> str:
    """Write a field with its result, so that Word need not update it when the file is opened."""
    return field_start(instruction) + run(result) + FIELD_END


def bookmark(number: int, name: str, content: str) -> str:
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{number}"/>'


def visible_text(xml: str) -> str:
    """Return the text of some runs, still escaped."""
    return "".join(_TEXT.findall(xml))


# --- The lists of parts ---

CONTENT_TYPES = "[Content_Types].xml"
RELATIONSHIP_TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def relationship(key: str, kind: str, target: str) -> str:
    return f'<Relationship Id="{key}" Type="{RELATIONSHIP_TYPES}/{kind}" Target="{target}"/>'


def content_type(part: str, kind: str) -> str:
    return (
        f'<Override PartName="/{part}" ContentType="application/vnd.openxmlformats-officedocument.{kind}"/>'
    )


def appended(xml: bytes, children: str) -> bytes:
    """Add children at the end of an XML part's root element."""
    head, mark, tail = xml.rpartition(b"</")
    return head + children.encode() + mark + tail
