"""What the pipeline needs from a kind of calculation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from msgspec import Struct

from reportgen.calc.record import Document, Record
from reportgen.errors import Problem
from reportgen.kinds.exercise import MARKING
from reportgen.kinds.title_page import ROSTER, TITLE_PAGE
from reportgen.text import Text
from reportgen.workbook.book import Book, Row
from reportgen.workbook.forms import Doubt, Form, Grid, Sample

Shared = TypeVar("Shared")
Case = TypeVar("Case")


class Kind(Struct, Generic[Shared, Case], frozen=True):
    """Each step raises `ReportgenError` with every problem that it finds. `check` runs the two readers."""

    key: str
    title: Text
    instructions: Sequence[Text]
    """What to fill in: the few lines of the workbook's first sheet."""
    cases: Grid
    """One row a case, with its id in `case_field`."""
    inputs: Sequence[Form]
    """The kind's sheets in order, `cases` among them."""
    sample: Callable[[], Sample]
    read_shared: Callable[[Book], Shared]
    read_case: Callable[[Shared, Book, Row], Case]
    solve: Callable[[Case], Record]
    case_name: Text
    """Names a case's result sheet and its console line: `Вариант {id}`."""
    file_stem: str = "variant"
    joint_report: Callable[[Shared, Sequence[Record]], Document] | None = None
    """One report over all the cases solved, for a kind whose records carry no documents to print."""
    doubts: Sequence[Doubt] = ()
    """Remarks on our copy of the source, for the workbook's sheet of cells to check."""
    warnings: Callable[[Shared], Sequence[Problem]] = lambda _: ()
    """Warnings about what all the cases share. They are given once, for the whole workbook."""
    roster: Grid = ROSTER
    case_of_student: Callable[[Row], str] = lambda student: student.text("variant")

    @property
    def forms(self) -> list[Form]:
        return [TITLE_PAGE, *self.inputs, self.roster, *([] if self.joint_report else [MARKING])]
