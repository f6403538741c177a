"""One practical work's share of the record."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import Struct, field

from reportgen.calc.quantities import Assumption
from reportgen.calc.record import Content
from reportgen.calc.tables import Table
from reportgen.text import Text


class Work(Struct, frozen=True):
    content: Content
    sheet: Sequence[Table]
    details: Mapping[str, Any] = field(default_factory=dict)
    warnings: Sequence[Text] = ()
    assumptions: Sequence[Assumption | None] = ()
    """Those that no quantity carries: methods, and assumed columns."""
