"""Jobs drawn at random from the product's own lists. Its functions must agree with each other."""

import math
import random
from collections import Counter
from typing import NamedTuple

import numpy as np
import pytest
from scipy.stats import norm

import xlfcg
from tests import reference
from tests.support import close
from xlfcg.core.geometries import CATALOGUE
from xlfcg.core.materials.laws import FORMS

KSI, INCH = 6.894757293168361, 25.4
# A sound value of each key and constant. One that is not here is left at its default.
LENGTHS = {"b": 60, "t": 8, "d": 16, "width": 64, "depth": 5}
NUMBERS = {
    "aspect": (0.3, 0.6, 1),
    "bending": (0, 0.3),
    "cracks": (1, 2),
    "bearing": (0, 1),
    "Kt": (2, 4),
}
TENSILE = {"sigma_u": "520 MPa", "E": "70 GPa"}
DIAGRAMS = ({"failure": "fad"}, TENSILE | {"failure": "option1"}, TENSILE | {"failure": "plateau"})
LAWS = [form for form in FORMS if form.coefficient.dimension != "velocity"]


class Job(NamedTuple):
    """All but a_i and the load carry their own units."""

    body: str
    material: str
    a_i: float
    load: object
    s_min: object
    rel: float

    def life(self, a_i=None, a_f=None):
        return xlfcg.life(self.body, self.material, a_i or self.a_i, self.load, self.s_min, a_f)


def with_a_solved_form(entry, keys, pick):
    """Return the keys, at random with those that call for the solver, and without any that clash."""
    if entry.name == "notch":
        is_solved = pick.random() < 0.5
        return {k: v for k, v in keys.items() if k != ("Kt" if is_solved else "width")} | (
            {"radius": "3 mm"} if is_solved else {}
        )
    if entry.name == "plate":
        return keys | {"start": pick.choice(["0 mm", "24 mm"])}
    drawn = {
        k: v
        for k, v in (("e", "24 mm"), ("a_next", "0.3 mm"))
        if k in entry.keys and pick.random() < 0.5
    }
    if not drawn:
        return keys
    clashing = ["form", "cracks" if "a_next" in drawn or "shape" in entry.keys else ""]
    goes_on = {"through": "yes"} if "a_next" in drawn and "shape" in entry.keys else {}
    return {k: v for k, v in keys.items() if k not in clashing} | drawn | goes_on


def as_typed(entry, keys):
    if entry.name != "plate":
        return "; ".join([entry.name, *(f"{k}={v}" for k, v in keys.items())])
    holes = [["x, mm", "y, mm", "d, mm", "bearing"], [20, 0, 8, 1], [44, 12, 6, None]]
    return [
        ["geometry", "plate", None, None],
        *([k, v, None, None] for k, v in keys.items()),
        *holes,
    ]


OF_AN_AIRFRAME = {"pitch": "40 mm", "spacing": "160 mm", "area": "400 mm²"}


