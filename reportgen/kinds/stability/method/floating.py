"""Draughts and trim, and what the ship's tables give at them."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.lookup import Reading
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.errors import refusal
from reportgen.kinds.common import flotation
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.stability import symbols
from reportgen.kinds.stability.booklet import (
    TRIM_MOMENT,
    TrimReading,
    TrimTable,
    lever_symbol,
    trims_and_values,
)
from reportgen.kinds.stability.inputs import Ship
from reportgen.kinds.stability.method.curve import CrossCurve
from reportgen.text import Text

TABLE_DISPLACEMENT = declare(
    "Δ_т|Δ_t", units.T, 1, "водоизмещение для входа в таблицы", "displacement to enter the tables with"
)
TABLE_TRIM = declare("D_f0|t_0", units.M, 2, "дифферент таблицы", "trim of the table")
ADDED_TRIM = declare("δD_f|δt", units.M, 2, "дифферент сверх табличного", "trim beyond that of the table")
LCF_FROM_MIDSHIPS = declare(
    "X_fм|LCF_m",
    units.M,
    2,
    "абсцисса центра тяжести ватерлинии от миделя",
    "centre of flotation from midships",
)
DRAUGHT_AFT = flotation.DRAUGHT_AFT
DRAUGHT_FORE = flotation.DRAUGHT_FORE

_GREATEST_SLOPE = 0.1
_NO_BALANCE = Text(
    "дифферент получается равным {trim}: так судно плавать не может. Проверьте массы и абсциссы статей и "
    "начало отсчёта X на листе «Судно»",
    "the trim comes to {trim}, and the ship cannot float so. Check the items' masses and positions, and the "
    "origin of X on the sheet “Ship”",
)


class Draughts(NamedTuple):
    table: TrimReading
    trim: Quantity
    fore: Quantity
    aft: Quantity
    mean: Quantity
    added_trim: Quantity | None = None
    """The ship's trim minus the table's own. `None` for an even-keel table, and between two tables."""
    lcf_from_midships: Quantity | None = None


class Floating(Struct, frozen=True):
    displacement: Quantity
    density: Quantity
    table_displacement: Quantity
    draughts: Draughts
    km: Quantity
    cross_curves: TrimReading
    kn: CrossCurve
    flooding_angle: Quantity | None
    deck_angle: Quantity | None
    windage: Reading | None


def floating_of(ship: Ship, displacement: Quantity, density: Quantity, lcg: Quantity | None) -> Floating:
    """Without `lcg` she floats at the table's trim that is nearest to an even keel."""
    booklet, table_density = ship.booklet, ship.card.quantity("table_density")
    in_tables = displacement
    if density.value != table_density.value:
        in_tables = TABLE_DISPLACEMENT.of(displacement * table_density / density)
    draughts = _draughts(ship, in_tables, lcg)
    trim, mean = draughts.trim, draughts.mean

    def angle(table: TrimTable | None, symbol: Symbol) -> Quantity | None:
        return symbol.found(table.read(mean, trim).values([symbol])[0]) if table else None

    curves = booklet.cross_curves
    if curves.nearest(trim.value).argument == DISPLACEMENT:
        argument = in_tables
    else:
        # Away from a table's own trims, the draught of equal volume gives truer levers than the mean one.
        argument = mean if curves.covers(trim.value) else draughts.table[symbols.DRAUGHT]
    reading, km = curves.read(argument, trim), draughts.table[symbols.KM]
    levers = reading.values([lever_symbol(own) for own in booklet.angles])
    return Floating(
        displacement,
        density,
        in_tables,
        draughts,
        km,
        reading,
        CrossCurve(booklet.angles, levers, km.value),
        angle(booklet.flooding, symbols.FLOODING_ANGLE),
        angle(booklet.deck_edge, symbols.DECK_ANGLE),
        ship.windage.at(mean) if ship.windage else None,
    )


def _draughts(ship: Ship, displacement: Quantity, lcg: Quantity | None) -> Draughts:
    """Between two tables the centre of buoyancy is linear in the trim, so the equilibrium is exact."""
    hydrostatics = ship.booklet.hydrostatics
    tables = {trim: hydrostatics.at_trim(trim) for trim in hydrostatics.trims}
    readings = {
        trim: table.at(displacement)
        for trim, table in tables.items()
        if table.arguments[0] <= displacement.value <= table.arguments[-1]
    }
    if not readings:
        # This refuses the displacement, unless it misses the table by a rounding error.
        trim = min(tables, key=abs)
        readings = {trim: tables[trim].at(displacement)}
    if lcg is None:
        trim = min(readings, key=abs)
        return _by_trim_moment(ship, trim, readings[trim], readings[trim][symbols.LCB])
    misses = {trim: reading[symbols.LCB].value - lcg.value for trim, reading in readings.items()}
    for low, high in pairwise(readings):
        if misses[low] * misses[high] < 0:
            return _between_trims({low: readings[low], high: readings[high]}, lcg)
    trim = min(readings, key=lambda own: abs(misses[own]))
    return _by_trim_moment(ship, trim, readings[trim], lcg)


def _between_trims(readings: Mapping[float, Reading], lcg: Quantity) -> Draughts:
    (low, first), (high, second) = trims_and_values(readings, symbols.LCB)
    trim = symbols.TRIM.of(low + (lcg - first) / (second - first) * (high - low))
    table = TrimReading(readings, trim)
    mean = table[symbols.DRAUGHT]
    return Draughts(table, trim, DRAUGHT_FORE.of(mean + trim / 2), DRAUGHT_AFT.of(mean - trim / 2), mean)


def _by_trim_moment(ship: Ship, own_trim: float, reading: Reading, lcg: Quantity) -> Draughts:
    """From the table's own trim, she turns about the centre of flotation."""
    length, draught, lcf = ship.length, reading[symbols.DRAUGHT], reading[symbols.LCF]
    from_midships = LCF_FROM_MIDSHIPS.of(lcf - length / 2) if ship.size.midships else None
    lcf = from_midships or lcf
    added = flotation.trim(reading.argument, lcg, reading[symbols.LCB], reading[TRIM_MOMENT])
    added = trim = added.but(symbol=ADDED_TRIM if own_trim else symbols.TRIM)
    fore = flotation.draught_fore(draught, length, lcf, added)
    aft = flotation.draught_aft(draught, length, lcf, added)
    if own_trim:
        assert fore.formula and aft.formula
        start = TABLE_TRIM.given(own_trim)
        trim = symbols.TRIM.of(start + added)
        fore, aft = DRAUGHT_FORE.of(fore.formula + start / 2), DRAUGHT_AFT.of(aft.formula - start / 2)
    if abs(trim.value) > _GREATEST_SLOPE * length.value:
        raise refusal(_NO_BALANCE.fill(trim=trim))
    table, mean = TrimReading({own_trim: reading}, trim), flotation.draught_mean(fore, aft)
    return Draughts(table, trim, fore, aft, mean, added if own_trim else None, from_midships)
