"""What every sheet has, as far as it shows in the file."""

import re

import pytest
from openpyxl.worksheet.formula import ArrayFormula

import xlfcg
from tests.support import filled, stored
from tests.templates.cells import FOLDER, calculations, is_input, named, template
from workbooks.source.build import WORKBOOKS

TOO_NEW_OR_VOLATILE = (
    r"\b(LET|LAMBDA|XLOOKUP|FILTER|SEQUENCE|IFS|TEXTJOIN|CONCAT|MAXIFS|OFFSET|INDIRECT|NOW|TODAY"
    r"|RAND)\(|_xlfn(?!.ISFORMULA)"
)
# The cells that Calc shows on a screen of 1366 by 768, with a task bar.
VIEW_WIDTH, VIEW_HEIGHT = 1220, 477
pytestmark = pytest.mark.xdist_group("layout")  # so that each book is loaded once
each_workbook = pytest.mark.parametrize("name", WORKBOOKS)


def loaded(name):
    book, values = template(name), stored(FOLDER / name)
    return list(zip(calculations(book), calculations(values), strict=True))


def on_screen(name):
    """All but the report, which is laid out for paper."""
    return [pair for pair in loaded(name) if pair[0].title != "Report"]


def depth(sheet, rows):
    return sum(sheet.row_dimensions[row].height for row in range(1, rows + 1)) / 0.75


def texts(sheet):
    return [cell for column in sheet["A:O"] for cell in column if isinstance(cell.value, str)]


@each_workbook
def test_a_sheet_can_be_signed_and_its_example_has_no_doubt(name):
    for sheet, values in loaded(name):
        said = {cell.value.removesuffix(", page 1 of 3") for cell in texts(values)}
        assert {"Part", "By", "Checked", "Date", f"Calculated by xlfcg {xlfcg.__version__}"} <= said
        assert named(values, "status").value == "OK", sheet.title


@each_workbook
def test_the_answer_the_inputs_and_a_whole_chart_are_in_view(name):
    for sheet, _ in on_screen(name):
        corner = sheet._charts[0].anchor.to
        width = sum(7 * sheet.column_dimensions[x].width for x in "ABCDEFGHIJKLMNO"[: corner.col])
        book = sheet.parent
        places = [
            x.attr_text for x in (*sheet.defined_names.values(), *book.defined_names.values())
        ]
        single = rf"'?{sheet.title}'?!\$([A-J])\$(\d+)"
        cells = [sheet["".join(m.groups())] for x in places if (m := re.fullmatch(single, x))]
        # The inputs of an analysis run down the page.
        inputs = [cell.row for cell in cells if is_input(cell) and "Report" not in book]
        assert width <= VIEW_WIDTH
        assert depth(sheet, max([corner.row + 1, *inputs])) <= VIEW_HEIGHT, sheet.title


@each_workbook
def test_each_symbol_that_heads_a_value_has_its_meaning_on_the_sheet(name):
    for sheet, values in on_screen(name):
        words = " ".join(cell.value for cell in texts(values))
        headings = [c for c in texts(values) if c.row > 1 and c.fill.fgColor.rgb.endswith("DDE5EE")]
        # A symbol of a block has its words directly over it.
        worded = {
            c.value.partition(", ")[0]
            for c in headings
            if c.offset(-1).value and c.offset(-1) in headings and not c.offset(-1).font.b
        }
        symbols = {c.value.partition(", ")[0] for c in headings if c.row > 5 and c.font.b} - worded
        bare = {s for s in symbols if not re.match(r"[A-Za-z][a-z]{2,}\b", s)}
        unexplained = {s for s in bare if not re.search(rf"{re.escape(s)}(, [^:.]+)?: ", words)}
        # A dimension that the geometry lacks is greyed, and a specimen is named in the answer.
        assert unexplained <= {"b", "t", "d", "SENT", "SE(B)", "CCT", "DENT", "C(T)"}, sheet.title


@each_workbook
def test_charts_have_titles_and_no_drawing_stands_beside_a_choice(name):
    for sheet, _ in on_screen(name):
        assert all(c.title and c.x_axis.title and c.y_axis.title for c in sheet._charts)
        assert sheet._images == []


@each_workbook
def test_no_axis_title_stores_a_unit_that_calc_would_show_in_inches_too(name):
    titles = [
        axis.title.tx.strRef.strCache.pt[0].v
        for sheet in template(name)
        for chart in sheet._charts
        for axis in (chart.x_axis, chart.y_axis)
        if axis.title
    ]
    assert [title for title in titles if re.search(r", (mm|MPa|flights)", title)] == []


@each_workbook
def test_nothing_is_past_excel_2016_or_reserved_by_it(name):
    for sheet in loaded(name)[0][0].parent:
        names = {*sheet.defined_names, *sheet.parent.defined_names}
        assert [x for x in names if re.fullmatch(r"(?i).|[a-z]{1,3}\d+|r\d*c\d*", x)] == []
        assert sheet.title != "History"
        contents = [cell.value for cell in filled(sheet) if cell.data_type == "f"]
        arrays = [x.text for x in contents if isinstance(x, ArrayFormula)]
        # VBA cannot enter a longer one again.
        assert [text for text in arrays if len(text) > 255] == []
        for formula in (*arrays, *(x for x in contents if isinstance(x, str))):
            assert not re.search(TOO_NEW_OR_VOLATILE, formula)
            assert max(map(len, formula.split('"')[1::2]), default=0) <= 255, formula


@each_workbook
def test_no_chart_is_cut_by_a_page_break_or_a_repeated_header(name):
    for sheet in calculations(template(name)):
        ends = [each.id for each in sheet.row_breaks.brk]
        header = int((sheet.print_title_rows or "0").rpartition("$")[2])
        for anchor in (chart.anchor for chart in sheet._charts if hasattr(chart.anchor, "to")):
            rows = range(anchor._from.row + 1, anchor.to.row + 1)
            assert header not in rows and not set(ends) & set(rows[:-1]), sheet.title