def draw(seed):
    pick = random.Random(seed)
    entry, form = CATALOGUE[seed % len(CATALOGUE)], pick.choice(LAWS)
    sizes = LENGTHS | ({"d": 300} if "side" in entry.keys or "pipe" in entry.name else {})
    keys = {key: f"{sizes[key]} mm" for key in entry.keys if key in sizes}
    keys |= {key: x for key, x in OF_AN_AIRFRAME.items() if key in entry.keys}
    keys |= {key: pick.choice(NUMBERS[key]) for key in entry.keys if key in NUMBERS}
    for name, key in entry.keys.items():
        keys |= {name: pick.choice(key.choices)} if key.choices and pick.random() < 0.7 else {}
    keys = with_a_solved_form(entry, keys, pick)
    a_i = 20 if entry.name in ("compact", "eccentric-edge") else pick.uniform(0.5, 1.5)
    if keys.get("form") == "anderson":
        keys |= {"side": "inside", "shape": "fixed"}
    unit_k = xlfcg.k(as_typed(entry, keys), a_i, 1)
    peak = min(pick.uniform(7, 11) / unit_k, 7 if entry.load == "pressure" else 150)
    keys |= pick.choice([{}, {}, {"residual": "25 MPa"}, {"residual": "-10 MPa"}])
    keys |= pick.choice([{}, {}, {"S_limit": f"{1.2 * peak} MPa"}])
    is_long = "side" in entry.keys and keys.get("form") == "anderson"
    if "c" in entry.keys and not is_long and pick.random() < 0.35:
        keys["2c"] = f"{2 * a_i / keys.pop('aspect')} mm"
    if "wall_bending" in entry.keys and not is_long:
        keys |= pick.choice([{}, {"wall_bending": 0.3}])
    constants = dict(pair.split("=") for pair in form.example.split("; "))
    constants |= {"law": form.name, "K_Ic": "45 MPa√m", "sigma_o": "400 MPa", "scatter": 0}
    threshold = (
        {"dK1": "1 MPa√m"} if form.has_own_threshold else {"dK_th": "3 MPa√m", "gamma_th": 1}
    )
    constants |= pick.choice([{}, threshold]) | pick.choice([{}, {}, *DIAGRAMS])
    if "E" in constants and pick.random() < 0.5:
        del constants["K_Ic"]
        constants |= pick.choice([{"J_Ic": "26 kJ/m²"}, {"CTOD": "0.04 mm"}])
    levels, rel = pick.choice([1, 1, 3, 3, 150]), 1e-6
    load, s_min = peak, peak * pick.choice([0, 0.1])
    if levels > 1:
        rows = [
            [pick.randint(1, 9), x := peak * pick.uniform(0.5, 0.9), x * pick.uniform(0, 0.4)]
            for _ in range(levels)
        ]
        load, s_min = [["count", "max", "min"], [1, peak, 0], *rows[1:]], None
        order = pick.choice(
            [{}, {}, {"order": "given"}, {"retardation": "wheeler", "m_wheeler": 1}]
        )
        constants |= order or {"order": "mixed"}
        rel = 4e-3 if order else 2e-4 if levels > 100 else 1e-5
    if "a_next" in keys or ("e" in keys and keys.get("cracks") == 2):
        rel = max(rel, 1e-3)  # of the routes, which each life integrates afresh
    material = "; ".join(f"{k}={v}" for k, v in constants.items())
    return Job(as_typed(entry, keys), material, a_i, load, s_min, rel)


def check_tables(job, life):
    arguments = job.body, job.material, job.a_i, job.load, job.s_min
    curve, found = xlfcg.curve(*arguments, None, 12), xlfcg.assess(*arguments, X_N=2)
    assert (curve.N[-1], found.N_if, xlfcg.margins(*arguments, None, 3).N[-1]) == close([life] * 3)
    assert (np.diff(curve.N) >= 0).all()
    sizes = curve.c if "length c" in found.units["a_f"] else curve.a
    assert sizes[-1] == close(found.a_f, job.rel * 10)
    if sizes is curve.c and "through=yes" not in job.body:  # whose given sizes are depths
        return
    grown = xlfcg.grow(job.body, job.material, job.a_i, [life / 2, curve.N[2]], job.load, job.s_min)
    assert grown == close([found.a_p, sizes[2]], job.rel * 10)
    assert job.life(a_f=found.a_p) == close(life / 2, job.rel * 10)
    if ("aspect" not in job.body or "fixed" in job.body) and not any(
        word in f"{job.body}{job.material}"
        for word in (
            "2c",
            "through=yes",
            "order=given",
            "retard",
            "a_next",
            "cracks=2; bearing=0; e",
            "cracks=2; bearing=1; e",
        )
    ):
        assert job.life(a_i=found.a_p) == close(life / 2, job.rel * 10)


def check_initial_crack(job, life):
    found = xlfcg.ainit(job.body, job.material, life, job.load, job.s_min)
    assert job.life(a_i=found) == close(life, max(job.rel, 1e-6))


def check_allowable(job, life):
    is_one_cycle = job.s_min is not None
    shape, peak = (job.s_min / job.load, job.load) if is_one_cycle else (job.load, job.load[1][1])
    assert xlfcg.allowable(job.body, job.material, job.a_i, life, shape) == close(peak, job.rel)


