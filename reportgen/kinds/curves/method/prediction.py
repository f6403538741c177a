"""The trends of X_c and Y_c, the model of the whole family, and the error of its predictions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from msgspec import Struct

from reportgen.kinds.curves.inputs import Array, Family, Scale, possible_forms
from reportgen.kinds.curves.method.fitting import Polynomial, fit_polynomial, rms, simplest
from reportgen.kinds.curves.method.normalisation import Collapse, Normalisations, collapse
from reportgen.text import Text

# Keeps a very steep power law finite. The limit is far beyond any value that a workbook can hold.
_LARGEST_LOGARITHM = 80

# The error, in per cent, of a curve that cannot be predicted at all, or is missed by more than its height.
FAILED = 100.0
# No curve is predicted if its X_c or Y_c is so many times larger or smaller than all the given ones.
FARTHEST = 100


class Trend(Struct, frozen=True, eq=False):
    """A characteristic value as a function of the family's parameter."""

    form: str
    fit: Polynomial
    """The value against the parameter. For a power law, the logarithm of one against that of the other."""
    sign: float

    def __call__(self, parameters: Array) -> Array:
        """A power law is zero where the parameter is not positive: it predicts no curve there."""
        if self.form != "power":
            return self.fit(parameters)
        positive = parameters > 0
        logarithms = self.fit(np.log(np.where(positive, parameters, 1)))
        sizes = np.exp(np.clip(logarithms, -_LARGEST_LOGARITHM, _LARGEST_LOGARITHM))
        return np.where(positive, self.sign * sizes, 0.0)


def fit_trend(parameters: Array, values: Array, form: str) -> Trend:
    """Fit a trend of the given form. The values must all have one sign."""
    sign = float(np.sign(values[0]))
    if form == "power":
        return Trend(form, fit_polynomial(np.log(parameters), np.log(sign * values), 1), sign)
    return Trend(form, fit_polynomial(parameters, values, 1 if form == "linear" else 2), sign)


def best_trend(parameters: Array, values: Array) -> Trend:
    """Fit the simplest form that predicts each value from the others about as well as the best form."""
    forms = possible_forms(parameters)
    errors = [rms(_left_out_values(parameters, values, form) / values - 1) * 100 for form in forms]
    return fit_trend(parameters, values, forms[simplest(errors)])


def _left_out_values(parameters: Array, values: Array, form: str) -> Array:
    """Predict each value from a trend that is fitted to all the others."""
    return np.array(
        [
            fit_trend(np.delete(parameters, index), np.delete(values, index), form)(parameters)[index]
            for index in range(len(values))
        ]
    )


class Model(Struct, frozen=True, eq=False):
    """The whole family as one formula, Y = Y_c(p)·f(X/X_c(p))."""

    collapse: Collapse
    x_trend: Trend
    y_trend: Trend

    def scale_at(self, parameter: float) -> Scale | None:
        """Find X_c and Y_c at a parameter. None if either has changed sign or is far from the given ones."""
        at = np.array([parameter])
        values = np.concatenate([self.x_trend(at), self.y_trend(at)])
        given = np.array([(scale.x, scale.y) for scale in self.collapse.scales])  # [curve, X_c or Y_c]
        multiples = values / given
        near = (multiples.max(axis=0) > 1 / FARTHEST) & (multiples.min(axis=0) < FARTHEST)
        return Scale(float(values[0]), float(values[1])) if near.all() else None

    def predict(self, parameter: float, x: Array) -> Array | None:
        scale = self.scale_at(parameter)
        return None if scale is None else scale.y * self.collapse.common.continued(x / scale.x)


def fit_model(family: Collapse, forms: tuple[str, str] | None = None) -> Model:
    """Fit the trends of X_c and Y_c. If no forms are given, take the best form for each."""
    parameters = np.array([curve.parameter for curve in family.curves])
    x = np.array([scale.x for scale in family.scales])
    y = np.array([scale.y for scale in family.scales])
    if forms is None:
        return Model(family, best_trend(parameters, x), best_trend(parameters, y))
    return Model(family, fit_trend(parameters, x, forms[0]), fit_trend(parameters, y, forms[1]))


def left_out_errors(model: Model) -> list[float]:
    """Find each curve's error when the others predict it. The same forms get new coefficients."""
    family, errors = model.collapse, []
    for index, curve in enumerate(family.curves):
        curves = [*family.curves[:index], *family.curves[index + 1 :]]
        scales = [*family.scales[:index], *family.scales[index + 1 :]]
        others = collapse(curves, scales, family.common.degree)
        refitted = fit_model(others, (model.x_trend.form, model.y_trend.form))
        predicted = refitted.predict(curve.parameter, curve.x)
        errors.append(FAILED if predicted is None else min(FAILED, rms(curve.errors(predicted))))
    return errors


class Study(Struct, frozen=True):
    """All the fits of one family."""

    family: Family
    raw: Collapse
    """One curve through the points as given, to show what normalising gains."""
    fits: Mapping[str, Collapse]
    obstacles: Mapping[str, Text]
    method: str
    """The key of the adopted fit."""
    model: Model
    left_out_errors: Sequence[float]


def study_of(normalisations: Normalisations) -> Study:
    """Fit the family, and make the choices that the user left to the program."""
    row, curves = normalisations.family.row, normalisations.family.curves
    degree = row.integer("degree") if row.has("degree") else None
    fits = {key: collapse(curves, scales, degree) for key, scales in normalisations.scales.items()}
    method, trend = row.text("method"), row.text("trend")
    if method == "auto":
        method = min(fits, key=lambda key: fits[key].scatter)
    model = fit_model(fits[method], None if trend == "auto" else (trend, trend))
    raw = collapse(curves, [Scale(1, 1)] * len(curves), degree)
    return Study(
        normalisations.family, raw, fits, normalisations.obstacles, method, model, left_out_errors(model)
    )
