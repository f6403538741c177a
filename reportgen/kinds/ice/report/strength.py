"""The structures and their strength curves, as tables and charts."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from msgspec.structs import replace

from reportgen.calc.expressions import least
from reportgen.calc.figures import Axis, Chart, Series
from reportgen.calc.tables import Column, Line, Table
from reportgen.kinds.ice.forms import FRAME_CURVES
from reportgen.kinds.ice.method.loading import Loading
from reportgen.kinds.ice.method.strength import GREATEST_SHARE, Structure
from reportgen.kinds.ice.method.sweep import Array
from reportgen.kinds.ice.report.layout import DASH, group, heading, side_by_side, structure_name
from reportgen.kinds.ice.symbols import PATCH, PATCH_SHARE, PRESSURE
from reportgen.text import Text, capitalised, same

ENVELOPE = Text("Огибающая", "Envelope")
_SHARES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, GREATEST_SHARE)
_CHART_POINTS = 12
_WORN_ENVELOPE = Text("Огибающая с износом", "Envelope after wear")
_BUILT_ENVELOPE = Text("Огибающая без износа", "Envelope as built")
_AS_BUILT = PRESSURE.indexed("0", Text("допустимое давление без износа", "permissible pressure as built"))
_TABLE = Text("Прочность конструкции {name}", "Strength of structure {name}")
_TABLE_NOTE = Text(
    "$q$ и $p$ – фактическая прочность, с учётом износа; $p_0$ – строительная, без износа",
    "$q$ and $p$ are the actual strength, after wear; $p_0$ is the strength as built",
)
_CHART = Text("Кривые прочности конструкции {name}", "Strength curves of structure {name}")


def structures_in(loadings: Iterable[Loading]) -> list[Structure]:
    """The structures that these loadings use, each once."""
    used = (section.structure for loading in loadings for section in loading.sections)
    return list({structure.id: structure for structure in used}.values())


def structure_table(structures: Sequence[Structure]) -> Table:
    columns = [
        structure.given | {worn.symbol.written("en"): worn for worn in structure.worn}
        for structure in structures
    ]
    return side_by_side(
        Text("Бортовые конструкции", "Side structures"), [*map(structure_name, structures)], columns
    )


def strength_table(structure: Structure) -> Table:
    """The Register's tables 6.3-3 to 6.3-6: k, q and p of each curve, and p as built."""
    patches = [PATCH.of(PATCH_SHARE.but(digits=1).given(share) * structure.span) for share in _SHARES]
    worn, built = (
        [[curve.steps(patch) if curve.covers(patch.value) else [] for patch in patches] for curve in curves]
        for curves in (structure.curves, structure.as_built.curves)
    )  # By curve, then by patch: the steps, with the pressure last.
    lines = [Line([heading(PATCH), *patches])]
    for curve, worn_steps, built_steps in zip(structure.curves, worn, built, strict=True):
        lines.append(group(capitalised(curve.name)))
        if curve.key in FRAME_CURVES:
            for row in zip(*(steps[-3:-1] for steps in worn_steps), strict=True):
                lines.append(Line([heading(row[0].symbol), *row]))
        lines.append(Line([heading(PRESSURE), *(steps[-1] if steps else DASH for steps in worn_steps)]))
        if curve.key != "typed":
            lines.append(Line([heading(_AS_BUILT), *(steps[-1] for steps in built_steps)]))
    lines.append(group(ENVELOPE))
    for symbol, by_curve in ((PRESSURE, worn), (_AS_BUILT, built)):
        by_patch = zip(*by_curve, strict=True)
        lowest = [symbol.of(least(*(steps[-1] for steps in column if steps))) for column in by_patch]
        lines.append(Line([heading(symbol), *lowest], "total"))
    columns = [Column(same("$b$/$l$")), *(Column(same("{share}").fill(share=share)) for share in _SHARES)]
    return Table(_TABLE.fill(name=structure_name(structure)), columns, lines, _TABLE_NOTE)


def strength_chart(structure: Structure) -> Chart:
    curves = structure.curves
    even = structure.span.value * np.geomspace(_SHARES[0], GREATEST_SHARE, _CHART_POINTS)
    typed_knots = [knot for curve in curves if curve.key == "typed" for knot in curve.knots]
    patches = np.union1d(even, typed_knots)
    pressures, as_built = _pressures(structure, patches), _pressures(structure.as_built, patches)
    series = [
        Series(capitalised(curve.name), patches.tolist(), values.tolist(), "marked")
        for curve, values in zip(curves, pressures, strict=True)
    ]
    return Chart(
        _CHART.fill(name=structure_name(structure)),
        Axis.of(PATCH, Text("Высота пятна", "Patch height"), minimum=0),
        # On an even scale the strong curves would crowd the two envelopes together.
        replace(Axis.of(PRESSURE, Text("Давление", "Pressure")), logarithmic=True),
        [
            *series,
            Series(_WORN_ENVELOPE, patches.tolist(), np.nanmin(pressures, axis=0).tolist(), "bold"),
            Series(_BUILT_ENVELOPE, patches.tolist(), np.nanmin(as_built, axis=0).tolist(), "bold"),
        ],
    )


def _pressures(structure: Structure, patches: Array) -> list[Array]:
    """Axes: (curve, patch). NaN leaves a gap where a curve does not cover the patch."""
    return [
        np.where([curve.covers(patch) for patch in patches], curve.pressures(patches)[0], np.nan)
        for curve in structure.curves
    ]
