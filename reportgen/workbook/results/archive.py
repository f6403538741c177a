"""Editing a workbook's zip: its parts, its styles and its list of sheets.

Every part that is not edited is copied byte for byte. Loading and saving with openpyxl would lose cached
values, text boxes, sparklines and more.
"""

from __future__ import annotations

import hashlib
import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Hashable, Iterator, Sequence
from datetime import datetime
from html import escape
from itertools import count
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from isal import isal_zlib
from lxml import etree
from msgspec import Struct, field

from reportgen.workbook.package import OWN_RECALCULATION, parsed
from reportgen.workbook.references import quoted_sheet
from reportgen.workbook.results.looks import CellFormat
from reportgen.workbook.results.worksheet import (
    MAIN,
    RELATIONSHIPS,
    STYLE_MARKER,
    SheetXml,
    clipped,
    compressed,
    style_placeholder,
    writable,
)
from reportgen.zipping import zipped

# --- The zip ---


Element = Any  # lxml ships no types.
_CONTENT_TYPES = "[Content_Types].xml"
_TYPES_NAMESPACE = "http://schemas.openxmlformats.org/package/2006/content-types"
_RELS_NAMESPACE = "http://schemas.openxmlformats.org/package/2006/relationships"
_SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
# Any program that saves the file gives its parts new dates. So this date shows that none has saved it.
_COPY_DATE = datetime(1987, 6, 5, 4, 3, 2)


class Archive:
    """The parts of a workbook's zip. Their names have no leading slash, and their case does not matter."""

    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        files = [member for member in self._zip.infolist() if not member.is_dir()]
        self._members = {member.filename.replace("\\", "/").lstrip("/"): member for member in files}
        self._names = {name.lower(): name for name in self._members}
        self._written: dict[str, Callable[[], bytes]] = {}
        self._trees: dict[str, Element] = {}
        self.workbook = self.related("", "officeDocument")[0]

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._names

    def read(self, part: str, size: int = -1) -> bytes:
        """The part as it was in the file, or its first `size` bytes."""
        with self._zip.open(self._members[self._names[part.lower()]]) as stream:
            return stream.read(size)

    def edit(self, part: str) -> Element:
        """The part's XML, whose changes will be saved."""
        if part.lower() not in self._trees:
            self._put_tree(part, parsed(self.read(part)))
        return self._trees[part.lower()]

    def replace(self, part: str, content: bytes) -> None:
        self._put(part.lstrip("/"), lambda: content)

    def add(self, kind: str, stem: str, content: Callable[[], bytes]) -> tuple[str, str]:
        """Add a `worksheet` or `styles` to the workbook; return its name and its relationship's id."""
        folder = posixpath.dirname(self.workbook)
        names = (f"{stem}{number or ''}.xml" for number in count())
        name = next(name for name in names if posixpath.join(folder, name) not in self)
        part = posixpath.join(folder, name)
        self._put(part, content)
        attributes = {"PartName": f"/{part}", "ContentType": _SPREADSHEET_TYPE.format(kind)}
        etree.SubElement(self.edit(_CONTENT_TYPES), f"{{{_TYPES_NAMESPACE}}}Override", attributes)
        identifier = "rId" + hashlib.sha256(part.encode()).hexdigest()[:12]
        self.relate(self.workbook, identifier, kind, name)
        return part, identifier

    def relate(self, part: str, identifier: str, kind: str, target: str, **more: str) -> None:
        """Add a relationship from `part` to `target`."""
        rels = _rels_of(part)
        if rels not in self:
            root = etree.Element(f"{{{_RELS_NAMESPACE}}}Relationships", nsmap={None: _RELS_NAMESPACE})
            self._put_tree(rels, root)
        attributes = {"Id": identifier, "Type": f"{RELATIONSHIPS}/{kind}", "Target": target, **more}
        etree.SubElement(self.edit(rels), f"{{{_RELS_NAMESPACE}}}Relationship", attributes)

    def targets(self, part: str) -> dict[str, str]:
        """The parts that this one uses, by the id of the relationship."""
        return {link.get("Id"): target for link, target in self._links(part)}

    def related(self, part: str, kind: str) -> list[str]:
        """The parts of one kind, such as `styles`, that this part uses."""
        return [target for link, target in self._links(part) if link.get("Type", "").endswith(f"/{kind}")]

    def reachable(self, without: set[str]) -> set[str]:
        """The parts that would still be in use if the parts in `without` were removed."""
        found, waiting = {"", *without}, [""]
        while waiting:
            new = set(self.targets(waiting.pop()).values()) - found
            found |= new
            waiting += new
        return found - without - {""}

    def remove(self, parts: set[str]) -> None:
        """Remove parts of the workbook, and whatever only they used."""
        unused = self.reachable(set()) - self.reachable(parts)
        self.edit(_rels_of(self.workbook))
        for link, target in list(self._links(self.workbook)):
            if target in unused:
                link.getparent().remove(link)
        gone = {name.lower() for part in unused for name in (part, _rels_of(part))}
        self._names = {key: name for key, name in self._names.items() if key not in gone}
        for override in list(self.edit(_CONTENT_TYPES)):
            if unquote(override.get("PartName", "")).lstrip("/").lower() in gone:
                override.getparent().remove(override)

    def content_type(self, part: str) -> str:
        entries = self.edit(_CONTENT_TYPES)
        named = (entry for entry in entries if entry.get("PartName", "").lower() == f"/{part.lower()}")
        by_extension = (
            entry for entry in entries if part.lower().endswith(f".{entry.get('Extension')}".lower())
        )
        return next((str(entry.get("ContentType")) for entry in (*named, *by_extension)), "")

    def save(self, as_copy: bool) -> bytes:
        """The zip's bytes. With `as_copy`, `is_untouched_copy` is true until another program saves it."""
        # One part at a time: unpacked, the sheets of a large batch would fill the memory.
        parts = (
            (name, self._written[key]() if key in self._written else self.read(name))
            for key, name in self._names.items()
        )
        return zipped(parts, date=_COPY_DATE) if as_copy else zipped(parts)

    def _put(self, part: str, content: Callable[[], bytes]) -> None:
        self._names.setdefault(part.lower(), part)
        self._written[part.lower()] = content

    def _put_tree(self, part: str, root: Element) -> None:
        self._trees[part.lower()] = root
        self._put(part, lambda: etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True))

    def _links(self, part: str) -> Iterator[tuple[Element, str]]:
        """Each relationship of the part that points to an existing part, and the name of that part."""
        rels = _rels_of(part)
        if rels not in self:
            return
        for link in self.edit(rels) if rels.lower() in self._trees else parsed(self.read(rels)):
            if (target := link.get("Target")) and link.get("TargetMode") != "External":
                path = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target)).lstrip("/")
                if name := self._names.get(path.lower()) or self._names.get(unquote(path).lower()):
                    yield link, name