def check_more_is_never_safer(job, life):
    assert job.life(a_i=1.05 * job.a_i) < life * (1 + job.rel)
    if job.s_min is None:
        loads = (
            [job.load[0], *([n, 1.03 * high, 1.03 * low] for n, high, low in job.load[1:])],
            None,
        )
    else:
        loads = 1.03 * job.load, 1.03 * job.s_min
    assert xlfcg.life(job.body, job.material, job.a_i, *loads) < life * (1 + job.rel)


def check_inches(job, life):
    if job.s_min is None:
        loads = [job.load[0], *([n, high / KSI, low / KSI] for n, high, low in job.load[1:])], None
    else:
        loads = job.load / KSI, job.s_min / KSI
    assert xlfcg.life(job.body, job.material, job.a_i / INCH, *loads, None, "US") == close(
        life, job.rel
    )


def check_risk(job, life):
    flaws = f"lognormal; median={job.a_i * math.exp(-0.1)}; sigma=0.05"
    pod = f"a50={1.5 * job.a_i}; a90={4 * job.a_i}"
    risks = [
        xlfcg.risk(
            job.body, job.material, flaws, life, job.load, job.s_min, every and life / every, pod
        )
        for every in (0, 2, 4, 8)
    ]
    # In order, a run of flaws have the very same life, and the least of them counts.
    least = (
        xlfcg.ainit(job.body, job.material, life + 1, job.load)
        if "order=given" in job.material
        else job.a_i
    )
    # A thousandth of the flaw is a twentieth of this risk.
    rel = 0.07 if "a_next" in job.body else max(0.02, 10 * job.rel)
    assert risks[0] == close(norm.sf(2 + math.log(least / job.a_i) / 0.05), rel)
    assert risks == sorted(risks, reverse=True)


CHECKS = (check_initial_crack, check_allowable, check_inches, check_risk)


