"""Buried flaws near a face, Charpy energy, misalignment, random loads, and a whole list of flaws."""

import math

import numpy as np
import pytest
from scipy.special import gamma, gammaincc
from scipy.stats import norm

import xlfcg
from tests import reference
from tests.support import PARIS, close
from xlfcg.core.growth import survey

pytestmark = pytest.mark.filterwarnings("ignore::xlfcg.Doubt")
STEEL = f"{PARIS}; K_Ic=150; sigma_o=450"
BURIED = "embedded-crack; t=25; b=500; 2c=20; p=3"
HEADER = ["name", "kind", "plane", "place", "depth", "length", "wall"]
PIPE = "pipe-axial; d=610"


def test_a_flaw_near_a_face_has_the_published_k_in_tension_and_in_bending():
    in_tension = reference.embedded(2, 10, 10, 500, math.pi / 2)
    assert xlfcg.k(BURIED, 2, 1) == close(in_tension)
    in_bending = (1.044 - 2.44 * 0.12 - 3.166 * 0.12 * 0.08) * (
        math.pi * 0.002 / (1 + 1.464 * 0.2**1.65)
    ) ** 0.5
    assert xlfcg.k(f"{BURIED}; bending=1", 2, 1) == close(in_bending, 1e-3)


@pytest.mark.parametrize(
    "more", ["", "; shape=fixed", "; residual=100; S_limit=200", "; misalignment=1"]
)
def test_a_buried_flaw_breaks_out_and_goes_on_as_the_surface_flaw_that_encloses_it(more):
    found = xlfcg.analyse(BURIED + more, STEEL, 2, 150)
    buried, surface = found._life.stages
    a = 1000 * buried.path.a[0]
    c = 5 * a if buried.path.c is None else 1000 * buried.path.c[0]
    depth = 2 * a + (5 - a)
    after = xlfcg.life(f"surface-crack; t=25; b=500; 2c={2 * c + depth}{more}", STEEL, depth, 150)
    assert found.life == close(buried.path.duration[0] + after, 1e-6)
    assert surface.event == "breaks out"


def test_a_flaw_nearer_the_face_or_higher_has_the_shorter_life_and_the_inverses_agree():
    lives = [xlfcg.life(BURIED.replace("p=3", f"p={p}"), STEEL, 2, 150) for p in (1, 3, 6)]
    assert lives == sorted(lives)
    by_height = xlfcg.life(BURIED, STEEL, [1, 2, 3], 150)
    assert by_height[0] > by_height[1] == close(lives[1], 1e-7)
    assert xlfcg.ainit(BURIED, STEEL, lives[1], 150) == close(2, 1e-5)
    chance = xlfcg.risk(
        BURIED, f"{STEEL}; scatter=0", "lognormal; median=1; sigma=0.4", lives[1], 150
    )
    assert chance == close(norm.sf(math.log(2) / 0.4), 5e-3)


@pytest.mark.parametrize(
    ("energy", "t", "toughness"),
    [
        ("27 J", 50, 20 + (12 * 27**0.5 - 20) * 0.5**0.25),
        ("100 J", 10, 109),
        ("20 ft-lbf", 25, 12 * 27.11636**0.5),
    ],
)
def test_charpy_energy_gives_the_toughness_in_the_parts_wall(energy, t, toughness):
    body = f"surface-crack; t={t}; aspect=0.3"
    assert xlfcg.scrit(body, f"Cv={energy}", 3) == close(xlfcg.scrit(body, toughness, 3), 1e-6)
    listed = xlfcg.material(f"{PARIS}; Cv={energy}")
    assert xlfcg.life(body, listed, 1, 400) == close(
        xlfcg.life(body, f"{PARIS}; K_Ic={toughness}", 1, 400), 1e-6
    )


def test_charpy_energy_needs_the_wall():
    with pytest.raises(xlfcg.InputError, match="t="):
        xlfcg.life("center-crack; b=50", f"{PARIS}; Cv=27", 2, 100)


@pytest.mark.parametrize("more", ["", "; weld=25; residual=80", "; b=200; through=yes"])
def test_misalignment_is_a_bending_stress_of_3e_over_t(more):
    flaw = f"surface-crack; t=20; 2c=30{more}"
    bent = xlfcg.life(f"{flaw}; bending={0.225 / 1.225}", STEEL, 3, 122.5)
    assert xlfcg.life(f"{flaw}; misalignment=1.5", STEEL, 3, 100) == close(bent, 1e-7)


