"""`run`: read the workbook, solve its cases, and write the results."""

from __future__ import annotations

from typing import TYPE_CHECKING

from reportgen.pipeline.request import Progress, Request, Settings, errors_in_language_of, select_cases
from reportgen.pipeline.workers import Workers
from reportgen.text import Text

if TYPE_CHECKING:
    from reportgen.pipeline.writing import FinishedRun

_READING = Text("Чтение книги", "Reading the workbook")
_SOLVING = Text("Расчёт и отчёты", "Calculating and writing")
_CONVERTING = Text("Создание PDF", "Making PDFs")
_SAVING = Text("Запись результатов в книгу", "Saving results to the workbook")


def run_workbook(request: Request, progress: Progress | None = None) -> FinishedRun:
    """The whole run. Raises `ReportgenError` when nothing can run; a case with bad input is only marked."""
    progress = progress or Progress()
    progress.language = request.language or progress.language
    with errors_in_language_of(progress), Workers(request) as workers:
        # These load pandas. The first worker has started, and compiles the template at the same time.
        from reportgen.pipeline.folder import longest_stem
        from reportgen.pipeline.reading import read_batch

        # 1. Read.
        progress.begin(_READING)
        source, batch = read_batch(request.workbook, progress)
        case_ids = select_cases(list(batch.cases), request.variants)
        language = request.language or source.language

        # 2. Solve. Reports are saved as they come, so that a large batch does not fill the memory.
        settings = Settings(language, longest_stem(request.folder), request.for_page)
        workers.start(batch, case_ids, settings)
        # Loaded only now, so that the workers do not wait for their inputs.
        from reportgen.pipeline.solving import Solver
        from reportgen.pipeline.writing import Writer
        from reportgen.report.template import load_template

        template = workers.template() or load_template(batch.kind.key, language, request.templates)
        solver = Solver(batch, settings, template)
        writer = Writer(request, source, batch, language)
        progress.begin(_SOLVING, len(case_ids))
        if batch.kind.joint_report:
            outcomes = solver.solve_jointly(case_ids)
        else:
            outcomes = (workers.next_outcome(solver.solve) for _ in case_ids)
        for outcome in outcomes:
            writer.save_reports(outcome)
            progress.advance()

        # 3. Write.
        if request.pdf and writer.has_reports:
            progress.begin(_CONVERTING)
            writer.save_pdfs()
        progress.begin(_SAVING)
        writer.save_results_json()
        writer.remove_outdated_files()
        writer.save_result_sheets()
        return writer.finished_run()
