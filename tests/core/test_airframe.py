"""Stiffened panels, joints, rows of holes, and the loads at a fastener."""

import math
import runpy
from itertools import pairwise

import numpy as np
import pytest

import xlfcg
from tests import reference
from tests.support import PARIS, close, shared_file
from tests.validation import panel_elements

pytestmark = pytest.mark.filterwarnings("ignore::xlfcg.Doubt")
SIZES = {"t": 1.6, "spacing": 200, "area": 140, "pitch": 25, "d": 4.8}
PANEL = "stiffened-panel; " + "; ".join(f"{key}={value}" for key, value in SIZES.items())
BROKEN, SKIN = f"{PANEL}; center=broken", f"{PARIS}; K_Ic=90; sigma_o=350"
SWIFT = 5 / 4.8 + 0.8 * 2 / 1.6
ROW, JOINT = "hole-row; d=4.8; pitch=25", "rows=3; pitch=25; width=25; d=4.8; t=1.6; t2=1.6"


def in_a_row(count, more=""):
    """A plate whose middle hole has the first crack."""
    line = f"plate; width={25 * count}; start={25 * (count // 2) + 14.9}; t=1.6{more}"
    return [[line, None, None], ["x", "y", "d"], *([12.5 + 25 * i, 0, 4.8] for i in range(count))]


@pytest.mark.parametrize(("center", "a"), [("bay", 120), ("stringer", 50), ("broken", 215)])
def test_a_panel_agrees_with_finite_elements(center, a):
    by_elements = panel_elements.geometry_factor(a, *SIZES.values(), SWIFT, center)
    assert xlfcg.f(f"{PANEL}; center={center}", a / 200) == close(by_elements, 0.01)


def test_a_panel_agrees_with_a_solution_that_keeps_every_rivet():
    trial = runpy.run_path(str(shared_file("tools/airframe/stiffened.py")))
    options = {"center": "broken", "fastener": "huth", "t_stringer": 2, "E_ratio": 1.5}
    body = "; ".join([PANEL, *(f"{key}={value}" for key, value in options.items())])
    for a in (3, 77, 196, 333):
        f, on_a_stringer, on_a_rivet = trial["solve"](trial["Panel"](**SIZES, **options), a)
        assert xlfcg.f(body, a / 200) == close(f, 5e-3)
        assert xlfcg.scrit(f"{body}; stringer_strength=450", 1e4, a) == close(
            300 / on_a_stringer, 0.01
        )
        assert xlfcg.scrit(f"{body}; rivet_strength=5 kN", 1e4, a) == close(5000 / on_a_rivet, 0.01)


def test_a_crack_runs_is_arrested_and_grows_on():
    def k(a):
        return xlfcg.k(BROKEN, a, 1)

    runs, stops = (reference.critical(k, 90, 130, *ends) for ends in ((50, 160), (180, 230)))
    parts = (
        reference.life(k, lambda dk: 1e-11 * dk**3, 130, *x) for x in ((10, runs), (stops, 300))
    )
    assert xlfcg.life(BROKEN, SKIN, 10, 130, 0, 300) == close(sum(parts), 1e-3)
    assert xlfcg.life(BROKEN, SKIN, 10, 130, 0, 150) == close(
        xlfcg.life(BROKEN, SKIN, 10, 130, 0, runs), 1e-6
    )
    assert "stringer_strength" in xlfcg.doubts("life", BROKEN, SKIN, 10, 130, 0, 300)


def test_the_residual_strength_is_the_highest_load_that_the_panel_survives():
    strength = xlfcg.scrit(BROKEN, 90, 150)
    assert strength == close(90 / xlfcg.k(BROKEN, np.linspace(150, 550, 2000), 1).min(), 1e-4)
    lives = xlfcg.life(BROKEN, SKIN, 150, strength * np.array([0.99, 1.01]))
    assert lives[0] > 0 == lives[1]


