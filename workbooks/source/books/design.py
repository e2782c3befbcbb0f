"""design.xlsx: inspection, the inverse problems, leak before break, S-N and surface cracks."""

import math

from openpyxl import Workbook

from ..kit import atlas, blocks
from ..kit.blocks import CYCLES_AXIS, STRESSES, complaint, looked_up, result, working
from ..kit.body import Column, Item
from ..kit.charts import Axis, Series, add_chart
from ..kit.geometry_block import (
    LOAD_UNIT,
    TAKES_STRESS,
    UNDER_A_FORCE,
    choice,
    dimension,
    geometry_block,
)
from ..kit.material_block import EXAMPLE, material_block
from ..kit.page import Page
from ..kit.styles import FOUR, LIFE, SIZE, THREE, TWO, WHOLE

_STRESS_INPUTS = "S_max,S_min"
_PEAK = blocks.S_MAX._replace(label="Highest stress, S_max")
_REQUIRED = {"N": "cycles"}


def _doubts(assessment: str) -> str:
    """Return a formula for the doubts of an FCG_ASSESS call.

    The call's own list would cut them short.
    """
    return blocks.doubts("FCG_ASSESS", assessment.removeprefix("FCG_ASSESS(")[:-1])


def _assessed(label: str, row: str, unit: str, call: str, number_format: str = TWO) -> Item:
    return result(label, unit, looked_up(row, call), row, number_format)


def inspection(book: Workbook) -> Page:
    page = Page(
        book,
        "Inspection",
        "Inspection interval",
        "The life from the largest crack that inspection can miss, over a safety factor X_N.",
    )
    crack = f"body,constants,a_i,{STRESSES}"
    arguments = f"{crack},N_service,X_N,a_limit"
    call = f"FCG_ASSESS({arguments})"
    page.answer(
        _assessed("Inspection interval, N_p", "N_p", "cycles", call, LIFE),
        _assessed("Life, N_if", "N_if", "cycles", call, LIFE),
        _assessed("Life over service life, X_life", "X_life", "", call),
        blocks.ending(page, call),
        blocks.with_constant_f("Life", "cycles", "N_constant_F", LIFE),
        verdict='IF(N_if=0,"The crack has already failed. Do not load the part.",'
        'IF(N(X_life)>=IF(X_N+0=0,3,X_N+0),"The life covers the service life with the required '
        'factor: no periodic inspection is needed.","Inspect at least every "'
        '&FIXED(ROUNDDOWN(N_p,0),0)&" cycles."))',
        fails="N_if=0",
    )
    page.inputs(chooses_load=True)
    others = [blocks.initial_crack(1), *blocks.forces(page, 1_200_000, 480_000), blocks.RATIO]
    geometry_block(page, "edge-bending", *others, blocks.final_crack(), b=40, t=20)
    service = Item("N_service", "cycles", 1_000_000, "N_service", WHOLE)
    material_block(page, "AISI 4340", service, Item("X_N", "", 3, "X_N"), blocks.F_TO_HOLD)
    page.section("Working", "The factors on stress are those at the end of an interval.")
    rows = (("a_c", "mm"), ("a_o", "mm"), ("a_f", "mm"), ("a_p", "mm"), ("X_c", ""), ("X_o", ""))
    page.block(
        blocks.S_MAX,
        *(
            working(row, unit, looked_up(row, call), row, SIZE if unit else TWO)
            for row, unit in rows
        ),
    )
    curve = blocks.growth_curve(page, f"{crack},a_limit")
    at_yield = [f"FCG_SYIELD(body,constants,{a})" for a in curve[1]]
    add_chart(
        page,
        "Residual strength",
        CYCLES_AXIS,
        Axis("Gross stress, MPa", number_format="General"),
        Series("fracture", curve[0], curve[5]),
        Series("yield", curve[0], at_yield),
        Series("S_max", curve[0], ["S_max"] * len(at_yield)),
        height=250,
    )
    blocks.hold_f_constant(page, "N_constant_F", f"FCG_LIFE({{}},constants,a_i,{STRESSES},a_f)")
    page.status(*blocks.LOAD_CHECKS, complaint("FCG_ASSESS", arguments), notes=_doubts(call))
    return page


