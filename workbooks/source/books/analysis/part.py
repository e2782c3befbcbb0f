"""The sheet Part: the geometry, the crack, and any profile of stress."""

from openpyxl import Workbook
from openpyxl.styles import Alignment

from xlfcg.core.geometries import CATALOGUE
from xlfcg.core.joints import FASTENERS

from ...kit import atlas
from ...kit.as_text import as_text, with_point
from ...kit.blocks import complaint, result
from ...kit.body import Column, Item
from ...kit.canvas import Canvas, whole
from ...kit.geometry_block import WIDTH_KEY, define_keys, ignorable, meaning_of
from ...kit.page import Page
from ...kit.pasting import paste_area
from ...kit.styles import LAST_COLUMN, SIZE
from .calls import LIFE_AGAIN, UNLOADED, Example, asked, chart_of_strength, following_page, hand_in

_PROFILE_ROWS, _TABLE_COLUMN, _TABLE = 300, 5, "table"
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
    ("size_radius", "radius", "mm", "Notch's radius; with b, in place of Kt"),
    ("size_e", "e", "mm", "Edge distance; from the hole's centre, if it is not central"),
    ("size_a_next", "a_next", "mm", "Flaw in each other ligament; for continuing damage"),
    ("size_start", "start", "mm", "Where the crack starts; from the left edge"),
    ("size_c", "c", "mm", "Flaw's length; half of a half ellipse's, in place of aspect"),
    ("given_collapse", "collapse", "", "Collapse; of the section, or the ligament under the flaw"),
    ("given_form", "form", "", "Form of F; empty for the best one"),
    ("wall_bending", "wall_bending", "", "Bending of the wall; over its membrane stress"),
    ("size_B_N", "B_N", "mm", "Thickness between side grooves"),
    ("size_p", "p", "mm", "Ligament to the nearer face; of a buried flaw"),
    ("misalignment", "misalignment", "mm", "Misalignment; the offset between the plates"),
    ("bypass", "bypass", "", "Stress that passes the hole, over S"),
    ("given_k_b", "k_b", "", "Secondary bending, over S"),
    ("facing", "facing", "", "Flaws on both sides of every hole"),
    ("size_pitch", "pitch", "mm", "Pitch of the holes or rivets"),
    ("size_spacing", "spacing", "mm", "Spacing of the stringers"),
    ("stringer_area", "area", "mm²", "Area of a stringer"),
    ("center", "center", "", "At the crack's middle; a bay, or a whole or broken stringer"),
    ("fastener", "fastener", "", "Rivet's flexibility; whose equation gives it"),
    ("size_t_stringer", "t_stringer", "mm", "Thickness of the stringer's flange"),
    ("E_ratio", "E_ratio", "", "Stringer's modulus over the skin's"),
    ("stringer_strength", "stringer_strength", "MPa", "Strength of a stringer"),
    ("rivet_strength", "rivet_strength", "N", "Strength of a rivet"),
)
_CHOICES = {
    "shape": ("free", "fixed"),
    "through": ("yes", "no"),
    "cracks": (1, 2),
    "side": ("inside", "outside"),
    "collapse": ("ligament", "section"),
    "facing": ("yes", "no"),
    "center": ("bay", "stringer", "broken"),
    "fastener": FASTENERS,
    "form": ("solved", "fit", "secant", "tada", "anderson"),
}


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
    names = [entry.name for entry in CATALOGUE]
    page.listed(
        asked(
            example,
            "geometry",
            "geometry",
            "",
            "Geometry; or a constant F, or a pasted table",
            choices=[*names, _TABLE],
        )
    )
    keys = [
        ignorable(
            asked(
                example,
                name,
                label,
                unit,
                meaning or meaning_of(page, label),
                choices=_CHOICES.get(label, ()),
            )
        )
        for name, label, unit, meaning in _KEYS
    ]
    # A notch that is given by Kt has no width.
    keys[0] = keys[0]._replace(
        counts_if=f'AND({keys[0].counts_if},OR(geometry<>"notch",size_radius<>""))'
    )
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
        asked(example, "residual", "residual", "MPa", "Uniform residual stress; a weld needs it"),
    ]
    page.listed(
        asked(example, "a_i", "a_i", "mm", "Initial crack; the depth of a part-through one"),
        *keys[:6],
        loads[0],
        asked(example, "a_limit", "a_f", "mm", "Size at which to stop; if before failure"),
        loads[1],
        *keys[6:],
    )
    _joint(page, example)
    page.side_value("has_aspect", 'AND(ISNUMBER(FIND(" aspect ",geometry_keys)),aspect&size_c<>"")')
    page.side_value(
        "is_through", 'AND(has_aspect,ISNUMBER(FIND(" through ",geometry_keys)),through="yes")'
    )
    _define(page, keys, loads)
    chart_of_strength(page)
    hand_in(
        page,
        'IF(AND(geometry_keys="",geometry<>""),"Choose the geometry from its list.","")',
        f'IF(AND(geometry="{_TABLE}",NOT(has_table)),"Paste the table of F or K.","")',
        f'IF(AND(has_profile,OR(uses_table,geometry="{_TABLE}")),"A stress profile cannot go with a pasted table. Clear one.","")',
        f'IF(AND(life_cycles="",OR(has_profile,uses_table)),{complaint("FCG_K", UNLOADED)},"")',
    )
    return page


