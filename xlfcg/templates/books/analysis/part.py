"""The sheet Part: the geometry, the crack, and any profile of stress."""

from openpyxl import Workbook

from ...kit import atlas
from ...kit.blocks import complaint, final_crack, initial_crack, result
from ...kit.body import Column, Item
from ...kit.charts import Axis, Series, add_chart
from ...kit.geometry_block import choice, define_body, dimension, ignorable
from ...kit.page import Page
from ...kit.styles import SIZE
from .common import LIFE_AGAIN, POINTS, along, following_page, hand_in, in_words

_PROFILE_ROWS, _TABLE_ROWS = 300, 122
_PROFILE = "body,x_column,stress_column,residual_column"
_SYMBOLS = {
    "a_i": "initial crack; the depth of a part-through one",
    "cracks": "one or two at a hole",
    "bearing": "a pin's stress P/(dt) over S",
    "bending": "the share of S that is bending",
    "weld": "length of the attachment at a weld toe",
    "shape": "fixed keeps a/c, and free lets a and c each grow by their own K",
    "through": "yes goes on past the wall, and every size but a_i is then the length c",
    "residual": "a uniform residual stress",
    "x": "distance along the crack's path, from 0 at its origin",
}


def part(book: Workbook) -> Page:
    page = following_page(
        book,
        "Part",
        "The part and its crack",
        "K = F·S·√(πa), where S is the gross stress and F is the geometry's factor. Grey inputs do "
        f"not belong to the chosen geometry, and are ignored. The sheet {atlas.TAB} draws each.",
        _SYMBOLS,
        LIFE_AGAIN,
        result("Final crack", "mm", "final_crack", "", SIZE),
        result("Highest stress intensity K_max, at first", "MPa√m", along("K_max", 0), ""),
    )
    sizes = [dimension("b", 63.5), dimension("t", 4), dimension("d", 6.35)]
    sizes += [Item("aspect", "", 1, "aspect"), dimension("span", None)]
    details = [
        Item("cracks", "", 1, "cracks", choices=(1, 2)),
        Item("bearing", "", None, "bearing"),
        Item("bending", "", None, "bending"),
        dimension("weld", None),
    ]
    growth = [
        Item("shape", "", "fixed", "shape", choices=("fixed", "free")),
        Item("through", "", "yes", "through", choices=("yes", "no")),
    ]
    first, second = [*map(ignorable, sizes + details)], [*map(ignorable, growth)]
    second.append(Item("residual", "MPa", None, "residual"))
    page.block(choice("hole-corner-crack"), *first, key=False)
    letters = define_body(page, [*first, *second], [item.label for item in sizes])
    rest = page.key(item.label for item in details)
    page.remark(f'=geometry_words&" {rest}"', letters + len(rest))
    page.block(initial_crack(1.27), final_crack(), *second)
    _describe(page, [*first, *second])
    _profile(page)
    page.side_value("is_through", 'AND(ISNUMBER(FIND(" through ",geometry_keys)),through="yes")')
    size = [f"IF(is_through,{along('c', i)},{along('a', i)})" for i in range(POINTS)]
    highest = [along("K_max", i) for i in range(POINTS)]
    add_chart(
        page,
        "Stress intensity at the highest peak",
        Axis("Crack size, mm"),
        Axis("K_max, MPa√m"),
        Series("K_max", size, highest),
    )
    listed = 'IF(AND(geometry_keys="",geometry<>""),"Choose the geometry from its list.","")'
    hand_in(page, "part", listed, f'IF(has_profile,{complaint("FCG_F_PROFILE", _PROFILE)},"")')
    return page


def _profile(page: Page) -> None:
    page.section(
        "Stress profile",
        "Optional, for edge-crack, center-crack and hole-crack: the stresses of the part with no crack.",
    )
    page.data_table(
        _PROFILE_ROWS,
        Column("x", "x, mm", ()),
        Column("stress", "Stress over S", ()),
        Column("residual", "Residual, MPa", ()),
        filled=3,
    )
    page.side_value("has_profile", "COUNTA(x_column,stress_column,residual_column)>0")
    table = f"FCG_PAD(FCG_F_PROFILE({_PROFILE}),{_TABLE_ROWS})"
    page.side_array("profile", f'IFERROR(IF(has_profile,{table},""),"")', _TABLE_ROWS, 3)
    page.define("part", "IF(has_profile,profile,body)")
    page.notes.append(
        'IF(has_profile,"With a stress profile, yield is at S = σo: check the net section. ","")'
    )


def _describe(page: Page, inputs: list[Item]) -> None:
    """Names `part_words`, the inputs that count, for the report."""
    given = in_words(page, inputs)
    profile = 'IF(has_profile,"; a stress profile of "&COUNTA(x_column)&" points","")'
    page.side_value(
        "part_words", f'IF(geometry_keys="-","F = ","")&geometry&{given}&{profile}&". "'
    )
