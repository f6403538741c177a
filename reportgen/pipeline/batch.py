"""The cases of a workbook, each with its rows, its students and its problems."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from typing import Any

from msgspec import Struct, field

from reportgen import __version__
from reportgen.errors import Place, Problem, ReportgenError, problems_from, problems_of
from reportgen.kinds.exercise import MARKING
from reportgen.kinds.kind import Kind
from reportgen.pipeline.request import short_list
from reportgen.text import Text
from reportgen.workbook.book import Book, Row
from reportgen.workbook.forms import Grid
from reportgen.workbook.matching import id_key

_UNKNOWN_CASE = Text(
    "«{id}» нет на листе «{sheet}», там есть: {known}. Исправьте ячейку или удалите строку{more}",
    "“{id}” is not on the sheet “{sheet}”, which has: {known}. Correct the cell or delete the row{more}",
)
_MORE_ROWS = Text(
    ". Таких строк ещё {count}, последняя – с ячейкой {last}",
    ". Further such rows: {count}, the last with cell {last}",
)


class Case(Struct):
    """One variant, ship or other unit of work, with the rows that belong to it."""

    id: str
    row: Row
    place: Place
    """The cell of its id."""
    detail_rows: list[Row] = field(default_factory=list)
    """Its rows on the other sheets."""
    students: list[Row] = field(default_factory=list)

    @property
    def problems(self) -> list[Problem]:
        return [problem for row in (self.row, *self.detail_rows) for problem in row.problems]


class Batch:
    """All the cases of a workbook. Raises `ReportgenError` when the inputs that they share are wrong."""

    def __init__(self, kind: Kind[Any, Any], book: Book) -> None:
        self.kind = kind
        self.book = book
        key, rows = kind.cases.case_field, book.grid(kind.cases)
        self.cases = {row.text(key): Case(row.text(key), row, row.places[key]) for row in rows}
        assert len(self.cases) == len(rows), "a kind's cases must be unique by their case field"
        self._sheet = rows[0].places[key].sheet
        self._by_key = {id_key(case.id): case for case in self.cases.values()}
        self.problems_without_case: list[Problem] = []
        """The problems of rows and students that belong to no case."""
        self._assign_rows()
        self._assign_students()
        try:
            self.shared = kind.read_shared(book)
        except ReportgenError as error:
            case_problems = (problem for case in self.cases.values() for problem in case.problems)
            raise ReportgenError(*problems_of(error), *case_problems, *self.problems_without_case) from None
        self.warnings = [*book.warnings, *kind.warnings(self.shared)]

    def read_case(self, case: Case) -> Any:
        """The inputs that the kind's `solve` takes."""
        if case.problems:
            raise ReportgenError(*case.problems)
        return self.kind.read_case(self.shared, self.book, case.row)

    def fingerprints(self) -> dict[str, str]:
        """For each case, a hash of every input that its results depend on. A cell's address is not in it."""
        per_case = {form.key for form in self._case_grids()} | {self.kind.roster.key, MARKING.key}
        shared_rows = (row for key, rows in self.book.rows.items() if key not in per_case for row in rows)
        shared = _digest(f"{__version__} {self.kind.key}", shared_rows)
        return {
            case.id: _digest(shared, (case.row, *case.detail_rows, *case.students))
            for case in self.cases.values()
        }

    def _case_grids(self) -> Iterator[Grid]:
        return (form for form in self.kind.inputs if isinstance(form, Grid) and form.case_field)

    def _assign_rows(self) -> None:
        for form in self._case_grids():
            if form is self.kind.cases:
                continue
            unknown_ids: dict[str, list[Place]] = {}
            for row in self.book.grid(form):
                case_id = row.text(form.case_field)
                if case := self._by_key.get(id_key(case_id)):
                    case.detail_rows.append(row)
                    continue
                self.problems_without_case += row.problems
                if case_id:
                    unknown_ids.setdefault(case_id, []).append(row.places[form.case_field])
            for case_id, places in unknown_ids.items():
                self.problems_without_case.append(self._unknown_case(case_id, *places))

    def _assign_students(self) -> None:
        for student in self.book.grid(self.kind.roster):
            try:
                self._case_of(student).students.append(student)
            except ReportgenError as error:
                self.problems_without_case += problems_from(error, _variant_cell(student))

    def _case_of(self, student: Row) -> Case:
        case_id = self.kind.case_of_student(student)
        case = self._by_key.get(id_key(case_id))
        if case is None:
            raise ReportgenError(self._unknown_case(case_id, _variant_cell(student)))
        return case

    def _unknown_case(self, case_id: str, first: Place, *others: Place) -> Problem:
        more = _MORE_ROWS.fill(count=len(others), last=others[-1].cell) if others else ""
        known = short_list(self.cases)
        return Problem(_UNKNOWN_CASE.fill(id=case_id, sheet=self._sheet, known=known, more=more), first)


def _variant_cell(student: Row) -> Place:
    return student.places["variant" if student.values.get("variant") is not None else "name"]


def _digest(seed: str, rows: Iterable[Row]) -> str:
    cells = [(row.form.key, sorted(row.values.items()), bool(row.problems)) for row in rows]
    return hashlib.sha256(ascii((seed, cells)).encode()).hexdigest()[:32]
