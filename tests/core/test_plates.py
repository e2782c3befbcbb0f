"""Solved parts, continuing damage, and loads that are not in proportion."""

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

import xlfcg
from tests import reference
from tests.support import PARIS, close, in_sheet, profiled
from xlfcg.core.solver.shapes import Hole, Shape
from xlfcg.core.solver.tips import Tips

OFFSET = "hole-crack; d=6; width=60; e=12"


def plate(width, start, *holes, header=("x", "y", "d", "bearing")):
    rows = [
        ["geometry", "plate"],
        ["width", width],
        ["start", start],
        list(header),
        *map(list, holes),
    ]
    return [row + [None] * (4 - len(row)) for row in rows]


def test_a_plate_and_its_mirror_image_are_the_offset_hole():
    expected = xlfcg.k(f"{OFFSET}; bearing=1.5", [1, 7], 100)
    assert xlfcg.k(plate(60, 51, (48, 0, 6, 1.5)), [1, 7], 100) == close(expected, 1e-6)
    in_inches = plate(
        60, 9, (12 / 25.4, 0, 6, 1.5), header=("X (in)", "y", "Diameter, mm", "bearing")
    )
    assert xlfcg.k(in_inches, [1, 7], 100) == close(expected, 1e-4)


def test_a_bearing_may_be_in_per_cent():
    in_per_cent = plate(60, 51, (48, 0, 6, 150), header=("x", "y", "d", "bearing, %"))
    assert xlfcg.k(in_per_cent, 1, 100) == close(xlfcg.k(f"{OFFSET}; bearing=1.5", 1, 100), 1e-6)


def test_yield_is_that_of_the_weakest_net_section():
    assert xlfcg.syield(f"{OFFSET}; bearing=2", 400, 4) == close(
        400 * reference.balanced([(0, 45), (55, 60)], (60 * 30 + 12 * 48) / 72) / 72, 1e-6
    )
    assert xlfcg.syield(plate(60, 0, (20, 15, 10), (40, 15, 10)), 400, [5, 30]) == close(
        [400 * 40 / 60, 400 * (2**0.5 - 1) / 2]
    )


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("hole-crack; d=6; width=60; e=3", "reaches an edge"),
        ("hole-crack; d=6; e=12", "needs the plate's width"),
        (plate(60, 17, (20, 0, 6, "pin"), (40, 0, 6, 1)), 'is "pin", but needs a number'),
        ("hole-crack; d=6; a_next=1", "with a width"),
        (f"{OFFSET}; form=fit", "Remove form=fit"),
        (f"{OFFSET}; a_next=50", "only 45 mm"),
        ("notch; depth=5; Kt=3; width=30", "Remove Kt"),
        (plate(60, 10, (20, 0, 6)), "Those are 0 mm, 17 mm, 23 mm, 60 mm"),
        (plate(60, 0, (20, 0, 6), (24, 0, 6)), "overlap"),
        (plate(60, 0, (20, 1, 6)), "off its centre"),
        (plate(60, 0, (20, 0, 6, 1), header=("x", "y", "d", "load")), "Rename or remove"),
        (plate(900, 0, *((20 * i, 0, 6) for i in range(1, 42))), "may have 40"),
    ],
)
def test_a_part_that_makes_no_sense_is_refused(body, said):
    assert said in in_sheet("FCG_K", body, 1, 100).reason


@pytest.mark.parametrize(
    ("body", "a", "said"),
    [
        (plate(60, 23, (20, 0, 6), header=("x", "y", "d/2")), 1, 'has a column "d/2"'),
        ("notch; Kt=3; depth=5", 5, "at least 120 mm across"),
    ],
)
def test_a_part_outside_its_model_is_doubted(body, a, said):
    assert said in in_sheet("FCG_DOUBTS", "FCG_K", body, a, 100)


def test_continuing_damage_is_that_of_a_plain_integration_in_cycles():
    """This shares the solver, and none of the tables, routes and stages."""
    tips = Tips(Shape(0.06, (Hole(0.048, 0, 0.003),), 0.051), True, order=5)

    def k(state):
        return np.nan_to_num(50 * tips.solved(state)[0].real)

    def fracture(n, lengths):
        return 25 - k(np.minimum(lengths, 0.0089))[0]

    fracture.terminal = True
    both = solve_ivp(
        lambda n, a: 1e-11 * k(np.minimum(a, 0.0089)) ** 3,
        (0, 1e7),
        [0.003, 0.00025],
        events=fracture,
        rtol=1e-4,
        atol=1e-9,
    )
    other = both.y[1, -1]
    rest = quad(lambda a: 1e11 / k(np.array([np.inf, a]))[1] ** 3, other, 0.006, epsrel=1e-3)[0]
    found = xlfcg.analyse(f"{OFFSET}; a_next=0.25", f"{PARIS}; K_Ic=25", 3, 50, 0, 9 + 6)
    assert list(found.stages.event) == ["start", "ligament broken"]
    assert found.stages.N_end == close([both.t[-1], both.t[-1] + rest], 5e-3)
    assert found.stages.a_start[1] == close(9 + 1000 * other, 2e-3)