def before_an_inspection(book: Workbook) -> Page:
    page = Page(
        book,
        "Before inspection",
        "The crack just before an inspection",
        "The crack that was just missed grows for one period. Its factors on stress are K_Ic/K_max, and the stress at full yield over S_max.",
        {"N_p": "inspection period", "S_c": "stress at fracture", "S_o": "stress at full yield"},
    )
    crack, grown = f"body,constants,a_i,{STRESSES}", f"constants,a_i,N_period,{STRESSES}"
    page.side_value("N_if", f'IFERROR(FCG_LIFE({crack}),"")')
    page.side_value("survives", "IFERROR(N_if>N_period+0,FALSE)")

    def then(formula: str) -> str:
        return f'IF(survives,{formula},"fails first")'

    page.answer(
        result("Crack then, a_p", "mm", then(f"FCG_GROW(body,{grown})"), "a_p", SIZE),
        result("Factor on fracture, X_c", "", then("S_c/S_max"), "X_c"),
        result("Factor on yield, X_o", "", then("S_o/S_max"), "X_o"),
        result("Factor on life, X_N", "", "N_if/N_period", "X_life"),
        blocks.with_constant_f("Crack", "mm", "a_constant_F", SIZE),
        verdict='IF(survives,"The part bears its load until the inspection, with these factors.",'
        '"The part fails after "&FIXED(ROUNDDOWN(N_if,0),0)&" cycles, before the inspection.")',
        fails="NOT(survives)",
    )
    page.inputs(chooses_load=True)
    others = [blocks.initial_crack(1), *blocks.forces(page, 1_200_000, 480_000), blocks.RATIO]
    geometry_block(page, "edge-bending", *others, b=40, t=20)
    material_block(
        page, "AISI 4340", Item("N_p", "cycles", 150_000, "N_period", WHOLE), blocks.F_TO_HOLD
    )
    page.section("Working", "At the end of the period.")
    page.block(
        blocks.S_MAX,
        working("F", "", then("FCG_K(body,a_p,1)/FCG_K(1,a_p,1)"), "F_then", FOUR),
        working("K_max", "MPa√m", then("FCG_K(body,a_p,S_max)"), "K_then"),
        working("S_c", "MPa", then("FCG_SCRIT(body,constants,a_p)"), "S_c"),
        working("S_o", "MPa", then("FCG_SYIELD(body,constants,a_p)"), "S_o"),
    )
    cycles, sizes, _, ranges, *_ = blocks.curve_table(page, f"{crack},")
    then_found = Series("at the inspection", ["N_period"], ["a_p"], "points")
    add_chart(
        page, "Crack growth", CYCLES_AXIS, blocks.CRACK_AXIS, Series("a", cycles, sizes), then_found
    )
    blocks.hold_f_constant(page, "a_constant_F", f"FCG_GROW({{}},{grown})")
    blocks.chart_of_dk(page, sizes, ranges)
    page.status(
        *blocks.LOAD_CHECKS,
        'IF(OR(K_Ic="",sigma_o=""),"The factors need K_Ic and σo. Type them.","")',
        'IF(N_period+0>0,"","The period N_p must be over 0.")',
        complaint("FCG_LIFE", crack),
        notes=blocks.doubts("FCG_LIFE", crack),
    )
    return page


