"""How long each template takes in Calc to open, and after an edit: python benchmarks/in_calc.py."""

import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
from slow_jobs import unit
from structures import features

from workbooks.source.books.jobs import WING_POINTS
from xlfcg.hosts.libreoffice.install import install
from xlfcg.hosts.libreoffice.program import run_soffice
from xlfcg.hosts.shipped import shipped_folder

BOOK = shipped_folder() / "damage-tolerance.xlsx"
MACRO = "vnd.sun.star.script:edits_macro.py$main?language=Python&location=user"
ROUNDS = 5
# For each book: a sheet, an input of it, and an answer that follows that.
ORDINARY_EDITS = {
    "damage-tolerance.xlsx": ("Report", "a_i", "life"),
    "pipeline.xlsx": ("Report", "a_i", "life"),
    "control-points.xlsx": ("Summary", "X_repeat", "repeat_interval"),
    "flaw-assessment.xlsx": ("Flaw", "S_max", "life"),
    "flaw-list.xlsx": ("Summary", "S_max", "worst_factor"),
    "life.xlsx": ("Simpson", "a_i", "life"),
    "design.xlsx": ("Inspection", "a_i", "N_if"),
    "test-data.xlsx": ("Test report", "size_W", "scatter"),
    "spectrum.xlsx": ("Levels", "a_i", "B_if"),
    "fracture.xlsx": ("Slow growth", "a_i", "hours"),
}


def pasted(points):
    start = openpyxl.load_workbook(BOOK).defined_names["history"].attr_text
    top = int(start.partition(":")[0].rpartition("$")[2])
    history = np.random.default_rng(points).normal(60, 22, points).round(1).tolist()
    return {f"A{top}:A{top + points}": ["stress", *history], "block_time": points / 8}


def cases():
    """What each row sets first, and the input that it then edits. Risk follows any but the initial crack."""
    crack, stress = ("a_i", 1.2), ("load_scale", 1.0)
    yield "The report's stresses, with risk off", {}, stress
    yield "The same, with risk", {"risk_wanted": "yes"}, stress
    yield "The initial crack, with risk", {}, crack
    yield "The stresses, with a_next and risk", {"size_a_next": 0.127}, stress
    yield (
        "The same, with a fixed shape and no a_next",
        {"size_a_next": "", "shape": "fixed"},
        stress,
    )
    retarded = {"given_SOLR": 3, "given_retardation": "willenborg"}
    yield "The same, with retardation", retarded, stress
    long = {"given_retardation": "none", "shape": "free", **pasted(10_000)}
    yield "The stresses, with a free shape, 10,000 points and risk", long, stress
    yield "The width, in that job with no scale", {"load_scale": ""}, ("size_b", 63.5)


def timed(book, edits, answers, folder):
    """Return the seconds to open the book; and those that each edit took, with the values of those names after it."""
    install(folder / "profile")
    shutil.copy(Path(__file__).with_name("edits_macro.py"), folder / "profile/user/Scripts/python")
    job = {
        "book": shutil.copy(book, folder),
        "edits": edits,
        "answers": answers,
        "out": str(folder / "out.json"),
    }
    (folder / "job.json").write_text(json.dumps(job), encoding="utf-8")
    os.environ["XLFCG_EDITS"] = str(folder / "job.json")
    run_soffice(folder / "profile", MACRO, timeout=600)
    return json.loads((folder / "out.json").read_text(encoding="utf-8"))


def of_the_report(folder):
    edits = [
        edit
        for _, settings, (name, value) in cases()
        for edit in (settings, *({name: value * (1 + i / 100)} for i in range(1, ROUNDS + 1)))
    ]
    _, found = timed(BOOK, edits, ["life", "chance_inspected"], folder)
    inputs = {}
    for row, (words, settings, (edited, _)) in enumerate(cases()):
        times, lives, chances = zip(*found[row * (ROUNDS + 1) + 1 :][:ROUNDS], strict=True)
        inputs |= settings
        assert len(set(lives)) == ROUNDS, f"{words}: the life did not follow the edit"
        if inputs.get("risk_wanted") == "yes" and edited != "a_i":
            assert len(set(chances)) == ROUNDS, f"{words}: the risk stayed at {chances}"
        yield words, np.median(times)


def of_control_points(folder):
    """The example's rows are repeated to fill the table. The row that is edited has a free shape and a scale."""
    book = openpyxl.load_workbook(shipped_folder() / "control-points.xlsx")
    for i, row in enumerate(book["Points"]["A5:H204"]):
        values = WING_POINTS[i % len(WING_POINTS)]
        for cell, value in zip(row, [*values[:6], values[6] + i / 1000, values[7]], strict=True):
            cell.value = value
    book.save(path := folder.parent / "full.xlsx")
    edits = [{"Points.G9": 1 + i / 100} for i in range(ROUNDS)]
    _, found = timed(path, edits, ["Points.I9"], folder)
    times, lives = zip(*found, strict=True)
    assert len(set(lives)) == ROUNDS, "the row did not follow the edit"
    yield "One row of 200 control points", np.median(times)


def of_a_full_list(folder):
    book = openpyxl.load_workbook(shipped_folder() / "flaw-list.xlsx")
    for row, values in zip(book["Flaws"]["A5:I504"], features(500), strict=True):
        for cell, value in zip(row, values, strict=True):
            cell.value = value
    book.save(path := folder.parent / "full.xlsx")
    edits = [{"Flaws.G9": 40.0 + i} for i in range(ROUNDS)]
    times, lives = zip(*timed(path, edits, ["Flaws.P9"], folder)[1], strict=True)
    assert len(set(lives)) == ROUNDS, "the row did not follow the edit"
    yield "One row of 500 flaws", np.median(times)


def of_each_template(folder):
    for name, (title, edited, answer) in ORDINARY_EDITS.items():
        sheet = openpyxl.load_workbook(shipped_folder() / name, data_only=True)[title]
        (place, value), (shown, _) = (_cell(sheet, x) for x in (edited, answer))
        edits = [{place: value * (1 + i / 100)} for i in range(1, ROUNDS + 1)]
        opening, found = timed(shipped_folder() / name, edits, [shown], folder)
        times, answers = zip(*found, strict=True)
        assert len(set(answers)) == ROUNDS, f"{name}: the answer did not follow the edit"
        yield f"Opening {name}", opening
        yield f"Its input {edited}", np.median(times)


def _cell(sheet, name):
    """Return the place of a name, as the macro takes it, and its value."""
    defined = sheet.defined_names.get(name) or sheet.parent.defined_names[name]
    ((title, address),) = defined.destinations
    return f"{title}.{address}", sheet.parent[title][address.replace("$", "")].value


if __name__ == "__main__":
    print("| Opening, or an edit of | Time | Counts |\n| --- | --- | --- |")
    for measure in (of_each_template, of_the_report, of_control_points, of_a_full_list):
        if sys.argv[1:] and measure.__name__ not in sys.argv[1:]:
            continue
        with tempfile.TemporaryDirectory() as name:
            (Path(name) / "work").mkdir()
            rows = list(measure(Path(name) / "work"))
        count = unit()
        for words, taken in rows:
            print(f"| {words} | {taken:.2f} s | {taken / count:.1f} |")
