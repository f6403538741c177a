"""An Excel formula as mathematics: the tree that a report prints, the conditions that hold, the rows read."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from typing import cast

from msgspec import Struct, field

from reportgen.calc import units
from reportgen.calc.expressions import (
    PI,
    Binary,
    Call,
    Constant,
    Expression,
    Operator,
    ceil,
    floor,
    ln,
    total,
)
from reportgen.calc.quantities import Quantity
from reportgen.kinds.custom.excel.evaluation import CHOICES, Calculator, Evaluation, Use
from reportgen.kinds.custom.excel.functions import COMPARISONS, number_rows
from reportgen.kinds.custom.excel.syntax import Literal, Node, Operation, Reference
from reportgen.kinds.custom.excel.values import as_number, without_noise
from reportgen.workbook.references import Address, Area

LOOKUPS = ("VLOOKUP", "HLOOKUP", "XLOOKUP", "LOOKUP", "INDEX", "MATCH", "XMATCH", "OFFSET")
ROUNDINGS = (
    *("ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC", "INT", "MROUND", "QUOTIENT"),
    *("CEILING", "CEILING.MATH", "CEILING.PRECISE", "ISO.CEILING", "FLOOR", "FLOOR.MATH", "FLOOR.PRECISE"),
)
OF_ANGLES = ("SIN", "COS", "TAN", "COT")
_TO_ANGLES = ("ASIN", "ACOS", "ATAN")
_OF_RANGES = ("SUM", "SUMSQ", "PRODUCT", "AVERAGE", "MIN", "MAX")
# A longer formula is no help to a reader.
_MOST_PARTS = 400
_DEEPEST_HELPER = 12


class NotMathematicsError(Exception):
    """The formula can only be printed as its value."""


class Part(Struct, frozen=True, eq=False):
    """A part of some cell's formula."""

    node: Node
    calculator: Calculator


