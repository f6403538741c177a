"""A variant's record: the report's variables, the result sheet and the values for results.json."""

from __future__ import annotations

from typing import Any

from msgspec.structs import asdict

from reportgen.calc.assumptions import assumption_table
from reportgen.calc.printing import Printer
from reportgen.calc.record import Content, Deferred, Document, Record
from reportgen.calc.tables import Table, value_table
from reportgen.kinds.cargoflow.method.line import LineResult
from reportgen.kinds.cargoflow.method.planner import Outcome
from reportgen.kinds.cargoflow.method.voyage import Voyage
from reportgen.kinds.cargoflow.report.cautions import assumptions, left_ashore, reminders, shortfalls
from reportgen.kinds.cargoflow.report.conditions import given_content
from reportgen.kinds.cargoflow.report.drawing import plan_drawing
from reportgen.kinds.cargoflow.report.line import line_content, schedule_content
from reportgen.kinds.cargoflow.report.plan import (
    EXECUTED,
    OFFERED,
    correction_content,
    moves_between,
    plan_content,
)
from reportgen.kinds.cargoflow.report.voyage import (
    choice_content,
    lots_content,
    shares_content,
)
from reportgen.text import Text

_TITLE = Text("Вариант {id}: {cargo}, {distance}", "Variant {id}: {cargo}, {distance}")
_SHEET_NOTE = Text(
    "Массы грузов меняйте в таблице «Распределение груза по грузовым отсекам». Число строк расписания от "
    "этого не изменится.",
    "Change the masses of cargo in the table “Stowage”. The number of rows in the schedule will not follow.",
)
_DRAWINGS = {
    "preliminary": Text("Предварительный грузовой план", "Preliminary cargo plan"),
    "executed": Text("Исполнительный грузовой план", "Final cargo plan"),
    "offered": Text("Предлагаемый грузовой план", "Proposed cargo plan"),
}


def record_of(voyage: Voyage, outcome: Outcome, line: LineResult) -> Record:
    final = outcome.executed
    lots, flotation = final.weights.lots, final.flotation
    freight, indicators = line.freight, line.indicators
    content = _report_content(voyage, outcome, line)
    cargo = [
        {
            "space": loaded.space.number,
            "kind": loaded.space.kind,
            "cargo_no": stack.cargo.number,
            "mass_t": stack.load.mass.value,
        }
        for loaded in final.spaces
        for stack in loaded.stacks
    ]
    return Record(
        title=_TITLE.fill(
            id=voyage.row.text("variant"), cargo=voyage.mandatory.name, distance=voyage.outward
        ),
        documents=[Document(content)],
        sheet=_sheet_tables(content),
        summary=[
            final.weights.cargo.mass,
            freight,
            flotation.gm,
            flotation.trim,
            indicators.voyage_time,
            indicators.ships,
        ],
        values={
            "sea_days": voyage.times.at_sea.value,
            "stores_t": voyage.stores.mass.value,
            "net_capacity_t": voyage.stores.net_capacity.value,
            # Rounded, so that the solver's rounding error does not make a whole lot look short.
            "mandatory_t": round(lots[voyage.mandatory].value, 9),
            "cargo_t": final.weights.cargo.mass.value,
            "ballast_t": float(final.plan.ballast),
            "freight_usd": freight.value,
            "voyage_days": indicators.voyage_time.value,
            "ships": indicators.ships.value,
            "gm_m": flotation.gm.value,
            "trim_m": flotation.trim.value / 100,
            "bending_tm": final.strength.moment.value,
        },
        checks=[*final.safety_checks, final.lot_check],
        warnings=[*content["shortfalls"], *reminders(voyage, outcome)],
        details={"cargo": cargo},
        sheet_note=_SHEET_NOTE,
    )


def _report_content(voyage: Voyage, outcome: Outcome, line: LineResult) -> Content:
    given, before, after = voyage.inputs.given, outcome.preliminary, outcome.executed
    first, offered, nearest = plan_content(given, before), outcome.offered, outcome.nearest_trim
    bagged = [cargo.bagged for cargo in before.weights.lots]
    is_searched_through = not outcome.work_limit_reached
    content: dict[str, Any] = {
        **given_content(voyage),
        "times": asdict(voyage.times),
        "stores": asdict(voyage.stores),
        "choice": choice_content(voyage, outcome),
        "shares": shares_content(voyage, outcome.allowances),
        "typed": voyage.typed is not None,
        "fewest_spaces": is_searched_through and not voyage.typed,
        "thin_bags": given["thin_bags"] if any(bagged) and not all(bagged) and first["is_mixed"] else None,
        "even_keel": given["even_keel"],
        "nearest_trim": before.flotation.trim.symbol.found(nearest)
        if nearest and is_searched_through
        else None,
        "not_stowed": [] if voyage.typed else lots_content(left_ashore(outcome.wanted, before)),
        "preliminary": dict(first),
        "correction": None if after is before else correction_content(given, before, after),
        "executed": dict(first) if after is before else plan_content(given, after, EXECUTED),
        "offered": offered
        and {**plan_content(given, offered, OFFERED), "moves": moves_between(given, before, offered)},
        "freight": line.freight,
        "line": line_content(line.stays, line.indicators),
        "schedule": schedule_content(voyage, line.stays, line.schedule),
        "shortfalls": list(shortfalls(voyage, outcome)),
    }
    printer = Printer(content)
    for (role, title), condition in zip(_DRAWINGS.items(), (before, after, offered), strict=True):
        if condition:
            content[role]["drawing"] = Deferred(plan_drawing, title, voyage, condition, printer)
    return {**content, "assumptions": assumption_table(content, assumptions(voyage, outcome))}


def _sheet_tables(content: Content) -> list[Table]:
    plan, choice, schedule = content["executed"], content["choice"], content["schedule"]
    stability, strength, trim = plan["stability"], plan["strength"], plan["trim"]
    capacity = [
        *(content["times"][key] for key in ("at_sea", "port_estimate", "loaded", "ballast")),
        *content["stores"].values(),
        choice["mass_left"],
        choice["volume_left"],
    ]
    flotation = [
        *(stability[key] for key in ("draught", "radius", "immersion", "zc", "zg")),
        *(trim[key] for key in ("xg", "long_radius", "trim_moment")),
        *(strength[key] for key in ("light", "buoyancy")),
    ]
    service = [content["freight"], content["line"]["in_port"], schedule["fleet"], schedule["interval"]]
    tables = [
        value_table(Text("Время рейса, запасы и грузоподъёмность", "Times, stores and capacity"), capacity),
        choice["table"],
        content["shares"]["table"],
        plan["stowage_table"],
        plan["filling_table"],
        *(plan[key]["table"] for key in ("strength", "decks", "stability", "trim")),
        value_table(
            Text("Посадка, остойчивость и прочность", "Flotation, stability and strength"), flotation
        ),
        plan["checks_table"],
        content["line"]["table"],
        value_table(Text("Фрахт и движение судов", "Freight and sailings"), service),
        schedule["table"],
    ]
    return [table for table in tables if table]
