"""Renders reports from a docx template.

Once a run, docxtpl turns the template into Jinja source (`patching.py`), which is compiled. For each report,
Jinja evaluates the tags (`tags.py`), and `assembly.py` numbers and writes the tables, figures and equations.
"""

from __future__ import annotations

import re
from itertools import count
from pathlib import Path
from xml.parsers.expat import ExpatError

from lxml import etree

from reportgen.calc.figures import Figure
from reportgen.calc.printing import Printer
from reportgen.calc.record import Content
from reportgen.errors import Problem
from reportgen.report.assembly import Assembly, Figures
from reportgen.report.blocks import LateXml
from reportgen.report.markup import (
    CONTENT_TYPES,
    XML_DECLARATION,
    appended,
)
from reportgen.report.pagination import fill_page_numbers
from reportgen.report.styles import StyleSheet
from reportgen.report.tags import (
    FULL_STOP,
    TAG,
    CompiledPart,
    Sandbox,
    TagError,
    TemplateError,
    TemplateFunctions,
    tag_across_levels,
)
from reportgen.report.variables import VariableMaker
from reportgen.report.word_file import (
    BODY,
    FRAGILE,
    RELATIONSHIPS,
    STYLES,
    Notes,
    WordFile,
    parsed,
    repair,
)
from reportgen.text import Language, Text
from reportgen.zipping import zipped

_CHART = re.compile(r"word/(?:charts|embeddings)/chart(\d+)\.")
_PICTURE_ID = re.compile(r'(<wp:docPr id=")\d*')
_NOT_FOUND = Text(
    "шаблон не найден: нет ни файла «{first}», ни файла «{second}». "
    "Исходные шаблоны даёт команда reportgen new с ключом --with-templates",
    "no template: neither “{first}” nor “{second}” exists. "
    "The command reportgen new with --with-templates copies out the original templates",
)
_DIFFERENT_LEVELS = Text(
    "условие или цикл начинается и кончается на разных уровнях, например вне таблицы и в её ячейке. "
    "Поставьте парные теги в один абзац или каждый в свой абзац с буквой p",
    "a condition or loop starts and ends at different levels, such as outside a table and in its cell. "
    "Put the paired tags in one paragraph, or each in its own paragraph with the letter p",
)


def packaged_template(name: str, language: Language) -> Path:
    """A wheel has `templates` inside the package. A checkout has that folder beside the package."""
    package = Path(__file__).parent.parent
    parent = package if (package / "templates").is_dir() else package.parent
    return parent / "templates" / language / f"{name}.docx"


def load_template(name: str, language: Language, folder: Path | None = None) -> Template:
    """Load the user's template from `folder`, or the built-in one if there is no folder."""
    if folder is None:
        return Template(packaged_template(name, language), language)
    first, second = folder / language / f"{name}.docx", folder / f"{name}.docx"
    for path in (first, second):
        if path.is_file():
            return Template(path, language)
    raise TemplateError(Problem(_NOT_FOUND.fill(first=str(first), second=str(second))))


