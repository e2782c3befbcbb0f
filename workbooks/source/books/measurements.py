"""test-data.xlsx: from readings to rates, and from rates to each law."""

from collections.abc import Sequence

from openpyxl import Workbook

from ..kit import blocks
from ..kit.blocks import DK_AXIS, RATE_AXIS, complaint, looked_up, result, working
from ..kit.body import Column, Item
from ..kit.charts import Axis, Series, add_chart
from ..kit.geometry_block import LOAD_UNIT, UNDER_A_FORCE, geometry_block
from ..kit.page import Page
from ..kit.styles import FOUR, SCIENTIFIC, SIZE, THREE, TWO, WHOLE
from . import examples

_POINTS, _READINGS = 60, 200
_IN_WORDS = {
    "C": "Coefficient C",
    "C0": "Coefficient at R = 0, C0",
    "C2": "Coefficient C2",
    "m": "Exponent m",
    "m2": "Exponent m2",
    "gamma": "Walker's exponent γ",
    "Kc": "Toughness Kc",
    "dK_th": "Threshold at R = 0, dK_th",
    "gamma_th": "Its exponent, gamma_th",
    "r2": "Goodness of fit, r²",
    "points": "Points fitted",
}
_FITTED = {"C": "rate coefficient", "C0": "rate coefficient at R = 0", "gamma": "Walker's exponent"}
_ENDS = ("MIN({})", "MAX({})")


def _fitted(call: str, *rows: tuple[str, str, str, str]) -> list[Item]:
    """Return the answers of a fit.

    Each row gives a label in the fit, a unit, a name and a format.
    """
    quality = (("r2", "", "r_squared", FOUR), ("points", "", "points", "0"))
    return [
        result(_IN_WORDS[row], unit, looked_up(row, call), name, form)
        for row, unit, name, form in (*rows, *quality)
    ]


def _point(formula: str) -> str:
    return f'=IF(AND(ok,{{dK}}<>""),{formula},"")'


def _line(name: str, x_range: str, formula: str) -> Series:
    """Return the series of a power law. Two points are enough, as it is straight on log axes."""
    ends = [end.format(x_range) for end in _ENDS]
    return Series(name, ends, [formula.format(x) for x in ends], colour=5)


def _by_ratio(x: Sequence[str], y: Sequence[str], ratios: Sequence[str]) -> list[Series]:
    low, high = (end.format("R_column") for end in _ENDS)
    between = f'SUMPRODUCT((R_column<>"")*(R_column>{low})*(R_column<{high}))>0'
    groups = (
        (f'=IF({between},"R between","none between")', f"AND({{0}}>{low},{{0}}<{high})", 2),
        (f'="R = "&{high}', f"{{0}}={high}", 1),
        (f'="R = "&{low}', f"{{0}}={low}", 0),
    )
    return [
        Series(name, x, y, "points", [test.format(r) for r in ratios], colour)
        for name, test, colour in groups
    ]


def _chart_of_misfit(page: Page, cells: dict[str, list[str]]) -> None:
    ratios = [f"{rate}/{fit}" for rate, fit in zip(cells["rate"], cells["fitted"], strict=True)]
    points = Series("test", cells["dK"], ratios, "points")
    add_chart(page, "How well the law fits", DK_AXIS, Axis("Test over fit"), points)


def _status_of_a_fit(page: Page, function: str, data: str, *checks: str) -> None:
    page.status(*checks, complaint(function, data), notes=blocks.doubts(function, data))


def _chosen_points(rows: Sequence[int], *keys: tuple[str, str, str]) -> list[Column]:
    """Return the columns of a table of the rows that the user picks, named chosen_…_column."""
    columns = [
        Column(
            f"chosen_{key}",
            heading,
            f'=IFERROR(IF({{row}}<1,"",IF(INDEX({key}_column,{{row}})="","",INDEX({key}_column,{{row}}))),"")',
            form,
        )
        for key, heading, form in keys
    ]
    return [Column("row", "Chosen point", rows), *columns]


_DK, _RATE, _RATIO = (
    ("dK", "ΔK, MPa√m", TWO),
    ("rate", "da/dN, mm/cycle", "0.00E+00"),
    ("R", "R", "General"),
)
_NUMBERED = Column("j", "Point", '=IF({dK}="","",{#})')


def _data(keys: Sequence[tuple[str, str, str]], values: Sequence[Sequence[float]]) -> list[Column]:
    return [
        Column(key, heading, data, form)
        for (key, heading, form), data in zip(keys, values, strict=True)
    ]


