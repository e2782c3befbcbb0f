"""fracture.xlsx: specimens, inclined cracks, the weight function, E399 and slow growth."""

import math

from openpyxl import Workbook

from ..kit import atlas, blocks
from ..kit.blocks import complaint, looked_up, result, working
from ..kit.body import Column, Item
from ..kit.charts import Axis, Series, add_chart
from ..kit.geometry_block import dimension, geometry_block
from ..kit.material_block import EXAMPLE, material_block
from ..kit.page import Page
from ..kit.styles import FOUR, SCIENTIFIC, SHORT_LIFE, SIZE, THREE, TWO
from ..kit.unit_switch import PER_METRE, unit_term
from . import examples

_SPECIMENS = {
    "SENT": "SENT; form=tada",
    "SE(B)": "SE(B)",
    "CCT": "CCT; form=tada",
    "DENT": "DENT",
    "C(T)": "C(T)",
}
_IN_WORDS = {
    "SENT": "edge crack",
    "SE(B)": "three-point bend",
    "CCT": "centre crack",
    "DENT": "double edge",
    "C(T)": "compact",
}


def specimens(book: Workbook) -> Page:
    page = Page(
        book,
        "Specimens",
        "Failure load of the five standard specimens",
        "P = K_Ic·B·√W/f(a/W). For CCT and DENT, W is the half width; SE(B) has a span of 4W. "
        f"On the sheet {atlas.TAB}, W is b and B is t.",
        {"f": "geometry factor"} | dict.fromkeys(_SPECIMENS, ""),
    )
    keys = {label: "".join(filter(str.isalpha, label)) for label in _SPECIMENS}
    load = f"K_Ic*size_B*SQRT(size_W*{PER_METRE})"
    page.answer(
        *(
            result(f"Load P, {_IN_WORDS[label]} {label}", "N", f"{load}/f_{key}", f"P_{key}", SIZE)
            for label, key in keys.items()
        )
    )
    page.inputs()
    page.block(dimension("a", 25.4), dimension("W", 50.8), dimension("B", 25.4))
    material_block(page, EXAMPLE, example="K_Ic=35 MPa√m", count=1)
    page.section("Working", "f(a/W) for this crack, and for others.")
    page.block(
        working("a/W", "", "size_a/size_W", "alpha", THREE),
        *(
            working(f"f, {label}", "", f'FCG_FP("{_SPECIMENS[label]}",alpha)', f"f_{key}", FOUR)
            for label, key in keys.items()
        ),
    )
    cells = page.table(
        13,
        Column("alpha", "a/W", "=0.15+0.05*{#}", TWO),
        *(
            Column(key, label, f'=FCG_FP("{_SPECIMENS[label]}",{{alpha}})', THREE)
            for label, key in keys.items()
        ),
    )
    curves = [Series(label, cells["alpha"], cells[key]) for label, key in keys.items()]
    add_chart(page, "Geometry factors", Axis("a/W"), Axis("f(a/W)", True), *curves)
    sizes = 'IF(MIN(size_W+0,size_B+0)>0,"","W and B must be over 0. ")'
    page.status(
        sizes, complaint("FCG_FP", '"C(T)",size_a/size_W'), complaint("FCG_SCRIT", "1,constants,1")
    )
    return page


