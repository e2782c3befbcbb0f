"""The sheet of test-data.xlsx that draws Walker's or Forman's law at several ratios, with test data over it."""

from openpyxl import Workbook

from ..kit.as_text import with_point
from ..kit.blocks import DK_AXIS, RATE_AXIS, complaint, result
from ..kit.body import Column, Item
from ..kit.charts import Axis, Series, add_chart
from ..kit.page import Page
from ..kit.styles import SCIENTIFIC, THREE
from ..kit.unit_switch import unit_term
from . import examples

_RATIOS, _POINTS, _STEPS = (0, 0.5, 0.8), 60, 20
_SYMBOLS = {
    "C0": "coefficient: C0, or C2",
    "m": "exponent: m, or m2",
    "R_1": "first ratio",
    "R_2": "second ratio",
    "R_3": "third ratio",
    "dK_from": "lowest ΔK to plot",
    "dK_to": "highest ΔK to plot",
}
# In inches, the coefficient also goes with the unit of K to the power m.
_EXAMPLE_C0 = "=IF(inches,2.71E-8/25.4*1.0988434941087598^3.7,2.71E-8)"
_IS_WALKER = 'law="walker"'


def rate_curves(book: Workbook) -> Page:
    page = Page(
        book,
        "Curves",
        "Growth rate at several stress ratios",
        "By Walker, da/dN = C·ΔK^m with C = C0/(1 − R)^(m(1 − γ)). By Forman, da/dN = C2·ΔK^m2/((1 − R)·Kc − ΔK), "
        "whose C at a low ΔK is C2/((1 − R)·Kc).",
        _SYMBOLS,
    )
    names = [f"ratio_{i}" for i in range(1, len(_RATIOS) + 1)]
    page.answer(
        *(
            result(
                f"Coefficient C at R_{i}", "mm/cycle", _coefficient(ratio), f"C_at_{i}", SCIENTIFIC
            )
            for i, ratio in enumerate(names, 1)
        )
    )
    page.inputs()
    page.block(
        Item("law", "", "walker", "law", choices=("walker", "forman")),
        Item(
            "C0",
            "mm/cycle",
            _EXAMPLE_C0,
            "C_0",
            "0.00E+00",
            overtypable=True,
            is_example="TRUE",
            k_power=f"m_law-IF({_IS_WALKER},0,1)",
        ),
        Item("m", "", 3.7, "m_law"),
        Item("γ", "", 0.641, "gamma", counts_if=_IS_WALKER),
        Item("γ, R < 0", "", 0, "gamma_neg", counts_if=_IS_WALKER),
        Item("Kc", "MPa√m", 78.7, "given_Kc", counts_if=f"NOT({_IS_WALKER})"),
    )
    page.block(
        *(
            Item(f"R_{i}", "", ratio, name)
            for i, (ratio, name) in enumerate(zip(_RATIOS, names, strict=True), 1)
        ),
        Item("dK_from", "MPa√m", 3, "dK_from"),
        Item("dK_to", "MPa√m", 30, "dK_to"),
    )
    c, m = f'{with_point("C_0")}&" "&{unit_term("mm/cycle")}', with_point("m_law")
    walker = f'"C0="&{c}&"; m="&{m}&"; gamma="&{with_point("gamma")}&"; gamma_neg="&{with_point("(gamma_neg+0)")}'
    forman = f'"C2="&{c}&"; m2="&{m}&"; Kc="&{with_point("given_Kc")}'
    page.side_value("metal", f"IF({_IS_WALKER},{walker},{forman})")
    page.section("Test data", f"Optional, and up to {_POINTS} rows.")
    ranges, rates, ratios = examples.FORMAN_RATES
    cells = page.data_table(
        _POINTS,
        Column("dK", "ΔK, MPa√m", ranges),
        Column("rate", "da/dN, mm/cycle", rates, "0.00E+00"),
        Column("R", "R", ratios),
        Column(
            "by_law",
            "Law, mm/cycle",
            '=IF(AND(ok,{dK}<>""),IFERROR(FCG_DADN(metal,{dK},{R}),"no rate"),"")',
            "0.00E+00",
        ),
        Column(
            "ratio",
            "Test over law",
            '=IF(ISNUMBER({by_law}),IFERROR({rate}/{by_law},""),"")',
            THREE,
        ),
    )
    curves = [_curve(page, ratio, colour) for colour, ratio in enumerate(names)]
    tests = Series("test", cells["dK"], cells["rate"], "points", colour=5, marker="circle")
    add_chart(page, "Growth rate", DK_AXIS, RATE_AXIS, *curves, tests, height=340)
    misfit = Series("test", cells["dK"], cells["ratio"], "points")
    add_chart(page, "How well the law fits", DK_AXIS, Axis("Test over law"), misfit)
    page.status(
        'IF(OR(law="walker",law="forman"),"","Choose the law from its list.")',
        'IF(AND(dK_from+0>0,dK_to+0>dK_from+0),"","dK_from must be over 0, and dK_to over that.")',
        *(complaint("FCG_DADN", f"metal,dK_from,{ratio}") for ratio in names),
    )
    return page


def _coefficient(ratio: str) -> str:
    by_law = f"IF({_IS_WALKER},FCG_WALKER_C(C_0,m_law,gamma,{ratio},gamma_neg),C_0/((1-{ratio})*given_Kc))"
    return f'IF({ratio}="","",{by_law})'


def _curve(page: Page, ratio: str, colour: int) -> Series:
    """Return the law at one R. Forman's ends a little short of the ΔK at which it has no bound."""
    (last,) = page.side(
        "Its last ΔK",
        [f'=IFERROR(IF({_IS_WALKER},dK_to+0,MIN(dK_to+0,0.97*(1-{ratio})*given_Kc)),"")'],
    )
    x = page.side(
        "ΔK",
        [
            f'=IFERROR(IF({ratio}="","",dK_from*({last}/dK_from)^({i}/{_STEPS})),"")'
            for i in range(_STEPS + 1)
        ],
    )
    return Series(
        f'=IF({ratio}="","","R = "&{ratio})',
        x,
        [f"FCG_DADN(metal,{dk},{ratio})" for dk in x],
        colour=colour,
    )
