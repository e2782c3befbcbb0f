"""The report's numbers beside Python's, with each input changed in turn; and whole jobs through it."""

import numpy as np
import pytest

import xlfcg
from tests.support import calc, close, filled, stored
from tests.templates.cells import named, overtyped, template
from workbooks.source.books.jobs import WING_SKIN

BOOK = "damage-tolerance.xlsx"
PASTED = [["count", "max", "min"], [1, 1.2, -0.2], [6, 1, 0.1], [30, 0.8, 0.4], [200, 0.7, 0.62]]
WITH_PASTED_LOADS = {"history": PASTED, "load_scale": "100 MPa", "load_clip": 110, "load_gate": 10}
# Each input's new value, and its key where a geometry or a material takes it.
OF_THE_PART = {
    "size_b": (50, "b"),
    "size_t": (5, "t"),
    "size_d": (8, "d"),
    "aspect": (0.6, "aspect"),
    "shape": ("fixed", "shape"),
    "through": ("no", "through"),
    "cracks": (2, "cracks"),
    "bearing": (0.5, "bearing"),
    "bending": (0.2, "bending"),
    "size_e": (25, "e"),
    "limit_load": (190, "S_limit"),
    "residual": (20, "residual"),
}
OF_THE_MATERIAL = {
    "given_K_Ic": (38, "K_Ic"),
    "given_sigma_o": (350, "sigma_o"),
    "given_failure": ("separate", "failure"),
    "given_scatter": (0.3, "scatter"),
    "given_n": (2.8, "n"),
}
OTHERS = {
    "a_i": 0.8,
    "a_limit": 12,
    "material": "7075-T6",
    "load_scale": 1.1,
    "load_clip": 100,
    "load_gate": 40,
    "block_time": 8,
    "time_unit": "cycles",
    "service_life": 40_000,
    "a_d": 3.5,
    "a_d_measures": "depth",
    "X_first": 3,
    "X_repeat": 4,
    "flaw_median": 0.2,
    "pod_a90": 3,
}
CHANGES = {name: value for name, (value, _) in (OF_THE_PART | OF_THE_MATERIAL).items()} | OTHERS


def report_with(tmp_path, inputs):
    return stored(calc(overtyped(BOOK, {"Report": inputs}, tmp_path / BOOK))[1])["Report"]


def table_under(sheet, heading, rows):
    """The numbers of the table whose header has that cell, by column."""
    top = next(x.row for x in filled(sheet) if str(x.value).startswith(heading))
    columns = [x.column for x in filled(sheet) if x.row == top and x.column <= 16]
    values = ([sheet.cell(top + 1 + i, j).value for i in range(rows)] for j in columns)
    return [np.array([x for x in column if isinstance(x, int | float)]) for column in values]


def as_text(name, keys, job):
    return "; ".join([name, *(f"{key}={job[x]}" for x, (_, key) in keys.items() if x in job)])


def in_python(job, factor=1.0):
    """The geometry, the material, the initial crack and the loads of a job."""
    options = "; ".join(
        f"{key}={job[name]}" for key in ("scale", "clip", "gate") if (name := f"load_{key}") in job
    )
    loads = xlfcg.spectrum(job.get("history") or [[x] for x in WING_SKIN.loads], options or None)
    levels = [
        ["count", "max", "min"],
        *zip(loads.count, factor * loads.S_max, factor * loads.S_min, strict=True),
    ]
    return (
        as_text(job["geometry"], OF_THE_PART, job),
        as_text(job["material"], OF_THE_MATERIAL, job),
        job["a_i"],
        levels,
    )


