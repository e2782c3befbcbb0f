import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.stats import norm

import xlfcg
from tests import reference
from tests.support import PARIS, close, profiled

FREE = "surface-crack; t=10; b=100; aspect=0.5; shape=free"


def paris(dk):
    return 1e-11 * dk**3


@pytest.mark.parametrize(
    ("kind", "aspect", "bending", "a_f", "rel"),
    [
        ("surface-crack", 0.3, 0, 8, 1e-9),
        ("surface-crack", 0.9, 1, 4, 1e-9),
        ("corner-crack", 0.5, 0.5, 6, 1e-9),
        # The reference takes fixed steps over the small jump where the branches meet.
        ("surface-crack", 2, 0, 8, 1e-6),
        ("corner-crack", 1.8, 0, 6, 1e-6),
    ],
)
def test_depth_and_length_agree_with_runge_kutta(kind, aspect, bending, a_f, rel):
    body = f"{kind}; t=10; b=100; aspect={aspect}; bending={bending}; shape=free"
    cycles, c = reference.free_shape(kind, paris, 150, 1, 1 / aspect, a_f, 10, 100, bending)
    curve = xlfcg.curve(body, PARIS, 1, 150, 0, a_f)
    assert (xlfcg.life(body, PARIS, 1, 150, 0, a_f), curve.N[-1], curve.c[-1]) == close(
        (cycles, cycles, c), rel
    )


def test_it_fractures_when_either_end_reaches_the_toughness():
    curve = xlfcg.curve(f"{FREE}; bending=1", f"{PARIS}; K_Ic=20", 1, 200)
    at_face = reference.elliptical("surface-crack", curve.a[-1], curve.c[-1], 10, 100, 0, 1)
    assert 200 * at_face == close(20)
    assert curve.dK[-1] < 19


def test_an_end_under_the_threshold_stands_still_until_the_other_has_grown():
    curve = xlfcg.curve(
        "surface-crack; t=10; aspect=0.2; shape=free", f"{PARIS}; dK_th=4", 1, 100, 0, 6
    )
    assert curve.c[:5] == close([5] * 5)
    assert curve.c[-1] > 6


@pytest.mark.parametrize(
    ("body", "material", "ends_by"),
    [
        (FREE, "Man-Ten", "wall"),
        (FREE.replace("b=100", "b=12"), "Man-Ten", "range"),
        (FREE, "Man-Ten; sigma_o=152", "yield"),
        (FREE, "Man-Ten; dK_th=20", "arrest"),
        (FREE, "C2=5e-9 m/cycle; m2=3; Kc=15", "fracture"),
    ],
)
def test_each_ending(body, material, ends_by):
    assert xlfcg.assess(body, material, 1, 150).ends_by == ends_by


def test_a_spectrum_grows_it_as_its_equivalent_stress_does():
    equivalent = ((100**3 + 9 * 50**3) / 10) ** (1 / 3)
    cycles, _ = reference.free_shape("surface-crack", paris, equivalent, 1, 2, 7, 10, 100)
    assert xlfcg.blocks(FREE, PARIS, 1, [[1, 100, 0], [9, 70, 20]], 7) == close(cycles / 10)


@pytest.mark.parametrize(
    "call",
    [
        lambda: xlfcg.acrit(FREE, 30, 200),
        lambda: xlfcg.ayield(FREE, 300, 290),
        lambda: xlfcg.simpson_table(FREE, "2024-T3", 1, 100),
        lambda: xlfcg.reduce(FREE, [1, 2], [0, 9], "90 MPa"),
    ],
)
def test_what_has_no_meaning_is_refused(call):
    with pytest.raises(xlfcg.InputError, match="shape=free"):
        call()


def test_a_crack_at_the_wall_has_no_life_left():
    assert xlfcg.life(FREE, "Man-Ten", 10, 100) == 0


def test_no_growth_is_an_infinite_life():
    assert xlfcg.life(FREE, "2024-T3", 1, -5, -50) == math.inf


@pytest.mark.parametrize(("levels", "rel"), [(6, 1e-8), (40, 3e-6)])
def test_each_level_passes_its_threshold_at_each_end(levels, rel):
    peaks = np.linspace(45, 110, levels)

    def slope(a, y):
        ends = (
            reference.elliptical("surface-crack", a, y[1], 10, 100, phi) for phi in (math.pi / 2, 0)
        )
        deeper, longer = (np.mean(1e-8 * (k * peaks) ** 3 * (k * peaks >= 3)) for k in ends)
        return [1 / deeper, longer / deeper]

    expected = solve_ivp(slope, (0.5, 6), [0, 1.25], rtol=1e-12, atol=1e-12).y[0, -1]
    rows = [["count", "max", "min"], *([1, peak, 0] for peak in peaks)]
    body = "surface-crack; t=10; b=100; aspect=0.4; shape=free"
    assert xlfcg.life(body, "C=1e-11 m/cycle; m=3; dK_th=3", 0.5, rows, a_f=6) == close(
        expected, rel
    )


