"""Marking one student's form: first the plan, if the work has one, and then the answers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.checks import Check
from reportgen.errors import ReportgenError, problems_from, problems_of
from reportgen.marking.answer_form import Entered, ReturnedForm
from reportgen.marking.course import Course, Solved, written_symbol
from reportgen.marking.judge import Judge, Judged, tolerance_of
from reportgen.marking.results import MarkedAnswer, Verdict
from reportgen.pipeline.batch import Case
from reportgen.text import Language, Text, joined, plain, same

_NO_PLAN = Text("грузовой план не вписан в бланк", "the form has no cargo plan")
_NEEDS_PLAN = Text("без грузового плана не проверить", "it cannot be judged without the cargo plan")
_PERHAPS = Text("возможно, {slip}", "perhaps {slip}")
_MATCHES = Text(
    "из {total} ответов, не совпавших со своим вариантом, {count} совпадают с ответами другого: {case}",
    "of the {total} answers that differ from this variant's, {count} match those of another: {case}",
)
_MOST_FAULTS = 10
_SEVERAL = 3
_NEARLY_ALL = 0.8
# How much further from a limit than our own plan a student's plan may be, as a share of that limit.
_AS_NEAR = 0.01


class PlanMark(Struct, frozen=True):
    verdict: Verdict
    faults: Sequence[Text] = ()
    is_used: bool = True
    """Whether the answers could be judged against it."""


class Paper(Struct, frozen=True):
    judge: Judge
    answers: Sequence[Judged]
    remarks: Mapping[str, Text]
    """On how an answer's cell was read, by the key of its question."""
    plan: PlanMark | None
    plan_points: float

    @property
    def score(self) -> float:
        for_plan = self.plan_points if self.plan and self.plan.verdict == "right" else 0.0
        return round(for_plan + sum(answer.points for answer in self.answers), 6)

    @property
    def max_score(self) -> float:
        return round(self.plan_points + sum(answer.asked.points for answer in self.answers), 6)

    @property
    def first_wrong(self) -> Judged | None:
        return next((answer for answer in self.answers if answer.verdict == "wrong"), None)

    def knows_expected(self, answer: Judged) -> bool:
        return self.plan is None or self.plan.is_used or not answer.asked.question.needs_plan

    def comment(self, answer: Judged) -> Text:
        slip = _PERHAPS.fill(slip=answer.slip) if answer.slip else None
        return joined(filter(None, [slip, self.remarks.get(answer.asked.key)]), "; ")

    def public_answer(self, answer: Judged, language: Language) -> MarkedAnswer:
        question = answer.asked.question
        return MarkedAnswer(
            key=question.key,
            symbol=written_symbol(question, language),
            name=plain(question.name, language),
            given=answer.given,
            expected=question.quantity.value if self.knows_expected(answer) else None,
            verdict=answer.verdict,
            points=answer.points,
            comment=self.comment(answer).plain(language),
        )


def _may_be_of_another_variant(paper: Paper) -> bool:
    """Planning every variant is slow. Another variant's work shows in the plan, or in the steps before it."""
    if paper.plan is None or paper.plan.verdict != "right":
        return True
    early = [each for each in paper.answers if each.given is not None and not each.asked.question.needs_plan]
    return sum(each.verdict != "right" for each in early) > _NEARLY_ALL * len(early)


