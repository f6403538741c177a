"""The general criteria of the IS Code (A 2.2) and of the Register (Part IV, 2.2–2.4), and the limiting KG."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.expressions import floor, greatest, least
from reportgen.calc.quantities import Quantity, declare
from reportgen.errors import ReportgenError, refusal
from reportgen.kinds.common.hull import DENSITY, DISPLACEMENT
from reportgen.kinds.stability import symbols
from reportgen.kinds.stability.inputs import Ship
from reportgen.kinds.stability.method import weather
from reportgen.kinds.stability.method.curve import Curve, Peak
from reportgen.kinds.stability.method.floating import Floating, floating_of
from reportgen.kinds.stability.method.weather import Roll, Weather, dynamic_lever_at
from reportgen.kinds.stability.method.weights import KG_CORRECTED
from reportgen.text import Text, Words

GM = declare("h|GM", units.M, 3, "исправленная метацентрическая высота", "corrected metacentric height")
AREA_30 = declare(
    "S_30|A_30", symbols.M_RAD, 3, "площадь под диаграммой до 30°", "area under the curve to 30°"
)
AREA_40 = declare(
    "S_40|A_40", symbols.M_RAD, 3, "площадь под диаграммой до 40°", "area under the curve to 40°"
)
AREA_30_40 = declare("δS|δA", symbols.M_RAD, 3, "площадь от 30° до 40°", "area from 30° to 40°")
AREA_TO_PEAK = declare("S_m|A_m", symbols.M_RAD, 3, "площадь до максимума диаграммы", "area up to the peak")
GREATEST_LEVER = declare("l_max|GZ_max", units.M, 3, "наибольшее плечо", "greatest lever")
LEVER_FROM_30 = declare(
    "l_30+|GZ_30+", units.M, 3, "наибольшее плечо при крене от 30°", "greatest lever at 30° or beyond"
)
LEVER_LIMIT = declare("l_доп|GZ_lim", units.M, 2, "наименьшее допустимое плечо", "least permissible lever")
PEAK_ANGLE = declare("θ_m", units.DEGREE, 1, "угол максимума диаграммы", "angle of the peak")
FIRST_PEAK = declare(
    "θ_m1", units.DEGREE, 1, "угол первого из двух максимумов", "angle of the first of two peaks"
)
PEAK_LIMIT = declare(
    "θ_m.доп|θ_m.lim",
    units.DEGREE,
    0,
    "наименьший допустимый угол максимума",
    "least permissible angle of the peak",
)
PEAK_RELIEF = declare(
    "δθ_m", units.DEGREE, 1, "снижение требуемого угла максимума", "reduction of the peak's required angle"
)
VANISHING_ANGLE = declare("θ_v", units.DEGREE, 1, "угол заката", "vanishing angle")
KG_LIMIT = declare(
    "Z_g.доп|KG_lim",
    units.M,
    3,
    "предельная аппликата центра тяжести",
    "limiting height of the centre of gravity",
)

_KG_TOLERANCE = 0.0005
_LIMIT_ROWS = 8
_SHORT_FOR_VANISHING = Text(
    "чтобы проверить угол заката, пантокарены нужны до {angle}°. Дополните их или отключите проверку на "
    "листе «Судно»",
    "to check the vanishing angle, the cross curves must reach {angle}°. Extend them, or turn the check off "
    "on the sheet “Ship”",
)


class Service(NamedTuple):
    """What the rules ask about a condition, apart from its masses."""

    icing: str = "none"
    is_light: bool = False
    is_ballast: bool = False
    deck_cargo: tuple[Quantity, Quantity] | None = None
    """Its windage area, and the height of that area's centre."""


class General(NamedTuple):
    start: Quantity | None
    """The dynamic lever at the list, from which the areas are measured. `None` when she is upright."""
    area_30: Quantity
    area_40: Quantity
    area_30_40: Quantity
    greatest_lever: Quantity
    peak_angle: Quantity
    vanishing_angle: Quantity | None
    """`None` if GZ is still positive at the table's last angle."""
    lever_limit: Quantity
    peak_relief: Quantity | None
    checks: Sequence[Check]


class Stability(Struct, frozen=True):
    curve: Curve
    gm: Quantity
    roll: Roll | None
    weather: Weather | None
    general: General

    @property
    def checks(self) -> list[Check]:
        return [*self.general.checks, *(self.weather.checks if self.weather else ())]


