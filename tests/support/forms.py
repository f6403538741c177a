"""A small set of forms with every type of field, and ways to build, edit and read its workbook."""

from functools import cache
from io import BytesIO

import openpyxl
import pytest

from reportgen.calc import units
from reportgen.calc.quantities import Symbol
from reportgen.errors import ReportgenError
from reportgen.text import Text
from reportgen.workbook.building import build_workbook
from reportgen.workbook.forms import Assumed, Card, Field, Grid, bilingual, measure
from reportgen.workbook.package import Package
from reportgen.workbook.reading import open_workbook, read_book
from reportgen.zipping import zipped

DISTANCE = Symbol("L", units.MILE, 0, Text("расстояние", "distance"))
MASS = Symbol("P", units.T, 1, Text("масса", "mass"))
HEIGHT = Symbol("Z_g", units.M, 2, Text("аппликата центра тяжести", "height of the centre of gravity"))
DRAUGHT = Symbol("d", units.M, 2, Text("осадка", "draught"))
RESERVE = Symbol("k", units.PERCENT, 0, Text("штормовой запас", "storm reserve"))

SETTINGS = Card(
    "settings",
    Text("Настройки", "Settings"),
    Text("Настройки расчёта", "Settings of the calculation"),
    [
        Field("ship", Text("Название судна", "Ship's name")),
        measure("reserve", RESERVE, minimum=0, maximum=100, default=10.0, assumed=Text("обычный", "usual")),
        Field("ballast", Text("Принимать балласт", "Take ballast"), "flag", default=True),
        Field(
            "season",
            Text("Сезон", "Season"),
            "choice",
            choices={
                "summer": Text("тёплый", "warm"),
                "winter": Text("холодный, со льдом", "cold, with ice"),
            },
            default="summer",
        ),
        Field("speeds", Text("Скорости", "Speeds"), "numbers", units.KNOT, above=0, optional=True),
    ],
)
VOYAGES = Grid(
    "voyages",
    Text("Варианты", "Variants"),
    Text("Варианты задания", "Variants of the task"),
    [
        Field("id", Text("Вариант", "Variant"), "id"),
        Field("port", Text("Порт", "Port")),
        measure("distance", DISTANCE, above=0, maximum=20000),
        Field("cargo", Text("Груз", "Cargo"), "id", refers_to="cargoes", note=Text("номер", "its number")),
        Field("flooded", Text("Затопленный танк", "Flooded tank"), "id", refers_to="tanks", optional=True),
        Field("empty", Text("Пустые танки", "Empty tanks"), "ids", refers_to="tanks", optional=True),
    ],
    Text("Одна строка — один отчёт.", "One row is one report."),
    unique=("id",),
    case_field="id",
)
CARGOES = Grid(
    "cargoes",
    Text("Грузы", "Cargoes"),
    Text("Грузы", "Cargoes"),
    [Field("no", Text("Номер", "Number"), "id"), *bilingual("name", Text("Название", "Name"))],
    unique=("no",),
    names=("name_ru", "name_en"),
)
TANKS = Grid(
    "tanks",
    Text("Танки", "Tanks"),
    Text("Танки", "Tanks"),
    [
        Field("id", Text("Танк", "Tank"), "id"),
        measure("mass", MASS, minimum=0),
        measure("height", HEIGHT, minimum=-5, maximum=30, default=1.0),
    ],
    unique=("id",),
)
HYDROSTATICS = Grid(
    "hydrostatics",
    Text("Гидростатика", "Hydrostatics"),
    Text("Гидростатические данные", "Hydrostatic data"),
    [measure("mass", MASS, above=0), measure("draught", DRAUGHT, above=0)],
    ascending="mass",
    least_rows=2,
)
PLAN = Grid(
    "plan",
    Text("Свой план", "Typed plan"),
    Text("Свой план", "Typed plan"),
    [
        Field("voyage", Text("Вариант", "Variant"), "id", refers_to="voyages"),
        Field("tank", Text("Танк", "Tank"), "id", refers_to="tanks"),
        measure("mass", MASS, minimum=0),
    ],
    unique=("voyage", "tank"),
    least_rows=0,
    case_field="voyage",
)
FORMS = [SETTINGS, VOYAGES, CARGOES, TANKS, HYDROSTATICS, PLAN]


def _rows(form, *rows):
    return [dict(zip((field.key for field in form.fields), row, strict=True)) for row in rows]


SAMPLE = {
    "settings": _rows(SETTINGS, ("Баржа", 15.0, False, "winter", (10.0, 12.125))),
    "voyages": _rows(
        VOYAGES,
        ("1", "Пусан", 1323.0, "22", "1.10", ("1.1", "1.6")),
        ("2", "Пусан", 640.5, "7", "1.6", None),
        ("3", "Находка", 90.0, "7", None, None),
    ),
    "cargoes": _rows(CARGOES, ("7", "Свёкла", "Beet"), ("22", "Сахар", "Sugar")),
    "tanks": _rows(TANKS, ("1.1", 40.0, -0.1), ("1.6", 12.5, 0.75), ("1.10", 30.0, Assumed(2.5))),
    "hydrostatics": _rows(HYDROSTATICS, (1000.0, 2.0), (2000.0, 3.9), (3000.0, 5.7)),
}
TITLE = Text("Пробный расчёт", "A trial calculation")
INSTRUCTIONS = [Text("Заполните варианты.", "Fill in the variants.")]


def build(sample=SAMPLE, language="ru", forms=FORMS):
    return build_workbook("toy", TITLE, INSTRUCTIONS, forms, sample, language)


@cache
def clean(language="ru"):
    """Cards start in row 4 and grids in row 5."""
    return build(language=language)


def edited(change, language="ru"):
    workbook = openpyxl.load_workbook(BytesIO(clean(language)))
    change(workbook)
    buffer = BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def typed(cells, language="ru"):
    """`cells` maps "Sheet!A1" to a value, or to a value and its number format."""

    def change(workbook):
        for reference, entry in cells.items():
            sheet, address = reference.split("!")
            cell = workbook[sheet][address]
            cell.value, cell.number_format = entry if isinstance(entry, tuple) else (entry, "General")

    return edited(change, language)


def patched(data, sheet, old, new):
    """The workbook with a piece of a sheet's XML replaced."""
    package = Package(data)
    parts, name = package.parts(), package.sheet_parts[sheet].lstrip("/")
    assert old in parts[name]
    return zipped({**parts, name: parts[name].replace(old, new)})


def read(data, folder, forms=FORMS, name="книга 1.xlsx"):
    (folder / name).write_bytes(data)
    return read_book(open_workbook(folder / name), forms)


def refusals(data, folder, **options):
    with pytest.raises(ReportgenError) as caught:
        read(data, folder, **options)
    return caught.value.messages


def values(book):
    return {key: [dict(row.values) for row in rows] for key, rows in book.rows.items()}


def expected(sample=SAMPLE):
    """What reading the sample's workbook must give."""
    return {
        form.key: [
            {key: value.value if isinstance(value, Assumed) else value for key, value in row.items()}
            for row in sample.get(form.key, ())
        ]
        for form in FORMS
    }
