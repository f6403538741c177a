"""Writes a step of a calculation: symbols = numbers = result, the formula's number, and its legend."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from typing import NamedTuple, cast

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.checks import Comparison
from reportgen.calc.expressions import Binary, Call, Constant, Expression, Total
from reportgen.calc.quantities import Quantity, Symbol, with_unit
from reportgen.calc.tables import with_comma_unit
from reportgen.report.blocks import BlockNumber, Page
from reportgen.report.markup import KEEP_NEXT, TAB, TWIPS_PER_POINT, paragraph, run, runs, visible_text
from reportgen.report.typesetting import (
    Box,
    Typesetter,
    display_equation,
    number_row,
    operator_box,
    scripted,
    symbol_box,
    upright,
    width_of,
    xml_of,
)
from reportgen.text import NO_BREAK_SPACE, Language, Text, notation_spans, spans_of

_WHERE = Text("где", "where")
_NUMBER_WIDTH_PT = 40
# Room beside the widest unbreakable piece, for the signs at both ends of its line.
_SIGNS_EM = 2.5
_EQUALS = operator_box("=", 0)
# A line must not break at the first equals sign.
_FIRST_EQUALS = replace(_EQUALS, sign="")
_CONTINUED = KEEP_NEXT + '<w:spacing w:after="0"/>'


class Step(Struct, frozen=True):
    """A quantity's equation, and which of its parts to show. `worked` shows the numbers and the result."""

    quantity: Quantity
    symbols: Sequence[Box]
    """The right-hand side in symbols; empty to leave it out."""
    worked: bool
    number: BlockNumber | None = None
    legend: tuple[Explanation, ...] = ()


def form_of(quantity: Quantity, page: Page) -> SymbolicForm:
    return _symbolic_form(quantity, page.language, _line_em(page, numbered=True) - _SIGNS_EM)


def step_xml(step: Step, page: Page, punctuation: str) -> str:
    """Write a step. The `punctuation` comes last: after the legend, if there is one."""
    limit = _line_em(page, numbered=step.number is not None)
    lines = _break_into_lines(_step_boxes(step, page, limit, "," if step.legend else punctuation), limit)
    style = page.styles.ids["Formula"]
    paragraphs = [paragraph(style, display_equation(line), _CONTINUED) for line in lines[:-1]]
    paragraphs.append(paragraph(style, display_equation(lines[-1]), KEEP_NEXT if step.legend else ""))
    if step.number is None:
        return "".join(paragraphs)
    legend = _legend(step.legend, page.styles.ids["Formula Legend"], page.language, punctuation)
    return _beside_number(paragraphs, step.number, bool(legend), page) + legend


def _line_em(page: Page, numbered: bool) -> float:
    """Return the width that a line of an equation may take, in ems."""
    return (page.width_pt - _NUMBER_WIDTH_PT * numbered) / page.styles.sizes_pt["Formula"]


def _step_boxes(step: Step, page: Page, limit: float, punctuation: str) -> list[Box]:
    """Return the whole equation as one line. A side that repeats the one before it is left out."""
    quantity, language = step.quantity, page.language
    if step.worked and isinstance(quantity.formula, Comparison):
        return _worked_comparison(quantity.formula, page, limit, punctuation)
    sides = [list(step.symbols)] if step.symbols else []
    if step.worked:
        result = number_row(page.printer.number(quantity), language).boxes
        # If the formula is a single quantity, its number would only repeat the result.
        if quantity.formula is not None and not isinstance(quantity.formula, Quantity):
            typesetter = Typesetter(language, limit - _SIGNS_EM, page.printer.operands(quantity))
            sides.append(typesetter.row(quantity.formula).boxes)
        sides.append(result)
    name = [symbol_box(quantity.symbol.written(language))] if quantity.symbol.notation else sides.pop(0)
    boxes = list(name)
    for previous, side in zip([name, *sides], sides, strict=False):
        if side != previous:
            boxes += [_EQUALS if len(boxes) > 1 else _FIRST_EQUALS, *side]
    return [
        *boxes,
        *_unit_and_punctuation(quantity.unit if step.worked else units.NONE, punctuation, language),
    ]


def _worked_comparison(comparison: Comparison, page: Page, limit: float, punctuation: str) -> list[Box]:
    """Return `σ = 152 MPa ≤ 1.05·[σ] = 1.05·160 = 168 MPa`. Each side must be a quantity."""
    left, right = (
        Step(side, form_of(side, page).right_side, worked=True)
        for side in cast("tuple[Quantity, ...]", comparison.operands)
    )
    relation = operator_box(comparison.relation, 0)
    return [*_step_boxes(left, page, limit, ""), relation, *_step_boxes(right, page, limit, punctuation)]


