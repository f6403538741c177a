"""Masses and their static moments: the lines of a loading table."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec import Struct

from reportgen.calc import units
from reportgen.calc.expressions import total
from reportgen.calc.quantities import Quantity, Symbol, declare
from reportgen.calc.tables import Cell, Column
from reportgen.text import Words

MASS = declare("P", units.T, 1, "масса", "mass")
Z = declare("Z", units.M, 2, "аппликата центра тяжести", "height of the centre of gravity")
X = declare("X", units.M, 2, "абсцисса центра тяжести", "centre of gravity from midships")
MOMENT_Z = declare(
    "M_z", units.TM, 0, "статический момент относительно основной плоскости", "moment about the base"
)
MOMENT_X = declare("M_x", units.TM, 0, "статический момент относительно миделя", "moment about midships")
LOAD_COLUMNS = tuple(map(Column.of, (MASS, Z, MOMENT_Z, X, MOMENT_X)))


class Load(Struct, frozen=True, eq=False):
    """A load without mass has no centre."""

    name: Words
    mass: Quantity
    z: Quantity | None
    moment_z: Quantity
    x: Quantity | None
    moment_x: Quantity

    @staticmethod
    def at(name: Words, mass: Quantity, z: Quantity, x: Quantity) -> Load:
        return Load(name, mass, z, MOMENT_Z.of(mass * z), x, MOMENT_X.of(mass * x))

    @staticmethod
    def with_moments(name: Words, mass: Quantity, moment_z: Quantity, moment_x: Quantity) -> Load:
        if mass.value == 0:
            return Load(name, mass, None, moment_z, None, moment_x)
        return Load(name, mass, Z.of(moment_z / mass), moment_z, X.of(moment_x / mass), moment_x)

    @staticmethod
    def sum(name: Words, loads: Sequence[Load], mass: Symbol = MASS) -> Load:
        return Load.with_moments(
            name,
            sum_of(mass, [load.mass for load in loads]),
            sum_of(MOMENT_Z, [load.moment_z for load in loads]),
            sum_of(MOMENT_X, [load.moment_x for load in loads]),
        )

    @property
    def cells(self) -> list[Cell]:
        """The cells under `LOAD_COLUMNS`."""
        return [self.mass, self.z, self.moment_z, self.x, self.moment_x]


def sum_of(symbol: Symbol, terms: Sequence[Quantity]) -> Quantity:
    return symbol.of(total(terms)) if terms else symbol.given(0)