def is_untouched_copy(path: Path) -> bool:
    """Whether the file is a copy with results that we wrote, and that nobody has saved since."""
    try:
        with zipfile.ZipFile(path) as archive:
            return {member.date_time for member in archive.infolist()} == {_COPY_DATE.timetuple()[:6]}
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return False


def _rels_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


# --- The styles ---


_STYLES_ORDER = (  # noqa: SIM905
    "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst"
).split()
# What cells without a style rely on, and the two fills that Excel reserves.
_FIRST_ENTRIES = {
    "fonts": ['<font><sz val="11"/><name val="Calibri"/></font>'],
    "fills": [f'<fill><patternFill patternType="{pattern}"/></fill>' for pattern in ("none", "gray125")],
    "borders": ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
    "cellStyleXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
    "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
    "cellXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'],
}
_BUILT_IN_FORMATS = {"General": 0, "0": 1, "0.00": 2}
_FIRST_CUSTOM_FORMAT = 164
_APPLY_ALL = " ".join(
    f'apply{aspect}="1"' for aspect in ("NumberFormat", "Font", "Fill", "Border", "Alignment")
)
_STYLE_INDEX = re.compile(rb'(<c(?: r="\w+")? s="|<cfRule type="cellIs" dxfId=")(\d+)')


class Stylesheet:
    """The workbook's styles. Ours are added at the end, once, so the user's keep their indexes."""

    def __init__(self, archive: Archive) -> None:
        parts = archive.related(archive.workbook, "styles")
        if parts:
            self._root = archive.edit(parts[0])
        else:
            self._root = etree.Element(f"{{{MAIN}}}styleSheet", nsmap={None: MAIN})
            archive.add("styles", "styles", lambda: etree.tostring(self._root))
        self._known: dict[str, dict[Hashable, int]] = {}
        self._indexes: dict[CellFormat | str, bytes] = {}
        for name, entries in _FIRST_ENTRIES.items():
            listed = self._list(name)
            listed.extend(map(_parsed_fragment, entries[len(listed) :]))
            listed.set("count", str(len(listed)))

    def indexes(self, sheet: SheetXml) -> dict[bytes, bytes]:
        """For each style number in the sheet, its index in this workbook. Missing styles are added."""
        for style in sheet.styles:
            if style not in self._indexes:
                index = self._index("dxfs", style) if isinstance(style, str) else self._cell_index(style)
                self._indexes[style] = b"%d" % index
        return {b"%d" % own: self._indexes[style] for own, style in enumerate(sheet.styles)}

    def portable_sheet(self, xml: bytes, print_area: str) -> SheetXml:
        """A sheet that we wrote into this workbook, in the form that can go into another."""
        found: dict[tuple[bool, int], int] = {}

        def with_marker(match: re.Match[bytes]) -> bytes:
            own = found.setdefault((match[1].startswith(b"<cfRule"), int(match[2])), len(found))
            return match[1] + style_placeholder(own).encode()

        template = _STYLE_INDEX.sub(with_marker, xml)
        styles = (
            self._xml("dxfs", index) if is_rule else self._cell_format(index) for is_rule, index in found
        )
        return SheetXml(compressed(template), tuple(styles), print_area)

    def _cell_index(self, style: CellFormat) -> int:
        ids = (
            f'numFmtId="{self._number_format_id(style.number_format)}" '
            f'fontId="{self._index("fonts", style.font)}" fillId="{self._index("fills", style.fill)}" '
            f'borderId="{self._index("borders", style.border)}"'
        )
        return self._index("cellXfs", f'<xf {ids} xfId="0" {_APPLY_ALL}>{style.alignment}</xf>')

    def _cell_format(self, index: int) -> CellFormat:
        entry = self._list("cellXfs")[index]
        codes = {number: code for code, number in self._number_formats().items()}
        font, fill, border = (
            self._xml(f"{aspect}s", int(entry.get(f"{aspect}Id"))) for aspect in ("font", "fill", "border")
        )
        alignment = etree.tostring(entry[0], encoding="unicode")
        return CellFormat(codes[int(entry.get("numFmtId"))], font, fill, border, alignment)

    def _number_formats(self) -> dict[str, int]:
        listed = self._root.iterfind(f"{{{MAIN}}}numFmts/{{{MAIN}}}numFmt")
        return {entry.get("formatCode"): int(entry.get("numFmtId")) for entry in listed} | _BUILT_IN_FORMATS

    def _number_format_id(self, code: str) -> int:
        if (known := self._number_formats().get(code)) is not None:
            return known
        # Conditional formats define number formats too.
        used = (int(entry.get("numFmtId")) for entry in self._root.iter(f"{{{MAIN}}}numFmt"))
        number = max([_FIRST_CUSTOM_FORMAT - 1, *used]) + 1
        self._index("numFmts", f'<numFmt numFmtId="{number}" formatCode="{escape(code)}"/>')
        return number

    def _xml(self, name: str, index: int) -> str:
        return str(etree.tostring(self._list(name)[index], encoding="unicode"))

    def _index(self, name: str, xml: str) -> int:
        """The index of this entry in the named list. A missing entry is added."""
        listed, entry = self._list(name), _parsed_fragment(xml)
        if name not in self._known:
            self._known[name] = {_comparison_key(old): index for index, old in enumerate(listed)}
        index = self._known[name].setdefault(_comparison_key(entry), len(listed))
        if index == len(listed):
            listed.append(entry)
            listed.set("count", str(len(listed)))
        return index

    def _list(self, name: str) -> Element:
        return _child(self._root, name, _STYLES_ORDER)


