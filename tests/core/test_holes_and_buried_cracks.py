"""Cracks at holes, and buried cracks."""

from math import pi, radians, sqrt

import pytest
from scipy.special import ellipe

import xlfcg
from tests import reference
from tests.support import PARIS, close, in_sheet

WALL = "corner-crack; t=5; b=100; aspect=0.5; through=yes"


STRONG = f"{PARIS}; K_Ic=50"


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


def test_a_pin_loads_the_net_section_too():
    assert xlfcg.syield("hole; d=10; b=20; bearing=2", 300, 4) == close(
        300 * reference.balanced([(0, 15), (29, 40)], 20) / (40 + 2 * 10), 1e-6
    )
    assert xlfcg.syield("lug; d=10; width=30", 300, 4) == close(
        300 * reference.balanced([(0, 10), (24, 30)], 15) / 10, 1e-6
    )
    assert xlfcg.stress("lug; d=10; W=30; t=4", 2000) == close(50)


def test_two_long_cracks_at_a_pin_are_opened_by_half_its_force():
    pin = xlfcg.k("hole; d=2; cracks=2; bearing=1", 100, 1) - xlfcg.k("hole; d=2; cracks=2", 100, 1)
    assert pin == close(1e-3 / sqrt(pi * 0.101), 0.07)


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        ("FCG_K", ("lug; d=10; width=90; form=fit", 1, 1), "form=fit"),
        ("FCG_K", ("lug; d=10; width=30; form=fit", 9, 1), "holds from 0 mm to 8 mm"),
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
        ("FCG_F_PROFILE", ("edge; b=50", [0, 9], [1, 1], ["residual", 1, 1]), "Row 1"),
        ("FCG_F_PROFILE", ("edge; b=50", ["x", 0, 9], ["S, MPa", 1, 1]), "plain number"),
        ("FCG_F_PROFILE", ("edge; b=50", [0, 9]), "Give one or both"),
    ],
)
def test_what_is_outside_a_range_or_has_no_meaning_is_refused(function, arguments, words):
    assert words in in_sheet(function, *arguments).reason


def test_near_the_edge_of_a_fit_is_a_note():
    remarks = xlfcg.explain("life", "hole-corner; d=3; t=6; aspect=1", "2024-T3", 1, 90).remark
    assert "d/t is 0.5, and should be from 1 to 4" in " ".join(remarks)


@pytest.mark.parametrize(
    "body", ["hole; d=10; b=20", "lug; d=10; width=30", "hole-corner; d=8; t=8; b=12; aspect=0.3"]
)
def test_no_crack_at_yield_lies_outside_the_part(body):
    with pytest.raises(xlfcg.InputError, match=r"part's edge|far wall"):
        xlfcg.ayield(body, 353, 10)
