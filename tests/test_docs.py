import re

import pytest
import rainflow
from openpyxl.worksheet.formula import ArrayFormula

import xlfcg
from docs import generate
from tests import reference
from tests.support import ROOT, calc, close, load, stored, write_book
from tests.templates.cells import FOLDER, overtyped
from workbooks.source.books.published import FIGURES
from xlfcg.cli import main
from xlfcg.core import limits
from xlfcg.hosts.headless.formulas.built_ins import CHECKED

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", generate.PAGES)
def test_a_reference_page_is_current(name):
    """The cure: python -m docs.generate"""
    assert text(f"docs/{name}") == generate.current(name)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_python_examples_run(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", text(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []
    for example in re.findall(r"```python\n(.*?)```", text(page), re.DOTALL):
        exec(example, {})


def test_stated_counts_and_limits_are_the_products():
    assert f"{len(FIGURES)} figures" in text("docs/validation.md")
    counts = [
        value for name, value in vars(limits).items() if name.isupper() and type(value) is int
    ]
    assert [count for count in counts if f"{count:,}" not in text("docs/limits.md")] == []


def test_the_listed_spreadsheet_functions_are_those_that_calc_vouches_for():
    listed = re.findall(
        r"^\| \w+ \| `([A-Z0-9. ]+)` \|$", text("docs/command-line.md"), re.MULTILINE
    )
    assert set(" ".join(listed).split()) == CHECKED


def test_the_walkthrough_gives_what_it_says_both_ways(tmp_path):
    page = text("docs/walkthrough.md")
    points = [float(x) for x in re.findall(r"^\| (-?\d+) \|$", page, re.MULTILINE)]
    history = [["stress, MPa"], *([point] for point in points)]
    cells = {"A1": history}
    for area, formula in re.findall(r"In ([A-Z\d:]+):\s+```\n(=.*)\n```", page):
        cells[area.partition(":")[0]] = ArrayFormula(area, formula)
    status, out = calc(write_book(tmp_path / "walk.xlsx", cells))
    sheet = stored(out).active
    typed = {"geometry": "edge-crack", "size_b": 80, "a_i": 1, "material": "7075-T6", "a_d": 4}
    typed |= {"given_failure": "separate", "history": history, "block_time": 2, "limit_load": None}
    book = overtyped("damage-tolerance.xlsx", {"Report": typed}, tmp_path / "book.xlsx")
    report = stored(calc(book)[1])["Report"]

    top = points.index(max(points))
    cycles = [*rainflow.extract_cycles([*points[top:], *points[: top + 1]])]
    k = reference.unit_k("edge-crack", 80)
    a_c = reference.critical(k, 29, max(points), 4, 70)

    def in_a_flight(unit_k):
        return sum(
            count
            / 2
            * reference.walker(2.71e-11, 3.7, 0.641, 1 - size / (mean + size / 2))(unit_k * size)
            for size, mean, count, *_ in cycles
        )

    first, repeat = (reference.life(k, in_a_flight, 1, a, a_c) / x for a, x in ((1, 2), (4, 3)))
    assert (status, sheet["H2"].value / 3, sheet["H3"].value / 3) == (
        0,
        close(first),
        close(repeat),
    )
    assert [report[x].value for x in ("E8", "E9")] == close([first, repeat])
    assert sheet["G7"].value in ("", None)
    for words in (f"{a_c:.1f} mm", f"{int(first):,} flights", f"{int(repeat):,} flights"):
        assert words in page


def test_the_readme_shows_what_its_command_prints(capsys):
    main(["calc", str(ROOT / "workbooks/damage-tolerance.xlsx")])
    shown = re.findall(r"^Report!.*", text("README.md"), re.MULTILINE)
    assert shown == capsys.readouterr().out.splitlines()[: max(len(shown), 1)]


@pytest.mark.parametrize(
    ("title", "geometry", "limit"),
    [
        (
            "A three-row lap joint",
            "hole-row; d=4.8; pitch=25; t=1.6; bearing=1.883239; bypass=0.638418; k_b=0.8",
            105,
        ),
        (
            "A two-bay crack over a broken stringer",
            "stiffened-panel; t=1.6; spacing=200; area=140; pitch=25; d=4.8; center=broken; stringer_strength=480",
            130,
        ),
    ],
)
def test_the_walkthroughs_airframe_jobs_give_what_it_says(tmp_path, title, geometry, limit):
    """Each input is found by the symbol that the page gives for it."""
    section, book = (
        text("docs/walkthrough.md").split(f"## {title}")[1].split("\n## ")[0],
        load(FOLDER / "damage-tolerance.xlsx"),
    )
    typed = {}
    for sheet, entries in re.findall(
        r"^\| (Part|Material|Loads|Plan) \| (.*) \|$", section, re.MULTILINE
    ):
        cells = {row[0].value: row[1] for row in book[sheet]["E9:F90"]}
        for label, word, number in re.findall(r"(\w[\w ]*?) (?:`(.*?)`|([\d.]+))(?:,|$)", entries):
            typed[label] = cells[label].value = word or float(number)
    book.save(tmp_path / "book.xlsx")
    report = stored(calc(tmp_path / "book.xlsx")[1])["Report"]
    assert report["A5"].value.removesuffix(" Read the doubts first.") in section
    job = (
        f"{geometry}; S_limit={limit}",
        "2024-T3 sheet L-T; failure=fad",
        typed["a_i"],
        typed["a_d"],
        typed["S_max"],
    )
    assert report["E9"].value == close(xlfcg.inspect(*job, a_f=typed.get("a_f")).repeat, 1e-5)
