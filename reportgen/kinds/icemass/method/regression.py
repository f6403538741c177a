"""Appolonov and Tarovik's regression: the mass of ice strengthening, its split and its range of validity."""

from __future__ import annotations

from collections.abc import Mapping

from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.checks import Check, Verdict
from reportgen.calc.expressions import exp, ln, total
from reportgen.calc.quantities import Quantity, declare
from reportgen.kinds.icemass.inputs import Category, HullParticulars, Ship
from reportgen.kinds.icemass.symbols import DOUBLE_ACTING_FACTOR, ICE_MASS, RELATIVE_MASS
from reportgen.text import Text

STEEL_FACTOR = declare("k_R", units.NONE, 3, "коэффициент прочности стали", "steel factor")
DEVIATION = declare("σ", units.T, 1, "стандартное отклонение массы", "standard deviation of the mass")
_BASE_MASS = declare("G_0", units.T, 1, "базовая масса усилений", "base mass of the strengthening")


class Estimate(Struct, frozen=True):
    base_mass: Quantity
    """In the reference steel: 235 MPa up to Arc4, and 390 MPa from Arc5."""
    steel_factor: Quantity
    double_acting_factor: Quantity | None
    mass: Quantity
    deviation: Quantity
    relative_mass: Quantity


class Regression(Struct, frozen=True):
    category: Category
    double_acting: bool
    low_steel_factor: bool
    """Whether Ice1 to Arc4 use their steel factor. Its exponent is our reading of the paper."""

    @classmethod
    def for_ship(cls, ship: Ship) -> Regression:
        by_formula = ship.shared.settings.text("low_steel_factor") == "formula"
        return cls(ship.category, ship.double_acting, by_formula)

    def estimate(self, hull: HullParticulars) -> Estimate:
        category, stern_factor = self.category, None
        if category.is_high:
            base_mass = high_category_mass(category, hull)
            steel_factor = high_category_steel_factor(category, hull)
            if self.double_acting:
                stern_factor = double_acting_factor(category, hull)
        else:
            base_mass = low_category_mass(category, hull)
            steel_factor = (
                low_category_steel_factor(category, hull) if self.low_steel_factor else STEEL_FACTOR.given(1)
            )
        in_this_steel = base_mass * steel_factor
        mass = ICE_MASS.of(in_this_steel * stern_factor if stern_factor else in_this_steel)
        deviation = DEVIATION.of(mass * category.scatter / 100)
        relative_mass = RELATIVE_MASS.of(mass / hull.displacement * 100)
        return Estimate(base_mass, steel_factor, stern_factor, mass, deviation, relative_mass)


def estimates_by_category(ship: Ship) -> dict[Category, Estimate]:
    """The same hull in all nine categories."""
    regression = Regression.for_ship(ship)
    return {
        category: replace(regression, category=category).estimate(ship.hull)
        for category in ship.shared.categories.values()
    }


def low_category_mass(category: Category, hull: HullParticulars) -> Quantity:
    """Appolonov and Tarovik's mass for Ice1 to Arc4, in t of 235 MPa steel.

    The dimensions are in m. The formula holds within `category.ranges`.
    """
    a = category.coefficients
    weighted_length = a[5] * hull.length + a[6] * hull.entrance
    draught_range = hull.draught - hull.ballast_draught
    return _BASE_MASS.of(
        a[1] * hull.length ** a[2] * hull.draught ** a[3]
        + a[4] * weighted_length ** a[7] * hull.breadth ** a[8] * draught_range ** a[9]
    )


def high_category_mass(category: Category, hull: HullParticulars) -> Quantity:
    """Appolonov and Tarovik's mass for Arc5 to Arc9, in t of 390 MPa steel.

    The dimensions are in m. The formula holds within `category.ranges`.
    """
    a = category.coefficients
    weighted_length = hull.length + a[2] * hull.entrance
    return _BASE_MASS.of(
        a[1] * weighted_length ** a[3] * hull.breadth ** a[4] * hull.draught ** a[5] * hull.block ** a[6]
    )


