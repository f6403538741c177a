"""A plan's checks from its masses alone, in arithmetic that shares nothing with the planner."""

import math
from collections import defaultdict
from itertools import combinations
from types import SimpleNamespace

import numpy as np
from msgspec.structs import replace

from reportgen.kinds.common import flotation
from reportgen.kinds.loading import symbols

SIDES = {"port": -1, "centre": 0, "starboard": 1}


def with_ship(task, **changes):
    return replace(task, ship=replace(task.ship, **changes))


def raised_centre(task, metres):
    """The light ship's centre of gravity raised, so that stability decides."""
    light = task.ship.light
    return with_ship(task, light=light._replace(moment_z=light.moment_z + metres * light.mass))


def look_up(table, column, at):
    return float(np.interp(at, table.arguments, table.columns[column]))


def correction(ship, fillings):
    kinds = defaultdict(list)
    for filling in fillings:
        if filling.mass:
            kinds[filling.tank.kind].append(filling.tank.free_surface)
    return sum(map(sum if ship.summed_free_surface else max, kinds.values()))


def condition(task, plan):
    ship = task.ship
    rows = [
        (filling.mass, filling.tank.x, filling.tank.z)
        for filling in (*plan.stores, *plan.liquid_cargo, *plan.ballast)
    ]
    rows += [(load.mass, load.compartment.x, load.compartment.z) for load in plan.hold_loads]
    rows += [(load.mass, load.x, load.z) for load in plan.deck]
    mass, x, z = np.array([*rows, (0, 0, 0)], dtype=float).T
    displacement = ship.light.mass + ship.crew.mass + mass.sum()
    moment_x = ship.light.moment_x + ship.crew.moment_x + mass @ x
    moment_z = ship.light.moment_z + ship.crew.moment_z + mass @ z
    moment_z += sum(correction(ship, fillings) for fillings in (plan.stores, plan.liquid_cargo, plan.ballast))
    draught, xc, xf, trim_moment, zm = (
        look_up(ship.hydrostatics, column, displacement)
        for column in (flotation.DRAUGHT, flotation.XC, flotation.XF, flotation.TRIM_MOMENT, flotation.ZM)
    )
    level, trimmed, intact = (
        look_up(ship.kg_limits, column, displacement)
        for column in (symbols.KG_DAMAGE_LEVEL, symbols.KG_DAMAGE_TRIMMED, symbols.KG_INTACT)
    )
    trim = (moment_x - displacement * xc) / trim_moment
    gm = zm - moment_z / displacement
    to_starboard = sum(SIDES[filling.tank.side] * filling.mass for filling in liquids(plan))
    return SimpleNamespace(
        heel=math.degrees(math.atan2(to_starboard * ship.tank_offset, displacement * abs(gm))),
        displacement=displacement,
        moment_x=moment_x,
        draught=draught,
        trim=trim,
        fore=draught + (ship.length / 2 - xf) * trim / ship.length,
        aft=draught - (ship.length / 2 + xf) * trim / ship.length,
        kg=moment_z / displacement,
        kg_limit=min(intact, level + (trimmed - level) * min(1, abs(trim) / ship.damage_trim)),
        gm=gm,
        bending=(abs(ship.crew.moment_x) + mass @ abs(x)) / 2,
    )


def failed_checks(task, plan):
    """The names of the limits that the plan misses, exactly or as printed."""
    ship, now = task.ship, condition(task, plan)
    mean = (now.fore + now.aft) / 2
    tables = (ship.hydrostatics.arguments, ship.kg_limits.arguments)
    passed = {
        "tables": all(rows[0] - 1e-9 <= now.displacement <= rows[-1] + 1e-9 for rows in tables),
        "load line": now.displacement <= task.line_displacement + 1e-9,
        "mean draught": max(mean, round(mean, 2)) <= task.line_draught + 1e-9,
        "trim": _below(now.trim, 0),
        "draught fore": _below(ship.least_draught_fore, now.fore),
        "least draught aft": _below(ship.least_draught_aft, now.aft),
        "greatest draught aft": _below(now.aft, ship.greatest_draught_aft),
        "kg": _below(now.kg, now.kg_limit),
        "gm": _below(ship.least_gm, now.gm),
        "heel": abs(now.heel) <= ship.greatest_heel,
        "diagram": not ship.strength_diagram or _inside_diagram(ship, now),
        "mandatory": lots(plan)[task.mandatory] >= task.least_mandatory - 1e-9,
    }
    return [name for name, verdict in passed.items() if not verdict]


