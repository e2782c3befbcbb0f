"""The sheet Risk: the chance of failure against time, with and without the report's inspections."""

from openpyxl import Workbook

from ...kit.blocks import complaint
from ...kit.body import Column, Item
from ...kit.charts import Axis, Series, add_chart
from ...kit.page import Page
from ...kit.styles import SHORT_LIFE
from .common import SPECTRUM, TIME_AXIS, TIME_UNIT, following_page

_TIMES, _MOST_INSPECTIONS, _CHANCE = 15, 200, "0.00E+00"
_FLEET = f"part,metal,flaws,risk_cycles,{SPECTRUM},"
_ALONE, _INSPECTED = f"{_FLEET},,,a_limit", f"{_FLEET},inspections,detection,a_limit"
_INTERVAL = f"part,metal,flaws,service_life*cycles_per,{SPECTRUM},,detection,allowed_risk,a_limit"
_SYMBOLS = {
    "calculate": "no spares the time, which is some seconds for a free shape",
    "median": "of the initial flaws, which are lognormal",
    "sigma": "standard deviation of ln of their size",
    "a50": "the crack that inspection finds half the time",
    "a90": "the crack that it finds nine times in ten",
    "allowed": "chance of failure in the service life",
}


def _answer(label: str, unit: str, formula: str, name: str, number_format: str) -> Item:
    return Item(
        label, unit, f'=IF(risk_wanted="no","",IF(risk_ok,{formula},NA()))', name, number_format
    )


def risk(book: Workbook) -> Page:
    page = following_page(
        book,
        "Risk",
        "The chance of failure",
        "The initial flaw varies, and the rate does by the material's scatter. A part that is found "
        "cracked is retired. Toughness and loads are not random, and the answer is no better than the flaws.",
        _SYMBOLS,
        _answer(
            "Chance in service, not inspected",
            "",
            f"INDEX(risk_alone,{_TIMES})",
            "chance_alone",
            _CHANCE,
        ),
        _answer(
            "Chance with the report's inspections",
            "",
            f"INDEX(risk_inspected,{_TIMES})",
            "chance_inspected",
            _CHANCE,
        ),
        _answer(
            "Even interval that holds the allowed chance",
            TIME_UNIT,
            'IF(even_cycles="","none",even_cycles/cycles_per)',
            "even_interval",
            SHORT_LIFE,
        ),
    )
    top = page.row
    page.block(
        Item("distribution", "", "lognormal", choices=["lognormal"]),
        Item("median", "mm", 0.1, "flaw_median"),
        Item("sigma", "", 0.6, "flaw_sigma"),
        Item("a50", "mm", 1.3, "pod_a50"),
        Item("a90", "mm", 2.2, "pod_a90"),
        Item("allowed", "", 1e-6, "allowed_risk", "0.0#E+00"),
        Item("calculate", "", "yes", "risk_wanted", choices=("yes", "no")),
    )
    page.define("flaws", f"$A${top}:$C${top + 2}")
    page.define("detection", f"$D${top}:$E${top + 2}")
    _calls(page)
    page.section("Working", "The chance of failure by each time.")
    cells = page.table(
        _TIMES,
        Column("time", f"Time, {TIME_UNIT}", f'=IF(ok,service_life*{{#}}/{_TIMES},"")', SHORT_LIFE),
        Column("alone", "Not inspected", '=IF(risk_ok,INDEX(risk_alone,{#}),"")', _CHANCE),
        Column("inspected", "Inspected", '=IF(risk_ok,INDEX(risk_inspected,{#}),"")', _CHANCE),
    )
    page.side("Cycles", [f'=IF(ok,{time}*cycles_per,"")' for time in cells["time"]], "risk_cycles")
    curves = [
        Series(name, cells["time"], cells[key], where=[f"N({x})>1E-14" for x in cells[key]])
        for name, key in (("not inspected", "alone"), ("inspected", "inspected"))
    ]
    allowed = Series("allowed", ["0", "service_life"], ["allowed_risk"] * 2, colour=5)
    add_chart(
        page,
        "Chance of failure",
        TIME_AXIS,
        Axis("Chance", True, "0E+00"),
        *curves,
        allowed,
        when="risk_ok",
    )
    too_many = f"The report's plan has over {_MOST_INSPECTIONS} inspections."
    page.notes += [
        f'IF(AND(risk_on,even_cycles=""),{complaint("FCG_INTERVAL", _INTERVAL)},"")',
        'IF(risk_on,IF(chance_inspected>allowed_risk+0,"The report\'s inspections leave more than the allowed chance. ",""),"Risk is not calculated. ")',
    ]
    page.status(
        'IF(ok,"",report_status)',
        f'IF(AND(risk_on,one_too_many<>""),"{too_many}","")',
        f'IF(AND(risk_on,INDEX(risk_alone,{_TIMES})=""),{complaint("FCG_RISK", _ALONE)},"")',
        f'IF(AND(risk_on,INDEX(risk_inspected,{_TIMES})=""),{complaint("FCG_RISK", _INSPECTED)},"")',
        sound="risk_ok",
    )
    return page


def _calls(page: Page) -> None:
    page.side_value("risk_on", 'AND(ok,risk_wanted<>"no")')

    def due(repeats: int) -> str:
        time = f"(first_inspection+{repeats}*repeat_interval)"
        is_due = f"AND({time}>0,{time}<service_life+0,{'repeat_interval>0' if repeats else 'TRUE'})"
        return f'IF(risk_on,IF({is_due},{time}*cycles_per,""),"")'

    page.side("Inspections", [f"={due(i)}" for i in range(_MOST_INSPECTIONS)], "inspections")
    page.side_value("one_too_many", due(_MOST_INSPECTIONS))
    for name, arguments in (("risk_alone", _ALONE), ("risk_inspected", _INSPECTED)):
        page.side_array(name, f'IFERROR(IF(risk_on,FCG_RISK({arguments}),""),"")', _TIMES, 1)
    page.side_value("even_cycles", f'IFERROR(IF(risk_on,FCG_INTERVAL({_INTERVAL}),""),"")')
