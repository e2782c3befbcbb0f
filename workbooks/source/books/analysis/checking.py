"""The report's later pages, for the one who checks."""

from openpyxl.styles import Alignment

from xlfcg.functions.planning import CHANGES
from xlfcg.functions.report.working import BANDS, EQUATIONS, STAGES, STEPS

from ...kit import charts
from ...kit.blocks import COUNTED, is_endless, rounded
from ...kit.charts import Axis
from ...kit.lost_functions import withdraw_when_lost
from ...kit.styles import ALARM, PASSED, PERCENT, SCIENTIFIC, SIZE, WIDE_LIFE
from .calls import CRACK, NO_GROWTH, column, in_time, plotted, reported
from .paper import COLUMNS, Paper

_CONSTANT_ROWS = 15
_LOAD_UNIT = f'IFERROR({reported("unit of load")},"")'
_BARE_LOAD_UNIT = (
    f'LEFT({_LOAD_UNIT},FIND(" ",{_LOAD_UNIT}&" ")-1)'  # without a word such as (pressure)
)
_BASIS = {
    "spectrum": "Spectrum",
    "method": "Inspection method",
    "assumptions": "Assumptions",
    "references": "References",
}
# What is checked, its value, how that must compare with its limit, the limit, and their unit.
_CHECKS = (
    (
        "The first crack bears the highest load without fracture",
        reported("fracture at first"),
        ">",
        reported("load to bear"),
        _LOAD_UNIT,
    ),
    (
        "It bears that load without full yield of the section",
        reported("yield at first"),
        ">",
        reported("load to bear"),
        _LOAD_UNIT,
    ),
    (
        "Inspection can find the crack before it fails",
        f"IF({is_endless('life')},NA(),found_cycles/cycles_per)",
        ">",
        "0",
        "time_unit",
    ),
    (
        "The chance of failure in service is within what is allowed",
        "IF(risk_on,chance_inspected,NA())",
        "<=",
        "allowed_risk",
        '""',
    ),
    (
        "Simpson's rule gives the same life",
        f"ROUND(100*{reported('plain check')},3)",
        "<=",
        "2",
        '"% apart"',
    ),
)


def checkers_pages(page: Paper, title: str, material: str, risk: str) -> None:
    """Write pages 2 and 3. `material` and `risk` are the ranges of those sheets' inputs."""
    page.next_page(f"{title}: its basis", 2)
    _basis(page)
    _checks(page)
    page.heading((COLUMNS, '=LEFT("Material and risk. The rates are from "&rate_source,125)'))
    page.inputs("material_inputs", _CONSTANT_ROWS, material, risk)
    _equations(page)
    _loads(page)
    page.next_page(f"{title}: the growth", 3)
    _stages(page)
    _growth(page)
    _strength(page)
    _sensitivity(page)


def _basis(page: Paper) -> None:
    for name, label in _BASIS.items():
        height = 46 if name == "assumptions" else 30 if name == "references" else 18
        page.line((3, label, "label", "left"), (COLUMNS - 3, None, "input", "left"), height=height)
        page.define(f"basis_{name}", f"$D${page.row - 1}")


def _checks(page: Paper) -> None:
    page.heading((8, "Checks"), (3, "Value"), (3, "Limit"), (2, "Outcome"))
    for number, (what, value, sign, limit, unit) in enumerate(_CHECKS, 1):
        found, allowed = page.side(
            "Check", [f'=IF(ok,IFERROR({x}+0,""),"")' for x in (value, limit)]
        )
        is_known, words = f'AND({found}<>"",{allowed}<>"")', {">": "over ", "<=": "at most "}[sign]
        outcome = f'=IF(AND({is_known},functions_lost=""),IF({found}{sign}{allowed},"pass","FAIL"),"not checked")'
        *_, cell = page.line(
            (8, f"{number}. {what}", "small", "left"),
            (3, f'=IF({is_known},{rounded(found, 3)}&" "&{unit},"")', "small", "left"),
            (3, f'=IF({is_known},"{words}"&{rounded(allowed, 3)},"")', "small", "left"),
            (2, outcome, "small", "left"),
        )
        page.define(f"check_{number}", f"$O${cell.row}")
        withdraw_when_lost(page, cell.coordinate)
        page.format_when(cell.coordinate, f'{cell.coordinate}="pass"', PASSED)
        page.format_when(cell.coordinate, f'{cell.coordinate}="FAIL"', ALARM)


def _equations(page: Paper) -> None:
    page.heading((COLUMNS, "The equations at the initial crack, for the largest cycle"))
    name, value, working, more = (
        column(f"equation_{part}") for part in ("name", "value", "working", "more")
    )
    for row, lines in zip(range(EQUATIONS), (3, 1, 1, 5, 2), strict=True):
        # The symbols, their numbers and the constants each take a line.
        text = (
            f'SUBSTITUTE(SUBSTITUTE({working[row]}&" "&{more[row]}," = ","\n= ",2),". Here ","\nwith ")'
            if lines > 2
            else working[row]
        )
        cells = page.line(
            (2, f'=IF(ok,{name[row]},"")', "small", "left"),
            (4, f'=IF(ok,{value[row]},"")', "small strong", "left"),
            (10, f'=IF(ok,{text},"")', "small", "left"),
            height=14 * lines + 4,
        )
        for cell in cells:
            cell.alignment = Alignment("left", "top", wrap_text=True)


