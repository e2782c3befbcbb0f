"""Flaws that are given by their length, and the equations of the assessment codes."""

import math

import numpy as np
import pytest
from scipy.stats import norm

import xlfcg
from tests import reference
from tests.support import PARIS, close
from xlfcg.core.geometries import CATALOGUE

PLATE = "surface-crack; t=20; b=300"
STEEL = f"{PARIS}; K_Ic=60; sigma_o=350; sigma_u=500; E=207 GPa; scatter=0"
SIZES = {"t": 20, "b": 200, "width": 120}


def reference_stress(a, c, membrane, bending, t=20):
    left = 1 - a / t / (1 + t / c)
    return (bending + math.sqrt(bending**2 + 9 * (membrane * left) ** 2)) / (3 * left**2)


@pytest.mark.parametrize("entry", [x for x in CATALOGUE if "c" in x.all_keys], ids=lambda x: x.name)
@pytest.mark.parametrize("shape", ["fixed", "free"])
def test_a_length_starts_the_life_that_its_aspect_does(entry, shape):
    sizes = SIZES | {"d": 400 if "pipe" in entry.name else 30}
    body = "; ".join(
        [
            entry.name,
            f"shape={shape}",
            *(f"{k}={v}" for k, v in sizes.items() if k in entry.keys),
        ]
    )
    load = 10 if entry.load == "pressure" else 80
    lives = [
        xlfcg.life(f"{body}; {key}", STEEL, 2, load, 0, 5) for key in ("aspect=0.5", "c=4", "2c=8")
    ]
    assert 0 < lives[0] < math.inf
    assert lives == close([lives[0]] * 3, 1e-7)


def test_the_critical_depth_is_found_at_the_given_length():
    def k(a):
        return max(
            reference.elliptical("surface-crack", a, 30, 20, 300, phi) for phi in (0, math.pi / 2)
        )

    assert xlfcg.acrit(f"{PLATE}; 2c=60", 40, 200) == close(
        reference.critical(k, 40, 200, 1, 16), 1e-7
    )


def test_a_tolerable_flaw_lasts_its_service_and_sets_the_risk():
    body, loads = f"{PLATE}; 2c=40; shape=free; collapse=ligament", (150, 30)
    depth = xlfcg.ainit(body, STEEL, 1e5, *loads)
    assert xlfcg.life(body, STEEL, depth, *loads) == close(1e5, 1e-5)
    risk = xlfcg.risk(
        body, STEEL, f"lognormal; median={depth / math.exp(0.4)}; sigma=0.2", 1e5, *loads
    )
    assert risk == close(norm.sf(2), 0.02)


def test_each_depth_of_the_chart_of_tolerable_flaws_lasts_the_service():
    body = f"{PLATE}; shape=free; collapse=ligament; 2c={{}}"
    chart = xlfcg.tolerable(body.format(40), f"{STEEL}; failure=option1", 1e5, 150, 30)
    for row in (15, 22, 29):
        flaw = body.format(chart.length[row]), f"{STEEL}; failure=option1"
        assert xlfcg.life(*flaw, chart.a_service[row], 150, 30) == close(1e5, 5e-3)
        assert xlfcg.flaw(*flaw, chart.a_now[row], 0, 150, 30).X_load[0] == close(1, 1e-4)


def test_a_deeper_flaw_gets_no_credit_for_lasting_longer_at_a_fixed_shape():
    body, loads = (
        "corner-crack; t=8; b=60; bending=0.3; c=2; shape=fixed; through=no; collapse=section",
        (150, 15),
    )
    depths = np.geomspace(0.1, 3.9, 60)
    lives = np.ravel(xlfcg.life(body, STEEL, depths, *loads))
    service = 1.1 * lives.min()
    assert lives[-1] > service
    failing = np.flatnonzero(lives < service)[0]
    depth = xlfcg.ainit(body, STEEL, service, *loads)
    assert depths[failing - 1] < depth < depths[failing]
    flaws = f"lognormal; median={depth / math.exp(0.4)}; sigma=0.4"
    assert xlfcg.risk(body, STEEL, flaws, service, *loads) == close(norm.sf(1), 0.02)
    chart = xlfcg.tolerable(body, STEEL, service, *loads)
    for length, tolerable in zip(chart.length[::4], chart.a_service[::4], strict=True):
        flaw = body.replace("c=2", f"2c={length}")
        shallower = [a for a in tolerable * np.linspace(0.1, 0.99, 10) if a > 0.11 * length]
        assert all(xlfcg.life(flaw, STEEL, a, *loads) > 0.99 * service for a in shallower)


