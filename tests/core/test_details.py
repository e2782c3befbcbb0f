"""Holes, buried cracks, welds, and cracks that go on through the wall."""

from math import inf, pi, radians, sqrt

import numpy as np
import pytest
from scipy.special import ellipe

import xlfcg
from tests import reference
from tests.support import PARIS, close, in_sheet


def paris(dk):
    return 1e-11 * dk**3


@pytest.mark.parametrize("aspect", [0.2, 0.7, 1, 1.3, 2])
@pytest.mark.parametrize(("a", "phi"), [(0.5, 0), (2, 35), (4, 90)])
def test_every_branch_of_the_buried_ellipse_and_the_crack_at_a_hole(aspect, a, phi):
    keys, c = f"t=10; b=90; aspect={aspect}; phi={phi}", a / aspect
    assert xlfcg.k(f"embedded; {keys}", a, 1) == close(
        reference.embedded(a, c, 10, 90, radians(phi))
    )
    for cracks in (1, 2):
        expected = reference.hole_corner(a, c, 10, 90, 6, cracks, radians(phi))
        assert xlfcg.k(f"hole-corner; d=12; cracks={cracks}; {keys}", a, 1) == close(expected)


@pytest.mark.parametrize("body", ["embedded", "hole-corner; d=8; t=5; cracks=2"])
@pytest.mark.parametrize("phi", [0, 45, 90])
def test_their_branches_meet_where_a_equals_c(body, phi):
    under, over = (
        xlfcg.f(f"{body}; aspect={x}; phi={phi}", [0.1, 0.5, 0.8]) for x in (1, 1 + 1e-7)
    )
    assert over == close(under, 3e-3)


@pytest.mark.parametrize("aspect", [0.3, 1, 2])
def test_a_small_buried_ellipse_is_irwins(aspect):
    ratio = min(aspect, 1 / aspect)
    irwin = (1 if aspect <= 1 else ratio) / ellipe(1 - ratio**2)
    assert xlfcg.f(f"embedded; aspect={aspect}", 0) == close(irwin, 2e-3)


def test_a_small_corner_crack_at_a_hole_is_a_plates_under_three_times_the_stress():
    # The two fits share no constant, and neither was made for a crack this shallow.
    at_hole = xlfcg.k("hole-corner; d=100; t=10; aspect=1; cracks=2", 1, 1)
    assert at_hole == close(xlfcg.k("corner; t=10; aspect=1", 1, 3), 0.05)


def test_a_buried_crack_ends_at_half_the_thickness():
    found = xlfcg.assess("embedded; t=10; aspect=0.5", "Man-Ten", 1, 100)
    assert (found.ends_by, found.a_f) == ("wall", close(5))


@pytest.mark.parametrize("length", [10, 25, 30, 50, 80])
@pytest.mark.parametrize("bending", [0, 0.3, 1])
def test_every_branch_of_the_weld_toe(length, bending):
    for a, phi in ((0.1, 90), (0.7, 90), (3, 90), (15, 90), (3, 0)):
        depth = (a if phi else 0.15) / 25
        expected = sum(
            share
            * reference.maddox(depth, length / 25, is_bending)
            * reference.elliptical("surface-crack", a, 2 * a, 25, inf, radians(phi), is_bending)
            for share, is_bending in ((1 - bending, 0), (bending, 1))
        )
        body = f"surface; t=25; aspect=0.5; weld={length}; bending={bending}; phi={phi}"
        assert xlfcg.k(body, a, 1) == close(expected)


@pytest.mark.parametrize("bending", [0, 1])
def test_the_branches_of_the_weld_toe_nearly_meet(bending):
    alpha = np.geomspace(1e-3, 0.5, 4000)
    lengths = (0.5, 1, 1.00001, 2, 2.00001)
    f = np.array(
        [xlfcg.f(f"surface; t=1; aspect=1; weld={x}; bending={bending}", alpha) for x in lengths]
    )
    assert abs(np.diff(np.log(f))).max() < 0.03
    assert (f[2], f[4]) == (close(f[1], 0.01), close(f[3], 0.025))


