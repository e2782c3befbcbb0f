"""life.xlsx: the life by Simpson's rule, by one formula, and with a constant F."""

from collections.abc import Sequence

from openpyxl import Workbook

from ..kit import blocks
from ..kit.blocks import CRACK_AXIS, CYCLES_AXIS, STRESSES, looked_up, result, working
from ..kit.body import Column, Item
from ..kit.charts import Axis, Series, add_chart
from ..kit.geometry_block import geometry_block
from ..kit.material_block import material_block
from ..kit.page import Page
from ..kit.styles import FOUR, LIFE, PERCENT, SCIENTIFIC, SHORT_LIFE, SIZE, THREE
from ..kit.unit_switch import PER_METRE

_MOST_INTERVALS = 60
_UNDER_A_FORCE = ("rivet-row", "collinear-forces", "crack-face-force")
_CRACK = f"body,constants,a_i,{STRESSES}"
_ASSESSMENT = f"FCG_ASSESS({_CRACK},,,a_limit)"
_BY_HAND = "Life, N_if"
_CONVERGED = result(
    "Exact life, by FCG_LIFE", "cycles", f"FCG_LIFE({_CRACK},a_limit)", "life", LIFE
)
_DIFFERENCE = working("Difference", "", "IF(life>0,N_if/life-1,0)", "difference", "0.0000%")
_HELD = blocks.with_constant_f("Life", "cycles", "N_constant_F", LIFE)
# A textbook finds the final crack with the true F, and holds F only in the integral.
_HELD_CALL = f"FCG_LIFE({{}},constants,a_i,{STRESSES},{looked_up('a_f', _ASSESSMENT)})"
_GUIDE = (
    "Which sheet? For a life by hand with F updated, use this one. For one with F held, use Constant F or Constant F_P. "
    "design.xlsx finds an initial crack, an allowable stress or an inspection interval; spectrum.xlsx takes "
    "varying loads; fracture.xlsx has static fracture; and test-data.xlsx fits a law."
)
_TOO_MANY = f'IF(n_steps+0>{_MOST_INTERVALS},"n is over the {_MOST_INTERVALS} prepared rows. ","")'


def _inputs(
    page: Page,
    geometry: str,
    a_i: float,
    loads: list[Item],
    *more: Item,
    a_f: float | None = None,
    among: Sequence[str] = (),
    **sizes: float,
) -> None:
    page.inputs(chooses_load=not among)
    others = [blocks.initial_crack(a_i), *loads, blocks.RATIO, blocks.final_crack(a_f)]
    geometry_block(page, geometry, *others, among=among, **sizes)
    coefficient = working(
        "C", "m/cycle", "FCG_WALKER_C(C_0,m_law,gamma,R_ratio,gamma_neg)", "C_R", SCIENTIFIC
    )
    material_block(page, "2024-T3", coefficient, *more)


def _failure_block(page: Page, *more: Item) -> None:
    page.section("Working")
    critical = 'IF(ISNUMBER(a_c),{},"")'
    # The table's first row tells by which dimension this geometry measures α.
    first_alpha = f"INDEX(FCG_SIMPSON_TABLE({_CRACK},a_limit,2),2,3)"
    page.side_value("alpha_scale", f"IFERROR(a_i/{first_alpha},IF(inches,1/0.0254,1000))")
    page.block(
        blocks.S_MAX,
        working("ΔS", "MPa", "S_max*(1-R_ratio)", "dS"),
        working("a_c", "mm", looked_up("a_c", _ASSESSMENT), "a_c", SIZE),
        working("α_c", "", critical.format("a_c/alpha_scale"), "alpha_c", FOUR),
        working("F_f", "", critical.format("FCG_F(body,alpha_c)"), "F_f", FOUR),
        working(
            "K at a_c", "MPa√m", critical.format(f"F_f*S_max*SQRT(PI()*a_c/{PER_METRE})"), "K_f"
        ),
        working("a_o", "mm", looked_up("a_o", _ASSESSMENT), "a_o", SIZE),
        *more,
    )


def _status(page: Page, table_arguments: str, *checks: str) -> None:
    table = blocks.complaint("FCG_SIMPSON_TABLE", f"{_CRACK},a_limit{table_arguments}")
    page.status(
        *blocks.LOAD_CHECKS, table, *checks, notes=blocks.doubts("FCG_LIFE", f"{_CRACK},a_limit")
    )


