"""The variables that a template gets. Every public attribute of a view is promised to template authors."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral
from typing import cast

from reportgen.calc.checks import Check, Verdict
from reportgen.calc.printing import Printed, Printer
from reportgen.calc.quantities import Quantity, with_unit
from reportgen.calc.record import Deferred
from reportgen.calc.tables import unit_name
from reportgen.report.markup import FIELD_END, OPEN_TEXT, clean, field_start, formatted_pieces
from reportgen.text import (
    MINUS,
    NO_BREAK_SPACE,
    RAISED,
    Language,
    Span,
    Text,
    Worded,
    Words,
    notation_spans,
    number,
    spans_of,
)


def number_spans(printed: Printed, language: Language) -> list[Span]:
    """Return a rounded number as text, with its power of ten as a superscript."""
    digits = number(printed.mantissa, language, printed.digits)
    if not printed.power or not printed.mantissa:
        return [Span(digits)]
    return [Span(f"{digits}·10"), Span(str(printed.power).replace("-", MINUS), "superscript")]


class VariableMaker:
    """Turns content into template variables, in one language and with one document's rounding."""

    def __init__(self, language: Language, printer: Printer) -> None:
        self.language = language
        self.printer = printer

    def words(self, words: Words) -> str:
        return marked(spans_of(words, self.language))

    def variable(self, item: object) -> object:
        if isinstance(item, Quantity):
            return QuantityView(item, self)
        if isinstance(item, str):
            return clean(item)
        if isinstance(item, Text):
            return self.words(item)
        if isinstance(item, (list, tuple)):
            return [self.variable(value) for value in item]
        if isinstance(item, Mapping):
            return {
                clean(key) if isinstance(key, str) else key: self.variable(value)
                for key, value in item.items()
            }
        return self._other_variable(item)

    def _other_variable(self, item: object) -> object:
        if item is None or isinstance(item, bool):
            return item
        if isinstance(item, float):
            return Number(item, self.language)
        if isinstance(item, Integral):
            return int(item)
        if isinstance(item, Check):
            return CheckView(item, self)
        if isinstance(item, Verdict):
            return VerdictView(item, self)
        if type(item).__module__ == "numpy":
            return self.variable(item.tolist())  # type: ignore[attr-defined]
        if hasattr(item, "as_text"):
            return self.words(cast(Worded, item).as_text())
        return View(item)


class Number(float):
    """A float that keeps the language's decimal mark when a template joins it to a string."""

    _language: Language

    def __new__(cls, value: float, language: Language) -> Number:
        self = super().__new__(cls, value)
        self._language = language
        return self

    def __str__(self) -> str:
        return number(float(self), self._language)


class View:
    """Wraps an object, such as a table, so that a template can only pass it to a function."""

    def __init__(self, item: object) -> None:
        self._item = item


def unwrap(variable: object) -> object:
    """Return the object inside a view. Any other variable is returned unchanged."""
    item = variable._item if isinstance(variable, View) else variable
    return item.built if isinstance(item, Deferred) else item


class PrintableView(View):
    """A view that a tag such as `{{ name }}` can print."""

    def __init__(self, item: object, maker: VariableMaker) -> None:
        self._item = item
        self._maker = maker


class QuantityView(PrintableView):
    _item: Quantity

    def __str__(self) -> str:
        return self.number + self._maker.words(with_unit("", self._item.unit))

    @property
    def number(self) -> str:
        return marked(number_spans(self._maker.printer.number(self._item), self._maker.language))

    @property
    def symbol(self) -> str:
        return marked(notation_spans(self._item.symbol.written(self._maker.language)))

    @property
    def unit(self) -> str:
        return self._maker.words(unit_name(self._item.symbol.unit))

    @property
    def label(self) -> str:
        return self._maker.words(self._item.symbol.label)

    @property
    def statement(self) -> str:
        return f"{self.symbol}{NO_BREAK_SPACE}={NO_BREAK_SPACE}{self}"

    @property
    def value(self) -> float:
        return Number(self._item.value, self._maker.language)


class VerdictView(PrintableView):
    _item: Verdict | Check

    def __str__(self) -> str:
        return self._maker.words(self._item.as_text())

    @property
    def passed(self) -> bool:
        return self._item.passed


class CheckView(VerdictView):
    _item: Check

    @property
    def label(self) -> str:
        return self._maker.words(self._item.label)

    @property
    def value(self) -> QuantityView:
        return QuantityView(self._item.value, self._maker)

    @property
    def limit(self) -> QuantityView:
        return QuantityView(self._item.limit, self._maker)


# --- Symbols and references inside a value ---

