"""The report's first page, for the one who signs."""

from collections.abc import Sequence
from typing import NamedTuple

from openpyxl.styles import Alignment, Border

from ...kit import charts
from ...kit.blocks import is_endless, rounded
from ...kit.body import typed_over
from ...kit.canvas import Canvas
from ...kit.charts import Axis
from ...kit.lost_functions import unless_lost, withdraw_when_lost
from ...kit.page import Page
from ...kit.styles import ALARM, CAUTION, SIZE, STRUCK_OUT, WIDE_LIFE
from ...kit.unit_switch import unit_term
from . import drawing
from .calls import (
    NO_GROWTH,
    STATUS,
    TIME_UNIT,
    TIMES,
    Example,
    in_time,
    plotted,
    reported,
)
from .checking import checkers_pages
from .paper import COLUMNS, PAGES, Paper

_HINT = (
    "Type your job over the yellow cells of Part, Material, Loads, Plan and Risk. This sheet "
    "follows them, and prints on three pages. Any input that is still the example's is marked so."
)
_MM = unit_term("mm")
_INPUT_ROWS, _DOUBT_LETTERS = 15, 640


class _Result(NamedTuple):
    label: str
    name: str
    value: str
    working: str
    unit: str | None = TIME_UNIT
    number_format: str = WIDE_LIFE


def _first_row(listed: str) -> str:
    """Return the first row of a range such as Material!$A$9:$I$60."""
    start, _, _ = listed.partition(":")
    return f"{start}:$I${start.rpartition('$')[2]}"


def _as_planned(time: str) -> str:
    """Return an expression for a time as text, rounded down to three digits as a plan would be."""
    digits = f"2-INT(LOG10({time}))"
    return f'FIXED(ROUNDDOWN({time},{digits}),MAX(0,{digits}))&" "&time_unit'


def _figure(time: str) -> str:
    return f"FIXED({time},IF({time}<100,2,0))"


