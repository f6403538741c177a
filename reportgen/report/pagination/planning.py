"""Dividing a chapter into pages that come out the same in Word and in LibreOffice.

The two programs lay out a file a little differently. So each page is laid out twice, tight and loose, and
`Plan` adjusts the page until both layouts agree. This module works on heights alone, and reads no XML.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

# Every height is a pair: its value in the tight layout, and in the loose one.
Bound = Literal[0, 1]
TIGHT: Bound = 0
LOOSE: Bound = 1
Heights = tuple[float, float]
# "prose" is the start of a paragraph of ordinary text, and "table" is a table's caption.
# Nothing is moved past a "boundary", such as a heading.
Role = Literal["", "prose", "table", "figure", "boundary"]


class Block(Struct, frozen=True):
    """A paragraph or a table row. Heights are in points."""

    lines: tuple[tuple[float, ...], tuple[float, ...]]
    """The height of each line, in the tight and in the loose layout."""
    before: float = 0.0
    after: float = 0.0
    keep_next: bool = False
    keep_lines: bool = True
    least_lines: int = 1
    """The fewest lines that a page break may separate from the rest."""
    break_before: bool = False
    break_after: bool = False
    last_leading: float = 0.0
    """The blank under the last line, which may hang into the bottom margin."""
    header: Heights = (0.0, 0.0)
    """What comes first if this row opens a page: the table's header rows, and a caption over them."""
    is_editable: bool = True
    """It starts a paragraph, so "page break before" or "keep with next" can be set on it."""
    is_row: bool = False
    is_keep_optional: bool = False
    """A row of a long table that should stay whole. The table may break after it to avoid a large blank."""
    role: Role = ""
    is_chart: bool = False
    is_equation: bool = False
    """One line of a displayed equation, which can be given a least height."""
    spacing_group: str | None = None
    """Neighbours of one group have no space between them."""


def _space_between(above: Block, below: Block) -> float:
    if above.spacing_group is not None and above.spacing_group == below.spacing_group:
        return 0.0
    return above.after if above.after > below.before else below.before


def stacked_height(blocks: Sequence[Block], bound: Bound) -> float:
    """The height of the blocks one under another, with the spaces between and around them."""
    if not blocks:
        return 0.0
    spaces = sum(map(_space_between, blocks, blocks[1:]))
    return blocks[0].before + sum([sum(block.lines[bound]) for block in blocks]) + spaces + blocks[-1].after


# --- One page in one layout ---


# Added to the page's height (tight, loose): for rounding, table borders and all that is not modelled.
_ALLOWANCE_PT = (3.0, -8.0)


class Break(NamedTuple):
    """A page break. The next page starts with line number `line` of block number `block`."""

    block: int
    line: int
    used: float
    """The height that is filled on the page before the break."""


def page_end(blocks: Sequence[Block], start: Break, height: float, bound: Bound) -> Break:
    """Where the page that begins at `start` ends, by Word's rules for keeping lines together."""
    index, line, _ = start
    if index == len(blocks):
        return Break(index, 0, 0.0)
    room = height + _ALLOWANCE_PT[bound]
    used = blocks[index].header[bound]
    # The space above a paragraph is dropped at the top of a page, though not always after a forced break.
    if bound == LOOSE and (index == line == 0 or blocks[index].break_before):
        used += blocks[index].before
    last_break: tuple[int, int, float] | None = None
    above = None
    for index in range(start.block, len(blocks)):
        block = blocks[index]
        lines = block.lines[bound][line:]
        top = used
        if above is not None:
            if block.break_before:
                return Break(index, 0, used)
            top += _space_between(above, block)
            if not above.keep_next:
                last_break = (index, 0, used)
        limit = room + block.last_leading if bound == TIGHT else room
        bottom = top + sum(lines)
        if bottom > limit:
            staying = _lines_that_stay(block, lines, limit - top, opens_page=above is None)
            if staying == len(lines):
                return Break(index + 1, 0, bottom)
            if staying:
                return Break(index, line + staying, top + sum(lines[:staying]))
            # A chain of blocks that keep with the next is broken only if it is taller than the page.
            return Break(*last_break or (index, 0, used))
        # A paragraph that keeps with the next may move only its last lines, or may move whole.
        if block.keep_next and (above is None or (bound == TIGHT and not block.keep_lines)):
            staying = len(lines) - block.least_lines
            if staying >= block.least_lines:
                last_break = (index, line + staying, top + sum(lines[:staying]))
        used, above, line = bottom, block, 0
    return Break(len(blocks), 0, used)