@pytest.mark.parametrize("first", range(0, 4 * len(CATALOGUE), len(CATALOGUE)))
def test_the_functions_agree(first):
    tally = Counter()
    for seed in range(first, first + len(CATALOGUE)):
        try:
            life = (job := draw(seed)).life()
        except xlfcg.InputError:
            life = 0
        tally[is_sound := 0 < life < math.inf] += 1
        if is_sound:
            print(seed, job[:3])  # shown on a failure
            check_tables(job, life)
            # Under a point force a smaller crack may be the worse, so no inverse is unique.
            is_rising = np.diff(xlfcg.k(job.body, [job.a_i, 1.01 * job.a_i], 100)) > 0
            # Nor is it at one length, where a deeper flaw that keeps its shape may last longer.
            if "2c" in job.body:
                is_rising &= job.life(0.9 * job.a_i) > life
            if is_rising and "2c" not in job.body:
                check_more_is_never_safer(job, life)
            (CHECKS[(seed + first // len(CATALOGUE)) % 4] if is_rising else check_inches)(job, life)
    assert tally[True] > 2 * tally[False]


@pytest.mark.parametrize("seed", range(6))
def test_a_plain_loop_agrees_in_order_with_a_residual_stress_and_a_limit_load(seed):
    pick = random.Random(seed)
    rows = [[pick.randint(300, 9000), pick.uniform(60, 130), pick.uniform(0, 30)] for _ in range(3)]
    residual, limit, k = (
        pick.choice([0, 40]),
        pick.choice([90, 170]),
        reference.unit_k("edge-crack", 40),
    )
    expected, _ = reference.cycle_by_cycle(
        rows,
        lambda a: [(k(a), residual * k(a))],
        [1],
        lambda dk, k_max: 4e-10 * k_max**1.2 * dk**1.8,
        lambda a: 35 - k(a) * (limit + residual),
        bears=lambda high, a: k(a) * (high + residual) < 35,
    )
    body = f"edge-crack; b=40; residual={residual}; S_limit={limit}"
    material = "C0=4e-10 m/cycle; m=3; gamma=0.6; K_Ic=35; order=given"
    assert xlfcg.life(body, material, 1, [["n", "max", "min"], *rows]) == close(expected, 5e-4)


def test_the_limit_load_ends_the_life_and_does_nothing_else():
    body, k = "center-crack; b=50; t=4", reference.unit_k("center-crack", 50)
    a_c = reference.critical(k, 34, 160, 2, 45)
    limited, rows = f"{body}; S_limit=64 kN", [["n", "max", "min"], [1, 100, 10], [50, 70, 10]]
    retarded = "2024-T3; retardation=willenborg; SOLR=2.5"
    assert xlfcg.acrit(limited, 34, 100) == close(a_c)
    assert xlfcg.life(limited, retarded, 2, rows) == close(
        xlfcg.life(body, retarded, 2, rows, None, a_c), 1e-6
    )
    life = reference.life(k, reference.walker(1.42e-11, 3.59, 0.68, 0.1), 90, 2, a_c)
    assert xlfcg.allowable(limited, "2024-T3", 2, life, 0.1) == close(100)
    assert xlfcg.margins(limited, "2024-T3", 2, 100, 10).K_max[-1] == close(34)


def test_a_cycle_in_compression_fails_where_the_residual_stress_and_its_own_peak_do():
    k = reference.unit_k("center-crack", 50)
    law, a_c = reference.walker(1.42e-11, 3.59, 0.68, 1 / 3), reference.critical(k, 34, 150, 2, 45)
    found = xlfcg.life("center-crack; b=50; residual=200", "2024-T3", 2, -50, -150)
    assert found == close(reference.life(k, law, 100, 2, a_c))


@pytest.mark.parametrize("aspect", [0.3, 0.4, 0.5, 0.73])
def test_a_kept_shape_in_pure_bending_is_refused(aspect):
    with pytest.raises(xlfcg.InputError, match="shape=fixed"):
        xlfcg.life(
            f"surface; t=10; b=100; aspect={aspect}; bending=1; shape=fixed; collapse=section",
            "2024-T3",
            1,
            100,
        )


def test_a_histogram_cannot_say_which_cycles_a_residual_stress_shuts():
    with pytest.raises(xlfcg.InputError, match="ranges alone"):
        xlfcg.life(
            "center; b=50; residual=-45",
            "ferritic-pearlitic",
            2,
            [["range", "n"], [60, 9]],
            None,
            20,
        )


@pytest.mark.parametrize("keys", ["aspect=0.25", "aspect=0.4; through=yes"])
def test_an_inspector_sees_each_flaw_on_its_own_path(keys):
    """By the midpoint rule, over flaws whose lives and sizes are found one by one."""
    body, pod, times = f"surface; t=10; b=100; shape=free; {keys}", "a50=2; a90=6", [20_000, 40_000]
    edges = np.log([xlfcg.ainit(body, "2024-T3", n, 150) for n in (60_000, *times[::-1])])
    expected = norm.sf(edges[-1], math.log(0.5), 0.5)
    for count in (2, 1):
        low, high = edges[2 - count : 4 - count]
        logs = low + (high - low) * (np.arange(60) + 0.5) / 60
        seen = [xlfcg.grow(body, "2024-T3", np.exp(logs), n, 150) for n in times[:count]]
        missed = np.prod([1 - xlfcg.pod(pod, sizes) for sizes in seen], axis=0)
        expected += (missed * norm.pdf(logs, math.log(0.5), 0.5)).sum() * (high - low) / 60
    found = xlfcg.risk(
        body, "2024-T3; scatter=0", "lognormal; median=0.5; sigma=0.5", 60_000, 150, 0, times, pod
    )
    assert found == close(expected, 5e-3)


def test_flaws_that_start_only_along_the_surface_are_given_the_life_of_the_first_that_deepens():
    body, material = "surface; t=10; b=100; aspect=1; shape=fixed", "2024-T3; dK_th=3; scatter=0"
    starts = reference.root(
        lambda a: 100 * reference.elliptical("surface", a, a, 10, 100, 0) - 3, 0.1, 5
    )
    found = xlfcg.risk(body, material, "lognormal; median=0.3; sigma=0.5", 1e9, 100)
    assert found == close(norm.sf(math.log(starts / 0.3) / 0.5), 1e-3)


def test_retarded_flaws_of_nearly_one_size_fail_as_often_as_they_exceed_the_one_with_that_life():
    body = "corner-crack; t=8; b=60; aspect=1; bending=0.3; shape=free"
    material = "C0=1e-10 m/cycle; m=3.2; gamma=0.6; K_Ic=45; sigma_o=400; dK_th=3"
    material += "; retardation=wheeler; m_wheeler=1; gamma_th=1; scatter=0"
    rows = [["count", "max", "min"], [1, 150, 0], [9, 113.5, 41.8], [7, 123.9, 9.3]]
    flaws = f"lognormal; median={1.19 * math.exp(-0.1)}; sigma=0.05"
    found = xlfcg.risk(body, material, flaws, xlfcg.life(body, material, 1.19, rows), rows)
    assert found == close(norm.sf(2), 1e-2)


@pytest.mark.parametrize("order", ["order=given", "retardation=wheeler; m_wheeler=1.5"])
@pytest.mark.parametrize("seed", range(4))
def test_in_order_the_risk_is_the_chance_of_a_flaw_that_does_not_last(order, seed):
    pick, material = random.Random(seed), f"2024-T3; {order}; scatter=0"
    rows = [
        ["count", "max", "min"],
        *([pick.randint(100, 4000), pick.uniform(60, 160), 0] for _ in range(3)),
    ]
    cycles = xlfcg.life("center; b=50", material, 2.5, rows) * 1.003
    lasts, fails = 0.5, 2.5
    for _ in range(16):
        middle = (lasts + fails) / 2
        is_short = xlfcg.life("center; b=50", material, middle, rows) <= cycles
        lasts, fails = (lasts, middle) if is_short else (middle, fails)
    found = xlfcg.risk(
        "center; b=50", material, "lognormal; median=1; sigma=0.3", [cycles, 2 * cycles], rows
    )
    assert found[0] == close(norm.sf(math.log(fails) / 0.3), 5e-3)


def test_in_order_the_largest_crack_that_lasts_is_on_the_safe_side_of_a_step():
    rows, law = (
        [["n", "max", "min"], [2e5, 60, 0], [1, 160, 0], [9e5, 60, 0]],
        "C=2e-11 m/cycle; m=3; K_Ic=27; order=given",
    )
    assert xlfcg.life(1, law, [8, 12], rows) == close([2e5, 2e5])
    a_i = xlfcg.ainit(1, law, 3e5, rows)
    assert xlfcg.life(1, law, a_i, rows) > 3e5 > xlfcg.life(1, law, a_i * 1.001, rows)


@pytest.mark.parametrize(
    ("keys", "material"),
    [
        ("bearing=1; S_limit=165", "7475-T7351 plate L-T"),
        ("bearing=1; S_limit=165", "7475-T7351 plate L-T; failure=fad"),
        ("shape=fixed", "2024-T3; dK_th=3"),
        ("bending=0.3", "2024-T3; dK_th=3; failure=fad"),
    ],
)
def test_with_other_flaws_a_larger_flaw_or_load_never_lengthens_the_life(keys, material):
    body = f"hole-corner-crack; d=6; t=4; width=60; e=12; aspect=1; a_next=0.127; {keys}"
    by_flaw = xlfcg.life(body, material, np.geomspace(0.02, 3.5, 12), 90)
    by_load = xlfcg.life(body, material, 0.127, np.linspace(62, 110, 9))
    for lives in (by_flaw, by_load):
        assert (lives[1:] <= lives[:-1] * (1 + 1e-3)).all(), lives
    assert xlfcg.allowable(body, material, 0.127, by_load[5]) == close(92, 1e-3)
    assert xlfcg.ainit(body, material, by_flaw[8], 90) == close(0.02 * 175 ** (8 / 11), 1e-2)


def test_on_the_diagram_a_small_corner_crack_goes_through_a_tougher_sheet():
    """Beside a long crack, the smaller flaws reach the diagram before the wall, and must not end there."""
    body = "hole-corner-crack; d=6.35; t=4; b=63.5; aspect=1; a_next=0.127; S_limit=170"
    lives = xlfcg.life(body, "7475-T7351 plate L-T; failure=fad", np.geomspace(0.01, 0.2, 14), 100)
    assert (np.diff(lives) < 0).all(), lives
