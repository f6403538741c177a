"""Steps 10 and 11: the indicators of the line, the number of ships and their schedule."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from msgspec import Struct

from reportgen.calc.expressions import ceil, greatest, total
from reportgen.calc.quantities import Quantity, declare
from reportgen.calc.units import DAY, M3_PER_T, MILE, NONE
from reportgen.kinds.cargoflow.inputs import Cargo
from reportgen.kinds.cargoflow.method.condition import Weights
from reportgen.kinds.cargoflow.method.voyage import Times, Voyage, freight_of
from reportgen.kinds.cargoflow.symbols import KILOTONNE, KILOTONNE_MILE, MILE_PER_DAY
from reportgen.text import Text

_LOADING = declare("t_п|t_pl", DAY, 2, "стоянка в порту погрузки", "stay in the loading port")
_DISCHARGE = declare("t_в|t_pd", DAY, 2, "стоянка в порту выгрузки", "stay in the discharge port")
_IN_PORT = declare("t_ст|t_p", DAY, 2, "стояночное время", "time in port")


class Stays(Struct, frozen=True):
    loading: Quantity
    discharge: Quantity
    in_port: Quantity


def _stays_with(lots: Mapping[Cargo, Quantity], formalities: Quantity) -> Stays:
    """The time in each port, in days, with the cargo that is really loaded."""
    loading = _LOADING.of(total(mass / cargo.loading_rate for cargo, mass in lots.items()) + formalities)
    discharge = _DISCHARGE.of(
        total(mass / cargo.discharge_rate for cargo, mass in lots.items()) + formalities
    )
    return Stays(loading, discharge, _IN_PORT.of(loading + discharge))


# Step 10: the indicators, and the number of ships.


_FLOW = declare("ΣQ", KILOTONNE, 1, "суммарный грузопоток", "total yearly flow")
_LINE_LENGTH = declare("L_л|L_line", MILE, 0, "протяжённость линии", "length of the line")
_TURNOVER = declare("ΣQl", KILOTONNE_MILE, 0, "годовой грузооборот", "yearly turnover")
_ROOM = declare("ω", M3_PER_T, 3, "удельная грузовместимость судна", "ship's volume per tonne of capacity")
_MEAN_STOWAGE = declare(
    "u_ср|u_m", M3_PER_T, 3, "средневзвешенный удельный погрузочный объём", "mean stowage factor"
)
_TONNAGE = declare("ΣD", KILOTONNE, 1, "потребный тоннаж", "tonnage required")
_TONNAGE_USE = declare("α", NONE, 3, "коэффициент использования тоннажа", "use of the tonnage")
_VOYAGE_USE = declare(
    "α_р|α_v", NONE, 3, "коэффициент использования грузоподъёмности в рейсе", "use of capacity on a voyage"
)
_HAUL = declare("l_ср|l_m", MILE, 0, "средняя дальность пробега 1 т груза", "mean haul")
_CHANGE = declare("β", NONE, 2, "коэффициент сменности груза", "cargo change factor")
_VOYAGE_TIME = declare("T_р|T_v", DAY, 2, "время кругового рейса", "round-voyage time")
_SEA_SHARE = declare("ε", NONE, 3, "коэффициент ходового времени", "share of time at sea")
_VOYAGES = declare("r_год|r_yr", NONE, 1, "число рейсов одного судна за год", "voyages of one ship in a year")
_CARRYING = declare(
    "Π", KILOTONNE, 2, "годовая провозная способность судна", "one ship's yearly carrying capacity"
)
_SHIPS = declare("N", NONE, 1, "расчётное число судов", "number of ships required")
_SERVICE_SPEED = declare(
    "V_э|V_s", Text("миль/сут", "nm/day"), 1, "эксплуатационная скорость", "service speed"
)
_PRODUCTIVITY = declare(
    "μ", MILE_PER_DAY, 1, "производительность 1 т тоннажа в сутки", "productivity of a tonne of capacity"
)


class Indicators(Struct, frozen=True):
    flow: Quantity
    line_length: Quantity
    turnover: Quantity
    room_per_tonne: Quantity
    mean_stowage: Quantity
    tonnage: Quantity
    tonnage_use: Quantity
    voyage_use: Quantity
    mean_haul: Quantity
    change_factor: Quantity
    voyage_time: Quantity
    sea_share: Quantity
    voyages: Quantity
    carrying_capacity: Quantity
    ships: Quantity
    service_speed: Quantity
    productivity: Quantity


def _indicators_of(voyage: Voyage, weights: Weights, stays: Stays) -> Indicators:
    lots, aboard, haul = weights.lots, weights.cargo.mass, voyage.outward
    capacity, at_sea = voyage.stores.net_capacity, voyage.times.at_sea
    flow = _FLOW.of(voyage.annual_flow * aboard / lots[voyage.mandatory])
    line = _LINE_LENGTH.of(voyage.outward + voyage.homeward)
    turnover = _TURNOVER.of(flow * haul)
    room = _ROOM.of(voyage.inputs.bale_capacity / capacity)
    stowage = _MEAN_STOWAGE.of(total(mass * cargo.stowage for cargo, mass in lots.items()) / aboard)
    tonnage = _TONNAGE.of(flow * greatest(1, stowage / room))
    tonnage_use = _TONNAGE_USE.of(turnover / (tonnage * line))
    # This equals `tonnage_use` for a full ship, and is also right for a ship that is part full.
    use = _VOYAGE_USE.of(aboard * haul / (capacity * line))
    mean_haul = _HAUL.of(turnover / flow)
    change = _CHANGE.of(line / mean_haul)
    voyage_time = _VOYAGE_TIME.of(at_sea + stays.in_port)
    sea_share = _SEA_SHARE.of(at_sea / voyage_time)
    voyages = _VOYAGES.of(voyage.inputs.given["operating_days"] / voyage_time)
    carrying = _CARRYING.of(use * change * capacity * voyages / 1000)
    speed = _SERVICE_SPEED.of(line / at_sea)
    return Indicators(
        flow=flow,
        line_length=line,
        turnover=turnover,
        room_per_tonne=room,
        mean_stowage=stowage,
        tonnage=tonnage,
        tonnage_use=tonnage_use,
        voyage_use=use,
        mean_haul=mean_haul,
        change_factor=change,
        voyage_time=voyage_time,
        sea_share=sea_share,
        voyages=voyages,
        carrying_capacity=carrying,
        ships=_SHIPS.of(flow / carrying),
        service_speed=speed,
        productivity=_PRODUCTIVITY.of(use * sea_share * speed),
    )


# Step 11: the ships leave at equal intervals.


_FLEET = declare("n", NONE, 0, "число судов на линии", "number of ships on the line")
_INTERVAL = declare("t_и|t_i", DAY, 2, "интервал отправлений", "interval between departures")
_MOMENT = declare("τ", DAY, 2, "время от открытия линии", "time since the line opened")
_MOST_SHIPS_LISTED = 20


class Schedule(Struct, frozen=True):
    fleet: Quantity
    interval: Quantity
    ships: Sequence[Sequence[Quantity]]
    """For each listed ship, the days when it starts loading, sails, arrives, sails back and returns."""


def _schedule_of(times: Times, stays: Stays, indicators: Indicators) -> Schedule:
    fleet = _FLEET.of(ceil(indicators.ships))
    interval = _INTERVAL.of(indicators.voyage_time / fleet)
    ships = []
    for ships_ahead in range(min(int(fleet.value), _MOST_SHIPS_LISTED)):
        moments = [_MOMENT.of(ships_ahead * interval)]
        for stage in (stays.loading, times.loaded, stays.discharge, times.ballast):
            moments.append(_MOMENT.of(moments[-1] + stage))
        ships.append(moments)
    return Schedule(fleet, interval, ships)


# Both steps together.


class LineResult(Struct, frozen=True):
    freight: Quantity
    stays: Stays
    indicators: Indicators
    schedule: Schedule


def line_result(voyage: Voyage, weights: Weights) -> LineResult:
    """What the line earns and needs, if every ship is loaded with these weights."""
    stays = _stays_with(weights.lots, voyage.times.formalities)
    indicators = _indicators_of(voyage, weights, stays)
    schedule = _schedule_of(voyage.times, stays, indicators)
    return LineResult(freight_of(weights.lots, voyage.offers), stays, indicators, schedule)
