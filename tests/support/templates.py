"""Small templates, and content for them, for tests of the Word writer."""

import io
import tempfile
import zipfile
from functools import cache
from pathlib import Path

from reportgen.calc import units
from reportgen.calc.checks import Check
from reportgen.calc.figures import Axis, Chart, Drawing, Label, Series, rectangle
from reportgen.calc.quantities import Symbol
from reportgen.calc.tables import check_table, value_table
from reportgen.report.template import Template
from reportgen.text import Text
from reportgen.zipping import zipped
from tools.template_source import build_template

MASS = Symbol("P", units.T, 1, Text("масса груза", "cargo mass"))
ARM = Symbol("X_g", units.M, 2, Text("плечо", "lever"))
MOMENT = Symbol("M_x", units.TM, 0, Text("момент", "moment"))

WHOLE_REPORT = """
@include title_page
@contents
#! Введение
Судно «{{ name }}»: {{ check }}.
# Расчёт
## Момент $M_x$
По формуле {{ ref(moment) }} момент равен
{{p equation(moment) }}
{% for item in [mass, arm] %}
- {{ item.label }} {{ item.statement }};
{% endfor %}
Смотрите таблицу {{ ref(values) }} и рисунки {{ ref(chart) }} и {{ ref(sketch) }}.
{{p table(values) }}
{{p figure(chart) }}
{{p figure(sketch) }}
#! Список использованных источников
1. Учебник.
@appendix Проверки
Смотрите таблицу {{ ref(checks) }}.
{{p table(checks) }}
"""


def sample_content(name="Нева"):
    mass, arm = MASS.given(120.5), ARM.given(-3.2)
    check = Check("mass", MASS.label, mass, "≤", MASS.given(200))
    keys = ("ministry", "institution", "department", "discipline", "teacher", "city", "year", "group")
    return {
        "name": name,
        "title": {**dict.fromkeys(keys, ""), "student": name},
        "work_type": "Отчёт",
        "work_title": name,
        "mass": mass,
        "arm": arm,
        "moment": MOMENT.of(mass * arm),
        "check": check,
        "values": value_table("Данные", [mass, arm]),
        "checks": check_table("Проверка", [check]),
        "chart": Chart("Кривая", Axis("x"), Axis("y"), [Series(name, [0, 1], [0, 1])]),
        "sketch": Drawing("Схема", 20, [rectangle(0, 0, 50, 20), Label(name, (25, 10))]),
    }


@cache
def built(source, language="ru"):
    """The docx that `tools.build` would make of the source text."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "source.txt"
        path.write_text(source, encoding="utf-8")
        return build_template(path, language)


@cache
def loaded(docx, language="ru"):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "own.docx"
        path.write_bytes(docx)
        return Template(path, language)


def rendered(source, language="ru", **content):
    return loaded(built(source, language), language).render(sample_content() | content)


def edited(docx, part, change):
    """The docx with `change` applied to the text of one part, which may be new."""
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {part: change(parts.get(part, b"").decode()).encode()})


def with_body(xml):
    """A template whose text is the given WordprocessingML."""
    return edited(
        built(""), "word/document.xml", lambda document: document.replace("<w:body>", f"<w:body>{xml}")
    )


def word_paragraph(*runs):
    return "<w:p>" + "".join(f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>' for text in runs) + "</w:p>"