def test_a_weld_on_a_pipe_has_the_plates_magnification():
    girth = "pipe-girth; d=610; t=20; aspect=0.3; side=outside"
    assert xlfcg.k(f"{girth}; weld=25", 1, 100) == close(
        reference.maddox(0.05, 1.25, False) * xlfcg.k(girth, 1, 100)
    )
    with pytest.raises(xlfcg.InputError, match="residual"):
        xlfcg.life(f"{girth}; weld=25", STEEL, 1, 100)


def test_a_share_of_the_wall_serves_only_for_a_depth():
    assert xlfcg.k("pipe-axial; d=610; t=10", "20 %", 7) == close(
        xlfcg.k("pipe-axial; d=610; t=10", 2, 7)
    )
    for body in ("center-crack; b=50; t=10", BURIED):
        with pytest.raises(xlfcg.InputError, match="share of the wall"):
            xlfcg.k(body, "20 %", 7)


@pytest.mark.parametrize(("shape", "m", "cycles"), [(0.8, 3, 5e6), (0.7, 5, 1e3), (2, 3.5, 1e8)])
def test_weibulls_ranges_do_the_damage_of_their_closed_form(shape, m, cycles):
    loads = xlfcg.spectrum(f"weibull; shape={shape}; scale=12; cycles={cycles}")
    equivalent = 12 * gamma(1 + m / shape) ** (1 / m)
    expected = reference.closed_form(1e-11, m, 1.12, equivalent, 0.5, 10) / cycles
    assert xlfcg.blocks(1.12, f"C=1e-11 m/cycle; m={m}", 0.5, loads, 10) == close(expected, 2e-3)


def test_weibulls_ranges_take_a_ratio_and_a_threshold():
    def growth(a):
        k = 1.12 * (math.pi * a / 1000) ** 0.5
        return 1e-11 * (12 * k) ** 3 * gamma(4.75) * gammaincc(4.75, (3 / k / 12) ** 0.8)

    loads = xlfcg.spectrum("weibull; shape=0.8; scale=12; cycles=5e6", "R=0")
    found = xlfcg.life(1.12, f"{PARIS}; dK_th=3", 0.5, loads, None, 10)
    assert found == close(reference.integral(growth, 0.5, 10), 2e-3)


def test_an_offshore_curve_goes_by_its_own_measure():
    assert xlfcg.pod("Eddy current normal", [0.45, 2]) == close(
        [0.5, 1 - 1 / (1 + (2 / 0.45) ** 0.9)]
    )
    body, steel = "surface-crack; t=30; aspect=0.25; shape=fixed", f"{STEEL}; scatter=0"
    length = 8 * xlfcg.grow(body, steel, 1, 1e5, 150)
    missed = xlfcg.risk(body, steel, 1, 1e7, 150, 0, [1e5, 2e7], "visual-easy")
    assert missed == close(1 / (1 + (length / 15.78) ** 1.079), 1e-3)


@pytest.mark.parametrize("times", [(), (6e4, 1.2e5)])
def test_a_risk_with_four_random_inputs_agrees_with_plain_sampling(times):
    spreads = np.array([[0.6], [0.3], [0.15], [0.3]])
    a, rate, load, toughness = np.exp(
        spreads * np.random.default_rng(3).normal(size=(4, 3_000_000))
    )
    k = 1.12 * 150 * load * math.pi**0.5
    start, pace = (0.2e-3 * a) ** -0.5, 1e-11 * rate * k**3 / 2  # 1/√a falls at this pace
    life = (start - k / (40 * toughness)) / pace
    weights = 1.0 * (life <= 1.8e5)
    for time in times:
        seen = 1e3 / np.maximum(start - pace * time, 1e-9) ** 2
        weights *= np.where(life > time, 1 / (1 + (seen / 2) ** 1.43), 1)
    steel = f"{PARIS}; K_Ic=40; scatter=0.3; scatter_load=0.15; scatter_K=0.3"
    pod = (list(times), "loglogistic; a50=2; b=1.43") if times else ()
    found = xlfcg.risk(1.12, steel, "lognormal; median=0.2; sigma=0.6", 1.8e5, 150, 0, *pod)
    assert found == pytest.approx(
        weights.mean(), abs=3 * weights.std() / weights.size**0.5 + 5e-3 * found
    )