def _child(parent: Element, name: str, order: Sequence[str]) -> Element:
    """The child of that name; a missing one is made where the schema's `order` puts it."""
    found = parent.find(f"{{{MAIN}}}{name}")
    if found is None:
        later = {f"{{{MAIN}}}{later_name}" for later_name in order[order.index(name) + 1 :]}
        position = next((index for index, child in enumerate(parent) if child.tag in later), len(parent))
        found = etree.SubElement(parent, f"{{{MAIN}}}{name}")
        parent.insert(position, found)
    return found


def with_style_indexes(template: bytes, indexes: dict[bytes, bytes]) -> bytes:
    """A sheet's final XML, from its `SheetXml.template` and the result of `Stylesheet.indexes`."""
    return isal_zlib.decompress(template).replace(b"%", b"%%").replace(STYLE_MARKER.encode(), b"%") % indexes


def _parsed_fragment(xml: str) -> Element:
    return parsed(f'<list xmlns="{MAIN}">{xml}</list>'.encode())[0]


def _comparison_key(element: Element) -> Hashable:
    return (element.tag, frozenset(element.items()), tuple(map(_comparison_key, element)))


# --- The list of sheets ---


_MARK = "_reportgen_result"
_PRINT_AREA, _PRINT_TITLES = "_xlnm.Print_Area", "_xlnm.Print_Titles"
_RELATIONSHIP_ID = f"{{{RELATIONSHIPS}}}id"
_WORKBOOK_ORDER = (  # noqa: SIM905
    "sheets functionGroups externalReferences definedNames calcPr oleSize customWorkbookViews pivotCaches "
    "smartTagPr smartTagTypes webPublishing fileRecoveryPr webPublishObjects extLst"
).split()
_LONGEST_NAME = 31
_FORBIDDEN_IN_NAME = re.compile(r"[\[\]:*?/\\]|(?<=_)x(?=[0-9A-Fa-f]{4}_)")
_RESERVED_NAMES = {"history", "журнал"}