def inclined_crack(book: Workbook) -> Page:
    page = Page(
        book,
        "Inclined crack",
        "Through crack at an angle to the stresses",
        "The crack has the length 2a, and its normal is at β to S1. G grows in proportion to a.",
        {
            "a": "half the crack's length",
            "S1": "one principal stress",
            "S2": "the other",
            "β": "the angle from S1 to the crack's normal",
            "ν": "Poisson's ratio",
            "G_c": "the energy release rate at fracture",
            "K_I": "stress intensity in opening",
            "K_II": "in sliding",
            "G": "energy release rate",
            "a at G_c": "the crack that fractures",
        },
    )

    # Some hosts refuse a 0, as an empty cell reaches them as one. They take it as text.
    stresses = 'IF(S_1&""="0","0",S_1),IF(S_2&""="0","0",S_2)'

    def k(mode: str, angle: str) -> str:
        return looked_up(mode, f"FCG_K_INCLINED(size_a,{stresses},{angle})")

    # A crack that is pressed shut releases no energy in opening.
    energy = 'FCG_G(IF({0}>0,{0},"0"),modulus,{1},0,nu,plane)'
    critical = 'IF({0}>0,size_a*G_c/{0},"")'
    page.answer(
        result("Stress intensity in opening, K_I", "MPa√m", k("K_I", "beta"), "K_I"),
        result("Stress intensity in sliding, K_II", "MPa√m", k("K_II", "beta"), "K_II"),
        result(
            "Energy release rate, G", "kJ/m²", energy.format("K_I", "K_II"), "release_rate", FOUR
        ),
        result("Crack that fractures, a_c", "mm", critical.format("release_rate"), "a_c", SIZE),
    )
    page.inputs()
    page.block(
        dimension("a", 10),
        Item("S1", "MPa", 200, "S_1"),
        Item("S2", "MPa", 100, "S_2"),
        Item("β", "deg", 30, "beta"),
        Item("E", "MPa", 207_000, "modulus"),
        Item("ν", "", 0.3, "nu"),
        Item("plane", "", "stress", "plane", choices=("stress", "strain")),
        Item("G_c", "kJ/m²", 20, "G_c"),
    )
    page.section("Working")
    cells = page.table(
        19,
        Column("beta", "β, deg", "=5*({#}-1)"),
        Column("opening", "K_I, MPa√m", f'=IF(ok,{k("K_I", "{beta}")},"")', TWO),
        Column("sliding", "K_II, MPa√m", f'=IF(ok,{k("K_II", "{beta}")},"")', TWO),
        Column("G", "G, kJ/m²", f'=IF(ok,{energy.format("{opening}", "{sliding}")},"")', THREE),
        Column("a_c", "a at G_c, mm", f'=IF(ok,{critical.format("{G}")},"")', SIZE),
    )
    angle = Axis("Angle β, deg")
    modes = (
        Series("K_I", cells["beta"], cells["opening"]),
        Series("K_II", cells["beta"], cells["sliding"]),
    )
    add_chart(page, "Stress intensity", angle, Axis("K, MPa√m"), *modes)
    add_chart(
        page,
        "The crack that reaches G_c",
        angle,
        Axis("a, mm"),
        Series("a", cells["beta"], cells["a_c"]),
    )
    page.status(
        complaint("FCG_K_INCLINED", f"size_a,{stresses},beta"),
        complaint("FCG_G", "1,modulus,0,0,nu,plane"),
    )
    return page


def weight_function(book: Workbook) -> Page:
    page = Page(
        book,
        "Weight function",
        "K from the stress on the crack's faces",
        "A through crack runs from the first x to the last. p(x) is the stress there with no crack.",
        {"x": "position along the crack", "p": "the stress that opens it"},
    )
    data = "x_column,p_column"
    call = f"FCG_K_WEIGHT({data})"
    page.answer(
        result("Stress intensity K, first tip", "MPa√m", looked_up("K_first", call), "K_first"),
        result("Stress intensity K, last tip", "MPa√m", looked_up("K_last", call), "K_last"),
    )
    page.inputs()
    page.remark("Each row also gives K for a shorter crack, which ends at that row's x.")
    positions = range(26)
    stresses = [round(300 * math.exp(-x / 25), 4) for x in positions]
    so_far = ",".join(f"INDEX({key}_column,1):INDEX({key}_column,{{#}})" for key in "xp")
    cells = page.data_table(
        100,
        Column("x", "x, mm", positions),
        Column("p", "p, MPa", stresses),
        *(
            Column(
                tip,
                f"{tip.capitalize()} tip's K, MPa√m",
                f'=IF(AND(ok,{{#}}>1,{{x}}<>""),IFERROR({looked_up(f"K_{tip}", f"FCG_K_WEIGHT({so_far})")},""),"")',
                THREE,
            )
            for tip in ("first", "last")
        ),
    )
    add_chart(
        page,
        "Stress on the faces",
        Axis("x, mm"),
        Axis("p, MPa"),
        Series("p", cells["x"], cells["p"], "both"),
    )
    tips = [Series(f"{tip} tip", cells["x"], cells[tip]) for tip in ("first", "last")]
    add_chart(page, "K as the crack grows to x", Axis("x, mm"), Axis("K, MPa√m"), *tips)
    page.status(complaint("FCG_K_WEIGHT", data))
    return page