def _chart_of_factors(page: Page, symbol: str, sizes: list[str], own: list[str], held: str) -> None:
    series = Series("its own", sizes, own), Series("held", sizes, [held] * len(sizes))
    add_chart(page, "The geometry factor", CRACK_AXIS, Axis(symbol), *series)


def simpson(book: Workbook) -> Page:
    page = Page(
        book,
        "Simpson",
        "Crack growth life by Simpson's rule",
        "N = ∫ da/(C·ΔK^m), with Walker's C and with F updated at each of n geometric steps.",
        {"y": "dN/da, the cycles for a unit of growth"},
    )
    page.answer(
        result(_BY_HAND, "cycles", "MAX(total_column)", "N_if", LIFE),
        _CONVERGED,
        _DIFFERENCE,
        _HELD,
    )
    steps = Item("n", "", 20, "n_steps")
    _inputs(
        page,
        "center-crack",
        2,
        blocks.forces(page, 60_000, 18_000),
        steps,
        blocks.F_TO_HOLD,
        b=50,
        t=4,
    )
    _failure_block(page)
    page.block(
        working("a_f", "m", looked_up("a_f", _ASSESSMENT) + f"/{PER_METRE}", "a_f", "0.00000"),
        working("a_i", "m", f"a_i/{PER_METRE}", "a_start", "0.00000"),
        working("b", "m", f"alpha_scale/{PER_METRE}", "b_metres", "0.00000"),
        working("n", "", "n_steps+0", "", "0"),
        working("r", "", "(a_f/a_start)^(1/n_steps)", "r_step", FOUR),
    )

    def used(formula: str) -> str:
        return f'=IF({{j}}="","",{formula})'

    pair = (
        "{a-2}*(r_step^2-1)/(6*r_step)"
        "*({y-2}*r_step*(2-r_step)+{y-1}*(r_step+1)^2+{y}*(2*r_step-1))"
    )
    first_page = page.row - 1
    page.section(
        "Simpson's table", "Each pair of steps is one parabola through y, and adds its area ΔN."
    )
    cells = page.table(
        _MOST_INTERVALS + 1,
        Column("j", "j", '=IF(ok,IF({#}-1<=n_steps+0,{#}-1,""),"")'),
        Column("a", "a, m", used("a_start*r_step^{j}"), "0.000000"),
        Column("alpha", "α", used("{a}/b_metres"), FOUR),
        Column("F", "F", used("FCG_F(body,{alpha})"), FOUR),
        Column("dK", "ΔK, MPa√m", used("{F}*dS*SQRT(PI()*{a})"), THREE),
        Column("y", "y, cycles/m", used("1/(C_R*{dK}^m_law)"), SCIENTIFIC),
        Column("step", "ΔN, cycles", used(f'IF({{j}}=0,0,IF(MOD({{j}},2)=1,"",{pair}))'), LIFE),
        Column(
            "total", "Σ(ΔN), cycles", used('IF({j}=0,0,IF({step}="","",{total-2}+{step}))'), LIFE
        ),
        filled=21,
    )
    in_mm = [f"{cell}*{PER_METRE}" for cell in cells["a"]]
    add_chart(
        page, "Crack growth", CYCLES_AXIS, CRACK_AXIS, Series("a", cells["total"], in_mm, "both")
    )
    blocks.hold_f_constant(page, "N_constant_F", _HELD_CALL)
    page.hint(_GUIDE, 9, 24)
    _status(page, ",n_steps", _TOO_MANY, 'IF(n_steps+0=0,"n must be an even number. ","")')
    page.new_page(first_page)
    growth = Axis("y, cycles/m", number_format="0E+00", least=0)
    area = Series("y", in_mm, cells["y"], "both")
    add_chart(page, "The life is the area under this curve", CRACK_AXIS, growth, area, height=360)
    blocks.chart_of_dk(page, in_mm, cells["dK"])
    return page


