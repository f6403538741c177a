"""One ship's record: the report's variables, the result sheet and the values for results.json."""

from __future__ import annotations

from collections.abc import Mapping

from msgspec.structs import asdict

from reportgen.calc.assumptions import assumption_table
from reportgen.calc.quantities import Assumption
from reportgen.calc.record import Document, Record
from reportgen.calc.tables import value_table
from reportgen.kinds.icemass.inputs import Category, Ship
from reportgen.kinds.icemass.method.mass_equation import Design
from reportgen.kinds.icemass.method.regression import Estimate, mass_by_structure, parameters_out_of_range
from reportgen.kinds.icemass.report.design import (
    design_content,
    design_details,
    design_sheet,
    design_warnings,
)
from reportgen.kinds.icemass.report.estimate import (
    category_table,
    coefficient_table,
    comparison_content,
    range_table,
    range_warnings,
    structure_content,
    structure_details,
)
from reportgen.kinds.icemass.report.sensitivity import (
    effect_details,
    fixed_displacement_content,
    fixed_length_content,
)
from reportgen.kinds.icemass.symbols import ICE_MASS
from reportgen.text import Text

_TITLE = Text("Судно {id}: ледовые усиления категории {name}", "Ship {id}: ice strengthening to {name}")
_SHEET_NOTE = Text(
    "Уравнение масс на листе заново не решается: после правки подберите $Δ_п$ так, чтобы невязка исчезла.",
    "The sheet does not solve the mass equation again: after an edit, adjust $Δ_p$ until it balances.",
)
_NO_DOUBLE_ACTING = Text(
    "Для категории {name} коэффициент судна двойного действия в статье не дан: масса найдена как для "
    "обычного судна, без усиления кормы для хода кормой вперёд.",
    "The paper gives no double-acting factor for {name}: the mass is that of a conventional ship, with no "
    "strengthening for going stern first.",
)
_DOUBLE_ACTING_FORMULA = Assumption(
    Text("формула для $k_DAS$", "formula for $k_DAS$"),
    Text(
        "вид формулы принят по закономерностям, описанным в [1]; расчётом конструкций она не проверена",
        "the form is assumed from the trends described in [1]; no calculation of a structure verifies it",
    ),
    Text("растёт с длиной, убывает с ростом $L$/$B$", "rises with the length, falls with $L$/$B$"),
)
_HELD_LENGTH = Assumption(
    Text("размер судна при изменении параметров", "size of the ship when a parameter is varied"),
    Text(
        "при этом условии формулы дают закономерности, описанные в [1]",
        "with this condition the formulas give the trends described in [1]",
    ),
    Text("длина постоянна", "the length is fixed"),
)
_ERRATUM = Assumption(
    Text("коэффициенты для Arc5–Arc9", "coefficients for Arc5–Arc9"),
    Text(
        "в таблице 3 статьи [1] столбцы этих категорий напечатаны в обратном порядке",
        "Table 3 of the paper [1] prints the columns of these categories in reverse order",
    ),
    Text("по авторскому исправлению", "as in the author's erratum"),
)


def record_of(ship: Ship, estimates: Mapping[Category, Estimate], design: Design | None) -> Record:
    row, hull, category = ship.row, ship.hull, ship.category
    own = estimates[category]
    split = mass_by_structure(category, own.mass)
    structures = structure_content(split)
    warnings = list(range_warnings(category, hull))
    if ship.double_acting and not category.is_high:
        warnings.append(_NO_DOUBLE_ACTING.fill(name=category.name))
    given = [*hull.dimensions.values(), hull.block, hull.yield_stress, hull.density]
    tables = {
        "data_table": value_table(Text("Исходные данные", "Input data"), given),
        "range_table": range_table(category, hull),
        "coefficient_table": coefficient_table(estimates),
    }
    content = {
        "ship": row.text("ship"),
        "name": row.words("name"),
        "origin": row.words("origin"),
        "category": category.name,
        "high_category": category.is_high,
        "double_acting": ship.double_acting,
        "steel_counts": own.steel_factor.formula is not None,
        "in_range": not parameters_out_of_range(category, hull),
        "warnings": warnings,
        "displacement": hull.displacement,
        "yield_stress": hull.yield_stress,
        **tables,
        **asdict(own),
        "least_mass": ICE_MASS.of(own.mass - own.deviation),
        "greatest_mass": ICE_MASS.of(own.mass + own.deviation),
        "structures": structures,
        "comparison": comparison_content(ship, estimates),
        "trends": fixed_length_content(ship, estimates),
        "sensitivity": fixed_displacement_content(ship, own),
        "design": design_content(category, design) if design else None,
    }
    low_steel_factor = ship.shared.settings.assumption("low_steel_factor")
    stern_formula = _DOUBLE_ACTING_FORMULA if category.is_high or ship.double_acting else None
    assumptions = assumption_table(content, [low_steel_factor, stern_formula, _ERRATUM, _HELD_LENGTH])
    results = [hull.displacement, *filter(None, asdict(own).values())]
    return Record(
        title=_TITLE.fill(id=row.text("ship"), name=category.name),
        documents=[Document({**content, "assumptions": assumptions})],
        sheet=[
            tables["data_table"],
            value_table(Text("Масса ледовых усилений", "Mass of ice strengthening"), results),
            tables["range_table"],
            structures["table"],
            category_table(ship, estimates),
            *(design_sheet(design) if design else ()),
            tables["coefficient_table"],
        ],
        summary=[(Text("Категория", "Category"), category.name), own.mass, own.deviation, own.relative_mass],
        values={
            "ice_mass_t": own.mass.value,
            "k_steel": own.steel_factor.value,
            "k_das": own.double_acting_factor.value if own.double_acting_factor else 1.0,
            "scatter_t": own.deviation.value,
            "displacement_t": hull.displacement.value,
            "relative_mass_pct": own.relative_mass.value,
        },
        checks=[design.check] if design else [],
        warnings=[*warnings, *(design_warnings(category, design) if design else ())],
        details={
            "structures_t": structure_details(split),
            "categories_t": {other.name: estimate.mass.value for other, estimate in estimates.items()},
            "effects_at_fixed_length": effect_details(ship, "length"),
            "effects_at_fixed_displacement": effect_details(ship, "displacement"),
            "design": design_details(design) if design else None,
        },
        sheet_note=_SHEET_NOTE if design else "",
    )