def test_a_life_at_a_weld_toe():
    def k(a):
        return reference.maddox(a / 25, 1.2, 0) * reference.elliptical(
            "surface", a, 5 * a, 25, inf, pi / 2
        )

    kinks = 25 * 0.05 * 1.2**0.55, 25 * 0.83 ** (1 / 0.15 / 1.2**0.46)
    expected = reference.integral(lambda a: paris(80 * k(a)), 0.15, 12, kinks)
    assert xlfcg.life("surface; t=25; aspect=0.2; weld=30", PARIS, 0.15, 80, 0, 12) == close(
        expected
    )


WALL = "corner-crack; t=5; b=100; aspect=0.5; through=yes"
STRONG = f"{PARIS}; K_Ic=50"
EDGE = reference.unit_k("edge-crack", 100)


def _to_the_wall(a_i=1):
    def deepest(a):
        return reference.elliptical("corner-crack", a, 2 * a, 5, 100, pi / 2)

    return reference.life(deepest, paris, 100, a_i, 5)


def test_a_corner_crack_goes_on_as_an_edge_crack_and_every_size_is_its_length():
    c_c = reference.critical(EDGE, 50, 100, 10, 90)
    whole, to_twenty = (_to_the_wall() + reference.life(EDGE, paris, 100, 10, c) for c in (c_c, 20))
    assert xlfcg.life(WALL, STRONG, 1, 100, 0, [0, 20, 6]) == close(
        [whole, to_twenty, _to_the_wall() - _to_the_wall(3)]
    )
    assert xlfcg.grow(WALL, STRONG, 1, [0, to_twenty], 100) == close([2, 20])
    assert xlfcg.ainit(WALL, STRONG, whole, 100) == close(1)
    assert xlfcg.allowable(WALL, STRONG, 1, whole) == close(100)
    assert (xlfcg.acrit(WALL, 50, 100), xlfcg.scrit(WALL, 50, c_c)) == close((c_c, 100))
    assert xlfcg.k(WALL, [4, 20], 1) == close([xlfcg.k(WALL.replace("yes", "no"), 2, 1), EDGE(20)])
    assert xlfcg.ayield(WALL, 300, xlfcg.syield(WALL, 300, 30)) == close(30)
    found = xlfcg.assess(WALL, STRONG, 1, 100, X_N=whole / to_twenty)
    assert (found.a_c, found.a_f, found.a_p, found.X_c) == close((c_c, c_c, 20, 0.5 / EDGE(20)))
    assert found.units["a_f"] == "mm (length c)"
    curve = xlfcg.curve(WALL, STRONG, 1, 100)
    assert (curve.N.size, curve.N[-1], curve.a[-1], curve.c[0], curve.c[-1]) == close(
        (50, whole, 5, 2, c_c)
    )
    assert (np.diff(curve.N) >= 0).all()


def test_a_free_shape_at_a_hole_goes_through_under_a_retarded_spectrum():
    rows = [[20, 90, 10], [1, 140, 0], [30, 70, 20]]
    body = "hole-corner; d=6; t=3; b=40; aspect=1; shape=free; through=yes"
    edge_of_hole = np.geomspace(1, 13, 400)
    beyond = xlfcg.k("hole-crack; d=6; b=40", edge_of_hole, 1)

    def tips(a, c):
        if a < 3:
            return [(reference.hole_corner(a, c, 3, 40, 3, 1, phi), 0) for phi in (pi / 2, 0)]
        return [(0, 0), (np.interp(c, edge_of_hole, beyond), 0)]

    expected, _ = reference.cycle_by_cycle(
        rows, tips, [1, 1], lambda dk, _: 30 * paris(dk), lambda a, c: 12 - c, (400, 6, None, 0.7)
    )
    material = "C=3e-10 m/cycle; m=3; sigma_o=400; retardation=wheeler; m_wheeler=0.7"
    arguments = body, material, 1, [["count", "max", "min"], *rows], None, 12
    assert (xlfcg.life(*arguments), xlfcg.curve(*arguments).N[-1]) == close([expected] * 2, 1e-3)


def test_a_wide_plate_goes_on_with_a_constant_f():
    wide = "surface; t=5; aspect=1; through=yes"
    to_wall = xlfcg.life(wide.replace("yes", "no"), STRONG, 1, 100)
    rest = reference.closed_form(1e-11, 3, 1, 100, 5, 250 / pi)
    assert xlfcg.life(wide, STRONG, 1, 100) == close(to_wall + rest)


