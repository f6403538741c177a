"""Checks: a value compared with its limit, and the verdict."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.expressions import Expression, LeafValue
from reportgen.calc.quantities import Quantity
from reportgen.text import NO_BREAK_SPACE, Text, Words, rounded, same

Relation = Literal["<", "≤", ">", "≥", "=", "≠"]
RELATIONS: dict[Relation, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "=": operator.eq,
    "≠": operator.ne,
}
# Values that agree to this many decimals are equal: binary noise must not decide a verdict.
COMPARED_DIGITS = 9
PASSED = Text("выполнено", "passed")
FAILED = Text("не выполнено", "failed")
_MOST_DIGITS = 6


class Check(Struct, frozen=True, eq=False):
    key: str
    label: Words
    value: Quantity
    relation: Relation
    limit: Quantity
    compared_digits: int = COMPARED_DIGITS

    @property
    def passed(self) -> bool:
        return RELATIONS[self.relation](round(self.value.value - self.limit.value, self.compared_digits), 0)

    @property
    def extra_digits(self) -> int:
        """The decimals to add so that the printed numbers give the same verdict as the exact ones."""
        for extra in range(_MOST_DIGITS):
            sides = (self.value, self.limit)
            value, limit = (rounded(side.value, side.digits + extra - side.power) for side in sides)
            if RELATIONS[self.relation](value, limit) == self.passed:
                return extra
        return _MOST_DIGITS

    @property
    def true_relation(self) -> Relation:
        """The relation that holds between the numbers."""
        if self.passed:
            return self.relation
        if round(self.value.value - self.limit.value, self.compared_digits) == 0:
            return _OPPOSITE[self.relation]
        return "<" if self.value.value < self.limit.value else ">"

    def as_printed(self) -> Check:
        """The check between its printed numbers, for words and formulas that quote them."""
        value, limit = (
            side if side.exact else _printed(side, self.extra_digits) for side in (self.value, self.limit)
        )
        return replace(self, value=value, limit=limit)

    def as_text(self) -> Text:
        """What is true of the numbers: `d = 9.87 m > 9.80 m` for a check that wanted `<`."""
        value, limit = (
            side.symbol.but(digits=side.digits + self.extra_digits).found(side.value)
            for side in (self.value, self.limit)
        )
        return same(f"{{value}} {self.true_relation}{NO_BREAK_SPACE}{{limit}}").fill(
            value=value.statement(), limit=limit
        )


def _printed(side: Quantity, extra_digits: int) -> Quantity:
    digits = side.digits + extra_digits
    return side.symbol.but(digits=digits).given(rounded(side.value, digits - side.power))


_OPPOSITE: dict[Relation, Relation] = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}


@dataclass(frozen=True, slots=True)
class Verdict:
    """A table cell that says whether all of some checks pass. In a result sheet it is a live formula."""

    checks: tuple[Check, ...]
    passed_words: Text = PASSED
    failed_words: Text = FAILED

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def as_text(self) -> Text:
        return self.passed_words if self.passed else self.failed_words


@dataclass(eq=False, slots=True)
class Comparison(Expression):
    """A condition to print, such as `σ ≤ 1.05·[σ]`. Its value is 1 if it holds, and 0 if not."""

    relation: Relation
    left: Expression
    right: Expression

    @property
    def operands(self) -> tuple[Expression, ...]:
        return (self.left, self.right)

    def evaluate(self, value_of: LeafValue) -> float:
        return float(RELATIONS[self.relation](self.left.evaluate(value_of), self.right.evaluate(value_of)))
