"""One loading condition, ready to solve, with the checks that need a calculated value."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from reportgen.errors import Problem, ReportgenError, refusal
from reportgen.kinds.ice.forms import CONVOY
from reportgen.kinds.ice.inputs import Inputs, bow_problems, loading_name, section_rows
from reportgen.kinds.ice.method.convoy import Convoy
from reportgen.kinds.ice.method.hull import RigidHull, Section
from reportgen.kinds.ice.method.resistance import WaterEstimate
from reportgen.kinds.ice.method.strength import Structure
from reportgen.text import Text, Words
from reportgen.workbook.book import Book, Row

_LEAST_BLOCK = 0.3
_SUNK = Text(
    "осадка {draught} не меньше высоты борта {depth}. Исправьте одну из них",
    "the draught of {draught} is not below the depth of {depth}. Correct one of them",
)
_WRONG_BLOCK = Text(
    "при этом водоизмещении и осадке коэффициент общей полноты равен {block}, а должен быть от {least} до "
    "{greatest}, меньшего из $C_W$ и $C_M$. Проверьте водоизмещение, осадку и размерения",
    "this displacement and draught give a block coefficient of {block}, but it must lie between {least} and "
    "{greatest}, the lesser of $C_W$ and $C_M$. Check the displacement, draught and dimensions",
)
_NO_ESTIMATE = Text(
    "сопротивление на чистой воде оценить нельзя: {label} {value}, а оценка годится от {low} до {high}. "
    "Впишите $c_w$ = $R$/Fr² по ходовым данным судна",
    "the open-water resistance cannot be estimated: the {label} is {value}, and the estimate holds from "
    "{low} to {high}. Type $c_w$ = $R$/Fr² from the ship's own data",
)
_NO_HEADWAY = Text(
    "тяги {thrust} не хватает, чтобы при загрузке {id} развить даже {speed} уз в самом лёгком из заданных "
    "льдов. Проверьте тягу (она в килоньютонах), скорости и толщины льда",
    "a pull of {thrust} cannot bring loading {id} even to {speed} kn in the lightest ice given. "
    "Check the pull (it is in kilonewtons), the speeds and the ice thicknesses",
)


class Loading(Struct, frozen=True, eq=False):
    id: str
    name: Words
    inputs: Inputs
    hull: RigidHull
    sections: list[Section]
    convoy: Convoy


def prepare_loading(inputs: Inputs, book: Book, row: Row) -> Loading:
    """The loading condition of a row, with its sections in order from the stem aft."""
    key = row.text("loading")
    hull = RigidHull(inputs.ship, row)
    if problems := [*_hull_problems(inputs, row, hull), *bow_problems(book, row)]:
        raise ReportgenError(*problems)
    convoy = Convoy(inputs, key, hull)
    if np.isnan(convoy.accelerations_at_bollard_pull).all():
        message = _NO_HEADWAY.fill(thrust=inputs.convoy["ahead"], id=key, speed=inputs.speeds[0])
        raise refusal(message, book.card(CONVOY).places["ahead"])
    structures = {name: Structure(scantlings) for name, scantlings in inputs.scantlings.items()}
    sections = [
        Section(section, hull, structures[section.text("structure")]) for section in section_rows(book, row)
    ]
    sections.sort(key=lambda section: -section.given["x"].value)
    return Loading(key, loading_name(row), inputs, hull, sections, convoy)


def _hull_problems(inputs: Inputs, row: Row, hull: RigidHull) -> Iterator[Problem]:
    fullest = min(row.number("waterplane"), row.number("midship"))
    if hull.draught.value >= hull.given["depth"].value:
        yield row.problem("draught", _SUNK.fill(draught=hull.draught, depth=hull.given["depth"]))
    elif not _LEAST_BLOCK <= round(hull.block.value, 3) <= fullest:
        yield row.problem(
            "displacement", _WRONG_BLOCK.fill(block=hull.block, least=_LEAST_BLOCK, greatest=fullest)
        )
    elif not row.has("water_factor"):
        # An error, not a warning: outside its range the regression is too high, and the distances too short.
        for value, low, high in WaterEstimate(hull, inputs.assumed).outside()[:1]:
            yield row.problem(
                "water_factor", _NO_ESTIMATE.fill(label=value.symbol.label, value=value, low=low, high=high)
            )
