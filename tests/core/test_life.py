import math

import numpy as np
import pytest

import xlfcg
from tests import reference
from tests.support import PARIS, PLATE, PLATE_LIFE, close


def cases(count):
    return np.random.default_rng(7).uniform(size=(count, 4))


@pytest.mark.parametrize("m", [0.5, 2 - 1e-9, 2, 2 + 1e-9, 3, 4, 24, 36.5])
@pytest.mark.parametrize(("a_i", "a_f"), [(1, 10), (1e-5, 100), (2, 2.000001)])
def test_constant_f_is_the_closed_form(m, a_i, a_f):
    found = xlfcg.life(1.12, f"C=1e-11 m/cycle; m={m!r}; dK_unit=MPa√m", a_i, 100, 0, a_f)
    assert found == close(reference.closed_form(1e-11, m, 1.12, 100, a_i, a_f))


@pytest.mark.parametrize("name", reference.F)
@pytest.mark.parametrize("r", [-1, 0.4])
def test_each_geometry_to_fracture_agrees_with_quad(name, r):
    k = reference.unit_k(name, 40)
    a_c = reference.critical(k, 150, 60, 20, 39.9999)
    expected = reference.life(k, reference.walker(2e-11, 3.3, 0.6, r), 60 * (1 - r), 9, a_c)
    material = "C0=2e-11 m/cycle; m=3.3; gamma=0.6; K_Ic=150"
    assert xlfcg.life(f"{name}; b=40", material, 9, 60, 60 * r) == close(expected)


@pytest.mark.parametrize("m2", [2, 3, 3.21])
def test_forman_runs_to_its_own_toughness(m2):
    k = reference.unit_k("edge-crack", 50)
    a_c = reference.critical(k, 60, 100, 1, 49)
    expected = reference.life(k, lambda dk: 5e-9 * dk**m2 / (0.5 * 60 - dk), 50, 1, a_c)
    assert xlfcg.life("edge-crack; b=50", f"C2=5e-9 m/cycle; m2={m2}; Kc=60", 1, 100, 50) == close(
        expected
    )


def test_collinear_forces_is_the_closed_form_while_k_falls():
    expected = (
        (0.02 * 0.002 / 3e-3) ** 2
        * (math.cos(0.1 * math.pi) - math.cos(0.45 * math.pi))
        / (math.pi * 1e-10)
    )
    assert xlfcg.life(
        "collinear-forces; b=20; t=2", "C=1e-10 m/cycle; m=2", 2, "3 kN", 0, 9
    ) == close(expected)


def test_a_crack_arrests_even_if_k_dips_under_the_threshold_only_briefly():
    least = 3e-3 / (2e-3 * math.sqrt(0.02))
    body = "collinear-forces; b=20; t=2"
    lives = [
        xlfcg.life(body, f"{PARIS}; dK_th={least * x!r}", 2, "3 kN", 0, 19)
        for x in (1 + 1e-9, 1 - 1e-9)
    ]
    assert lives[0] == math.inf
    assert lives[1] == close(xlfcg.life(body, PARIS, 2, "3 kN", 0, 19))


def test_a_peak_of_k_in_a_table_ends_the_life_though_k_is_lower_after_it():
    bump = [[0, 1], [5, 1], [5.1, 3], [5.2, 1], [20, 1]]
    assert 5 < xlfcg.assess(bump, f"{PARIS}; K_Ic=30", 1, 100).a_f < 5.1
    assert xlfcg.assess(bump, f"{PARIS}; K_Ic=30", 6, 100).ends_by == "range"


def test_a_table_of_f_is_integrated_between_its_points():
    from scipy.interpolate import PchipInterpolator

    a, f = np.linspace(0, 20, 30), 1 + cases(30)[:, 0]
    curve = PchipInterpolator(a, f)
    expected = reference.integral(
        lambda x: 1e-11 * (curve(x) * 90 * math.sqrt(math.pi * x / 1e3)) ** 3, 0.3, 19, a
    )
    assert xlfcg.life(np.column_stack([a, f]), PARIS, 0.3, 90, 0, 19) == close(expected)


@pytest.mark.parametrize(
    ("body", "material", "a_f", "ends_by", "crack"),
    [
        (PLATE, "2024-T3", 10, "a_f", 10),
        (1, "2024-T3", 99, "fracture", 1000 / math.pi * (34 / 150) ** 2),
        (PLATE, "2024-T3; K_Ic=500", None, "yield", 50 * (1 - 150 / 353)),
        ("surface-crack; t=5; aspect=0.5; collapse=section", "Man-Ten", None, "wall", 5),
        ("surface-crack; t=9; b=20; aspect=0.5; shape=fixed", "Man-Ten", None, "range", 5),
        ("quarter-circle; b=40; t=15", "Man-Ten", None, "range", 5.25),
        (PLATE, "2024-T3; dK_th=20", None, "arrest", 2),
    ],
)
def test_a_life_ends_at_the_first_ending(body, material, a_f, ends_by, crack):
    found = xlfcg.assess(body, material, 2, 150, a_f=a_f)
    assert (found.ends_by, found.a_f) == (ends_by, close(crack))


