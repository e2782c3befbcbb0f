"""Cracks that go on through the wall."""

from math import pi

import numpy as np

import xlfcg
from tests import reference
from tests.support import PARIS, close


def paris(dk):
    return 1e-11 * dk**3


WALL = "corner-crack; t=5; b=100; aspect=0.5; through=yes; shape=fixed"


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
    wide = "surface; t=5; aspect=1; through=yes; shape=fixed"
    to_wall = xlfcg.life(wide.replace("yes", "no"), STRONG, 1, 100)
    rest = reference.closed_form(1e-11, 3, 1, 100, 5, 250 / pi)
    assert xlfcg.life(wide, STRONG, 1, 100) == close(to_wall + rest)


def test_with_no_key_a_corner_crack_goes_through_and_a_given_size_is_still_a_depth():
    plain = WALL.replace("; through=yes", "")
    assert xlfcg.life(plain, STRONG, 1, 100) == close(xlfcg.life(WALL, STRONG, 1, 100))
    assert xlfcg.life(plain, STRONG, 1, 100, 0, 3) == close(_to_the_wall() - _to_the_wall(3))
    assert xlfcg.grow(plain, STRONG, 1, _to_the_wall() - _to_the_wall(3), 100) == close(3)
    assert xlfcg.assess(plain, STRONG, 1, 100).units["a_f"] == "mm (length c)"
    assert "through=yes" in xlfcg.why("grow", plain, STRONG, 1, 1.01 * _to_the_wall(), 100)


def test_a_flaw_whose_ligament_yields_breaks_through_and_goes_on():
    body, material = "surface; t=10; b=200; aspect=0.2; shape=fixed", f"{PARIS}; sigma_o=300"
    depth = reference.root(lambda a: 1 - a / 10 / (1 + 2 / a) - 200 / 300, 1, 10)
    assert xlfcg.assess(body, material, 1, 200).a_f == close(depth)
    stages = xlfcg.analyse(f"{body}; through=yes", material, 1, 200).stages
    assert list(stages.a_end) == close([5 * depth, 200 / 3])
