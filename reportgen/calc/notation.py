"""A formula in symbols as one line of text, for a table's cell: `h = h_0 − δh`."""

from __future__ import annotations

import re
from collections.abc import Iterable

from msgspec import Struct

from reportgen.calc.expressions import Binary, Call, Constant, Expression, Negation, Recalculated, Total
from reportgen.calc.quantities import Quantity
from reportgen.text import LANGUAGES, MINUS, NO_BREAK_SPACE, Language, Text, Words, number, plain

ENCLOSING_FUNCTIONS = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
# Splits the notation of a sum, such as `Σ(h_i/μ)`, into symbols and the signs between them.
BETWEEN_SYMBOLS = re.compile(r"([·()|/ +−]+)")
_FUNCTION_NAMES: dict[str, Words] = {
    "tan": Text("tg", "tan"),
    "atan": Text("arctg", "arctan"),
    "asin": "arcsin",
    "acos": "arccos",
    "sinh": Text("sh", "sinh"),
    "cosh": Text("ch", "cosh"),
    "tanh": Text("th", "tanh"),
    "round": Text("округл", "round"),
    "sqrt": "√",
    "degrees": "",
}
_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)


class _Part(Struct, frozen=True):
    """A part of a formula in the markup of a `Text`, and the precedence of its outermost operator."""

    markup: str
    precedence: int = _ATOM

    def at_least(self, precedence: int) -> str:
        return self.markup if self.precedence >= precedence else f"({self.markup})"


def formula_text(quantity: Quantity) -> Text:
    """`symbol = formula`, or the symbol alone for a quantity that has no formula."""
    if quantity.formula is None:
        return quantity.symbol.as_text()
    russian, english = (
        f"{_part(quantity, language).markup}{NO_BREAK_SPACE}= {_part(quantity.formula, language).markup}"
        for language in LANGUAGES
    )
    return Text(russian, english)


def function_name(function: str, language: Language) -> str:
    name = function.removesuffix("_rad")
    return plain(_FUNCTION_NAMES.get(name, name), language)


def _part(expression: Expression, language: Language) -> _Part:
    match expression:
        case Quantity():
            text = expression.symbol.as_text()
            markup = text.ru if language == "ru" else text.en
            is_compound = "^" in markup or "/" in markup.partition("_")[0]
            return _Part(markup, _QUOTIENT if is_compound else _ATOM)
        case Constant(name=""):
            return _Part(number(expression.value, language), _SUM if expression.value < 0 else _ATOM)
        case Constant():
            return _Part(f"${expression.name}$")
        case Negation():
            return _Part(MINUS + _part(expression.operand, language).at_least(_QUOTIENT), _SUM)
        case Binary():
            return _binary(expression, language)
        case Total(notation=""):
            return _sum(expression.terms, language)
        case Total():
            pieces = BETWEEN_SYMBOLS.split(plain(expression.notation, language))
            pieces[::2] = [f"${symbol}$" for symbol in pieces[::2]]
            return _Part("".join(pieces), _PRODUCT)
        case Recalculated():
            return _call(Call("f", expression.inputs), language)
    assert isinstance(expression, Call)
    return _call(expression, language)


def _sum(terms: Iterable[Expression], language: Language) -> _Part:
    parts = [_part(term, language) for term in terms] or [_Part("0")]
    markup = " + ".join(part.markup for part in parts).replace(f"+ {MINUS}", f"{MINUS} ")
    return _Part(markup, _SUM) if len(parts) > 1 else parts[0]


def _binary(binary: Binary, language: Language) -> _Part:
    if binary.operator == "+":
        return _sum(binary.operands, language)
    left, right = _part(binary.left, language), _part(binary.right, language)
    if binary.operator == "-":
        return _Part(f"{left.markup} {MINUS} {right.at_least(_QUOTIENT)}", _SUM)
    if binary.operator == "*":
        markup = f"{left.at_least(_PRODUCT)}·{right.at_least(_QUOTIENT)}"
        return _Part(markup, _QUOTIENT if right.precedence == _QUOTIENT else _PRODUCT)
    if binary.operator == "/":
        return _Part(f"{left.at_least(_PRODUCT)}/{right.at_least(_POWER)}", _QUOTIENT)
    # A superscript cannot hold a subscript, so an exponent's symbols are written on one level.
    exponent = re.sub("[$_]", "", right.markup)
    return _Part(f"{left.at_least(_ATOM)}$^{exponent}$", _POWER)


def _call(call: Call, language: Language) -> _Part:
    arguments = "; ".join(_part(argument, language).markup for argument in call.arguments)
    if brackets := ENCLOSING_FUNCTIONS.get(call.function):
        return _Part(brackets[0] + arguments + brackets[1])
    return _Part(f"{function_name(call.function, language)}({arguments})", _POWER)
