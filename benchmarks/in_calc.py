"""How long damage-tolerance.xlsx takes in Calc after an edit: python benchmarks/in_calc.py."""

import json
import os
import shutil
import tempfile
from pathlib import Path

import numpy as np
import openpyxl

from xlfcg.hosts.libreoffice.install import install
from xlfcg.hosts.libreoffice.program import run_soffice
from xlfcg.hosts.shipped import shipped_folder

BOOK = shipped_folder() / "damage-tolerance.xlsx"
MACRO = "vnd.sun.star.script:edits_macro.py$main?language=Python&location=user"
ROUNDS = 3


def pasted(points):
    start = openpyxl.load_workbook(BOOK).defined_names["history"].attr_text
    top = int(start.partition(":")[0].rpartition("$")[2])
    history = np.random.default_rng(points).normal(60, 22, points).round(1).tolist()
    return {f"A{top}:A{top + points}": ["stress", *history], "block_time": points / 8}


def cases():
    """What each row sets first, and the input that it then edits."""
    crack, stress = ("a_i", 1.2), ("load_scale", 1.0)
    yield "The initial crack", {}, crack
    yield "The stresses, which risk also follows", {}, stress
    yield "The same, with risk turned off", {"risk_wanted": "no"}, stress
    yield "The same, with risk and a fixed shape", {"risk_wanted": "yes", "shape": "fixed"}, stress
    retarded = {"given_SOLR": 3, "given_retardation": "willenborg"}
    yield "The same, with retardation", retarded, stress
    long = {"given_retardation": "none", "shape": "free", **pasted(10_000)}
    yield "The stresses, with a free shape, 10,000 points and risk", long, stress
    yield "The width, in that job with no scale", {"load_scale": ""}, ("size_b", 63.5)


def timed(edits, folder):
    install(folder / "profile")
    shutil.copy(Path(__file__).with_name("edits_macro.py"), folder / "profile/user/Scripts/python")
    job = {"book": shutil.copy(BOOK, folder), "edits": edits, "out": str(folder / "out.json")}
    (folder / "job.json").write_text(json.dumps(job), encoding="utf-8")
    os.environ["XLFCG_EDITS"] = str(folder / "job.json")
    run_soffice(folder / "profile", MACRO, timeout=300)
    return json.loads((folder / "out.json").read_text(encoding="utf-8"))


if __name__ == "__main__":
    edits = [
        edit
        for _, settings, (name, value) in cases()
        for edit in (settings, *({name: value * (1 + i / 100)} for i in range(1, ROUNDS + 1)))
    ]
    with tempfile.TemporaryDirectory() as name:
        found = timed(edits, Path(name))
    print("| After an edit of | Time |\n| --- | --- |")
    for row, (words, *_) in enumerate(cases()):
        seconds, lives, chances = zip(*found[row * (ROUNDS + 1) + 1 :][:ROUNDS], strict=True)
        assert len(set(lives)) == ROUNDS, f"{words}: the life did not follow the edit"
        assert row == 0 or "off" in words or len(set(chances)) == ROUNDS, f"{words}: nor did risk"
        print(f"| {words} | {np.median(seconds):.2f} s |")
