"""spectrum.xlsx: the life under repeated levels, and under a pasted history."""

from openpyxl import Workbook

from ..kit import blocks
from ..kit.blocks import complaint, result, working
from ..kit.body import Column, Item
from ..kit.charts import Axis, Series, add_chart
from ..kit.geometry_block import geometry_block
from ..kit.material_block import material_block
from ..kit.page import Page
from ..kit.pasting import LONGEST, paste_area
from ..kit.styles import LIFE, PERCENT, SCIENTIFIC, SHORT_LIFE, THREE, TWO, WHOLE
from . import examples

_LEVELS, _SHOWN = 60, 100
_ORDER = Item(
    "order",
    "",
    "mixed",
    "given_order",
    choices=("mixed", "given"),
    meaning="Order of the cycles",
    is_setting=True,
)


def _notes(spectrum: str) -> str:
    return blocks.doubts("FCG_BLOCKS", f"body,constants,a_i,{spectrum},a_limit")


def levels(book: Workbook) -> Page:
    page = Page(
        book,
        "Levels",
        "Life under a repeated block of stress levels",
        "Each level has the equivalent zero-to-max stress ΔS̄ = S_max·(1 − R)^γ. The highest peak sets failure.",
        {
            "N_B": "cycles in a block",
            "N_j": "cycles of a level in a block",
            "ΔS̄": "the zero-to-max stress that grows a crack as fast",
            "N_j·ΔS̄^m": "a level's damage",
            "ΣN_j·ΔS̄^m": "a block's damage",
        },
    )
    arguments = "body,constants,a_i,spectrum,a_limit"
    page.answer(
        result("Life in blocks, B_if", "blocks", f"FCG_BLOCKS({arguments})", "B_if", SHORT_LIFE),
        result("Life in cycles, N_if", "cycles", "B_if*N_B", "N_if", LIFE),
        result("Equivalent zero-to-max stress, ΔS_q", "MPa", "(damage/N_B)^(1/m_law)", "dS_q"),
        result("The same, by FCG_SEQ", "MPa", "FCG_SEQ(constants,spectrum)", "dS_q_check"),
        blocks.with_constant_f("Life", "blocks", "B_constant_F", SHORT_LIFE),
    )
    page.inputs()
    scale = Item("scale", "MPa", 1, "scale", takes_text=True)
    page.side_value(
        "scale_stress", 'IFERROR(IF(ISNUMBER(scale+0),scale+0,FCG_STRESS(body,scale)),"")'
    )
    geometry_block(page, 0.722, blocks.initial_crack(0.5), blocks.final_crack(4.55), scale)
    material_block(page, "7075-T6", _ORDER, blocks.F_TO_HOLD)
    page.section(
        "Levels",
        f"Up to {_LEVELS} rows, each times the scale. For forces or moments, type one, such as 1 kN.",
    )
    page.block(
        working("N_B", "cycles", "SUM(INDEX(spectrum,0,1))", "N_B", WHOLE),
        working("ΣN_j·ΔS̄^m", "", "SUM(term_column)", "damage", SCIENTIFIC),
    )

    def level(formula: str) -> str:
        return f'=IF(AND(ok,{{count}}<>""),{formula},"")'

    counts, highs, lows = examples.FLIGHT
    equivalent = 'IF(AND({peak}>0,{high}-{low}>0),{peak}*(1-{R})^IF({R}<0,IF(gamma_neg="",0,gamma_neg),gamma),0)'
    cells = page.data_table(
        _LEVELS,
        Column("j", "j", level("{#}")),
        Column("count", "N_j", counts),
        Column("high", "max", highs),
        Column("low", "min", lows),
        Column("R", "R", level('IF({peak}>0,{low}/{high},"")'), THREE),
        Column("peak", "S_max, MPa", level("{high}*scale_stress"), "0.0"),
        Column("equivalent", "ΔS̄, MPa", level(equivalent), TWO),
        Column("term", "N_j·ΔS̄^m", level("{count}*{equivalent}^m_law"), SCIENTIFIC),
        Column("share", "Share of damage", level("IF(damage>0,{term}/damage,0)"), PERCENT),
    )
    scaled = [
        page.side("", [heading, *(f'=IF({c}="","",IFERROR({c}*{factor},{c}))' for c in cells[key])])
        for heading, key, factor in (
            ("count", "count", 1),
            ("S_max", "high", "scale_stress"),
            ("S_min", "low", "scale_stress"),
        )
    ]
    page.define_range("spectrum", *scaled)
    shares = Series("share", cells["j"], cells["share"], "both")
    add_chart(
        page,
        "Each level's share of the damage",
        Axis("Level, j"),
        Axis("Share, %", False, "0%"),
        shares,
    )
    final = blocks.looked_up("a_f", "FCG_ASSESS(body,constants,a_i,spectrum,,,,a_limit)")
    blocks.hold_f_constant(page, "B_constant_F", f"FCG_BLOCKS({{}},constants,a_i,spectrum,{final})")
    positive = f'IF(scale_stress="",{complaint("FCG_STRESS", "body,scale")},IF(scale_stress>0,"","The scale must be over 0. "))'
    page.status(positive, complaint("FCG_BLOCKS", arguments), notes=_notes("spectrum"))
    return page


def history(book: Workbook) -> Page:
    page = Page(
        book,
        "Load history",
        "Life under a repeated stress history",
        "The history is counted by rainflow, as repeating, and each cycle adds its own growth.",
    )
    arguments, count = "body,constants,a_i,history,a_limit", "FCG_RAINFLOW(history)"
    page.answer(
        result("Life in blocks, B_if", "blocks", f"FCG_BLOCKS({arguments})", "B_if", SHORT_LIFE),
        result("Cycles in a block, N_B", "cycles", f"SUM(INDEX({count},0,1))", "N_B", WHOLE),
        result("Life in cycles, N_if", "cycles", "B_if*N_B", "N_if", LIFE),
        result("Equivalent zero-to-max stress, ΔS_q", "MPa", "FCG_SEQ(constants,history)", "dS_q"),
    )
    page.inputs()
    geometry_block(page, "center-crack", blocks.initial_crack(2), blocks.final_crack(), b=50, t=4)
    material_block(page, "2024-T3", _ORDER)
    page.section(
        "History", f"Paste up to {LONGEST:,} points down column A. The count is beside it."
    )
    page.explain(["S"])
    column = Column("S", "S, MPa", examples.HISTORY)
    cells = page.table(_SHOWN, column, key=False)["S"]
    paste_area(page, "history", page.row + 1, 1, 1)
    counted = page.returned_table(
        "counted", count, _SHOWN, ["General", *[TWO] * 4], first=3, filled=3
    )
    points = Series("S", [str(i) for i in range(1, _SHOWN + 1)], cells)
    add_chart(
        page, f"The history, up to its first {_SHOWN} points", Axis("Point"), Axis("S, MPa"), points
    )
    cycles = Series("cycles", counted[4], counted[3], "points")
    add_chart(page, "The counted cycles", Axis("Mean, MPa"), Axis("Range, MPa", least=0), cycles)
    unshown = f'IF(ROWS({count})>{_SHOWN + 1},"All cycles count, but there are too many kinds to list. ","")'
    page.status(complaint("FCG_BLOCKS", arguments), notes=f"{unshown}&{_notes('history')}")
    return page


SHEETS = (levels, history)