class Report(Paper):
    def write_up(self, stage: Canvas, pages: Sequence[Page], example: Example) -> None:
        self.backstage = stage
        part, material, loads, plan, risk = (page.inputs_listed for page in pages)
        self._title_block(example.title)
        self._verdict()
        self._results()
        self._part()
        table = 'IF(OR(uses_table,has_profile),", with the table on the sheet Part","")'
        self.heading((COLUMNS, f'="Inputs"&{table}'))
        self.inputs("signed_inputs", _INPUT_ROWS, part, _first_row(material), loads, plan)
        self._growth()
        self._doubts()
        checkers_pages(self, example.title, material, risk)

    def finish(self) -> None:
        self.set_width(COLUMNS + 2, 300)
        hint = self.write(2, COLUMNS + 2, _HINT, "remark")
        hint.alignment = Alignment("left", "top", wrap_text=True)
        self.sheet.merge_cells(None, 2, COLUMNS + 2, 8, COLUMNS + 2)
        self.set_up_printing(self.row - 1, COLUMNS)
        self.sheet.page_setup.orientation = "portrait"
        self.sheet.print_options.horizontalCentered = True
        margins = self.sheet.page_margins
        margins.left = margins.right = margins.top = margins.bottom = 0.35

    def _title_block(self, title: str) -> None:
        version = f'=IFERROR("Calculated by "&FCG_VERSION(status)&", page 1 of {PAGES}","")'
        self.line((10, title, "title", "left"), (6, version, "remark", "right"), height=28)
        for fields in (
            (("Part", "part", 7), ("Document", "document", 3), ("Revision", "revision", 1)),
            (
                ("By", "by", 3),
                ("Date", "date", 3),
                ("Checked", "checked", 2),
                ("Date", "checked_date", 3),
            ),
        ):
            widths = [1 if len(label) < 5 else 2 for label, *_ in fields]
            cells = [
                x
                for (label, _, n), w in zip(fields, widths, strict=True)
                for x in ((w, label, "label", "left"), (n, None, "input", "left"))
            ]
            for (label, name, _), cell in zip(
                fields, self.line(*cells, height=21)[1::2], strict=True
            ):
                cell.number_format = "yyyy-mm-dd" if label == "Date" else "General"
                self.define(f"signed_{name}", f"${cell.column_letter}${cell.row}")

    def _verdict(self) -> None:
        self.line((COLUMNS, "=functions_lost", "alarm", "left"), height=13)
        self.side_value(
            "is_too_risky", "IFERROR(IF(risk_on,chance_inspected>allowed_risk+0,FALSE),FALSE)"
        )
        self.side_value(
            "is_unseen", "IFERROR(AND(repeat_interval=0,first_inspection<service_life+0),FALSE)"
        )
        first, repeat = self.side(
            "As planned",
            [f'=IFERROR({_as_planned(x)},"")' for x in ("first_inspection", "repeat_interval")],
        )
        outcomes = (
            ("NOT(ok)", '""'),
            ("life=0", '"The crack has already failed. Do not load the part."'),
            (
                "is_too_risky",
                '"The chance of failure is over what is allowed. Inspect sooner, or lower the loads."',
            ),
            (is_endless("life"), '"The crack stops growing under these loads."'),
            ("first_inspection>=service_life+0", '"No inspection is due within the service life."'),
            (
                "is_unseen",
                f'"The life ends before inspection can find the crack. Retire the part by "&{first}&"."',
            ),
        )
        words = f'"Inspect first by "&{first}&", and then at least every "&{repeat}&"."'
        for condition, said in reversed(outcomes):
            words = f"IF({condition},{said},{words})"
        self.side_value("outcome", words)
        self.side_value(
            "is_bad", unless_lost("IF(ok,OR(life=0,is_too_risky,is_unseen),TRUE)", "TRUE")
        )
        status = self.side("Status", [f"={unless_lost(STATUS)}"])
        self.define("status", status[0], own=True)
        self.define("report_status", status[0])
        shown = 'IF(ok,outcome&IF(every_doubt="",""," Read the doubts first."),first_complaint)'
        (cell,) = self.line((COLUMNS, f"={unless_lost(shown)}", "verdict", "center"), height=40)
        self.line((COLUMNS, None, "row", "left"), height=6)
        self.define("verdict", f"$A${cell.row}")
        withdraw_when_lost(self, cell.coordinate)
        self.format_when(cell.coordinate, "is_bad", ALARM)
        self.format_when(cell.coordinate, 'AND(NOT(is_bad),every_doubt<>"")', CAUTION)

    def _results(self) -> None:
        top, is_finite = self.row, f"NOT({is_endless('life')})"
        self.side_value("ending", f"IF(ok,{reported('ending')},NA())")
        per = f'" / "&{rounded("cycles_per")}&" in each "&LEFT(time_unit,LEN(time_unit)-1)'
        blocks = f'IF(time_unit="cycles","","= "&FIXED(life_cycles,0)&" cycles"&{per})'
        first = f'"= "&{_figure("life")}&" / "&X_first&", the life over its factor"'
        found = f'"= "&{_figure("found_cycles/cycles_per")}&" / "&X_repeat&", the life once the crack can be found, over its factor"'
        others = 'TRIM(other_part&" "&other_metal&IF(other_scale="",""," at "&other_scale&" times the loads"))'
        rows = (
            _Result(
                "Life",
                "life",
                in_time("life_cycles"),
                f'IF({is_finite},{blocks},"The crack arrests")',
            ),
            _Result(
                "First inspection",
                "first_inspection",
                in_time(reported("first")),
                f'IF({is_finite},{first},"")',
            ),
            _Result(
                "Repeat interval",
                "repeat_interval",
                in_time(reported("repeat")),
                f'IF({is_finite},{found},"")',
            ),
            _Result(
                "Final crack",
                "final_crack",
                reported("final crack"),
                f'{reported("final crack is")}&", at which "&ending',
                f"={_MM}",
                SIZE,
            ),
            _Result(
                "Chance of failure in service",
                "",
                'IFERROR(IF(risk_on,chance_inspected,"not checked"),"no answer")',
                f'IF(risk_on,"With these inspections; "&{rounded("allowed_risk", 2)}&" is allowed","")',
                None,
                "0.0E+0",
            ),
            _Result(
                '=IF(is_compared,"Life, "&IF(other_name="","the job to compare",other_name),"")',
                "compared_life",
                f"IF(ISNUMBER(compared_cycles),{in_time('compared_cycles')},compared_cycles)",
                others,
                '=IF(is_compared,time_unit,"")',
            ),
        )
        for label, name, value, working, unit, number_format in rows:
            wanting = 'IF(is_compared,NA(),"")' if name == "compared_life" else "NA()"
            if unit == TIME_UNIT:
                unit = f'=IF(IFERROR({is_endless(name)},FALSE),"",time_unit)'
            cells = self.line(
                (4, label, "words", "left"),
                (2, f"=IF(ok,{value},{wanting})", "strong", "right"),
                (1, unit, "aside", "left"),
                (9, f'=IF(ok,IFERROR({working},""),"")', "aside", "left"),
                height=17,
            )
            cells[1].number_format = number_format
            cells[2].alignment = cells[3].alignment = Alignment("left", "center", indent=1)
            if name:
                self.define(name, f"$E${self.row - 1}")
        self.format_when(f"E{top}:E{self.row - 1}", 'functions_lost<>""', STRUCK_OUT)
        self.side_value("report_notes", typed_over(self, [f"$E${top}:$E${self.row - 1}"]))
        for place in range(1, COLUMNS + 1):  # as this row is mostly empty
            self.sheet.cell(self.row - 1, place).border = Border()

    def _part(self) -> None:
        self.heading((COLUMNS, f'=IF(ok,{reported("part")}&": plan and section","The part")'))
        charts.anchor_at_size(self, drawing.of_the_part(self), self.row, 1, drawing.SIZE)
        self.line((COLUMNS, None, "row", "left"), height=drawing.SIZE[1] + 4)

    def _growth(self) -> None:
        measure = 'IF(sees_length,"length on the surface",IF(has_aspect,"depth","size"))'
        every = reported("marks stand for")
        marks = f'IF({every}>1,". One inspection in "&{every}&" is marked","")'
        axes = f'"The crack\'s "&{measure}&" in "&IF(inches,"inches","mm")&", against "&time_unit&{marks}'
        self.heading((COLUMNS, f'=IF(ok,IF(life=0,"{NO_GROWTH}",{axes}),"The growth")'))
        series = (
            plotted("growth", "crack", colour=0),
            plotted("critical", "final crack", colour=1, is_thin=True),
            plotted("detectable", "can be found", colour=5, is_thin=True),
            plotted("service", "service life", colour=3, is_thin=True),
            plotted("inspections", colour=2, style="points"),
            plotted("stages", "a new stage", colour=4, style="points", marker="diamond"),
        )
        chart = charts.scatter(
            self, "", Axis("", number_format=TIMES, least=0), Axis("", least=0), series, "ok"
        )
        chart.legend.position = "r"
        self.place(chart, self.row, 10, (1, COLUMNS))
        self.row += 10

    def _doubts(self) -> None:
        self.heading((COLUMNS, "Doubts"))
        cut = f'LEFT(every_doubt,{_DOUBT_LETTERS - 50})&"… The sheet Plan has them all."'
        whole_or_cut = f"IF(LEN(every_doubt)>{_DOUBT_LETTERS},{cut},every_doubt)"
        # Up to three doubts each start a line. More would not fit so.
        are_few = 'LEN(every_doubt)-LEN(SUBSTITUTE(every_doubt,"•",""))<=3'
        listed = f'SUBSTITUTE({whole_or_cut}," • ",IF({are_few},"\n• "," • "))'
        (cell,) = self.line(
            (COLUMNS, f'=IF(ok,IF(every_doubt="","None.",{listed}),"")', "small", "left"), height=86
        )
        cell.alignment = Alignment("left", "top", wrap_text=True)
        self.format_when(cell.coordinate, 'every_doubt<>""', CAUTION)
