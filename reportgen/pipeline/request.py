"""What the caller asks of a run, and how the caller follows its progress or cancels it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from reportgen.errors import Problem, ReportgenError, in_language, refusal
from reportgen.text import LANGUAGES, Language, Text
from reportgen.workbook.matching import DASHES, id_key

Variants = str | int | Iterable[str | int]

_UNKNOWN_LANGUAGE = Text(
    "язык «{language}» не поддерживается. Укажите ru или en",
    "the language “{language}” is not supported. Choose ru or en",
)
_BAD_JOBS = Text(
    "число процессов должно быть не меньше 1, а указано {jobs}",
    "the number of processes must be at least 1, not {jobs}",
)
_UNKNOWN_VARIANT = Text(
    "выбран вариант «{part}», но в книге есть только: {known}. Исправьте список вариантов",
    "“{part}” was chosen, but the workbook has only: {known}. Correct the list of variants",
)
_BACKWARDS = Text(
    "диапазон вариантов «{part}» записан от конца к началу. Напишите {first}-{last}",
    "the range of variants “{part}” runs backwards. Write {first}-{last}",
)
_EMPTY = Text(
    "список вариантов пуст. Перечислите их через запятую, например 1,5-7",
    "the list of variants is empty. Separate them with commas, as in 1,5-7",
)
_DASH = re.compile(f"[{re.escape(DASHES)}]")
_NUMBER = re.compile("[0-9]{1,18}")
_MOST_LISTED = 12


class Request(Struct, frozen=True):
    """The options of `run`."""

    workbook: Path
    out: Path | None = None
    variants: Variants | None = None
    language: Language | None = None
    templates: Path | None = None
    results_to: Path | None = None
    jobs: int | None = 1
    """`None` chooses by the cores and the size of the batch."""
    pdf: bool = False
    for_page: bool = False
    """Keep what only the page shows too: each case's figures as SVG, and the checks that it passes."""

    def __post_init__(self) -> None:
        if self.language is not None:
            require_language(self.language)
        if self.jobs is not None and self.jobs < 1:
            raise refusal(_BAD_JOBS.fill(jobs=self.jobs))

    @property
    def folder(self) -> Path:
        # Windows drops a folder name's trailing dots and spaces.
        return self.out or self.workbook.parent / (self.workbook.stem.rstrip(". ") or "reports")


class Settings(NamedTuple):
    """What every process needs to make the same reports."""

    language: Language
    longest_stem: int
    """The most characters in a report's file name, without its extension."""
    for_page: bool = False


def require_language(language: str) -> None:
    if language not in LANGUAGES:
        raise refusal(_UNKNOWN_LANGUAGE.fill(language=language))


class Progress:
    """Is told how the work goes. This class shows nothing; a subclass may draw a progress bar.

    To cancel a run, raise an exception in `begin` or `advance`. The workers stop and the exception reaches
    the caller. The reports that are already saved stay, and results.json and the workbook do not change.
    """

    def __init__(self, language: Language | None = None) -> None:
        self.language = language
        """The caller's choice, or else the workbook's language as soon as that is known."""

    def begin(self, stage: Text, steps: int | None = None) -> None:
        """A stage starts. `steps` is its length, if that is known."""

    def advance(self) -> None:
        """One step of the stage is done."""


@contextmanager
def errors_in_language_of(progress: Progress) -> Iterator[None]:
    """Give a `ReportgenError` the language that is known when the error is raised."""
    try:
        yield
    except ReportgenError as error:
        in_language(error, progress.language or "ru")
        raise


def is_number(case_id: str) -> bool:
    return _NUMBER.fullmatch(case_id) is not None


def select_cases(ids: Sequence[str], variants: Variants | None) -> list[str]:
    """The ids that a list such as `1,5-7` chooses: each once, in the workbook's order."""
    if variants is None:
        return list(ids)
    known = {id_key(case_id): case_id for case_id in reversed(ids)} | {case_id: case_id for case_id in ids}
    items = [str(variants)] if isinstance(variants, str | int) else [str(item) for item in variants]
    # An id may itself hold a comma or a dash, so a whole match is tried before any splitting.
    split = ([item] if _find(item, known) else re.split("[,;]", item) for item in items)
    parts = [part.strip() for group in split for part in group if part.strip()]
    if not parts:
        raise refusal(_EMPTY)
    chosen: set[str] = set()
    problems = []
    for part in parts:
        found = _expand(part, ids, known)
        if isinstance(found, Text):
            problems.append(Problem(found))
        else:
            chosen.update(found)
    if problems:
        raise ReportgenError(*problems)
    return [case_id for case_id in ids if case_id in chosen]


def short_list(ids: Iterable[str]) -> str:
    """The ids as a short text, such as `1-4, 7, A`."""
    runs: list[list[str]] = []
    for case_id in ids:
        if runs and is_number(case_id) and is_number(runs[-1][-1]) and int(case_id) == int(runs[-1][-1]) + 1:
            runs[-1].append(case_id)
        else:
            runs.append([case_id])
    parts = [f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs]
    return ", ".join(parts if len(parts) <= _MOST_LISTED else [*parts[:_MOST_LISTED], "…"])


def _find(text: str, known: dict[str, str]) -> str | None:
    return known.get(text) or known.get(id_key(text))


def _expand(part: str, ids: Sequence[str], known: dict[str, str]) -> Sequence[str] | Text:
    """The ids of one id or range, or what is wrong with it."""
    if whole := _find(part, known):
        return [whole]
    for dash in _DASH.finditer(part):
        first, last = _find(part[: dash.start()], known), _find(part[dash.end() :], known)
        if first and last:
            return _between(first, last, ids) or _BACKWARDS.fill(part=part, first=last, last=first)
    return _UNKNOWN_VARIANT.fill(part=part, known=short_list(ids))


def _between(first: str, last: str, ids: Sequence[str]) -> Sequence[str]:
    """A range of numbers goes by value, and any other range by the order of the rows."""
    if is_number(first) and is_number(last):
        numbers = filter(is_number, ids)
        return [case_id for case_id in numbers if int(first) <= int(case_id) <= int(last)]
    return ids[ids.index(first) : ids.index(last) + 1]