def reduction(book: Workbook) -> Page:
    page = Page(
        book,
        "Reduction",
        "Growth rates from test readings",
        "da/dN by the secant or seven-point method of ASTM E647, and Paris's law through them.",
        {
            "a_avg": "the crack size to which a rate belongs",
            "α_avg": "that size, relative to the body's",
        },
    )
    call = "FCG_FIT_PARIS(ranges,rates)"
    page.answer(*_fitted(call, ("C", "mm/cycle", "C_fit", SCIENTIFIC), ("m", "", "m_fit", THREE)))
    page.inputs()
    method = Item("method", "", "secant", "method", choices=("secant", "polynomial"))
    geometry_block(
        page,
        "center-crack",
        *blocks.forces(page, 96_200, 48_100),
        method,
        among=UNDER_A_FORCE,
        b=152.4,
        t=2.29,
    )
    page.block(
        working("ΔP", LOAD_UNIT, "P_max-P_min", "dP", SIZE),
        working("ΔS", "MPa", "FCG_STRESS(body,dP)", "dS"),
        blocks.RATIO,
    )
    page.section("Readings", f"Up to {_READINGS} rows. The sheet Test report takes longer records.")
    sizes, cycles = examples.PANEL_READINGS
    page.explain(("a", "N", "j", "da/dN", "a_avg", "α_avg", "F", "F_P", "ΔK"))
    given = Column("a", "a, mm", sizes), Column("N", "N, cycles", cycles, WHOLE)
    readings = page.data_table(_READINGS, *given, key=False)
    arguments = "body,a_column,N_column,P_max,P_min,method"
    formats = ["0", SIZE, WHOLE, SCIENTIFIC, SIZE, FOUR, FOUR, TWO]
    columns = page.returned_table(
        "reduced", f"FCG_REDUCE({arguments})", _READINGS, formats, first=3, filled=len(sizes)
    )
    page.define_range("rates", columns[3])
    page.define_range("ranges", columns[7])
    data = Series("test", columns[7], columns[3], "points")
    add_chart(
        page, "Growth rate", DK_AXIS, RATE_AXIS, data, _line("fit", "ranges", "C_fit*{}^m_fit")
    )
    grown = Series("a", readings["N"], readings["a"], "both")
    add_chart(page, "The readings", blocks.CYCLES_AXIS, blocks.CRACK_AXIS, grown)
    notes = f'{blocks.doubts("FCG_REDUCE", arguments)}&"  "&{blocks.doubts("FCG_FIT_PARIS", "ranges,rates")}'
    page.status(
        complaint("FCG_REDUCE", arguments), complaint("FCG_FIT_PARIS", "ranges,rates"), notes=notes
    )
    return page


def specimen_rates(book: Workbook) -> Page:
    page = Page(
        book,
        "Specimen rates",
        "Paris's law from a specimen's rates",
        "ΔK = F·ΔS·√(πa) at each crack size. Then da/dN = C·ΔK^m, by least squares in logs and through two chosen points.",
        _FITTED,
    )
    data, two = "dK_column,rate_column", "FCG_FIT_PARIS(chosen_dK_column,chosen_rate_column)"
    constants = ("C", "mm/cycle", "C_fit", SCIENTIFIC), ("m", "", "m_fit", FOUR)
    page.answer(
        *_fitted(f"FCG_FIT_PARIS({data})", *constants)[:3],
        result(
            "C, through two points",
            "mm/cycle",
            f'IFERROR({looked_up("C", two)},"choose two")',
            "C_two",
            SCIENTIFIC,
        ),
        result(
            "m, through two points",
            "",
            f'IFERROR({looked_up("m", two)},"choose two")',
            "m_two",
            FOUR,
        ),
    )
    page.inputs(chooses_load=True)
    geometry_block(page, "compact", *blocks.forces(page, 8000, 800), blocks.RATIO, b=50, t=12.5)
    page.small_table(2, *_chosen_points((1, 6), _DK, _RATE))
    page.section("Data", f"Up to {_POINTS} rows.")
    page.side_value("dS", 'IFERROR(stress_high-stress_low,"")')
    cells = page.data_table(
        _POINTS,
        Column("j", "Point", '=IF({a}="","",{#})'),
        *_data((("a", "a, mm", "General"), _RATE), examples.COMPACT_RATES),
        Column("F", "F", '=IF({a}="","",IFERROR({dK}/FCG_K(1,{a},dS),""))', FOUR),
        Column("dK", "ΔK, MPa√m", '=IF({a}="","",IFERROR(FCG_K(body,{a},dS),"check a"))', TWO),
        Column("fitted", "Fit, mm/cycle", _point("C_fit*{dK}^m_fit"), "0.00E+00"),
    )
    add_chart(
        page,
        "Growth rate",
        DK_AXIS,
        RATE_AXIS,
        Series("test", cells["dK"], cells["rate"], "points"),
        _line("least squares", "dK_column", "C_fit*{}^m_fit"),
        _line("two points", "dK_column", "C_two*{}^m_two")._replace(colour=1, is_thin=True),
    )
    _chart_of_misfit(page, cells)
    _status_of_a_fit(
        page,
        "FCG_FIT_PARIS",
        data,
        *blocks.LOAD_CHECKS,
        complaint("FCG_K", "body,INDEX(a_column,1),dS"),
        'IF(COUNTIF(dK_column,"check a")>0,"A crack size is not a number within the geometry. See the column ΔK.","")',
    )
    return page


