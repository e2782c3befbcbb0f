"""Pipes, hydrogen, notches, bars, profiles and tables of K, each against a limit with a known answer."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import xlfcg
from tests import reference
from tests.support import PARIS, close, in_sheet, shared_file

PIPE = "pipe-axial; d=420; t=10; aspect=0.25"


@pytest.mark.parametrize("side", ["inside", "outside"])
@pytest.mark.parametrize("phi", [0, 90])
def test_a_large_pipe_is_a_flat_plate(side, phi):
    plate = reference.elliptical("surface", 4, 16, 10, math.inf, math.radians(phi))
    keys = f"d=1e9; t=10; aspect=0.25; side={side}; phi={phi}"
    assert xlfcg.k(f"pipe-axial; {keys}", 4, 2e-8) == close(plate, 1e-3)
    assert xlfcg.k(f"pipe-girth; {keys}; bending=0.5", 4, 1) == close(plate, 1e-6)


def test_a_long_crack_in_a_large_pipe_is_an_edge_crack_and_a_through_one_is_griffiths():
    edge, root = reference.unit_k("edge-crack", 10)(4), math.sqrt(math.pi * 0.004)
    assert xlfcg.k("pipe-axial; d=1e9; t=10", 4, 2e-8) == close(edge, 1e-5)
    assert xlfcg.k("pipe-girth; d=1e9; t=10", 4, 1) == close(edge, 1e-2)
    assert xlfcg.k("pipe-axial-through; d=1e9; t=10", 4, 2e-8) == close(root, 1e-6)
    assert xlfcg.k("pipe-girth-through; d=1e9; t=10", 4, 1) == close(root, 1e-6)


def test_a_shallow_long_crack_has_lames_stress_and_the_pressure_on_its_faces():
    inside, outside = 2 * 110**2 / (110**2 - 100**2), 2 * 100**2 / (110**2 - 100**2)
    found = [xlfcg.k(f"pipe-axial; ID=200; t=10; side={s}", 1e-3, 1) for s in ("inside", "outside")]
    assert found == close(1.122 * np.array([inside, outside]) * math.sqrt(math.pi * 1e-6), 0.005)


def plastic(y, area, tension, bending, lost=0):
    """The factor on the stresses at which fibres of those heights and areas are all at yield.

    A fibre has `lost` a share of its area in tension, but bears on all of it in compression.
    """
    order = y.argsort()
    pulled, pressed = (area * (1 - lost))[order], area[order]
    force, moment = (
        (pulled * arm).sum() - np.cumsum((pulled + pressed) * arm) for arm in (1, y[order])
    )
    at = np.argmax(force * bending - moment * tension <= 0)
    return (force[at] * tension + moment[at] * bending) / (tension**2 + bending**2)


@pytest.mark.parametrize("share", [0, 0.4, 1])
def test_yield_of_a_girth_crack_and_of_a_bar_by_adding_up_fibres(share):
    angle = np.linspace(0, np.pi, 200_001)
    for keys, a, lost in (
        ("; aspect=0.1", 6, 0.6 * (angle < 0.6)),
        ("-through", 90, angle < 0.9),
        ("", 3, 0.3),
    ):
        name, _, more = f"pipe-girth{keys}".partition(";")
        area = np.ones(angle.size) / angle.size
        expected = plastic(np.cos(angle), area, 1 - share, share * 100 / 105 / 2, lost)
        assert xlfcg.syield(f"{name}; d=210; t=10; bending={share};{more}", 1, a) == close(
            expected, 1e-3
        )
    y = np.linspace(-1, 0.5, 200_001)
    expected = plastic(y, 2 * np.sqrt(1 - y**2) * 1.5 / y.size / np.pi, 1 - share, share / 4)
    assert xlfcg.syield(f"bar-surface; d=20; bending={share}", 1, 5) == close(expected, 1e-3)


def test_a_pipe_bursts_at_barlows_pressure_with_no_crack_and_in_proportion_with_a_long_one():
    assert xlfcg.syield(PIPE, 360, 0) == close(360 / 20.5)
    assert xlfcg.syield("pipe-axial; d=420; t=10", 360, 4) == close(0.6 * 360 / 20.5)


def test_the_limits_of_a_notch_and_of_a_thumbnail():
    assert xlfcg.f("notch; Kt=4", [0, 50]) == close([1.122 * 4, 1.122 * math.sqrt(51 / 50)])
    half_circle = reference.elliptical("surface", 1, 1, 1e9, math.inf, math.pi / 2) / math.sqrt(
        math.pi / 1000
    )
    assert [xlfcg.f(f"bar-surface; bending={x}", 0) for x in (0, 1)] == close(
        [half_circle] * 2, 0.01
    )
    assert xlfcg.stress("bar-surface; d=20; bending=1", 250 * math.pi) == close(1)


def hydrogen(dk, r, pressure=10):
    phi = math.sqrt(pressure / 106 * math.exp(15.84 * (pressure - 106) / (8.31446 * 293)))
    low, high = phi * 3.5e-14 * (1 + 0.4286 * r) * dk**6.5, 1.5e-11 * (1 + 2 * r) * dk**3.66
    return max(min(low, high) / (1 - r), 6.89e-12 * dk**3)


def test_a_life_in_hydrogen_passes_through_all_three_lines():
    k = reference.unit_k(1, 1)
    expected = sum(
        quad(lambda a: 1e-3 / hydrogen(80 * k(a), 0.2), a, a * 1.2, epsrel=1e-11)[0]
        for a in 0.2 * 1.2 ** np.arange(27)
    )
    assert xlfcg.life(1, "law=hydrogen; pressure=100 bar", 0.2, 100, 20, 0.2 * 1.2**27) == close(
        expected, 1e-8
    )
    assert "R of 0 or more" in in_sheet("FCG_DADN", "law=hydrogen; pressure=10", 9, -1).reason


def test_pressures_are_a_pipes_load_as_they_stand_but_no_plates():
    record = [["Time, h", "Pressure, psig"], *enumerate([300, 900, 300, 900, 300])]
    expected = xlfcg.life(PIPE, PARIS, 1, "900 psi", "300 psi", 5)
    for load in (record, xlfcg.spectrum(record)):
        assert xlfcg.life(PIPE, PARIS, 1, load, None, 5) == close(expected)
        assert "scale" in in_sheet("FCG_LIFE", 1, PARIS, 1, load, None, 5).reason
    assert "read as the pressure" in xlfcg.doubts(
        "life", PIPE, PARIS, 1, ["Hoop stress", 1, 9], None, 5
    )
    assert "MPa (pressure)" in xlfcg.margins(PIPE, "Man-Ten", 1, 5).header[3]


def test_a_public_record_of_pressures():
    header, *lines = shared_file("data/pipeline-pressures.csv").read_text().split()
    rows = np.array([line.split(",") for line in lines], float)
    equivalent = np.mean((rows[:, 2] - rows[:, 1]) ** 3) ** (1 / 3)
    pasted = [header.split(","), [None, "psi", "psi"], *rows.tolist()]
    found = xlfcg.life(PIPE, PARIS, 1, pasted, None, 5)
    assert found == close(xlfcg.life(PIPE, PARIS, 1, f"{equivalent} psi", 0, 5))


def profiled(keys, **columns):
    x = np.linspace(0, 10, 41)
    width = 1 + len(columns)
    rows = [
        [*pair.strip().split("="), *[None] * (width - 2)] for pair in f"geometry={keys}".split(";")
    ]
    return [
        *rows,
        ["x", *columns],
        *np.column_stack([x, *(f(x) for f in columns.values())]).tolist(),
    ]


@pytest.mark.parametrize("kind", ["surface-crack", "corner-crack"])
@pytest.mark.parametrize("keys", ["shape=fixed", "shape=free", "shape=free; through=yes"])
def test_a_straight_profile_gives_back_tension_and_bending(kind, keys):
    body = f"{kind}; t=10; b=100; aspect=0.7; {keys}"
    given = profiled(body, stress=lambda x: 1 - 0.06 * x, residual=lambda x: 30 + 0 * x)
    expected = xlfcg.life(f"{body}; bending=0.3; residual=30", "Man-Ten", 1, 100, 10)
    assert xlfcg.life(given, "Man-Ten", 1, 100, 10) == close(expected, 1e-6)


def test_a_tiny_crack_under_a_steep_profile_feels_the_stress_at_the_surface():
    body = "surface-crack; t=10; aspect=0.5"
    steep = profiled(body, stress=lambda x: 3 * np.exp(-x))
    assert xlfcg.k(steep, 1e-3, 1) == close(3 * xlfcg.k(body, 1e-3, 1), 1e-3)


def test_a_profile_on_a_centre_crack_has_the_closed_form_and_keeps_its_yield():
    wide = profiled("center-crack; b=1e5", stress=lambda x: 1 - (x / 10) ** 2)
    assert xlfcg.k(wide, 6, 1) == close((1 - 0.36 / 2) * math.sqrt(math.pi * 0.006), 1e-3)
    narrow = profiled("center-crack; b=10", residual=lambda x: 10 + 0 * x)
    assert xlfcg.assess(narrow, "Man-Ten", 2, 220).a_f == close(10 * (1 - 220 / 363))


def test_a_thin_layer_is_resolved_however_far_x_runs():
    x = np.array([*np.linspace(0, 0.2, 21), 0.3, 900])
    residual = -300 * np.maximum(1 - x / 0.2, 0)
    table = xlfcg.f_profile("center; b=1e5", x, None, residual)
    for a in (0.05, 0.1, 0.19):
        expected = -300 * (1 - 2 / math.pi * a / 0.2) * math.sqrt(math.pi * a / 1000)
        assert xlfcg.k(table, a, 0) == close(expected, 0.005)


K_ROWS = [[a, 112 * math.sqrt(math.pi * a / 1000)] for a in (0, 0.5, 2, 6, 12)]


@pytest.mark.parametrize(
    ("table", "load"),
    [
        ([["S", 100], ["a", "K"], *K_ROWS], 150),
        ([["a", "K/S"], *([a, k / 100] for a, k in K_ROWS)], 150),
        ([["a", "K/S, √mm"], *([a, k / 100 * 1000**0.5] for a, k in K_ROWS)], 150),
        ([["P", "2 kN"], ["a", "K, MPa√m"], *K_ROWS], "3 kN"),
        ([["P", "2 kN"], ["a", "K, MPa√m"], *K_ROWS], 3000),
    ],
)
def test_a_table_of_k(table, load):
    life = reference.closed_form(1e-11, 3, 1.12, 150, 1, 10)
    assert xlfcg.life(table, PARIS, 1, load, 0, 10) == close(life)
    assert xlfcg.allowable(table, PARIS, 1, life, 0, 10) == close(150 if load == 150 else 3000)


def test_toughness_by_thickness_has_its_limits_and_spares_a_part_through_crack():
    alloy, nasgro = (
        "2024-T3; Ak=1; Bk=1.5",
        "C=1e-10 m/cycle; n=3; p=0; q=1; alpha=2; smax_ratio=0.3",
    )
    unit = reference.unit_k("center-crack", 500)(5)
    found = [xlfcg.scrit(f"center; b=500; t={t}", alloy, 5) * unit for t in (1e-3, 23.1925, 500)]
    assert found == close([85, 34 * (1 + 1.5 / math.e), 34], 1e-4)
    corner = "corner; t=2; b=2000; aspect=1"
    assert xlfcg.scrit(corner, alloy, 1) == close(xlfcg.scrit(corner, 34, 1))
    thin, strengths = "center; b=500; t=0.001", "K_Ic=34; sigma_o=353; Ak=1; Bk=1.5"
    expected = xlfcg.life(thin, f"{nasgro}; Kc=85; sigma_o=353", 1, 100)
    assert xlfcg.life(thin, f"{nasgro}; {strengths}", 1, 100) == close(expected, 1e-7)
    past_the_wall = xlfcg.margins(f"{corner}; through=yes", alloy, 1, 60)
    assert past_the_wall.K_max[-1] == close(34 * (1 + 1.5 * math.exp(-((2 / 23.1925) ** 2))), 1e-4)


@pytest.mark.parametrize(
    ("geometry", "load", "words"),
    [
        ("pipe-axial; d=100; t=10", 9, "hold from 5"),
        ("pipe-axial; d=420; ID=400; t=10", 9, "Keep one"),
        ("pipe-axial; d=420; t=10; shape=free", 9, "Give aspect"),
        (f"{PIPE}; form=anderson", 9, "R/t = 20"),
        (PIPE, "9 kN", "Give the pressure"),
        ("pipe-girth; d=420; t=10; bending=0.5", "9 kN", "Give S"),
        ("notch; Kt=40; depth=5", 9, "edge-crack"),
        (profiled("lug; d=10; width=30", stress=lambda x: 1 + 0 * x), 9, "takes no stress profile"),
        (
            profiled("surface; t=10; aspect=1; bending=1", stress=lambda x: 1 + 0 * x),
            9,
            "Remove bending",
        ),
        ([["P", 2000], ["a", "K"], *K_ROWS], "9 MPa", "Give the force"),
        ([["S", 100], ["a", "K"], *([a, 31.6 * k] for a, k in K_ROWS)], 9, "MPa√mm"),
    ],
)
def test_what_has_no_meaning_is_refused(geometry, load, words):
    assert words in in_sheet("FCG_K", geometry, 1, load).reason