class Derivation(Struct):
    """Turns one formula into mathematics, for one variant, and notes how its value came about."""

    evaluation: Evaluation
    quantities: Mapping[Address, Quantity]
    is_general: bool = True
    """Whether the mathematics holds for any values of the rows, and not only for this variant's."""
    conditions: list[Part] = field(default_factory=list)
    """The tests that decided its choices."""
    lookups: list[tuple[Part, list[Use]]] = field(default_factory=list)
    _parts: int = 0
    _helpers: int = 0

    def part_of(self, cell: Address) -> Part:
        formula = self.evaluation.sheets.formula(cell)
        return Part(formula.node, Calculator(self.evaluation, formula))

    def chosen(self, part: Part) -> Part:
        """The branch that holds, after any number of choices."""
        node = part.node
        while isinstance(node, Operation) and node.name in CHOICES:
            self.is_general = False
            node, tests = part.calculator.branch(node)
            self.conditions += [Part(test, part.calculator) for test in tests]
        return Part(node, part.calculator)

    def note_lookup(self, part: Part) -> None:
        """Notes the rows that a look-up reads."""
        part.calculator.uses = []
        part.calculator.single(part.node)
        if not part.calculator.uses:
            raise NotMathematicsError
        self.lookups.append((part, part.calculator.uses))
        self.is_general, part.calculator.uses = False, []

    def result(self, part: Part, unit: object) -> Expression:
        """A whole step. An inverse function needs no factor 180/π if the result is marked as degrees."""
        node = (part := self.chosen(part)).node
        angle = _argument_of(node, "DEGREES")
        if unit == units.DEGREE and isinstance(angle, Operation) and angle.name in _TO_ANGLES:
            return Call(angle.name.lower(), tuple(self._arguments(angle, part.calculator)))
        return self.expression(node, part.calculator)

    def expression(self, node: Node, calculator: Calculator) -> Expression:
        self._count()
        node = self.chosen(Part(node, calculator)).node
        if isinstance(node, Literal):
            return Constant(calculator.number(node))
        if isinstance(node, Reference):
            return self._cell(calculator.cell_meant(node.area))
        if node.name in LOOKUPS:
            self.note_lookup(Part(node, calculator))
            return Constant(calculator.number(node))
        if node.name.startswith("FORECAST"):
            return self._interpolation(node, calculator)
        if node.name in OF_ANGLES:
            return self._of_angle(node, calculator)
        if node.name in _OF_RANGES:
            return _aggregate(node.name, list(self._terms(node, calculator)))
        if node.name == "SUMPRODUCT":
            return self._sum_of_products(node, calculator)
        if node.name in ROUNDINGS:
            return self._rounding(node, calculator)
        if node.name not in _OPERATIONS:
            raise NotMathematicsError
        return _OPERATIONS[node.name](*self._arguments(node, calculator))

    def _count(self) -> None:
        self._parts += 1
        if self._parts > _MOST_PARTS:
            raise NotMathematicsError

    def _arguments(self, node: Operation, calculator: Calculator) -> list[Expression]:
        return [self.expression(argument, calculator) for argument in node.arguments]

    def _cell(self, cell: Address) -> Expression:
        """A row prints as its symbol, a helper cell as its own formula, and a constant as its number."""
        if cell in self.quantities:
            return self.quantities[cell]
        sheets = self.evaluation.sheets
        if cell not in sheets.varying or not sheets.has_formula(cell):
            return Constant(as_number(self.evaluation.value(cell)))
        self._helpers += 1
        if self._helpers > _DEEPEST_HELPER:
            raise NotMathematicsError
        helper = self.part_of(cell)
        expression = self.expression(helper.node, helper.calculator)
        self._helpers -= 1
        return expression

    def _cells(self, area: Area) -> list[Address]:
        sheet, top, left, bottom, right = self.evaluation.sheets.filled_part(area)
        return [
            Address(sheet, row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)
        ]

    def _is_number(self, cell: Address) -> bool:
        return isinstance(self.evaluation.value(cell), float)

    def _terms(self, node: Operation, calculator: Calculator) -> Iterator[Expression]:
        for argument in node.arguments:
            if isinstance(argument, Reference):
                for cell in filter(self._is_number, self._cells(argument.area)):
                    self._count()
                    yield self._cell(cell)
            else:
                result = calculator.result(argument)
                if isinstance(result, list) or (isinstance(result, Area) and not result.is_cell):
                    raise NotMathematicsError
                yield self.expression(argument, calculator)

    def _sum_of_products(self, node: Operation, calculator: Calculator) -> Expression:
        areas = [argument.area for argument in node.arguments if isinstance(argument, Reference)]
        if len(areas) < len(node.arguments):
            raise NotMathematicsError
        products = []
        for cells in zip(*map(self._cells, areas), strict=False):
            if all(map(self._is_number, cells)):
                self._count()
                products.append(reduce(operator.mul, map(self._cell, cells)))
        return total(products)

    def _of_angle(self, node: Operation, calculator: Calculator) -> Expression:
        function = "tan" if node.name == "COT" else node.name.lower()
        if degrees := _argument_of(node.arguments[0], "RADIANS"):
            angle = self.expression(degrees, calculator)
            is_marked = isinstance(angle, Quantity) and angle.symbol.unit == units.DEGREE
            call = Call(function, (angle if is_marked else Call("degrees", (angle,)),))
        else:
            call = Call(f"{function}_rad", tuple(self._arguments(node, calculator)))
        return 1 / call if node.name == "COT" else call

    def _rounding(self, node: Operation, calculator: Calculator) -> Expression:
        number, *others = self._arguments(node, calculator)
        if node.name == "INT":
            return floor(number)
        if node.name == "ROUND":
            return Call("round", (number, others[0] if others else Constant(0.0)))
        if node.name == "MROUND":
            return others[0] * Call("round", (_quotient(number, others[0]), Constant(0.0)))
        to_whole, step = ceil if "CEILING" in node.name else floor, others[0] if others else None
        if node.name in ("ROUNDUP", "ROUNDDOWN", "TRUNC", "QUOTIENT"):
            # These round the absolute value, so the direction depends on the sign.
            self.is_general = False
            is_away, is_negative = node.name == "ROUNDUP", calculator.number(node) < 0
            if not is_away and not calculator.number(node):
                is_negative = (number / others[0] if node.name == "QUOTIENT" else number).evaluate(_EXACT) < 0
            to_whole = ceil if is_away != is_negative else floor
            if node.name == "QUOTIENT":
                return to_whole(_quotient(number, others[0]))
            digits = int(without_noise(calculator.number(node.arguments[1]))) if others else 0
            step = Constant(10.0**-digits)
        if step is None or (isinstance(step, Constant) and step.value == 1):
            return to_whole(number)
        return step * to_whole(_quotient(number, step))

    def _interpolation(self, node: Operation, calculator: Calculator) -> Expression:
        x, *known = node.arguments
        points = number_rows(calculator.values(calculator.range(argument)) for argument in known)
        if len(points) != 2:
            raise NotMathematicsError
        self.note_lookup(Part(node, calculator))
        (first_y, first_x), (second_y, second_x) = (map(Constant, point) for point in points)
        share = (self.expression(x, calculator) - first_x) / (second_x - first_x)
        return first_y + share * (second_y - first_y)


