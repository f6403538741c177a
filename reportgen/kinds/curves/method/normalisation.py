"""Each curve's characteristic values, and the common curve of the curves divided by them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from msgspec import Struct

from reportgen.errors import ReportgenError
from reportgen.kinds.curves.forms import METHODS
from reportgen.kinds.curves.inputs import Array, Curve, Family, Scale, highest_degree, option_problems
from reportgen.kinds.curves.method.fitting import Polynomial, fit_polynomial, rms, simplest
from reportgen.text import Text, joined, same

# The share of a curve's range of ordinates that counts as its top.
_TOP = 0.3
# How far beyond its points, as a share of their span, a curve is continued to an axis.
_REACH = 0.25
# A characteristic value below this share of the curve's extent is only noise, and is no use as a divisor.
_NEGLIGIBLE = 0.01

# As a share of the range of y. A parabola through three evenly spaced points bulges by a quarter at most.
_LARGEST_BULGE = 0.3

_NO_PEAK = Text(
    "у кривой с параметром {parameter} вершины нет или она лежит на оси",
    "the curve with parameter {parameter} has no peak, or has it on an axis",
)
_NO_INTERCEPTS = Text(
    "кривая с параметром {parameter} не доходит до одной из осей или проходит через начало координат",
    "the curve with parameter {parameter} stops short of an axis, or passes through the origin",
)
_MIXED_SIGNS = Text("у разных кривых значения имеют разные знаки", "the values differ in sign between curves")
_NOT_TYPED = Text("значения не заданы", "no values are typed")
_IMPOSSIBLE = Text(
    "семейство нельзя нормировать: {reasons}. Выберите другой способ, дополните кривые или заполните лист "
    "«Характерные значения»",
    "the family cannot be normalised: {reasons}. Choose another way, extend the curves, or fill the sheet "
    "“Characteristic values”",
)


class Normalisations(Struct, frozen=True):
    """The ways in which a family can be normalised, and those in which it cannot."""

    family: Family
    scales: Mapping[str, Sequence[Scale]]
    """The curves' characteristic values, by each method that applies."""
    obstacles: Mapping[str, Text]
    """Why each other method does not apply."""


def find_normalisations(family: Family) -> Normalisations:
    """Try each method. Raise an error if the wanted one does not apply, or another option is impossible."""
    found = {
        "peak": _scales_or_reason(family.curves, peak, _NO_PEAK),
        "intercepts": _scales_or_reason(family.curves, intercepts, _NO_INTERCEPTS),
        "typed": family.typed_scales or _NOT_TYPED,
    }
    scales = {key: outcome for key, outcome in found.items() if isinstance(outcome, list)}
    obstacles = {key: outcome for key, outcome in found.items() if isinstance(outcome, Text)}
    wanted = [key for key in METHODS if family.row.text("method") in (key, "auto")]
    problems = []
    if not any(key in scales for key in wanted):
        reasons = (same("{way} – {why}").fill(way=METHODS[key], why=obstacles[key]) for key in wanted)
        problems.append(family.row.problem("method", _IMPOSSIBLE.fill(reasons=joined(reasons, "; "))))
    problems += option_problems(family)
    if problems:
        raise ReportgenError(*problems)
    return Normalisations(family, scales, obstacles)


def _scales_or_reason(
    curves: Sequence[Curve], find: Callable[[Curve], Scale | None], reason: Text
) -> list[Scale] | Text:
    """Find every curve's characteristic values, or say why that is impossible."""
    scales = []
    for curve in curves:
        if (scale := find(curve)) is None:
            return reason.fill(parameter=curve.parameter)
        scales.append(scale)
    return scales if len({(scale.x > 0, scale.y > 0) for scale in scales}) == 1 else _MIXED_SIGNS


def peak(curve: Curve) -> Scale | None:
    """Find the curve's peak, or None. Noise moves a fit to the top less than it moves the highest point."""
    top = int(np.abs(curve.y).argmax())
    heights = curve.y * np.sign(curve.y[top])
    if heights[top] <= max(heights[0], heights[-1]):
        return None
    level = heights[top] - _TOP * np.ptp(heights)
    first, last = top - 1, top + 1
    while first > 0 and heights[first] >= level:
        first -= 1
    while last < len(heights) - 1 and heights[last] >= level:
        last += 1
    x, y = curve.x[first : last + 1], curve.y[first : last + 1]
    top_fit = fit_polynomial(x, y, min(4, len(x) - 1))
    turns = np.array(
        [root for root in top_fit.roots(derivative=1) if x[0] <= root <= x[-1]] or [curve.x[top]]
    )
    best = np.abs(top_fit(turns)).argmax()
    return _usable(curve, Scale(float(turns[best]), float(top_fit(turns)[best])))


