"""Diffusion of water into the material: D from the tests, its sum over the dive log, and the wet layer.

The source is Zaitsev and Kopiika's paper (see docs/kinds/buoyancy.md). Its formulas are reconstructed from
its text and figures, as the solution of the diffusion equation for a half-space. They hold while the wet
front is less deep than half of a block's least size.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.expressions import PI, erfc, exp, ln, sqrt, total
from reportgen.calc.quantities import Quantity, declare
from reportgen.kinds.buoyancy.inputs import Reading
from reportgen.kinds.buoyancy.symbols import ABSORPTION, G_PER_CM2, G_PER_CM3, PRESSURE, TIME, with_figures
from reportgen.kinds.common.towing import GRAVITY
from reportgen.text import Text, same

# Depths of the wet layer, in diffusion lengths √(D·t).
FRONT, LAYER, LAYER_MIDDLE = 5.6, 3.66, 1.83
# In cm²/h. Water diffuses in water itself at about 0.08, so more than 1 means a mistake in the units.
SLOWEST, FASTEST = 1e-16, 1.0

SATURATION = declare("C_0", G_PER_CM3, 4, "предельная концентрация воды", "concentration at saturation")
DIFFUSIVITY = declare(
    "D", Text("см²/ч", "cm²/h"), 3, "коэффициент диффузии", "diffusion coefficient", power=None
)
DIFFUSION_LENGTH = declare("δ", units.CM, 4, "диффузионная длина", "diffusion length")
PRODUCT = declare("W√t", Text("г·ч$^1/2$/см²", "g·h$^1/2$/cm²"), 4, "произведение", "product")
_PRODUCTS = PRODUCT.but(
    notation="Q", label=Text("сумма произведений $W$·√$t$ по замерам", "sum of $W$·√$t$ over the readings")
)
_TIMES = declare("t_Σ", units.HOUR, 0, "сумма значений $t$ по замерам", "sum of $t$ over the readings")
SLOPE = declare(
    "K",
    Text("г/(см²·ч$^1/2$)", "g/(cm²·h$^1/2$)"),
    3,
    "наклон прямой $W$ = $K$·√$t$",
    "slope of the line $W$ = $K$·√$t$",
    power=None,
)
FITTED = declare("W_р|W_fit", G_PER_CM2, 4, "расчётное водопоглощение", "fitted absorption")
SCATTER = declare("σ", units.PERCENT, 1, "разброс замеров", "scatter of the readings")
_AT_TEST = (
    Text("{label} в первом из двух соседних опытов", "{label} in the first of the two nearest tests"),
    Text("{label} во втором из них", "{label} in the second of them"),
)

_CM2 = Text("см²", "cm²")
LINE_DT = declare("D·t", _CM2, 6, "вклад строки журнала", "share of one line of the log")
_DT_SUM = declare("Θ", _CM2, 6, "сумма произведений $D$·$t$ по журналу", "sum of $D$·$t$ over the log")
HOURS = declare("T", units.HOUR, 0, "время на глубине по журналу", "hours at depth in the log")
_MEAN_DIFFUSIVITY = DIFFUSIVITY.indexed(
    Text("ср", "m"), Text("средний по журналу коэффициент диффузии", "mean diffusion coefficient of the log")
)
LIMIT_HOURS = declare("T_пр|T_lim", units.HOUR, 0, "время до достижения предела", "hours until the limit")
_EARLIER = Text("{label} до начала строки, в которой достигнут предел", "{label} before the line in question")
_OF_LINE = Text("коэффициент диффузии в этой строке журнала", "diffusion coefficient of that line")

_RATE = declare(
    "w",
    Text("г/(см²·ч)", "g/(cm²·h)"),
    2,
    "скорость водопоглощения d$W$/d$t$",
    "rate of absorption, d$W$/d$t$",
    power=None,
)
_FRONT = declare("ξ_ф|ξ_f", units.CM, 3, "глубина фронта увлажнения", "depth of the wet front")
_LAYER = declare("ξ_сл|ξ_l", units.CM, 3, "толщина увлажнённого слоя", "thickness of the wet layer")
_MIDDLE = declare("ξ_ц|ξ_c", units.CM, 3, "глубина середины слоя", "depth of the middle of the layer")
LAYER_DEPTH = declare("ξ", units.CM, 3, "расстояние от поверхности", "distance from the surface")
CONCENTRATION = declare("C", G_PER_CM3, 4, "концентрация воды", "concentration of water")


def half_space_concentration(saturation: Quantity, depth: Quantity, length: Quantity) -> Quantity:
    """Concentration of water C in g/cm³, from C₀ in g/cm³, the depth ξ ≥ 0 and δ = √(D·t) > 0 in cm.

    After Zaitsev and Kopiika, for a half-space that is dry at first and saturated at its surface.
    """
    return CONCENTRATION.of(saturation * erfc(depth / (2 * length)))


def half_space_absorption(saturation: Quantity, length: Quantity) -> Quantity:
    """Water absorbed through a unit of surface, W in g/cm², from C₀ in g/cm³ and δ = √(D·t) ≥ 0 in cm.

    After Zaitsev and Kopiika: the integral of `half_space_concentration` over the depth.
    """
    return ABSORPTION.of(2 * saturation * length / sqrt(PI))


def half_space_absorption_rate(saturation: Quantity, diffusivity: Quantity, hours: Quantity) -> Quantity:
    """Rate of absorption dW/dt in g/(cm²·h), from C₀ in g/cm³, a constant D in cm²/h and t > 0 in h.

    After Zaitsev and Kopiika: the derivative of `half_space_absorption` in time.
    """
    return _RATE.of(saturation * sqrt(diffusivity / (PI * hours)))


def diffusivity_from_slope(slope: Quantity, saturation: Quantity) -> Quantity:
    """D in cm²/h, from the slope of W = K·√t in g/(cm²·√h) and C₀ in g/cm³.

    It is `half_space_absorption` solved for D, so the specimen must be far from saturation.
    """
    return DIFFUSIVITY.of(PI * (slope / (2 * saturation)) ** 2)


class Fit:
    """The least-squares line through the origin, W = K·√t, at one pressure."""

    def __init__(self, pressure: Quantity, readings: Sequence[Reading], saturation: Quantity) -> None:
        self.pressure, self.readings = pressure, readings
        self.products = [PRODUCT.of(reading.absorption * sqrt(reading.time)) for reading in readings]
        self.product_sum = _PRODUCTS.of(total(self.products))
        time_digits = max(reading.time.digits for reading in readings)
        self.time_sum = _TIMES.but(digits=time_digits).of(total(reading.time for reading in readings))
        self.slope = SLOPE.of(self.product_sum / self.time_sum)
        self.diffusivity = diffusivity_from_slope(self.slope, saturation)
        self.fitted = [FITTED.of(self.slope * sqrt(reading.time)) for reading in readings]

    @property
    def scatter(self) -> Quantity:
        """The root mean square of the residuals, in per cent of that of the readings."""
        pairs = zip(self.readings, self.fitted, strict=True)
        residuals = total((reading.absorption - fitted) ** 2 for reading, fitted in pairs)
        return SCATTER.of(100 * sqrt(residuals / total(reading.absorption**2 for reading in self.readings)))


class Material(Struct, frozen=True):
    filler: Quantity
    density: Quantity
    saturation: Quantity
    fits: Sequence[Fit]
    """At least two, by ascending pressure."""

    def diffusivity(self, pressure: Quantity) -> Quantity:
        """Find D at a pressure: ln D is linear in p. Outside the tests, D is at least the nearest test's."""
        if held := self.held_at(pressure.value):
            return DIFFUSIVITY.of(held.diffusivity)
        (low, slow), (high, fast) = map(_numbered_test, self._nearest_two_fits(pressure.value), (0, 1))
        return DIFFUSIVITY.of(slow * exp((pressure - low) / (high - low) * ln(fast / slow)))

    def held_at(self, pressure: float) -> Fit | None:
        """Return the test whose D is used unchanged at this pressure, or None if D is calculated."""
        if pressure < self.fits[0].pressure.value:
            return self.fits[0]
        before, last = self.fits[-2:]
        falling = last.diffusivity.value < before.diffusivity.value
        return last if pressure > last.pressure.value and falling else None

    def is_too_far_above_tests(self, pressure: float) -> bool:
        """Tell whether extrapolation to this pressure gives a D that no material has."""
        before, last = self.fits[-2:]
        steps = (pressure - last.pressure.value) / (last.pressure.value - before.pressure.value)
        growth = math.log(last.diffusivity.value / before.diffusivity.value)
        return steps > 0 and steps * growth > math.log(FASTEST / last.diffusivity.value)

    def _nearest_two_fits(self, pressure: float) -> Sequence[Fit]:
        upper = bisect_right([fit.pressure.value for fit in self.fits], pressure, 1, len(self.fits) - 1)
        return self.fits[upper - 1 : upper + 1]