def paris(book: Workbook) -> Page:
    page = Page(
        book,
        "Paris",
        "Paris's law from growth rates",
        "da/dN = C·ΔK^m by least squares in logs, beside the line through two chosen points.",
        _FITTED,
    )
    data, chosen = "dK_column,rate_column", "chosen_dK_column,chosen_rate_column"
    call = f"FCG_FIT_PARIS({data})"
    page.answer(*_fitted(call, ("C", "mm/cycle", "C_fit", SCIENTIFIC), ("m", "", "m_fit", FOUR)))
    page.inputs()
    page.small_table(2, *_chosen_points((1, 4), _DK, _RATE))
    two = f"FCG_FIT_PARIS({chosen})"
    page.section("Working", "Through the two points; and the fit as da/dN = dadN0·(ΔK/dK0)^m.")
    page.block(
        working(
            "C, two points",
            "mm/cycle",
            f'IFERROR({looked_up("C", two)},"choose two")',
            "C_two",
            SCIENTIFIC,
        ),
        working("m, two points", "", f'IFERROR({looked_up("m", two)},"choose two")', "m_two", FOUR),
        Item("dK0", "MPa√m", 6, "dK_0"),
        working("dadN0", "mm/cycle", f"FCG_DADN({call},dK_0)", "dadN_0", SCIENTIFIC),
    )
    page.section("Data", f"Up to {_POINTS} rows.")
    cells = page.data_table(
        _POINTS,
        _NUMBERED,
        *_data((_DK, _RATE), examples.STEEL_RATES),
        Column("fitted", "Fit, mm/cycle", _point("C_fit*{dK}^m_fit"), "0.00E+00"),
        Column("ratio", "Test over fit", _point("{rate}/{fitted}"), THREE),
    )
    add_chart(
        page,
        "Growth rate",
        DK_AXIS,
        RATE_AXIS,
        Series("test", cells["dK"], cells["rate"], "points"),
        _line("least squares", "dK_column", "C_fit*{}^m_fit"),
    )
    _chart_of_misfit(page, cells)
    _status_of_a_fit(page, "FCG_FIT_PARIS", data)
    return page