def digest(text: str) -> str:
    """A short hash of the text."""
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:16]


class Tab(Struct, eq=False):
    """A sheet's entry in the workbook's list of sheets."""

    element: Element
    part: str = ""
    names: list[Element] = field(default_factory=list)
    """The defined names local to the sheet."""
    key: str = ""
    """For our sheet, "summary" or the digest of a case's id. Empty for the user's sheet."""
    fingerprint: str = ""

    @property
    def name(self) -> str:
        return str(self.element.get("name"))

    @property
    def print_area(self) -> str:
        area = next(defined for defined in self.names if defined.get("name") == _PRINT_AREA)
        return str(area.text).rpartition("!")[2]

    def point_to(self, name: str, relationship: str, fingerprint: str, area: str, titles: str) -> None:
        """Point the tab at a new sheet of ours. Names that the user defined on it stay."""
        self.element.set("name", name)
        self.element.set(_RELATIONSHIP_ID, relationship)
        self.names = [defined for defined in self.names if not _is_our_name(defined)]
        self._define(_MARK, f'"{digest(name)} {self.key} {digest(fingerprint)}"', hidden="1")
        for defined, cells in ((_PRINT_AREA, area), (_PRINT_TITLES, titles)):
            if cells:
                self._define(defined, f"{quoted_sheet(name)}!{cells}")

    def _define(self, name: str, value: str, **attributes: str) -> None:
        self.names.append(etree.Element(f"{{{MAIN}}}definedName", name=name, **attributes))
        self.names[-1].text = value


