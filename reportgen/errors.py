"""What is wrong, where it is, and how to cure it."""

from __future__ import annotations

import traceback
from pathlib import Path

from msgspec import Struct

from reportgen.text import Language, Text, same

_SHEET = Text("лист «{sheet}»", "sheet “{sheet}”")
_CELL = Text("лист «{sheet}», ячейка {cell}", "sheet “{sheet}”, cell {cell}")
_UNEXPECTED = Text(
    "непредвиденная ошибка программы ({error}; {where}). Проверьте исходные данные, а если они верны, "
    "отправьте разработчикам книгу и это сообщение",
    "an unexpected error in the program ({error}; {where}). Check the inputs, and if they are right, "
    "send the workbook and this message to the developers",
)


class Place(Struct, frozen=True):
    """A sheet of the user's workbook, and a cell on it such as `C7`."""

    sheet: str
    cell: str = ""

    def as_text(self) -> Text:
        return (_CELL if self.cell else _SHEET).fill(sheet=self.sheet, cell=self.cell)


class Problem(Struct, frozen=True):
    """The message says what is there, what is expected and what to do."""

    message: Text
    place: Place | None = None

    def as_text(self) -> Text:
        if self.place is None:
            return self.message
        return same("{place}: {message}").fill(place=self.place, message=self.message)

    def describe(self, language: Language) -> str:
        line = self.as_text().plain(language)
        return line[:1].upper() + line[1:]


class ReportgenError(Exception):
    """Something the user can cure. `messages` lists every problem found, in the workbook's language."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self._problems = problems
        self._language: Language = "ru"

    @property
    def messages(self) -> list[str]:
        return [problem.describe(self._language) for problem in self._problems]

    def __str__(self) -> str:
        return "\n".join(self.messages)


def refusal(message: Text, place: Place | None = None) -> ReportgenError:
    """An error with one problem."""
    return ReportgenError(Problem(message, place))


def problems_of(error: ReportgenError) -> tuple[Problem, ...]:
    return error._problems


def problems_from(error: Exception, place: Place | None = None) -> list[Problem]:
    """Any exception as problems that a user can read. A problem that names no place gets `place`."""
    if isinstance(error, ReportgenError):
        return [Problem(problem.message, problem.place or place) for problem in problems_of(error)]
    frame = traceback.extract_tb(error.__traceback__)[-1]
    where = f"{Path(frame.filename).name}:{frame.lineno}"
    return [Problem(_UNEXPECTED.fill(error=f"{type(error).__name__}: {error}", where=where), place)]


def in_language(error: ReportgenError, language: Language) -> ReportgenError:
    error._language = language
    return error