def _numbered_test(fit: Fit, order: int) -> tuple[Quantity, Quantity]:
    """Give a test's p and D the index 1 or 2, for the formula of interpolation."""
    pressure, diffusivity = (
        symbol.indexed(str(order + 1), _AT_TEST[order].fill(label=symbol.label)).of(value)
        for symbol, value in ((PRESSURE, fit.pressure), (DIFFUSIVITY, fit.diffusivity))
    )
    return pressure, diffusivity


class LogLine(Struct, frozen=True):
    """One line of the dive log: `count` equal dives, of `each` hours."""

    depth: Quantity
    count: Quantity
    each: Quantity
    hours: Quantity
    pressure: Quantity
    diffusivity: Quantity


def pressure_at(depth: Quantity, material: Material) -> Quantity:
    """Hydrostatic pressure ρ·g·H in MPa, at a depth in m. The water's density is taken as constant."""
    return PRESSURE.but(digits=2).of(material.density * GRAVITY * depth / 1000)


def log_line(depth: Quantity, count: Quantity, each: Quantity, material: Material) -> LogLine:
    pressure = pressure_at(depth, material)
    hours = TIME.but(digits=each.digits).of(count * each)
    return LogLine(depth, count, each, hours, pressure, material.diffusivity(pressure))


class Log:
    """The dive log, with D·t summed over its lines. After its end, diving goes on at the log's mean D."""

    def __init__(self, lines: Sequence[LogLine]) -> None:
        self.lines = lines
        hours = HOURS.but(digits=max(line.hours.digits for line in lines))
        self.hours = hours.of(total(line.hours for line in lines))
        products = [line.diffusivity * line.hours for line in lines]
        # The terms get the same decimals as their sum, so that the column adds up.
        size = with_figures(_DT_SUM.of(total(products)), 4)
        like_sum = {"digits": size.digits, "power": size.power}
        self.line_dts = [LINE_DT.but(**like_sum).of(product) for product in products]
        self.dt_sum = _DT_SUM.but(**like_sum).of(total(self.line_dts, same("ΣD_i·t_i")))
        self.length = with_figures(DIFFUSION_LENGTH.of(sqrt(self.dt_sum)), 4)
        self.mean_diffusivity = _MEAN_DIFFUSIVITY.of(self.dt_sum / self.hours)
        self._hours_at_ends = list(accumulate(line.hours.value for line in lines))
        self._dt_at_ends = list(accumulate(dt.value for dt in self.line_dts))

    def length_after(self, hours: float) -> float:
        """Find the diffusion length √(ΣD·t), in cm, after so many hours at depth."""
        line = bisect_left(self._hours_at_ends, hours)
        if line == len(self.lines):
            return math.sqrt(self.mean_diffusivity.value * hours)
        start, dt_sum = (self._hours_at_ends[line - 1], self._dt_at_ends[line - 1]) if line else (0.0, 0.0)
        return math.sqrt(dt_sum + self.lines[line].diffusivity.value * (hours - start))

    def hours_until(self, length: Quantity) -> Quantity:
        """Find the hours at depth after which the diffusion length reaches `length`."""
        line = bisect_left(self._dt_at_ends, length.value**2)
        if line == len(self.lines):
            formula = length**2 / self.mean_diffusivity
        else:
            diffusivity = DIFFUSIVITY.indexed("k", _OF_LINE).of(self.lines[line].diffusivity)
            formula = length**2 / diffusivity
            if line:
                hours = _sum_before_line(self.hours, [earlier.hours for earlier in self.lines[:line]])
                dt_sum = _sum_before_line(self.dt_sum, self.line_dts[:line])
                formula = hours + (length**2 - dt_sum) / diffusivity
        return with_figures(LIMIT_HOURS.of(formula), 3)


def _sum_before_line(whole: Quantity, terms: Sequence[Quantity]) -> Quantity:
    return whole.symbol.indexed("k", _EARLIER.fill(label=whole.symbol.label)).of(total(terms))


class WetLayer:
    """The wet layer of the material at the end of the log."""

    def __init__(self, material: Material, log: Log) -> None:
        self._saturation, self._length = material.saturation, log.length
        self.rate = half_space_absorption_rate(material.saturation, log.mean_diffusivity, log.hours)
        self.front = with_figures(_FRONT.of(FRONT * log.length), 3)
        self.thickness = with_figures(_LAYER.of(LAYER * log.length), 3)
        self.middle = with_figures(_MIDDLE.of(LAYER_MIDDLE * log.length), 3)

    def concentration(self, depth_cm: float) -> Quantity:
        return half_space_concentration(self._saturation, LAYER_DEPTH.found(depth_cm), self._length)