@lru_cache(maxsize=256)
def _unit_and_punctuation(unit: Text, punctuation: str, language: Language) -> list[Box]:
    boxes: list[Box] = []
    for text, role in with_unit("", unit).spans(language):
        if role == "superscript":
            boxes[-1:] = [scripted(boxes[-1:], above=[upright(text)])]
        elif role == "subscript":
            boxes[-1:] = [scripted(boxes[-1:], below=[upright(text)])]
        elif text:
            boxes.append(upright(text))
    mark = _mark_after(unit.plain(language), punctuation)
    return [*boxes, upright(mark)] if mark else boxes


def _beside_number(lines: list[str], number: BlockNumber, keep: bool, page: Page) -> str:
    """Put the lines in a table without borders, with the formula's number beside the last line.

    If the formula and its number shared a paragraph, Word would make the fractions smaller.
    """
    table_pieces = _number_table(len(lines), number, keep, page.width_pt, page.styles.ids["Formula Number"])
    return "".join(chain.from_iterable(zip(table_pieces, [*lines, ""], strict=True)))


@lru_cache(maxsize=512)
def _number_table(lines: int, number: BlockNumber, keep: bool, width_pt: float, style: str) -> list[str]:
    """Return the XML of the table, split at each place where a line of the equation goes."""
    whole, narrow = round(width_pt * TWIPS_PER_POINT), _NUMBER_WIDTH_PT * TWIPS_PER_POINT
    labels = [paragraph(style, "", _CONTINUED)] * (lines - 1)
    labels.append(paragraph(style, run("(") + number.runs() + run(")"), KEEP_NEXT * keep))
    wide_cell, narrow_cell = (
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>'
        for width in (whole - narrow, narrow)
    )
    # With `cantSplit` on a single line, LibreOffice may move the legend to the next page.
    row = "<w:tr>" if lines == 1 else "<w:tr><w:trPr><w:cantSplit/></w:trPr>"
    rows = "".join(f"{row}{wide_cell}\0</w:tc>{narrow_cell}{label}</w:tc></w:tr>" for label in labels)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{whole}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar></w:tblPr>'
        f'<w:tblGrid><w:gridCol w:w="{whole - narrow}"/><w:gridCol w:w="{narrow}"/></w:tblGrid>{rows}</w:tbl>'
    ).split("\0")


@lru_cache(maxsize=512)
def _legend(explanations: tuple[Explanation, ...], style: str, language: Language, punctuation: str) -> str:
    """Write the «где» list. Symbols with the same meaning, such as coefficients, share a line."""
    lines: dict[str, list[str]] = {}
    for symbol, meaning in explanations:
        lines.setdefault(meaning, []).append(symbol)
    paragraphs = []
    for index, (meaning, symbols) in enumerate(lines.items()):
        lines_left = len(lines) - 1 - index
        content = run("" if index else _WHERE.plain(language)) + TAB + run(", ").join(symbols)
        content += run(f"{NO_BREAK_SPACE}– ") + meaning
        content += run(";" if lines_left else _mark_after(visible_text(meaning), punctuation))
        # The last line is not left alone at the top of a page.
        paragraphs.append(paragraph(style, content, KEEP_NEXT * (lines_left == 1)))
    return "".join(paragraphs)


def _mark_after(text: str, punctuation: str) -> str:
    """Return the punctuation to add. No full stop is added after the dot of an abbreviation."""
    return "" if punctuation == "." and text.endswith(".") else punctuation


# --- The formula in symbols. It is the same in all reports of a run, so it is cached. ---


class Explanation(NamedTuple):
    """A symbol and its meaning in a legend, as runs. A symbol with a new meaning is explained again."""

    symbol: str
    meaning: str


class SymbolicForm(NamedTuple):
    identity: str
    """Equal for formulas that read alike."""
    right_side: Sequence[Box]
    explanations: Sequence[Explanation]


@dataclass(frozen=True, slots=True)
class _FormulaKey:
    """A cache key that is equal for quantities with the same symbol and the same formula."""

    shape: Hashable
    quantity: Quantity = field(compare=False)