# A tag's value stays a plain string, so that `~`, `join` and escaping work on it. Italics, subscripts and
# references are marked in it by control characters, which are removed from all user text. The marks
# become runs after Jinja has finished.
MARK = "\x01"
_END = "\x02"
_ITALIC, _REFERENCE = "\x03", "\x04"
_SCRIPTS = {"baseline": "", "subscript": "\x05", "superscript": "\x06"}
_MARKED = re.compile("\x01([\x03-\x06]*)([^\x01\x02]*)\x02")
_MARKS = re.compile("[\x01-\x06]")
_MARKED_TEXT = re.compile(f"{OPEN_TEXT}([^<\x01\n]*+[\x01\n][^<]*)")
_RUN_PROPERTIES = re.compile(r"<w:r(?: [^>]*)?><w:rPr>(.*?)</w:rPr>")
# The run properties that the schema puts before italics, and those that it puts after the position.
_BEFORE_ITALIC = re.compile(r"(?:<w:(?:rStyle|rFonts|b|bCs)\b[^>]*>)*")
_AFTER_SCRIPT = re.compile(r"<w:(?:rtl|cs|em|lang|eastAsianLayout|specVanish|oMath)\b|<w14:|$")

# Takes a reference's index and the text before it. Returns the bookmark, the number, and whether the number
# needs brackets.
Resolver = Callable[[int, str], tuple[str, str, bool]]


def marked(spans: Iterable[Span]) -> str:
    """Return text as one string, with control characters around its italics, subscripts and superscripts."""
    pieces = []
    for text, italic, script in formatted_pieces(spans):
        face = _ITALIC * italic + _SCRIPTS[script]
        pieces.append(f"{MARK}{face}{text}{_END}" if face else text)
    return "".join(pieces)


def reference_mark(index: int) -> str:
    return f"{MARK}{_REFERENCE}{index}{_END}"


def _without_marks(xml: str, resolve: Resolver) -> str:
    """Spell the marks that stand outside runs of text: in an equation, a property or a picture's name."""

    def spell(mark: re.Match[str]) -> str:
        if mark[1] == _REFERENCE:
            _, number, bracketed = resolve(int(mark[2]), "")
            return f"({number})" if bracketed else number
        return mark[2].translate(RAISED) if _SCRIPTS["superscript"] in mark[1] else mark[2]

    return _MARKS.sub("", _MARKED.sub(spell, xml)) if MARK in xml or _END in xml else xml


def with_runs(xml: str, resolve: Resolver) -> str:
    """Split each run at its marks and line breaks. The new runs keep the formatting of the old one."""

    def split_run(text: re.Match[str]) -> str:
        start = max(xml.rfind("<w:r>", 0, text.start()), xml.rfind("<w:r ", 0, text.start()))
        found = _RUN_PROPERTIES.match(xml, start, text.start())
        properties = found[1] if found else ""

        def replace(mark: re.Match[str]) -> str:
            if mark[1] == _REFERENCE:
                before = xml[start : text.start(1) + mark.start()]
                return _reference(properties, *resolve(int(mark[2]), before))
            face = _with_formatting(properties, mark[1])
            return f"</w:t></w:r>{_open_run(face)}{mark[2]}</w:t></w:r>{_open_run(properties)}"

        return OPEN_TEXT + _MARKED.sub(replace, text[1]).replace("\n", f"</w:t><w:br/>{OPEN_TEXT}")

    return _without_marks(_MARKED_TEXT.sub(split_run, xml), resolve).replace(
        f"<w:r>{OPEN_TEXT}</w:t></w:r>", ""
    )


def _reference(properties: str, bookmark: str, number: str, bracketed: bool) -> str:
    opened = _open_run(properties)
    start = field_start(f"REF {bookmark} \\h")
    reference = f"</w:t></w:r>{start}{opened}{number}</w:t></w:r>{FIELD_END}{opened}"
    return f"({reference})" if bracketed else reference


def _open_run(properties: str) -> str:
    return f"<w:r><w:rPr>{properties}</w:rPr>{OPEN_TEXT}" if properties else f"<w:r>{OPEN_TEXT}"


def _with_formatting(properties: str, face: str) -> str:
    """Add italics, subscript or superscript to a run's properties, in the schema's order."""
    if _ITALIC in face:
        properties = re.sub(r"<w:i\b[^>]*>", "", properties)
        properties = _BEFORE_ITALIC.sub(r"\g<0><w:i/>", properties, count=1)
    for script in ("subscript", "superscript"):
        if _SCRIPTS[script] in face:
            properties = re.sub(r"<w:vertAlign\b[^>]*>", "", properties)
            properties = _AFTER_SCRIPT.sub(rf'<w:vertAlign w:val="{script}"/>\g<0>', properties, count=1)
    return properties
