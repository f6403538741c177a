"""The verdict on each answer. A step's formula tree is worked again with the student's own earlier answers.

A student rounds the values in between, and we do not know which. So a step gives a range of values: all
that its formula can come to when each operand is rounded as the report prints it, or is not rounded.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc.expressions import Expression, Leaf, Recalculated
from reportgen.calc.lookup import Entry
from reportgen.calc.quantities import Quantity, operands_of
from reportgen.marking.course import Asked
from reportgen.marking.results import Verdict
from reportgen.marking.slips import likely_slip, with_operands
from reportgen.text import Text, rounded

# A value that is rounded from an exact half lies at the very end of its tolerance.
_BINARY_NOISE = 1 + 1e-9
_USUAL_ROUNDING = 0.01


class Range(NamedTuple):
    """The least and the greatest that rounding can make of a value."""

    low: float
    high: float


class Answer(NamedTuple):
    value: float
    is_right: bool


class Judged(Struct, frozen=True):
    asked: Asked
    given: float | None
    verdict: Verdict
    slip: Text | None = None

    @property
    def points(self) -> float:
        shares = {"right": 1.0, "carried": self.asked.carried / 100}
        return self.asked.points * shares.get(self.verdict, 0.0)


def half_unit(quantity: Quantity) -> float:
    """Half a unit of the last digit that the report prints."""
    return 0.5 * 10.0 ** (quantity.power - quantity.digits)


def tolerance_of(asked: Asked) -> float:
    return max(_relative_tolerance(asked, asked.quantity.value), half_unit(asked.quantity))


def _relative_tolerance(asked: Asked, value: float) -> float:
    return max(abs(value) * asked.tolerance / 100, asked.margin)


def _written_half_unit(number: float) -> float:
    """Half a unit of the last digit that is not a zero: 0.005 for 8.61, and 50 for 17400."""
    return 0.5 * 10.0 ** int(Decimal(repr(number)).normalize().as_tuple().exponent)


def inputs_of(quantity: Quantity) -> list[Quantity]:
    """The operands of a step. A cell of a table stands for the argument by which its row is found."""
    return list(
        dict.fromkeys(each.reading.argument if isinstance(each, Entry) else each for each in quantity.named)
    )


def value_at(leaf: Leaf, values: Mapping[Quantity, float]) -> float:
    """The operand's value. A table is read anew, since another argument may lie between other rows."""
    if isinstance(leaf, Entry):
        table = leaf.reading.table
        return float(table.columns[leaf.column][table.row_below(values[leaf.reading.argument]) + leaf.offset])
    assert isinstance(leaf, Quantity)
    return values[leaf]


def evaluated(formula: Expression, values: Mapping[Quantity, float]) -> float | None:
    """`None` if the formula gives no number with these values."""
    try:
        value = formula.evaluate(lambda leaf: value_at(leaf, values))
    except (ArithmeticError, ValueError):
        return None
    return value if math.isfinite(value) else None


class Working:
    """The calculation as it goes on from some answers. A step that has no answer is worked out.

    Ask for a step only when the answers to all earlier steps are in `answers`. A value is quick to find and
    a range is not, so each is found when it is first needed.
    """

    def __init__(self) -> None:
        self.answers: dict[Quantity, Answer] = {}
        self._values: dict[Quantity, float | None] = {}
        self._ranges: dict[Quantity, Range] = {}

    def value(self, quantity: Quantity) -> float | None:
        """What the step's formula gives; `None` if it gives no number."""
        if quantity.formula is None:
            return quantity.value
        if quantity not in self._values:
            operands = self.operand_values(quantity)
            self._values[quantity] = None if operands is None else evaluated(quantity.formula, operands)
        return self._values[quantity]

    def operand_values(self, quantity: Quantity) -> dict[Quantity, float] | None:
        values = {}
        for operand in inputs_of(quantity):
            value = self.answers[operand].value if operand in self.answers else self.value(operand)
            if value is None:
                return None
            values[operand] = value
        return values

    def gives(self, asked: Asked, given: float) -> bool:
        """Whether the answer follows from the operands, however they were rounded."""
        if (value := self.value(asked.quantity)) is None:
            return False
        slack = _slack(asked, given, value) * _BINARY_NOISE
        if abs(given - value) <= slack:
            return True
        low, high = self._range(asked.quantity)
        return low - slack <= given <= high + slack

    def _range(self, quantity: Quantity) -> Range:
        if quantity not in self._ranges:
            formula, values = quantity.formula, self.operand_values(quantity)
            if formula is None or values is None or self.value(quantity) is None:
                return Range(quantity.value, quantity.value)
            ranges = {operand: self._as_operand(operand) for operand in values if not operand.exact}
            self._ranges[quantity] = _range_of(formula, values, ranges)
        return self._ranges[quantity]

    def _as_operand(self, quantity: Quantity) -> Range:
        """The numbers that a student may have put into the next formula for this quantity."""
        half, answer = half_unit(quantity), self.answers.get(quantity)
        if answer is None:
            low, high = self._range(quantity)
            return Range(low - half, high + half)
        given, written = answer.value, _written_half_unit(answer.value)
        if not answer.is_right:
            finer, coarser = sorted((half, written))
            rounding = max(finer, min(coarser, abs(given) * _USUAL_ROUNDING))
            return Range(given - rounding, given + rounding)
        # The number as written, or the one that it was rounded from, or either as the report rounds it.
        unrounded = (min(max(end, given - written), given + written) for end in self._range(quantity))
        values = [given, quantity.value, *unrounded]
        values += [rounded(value, quantity.digits - quantity.power) for value in values]
        return Range(min(values), max(values))