def specimen_size(book: Workbook) -> Page:
    page = Page(
        book,
        "Specimen size",
        "Specimen size for a valid K_Ic",
        "ASTM E399 needs a ligament W − a of at least 2.5·(K_Ic/σo)². "
        f"On the sheet {atlas.TAB}, W is b and B is t.",
    )
    arguments = "constants,constants,a_over_W,W_over_B"
    call = f"FCG_E399_SIZE({arguments})"
    rows = {"ligament": "ligament", "W": "width, W", "a": "crack, a", "B": "thickness, B"}
    page.answer(
        *(
            result(f"Least {words}", "mm", looked_up(row, call), f"size_{row}", SIZE)
            for row, words in rows.items()
        )
    )
    page.inputs()
    page.block(Item("a/W", "", 0.45, "a_over_W"), Item("W/B", "", 4, "W_over_B"))
    material_block(page, EXAMPLE, example="K_Ic=110 MPa√m; sigma_o=345 MPa", count=2)
    page.section("Working", "The size if the toughness turns out otherwise.")
    sized = "FCG_E399_SIZE({toughness},constants,a_over_W,W_over_B)"
    cells = page.table(
        11,
        Column("toughness", "K_Ic, MPa√m", '=IF(ok,K_Ic*(0.4+0.1*{#}),"")', "0.0"),
        *(Column(row, f"{row}, mm", f'=IF(ok,{looked_up(row, sized)},"")', SIZE) for row in "WB"),
    )
    sizes = [Series(row, cells["toughness"], cells[row]) for row in "WB"]
    add_chart(page, "Least size", Axis("K_Ic, MPa√m"), Axis("W and B, mm"), *sizes)
    strengths = page.side(
        "Other strengths", [f'=IF(ok,sigma_o*{0.7 + i / 10:.1f},"")' for i in range(11)]
    )
    others = [f"FCG_E399_SIZE(constants,{x},a_over_W,W_over_B)" for x in strengths]
    sizes = [Series(row, strengths, [looked_up(row, x) for x in others]) for row in "WB"]
    add_chart(page, "At another yield strength", Axis("σo, MPa"), Axis("W and B, mm"), *sizes)
    page.status(complaint("FCG_E399_SIZE", arguments))
    return page


def slow_growth(book: Workbook) -> Page:
    page = Page(
        book,
        "Slow growth",
        "Time to failure under a steady stress",
        "da/dt = A·K^n, from the library or through two measured points.",
        {
            "S": "steady gross stress",
            "da/dt": "the crack's velocity",
            "A": "coefficient",
            "n": "exponent",
        },
    )

    def crack(flaw: str, stress: str) -> str:
        return f"body,constants,{flaw},{stress},a_limit"

    page.answer(
        result(
            "Time to failure", "s", f"FCG_TIME({crack('a_i', 'S_steady')})", "seconds", SHORT_LIFE
        ),
        result("The same, in hours", "h", "seconds/3600", "hours", SHORT_LIFE),
    )
    page.inputs()
    others = [blocks.initial_crack(0.01), Item("S", "MPa", 60, "S_steady"), blocks.final_crack(1)]
    geometry_block(page, 0.728, *others)
    intensities, speeds = examples.SLOW_GROWTH
    points = Column("K", "K, MPa√m", intensities), Column("speed", "da/dt, mm/s", speeds, "0.0E+00")
    page.small_table(2, *points)
    fit = "FCG_FIT_TIME(K_column,speed_column)"
    law = 'IF(material="two points",{},{})'
    top = page.row + 1  # under the words
    page.block(
        Item(
            "material", "", "soda-lime-glass", "material", choices=("soda-lime-glass", "two points")
        ),
        *(
            Item(
                row,
                unit,
                "=" + law.format(looked_up(row, fit), looked_up(row, "FCG_MATERIAL(material)")),
                name,
                form,
            )
            for row, unit, name, form in (
                ("A", "mm/s", "A_law", SCIENTIFIC),
                ("n", "", "n_law", TWO),
            )
        ),
        Item("K_Ic", "MPa√m", None, "K_Ic"),
        Item("flaw 2", "mm", 0.003, "flaw_2"),
        Item("flaw 3", "mm", 0.03, "flaw_3"),
    )
    page.define("constants", f"$B${top}:$D${top + 2}")
    page.section("Working")
    flaws = {"a_i": "a_i", "flaw_2": "flaw 2", "flaw_3": "flaw 3"}
    cells = page.table(
        11,
        Column("S", "S, MPa", '=IF(ok,S_steady*(0.7+0.05*{#}),"")', "0.0"),
        *(
            Column(
                flaw,
                f"Seconds, from {label}",
                f'=IF(ok,FCG_TIME({crack(flaw, "{S}")}),"")',
                SCIENTIFIC,
            )
            for flaw, label in flaws.items()
        ),
    )
    curves = [
        Series(
            f'={flaw}&" "&{unit_term("mm")}',
            cells["S"],
            cells[flaw],
            where=[f"N({time})>0" for time in cells[flaw]],
        )
        for flaw in flaws
    ]
    add_chart(page, "Time to failure", Axis("S, MPa"), Axis("Time, s", True, "0E+00"), *curves)
    ks = page.side(
        "K of the law", [f'=IFERROR(FCG_K(body,a_i,S_steady)*{1.1**i:.4f},"")' for i in range(12)]
    )
    by_the_law = Series("law", ks, [f"A_law*{k}^n_law" for k in ks])
    velocity = Axis("da/dt, mm/s", True, "0E+00")
    add_chart(page, "The crack's velocity", Axis("K, MPa√m"), velocity, by_the_law)
    page.status(*(complaint("FCG_TIME", crack(flaw, "S_steady")) for flaw in flaws))
    return page


SHEETS = (specimens, inclined_crack, weight_function, specimen_size, slow_growth)
