"""The page's screens and actions. The language is part of each address, so that each tab has its own."""

from __future__ import annotations

import zlib
from collections.abc import Iterable
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import Any

from flask import (
    Blueprint,
    Flask,
    abort,
    current_app,
    g,
    redirect,
    render_template,
    request,
    send_file,
    url_for,
)
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from msgspec.structs import replace
from pandas import DataFrame
from werkzeug.exceptions import HTTPException

from reportgen.errors import Problem, ReportgenError, problems_from, problems_of, refusal
from reportgen.files import read_file
from reportgen.kinds import KINDS, load_kind
from reportgen.kinds.title_page import TITLE_PAGE
from reportgen.marking.group import mark_folder
from reportgen.marking.setting import set_tasks
from reportgen.page.jobs import Job, Jobs
from reportgen.page.workspace import WORKBOOK_SUFFIXES, Workspace, is_workbook, open_on_desktop
from reportgen.pipeline.creating import create_workbook
from reportgen.pipeline.overview import STATUS_WORDS, grouped_messages, summary_table
from reportgen.pipeline.pdf import find_libreoffice
from reportgen.pipeline.reading import check_workbook, find_kind
from reportgen.pipeline.request import Request, short_list
from reportgen.pipeline.running import run_workbook
from reportgen.text import LANGUAGES, Text, number
from reportgen.workbook.matching import id_key

# Their samples are a course's own variants, so a student needs no workbook.
COURSE_KINDS = ("loading", "cargoflow")
_TITLE_DETAILS = ("institution", "department", "teacher", "city")
_NO_SUCH_VARIANT = Text(
    "в этой работе нет варианта «{variant}». Впишите один из номеров: {known}",
    "this work has no variant “{variant}”. Type one of: {known}",
)
_NO_NAME = Text("впишите фамилию и инициалы", "type your name")
_NO_FILE = Text("выберите файл", "choose a file")
_NO_VARIANTS = Text("отметьте хотя бы один вариант", "tick at least one variant")

screens = Blueprint("screens", __name__, url_prefix=f"/<any({','.join(LANGUAGES)}):language>")


def add_screens(app: Flask, workspace: Workspace, jobs: Jobs) -> None:
    app.extensions["reportgen"] = (workspace, jobs)
    app.register_blueprint(screens)
    app.add_url_rule("/", view_func=home)
    app.url_value_preprocessor(_take_language)
    app.url_defaults(_add_language)
    app.context_processor(_template_variables)
    app.register_error_handler(Exception, _show_error)


def _workspace() -> Workspace:
    workspace: Workspace = current_app.extensions["reportgen"][0]
    return workspace


def _jobs() -> Jobs:
    jobs: Jobs = current_app.extensions["reportgen"][1]
    return jobs


def _take_language(endpoint: str | None, values: dict[str, Any] | None) -> None:
    g.language = (values or {}).pop("language", "ru")


def _add_language(endpoint: str, values: dict[str, Any]) -> None:
    if endpoint.startswith("screens."):
        values.setdefault("language", g.language)


def _template_variables() -> dict[str, Any]:
    """`say(ru, en)` picks the words of the page's language."""
    return {
        "say": lambda ru, en: ru if g.language == "ru" else en,
        "workspace": _workspace(),
        "number": partial(number, language=g.language),
        "returned_folder": partial(_beside, ending="returned"),
        "suffixes": ",".join(WORKBOOK_SUFFIXES),
        "status_words": {status: words.plain(g.language) for status, words in STATUS_WORDS.items()},
    }


def _messages(error: Exception) -> list[str]:
    return [problem.describe(g.language) for problem in problems_from(error)]


def _show_error(error: Exception) -> ResponseReturnValue:
    if isinstance(error, HTTPException):
        return render_template(
            "refused.html" if error.code == 403 else "error.html", code=error.code
        ), error.code or 400
    code = 400 if isinstance(error, ReportgenError) else 500
    return render_template("error.html", code=code, messages=_messages(error)), code


def _go_to(screen: str, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(f"screens.{screen}", **values), 303)


# --- Choosing a kind or a workbook ---


@screens.get("/")
def home(messages: Iterable[str] = ()) -> str:
    kinds = [load_kind(key) for key in KINDS]
    courses = [kind for kind in kinds if kind.key in COURSE_KINDS]
    return render_template("home.html", kinds=kinds, courses=courses, messages=messages)


