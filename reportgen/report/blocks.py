"""What tables, figures and equations have in common: the request for one, its number and its caption."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Sequence
from typing import Any, Literal

from msgspec import Struct

from reportgen.calc.printing import Printer
from reportgen.calc.quantities import Symbol
from reportgen.report.markup import bookmark, field, run, runs
from reportgen.report.styles import StyleSheet
from reportgen.text import NO_BREAK_SPACE, Language, Span, Text

BlockKind = Literal["table", "figure", "equation", "worked", "formula", "contents"]
# Far above the ids that Word gives to a template's own bookmarks.
FIRST_BOOKMARK = 100_000


class BlockRequest(Struct, frozen=True):
    """A template's call for a table, figure, equation or the contents."""

    kind: BlockKind
    item: Any
    index: int
    named: Sequence[Symbol] = ()
    """The symbols that tables and text have named since the block before, and that this block names."""
    number: str = ""
    """The number that the template gives a table, such as `3.1`."""


class BlockNumber(Struct, frozen=True):
    """The number of a table, figure or formula: `3`, or `А.3` and `2.3` with an appendix or a chapter."""

    sequence: str
    prefix: str
    count: int
    bookmark_id: int
    restarts: bool = False

    @property
    def text(self) -> str:
        return f"{self.prefix}.{self.count}" if self.prefix else str(self.count)

    @property
    def bookmark(self) -> str:
        return f"_Ref{self.bookmark_id}"

    def reference(self) -> str:
        """Return a field that refers to this number."""
        return field(f"REF {self.bookmark} \\h", self.text)

    def runs(self) -> str:
        """Return the number as a field that Word can update, inside its bookmark."""
        restart = f" \\r {self.count}" if self.restarts else ""
        counter = field(f"SEQ {self.sequence} \\* ARABIC{restart}", str(self.count))
        return bookmark(self.bookmark_id, self.bookmark, run(self.prefix and f"{self.prefix}.") + counter)


class LateXml:
    """XML that cannot move a page break, such as a drawing's shapes.

    It is much of a report, and slow to scan. So marks stand in for it until the pages are laid out.
    """

    def __init__(self) -> None:
        self._pieces: list[deque[bytes]] = []

    def start_block(self) -> None:
        """The layout may reorder blocks, but not what is in one. So a block's marks can all be alike."""
        self._pieces.append(deque())

    def mark(self, xml: str) -> str:
        self._pieces[-1].append(xml.encode())
        return f"<?late {len(self._pieces) - 1}?>"

    def filled(self, document: bytes) -> bytes:
        return re.sub(rb"<\?late (\d+)\?>", lambda found: self._pieces[int(found[1])].popleft(), document)


class Page(Struct, frozen=True):
    """The language, styles, rounding and text width with which a block is written."""

    language: Language
    styles: StyleSheet
    printer: Printer
    width_pt: float
    late: LateXml


def caption_runs(name: Text, number: BlockNumber, title: Sequence[Span], page: Page) -> str:
    """Return a caption such as «Таблица 1 – Title»."""
    return run(name.plain(page.language) + NO_BREAK_SPACE) + number.runs() + run(" – ") + runs(title)
