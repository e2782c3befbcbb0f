"""The sheet Report: one page, from the inputs to the inspections."""

from openpyxl import Workbook

from ....core import limits
from ...kit.blocks import complaint, ending, looked_up, result
from ...kit.body import Column, Item
from ...kit.charts import Axis, Series, add_chart
from ...kit.page import Page
from ...kit.styles import SHORT_LIFE, SIZE
from ...kit.unit_switch import unit_term
from .common import MARGINS, POINTS, SPECTRUM, TIME_AXIS, TIME_UNIT, along

_CRACK = f"part,metal,a_i,{SPECTRUM},"
_ASSESSED = f"{_CRACK},,,a_limit"
_NEVER = f"{limits.NEVER:.0E}"
_SYMBOLS = {
    "a_d": "the crack that inspection is sure to find",
    "X_first": "factor on the life",
    "X_repeat": "factor on the life from a_d",
    "a": "crack size, or depth",
}
_VERDICT = (
    'IF(life=0,"The crack has already failed. Do not load the part.",'
    f'IF(life>={_NEVER},"The crack stops growing under these loads.",'
    'IF(first_inspection>=service_life+0,"No inspection is due within the service life.",'
    'IF(repeat_interval=0,"The life ends before inspection can find the crack. Retire the part by "&{0}&".",'
    '"Inspect first by "&{0}&", and then at least every "&{1}&"."))))'
)


def _in_time(cycles: str, factor: str = "1") -> str:
    return f"IF({cycles}>={_NEVER},{_NEVER},{cycles}/cycles_per/{factor})"


def _rounded_down(time: str) -> str:
    """To three digits, as a plan is written."""
    digits = f"2-INT(LOG10({time}))"
    return f'FIXED(ROUNDDOWN({time},{digits}),MAX(0,{digits}))&" "&time_unit'


def report(book: Workbook) -> Page:
    page = Page(
        book,
        "Report",
        "Damage tolerance report",
        "The crack grows from a_i under the repeated loads, until their highest peak would fail it. "
        "The first inspection is that life over X_first. The repeat is the life from a_d, over X_repeat.",
        _SYMBOLS,
        role="leads",
    )
    times = ("first_inspection", "repeat_interval")
    page.answer(
        result("Life", TIME_UNIT, _in_time("life_cycles"), "life", SHORT_LIFE),
        result(
            "First inspection", TIME_UNIT, _in_time("life_cycles", "X_first"), times[0], SHORT_LIFE
        ),
        result(
            "Repeat interval", TIME_UNIT, _in_time("found_cycles", "X_repeat"), times[1], SHORT_LIFE
        ),
        result("Final crack", "mm", looked_up("a_f", "assessment"), "final_crack", SIZE),
        ending(page, "assessment"),
        verdict=_VERDICT.format(*map(_rounded_down, times)),
        status_lines=4,
    )
    page.inputs()
    page.block(
        Item("Service life", TIME_UNIT, 30_000, "service_life"),
        Item("a_d", "mm", 2.5, "a_d"),
        Item("X_first", "", 2, "X_first"),
        Item("X_repeat", "", 3, "X_repeat"),
        Item("Life", "cycles", '=IF(ok,life_cycles,"")', "", SHORT_LIFE),
        Item("From a_d", "cycles", '=IF(ok,found_cycles,"")', "", SHORT_LIFE),
    )
    _calls(page)
    _summary(page)
    _results(page)
    sheets = ("part", "material", "loads")
    page.notes += [f"{sheet}_notes" for sheet in sheets]
    page.status(
        *(f"{sheet}_complaint" for sheet in sheets),
        'IF(MIN(X_first+0,X_repeat+0)>=1,"","X_first and X_repeat must be 1 or more.")',
        'IF(MIN(a_d+0,service_life+0)>0,"","a_d and the service life must be over 0.")',
        f'IF(life_cycles="",{complaint("FCG_ASSESS", _ASSESSED)},"")',
        f'IF(found_cycles="","a_d: "&{complaint("FCG_LIFE", f"{_CRACK},a_d")},"")',
        notes=looked_up("notes", "assessment"),
    )
    page.side_value("report_status", "status")
    page.fits_one_page = True
    return page


