"""The sheet Part: the geometry, the crack, and any profile of stress."""

from openpyxl import Workbook

from ....core.geometries import SOLUTIONS
from ...kit import atlas
from ...kit.blocks import complaint, result
from ...kit.body import Column, Item
from ...kit.canvas import Canvas, whole
from ...kit.charts import Axis, Series, add_chart
from ...kit.geometry_block import define_keys, ignorable
from ...kit.page import Page
from ...kit.styles import SIZE
from .calls import LIFE_AGAIN, POINTS, Example, along, as_text, asked, following_page, hand_in

_PROFILE_ROWS = 300
# Each key's name, label, unit and meaning. A key whose meaning differs by geometry has None.
_KEYS = (
    ("size_b", "b", "mm", None),
    ("size_t", "t", "mm", None),
    ("size_d", "d", "mm", None),
    ("aspect", "aspect", "", "Depth over length, a/c; empty for a long crack in a pipe"),
    ("shape", "shape", "", "Shape as it grows; if free, a and c each follow their K"),
    ("through", "through", "", "Goes on through the wall"),
    ("cracks", "cracks", "", "Cracks at the hole"),
    ("bearing", "bearing", "", "Pin's bearing stress, over S"),
    ("bending", "bending", "", "Share of S that is bending"),
    ("side", "side", "", "Side of the wall that is cracked"),
    ("size_weld", "weld", "mm", "Attachment's length; at a weld toe"),
    ("size_span", "span", "mm", "Span between the supports"),
    ("notch_Kt", "Kt", "", "Notch's stress concentration"),
    ("size_depth", "depth", "mm", "Notch's depth"),
)
_CHOICES = {
    "shape": ("free", "fixed"),
    "through": ("yes", "no"),
    "cracks": (1, 2),
    "side": ("inside", "outside"),
}


def _meaning(page: Page, label: str) -> str:
    """A formula for what b, t or d is in the chosen geometry."""
    keys = (s.keys.get("width" if label == "b" and "width" in s.keys else label) for s in SOLUTIONS)
    words = [
        key.meaning.partition(";")[0].capitalize() if key else "Not of this geometry"
        for key in keys
    ]
    names = whole(page.side("geometry", [s.name for s in SOLUTIONS]))
    return f'=IFERROR(INDEX({whole(page.side(label, words))},MATCH(geometry,{names},0)),"Not of this geometry")'


def part(book: Workbook, stage: Canvas, example: Example) -> Page:
    page = following_page(
        book,
        stage,
        "Part",
        "The part and its crack",
        "K = F·S·√(πa), where F is the geometry's factor. Greyed rows do not belong to the chosen "
        f"geometry, and are ignored. The sheet {atlas.TAB} draws each.",
        LIFE_AGAIN,
        result("Final crack", "mm", "final_crack", "", SIZE),
    )
    names = [solution.name for solution in SOLUTIONS]
    page.listed(
        asked(example, "geometry", "geometry", "", "Geometry; or a constant F", choices=names)
    )
    keys = [
        ignorable(
            asked(
                example,
                name,
                label,
                unit,
                meaning or _meaning(page, label),
                choices=_CHOICES.get(label, ()),
            )
        )
        for name, label, unit, meaning in _KEYS
    ]
    letters = define_keys(page, keys, [])
    page.remark("=geometry_words", min(letters, 220))
    loads = [
        asked(
            example,
            "limit_load",
            "S_limit",
            "MPa",
            "Limit load; what the cracked part must bear",
            takes_text=True,
        ),
        asked(example, "residual", "residual", "MPa", "Uniform residual stress"),
    ]
    page.listed(
        asked(example, "a_i", "a_i", "mm", "Initial crack; the depth of a part-through one"),
        *keys[:6],
        loads[0],
        asked(example, "a_limit", "a_f", "mm", "Size at which to stop; if before failure"),
        loads[1],
        *keys[6:],
    )
    page.side_value("has_aspect", 'AND(ISNUMBER(FIND(" aspect ",geometry_keys)),aspect<>"")')
    page.side_value("may_go_through", 'AND(has_aspect,ISNUMBER(FIND(" through ",geometry_keys)))')
    page.side_value("is_through", 'AND(may_go_through,through="yes")')
    _define(page, [*keys, *loads])
    size = [f"IF(is_through,{along('c', i)},{along('a', i)})" for i in range(POINTS)]
    highest = Series("K_max", size, [along("K_max", i) for i in range(POINTS)], has_gaps=False)
    add_chart(
        page,
        "Stress intensity at the highest load",
        Axis("Crack size, mm"),
        Axis("K_max, MPa√m"),
        highest,
    )
    listed = 'IF(AND(geometry_keys="",geometry<>""),"Choose the geometry from its list.","")'
    hand_in(page, listed, f'IF(has_profile,{complaint("FCG_OUTLINE", "part,a_i")},"")')
    return page


def _define(page: Page, inputs: list[Item]) -> None:
    """Names `part`; and `seen_part`, the same with its sizes measured as inspection measures them."""
    # A long crack in a pipe has no shape to set free.
    of_a_front = [
        x._replace(counts_if=f"AND({x.counts_if},has_aspect)") if x.label == "shape" else x
        for x in inputs
    ]
    given = as_text(
        page,
        [x for x in of_a_front if x.label != "through"],
        {"b": 'IF(geometry="lug","width","b")'},
    )
    name = 'IF(ISNUMBER(geometry),SUBSTITUTE(geometry&"",",","."),geometry)'
    (plain,) = page.side("Geometry", [f"={name}&{given}"])
    page.section(
        "Stress profile",
        "Optional: the stresses of the part with no crack, from the crack's origin.",
    )
    cells = page.data_table(
        _PROFILE_ROWS,
        Column("x", "x, mm", ()),
        Column("stress", "Stress over S", ()),
        Column("residual", "Residual, MPa", ()),
        filled=3,
    )
    page.side_value("has_profile", "COUNTA(x_column,stress_column,residual_column)>0")
    profile = whole(*cells.values())
    for name, goes_on in (("part", "is_through"), ("seen_part", "AND(may_go_through,sees_length)")):
        line = f'={plain}&IF({goes_on},"; through=yes","")'
        headers: list[list[str | None]] = [[line, None, None], ["x", "stress/S", "residual"]]
        columns = page.side_array(
            f"{name}_profile", f'IF({profile}="","",{profile})', _PROFILE_ROWS, 3, headers
        )
        page.define(name, f"IF(has_profile,{whole(*columns)},{columns[0][0]})")