@pytest.mark.parametrize(
    ("key", "ending"), [("stringer_strength=300", "stringer"), ("rivet_strength=6 kN", "rivet")]
)
@pytest.mark.parametrize("method", ["", "; failure=fad", "; retardation=wheeler; m_wheeler=1"])
def test_a_stringer_or_a_rivet_ends_the_life_by_its_name(key, ending, method):
    loads = [["count", "max", "min"], [1, 130, 0], [20, 110, 0]]
    found = xlfcg.analyse(f"{BROKEN}; {key}", SKIN + method, 10, loads)
    assert found.ends_by == ending
    assert xlfcg.scrit(f"{BROKEN}; {key}", 1e4, found.a_f) == close(130, 1e-3)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (PANEL.replace("pitch=25", "pitch=6"), "pitch is 6 mm"),
        (PANEL.replace("area=140", "area=1.4"), "area is 1.4 mm²"),
        (f"{PANEL}; rivet_strength=0", "rivet_strength"),
        ("hole-row; d=25; pitch=25", "pitch is 25 mm"),
        (f"{ROW}; bypass=0", "nothing loads"),
        ("center-crack; width=100; e=60", "nearer edge"),
        ("hole-corner-crack; d=5; t=2; aspect=1; bending=0.2; k_b=1", "share of S"),
    ],
)
def test_what_cannot_be_made_is_refused_by_name(body, words):
    with pytest.raises(xlfcg.InputError, match=words):
        xlfcg.k(body, 1, 100)


@pytest.mark.parametrize(
    ("fastener", "slip"),
    [
        ("swift", SWIFT),
        ("rigid", 0),
        ("huth", 2.2 * (1 / 3) ** 0.4 * 3 / 1.6),
        ("huth-bolt", 3 * (1 / 3) ** (2 / 3) * 3 / 1.6),
    ],
)
def test_a_lap_joint_of_three_rows_has_its_closed_form(fastener, slip):
    outer = (slip + 1 / 1.6) / (3 * slip + 2 / 1.6)
    found = xlfcg.joint(f"lap; {JOINT}; fastener={fastener}")
    assert found.share == pytest.approx([outer, 1 - 2 * outer, outer])
    assert found.bypass == pytest.approx([1 - outer, outer, 0])
    assert found.bearing == pytest.approx(found.share * 25 / 4.8)


def test_a_doubler_agrees_with_a_stiffness_matrix_of_its_bars_and_springs():
    slip, stiffness = 5 / 4.8 + 0.8 * (1 / 1 + 1 / 1.27), np.zeros((11, 11))
    springs = [(i, 5 + i, 1 / slip) for i in range(5)]
    for first, t in ((0, 1), (5, 1.27)):  # the node 10 is the middle, which stands still
        springs += [(first + i, first + i + 1, t) for i in range(4)] + [(first + 4, 10, 2 * t)]
    for i, j, k in springs:
        stiffness[np.ix_([i, j], [i, j])] += k * np.array([[1, -1], [-1, 1]])
    moved = np.linalg.solve(stiffness[:10, :10], np.eye(10)[0])
    found = xlfcg.joint("doubler; rows=5; pitch=25; width=25; d=4.8; t=1; t2=1.27")
    assert found.share == close((moved[:5] - moved[5:]) / slip)


def test_a_row_of_holes_has_both_its_limits():
    assert xlfcg.k(ROW, 9.5, 100) == close(
        100 * (0.025 * math.tan(math.pi * 11.9 / 25)) ** 0.5, 1e-3
    )
    # A pin far from the next adds its force over the pitch to the tension on one side.
    alone = xlfcg.k("hole-crack; d=4; cracks=2; bearing=2; bypass=1.01", [0.3, 2], 100)
    assert xlfcg.k("hole-row; d=4; pitch=400; bearing=2", [0.3, 2], 100) == close(alone, 3e-3)


def test_a_row_is_like_the_middle_of_a_long_plate_with_facing_flaws():
    assert xlfcg.k(in_a_row(9, "; a_next=4; facing=yes"), 4, 100) == close(
        xlfcg.k(ROW, 4, 100), 0.01
    )


def test_facing_flaws_link_up_when_their_plastic_zones_touch():
    body, steel = in_a_row(3, "; a_next=1; facing=yes"), f"{PARIS}; K_Ic=500; sigma_o=350"
    stages = xlfcg.analyse(body, steel, 8, 80)._life.stages
    before = next(x for x, after in pairwise(stages) if after.event == "link-up")
    state, tips = before.damage.leader.route(before.path.a[0])[:-1], before.damage.flaws.part.tips
    pair = list(tips.facing[0])
    zones = (80 * tips.solved(state)[0, pair].real / 350) ** 2 / (2 * math.pi)
    assert zones.sum() == close(0.0202 - state[pair].sum(), 0.02)
    assert xlfcg.life(body, steel, 8, 80) < xlfcg.life(in_a_row(3, "; a_next=1"), steel, 8, 80)