_EXACT = operator.attrgetter("value")


def is_comparison(node: Node) -> bool:
    return isinstance(node, Operation) and node.name in COMPARISONS


def _argument_of(node: Node, function: str) -> Node | None:
    return node.arguments[0] if isinstance(node, Operation) and node.name == function else None


def _aggregate(name: str, terms: Sequence[Expression]) -> Expression:
    if not terms:
        return Constant(0.0)
    if name in ("MIN", "MAX"):
        return Call(name.lower(), tuple(terms))
    if name == "PRODUCT":
        return reduce(operator.mul, terms)
    if name == "SUMSQ":
        return total(term**2 for term in terms)
    return total(terms) if name == "SUM" else total(terms) / len(terms)


def _quotient(dividend: Expression, divisor: Expression) -> Expression:
    """`a/b/c` as one fraction, `a/(b·c)`. In nested fractions a reader cannot see the main bar."""
    (above, below), (divisor_above, divisor_below) = _factors(dividend), _factors(divisor)
    if not below and not divisor_below:
        return dividend / divisor
    return _product([*above, *divisor_below]) / _product([*below, *divisor_above])


def _factors(expression: Expression) -> tuple[list[Expression], list[Expression]]:
    """The factors above the bar and below it."""
    if not isinstance(expression, Binary) or expression.operator not in "*/":
        return [expression], []
    (above, below), (right_above, right_below) = map(_factors, expression.operands)
    if expression.operator == "/":
        right_above, right_below = right_below, right_above
    return above + right_above, below + right_below


def _product(factors: Sequence[Expression]) -> Expression:
    needed = [factor for factor in factors if not (isinstance(factor, Constant) and factor.value == 1)]
    return reduce(operator.mul, needed or factors[:1])


def _binary(sign: str) -> Callable[..., Expression]:
    return lambda left, right: Binary(cast(Operator, sign), left, right)


def _call(function: str) -> Callable[..., Expression]:
    return lambda argument: Call(function, (argument,))


def _logarithm(number: Expression, base: Expression | None = None) -> Expression:
    is_decimal = base is None or (isinstance(base, Constant) and base.value == 10)
    return Call("lg", (number,)) if is_decimal else ln(number) / ln(base)


def _is_plain_number(expression: Expression) -> bool:
    return isinstance(expression, Constant) and not expression.name


_OPERATIONS: dict[str, Callable[..., Expression]] = {
    **{sign: _binary(sign) for sign in "+-*^"},
    "/": _quotient,
    **{name.upper(): _call(name) for name in ("abs", "sqrt", "exp", "ln", "sinh", "cosh", "tanh")},
    **{name: _call(f"{name.lower()}_rad") for name in _TO_ANGLES},
    "NEGATIVE": lambda number: Constant(-number.value) if _is_plain_number(number) else -number,
    "%": lambda number: Constant(number.value / 100) if _is_plain_number(number) else number / 100,
    "POWER": _binary("^"),
    "LOG": _logarithm,
    "LOG10": _logarithm,
    "PI": lambda: PI,
    "RADIANS": lambda angle: _quotient(PI * angle, Constant(180.0)),
    "DEGREES": lambda angle: 180 / PI * angle,
    "MOD": lambda number, divisor: number - divisor * floor(_quotient(number, divisor)),
    "SINGLE": lambda value: value,
}
