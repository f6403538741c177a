"""Least-squares polynomials, and the choice between fits.

The argument is centred, so that the coefficients are short enough to print wherever the data lie.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from numpy.polynomial import polynomial

from reportgen.kinds.curves.inputs import Array

# A simpler fit is kept unless another is better both by this factor and by this many per cent of the height.
_WORTHWHILE_FACTOR, _WORTHWHILE_PCT = 1.1, 0.01


class Polynomial(Struct, frozen=True, eq=False):
    """Σ b_k·u^k, where u = (x − centre)/half_width runs from about −1 to 1."""

    coefficients: Array
    centre: float
    half_width: float
    low: float
    high: float

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def __call__(self, x: Array) -> Array:
        return np.asarray(polynomial.polyval((x - self.centre) / self.half_width, self.coefficients))

    def continued(self, x: Array) -> Array:
        """Evaluate, but follow the tangents outside the data, where a high power would grow too fast."""
        inside = np.clip(x, self.low, self.high)
        slope = polynomial.polyval(
            (inside - self.centre) / self.half_width, polynomial.polyder(self.coefficients)
        )
        return np.asarray(self(inside) + slope * (x - inside) / self.half_width)

    def roots(self, derivative: int = 0) -> list[float]:
        # A leading coefficient that is only rounding noise would spoil the other roots.
        kept = polynomial.polytrim(self.coefficients, 1e-10 * np.abs(self.coefficients).max())
        roots = polynomial.polyroots(polynomial.polyder(kept, derivative))
        return [self.centre + self.half_width * float(root.real) for root in roots if not root.imag]


def fit_polynomial(x: Array, y: Array, degree: int) -> Polynomial:
    """Fit by least squares. `x` must hold at least two different values."""
    low, high = float(x.min()), float(x.max())
    # Round numbers, so that the report can print them in full.
    decimals = 1 - math.floor(math.log10((high - low) / 2))
    centre, half_width = round((low + high) / 2, decimals) + 0.0, round((high - low) / 2, decimals)
    powers = polynomial.polyvander((x - centre) / half_width, degree)  # [point, power]
    coefficients = np.linalg.lstsq(powers, y, rcond=None)[0].astype(np.float64)
    return Polynomial(coefficients, centre, half_width, low, high)


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def simplest(errors: Sequence[float]) -> int:
    """Return the index of the first fit that is about as good as the best."""
    good_enough = max(min(errors) * _WORTHWHILE_FACTOR, min(errors) + _WORTHWHILE_PCT)
    return next(index for index, error in enumerate(errors) if error <= good_enough)