def _range_of(
    formula: Expression, values: Mapping[Quantity, float], ranges: Mapping[Quantity, Range]
) -> Range:
    """Each operand is moved alone, to learn which way it pushes the result. Then all push together."""
    value = evaluated(formula, values)
    assert value is not None
    reached, lowering, raising = [value], dict(values), dict(values)
    for operand, ends in ranges.items():
        moved = {end: evaluated(formula, {**values, operand: end}) for end in ends}
        results = {values[operand]: value} | {end: got for end, got in moved.items() if got is not None}
        lowering[operand] = min(results, key=results.__getitem__)
        raising[operand] = max(results, key=results.__getitem__)
        reached += results.values()
    if len(ranges) > 1:
        reached += [got for pushed in (lowering, raising) if (got := evaluated(formula, pushed)) is not None]
    return Range(min(reached), max(reached))


def _slack(asked: Asked, given: float, value: float) -> float:
    """Our last digit says nothing of a number that is a thousand times smaller, but its own digits do."""
    return max(_relative_tolerance(asked, value), min(half_unit(asked.quantity), _written_half_unit(given)))


class Judge:
    """Judges one student's answers, which are given by the key of their question."""

    def __init__(self, asked: Sequence[Asked], given: Mapping[str, float]) -> None:
        self._given = given
        self._asked: dict[Quantity, list[Asked]] = {}
        for each in asked:
            self._asked.setdefault(each.quantity, []).append(each)
        self._sound = Working()
        """Goes on from the right answers alone."""
        self._own = Working()
        """Goes on from all the answers."""
        self._holds_error: dict[Quantity, bool] = {}
        self._judged: dict[str, Judged] = {}
        for each in asked:
            self._visit(each.quantity)
        self.answers = [self._judged[each.key] for each in asked]

    def worked(self, quantity: Quantity) -> Quantity | None:
        """The step with the student's own numbers in its formula, or `None` if it cannot be worked so."""
        formula, values = self._own_formula(quantity)
        if formula is None or (value := evaluated(formula, values)) is None:
            return None
        operands: dict[Quantity, Quantity] = {}

        def substituted(expression: Expression) -> Expression:
            if not isinstance(expression, Quantity):
                return with_operands(expression, [substituted(operand) for operand in expression.operands])
            is_exact = expression.exact or expression in self._own.answers
            own = Quantity(expression.symbol, value_at(expression, values), exact=is_exact)
            return operands.setdefault(expression, own)

        return quantity.but(value=value, formula=substituted(formula))

    def _visit(self, quantity: Quantity) -> bool:
        """Judge all that the quantity comes from, and then itself. Return whether it holds an error."""
        if quantity not in self._holds_error:
            # A list, so that every operand is visited.
            inherited = any([self._visit(operand) for operand in inputs_of(quantity)])  # noqa: C419
            for asked in self._asked.get(quantity, ()):
                self._judged[asked.key] = self._judge(asked, inherited)
            is_answered = quantity in self._own.answers
            self._holds_error[quantity] = quantity not in self._sound.answers if is_answered else inherited
        return self._holds_error[quantity]

    def _judge(self, asked: Asked, inherited: bool) -> Judged:
        quantity, given = asked.quantity, self._given.get(asked.key)
        if given is None:
            return Judged(asked, None, "missing")
        is_near = abs(given - quantity.value) <= tolerance_of(asked) * _BINARY_NOISE
        is_carried = inherited and self._own.gives(asked, given)
        if is_carried:
            # If rounding could explain the answer as well as an earlier error, the nearer value decides.
            sound, own = self._sound.value(quantity), self._own.value(quantity)
            is_nearer = sound is not None and own is not None and abs(given - sound) <= abs(given - own)
            is_sound = is_nearer and self._sound.gives(asked, given)
        else:
            is_sound = is_near or self._sound.gives(asked, given)
        # An earlier error may be too small to spoil this answer, and still show in a later difference.
        self._own.answers[quantity] = Answer(given, is_sound)
        if is_sound:
            self._sound.answers[quantity] = self._own.answers[quantity]
        if is_near or is_sound:
            return Judged(asked, given, "right")
        if is_carried:
            return Judged(asked, given, "carried")
        return Judged(asked, given, "wrong", self._slip(asked, given))

    def _own_formula(self, quantity: Quantity) -> tuple[Expression | None, Mapping[Quantity, float]]:
        """The step's formula and the student's operands. Excel's IF gives way to the branch that holds."""
        formula, values = quantity.formula, self._own.operand_values(quantity)
        if formula is None or values is None:
            return None, {}
        if isinstance(formula, Recalculated) and formula.shown:
            all_values = {operand: operand.value for operand in operands_of(formula.shown)} | values
            whole, branch = evaluated(formula, values), evaluated(formula.shown, all_values)
            if whole is not None and branch is not None and math.isclose(whole, branch):
                return formula.shown, all_values
        return formula, values

    def _slip(self, asked: Asked, given: float) -> Text | None:
        result = self._own.value(asked.quantity)
        formula, values = self._own_formula(asked.quantity)
        return likely_slip(
            asked.quantity.value if result is None else result,
            formula,
            lambda changed: evaluated(changed, values),
            lambda value: abs(value - given) / (_slack(asked, given, value) or math.ulp(0)),
        )