class Template:
    """A template that is compiled once, and then renders any number of reports. It can be pickled."""

    def __init__(self, path: Path, language: Language) -> None:
        self.path = path
        self._language = language
        self._sandbox = Sandbox(language)
        try:
            file = WordFile(path)
            self._parts = file.parts
            self._styles = StyleSheet(self._parts[STYLES], language)
            self._compiled = self._compile(file)
        except TagError as error:
            raise error.in_template(str(path)) from None
        self._parts[STYLES] = self._styles.xml.encode()
        own_charts = [int(found[1]) for found in map(_CHART.match, self._parts) if found]
        self._first_figure = 1 + max(own_charts, default=0)

    def _compile(self, file: WordFile) -> dict[str, CompiledPart]:
        """Compile the body with its notes, the headers and footers, and the properties that hold tags."""
        # A process that receives a compiled template need not load docxtpl.
        from reportgen.report.patching import Patcher, jinja_source

        patcher = Patcher(self.path)
        self._notes = {
            name: Notes(kind, patcher.patched(self._parts[name]))
            for kind in ("footnote", "endnote")
            for name in file.related(f"{kind}s")
        }
        names = (BODY, *file.related("header", "footer"))
        sources = {name: patcher.patched(self._parts[name]) for name in names}
        self._has_cell_loops = patcher.has_cell_loops
        self._fragile = {*self._notes, *(name for name, xml in sources.items() if FRAGILE.search(xml))}
        for notes in self._notes.values():
            sources[BODY] = notes.put_into(sources[BODY])
        for name in file.properties():
            xml = etree.tostring(parsed(self._parts[name]), encoding="unicode").replace("\n", "&#10;")
            if TAG.search(xml):
                sources[name] = xml
        return {name: self._sandbox.compile_part(jinja_source(xml)) for name, xml in sources.items()}

    def render(self, content: Content) -> bytes:
        """Return the report as a docx. The same content gives the same bytes."""
        return self.render_with_figures(content)[0]

    def render_with_figures(self, content: Content) -> tuple[bytes, list[Figure]]:
        """Return the report, and the figures that it prints."""
        figures, late = Figures(self._first_figure), LateXml()
        try:
            texts = self._render_texts(content, figures, late)
        except TagError as error:
            raise error.in_template(str(self.path)) from error.__cause__
        texts[BODY] = fill_page_numbers(texts[BODY], self._styles.xml)
        written = {name: XML_DECLARATION.encode() + xml.encode() for name, xml in texts.items()}
        parts = self._parts | written | figures.parts
        parts[BODY] = late.filled(parts[BODY])
        parts[CONTENT_TYPES] = appended(parts[CONTENT_TYPES], figures.content_types)
        parts[RELATIONSHIPS] = appended(parts[RELATIONSHIPS], figures.relationships)
        return zipped(parts), figures.printed

    def _render_texts(self, content: Content, figures: Figures, late: LateXml) -> dict[str, str]:
        """Return the XML of the body, headers, footers and notes, by the name of each part."""
        printer = Printer(content)
        functions, evaluated = self._evaluate_tags(content, printer)
        if functions.one_precision:
            worked = [block.item for block in functions.blocks if block.kind in ("equation", "worked")]
            tables = [block.item for block in functions.blocks if block.kind == "table"]
            if printer.fix_digits(worked, tables):
                functions, evaluated = self._evaluate_tags(content, printer)
        assembly = Assembly(functions, figures, self._styles, printer, self._language, late)
        for name, notes in self._notes.items():
            evaluated[BODY], evaluated[name] = notes.take_from(evaluated[BODY])
        texts, picture_ids = {}, count(1)
        for name, xml in evaluated.items():
            # A loop repeats a picture's id, and Word calls such a file damaged.
            xml = _PICTURE_ID.sub(lambda found: f"{found[1]}{next(picture_ids)}", xml)
            xml = xml.replace("." + FULL_STOP, ".").replace(FULL_STOP, ".")
            try:
                xml = assembly.finish_body(xml) if name == BODY else assembly.finish_other_part(xml)
            except ExpatError:
                source = self._compiled.get(name, self._compiled[BODY]).source
                raise TagError(_DIFFERENT_LEVELS, tag_across_levels(source)) from None
            texts[name] = self._repaired(xml) if name in self._fragile else xml
        return texts

    def _repaired(self, xml: str) -> str:
        root = etree.fromstring(xml)
        repair(root)
        if self._has_cell_loops:
            from reportgen.report.patching import Patcher

            # docxtpl gives each table as many columns as its rows now have.
            root = Patcher(self.path).fix_tables(etree.tostring(root))
        return str(etree.tostring(root, encoding="unicode"))

    def _evaluate_tags(self, content: Content, printer: Printer) -> tuple[TemplateFunctions, dict[str, str]]:
        """Run Jinja on each part. The functions hold the blocks that it has asked for."""
        functions, maker = TemplateFunctions(), VariableMaker(self._language, printer)
        variables = {name: maker.variable(item) for name, item in content.items()} | functions.by_name()
        parts = self._compiled.items()
        return functions, {name: self._sandbox.render_part(part, variables) for name, part in parts}
