"""An airframe's jobs and a list of flaws, against typhoon's count of a million points in the same run."""

import multiprocessing
import resource
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import openpyxl
from slow_jobs import RANDOM, seconds, unit

import xlfcg
from workbooks.source.books.examples import PIPELINE_FEATURES
from xlfcg.hosts.headless.commands import recalculate
from xlfcg.hosts.shipped import shipped_folder

SKIN = "2024-T3 sheet L-T"
COLD_WORK = [[0, -380], [0.5, -370], [1, -260], [2, -60], [3, 70], [6, 35], [20, 4], [40, 0]]


def anew(value):
    """Return the value a little changed, so that nothing is remembered."""
    return value * RANDOM.uniform(1, 1.001)


def cracked_holes(count):
    t, d = 1.6, anew(4.8)
    start = 25 * (count // 2) - 12.5 + d / 2
    line = f"plate; width={25 * count}; start={start}; t={t}; a_next=0.127"
    holes = [[12.5 + 25 * i, 0, d] for i in range(count)]
    return xlfcg.life([[line, None, None], ["x", "y", "d"], *holes], SKIN, 1.27, 90, 9)


def cold_worked_hole():
    line = f"hole-corner-crack; d=6.35; t=6.35; b={anew(50)}; aspect=1; through=yes; bearing=1"
    body = [[line, None], ["x", "residual"], *COLD_WORK]
    return xlfcg.doubts("life", body, "7475-T7351 plate L-T", 1.27, 160, 16)


def stiffened_panel():
    body = f"stiffened-panel; t=1.6; spacing=200; area={anew(140)}; pitch=25; d=4.8; center=broken"
    return xlfcg.life(f"{body}; stringer_strength=480", SKIN, 10, 100)


def all_four_random():
    steel = "C=1e-11 m/cycle; m=3; K_Ic=40; scatter=0.3; scatter_load=0.1; scatter_K=0.3"
    return xlfcg.risk(1.12, steel, "lognormal; median=0.2; sigma=0.6", 60_000, anew(150))


def features(count):
    """Return that many rows of the flaw list, each unlike the others and far from them."""
    for i in range(count):
        _, kind, plane, _, _, depth, length, *rest = PIPELINE_FEATURES[i % len(PIPELINE_FEATURES)]
        yield f"F-{i}", kind, plane, 1000 * i, None, anew(depth), anew(length), *rest


def flaw_list(count):
    book = openpyxl.load_workbook(shipped_folder() / "flaw-list.xlsx")
    for row, values in zip(book["Flaws"]["A5:I504"], features(count), strict=False):
        for cell, value in zip(row, values, strict=True):
            cell.value = value
    with tempfile.TemporaryDirectory() as folder:
        book.save(path := Path(folder) / "list.xlsx")
        return seconds(recalculate, path)


def with_its_memory(count):
    warnings.simplefilter("ignore", xlfcg.Doubt)
    return seconds(cracked_holes, count), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


JOBS = {
    "A life with a flaw at each of ten holes": lambda: seconds(cracked_holes, 10),
    "A cold-worked corner crack with a pin, and its doubts": lambda: seconds(cold_worked_hole),
    "The first life of a stiffened panel": lambda: seconds(stiffened_panel),
    "A risk with a random flaw, rate, load and toughness": lambda: seconds(all_four_random),
    "A list of 250 flaws, through xlfcg calc": lambda: flaw_list(250),
    "The same, of 500": lambda: flaw_list(500),
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", xlfcg.Doubt)
    if sys.argv[1:] == ["memory"]:
        with multiprocessing.get_context("spawn").Pool(1) as alone:
            taken, peak = alone.apply(with_its_memory, [40])
        sys.exit(print(f"A flaw at each of 40 holes: {taken:.0f} s, and {peak:.0f} MB at the peak"))
    print("| Job | Time | Counts |\n| --- | --- | --- |")
    for name, work in JOBS.items():
        ours, count = np.median([work() for _ in range(3)]), unit()
        print(f"| {name} | {ours:.2f} s | {ours / count:.1f} |", flush=True)
