"""How the cells of result sheets look."""

from __future__ import annotations

from functools import lru_cache
from typing import Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from reportgen.workbook.lettering import FONT, FONT_SIZE

Align = Literal["left", "centre", "right"]
_SIDES = "".join(
    f'<{side} style="thin"><color rgb="FFA6A6A6"/></{side}>' for side in ("left", "right", "top", "bottom")
)
_NO_SIDES = "<left/><right/><top/><bottom/>"
_MOST_DECIMALS = 30


class CellFormat(NamedTuple):
    """A look as the XML of its parts, ready to be added to any workbook's styles."""

    number_format: str
    font: str
    fill: str
    border: str
    alignment: str


class Look(Struct, frozen=True, eq=False):
    """A cell's font, fill and border. Colours are hexadecimal RGB. Every look is a constant below."""

    size: int = FONT_SIZE
    bold: bool = False
    underlined: bool = False
    colour: str = "000000"
    fill: str = ""
    boxed: bool = True

    def font_properties(self, italic: bool = False, position: str = "") -> str:
        """The children that a cell's font and a text run share, in the order that Excel writes them."""
        flags = "<b/>" * self.bold + "<i/>" * italic + "<u/>" * self.underlined
        shift = f'<vertAlign val="{position}"/>' if position else ""
        return f'{flags}{shift}<sz val="{self.size}"/><color rgb="FF{self.colour}"/>'

    def cell_format(self, align: Align, number_format: str) -> CellFormat:
        fill = '<patternFill patternType="none"/>'
        if self.fill:
            fill = f'<patternFill patternType="solid"><fgColor rgb="FF{self.fill}"/></patternFill>'
        horizontal = "center" if align == "centre" else align
        return CellFormat(
            number_format,
            f'<font>{self.font_properties()}<name val="{FONT}"/><family val="2"/></font>',
            f"<fill>{fill}</fill>",
            f"<border>{_SIDES if self.boxed else _NO_SIDES}<diagonal/></border>",
            f'<alignment horizontal="{horizontal}" vertical="center" wrapText="1"/>',
        )


TITLE = Look(size=14, bold=True, colour="1F3864", boxed=False)
CAPTION = Look(size=11, bold=True, colour="1F3864", boxed=False)
NOTE = Look(size=9, colour="595959", boxed=False)
HEADING = Look(bold=True, fill="D9E1F2")
GROUP = Look(bold=True, fill="F2F2F2")
PLAIN = Look()
TOTAL = Look(bold=True)
CHANGEABLE = Look(colour="0000C0", fill="FFFBE6")
CHANGEABLE_TOTAL = replace(CHANGEABLE, bold=True)
LINK = Look(underlined=True, colour="0563C1")
GOOD = Look(colour="006100", fill="C6EFCE")
BAD = Look(colour="9C0006", fill="FFC7CE")
ERROR = Look(colour="7F3F00", fill="FFD9A0")


def highlight(look: Look) -> str:
    """The look as a conditional format, where a solid fill takes its colour from `bgColor`."""
    fill = f'<patternFill patternType="solid"><bgColor rgb="FF{look.fill}"/></patternFill>'
    return f'<dxf><font><color rgb="FF{look.colour}"/></font><fill>{fill}</fill></dxf>'


@lru_cache(maxsize=128)
def number_format(digits: int, scientific: bool = False) -> str:
    """Excel's format code for this many decimals, such as `0.00` or `0.00E+00`."""
    return f"0.{'0' * min(digits, _MOST_DECIMALS)}".rstrip(".") + "E+00" * scientific
