"""The sheet Risk: the chance of failure against time, with and without the report's inspections."""

from openpyxl import Workbook

from ...kit.as_text import as_text, with_point
from ...kit.blocks import complaint
from ...kit.body import Column, Item
from ...kit.canvas import Canvas
from ...kit.charts import Axis, Series, add_chart
from ...kit.page import Page
from ...kit.styles import SHORT_LIFE
from .calls import SPECTRUM, TIME_AXIS, TIME_UNIT, Example, asked, following_page

_TIMES, _MOST_INSPECTIONS, _MOST_EVEN, _CHANCE = 15, 200, 40, "0.00E+00"
_LEAST = "1E-14"
_FLEET = f"part,metal,flaws,risk_cycles,{SPECTRUM},"
_ALONE, _INSPECTED = f"{_FLEET},,,a_limit", f"{_FLEET},inspections,detection,a_limit"
_INTERVAL = f"part,metal,flaws,service_life*cycles_per,{SPECTRUM},,detection,allowed_risk,a_limit"
_SEEN = '&IF(is_through,", by length c",", by depth a")'


def _answer(label: str, unit: str, formula: str, name: str, number_format: str) -> Item:
    return Item(
        label, unit, f'=IF(risk_wanted="no","",IF(risk_ok,{formula},NA()))', name, number_format
    )