def walker(book: Workbook) -> Page:
    page = Page(
        book,
        "Walker",
        "Walker's law from tests at several R",
        "y = log da/dN is regressed on x1 = log ΔK and x2 = log(1 − R). The slopes are m and −m(1 − γ).",
        _FITTED
        | {
            "y": "log da/dN",
            "x1": "log ΔK",
            "x2": "log(1 − R)",
            "C there": "coefficient at that R",
        },
    )
    data = "dK_column,rate_column,R_column"
    constants = (
        ("C0", "mm/cycle", "C_0", SCIENTIFIC),
        ("m", "", "m_fit", THREE),
        ("gamma", "", "gamma", FOUR),
    )
    page.answer(*_fitted(f"FCG_FIT_WALKER({data})", *constants))
    page.inputs()
    three = "FCG_FIT_WALKER(chosen_dK_column,chosen_rate_column,chosen_R_column)"
    page.section(
        "Working",
        "Through the three points chosen at the right; and C at another R, from the regression.",
    )
    page.table(3, *_chosen_points(examples.RQC_100_CHOSEN, _RATE, _DK, _RATIO), first=7, key=False)
    page.block(
        *(
            working(
                f"{row.replace('gamma', 'γ')}, three points",
                unit,
                f'IFERROR({looked_up(row, three)},"choose three")',
                f"{name.removesuffix('_fit')}_three",
                form,
            )
            for row, unit, name, form in constants
        ),
        Item("other R", "", 0.3, "other_R"),
        working(
            "C there",
            "mm/cycle",
            f"FCG_DADN(FCG_FIT_WALKER({data}),1,other_R)",
            "other_C",
            SCIENTIFIC,
        ),
    )
    page.section("Data", f"Up to {_POINTS} rows.")
    ranges, rates, ratios = examples.RQC_100_RATES
    cells = page.data_table(
        _POINTS,
        _NUMBERED,
        *_data((_RATE, _DK, _RATIO), (rates, ranges, ratios)),
        Column("y", "y", _point("LOG10({rate})"), FOUR),
        Column("x_one", "x1", _point("LOG10({dK})"), FOUR),
        Column("x_two", "x2", _point("LOG10(1-{R})"), FOUR),
        Column("equivalent", "Equivalent ΔK, MPa√m", _point("{dK}/(1-{R})^(1-gamma)"), TWO),
    )
    add_chart(
        page, "As tested", DK_AXIS, RATE_AXIS, *_by_ratio(cells["dK"], cells["rate"], cells["R"])
    )
    add_chart(
        page,
        "Brought to R = 0",
        Axis("Equivalent ΔK, MPa√m", True),
        RATE_AXIS,
        *_by_ratio(cells["equivalent"], cells["rate"], cells["R"]),
        _line("fit", "equivalent_column", "C_0*{}^m_fit"),
    )
    _status_of_a_fit(page, "FCG_FIT_WALKER", data)
    return page


def forman(book: Workbook) -> Page:
    page = Page(
        book,
        "Forman",
        "Forman's law",
        "Q = da/dN·((1 − R)·Kc − ΔK) = C2·ΔK^m2 is a straight line in logs.",
        {"Q": "the rate, freed of the ratio and the toughness"},
    )
    data = "dK_column,rate_column,R_column,given_Kc"
    call = f"FCG_FIT_FORMAN({data})"
    constants = (
        ("C2", "mm/cycle", "C_2", SCIENTIFIC),
        ("m2", "", "m_2", THREE),
        ("Kc", "MPa√m", "K_c", TWO),
    )
    page.answer(*_fitted(call, *constants))
    page.inputs()
    page.block(Item("Kc", "MPa√m", 78.7, "given_Kc"))
    page.remark(
        "Clear Kc to have it fitted. The example's rates are made from the constants of 7075-T6."
    )
    page.section("Data", f"Up to {_POINTS} rows.")
    cells = page.data_table(
        _POINTS,
        _NUMBERED,
        *_data((_DK, _RATE, _RATIO), examples.FORMAN_RATES),
        Column("Q", "Q", _point("{rate}*((1-{R})*K_c-{dK})"), SCIENTIFIC),
        Column("fitted", "Fit, mm/cycle", _point("C_2*{dK}^m_2/((1-{R})*K_c-{dK})"), "0.00E+00"),
    )
    points = Series("test", cells["dK"], cells["Q"], "points")
    q_axis = Axis("Q, mm/cycle·MPa√m", True, "0E+00")
    add_chart(
        page, "Q against ΔK", DK_AXIS, q_axis, points, _line("fit", "dK_column", "C_2*{}^m_2")
    )
    curves = []
    for colour, end in enumerate(_ENDS):
        ratio, least = end.format("R_column"), "MIN(dK_column)"
        steps = [f'=IFERROR({least}*(0.92*(1-{ratio})*K_c/{least})^({i}/24),"")' for i in range(25)]
        x = page.side("ΔK of the curve", steps)
        y = [f"C_2*{dk}^m_2/((1-{ratio})*K_c-{dk})" for dk in x]
        curves.append(Series(f'="fit, R = "&{ratio}', x, y, colour=colour))
    add_chart(
        page,
        "Growth rate",
        DK_AXIS,
        RATE_AXIS,
        Series("test", cells["dK"], cells["rate"], "points", colour=5),
        *curves,
    )
    _status_of_a_fit(page, "FCG_FIT_FORMAN", data)
    return page