def _joint(page: Page, example: Example) -> None:
    """Write the inputs of a joint, and define `of_the_joint`: the bearing and bypass of its first row."""
    at_a_hole = 'ISNUMBER(FIND(" bypass ",geometry_keys))'
    page.side_value("has_joint", f'AND({at_a_hole},joint<>"")')
    meaning = "Joint; it sets bearing and bypass, for its first row"
    kind = asked(
        example, "joint", "joint", "", meaning, choices=("lap", "doubler"), counts_if=at_a_hole
    )
    inputs = [
        asked(example, name, label, unit, words, counts_if="has_joint")
        for name, label, unit, words in (
            ("joint_rows", "rows", "", "Rows of fasteners; a doubler's, to its middle"),
            ("joint_pitch", "row pitch", "mm", "Distance between the rows"),
            ("joint_t2", "t2", "mm", "Thickness of the other sheet"),
        )
    ]
    page.listed(kind, *inputs)
    page.side_value("joint_width", 'IFERROR(IF(geometry="hole-row",size_pitch+0,2*size_b),"")')
    shared = [
        Item(key, "mm", None, name)
        for key, name in (("width", "joint_width"), ("d", "size_d"), ("t", "size_t"))
    ]
    page.side_value(
        "joint_text", f"""joint&{as_text(page, [*inputs, *shared], {"row pitch": '"pitch"'})}"""
    )
    stresses = []
    for key, column in (("bearing", 3), ("bypass", 4)):
        (cell,) = page.side(
            key, [f'=IF(has_joint,IFERROR(INDEX(FCG_JOINT(joint_text),2,{column}),""),"")']
        )
        stresses.append(f'"; {key}="&{with_point(cell)}')
    page.side_value("of_the_joint", f'IF(has_joint,{"&".join(stresses)},"")')
    page.checks.append(f'IF(has_joint,{complaint("FCG_JOINT", "joint_text")},"")')


def _define(page: Page, keys: list[Item], loads: list[Item]) -> None:
    """Name `part`: a line of text, alone or over a profile or a plate's holes or a multiplier; or a table of F or K."""
    # A long crack in a pipe has no shape to set free, and does not go through.
    of_a_front = [
        x._replace(counts_if=f"AND({x.counts_if},has_aspect)")
        if x.label in ("shape", "through")
        else x
        for x in keys
    ]
    given = as_text(page, [*of_a_front, *loads], {"b": WIDTH_KEY})
    (line,) = page.side("Geometry", [f"={with_point('geometry')}&{given}&of_the_joint"])
    page.section(
        "Stress profile",
        "Optional: the stresses of the part with no crack. At the right, a multiplier, a plate's holes, or a table of F or K.",
    )
    cells = page.data_table(
        _PROFILE_ROWS,
        Column("x", "x, mm", ()),
        Column("stress", "Stress over S", ()),
        Column("residual", "Residual, MPa", ()),
        filled=9,
    )
    page.side_value("has_profile", "COUNTA(x_column,stress_column,residual_column)>0")
    profile = whole(*cells.values())
    headers: list[list[str | None]] = [[f"={line}", None, None], ["x", "stress/S", "residual"]]
    columns = page.side_array(
        "part_profile", f'IF({profile}="","",{profile})', _PROFILE_ROWS, 3, headers
    )
    _paste_area(page, line, loads)
    page.define(
        "part", f"IF(uses_table,part_table,IF(has_profile,{whole(*columns)},{columns[0][0]}))"
    )


def _paste_area(page: Page, line: str, loads: list[Item]) -> None:
    """Write the place for a pasted table of holes, F or K.

    The rows directly over it are part of the same range: they hold the plate's dimensions, or the
    loads that go with a table of F or K.
    """
    page.span(
        page.row,
        (_TABLE_COLUMN, LAST_COLUMN),
        "Paste with its header: a and beta; x, y, d and bearing; or a and F or K",
        "label",
        "center",
    )
    top = page.row + 1
    page.span(
        top,
        (_TABLE_COLUMN, LAST_COLUMN),
        f'=IF(AND(uses_table,geometry<>"{_TABLE}"),{line},"")',
        "remark",
        "left",
    ).alignment = Alignment("left", "center")
    for row, load in enumerate(loads, top + 1):
        for column, shown in enumerate((f'"{load.label}"', load.name), _TABLE_COLUMN):
            page.write(
                row,
                column,
                f'=IF(AND(geometry="{_TABLE}",{load.name}<>""),{shown},"")',
                "remark",
                "left",
            )
    first = top + 1 + len(loads)
    page.print_upright(first - 1)
    page.shade(range(first, top + _PROFILE_ROWS), range(1, 4))
    page.shade(range(first, first + 30), range(_TABLE_COLUMN, LAST_COLUMN + 1))
    page.side_value("has_table", f"COUNTA(E{first}:J{first + 100})>0")
    page.side_value("uses_table", "AND(has_table,NOT(ISNUMBER(geometry+0)))")
    page.define("pasted_table", f"$E${first}")
    paste_area(page, "part_table", top, _TABLE_COLUMN, LAST_COLUMN, "uses_table")
    page.notes.append(
        'IF(AND(has_table,NOT(uses_table)),"The table on the sheet Part is not used. ","")'
    )