def test_a_random_load_alone_has_its_closed_form():
    life = reference.closed_form(1e-11, 3, 1.12, 150, 1, 10)
    found = xlfcg.risk(1.12, f"{PARIS}; scatter=0.1; scatter_load=0.2", 1, life / 10, 150, a_f=10)
    assert found == close(norm.sf(math.log(10) / math.hypot(0.1, 0.6)), 5e-3)


def listed(*rows, tolerance="depth=10 %; length=10", part=PIPE, header=HEADER, load=7):
    return xlfcg.flaw_list(part, STEEL, [header, *map(list, rows)], tolerance, load, load / 2)


def test_each_row_is_its_own_flaw_with_the_tolerance_added():
    found = listed(
        ["A", "axial outside", 1, 0, "20 %", 50, 10], ["B", "Girth, internal", 1, 0, 3, 50, 10]
    )
    axial, girth = f"{PIPE}; t=10; 2c=60; side=outside", "pipe-girth; d=610; t=10; 2c=60"
    stress = 7 * 295**2 / (305**2 - 295**2)
    assert found.life == close(
        [xlfcg.life(axial, STEEL, 3, 7, 3.5), xlfcg.life(girth, STEEL, 4, stress, stress / 2)], 1e-7
    )
    assert found.load[0] == close(min(xlfcg.scrit(axial, 150, 3), xlfcg.syield(axial, 450, 3)))
    assert (found.factor, list(found.rank)) == (close(found.load / 7), [1, 2])


def test_a_buried_row_is_given_by_its_whole_height():
    row, header = ["A", "buried", 1, 0, 3, 20, 25, 3.5], [*HEADER, "ligament"]
    found = listed(
        row, tolerance="depth=1; length=0", part="surface-crack; b=500", header=header, load=150
    )
    assert found.life[0] == close(xlfcg.life(BURIED, STEEL, 2, 150, 75), 1e-7)


def test_neighbours_merge_in_a_chain_but_not_across_planes():
    rows = [
        ("A", 1, 0, 1),
        ("C", 1, 24, 6),
        ("B", 1, 12, 1),
        ("far", 1, 37.1, 1),
        ("other", 2, 12, 1),
    ]
    found = listed(
        *([name, "axial inside", plane, x, a, 10, 12] for name, plane, x, a in rows),
        tolerance="depth=0; length=0",
    )
    assert list(found.merged) == ["B, C", "A, B", "A, C", "", ""]
    assert (found.depth, found.length) == (close([6, 6, 6, 1, 1]), close([34, 34, 34, 10, 10]))


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["=1+1", "dent", 1, 0, 2, 50, 10], "Its kind"),
        (["=1+1", "axial outside", 1, 0, "95 %", 50, 10], "through the wall"),
        (["=1+1", "axial outside", 1, None, 2, 50, 10], "no place"),
        (["=1+1", "axial outside", 1, 0, "deep", 50, 10], "needs a number"),
    ],
)
def test_a_row_that_cannot_be_assessed_says_why_and_ranks_first(row, words):
    found = listed(["fails", "axial outside", 2, 0, 8.5, 900, 10], [None] * 7, row)
    assert (found.name[2], found.rank[2], found.rank[0], found.life[0]) == ("=1+1", 1, 2, 0)
    assert words in found.status[2] and np.isnan(found.life[2]) and found.status[1] == ""


def test_a_fraction_under_a_header_in_per_cent_is_refused():
    header = [*HEADER[:4], "Depth, % of wall", *HEADER[5:]]
    found = listed(
        ["A", "axial outside", 1, 0, 0.2, 50, 10],
        ["B", "axial outside", 2, 0, 20, 50, 10],
        header=header,
    )
    assert "0.2 % or 20 %" in found.status[0] and found.depth[1] == close(3)


def test_an_edit_assesses_only_its_own_row():
    rows = [[f"F{i}", "axial outside", 1, 500 * i, 2 + i / 7, 50, 10] for i in range(4)]
    listed(*rows)
    before, rows[2][5] = survey.reserve.cache_info().misses, 55
    listed(*rows)
    assert survey.reserve.cache_info().misses == before + 1