def initial_crack(book: Workbook) -> Page:
    page = Page(
        book,
        "Initial crack",
        "Initial crack for a given life",
        "The largest crack that lasts N cycles: the size that inspection must be sure to find.",
        _REQUIRED,
    )
    arguments = f"body,constants,N_required,{STRESSES},a_limit"
    page.answer(
        result("Initial crack, a_i", "mm", f"FCG_AINIT({arguments})", "a_i", FOUR),
        _PEAK,
        blocks.with_constant_f("Initial crack", "mm", "a_constant_F", FOUR),
    )
    page.inputs(chooses_load=True)
    life = Item("N", "cycles", 60_000, "N_required", WHOLE)
    others = [life, *blocks.forces(page, 4_000_000, 800_000), blocks.RATIO, blocks.final_crack(14)]
    geometry_block(page, "edge-bending", *others, b=60, t=12)
    material_block(page, "AISI 4340", blocks.F_TO_HOLD)
    blocks.half_life_block(page, "a_i", "N_required", "S_max", "S_max*R_ratio")
    crack = f"body,constants,a_i,{STRESSES}"
    curve = blocks.growth_curve(page, f"{crack},a_limit")
    blocks.hold_f_constant(
        page, "a_constant_F", f"FCG_AINIT({{}},constants,N_required,{STRESSES},a_limit)"
    )
    blocks.chart_of_dk(page, curve[1], curve[3])
    notes = _doubts(f"FCG_ASSESS({crack},,,a_limit)")
    page.status(*blocks.LOAD_CHECKS, complaint("FCG_AINIT", arguments), notes=notes)
    return page


def allowable_stress(book: Workbook) -> Page:
    page = Page(
        book,
        "Allowable stress",
        "Allowable stress for a given life",
        "The S_max at which a_i lasts N cycles. The critical crack moves with the stress.",
        _REQUIRED,
    )
    arguments = "body,constants,a_i,N_required,R_ratio,a_limit"
    crack = "body,constants,a_i,S_max,S_max*R_ratio"
    assessment = f"FCG_ASSESS({crack},,,a_limit)"
    page.answer(
        result("Allowable stress, S_max", "MPa", f"FCG_ALLOWABLE({arguments})", "S_max"),
        _assessed("Final crack, a_f", "a_f", "mm", assessment, SIZE),
        blocks.ending(page, assessment),
        blocks.with_constant_f("S_max", "MPa", "S_constant_F", TWO),
    )
    page.inputs()
    life, ratio = Item("N", "cycles", 100_000, "N_required", WHOLE), Item("R", "", 0, "R_ratio")
    geometry_block(page, 1.12, blocks.initial_crack(3), life, ratio, blocks.final_crack())
    # 1e-5 mm/cycle at 20 MPa√m.
    steel = "C0=6.25e-14 m/cycle; m=4; gamma=1; gamma_neg=1; K_Ic=115 MPa√m; sigma_o=700 MPa"
    material_block(page, EXAMPLE, blocks.F_TO_HOLD, example=steel)
    page.section("The same load")
    force = 'IFERROR(FCG_LOAD(body,{}),"no section")'
    page.block(
        working("ΔS", "MPa", "S_max*(1-R_ratio)", "dS"),
        working(
            "P_max", LOAD_UNIT, f"IF({TAKES_STRESS},S_max,{force.format('S_max')})", "P_max", SIZE
        ),
        working("ΔP", LOAD_UNIT, "IFERROR(P_max*(1-R_ratio),P_max)", "dP", SIZE),
    )
    blocks.half_life_block(page, "a_i", "N_required", "S_max", "S_max*R_ratio")
    curve = blocks.growth_curve(page, f"{crack},a_limit")
    blocks.hold_f_constant(
        page, "S_constant_F", "FCG_ALLOWABLE({},constants,a_i,N_required,R_ratio,a_limit)"
    )
    blocks.chart_of_dk(page, curve[1], curve[3])
    page.status(complaint("FCG_ALLOWABLE", arguments), notes=_doubts(assessment))
    return page


def _stresses(s_max: float) -> list[Item]:
    return [Item("S_max", "MPa", s_max, "S_max"), Item("S_min", "MPa", 0, "S_min")]


