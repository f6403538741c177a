"""Steps 10 and 11 in the report: the indicators of the line, and its schedule."""

from __future__ import annotations

from math import ceil

from msgspec.structs import asdict

from reportgen.calc.figures import Axis, Chart, Series
from reportgen.calc.record import Content
from reportgen.calc.tables import Column, Line, Table, value_table
from reportgen.kinds.cargoflow.method.line import Indicators, Schedule, Stays
from reportgen.kinds.cargoflow.method.voyage import Voyage
from reportgen.text import Text

_MOMENTS = (
    Text("Приход под погрузку", "Arrives to load"),
    Text("Отход в грузу", "Sails loaded"),
    Text("Приход под выгрузку", "Arrives to discharge"),
    Text("Отход в балласте", "Sails in ballast"),
    Text("Окончание рейса", "Ends the voyage"),
)
# Where a ship's number stands, as a share of her loaded leg.
_MARK_PLACES = (0.25, 0.4)


def line_content(stays: Stays, indicators: Indicators) -> Content:
    return {
        **asdict(indicators),
        "loading_stay": stays.loading,
        "discharge_stay": stays.discharge,
        "in_port": stays.in_port,
        "part_full": indicators.tonnage_use.value - indicators.voyage_use.value > 1e-4,
        "table": value_table(
            Text("Показатели работы линии", "Indicators of the line"), asdict(indicators).values()
        ),
    }


def schedule_content(voyage: Voyage, stays: Stays, schedule: Schedule) -> Content:
    table = Table(
        Text(
            "Расписание первого рейса, сутки от открытия линии",
            "The first voyage, in days since the line opened",
        ),
        [Column(Text("Судно №", "Ship no."), align="centre"), *map(Column, _MOMENTS)],
        [Line([str(number), *moments]) for number, moments in enumerate(schedule.ships, 1)],
    )
    return {
        "fleet": schedule.fleet,
        "interval": schedule.interval,
        "listed": len(schedule.ships),
        "most_in_port": ceil(max(stays.loading.value, stays.discharge.value) / schedule.interval.value),
        "table": table,
        "chart": _schedule_chart(voyage, schedule),
    }


def _schedule_chart(voyage: Voyage, schedule: Schedule) -> Chart:
    away = voyage.outward.value
    days = [[moment.value for moment in moments] for moments in schedule.ships]
    series = [
        Series(Text("Рейс судна", "A ship's voyage"), moments, [0, 0, away, away, 0]) for moments in days
    ]
    for number, (_, sails, arrives, *_) in enumerate(days, 1):
        # Neighbours are marked at different heights, so that their numbers do not meet.
        way = _MARK_PLACES[number % len(_MARK_PLACES)]
        name = Text("№ {number}", "no. {number}").fill(number=number)
        series.append(Series(name, [sails + way * (arrives - sails)], [way * away], "highlight"))
    return Chart(
        Text("График движения судов", "Time–distance chart of the ships"),
        Axis(Text("Время от открытия линии, сут", "Time since the line opened, days"), minimum=0),
        Axis(Text("Расстояние от порта погрузки, мили", "Distance from the loading port, nm"), minimum=0),
        series,
        height_mm=100,
    )