@pytest.mark.filterwarnings("ignore::xlfcg.Doubt")
@pytest.mark.parametrize("loads", [{}, WITH_PASTED_LOADS], ids=["alone", "with pasted loads"])
@pytest.mark.parametrize("name", CHANGES)
def test_every_number_follows_each_input(tmp_path, name, loads):
    edits = (
        {"risk_wanted": "yes"}
        | loads
        | {name: "110 MPa" if loads and name == "load_scale" else CHANGES[name]}
    )
    sheet, job = report_with(tmp_path, edits), WING_SKIN.inputs | edits
    body, material, a_i, levels = crack = in_python(job)
    a_f, block = job.get("a_limit"), sum(row[0] for row in levels[1:])
    per = 1 if job["time_unit"] == "cycles" else block / job["block_time"]
    seen = f"{job['a_d_measures'].split()[0]}={job['a_d']}"
    plan = xlfcg.inspect(
        body, material, a_i, seen, levels, None, job["X_first"], job["X_repeat"], a_f=a_f
    )
    lives = {
        "life": plan.life,
        "first_inspection": plan.first,
        "repeat_interval": plan.repeat,
        "life_if_harder": xlfcg.life(*in_python(job, 1.1), None, a_f),
        "life_if_easier": xlfcg.life(*in_python(job, 0.9), None, a_f),
        "life_if_larger": xlfcg.life(body, material, 2 * a_i, levels, None, a_f),
    }
    assert {x: named(sheet, x).value * per for x in lives} == close(lives, 2e-4)
    assert named(sheet, "final_crack").value == close(plan.a_f)

    curve, margins = xlfcg.curve(*crack, None, a_f, 41), xlfcg.margins(*crack, None, a_f, 41)
    top = next(x.row for x in filled(sheet) if x.value == "a, mm")
    time, a, c, tip, factor, k_max, dk, rate, _ = table_under(sheet, "Tip, ", 9)
    assert sheet.cell(top, 1).value == f"Time, {job['time_unit']}"
    shown = np.concatenate([time * per, a, c, k_max, dk])
    assert shown == close(
        np.concatenate([x[::5] for x in (curve.N, curve.a, curve.c, margins.K_max, curve.dK)]), 1e-7
    )
    ranges, peaks, cycles, shares, growth = table_under(sheet, "Share of growth", 8)
    if name != "bearing":  # as a pin that pushes opens the crack too
        assert dk == close(factor * ranges.max() * np.sqrt(np.pi * tip / 1000), 1e-7)
    assert (cycles.sum(), shares.sum(), growth.sum()) == close([block, 1, block * rate[0]], 1e-6)
    assert (peaks.max(), rate[0]) == close(
        [max(row[1] for row in levels[1:] if row[0]), curve.dadN[0]], 1e-7
    )

    flaws = f"lognormal; median={job['flaw_median']}; sigma={job['flaw_sigma']}"
    service = job["service_life"] * per
    if "over 200 inspections" in named(sheet.parent["Risk"], "status").value:
        return
    assert named(sheet, "chance_alone").value == close(
        xlfcg.risk(body, material, flaws, service, levels, a_f=a_f), 1e-3
    )
    on_the_first_page = " ".join(
        str(x.value) for x in filled(sheet) if x.row < top and x.column <= 16
    )
    assert (
        f"{edits[name]:,}" if isinstance(edits[name], int) else str(edits[name])
    ) in on_the_first_page


def test_a_corner_crack_at_a_loaded_hole_near_an_edge_goes_on_to_the_failure_of_the_plate(tmp_path):
    keys = {
        "size_e": 12.7,
        "bearing": 1,
        "size_a_next": 0.127,
        "limit_load": 130,
        "risk_wanted": "no",
    }
    sheet = report_with(tmp_path, keys)
    job = WING_SKIN.inputs | keys
    body, *rest = in_python(job)
    whole = xlfcg.life(f"{body}; a_next=0.127", *rest) / 4
    _, times, _ = table_under(sheet, "Each stage", 5)
    assert named(sheet, "life").value == close(whole, 1e-6)
    assert len(times) >= 3 and (np.diff(times) > 0).all() and times[-1] <= whole * (1 + 1e-9)
    assert named(sheet, "final_crack").value > 12.7 - 6.35 / 2


def test_a_table_of_f_can_be_signed(tmp_path):
    table = [["a, mm", "F"], [0.5, 1.2], [10, 1.3], [40, 1.8]]
    sheet = report_with(tmp_path, {"geometry": "table", "pasted_table": table, "risk_wanted": "no"})
    _, *rest = in_python(WING_SKIN.inputs)
    assert named(sheet, "life").value == close(xlfcg.life([["S_limit", 170], *table], *rest) / 4)


def test_a_repair_stands_beside_the_original(tmp_path):
    repair = "edge-crack; b=80; S_limit=170"
    sheet = report_with(tmp_path, {"other_part": repair, "other_scale": 0.8})
    assert named(sheet, "compared_life").value == close(
        xlfcg.life(repair, *in_python(WING_SKIN.inputs, 0.8)[1:]) / 4
    )


def test_a_pasted_record_becomes_a_design_curve_and_then_a_life_with_nothing_retyped(tmp_path):
    specimen, sizes = "compact; W=50; B=10", np.arange(12, 29, 0.5)
    record = [["specimen", "a, mm", "N", "P_max, kN", "R"]]
    for name, r in (("low", 0.1), ("high", 0.5)):
        stress = xlfcg.stress(specimen, 5000)
        cycles = xlfcg.life(
            specimen, "C0=2e-11 m/cycle; m=3.2; gamma=0.7", 12, stress, r * stress, sizes[1:]
        )
        record += [[name, a, n, 5, r] for a, n in zip(sizes, [0, *cycles], strict=True)]
    edits = {"Test report": {"pasted_record": record, "held_constants": "K_Ic=40"}}
    tested = stored(calc(overtyped("test-data.xlsx", edits, tmp_path / "test.xlsx"))[1])
    block = [[x.value or None for x in row] for row in tested["Design curve"]["A4:C30"]]
    sheet = report_with(tmp_path, {"material": "none", "law": "fit", ("rate_data", 1): block})
    body, _, *rest = in_python(WING_SKIN.inputs)
    true_law = "C0=2e-11 m/cycle; m=3.2; gamma=0.7; K_Ic=40; sigma_o=480; failure=fad"
    assert named(sheet, "life").value == close(xlfcg.life(body, true_law, *rest) / 4, 0.01)
    assert "outside the range of ΔK" in named(sheet, "status").value


def test_the_report_has_few_formulas():
    assert sum(x.data_type == "f" for sheet in template(BOOK) for x in filled(sheet)) < 1700