def broken_rules(task, plan):
    """The names of the rules that even a failing plan must keep."""
    fillings = [*plan.liquid_cargo, *plan.ballast]
    tanks = [filling.tank for filling in (*plan.stores, *fillings) if filling.mass]
    kept = {
        "stores and deck cargo": (plan.stores, plan.deck) == (task.stores, task.deck),
        "tenths": all(load.mass == round(load.mass, 1) > 0 for load in (*plan.hold_loads, *fillings)),
        "volume": all(
            sum(load.volume for load in held) <= space.volume + 1e-9 for space, held in holds(plan).items()
        ),
        "deck load": all(
            sum(space.height * load.volume / space.volume / load.cargo.stowage for load in held)
            <= space.deck_limit + 1e-9
            for space, held in holds(plan).items()
        ),
        "tank capacity": all(filling.mass <= filling.tank.capacity + 1e-9 for filling in fillings),
        "one liquid a tank": len(set(tanks)) == len(tanks),
        "cargo tanks": all(filling.tank.cargo_use for filling in plan.liquid_cargo),
        "ballast tanks": all(filling.tank.kind == "ballast" for filling in plan.ballast),
        "candidates": set(lots(plan)) <= {task.mandatory, *task.candidates},
        "compatibility": all(a.group in task.compatible[b.group] for a, b in combinations(lots(plan), 2)),
    }
    return [name for name, verdict in kept.items() if not verdict]


def faults(task, plan):
    return failed_checks(task, plan) + broken_rules(task, plan)


def used_percent(task, plan):
    """Of the capacity, and of the hold volume."""
    cargo = sum(load.mass for load in (*plan.hold_loads, *plan.liquid_cargo, *plan.deck))
    return 100 * cargo / task.capacity, 100 * sum(
        load.volume for load in plan.hold_loads
    ) / task.ship.hold_volume


def inside_estimate(task, plan):
    ship, now, k = task.ship, condition(task, plan), task.ship.strength_estimate
    block = now.displacement / (ship.water_density * ship.length * ship.breadth * now.draught)
    moment = k.light_factor * ship.light.mass * ship.length + now.bending
    moment -= (k.buoyancy_base + k.buoyancy_slope * block) * now.displacement * ship.length
    return -abs(k.sagging_factor) < moment / (ship.breadth * ship.length**2.3) < k.hogging_factor


def lots(plan):
    masses = defaultdict(float)
    for load in plan.hold_loads:
        masses[load.cargo] = round(masses[load.cargo] + load.mass, 6)
    return masses


def holds(plan):
    hold_loads = defaultdict(list)
    for load in plan.hold_loads:
        hold_loads[load.compartment].append(load)
    return hold_loads


def liquids(plan):
    return [*plan.stores, *plan.liquid_cargo, *plan.ballast]


def mixed_count(plan):
    return sum(len(loads) > 1 for loads in holds(plan).values())


def mixed_limit(task):
    return 8 if task.mandatory.stowage < 1.3 else 2


def least_deck_margin(plan):
    return min(
        space.deck_limit - sum(load.mass for load in loads) * space.height / space.volume
        for space, loads in holds(plan).items()
    )


def tonnes_moved(before, after):
    changes = defaultdict(float)
    for sign, plan in ((-1, before), (1, after)):
        for load in plan.hold_loads:
            changes[load.compartment, load.cargo] += sign * load.mass
    return sum(change for change in changes.values() if change > 0)


def _below(value, limit):
    return round(value, 2) < round(limit, 2)


def _inside_diagram(ship, now):
    deadweight, curves = now.displacement - ship.light.mass, ship.strength_diagram
    least, greatest = (
        np.interp(
            now.trim,
            [curve.trim for curve in curves],
            [look_up(curve.limits, side, deadweight) for curve in curves],
        )
        for side in (symbols.DIAGRAM_SAGGING, symbols.DIAGRAM_HOGGING)
    )
    return round(least) < round(now.bending) < round(greatest)