class Limit(NamedTuple):
    floating: Floating
    kg: Quantity | None
    """`None` if no height of the centre of gravity meets the criteria."""
    criterion: Words
    """The one that is just met, or that cannot be met."""


class Criteria:
    """The rules' criteria for a ship that floats in one way, at any height of her centre of gravity."""

    def __init__(self, ship: Ship, floating: Floating, service: Service, tcg: float = 0.0) -> None:
        self._ship, self._floating, self._service, self._tcg = ship, floating, service, tcg
        self.factors = weather.roll_factors(ship, floating)
        self.wind = weather.wind_of(ship, floating, service.icing, service.deck_cargo)
        # The Register eases the curve of an iced ship in a restricted area.
        self._is_eased = service.icing != "none" and weather.is_restricted(ship)

    def judge(self, kg: Quantity) -> Stability:
        """`kg` is corrected for free surfaces."""
        floating, flooding = self._floating, self._floating.flooding_angle
        curve = Curve(floating.kn, kg.value, self._tcg, flooding.value if flooding else None)
        gm = GM.of(floating.km - kg)
        roll = (
            weather.roll_of(self._ship, self.factors, floating.draughts.mean, kg, gm)
            if gm.value > 0
            else None
        )
        in_wind = weather.weather_of(curve, self.wind, roll, flooding) if self.wind else None
        return Stability(curve, gm, roll, in_wind, self._general(curve, gm, in_wind))

    def limit(self) -> Limit:
        """The greatest KG that meets every criterion but acceleration, which bounds KG from below."""

        def failed(kg: float) -> Words:
            checks = self.judge(KG_CORRECTED.found(kg)).checks
            return next((check.label for check in checks if not check.passed), "")

        # The weather criterion may fail again at a very low KG, so the search comes down from the least GM.
        low = self._floating.km.value - self._least_gm()
        high, criterion, step = low, GM.label, 0.01 * self._ship.breadth.value
        while reason := failed(low):
            if low <= 0:
                return Limit(self._floating, None, reason)
            high, criterion, low, step = low, reason, max(low - step, 0), 1.3 * step
        while high - low > _KG_TOLERANCE:
            middle = (low + high) / 2
            if reason := failed(middle):
                high, criterion = middle, reason
            else:
                low = middle
        # Rounded down to a millimetre, because a limit that is rounded up fails its criterion.
        return Limit(self._floating, KG_LIMIT.found(math.floor(1000 * low + 1e-6) / 1000), criterion)

    def _least_gm(self) -> float:
        ship, service = self._ship, self._service
        if ship.by_register and service.is_light:
            return 0.0
        is_loaded_ro_ro = ship.by_register and ship.card.text("type") == "ro_ro" and not service.is_ballast
        return 0.2 if is_loaded_ro_ro else 0.15

    def _general(self, curve: Curve, gm: Quantity, in_wind: Weather | None) -> General:
        """The areas start at the list and stop where the curve ends. With no equilibrium there are none."""
        start = curve.end if curve.list_angle is None else min(curve.list_angle, curve.end)
        at_start = dynamic_lever_at(curve, start, Text("к", "l")) if start else None
        at_30, at_40 = (
            dynamic_lever_at(curve, max(start, min(end, curve.end)), str(end)) for end in (30, 40)
        )
        area_30 = AREA_30.of(at_30 - at_start if at_start else at_30)
        area_40 = AREA_40.of(at_40 - at_start if at_start else at_40)
        area_30_40 = AREA_30_40.of(at_40 - at_30)
        peaks = curve.peaks(0, curve.end)
        peak = max(peaks, key=lambda own: own.lever)
        peak_angle = PEAK_ANGLE.found(peak.angle)
        from_30 = (
            peak.lever if peak.angle >= 30 else curve.highest(30, curve.end).lever if curve.end >= 30 else 0
        )
        vanishing = curve.falls_to(0, peak.angle) if peak.lever > 0 else 0.0
        lever_limit, relief = self._lever_limit(), self._peak_relief(in_wind)
        least_gm = self._least_gm()
        checks = [
            Check("gm", GM.label, gm, "≥" if least_gm else ">", GM.given(least_gm)),
            _at_least("area_30", area_30, 0.055),
            _at_least("area_40", area_40, 0.09),
            _at_least("area_30_40", area_30_40, 0.03),
            Check("gz", LEVER_FROM_30.label, LEVER_FROM_30.found(from_30), "≥", lever_limit),
            *self._peak_checks(curve, start, peaks, peak_angle, relief),
            *self._vanishing_check(curve, vanishing),
        ]
        return General(
            at_start,
            area_30,
            area_40,
            area_30_40,
            GREATEST_LEVER.found(peak.lever),
            peak_angle,
            None if vanishing is None else VANISHING_ANGLE.found(vanishing),
            lever_limit,
            relief,
            checks,
        )

    def _lever_limit(self) -> Quantity:
        length = self._ship.length
        if not self._ship.by_register or self._is_eased or length.value >= 105:
            return LEVER_LIMIT.given(0.2)
        if length.value <= 80:
            return LEVER_LIMIT.given(0.25)
        return LEVER_LIMIT.but(digits=3).of(0.25 - 0.05 * (length - 80) / 25)

    def _peak_relief(self, in_wind: Weather | None) -> Quantity | None:
        """By how much the Register lowers the 30° of a wide ship that passes the weather criterion: 2.2.2."""
        ship = self._ship
        is_wide = ship.breadth.value > 2 * ship.depth.value
        if not (ship.by_register and is_wide and in_wind and in_wind.ratio.value > 1):
            return None
        return PEAK_RELIEF.of(
            40 * (least(ship.breadth / ship.depth, 2.5) - 2) * (least(in_wind.ratio, 1.5) - 1) * 0.5
        )

    def _peak_checks(
        self, curve: Curve, start: float, peaks: Sequence[Peak], angle: Quantity, relief: Quantity | None
    ) -> Iterator[Check]:
        ship = self._ship
        if not ship.by_register or self._is_eased:
            limit = PEAK_LIMIT.given(25)
        else:
            limit = PEAK_LIMIT.of(30 - floor(relief + 0.5)) if relief else PEAK_LIMIT.given(30)
        may_be_early = (
            ship.by_register and ship.card.flag("early_peak") and ship.breadth.value > 2.5 * ship.depth.value
        )
        if may_be_early and angle.value < limit.value:
            yield _at_least("peak_angle", angle, 15)
            area = AREA_TO_PEAK.found(curve.area(max(start, angle.value)) - curve.area(start))
            needed = AREA_TO_PEAK.indexed(Text(".доп", ".lim")).of(0.055 + 0.001 * (30 - greatest(angle, 15)))
            yield Check("area_to_peak", AREA_TO_PEAK.label, area, "≥", needed)
            return
        yield Check("peak_angle", PEAK_ANGLE.label, angle, "≥", limit)
        positive = [peak for peak in peaks if peak.lever > 0]
        if ship.by_register and len(positive) > 1:
            yield _at_least("first_peak", FIRST_PEAK.found(positive[0].angle), 25)

    def _vanishing_check(self, curve: Curve, vanishing: float | None) -> Iterator[Check]:
        if not self._ship.card.flag("check_vanishing"):
            return
        limit = 60 if self._service.icing == "none" else 55
        if vanishing is None and curve.end == curve.kn.last < limit:
            raise refusal(
                _SHORT_FOR_VANISHING.fill(angle=limit), self._ship.booklet.cross_curves.nearest().place
            )
        reach = VANISHING_ANGLE.found(curve.end if vanishing is None else min(vanishing, curve.end))
        label = Text("угол заката или обрыва диаграммы", "angle at which the curve vanishes or ends")
        yield Check("vanishing_angle", label, reach, "≥", VANISHING_ANGLE.given(limit))


def _at_least(key: str, value: Quantity, limit: float) -> Check:
    return Check(key, value.symbol.label, value, "≥", value.symbol.given(limit))


@lru_cache(maxsize=4)
def limiting_curve(ship: Ship) -> list[Limit]:
    """The limiting KG at some rows of the hydrostatics: upright, with no ice, and near an even keel."""
    card, table = ship.card, ship.booklet.hydrostatics.nearest()
    rows = table.arguments[ship.working_rows(table)]
    indices = sorted({round(step * (len(rows) - 1) / (_LIMIT_ROWS - 1)) for step in range(_LIMIT_ROWS)})
    limits = []
    for index in indices:
        try:
            floating = floating_of(
                ship, DISPLACEMENT.given(rows[index]), DENSITY.given(card.number("table_density")), None
            )
            limits.append(Criteria(ship, floating, Service()).limit())
        except ReportgenError:
            # Another table of the booklet does not reach this displacement.
            continue
    return limits