@screens.post("/my-report")
def my_report() -> ResponseReturnValue:
    """Variant, name and group give a workbook of the course, and that student's report."""
    form = {key: value.strip() for key, value in request.form.items()}
    kind = load_kind(form["kind"]) if form.get("kind") in COURSE_KINDS else abort(400)
    sample = kind.sample()
    known = {id_key(str(row["variant"])): str(row["variant"]) for row in sample[kind.cases.key]}
    variant = known.get(id_key(form.get("variant", "")))
    try:
        if variant is None:
            raise refusal(
                _NO_SUCH_VARIANT.fill(variant=form.get("variant", ""), known=short_list(known.values()))
            )
        if not form.get("name"):
            raise refusal(_NO_NAME)
        details = {f"{key}_{g.language}": form[key] for key in _TITLE_DETAILS if form.get(key)}
        title_page = {
            **next(iter(sample.get(TITLE_PAGE.key, ())), {}),
            **details,
            "year": form.get("year") or None,
        }
        student = {"name": form["name"], "group": form.get("group") or None, "variant": variant}
        tables = {TITLE_PAGE.key: DataFrame([title_page]), kind.roster.key: DataFrame([student])}
        write = partial(create_workbook, kind.key, language=g.language, with_templates=False, tables=tables)
        workbook = _workspace().add(f"{kind.key} {form['name'][:40]}", ".xlsx", write)
    except ReportgenError as error:
        return home(_messages(error)), 400
    return _start_run(Request(workbook, variants=[variant], language=g.language))


@screens.post("/new")
def new_workbook() -> ResponseReturnValue:
    key = find_kind(request.form.get("kind", "")).key
    write = partial(create_workbook, key, language=g.language, with_templates=False)
    return _go_to("workbook", name=_workspace().add(key, ".xlsx", write).name)


@screens.post("/upload")
def upload() -> ResponseReturnValue:
    sent = request.files.get("workbook")
    if sent is None or not sent.filename:
        raise refusal(_NO_FILE)
    return _go_to("workbook", name=_workspace().add_workbook(sent.filename, sent.stream).name)


# --- A workbook ---


def _workbook(name: str) -> Path:
    path = _workspace().find(name)
    return path if path and is_workbook(path) else abort(404)


@screens.get("/workbook/<name>")
def workbook(name: str) -> str:
    """Checks the workbook anew at each visit."""
    path = _workbook(name)
    check = _jobs().carry_out(partial(check_workbook, path), g.language)
    kind = load_kind(check.result.kind) if check.state == "done" else None
    return render_template(
        "workbook.html", path=path, check=check, kind=kind, has_pdf=bool(find_libreoffice())
    )


def _chosen_variants() -> list[str] | None:
    if request.form.get("which") != "chosen":
        return None
    if not (variants := request.form.getlist("variant")):
        raise refusal(_NO_VARIANTS)
    return variants


@screens.post("/workbook/<name>/run")
def run(name: str) -> ResponseReturnValue:
    pdf = "pdf" in request.form
    return _start_run(Request(_workbook(name), variants=_chosen_variants(), language=g.language, pdf=pdf))


def _start_run(wanted: Request) -> ResponseReturnValue:
    wanted = replace(wanted, jobs=None, for_page=True)
    return _go_to(
        "job", job_id=_start("results", partial(run_workbook, wanted), wanted.workbook, wanted.folder).id
    )


def _start(screen: str, task: partial[Any], workbook: Path, out: Path) -> Job:
    _workspace().require_inside(out)
    return _jobs().start(screen, task, workbook, g.language)


def _beside(workbook: Path, ending: str) -> Path:
    return workbook.with_name(f"{workbook.stem}_{ending}")


@screens.post("/workbook/<name>/tasks")
def tasks(name: str) -> ResponseReturnValue:
    path = _workbook(name)
    out = _beside(path, "tasks")
    task = partial(set_tasks, path, out, _chosen_variants(), g.language)
    return _go_to("job", job_id=_start("tasks", task, path, out).id)


@screens.post("/workbook/<name>/mark")
def mark(name: str) -> ResponseReturnValue:
    """Add the dropped forms to those returned earlier, and mark them all."""
    path = _workbook(name)
    refused: list[Problem] = []
    returned, out = _beside(path, "returned"), _beside(path, "marks")
    _workspace().require_inside(returned)
    for sent in request.files.getlist("forms"):
        try:
            _workspace().add_form(returned, sent.filename or "", sent.stream)
        except ReportgenError as error:
            refused += problems_of(error)
    if refused and not returned.is_dir():
        raise ReportgenError(*refused)
    job = _start("marks", partial(mark_folder, path, returned, out, g.language), path, out)
    job.refused_files = [problem.describe(g.language) for problem in refused]
    return _go_to("job", job_id=job.id)