def test_small_flaws_at_many_holes_hardly_change_the_first_cracks_k():
    assert xlfcg.k(in_a_row(7, "; a_next=0.05"), [1, 9], 100) == close(
        xlfcg.k(in_a_row(7), [1, 9], 100), 4e-3
    )


def test_too_many_flaws_are_refused_before_any_is_solved():
    with pytest.raises(xlfcg.InputError, match="has 80 flaws"):
        xlfcg.life(in_a_row(40, "; a_next=0.127; facing=yes"), SKIN, 1.27, 90)


@pytest.mark.parametrize("more", ["", "; e=10", "; a_next=0.127"])
def test_bypass_and_secondary_bending_only_restate_the_load(more):
    hole = f"hole-corner-crack; d=4.8; t=1.6; b=12.5; aspect=1{more}"
    by_shares = xlfcg.life(f"{hole}; bearing=1; bending=0.25", SKIN, 0.5, 80)
    assert xlfcg.life(f"{hole}; bearing=0.8; bypass=0.6; k_b=0.2", SKIN, 0.5, 100) == close(
        by_shares, 1e-6
    )


@pytest.mark.parametrize(
    "body", ["hole-crack; d=5", "hole-crack; d=5; b=20", "hole-crack; d=5; b=20; form=fit", ROW]
)
def test_bending_adds_half_of_its_stress_at_a_through_crack(body):
    assert xlfcg.k(f"{body}; bending=0.8", 2, 100) == close(xlfcg.k(body, 2, 140))
    plastic = 3 / (0.8 + (0.8**2 + 9) ** 0.5)
    assert xlfcg.syield(f"{body}; bending=0.8", 300, 2) == close(
        plastic * xlfcg.syield(body, 300, 2)
    )


def test_a_corner_flaw_that_is_deeper_than_the_sheet_starts_through():
    corner, through = (
        "hole-corner-crack; d=4.8; t=1; b=12.5; aspect=1",
        "hole-crack; d=4.8; t=1; b=12.5",
    )
    lives = xlfcg.life(corner, SKIN, [0.9, 1.27], 90)
    assert lives[0] > lives[1] == close(xlfcg.life(through, SKIN, 1.27, 90))
    assert xlfcg.inspect(corner, SKIN, 1.27, "length=3", 90).repeat == close(
        xlfcg.life(through, SKIN, 3, 90) / 3, 1e-6
    )


def test_a_crack_off_the_centre_has_both_its_limits_and_two_tips():
    central = xlfcg.life("center-crack; b=50; form=tada", PARIS, 3, 80, 0, 30)
    assert xlfcg.life("center-crack; b=50; e=50", PARIS, 3, 80, 0, 30) == close(central, 2e-3)
    # Near the edge of a half plane, at a/e = 0.5, the nearer tip has F = 1.091.
    assert xlfcg.f("center-crack; b=500; e=10", 0.01) == close(1.091, 1e-3)
    body = "center-crack; width=100; e=25"
    assert (
        xlfcg.life(f"{body}; shape=fixed", SKIN, 3, 80)
        < xlfcg.life(body, SKIN, 3, 80)
        < xlfcg.life("center; b=50", SKIN, 3, 80)
    )


@pytest.mark.parametrize(
    "line",
    [
        "surface-crack; t=10; b=50; aspect=0.5",
        "surface-crack; t=10; b=50; 2c=6; through=yes",
        "hole-corner-crack; d=6; t=4; b=30; aspect=1; a_next=0.2",
        "hole-crack; d=6; b=30; residual=20; bearing=1",
        BROKEN,
    ],
)
def test_a_level_multiplier_acts_as_a_higher_stress(line):
    block = [[line, None], ["a", "beta"], [0, 1.2], [100, 1.2]]
    assert xlfcg.life(block, PARIS, 1, 100, 0, 8) == close(
        xlfcg.life(line, PARIS, 1, 120, 0, 8), 1e-6
    )


def test_a_multiplier_keeps_the_section_and_ends_with_its_table():
    block = [["geometry", "center-crack"], ["b", 50], ["a, in", "β"], [0, 1], [1, 1.5]]
    plain = reference.unit_k("center-crack", 50)
    expected = reference.life(
        lambda a: plain(a) * (1 + a / 50.8), lambda dk: 1e-11 * dk**3, 90, 3, 25.4
    )
    found = xlfcg.analyse(block, SKIN, 3, 90)
    assert (found.life, found.ends_by) == (close(expected), "range")
    assert xlfcg.syield(block, 300, 10) == close(240)
