"""Which digits to print, so that a reader who redoes a printed line gets the printed result.

Both rules allow one unit of the last digit. An equation's operands gain digits until it works out. In a
column that would miss its total, the terms nearest to a half are rounded the other way. After
`Printer.fix_digits`, an operand keeps the digits that it has gained wherever it is printed.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.expressions import Binary, Call, Expression, Leaf, Total
from reportgen.calc.quantities import Quantity, Symbol
from reportgen.calc.record import items_in
from reportgen.calc.tables import Line, Table
from reportgen.text import digits_needed, rounded

_MOST_EXTRA_DIGITS = 10
_ONE_UNIT = 1 + 1e-6
_HALF_UNIT = 0.5 + 1e-6
_SHORT_SUM = 4


class Printed(Struct, frozen=True):
    """`mantissa`·10^`power`, shown with `digits` decimals."""

    mantissa: float
    digits: int
    power: int = 0

    @property
    def value(self) -> float:
        return self.mantissa * 10.0**self.power

    def has_form_of(self, other: Printed) -> bool:
        return (self.digits, self.power) == (other.digits, other.power)

    @property
    def last_unit(self) -> float:
        return 10.0 ** (self.power - self.digits)


class Printer:
    """The printed form of every quantity in one document's content."""

    def __init__(self, content: object = ()) -> None:
        self._printed: dict[Quantity, Printed] = {}
        self._fixed = False
        totals: dict[Quantity, list[Quantity]] = {}
        hidden: set[Quantity] = set()
        for table in (item for item in items_in(content) if isinstance(item, Table)):
            cells = dict.fromkeys(table.quantities)
            own = _totals_in(cells)
            totals |= own
            hidden |= own.keys() - cells.keys()
        settled: set[Quantity] = set()
        for quantity in _grand_totals_first(totals):
            # The rounding errors of subtotals that a table leaves out would add up in its total.
            self._balance(
                quantity, totals[quantity], settled, _HALF_UNIT if quantity in hidden else _ONE_UNIT
            )
            settled.update(totals[quantity])

    def number(self, quantity: Quantity, extra_digits: int = 0) -> Printed:
        if extra_digits and not quantity.exact:
            digits = quantity.digits + extra_digits
            mantissa = rounded(quantity.mantissa, digits)
            # Added zeros would tell the reader nothing.
            digits = next(
                places for places in range(quantity.digits, digits + 1) if round(mantissa, places) == mantissa
            )
            return Printed(mantissa, digits, quantity.power)
        if (printed := self._printed.get(quantity)) is None:
            printed = self._printed[quantity] = _rounded(quantity.mantissa, quantity.digits, quantity.power)
        return printed

    def fix_digits(self, equations: Sequence[Quantity], tables: Sequence[Table]) -> bool:
        """Give each quantity one precision: the least at which these equations and verdicts look right.

        Return whether a quantity has gained a digit after its number was asked for.
        """
        asked = set(self._printed)
        added: dict[Quantity, int] = {}

        def show(quantity: Quantity, extra_digits: int) -> None:
            if quantity.exact or extra_digits <= added.get(quantity, 0):
                return
            for alike in [quantity, *_namesakes(quantity.symbol, tables)]:
                added[alike] = max(extra_digits, added.get(alike, 0))
                self._printed[alike] = _rounded(alike.mantissa, alike.digits + added[alike], alike.power)

        for check in (check for table in tables for check in table.checks):
            if extra_digits := check.extra_digits:
                show(check.value, extra_digits)
                show(check.limit, extra_digits)
        # A quantity that gains a digit may need more digits in its own operands, so it is looked at again.
        formulas = (quantity for table in tables for quantity in table.formulas)
        operands = {quantity: quantity.named for quantity in (*equations, *formulas)}
        waiting = list(operands)
        while waiting:
            if coarsest := self._coarsest_operand(waiting[-1], operands[waiting[-1]], added):
                show(coarsest, added.get(coarsest, 0) + 1)
                waiting += [
                    quantity
                    for quantity, own in operands.items()
                    if not added.keys().isdisjoint([quantity, *own])
                ]
            else:
                waiting.pop()
        self._fixed = True
        return not asked.isdisjoint(added)

    def _coarsest_operand(
        self, quantity: Quantity, operands: Sequence[Quantity], added: dict[Quantity, int]
    ) -> Quantity | None:
        """The operand whose last digit matters most, if the printed equation does not work out."""
        printed: dict[Leaf, Printed] = {operand: self.number(operand) for operand in operands}
        if self._miss(quantity, printed) <= (_HALF_UNIT if _is_rounding(quantity.formula) else _ONE_UNIT):
            return None
        shifted = {
            operand: Printed(operand.value + printed[operand].last_unit / 2, 0)
            for operand in operands
            if added.get(operand, 0) < _MOST_EXTRA_DIGITS and not _in_full(operand, printed[operand])
        }
        return max(shifted, key=lambda operand: _effect(quantity, operand, shifted[operand]), default=None)

    def extra_digits(self, table: Table, line: Line) -> dict[Quantity, int]:
        """What to pass to `number` for a line's quantities, so that its verdict looks right."""
        return {} if self._fixed else table.extra_digits(line)

    def operands(self, quantity: Quantity) -> dict[Leaf, Printed]:
        """The numbers to substitute into the quantity's formula."""
        extra = dict.fromkeys(quantity.named, 0)
        printed: dict[Leaf, Printed] = {operand: self.number(operand) for operand in extra}
        if self._fixed:
            return printed
        # A short sum or a rounding must be exact: a reader would notice 0.71 − 0.00 = 0.70 or ⌈5.0⌉ = 6.
        short_sum = len(extra) <= _SHORT_SUM and _is_sum(quantity.formula)
        whole = _is_rounding(quantity.formula)
        while self._miss(quantity, printed) > (_HALF_UNIT if short_sum or whole else _ONE_UNIT):
            rounded_off = [
                operand
                for operand, added in extra.items()
                if added < _MOST_EXTRA_DIGITS and not _in_full(operand, printed[operand])
            ]
            if not rounded_off:
                break
            worst = max(rounded_off, key=lambda operand: _effect(quantity, operand, printed[operand]))
            for operand in rounded_off if short_sum else [worst]:
                extra[operand] += 1
                printed[operand] = self.number(operand, extra[operand])
        return printed

    def _miss(self, quantity: Quantity, printed: dict[Leaf, Printed]) -> float:
        """How far the redone line lands from the printed result, in units of its last digit."""
        if quantity.formula is None:
            return 0.0
        result = self.number(quantity)
        try:
            redone = quantity.formula.evaluate(lambda leaf: printed[leaf].value)
        except (ArithmeticError, ValueError):
            return float("inf")
        return abs(redone - result.value) / result.last_unit

    def _balance(
        self, quantity: Quantity, terms: list[Quantity], settled: set[Quantity], allowed: float
    ) -> None:
        target = self.number(quantity)
        gap = (target.value - sum(self.number(term).value for term in terms)) / target.last_unit
        if abs(gap) <= allowed:
            return
        step = 1 if gap > 0 else -1
        shortfall = {
            term: step * (term.value - self.number(term).value) / target.last_unit
            for term in terms
            if term not in settled and self.number(term).has_form_of(target)
        }
        for term in sorted(shortfall, key=lambda term: -shortfall[term]):
            if abs(gap) <= allowed or shortfall[term] < 1e-6:
                break
            mantissa = round(self.number(term).mantissa + step * 10.0**-target.digits, target.digits)
            self._printed[term] = replace(target, mantissa=mantissa)
            gap -= step


