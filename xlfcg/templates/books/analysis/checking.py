"""The report's second page, for the one who checks."""

from collections.abc import Sequence

from openpyxl.styles import Alignment

from ...kit import charts
from ...kit.blocks import COUNTED
from ...kit.body import Item
from ...kit.charts import Axis, Series
from ...kit.styles import PERCENT, SCIENTIFIC, SIZE, WIDE_LIFE
from ...kit.unit_switch import PER_METRE, heading_cell, unit_term
from .calls import NO_GROWTH, POINTS, SPECTRUM, STRESS_UNIT, along, explained, in_time, rounded
from .loads import BANDS
from .paper import COLUMNS, Paper

_CONSTANT_ROWS, _WORST = 9, 5
_IS_ON_DIAGRAM = 'given_failure="fad"'


def second_page(page: Paper, title: str, constants: Sequence[tuple[Item, str]]) -> None:
    of_what = '=TRIM(signed_part&" "&signed_document&" "&signed_revision&" page 2 of 2")'
    page.line(
        (10, f"{title}: for the checker", "section", "left"),
        (6, of_what, "remark", "right"),
        height=20,
    )
    _constants(page, constants)
    _equations(page)
    _loads(page)
    _table(page)
    _strength(page)
    _sensitivity(page)


def _constants(page: Paper, constants: Sequence[tuple[Item, str]]) -> None:
    page.heading((COLUMNS, '=LEFT("Material, by the "&law_used&" law, from "&rate_source,125)'))
    rows = page.inputs_that_count(constants, 2 * _CONSTANT_ROWS, "Material and Risk")
    for pair in zip(rows[:_CONSTANT_ROWS], rows[_CONSTANT_ROWS:], strict=True):
        cells = [
            cell
            for meaning, symbol, value, origin in pair
            for cell in (
                (
                    4,
                    f'=IF({symbol[1:]}="",{meaning[1:]},{meaning[1:]}&" ("&{symbol[1:]}&")")',
                    "small",
                    "left",
                ),
                (3, value, "small", "left"),
                (1, origin, "small aside", "left"),
            )
        ]
        for cell in page.line(*cells, height=15)[::3]:
            cell.alignment = Alignment("left", "center")


def _equations(page: Paper) -> None:
    page.heading((COLUMNS, "The equations at the initial crack, for the largest cycle"))
    for symbol, item, lines in (
        ("F", "geometry factor", 5),
        ("ΔK", "stress intensity", 1),
        ("R", "stress ratio at the tip", 1),
        ("da/dN", "growth rate", 3),
    ):
        (row,) = page.side("Row", [f'=IFERROR(MATCH("{item}",INDEX(explanation,0,2),0),0)'])
        # A constant F is also among the inputs, and a long remark runs on in the next row.
        rest = '""'
        for below in (f"{row}+2", f"{row}+1"):
            rest = f'IF(INDEX(explanation,{below},2)=""," "&INDEX(explanation,{below},6)&{rest},"")'
        remark = f"INDEX(explanation,{row},6)&{rest}"
        value = f'{rounded(f"INDEX(explanation,{row},4)")}&" "&INDEX(explanation,{row},5)'
        page.line(
            (1, symbol, "small", "left"),
            (3, f'=IF(AND(ok,{row}>0),{value},"")', "small", "left"),
            (12, f'=IF(AND(ok,{row}>0),{remark},"")', "small aside", "left"),
            height=14 * lines + 2,
        )


def _loads(page: Paper) -> None:
    unit = STRESS_UNIT[1:]
    page.heading(
        (8, "The loads, and the cycles that do most damage"),
        (8, f'="Range in "&{unit}&", against the cycles that reach it"'),
    )
    top = page.row
    extremes = (rounded(explained(item)) for item in ("lowest valley", "highest peak"))
    span = f'{next(extremes)}&" to "&{next(extremes)}&" "&{unit}'
    read = f'"Numbers read: "&COUNT(load_data)&". Cycles in a block: "&{rounded("block_cycles", 6)}&", from "&{span}&"."'
    page.line((8, f'=IF(ok,IFERROR({read},""),"")', "small", "left"), height=18)
    headings = ("Range, MPa", "Peak, MPa", "Cycles", "Share of growth")
    page.line(*((2, heading_cell(text), "small label", "center") for text in headings))
    # The row's number breaks a tie between equal shares.
    shares = page.side(
        "Share",
        [
            f"=IF(N(INDEX(bands,{i + 2},5))>0,INDEX(bands,{i + 2},5)-{i}*1E-13,0)"
            for i in range(BANDS)
        ],
        "band_shares",
    )
    for rank in range(1, _WORST + 1):
        (row,) = page.side(
            "Band",
            [
                f"=IF(AND(ok,LARGE(band_shares,{rank})>0),MATCH(LARGE(band_shares,{rank}),band_shares,0)+1,0)"
            ],
        )
        cells = page.line(
            *(
                (2, f'=IF({row}=0,"",INDEX(bands,{row},{column}))', "small", "center")
                for column in (1, 2, 3, 5)
            )
        )
        for cell, number_format in zip(cells, ("0.0#", "0.0#", "General", PERCENT), strict=True):
            cell.number_format = number_format
    x, y = ([f"INDEX(bands,{i + 2},{column})" for i in range(len(shares))] for column in (4, 1))
    chart = charts.scatter(
        page, "", Axis("", True), Axis("", least=0), [Series("cycles", x, y, "both")], "ok"
    )
    page.place(chart, top, 8, (9, COLUMNS))
    page.row = top + 8