def low_category_steel_factor(category: Category, hull: HullParticulars) -> Quantity:
    """Appolonov and Tarovik's steel factor for Ice1 to Arc4, for a yield stress of 235 to 390 MPa.

    The draught is in m. The division by the draught is our reading of the paper.
    """
    a = category.coefficients
    return STEEL_FACTOR.of((hull.yield_stress / 235) ** (a[10] + a[11] / hull.draught))


def high_category_steel_factor(category: Category, hull: HullParticulars) -> Quantity:
    """Appolonov and Tarovik's steel factor for Arc5 to Arc9, with the length in m.

    It holds for a yield stress of 235 to 390 MPa, and of 315 to 390 MPa for Arc8 and Arc9.
    """
    a = category.coefficients
    return STEEL_FACTOR.of(1 + (390 / hull.yield_stress - 1) * (a[7] * ln(hull.length) + a[8]))


def double_acting_factor(category: Category, hull: HullParticulars) -> Quantity:
    """The factor for a ship of Arc5 to Arc9 that goes stern first in ice, within `category.ranges`.

    The dimensions are in m. Appolonov and Tarovik's printed formula is illegible, so this one is rebuilt
    from their text and figures.
    """
    a = category.coefficients
    return DOUBLE_ACTING_FACTOR.of(1 + a[9] * hull.length ** a[10] * exp(a[11] * hull.length / hull.breadth))


# The split by structure.


STRUCTURES = {
    "side_plating": Text("обшивка борта", "side plating"),
    "bottom_plating": Text("обшивка днища", "bottom plating"),
    "side_frames": Text("основной набор борта", "side frames"),
    "bottom_frames": Text("основной набор днища", "bottom frames"),
    "side_t_webs": Text("тавровый рамный набор борта", "side T-webs"),
    "side_plate_webs": Text("листовые конструкции борта", "side plate webs"),
    "extra_double_side": Text("дополнительный двойной борт", "extra double side"),
    "other": Text("прочие конструкции", "other structures"),
}
STRUCTURE_SHARE = declare(
    "p", units.PERCENT, 1, "доля группы конструкций", "share of the group of structures"
)
_SHARE_TOTAL = STRUCTURE_SHARE.indexed("Σ", Text("сумма долей", "sum of the shares"))
STRUCTURE_MASS = declare("G_к|G_s", units.T, 1, "масса группы конструкций", "mass of the group")


class MassByStructure(Struct, frozen=True):
    """The structures whose share is zero are left out."""

    shares: Mapping[str, Quantity]
    share_total: Quantity
    masses: Mapping[str, Quantity]


def mass_by_structure(category: Category, mass: Quantity) -> MassByStructure:
    shares = {key: STRUCTURE_SHARE.given(category.shares[key]) for key in STRUCTURES if category.shares[key]}
    # The printed shares add up to 99.9–100.1 %; dividing by their sum makes the parts add up to the mass.
    share_total = _SHARE_TOTAL.of(total(shares.values()))
    masses = {key: STRUCTURE_MASS.of(mass * share / share_total) for key, share in shares.items()}
    return MassByStructure(shares, share_total, masses)


# The range of validity.


_INSIDE = Text("в пределах", "inside")
_OUTSIDE = Text("вне пределов", "outside")


def range_verdicts(category: Category, hull: HullParticulars) -> dict[str, Verdict]:
    """For each parameter, its checks against the lower and the upper bound."""
    verdicts = {}
    for key, value in hull.parameters.items():
        low, high = map(value.symbol.given, category.ranges[key])
        label = value.symbol.label
        checks = (Check(key, label, value, "≥", low), Check(key, label, value, "≤", high))
        verdicts[key] = Verdict(checks, _INSIDE, _OUTSIDE)
    return verdicts


def parameters_out_of_range(category: Category, hull: HullParticulars) -> dict[str, Verdict]:
    return {key: verdict for key, verdict in range_verdicts(category, hull).items() if not verdict.passed}