@pytest.mark.parametrize(
    ("body", "material"),
    [
        ("surface; t=10; b=100; aspect=0.2", "2024-T3"),
        ("surface; t=10; aspect=1.6; bending=0.5", "2024-T3 sheet L-T"),
        ("surface; t=25; b=200; aspect=1; weld=50; residual=0", "welded-steel-air-design; K_Ic=99"),
        ("hole-corner; d=6; t=4; b=40; aspect=1; bearing=1", "2024-T3; law=forman"),
        ("pipe-axial; d=200; t=10; aspect=0.3", "ferritic-pearlitic; sigma_o=4000"),
    ],
)
def test_one_crack_by_collocation_has_the_life_that_many_get_by_steps(body, material):
    load = 20 if "pipe" in body else 120
    many = xlfcg.life(body, material, np.linspace(0.5, 3, 6), load)
    assert [xlfcg.life(body, material, a_i, load) for a_i in (0.5, 3)] == close(many[[0, -1]], 1e-6)


def test_the_lagging_end_is_carried_along_where_the_aspect_would_leave_its_range():
    cold_worked = profiled(
        "hole-corner-crack; d=6; t=6; b=40; aspect=2", residual=lambda x: -30 * x
    )
    curve = xlfcg.curve(cold_worked, "2024-T3", 0.5, 120, 0, 3)
    assert (curve.a[-1], (curve.a / curve.c).max()) == close((3, 2), 1e-6)


def test_one_crack_in_steps_carries_its_lagging_end_as_many_do():
    """Its a/c reaches 0.2, the least of the equations at a hole, and its levels are too many to collocate."""
    body = "hole-corner-crack; d=6; t=6; b=60; aspect=0.2; bending=1; through=no"
    loads = [["count", "max", "min"], *([1, peak, 0] for peak in range(60, 110, 10))]
    lives = [
        xlfcg.life(body, f"{PARIS}; dK_th=2", a_i, loads, None, 2) for a_i in (0.5, [0.5, 0.6])
    ]
    assert lives[0] == close(lives[1][0], 1e-7)


def test_a_risk_under_a_long_history_survives_trial_steps_past_the_part():
    """There K is NaN, which the table of rates must bear. With no scatter, the chance is that of one flaw."""
    body = "hole-corner-crack; d=6.35; t=4; b=63.5; aspect=1; through=yes; S_limit=170"
    alloy = "7475-T7351 plate L-T; failure=fad; scatter=0"
    history = ["stress", *np.random.default_rng(10000).normal(60, 22, 10000).round(1) * 1.01]
    cycles = xlfcg.life(body, alloy, 0.1, history)
    assert xlfcg.risk(body, alloy, "lognormal; median=0.1; sigma=0.6", cycles, history) == close(
        0.5, 5e-3
    )


def test_on_the_diagram_a_crack_whose_ligament_collapses_goes_on_through_the_wall():
    """It does so in its own shape, so its second stage is the life of an edge crack as long as the wall is thick."""
    body, steel = (
        "corner-crack; t=10; b=200; aspect=1; shape=fixed",
        f"{PARIS}; K_Ic=400; sigma_o=300; failure=fad",
    )
    to_the_diagram = xlfcg.analyse(f"{body}; through=no", steel, 2, 200)
    assert (to_the_diagram.ends_by, to_the_diagram.a_f < 10) == ("fad", True)
    through = xlfcg.life("edge-crack; b=200; t=10", steel, 10, 200)
    assert through > 0 and xlfcg.life(body, steel, 2, 200) == close(to_the_diagram.life + through)


def test_a_life_that_ends_at_the_drop_of_a_plateau_is_as_exact_as_any():
    """Its margin jumps there. Many cracks are taken in steps, whose root finder needs no smoothness."""
    body = "pipe-girth; d=300; t=8; aspect=1; bending=0.3; residual=-10"
    law = "C0=1e-10 m/cycle; m=3.2; gamma=0.6; dK_th=3; gamma_th=1"
    steel = f"{law}; sigma_o=400; sigma_u=520; E=70 GPa; CTOD=0.04; failure=plateau"
    cracks = [1.4566388000284403, *np.linspace(1.3, 1.6, 7)]
    each = [xlfcg.life(body, steel, a_i, 150) for a_i in cracks]
    assert each == close(xlfcg.life(body, steel, cracks, 150), 1e-8)


def test_where_a_deeper_flaw_lasts_longer_the_risk_is_no_lower_than_that_of_each_flaws_own_path():
    """With a fixed shape and a held length, the deep flaws have long lives and are easy to find."""
    body = "pipe-girth; d=300; t=8; bending=0.3; residual=25; 2c=2.9; shape=fixed"
    law = "law=nasgro; C=1e-10 m/cycle; n=3; p=0.5; q=1; Kc=70; alpha=2; smax_ratio=0.3; dK1=1"
    steel = f"{law}; K_Ic=45; sigma_o=400; scatter=0"
    cycles, scores = 110_000, np.arange(-3, 2.6, 0.125)
    direct = 0.0
    for score, a_i in zip(scores, 0.87 * np.exp(0.4 * scores), strict=True):
        if (life := xlfcg.life(body, steel, a_i, 150)) <= cycles:
            times = [time for time in cycles * np.arange(1, 4) / 4 if time < life]
            sizes = xlfcg.grow(body, steel, a_i, times, 150)
            direct += 0.125 * norm.pdf(score) * norm.sf(np.log2(sizes / 2) * norm.ppf(0.9)).prod()
    flaws = "lognormal; median=0.87; sigma=0.4"
    risk = xlfcg.risk(body, steel, flaws, cycles, 150, 0, cycles / 4, "a50=2; a90=4")
    assert direct < risk < 3 * direct
