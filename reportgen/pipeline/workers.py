"""Sharing the cases between the main process and worker processes.

`concurrent.futures` does not fit: its workers cannot start before their inputs exist, its main process only
waits, and one worker that dies fails every case.

This module loads no heavy library, so that a worker can start before the main process has loaded them.
"""

from __future__ import annotations

import atexit
import gc
import multiprocessing
import os
import pickle
import re
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import cache
from io import BytesIO
from multiprocessing.process import BaseProcess
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, Any, NamedTuple

from msgspec.structs import replace

from reportgen.errors import ReportgenError
from reportgen.kinds import KINDS, load_kind
from reportgen.windows import children_ignore_ctrl_c

if TYPE_CHECKING:
    from reportgen.pipeline.batch import Batch
    from reportgen.pipeline.request import Request, Settings
    from reportgen.pipeline.solving import Outcome
    from reportgen.report.template import Template
    from reportgen.text import Language
    from reportgen.workbook.book import Book

# A worker takes as long to start as several cases take to solve, and holds its own copy of the libraries.
_CASES_PER_PROCESS = 4
_MOST_PROCESSES = 3
_USUAL_CASE_COUNT = 30
_FIRST_TEXTS_BYTES = 20_000
_LARGEST_GUESSED_BYTES = 20_000_000
# Windows cannot interrupt an endless wait with Ctrl-C.
_WAIT_SECONDS = 0.1


def processes_for(cases: int) -> int:
    """How many processes, this one included, suit the machine and the batch."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(cores, _MOST_PROCESSES, cases // _CASES_PER_PROCESS))


def tune_process() -> None:
    """Speed up the command's process or a worker. Never call this in a program that uses the API."""
    # Our matrices are tiny, and a pool of BLAS threads in each process only costs time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The libraries and the cases make many small objects and few cycles, so collecting finds little.
    gc.set_threshold(1_000_000)
    # Once it has freed a block this large, glibc keeps smaller ones for reuse, such as a report's XML.
    bytes(16_000_000)
    atexit.register(_keep_memory)


def _keep_memory() -> None:
    """Python would spend time on freeing the modules' objects, just before it exits."""
    contents: list[object] = [dict(getattr(module, "__dict__", {})) for module in [*sys.modules.values()]]
    # A frozen cycle is never collected.
    contents.append(contents)
    gc.freeze()


class Workers:
    """The worker processes of one run. They all stop at the end of the `with` block.

    They are spawned on every system, so what is tested on Linux is what runs on Windows.
    """

    def __init__(self, request: Request) -> None:
        self._request = request
        self._workers: list[tuple[BaseProcess, Any]] = []
        """Each process with our end of its pipe."""
        self._template: SimpleQueue[bytes] = SimpleQueue()
        """The first to come: a worker's pickled template, or nothing if it is not worth waiting for."""
        self._waiting: deque[str] = deque()
        self._done: SimpleQueue[Outcome] = SimpleQueue()

    def __enter__(self) -> Workers:
        # A whole workbook is likely to need a worker, which can get ready while we read.
        if self._request.variants is None and self._processes(_USUAL_CASE_COUNT) > 1:
            self._resize(1)
        return self

    def __exit__(self, *exception: object) -> None:
        self._resize(0)

    def start(self, batch: Batch, case_ids: Sequence[str], settings: Settings) -> None:
        """Start as many workers as these cases need, and send them the inputs."""
        count = 0 if batch.kind.joint_report else self._processes(len(case_ids)) - 1
        if not (count and self._workers):
            self._template.put(b"")
        self._resize(count)
        self._waiting.extend(case_ids)
        inputs = WorkerInputs.of(batch, settings)
        for _, connection in self._workers:
            threading.Thread(target=self._keep_busy, args=(connection, inputs), daemon=True).start()

    def template(self) -> Template | None:
        """The template, if a worker had time to compile it while we read, and has not failed."""
        while True:
            with suppress(Empty):
                pickled = self._template.get(timeout=_WAIT_SECONDS)
                return pickle.loads(pickled) if pickled else None

    def next_outcome(self, solve: Callable[[str], Outcome]) -> Outcome:
        """The outcome that is ready first. While none is ready, this process solves a case with `solve`."""
        while True:
            if self._done.empty() and (case_id := self._take_case()) is not None:
                return solve(case_id)
            with suppress(Empty):
                return self._done.get(timeout=_WAIT_SECONDS)

    def _processes(self, cases: int) -> int:
        return min(self._request.jobs or processes_for(cases), cases)

    def _resize(self, count: int) -> None:
        while len(self._workers) > count:
            process, _ = self._workers.pop()
            process.kill()
            process.join()
        # If the system allows no more processes, this one does more of the work.
        with suppress(OSError):
            while len(self._workers) < count:
                self._add_worker()

    def _add_worker(self) -> None:
        context = multiprocessing.get_context("spawn")
        our_end, worker_end = context.Pipe()
        process = context.Process(
            target=_worker_main, args=(worker_end, replace(self._request, variants=None)), daemon=True
        )
        with worker_end, interrupts_ignored():
            process.start()
            self._workers.append((process, our_end))

    def _take_case(self) -> str | None:
        try:
            return self._waiting.popleft()
        except IndexError:
            return None

    def _keep_busy(self, connection: Any, inputs: WorkerInputs) -> None:
        """Send cases to one worker and collect its outcomes. If it fails, another process takes its cases."""
        unanswered: deque[str] = deque()
        with connection, suppress(Exception):
            connection.send(inputs)
            self._template.put(connection.recv_bytes())
            self._send_cases(connection, unanswered)
            while unanswered and (outcome := connection.recv()) is not None:
                unanswered.popleft()
                self._done.put(outcome)
                self._send_cases(connection, unanswered)
        self._template.put(b"")
        self._waiting.extend(unanswered)

    def _send_cases(self, connection: Any, unanswered: deque[str]) -> None:
        # With a second case the worker need not wait for us. Near the end, another process may be free first.
        wanted = 2 if len(self._waiting) > len(self._workers) else 1
        while len(unanswered) < wanted and (case_id := self._take_case()) is not None:
            unanswered.append(case_id)
            connection.send(case_id)