def one_formula(book: Workbook) -> Page:
    page = Page(
        book,
        "One formula",
        "Simpson's table from one formula",
        "FCG_SIMPSON_TABLE gives the whole table, with uniform or geometric steps. It is shown "
        "below, and named simpson_table.",
        {
            "dN/da": "the cycles for a unit of growth",
            "ΣΔN": "cycles so far",
        },
    )
    table = f"FCG_SIMPSON_TABLE({_CRACK},a_limit,n_steps,spacing)"
    page.answer(
        result(_BY_HAND, "cycles", f"MAX(INDEX({table},0,8))", "N_if", LIFE),
        _CONVERGED,
        _DIFFERENCE,
        _HELD,
    )
    page.inputs(chooses_load=True)
    others = [
        blocks.initial_crack(2.5),
        *blocks.forces(page, 1344, 408),
        blocks.RATIO,
        blocks.final_crack(6),
    ]
    geometry_block(page, "rivet-row", *others, b=12, t=2)
    spacing = Item("spacing", "", "uniform", "spacing", choices=("geometric", "uniform"))
    material_block(page, "2024-T3", blocks.F_TO_HOLD, spacing, Item("n", "", 10, "n_steps"))
    page.section("Working")
    coefficient = "FCG_WALKER_C(C_0,m_law,gamma,R_ratio,gamma_neg)"
    page.block(blocks.S_MAX, working("C", "m/cycle", coefficient, "C_R", SCIENTIFIC))
    page.explain(("j", "a", "α", "F", "F_P", "ΔK", "dN/da", "ΔN", "ΣΔN"))
    formats = ["0", FOUR, FOUR, FOUR, THREE, LIFE, LIFE, LIFE]
    columns = page.returned_table("simpson_table", table, _MOST_INTERVALS + 1, formats, filled=11)
    add_chart(
        page,
        "Crack growth",
        CYCLES_AXIS,
        CRACK_AXIS,
        Series("a", columns[7], columns[1], "both"),
    )
    blocks.hold_f_constant(page, "N_constant_F", _HELD_CALL)
    blocks.chart_of_dk(page, columns[1], columns[4])
    too_long = f'IF(IFERROR(ROWS({table}),0)>{_MOST_INTERVALS + 2},"The table is over the prepared rows: lower n. ","")'
    _status(page, ",n_steps,spacing", too_long)
    return page


def constant_f(book: Workbook) -> Page:
    page = Page(
        book,
        "Constant F",
        "Crack growth life with a constant F",
        "N = (a_f^(1−m/2) − a_i^(1−m/2))/(C·(F·ΔS·√π)^m·(1 − m/2)), beside the integral with F(a).",
        {"F": "factor to hold", "1 − m/2": "the exponent of a"},
    )

    def cycles_to(a: str) -> str:
        integral = f"IF(exponent=0,LN({a}/a_start),({a}^exponent-a_start^exponent)/exponent)"
        return f"{integral}/(C_R*(F_constant*dS*SQRT(PI()))^m_law)"

    page.answer(
        result(_BY_HAND, "cycles", cycles_to("a_f"), "N_if", LIFE),
        _CONVERGED,
        _DIFFERENCE._replace(number_format=PERCENT),
        working("Time", "h", "N_if/frequency/3600", "hours", SHORT_LIFE),
    )
    more = Item("F", "", 1, "F_constant"), Item("frequency", "Hz", 1, "frequency")
    _inputs(page, "center-crack", 2, blocks.forces(page, 60_000, 18_000), *more, b=50, t=4)
    _failure_block(
        page,
        working("a_f", "m", looked_up("a_f", _ASSESSMENT) + f"/{PER_METRE}", "a_f", "0.00000"),
        working("a_i", "m", f"a_i/{PER_METRE}", "a_start", "0.00000"),
        working("1 − m/2", "", "1-m_law/2", "exponent", THREE),
    )
    page.remark(
        '=IF(ok,"F at a_i is "&FIXED(FCG_K(body,a_i,1)/FCG_K(1,a_i,1),3)&" for this geometry.","")',
        letters=50,
    )
    cells = page.table(
        11,
        Column("a", "a, mm", '=IF(ok,a_i*(a_f/a_start)^(({#}-1)/10),"")', SIZE),
        Column(
            "constant",
            "N, with constant F",
            f'=IF(ok,{cycles_to(f"({{a}}/{PER_METRE})")},"")',
            LIFE,
        ),
        Column(
            "exact",
            "N, with F(a)",
            f'=IF(ok,IF({{#}}=1,0,IF({{#}}=11,life,FCG_LIFE({_CRACK},{{a}}))),"")',
            LIFE,
        ),
    )
    add_chart(
        page,
        "Crack growth",
        CYCLES_AXIS,
        CRACK_AXIS,
        Series("F(a)", cells["exact"], cells["a"]),
        Series("constant F", cells["constant"], cells["a"]),
    )
    factors = [f"FCG_K(body,{a},1)/FCG_K(1,{a},1)" for a in cells["a"]]
    _chart_of_factors(page, "F", cells["a"], factors, "F_constant")
    positive = 'IF(MIN(F_constant+0,frequency+0)>0,"","F and the frequency must be over 0. ")'
    _status(page, "", positive)
    return page