def test_two_equal_tips_at_a_central_hole_stay_equal():
    body = "hole-crack; d=10; b=15; cracks=2"
    assert xlfcg.life(f"{body}; e=15", PARIS, 1, 100, 0, 7) == close(
        xlfcg.life(f"{body}; form=solved", PARIS, 1, 100, 0, 7), 2e-3
    )


def test_a_corner_crack_goes_through_its_stages_and_another_flaw_only_hastens_it():
    body = "hole-corner-crack; d=6; t=3; aspect=1; width=60; e=12; bearing=1; through=yes"
    body += "; shape=fixed; collapse=section"
    found = xlfcg.analyse(f"{body}; a_next=0.127", "2024-T3; K_Ic=60", 1.27, 60)
    assert list(found.stages.event) == ["start", "through the wall", "ligament broken"]
    assert (np.diff(found.stages.N_end) > 0).all()
    alone = xlfcg.life(body, "2024-T3; K_Ic=60", 1.27, 60, 0, 3)
    assert 0.8 * alone < found.stages.N_end[0] < alone


CORNER = "hole-corner-crack; d=6; t=5; b=30; aspect=1; shape=free; through=yes; residual=20"
SEPARATE = ["count", "max", "min", "bending max", "bending min", "bearing max", "bearing min"]


def test_separate_loads_in_proportion_are_the_fixed_shares():
    levels = [(1, 120, 10), (30, 80, 20)]
    rows = [
        SEPARATE,
        *([n, 0.7 * s, 0.7 * z, 0.3 * s, 0.3 * z, 2 * s, 2 * z] for n, s, z in levels),
    ]
    expected = xlfcg.assess(
        f"{CORNER}; bending=0.3; bearing=2", "2024-T3", 1, [SEPARATE[:3], *levels]
    )
    found = xlfcg.assess(CORNER, "2024-T3", 1, rows)
    assert [found.N_if, found.a_f, found.X_c] == close(
        [expected.N_if, expected.a_f, expected.X_c], 1e-5
    )
    assert (
        0.8 * expected.X_o < found.X_o <= expected.X_o
    )  # a column of bending yields as tension does


def test_the_instant_with_the_higher_k_is_the_peak_and_a_history_is_counted_on_k():
    body = "surface-crack; t=10; aspect=0.5; shape=fixed"

    def rate(a):
        tension, bending = (xlfcg.k(f"{body}; bending={share}", a, 1) for share in (0, 1))
        return 1e-8 * (150 * bending - 20 * tension) ** 3

    expected = quad(lambda a: 1 / rate(a), 1, 3)[0]
    assert xlfcg.life(body, PARIS, 1, [SEPARATE[:5], [1, 60, 40, 0, 150]], None, 3) == close(
        expected, 1e-7
    )
    history = [["stress", "bending"], [60, 0], [50, 75], [40, 150]]
    assert xlfcg.life(body, PARIS, 1, history, None, 3) == close(expected, 1e-7)


def test_a_pin_that_reverses_opens_the_crack_twice():
    rows = [["count", "max", "min", "bearing max", "bearing min"], [1, 0, 0, 200, -200]]
    pulled = [rows[0], [2, 0, 0, 200, 0]]
    lives = [xlfcg.blocks("hole-crack; d=6", PARIS, 1, each, 4) for each in (rows, pulled)]
    assert lives[0] == close(lives[1])


def test_separate_loads_are_refused_where_they_have_no_meaning():
    loads = [SEPARATE, [1, 90, 0, 9, 0, 9, 0]]
    assert "cannot take" in in_sheet("FCG_LIFE", "center-crack; b=50", PARIS, 1, loads).reason


@pytest.mark.parametrize(
    ("body", "keys"),
    [
        ("hole-crack; d=6; width=60; e=15", "retardation=willenborg; SOLR=2.5"),
        ("hole-crack; d=6; width=60; e=15", "order=given"),
        ("hole-crack; d=6; width=60; e=15; a_next=0.2", "order=mixed"),
        ("hole-corner-crack; d=6; t=4; width=60; e=15; aspect=1; a_next=0.2", "order=mixed"),
        ("hole-corner-crack; d=6; t=4; b=30; aspect=1", "retardation=wheeler; m_wheeler=1"),
        (profiled("hole-crack; d=6; width=60; e=15", residual=lambda x: 5 * x - 30), "order=mixed"),
    ],
)
def test_a_pin_as_a_share_and_as_a_column_give_one_life(body, keys):
    levels = [[1, 120, 0], [30, 80, 20], [200, 60, 10]]
    header, material = ["count", "max", "min"], f"2024-T3; {keys}"
    columns = [[*header, "bearing max", "bearing min"], *([*x, 2 * x[1], 2 * x[2]] for x in levels)]
    shared = f"{body}; bearing=2" if isinstance(body, str) else [["bearing", 2], *body]
    expected = xlfcg.life(shared, material, 1, [header, *levels])
    assert xlfcg.life(body, material, 1, columns) == close(expected, 2e-3)
