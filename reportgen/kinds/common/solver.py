"""A small linear programme that is solved again and again with other bounds.

This is the solver behind `scipy.optimize.milp`, called directly: that saves scipy's import of 0.4 s in every
process, and lets each solve start from the last one's basis.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from msgspec import Struct

if TYPE_CHECKING:
    import highspy

# Column → (least, greatest), on top of the programme's own bounds.
Bounds = Mapping[int, tuple[float, float]]
Terms = Iterable[tuple[int, float]]

_OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "simplex_iteration_limit": 10_000,
}


class Work(Struct):
    """Counted in solves, not seconds, so that every machine gives the same plan."""

    limit: int
    solves: int = 0

    @property
    def exhausted(self) -> bool:
        return self.solves >= self.limit


class Solution(NamedTuple):
    cost: float
    values: list[float]


class LinearProgramme:
    """Add every column and row before the first solve."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self._costs: list[float] = []
        self._column_bounds: list[tuple[float, float]] = []
        self._row_bounds: list[tuple[float, float]] = []
        self._row_starts = [0]
        self._terms: list[tuple[int, float]] = []
        self._applied: Bounds = {}

    def column(self, cost: float = 0, least: float = 0, greatest: float = inf) -> int:
        self._costs.append(cost)
        self._column_bounds.append((least, greatest))
        return len(self._costs) - 1

    def add_cost(self, column: int, cost: float) -> None:
        self._costs[column] += cost

    def row(self, terms: Terms, least: float = -inf, greatest: float = inf) -> None:
        self._terms += terms
        self._row_starts.append(len(self._terms))
        self._row_bounds.append((least, greatest))

    def total(self, terms: Terms, constant: float = 0) -> int:
        """A column that equals `constant` plus the terms."""
        column = self.column(least=-inf)
        self.row([*terms, (column, -1)], -constant, -constant)
        return column

    def solve(self, bounds: Bounds) -> Solution | None:
        """The cheapest solution, or None when there is none."""
        highs = self._highs
        for column in {**self._applied, **bounds}:
            if bounds.get(column) != self._applied.get(column):
                highs.changeColBounds(column, *bounds.get(column, self._column_bounds[column]))
        self._applied = bounds
        self._work.solves += 1
        highs.run()
        if highs.getModelStatus().name != "kOptimal":
            return None
        return Solution(highs.getObjectiveValue(), list(highs.getSolution().col_value))

    @cached_property
    def _highs(self) -> highspy.Highs:
        import highspy  # It brings numpy, which `new`, `check` and passing typed plans do without.

        model = highspy.HighsLp()
        model.num_col_, model.num_row_ = len(self._costs), len(self._row_bounds)
        model.col_cost_ = self._costs
        model.col_lower_, model.col_upper_ = map(list, zip(*self._column_bounds, strict=True))
        model.row_lower_, model.row_upper_ = map(list, zip(*self._row_bounds, strict=True))
        matrix = model.a_matrix_
        matrix.format_ = highspy.MatrixFormat.kRowwise
        matrix.start_ = self._row_starts
        matrix.index_, matrix.value_ = map(list, zip(*self._terms, strict=True))
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            highs.setOptionValue(name, value)
        highs.passModel(model)
        return highs