class Tabs:
    """The workbook's list of sheets, and which of them are ours.

    We mark our sheet with a hidden name that is local to it, which Excel and LibreOffice both keep. The mark
    records the sheet's name, so a sheet that the user renames or copies becomes the user's.
    """

    def __init__(self, archive: Archive) -> None:
        self._root = archive.edit(archive.workbook)
        self._sheets = self._root.find(f"{{{MAIN}}}sheets")
        parts = archive.targets(archive.workbook)
        elements = self._sheets.iterfind(f"{{{MAIN}}}sheet")
        self.all = [Tab(element, parts.get(element.get(_RELATIONSHIP_ID), "")) for element in elements]
        self._original = dict(enumerate(self.all))
        self._ids = count(max(int(tab.element.get("sheetId")) for tab in self.all) + 1)
        self._global_names = []
        for defined in self._root.iterfind(f"{{{MAIN}}}definedNames/{{{MAIN}}}definedName"):
            if defined.get("localSheetId") is None:
                self._global_names.append(defined)
            elif tab := self._original.get(int(defined.get("localSheetId"))):
                tab.names.append(defined)
        self.ours: dict[str, Tab] = {}
        for tab in self.all:
            self._recognise(tab)

    def _recognise(self, tab: Tab) -> None:
        for mark in [defined for defined in tab.names if defined.get("name") == _MARK]:
            fields = (mark.text or "").strip('"').split()
            if len(fields) == 3 and fields[0] == digest(tab.name) and fields[1] not in self.ours and tab.part:
                _, tab.key, tab.fingerprint = fields
                self.ours[tab.key] = tab
            else:
                # The sheet is the user's from now on, even if it gets its old name back.
                tab.names.remove(mark)

    def users_formulas(self) -> list[str]:
        """The formulas of the user's defined names."""
        local = [
            defined for tab in self.all for defined in tab.names if not (tab.key and _is_our_name(defined))
        ]
        return [defined.text or "" for defined in (*self._global_names, *local)]

    def insert(self, key: str, position: int) -> Tab:
        element = etree.SubElement(self._sheets, f"{{{MAIN}}}sheet", name="", sheetId=str(next(self._ids)))
        self.all.insert(position, Tab(element, key=key))
        self.ours[key] = self.all[position]
        return self.ours[key]

    def remove(self, tab: Tab) -> None:
        self.all.remove(tab)
        del self.ours[tab.key]

    def recalculate_on_opening(self) -> None:
        """Another program's request means that saved zeros are placeholders, so ours is marked."""
        settings = _child(self._root, "calcPr", _WORKBOOK_ORDER)
        is_marked = any(defined.get("name") == OWN_RECALCULATION for defined in self._global_names)
        if settings.get("fullCalcOnLoad") not in ("1", "true") and not is_marked:
            self._global_names.append(
                etree.Element(f"{{{MAIN}}}definedName", name=OWN_RECALCULATION, hidden="1")
            )
            self._global_names[-1].text = "1"
        settings.set("fullCalcOnLoad", "1")

    def store(self, fallback: Tab) -> None:
        """Write the list into the workbook, and update all that refers to a sheet by its position.

        A view that showed a removed sheet now shows `fallback`.
        """
        self._sheets[:] = [tab.element for tab in self.all]
        positions = {tab: position for position, tab in enumerate(self.all)}
        for tab, position in positions.items():
            for defined in tab.names:
                defined.set("localSheetId", str(position))
        local = [defined for tab in self.all for defined in tab.names]
        _child(self._root, "definedNames", _WORKBOOK_ORDER)[:] = [*self._global_names, *local]
        for view in self._root.iter(f"{{{MAIN}}}workbookView"):
            for attribute in ("activeTab", "firstSheet"):
                shown = self._original.get(int(view.get(attribute, "0")), fallback)
                view.set(attribute, str(positions.get(shown, positions[fallback])))
        ids = {tab.element.get("sheetId") for tab in self.all}
        for view in self._root.iter(f"{{{MAIN}}}customWorkbookView"):
            if view.get("activeSheetId") not in ids:
                view.set("activeSheetId", fallback.element.get("sheetId"))


def _is_our_name(defined: Element) -> bool:
    """Whether a defined name on our sheet is our mark, or a built-in name such as the print area."""
    return bool(defined.get("name") == _MARK or defined.get("name").startswith("_xlnm."))


class SheetNames:
    """Gives sheet names that Excel accepts and that no other sheet has."""

    def __init__(self, taken: Sequence[str]) -> None:
        self._taken = {name.casefold() for name in taken} | _RESERVED_NAMES

    def claim(self, wanted: str) -> str:
        base = _FORBIDDEN_IN_NAME.sub("_", " ".join(writable(wanted).split())).strip("' ") or "_"
        endings = (f" ({number})" if number > 1 else "" for number in count(1))
        names = (clipped(base, _LONGEST_NAME - len(ending)).rstrip("' ") + ending for ending in endings)
        name = next(name for name in names if name.casefold() not in self._taken)
        self._taken.add(name.casefold())
        return name
