"""One variant worked through: a quantity for each numeric row, the checks, and how each came about."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from operator import attrgetter
from textwrap import shorten

from msgspec import Struct, field
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.checks import Check, Relation
from reportgen.calc.expressions import Constant, Expression
from reportgen.calc.quantities import Quantity, Symbol
from reportgen.errors import Problem, ReportgenError
from reportgen.kinds.custom.excel.evaluation import Evaluation
from reportgen.kinds.custom.excel.syntax import Literal, Node, Operation, Reference
from reportgen.kinds.custom.excel.values import ExcelError, Scalar, as_text, compared_digits
from reportgen.kinds.custom.inputs import Method, MethodRow, error_problem
from reportgen.kinds.custom.method.extracts import Extract, extracts_of
from reportgen.kinds.custom.method.mathematics import (
    LOOKUPS,
    ROUNDINGS,
    Derivation,
    NotMathematicsError,
    Part,
    is_comparison,
)
from reportgen.kinds.custom.method.recalculation import recalculated
from reportgen.kinds.custom.symbols import Digits, is_short, significant_digits, typed_digits
from reportgen.text import Text, Words, same
from reportgen.workbook.book import NO, YES
from reportgen.workbook.references import Address

_RELATIONS: dict[str, Relation] = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "=": "=", "<>": "≠"}
_MOST_OPERANDS_NAMED = 6
_LONGEST_WORD = 200
_MOST_FACTS = 50
_ONLY_VALUE = Text(
    "эту формулу нельзя записать как уравнение, поэтому в отчёте напечатано только её значение. Поясните "
    "расчёт в столбце «Текст» или разбейте формулу на шаги",
    "this formula cannot be written as an equation, so the report prints only its value. Explain it in the "
    "column “Text”, or split it into steps",
)
_NO_SYMBOL = Text(
    "у величины нет обозначения, поэтому в отчёте она названа {cell}. Заполните столбец «Обозначение»",
    "the quantity has no symbol, so the report calls it {cell}. Fill in the column “Symbol”",
)
_NOT_A_CHECK = Text(
    "формула даёт слова, поэтому на итог варианта не влияет. Если это проверка, оставьте в ячейке одно "
    "сравнение, например =C9<=C4",
    "the formula gives words, so it does not count in the variant's status. If it is a check, leave only "
    "the comparison in the cell, such as =C9<=C4",
)
_WORD = Text("{label} – «{word}»", "{label} is “{word}”")
_CONDITION = Text("условие в строке {row}", "the condition in row {row}")


class Condition(Struct, frozen=True):
    """Two numbers compared. The sides of `check` can be recalculated; `left` and `right` are for print."""

    check: Check
    left: Quantity
    right: Quantity


class WorkedRow(Struct):
    """A row with a formula, and what a report needs to show how its value came about."""

    row: MethodRow
    value: Scalar
    shown: Quantity | None = None
    """For a numeric step: its quantity, with the formula that is printed."""
    checks: list[Condition] = field(default_factory=list)
    """For a check that is made of comparisons which must all hold."""
    facts: list[Condition | Text] = field(default_factory=list)
    """The conditions that decided its choices, or those of a check that `checks` cannot hold."""
    extracts: list[Extract] = field(default_factory=list)
    keys: list[Words] = field(default_factory=list)
    """The rows whose values its look-ups searched for."""


class Solution:
    """A row whose formula gives an error is left out, and is named in `errors`."""

    def __init__(self, method: Method, evaluation: Evaluation) -> None:
        self.method = method
        self.evaluation = evaluation
        self.quantities: dict[Address, Quantity] = {}
        self.worked: dict[MethodRow, WorkedRow] = {}
        self.warnings: list[Problem] = []
        self._checks: dict[MethodRow, list[Check]] = {}
        rows = method.by_cell
        for row in rows.values():
            if not row.is_formula and isinstance(value := evaluation.value(row.cell), float):
                self._add(row, _given(row, float(value)))
        for row in (rows[cell] for cell in method.sheets.order if cell in rows):
            if not isinstance(result := evaluation.value(row.cell), ExcelError):
                self.worked[row] = self._work(row, result)

    @property
    def checks(self) -> list[Check]:
        """In the order of the rows. Each has a key of its own."""
        checks: dict[str, Check] = {}
        for row in self.method.rows:
            for index, check in enumerate(self._checks.get(row, ()), 1):
                key = check.key if index == 1 else f"{check.key} ({index})"
                key = f"{key} {row.cell.place.cell}" if key in checks else key
                checks[key] = replace(check, key=key)
        return list(checks.values())

    def require_no_error(self) -> None:
        """Raises `ReportgenError` for the first bad cell."""
        for cell in self.method.by_cell:
            if isinstance(error := self.evaluation.value(cell), ExcelError):
                origin = self.method.sheets.formula(error.origin or cell)
                raise ReportgenError(
                    error_problem(error, self._statements(origin.node)[:_MOST_OPERANDS_NAMED])
                )

    def statement(self, row: MethodRow) -> Text:
        """`σ = 152 MPa`, or the row's name with its word."""
        if row.cell in self.quantities:
            return self.quantities[row.cell].statement()
        word = self.words(row)
        return _WORD.fill(
            label=row.label,
            word=shorten(word, _LONGEST_WORD, placeholder="…") if isinstance(word, str) else word,
        )

    def words(self, row: MethodRow) -> Words:
        """The value of a row that is not a number."""
        value = self.evaluation.value(row.cell)
        if isinstance(value, bool):
            return YES if value else NO
        return value.code if isinstance(value, ExcelError) else as_text(value)

    def _statements(self, node: Node) -> list[Words]:
        rows = self.method.by_cell
        cells = self.method.sheets.cells_behind(self.method.sheets.cells_used(node), ends=rows)
        return [self.statement(rows[cell]) for cell in sorted(cells) if cell in rows]

    def _add(self, row: MethodRow, quantity: Quantity) -> None:
        self.quantities[row.cell] = quantity
        if not row.typed_symbol:
            self.warnings.append(Problem(_NO_SYMBOL.fill(cell=row.key), row.cell.place))

    def _work(self, row: MethodRow, value: Scalar) -> WorkedRow:
        worked, derivation = WorkedRow(row, value), Derivation(self.evaluation, self.quantities)
        whole = derivation.part_of(row.cell)
        if isinstance(value, bool):
            self._work_check(worked, whole, derivation)
        elif isinstance(value, float):
            self._work_step(worked, whole, derivation, float(value))
        else:
            with suppress(NotMathematicsError, ExcelError):
                part = derivation.chosen(whole)
                if isinstance(part.node, Operation) and part.node.name in LOOKUPS:
                    derivation.note_lookup(part)
            if derivation.conditions and not row.typed_symbol and not self.method.sheets.is_used(row.cell):
                self.warnings.append(Problem(_NOT_A_CHECK, row.cell.place))
        # A condition may hold further choices, which add to the list while it is read.
        for condition in derivation.conditions:
            if len(worked.facts) < _MOST_FACTS:
                worked.facts += self._facts(condition, derivation)
        uses = (use for _, uses in derivation.lookups for use in uses)
        worked.extracts = extracts_of(uses, self.evaluation)
        keys = (key for part, _ in derivation.lookups for key in self._statements(part.node))
        worked.keys = list(dict.fromkeys(keys))
        return worked

    def _work_step(self, worked: WorkedRow, whole: Part, derivation: Derivation, value: float) -> None:
        row = worked.row
        formula, shown = self._formulas(whole, derivation, value, row.unit)
        if shown is None:
            self.warnings.append(Problem(_ONLY_VALUE, row.cell.place))
        final = Derivation(self.evaluation, {}).chosen(whole).node if shown else whole.node
        is_rounded = isinstance(final, Operation) and final.name in ROUNDINGS
        is_whole = is_short(value) and (is_rounded or isinstance(shown, Constant))
        symbol = row.symbol(row.digits or typed_digits(value)) if is_whole else row.symbol_for(value)
        self._add(row, Quantity(symbol, value, formula))
        is_number = isinstance(shown, Constant) and not shown.name
        worked.shown = Quantity(symbol, value, None if is_number else shown)

    def _formulas(
        self, part: Part, derivation: Derivation, value: float, unit: Text
    ) -> tuple[Expression, Expression | None]:
        """The formula that can be recalculated, and the one to print, if it gives Excel's value."""
        conditions, lookups = len(derivation.conditions), len(derivation.lookups)
        derivation.is_general = True
        shown: Expression | None
        try:
            shown = derivation.result(part, unit)
            noise = 1e-12 * max((abs(leaf.value) for leaf in shown.leaves()), default=1.0)
            if not math.isclose(shown.evaluate(attrgetter("value")), value, rel_tol=1e-9, abs_tol=noise):
                shown = None
        except (NotMathematicsError, ExcelError, ArithmeticError, ValueError):
            shown = None
        if shown is None:
            del derivation.conditions[conditions:], derivation.lookups[lookups:]
        elif derivation.is_general:
            return shown, shown
        return recalculated(part, self.quantities, shown), shown

    def _work_check(self, worked: WorkedRow, whole: Part, derivation: Derivation) -> None:
        row = worked.row
        key, label = (
            row.typed_symbol or row.name or row.key,
            row.label if row.name else _CONDITION.fill(row=row.cell.row + 1),
        )
        parts = list(_required_parts(whole))
        conditions = [self._condition(part, derivation) for part in parts] if self._all_numeric(parts) else []
        if conditions:
            worked.checks = conditions
            checks = [condition.check for condition in conditions]
        else:
            derivation.conditions.append(whole)
            truth = Symbol("", units.NONE, 0, label)
            formula = recalculated(whole, self.quantities, None)
            formula.excel = formula.excel and f"IF({formula.excel},1,0)"
            checks = [
                Check("", "", Quantity(truth, float(worked.value is True), formula), "=", truth.given(1))
            ]
        self._checks[row] = [replace(check, key=key, label=label) for check in checks]

    def _all_numeric(self, parts: Sequence[Part]) -> bool:
        """Whether each part compares two numbers. An empty cell counts as 0."""
        return all(
            is_comparison(part.node)
            and all(isinstance(part.calculator.single(side), float | None) for side in _arguments(part.node))
            for part in parts
        )

    def _facts(self, part: Part, derivation: Derivation) -> Iterator[Condition | Text]:
        """What is true of the rows that a test looks at."""
        node, sheets = part.node, self.method.sheets
        with suppress(ExcelError):
            if isinstance(node, Operation) and node.name in ("AND", "OR", "NOT"):
                derivation.conditions += [Part(test, part.calculator) for test in node.arguments]
            elif self._all_numeric([part]):
                yield self._condition(part, derivation)
            elif (
                isinstance(node, Reference)
                and isinstance(part.calculator.single(node), bool)
                and sheets.has_formula(node.area.first)
            ):
                derivation.conditions.append(derivation.part_of(node.area.first))
            else:
                yield from (same("{fact}").fill(fact=fact) for fact in self._statements(node))

    def _condition(self, part: Part, derivation: Derivation) -> Condition:
        assert isinstance(part.node, Operation)
        nodes = part.node.arguments
        named = [
            self.quantities.get(node.area.first) if isinstance(node, Reference) else None for node in nodes
        ]
        like = next((quantity.symbol for quantity in named if quantity), None)
        (value, left), (limit, right) = (
            (quantity, quantity.but(formula=None))
            if quantity
            else self._side(Part(node, part.calculator), derivation, like)
            for node, quantity in zip(nodes, named, strict=True)
        )
        relation = _RELATIONS[part.node.name]
        check = Check("", "", value, relation, limit, compared_digits(value.value, limit.value))
        if extra := check.extra_digits:
            left, right = (
                side if side.exact else side.but(symbol=side.symbol.but(digits=side.digits + extra))
                for side in (left, right)
            )
        return Condition(check, left, right)

    def _side(self, part: Part, derivation: Derivation, like: Symbol | None) -> tuple[Quantity, Quantity]:
        """A side that is not a row: it has no symbol, and takes the unit of the other side."""
        value, unit = part.calculator.number(part.node), like.unit if like else units.NONE
        formula, shown = self._formulas(part, derivation, value, units.NONE)
        if isinstance(shown, Constant) and not shown.name and is_short(value):
            symbol = _nameless(unit, typed_digits(value))
            return Quantity(symbol, value, None if formula is shown else formula, exact=True), symbol.given(
                value
            )
        symbol = _nameless(unit, significant_digits(value))
        return Quantity(symbol, value, formula), Quantity(symbol, value, shown)


_SIDE = Text("часть условия", "a side of a condition")


def _nameless(unit: Text, digits: Digits) -> Symbol:
    return Symbol("", unit, digits.decimals, _SIDE, digits.power)


def _given(row: MethodRow, value: float) -> Quantity:
    """A given keeps all its digits, so that the report states the data that it was calculated from."""
    digits = typed_digits(value)
    if row.digits and (row.digits.power == digits.power or row.digits.power is None):
        digits = row.digits
    if is_short(value):
        return row.symbol(digits).given(value)
    return row.symbol(row.digits or digits).found(value)


def _arguments(node: Node) -> tuple[Node, ...]:
    return () if isinstance(node, Literal | Reference) else node.arguments


def _required_parts(part: Part) -> Iterator[Part]:
    """The parts of a check that must all hold."""
    if isinstance(part.node, Operation) and part.node.name == "AND":
        for argument in part.node.arguments:
            yield from _required_parts(Part(argument, part.calculator))
    else:
        yield part