def _lines_that_stay(block: Block, lines: Sequence[float], room: float, opens_page: bool) -> int:
    """How many lines of a block that overflows the page stay on it."""
    fitting = 0
    for height in lines:
        room -= height
        fitting += room >= 0
    fitting = min(fitting, len(lines) - block.least_lines)
    if opens_page:
        return max(1, fitting)
    return 0 if block.keep_lines or fitting < block.least_lines else fitting


# --- A chapter's pages in both layouts ---


# Shares of a page: what a chapter's last page should hold, and what the page before it must keep.
_WANTED_ON_LAST_PAGE, _LEAST_ON_PAGE_BEFORE = 0.3, 0.58
# A blank left on the page before counts this much against the same height gained on the last.
_BLANK_COST = 0.3
# A paragraph is not sent whole to the next page if it would leave more lines than this blank.
_MOST_LINES_MOVED = 3
# An equation's height in Word is only an estimate, so a page keeps room for it to be this much taller.
_EQUATION_RESERVE = 1.05
# A long table that should stay whole breaks all the same, if the page before it would hold less than this.
_LEAST_BEFORE_WHOLE_TABLE = 0.6


class Plan:
    """A chapter's blocks, adjusted and reordered for writing, and the ends of its pages."""

    def __init__(self, blocks: Sequence[Block], height: float, is_last: bool) -> None:
        self.blocks = [
            _with_height_in_word(block) if block.is_equation else _split_alike(block) for block in blocks
        ]
        self.order = list(range(len(blocks)))
        """For each of `blocks`, its index before any were moved."""
        self.page_ends: list[Break] = []
        self._height = height
        self._is_last = is_last
        tight = loose = Break(0, 0, 0.0)
        while loose.block < len(blocks):
            tight, loose = self._plan_page(tight, loose)
            self.page_ends.append(loose)

    def page_of(self, block: int) -> int:
        """The page, counted from 0, of the block that had this index before any were moved."""
        index = self.order.index(block)
        return sum(end[:2] <= (index, 0) for end in self.page_ends)

    def _plan_page(self, tight_start: Break, loose_start: Break) -> tuple[Break, Break]:
        """Adjust one page until no rule changes it. Return its end in the tight and the loose layout."""
        # The first block that has reached this page in both layouts.
        first = max(tight_start.block, loose_start.block)
        loose = page_end(self.blocks, loose_start, self._height, LOOSE)
        if tightened := _tightened(self.blocks, loose_start, first, loose, self._height):
            self.blocks = tightened
            loose = page_end(self.blocks, loose_start, self._height, LOOSE)
        while True:
            tight = page_end(self.blocks, tight_start, self._height, TIGHT)
            has_changed = (
                self._fill_blank(loose_start, loose)
                or self._break_whole_table(loose_start, tight, loose)
                or self._fill_last_page(first, tight, loose)
                or self._make_layouts_agree(first, tight, loose)
            )
            if not has_changed:
                return tight, loose
            loose = page_end(self.blocks, loose_start, self._height, LOOSE)

    def _fill_blank(self, start: Break, end: Break) -> bool:
        """Move later text into the blank that a figure or table leaves at the end of the page."""
        filling = _blank_filling(self.blocks, start, end, self._height)
        span = slice(end.block, end.block + len(filling))
        self.order[span] = [self.order[index] for index, _ in filling]
        self.blocks[span] = [block for _, block in filling]
        return bool(filling)

    def _break_whole_table(self, start: Break, tight: Break, loose: Break) -> bool:
        """Let the long table after this page begin on it, if the page is still too empty."""
        is_full = min(tight.used, loose.used) >= _LEAST_BEFORE_WHOLE_TABLE * self._height
        if is_full or loose.block == len(self.blocks):
            return False
        trial = [
            replace(block, keep_next=False) if block.is_keep_optional else block for block in self.blocks
        ]
        last = page_end(trial, start, self._height, LOOSE).block - 1
        if is_possible := last > loose.block and self.blocks[last].is_keep_optional:
            self.blocks[last] = trial[last]
        return is_possible

    def _fill_last_page(self, first: int, tight: Break, loose: Break) -> bool:
        """Keep the chapter's last blocks together, so that its last page is not nearly empty."""
        if loose.block == len(self.blocks):
            return False
        wanted = _WANTED_ON_LAST_PAGE * self._height
        rest = page_end(self.blocks, tight, wanted, TIGHT)
        if rest.block < len(self.blocks):
            return False
        best, best_score = None, rest.used
        for start in range(min(tight.block, len(self.blocks) - 1), first, -1):
            on_last_page = stacked_height(self.blocks[start:], TIGHT)
            moved = on_last_page - rest.used
            if tight.used - moved < _LEAST_ON_PAGE_BEFORE * self._height:
                break
            score = min(on_last_page, wanted) - _BLANK_COST * moved
            if score > best_score and not self.blocks[start - 1].keep_next:
                best, best_score = start, score
        return best is not None and self._keep_together(best, len(self.blocks) - 1)

    def _make_layouts_agree(self, first: int, tight: Break, loose: Break) -> bool:
        """Make the tight page end where the loose one does."""
        if loose.block <= first:
            return False
        above = self.blocks[loose.block - 1]
        if 0 < loose.line <= _MOST_LINES_MOVED and above.role == "boundary" and above.keep_next:
            # LibreOffice now and then takes a heading and these few lines to the next page, though they fit.
            return self._keep_together(loose.block, loose.block)
        if tight[:2] <= loose[:2]:
            return False
        if tight.block == len(self.blocks):
            return not self._is_last and self._force_break(loose.block)
        has_heading = any(
            block.role == "boundary" for block in self.blocks[loose.block + 1 : tight.block + 1]
        )
        if loose.line > _MOST_LINES_MOVED and not has_heading:
            return False
        return self._keep_together(loose.block, tight.block)

    def _keep_together(self, first: int, last: int) -> bool:
        """Keep these blocks on one page, and return whether that changed any of them.

        Unlike a page break, this leaves no empty page if the text is edited or the estimate is wrong.
        """
        old = self.blocks[first : last + 1]
        if not all(block.is_editable for block in old):
            return False
        new = [
            replace(
                block,
                keep_next=block.keep_next or index < last,
                keep_lines=block.keep_lines or len(block.lines[LOOSE]) > 1,
            )
            for index, block in enumerate(old, first)
        ]
        self.blocks[first : last + 1] = new
        return new != old

    def _force_break(self, index: int) -> bool:
        """Start a new page at this block, so that the chapter has the same page count in both layouts."""
        if is_possible := self.blocks[index].is_editable:
            self.blocks[index] = replace(self.blocks[index], break_before=True)
        return is_possible