def threshold(book: Workbook) -> Page:
    page = Page(
        book,
        "Threshold",
        "Threshold against stress ratio",
        "ΔK_th = dK_th·(1 − R)^(1 − gamma_th), by least squares in logs.",
        {"1 − R": "range over highest load"},
    )
    data = "dK_column,R_column"
    constants = (("dK_th", "MPa√m", "dK_th", THREE), ("gamma_th", "", "gamma_th", THREE))
    page.answer(*_fitted(f"FCG_FIT_THRESHOLD({data})", *constants))
    page.inputs()
    cells = page.data_table(
        _POINTS,
        _NUMBERED,
        *_data((("dK", "ΔK_th, MPa√m", "General"), _RATIO), examples.THRESHOLDS),
        Column("rest", "1 − R", _point("1-{R}"), THREE),
        Column("fitted", "Fit, MPa√m", _point("dK_th*{rest}^(1-gamma_th)"), THREE),
    )
    add_chart(
        page,
        "Threshold",
        Axis("1 − R", True),
        Axis("ΔK_th, MPa√m", True),
        Series("test", cells["rest"], cells["dK"], "points"),
        _line("fit", "rest_column", "dK_th*{}^(1-gamma_th)"),
    )
    ratios = page.side("R of the curve", [f"=MAX(R_column)*{i}/20" for i in range(21)])
    curve = Series("fit", ratios, [f"dK_th*(1-{r})^(1-gamma_th)" for r in ratios], colour=5)
    tests = Series("test", cells["R"], cells["dK"], "points")
    add_chart(page, "Against R", Axis("R"), Axis("ΔK_th, MPa√m", least=0), tests, curve)
    _status_of_a_fit(page, "FCG_FIT_THRESHOLD", data)
    return page


def striations(book: Workbook) -> Page:
    page = Page(
        book,
        "Striations",
        "Stress and growth law from striations",
        "ΔK = E·√(spacing/6) at the first site gives the stress. A second site then gives C and m.",
    )
    fit = "FCG_FIT_PARIS(dK_column,spacing_column)"
    first = "INDEX(spacing_column,1)"
    stress = f"FCG_STRIATION({first},modulus)/FCG_K(body,INDEX(a_column,1),1)"
    page.side_value("site_stress", f'IFERROR({stress},"")')
    page.answer(
        result("Range of K at site 1, ΔK", "MPa√m", f"FCG_STRIATION({first},modulus)", "dK_first"),
        result("Stress range, ΔS", "MPa", "site_stress", "dS"),
        result(_IN_WORDS["C"], "mm/cycle", looked_up("C", fit), "C_fit", SCIENTIFIC),
        result(_IN_WORDS["m"], "", looked_up("m", fit), "m_fit", THREE),
        result("Toughness, K_Ic", "MPa√m", "FCG_K(body,a_f,dS/(1-R_ratio))", "K_Ic"),
    )
    page.inputs()
    others = [
        Item("E", "MPa", 207_000, "modulus"),
        Item("R", "", 0, "R_ratio"),
        Item("a_c", "mm", 15, "a_f"),
    ]
    geometry_block(page, "edge-crack", *others, b=100)
    page.section("Sites", "One striation is taken as one cycle's growth.")
    cells = page.data_table(
        10,
        Column("j", "Site", '=IF({a}="","",{#})'),
        Column("a", "a, mm", (2, 8)),
        Column("spacing", "Spacing, mm", (7.86e-5, 7e-4), "0.00E+00"),
        Column(
            "dK", "ΔK, MPa√m", '=IF({a}="","",IFERROR(FCG_K(body,{a},site_stress),"check a"))', TWO
        ),
    )
    points = Series("sites", cells["dK"], cells["spacing"], "points")
    add_chart(
        page, "Growth rate", DK_AXIS, RATE_AXIS, points, _line("fit", "dK_column", "C_fit*{}^m_fit")
    )
    sizes = page.side("a of the curve", [f'=IFERROR(a_f*{i + 1}/20,"")' for i in range(20)])
    ranges = Series("ΔK", sizes, [f"FCG_K(body,{a},site_stress)" for a in sizes], colour=5)
    sites = Series("sites", cells["a"], cells["dK"], "points", colour=0)
    dk = Axis("ΔK, MPa√m", least=0)
    add_chart(page, "On the way to fracture", blocks.CRACK_AXIS, dk, ranges, sites)
    page.status(
        complaint("FCG_STRIATION", f"{first},modulus"),
        'IF(R_ratio+0<1,"","R must be under 1. ")',
        complaint("FCG_K", "body,a_f,1"),
        complaint("FCG_FIT_PARIS", "dK_column,spacing_column"),
    )
    return page


SHEETS = (reduction, specimen_rates, paris, walker, forman, threshold, striations)
