"""The sheet Plan: the service life, what inspection finds, and the factors on life."""

from openpyxl import Workbook

from ...kit.as_text import with_point
from ...kit.blocks import result
from ...kit.body import Column
from ...kit.canvas import Canvas
from ...kit.charts import Axis, add_chart
from ...kit.page import Page
from ...kit.styles import WIDE_LIFE
from .calls import (
    LIFE_AGAIN,
    TIME_AXIS,
    TIME_UNIT,
    Example,
    asked,
    chart_of_strength,
    following_page,
    hand_in,
    plotted,
)

_LISTED = 10  # inspections
_DEPTH, _LENGTH = "depth", "length on the surface"


def plan(book: Workbook, stage: Canvas, example: Example) -> Page:
    page = following_page(
        book,
        stage,
        "Plan",
        "The plan of inspections",
        "The first inspection is the life over its factor. The repeat interval is the life that is left "
        "once the crack can be found, over its own factor.",
        LIFE_AGAIN,
        result("First inspection", TIME_UNIT, "first_inspection", "", WIDE_LIFE),
        result("Repeat interval", TIME_UNIT, "repeat_interval", "", WIDE_LIFE),
    )
    measured = "What inspection measures; a half ellipse's length is 2c"
    page.listed(
        asked(
            example, "service_life", "service", TIME_UNIT, "Service life", number_format="#,##0.###"
        ),
        asked(example, "a_d", "a_d", "mm", "Crack that is sure to be found"),
        asked(
            example,
            "a_d_measures",
            "a_d is",
            "",
            measured,
            choices=(_DEPTH, _LENGTH),
            counts_if="has_aspect",
        ),
        asked(
            example,
            "X_first",
            "X_first",
            "",
            "Factor for the first inspection; it divides the life",
        ),
        asked(
            example,
            "X_repeat",
            "X_repeat",
            "",
            "Factor for the repeat interval; it divides the life from a_d",
        ),
    )
    page.side_value("sees_length", f'AND(has_aspect,a_d_measures="{_LENGTH}")')
    number = with_point("a_d")
    page.side_value("seen_size", f'IF(has_aspect,IF(sees_length,"length=","depth=")&{number},a_d)')
    add_chart(page, "Crack growth", TIME_AXIS, Axis("Crack, mm", least=0), plotted("growth"))
    chart_of_strength(page)
    page.section("Inspections", f"The first {_LISTED}, within the service life.")
    due = "first_inspection+({#}-1)*repeat_interval"
    page.small_table(
        _LISTED,
        Column(
            "inspection",
            "Inspection",
            f'=IF(IFERROR(AND({due}<service_life+0,OR({{#}}=1,repeat_interval>0)),FALSE),{{#}},"")',
        ),
        Column(
            "due",
            f"Due at, {TIME_UNIT}",
            f'=IF({{inspection}}="","",{due})',
            WIDE_LIFE,
        ),
    )
    page.section("Doubts")
    page.text_box('=IF(every_doubt="","None.",SUBSTITUTE(every_doubt," • ","\n• "))', rows=12)
    page.reach(page.row)
    hand_in(
        page,
        'IF(MIN(X_first+0,X_repeat+0)>=1,"","X_first and X_repeat must be 1 or more.")',
        'IF(MIN(a_d+0,service_life+0)>0,"","a_d and the service life must be over 0.")',
        f'IF(OR(NOT(has_aspect),sees_length,a_d_measures="{_DEPTH}"),"","Choose what a_d measures.")',
    )
    return page
