"""The design mass equation Δ = Σ k·Δⁿ + Σ C + G(Δ), for a hull that keeps its proportions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from msgspec import Struct
from msgspec.structs import asdict, replace

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.expressions import ratio, total
from reportgen.calc.quantities import Quantity, declare
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.icemass.forms import LONGEST, SHORTEST
from reportgen.kinds.icemass.inputs import FixedMass, HullParticulars, ScalingMass, Ship
from reportgen.kinds.icemass.method.regression import Estimate, Regression
from reportgen.text import Text

# The steps are small: if two roots fall inside one step, the imbalance there is within the tolerance.
_SEARCH_STEPS = 120
# The subscript of every quantity of the ship that the mass equation gives.
_DESIGN_INDEX = Text("п", "p")
_SOUGHT = DISPLACEMENT.indexed(_DESIGN_INDEX, Text("искомое водоизмещение", "displacement sought"))
_SCALE = declare("λ", units.NONE, 4, "масштаб пересчёта размерений", "scale of the dimensions")
_ITEM_MASS = declare(
    "G_i", units.T, 1, "масса, зависящая от водоизмещения", "mass that depends on the displacement"
)
_TOTAL = declare("M", units.T, 1, "сумма масс", "sum of the masses")
_IMBALANCE = declare("ε", units.PERCENT, 2, "невязка уравнения масс", "imbalance of the mass equation")
_SUM = Text("ΣG_i + ΣC_j + G_п", "ΣG_i + ΣC_j + G_p")
_TOLERANCE_PCT = 0.05


class Balance(Struct, frozen=True):
    """The ship and its masses at one displacement."""

    displacement: Quantity
    scale: Quantity
    hull: HullParticulars
    scaling_masses: Sequence[Quantity]
    ice: Estimate | None
    total: Quantity

    @property
    def excess(self) -> float:
        """By what fraction the masses exceed the displacement."""
        return self.total.value / self.displacement.value - 1

    def check(self) -> Check:
        imbalance = _IMBALANCE.of(abs(self.total - self.displacement) / self.displacement * 100)
        return Check("mass_balance", _IMBALANCE.label, imbalance, "≤", _IMBALANCE.given(_TOLERANCE_PCT))


class MassEquation(Struct, frozen=True):
    prototype: HullParticulars
    scaling: Sequence[ScalingMass]
    fixed: Sequence[FixedMass]
    regression: Regression | None
    """None for the same ship without ice strengthening."""

    def without_ice(self) -> MassEquation:
        return replace(self, regression=None)

    def at(self, tonnes: float) -> Balance:
        displacement = _SOUGHT.found(tonnes)
        scale = _SCALE.of((displacement / self.prototype.displacement) ** ratio(1, 3))
        sizes = {
            key: size.symbol.indexed(_DESIGN_INDEX).of(scale * size)
            for key, size in self.prototype.dimensions.items()
        }
        hull = replace(self.prototype, **sizes)
        ice = _with_design_index(self.regression.estimate(hull)) if self.regression else None
        scaling = [_ITEM_MASS.of(item.factor * displacement**item.exponent) for item in self.scaling]
        masses = [*scaling, *(item.mass for item in self.fixed), *([ice.mass] if ice else [])]
        return Balance(displacement, scale, hull, scaling, ice, _TOTAL.of(total(masses, _SUM)))

    def solve(self) -> Balance:
        """The smallest ship whose displacement equals its masses, or else the ship that comes nearest."""
        from scipy.optimize import brentq

        smallest = self.prototype.displacement.value * (SHORTEST / self.prototype.length.value) ** 3
        nearest = self.at(smallest)
        if nearest.excess <= 0:
            return nearest
        trials = (
            smallest * (LONGEST / SHORTEST) ** (3 * step / _SEARCH_STEPS) for step in range(_SEARCH_STEPS + 1)
        )
        for low, high in pairwise(trials):
            balance = self.at(high)
            if balance.excess <= 0:
                return self.at(brentq(lambda tonnes: self.at(tonnes).excess, low, high))
            nearest = min(nearest, balance, key=lambda trial: trial.excess)
        return nearest


def _with_design_index(estimate: Estimate) -> Estimate:
    """Adds the subscript in place. This is safe only for a new estimate, which nothing else uses yet."""
    for quantity in filter(None, asdict(estimate).values()):
        quantity.symbol = quantity.symbol.indexed(_DESIGN_INDEX)
    return estimate


class Design(Struct, frozen=True):
    """The ship that the mass equation gives."""

    equation: MassEquation
    balance: Balance
    ice: Estimate
    check: Check
    without_ice: Balance | None
    """The solution without ice strengthening. None unless both equations have a root."""


def design_of(ship: Ship) -> Design | None:
    """None for a ship whose masses are not listed."""
    if not ship.scaling_masses and not ship.fixed_masses:
        return None
    equation = MassEquation(ship.hull, ship.scaling_masses, ship.fixed_masses, Regression.for_ship(ship))
    balance, without_ice = equation.solve(), equation.without_ice().solve()
    assert balance.ice is not None
    check = balance.check()
    both_solved = check.passed and without_ice.check().passed
    return Design(equation, balance, balance.ice, check, without_ice if both_solved else None)
