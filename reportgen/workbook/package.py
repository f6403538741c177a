"""The .xlsx format: a package's parts, and saving with the same bytes every time."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from io import BytesIO
from typing import TYPE_CHECKING, Any
from zipfile import ZipFile

from lxml import etree

from reportgen.zipping import zipped

if TYPE_CHECKING:
    from openpyxl import Workbook

OWN_RECALCULATION = "_reportgen_recalculation"
"""A hidden name, which says that it was we who asked for the workbook to be recalculated on opening."""

# CT_Font's children in the order that validators of ECMA-376 expect; openpyxl writes another.
_FONT_ORDER = (
    "b i strike condense extend outline shadow u vertAlign sz color name rFont family charset scheme"
)
_SCHEMAS = b"http://schemas.openxmlformats.org/"
_STRINGS_TYPE = (
    b'<Override PartName="/xl/sharedStrings.xml" '
    b'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/>'
)
_STRINGS_RELATIONSHIP = (
    b'<Relationship Id="strings" Target="sharedStrings.xml" '
    b'Type="' + _SCHEMAS + b'officeDocument/2006/relationships/sharedStrings"/>'
)
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class Package:
    """An open zip package. Part names ignore letter case and the direction of slashes, as in Excel."""

    def __init__(self, data: bytes) -> None:
        self._zip = ZipFile(BytesIO(data))
        self._members = {_part_key(member.filename): member for member in self._zip.infolist()}

    def __contains__(self, part: str) -> bool:
        return _part_key(part) in self._members

    @property
    def unpacked_size(self) -> int:
        return sum(member.file_size for member in self._zip.infolist())

    def read(self, part: str) -> bytes:
        return self._zip.read(self._members[_part_key(part)])

    def parts(self) -> dict[str, bytes]:
        return {member.filename: self._zip.read(member) for member in self._members.values()}

    def with_parts(self, contents: Mapping[str, bytes]) -> bytes:
        replaced = {self._members[_part_key(part)].filename: content for part, content in contents.items()}
        return zipped(self.parts() | replaced)

    def linked(self, part: str, kind: str = "") -> dict[str, str]:
        """The parts that a part links to, by the id of the link; with `kind`, only those of that kind."""
        folder, name = posixpath.split(part)
        links = posixpath.join(folder, "_rels", f"{name}.rels")
        targets = {
            link.get("Id"): posixpath.normpath(posixpath.join(folder, link.get("Target", "")))
            for link in (parsed(self.read(links)) if links in self else ())
            if not kind or link.get("Type", "").endswith(f"/{kind}")
        }
        return {key: target for key, target in targets.items() if target in self}

    def of_workbook(self, kind: str) -> Any:
        """The XML of the workbook's `styles` or `sharedStrings`. It is empty if there is no such part."""
        part = next(iter(self.linked(self.workbook_part, kind).values()), f"xl/{kind}.xml")
        return parsed(self.read(part) if part in self else b"<absent/>")

    @cached_property
    def workbook_part(self) -> str:
        return next(iter(self.linked("", "officeDocument").values()), "xl/workbook.xml")

    @cached_property
    def workbook(self) -> Any:
        return parsed(self.read(self.workbook_part))

    @cached_property
    def sheet_parts(self) -> dict[str, str]:
        """Part names by sheet name."""
        targets = self.linked(self.workbook_part)
        return {
            sheet.get("name"): targets[value]
            for sheet in self.workbook.iterfind("{*}sheets/{*}sheet")
            for name, value in sheet.items()
            if name.endswith("}id") and value in targets
        }


def parsed(xml: bytes) -> Any:
    """The root element of an XML part."""
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, remove_comments=True))


def escaped(text: str) -> str:
    """Text as a cell stores it: what XML cannot hold becomes `_xHHHH_` (ECMA-376, ST_Xstring)."""
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def saved(workbook: Workbook) -> bytes:
    """An openpyxl workbook as a valid package whose bytes do not depend on the clock."""
    buffer = BytesIO()
    workbook.properties.creator = "reportgen"
    workbook.save(buffer)
    parts = Package(buffer.getvalue()).parts()
    strings: dict[bytes, int] = {}
    for name, content in parts.items():
        if name == "docProps/core.xml":
            parts[name] = re.sub(rb"\d{4}-\d\d-\d\dT[\d:.]+Z", b"2000-01-01T00:00:00Z", content)
        elif name == "xl/styles.xml":
            parts[name] = _with_fonts_in_order(content)
        elif name.startswith("xl/worksheets/sheet"):
            parts[name] = _without_number_hints(_with_shared_strings(_with_fonts_in_order(content), strings))
    _add_string_table(parts, strings)
    return zipped(parts)


def _with_fonts_in_order(xml: bytes) -> bytes:
    root, order = parsed(xml), _FONT_ORDER.split()
    for font in list(root.iter("{*}font", "{*}rPr")):
        font[:] = sorted(font, key=lambda child: order.index(etree.QName(child).localname))
    return bytes(etree.tostring(root, encoding="UTF-8", xml_declaration=True, standalone=True))


def _with_shared_strings(sheet: bytes, strings: dict[bytes, int]) -> bytes:
    """Moves strings from their cells to `strings`. Some viewers show inline strings as empty cells."""

    def reference(cell: re.Match[bytes]) -> bytes:
        return b't="s"><v>%d</v>' % strings.setdefault(cell[1], len(strings))

    return re.sub(rb't="inlineStr"><is>(.*?)</is>', reference, sheet, flags=re.DOTALL)


def _add_string_table(parts: dict[str, bytes], strings: Iterable[bytes]) -> None:
    items = b"".join(b"<si>" + string + b"</si>" for string in strings)
    parts["xl/sharedStrings.xml"] = (
        b'<sst xmlns="' + _SCHEMAS + b'spreadsheetml/2006/main">' + items + b"</sst>"
    )
    for name, entry, end in (
        ("[Content_Types].xml", _STRINGS_TYPE, b"</Types>"),
        ("xl/_rels/workbook.xml.rels", _STRINGS_RELATIONSHIP, b"</Relationships>"),
    ):
        if b"sharedStrings" not in parts[name]:
            parts[name] = parts[name].replace(end, entry + end)


def _without_number_hints(sheet: bytes) -> bytes:
    """Stops Excel from offering to turn the id `1.10` into the number 1.1."""
    hint = b'<ignoredError sqref="A1:XFD1048576" numberStoredAsText="1" twoDigitTextYear="1"/>'
    # The schema puts a drawing after the hints.
    return re.sub(
        rb"(?=<drawing |</worksheet>)", b"<ignoredErrors>" + hint + b"</ignoredErrors>", sheet, count=1
    )


def _part_key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()
