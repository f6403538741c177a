"""Step 2: solve a case, and make its reports and result sheet in memory. Nothing is saved here."""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from msgspec import Struct, field
from msgspec.structs import replace

from reportgen.calc.figures import Figure
from reportgen.calc.quantities import Quantity
from reportgen.calc.record import Document, Record
from reportgen.calc.tables import Column
from reportgen.calc.units import NONE
from reportgen.errors import Problem, problems_from
from reportgen.kinds.title_page import title_content
from reportgen.pipeline.batch import Batch, Case
from reportgen.pipeline.folder import case_stems, report_names
from reportgen.pipeline.request import Settings
from reportgen.report.svg import figure_svg
from reportgen.report.tags import TemplateError
from reportgen.report.template import Template
from reportgen.results import Status
from reportgen.text import Language, Span, Text, Words, capitalised, plain
from reportgen.workbook.book import Row
from reportgen.workbook.results.case_sheet import RenderedSheet, render_sheet


class Report(NamedTuple):
    name: str
    data: bytes


class CheckLine(NamedTuple):
    label: str
    comparison: Sequence[Span]
    passed: bool


class FigureSvg(NamedTuple):
    title: str
    compressed: bytes


class Outcome(Struct, frozen=True):
    """The results of one case, as plain text and bytes, which are quick to send between processes."""

    id: str
    name: str
    status: Status
    errors: Sequence[str] = ()
    warnings: Sequence[str] = ()
    checks: Sequence[CheckLine] = ()
    """Those that fail, or all of them for the page."""
    summary: Sequence[tuple[str, str]] = ()
    """The console's (heading, cell) pairs."""
    numbers: dict[str, Any] = field(default_factory=lambda: {"values": {}, "checks": []})
    sheet: RenderedSheet | None = None
    reports: Sequence[Report] = ()
    figures: Sequence[FigureSvg] = ()

    @property
    def failed_checks(self) -> list[str]:
        failed = (check for check in self.checks if not check.passed)
        return [f"{check.label}: {''.join(span.text for span in check.comparison)}" for check in failed]


class Solver:
    """Solves cases. Each process makes one solver."""

    def __init__(self, batch: Batch, settings: Settings, template: Template) -> None:
        self._batch = batch
        self._settings = settings
        self._language = settings.language
        self._template = template
        self._stems = case_stems(batch.kind.file_stem, batch.cases)

    def solve(self, case_id: str) -> Outcome:
        return self._attempt(self._batch.cases[case_id])[0]

    def solve_jointly(self, ids: Sequence[str]) -> Iterator[Outcome]:
        """For a kind with one report over all its cases. Every solved case gets that same report."""
        kind, cases = self._batch.kind, [self._batch.cases[case_id] for case_id in ids]
        assert kind.joint_report is not None
        solved: list[tuple[Outcome, Record]] = []
        for case in cases:
            outcome, record = self._attempt(case)
            if record is None:
                yield outcome
            else:
                solved.append((outcome, record))
        if not solved:
            return
        document = kind.joint_report(self._batch.shared, [record for _, record in solved])
        # Every student gets the report, whichever case the roster gives them.
        students = [student for case in self._batch.cases.values() for student in case.students]
        reports, figures = self._reports(kind.file_stem, [document], students)
        for outcome, _ in solved:
            yield replace(outcome, reports=[*outcome.reports, *reports], figures=figures)

    def _attempt(self, case: Case) -> tuple[Outcome, Record | None]:
        """A case that cannot be solved gives an outcome with its errors, and no record."""
        name = self._batch.kind.case_name.fill(id=case.id).plain(self._language)
        try:
            record = self._batch.kind.solve(self._batch.read_case(case))
            return self._outcome(case, name, record), record
        except TemplateError:
            raise
        except Exception as error:  # Even a bug that one case meets must not stop the other cases.
            errors = [problem.describe(self._language) for problem in problems_from(error, case.place)]
            return Outcome(case.id, name, "error", errors), None

    def _outcome(self, case: Case, name: str, record: Record) -> Outcome:
        language = self._language
        reports, figures = self._reports(self._stems[case.id], record.documents, case.students)
        return Outcome(
            case.id,
            name,
            "pass" if record.passed else "fail",
            warnings=[Problem(warning).describe(language) for warning in record.warnings],
            checks=[
                CheckLine(
                    plain(capitalised(check.label), language), check.as_text().spans(language), check.passed
                )
                for check in record.checks
                if self._settings.for_page or not check.passed
            ],
            summary=[_summary_cell(item, language) for item in record.summary],
            numbers=numbers_of(record, language),
            sheet=render_sheet(record, language),
            reports=reports,
            figures=figures,
        )

    def _reports(
        self, stem: str, documents: Sequence[Document], students: Sequence[Row]
    ) -> tuple[list[Report], list[FigureSvg]]:
        """Each document once for each student, or once with no name if there are no students."""
        authors: Sequence[Row | None] = students or [None]
        copies = list(product(documents, authors))
        endings = [(document.suffix, student.text("name") if student else "") for document, student in copies]
        names = report_names(stem, endings, self._settings.longest_stem)
        reports = []
        figures: list[FigureSvg] = []
        for name, (document, student) in zip(names, copies, strict=True):
            content = {**document.content, "title": title_content(self._batch.book, student)}
            data, printed = self._template.render_with_figures(content)
            reports.append(Report(name, data))
            if self._settings.for_page and student is authors[0]:
                figures += map(self._svg, printed)
        return reports, figures

    def _svg(self, figure: Figure) -> FigureSvg:
        svg = figure_svg(figure, self._language).encode(errors="replace")
        return FigureSvg(plain(figure.title, self._language), zlib.compress(svg))


def _summary_cell(item: Quantity | tuple[Words, Words], language: Language) -> tuple[str, str]:
    """A heading and a cell for the console's table. A quantity's unit goes in the heading."""
    if not isinstance(item, Quantity):
        return plain(item[0], language), plain(item[1], language)
    symbol = item.symbol
    spans = item.but(symbol=symbol.but(unit=NONE)).as_text().spans(language)
    cell = "".join(f"^{span.text}" if span.role == "superscript" else span.text for span in spans)
    return plain(Column.of(symbol).heading, language), cell


def numbers_of(record: Record, language: Language) -> dict[str, Any]:
    """The part of a case in results.json that comes from its calculation."""
    checks = [
        {"key": check.key, "value": check.value, "limit": check.limit, "passed": check.passed}
        for check in record.checks
    ]
    numbers: dict[str, Any] = _json_value(
        {"values": record.values, "checks": checks, **record.details}, language
    )
    return numbers


def _json_value(item: Any, language: Language) -> Any:
    """The item in the types that JSON has: no numpy types, no NaN and no infinity."""
    if item is None or isinstance(item, (str, int)):
        return item
    if isinstance(item, float):
        return float(item) if math.isfinite(item) else None
    if isinstance(item, Quantity):
        return item.value
    if isinstance(item, Text):
        return item.plain(language)
    if isinstance(item, Mapping):
        return {str(key): _json_value(value, language) for key, value in item.items()}
    if isinstance(item, (list, tuple)):
        return [_json_value(value, language) for value in item]
    return _json_value(item.tolist(), language)