def risk(book: Workbook, stage: Canvas, example: Example) -> Page:
    page = following_page(
        book,
        stage,
        "Risk",
        "The chance of failure",
        "The initial flaw varies. So do the rate, the loads and the toughness, by their scatters on the sheet Material. "
        "A part that is found cracked is retired. The answer is no better than the flaws.",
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
    wanted = 'risk_wanted<>"no"'
    flaws = [
        asked(
            example,
            "flaw_median",
            "median",
            "mm",
            "Median depth of flaws; they are lognormal",
            counts_if=wanted,
        ),
        asked(
            example,
            "flaw_sigma",
            "sigma",
            "",
            "Spread of the flaws; the deviation of ln a",
            counts_if=wanted,
        ),
    ]
    detection = [
        asked(
            example,
            "pod_a50",
            "a50",
            "mm",
            f'="Found in 50 %"{_SEEN}',
            counts_if=wanted,
        ),
        asked(
            example,
            "pod_a90",
            "a90",
            "mm",
            f'="Found in 90 %"{_SEEN}',
            counts_if=wanted,
        ),
    ]
    page.listed(
        asked(
            example,
            "risk_wanted",
            "calculate",
            "",
            "Work out the chance of failure; yes turns this sheet on",
            choices=("yes", "no"),
            is_setting=True,
        ),
        *flaws,
        *detection,
        asked(
            example,
            "allowed_risk",
            "allowed",
            "",
            "Allowed chance of failure; in the whole service",
            number_format="0.0#E+00",
            counts_if=wanted,
        ),
    )
    page.side_value("flaws", f'"lognormal"&{as_text(page, flaws)}')
    page.side_value("detection", f"MID({as_text(page, detection)},3,200)")
    _calls(page)
    page.section("Working", "The chance of failure by each time.")
    cells = page.table(
        _TIMES,
        Column("time", f"Time, {TIME_UNIT}", f'=IF(ok,service_life*{{#}}/{_TIMES},"")', SHORT_LIFE),
        Column("alone", "Not inspected", '=IF(risk_ok,INDEX(risk_alone,{#}),"")', _CHANCE),
        Column("inspected", "Inspected", '=IF(risk_ok,INDEX(risk_inspected,{#}),"")', _CHANCE),
    )
    page.side("Cycles", [f'=IF(ok,{time}*cycles_per,"")' for time in cells["time"]], "risk_cycles")
    (times,) = page.side_array("risk_times", "IFERROR(time_column+0,0)", _TIMES, 1)
    curves = []
    for name, key in (("not inspected", "alone"), ("inspected", "inspected")):
        # A logarithmic axis has no place for 0, so the curve runs along its foot.
        floored = f"IFERROR(IF(risk_{key}+0>{_LEAST},risk_{key},{_LEAST}),{_LEAST})"
        curves.append(
            Series(
                name, times, page.side_array(f"{key}_plotted", floored, _TIMES, 1)[0], is_ready=True
            )
        )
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
    _chart_of_detection(page)
    page.side_value("risk_examples", page.origins()[0])
    page.side_value(
        "risk_notes",
        'IF(AND(risk_on,NOT(risk_ok)),"The chance of failure has no answer: see the sheet Risk. ","")',
    )
    too_many = f"The report's plan has over {_MOST_INSPECTIONS} inspections."
    page.notes += [
        f'IF(AND(risk_on,even_cycles=""),IF(may_hold,{complaint("FCG_INTERVAL", _INTERVAL)},"Even {_MOST_EVEN} inspections leave too high a chance. "),"")',
        'IF(risk_on,IF(chance_inspected>allowed_risk+0,"The report\'s inspections leave more than the allowed chance. ",""),"")',
    ]
    page.status(
        "first_complaint",
        f'IF(AND(risk_on,one_too_many<>""),"{too_many}","")',
        f'IF(AND(risk_on,INDEX(risk_alone,{_TIMES})=""),{complaint("FCG_RISK", _ALONE)},"")',
        f'IF(AND(risk_on,INDEX(risk_inspected,{_TIMES})=""),{complaint("FCG_RISK", _INSPECTED)},"")',
        sound="risk_ok",
    )
    return page


def _chart_of_detection(page: Page) -> None:
    """Draw the curve that the two sizes stand for, even while risk is off."""
    sizes = page.side(
        "Sizes to find", [f"=IFERROR(pod_a90*{i}/10,0)" for i in range(1, 21)], "sizes_to_find"
    )
    curve = f'"a50="&{with_point("pod_a50")}&"; a90="&{with_point("pod_a90")}'
    (found,) = page.side_array(
        "chances_to_find", f"IFERROR(FCG_POD({curve},sizes_to_find),0)", len(sizes), 1
    )
    chance = Axis("Chance", number_format="0%", least=0, most=1)
    series = Series("found", sizes, found, is_ready=True)
    add_chart(page, "Chance of detection", Axis("Crack, mm"), chance, series)


def _calls(page: Page) -> None:
    page.side_value("risk_on", 'AND(ok,risk_wanted<>"no")')

    # One array holds every time. Its last row tells whether there are too many.
    page.side("Repeats", range(_MOST_INSPECTIONS + 1), "repeats")
    time = "(first_inspection+repeats*repeat_interval)"
    is_due = f"({time}>0)*({time}<service_life+0)*((repeats=0)+(repeat_interval>0))"
    (times,) = page.side_array(
        "times_due", f'IFERROR(IF({is_due},{time}*cycles_per,""),"")', _MOST_INSPECTIONS + 1, 1
    )
    page.define_range("inspections", times[:-1])
    page.define("one_too_many", times[-1])
    for name, arguments in (("risk_alone", _ALONE), ("risk_inspected", _INSPECTED)):
        page.side_array(name, f'IFERROR(IF(risk_on,FCG_RISK({arguments}),""),"")', _TIMES, 1)
    # A search among hundreds of inspections would hold the sheet up, and no one plans so many.
    service = "service_life*cycles_per"
    often = f"FCG_RISK(part,metal,flaws,{service},{SPECTRUM},,{service}/{_MOST_EVEN + 1},detection,a_limit)"
    is_enough = f"INDEX(risk_inspected,{_TIMES})<=allowed_risk+0"
    page.side_value(
        "may_hold", f"IFERROR(IF(risk_on,IF({is_enough},TRUE,{often}<=allowed_risk+0),FALSE),FALSE)"
    )
    page.side_value("even_cycles", f'IFERROR(IF(may_hold,FCG_INTERVAL({_INTERVAL}),""),"")')
