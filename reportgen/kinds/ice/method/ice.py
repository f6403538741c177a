"""The strength and the mass of the ice, and the force that breaks it."""

from __future__ import annotations

from collections.abc import Mapping

from msgspec import Struct

from reportgen.calc.expressions import cos, least, ratio, sin
from reportgen.calc.quantities import Quantity, declare
from reportgen.calc.units import KN, NONE, T
from reportgen.kinds.common.towing import GRAVITY
from reportgen.kinds.ice.inputs import IceCase
from reportgen.kinds.ice.symbols import FLEXURAL, PRINTED_CRUSHING
from reportgen.text import Text

_GROWTH = declare("φ", NONE, 3, "множитель толщины", "thickness factor")
_CRUSHING = declare(
    "a_p", NONE, 0, "параметр смятия льда в единицах кН, м, с", "crushing parameter in kN, m and s"
)
_RIGIDITY = declare(
    "D_л|D_i",
    Text("кН·м", "kN·m"),
    3,
    "цилиндрическая жёсткость льда",
    "flexural rigidity of the ice",
    power=None,
)
_MASS = declare("M_л|M_f", T, 0, "масса льдины", "mass of the floe")
_BENDING = declare("P_и|P_b", KN, 0, "усилие, ломающее лёд изгибом", "force that breaks the ice in bending")
_BUCKLING = declare(
    "P_у|P_s", KN, 0, "усилие, при котором лёд теряет устойчивость", "force that buckles the ice"
)
_BREAKING = declare("P_d", KN, 0, "разрушающее лёд усилие", "force that breaks the ice")
# A floe below this diameter is so light that its mass is printed with decimals.
_SMALL_FLOE_M = 10


def thickness_factor(thickness: Quantity, exponent: Quantity) -> Quantity:
    """φ (no unit): the strength of ice `thickness` m thick, relative to ice 0.7 m thick.

    Source: Register 6.3-2, 6.3-3. The exponent is assumed.
    """
    return _GROWTH.of((thickness / 0.7) ** exponent)


def flexural_strength(season: Quantity, growth: Quantity) -> Quantity:
    """σ_f in kPa, from k_s and φ. For autumn, winter and spring ice. Source: Register 6.3-2, 6.3-3."""
    return FLEXURAL.of(250 * season * growth)


def crushing_parameter(season: Quantity, growth: Quantity) -> Quantity:
    """a_p0, from k_s and φ. For autumn, winter and spring ice.

    Source: Register 6.3-2, 6.3-3. It names no unit; the assumed factor k_a converts to kN, m and s.
    """
    return PRINTED_CRUSHING.of(100 * season * growth)


def flexural_rigidity(modulus: Quantity, poisson: Quantity, thickness: Quantity) -> Quantity:
    """D_i in kN·m, from E in kPa, μ, and H in m. For a thin elastic plate. Source: Register 6.2-9."""
    return _RIGIDITY.of(modulus * thickness**3 / (12 * (1 - poisson**2)))


def floe_mass(diameter: Quantity, thickness: Quantity) -> Quantity:
    """The mass in t, from D and H in m. For floes 0.5 to 500 m across. Source: Register 6.3-1."""
    symbol = _MASS.but(digits=2) if diameter.value < _SMALL_FLOE_M else _MASS
    return symbol.of(0.707 * diameter**2 * thickness)


class Ice(Struct, frozen=True, eq=False):
    """One ice case at one thickness. A boundless field has neither diameter nor mass."""

    thickness: Quantity
    growth: Quantity | None
    """None when both strengths are typed."""
    flexural: Quantity
    printed_crushing: Quantity
    crushing: Quantity
    rigidity: Quantity
    diameter: Quantity | None
    mass: Quantity | None


def ice_properties(case: IceCase, thickness: Quantity, assumed: Mapping[str, Quantity]) -> Ice:
    """A strength that the user typed replaces its formula at every thickness."""
    season = case.season_factor
    growth = thickness_factor(thickness, assumed["exponent"])
    printed_crushing = case.typed.get("crushing") or crushing_parameter(season, growth)
    return Ice(
        thickness=thickness,
        growth=None if {"flexural", "crushing"} <= case.typed.keys() else growth,
        flexural=case.typed.get("flexural") or flexural_strength(season, growth),
        printed_crushing=printed_crushing,
        crushing=_CRUSHING.of(assumed["unit_factor"] * printed_crushing),
        rigidity=flexural_rigidity(assumed["modulus"], assumed["poisson"], thickness),
        diameter=case.diameter,
        mass=floe_mass(case.diameter, thickness) if case.diameter else None,
    )


def breaking_force(ice: Ice, flare: Quantity, water_density: Quantity) -> list[Quantity]:
    """The forces in kN that bend and that buckle the ice, then the lesser of them, P_d.

    β′ is in degrees and the density in t/m³. For a large sheet of ice: a small floe may not break.
    Source: Register 6.2-9.
    """
    bending = _BENDING.of(1.33 * ice.flexural * ice.thickness**2 / sin(flare))
    buckling = _BUCKLING.of(4.23 * (water_density * GRAVITY * ice.rigidity**3) ** ratio(1, 4) / cos(flare))
    return [bending, buckling, _BREAKING.of(least(bending, buckling))]