def _split_alike(block: Block) -> Block:
    """Keep a paragraph whole if only its extra line in the loose layout would let a page break split it."""
    tight, loose = map(len, block.lines)
    return (
        replace(block, keep_lines=True)
        if block.is_editable and tight < 2 * block.least_lines <= loose
        else block
    )


def _with_height_in_word(equation: Block) -> Block:
    """The equation made as tall in LibreOffice as in Word, so that their pages differ much less."""
    (height,) = equation.lines[LOOSE]
    return replace(equation, lines=((height,), (height * _EQUATION_RESERVE,)))


# --- Moving text up past a figure or table that does not fit ---


# Shares of a page's height.
_ACCEPTED_BLANK = 0.2
_LEAST_GAIN = 0.1  # A figure is not moved to fill less than this.
_MOST_TEXT_PASSED = 0.8  # With more text before it, a figure would miss the next page too.

_Reordered = list[tuple[int, Block]]
"""The blocks after a page break in a new order, each with its present index."""


def _blank_filling(blocks: Sequence[Block], start: Break, end: Break, height: float) -> _Reordered:
    """The order that best fills the loose page from `start` to `end`. Empty if none is worth using."""
    is_wanted = start.block < end.block < len(blocks) and end.used < (1 - _ACCEPTED_BLANK) * height
    if not is_wanted or blocks[end.block].role not in ("figure", "table") or blocks[end.block].break_before:
        return []
    best: _Reordered = []
    filled = end.used
    for option in _later_places(blocks, end.block, height):
        trial = [*blocks[: end.block], *(block for _, block in option), *blocks[end.block + len(option) :]]
        used = page_end(trial, start, height, LOOSE).used
        if used >= filled + _LEAST_GAIN * height:
            best, filled = option, used
    return best


