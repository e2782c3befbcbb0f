"""Stress profiles, residual stress, and the failure assessment diagram."""

from math import exp, inf, pi, sqrt

import numpy as np
import pytest

import xlfcg
from tests import reference
from tests.support import PARIS, PLATE, PLATE_LIFE, close, in_sheet

X = np.linspace(0, 50, 201)
SIZES = np.array([0.01, 0.3, 2, 7, 18, 30, 41, 44.9])


KIRSCH = 1 + 0.5 / (1 + X / 5) ** 2 + 1.5 / (1 + X / 5) ** 4


@pytest.mark.parametrize(
    ("body", "stress", "own", "rel"),
    [
        ("edge-crack; b=50", 1 + 0 * X, "edge-crack; b=50; form=tada", 0.012),
        # The handbook's fit for bending is itself 2 % low from α = 0.2 to 0.4.
        ("edge-crack; b=50", 1 - X / 25, "edge-bending; b=50", 0.025),
        ("center-crack; b=50", 1 + 0 * X, "center-crack; b=50; form=tada", 0.005),
        ("hole-crack; d=10", KIRSCH, None, 0.002),
        ("hole-crack; d=10; cracks=2", KIRSCH, None, 0.002),
    ],
)
def test_each_weight_function_gives_back_its_geometrys_own_f(body, stress, own, rel):
    found = xlfcg.k(xlfcg.f_profile(body, X, stress), SIZES, 1)
    assert found == close(xlfcg.k(own or body, SIZES, 1), rel)


def test_a_thin_peened_layer_on_a_wide_centre_crack_has_a_closed_form():
    x = np.array([0, 0.2, 0.2001, 20])
    table = xlfcg.f_profile("center; b=1e5", x, residual=[-300, -300, 0, 0])
    a = np.array([0.1, 0.3, 1, 3])
    expected = -300 * np.sqrt(pi * a / 1000) * 2 / pi * np.arcsin(np.minimum(0.2 / a, 1))
    assert xlfcg.k(table, a, 0) == close(expected, 0.01)
    assert close(np.ones(121), 1e-3) == table.F


def walker(dk, k_max):
    r = 1 - dk / k_max
    return reference.walker(1.42e-11, 3.59, 0.68, r)(dk) if k_max > 0 else 0


TABLE = [["a", "F", "K_res"], [1, 1.12, -4], [21, 1.12, 6]]
K = reference.unit_k(1.12, 1)


def k_res(a):
    return -4.5 + a / 2


def test_r_moves_with_the_crack_in_every_function():
    a_c = reference.root(lambda a: 130 * K(a) + k_res(a) - 34, 1, 21)
    at_r_zero = reference.root(lambda a: 20 * K(a) + k_res(a), 1, 21)
    cycles = reference.integral(
        lambda a: walker(110 * K(a), 130 * K(a) + k_res(a)), 2, a_c, [at_r_zero]
    )
    assert xlfcg.life(TABLE, "2024-T3", 2, 130, 20) == close(cycles, 1e-8)
    assert (xlfcg.acrit(TABLE, 34, 130), xlfcg.scrit(TABLE, 34, a_c)) == close((a_c, 130))
    assert xlfcg.k(TABLE, 5, 130) == close(130 * K(5) - 2)
    assert xlfcg.ainit(TABLE, "2024-T3", cycles, 130, 20) == close(2, 1e-7)
    assert xlfcg.allowable(TABLE, "2024-T3", 2, cycles, 2 / 13) == close(130, 1e-7)
    assert xlfcg.grow(TABLE, "2024-T3", 2, cycles * (1 - 1e-9), 130, 20) == close(a_c, 1e-6)
    assert xlfcg.simpson_table(TABLE, "2024-T3", 2, 130, 20, n=400).N[-1] == close(cycles, 1e-5)
    assert xlfcg.assess(TABLE, "2024-T3", 2, 130, 20).a_c == close(a_c)


