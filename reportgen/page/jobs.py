"""Running the pipeline for the page. Each job has its own process, so no failure stops the server."""

from __future__ import annotations

import multiprocessing
import secrets
import signal
import threading
import time
from collections import defaultdict
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, Literal

from msgspec import Struct, field

from reportgen.errors import problems_from
from reportgen.pipeline.request import Progress
from reportgen.pipeline.workers import interrupts_ignored, tune_process
from reportgen.text import Language, Text

# A function of the pipeline with all its arguments but `progress`. It must be possible to pickle it.
Task = partial[Any]
State = Literal["running", "done", "failed", "cancelled"]

_WAITING = Text("Подготовка", "Getting ready")
_QUEUED = Text("Эта книга занята другим расчётом. Ожидание", "Waiting for another job on this workbook")
_DIED = Text(
    "Расчёт неожиданно остановился: возможно, не хватило памяти. Книга цела. Повторите запуск с меньшим "
    "числом вариантов",
    "The job stopped unexpectedly, perhaps for lack of memory. The workbook is whole. Run it again with "
    "fewer variants",
)
_POLL_SECONDS = 0.1
# A job that does not stop by itself, as in a long call of LibreOffice, is killed. No file is harmed.
_SECONDS_TO_STOP = 3.0
_MOST_JOBS_KEPT = 200


class Job(Struct):
    screen: str
    """The name of the screen that shows its result."""
    task: Task
    workbook: Path
    language: Language
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    state: State = "running"
    stage: Text = _WAITING
    steps: int | None = None
    steps_done: int = 0
    result: Any = None
    messages: list[str] = field(default_factory=list)
    """Why it failed."""
    refused_files: list[str] = field(default_factory=list)
    """A message for each upload that was not kept for this job."""
    cancel_time: float | None = None
    finished: threading.Event = field(default_factory=threading.Event)

    def cancel(self) -> None:
        self.cancel_time = self.cancel_time or time.monotonic()


class Jobs:
    """All the jobs of one server. Those on one workbook take turns."""

    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._lock = threading.Lock()
        self._ready: _JobProcess | None = None
        self._is_closed = False
        self._turns: dict[Path, threading.Lock] = defaultdict(threading.Lock)

    def __enter__(self) -> Jobs:
        self._prepare_process()
        return self

    def __exit__(self, *exception: object) -> None:
        for job in list(self._jobs.values()):
            job.cancel()
        for job in list(self._jobs.values()):
            job.finished.wait()
        with self._lock:
            self._is_closed = True
            if self._ready:
                self._ready.stop()

    def get(self, job_id: str) -> Job | None:
        return self._jobs.get(job_id)

    def start(self, screen: str, task: Task, workbook: Path, language: Language) -> Job:
        job = Job(screen, task, workbook, language)
        with self._lock:
            self._jobs[job.id] = job
            for old in list(self._jobs.values())[:-_MOST_JOBS_KEPT]:
                if old.finished.is_set():
                    del self._jobs[old.id]
            turn = self._turns[workbook]
        threading.Thread(target=self._run, args=(job, turn), daemon=True).start()
        return job

    def carry_out(self, task: Task, language: Language) -> Job:
        """Do a short task that only reads, and wait for it. It is not queued, and is not kept."""
        job = Job("", task, Path(), language)
        self._run(job, threading.Lock())
        return job

    def _run(self, job: Job, turn: threading.Lock) -> None:
        try:
            while not turn.acquire(timeout=_POLL_SECONDS):
                job.stage = _QUEUED
                if job.cancel_time:
                    job.state = "cancelled"
                    return
            try:
                job.stage = _WAITING
                self._take_process().carry_out(job)
            finally:
                turn.release()
        except (EOFError, OSError):
            job.messages = [_DIED.plain(job.language)]
            job.state = "cancelled" if job.cancel_time else "failed"
        finally:
            job.finished.set()
            self._prepare_process()

    def _prepare_process(self) -> None:
        """Start the next job's process now, so that its libraries are loaded by then."""
        with self._lock, suppress(OSError):
            if self._ready is None and not self._is_closed:
                self._ready = _JobProcess()

    def _take_process(self) -> _JobProcess:
        with self._lock:
            ready, self._ready = self._ready, None
        return ready if ready and ready.is_alive else _JobProcess()


class _JobProcess:
    """A process that waits for one task, and sends its progress and its result down a pipe."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._connection, other_end = context.Pipe()
        # Not a daemon, since a daemon may not start the pipeline's workers.
        self._process = context.Process(target=_job_main, args=(other_end,))
        with other_end, interrupts_ignored():
            self._process.start()

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def carry_out(self, job: Job) -> None:
        """Raises `EOFError` or `OSError` if the process dies."""
        try:
            self._connection.send((job.task, job.language))
            was_told = False
            while job.state == "running":
                if job.cancel_time and not was_told:
                    self._connection.send("cancel")
                    was_told = True
                if self._connection.poll(_POLL_SECONDS):
                    for name, value in self._connection.recv().items():
                        setattr(job, name, value)
                elif job.cancel_time and time.monotonic() - job.cancel_time > _SECONDS_TO_STOP:
                    job.state = "cancelled"
        finally:
            self.stop()

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._connection.close()


class _Cancelled(BaseException):
    """Not an `Exception`, which the pipeline would take for one case's error."""


class _PipedProgress(Progress):
    """Sends new values for the attributes of the `Job`."""

    def __init__(self, connection: Any, language: Language) -> None:
        super().__init__(language)
        self._connection = connection
        self._steps_done = 0

    def begin(self, stage: Text, steps: int | None = None) -> None:
        self._steps_done = 0
        self._send(stage=stage, steps=steps, steps_done=0)

    def advance(self) -> None:
        self._steps_done += 1
        self._send(steps_done=self._steps_done)

    def _send(self, **changes: object) -> None:
        if self._connection.poll():
            raise _Cancelled
        self._connection.send(changes)


def _job_main(connection: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tune_process()
    for module in ("pipeline.reading", "pipeline.writing", "report.patching"):
        import_module(f"reportgen.{module}")

    # If the server has stopped, this process ends quietly.
    with suppress(EOFError, OSError):
        task, language = connection.recv()
        try:
            ending = {"result": task(progress=_PipedProgress(connection, language)), "state": "done"}
        except _Cancelled:
            ending = {"state": "cancelled"}
        except Exception as error:
            messages = [problem.describe(language) for problem in problems_from(error)]
            ending = {"messages": list(dict.fromkeys(messages)), "state": "failed"}
        connection.send(ending)