@pytest.mark.parametrize(
    ("a_i", "s_max", "s_min", "expected"),
    [
        (20, 150, 45, 0),
        (2, 400, 0, 0),
        (20, 150, 150, 0),
        (2, 0, -100, math.inf),
        (2, 90, 90, math.inf),
    ],
)
def test_failed_is_zero_and_no_growth_is_infinite(a_i, s_max, s_min, expected):
    assert xlfcg.life(PLATE, "2024-T3", a_i, s_max, s_min) == expected


def test_a_yield_strength_alone_ends_no_life_in_a_body_with_no_width():
    assert xlfcg.life(1, f"{PARIS}; sigma_o=300", 1, 400) == 0
    with pytest.raises(xlfcg.InputError, match="Nothing ends the life"):
        xlfcg.life(1, f"{PARIS}; sigma_o=300", 1, 100)


def test_lives_add_over_a_split_interval():
    low, middle, high = np.sort(0.1 + 40 * cases(200)[:, :3], axis=1).T
    whole, first, second = (
        xlfcg.life("edge-crack; b=50", PARIS, a, 50, 0, b)
        for a, b in ((low, high), (low, middle), (middle, high))
    )
    assert first + second == close(whole)


def test_lives_scale_as_the_stress_range_to_the_minus_m():
    a_i, scale = 1 + 9 * cases(100)[:, :2].T
    lives = [xlfcg.life("rivet-row; b=20", PARIS, a_i, 7 * s, 2 * s, 15) for s in (1, scale)]
    assert lives[1] * scale**3 == close(lives[0])


def test_the_unit_systems_agree():
    inch, ksi = 25.4, 6.894757293168361
    a_i, s_max = 1 + 4 * cases(50)[:, 0], 100 + 60 * cases(50)[:, 1]
    si = xlfcg.life(PLATE, "2024-T3; law=forman", a_i, s_max, 20)
    assert xlfcg.life(
        "CCT; b=0.05", "2024-T3; law=forman", a_i / 1000, s_max, 20, units="m"
    ) == close(si)
    in_us = xlfcg.material("2024-T3; law=forman", "US")
    assert xlfcg.life(
        f"CCT; b={50 / inch!r}", in_us, a_i / inch, s_max / ksi, 20 / ksi, units="US"
    ) == close(si)


def test_many_lives_at_once_are_the_lives_one_by_one():
    a_i, s_max = 0.5 + 20 * cases(80)[:, 0], 30 + 200 * cases(80)[:, 1]
    material = "2024-T3; dK_th=6"
    singly = [
        xlfcg.life("rivet-row; b=25", material, a, s) for a, s in zip(a_i, s_max, strict=True)
    ]
    assert xlfcg.life("rivet-row; b=25", material, a_i, s_max) == close(singly, 1e-11)


@pytest.mark.parametrize("spacing", ["geometric", "uniform"])
def test_simpson_converges_to_the_life_at_fourth_order(spacing):
    coarse, fine = (
        xlfcg.simpson_table(PLATE, "2024-T3", 2, 150, 45, n=n, spacing=spacing).N[-1] - PLATE_LIFE
        for n in (100, 200)
    )
    assert coarse / fine == close(16, 0.05)


def test_the_curve_holds_the_life_to_each_crack():
    curve = xlfcg.curve(1.1, f"{PARIS}; K_Ic=40", 1, 120, 20, points=7)
    assert curve.N[1:] == close(reference.closed_form(1e-11, 3, 1.1, 100, 1, curve.a[1:]))
    assert curve.dadN == close(1e-8 * curve.dK**3)
    assert curve.S_c[-1] == close(120)
    assert np.isnan(curve.c).all()


def test_time_under_a_steady_stress():
    expected = reference.closed_form(1.67, 20.3, 0.728, 60, 0.01, 1)
    assert xlfcg.time(0.728, "soda-lime-glass", "10 µm", 60, 1) == close(expected)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((1, "C=1e-8 m/cycle; m=3; K_Ic=50", 1, 100), "far from any metal"),
        (("quarter-circle; b=40; t=15", "7075-T6", 0.5, 200), "cut short"),
        (("edge-crack; b=75", "Man-Ten; K_Ic=300", 4, 320, -50), "cyclic plastic zone"),
    ],
)
def test_notes_say_what_to_doubt(arguments, words):
    assert words in xlfcg.assess(*arguments).notes
    assert xlfcg.assess(PLATE, "2024-T3", 2, 150, 45).notes == ""
