"""A workbook as a teacher sets it: each case's questions, with their points and tolerances."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.checks import Check
from reportgen.calc.quantities import Quantity
from reportgen.calc.record import Content, Record
from reportgen.errors import Problem, ReportgenError, problems_from, refusal
from reportgen.kinds.exercise import MARKING, Exercise, Question, questions_at
from reportgen.pipeline.batch import Batch, Case
from reportgen.pipeline.reading import read_batch
from reportgen.pipeline.request import Progress, require_language
from reportgen.text import LANGUAGES, Language, Text, Words, plain, same
from reportgen.workbook.book import InputTable, Row
from reportgen.workbook.matching import did_you_mean, squeezed

_READING = Text("Чтение книги", "Reading the workbook")
_JOINT_REPORT = Text(
    "в расчёте «{kind}» отчёт один на все строки книги, поэтому у студентов нет своих вариантов: выдать "
    "задания и проверить ответы по нему нельзя. Команда run по-прежнему создаёт его отчёт",
    "the kind “{kind}” has one report for the whole workbook, so students have no variants of their own: "
    "its work cannot be set or marked. The command run still writes its report",
)
_NOTHING_ASKED = Text(
    "в варианте нет ни одного вопроса. Проверьте лист «Оценивание» и то, что в расчёте есть формулы",
    "the variant has no questions. Check the sheet “Marking”, and that the calculation has formulas",
)
_UNKNOWN = Text(
    "величины «{name}» в расчёте нет.{hint} Обозначения и ключи перечислены в файле ответов, который "
    "команда tasks кладёт в папку teacher",
    "the calculation has no quantity “{name}”.{hint} The symbols and keys are listed in the key, which the "
    "command tasks puts in the folder teacher",
)
_AMBIGUOUS = Text(
    "обозначение «{name}» есть у нескольких величин. Впишите вместо него ключ одной из них: {keys}",
    "several quantities have the symbol “{name}”. Type the key of one of them instead: {keys}",
)
_ALL = {"*", "все", "all"}
_PLAN = {"план", "plan"}
_PLAN_POINTS = 5.0
_USUAL_TOLERANCE = 1.0


class Asked(Struct, frozen=True):
    """A question with the teacher's rules for it."""

    question: Question
    points: float = 1.0
    tolerance: float = _USUAL_TOLERANCE
    """In per cent."""
    margin: float = 0.0
    """A tolerance in the quantity's unit. The greater of the two holds."""
    carried: float = 100.0
    """The share of the points that a carried answer earns, in per cent."""

    @property
    def key(self) -> str:
        return self.question.key

    @property
    def quantity(self) -> Quantity:
        return self.question.quantity

    def changed_by(self, row: Row) -> Asked:
        keys = ("points", "tolerance", "margin", "carried")
        changes: dict[str, Any] = {key: row.number(key) for key in keys if row.has(key)}
        return replace(self, **changes)


class Solved(Struct, frozen=True):
    """One case, solved with our plan or with a student's."""

    inputs: Any
    record: Record
    content: Content
    asked: Sequence[Asked]


def open_course(workbook: Path, language: Language | None, progress: Progress) -> Course:
    if language is not None:
        require_language(language)
    progress.language = language or progress.language
    progress.begin(_READING)
    source, batch = read_batch(workbook, progress)
    return Course(batch, language or source.language)


def shown_symbol(question: Question) -> Words:
    """The symbol as a sheet shows it."""
    return question.typed_symbol or question.quantity.symbol.as_text()


def written_symbol(question: Question, language: Language) -> str:
    """The symbol as plain text, such as `Z_g`."""
    return question.typed_symbol or question.quantity.symbol.written(language).replace("\u00a0", " ")


def symbol_key(text: str) -> str:
    """A key that ignores how a subscript is marked. Letter case counts, since `h` is not `H`."""
    return "".join(text.replace("_", "").replace("^", "").split())


def symbol_keys(question: Question) -> set[str]:
    return {symbol_key(written_symbol(question, language)) for language in LANGUAGES}


