from math import cos, hypot, pi, radians, sin, sqrt

import numpy as np
import pytest
from scipy.special import ellipe

import xlfcg
from tests import reference
from tests.support import close
from xlfcg.core.geometries import CATALOGUE

PART_THROUGH = ("surface-crack", "corner-crack")
SIZES = {
    "b": 50,
    "t": 10,
    "d": 40,
    "aspect": 0.5,
    "width": 100,
    "radius": 4,
    "depth": 5,
    "start": 0,
    "pitch": 100,
    "spacing": 400,
    "area": 900,
}


def sized(shape):
    return "; ".join([shape.name, *(f"{key}={SIZES[key]}" for key in shape.keys if key in SIZES)])


@pytest.mark.parametrize("name", reference.F)
def test_f_is_the_published_equation(name):
    alphas = [0.2, 0.37, 0.6, 0.95]
    assert xlfcg.f(name, alphas) == close([reference.F[name](alpha) for alpha in alphas], 1e-12)


@pytest.mark.parametrize("shape", CATALOGUE, ids=lambda shape: shape.name)
def test_the_cracks_at_failure_invert_the_stresses_at_failure(shape):
    body = sized(shape).replace(
        "d=40", f"d={300 if 'pipe' in shape.name else 12 if 'shape' in shape.keys else 40}"
    )
    a = (
        30
        if shape.name
        in ("compact", "eccentric-edge", "crack-face-force", "collinear-forces", "rivet-row")
        else 3
    )
    if shape.name != "stiffened-panel":  # which has no width, and yields at any size alike
        assert xlfcg.ayield(body, 400, xlfcg.syield(body, 400, a)) == close(a)
    a = 45 if shape.name == "collinear-forces" else a
    assert xlfcg.acrit(body, 40, xlfcg.scrit(body, 40, a)) == close(a)
    if "P" in shape.stress or "M" in shape.stress:
        assert xlfcg.stress(body, xlfcg.load(body, 80)) == close(80)


@pytest.mark.parametrize(
    ("body", "load", "stress", "yield_ratio"),
    [
        ("center-crack; b=50; t=4", 4e4, 100, 0.8),
        ("edge-crack; b=50; t=4", 2e4, 100, sqrt(0.68) - 0.2),
        ("compact; b=50; t=4", 2e4, 100, sqrt(2.08) - 1.2),
        ("edge-bending; b=50; t=6", 2.5e5, 100, 1.5 * 0.64),
        ("three-point-bend; b=50; t=6", 5e3, 100, 1.5 * 0.64),
        ("round-tension; d=100", 2500 * pi, 1, 0.64),
        ("round-bending; d=100", 1e6 * pi, 32, 16 * 0.512 / (3 * pi)),
        ("shaft-surface; d=50", 125_000 * pi, 32, 8 * 0.64 / pi),
        (
            "hole-crack; d=20; b=50; t=4",
            4e4,
            100,
            reference.balanced([(0, 40), (70, 100)], 50) / 100,
        ),
        ("hole-crack; d=20; b=50; t=4; cracks=2", 4e4, 100, 0.6),
        ("surface-crack; b=50; t=20; aspect=1; collapse=section", 2e5, 100, 1 - 50 * pi / 2000),
        (
            "corner-crack; b=50; t=20; aspect=1; collapse=section",
            1e5,
            100,
            hypot(1 - pi / 40, pi / 40) - pi / 40,
        ),
    ],
)
def test_gross_stress_and_yield_of_a_ten_mm_crack(body, load, stress, yield_ratio):
    assert xlfcg.stress(body, load) == close(stress)
    assert xlfcg.syield(body, 1, 10) == close(yield_ratio, 1e-6)


def test_where_k_falls_first_the_critical_crack_is_where_it_rises():
    # K = P/(t·√(b·sin πα)), which meets any level at α and at 1 − α.
    level = 3e-3 / (2e-3 * sqrt(0.02 * sin(0.1 * pi)))
    assert xlfcg.acrit("collinear-forces; b=20; t=2", level, "3 kN") == close(18)
    with pytest.raises(xlfcg.InputError, match="every crack"):
        xlfcg.acrit("collinear-forces; b=20; t=2", 10, "3 kN")


