"""Pipes, in air and in hydrogen, each against a limit with a known answer."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import xlfcg
from tests import reference
from tests.support import K_ROWS, PARIS, close, in_sheet, profiled, shared_file

PIPE = "pipe-axial; d=420; t=10; aspect=0.25"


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


def hydrogen(dk, r, pressure=10):
    phi = math.sqrt(pressure / 106 * math.exp(15.84 * (pressure - 106) / (8.31446 * 293)))
    low, high = phi * 3.5e-14 * (1 + 0.4286 * r) * dk**6.5, 1.5e-11 * (1 + 2 * r) * dk**3.66
    return max(min(low, high) / (1 - r), 6.89e-12 * dk**3)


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


@pytest.mark.parametrize("share", [0, 0.4, 1])
def test_yield_of_a_girth_crack_and_of_a_bar_by_adding_up_fibres(share):
    angle = np.linspace(0, np.pi, 200_001)
    for keys, a, lost in (
        ("; aspect=0.1; collapse=section", 6, 0.6 * (angle < 0.6)),
        ("-through", 90, angle < 0.9),
        ("; collapse=section", 3, 0.3),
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


@pytest.mark.parametrize(
    ("geometry", "load", "words"),
    [
        ("pipe-axial; d=100; t=10", 9, "hold from 5"),
        ("pipe-axial; d=420; ID=400; t=10", 9, "d and ID already give t"),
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


@pytest.mark.parametrize(
    "body", ["pipe-girth; d=324; t=10; aspect=0.3", "pipe-girth-through; d=324; t=10"]
)
def test_a_pressure_on_a_girth_crack_is_refused_with_the_stress_that_it_makes(body):
    with pytest.raises(xlfcg.InputError, match=f"{10 * 152**2 / (162**2 - 152**2):.4g} MPa"):
        xlfcg.k(body, 2, "100 bar")
    with pytest.raises(xlfcg.InputError, match="is a pressure"):
        xlfcg.life(body, "2024-T3", 2, [["count", "max, psig", "min, psig"], [1, 900, 0]])


def test_a_through_crack_of_metres_is_out_of_range():
    with pytest.raises(xlfcg.InputError, match="holds from"):
        xlfcg.k("pipe-axial-through; d=610; t=10", 5000, 5)