@screens.post("/open")
def open_file() -> ResponseReturnValue:
    path = _workspace().find(request.form.get("name", ""))
    if path is None or not (path.is_dir() or is_workbook(path)):
        abort(404)
    open_on_desktop(path)
    return "", 204


@screens.get("/file/<path:name>")
def download(name: str) -> ResponseReturnValue:
    path = _workspace().find(name)
    if path is None or not path.is_file():
        abort(404)
    return send_file(BytesIO(read_file(path)), as_attachment=True, download_name=path.name)


# --- A job and its results ---


def _job(job_id: str) -> Job:
    return _jobs().get(job_id) or abort(404)


def _finished_job(job_id: str, screen: str | None = None) -> Job:
    job = _job(job_id)
    return job if job.state == "done" and screen in (None, job.screen) else abort(404)


@screens.get("/job/<job_id>")
def job(job_id: str) -> str:
    job = _job(job_id)
    if job.state != "done":
        return render_template("progress.html" if job.state == "running" else "stopped.html", job=job)
    if job.screen != "results":
        return render_template(f"{job.screen}.html", job=job, result=job.result)
    result, outcomes = job.result.result, job.result.outcomes
    headings, rows = summary_table(outcomes)
    reports = list(dict.fromkeys(path for case in result.cases for path in case.files))
    return render_template(
        "results.html",
        job=job,
        result=result,
        headings=headings,
        cases=list(zip(outcomes, result.cases, rows, strict=True)),
        errors=[*result.errors, *grouped_messages(outcomes, lambda outcome: outcome.errors, g.language)],
        warnings=[
            *result.warnings,
            *grouped_messages(outcomes, lambda outcome: outcome.warnings, g.language),
        ],
        reports=reports,
        offers_pdf=reports and find_libreoffice() and not any(path.suffix == ".pdf" for path in reports),
    )


@screens.get("/job/<job_id>/progress")
def progress(job_id: str) -> ResponseReturnValue:
    job = _job(job_id)
    return {
        "state": job.state,
        "stage": job.stage.plain(g.language),
        "done": job.steps_done,
        "steps": job.steps,
    }


@screens.post("/job/<job_id>/cancel")
def cancel(job_id: str) -> ResponseReturnValue:
    _job(job_id).cancel()
    return _go_to("job", job_id=job_id)


@screens.post("/job/<job_id>/again")
def again(job_id: str) -> ResponseReturnValue:
    """The same job on the workbook as it is saved now."""
    job = _job(job_id)
    if job.screen == "results":
        earlier: Request = job.task.args[0]
        return _start_run(replace(earlier, language=g.language, pdf=earlier.pdf or "pdf" in request.form))
    return _go_to("job", job_id=_jobs().start(job.screen, job.task, job.workbook, g.language).id)


@screens.get("/job/<job_id>/case/<int:place>")
def case(job_id: str, place: int) -> str:
    job = _finished_job(job_id, "results")
    if not 1 <= place <= len(job.result.outcomes):
        abort(404)
    outcome = job.result.outcomes[place - 1]
    # `figure_svg` has escaped the user's words.
    figures = [(title, Markup(zlib.decompress(svg).decode())) for title, svg in outcome.figures]
    files = job.result.result.cases[place - 1].files
    return render_template("case.html", job=job, place=place, outcome=outcome, figures=figures, files=files)


@screens.get("/job/<job_id>/all.zip")
def download_all(job_id: str) -> ResponseReturnValue:
    job = _finished_job(job_id)
    result = job.result
    if job.screen == "tasks":  # Without the key, since this archive goes to the students.
        files = [*result.assignments, *result.forms]
    elif job.screen == "marks":
        files = [
            result.gradebook,
            result.marks_json,
            *(paper.feedback for paper in result.students if paper.feedback),
        ]
    else:
        files = [
            result.result.workbook or job.workbook,
            *(path for case in result.result.cases for path in case.files),
        ]
    return send_file(_workspace().zipped(files), as_attachment=True, download_name=f"{job.workbook.stem}.zip")
