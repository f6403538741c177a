"""Everything in a template's docx but its text: page, styles, numbering, footers and settings."""

from __future__ import annotations

from reportgen.report.drawings import theme_xml
from reportgen.report.markup import (
    CONTENT_TYPES,
    MATH_NAMESPACE,
    RELATIONSHIP_TYPES,
    WORD_NAMESPACE,
    XML_DECLARATION,
    content_type,
    field,
    paragraph,
    relationship,
)
from reportgen.report.styles import (
    BODY_SIZE_PT,
    DASH_NUMBERING,
    HEADING_NUMBERING,
    INDENT,
    LIST_NUMBERING,
    StyleSheet,
    default_id,
)
from reportgen.text import Language
from reportgen.zipping import zipped

_NAMESPACES = f'xmlns:w="{WORD_NAMESPACE}" xmlns:r="{RELATIONSHIP_TYPES}" xmlns:m="{MATH_NAMESPACE}"'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_LOCALES = {"ru": "ru-RU", "en": "en-GB"}
# A4, with margins of 30 mm at the left, 15 at the right, and 20 above and below.
_SECTION = (
    '<w:sectPr><w:footerReference w:type="default" r:id="footer1"/>'
    '<w:footerReference w:type="first" r:id="footer2"/><w:pgSz w:w="11906" w:h="16838"/>'
    '<w:pgMar w:top="1134" w:right="851" w:bottom="1134" w:left="1701" w:header="567" w:footer="567" '
    'w:gutter="0"/><w:titlePg/></w:sectPr>'
)
_SETTINGS = (
    '<w:compat><w:doNotExpandShiftReturn/><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/><m:dispDef/>'
    '<m:defJc m:val="center"/></m:mathPr>'
)
_FONTS = "".join(
    f'<w:font w:name="{name}"><w:family w:val="roman"/><w:pitch w:val="variable"/></w:font>'
    for name in ("Times New Roman", "Cambria Math")
)


def template_package(body: str, title_footer: str, lists: int, language: Language) -> bytes:
    """Stored without compression, so that the bytes do not depend on the machine."""
    footer = default_id("footer")
    parts = {
        "styles": ("styles", StyleSheet(_part("styles", _defaults(language)).encode(), language).xml),
        "numbering": ("numbering", _part("numbering", _numbering(lists))),
        "settings": ("settings", _part("settings", _SETTINGS)),
        "fontTable": ("fontTable", _part("fonts", _FONTS)),
        "footer1": ("footer", _part("ftr", paragraph(footer, field("PAGE", "2")))),
        "footer2": ("footer", _part("ftr", title_footer or paragraph(footer))),
    }
    types = content_type("word/document.xml", "wordprocessingml.document.main+xml")
    for name, (kind, _) in parts.items():
        types += content_type(f"word/{name}.xml", f"wordprocessingml.{kind}+xml")
    files = {
        CONTENT_TYPES: (
            f'{XML_DECLARATION}<Types xmlns="{_PACKAGE}/content-types">'
            '<Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{types}'
            f"{content_type('word/theme/theme1.xml', 'theme+xml')}</Types>"
        ),
        "_rels/.rels": _relationships(relationship("document", "officeDocument", "word/document.xml")),
        "word/document.xml": _part("document", f"<w:body>{body}{_SECTION}</w:body>"),
        "word/_rels/document.xml.rels": _relationships(
            "".join(relationship(name, kind, f"{name}.xml") for name, (kind, _) in parts.items())
            + relationship("theme", "theme", "theme/theme1.xml")
        ),
        "word/theme/theme1.xml": XML_DECLARATION + theme_xml(),
        **{f"word/{name}.xml": xml for name, (_, xml) in parts.items()},
    }
    return zipped({name: xml.encode() for name, xml in files.items()}, compress=False)


def _part(root: str, content: str) -> str:
    return f"{XML_DECLARATION}<w:{root} {_NAMESPACES}>{content}</w:{root}>"


def _relationships(content: str) -> str:
    return f'{XML_DECLARATION}<Relationships xmlns="{_PACKAGE}/relationships">{content}</Relationships>'


def _defaults(language: Language) -> str:
    fonts = " ".join(f'w:{script}="Times New Roman"' for script in ("ascii", "eastAsia", "hAnsi", "cs"))
    size = 2 * BODY_SIZE_PT
    return (
        f'<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {fonts}/><w:sz w:val="{size}"/>'
        f'<w:szCs w:val="{size}"/><w:lang w:val="{_LOCALES[language]}"/></w:rPr></w:rPrDefault>'
        "<w:pPrDefault/></w:docDefaults>"
    )


def _level(level: int, style: str, form: str, text: str) -> str:
    return (
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
        f'<w:pStyle w:val="{default_id(style)}"/><w:suff w:val="space"/><w:lvlText w:val="{text}"/>'
        f'<w:lvlJc w:val="left"/><w:pPr><w:ind w:left="0" w:firstLine="{INDENT}"/></w:pPr></w:lvl>'
    )


def _numbering(lists: int) -> str:
    """Each numbered list has an instance of its own, after `LIST_NUMBERING`, that starts again from 1."""
    headings = enumerate(("%1", "%1.%2", "%1.%2.%3"))
    schemes = {
        HEADING_NUMBERING: "".join(_level(at, f"heading {at + 1}", "decimal", text) for at, text in headings),
        DASH_NUMBERING: _level(0, "List Bullet", "bullet", "–"),
        LIST_NUMBERING: _level(0, "List Number", "decimal", "%1."),
    }
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>'
    abstract = "".join(
        f'<w:abstractNum w:abstractNumId="{key}"><w:multiLevelType w:val="multilevel"/>'
        f"{levels}</w:abstractNum>"
        for key, levels in schemes.items()
    )
    return abstract + "".join(
        f'<w:num w:numId="{key}"><w:abstractNumId w:val="{min(key, LIST_NUMBERING)}"/>'
        f"{restart * (key > LIST_NUMBERING)}</w:num>"
        for key in range(1, LIST_NUMBERING + lists + 1)
    )
