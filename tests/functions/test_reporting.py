"""The functions that the report draws from, and the forms in which it passes its inputs."""

import numpy as np
import pytest

import xlfcg
from tests.support import close
from xlfcg.core.geometries import CATALOGUE

PARIS = "C=1e-11 m/cycle; m=3; K_Ic=60; sigma_o=900"
LEVELS = [["count", "max", "min"], [1, 200, 0], [50, 100, 0], [30, 150, 50]]


def spans(table, line):
    return [np.ptp(getattr(table, f"{axis}_{line}")) for axis in "xy"]


@pytest.mark.parametrize(
    ("geometry", "a", "c", "part", "hole", "crack"),
    [
        ("center-crack; b=50", 4, None, [100, 50], [0, 0], [8, 0]),
        ("surface-crack; t=10; b=50; aspect=0.5", 2, None, [100, 10], [0, 0], [8, 2]),
        ("corner-crack; t=10; b=50; aspect=1", 2, 5, [50, 10], [0, 0], [5, 2]),
        ("hole-corner-crack; t=4; b=50; d=6; aspect=1", 1, None, [100, 4], [6, 4], [1, 1]),
        ("round-tension; d=30", 5, None, [30, 30], [0, 0], [20, 20]),
    ],
)
def test_an_outline_has_the_sizes_that_were_given(geometry, a, c, part, hole, crack):
    table = xlfcg.outline(geometry, a, c)
    found = [x for line in ("part", "hole", "crack") for x in spans(table, line)]
    assert found == pytest.approx([*part, *hole, *crack], abs=1e-9)


@pytest.mark.parametrize("solution", CATALOGUE, ids=lambda solution: solution.name)
def test_every_geometry_has_an_outline_whose_crack_lies_within_its_part(solution):
    sizes = {"b": 60, "width": 60, "t": 10, "d": 200 if "pipe" in solution.name else 20}
    sizes |= {"aspect": 0.5, "radius": 3, "depth": 5, "start": 0, "pitch": 60, "spacing": 200}
    given = "".join(f"; {key}={value}" for key, value in sizes.items() if key in solution.keys)
    table = xlfcg.outline(solution.name + given, 2)
    for axis in "xy":
        part, crack = (getattr(table, f"{axis}_{line}") for line in ("part", "crack"))
        assert part.min() - 1e-9 <= crack.min() <= crack.max() <= part.max() + 1e-9


def test_damage_is_shared_as_the_cube_of_the_range():
    table = xlfcg.damage(1, PARIS, 2, LEVELS)
    assert table.range[:2].tolist() == close([200, 100])
    assert table.exceedances[:2].tolist() == close([1, 81])
    assert table.share[:2].tolist() == close([8 / 88, 80 / 88])
    assert np.isnan(table.share[2:]).all()


def test_a_line_of_options_over_a_table_is_applied():
    life = xlfcg.life(1, PARIS, 1, LEVELS, a_f=5)
    assert xlfcg.life(1, PARIS, 1, [["scale=0.5"], *LEVELS], a_f=5) == close(8 * life)
    history = ["scale=20 kN; gate=5 kN", 0, 1, 0.9, 1, 0]
    plate = "edge-crack; b=40; t=5"
    assert xlfcg.blocks(plate, PARIS, 1, history) == close(xlfcg.life(plate, PARIS, 1, 100))
    with pytest.raises(xlfcg.InputError, match="scail"):
        xlfcg.life(1, PARIS, 1, [["gate=1; scail=2"], *LEVELS])


def test_a_strength_is_read_from_the_line_over_a_table_of_rates():
    material = [
        ["law=table; K_Ic=60", None],
        ["ΔK, MPa√m", "da/dN, m/cycle"],
        [1, 1e-11],
        [99, 1e-5],
    ]
    assert xlfcg.scrit(1, material, 10) == close(60 / np.sqrt(np.pi / 100))
    with pytest.raises(xlfcg.InputError, match="sigma_o"):
        xlfcg.syield("center-crack; b=50", material, 10)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("FCG_RATE", "FCG_DADN"), ("FCG_PARIS", "FCG_FIT"), ("FCG_HELP", "FCG_LIST")],
)
def test_a_guessed_name_leads_to_the_function_for_that_work(typed, meant):
    assert meant in xlfcg.why(typed, 1)
