"""What a calculation returns. Word, Excel and JSON are three writers of this one record."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any

from msgspec import Struct, field

from reportgen.calc.checks import Check, Verdict
from reportgen.calc.figures import Figure
from reportgen.calc.lookup import Entry
from reportgen.calc.quantities import Quantity
from reportgen.calc.tables import Table
from reportgen.text import Text, Words

# Template variables: nested dicts and lists of quantities, checks, tables, figures, words, flags and None.
Content = Mapping[str, Any]


class Deferred:
    """A figure or table that is built only if a template places it.

    The search for assumptions and the rounding of totals do not look inside it.
    """

    def __init__(self, build: Callable[..., Figure | Table], *arguments: object) -> None:
        self._build = partial(build, *arguments)

    @cached_property
    def built(self) -> Figure | Table:
        return self._build()


class Document(Struct, frozen=True):
    """One Word file of a case. `suffix` tells a case's files apart."""

    content: Content
    suffix: str = ""


class Record(Struct, frozen=True):
    title: Words
    """Heads the result sheet."""
    documents: Sequence[Document]
    sheet: Sequence[Table]
    """The result sheet, top to bottom. Any quantity that its formulas need is added below."""
    summary: Sequence[Quantity | tuple[Words, Words]]
    """The case's line in the summary sheet and on the console: quantities, or (heading, words)."""
    values: Mapping[str, float | None]
    checks: Sequence[Check] = ()
    """The checks that decide the case's status."""
    warnings: Sequence[Text] = ()
    details: Mapping[str, Any] = field(default_factory=dict)
    """Further keys of the case in results.json."""
    sheet_note: Words = ""

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)


def items_in(content: object) -> list[object]:
    """Everything in nested dicts and lists."""
    if not isinstance(content, (dict, list, tuple)):
        return [content]
    items: list[object] = []
    for item in content.values() if isinstance(content, dict) else content:
        items += items_in(item)
    return items


def quantities_behind(content: object) -> list[Quantity]:
    """Every quantity in the content and all that it was computed from, each after its operands."""
    found: dict[Quantity, None] = {}
    _trace(_quantities_in(items_in(content)), found)
    return list(found)


def _quantities_in(items: Iterable[object]) -> list[Quantity]:
    quantities = []
    for item in items:
        if isinstance(item, Quantity):
            quantities.append(item)
        elif isinstance(item, Table):
            quantities += item.quantities + _quantities_in(item.checks)
        elif isinstance(item, Verdict):
            quantities += _quantities_in(item.checks)
        elif isinstance(item, Check):
            quantities += [item.value, item.limit]
    return quantities


def _trace(quantities: list[Quantity], found: dict[Quantity, None]) -> None:
    for quantity in quantities:
        if quantity not in found:
            if isinstance(quantity, Entry):
                _trace([quantity.reading.argument], found)
            elif quantity.formula:
                _trace(quantity.named, found)
            found[quantity] = None
