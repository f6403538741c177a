"""Page breaks and page numbers, found without a word processor. See docs/internals/page-layout.md."""

from __future__ import annotations

from bisect import bisect_right

from reportgen.report.pagination.editing import (
    Edit,
    Move,
    bookmark_offsets,
    edited,
    page_references,
    plan_edits,
    plan_moves,
)
from reportgen.report.pagination.measuring import CONTINUED, Chapter, chapters_of
from reportgen.report.pagination.planning import Plan
from reportgen.report.pagination.styles import plain_font, styles_of

__all__ = ["CONTINUED", "fill_page_numbers", "plain_font"]


def fill_page_numbers(document_xml: str, styles_xml: str) -> str:
    """Measure the document, plan its pages, and write in the plans and the numbers of PAGEREF fields."""
    chapters = chapters_of(document_xml, styles_of(styles_xml))
    plans = [Plan(chapter.blocks, chapter.page_height, chapter is chapters[-1]) for chapter in chapters]

    references = list(page_references(document_xml))
    bookmarks = bookmark_offsets(document_xml, {name for name, _ in references})
    pages = _bookmark_pages(bookmarks, chapters, plans)

    edits = [Edit(*span, str(pages[name])) for name, span in references if name in pages]
    moves: list[Move] = []
    for chapter, plan in zip(chapters, plans, strict=True):
        edits += plan_edits(document_xml, chapter, plan)
        moves += plan_moves(chapter, plan)
    return edited(document_xml, edits, moves)


def _bookmark_pages(bookmarks: dict[str, int], chapters: list[Chapter], plans: list[Plan]) -> dict[str, int]:
    """The page number of each bookmark, from its offset in the document."""
    starts = [chapter.places[0].offset for chapter in chapters]
    pages = {}
    first_page = 1
    for index, (chapter, plan) in enumerate(zip(chapters, plans, strict=True)):
        if chapter.first_page is not None:
            first_page = chapter.first_page
        for name, offset in bookmarks.items():
            if bisect_right(starts, offset) - 1 == index:
                block = bisect_right(chapter.places, offset, key=lambda place: place.offset) - 1
                pages[name] = first_page + plan.page_of(block)
        first_page += len(plan.page_ends)
    return pages