def test_a_table_of_f_is_a_line_a_parabola_or_monotone_and_is_never_extrapolated():
    assert xlfcg.f([[0, 1], [20, 1.5]], 5) == close(1.125)
    parabola = [[x, 1 + x + x**2] for x in (0, 0.2, 0.9)]
    assert xlfcg.f([["alpha", "F"], *parabola], 0.5) == close(1.75)
    step = [[0, 1], [1, 1], [2, 2], [3, 2]]
    assert np.all(np.diff(xlfcg.f(step, np.linspace(0, 3, 100))) >= 0)
    with pytest.raises(xlfcg.InputError, match="holds from 0 to 3"):
        xlfcg.f(step, 3.01)


@pytest.mark.parametrize("kind", PART_THROUGH)
@pytest.mark.parametrize("aspect", [0.2, 0.7, 1, 1.3, 2])
@pytest.mark.parametrize("bending", [0, 0.4, 1])
def test_every_branch_of_newman_and_raju(kind, aspect, bending):
    for a, phi in ((1, 0), (4, 35), (7.5, 90)):
        body = f"{kind}; t=10; b=90; aspect={aspect}; bending={bending}; phi={phi}"
        expected = reference.elliptical(kind, a, a / aspect, 10, 90, radians(phi), bending)
        assert xlfcg.k(body, a, 1) == close(expected, 1e-12)


@pytest.mark.parametrize("kind", PART_THROUGH)
@pytest.mark.parametrize("bending", [0, 1])
@pytest.mark.parametrize("phi", [0, 45, 90])
def test_the_branches_meet_where_a_equals_c(kind, bending, phi):
    under, over = (
        xlfcg.f(f"{kind}; aspect={aspect}; bending={bending}; phi={phi}", [0.1, 0.5, 0.8])
        for aspect in (1, 1.0000001)
    )
    assert over == pytest.approx(under, abs=3e-3)


@pytest.mark.parametrize("aspect", [0.3, 1, 2])
def test_a_shallow_surface_crack_is_irwins_ellipse_and_a_free_face(aspect):
    ratio = min(aspect, 1 / aspect)
    buried = (1 if aspect <= 1 else ratio) / ellipe(1 - ratio**2)
    assert 1.01 < xlfcg.f(f"surface-crack; aspect={aspect}", 0) / buried < 1.13


def test_fracture_comes_at_the_end_of_the_front_with_the_higher_k():
    at_face = reference.elliptical("surface-crack", 2, 2, 10, np.inf, 0)
    assert xlfcg.scrit("surface-crack; t=10; aspect=1", 30, 2) == close(30 / at_face)


def test_a_small_hole_with_two_long_cracks_is_a_centre_crack():
    expected = sqrt(pi * 0.030 / cos(pi * 30 / 100))
    assert xlfcg.k("hole-crack; d=0.02; b=50; cracks=2", 29.99, 1) == close(expected, 1e-3)


@pytest.mark.parametrize("reach", [0.2, 0.4, 0.6])
def test_one_long_crack_at_a_small_hole_is_an_eccentric_crack(reach):
    """Against the near-edge factor of NASGRO's case TC23, a fit to Isida's eccentric crack."""
    half = reach * 50 / 2
    near, far = pi * half / (2 * (50 - half)), pi * half / (2 * (50 + half))
    mix = sin(pi * far / (near + far))
    expected = (mix + (1 - mix) / 4 * (1 + cos(near) ** 0.25) ** 2) / sqrt(cos(near))
    width = xlfcg.k("hole-crack; d=0.1; b=50", 2 * half, 1) / xlfcg.k(
        "hole-crack; d=0.1", 2 * half, 1
    )
    assert width == close(expected, 0.02)