class Marker:
    """Marks forms one by one. It solves a case with our own plan only when that is needed, and once."""

    def __init__(self, course: Course) -> None:
        self._course = course
        self._ours: dict[str, Solved | ReportgenError] = {}
        self._keys: dict[str, dict[str, tuple[float, float]]] = {}

    def mark(self, form: ReturnedForm, case: Case) -> Paper:
        """Raises `ReportgenError` if the case has bad input, or the form is that of another work."""
        solved, plan = (
            self._with_plan(form, case) if self._course.exercise.plan else (self._solve(case), None)
        )
        return self.mark_answers(solved, form.answers(solved.asked), plan)

    def mark_answers(self, solved: Solved, entered: Mapping[str, Entered], plan: PlanMark | None) -> Paper:
        judge = Judge(
            solved.asked, {key: cell.number for key, cell in entered.items() if cell.number is not None}
        )
        remarks = {key: cell.remark for key, cell in entered.items() if cell.remark}
        answers = list(judge.answers)
        for index, answer in enumerate(answers if plan and not plan.is_used else ()):
            # That an answer differs from our plan's does not make it wrong.
            if answer.verdict == "wrong" and answer.asked.question.needs_plan:
                answers[index] = replace(answer, verdict="missing", slip=None)
                remarks[answer.asked.key] = _NEEDS_PLAN
        return Paper(judge, answers, remarks, plan, self._course.plan_points)

    def matches(self, paper: Paper, own: Case) -> list[Text]:
        """A note for each other variant whose answers are at least half of those that are not right."""
        doubted = {
            answer.asked.key: answer.given
            for answer in paper.answers
            if answer.given is not None and answer.verdict != "right"
        }
        if len(doubted) < _SEVERAL or not _may_be_of_another_variant(paper):
            return []
        counts = {
            case.id: sum(
                abs(doubted[key] - value) <= tolerance
                for key, (value, tolerance) in self._key_of(case).items()
                if key in doubted
            )
            for case in self._course.batch.cases.values()
            if case is not own
        }
        best = max(*counts.values(), _SEVERAL, len(doubted) / 2)
        cases = [self._course.batch.cases[case_id] for case_id, count in counts.items() if count == best]
        names = [self._course.case_name(case) for case in cases[:_SEVERAL]]
        return [_MATCHES.fill(total=len(doubted), count=best, case=name) for name in names]

    def _key_of(self, case: Case) -> dict[str, tuple[float, float]]:
        """Each answer of a case with its tolerance. Whole solutions of many cases would fill the memory."""
        if case.id not in self._keys:
            try:
                asked = (self._solve(case) if case.id in self._ours else self._course.solve(case)).asked
            except Exception:  # A case with bad input has no answers to compare.
                asked = ()
            self._keys[case.id] = {each.key: (each.quantity.value, tolerance_of(each)) for each in asked}
        return self._keys[case.id]

    def _solve(self, case: Case) -> Solved:
        if case.id not in self._ours:
            try:
                self._ours[case.id] = self._course.solve(case)
            except Exception as error:
                self._ours[case.id] = ReportgenError(*problems_from(error, case.place))
        if isinstance(solved := self._ours[case.id], ReportgenError):
            raise ReportgenError(*problems_of(solved))
        return solved

    def _with_plan(self, form: ReturnedForm, case: Case) -> tuple[Solved, PlanMark]:
        """The case solved with the student's plan. If that plan cannot be used, ours gives the formulas."""
        course = self._course
        try:
            tables = form.plan(course.exercise.plan, course.batch.book, case.id)
            if tables is None or not tables["typed_cargo"].rows:
                return self._solve(case), PlanMark("missing", [_NO_PLAN], is_used=False)
            solved = course.solve(case, tables)
        except ReportgenError as error:
            faults = [problem.as_text() for problem in problems_of(error)[:_MOST_FAULTS]]
            return self._solve(case), PlanMark("wrong", faults, is_used=False)
        return solved, self.judge_plan(solved, case)

    def judge_plan(self, solved: Solved, case: Case) -> PlanMark:
        failed = [
            check for check in solved.record.checks if not check.passed and self._is_avoidable(check, case)
        ]
        faults = [same("{label}: {check}").fill(label=check.label, check=check) for check in failed]
        faults += self._course.exercise.plan_faults(solved.inputs)
        return PlanMark("wrong" if faults else "right", faults[:_MOST_FAULTS])

    def _is_avoidable(self, check: Check, case: Case) -> bool:
        """Some variants have no plan that passes. A student is not blamed for missing as far as we do."""
        ours = next((own for own in self._solve(case).record.checks if own.key == check.key), None)
        if ours is None or ours.passed:
            return True
        theirs_by, ours_by = (abs(each.value.value - each.limit.value) for each in (check, ours))
        return theirs_by > ours_by + _AS_NEAR * abs(check.limit.value)