def constant_fp(book: Workbook) -> Page:
    page = Page(
        book,
        "Constant F_P",
        "Crack growth life with a constant F_P",
        "Under a force on the crack or its rivet, ΔK = F_P·ΔP/(t√b) changes little. So N = (a_f − a_i)/(C·ΔK^m).",
        {
            "F_P": "factor to hold",
            "F_P, own": "the geometry's own",
            "P_o": "load at full yield",
        },
    )
    is_near = "MAX(MAX(own_column)/F_P_constant-1,1-MIN(own_column)/F_P_constant)<=0.1"
    page.answer(
        result(_BY_HAND, "cycles", f"(a_limit-a_i)/{PER_METRE}/rate", "N_if", LIFE),
        _CONVERGED,
        _DIFFERENCE._replace(number_format=PERCENT),
        verdict='IF(fractures,"K_max reaches K_Ic before a_f, so this life is not reached.",'
        'IF(yields,"The section yields before a_f, so this life is not reached.",'
        'IF(is_near,"F_P stays within 10 % of the value held, and the part neither fractures nor yields.",'
        '"F_P departs by over 10 % from the value held. Use the exact life.")))',
        fails="OR(fractures,yields,NOT(is_near))",
    )
    held = Item("F_P", "", 0.85, "F_P_constant")
    _inputs(
        page,
        "rivet-row",
        4.2,
        blocks.forces(page, 1344, 408),
        held,
        a_f=7,
        among=_UNDER_A_FORCE,
        b=12,
        t=2,
    )
    page.section("Working")
    in_units = "IF(inches,1,SQRT(1000)/1000)"  # from N and mm to MPa√m
    page.side_value("K_per_load", f'IFERROR({in_units}/(size_t*SQRT(size_b)),"")')
    page.block(
        working("ΔP", "N", "P_max-P_min", "dP", SIZE),
        working("ΔK", "MPa√m", "F_P_constant*dP*K_per_load", "dK_held", THREE),
        working("da/dN", "m/cycle", "C_R*dK_held^m_law", "rate", SCIENTIFIC),
    )
    cells = page.table(
        9,
        Column("a", "a, mm", '=IF(ok,a_i+(a_limit-a_i)*({#}-1)/8,"")', SIZE),
        Column("alpha", "α", '=IF(ok,{a}/size_b,"")', THREE),
        Column("own", "F_P, own", '=IF(ok,FCG_FP(body,{alpha}),"")', THREE),
        Column("K", "K_max, MPa√m", '=IF(ok,{own}*P_max*K_per_load,"")', THREE),
        Column("yield", "P_o, N", '=IF(ok,FCG_LOAD(body,FCG_SYIELD(body,sigma_o,{a})),"")', SIZE),
        Column("constant", "N, F_P held", f'=IF(ok,({{a}}-a_i)/{PER_METRE}/rate,"")', LIFE),
        Column(
            "exact", "N, with F_P(a)", f'=IF(ok,IF({{#}}=1,0,FCG_LIFE({_CRACK},{{a}})),"")', LIFE
        ),
    )
    page.side_value("is_near", f"IFERROR({is_near},FALSE)")
    page.side_value("fractures", "IFERROR(MAX(K_column)>=K_Ic+0,TRUE)")
    page.side_value("yields", "IFERROR(MIN(yield_column)<=P_max+0,TRUE)")
    series = (
        Series("F_P(a)", cells["exact"], cells["a"]),
        Series("constant F_P", cells["constant"], cells["a"]),
    )
    add_chart(page, "Crack growth", CYCLES_AXIS, CRACK_AXIS, *series)
    _chart_of_factors(page, "F_P", cells["a"], cells["own"], "F_P_constant")
    page.status(
        'IF(load_is="force","","This closed form takes forces alone.")',
        'IF(OR(a_limit="",K_Ic="",sigma_o=""),"This sheet needs a_f, K_Ic and σo. Type them.","")',
        'IF(F_P_constant+0>0,"","F_P must be over 0.")',
        *blocks.LOAD_CHECKS,
        blocks.complaint("FCG_LIFE", f"{_CRACK},a_limit"),
        blocks.complaint("FCG_FP", "body,a_limit/size_b"),
        notes=blocks.doubts("FCG_LIFE", f"{_CRACK},a_limit"),
    )
    return page


SHEETS = (simpson, one_formula, constant_f, constant_fp)
