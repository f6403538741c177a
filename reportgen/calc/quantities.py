"""Symbols and their values: `KG.of(moment / displacement)` is a number that remembers its formula."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import lru_cache
from operator import attrgetter
from typing import Any, cast

from msgspec import Struct, structs

from reportgen.calc import units
from reportgen.calc.expressions import Expression, Leaf
from reportgen.errors import Place, refusal
from reportgen.text import (
    LANGUAGES,
    NO_BREAK_SPACE,
    Language,
    Text,
    Words,
    digits_needed,
    plain,
    plural,
    rounded,
    same,
)

_UNDEFINED = Text(
    "величину «{label}» нельзя вычислить при {operands}. Проверьте исходные данные, от которых они зависят",
    "“{label}” cannot be computed with {operands}. Check the inputs that they come from",
)
_NOT_FINITE = Text(
    "величина «{label}» не имеет конечного значения. Проверьте исходные данные",
    "“{label}” has no finite value. Check the inputs",
)
_LITERAL = str.maketrans("{}$", "｛｝＄")
_EXACT_VALUE = attrgetter("value")


class Assumption(Struct, frozen=True):
    """Something that the source does not give, with the reason for our choice."""

    subject: Words
    reason: Words
    value: Words = ""
    place: Place | None = None


class Symbol(Struct, frozen=True, cache_hash=True):
    """How a quantity is written.

    `notation` is `base_subscript^superscript`. The `label` is lower case, as it stands in a «где» list.
    With `power` −3 the value prints as 1.612·10⁻³, and `digits` counts the decimals before the power;
    `None` picks the power from the value.
    """

    notation: Words
    unit: Text
    digits: int
    label: Words
    power: int | None = 0

    def of(self, formula: Expression) -> Quantity:
        """The result of a formula."""
        try:
            value = formula.evaluate(_EXACT_VALUE)
        except (ArithmeticError, ValueError):
            operands = [operand.statement() for operand in operands_of(formula)]
            raise refusal(_UNDEFINED.fill(label=self.label, operands=operands)) from None
        return Quantity(self, self._finite(value), formula)

    def given(self, value: float, assumption: Assumption | None = None) -> Quantity:
        """An input or a constant, printed with all the digits that it was given with."""
        return Quantity(self, self._finite(value), exact=True, assumption=assumption)

    def found(self, value: float) -> Quantity:
        """The result of a solver, a fit or a sweep: it has no formula, and is rounded in print."""
        return Quantity(self, self._finite(value))

    def but(self, **changes: Any) -> Symbol:
        """A copy with some attributes changed."""
        return structs.replace(self, **changes)

    def indexed(self, index: Words, label: Words | None = None) -> Symbol:
        """The same symbol with more subscript: `d` becomes `d_1`, and `Z_m` becomes `Z_m1`."""
        return _indexed(self, index, label)

    def written(self, language: Language) -> str:
        return plain(self.notation, language)

    def as_text(self) -> Text:
        return _notation_text(self.notation)

    def _finite(self, value: float) -> float:
        if not math.isfinite(value):
            raise refusal(_NOT_FINITE.fill(label=self.label))
        return float(value)


def declare(notation: str, unit: Text, digits: int, ru: str, en: str, *, power: int | None = 0) -> Symbol:
    """A symbol in one line. A notation that differs between the languages is written `d_н|d_f`."""
    russian, _, english = notation.partition("|")
    return Symbol(Text(russian, english) if english else notation, unit, digits, Text(ru, en), power)


@lru_cache(maxsize=1024)
def _indexed(symbol: Symbol, index: Words, label: Words | None) -> Symbol:
    def extend(language: Language) -> str:
        rest, mark, superscript = symbol.written(language).partition("^")
        return f"{rest}{'' if '_' in rest else '_'}{plain(index, language)}{mark}{superscript}"

    notation = Text(extend("ru"), extend("en"), verbatim=True)
    return Symbol(notation, symbol.unit, symbol.digits, label or symbol.label, symbol.power)


@lru_cache(maxsize=1024)
def _notation_text(notation: Words) -> Text:
    # An index may be a user's id, whose braces and dollars are not markup.
    russian, english = (f"${plain(notation, language).translate(_LITERAL)}$" for language in LANGUAGES)
    return Text(russian, english)


@dataclass(eq=False, slots=True)
class Quantity(Leaf):
    symbol: Symbol
    value: float
    # Not in the repr, which would repeat every shared step and never finish for a whole record.
    formula: Expression | None = field(default=None, repr=False)
    exact: bool = False
    assumption: Assumption | None = None
    power: int = field(init=False, repr=False)
    """The power of ten that is printed apart from the digits."""
    digits: int = field(init=False, repr=False)
    _named: list[Quantity] | None = field(default=None, init=False, repr=False)

    def __post_init__(self) -> None:
        digits, power = self.symbol.digits, self.symbol.power
        self.power = int(f"{self.value:.{digits}e}".partition("e")[2]) if power is None else power
        self.digits = max(digits, digits_needed(self.mantissa)) if self.exact else digits

    @property
    def named(self) -> list[Quantity]:
        """The quantities that its formula names, each once, left to right."""
        if self._named is None:
            self._named = operands_of(self.formula)
        return self._named

    @property
    def mantissa(self) -> float:
        return self.value / 10.0**self.power if self.power else self.value

    @property
    def unit(self) -> Text:
        """The unit to print after this value. In Russian the word for miles changes with the number."""
        if self.symbol.unit != units.MILE:
            return self.symbol.unit
        count = 0.5 if self.digits else rounded(self.value, 0)
        return Text(plural(count, ["миля", "мили", "миль"], "ru"), units.MILE.en)

    def but(self, **changes: Any) -> Quantity:
        """A copy with some attributes changed. In a formula or a result sheet it is another quantity."""
        return replace(self, **changes)

    def as_text(self) -> Text:
        """The value with its unit, as it stands in a sentence."""
        power = f"·10$^{self.power}$".replace("-", "−") if self.power else ""
        return with_unit(same(f"{{value:.{self.digits}f}}{power}").fill(value=self.mantissa), self.unit)

    def statement(self) -> Text:
        """`Z_g = 8.62 m`, or the value alone if there is no symbol."""
        if not self.symbol.notation:
            return self.as_text()
        return same(f"{{symbol}}{NO_BREAK_SPACE}={NO_BREAK_SPACE}{{value}}").fill(
            symbol=self.symbol, value=self
        )


@lru_cache(maxsize=256)
def with_unit(value: Words, unit: Text) -> Text:
    gap = "" if unit in (units.NONE, units.DEGREE) else NO_BREAK_SPACE
    return same(f"{{value}}{gap}{{unit}}").fill(value=value, unit=unit)


def operands_of(formula: Expression | None) -> list[Quantity]:
    """The quantities that a formula names, each once, left to right."""
    return cast("list[Quantity]", list(dict.fromkeys(formula.leaves()))) if formula else []