def test_a_pin_loads_the_net_section_too():
    assert xlfcg.syield("hole; d=10; b=20; bearing=2", 300, 4) == close(300 * 26 / (40 + 2 * 10))
    assert xlfcg.syield("lug; d=10; width=30", 300, 4) == close(300 * 16 / 10)
    assert xlfcg.stress("lug; d=10; W=30; t=4", 2000) == close(50)


def test_two_long_cracks_at_a_pin_are_opened_by_half_its_force():
    pin = xlfcg.k("hole; d=2; cracks=2; bearing=1", 100, 1) - xlfcg.k("hole; d=2; cracks=2", 100, 1)
    assert pin == close(1e-3 / sqrt(pi * 0.101), 0.07)


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        ("FCG_K", ("lug; d=10; width=90", 1, 1), "use hole-crack with bearing"),
        ("FCG_K", ("lug; d=10; width=30", 9, 1), "holds from 0 mm to 8 mm"),
        ("FCG_K", ("hole-corner; d=30; t=1; aspect=1", 0.5, 1), "use hole-crack"),
        ("FCG_K", ("hole-corner; d=6; t=5; b=12; aspect=1", 4, 1), "to under 3 mm"),
        ("FCG_K", ("hole-corner; d=6; t=5; aspect=0.1", 1, 1), "from 0.2 to 2"),
        ("FCG_K", ("hole; d=6; bearing=-1", 1, 1), "from 0"),
        ("FCG_K", ("embedded; t=10; aspect=1", 6, 1), "to 5 mm"),
        ("FCG_K", ("embedded; t=10; aspect=1; through=yes", 1, 1), "has no through"),
        ("FCG_K", ("surface; t=25; aspect=1; weld=30; phi=45", 1, 1), "phi=0 and phi=90"),
        ("FCG_K", ("surface; t=25; aspect=1; weld=1", 1, 1), "attachment's length"),
        ("FCG_SIMPSON_TABLE", (WALL, STRONG, 1, 100), "through=yes"),
        ("FCG_REDUCE", (WALL, [1, 2], [0, 9], "9 MPa"), "through=yes"),
        ("FCG_LIFE", (WALL, STRONG, 1, 100, 0, 1.5), "its length c, 2 mm"),
        ("FCG_F_PROFILE", ("compact; b=50", [0, 9], [1, 1]), "no weight function"),
        ("FCG_F_PROFILE", ("edge; b=50", [1, 9], [1, 1]), "must start at 0"),
        ("FCG_F_PROFILE", ("edge; b=50", [0, 9], ["S, MPa", 1, 1][1:], ["x", 1, 1]), "Row 1"),
        ("FCG_F_PROFILE", ("edge; b=50", ["x", 0, 9], ["S, MPa", 1, 1]), "plain number"),
        ("FCG_F_PROFILE", ("edge; b=50", [0, 9]), "Give one or both"),
    ],
)
def test_what_is_outside_a_range_or_has_no_meaning_is_refused(function, arguments, words):
    assert words in in_sheet(function, *arguments).reason


def test_near_the_edge_of_a_fit_is_a_note():
    assert (
        "d/t from 1 to 4" in xlfcg.assess("hole-corner; d=3; t=6; aspect=1", "2024-T3", 1, 90).notes
    )
    assert "ligament" in xlfcg.assess("lug; d=10; width=30", "Man-Ten", 7.5, 60).notes


def test_the_library_gives_back_its_sources_own_figures():
    in_n_and_mm = [f"{dk} N/mm^1.5" for dk in (100, 500)]
    assert xlfcg.dadn("welded-steel-air", in_n_and_mm) == close(
        [4.8e-18 * 100**5.1, 5.86e-13 * 500**2.88]
    )
    assert xlfcg.dadn("welded-steel-marine", ["500 N/mm^1.5", "2000 N/mm^1.5"]) == close(
        [5.37e-14 * 500**3.42, 5.67e-7 * 2000**1.11]
    )
    sheet = xlfcg.material("2024-T3 sheet", "US")
    assert (sheet.C, sheet.Kc, sheet.dK1, sheet.sigma_o) == close((8e-9, 74.3, 1.22, 53))
    assert xlfcg.dadn("Ti-6Al-4V", 20, 0, "m") == close(9.25e-13 * 20**3.87)
