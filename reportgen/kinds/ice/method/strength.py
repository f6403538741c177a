"""Strength curves: the pressure that a member bears, against the height of the contact patch."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from reportgen.calc.expressions import least, sqrt
from reportgen.calc.lookup import LookupTable
from reportgen.calc.quantities import Quantity, declare
from reportgen.calc.units import MM, NONE, M
from reportgen.kinds.ice.forms import FRAME_CURVES
from reportgen.kinds.ice.inputs import Scantlings
from reportgen.kinds.ice.method.sweep import Sweep
from reportgen.kinds.ice.symbols import CM2, CM3, LOAD_FACTOR, PATCH, PATCH_SHARE, PRESSURE
from reportgen.text import Text, Words

# Two curves are compared on a grid. The ratio leaves room for what lies between its points.
_COMPARED_POINTS, _CLEARLY_STRONGER = 49, 1.05
GREATEST_SHARE = 0.8
# The pressure that a lower patch needs would take a speed far beyond any ship's.
_LEAST_SHARE = 0.001
_KN_PER_M = Text("кН/м", "kN/m")
_PLATING = Text("обшивка", "plating")
_WORN_PLATING = declare("s′", MM, 1, "толщина обшивки с учётом износа", "plating thickness after wear")
_WORN_MODULUS = declare("W′", CM3, 0, "момент сопротивления с учётом износа", "section modulus after wear")
_WORN_WEB = declare("f′", CM2, 1, "площадь стенки с учётом износа", "web area after wear")
_IN_SPAN = {
    "bending": _WORN_MODULUS.indexed(
        Text("пр", "sp"),
        Text("момент сопротивления в пролёте с учётом износа", "section modulus in the span after wear"),
    ),
    "shear": _WORN_WEB.indexed(
        Text("пр", "sp"), Text("площадь стенки в пролёте с учётом износа", "web area in the span after wear")
    ),
}
_REDUCED_SPACING = declare("a_0", M, 4, "приведённая шпация", "reduced frame spacing")
_WORST_PLACE = declare(
    "η",
    NONE,
    4,
    "расстояние от опоры до середины пятна в долях пролёта",
    "distance from the support to the patch's middle, in spans",
)
_NEAR = declare(
    "ξ_1",
    NONE,
    3,
    "часть пятна между опорой и серединой пролёта",
    "part of the patch between a support and midspan",
)
_MOMENT_FACTOR = declare("k_M", NONE, 4, "коэффициент изгибающего момента", "bending-moment factor")
_SHEAR_FACTOR = declare("k_N", NONE, 4, "коэффициент перерезывающей силы", "shear-force factor")
_MOMENT_LOAD = declare(
    "q_M", _KN_PER_M, 1, "допустимая погонная нагрузка по изгибу", "permissible line load in bending"
)
_SHEAR_LOAD = declare(
    "q_N", _KN_PER_M, 1, "допустимая погонная нагрузка по срезу", "permissible line load in shear"
)


def reduced_spacing(spacing: Quantity, patch: Quantity) -> Quantity:
    """a₀ in m, from the frame spacing and the patch height in m.

    For transverse frames. Source: recalled, for Register 6.2-4.
    """
    return _REDUCED_SPACING.of(spacing / (1 + 0.5 * spacing / patch))


def plating_pressure(yield_stress: Quantity, thickness: Quantity, reduced: Quantity) -> Quantity:
    """The pressure that plating bears in kPa, from R_eH in MPa, its thickness in mm and a₀ in m.

    For a patch up to 0.8 of the frame span. Source: Register 6.2-4, recalled.
    """
    return PRESSURE.of(yield_stress * (thickness / (18.4 * reduced)) ** 2)


def frame_bending_load(
    yield_stress: Quantity, modulus: Quantity, factor: Quantity, spacing: Quantity, span: Quantity
) -> Quantity:
    """The line load that a frame bears in bending in kN/m, from R_eH in MPa, W′ in cm³, k_M, and a, l in m.

    For a patch up to 0.8 of the span. Source: Register 6.2-5 to 6.2-7.
    """
    return _MOMENT_LOAD.of(0.001 * yield_stress * modulus / (factor * spacing * span))


def frame_shear_load(yield_stress: Quantity, web: Quantity, factor: Quantity, spacing: Quantity) -> Quantity:
    """The line load that a frame bears in shear in kN/m, from R_eH in MPa, f′ in cm², k_N, and a in m.

    For a patch up to 0.8 of the span. Source: Register 6.2-5 to 6.2-7.
    """
    return _SHEAR_LOAD.of(0.057 * yield_stress * web / (factor * spacing))


# The factors k_M and k_N have no unit, and hold for a patch `share` of the span from 0 to 0.8. They are
# derived for an elastic beam fixed at both ends: each is the mean of an influence line over the patch, with
# the patch at its worst place. Each function returns its steps, with the factor last.


def _support_bending(share: Quantity) -> list[Quantity]:
    place = _WORST_PLACE.of((2 - sqrt(1 - 0.75 * share**2)) / 3)
    return [place, _MOMENT_FACTOR.of(place * (1 - place) ** 2 - share**2 * (2 - 3 * place) / 12)]


def _support_shear(share: Quantity) -> list[Quantity]:
    return [_SHEAR_FACTOR.of(1 - share**2 + share**3 / 2)]


def _span_bending(share: Quantity) -> list[Quantity]:
    return [_MOMENT_FACTOR.of((3 - 3 * share + share**2) / 24)]


def _span_shear(share: Quantity) -> list[Quantity]:
    """At midspan. The worst place for a patch longer than half the span is partly beyond the support."""
    near = _NEAR.of(least(share, 0.5))
    return [near, _SHEAR_FACTOR.of((2 * near - 3 * near**2 + 2 * near**4) / (4 * share))]


_BEAM_FACTORS = {
    "support_bending": _support_bending,
    "support_shear": _support_shear,
    "span_bending": _span_bending,
    "span_shear": _span_shear,
}


class Curve(Struct, frozen=True, eq=False, dict=True):
    """The pressure that one member bears, as a function of the patch height."""

    key: str
    """`plating`, a key of `FRAME_CURVES`, or `typed`."""
    name: Words
    steps: Callable[[Quantity], list[Quantity]]
    """From the patch height to the pressure, which comes last."""
    knots: Sequence[float]
    """The patch heights at its ends and corners."""

    @cached_property
    def pressures(self) -> Sweep:
        patch = PATCH.found(self.knots[-1])
        return Sweep([patch], self.steps(patch)[-1:])

    def covers(self, patch: float) -> bool:
        return self.knots[0] - 1e-9 <= patch <= self.knots[-1] + 1e-9

    def is_stronger_than(self, other: Curve) -> bool:
        """Whether `other` covers the whole of this curve, and lies clearly below it everywhere."""
        first, last = self.knots[0], self.knots[-1]
        if not (other.covers(first) and other.covers(last)):
            return False
        knots = np.clip([*self.knots, *other.knots], first, last)
        patches = np.union1d(np.geomspace(first, last, _COMPARED_POINTS), knots)
        return bool((self.pressures(patches)[0] > _CLEARLY_STRONGER * other.pressures(patches)[0]).all())


class Structure:
    """Plating on transverse frames, with its sizes after wear and its strength curves."""

    def __init__(self, scantlings: Scantlings) -> None:
        self._scantlings = scantlings
        self.id, self.name = scantlings.id, scantlings.name
        self.given = given = scantlings.given
        self.typed_factors = scantlings.typed_factors
        self.span, self._spacing, self._yield = given["span"], given["spacing"], given["yield"]
        self._plating = _WORN_PLATING.of(given["plating"] - given["plating_wear"])
        self._frame_sizes = _worn_frame_sizes(given)
        self.worn = [self._plating, *dict.fromkeys(self._frame_sizes.values())]
        ends = (_LEAST_SHARE * self.span.value, GREATEST_SHARE * self.span.value)
        self.curves = [
            Curve("plating", _PLATING, self._plating_steps, ends),
            *(Curve(key, name, partial(self._frame_steps, key), ends) for key, name in FRAME_CURVES.items()),
            *(
                Curve("typed", table.title, partial(_typed_steps, table), table.arguments)
                for table in scantlings.typed_curves
            ),
        ]

    @cached_property
    def weak_curves(self) -> list[Curve]:
        """The curves that can govern. A greater pressure on the same patch takes more force and speed."""
        return [curve for curve in self.curves if not any(map(curve.is_stronger_than, self.curves))]

    @cached_property
    def as_built(self) -> Structure:
        """The same structure with no wear. Typed curves stay as they are."""
        unworn = {
            key: self.given[key].symbol.given(0) for key in ("plating_wear", "modulus_wear", "web_wear")
        }
        return Structure(replace(self._scantlings, given=self.given | unworn))

    def _plating_steps(self, patch: Quantity) -> list[Quantity]:
        reduced = reduced_spacing(self._spacing, patch)
        return [reduced, plating_pressure(self._yield, self._plating, reduced)]

    def _frame_steps(self, key: str, patch: Quantity) -> list[Quantity]:
        share = PATCH_SHARE.of(patch / self.span)
        in_bending = key.endswith("bending")
        if key in self.typed_factors:
            typed = self.typed_factors[key].at(share)[LOAD_FACTOR]
            factor_steps = [typed.but(symbol=_MOMENT_FACTOR if in_bending else _SHEAR_FACTOR)]
        else:
            factor_steps = _BEAM_FACTORS[key](share)
        factor, size = factor_steps[-1], self._frame_sizes[key]
        if in_bending:
            load = frame_bending_load(self._yield, size, factor, self._spacing, self.span)
        else:
            load = frame_shear_load(self._yield, size, factor, self._spacing)
        return [share, *factor_steps, load, PRESSURE.of(load / patch)]


def _worn_frame_sizes(given: Mapping[str, Quantity]) -> dict[str, Quantity]:
    """W′ or f′ for each key of `FRAME_CURVES`. A span with no size of its own takes the support's."""
    sizes = {}
    for load, key, symbol in (("bending", "modulus", _WORN_MODULUS), ("shear", "web", _WORN_WEB)):
        share_left = 1 - given[f"{key}_wear"] / 100
        at_support = symbol.of(given[key] * share_left)
        in_span = given.get(f"span_{key}")
        sizes[f"support_{load}"] = at_support
        sizes[f"span_{load}"] = _IN_SPAN[load].of(in_span * share_left) if in_span else at_support
    return sizes


def _typed_steps(table: LookupTable, patch: Quantity) -> list[Quantity]:
    return [table.at(patch)[PRESSURE]]
