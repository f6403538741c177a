"""The ship before a casualty, and the formulas that all casualties share."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.checks import COMPARED_DIGITS, Check
from reportgen.calc.expressions import Expression
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.kinds.common import flotation
from reportgen.kinds.common.flotation import DRAUGHT_AFT, DRAUGHT_FORE
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.loading.inputs import Inputs
from reportgen.kinds.loading.method.condition import Condition
from reportgen.text import LANGUAGES, Text, plain

GM = declare("h", units.M, 2, "метацентрическая высота", "metacentric height")
HEEL = declare("Θ", units.DEGREE, 1, "угол крена", "heel")
SINKAGE = declare("δd", units.M, 3, "изменение средней осадки", "change of mean draught")
_TONNES_PER_CM = declare("q_см|q_cm", units.T_PER_CM, 2, "число тонн на 1 см осадки", "tonnes per centimetre")
_NEW_FORE = Text("новая осадка носом", "new draught fore")
_NEW_AFT = Text("новая осадка кормой", "new draught aft")


class Stage(Struct, frozen=True):
    """A stage of a casualty.

    Calling it with a symbol adds its `index` to the notation and `when` to the label.
    """

    index: Text
    when: Text

    def __call__(self, symbol: Symbol) -> Symbol:
        russian, english = (
            f"{plain(symbol.label, language)} {self.when.plain(language)}" for language in LANGUAGES
        )
        return self.indexed(symbol, Text(russian, english))

    def indexed(self, symbol: Symbol, label: Text | None = None) -> Symbol:
        """The symbol with the stage's index. It keeps its label, unless another is given."""
        dot = "." if "_" in symbol.written("en") else ""
        return symbol.indexed(Text(dot + self.index.ru, dot + self.index.en), label)


class Waterline(NamedTuple):
    """The draughts at the perpendiculars, on the centreline."""

    fore: Quantity
    aft: Quantity


class Departure:
    """The final condition of work 1. The ship is taken as upright, with vertical sides at the waterline."""

    def __init__(self, inputs: Inputs, condition: Condition) -> None:
        self.inputs, self.condition = inputs, condition
        self.length, self.breadth, self.depth, self.density = (
            inputs.particulars[key] for key in ("length", "breadth", "depth", "density")
        )
        self.displacement, self.gm = condition.weights.ship.mass, condition.stability.gm
        self.waterline = Waterline(condition.draughts.fore, condition.draughts.aft)
        self.hydrostatics = table = condition.draughts.hydrostatics
        self.draught, self.xf = table[flotation.DRAUGHT], table[flotation.XF]
        self.trim_moment = table[flotation.TRIM_MOMENT]
        (lighter, heavier), (lower, higher) = map(table.entries, (DISPLACEMENT, flotation.DRAUGHT))
        self.tonnes_per_cm = _TONNES_PER_CM.of((heavier - lighter) / (100 * (higher - lower)))

    @cached_property
    def least_gm(self) -> Quantity:
        return self.inputs.settings.quantity("least_damaged_gm")

    def between(self, fore: Quantity, aft: Quantity, x: Quantity) -> Expression:
        """A draught, or its change, at `x`, from those at the perpendiculars."""
        return aft + (fore - aft) * (0.5 + x / self.length)

    def shifted(self, stage: Stage, start: Waterline, sinkage: Quantity, slope: Expression) -> Waterline:
        """The waterline after a parallel `sinkage` and a turn by `slope`, bow down, about X_f."""
        return Waterline(
            stage.indexed(DRAUGHT_FORE, _NEW_FORE).of(
                start.fore + sinkage + (self.length / 2 - self.xf) * slope
            ),
            stage.indexed(DRAUGHT_AFT, _NEW_AFT).of(
                start.aft + sinkage - (self.length / 2 + self.xf) * slope
            ),
        )

    def freeboard(self, waterline: Waterline) -> float:
        return self.depth.value - max(waterline.fore.value, waterline.aft.value)

    def is_on_hull(self, waterline: Waterline) -> bool:
        """Whether the waterline is below the deck and above the keel. The formulas hold only then."""
        return is_positive(self._clearance(waterline))

    def greatest_heel(self, waterline: Waterline) -> float:
        """The greatest heel, in degrees, at which the formulas of initial stability hold.

        It is the small angle from the settings, or less if the deck edge or the bilge meets the waterline.
        """
        edge = math.degrees(math.atan(self._clearance(waterline) / (self.breadth.value / 2)))
        return min(self.inputs.settings.number("small_heel"), edge)

    def gm_check(self, gm: Quantity) -> Check:
        return Check("gm", GM.label, gm, "≥", self.least_gm)

    def checks(self, gm: Quantity, waterline: Waterline) -> list[Check]:
        return [
            self.gm_check(gm),
            Check("draught_fore", DRAUGHT_FORE.label, waterline.fore, "<", self.depth),
            Check("draught_aft", DRAUGHT_AFT.label, waterline.aft, "<", self.depth),
        ]

    def _clearance(self, waterline: Waterline) -> float:
        """The least distance from the waterline to the deck or to the keel, m."""
        return min(self.freeboard(waterline), waterline.fore.value, waterline.aft.value)


def is_positive(value: float) -> bool:
    """Whether the value is above zero by more than a rounding error, so that it is safe to divide by."""
    return round(value, COMPARED_DIGITS) > 0