@contextmanager
def interrupts_ignored() -> Iterator[None]:
    """A worker inherits this setting, and so prints no traceback if Ctrl-C comes while it starts."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        with children_ignore_ctrl_c():
            yield
    finally:
        signal.signal(signal.SIGINT, handler)


class WorkerInputs(NamedTuple):
    """A book as it is sent: the rows of its DataFrames, so that a worker need not load pandas."""

    book: Book
    declared: Sequence[str]
    """The tables whose form is the kind's. Others have a form made while reading, with a user's columns."""
    settings: Settings

    @classmethod
    def of(cls, batch: Batch, settings: Settings) -> WorkerInputs:
        book = batch.book
        declared = [form.key for form in batch.kind.forms if book.tables[form.key].form is form]
        return cls(replace(book, tables={}, sent_rows=book.rows), declared, settings)

    def batch(self) -> Batch:
        from reportgen.pipeline.batch import Batch

        kind = load_kind(self.book.kind)
        # Forms are compared by identity, so a worker must use its kind's own.
        for form in kind.forms:
            for row in self.book.rows[form.key] if form.key in self.declared else ():
                row.form = form
        return Batch(kind, self.book)


def _worker_main(connection: Any, request: Request) -> None:
    """Answer the inputs with the compiled template, then each case id with its outcome.

    On any exception the worker exits. The main process then solves its cases, and reports the error.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tune_process()
    with suppress(Exception):
        from reportgen.pipeline.solving import Solver
        from reportgen.report.template import load_template

        load_once = cache(load_template)
        # Once the inputs are sent, the main process may need to replace the workbook, so it is left alone.
        if not connection.poll() and (guess := guess_kind_and_language(request.workbook)):
            kind, language = guess
            # A fault in a template that is only a guess must not stop this worker.
            with suppress(ReportgenError):
                load_once(kind, request.language or language, request.templates)
            # The main process may already be waiting for the template.
            if not connection.poll():
                load_kind(kind)
        inputs: WorkerInputs = connection.recv()
        template = load_once(inputs.book.kind, inputs.settings.language, request.templates)
        connection.send(template)
        solver = Solver(inputs.batch(), inputs.settings, template)
        # An outcome is larger than a pipe's buffer, and a busy main process is slow to read it.
        with ThreadPoolExecutor(1) as sender:
            while True:
                sender.submit(_send_outcome, connection, solver.solve(connection.recv()))


def guess_kind_and_language(workbook: Path) -> tuple[str, Language] | None:
    """A guess from the first texts of an .xlsx file, long before the main process has read it."""
    from zipfile import ZipFile

    from reportgen.files import read_file

    with suppress(Exception):
        data = read_file(workbook) if workbook.stat().st_size < _LARGEST_GUESSED_BYTES else b""
        with ZipFile(BytesIO(data)) as package, package.open("xl/sharedStrings.xml") as part:
            texts = re.findall(r">(\w+)</t>", part.read(_FIRST_TEXTS_BYTES).decode(errors="ignore"))
        return next(text for text in texts if text in KINDS), "en" if "English" in texts else "ru"
    return None


def _send_outcome(connection: Any, outcome: object) -> None:
    try:
        connection.send(outcome)
    except Exception:
        # Without an answer the main process would wait for ever.
        connection.send(None)
