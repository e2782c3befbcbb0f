"""How the templates look: number formats, fonts, and the sizes that fit a screen and a page."""

from typing import Any

from openpyxl.styles import Border, Font, PatternFill, Side

WHOLE, TWO, THREE, FOUR = "#,##0", "0.00", "0.000", "0.0000"
SCIENTIFIC, PERCENT = "0.000E+00", "0.00%"
# A life may be anything from 0 to 1E+99, and must never show as ####.
_NEVER = f'[>={10**30}]"never"'
LIFE = f"{_NEVER};[>=100000000]0.000E+00;#,##0"
WIDE_LIFE = f"{_NEVER};[<100]0.00;#,##0"  # for a wide cell
SHORT_LIFE = "[>=100000000]0.000E+00;[<100]0.00;#,##0"
# For a value that is small in inches or kip, and large in mm or N.
SIZE = "[<1]0.0000;[<1000]0.00;#,##0"

# In pixels. 1,167 of them fit a laptop's screen, and print 10 pt type at over 8 pt on Letter.
LAST_COLUMN, PANEL_COLUMN, PANEL_END, SIDE_COLUMN = 10, 12, 15, 17
WIDTHS = (126, *[72] * (LAST_COLUMN - 1), 7, 58, 140, 42, 146, 150)
LINE, PAGE_HEIGHT = 17, 780
VIEW_HEIGHT = 477  # of the cells that Calc shows on a screen of 1366 by 768
TALLEST_PAGE = 875  # which shrinks to one page of A4 at over 8 pt
LETTER_WIDTH = 5.6  # of running text, on the wide side

NAVY, GREY = "1F4E79", "595959"
_RULE = Side("thin", "BFC7D1")
_BOX = Border(_RULE, _RULE, _RULE, _RULE)


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", colour, colour)


def _font(size: int = 10, colour: str = "000000", **style: bool) -> Font:
    return Font("Calibri", size, color=colour, **style)


STYLES: dict[str, dict[str, Any]] = {
    "title": {"font": _font(16, NAVY, bold=True)},
    "section": {"font": _font(11, NAVY, bold=True)},
    "remark": {"font": _font(10, GREY)},
    "alarm": {"font": _font(10, "9C0006", bold=True)},
    "label": {"font": _font(bold=True), "fill": _fill("DDE5EE"), "border": _BOX},
    "heading": {"font": _font(), "fill": _fill("DDE5EE"), "border": Border(_RULE, _RULE, _RULE)},
    "symbol": {
        "font": _font(bold=True),
        "fill": _fill("DDE5EE"),
        "border": Border(_RULE, _RULE, bottom=_RULE),
    },
    "unit": {"font": _font(10, GREY), "fill": _fill("EFF3F7"), "border": _BOX},
    "input": {"font": _font(colour="0000CC"), "fill": _fill("FFF8D6"), "border": _BOX},
    "result": {"font": _font(), "border": _BOX},
    "answer": {"font": _font(12, bold=True), "fill": _fill("F4F7FB"), "border": _BOX},
    "row": {"font": _font()},
    "words": {"font": _font(), "border": Border(bottom=_RULE)},
    "aside": {"font": _font(10, GREY), "border": Border(bottom=_RULE)},
    "small": {"font": _font(9), "border": Border(bottom=_RULE)},
    "small strong": {"font": _font(9, bold=True), "border": Border(bottom=_RULE)},
    "small aside": {"font": _font(9, GREY), "border": Border(bottom=_RULE)},
    "caption": {"font": _font(9, GREY, italic=True)},
    "small label": {"font": _font(9, bold=True), "fill": _fill("DDE5EE")},
    "strong": {"font": _font(11, bold=True), "border": Border(bottom=_RULE)},
    "ruled": {"font": _font(11, NAVY, bold=True), "border": Border(bottom=Side("medium", NAVY))},
    "verdict": {"font": _font(13, "1E5C2E", bold=True), "fill": _fill("E3F1E0")},
    "side": {"font": _font(9, GREY)},
}
# For conditional formats.
ALARM = {"font": Font(color="9C0006", bold=True), "fill": _fill("FFD9D9")}
SOUND = {"font": Font(color="1E5C2E", bold=True), "fill": _fill("E3F1E0")}
STRUCK_OUT = {"font": Font(color="9C0006", strike=True)}
CAUTION = {"font": Font(color="7F4F00"), "fill": _fill("FFEBCC")}
IGNORED = {"font": Font(color="A6A6A6"), "fill": _fill("EDEDED")}
EXAMPLE = {"font": Font(color="6B6B6B", italic=True)}
PASSED = {"font": Font(color="1E5C2E", bold=True)}
# Columns are measured in this font's digits. Linux stands in DejaVu Sans, whose digits are as wide,
# so a page prints at the same scale whichever fonts the system has.
MEASURE = Font("Verdana", 8)