@pytest.mark.parametrize("levels", [3, 400])
@pytest.mark.parametrize("retard", [None, (353, 6, 2.5, 3)])
def test_a_spectrum_with_a_threshold_where_r_moves(levels, retard):
    random = np.random.default_rng(levels)
    highs = random.uniform(40, 140, levels)
    rows = np.column_stack(
        [np.ones(levels), highs, highs * random.uniform(0, 0.5, levels)]
    ).tolist()

    def rate(dk, k_max):
        return 30 * walker(dk, k_max) * (min(dk, k_max) >= 3)

    expected, _ = reference.cycle_by_cycle(
        rows, lambda a: [(K(a), k_res(a))], [2], rate, lambda a: 9 - a, retard
    )
    material = (
        "2024-T3; C0=4.26e-10 m/cycle; dK_th=3"
        + "; retardation=willenborg; SOLR=2.5" * bool(retard)
    )
    # With no retardation a block's growth is spread evenly over it, which is worth part of a block.
    allowed = 1e-3 + (0 if retard else 0.2 * levels / expected)
    assert xlfcg.life(TABLE, material, 2, [["n", "max", "min"], *rows], None, 9) == close(
        expected, allowed
    )


def test_compression_can_shut_a_crack_or_stop_it_further_on():
    assert xlfcg.life(TABLE, "2024-T3", 1.2, 50) == inf
    dip = [["a", "F", "K_res"], [1, 1, 0], [11, 1, -40]]
    stop = reference.root(lambda a: 100 * sqrt(pi * a / 1000) - 4 * (a - 1) - 3, 1, 11)
    found = xlfcg.assess(dip, "2024-T3; dK_th=3", 1, 100)
    assert (found.ends_by, found.a_f) == ("arrest", close(stop))


def test_uniform_residual_stress_moves_r_and_fracture_but_not_yield():
    assert xlfcg.life(f"{PLATE}; residual=45", "2024-T3", 2, 105) == close(PLATE_LIFE)
    assert xlfcg.life("1; residual=45", "2024-T3", 2, [["max", "min"], [105, 0]]) == close(
        reference.closed_form(walker(1, 1 / 0.7), 3.59, 1, 105, 2, 1000 / pi * (34 / 150) ** 2)
    )
    assert xlfcg.assess(f"{PLATE}; residual=300", "Man-Ten", 2, 181.5).a_o == close(25)
    assert xlfcg.time("1; residual=20", "soda-lime-glass", 0.01, 40, 1) == close(
        reference.closed_form(1.67, 20.3, 1, 60, 0.01, 1)
    )


def test_in_bending_a_uniform_residual_stress_acts_as_tension():
    assert xlfcg.k("edge-bending; b=50; residual=80", 20, 0) == close(
        80 * reference.unit_k("edge-crack", 50)(20)
    )

    def tips(a, c):
        def k(phi, bending):
            return reference.elliptical("surface-crack", a, c, 10, inf, phi, bending)

        return [(k(phi, 1), 60 * k(phi, 0)) for phi in (pi / 2, 0)]

    expected, _ = reference.cycle_by_cycle(
        [[1, 150, -30]], tips, [1, 2], lambda *cycle: 20 * walker(*cycle), lambda a, c: 3 - a
    )
    body = "surface; t=10; aspect=0.5; bending=1; shape=free; residual=60"
    assert xlfcg.life(body, "2024-T3; C0=2.84e-10 m/cycle", 1, 150, -30, 3) == close(expected, 1e-3)


def on_diagram(a, stress, residual=0, toughness=60):
    k, l_r = reference.unit_k("center-crack", 50)(a), stress / 353 / (1 - a / 50)
    chi = max(residual, 0) * l_r / stress
    rho = (0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5) * (
        1 if l_r <= 0.8 else max(4 * (1.05 - l_r), 0)
    )
    limit = (1 - 0.14 * l_r**2) * (0.3 + 0.7 * exp(-0.65 * l_r**6))
    return k * (stress + residual) / toughness + rho, l_r, limit


@pytest.mark.parametrize(("stress", "residual"), [(180, 0), (100, 90), (220, 20), (180, -50)])
def test_the_point_the_factor_and_the_life_on_the_diagram(stress, residual):
    body, material = f"{PLATE}; residual={residual}", f"{PARIS}; K_Ic=60; sigma_o=353; sigma_u=480"

    def margin(a, s):
        k_r, _, limit = on_diagram(a, s, residual)
        return limit - k_r

    factor = reference.root(lambda x: margin(15, x * stress), 0.1, 3)
    assert list(xlfcg.fad(body, material, 15, stress).values()) == close(
        [*on_diagram(15, stress, residual), factor]
    )
    last = reference.root(lambda a: margin(a, stress), 1, 40)
    found = xlfcg.assess(body, f"{material}; failure=fad", 2, stress, max(-residual, 0))
    cycles = reference.life(
        reference.unit_k("center-crack", 50),
        lambda dk: 1e-11 * dk**3,
        stress + min(residual, 0),
        2,
        last,
    )
    assert (found.ends_by, found.a_f, found.N_if) == ("fad", close(last), close(cycles))


