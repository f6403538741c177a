"""Practical works 3 and 4: the content of the reports on a flooded tank, a flooded hold and a grounding."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from reportgen.calc.checks import Check
from reportgen.calc.quantities import Assumption, Quantity, Symbol
from reportgen.calc.record import Content, Deferred
from reportgen.calc.tables import (
    Cell,
    Column,
    Line,
    Table,
    check_table,
    formula_table,
    value_table,
    with_comma_unit,
)
from reportgen.kinds.common.flotation import DRAUGHT, DRAUGHT_AFT, DRAUGHT_FORE
from reportgen.kinds.common.hull import DISPLACEMENT
from reportgen.kinds.loading.inputs import Tank, space_name
from reportgen.kinds.loading.method.casualty.departure import GM, HEEL, Departure, Waterline, is_positive
from reportgen.kinds.loading.method.casualty.grounding import Finding, Grounding, ground
from reportgen.kinds.loading.method.casualty.hold import (
    CARGO_PERMEABILITY,
    FloodedHold,
    Layer,
    Tier,
    flood_hold,
    least_gm_near_deck,
    tiers_of,
)
from reportgen.kinds.loading.method.casualty.tank import (
    FloodedTank,
    counter_flood,
    flood,
    flooded_space,
    half_flooded_gm,
    turns_slack,
)
from reportgen.kinds.loading.method.condition import Condition
from reportgen.kinds.loading.method.voyage import Voyage
from reportgen.kinds.loading.method.weights import VOLUME
from reportgen.kinds.loading.report.casualty_drawings import grounding_drawing, hold_drawing, tank_drawing
from reportgen.kinds.loading.report.cautions import space_caveats, tank_caveats
from reportgen.kinds.loading.report.work import Work
from reportgen.kinds.loading.symbols import SPACE_VOLUME
from reportgen.text import Text, Words, capitalised, joined, rounded
from reportgen.workbook.book import Row

_SMALL_CHANGES = Text("осадка и наклонения меняются мало", "her draught and inclination change little")
_FLOODING_METHOD = Assumption(
    Text("метод расчёта затопления", "method for flooding"),
    _SMALL_CHANGES,
    Text("формулы начальной остойчивости", "formulas of initial stability"),
)
_GROUNDING_METHOD = Assumption(
    Text("метод расчёта посадки на мель", "method for grounding"),
    _SMALL_CHANGES,
    Text("начальная остойчивость, одна точка касания", "initial stability, one contact point"),
)


class _State(NamedTuple):
    """A column of the table that compares the ship before and after flooding."""

    heading: Words
    waterline: Waterline
    gm: Quantity
    heel: Quantity | None


def casualty_works(voyage: Voyage, condition: Condition) -> dict[str, Work]:
    """The works whose casualties the variant names, by the keys of `WORKS`.

    Their details are the keys of `casualty` in results.json.
    """
    named, ship = voyage.casualties, Departure(voyage.inputs, condition)
    start, works = _start_content(ship), {}
    tank, tank_states = _tank_part(ship, named.tank) if named.tank else (None, [])
    hold, hold_states = _hold_part(ship, voyage.row, named.hold) if named.hold else (None, [])
    if tank or hold:
        states = [*tank_states, *hold_states]
        title = Text(
            "Посадка и остойчивость до и после затопления", "Draughts and stability before and after flooding"
        )
        content = {
            "start": start,
            "tank": tank and tank.content,
            "hold": hold and hold.content,
            "comparison": _comparison(title, ship, states) if states else None,
            "least_gm": ship.least_gm if states else None,
            "depth": ship.depth,
        }
        works["flooding"] = _joined_work(content, list(filter(None, (tank, hold))), _FLOODING_METHOD)
    if named.aground:
        aground = _grounding_part(ship, voyage.row)
        works["grounding"] = _joined_work({"start": start, **aground.content}, [aground], _GROUNDING_METHOD)
    return works


def _joined_work(content: Content, parts: Sequence[Work], method: Assumption) -> Work:
    return Work(
        content,
        [table for part in parts for table in part.sheet],
        {key: value for part in parts for key, value in part.details.items()},
        [warning for part in parts for warning in part.warnings],
        [method, *(assumption for part in parts for assumption in part.assumptions)],
    )


# What all casualties share

_DECK_UNDER = Text(
    "{when} палуба уходит под воду. Формулы метода к такой посадке неприменимы, поэтому осадки и "
    "остойчивость не приводятся; судну грозит гибель.",
    "{when}, the deck goes under water. The method's formulas do not hold there, so no draughts or "
    "stability are given; she may be lost.",
)
_KEEL_OUT = Text(
    "{when} днище в оконечности выходит из воды. Формулы метода к такой посадке неприменимы, поэтому осадки "
    "и остойчивость не приводятся.",
    "{when}, the keel leaves the water at one end. The method's formulas do not hold there, so no draughts "
    "or stability are given.",
)
_LOLLS = Text(
    "{when} метацентрическая высота не положительна: судно не может плавать прямо и валится на борт. "
    "Угол крена по формуле начальной остойчивости найти нельзя.",
    "{when}, the metacentric height is not positive: she cannot float upright, and lolls. The formula of "
    "initial stability cannot give her heel.",
)
_LOW_GM = Text(
    "{when} остойчивость недостаточна: {check}.", "{when}, her stability is insufficient: {check}."
)
_LARGE_MASS = Text(
    "{subject} больше {share} % водоизмещения. Допущение об отвесных бортах при этом грубо, и результат "
    "следует считать оценкой.",
    "{subject} exceeds {share} % of the displacement. Taking her sides as vertical is then crude, and the "
    "result is only an estimate.",
)
_SMALL_MASS_PERCENT = 15
_TO_STARBOARD = Text("с креном {angle} на правый борт", "with a heel of {angle} to starboard")
_TO_PORT = Text("с креном {angle} на левый борт", "with a heel of {angle} to port")
_UPRIGHT = Text("без крена", "upright")


def _start_content(ship: Departure) -> Content:
    given = [ship.length, ship.breadth, ship.depth, ship.density, ship.displacement, ship.draught]
    given += [ship.waterline.fore, ship.waterline.aft, ship.xf, ship.trim_moment, ship.gm]
    extract = Text("Выписка из таблицы гидростатики", "Extract from the hydrostatic table")
    return {
        "table": value_table(Text("Судно перед аварией", "The ship before the casualty"), given),
        "hydrostatics_table": Deferred(ship.hydrostatics.extract, extract),
        "displacements": ship.hydrostatics.entries(DISPLACEMENT),
        "draughts": ship.hydrostatics.entries(DRAUGHT),
        "tonnes_per_cm": ship.tonnes_per_cm,
    }


def _comparison(title: Words, ship: Departure, after: Sequence[_State]) -> Table:
    states = [_State(Text("До аварии", "Before"), ship.waterline, ship.gm, None), *after]
    rows: dict[Symbol, list[Quantity | None]] = {
        DRAUGHT_FORE: [state.waterline.fore for state in states],
        DRAUGHT_AFT: [state.waterline.aft for state in states],
        GM: [state.gm for state in states],
    }
    if any(state.heel for state in after):
        rows[HEEL.but(label=Text("крен от принятой воды", "heel due to the water"))] = [
            state.heel for state in states
        ]
    return Table(
        title,
        [Column(Text("Величина", "Quantity")), *(Column(state.heading) for state in states)],
        [
            Line([with_comma_unit(capitalised(symbol.label), symbol.unit), *cells])
            for symbol, cells in rows.items()
        ],
    )


def _sheet_table(title: Words, steps: Iterable[Quantity | None], notes: Sequence[Text]) -> Table:
    return replace(value_table(title, filter(None, steps)), note=joined(notes) if notes else "")


def _heel_words(heel: Quantity | None) -> Text | None:
    if heel is None:
        return None
    if not rounded(heel.value, heel.digits):
        return _UPRIGHT
    return (_TO_STARBOARD if heel.value > 0 else _TO_PORT).fill(angle=HEEL.found(abs(heel.value)))


def _off_hull(ship: Departure, waterline: Waterline | None, when: Text) -> Text:
    """Why the formulas do not hold. A ship that founders has no `waterline`."""
    deck_is_dry = waterline and is_positive(ship.freeboard(waterline))
    return (_KEEL_OUT if deck_is_dry else _DECK_UNDER).fill(when=when)


def _weak_stability(check: Check, when: Text) -> Iterator[Text]:
    if not check.passed:
        yield (_LOW_GM if is_positive(check.value.value) else _LOLLS).fill(when=when, check=check)


def _large_mass(ship: Departure, mass: Quantity) -> Iterator[Text]:
    if mass.value > _SMALL_MASS_PERCENT / 100 * ship.displacement.value:
        yield _LARGE_MASS.fill(subject=capitalised(mass.symbol.label), share=_SMALL_MASS_PERCENT)


def _numbers(**quantities: Quantity | None) -> dict[str, float | None]:
    return {key: quantity.value if quantity else None for key, quantity in quantities.items()}


# A flooded tank

_WHEN_TANK = Text("После затопления танка {id}", "With tank {id} flooded")
_RIGHTING = Text("Спрямление приёмом воды в танк {id}", "Righting by flooding tank {id}")
_WHEN_HALF = Text("При наполовину затопленном танке {id}", "With tank {id} half flooded")
_FULL = Text(
    "Танк {id} на отход заполнен целиком: вода в него не поступит, и расчёт затопления не выполняется.",
    "Tank {id} is full on departure: no water can enter it, so its flooding is not calculated.",
)
_LARGE_HEEL = Text(
    "{when} крен превышает {limit:.1f}° – предел применимости формул начальной остойчивости. "
    "Угол нужно определять по диаграмме статической остойчивости.",
    "{when}, the heel exceeds {limit:.1f}°, where the formulas of initial stability end. The angle "
    "must be found from the curve of statical stability.",
)
_ABOVE_WATER = Text(
    "Центр танка {id} лежит выше ватерлинии: через пробоину танк целиком не заполнится, а расчёт выполнен "
    "для полного затопления.",
    "The centre of tank {id} is above the waterline: a breach would not fill it, but it is taken as full.",
)
_TANK_SHEET_NOTE = Text(
    "Спрямляющий танк и состав формул выбраны при запуске и при пересчёте листа не меняются.",
    "The run chose the righting tank and the formulas; recalculating the sheet does not change them.",
)


def _tank_part(ship: Departure, tank: Tank) -> tuple[Work, list[_State]]:
    def title(russian: str, english: str) -> Text:
        return Text(russian, english).fill(id=tank.id)

    space, opposite = flooded_space(ship, tank)
    if not is_positive(space.spare_mass):
        return _tank_without_numbers(ship, tank, _FULL.fill(id=tank.id)), []
    flooded = flood(ship, space)
    waterline = flooded.waterline
    if not ship.is_on_hull(waterline):
        return _tank_without_numbers(ship, tank, _off_hull(ship, waterline, _WHEN_TANK.fill(id=tank.id))), []
    half = half_flooded_gm(ship, flooded)
    # Water on the high side of a ship that lolls would throw her over to that side.
    stable = is_positive(flooded.gm.value)
    righted = counter_flood(ship, flooded, opposite) if opposite and stable else None
    safe = righted if righted and _is_safe(ship, righted) else None
    checks = ship.checks(flooded.gm, waterline)
    states = [_State(Text("Танк затоплен", "Tank flooded"), waterline, flooded.gm, flooded.heel)]
    if safe:
        states.append(_State(Text("После спрямления", "Righted"), safe.waterline, safe.gm, safe.heel))
    warnings = list(_tank_warnings(ship, flooded, half))
    offset = None if tank.side == "centre" else space.offset
    comparison = title("Посадка и остойчивость при затоплении танка", "Draughts and stability: flooded tank")
    content = {
        **_tank_content(flooded),
        "calculated": True,
        "side": tank.side,
        "offset": offset,
        "steps_table": formula_table(
            title("Посадка после затопления танка {id}", "Draughts with tank {id} flooded"),
            [*space.given, *([space.y] if offset else []), *_draught_steps(flooded)],
        ),
        "half_gm": half,
        "lolls": not stable,
        "righting": _righting_content(safe) if safe else None,
        "unsafe_righting": righted.space.tank.id if righted and not safe else None,
        "drawing": tank_drawing(
            title("Судно с затопленным танком {id}", "The ship with tank {id} flooded"), ship, flooded
        ),
        "comparison": Deferred(_comparison, comparison, ship, states),
        "passed": all(check.passed for check in checks),
        "checks_table": check_table(
            title("Проверка после затопления танка", "Checks with the tank flooded"), checks
        ),
        "warnings": warnings,
    }
    steps = [*_draught_steps(flooded), flooded.gm, flooded.heel, half]
    sheet = _sheet_table(
        title("Затопление танка {id}", "Flooding of tank {id}"), steps, [*warnings, _TANK_SHEET_NOTE]
    )
    details = _numbers(
        gm_m=flooded.gm, heel_deg=flooded.heel, draught_fore_m=waterline.fore, draught_aft_m=waterline.aft
    )
    assumptions = list(tank_caveats(ship.inputs, {tank.id, *([safe.space.tank.id] if safe else [])}))
    if stable and tank.side != "centre":
        assumptions.append(ship.inputs.settings.assumption("small_heel"))
    tables = [sheet, content["checks_table"]]
    if safe:
        tables.append(
            _sheet_table(
                _RIGHTING.fill(id=safe.space.tank.id), [*_draught_steps(safe), safe.gm, safe.heel], []
            )
        )
    return Work(content, tables, {"tank": details}, warnings, assumptions), states


def _tank_without_numbers(ship: Departure, tank: Tank, statement: Text) -> Work:
    content = {"calculated": False, "id": tank.id, "warnings": [statement]}
    details = _numbers(gm_m=None, heel_deg=None, draught_fore_m=None, draught_aft_m=None)
    return Work(content, [], {"tank": details}, [statement], list(tank_caveats(ship.inputs, {tank.id})))


def _is_safe(ship: Departure, righted: FloodedTank) -> bool:
    return ship.is_on_hull(righted.waterline) and righted.gm.value >= ship.least_gm.value


def _tank_content(flooded: FloodedTank) -> Content:
    """The variables that the flooded tank and the righting tank both have."""
    space = flooded.space
    title = Text("Данные танка {id}", "Data of tank {id}").fill(id=space.tank.id)
    return {
        "id": space.tank.id,
        "table": Deferred(value_table, title, space.given),
        "y": space.y,
        **{key: getattr(flooded, key) for key in ("mass", "sinkage", "trim_change", "gm", "heel")},
        "draught_fore": flooded.waterline.fore,
        "draught_aft": flooded.waterline.aft,
        "heel_words": _heel_words(flooded.heel),
    }


def _righting_content(righted: FloodedTank) -> Content:
    space = righted.space
    steps = [*space.given, space.y, *_draught_steps(righted), righted.gm, righted.heel]
    return {
        **_tank_content(righted),
        "slack": turns_slack(space, righted.mass),
        "steps_table": formula_table(_RIGHTING.fill(id=space.tank.id), filter(None, steps)),
    }


def _draught_steps(flooded: FloodedTank) -> list[Quantity]:
    return [flooded.mass, flooded.sinkage, flooded.trim_change, flooded.waterline.fore, flooded.waterline.aft]


def _tank_warnings(ship: Departure, flooded: FloodedTank, half: Quantity | None) -> Iterator[Text]:
    space, waterline = flooded.space, flooded.waterline
    when = _WHEN_TANK.fill(id=space.tank.id)
    stability = ship.gm_check(flooded.gm)
    yield from _weak_stability(stability, when)
    if half and stability.passed:
        yield from _weak_stability(ship.gm_check(half), _WHEN_HALF.fill(id=space.tank.id))
    if flooded.heel is None and is_positive(flooded.gm.value):
        yield _LARGE_HEEL.fill(when=when, limit=ship.greatest_heel(waterline))
    draught = ship.between(waterline.fore, waterline.aft, space.x).evaluate(lambda operand: operand.value)
    if space.z.value > draught:
        yield _ABOVE_WATER.fill(id=space.tank.id)
    yield from _large_mass(ship, flooded.mass)


# A flooded hold

_WHEN_HOLD = Text("После затопления трюма № {number}", "With hold {number} flooded")
_DRY = Text(
    "Ниже ватерлинии в трюме № {number} нет объёма, который могла бы занять вода: посадка и остойчивость "
    "не меняются.",
    "Hold {number} has no room for water below the waterline: her draughts and stability do not change.",
)
_NOT_A_BOX = Text(
    "{space}: произведение длины, ширины и высоты ({box:.0f} м³) заметно отличается от объёма ({volume}). "
    "Затопление рассчитано по размерам; проверьте их.",
    "{space}: length times breadth times height ({box:.0f} m³) is far from the volume ({volume}). "
    "Flooding is calculated from the dimensions; check them.",
)
_NEAR_DECK = Text(
    "Уровень воды в трюме № {number} близок к палубе яруса. При небольшом наклонении свободная поверхность "
    "увеличится, и остойчивость станет недостаточной.",
    "The water in hold {number} stands near a tier's deck. A small inclination will widen its free surface, "
    "and her stability will then be insufficient.",
)
_BOX_TOLERANCE = 0.1
_BOXES = Assumption(
    Text("форма затопленного трюма", "shape of the flooded hold"),
    Text("ярусы заданы размерами и центрами", "tiers are given by their sizes and centres"),
    Text("прямоугольные ярусы", "rectangular tiers"),
)
_HOLD_SHEET_NOTE = Text(
    "Уровень воды найден при запуске. Если после изменения масс он не равен осадке у трюма, впишите её "
    "вместо уровня или запустите расчёт снова.",
    "The run found the water level. If it differs from the draught at the hold after you change masses, type "
    "that draught as the level, or run again.",
)
_TIER = Column(Text("Ярус", "Tier"))


def _hold_part(ship: Departure, row: Row, number: int) -> tuple[Work, list[_State]]:
    def title(russian: str, english: str) -> Text:
        return Text(russian, english).fill(number=number)

    tiers = tiers_of(ship, number)
    flooded, when = flood_hold(ship, tiers), _WHEN_HOLD.fill(number=number)
    assumptions = [_BOXES, _hold_caveat(row, number), *space_caveats(ship.inputs, {number})]
    if isinstance(flooded, str) or not ship.is_on_hull(flooded.waterline):
        waterline = None if isinstance(flooded, str) else flooded.waterline
        statement = _DRY.fill(number=number) if flooded == "dry" else _off_hull(ship, waterline, when)
        warnings = [statement, *_odd_shapes(tiers)]
        details = _numbers(gm_m=None, draught_fore_m=None, draught_aft_m=None)
        assumptions.append(ship.inputs.settings.assumption("empty_permeability"))
        content: Content = {"calculated": False, "number": number, "warnings": warnings}
        return Work(content, [], {"hold": details}, warnings, assumptions), []
    waterline, layers = flooded.waterline, flooded.layers
    checks, stability = ship.checks(flooded.gm, waterline), ship.gm_check(flooded.gm)
    near_deck = stability.passed and least_gm_near_deck(ship, tiers, flooded) < ship.least_gm.value
    warnings = [
        *_weak_stability(stability, when),
        *([_NEAR_DECK.fill(number=number)] if near_deck else []),
        *_large_mass(ship, flooded.water),
        *_odd_shapes([layer.tier for layer in layers]),
    ]
    states = [_State(Text("Трюм затоплен", "Hold flooded"), waterline, flooded.gm, None)]
    steps = [flooded.volume, flooded.water, flooded.x, flooded.z]
    steps += [flooded.hull.volume, flooded.hull.area, flooded.hull.long_gm, *flooded.inertias]
    steps += [flooded.sinkage, flooded.rise, flooded.long_gm, flooded.slope, waterline.fore, waterline.aft]
    comparison = title("Посадка и остойчивость при затоплении трюма", "Draughts and stability: flooded hold")
    content = {
        "calculated": True,
        "number": number,
        "cargo_table": _cargo_table(
            title("Проницаемость трюма № {number}", "Permeability of hold {number}"), layers
        ),
        "layers_table": _layers_table(
            title("Вода в ярусах трюма № {number}", "Water in the tiers of hold {number}"), layers
        ),
        "steps_table": formula_table(
            title("Посадка после затопления трюма № {number}", "Draughts with hold {number} flooded"),
            [*steps, flooded.sea_level],
        ),
        "empty_permeability": ship.inputs.settings.quantity("empty_permeability"),
        **_hold_steps(flooded, is_full=flooded.level.value >= tiers[-1].top),
        "drawing": hold_drawing(
            title("Судно с затопленным трюмом № {number}", "The ship with hold {number} flooded"),
            ship,
            tiers,
            flooded,
        ),
        "comparison": Deferred(_comparison, comparison, ship, states),
        "passed": not near_deck and all(check.passed for check in checks),
        "checks_table": check_table(
            title("Проверка после затопления трюма", "Checks with the hold flooded"), checks
        ),
        "warnings": warnings,
    }
    sheet_steps = [flooded.level, *steps, flooded.gm, flooded.sea_level]
    sheet = [
        content["layers_table"],
        _sheet_table(
            title("Затопление трюма № {number}", "Flooding of hold {number}"),
            sheet_steps,
            [*warnings, _HOLD_SHEET_NOTE],
        ),
        content["checks_table"],
    ]
    details = _numbers(gm_m=flooded.gm, draught_fore_m=waterline.fore, draught_aft_m=waterline.aft)
    return Work(content, sheet, {"hold": details}, warnings, assumptions), states


def _hold_steps(flooded: FloodedHold, is_full: bool) -> Content:
    """The single quantities. `top` is the highest tier that has water."""
    hull, top = flooded.hull, flooded.layers[-1]
    keys = ("sinkage", "rise", "gm", "long_gm", "slope", "level", "sea_level", "water")
    return {
        "top": {
            "name": top.tier.space.compartment.tier_name,
            "permeability": top.tier.permeability,
            "draught": None if is_full else flooded.level,
            "thickness": top.depth,
            "volume": top.volume,
        },
        "is_full": is_full,
        "is_between_tiers": not is_full and flooded.level.value >= flooded.layers[-1].tier.top,
        "lowest_floor": flooded.layers[0].tier.floor,
        "volume_steps": [flooded.volume, flooded.x, flooded.z],
        "hull_steps": [hull.volume, hull.area, hull.long_gm],
        "surface_steps": list(flooded.inertias),
        **{key: getattr(flooded, key) for key in keys},
        "draught_fore": flooded.waterline.fore,
        "draught_aft": flooded.waterline.aft,
    }


def _tier_name(tier: Tier) -> Words:
    return capitalised(tier.space.compartment.tier_name)


def _cargo_table(title: Words, layers: Sequence[Layer]) -> Table:
    lines = []
    for tier in (layer.tier for layer in layers):
        stacks = zip(tier.space.stacks, tier.cargo_permeabilities, strict=True)
        cargoes: list[list[Cell]] = [[stack.cargo.name, stack.volume, share] for stack, share in stacks]
        first, *others = cargoes or [[Text("Пусто", "Empty"), None, None]]
        lines.append(Line([_tier_name(tier), *first, tier.volume, tier.permeability]))
        lines += [Line([Text("то же", "the same"), *cargo, "", ""]) for cargo in others]
    symbols = (VOLUME, CARGO_PERMEABILITY, SPACE_VOLUME, layers[0].tier.permeability.symbol)
    return Table(
        title, [_TIER, Column(Text("Груз", "Cargo")), *map(Column.of, symbols)], lines, names=symbols
    )


def _layers_table(title: Words, layers: Sequence[Layer]) -> Table:
    """The text before the table names its symbols."""
    rows = []
    for layer in layers:
        tier = layer.tier
        box = [tier.length, tier.breadth, tier.height, tier.x, tier.z, tier.floor]
        rows.append([*box, layer.depth, layer.volume, layer.z])
    lines = [Line([_tier_name(layer.tier), *row]) for layer, row in zip(layers, rows, strict=True)]
    symbols = [quantity.symbol for quantity in rows[0]]
    return Table(title, [_TIER, *map(Column.of, symbols)], lines, names=symbols)


def _odd_shapes(tiers: Sequence[Tier]) -> Iterator[Text]:
    for tier in tiers:
        box = tier.length.value * tier.breadth.value * tier.height.value
        if abs(box / tier.volume.value - 1) > _BOX_TOLERANCE:
            yield _NOT_A_BOX.fill(space=space_name(tier.space.compartment), box=box, volume=tier.volume)


def _hold_caveat(row: Row, number: int) -> Assumption | None:
    subject, value = Text("затопленный трюм", "flooded hold"), Text("№ {number}", "no. {number}")
    caveat = row.words("hold_caveat")
    return Assumption(subject, caveat, value.fill(number=number)) if caveat else None


# A grounding

_FINDINGS: dict[Finding, Text] = {
    "afloat": Text(
        "По заданным изменениям осадок водоизмещение не уменьшилось: грунт не несёт нагрузки, судно на "
        "плаву. Реакция грунта и точка касания не определяются.",
        "By the given changes of draught her displacement has not fallen: the ground bears no load, and she "
        "is afloat. There is no reaction or contact point to find.",
    ),
    "off_hull": Text(
        "При заданных изменениях осадок палуба оказывается под водой или днище выходит из воды. Формулы "
        "метода к такой посадке на мель неприменимы; проверьте замеры осадок.",
        "With the given changes of draught, the deck is under water or the keel is out of it. The method's "
        "formulas do not hold for such a grounding; check the draught readings.",
    ),
    "beyond_ends": Text(
        "Точка касания грунта получается за оконечностью судна: такой дифферент не может возникнуть при "
        "таком изменении средней осадки. Замеры осадок противоречат друг другу, и их нужно повторить.",
        "The contact point comes out beyond the end of the ship: so small a change of mean draught cannot "
        "give such a trim. The draught readings contradict each other, and must be taken again.",
    ),
    "unstable": Text(
        "На мели метацентрическая высота не положительна: судно валится на борт, и найти по крену положение "
        "точки касания по ширине нельзя.",
        "Aground, the metacentric height is not positive: she falls over to one side, and her heel cannot "
        "tell where the contact point lies athwartships.",
    ),
    "large_heel": Text(
        "Крен на мели превышает {limit:.1f}° – предел применимости формул начальной остойчивости, поэтому "
        "положение точки касания по ширине не определяется, а остальные результаты приближённы.",
        "Her heel aground exceeds {limit:.1f}°, where the formulas of initial stability end, so the "
        "contact point is not located athwartships, and the other results are approximate.",
    ),
    "beyond_side": Text(
        "Судно, вероятно, сидит на грунте скулой поднявшегося борта. Реакция грунта создаёт крен до {side}; "
        "остальные {rest:.1f}° могут дать ветер, смещение груза или погрешность замеров.",
        "She probably rests on the bilge of her high side. The ground's reaction heels her by up to {side}; "
        "wind, shifted cargo or an error in the readings may account for the other {rest:.1f}°.",
    ),
}


def _grounding_part(ship: Departure, row: Row) -> Work:
    fore, aft = map(row.quantity, ("aground_fore", "aground_aft"))
    heel = row.quantity("aground_heel") if row.has("aground_heel") else None
    found = ground(ship, fore, aft, heel)
    waterline, warnings = found.waterline, list(_grounding_warnings(ship, found, heel))
    y = found.y if found.finding == "located" else None
    readings = [fore, aft, *([heel] if heel else [])]
    draughts = [waterline.fore, waterline.aft] if found.reaction else []
    title = Text("Замеры после посадки на мель", "Readings after grounding")
    drawing = Text("Судно на мели", "The ship aground")
    content = {
        "table": Deferred(value_table, title, readings),
        "steps_table": formula_table(title, [*readings, *draughts]),
        "calculated": found.reaction is not None,
        **{key: getattr(found, key) for key in ("sinkage", "reaction", "x", "gm", "pull", "heel_at_side")},
        "lever": found.y,
        "y": y,
        "heel": heel,
        "friction": ship.inputs.settings.quantity("ground_friction") if found.pull else None,
        "draught_fore": waterline.fore if found.reaction else None,
        "draught_aft": waterline.aft if found.reaction else None,
        "distance": found.x.symbol.found(abs(found.x.value)) if found.x else None,
        "drawing": grounding_drawing(drawing, ship, found, heel) if found.x else None,
        "warnings": warnings,
    }
    steps = [*readings, found.sinkage, found.reaction, found.x, found.y, found.gm, found.pull]
    details = _numbers(reaction_t=found.reaction, x_m=found.x, y_m=y, gm_m=found.gm)
    heel_was_limited = found.finding in ("large_heel", "beyond_side", "located")
    assumptions = [ship.inputs.settings.assumption("small_heel") if heel_was_limited else None]
    if found.gm and found.finding != "unstable" and not ship.gm_check(found.gm).passed:
        assumptions.append(ship.least_gm.assumption)
    sheet = [_sheet_table(Text("Посадка на мель", "Grounding"), steps, warnings)]
    return Work(content, sheet, {"aground": details}, warnings, assumptions)


def _grounding_warnings(ship: Departure, found: Grounding, heel: Quantity | None) -> Iterator[Text]:
    if heel and (side := found.heel_at_side):
        yield _FINDINGS[found.finding].fill(side=side, rest=abs(heel.value) - side.value)
    elif found.finding in _FINDINGS:
        yield _FINDINGS[found.finding].fill(limit=ship.greatest_heel(found.waterline))
    if found.gm and found.finding != "unstable":
        yield from _weak_stability(ship.gm_check(found.gm), Text("На мели", "Aground"))
    if found.reaction:
        yield from _large_mass(ship, found.reaction)
