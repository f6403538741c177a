"""Steps 2 to 4: the voyage's time, its stores and the choice of cargo."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import asdict

from reportgen.calc.expressions import Expression, least, total
from reportgen.calc.quantities import Quantity, declare
from reportgen.calc.units import DAY, M3, M3_PER_T, MILE, T
from reportgen.errors import ReportgenError
from reportgen.kinds.cargoflow.inputs import Assignment, Cargo, Given
from reportgen.kinds.cargoflow.symbols import T_PER_DAY, USD, of_cargo
from reportgen.kinds.common.moves import NOTHING_T
from reportgen.text import Text

# Step 2: the time at sea and in port.


_LOADED_LEG = declare("t_гр|t_l", DAY, 2, "время перехода в грузу", "time of the loaded leg")
_BALLAST_LEG = declare("t_бл|t_b", DAY, 2, "время перехода в балласте", "time of the ballast leg")
_AT_SEA = declare("t_х|t_s", DAY, 2, "ходовое время", "time at sea")
_OPEN_LOADED = declare("ΣL_гр|ΣL_l", MILE, 0, "путь полным ходом в грузу", "distance at full speed, loaded")
_OPEN_BALLAST = declare(
    "ΣL_бл|ΣL_b", MILE, 0, "путь полным ходом в балласте", "distance at full speed in ballast"
)
_RESTRICTED = declare("ΣL_огр|ΣL_r", MILE, 0, "путь с ограниченной скоростью", "distance at restricted speed")
_SEA_EXTRA = declare("t_х.доп|t_sx", DAY, 2, "дополнительное ходовое время", "extra time at sea")
_FORMALITIES = declare("t_всп|t_f", DAY, 2, "время оформления в одном порту", "formalities in one port")
_PORT_EXTRA = declare("t_ст.доп|t_px", DAY, 2, "дополнительное стояночное время", "extra time in port")
_PORT_ESTIMATE = declare(
    "t_ст.0|t_p0", DAY, 2, "предварительное стояночное время", "first estimate of port time"
)
_VOYAGE_ESTIMATE = declare("t_р|t_v", DAY, 2, "предварительное время рейса", "first estimate of voyage time")


class Times(Struct, frozen=True):
    distances: Sequence[Quantity]
    """At full speed loaded, at full speed in ballast, and at restricted speed."""
    sea_extra: Quantity
    at_sea: Quantity
    formalities: Quantity
    port_extra: Quantity
    port_estimate: Quantity
    voyage_estimate: Quantity
    loaded: Quantity
    ballast: Quantity
    """The time at sea again, by legs, for the schedule."""


def leg_time(given: Given, distance: Quantity, speed: Quantity) -> Expression:
    """The days that one leg takes, with a mooring at each end (the course's manual).

    The distance is in miles, and not less than its part at restricted speed. The speed is in knots.
    """
    restricted = given["restricted"]
    open_sea = (distance - restricted) / (24 * speed * given["speed_factor"])
    return open_sea + restricted / (24 * given["speed_restricted"]) + 2 * given["mooring"] / 24


def _times_of(assignment: Assignment) -> Times:
    """The manual's formulas (2.1) to (2.3).

    The lots are not known yet, so the time in port is that of a full ship of the mandatory cargo.
    """
    given, mandatory = assignment.inputs.given, assignment.mandatory
    open_loaded = _OPEN_LOADED.of(assignment.outward - given["restricted"])
    open_ballast = _OPEN_BALLAST.of(assignment.homeward - given["restricted"])
    restricted = _RESTRICTED.of(2 * given["restricted"])
    sea_extra = _SEA_EXTRA.of(4 * given["mooring"] / 24)
    at_sea = _AT_SEA.of(
        open_loaded / (24 * given["speed_loaded"] * given["speed_factor"])
        + open_ballast / (24 * given["speed_ballast"] * given["speed_factor"])
        + restricted / (24 * given["speed_restricted"])
        + sea_extra
    )
    formalities = _FORMALITIES.of((2 * given["clearance"] + given["documents"]) / 24)
    port_extra, nominal = _PORT_EXTRA.of(2 * formalities), given["nominal_capacity"]
    in_port = _PORT_ESTIMATE.of(
        nominal / mandatory.loading_rate + nominal / mandatory.discharge_rate + port_extra
    )
    return Times(
        distances=[open_loaded, open_ballast, restricted],
        sea_extra=sea_extra,
        at_sea=at_sea,
        formalities=formalities,
        port_extra=port_extra,
        port_estimate=in_port,
        voyage_estimate=_VOYAGE_ESTIMATE.of(at_sea + in_port),
        loaded=_LOADED_LEG.of(leg_time(given, assignment.outward, given["speed_loaded"])),
        ballast=_BALLAST_LEG.of(leg_time(given, assignment.homeward, given["speed_ballast"])),
    )


# Step 3: the stores, and the capacity that they leave for cargo.


_DAILY_SEA = declare(
    "N_х|q_s", T_PER_DAY, 2, "суточный расход запасов на ходу", "stores used in a day at sea"
)
_DAILY_PORT = declare(
    "N_ст|q_p", T_PER_DAY, 2, "суточный расход запасов на стоянке", "stores used in a day in port"
)
_SEA_STORES = declare("Σq_х|P_s", T, 1, "запасы на ходу", "stores for the time at sea")
_PORT_STORES = declare("Σq_ст|P_p", T, 1, "запасы на стоянке", "stores for the time in port")
_STORES = declare("ΣQ_зап|P_st", T, 1, "масса судовых запасов", "mass of the stores")
_NET_CAPACITY = declare("D_ч|D_net", T, 1, "чистая грузоподъёмность", "net capacity")


class Stores(Struct, frozen=True):
    daily_at_sea: Quantity
    daily_in_port: Quantity
    at_sea: Quantity
    in_port: Quantity
    mass: Quantity
    net_capacity: Quantity


def _stores_for(given: Given, times: Times) -> Stores:
    def daily(fuel: Quantity, water: Quantity) -> Expression:
        return fuel * (1 + given["oil_share"] / 100) + water

    daily_at_sea = _DAILY_SEA.of(daily(given["fuel_sea"], given["water_sea"]))
    daily_in_port = _DAILY_PORT.of(daily(given["fuel_port"], given["water_port"]))
    at_sea = _SEA_STORES.of(daily_at_sea * times.at_sea * given["storm_factor"])
    in_port = _PORT_STORES.of(daily_in_port * times.port_estimate)
    mass = _STORES.of(at_sea + in_port + given["other_stores"])
    net_capacity = _NET_CAPACITY.of(given["deadweight"] - mass)
    return Stores(daily_at_sea, daily_in_port, at_sea, in_port, mass, net_capacity)


_NO_CAPACITY = Text(
    "запасы на рейс ({stores}) не оставляют грузоподъёмности для груза при дедвейте {deadweight}. Сократите "
    "переход или проверьте скорости, суточные расходы и нормы грузовых работ",
    "the voyage's stores ({stores}) leave no capacity for cargo in a deadweight of {deadweight}. Shorten the "
    "leg, or check the speeds, the daily consumption and the cargo's handling rates",
)
_LEAST_CAPACITY_T = 1


class Voyage(Assignment, frozen=True):
    """An assignment with its times and stores."""

    times: Times
    stores: Stores

    @property
    def offers_by_stowage(self) -> list[Cargo]:
        """The optional cargoes in the order of the manual's options: the heavier one first."""
        return sorted(self.offers, key=lambda cargo: cargo.stowage.value)


def voyage_of(assignment: Assignment) -> Voyage:
    """Adds the times and the stores. Refuses a voyage whose stores leave no capacity for cargo."""
    given, times = assignment.inputs.given, _times_of(assignment)
    stores = _stores_for(given, times)
    if stores.net_capacity.value < _LEAST_CAPACITY_T:
        message = _NO_CAPACITY.fill(stores=stores.mass, deadweight=given["deadweight"])
        raise ReportgenError(assignment.row.problem("distance", message))
    return Voyage(**asdict(assignment), times=times, stores=stores)


# Step 4: the mandatory lot, and the optional cargo that earns most.


LOT = declare("Q", T, 1, "масса", "mass")
FREIGHT = declare("F", USD, 0, "фрахт за факультативные грузы", "freight on the optional cargo")
_MASS_LEFT = declare("ΔD_ч|ΔD", T, 1, "остаток грузоподъёмности", "capacity left")
_VOLUME_LEFT = declare("ΔW_кип|ΔW", M3, 1, "остаток грузовместимости", "volume left")
_ROOM_PER_TONNE = declare(
    "ω_ост|ω_r", M3_PER_T, 3, "удельная вместимость остатка", "volume left per tonne left"
)
_VOLUME_NEEDED = declare("W_зад|W_set", M3, 1, "объём заданной партии", "volume of the lot as set")

Lots = Mapping[Cargo, Quantity]


class Option(Struct, frozen=True):
    """One way to fill the ship with optional cargo."""

    lots: Lots
    """In the order of their calculation."""
    freight: Quantity


class Choice(Struct, frozen=True):
    volume_needed: Quantity
    mandatory: Quantity
    """The mandatory lot, cut to what the ship holds."""
    mass_left: Quantity
    volume_left: Quantity
    room_per_tonne: Quantity | None
    """None when no mass or no volume is left."""
    options: Sequence[Option]


def best_of(options: Sequence[Option]) -> Option | None:
    """The option with the largest freight. Of equal ones it is the first, which has fewer cargoes."""
    return max(options, key=lambda option: round(option.freight.value, 4), default=None)


def choose_lots(voyage: Voyage) -> Choice:
    """Fits the mandatory lot, and lists the ways to fill the mass and volume that it leaves."""
    cargo, as_set = voyage.mandatory, voyage.mandatory_lot
    capacity, room = voyage.stores.net_capacity, voyage.inputs.bale_capacity
    needed = _VOLUME_NEEDED.of(as_set * cargo.stowage)
    mandatory = of_cargo(LOT, cargo.number).of(least(as_set, capacity, room / cargo.stowage))
    mass_left = _MASS_LEFT.of(capacity - mandatory)
    volume_left = _VOLUME_LEFT.of(room - mandatory * cargo.stowage)
    if min(mass_left.value, volume_left.value) <= NOTHING_T:
        return Choice(needed, mandatory, mass_left, volume_left, None, [])
    offers = voyage.offers_by_stowage
    candidates = [_single_lot(offer, mass_left, volume_left) for offer in offers]
    if pair := _two_lots(offers, mass_left, volume_left):
        candidates.append(pair)
    options = [Option(lots, freight_of(lots, voyage.offers)) for lots in candidates]
    return Choice(
        needed, mandatory, mass_left, volume_left, _ROOM_PER_TONNE.of(volume_left / mass_left), options
    )


def freight_of(lots: Lots, rates: Mapping[Cargo, Quantity]) -> Quantity:
    earnings = [rates[cargo] * mass for cargo, mass in lots.items() if cargo in rates]
    return FREIGHT.of(total(earnings)) if earnings else FREIGHT.given(0)


def _single_lot(cargo: Cargo, mass_left: Quantity, volume_left: Quantity) -> Lots:
    return {cargo: of_cargo(LOT, cargo.number).of(least(mass_left, volume_left / cargo.stowage))}


def _two_lots(offers: Sequence[Cargo], mass_left: Quantity, volume_left: Quantity) -> Lots | None:
    """The two lots that use all the mass and all the volume left, or None if either is not positive."""
    if len({cargo.stowage.value for cargo in offers}) < 2:
        return None
    heavy, light = offers
    light_lot = of_cargo(LOT, light.number).of(
        (volume_left - mass_left * heavy.stowage) / (light.stowage - heavy.stowage)
    )
    heavy_lot = of_cargo(LOT, heavy.number).of(mass_left - light_lot)
    return {light: light_lot, heavy: heavy_lot} if min(light_lot.value, heavy_lot.value) > NOTHING_T else None
