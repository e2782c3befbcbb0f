"""verification.xlsx: every published figure, recalculated by the installation that opens it."""

from openpyxl import Workbook
from openpyxl.styles import Alignment

from ..kit.body import Column, Item
from ..kit.charts import Axis, Series, add_chart
from ..kit.page import Page
from ..kit.styles import FOUR, LAST_COLUMN
from .published import FIGURES


def verification(book: Workbook) -> Page:
    page = Page(
        book,
        "Verification",
        "Verification against published figures",
        "Recalculate everything (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in Calc). Every row must pass. "
        "Each figure is in the units of its source.",
    )
    page.switches_units = False
    page.answer(
        Item("Figures", "", "=ROWS(outcome_column)", "figures"),
        Item("Passed", "", '=COUNTIF(outcome_column,"pass")', "passed"),
    )
    page.section(
        "Figures",
        "From worked examples and handbooks. The tolerance is their own error.",
    )
    cells = page.table(
        len(FIGURES),
        Column("what", "Figure", [figure.what for figure in FIGURES], is_input=False),
        Column("live", "Calculated", [f"={figure.formula}" for figure in FIGURES], is_input=False),
        Column(
            "printed", "Published", [float(figure.printed) for figure in FIGURES], is_input=False
        ),
        Column("difference", "Difference", "=ROUND({live}/{printed}-1,10)", "0.000%"),
        Column("tolerance", "Tolerance", [figure.tolerance for figure in FIGURES], "0.000%", False),
        Column(
            "outcome",
            "Outcome",
            '=IFERROR(IF(ABS({difference})<={tolerance},"pass","FAIL"),"FAIL")',
        ),
    )
    page.set_width(1, 326)
    page.set_width(2, 88)
    for column in range(7, LAST_COLUMN + 1):
        page.set_width(column, 18)
    for what, live, printed, figure in zip(
        cells["what"], cells["live"], cells["printed"], FIGURES, strict=True
    ):
        page.sheet[what].alignment = Alignment("left", "center")
        size = float(figure.printed)
        page.sheet[live].number_format = (
            "0.00000E+00" if size < 1e-3 else FOUR if size < 1e3 else "#,##0.0"
        )
        page.sheet[printed].number_format = "0.0###E+00" if size < 1e-3 else "General"
    used = [f"ABS({d})/{t}" for d, t in zip(cells["difference"], cells["tolerance"], strict=True)]
    rows = [str(row) for row in range(1, len(FIGURES) + 1)]
    share = Axis("Difference over tolerance, %", number_format="0%")
    add_chart(
        page,
        "Share of the tolerance used",
        Axis("Figure"),
        share,
        Series("used", rows, used, "points"),
    )
    failed = 'IF(passed=figures,"",figures-passed&" figures fail. Run xlfcg doctor.")'
    page.status(failed)
    return page


SHEETS = (verification,)