def leak_before_break(book: Workbook) -> Page:
    page = Page(
        book,
        "Leak before break",
        "Leak before break",
        "A vessel leaks first if K at the wall, and K of the through crack, are both under K_Ic.",
    )
    crack = f"body,constants,a_i,{_STRESS_INPUTS}"
    call = f"FCG_ASSESS({crack})"
    page.answer(
        result("Life, N_if", "cycles", f"FCG_LIFE({crack})", "life", LIFE),
        blocks.ending(page, call),
        result("Stress intensity K at the wall", "MPa√m", "FCG_K(body,size_t,S_max)", "K_wall"),
        result("K of the through crack", "MPa√m", "FCG_K(1,size_t/aspect,S_max)", "K_through"),
        verdict='IF(AND(ends_by="wall",MAX(K_wall,K_through)<K_Ic+0),'
        '"It leaks before it breaks.",'
        'IF(ends_by="arrest","The crack stops growing.","It breaks before it leaks."))',
        fails='NOT(OR(ends_by="arrest",AND(ends_by="wall",MAX(K_wall,K_through)<K_Ic+0)))',
    )
    page.inputs()
    page.block(
        choice("surface-crack", ["surface-crack"]),
        dimension("t", 50),
        Item("aspect", "", 0.5, "aspect"),
        blocks.initial_crack(2),
        *_stresses(120),
    )
    # The textbook's method keeps the shape, and checks K alone up to the wall.
    keys = ("shape", "collapse"), ("fixed", "section")
    page.define_range(
        "body",
        page.side("body", ["geometry", "t", "aspect", *keys[0]]),
        page.side(
            "", [*(f'=IF({x}="","",{x})' for x in ("geometry", "size_t", "aspect")), *keys[1]]
        ),
    )
    page.remark(f"The aspect is kept, so the through crack has c = t/aspect. See {atlas.TAB}.")
    material_block(page, EXAMPLE, example="austenitic; K_Ic=200 MPa√m; sigma_o=300 MPa")
    curve = blocks.growth_curve(page, f"{crack},")
    blocks.chart_of_dk(page, curve[1], curve[3])
    tough = 'IF(K_Ic="","The verdict needs K_Ic. Type it.","")'
    page.status(complaint("FCG_LIFE", crack), tough, notes=_doubts(call))
    return page


def stress_life(book: Workbook) -> Page:
    page = Page(
        book,
        "S-N curve",
        "S-N curve from crack growth",
        "The life of a small flaw under a reversed force, with three choices of F.",
        {"P": "amplitude of the load", "alpha": "a/b"},
    )
    choices = {"constant F": "F_constant", "three points": "three_points", "specimen's F": "body"}

    def crack(geometry: str, stress: str) -> str:
        return f"{geometry},constants,a_i,{stress},-{stress}"

    names = ("life_constant", "life_three_points", "life_own")
    page.answer(
        *(
            result(f"Life, {label}", "cycles", f"FCG_LIFE({crack(geometry, 'S_max')})", name, LIFE)
            for (label, geometry), name in zip(choices.items(), names, strict=True)
        ),
        _PEAK,
    )
    page.inputs()
    loads = [Item("P, least", LOAD_UNIT, 500, "P_least"), Item("P, most", LOAD_UNIT, 2500, "P_max")]
    others = [blocks.initial_crack(0.05), *loads, Item("constant F", "", 1.1, "F_constant")]
    geometry_block(page, "three-point-bend", *others, among=UNDER_A_FORCE, b=12.5, t=6.25, span=50)
    steel = "C0=1e-12 m/cycle; m=2.85; gamma=1; gamma_neg=1; K_Ic=50 MPa√m; sigma_o=700 MPa"
    material_block(page, EXAMPLE, example=steel)
    page.section("Three points", page.key(("alpha", "F")))
    top = page.row
    page.write(top, 1, "b", "label")
    page.write(top, 2, '=IF(ISNUMBER(FIND(" d ",geometry_keys)),size_d/2,size_b)', "result")
    page.row += 1
    points = (Column("alpha", "alpha", [0, 0.15, 0.6]), Column("F", "F", [1.1, 1.01, 1.84]))
    page.table(3, *points, key=False)
    page.define("three_points", f"$A${top}:$B${top + 4}")
    page.row += 4
    page.section("Working", "The answer is the last row. A life stops at the end of its F's range.")
    cells = page.table(
        12,
        Column("P", f"P, {LOAD_UNIT}", '=IF(ok,P_least*(P_max/P_least)^(({#}-1)/11),"")', TWO),
        Column("S", "S, MPa", '=IF(ok,FCG_STRESS(body,{P}),"")', THREE),
        *(
            Column(name, f"Cycles, {label}", f'=IF(ok,FCG_LIFE({crack(geometry, "{S}")}),"")', LIFE)
            for (label, geometry), name in zip(choices.items(), names, strict=True)
        ),
    )
    curves = [
        Series(label, cells[name], cells["S"]) for label, name in zip(choices, names, strict=True)
    ]
    add_chart(
        page,
        "Stress against life",
        Axis("Cycles N", True, "0E+00", least=100),
        Axis("Stress S, MPa"),
        *curves,
    )
    sizes = page.side(
        "a of the curves", [f'=IFERROR(INDEX(three_points,1,2)*{i / 20},"")' for i in range(1, 13)]
    )
    factors = [
        Series(label, sizes, [f"FCG_K({geometry},{a},1)/FCG_K(1,{a},1)" for a in sizes])
        for label, geometry in choices.items()
    ]
    add_chart(page, "The three choices of F", blocks.CRACK_AXIS, Axis("F"), *factors)
    cracks = [crack(geometry, "FCG_STRESS(body,P_max)") for geometry in choices.values()]
    page.status(
        blocks.LOAD_CHECKS[0],
        *(complaint("FCG_LIFE", arguments) for arguments in cracks),
        'IF(P_least+0>0,"","The least P must be over 0.")',
        notes=_doubts(f"FCG_ASSESS({cracks[-1]})"),
    )
    return page