def _strength_at(point: int) -> str:
    return f"IF({_IS_ON_DIAGRAM},{along('S_fad', point)},MIN({along('S_c', point)},{along('S_o', point)}))"


def _table(page: Paper) -> None:
    page.heading(
        (
            COLUMNS,
            "The growth",
        )
    )
    words = "At the deepest point. K_max is at the load to bear, ΔK is the largest cycle's, and da/dN is the mean of a block."
    none = f'IF(life=0,"{NO_GROWTH}.","The crack does not grow.")'
    page.line((COLUMNS, f'=IF(ok,IF(has_curve,"{words}",{none}),"")', "caption", "left"))
    headings = (
        "Time, =time_unit",
        "a, mm",
        "c, mm",
        "F",
        "K_max, MPa√m",
        "ΔK, MPa√m",
        "da/dN, mm/cycle",
        "Strength, MPa",
    )
    page.line(*((2, heading_cell(text), "small label", "center") for text in headings))
    for point in range(0, POINTS, 3):
        # Past the wall, the crack that F belongs to has the length c.
        size = f"IF(AND(is_through,{along('a', point)}>=size_t*(1-1E-9),{along('a', max(point - 1, 0))}>=size_t*(1-1E-9)),{along('c', point)},{along('a', point)})"
        factor = f"{along('dK', point)}/INDEX(bands,2,1)/SQRT(PI()*{size}/{PER_METRE})"
        values = [in_time(along("N", point)), along("a", point), along("c", point), factor]
        values += [*(along(key, point) for key in ("K_max", "dK", "dadN")), _strength_at(point)]
        cells = page.line(
            *((2, f'=IF(AND(ok,has_curve),IFERROR({x},""),"")', "small", "center") for x in values),
            height=15,
        )
        formats = (WIDE_LIFE, SIZE, SIZE, "0.000", "0.00", "0.00", SCIENTIFIC, "0.0")
        for cell, number_format in zip(cells, formats, strict=True):
            cell.number_format = number_format


def _strength(page: Paper) -> None:
    diagram = f'=IF({_IS_ON_DIAGRAM},"Assessment diagram: K_r against L_r","K_r against L_r, which does not govern")'
    page.heading(
        (
            9,
            f'="Residual strength and the load to bear, in "&{unit_term("MPa")}&", against "&time_unit',
        ),
        (7, diagram),
    )
    points, when = range(POINTS), "AND(ok,has_curve)"
    times = [f"INDEX(times,{point + 1})" for point in points]
    load = Series(
        "load",
        [times[-1], times[0], f"{times[-1]}/5"],
        [along("S_max", 0)] * 3,
        colour=1,
        label="b",
        is_thin=True,
    )
    strength = Series("strength", times, [_strength_at(point) for point in points], has_gaps=False)
    chart = charts.scatter(
        page,
        "",
        Axis("", number_format=COUNTED, least=0),
        Axis("", least=0),
        [strength, load],
        when,
    )
    page.place(chart, page.row, 13, (1, 9))
    page.side_value(
        "cut_off", 'IFERROR(IF(given_sigma_u="",1,(1+given_sigma_u/given_sigma_o)/2),1)'
    )
    x = page.side("L_r", [f"=cut_off*{min(i, 24)}/24" for i in range(26)])
    y = [*(f"(1-0.14*{cell}^2)*(0.3+0.7*EXP(-0.65*{cell}^6))" for cell in x[:-1]), "0"]
    l_r, k_r = ([along(key, point) for point in points] for key in ("L_r", "K_r"))
    path = Series("crack", l_r, k_r, colour=1, label="t", has_gaps=False)
    chart = charts.scatter(
        page,
        "",
        Axis("", least=0),
        Axis("", least=0),
        [Series("limit", x, y, has_gaps=False), path],
        f"AND({when},ISNUMBER({k_r[0]}),ISNUMBER({l_r[0]}))",
    )
    page.place(chart, page.row, 13, (10, COLUMNS))
    page.row += 13


def _sensitivity(page: Paper) -> None:
    page.heading((COLUMNS, '="What the life would be, in "&time_unit'))

    def scaled(percent: int) -> str:
        return f'a_i,FCG_SPECTRUM({SPECTRUM},"scale={percent}E-2")'

    cases = {
        "At 10 % more load": ("harder", scaled(110)),
        "At 10 % less load": ("easier", scaled(90)),
        "From twice the initial crack": ("larger", f"2*a_i,{SPECTRUM}"),
    }
    cells = []
    for label, (name, arguments) in cases.items():
        (cycles,) = page.side(
            label, [f'=IF(ok,IFERROR(FCG_LIFE(part,metal,{arguments},,a_limit),"no answer"),"")']
        )
        page.side_value(f"life_if_{name}", f"IF(ISNUMBER({cycles}),{in_time(cycles)},{cycles})")
        cells += [
            (3 + (name == "larger"), label, "words", "left"),
            (2, f"=life_if_{name}", "strong", "left"),
        ]
    for cell in page.line(*cells, height=20)[1::2]:
        cell.number_format = WIDE_LIFE