def _symbolic_form(quantity: Quantity, language: Language, limit: float) -> SymbolicForm:
    """Write a formula in symbols. A part wider than `limit` ems is written so that it can break."""
    if quantity.formula is None:
        return SymbolicForm("", (), ())
    return _cached_form(_FormulaKey((quantity.symbol, _shape(quantity.formula)), quantity), language, limit)


@lru_cache(maxsize=512)
def _cached_form(key: _FormulaKey, language: Language, limit: float) -> SymbolicForm:
    quantity, typesetter = key.quantity, Typesetter(language, limit)
    assert quantity.formula is not None
    boxes = typesetter.row(quantity.formula).boxes
    symbols = [named.symbol for named in (quantity, *typesetter.named) if named.symbol.notation]
    explanations = [explanation_of(symbol, language) for symbol in symbols]
    return SymbolicForm(f"{quantity.symbol.written(language)}={xml_of(boxes)}", boxes, explanations)


def _shape(expression: Expression) -> Hashable:
    """Return everything that a formula's symbolic form depends on, without its numbers."""
    match expression:
        case Quantity() if not expression.symbol.notation:
            return _shape(expression.formula) if expression.formula else expression.value
        case Quantity():
            return expression.symbol
        case Binary():
            return expression.operator, _shape(expression.left), _shape(expression.right)
        case Constant():
            return expression.value, expression.name
        case Total() if expression.notation:
            return expression.notation
        case Call():
            return expression.function, *map(_shape, expression.arguments)
        case Comparison():
            return expression.relation, *map(_shape, expression.operands)
    return type(expression), *map(_shape, expression.operands)


@lru_cache(maxsize=1024)
def explanation_of(symbol: Symbol, language: Language) -> Explanation:
    meaning = spans_of(with_comma_unit(symbol.label, symbol.unit), language)
    return Explanation(runs(notation_spans(symbol.written(language))), runs(meaning))


# --- Line breaks. Word would add them itself, but LibreOffice lets a long line run off the page. ---

_LINE_COST = 4.0
_SHORT_LINE_COST = 1.5
_OVERFLOW_COST = 100.0
_REPEATED_SIGN_WIDTH = 1.1


def _break_into_lines(boxes: Sequence[Box], limit: float) -> list[list[Box]]:
    """Break an equation into few, even lines of at most `limit` ems, at its weakest operators."""
    if width_of(boxes) <= limit:
        return [list(boxes)]
    ends = _line_ends(tuple([(box.width, box.sign, box.depth) for box in boxes]), limit)
    return [_line_boxes(boxes, start, stop) for start, stop in pairwise(ends)]


# All digits are equally wide, so an equation breaks at the same places in most reports of a run.
@lru_cache(maxsize=512)
def _line_ends(boxes: tuple[tuple[float, str, int], ...], limit: float) -> list[int]:
    """Return the indexes of the boxes where lines end, from −1 to the number of boxes.

    Each box is given as its width, sign and depth. The breaks with the least total cost are chosen.
    """
    widths, signs, depths = zip(*boxes, strict=True)
    edges, end = [0.0, *accumulate(widths)], len(boxes)
    # For each place where a line may end: the least cost so far, and where the line before it ended.
    best: dict[int, tuple[float, int]] = {-1: (0.0, -1)}
    for stop in [*(index for index, sign in enumerate(signs) if sign), end]:
        options = []
        for start, (cost, _) in best.items():
            width = edges[stop] - edges[start + 1] + _REPEATED_SIGN_WIDTH * ((start >= 0) + (stop < end))
            slack = 1 - width / limit
            fit = _SHORT_LINE_COST * slack**2 if slack >= 0 else _OVERFLOW_COST * (1 - slack)
            options.append((cost + _LINE_COST + fit + (depths[stop] if stop < end else 0), start))
        best[stop] = min(options)
    ends = [end]
    while ends[-1] >= 0:
        ends.append(best[ends[-1]][1])
    return ends[::-1]


def _line_boxes(boxes: Sequence[Box], start: int, stop: int) -> list[Box]:
    """Return one line, with the operator repeated at each break.

    A repeated operator is plain text, because LibreOffice shows an error if an operand is missing.
    """
    line = list(boxes[start + 1 : stop])
    if start >= 0 and boxes[start].sign != ";":
        line.insert(0, upright(boxes[start].sign.replace("·", "×") + " "))
    if stop < len(boxes):
        sign = boxes[stop].sign
        line.append(upright(sign if sign == ";" else " " + sign.replace("·", "×")))
    return line
