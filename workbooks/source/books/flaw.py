"""flaw-assessment.xlsx: one measured flaw on the assessment diagram, and the chart of tolerable flaws."""

from typing import Any

from openpyxl import Workbook

from xlfcg.functions.flaws import ROWS

from ..kit.as_text import as_text
from ..kit.blocks import complaint, doubts, result
from ..kit.body import Item
from ..kit.charts import Axis, Series, add_chart
from ..kit.geometry_block import choice, define_keys, dimension, ignorable, no_width
from ..kit.page import Page
from ..kit.steel_block import steel_block
from ..kit.styles import LIFE, SIZE, THREE, TWO, WHOLE
from ..kit.unit_switch import heading_cell

_GEOMETRIES = ("surface-crack", "embedded-crack", "pipe-axial", "pipe-girth")
_SYMBOLS = {
    "a": "depth; half if buried",
    "2c": "length",
    "b": "half width",
    "d": "outer diameter",
    "p": "ligament, if buried",
    "weld": "length of the weld",
    "misalignment": "offset of the plates",
    "S_max": "top stress or pressure",
    "S_min": "low stress or pressure",
    "S_limit": "rare load to bear",
    "residual": "residual stress",
    "bending": "share of S in bending",
    "wall_bending": "a pipe wall's bending",
    "N": "further service",
    "K_r": "K over the toughness",
    "L_r": "load over the load at yield",
    "Factor": "by how many times the load or the depth may rise, or the toughness fall, before the flaw reaches the limit",
}
_LOADS = "N_service,S_max,S_min"
_FLAW, _TOLERABLE = f"body,metal,a_i,{_LOADS}", f"body,metal,{_LOADS}"
_LIFE = "body,metal,a_i,S_max,S_min"
_CHART_HEIGHT = 250  # in pixels, which leaves room under the charts for a long status
_VERDICT = (
    'IF(life=0,"The flaw is outside the diagram now. Do not load the part.",'
    'IF(N(life)<N_service+0,"The flaw is tolerable now, but fails after "&FIXED(ROUNDDOWN(life,0),0)&" cycles.",'
    '"The flaw stays inside the diagram through its service. No factor of safety is applied."))'
)


def flaw(book: Workbook) -> Page:
    page = Page(
        book,
        "Flaw",
        "Assessment of a measured flaw",
        "The flaw is grown through its service, and placed on the failure assessment diagram. The equations "
        "follow BS 7910:2013 at second hand, and claim no conformity to it.",
        _SYMBOLS,
    )
    at_the_end = 'IF(ISNUMBER(INDEX(assessed,3,{0})),INDEX(assessed,3,{0}),"fails first")'
    page.answer(
        result("Load reserve, now", "", "INDEX(assessed,2,7)", "X_now"),
        result("And after the service", "", at_the_end.format(7), "X_end"),
        result("Depth by then", "mm", at_the_end.format(2), "a_end", SIZE),
        result("Life", "cycles", f"FCG_LIFE({_LIFE})", "life", LIFE),
        verdict=_VERDICT,
        fails="N(life)<MAX(N_service+0,1E-9)",
    )
    page.inputs()
    _part_and_loads(page)
    steel_block(page, CTOD=0.1)
    _results(page)
    page.notes.append(no_width())
    page.status(
        'IF(flaw_length="","Give the length of the flaw, 2c.","")',
        complaint("FCG_FLAW", _FLAW),
        'IF(ISNUMBER(INDEX(tolerable,2,1)),"",' + complaint("FCG_TOLERABLE", _TOLERABLE) + ")",
        notes=doubts("FCG_FLAW", _FLAW),
    )
    return page


def _part_and_loads(page: Page) -> None:
    sizes = [dimension("t", 25), dimension("b", 250), dimension("d", None), dimension("weld", None)]
    placed = [
        ignorable(dimension("p", None)),
        ignorable(Item("misalignment", "mm", None, "misalignment")),
    ]
    words = [
        Item("side", "", "outside", "side", choices=("inside", "outside"), is_setting=True),
        Item(
            "collapse",
            "",
            "ligament",
            "given_collapse",
            choices=("ligament", "section"),
            is_setting=True,
        ),
    ]
    shares = [Item("bending", "", 0.2, "bending"), Item("wall_bending", "", None, "wall_bending")]
    sizes, words, shares = ([*map(ignorable, items)] for items in (sizes, words, shares))
    length = Item("2c", "mm", 40, "flaw_length")
    shape = Item("shape", "", "free", "shape", choices=("free", "fixed"), is_setting=True)
    page.block(
        choice("surface-crack", _GEOMETRIES),
        *sizes,
        Item("a", "mm", 5, "a_i"),
        length,
        *words,
        shape,
    )
    others = [Item("S_limit", "MPa", 220, "limit_load"), Item("residual", "MPa", 100, "residual")]
    loads = [Item("S_max", "MPa", 160, "S_max"), Item("S_min", "MPa", 80, "S_min")]
    page.block(
        shares[1],
        shares[0],
        *loads,
        *others,
        Item("N", "cycles", 150_000, "N_service", WHOLE),
        *placed,
    )
    define_keys(page, [*sizes, *words, *shares, *placed], [])
    page.side_value(
        "body",
        f"geometry&{as_text(page, [*sizes, length, *words, shape, *shares, *others, *placed])}",
    )


def _results(page: Page) -> None:
    page.section("Now and then")
    page.explain(("K_r", "L_r", "Factor"))
    formats = (WHOLE, SIZE, SIZE, THREE, THREE, THREE, TWO, TWO, TWO)
    _, a, length, k_r, l_r, *_ = page.returned_table("assessed", f"FCG_FLAW({_FLAW})", 2, formats)
    for column, name in enumerate(("Load", "Toughness", "Depth"), 7):
        page.heading(column, f"{name} factor")
    page.row += 3
    found = page.side_array("tolerable", f'IFERROR(FCG_TOLERABLE({_TOLERABLE}),"")', ROWS + 1, 5)
    lengths, now, later, curve_x, curve_y = (cells[1:] for cells in found)
    page.section(
        "Tolerable depth",
        "At each length. It stops at the deepest flaw that the solution takes: the wall, or 2c.",
    )
    rows = (("2c, mm", lengths), ("Now, mm", now), ("Lasts the service, mm", later))
    for heading, cells in rows:
        page.write(page.row, 1, heading_cell(heading), "label", "left")
        for column, cell in enumerate(cells[5::3], 2):
            page.write(page.row, column, f"={cell}", "result").number_format = SIZE
        page.row += 1
    page.reach(page.row)

    def the_flaw(x: list[str], y: list[str], **look: Any) -> list[Series]:
        return [
            Series("after service", x[1:], y[1:], "points", colour=3, marker="triangle", **look),
            Series("now", x[:1], y[:1], "points", colour=1, **look),
        ]

    curve = Series("limit", curve_x, curve_y, is_ready=True)
    add_chart(
        page,
        "Failure assessment diagram",
        Axis("L_r", least=0),
        Axis("K_r", least=0),
        curve,
        *the_flaw(l_r, k_r),
        height=_CHART_HEIGHT,
    )
    add_chart(
        page,
        "Tolerable flaws",
        Axis("Length 2c, mm", least=0),
        Axis("Depth a, mm", least=0),
        Series("tolerable now", lengths, now, is_ready=True),
        Series("lasts the service", lengths, later, is_ready=True, colour=2),
        *the_flaw(length, a, is_in_legend=False),
        height=_CHART_HEIGHT,
    )
