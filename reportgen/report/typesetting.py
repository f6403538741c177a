"""Writes an expression as a Word equation (OMML), in symbols or in numbers, and estimates its width.

Everything but single Latin letters and operators is "normal text" (`m:nor`). Word then uses the report's
font and puts no space after a decimal comma, and LibreOffice does not read `Re` or `%` as a command.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from functools import cache, lru_cache

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.checks import Comparison
from reportgen.calc.expressions import (
    Binary,
    Call,
    Constant,
    Expression,
    Leaf,
    Negation,
    Recalculated,
    Total,
)
from reportgen.calc.notation import BETWEEN_SYMBOLS, ENCLOSING_FUNCTIONS, function_name
from reportgen.calc.printing import Printed, plain_number
from reportgen.calc.quantities import Quantity
from reportgen.report.markup import clean, escape, split_by_italics
from reportgen.report.metrics import text_width
from reportgen.text import MINUS, Language, digits_needed, number, plain, rounded

# --- Boxes: pieces of OMML with their widths ---

# Upright text stands between these marks until `display_equation` joins neighbours and makes runs of them.
_OPEN, _CLOSE = "\x0e", "\x0f"
_UPRIGHT_RUN = '<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">'
_NO_BRACKETS = '<m:dPr><m:begChr m:val=""/><m:endChr m:val=""/></m:dPr>'
# Widths are in ems, and slightly too large: Word's Cambria Math is wider than LibreOffice's fonts.
SIGN_WIDTHS = {**dict.fromkeys("=<≤>≥≠", 1.32), "+": 1.2, "−": 1.2, "×": 1.2, "·": 0.72}
_LETTER_STRETCH = 1.2
_SCRIPT_SCALE = 0.75
_BRACKET_WIDTH = 0.48


class Box(Struct, frozen=True):
    """A piece of an equation, and its width in ems.

    A box with a `sign` is an operator, where a line may break. A lower `depth` is a better place to break.
    """

    xml: str
    width: float
    sign: str = ""
    depth: int = 0


def xml_of(boxes: Iterable[Box]) -> str:
    return "".join([box.xml for box in boxes])


def width_of(boxes: Iterable[Box]) -> float:
    return sum([box.width for box in boxes])


@lru_cache(maxsize=4096)
def upright(text: str) -> Box:
    # A straight quote would end the string that LibreOffice makes of the run.
    text = clean(text).replace("\n", " ").replace('"', "″").replace("\\", "∖")
    return Box(_OPEN + escape(text) + _CLOSE, text_width(text, 1))


def _math_run(text: str) -> str:
    return f"<m:r><m:t>{text}</m:t></m:r>"


def letter_boxes(notation: str) -> list[Box]:
    return [
        Box(_math_run(text), text_width(text, 1, italic=True) * _LETTER_STRETCH) if italic else upright(text)
        for text, italic in split_by_italics(notation)
    ]


@cache
def operator_box(sign: str, depth: int) -> Box:
    return Box(_math_run("⋅" if sign == "·" else escape(sign)), SIGN_WIDTHS[sign], sign, depth)


MINUS_SIGN = Box(_math_run("−"), 0.8)


def scripted(base: Sequence[Box], below: Sequence[Box] = (), above: Sequence[Box] = ()) -> Box:
    # LibreOffice draws an error mark for an empty base.
    body = xml_of(base) or upright("\u200b").xml
    width = width_of(base) + max(width_of(below), width_of(above)) * _SCRIPT_SCALE
    if not below and not above:
        return Box(body, width)
    element = f"m:s{'Sub' if below else ''}{'Sup' if above else ''}"
    subscript = f"<m:sub>{xml_of(below)}</m:sub>" if below else ""
    superscript = f"<m:sup>{xml_of(above)}</m:sup>" if above else ""
    return Box(f"<{element}><m:e>{body}</m:e>{subscript}{superscript}</{element}>", width + 0.05)


def fraction(numerator: Sequence[Box], denominator: Sequence[Box]) -> Box:
    # Invisible brackets keep LibreOffice from setting the narrower part flush left, as it does with text.
    above = f"<m:d>{_NO_BRACKETS}<m:e>{xml_of(numerator)}</m:e></m:d>"
    below = f"<m:d>{_NO_BRACKETS}<m:e>{xml_of(denominator)}</m:e></m:d>"
    xml = f"<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"
    return Box(xml, max(width_of(numerator), width_of(denominator)) + 0.3)


def delimited(boxes: Sequence[Box], brackets: str = "()") -> Box:
    """Put brackets around boxes. They grow only around a fraction or root.

    LibreOffice draws growing brackets too thin, and has no growing ⌈ ⌉.
    """
    inside = xml_of(boxes)
    is_tall = "<m:f>" in inside or "<m:rad>" in inside
    if brackets in ("⌈⌉", "⌊⌋") or (brackets == "()" and not is_tall):
        opening, closing = upright(brackets[0]), upright(brackets[1])
        return Box(opening.xml + inside + closing.xml, width_of([opening, *boxes, closing]))
    marks = f'<m:dPr><m:begChr m:val="{brackets[0]}"/><m:endChr m:val="{brackets[1]}"/></m:dPr>'
    xml = f"<m:d>{'' if brackets == '()' else marks}<m:e>{inside}</m:e></m:d>"
    return Box(xml, width_of(boxes) + 2 * _BRACKET_WIDTH)


def square_root(boxes: Sequence[Box]) -> Box:
    xml = f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{xml_of(boxes)}</m:e></m:rad>'
    return Box(xml, width_of(boxes) + 1.0)


def function_box(name: str, argument: Sequence[Box]) -> Box:
    title = upright(name)
    xml = f"<m:func><m:fName>{title.xml}</m:fName><m:e>{xml_of(argument)}</m:e></m:func>"
    return Box(xml, title.width + width_of(argument) + 0.2)


def display_equation(boxes: Iterable[Box]) -> str:
    """Write a line of boxes. Neighbouring texts share a run, because LibreOffice puts gaps between runs."""
    xml = (
        xml_of(boxes).replace(_CLOSE + _OPEN, "").replace(_OPEN, _UPRIGHT_RUN).replace(_CLOSE, "</m:t></m:r>")
    )
    return f"<m:oMathPara><m:oMath>{xml}</m:oMath></m:oMathPara>"


# --- Symbols and numbers ---


class Precedence(IntEnum):
    """The precedence of a row. A row needs brackets beside an operator of higher precedence."""

    SUM = 0
    PRODUCT = 1
    POWER = 2
    ATOM = 3


class Row(Struct, frozen=True):
    boxes: list[Box]
    """Shared between equations, so never changed in place."""
    precedence: Precedence = Precedence.ATOM
    negative: bool = False
    """It starts with a minus, so it cannot follow an operator."""


@lru_cache(maxsize=4096)
def symbol_box(notation: str) -> Box:
    rest, _, above = notation.partition("^")
    base, _, below = rest.partition("_")
    return scripted(letter_boxes(base), letter_boxes(below), letter_boxes(above))


@lru_cache(maxsize=4096)
def number_row(printed: Printed, language: Language, suffix: str = "") -> Row:
    digits = number(printed.mantissa, language, printed.digits)
    negative = digits.startswith(MINUS)
    if not printed.power or not printed.mantissa:
        return Row([upright(digits + suffix)], Precedence.SUM if negative else Precedence.ATOM, negative)
    boxes = [upright(f"{digits}·"), _power_of_ten(printed.power), *[upright(suffix)] * bool(suffix)]
    return Row(boxes, Precedence.SUM if negative else Precedence.PRODUCT, negative)


@lru_cache(maxsize=1024)
def constant_row(value: float, name: str, language: Language) -> Row:
    if name:
        return Row([symbol_box(name)])
    digits, _, exponent = f"{value:.7e}".partition("e")
    mantissa, power = float(digits), int(exponent)
    if -4 <= power <= 5:
        return number_row(plain_number(value, None), language)
    if mantissa == 1:
        return Row([_power_of_ten(power)], Precedence.POWER)
    return number_row(Printed(mantissa, digits_needed(mantissa), power), language)


def _power_of_ten(power: int) -> Box:
    return scripted([upright("10")], above=[upright(str(power).replace("-", MINUS))])


# --- Expressions ---

_OF_ANGLES = ("sin", "cos", "tan")
# How much worse a break is at a product than at a sum, and for each bracket that it is inside.
_SUM_DEPTH, _PRODUCT_DEPTH, _BRACKET_DEPTH = 1, 8, 3


class Typesetter:
    """Writes expressions in symbols, or in the given `numbers`.

    A part that is wider than `limit` ems is written so that it can break: a fraction gets a slash, for
    example.
    """

    def __init__(
        self, language: Language, limit: float, numbers: Mapping[Leaf, Printed] | None = None
    ) -> None:
        self._language = language
        self._limit = limit
        self._numbers = numbers
        self.named: list[Quantity] = []
        """The quantities whose symbols were written."""

    def row(self, expression: Expression) -> Row:
        match expression:
            case Quantity():
                return self._quantity(expression)
            case Binary():
                return self._binary(expression)
            case Constant():
                return constant_row(expression.value, expression.name, self._language)
            case Negation():
                operand = self._operand(self.row(expression.operand), Precedence.PRODUCT)
                return Row([MINUS_SIGN, *operand], Precedence.PRODUCT, negative=True)
            case Total():
                return self._total(expression)
            case Comparison():
                left, right = map(self._side, expression.operands)
                return Row([*left, operator_box(expression.relation, 0), *right], Precedence.SUM)
            case Recalculated():
                return self._call(Call("f", expression.inputs))
            case Call(function="degrees"):
                return self._in_degrees(expression.arguments[0])
        assert isinstance(expression, Call)
        return self._call(expression)

    def _quantity(self, quantity: Quantity, suffix: str = "") -> Row:
        if self._numbers is not None:
            return number_row(self._numbers[quantity], self._language, suffix)
        self.named.append(quantity)
        notation = quantity.symbol.written(self._language)
        compound = "^" in notation or "/" in notation.partition("_")[0]
        return Row([symbol_box(notation)], Precedence.POWER if compound else Precedence.ATOM)

    def _side(self, side: Expression) -> list[Box]:
        """Write a side of a comparison. A quantity without a symbol stands for its formula or its number."""
        if isinstance(side, Quantity) and not side.symbol.notation:
            side = side.formula or Constant(rounded(side.mantissa, side.digits) * 10.0**side.power)
        return self.row(side).boxes

    def _total(self, total: Total) -> Row:
        if total.notation and self._numbers is None:
            pieces = BETWEEN_SYMBOLS.split(plain(total.notation, self._language))
            # Symbols and the signs between them alternate.
            boxes = [
                upright(piece) if index % 2 else symbol_box(piece)
                for index, piece in enumerate(pieces)
                if piece
            ]
            return Row(boxes, Precedence.PRODUCT)
        if not total.terms:
            return Row([upright("0")])
        row = self.row(total.terms[0])
        for term in total.terms[1:]:
            if isinstance(term, Negation):
                row = self._sum(row, MINUS, term.operand)
            else:
                row = self._sum(row, "+", term)
        return row

    def _binary(self, binary: Binary) -> Row:
        left = self.row(binary.left)
        if binary.operator in "+-":
            return self._sum(left, "+" if binary.operator == "+" else MINUS, binary.right)
        if binary.operator == "^":
            return self._raised(binary.left, left, self._exponent(binary.right))
        right = self.row(binary.right)
        if binary.operator == "/":
            stacked = fraction(left.boxes, right.boxes)
            if stacked.width > self._limit:
                return self._slashed(left, right)
            return Row([stacked], Precedence.POWER)
        first = left.boxes if left.precedence >= Precedence.PRODUCT else self._bracketed(left.boxes)
        boxes = [*first, operator_box("·", _PRODUCT_DEPTH), *self._operand(right, Precedence.PRODUCT)]
        return Row(boxes, Precedence.PRODUCT, left.negative and left.precedence >= Precedence.PRODUCT)

    def _sum(self, left: Row, sign: str, right: Expression) -> Row:
        term = self._operand(self.row(right), Precedence.SUM if sign == "+" else Precedence.PRODUCT)
        return Row([*left.boxes, operator_box(sign, _SUM_DEPTH), *term], Precedence.SUM, left.negative)

    def _slashed(self, numerator: Row, denominator: Row) -> Row:
        """Write a fraction on one line, with a slash."""
        slash = replace(upright("/"), sign="/", depth=_PRODUCT_DEPTH)
        boxes = [
            *self._operand(numerator, Precedence.PRODUCT),
            slash,
            *self._operand(denominator, Precedence.ATOM),
        ]
        # Bracketed in any product, where a reader could take the next factor for part of the divisor.
        return Row(boxes, Precedence.SUM)

    def _exponent(self, exponent: Expression) -> list[Box]:
        if isinstance(exponent, Binary) and exponent.operator == "/":
            return self._slashed(self.row(exponent.left), self.row(exponent.right)).boxes
        return self.row(exponent).boxes

    def _raised(self, base: Expression, row: Row, exponent: Sequence[Box]) -> Row:
        """Write a power. The exponent of a symbol stands above its subscript."""
        if self._numbers is None and isinstance(base, Quantity) and row.precedence == Precedence.ATOM:
            letter, _, below = base.symbol.written(self._language).partition("_")
            return Row([scripted(letter_boxes(letter), letter_boxes(below), exponent)], Precedence.POWER)
        return self._power(row, exponent)

    def _power(self, base: Row, exponent: Sequence[Box]) -> Row:
        boxes = self._operand(base, Precedence.ATOM)
        return Row([*boxes[:-1], scripted(boxes[-1:], above=exponent)], Precedence.POWER)

    def _call(self, call: Call) -> Row:
        rows = [self._argument(call.function, argument) for argument in call.arguments]
        separator = replace(upright("; "), sign=";", depth=_SUM_DEPTH)
        boxes = [box for row in rows for box in (separator, *row.boxes)][1:]
        if call.function in ENCLOSING_FUNCTIONS:
            return Row(self._bracketed(boxes, ENCLOSING_FUNCTIONS[call.function]))
        if call.function == "sqrt":
            if width_of(boxes) > self._limit:
                return self._power(rows[0], [upright("1/2")])
            return Row([square_root(boxes)], Precedence.POWER)
        name = function_name(call.function, self._language)
        is_atom = len(rows) == 1 and rows[0].precedence == Precedence.ATOM
        bare = is_atom and call.function not in ("exp", "f") and width_of(boxes) <= self._limit
        argument = boxes if bare else self._bracketed(boxes)
        if len(argument) > 1 and not bare:
            return Row([upright(name), *argument], Precedence.POWER)
        return Row([function_box(name, argument)], Precedence.POWER)

    def _argument(self, function: str, argument: Expression) -> Row:
        if function in _OF_ANGLES and isinstance(argument, Quantity) and argument.symbol.unit == units.DEGREE:
            return self._quantity(argument, "°")
        return self.row(argument)

    def _in_degrees(self, angle: Expression) -> Row:
        """Write an angle whose numbers carry the degree sign. Symbols need none."""
        row = self.row(angle)
        if self._numbers is None and angle.leaves():
            return row
        boxes = self._operand(row, Precedence.ATOM)
        return Row([*boxes, upright("°")], Precedence.ATOM if boxes is row.boxes else Precedence.POWER)

    def _operand(self, row: Row, least: Precedence) -> list[Box]:
        """Return a row's boxes, in brackets if it is negative or its precedence is below `least`."""
        return self._bracketed(row.boxes) if row.negative or row.precedence < least else row.boxes

    def _bracketed(self, boxes: list[Box], brackets: str = "()") -> list[Box]:
        whole = delimited(boxes, brackets)
        if whole.width <= self._limit:
            return [whole]
        inner = [replace(box, depth=box.depth + _BRACKET_DEPTH) for box in boxes]
        return [upright(brackets[0]), *inner, upright(brackets[1])]
