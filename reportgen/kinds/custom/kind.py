"""A user's own calculation, one variant a case."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from msgspec import Struct

from reportgen.calc.record import Document, Record
from reportgen.errors import Problem, ReportgenError
from reportgen.kinds.custom.excel.evaluation import Evaluation
from reportgen.kinds.custom.forms import ABOUT, CHARTS, VARIANTS
from reportgen.kinds.custom.inputs import Method
from reportgen.kinds.custom.method.review import review
from reportgen.kinds.custom.method.solution import Solution
from reportgen.kinds.custom.method.sweeps import sweep, sweep_arguments
from reportgen.kinds.custom.report import Report, text_warnings
from reportgen.kinds.custom.sample import sample
from reportgen.kinds.kind import Kind
from reportgen.text import Text, same
from reportgen.workbook.book import Book, Row
from reportgen.workbook.calculation import METHOD, is_formula

_VARIANT = Text("Вариант {id}", "Variant {id}")
_SHEET_NOTE = Text(
    "Слова в исходных данных и формулы массива на этом листе не пересчитываются. Таблицы для поиска "
    "берутся с ваших листов.",
    "Givens that are words, and array formulas, are not recalculated on this sheet. Look-ups read the tables "
    "on your own sheets.",
)


class Shared(Struct, frozen=True):
    method: Method
    warnings: Sequence[Problem]


class Variant(Struct, frozen=True):
    shared: Shared
    id: str
    solution: Solution


def read_shared(book: Book) -> Shared:
    """Works the method through once, so that what all variants have in common is said only once."""
    method = Method(book)
    evaluation = method.as_saved
    if not all(given.row.has("value") for given in method.columns.values()):
        with suppress(ReportgenError):
            evaluation = Evaluation(method.sheets, method.changes(method.variants[0]))
    for chart in method.charts:
        limits = (chart.row.values[key] for key in ("start", "stop", "step"))
        if not any(is_formula(limit) or method.symbols.find(str(limit)) for limit in limits):
            sweep_arguments(method, chart, evaluation)
    warnings = [
        *method.warnings,
        *review(method),
        *Solution(method, evaluation).warnings,
        *text_warnings(method),
    ]
    return Shared(method, warnings)


def read_case(shared: Shared, _: Book, row: Row) -> Variant:
    method = shared.method
    solution = Solution(method, Evaluation(method.sheets, method.changes(row)))
    solution.require_no_error()
    for chart in method.charts:
        sweep_arguments(method, chart, solution.evaluation)
    return Variant(shared, row.text("variant"), solution)


def solve(variant: Variant) -> Record:
    method, solution = variant.shared.method, variant.solution
    sweeps = [sweep(method, chart, solution.evaluation) for chart in method.charts]
    has_variants = bool(method.columns) or len(method.variants) > 1
    report = Report(solution, sweeps, variant.id if has_variants else "")
    name, title = _VARIANT.fill(id=variant.id), method.about.text("title")
    quantities, common = solution.quantities, set(variant.shared.warnings)
    return Record(
        title=same("{name}. {title}").fill(name=name, title=title) if title else name,
        documents=[Document(report.content())],
        sheet=report.sheet(),
        summary=report.summary(),
        values={row.key: quantities[row.cell].value for row in method.rows if row.cell in quantities},
        checks=report.checks,
        warnings=[warning.as_text() for warning in solution.warnings if warning not in common],
        sheet_note=_SHEET_NOTE,
    )


KIND = Kind(
    key="custom",
    title=Text("Свой расчёт", "Your own calculation"),
    instructions=(
        Text(
            "Книга заполнена примером: подбором профиля бимса. Её можно запустить как есть, а пустую книгу "
            "даёт команда «reportgen new custom --blank».",
            "The workbook holds an example, the choice of a deck beam: you can run it as it is. The command "
            "“reportgen new custom --blank” gives an empty one.",
        ),
        Text(
            "На листе «Расчёт» запишите исходные величины, формулы и проверки, по одной в строке. Это "
            "обычный лист: Excel считает его сам.",
            "On the sheet “Method”, type the givens, the formulas and the checks, one a row. It is an "
            "ordinary sheet, which Excel calculates by itself.",
        ),
        Text(
            "На листе «Варианты» озаглавьте столбцы обозначениями тех исходных величин, которые меняются.",
            "On the sheet “Variants”, head the columns with the symbols of the givens that vary.",
        ),
        Text(
            "Справочные таблицы, вспомогательные ячейки и рисунки держите на своих листах.",
            "Keep look-up tables, helper cells and pictures on sheets of your own.",
        ),
    ),
    cases=VARIANTS,
    inputs=(ABOUT, METHOD, VARIANTS, CHARTS),
    sample=sample,
    read_shared=read_shared,
    read_case=read_case,
    solve=solve,
    case_name=_VARIANT,
    warnings=lambda shared: shared.warnings,
)
