"""The content of a student's page of feedback."""

from __future__ import annotations

from collections import Counter

from msgspec.structs import asdict

from reportgen.calc.quantities import Quantity
from reportgen.calc.record import Content
from reportgen.calc.tables import Column, Line, Table, with_comma_unit
from reportgen.marking.judge import Judged
from reportgen.marking.paper import Paper
from reportgen.marking.results import Verdict
from reportgen.text import Text, joined

VERDICT_WORDS: dict[Verdict, Text] = {
    "right": Text("верно", "right"),
    "carried": Text("ошибка перенесена", "carried"),
    "wrong": Text("неверно", "wrong"),
    "missing": Text("нет ответа", "missing"),
}
_UNJUDGED = Text("не проверен", "not judged")
_TITLE = Text("Ответы с замечаниями", "Answers with remarks")
_COLUMNS = (
    Column(Text("Величина", "Quantity")),
    Column(Text("Ваш ответ", "Your answer")),
    Column(Text("Верное значение", "Right value")),
    Column(Text("Оценка", "Verdict")),
)
_LARGEST_PLAIN, _SMALLEST_PLAIN = 1e9, 1e-6


def feedback_content(paper: Paper) -> Content:
    counts = Counter(answer.verdict for answer in paper.answers)
    remarked = [answer for answer in paper.answers if answer.verdict != "right" or paper.comment(answer).ru]
    first = paper.first_wrong
    return {
        "score": paper.score,
        "max_score": paper.max_score,
        "counts": {verdict: counts[verdict] for verdict in VERDICT_WORDS},
        "plan": paper.plan and asdict(paper.plan),
        "first": first and _first_mistake(paper, first),
        "remarks": Table(_TITLE, _COLUMNS, [_line(paper, answer) for answer in remarked])
        if remarked
        else None,
    }


def _first_mistake(paper: Paper, answer: Judged) -> Content:
    quantity = answer.asked.quantity
    return {
        "name": answer.asked.question.name,
        "given": _as_given(answer),
        "expected": quantity,
        "worked": paper.judge.worked(quantity),
        "slip": answer.slip,
    }


def _as_given(answer: Judged) -> Quantity | None:
    """The student's number with all its digits, up to eight."""
    if answer.given is None:
        return None
    symbol = answer.asked.quantity.symbol
    is_plain = not answer.given or _SMALLEST_PLAIN <= abs(answer.given) < _LARGEST_PLAIN
    return symbol.but(digits=0, power=0 if is_plain and symbol.power == 0 else None).given(answer.given)


def _line(paper: Paper, answer: Judged) -> Line:
    symbol, comment = answer.asked.quantity.symbol, paper.comment(answer)
    name = with_comma_unit(joined([answer.asked.question.name, symbol]), symbol.unit)
    # An empty form must not be a way to get the key.
    shows_value = answer.given is not None and paper.knows_expected(answer)
    is_unjudged = answer.verdict == "missing" and answer.given is not None
    verdict = joined(
        [_UNJUDGED if is_unjudged else VERDICT_WORDS[answer.verdict], *[comment] * bool(comment.ru)], ": "
    )
    return Line([name, _as_given(answer), answer.asked.quantity if shows_value else None, verdict])