@pytest.mark.parametrize(("keys", "cut_off"), [("", 1), ("; sigma_u=500", 1.125)])
def test_a_tough_material_reaches_the_cut_off(keys, cut_off):
    material = f"{PARIS}; K_Ic=900; sigma_o=400{keys}"
    assert xlfcg.fad(PLATE, material, 10, 160).factor == close(2 * cut_off)
    assert xlfcg.fad(PLATE, material, 10, 400).limit == 0
    assert xlfcg.assess(PLATE, f"{material}; failure=fad", 2, 200).a_f == close(50 - 25 / cut_off)


def test_a_free_shape_and_a_through_crack_end_on_the_diagram():
    material = "2024-T3; failure=fad"
    free = xlfcg.curve("surface; t=20; b=90; aspect=0.5; shape=free", material, 1, 280)
    at_the_end = f"surface; t=20; b=90; aspect={free.a[-1] / free.c[-1]}"
    assert xlfcg.fad(at_the_end, material, free.a[-1], 280).factor == close(1, 1e-8)
    wall = "surface; t=3; b=50; aspect=1; through=yes"
    assert xlfcg.fad(
        PLATE, material, xlfcg.assess(wall, material, 1, 120).a_f, 120
    ).factor == close(1)
    assert xlfcg.fad(wall, material, 9, 120) == xlfcg.fad(PLATE, material, 9, 120)


def test_the_diagram_needs_its_constants_and_keeps_to_its_range():
    assert "sigma_o" in in_sheet("FCG_FAD", PLATE, "K_Ic=40", 5, 90).reason
    assert "both K_Ic and sigma_o" in in_sheet("FCG_DADN", f"{PARIS}; failure=fad", 9).reason
    assert "sigma_o or more" in in_sheet("FCG_DADN", "2024-T3; sigma_u=50", 9).reason
    assert "χ" in in_sheet("FCG_FAD", f"{PLATE}; residual=350", "Man-Ten", 42, 20).reason


def test_a_listed_material_keeps_its_new_keys():
    keys = "sigma_u=480; failure=fad; retardation=wheeler; m_wheeler=1; scatter=0.2"
    listed = xlfcg.material(xlfcg.material(f"2024-T3; {keys}").to_rows())
    assert (listed.sigma_u, listed.failure, listed.retardation, listed.scatter) == (
        close(480),
        "fad",
        "wheeler",
        close(0.2),
    )


@pytest.mark.parametrize("residual", [0, 80])
def test_the_margins_along_a_life(residual):
    body, material = f"{PLATE}; residual={residual}", f"{PARIS}; K_Ic=60; sigma_o=353; sigma_u=480"
    found = xlfcg.margins(body, material, 2, [["max", "min"], [150, 0], [90, 20]], points=5)
    k = np.array([reference.unit_k("center-crack", 50)(a) for a in found.a])
    assert found.S_max == close([150] * 5)
    assert found.K_max == close(k * (150 + residual))
    assert found.S_c == close(60 / k - residual)
    assert found.S_o == close(353 * (1 - found.a / 50))
    for a, k_r, l_r, stress in zip(found.a, found.K_r, found.L_r, found.S_fad, strict=True):
        assert (k_r, l_r) == close(on_diagram(a, 150, residual)[:2])
        assert on_diagram(a, stress, residual)[0] == close(on_diagram(a, stress, residual)[2])


def test_margins_follow_a_free_shape_and_the_crack_past_the_wall():
    body = "corner-crack; t=5; b=100; aspect=0.5; shape=free; through=yes"
    found = xlfcg.margins(body, f"{PARIS}; K_Ic=50", 1, 100, points=12)
    first_through = np.flatnonzero(found.a > 5 - 1e-9)[1]
    expected = [
        max(reference.elliptical("corner-crack", a, c, 5, 100, phi) for phi in (0, pi / 2))
        if row < first_through
        else reference.unit_k("edge-crack", 100)(c)
        for row, (a, c) in enumerate(zip(found.a, found.c, strict=True))
    ]
    assert (found.K_max, found.K_max[-1]) == (close(100 * np.array(expected)), close(50))
    assert np.isnan([found.S_o, found.S_fad, found.K_r, found.L_r]).all()