def _loads(page: Paper) -> None:
    page.heading(
        (10, "Every cycle of a block, and the growth that it gives at first"),
        (6, "Range, against the cycles that reach it"),
    )
    top = page.row
    span = f'{rounded(reported("lowest valley"))}&" to "&{rounded(reported("highest peak"))}&" "&{_LOAD_UNIT}'
    read = f'"A block has "&{rounded("block_cycles", 6)}&IF(block_cycles=1," cycle"," cycles")&", from "&{span}&". Each band gives its largest cycle."'
    page.line((10, f'=IF(ok,IFERROR({read},""),"")', "caption", "left"), height=18)
    page.table(
        BANDS,
        (2, f"Range, ={_BARE_LOAD_UNIT}", column("band_range"), "0.0#"),
        (2, f"Peak, ={_BARE_LOAD_UNIT}", column("band_peak"), "0.0#"),
        (2, "Cycles", column("band_cycles"), "[>=100]#,##0;0.0##"),
        (2, "Share of growth", column("band_share"), PERCENT),
        (2, "Growth, mm", column("band_growth"), SCIENTIFIC),
    )
    chart = charts.scatter(
        page, "", Axis("", True), Axis("", least=0), [plotted("exceedances", style="both")], "ok"
    )
    page.place(chart, top, BANDS + 2, (11, COLUMNS))


def _stages(page: Paper) -> None:
    page.heading((COLUMNS, "The stages of the life"))
    page.table(
        STAGES,
        (8, "Each stage begins with", column("stage_event"), "General"),
        (4, "Time, =time_unit", column("stage_time"), WIDE_LIFE),
        (4, "Size, mm", column("stage_size"), SIZE),
    )


def _growth(page: Paper) -> None:
    page.heading((COLUMNS, "The growth"))
    words = (
        "ΔK = F·ΔS·√(π·tip), where tip is the depth until the crack is through, and then the leading tip's length. "
        "ΔK is that of the largest cycle, K_max is at the load to bear, and da/dN is the mean of a block."
    )
    none = f'IF(life=0,"{NO_GROWTH}.","The crack does not grow.")'
    page.line((COLUMNS, f'=IF(ok,IF(has_curve,"{words}",{none}),"")', "caption", "left"), height=30)
    page.table(
        STEPS,
        (2, "Time, =time_unit", column("step_time"), WIDE_LIFE),
        (1, "a, mm", column("step_a"), SIZE),
        (1, "c, mm", column("step_c"), SIZE),
        (2, "Tip, mm", column("step_with"), SIZE),
        (2, "F", column("step_F"), "0.000"),
        (2, "K_max, MPa√m", column("step_K_max"), "0.00"),
        (2, "ΔK, MPa√m", column("step_dK"), "0.00"),
        (2, "da/dN, mm/cycle", column("step_dadN"), SCIENTIFIC),
        (2, f"Strength, ={_BARE_LOAD_UNIT}", column("step_strength"), "0.0"),
    )


def _strength(page: Paper) -> None:
    """Write the two charts of strength. A stiffened panel's members take the place of the diagram."""
    diagram = (
        '=IF(geometry="stiffened-panel","Strength of each member, against a in "&IF(inches,"inches","mm"),'
        'IF(OR(given_failure="",given_failure="separate"),"K_r against L_r, which does not govern","Assessment diagram: K_r against L_r"))'
    )
    page.heading((9, f'="Residual strength in "&{_LOAD_UNIT}&", against "&time_unit'), (7, diagram))
    strength = (
        plotted("strength"),
        plotted("load", "load to bear", colour=1, label="b", is_thin=True),
    )
    page.place(
        charts.scatter(
            page, "", Axis("", number_format=COUNTED, least=0), Axis("", least=0), strength, "ok"
        ),
        page.row,
        13,
        (1, 9),
    )
    on_the_diagram = (
        plotted("diagram"),
        plotted("path", "crack", colour=1, label="t"),
        plotted("skin", colour=0, label="r"),
        plotted("stringer", colour=2, label="r"),
        plotted("rivet", colour=3, label="l"),
        plotted("limit", "load to bear", colour=1, label="b", is_thin=True),
    )
    page.place(
        charts.scatter(page, "", Axis("", least=0), Axis("", least=0), on_the_diagram, "ok"),
        page.row,
        13,
        (10, COLUMNS),
    )
    page.row += 13


def _sensitivity(page: Paper) -> None:
    page.heading(
        (
            COLUMNS,
            "What matters most: the change in the life with each input a tenth lower and a tenth higher",
        )
    )
    found = page.side_array(
        "sensitivity", f'IFERROR(FCG_SENSITIVITY({CRACK},a_limit),"")', CHANGES + 1, 5
    )
    names, _, _, lower, higher = (cells[1:] for cells in found)
    chart = charts.bars(
        page,
        names,
        Axis("", number_format="+0%;-0%;0%"),
        {"a tenth lower": lower, "a tenth higher": higher},
    )
    page.place(chart, page.row, 22, (1, COLUMNS))
    page.row += 22
    row = 'IFERROR(VLOOKUP("Loads",sensitivity,{0},FALSE),VLOOKUP("Loads, but not the limit load",sensitivity,{0},FALSE))'
    cases = {
        "At 10 % more load": ("harder", row.format(3)),
        "At 10 % less load": ("easier", row.format(2)),
        "From twice the initial crack": ("larger", reported("from twice the crack")),
    }
    cells = []
    for label, (name, lookup) in cases.items():
        (cycles,) = page.side(label, [f'=IF(ok,IFERROR({lookup}+0,"no answer"),"")'])
        page.side_value(f"life_if_{name}", f"IF(ISNUMBER({cycles}),{in_time(cycles)},{cycles})")
        cells += [
            (3 + (name == "larger"), label, "words", "left"),
            (2, f"=life_if_{name}", "strong", "left"),
        ]
    for cell in page.line(*cells, height=20)[1::2]:
        cell.number_format = WIDE_LIFE
    held = '=IF(ok,"These lives are in "&time_unit&IF(limit_load="",".",". The limit load is held."),"")'
    page.line((COLUMNS, held, "caption", "left"))