def test_the_ligament_gives_l_r():
    body = f"{PLATE}; 2c=200; bending=0.25"
    found = xlfcg.fad(body, f"{STEEL}; failure=option1", 12, 160)
    assert found.L_r == close(reference_stress(12, 100, 120, 40) / 350)


@pytest.mark.parametrize("stress", [175, 349, 351, 400])
def test_the_curve_drops_at_yield_for_a_steel_with_a_plateau(stress):
    l_r, lam, hardening = stress / 350, 1 + 207_000 * 0.024375 / 350, 0.09
    past_yield = (lam + 1 / (2 * lam)) ** -0.5 * l_r ** ((hardening - 1) / (2 * hardening))
    found = xlfcg.fad(1, f"{STEEL}; failure=plateau", 1, stress)
    assert found.limit == close((1 + l_r**2 / 2) ** -0.5 if l_r < 1 else past_yield)


@pytest.mark.parametrize("stress", [100, 300, 370])
def test_option_1_is_the_curve_of_the_code(stress):
    def curve(l_r):
        return (1 + l_r**2 / 2) ** -0.5 * (0.3 + 0.7 * math.exp(-min(207 / 350, 0.6) * l_r**6))

    found, hardening = xlfcg.fad(1, f"{STEEL}; failure=option1", 1, stress), 0.3 * (1 - 350 / 500)
    l_r = stress / 350
    assert found.limit == close(
        curve(l_r) if l_r <= 1 else curve(1) * l_r ** ((hardening - 1) / 2 / hardening)
    )


@pytest.mark.parametrize(
    ("given", "energy"),
    [
        ("J_Ic=50 kJ/m²", 0.05),
        ("J=50000 J/m2", 0.05),
        ("CTOD=0.1", 1.517 * 0.7**-0.3188 * 350 * 1e-4),
    ],
)
def test_toughness_follows_from_j_or_ctod(given, energy):
    material = STEEL.replace("K_Ic=60", given)
    assert xlfcg.scrit(1, material, 10) == close(
        math.sqrt(energy * 207e3 / 0.91 / (math.pi * 0.01))
    )


def test_the_two_stage_law_is_read_as_the_code_prints_it():
    law = "A1=1e-16 m/cycle; m1=8; A2=1e-11 m/cycle; m2=3"
    assert xlfcg.dadn(law, [5, 20]) == close([1e-13 * 5**8, 1e-8 * 20**3])


def test_a_pipe_may_be_given_by_its_radii():
    by_radii = xlfcg.k("pipe-axial; Ri=190; Ro=200; aspect=0.3", 3, 10)
    assert by_radii == close(xlfcg.k("pipe-axial; d=400; Thk=10; aspect=0.3", 3, 10))


def test_in_a_large_pipe_bending_of_the_wall_and_a_profile_are_those_of_a_plate():
    pipe = "pipe-girth; d=2e5; t=20; aspect=0.5; side=outside"
    in_a_plate = 100 * sum(
        share * reference.elliptical("surface-crack", 4, 8, 20, math.inf, math.pi / 2, bent)
        for share, bent in ((1, 0), (0.5, 1))
    )
    assert xlfcg.k(f"{pipe}; wall_bending=0.5", 4, 100) == close(in_a_plate, 5e-3)
    profile = [
        [pipe, None],
        ["x", "stress/S"],
        *([x, 1.5 - x / 20] for x in np.linspace(0, 20, 11)),
    ]
    assert xlfcg.k(profile, 4, 100) == close(in_a_plate, 5e-3)


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("exponential; mean=2", 1 - math.exp(-1.5)),
        ("weibull; scale=2; shape=3", 1 - math.exp(-(1.5**3))),
    ],
)
def test_detection_curves(curve, expected):
    assert xlfcg.pod(curve, 3) == close(expected)


@pytest.mark.parametrize(
    ("body", "material", "names"),
    [
        (f"{PLATE}; aspect=0.5; 2c=8", STEEL, ("aspect", "c")),
        (f"{PLATE}; 2c=8", f"{STEEL}; CTOD=0.1", ("K_Ic", "CTOD")),
        (f"{PLATE}; 2c=8", STEEL.replace("K_Ic=60", "J_Ic=50; CTOD=0.1"), ("J_Ic", "CTOD")),
    ],
)
def test_two_ways_of_giving_one_thing_are_refused_with_both_names(body, material, names):
    with pytest.raises(xlfcg.InputError) as refusal:
        xlfcg.life(body, material, 2, 100)
    assert all(name in str(refusal.value) for name in names)