def intercepts(curve: Curve) -> Scale | None:
    """Find the X nearest to the origin where Y = 0, and Y at X = 0. None if the curve lacks either."""
    reach = _REACH * np.ptp(curve.x)
    low, high = curve.x[0] - reach, curve.x[-1] + reach
    if not low <= 0 <= high:
        return None
    signs = np.sign(curve.y)
    # The indices of the points after which Y changes its sign.
    steps = np.flatnonzero(signs[:-1] != signs[1:])
    if steps.size:
        # The zero is found as a share of the step, since a slope may overflow or round to zero.
        shares = -curve.y[steps] / np.diff(curve.y)[steps]
        near = float(min(curve.x[steps] + shares * np.diff(curve.x)[steps], key=abs))
    else:
        near = float(curve.x[0] if abs(curve.y[0]) < abs(curve.y[-1]) else curve.x[-1])
    roots = [
        root
        for root in _parabola_near(curve, near).roots()
        if low <= root <= high and abs(root - near) <= reach
    ]
    if not roots and not steps.size:
        return None
    root = min(roots or [near], key=lambda root: abs(root - near))
    extrapolated = not curve.x[0] <= 0 <= curve.x[-1] or not steps.size
    (y_at_zero,) = _parabola_near(curve, 0)(np.zeros(1))
    return _usable(curve, Scale(root, float(y_at_zero), extrapolated))


def _parabola_near(curve: Curve, x: float) -> Polynomial:
    """Fit a parabola to the third of the points that lie nearest to `x`, and to at least four."""
    nearest = np.argsort(np.abs(curve.x - x))[: max(4, len(curve.x) // 3)]
    return fit_polynomial(curve.x[nearest], curve.y[nearest], 2)


def _usable(curve: Curve, scale: Scale) -> Scale | None:
    large_enough = abs(scale.x) > _NEGLIGIBLE * np.ptp(curve.x) and abs(scale.y) > _NEGLIGIBLE * curve.height
    return scale if large_enough else None


class Collapse(Struct, frozen=True, eq=False):
    """Normalised curves, and the common curve y = f(x) fitted to all their points."""

    curves: Sequence[Curve]
    scales: Sequence[Scale]
    common: Polynomial

    def errors(self) -> list[Array]:
        pairs = zip(self.curves, self.scales, strict=True)
        return [curve.errors(scale.y * self.common(curve.x / scale.x)) for curve, scale in pairs]

    @property
    def scatter(self) -> float:
        return rms(np.concatenate(self.errors()))

    @property
    def swings(self) -> bool:
        """Whether the polynomial goes far from the points in a gap between them. The scatter misses this."""
        x, y = _normalised(self.curves, self.scales)
        x = np.unique(x)
        at_points, midway = self.common(x), self.common((x[:-1] + x[1:]) / 2)
        bulge = np.abs(midway - (at_points[:-1] + at_points[1:]) / 2).max()
        return self.common.degree > 1 and bool(bulge > _LARGEST_BULGE * np.ptp(y) + 1e-9 * np.abs(y).max())


def collapse(curves: Sequence[Curve], scales: Sequence[Scale], degree: int | None = None) -> Collapse:
    """Fit the common curve. If no degree is given, take the lowest that fits about as well as the best."""
    if degree is None:
        fits = [collapse(curves, scales, trial) for trial in range(1, highest_degree(curves) + 1)]
        fits = [fit for fit in fits if not fit.swings]
        points = sum(len(curve.x) for curve in curves)
        # Each coefficient absorbs some of the noise, which would otherwise always favour one more.
        return fits[
            simplest([fit.scatter * (points / (points - fit.common.degree - 1)) ** 0.5 for fit in fits])
        ]
    return Collapse(curves, scales, fit_polynomial(*_normalised(curves, scales), degree))


def _normalised(curves: Sequence[Curve], scales: Sequence[Scale]) -> tuple[Array, Array]:
    pairs = list(zip(curves, scales, strict=True))
    x = np.concatenate([curve.x / scale.x for curve, scale in pairs])
    y = np.concatenate([curve.y / scale.y for curve, scale in pairs])
    return x, y
