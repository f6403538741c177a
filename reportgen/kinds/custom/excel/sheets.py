"""The cells that a calculation uses, and the order in which their formulas must be calculated."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from operator import attrgetter

from msgspec import Struct

from reportgen.errors import Problem, ReportgenError, problems_of, refusal
from reportgen.kinds.custom.excel.syntax import Literal, Node, Operation, Parser, Reference, walk
from reportgen.kinds.custom.excel.values import Matrix, Scalar
from reportgen.text import Language, Text
from reportgen.workbook.calculation import VOLATILE_FUNCTIONS
from reportgen.workbook.references import Address, Area

# A larger range is cut down to the filled part of its sheet.
_LARGEST_UNCUT = 10_000
_MOST_LINKS = 1_000_000
_ROW = attrgetter("row")
_MOST_PROBLEMS = 50
_LONGEST_CIRCLE_SHOWN = 8
# These use where a cell is, and not what it holds.
_OF_POSITIONS = ("ROW", "COLUMN", "ROWS", "COLUMNS")

_CIRCLE = Text(
    "циклическая ссылка: {cells}. Формула не может зависеть от своего результата: задайте одну из этих "
    "величин числом или запишите приближения отдельными шагами",
    "a circular reference: {cells}. A formula cannot depend on its own result: give one of these as a "
    "number, or write the iterations as separate steps",
)
_VOLATILE = Text(
    "функция {name} даёт новое значение при каждом пересчёте, и отчёт нельзя было бы повторить. Замените "
    "её числом, а разные значения впишите на лист вариантов",
    "the function {name} gives a new value at each recalculation, so a report could not be repeated. "
    "Replace it with a number, and type differing values on the sheet of variants",
)
_UNKNOWN_FUNCTION = Text(
    "функцию {name} вычислить нельзя: это макрос, надстройка или функция, которой программа не знает. "
    "Запишите расчёт обычными функциями Excel или введите число",
    "the function {name} cannot be calculated: it is a macro, an add-in, or a function that the program "
    "does not know. Use Excel's ordinary functions, or type a number",
)
_TOO_MANY_LINKS = Text(
    "диапазоны в формулах охватывают в сумме больше {limit} ячеек с формулами. Уменьшите диапазоны",
    "the formulas' ranges cover more than {limit} formulas in all. Make the ranges smaller",
)


class Formula(Struct, frozen=True, eq=False):
    cell: Address
    node: Node
    is_array: bool


class Sheets:
    """Constants and formulas by cell. Only the formulas that the `wanted` cells lead to are parsed.

    `givens` are the cells whose values a variant may change. Raises `ReportgenError` for every formula
    that cannot be calculated.
    """

    def __init__(
        self,
        constants: Mapping[Address, Scalar],
        formulas: Mapping[Address, str],
        givens: Collection[Address],
        wanted: Iterable[Address],
        parser: Parser,
        is_known: Callable[[str], bool],
        language: Language,
    ) -> None:
        self.constants = constants
        self.parser = parser
        self.language: Language = language
        self.has_computed_references = False
        """Whether OFFSET or INDIRECT is used, so that a formula may depend on any cell."""
        self.constant_matrices: dict[Area, Matrix] = {}
        self._texts = formulas
        self._is_known = is_known
        self._formulas: dict[Address, Formula] = {}
        self._changeable: dict[str, dict[int, list[Address]]] = defaultdict(lambda: defaultdict(list))
        """The givens and the formulas, by sheet and column."""
        for cell in sorted({*givens, *formulas}):
            self._changeable[cell.sheet][cell.column].append(cell)
        self._corners: dict[str, tuple[int, int]] = {}
        for sheet, row, column in (*constants, *formulas):
            bottom, right = self._corners.get(sheet, (0, 0))
            self._corners[sheet] = max(bottom, row), max(right, column)
        self._changeable_in: dict[Area, list[Address]] = {}
        self._links = 0
        self._precedents: dict[Address, list[Address]] = {}
        self._problems: list[Problem] = []
        self.order = self._in_order(wanted)
        """The formulas' cells, each after those that it uses."""
        if self._problems:
            raise ReportgenError(*self._problems[:_MOST_PROBLEMS])
        self._rank = {cell: index for index, cell in enumerate(self.order)}
        self.varying = self._dependents(givens)
        """The givens, and every cell that depends on one."""

    def has_formula(self, cell: Address) -> bool:
        return cell in self._texts

    def formula(self, cell: Address) -> Formula:
        if cell not in self._formulas:
            text = self._texts[cell]
            is_array = text.startswith("{")
            node = self.parser.parse(text[1:-1] if is_array else text, cell)
            for name in (part.name for part in walk(node) if isinstance(part, Operation)):
                if name in VOLATILE_FUNCTIONS or not self._is_known(name):
                    message = _VOLATILE if name in VOLATILE_FUNCTIONS else _UNKNOWN_FUNCTION
                    raise refusal(message.fill(name=name), cell.place)
                self.has_computed_references |= name in ("OFFSET", "INDIRECT")
            self._formulas[cell] = Formula(cell, node, is_array)
        return self._formulas[cell]

    def filled_part(self, area: Area) -> Area:
        if area.height * area.width <= _LARGEST_UNCUT:
            return area
        bottom, right = self._corners.get(area.sheet, (0, 0))
        return area._replace(
            bottom=max(area.top, min(area.bottom, bottom)), right=max(area.left, min(area.right, right))
        )

    def changeable_in(self, area: Area) -> list[Address]:
        """The area's givens and formulas."""
        if area not in self._changeable_in:
            columns = self._changeable[area.sheet].items()
            self._changeable_in[area] = [
                cell
                for column, cells in columns
                if area.left <= column <= area.right
                for cell in cells[
                    bisect_left(cells, area.top, key=_ROW) : bisect_right(cells, area.bottom, key=_ROW)
                ]
            ]
        return self._changeable_in[area]

    def is_constant(self, sheet: str) -> bool:
        """Whether no variant can change any cell of the sheet."""
        return not self._changeable[sheet]

    def precedents(self, cell: Address) -> list[Address]:
        return self._precedents.get(cell, [])

    def is_used(self, cell: Address) -> bool:
        return any(cell in precedents for precedents in self._precedents.values())

    def cells_used(self, node: Node) -> list[Address]:
        """The givens and formulas that a part of a formula refers to."""
        return list(dict.fromkeys(cell for area in areas_used(node) for cell in self.changeable_in(area)))

    def cells_behind(self, cells: Iterable[Address], ends: Collection[Address] = ()) -> list[Address]:
        """The cells and all that they depend on, in order of calculation. The search stops at the `ends`."""
        found = dict.fromkeys(cells)
        pending = list(found)
        while pending:
            cell = pending.pop()
            used = () if cell in ends else self._precedents.get(cell, ())
            new = [precedent for precedent in used if precedent not in found]
            found |= dict.fromkeys(new)
            pending += new
        return sorted(found, key=lambda cell: self._rank.get(cell, -1))

    def cells_between(self, given: Address, results: Iterable[Address]) -> list[Address]:
        """The formulas to calculate again, in order, for the results to follow a change of the given."""
        dependents = self._dependents([given]) - {given}
        return [cell for cell in self.cells_behind(results) if cell in dependents]

    def _dependents(self, givens: Iterable[Address]) -> set[Address]:
        found = set(givens)
        for cell in self.order:
            if self.has_computed_references or not found.isdisjoint(self._precedents[cell]):
                found.add(cell)
        return found

    def _in_order(self, wanted: Iterable[Address]) -> list[Address]:
        """A search in depth with a stack of its own, since a chain of steps may be thousands long."""
        done: dict[Address, None] = {}
        path: dict[Address, Iterator[Address]] = {}
        first_cells = iter(wanted)
        while True:
            pending = next(reversed(path.values())) if path else first_cells
            cell = next((cell for cell in pending if cell in self._texts and cell not in done), None)
            if cell is None and not path:
                return list(done)
            if cell is None:
                done[path.popitem()[0]] = None
            elif cell in path:
                self._report_circle([*list(path)[list(path).index(cell) :], cell])
            else:
                path[cell] = iter(self._find_precedents(cell))

    def _find_precedents(self, cell: Address) -> list[Address]:
        try:
            self._precedents[cell] = self.cells_used(self.formula(cell).node)
        except ReportgenError as error:
            self._problems += problems_of(error)
            return []
        self._links += len(self._precedents[cell])
        if self._links > _MOST_LINKS:
            raise refusal(_TOO_MANY_LINKS.fill(limit=_MOST_LINKS), cell.place)
        return self._precedents[cell]

    def _report_circle(self, circle: list[Address]) -> None:
        names = [Area(*cell, *cell[1:]).written(circle[0].sheet, "") for cell in circle]
        if len(names) > _LONGEST_CIRCLE_SHOWN:
            names[_LONGEST_CIRCLE_SHOWN - 2 : -2] = ["…"]
        self._problems.append(Problem(_CIRCLE.fill(cells=" → ".join(names)), circle[0].place))
        if len(self._problems) > _MOST_PROBLEMS:
            raise ReportgenError(*self._problems)


def areas_used(node: Node) -> Iterator[Area]:
    """The areas whose values a part of a formula may need."""
    if isinstance(node, Reference):
        yield node.area
    elif not isinstance(node, Literal):
        areas = [area for argument in node.arguments for area in areas_used(argument)]
        if node.name == ":" and areas:
            # `INDEX(…):INDEX(…)` may span any cells of the ranges that its ends are picked from.
            ends = [next(areas_used(argument), areas[0]) for argument in node.arguments]
            areas.append(span(*ends))
        if node.name not in _OF_POSITIONS or not all(isinstance(part, Reference) for part in node.arguments):
            yield from areas


def span(first: Area, second: Area) -> Area:
    """The least area that holds both."""
    rows, columns = (first.top, first.bottom, second.top, second.bottom), (*first[2::2], *second[2::2])
    return Area(first.sheet, min(rows), min(columns), max(rows), max(columns))
