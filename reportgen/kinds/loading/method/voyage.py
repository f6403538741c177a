"""Steps 1 and 2: the stores for one variant's voyage, their tanks, and the task for the planner."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.quantities import Quantity, declare
from reportgen.errors import ReportgenError
from reportgen.kinds.loading.forms import MANDATORY_NORMS, STORE_NORMS, STORES
from reportgen.kinds.loading.inputs import (
    Cargo,
    Casualties,
    Filling,
    Inputs,
    Plan,
    Tank,
    Task,
    TypedPlanReader,
    read_casualties,
)
from reportgen.text import Text, rounded
from reportgen.workbook.book import Book, Row

_STORES_NEEDED = declare("P", units.T, 1, "запас на рейс", "stores for the voyage")
_STORES_INDEXES = {
    "heavy_fuel": Text("тт", "hf"),
    "diesel": Text("дт", "df"),
    "lube_oil": Text("см", "lo"),
    "fresh_water": Text("пв", "fw"),
    "waste_water": Text("гв", "ww"),
}
_NORM = Text("тот же запас на типовой рейс", "the same stores for the reference voyage")
_SHORTFALL = Text(
    "Запас по статье «{kind}» принят не полностью: {taken:.1f} т из {needed:.1f} т. "
    "Недостающие {missing:.1f} т нужно пополнить в пути.",
    "Only {taken:.1f} t of the {needed:.1f} t of {kind} is taken. "
    "The missing {missing:.1f} t must be made up on passage.",
)


class Need(NamedTuple):
    """The stores of one kind for this voyage, and the norm that they are scaled from."""

    kind: str
    norm: Quantity
    norm_distance: Quantity
    mass: Quantity


def _stores_needed(norms: Sequence[Row], distance: Quantity) -> list[Need]:
    """Stores are proportional to the length of the voyage."""
    needs = []
    for row in norms:
        kind, norm_distance = row.text("kind"), row.quantity("distance")
        symbol = _STORES_NEEDED.indexed(_STORES_INDEXES[kind])
        norm = symbol.indexed(f"{norm_distance.value:.0f}", _NORM).given(row.number("mass"))
        needs.append(Need(kind, norm, norm_distance, symbol.of(distance * norm / norm_distance)))
    return needs


def _fill_tanks(needs: Sequence[Need], tanks: Sequence[Tank]) -> list[Filling]:
    """Fill the tanks of each kind in their order, so that only the last one is partly full."""
    fillings = []
    for need in needs:
        left = rounded(need.mass.value, 1)
        own = [tank for tank in tanks if tank.kind == need.kind and tank.fill_order]
        for tank in sorted(own, key=lambda tank: tank.fill_order or 0):
            if left > 0:
                fillings.append(Filling(tank, min(left, tank.capacity)))
                left = round(left - fillings[-1].mass, 6)
    return fillings


def shortfalls(needs: Sequence[Need], fillings: Sequence[Filling]) -> list[Text]:
    """A warning for each kind of stores that is not taken in full."""
    warnings = []
    for need in needs:
        needed = rounded(need.mass.value, 1)
        taken = sum(filling.mass for filling in fillings if filling.tank.kind == need.kind)
        if needed - taken > 0.05:
            kind = STORES[need.kind]
            warnings.append(_SHORTFALL.fill(kind=kind, taken=taken, needed=needed, missing=needed - taken))
    return warnings


_INCOMPATIBLE = Text(
    "груз «{optional}» несовместим с обязательным грузом «{mandatory}». Выберите другой груз, очистите "
    "ячейку или измените лист «Совместимость»",
    "“{optional}” is not compatible with the mandatory cargo “{mandatory}”. Choose another cargo, clear "
    "the cell, or change the sheet “Compatibility”",
)
_NO_CAPACITY = Text(
    "запасы и палубный груз ({mass:.1f} т) не оставляют грузоподъёмности для груза в трюмах. "
    "Сократите рейс или проверьте массы",
    "stores and deck cargo ({mass:.1f} t) leave no capacity for cargo in the holds. "
    "Shorten the voyage or check the masses",
)


class Voyage(NamedTuple):
    """One variant, ready to be planned and checked."""

    inputs: Inputs
    row: Row
    distance: Quantity
    needs: Sequence[Need]
    least_mandatory: Quantity
    task: Task
    stores_typed: bool
    typed: Plan | None
    """The user's own plan, if it places cargo in the holds."""
    casualties: Casualties

    @property
    def task_with_typed_cargoes(self) -> Task:
        """The task for correcting a typed plan: it allows only the optional cargoes typed there, if any."""
        typed = {load.cargo for load in self.typed.hold_loads} if self.typed else set()
        chosen = [cargo for cargo in self.task.candidates if cargo in typed]
        return replace(self.task, candidates=chosen) if chosen else self.task


def read_voyage(inputs: Inputs, book: Book, row: Row) -> Voyage:
    distance = row.quantity("distance")
    needs = _stores_needed(book.grid(STORE_NORMS), distance)
    mandatory = inputs.cargoes[row.integer("cargo")]
    norm = [norm for norm in book.grid(MANDATORY_NORMS) if mandatory.stowage > norm.number("stowage")][-1]
    typed = TypedPlanReader(inputs, row.text("variant"))
    plan = typed.read(_fill_tanks(needs, inputs.ship.tanks))
    task = Task(
        ship=inputs.ship,
        line_displacement=inputs.line.displacement.value,
        line_draught=inputs.line.draught.value,
        stores=plan.stores,
        mandatory=mandatory,
        least_mandatory=norm.number("mass"),
        candidates=_candidates(inputs, row, mandatory),
        compatible=inputs.compatible,
        optional_fixed=row.has("optional_cargo") and row.integer("optional_cargo") != mandatory.number,
        deck=plan.deck,
        preferred_groups=inputs.preferred_groups(mandatory),
    )
    if task.capacity <= sum(load.mass for load in plan.deck):
        mass = sum(filling.mass for filling in plan.stores) + sum(load.mass for load in plan.deck)
        raise ReportgenError(row.problem("distance", _NO_CAPACITY.fill(mass=mass)))
    typed_plan = plan if plan.hold_loads else None
    least, casualties = norm.quantity("mass"), read_casualties(inputs, row)
    return Voyage(inputs, row, distance, needs, least, task, typed.has_stores, typed_plan, casualties)


def _candidates(inputs: Inputs, row: Row, mandatory: Cargo) -> list[Cargo]:
    """The optional cargoes that the planner may choose from."""
    offered = list(inputs.cargoes.values())
    if row.has("optional_cargo"):
        offered = [inputs.cargoes[row.integer("optional_cargo")]]
        if not inputs.may_sail_together(mandatory, offered[0]):
            message = _INCOMPATIBLE.fill(optional=offered[0].name, mandatory=mandatory.name)
            raise ReportgenError(row.problem("optional_cargo", message))
    return [
        cargo for cargo in offered if cargo is not mandatory and inputs.may_sail_together(mandatory, cargo)
    ]
