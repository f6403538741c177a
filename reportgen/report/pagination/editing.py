"""Writing a page plan into the document's XML."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from reportgen.report.drawings import EMU_PER_PT
from reportgen.report.markup import OPTIONAL_KEEP_NEXT, TWIPS_PER_POINT
from reportgen.report.pagination.measuring import Chapter
from reportgen.report.pagination.planning import TIGHT, Block, Plan

_BOOKMARK = re.compile(r'<w:bookmarkStart [^>]*?w:name="([^"]*)"')
_PAGE_REFERENCE = re.compile(r"PAGEREF\s+([^\s<\"\\]+)")
_RESULT = re.compile(r'<w:t(?: [^>]*)?>([^<]*)|w:fldCharType="end"|</w:fldSimple>')
# In the schema's order, as are the properties that come between these and the spacing.
_FLAGS = {"keepNext": "keep_next", "keepLines": "keep_lines", "pageBreakBefore": "break_before"}
_BEFORE_SPACING = (
    "framePr|widowControl|numPr|suppressLineNumbers|pBdr|shd|tabs|suppressAutoHyphens|kinsoku|wordWrap|"
    "overflowPunct|topLinePunct|autoSpaceDE|autoSpaceDN|bidi|adjustRightInd|snapToGrid"
)
_PARAGRAPH = re.compile(
    r"<w:p(?P<attributes>(?: [^>]*?)?)(?:(?P<empty>/)>|>(?:<w:pPr/>|(?P<open><w:pPr>)"
    rf"(?P<style><w:pStyle [^>]*>)?(?P<flags>(?:<w:(?:{'|'.join(_FLAGS)})\b[^>]*>)*)"
    rf"(?P<between>(?:<w:(?P<name>{_BEFORE_SPACING})\b(?:[^>]*/>|.*?</w:(?P=name)>))*)"
    r"(?:<w:spacing(?P<spacing>[^>]*)/>)?)?)"
)
_ROW = re.compile(r"(<w:tr(?: [^>]*)?>(?:<w:tblPrEx>.*?</w:tblPrEx>)?)(?:<w:trPr/>|<w:trPr>(.*?)</w:trPr>)?")
_EXTENT = re.compile(r'<wp:extent cx="\d+" cy="(\d+)"')


class Edit(NamedTuple):
    """Replace the XML from `start` to `end` with `text`."""

    start: int
    end: int
    text: str


class Move(NamedTuple):
    """A paragraph or table that takes the place of another."""

    source: tuple[int, int]
    target: tuple[int, int]


def bookmark_offsets(xml: str, names: set[str]) -> dict[str, int]:
    """Where each of these bookmarks starts."""
    return {found[1]: found.start() for found in _BOOKMARK.finditer(xml) if found[1] in names}


def page_references(xml: str) -> Iterator[tuple[str, tuple[int, int]]]:
    """Each PAGEREF field's bookmark, and the span of its result."""
    for field in _PAGE_REFERENCE.finditer(xml):
        is_code = xml.startswith(("<w:instrText", "<w:fldSimple"), xml.rfind("<", 0, field.start()))
        result = _RESULT.search(xml, field.end())
        if is_code and result and result[1] is not None:
            yield field[1], result.span(1)


def plan_edits(xml: str, chapter: Chapter, plan: Plan) -> Iterator[Edit]:
    """The edits that give the blocks their planned format, and split tables at page breaks."""
    page_starts = {end.block for end in plan.page_ends}
    for position, (index, new) in enumerate(zip(plan.order, plan.blocks, strict=True)):
        place, old = chapter.places[index], chapter.blocks[index]
        if place.continuation and position in page_starts:
            caption, header = place.continuation
            # Without a break of its own the caption would stand mid-page wherever Word fits more lines.
            caption = edited(caption, [*_block_edits(caption, 0, old, replace(old, break_before=True))])
            new = replace(new, break_before=False)
            yield Edit(place.offset, place.offset, f"</w:tbl>{caption}{header}")
        if new is not old:
            yield from _block_edits(xml, place.offset, old, new)


def plan_moves(chapter: Chapter, plan: Plan) -> list[Move]:
    """The moves that put paragraphs and tables in their planned order."""
    spans = dict.fromkeys([chapter.places[index].span for index in plan.order])
    return [Move(span, target) for span, target in zip(spans, sorted(spans), strict=True) if span != target]


def edited(xml: str, edits: list[Edit], moves: Iterable[Move] = ()) -> str:
    """The XML after the edits and moves. An edit inside a moved span moves with it."""
    moved = []
    for (start, end), target in moves:
        own = [
            Edit(edit.start - start, edit.end - start, edit.text)
            for edit in edits
            if start <= edit.start < end
        ]
        edits = [edit for edit in edits if not start <= edit.start < end]
        moved.append(Edit(*target, edited(xml[start:end], own)))
    pieces, position = [], 0
    for start, end, text in sorted(edits + moved):
        pieces += [xml[position:start], text]
        position = end
    return "".join([*pieces, xml[position:]])


def _block_edits(xml: str, offset: int, old: Block, new: Block) -> Iterator[Edit]:
    """The edits that turn the block at `offset` from `old` into `new`."""
    if old.keep_next and not new.keep_next:
        end = xml.index("</w:tr>", offset)
        yield Edit(offset, end, xml[offset:end].replace(OPTIONAL_KEEP_NEXT, ""))
        return
    flags = {flag for flag, name in _FLAGS.items() if getattr(new, name) != getattr(old, name)}
    spaces = {"before": (old.before, new.before), "after": (old.after, new.after)}
    spacing = {side: _twips(space) for side, (was, space) in spaces.items() if space != was}
    height = new.lines[TIGHT][0]
    if change := height - old.lines[TIGHT][0]:
        if new.is_row and (row := _ROW.match(xml, offset)):
            others = re.sub("<w:trHeight [^>]*>", "", row[2] or "")
            least = f'<w:trHeight w:val="{_twips(height)}"/>'
            yield Edit(*row.span(), f"{row[1]}<w:trPr>{least}{others}</w:trPr>")
        elif new.is_chart and (extent := _EXTENT.search(xml, offset)):
            yield Edit(*extent.span(1), str(int(extent[1]) + round(change * EMU_PER_PT)))
        else:
            spacing |= {"line": _twips(height), "lineRule": "atLeast"}
    if (flags or spacing) and (paragraph := _PARAGRAPH.search(xml, offset)):
        yield _paragraph_edit(paragraph, flags, spacing)


def _paragraph_edit(found: re.Match[str], flags: set[str], spacing: dict[str, str]) -> Edit:
    """The edit that sets these flags and spacing on a paragraph that `_PARAGRAPH` found."""
    present = {tag[1]: tag[0] for tag in re.finditer(r"<w:(\w+)[^>]*>", found["flags"] or "")}
    wanted = "".join(f"<w:{flag}/>" if flag in flags else present.get(flag, "") for flag in _FLAGS)
    merged = dict(re.findall(r'w:(\w+)="([^"]*)"', found["spacing"] or "")) | spacing
    attributes = "".join(f' w:{name}="{value}"' for name, value in merged.items())
    spacing_xml = f"<w:spacing{attributes}/>" if attributes else ""
    content = (found["style"] or "") + wanted + (found["between"] or "") + spacing_xml
    closing = ("" if found["open"] else "</w:pPr>") + ("</w:p>" if found["empty"] else "")
    return Edit(*found.span(), f"<w:p{found['attributes']}><w:pPr>{content}{closing}")


def _twips(points: float) -> str:
    return str(round(points * TWIPS_PER_POINT))