def surface_crack(book: Workbook) -> Page:
    page = Page(
        book,
        "Surface crack",
        "Surface crack that changes shape",
        "Depth a and length c each grow by their own K, from Newman and Raju's equations. "
        f"The sheet {atlas.TAB} draws both cracks.",
        {
            "b": "half width; a corner's, whole",
            "aspect": "the initial a/c",
            "bending": "share of S in bending",
            "a": "depth",
        },
    )
    crack = f"body,constants,a_i,{_STRESS_INPUTS}"
    call, points = f"FCG_ASSESS({crack},,,a_limit)", 25
    last_c = f"INDEX(FCG_CURVE({crack},a_limit,2),3,3)"
    page.answer(
        result("Life, N_if", "cycles", f"FCG_LIFE({crack},a_limit)", "life", LIFE),
        blocks.ending(page, call),
        _assessed("Final depth, a_f", "a_f", "mm", call, SIZE),
        result("Final length, c_f", "mm", last_c, "c_f", SIZE),
        result("Final aspect, a/c", "", "a_f/c_f", "final_aspect", THREE),
    )
    page.inputs()
    body = (
        choice("surface-crack", ["surface-crack", "corner-crack"]),
        dimension("t", 10),
        dimension("b", 100),
        Item("aspect", "", 0.3, "aspect"),
        Item("bending", "", 0, "bending"),
        Item("shape", "", "free", "shape", choices=["free", "fixed"]),
    )
    page.block(*body, blocks.initial_crack(1), *_stresses(150), blocks.final_crack(8))
    page.define_block("body", *body)
    material_block(page, "2024-T3")
    cycles, a, c, *_ = blocks.curve_table(page, f"{crack},a_limit", points)
    sweep = 'IF(geometry="corner-crack",0.5,1)'
    angles = page.side("Angle", [f"={sweep}*{math.pi * i / 24!r}" for i in range(25)])
    fronts = [
        Series(
            f'=IF(ISNUMBER({cycles[row]}),"N = "&FIXED({cycles[row]},0),"")',
            [f"{c[row]}*COS({angle})" for angle in angles],
            [f"{a[row]}*SIN({angle})" for angle in angles],
        )
        for row in range(0, points, 6)
    ]
    add_chart(page, "Crack fronts", Axis("Along the face, mm"), Axis("Depth, mm"), *fronts)
    sizes = Series("a", cycles, a), Series("c", cycles, c)
    add_chart(page, "Depth and length", CYCLES_AXIS, Axis("a and c, mm"), *sizes)
    page.status(complaint("FCG_CURVE", f"{crack},a_limit,2"), notes=_doubts(call))
    return page


SHEETS = (
    inspection,
    before_an_inspection,
    initial_crack,
    allowable_stress,
    leak_before_break,
    stress_life,
    surface_crack,
)