def _namesakes(symbol: Symbol, tables: Sequence[Table]) -> list[Quantity]:
    """The computed values in the tables that have this symbol's notation and name."""
    alike = [cell for table in tables for cell in table.quantities if cell.symbol.label == symbol.label]
    return [cell for cell in alike if cell.symbol.notation == symbol.notation and not cell.exact]


def _totals_in(cells: Collection[Quantity]) -> dict[Quantity, list[Quantity]]:
    """The sums that a reader can redo from a table's cells, with their terms."""
    totals: dict[Quantity, list[Quantity]] = {}
    for cell in cells:
        if isinstance(cell.formula, Total):
            _add_total(cell, cells, totals)
    return totals


def _add_total(
    quantity: Quantity, cells: Collection[Quantity], totals: dict[Quantity, list[Quantity]]
) -> bool:
    """Note the quantity if it is a sum of cells, or of such sums. Return whether it is."""
    if not isinstance(quantity.formula, Total):
        return False
    terms = [term for term in quantity.formula.terms if isinstance(term, Quantity)]
    if len(terms) == len(quantity.formula.terms) and all(
        term in cells or _add_total(term, cells, totals) for term in terms
    ):
        totals[quantity] = terms
    return quantity in totals


def _grand_totals_first(totals: dict[Quantity, list[Quantity]]) -> list[Quantity]:
    """A subtotal must be settled before its own terms are fitted to it."""
    return sorted(totals, key=lambda quantity: _depth(quantity, totals), reverse=True)


def _depth(quantity: Quantity, totals: dict[Quantity, list[Quantity]]) -> int:
    return 1 + max((_depth(term, totals) for term in totals[quantity] if term in totals), default=0)


def plain_number(value: float, digits: int | None) -> Printed:
    """A table cell that is a bare float."""
    return _rounded(value, digits_needed(value) if digits is None else digits, 0)


@lru_cache(maxsize=4096)
def _rounded(mantissa: float, digits: int, power: int) -> Printed:
    return Printed(rounded(mantissa, digits), digits, power)


def _is_sum(formula: Expression | None) -> bool:
    adds = isinstance(formula, Leaf | Total) or (isinstance(formula, Binary) and formula.operator in "+-")
    return adds and formula is not None and all(map(_is_sum, formula.operands))


def _is_rounding(formula: Expression | None) -> bool:
    return isinstance(formula, Call) and formula.function in ("ceil", "floor", "round")


def _in_full(quantity: Quantity, printed: Printed) -> bool:
    return quantity.exact or abs(printed.value - quantity.value) <= 1e-13 * abs(quantity.value)


def _effect(quantity: Quantity, operand: Quantity, printed: Printed) -> float:
    """How much the rounding of one operand alone moves the result."""
    assert quantity.formula is not None
    try:
        moved = quantity.formula.evaluate(lambda leaf: printed.value if leaf is operand else leaf.value)
    except (ArithmeticError, ValueError):
        return float("inf")
    return abs(moved - quantity.value)