class Course:
    """Raises `ReportgenError` if the workbook's kind cannot be set, or its sheet of marking is wrong."""

    def __init__(self, batch: Batch, language: Language) -> None:
        if batch.kind.joint_report:
            raise refusal(_JOINT_REPORT.fill(kind=batch.kind.key))
        self.batch = batch
        self.language = language
        self.exercise: Exercise = import_module(f"reportgen.kinds.{batch.kind.key}.questions").EXERCISE
        self.plan_points = _PLAN_POINTS if self.exercise.plan else 0.0
        self._for_all: list[Row] = []
        self._rows_by_key: dict[str, list[Row]] = {}
        self._read_rules()

    def solve(self, case: Case, plan: Mapping[str, InputTable] | None = None) -> Solved:
        """Solve with the student's `plan`, or else as `run` would. Raises `ReportgenError`."""
        inputs, record, content = self._solution(case, plan)
        if not (asked := list(self._asked(content))):
            raise refusal(_NOTHING_ASKED, case.place)
        return Solved(inputs, record, content, asked)

    def case_name(self, case: Case) -> str:
        return self.batch.kind.case_name.fill(id=case.id).plain(self.language)

    def messages(self, problems: Sequence[Problem]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(problem.describe(self.language) for problem in problems))

    def case_errors(self, case: Case, error: Exception) -> list[Problem]:
        """Why a case could not be solved, with the case's name."""
        named = same("{case}: {problem}")
        problems = problems_from(error, case.place)
        return [Problem(named.fill(case=self.case_name(case), problem=problem)) for problem in problems]

    def all_questions(self, content: Content) -> list[Question]:
        """The kind's own questions, then the other computed values that a teacher may add."""
        questions = list(self.exercise.questions(content))
        taken = {question.quantity for question in questions}
        for path in _paths_of_results(content):
            for question in questions_at(content, "", path):
                if question.quantity not in taken:
                    taken.add(question.quantity)
                    questions.append(question)
        return _with_distinct_names(questions)

    def _solution(self, case: Case, plan: Mapping[str, InputTable] | None) -> tuple[Any, Record, Content]:
        kind, book = self.batch.kind, self.batch.book
        if plan is None:
            inputs = self.batch.read_case(case)
        elif case.row.problems:
            raise ReportgenError(*case.row.problems)
        else:
            book = replace(book, tables={**book.tables, **plan})
            inputs = kind.read_case(kind.read_shared(book), book, case.row)
        record = kind.solve(inputs)
        variables = (item for document in record.documents for item in document.content.items())
        return inputs, record, {name: value for name, value in variables if value is not None}

    def _asked(self, content: Content) -> Iterator[Asked]:
        usual = _with_distinct_names(list(self.exercise.questions(content)))
        usual_keys = {question.key for question in usual}
        questions = usual if self._rows_by_key.keys() <= usual_keys else self.all_questions(content)
        for question in questions:
            asked = Asked(question, tolerance=question.tolerance or _USUAL_TOLERANCE)
            is_asked = question.key in usual_keys
            for row in self._for_all:
                asked = asked.changed_by(row)
                is_asked = is_asked and (row.flag("ask") or not row.has("ask"))
            for row in self._rows_by_key.get(question.key, ()):
                asked = asked.changed_by(row)
                is_asked = row.flag("ask") or not row.has("ask")
            if is_asked:
                yield asked

    def _read_rules(self) -> None:
        named = []
        for row in self.batch.book.grid(MARKING):
            name = row.text("quantity").casefold()
            if name in _ALL:
                self._for_all.append(row)
            elif name in _PLAN and self.exercise.plan:
                is_scored = row.flag("ask") or not row.has("ask")
                self.plan_points = is_scored * (row.number("points") if row.has("points") else _PLAN_POINTS)
            else:
                named.append(row)
        if named:
            self._find_quantities(named)

    def _find_quantities(self, rows: list[Row]) -> None:
        """Not every case has every quantity, so cases are solved until each row has found its own."""
        problems, symbols = [], set()
        for case in self.batch.cases.values():
            try:
                content = self._solution(case, None)[2]
            except Exception:  # The case reports its own errors when it is set or marked.
                continue
            usual, everything = list(self.exercise.questions(content)), self.all_questions(content)
            symbols |= {written_symbol(question, self.language) for question in everything}
            for row in list(rows):
                name = row.text("quantity")
                if keys := _keys_named(name, usual) or _keys_named(name, everything):
                    rows.remove(row)
                    self._rows_by_key.setdefault(keys[0], []).append(row)
                    if len(keys) > 1:
                        problems.append(row.problem("quantity", _AMBIGUOUS.fill(name=name, keys=keys)))
            if not rows:
                break
        for row in rows if symbols else ():
            name = row.text("quantity")
            hint = did_you_mean(name, sorted(symbols))
            problems.append(row.problem("quantity", _UNKNOWN.fill(name=name, hint=hint)))
        if problems:
            raise ReportgenError(*problems)


def _keys_named(name: str, questions: Sequence[Question]) -> list[str]:
    """The keys of the questions that a teacher may mean: by key, or else by symbol, or else by name."""
    return (
        [question.key for question in questions if question.key == name]
        or [question.key for question in questions if symbol_key(name) in symbol_keys(question)]
        or [question.key for question in questions if squeezed(name) in name_keys(question)]
    )


def name_keys(question: Question) -> set[str]:
    return {squeezed(plain(question.name, language)) for language in LANGUAGES}


def _paths_of_results(group: Content, prefix: str = "") -> Iterator[str]:
    """The paths of the computed values. Lists are left out: their items differ from plan to plan."""
    for key, item in group.items():
        quantity = item.value if isinstance(item, Check) else item
        if isinstance(item, Mapping):
            yield from _paths_of_results(item, f"{prefix}{key}.")
        elif isinstance(quantity, Quantity) and not quantity.exact:
            yield f"{prefix}{key}"


def _with_distinct_names(questions: Sequence[Question]) -> list[Question]:
    """A question that would look like an earlier one gets its key after its name."""
    seen: Counter[tuple[str, str, str]] = Counter()
    distinct = []
    for question in questions:
        looks = [
            (language, plain(question.name, language), written_symbol(question, language))
            for language in LANGUAGES
        ]
        if any(seen[look] for look in looks):
            name = same("{name} [{key}]").fill(name=question.name, key=question.key)
            question = question._replace(name=name)
        seen.update(looks)
        distinct.append(question)
    return distinct