def _calls(page: Page) -> None:
    """Each slow call is made once. The status asks why only where one has failed."""
    page.side_array("assessment", f'IFERROR(FCG_ASSESS({_ASSESSED}),"")', 12, 3)
    margins = f"FCG_MARGINS({_CRACK},a_limit,{POINTS})"
    page.side_array("margins", f'IFERROR({margins},"")', POINTS + 1, len(MARGINS))
    page.side_value("life_cycles", f'IFERROR({looked_up("N_if", "assessment")},"")')
    # From a crack under a_i, the whole life is on the safe side.
    unseen = f"IF(a_d+0<=IF(is_through,a_i/aspect,a_i+0),0,FCG_LIFE({_CRACK},a_d))"
    too_late = f"a_d+0>={looked_up('a_f', 'assessment')}"
    page.side_value(
        "found_cycles",
        f'IFERROR(IF(life_cycles>={_NEVER},life_cycles,IF({too_late},0,life_cycles-{unseen})),"")',
    )


def _summary(page: Page) -> None:
    mm = unit_term("mm")
    stop = f'IF(a_limit="",""," The life stops at a_f = "&a_limit&" "&{mm}&".")'
    for label, words, letters in (
        ("Part", "part_words&geometry_words", 330),
        ("Crack", f'"a_i = "&a_i&" "&{mm}&" at the start."&{stop}', 80),
        ("Material", "material_words", 570),
        ("Loads", "loads_words", 110),
    ):
        page.write(page.row, 1, label, "label", "left")
        page.paragraph(page.row, f'=IFERROR({words},"")', "result", first=2, letters=letters)
        page.row += 1
    page.gap()


def _results(page: Page) -> None:
    def curve(column: str) -> list[str]:
        return [along(column, point) for point in range(POINTS)]

    time = [f"{cycles}/cycles_per" for cycles in curve("N")]
    ends = [time[0], time[-1]]
    add_chart(
        page,
        "Crack growth",
        TIME_AXIS,
        Axis("Crack size, mm"),
        Series("a", time, curve("a")),
        Series(f'=IF({along("c", 0)}="","","c")', time, curve("c")),
        Series("a_d", ends, ["a_d"] * 2, colour=5),
    )
    add_chart(
        page,
        "Residual strength",
        TIME_AXIS,
        Axis("Gross stress, MPa"),
        Series("fracture", time, curve("S_c")),
        Series("yield", time, curve("S_o")),
        Series("diagram", time, curve("S_fad")),
        Series("peak", time, curve("S_max"), colour=5),
    )
    _diagram(page, curve("L_r"), curve("K_r"))
    shown = range(0, POINTS, 2)

    def listed(key: str, heading: str, number_format: str, then: str = "") -> Column:
        cells = [f'=IF(ok,IFERROR({along(key, point)}{then},""),"")' for point in shown]
        return Column(f"shown_{key}", heading, cells, number_format, is_input=False)

    page.table(
        len(shown),
        listed("N", f"Time, {TIME_UNIT}", SHORT_LIFE, "/cycles_per"),
        listed("a", "a, mm", SIZE),
        listed("c", "c, mm", SIZE),
        listed("S_c", "Fracture at, MPa", "0.0"),
        listed("S_o", "Yield at, MPa", "0.0"),
        first=6,
        key=False,
    )
    page.paragraph(page.row + len(shown) + 1, page.key("ac"), "remark", first=6)


def _diagram(page: Page, l_r: list[str], k_r: list[str]) -> None:
    page.side_value(
        "cut_off", 'IFERROR(IF(given_sigma_u="",1,(1+given_sigma_u/given_sigma_o)/2),1)'
    )
    x = page.side("L_r", [f"=cut_off*{min(i, 24)}/24" for i in range(26)])
    y = [*(f"(1-0.14*{cell}^2)*(0.3+0.7*EXP(-0.65*{cell}^6))" for cell in x[:-1]), "0"]
    add_chart(
        page,
        "Failure assessment diagram",
        Axis("L_r: the peak over the load at full yield"),
        Axis("K_r: K over the toughness"),
        Series("limit", x, y),
        Series("the crack, as it grows", l_r, k_r, "both"),
        at=(page.row, 1, 5),
    )
