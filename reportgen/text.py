"""Wording in both languages. The project's own words are a `Text`; a user's words are a plain `str`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from string import Formatter
from typing import Literal, NamedTuple, Protocol, cast

from msgspec import Struct

Language = Literal["ru", "en"]
LANGUAGES: tuple[Language, ...] = ("ru", "en")
NO_BREAK_SPACE = "\u00a0"
MINUS = "−"
# For a power where text has no formatting.
RAISED = str.maketrans(f"0123456789-{MINUS}", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")


class Span(NamedTuple):
    """A stretch of text in one typeface."""

    text: str
    role: Literal["plain", "symbol", "subscript", "superscript"] = "plain"


class Worded(Protocol):
    """An object that can fill a placeholder of a `Text`."""

    def as_text(self) -> Text: ...


class Text(Struct, frozen=True, dict=True, cache_hash=True):
    """A phrase in Russian and English.

    `$Z_g$` marks a symbol. Placeholders are filled by `fill`: `{mass:.1f}` prints a number as the
    language writes it, `{count:танк|танка|танков}` picks the plural form, and a list is joined by
    commas. A `str` argument is the user's, and is never read as markup.

    It never changes, so its hash and its spans are cached: a run asks for them at every cell.
    """

    ru: str
    en: str
    arguments: tuple[tuple[str, object], ...] = ()
    verbatim: bool = False

    def fill(self, **arguments: object) -> Text:
        frozen = [
            (name, tuple(value) if isinstance(value, list) else value) for name, value in arguments.items()
        ]
        return Text(self.ru, self.en, tuple(frozen))

    def spans(self, language: Language) -> list[Span]:
        if (spans := self._spans.get(language)) is None:
            spans = self._spans[language] = self._worded(language)
        return spans.copy()

    def plain(self, language: Language) -> str:
        return "".join([span.text for span in self.spans(language)])

    @cached_property
    def _spans(self) -> dict[Language, list[Span]]:
        return {}

    def _worded(self, language: Language) -> list[Span]:
        pattern = self.ru if language == "ru" else self.en
        if self.verbatim:
            return [Span(pattern)]
        arguments = dict(self.arguments)
        spans: list[Span] = []
        for fixed, name, spec in _parse(pattern):
            spans += fixed
            if name is not None:
                spans += _argument_spans(arguments[name], spec, language)
        return spans


Words = Text | str


def same(pattern: str) -> Text:
    """A phrase that both languages share, such as a symbol or a bare placeholder."""
    return Text(pattern, pattern)


def joined(parts: Iterable[object], separator: str = " ") -> Text:
    named = {f"p{index}": part for index, part in enumerate(parts)}
    return same(separator.join(f"{{{name}}}" for name in named)).fill(**named)


def spans_of(words: Words, language: Language) -> list[Span]:
    return [Span(words)] if isinstance(words, str) else words.spans(language)


def plain(words: Words, language: Language) -> str:
    return words if isinstance(words, str) else words.plain(language)


@lru_cache(maxsize=1024)
def capitalised(words: Words) -> Words:
    """The phrase as it opens a sentence or a table row. A leading symbol keeps its case."""
    if isinstance(words, str):
        return words[:1].upper() + words[1:]
    ru, en = (pattern[:1].upper() + pattern[1:] for pattern in (words.ru, words.en))
    arguments = dict(words.arguments)
    for name, value in words.arguments:
        if isinstance(value, Text) and _both_start_with(f"{{{name}}}", words):
            arguments[name] = capitalised(value)
    return Text(ru, en, tuple(arguments.items()), words.verbatim)


def _both_start_with(placeholder: str, text: Text) -> bool:
    return text.ru.startswith(placeholder) and text.en.startswith(placeholder)


def notation_spans(notation: str) -> list[Span]:
    """Split `base_subscript^superscript`."""
    rest, _, superscript = notation.partition("^")
    base, _, subscript = rest.partition("_")
    spans = [Span(base, "symbol"), Span(subscript, "subscript"), Span(superscript, "superscript")]
    return [span for span in spans if span.text]


def rounded(value: float, digits: int) -> float:
    """Round half away from zero, as people and Excel do; the factor cancels binary error at an exact half."""
    return round(value * (1 + 1e-13), digits) + 0.0


@lru_cache(maxsize=4096)
def digits_needed(value: float) -> int:
    """The decimals that show a typed value in full, up to eight significant figures."""
    mantissa, _, exponent = f"{value:.7e}".partition("e")
    return max(0, len(mantissa.rstrip("0").partition(".")[2]) - int(exponent))


def number(value: float, language: Language, digits: int | None = None) -> str:
    """A number with a true minus and the language's decimal mark."""
    digits = digits_needed(value) if digits is None else digits
    text = f"{rounded(value, digits):.{digits}f}".replace("-", MINUS)
    return text.replace(".", ",") if language == "ru" else text


def plural(count: float, forms: list[str], language: Language) -> str:
    """Pick from (one, few, many) in Russian, or (one, many) in English."""
    if language == "en":
        return forms[0] if count == 1 else forms[-1]
    if count != int(count):
        return forms[1]
    last_two = abs(int(count)) % 100
    if 11 <= last_two <= 14 or last_two % 10 not in (1, 2, 3, 4):
        return forms[-1]
    return forms[0] if last_two % 10 == 1 else forms[1]


@lru_cache(maxsize=4096)
def _parse(pattern: str) -> list[tuple[list[Span], str | None, str]]:
    return [(list(_markup(fixed)), name, spec or "") for fixed, name, spec, _ in Formatter().parse(pattern)]


def _markup(fixed: str) -> Iterator[Span]:
    for index, piece in enumerate(fixed.split("$")):
        if index % 2:
            yield from notation_spans(piece)
        elif piece:
            yield Span(piece)


def _argument_spans(argument: object, spec: str, language: Language) -> list[Span]:
    if isinstance(argument, (str, Text)):
        return spans_of(argument, language)
    if isinstance(argument, (int, float)):
        if "|" in spec:
            return [Span(plural(argument, spec.split("|"), language))]
        return [Span(number(argument, language, int(spec.strip(".f")) if spec else None))]
    if isinstance(argument, tuple):
        # A decimal comma would be lost among separating commas.
        separator = Span("; " if any(isinstance(item, float) for item in argument) else ", ")
        return [span for item in argument for span in (separator, *_argument_spans(item, spec, language))][1:]
    if hasattr(argument, "as_text"):
        return cast(Worded, argument).as_text().spans(language)
    return [Span(str(argument))]