def _later_places(blocks: Sequence[Block], first: int, height: float) -> Iterator[_Reordered]:
    """Each order in which the figures or tables at `first` come after one more paragraph.

    A figure passes no heading and no other figure, and a table likewise, so their numbers stay in order.
    """
    role = blocks[first].role
    ends = (index for index in range(first + 1, len(blocks) + 1) if _is_between_paragraphs(blocks, index))
    after = next(index for index in ends if index == len(blocks) or blocks[index].role != role)
    postponed = list(enumerate(blocks[first:after], first))
    if any(block.is_equation or block.role not in ("", role) for _, block in postponed):
        return
    if stacked_height(blocks[first:after], LOOSE) > height:
        return
    for stop in ends:
        passed = blocks[after:stop]
        if any(block.role in (role, "boundary") for block in passed):
            return
        if stacked_height(passed, LOOSE) > _MOST_TEXT_PASSED * height:
            return
        option = [*enumerate(passed, after), *postponed]
        # A table has no space of its own below it, and relies on the space above a caption or a figure.
        if blocks[first - 1].is_row and not passed[0].before:
            option[0] = (after, replace(passed[0], before=blocks[first].before))
        if not (blocks[after - 1].is_row and stop < len(blocks) and blocks[stop].role == "prose"):
            yield option


def _is_between_paragraphs(blocks: Sequence[Block], index: int) -> bool:
    """Whether the block starts outside any table, list or sentence that continues through formulas."""
    return index == len(blocks) or (blocks[index].role != "" and not blocks[index - 1].keep_next)


# --- Making room for blocks that only just miss the page ---


_MOST_GAIN = 0.1  # The share of a page that tightening can win at best.
# Scales for the spaces between paragraphs and for a chart's height. Line spacing is never changed.
_TIGHTENING_STEPS = ((0.75, 0.96), (0.5, 0.92))


def _tightened(blocks: Sequence[Block], start: Break, first: int, end: Break, height: float) -> list[Block]:
    """The blocks, with smaller spaces and charts on the loose page from `start`. Empty if of no use.

    Block `first` and those kept with it stay as they are, or they might go back to the page before.
    """
    count = len(blocks)
    if end.block == count or blocks[end.block].break_before:
        return []
    has_blank = end.used < (1 - _ACCEPTED_BLANK) * height
    best_end = page_end(blocks, start, (1 + _MOST_GAIN) * height, LOOSE)
    if best_end.block < count and not has_blank:
        return []
    first_free = next((index + 1 for index in range(first, count) if not blocks[index].keep_next), count)
    for space_scale, chart_scale in _TIGHTENING_STEPS:
        shrunk = [_shrunk(block, space_scale, chart_scale) for block in blocks[first_free : best_end.block]]
        trial = [*blocks[:first_free], *shrunk, *blocks[first_free + len(shrunk) :]]
        new_end = page_end(trial, start, height, LOOSE)
        if new_end.block == count or (has_blank and new_end.used > end.used + _ACCEPTED_BLANK * height):
            return [*trial[: new_end.block], *blocks[new_end.block :]]
    return []


def _shrunk(block: Block, space_scale: float, chart_scale: float) -> Block:
    if block.role == "boundary" or not (block.before or block.after or block.is_chart):
        return block
    if block.is_chart:
        cut = (1 - chart_scale) * block.lines[TIGHT][0]
        block = replace(block, lines=((block.lines[TIGHT][0] - cut,), (block.lines[LOOSE][0] - cut,)))
    return replace(block, before=block.before * space_scale, after=block.after * space_scale)
