"""Step 3: save the reports, their PDFs, results.json and the result sheets."""

from __future__ import annotations

import json
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
from msgspec.structs import replace

from reportgen.errors import Problem, ReportgenError, problems_of
from reportgen.files import explain_write_errors, read_file, remove_temporary_files
from reportgen.pipeline import pdf
from reportgen.pipeline.batch import Batch
from reportgen.pipeline.folder import OutputFolder, digest
from reportgen.pipeline.request import Request, short_list
from reportgen.pipeline.solving import Outcome
from reportgen.results import CaseResult, RunResult
from reportgen.text import Language, Text
from reportgen.workbook.reading import Source
from reportgen.workbook.results.saving import CaseSheet, write_back

RESULTS_JSON = "results.json"
_JSON_FORMAT = 1
_OUTDATED = Text(
    "от запуска с другими исходными данными остались отчёты (варианты: {ids}). "
    "Запустите расчёт всех вариантов, чтобы обновить их",
    "reports remain from a run with other inputs (variants: {ids}). Run all the variants to renew them",
)

JsonCase = dict[str, Any]


class FinishedRun(NamedTuple):
    """The public result, and the outcomes, from which the console makes its table."""

    result: RunResult
    outcomes: Sequence[Outcome]


class Writer:
    """Saves the files of one run, and collects the warnings and errors that belong to no one case."""

    def __init__(self, request: Request, source: Source, batch: Batch, language: Language) -> None:
        self._started = time.time()
        self._request = request
        self._source = source
        self._batch = batch
        self._language = language
        self._folder = OutputFolder(request.folder, request.workbook)
        self._fingerprints = batch.fingerprints()
        self._outcomes: dict[str, Outcome] = {}
        self._files: dict[str, list[str]] = {}
        self._json_cases: dict[str, JsonCase] = {}
        self._saved_workbook: Path | None = None
        self._errors = list(batch.problems_without_case)
        self._warnings = list(batch.warnings)

    @property
    def has_reports(self) -> bool:
        return any(self._files.values())

    def save_reports(self, outcome: Outcome) -> None:
        """Save one case's reports, and keep the rest of its outcome for the later steps."""
        owner = self._owner(outcome.id)
        self._files[outcome.id] = [self._folder.save(name, data, owner) for name, data in outcome.reports]
        self._outcomes[outcome.id] = replace(outcome, reports=())

    def save_pdfs(self) -> None:
        cases_of: dict[Path, list[str]] = {}
        for outcome in self._in_workbook_order():
            for report in self._paths(outcome.id):
                cases_of.setdefault(report, []).append(outcome.id)
        with self._continue_after_error(self._folder.path):
            for report, data in pdf.convert(list(cases_of)):
                owner, made_from = self._owner(cases_of[report][0]), digest(read_file(report))
                name = self._folder.save(f"{report.stem}.pdf", data, owner, made_from=made_from)
                for case_id in cases_of[report]:
                    self._files[case_id].append(name)

    def save_results_json(self) -> None:
        """The file gets this run's cases, and keeps an earlier run's cases whose inputs have not changed."""
        cases = unchanged_cases(self._folder.latest(RESULTS_JSON), self._fingerprints)
        if self._batch.kind.joint_report:  # The one report now covers only this run's cases.
            cases = {case_id: {**case, "files": []} for case_id, case in cases.items()}
        cases |= {case_id: self._json_case(outcome) for case_id, outcome in self._outcomes.items()}
        in_order = [cases[case_id] for case_id in self._batch.cases if case_id in cases]
        data = encode_results(self._batch.kind.key, in_order, self._messages(self._errors))
        is_ours = not _is_from_another_program(self._folder.path / RESULTS_JSON)
        self._folder.save(RESULTS_JSON, data, "", is_ours=is_ours)
        self._json_cases = cases

    def remove_outdated_files(self) -> None:
        """Remove the old files of cases that were run again or are gone. Warn of other outdated reports."""
        workbook = self._request.workbook.resolve()
        remove_temporary_files(self._folder.path, self._started)
        remove_temporary_files(workbook.parent, self._started, workbook.stem)
        cases = self._batch.cases
        kept = self._folder.remove_outdated(lambda case_id: case_id in self._outcomes or case_id not in cases)
        self._warnings += map(Problem, self._folder.notices)
        if outdated := [case_id for case_id in cases if case_id in kept and case_id not in self._json_cases]:
            self._warnings.append(Problem(_OUTDATED.fill(ids=short_list(outdated))))

    def save_result_sheets(self) -> None:
        sheets = [self._case_sheet(outcome) for outcome in self._in_workbook_order()]
        target = self._request.results_to
        inputs = [
            place for table in self._batch.book.tables.values() for place in table.places.to_numpy().flat
        ]
        with self._continue_after_error(target or self._request.workbook):
            saved = write_back(self._source, sheets, self._fingerprints, self._language, target, inputs)
            self._warnings += map(Problem, saved.notices)
            self._saved_workbook = saved.path

    def finished_run(self) -> FinishedRun:
        outcomes = self._in_workbook_order()
        result = RunResult(
            kind=self._batch.kind.key,
            cases=tuple(map(self._case_result, outcomes)),
            out=self._folder.path,
            workbook=self._saved_workbook,
            warnings=self._messages(self._warnings),
            errors=self._messages(self._errors),
            _language=self._language,
        )
        return FinishedRun(result, outcomes)

    @contextmanager
    def _continue_after_error(self, path: Path) -> Iterator[None]:
        """The reports are already saved, so a step that fails adds an error and does not stop the run."""
        try:
            with explain_write_errors(path):
                yield
        except ReportgenError as error:
            self._errors += problems_of(error)

    def _in_workbook_order(self) -> list[Outcome]:
        return [self._outcomes[case_id] for case_id in self._batch.cases if case_id in self._outcomes]

    def _owner(self, case_id: str) -> str:
        """The case that the folder records for a report. A joint report belongs to no one case."""
        return "" if self._batch.kind.joint_report else case_id

    def _json_case(self, outcome: Outcome) -> JsonCase:
        return {
            "id": outcome.id,
            "status": outcome.status,
            "warnings": outcome.warnings,
            "errors": outcome.errors,
            "files": self._files[outcome.id],
            "fingerprint": self._fingerprints[outcome.id],
            **outcome.numbers,
        }

    def _case_sheet(self, outcome: Outcome) -> CaseSheet:
        messages = [*outcome.errors, *outcome.warnings]
        files = self._paths(outcome.id)
        return CaseSheet(outcome.id, outcome.name, outcome.status, outcome.sheet, messages, files)

    def _case_result(self, outcome: Outcome) -> CaseResult:
        return CaseResult(
            outcome.id,
            outcome.status,
            outcome.numbers["values"],
            self._paths(outcome.id),
            tuple(outcome.warnings),
            tuple(outcome.errors),
            _json=self._json_cases[outcome.id],
        )

    def _paths(self, case_id: str) -> tuple[Path, ...]:
        return tuple(self._folder.path / name for name in self._files[case_id])

    def _messages(self, problems: Sequence[Problem]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(problem.describe(self._language) for problem in problems))


def encode_results(kind: str, cases: Sequence[JsonCase], errors: Sequence[str]) -> bytes:
    content = {"format": _JSON_FORMAT, "kind": kind, "errors": errors, "cases": cases}
    data = json.dumps(content, ensure_ascii=False, allow_nan=False).encode(errors="replace")
    # With an indent of its own, `json` is several times as slow before Python 3.14.
    return msgspec.json.format(data, indent=1) + b"\n"


def unchanged_cases(path: Path, fingerprints: Mapping[str, str]) -> dict[str, JsonCase]:
    """The cases in an earlier results.json whose inputs are still the same. A damaged file has none."""
    content = _read_json(path)
    try:
        cases = content["cases"] if content["format"] == _JSON_FORMAT else []
        return {case["id"]: case for case in cases if fingerprints.get(case["id"]) == case["fingerprint"]}
    except (KeyError, TypeError):
        return {}


def _is_from_another_program(path: Path) -> bool:
    content = _read_json(path)
    return content is not None and not (isinstance(content, dict) and {"format", "cases"} <= content.keys())


def _read_json(path: Path) -> Any:
    try:
        return json.loads(read_file(path), parse_constant=lambda _: None)
    except (OSError, ValueError):
        return None
