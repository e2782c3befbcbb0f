"""Each model declares where it holds and where it comes from, and a life is compared with that."""

import re

import pytest

import xlfcg
from tests.support import PLATE, close
from xlfcg.core.geometries import CATALOGUE
from xlfcg.core.materials.laws import FORMS
from xlfcg.core.materials.library import LIBRARY

LEVELS = [["count", "max", "min"], [1, 120, 10], [400, 70, 45]]
RATES = [["dK", "da/dN, mm/cycle"], *([dk, 1e-8 * dk**3] for dk in (18, 25, 44))]
STRONG = [["K_Ic", 80], ["sigma_o", 900]]
COLD_WORKED = [["geometry", "hole-crack"], ["d", 6], ["b", 40], ["x", "residual"]]
COLD_WORKED += [[0, -250], [1, -180], [3, -30], [6, 30], [30, 5]]
CORNER = "hole-corner-crack; d=6.35; t=4.8; b=25; aspect=1; shape=free; through=yes; bearing=1.5"


@pytest.mark.parametrize("model", [*CATALOGUE, *FORMS, *LIBRARY], ids=lambda model: model.name)
def test_every_model_declares_a_domain_and_a_source(model):
    sources = model.sources if hasattr(model, "sources") else [model.source]
    # An entry of the library has the domain of its law, and may add to it.
    assert sources and (model.domain or model in LIBRARY)
    assert all(x.work.authors and x.part and x.read_in and x.checked for x in sources)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ((PLATE, "7075-T651 plate L-T", 2, 40, -120), "R is -3, and should be -2 or more"),
        (
            (
                "pipe-axial; d=610; t=12.7; aspect=0.3",
                "law=hydrogen; pressure=7; K_Ic=55; sigma_o=450",
                2,
                7,
                6.3,
            ),
            "slower than the same steel in air",
        ),
        (
            (
                "pipe-axial; d=610; t=12.7; aspect=0.3",
                "law=hydrogen; pressure=5; K_Ic=55; sigma_o=450",
                2,
                7,
            ),
            "peak is 7 MPa",
        ),
        (
            ("edge-crack; b=75", "Man-Ten; K_Ic=300", 4, 320, -50),
            r"cyclic.* is [\d.]+ mm, and should be up to [\d.]+ mm",
        ),
        ((f"{CORNER}; S_limit=140", "7075-T651 plate L-T", 1.27, 70, 7), "near a cliff"),
    ],
)
def test_an_excursion_gives_its_value_and_its_limit(call, words):
    assert re.search(words, xlfcg.doubts("life", *call))


@pytest.mark.parametrize(
    ("call", "without"),
    [
        (
            (COLD_WORKED, "7075-T6", 0.5, 110, 10),
            lambda: xlfcg.life("hole; d=6; b=40; form=fit", "7075-T6", 0.5, 110, 10),
        ),
        (
            (f"{PLATE}; residual=-40", "2024-T3", 2, 120),
            lambda: xlfcg.life(PLATE, "2024-T3", 2, 120),
        ),
        (
            (PLATE, "2024-T3", 3, [["gate=30"], *LEVELS]),
            lambda: xlfcg.blocks(PLATE, "2024-T3", 3, LEVELS),
        ),
    ],
)
def test_a_credit_gives_the_life_without_it(call, without):
    said = re.search(
        r"(?:Without|extended)[^.]* the life is ([\d,]+) cycles", xlfcg.doubts("life", *call)
    )
    assert float(said[1].replace(",", "")) == close(without(), 2e-3)


def test_a_gate_is_doubted_where_its_table_is_handed_on():
    assert "gate drops cycles" in xlfcg.doubts("spectrum", LEVELS, "gate=30")
    assert xlfcg.doubts("spectrum", [*LEVELS, [1, 50, 49]], "gate=2") == ""


def test_a_table_goes_on_down_its_own_slope_until_something_stops_it():
    def life(*keys):
        return xlfcg.life(1, [*STRONG, *keys, *RATES], 2, 120, 0, 5)

    assert life() == close(xlfcg.life(1, "C=1e-11 m/cycle; m=3", 2, 120, 0, 5), 1e-4)
    assert life(["dK_th", 9]) == life()
    assert life(["dK_th", 10]) == life(["below", "stop"]) == float("inf")


def test_a_limit_is_in_the_calls_units():
    said = xlfcg.doubts("life", "edge; b=3", "Man-Ten; K_Ic=300", 0.16, 46, -7, None, "US")
    assert " in, and should be" in said


ORDINARY = [
    (PLATE, "2024-T3", 2, 150, 45),
    ("center; b=75; t=2.5", "2024-T3 sheet L-T", 5, 90, 9),
    ("center; b=100; t=10", "7075-T651 plate L-T", 3, 100, 10),
    ("edge; b=50; t=6", "AISI 4340", 1, 400, 40),
    ("edge; b=75", "Man-Ten", 4, 150),
    ("edge-bending; b=60; t=12", "17-4 PH", 1, 400, 100),
    ("double-edge; b=40; t=5", "7075-T6", 1, 130, 13),
    ("compact; b=50; t=12.5", "7075-T6", 15, "5 kN", "0.5 kN"),
    ("three-point-bend; b=40; t=20", "AISI 4340", 8, "20 kN", "2 kN"),
    ("round-tension; d=30", "AISI 4340", 0.5, 350, 35),
    ("hole; d=6; b=25; t=2", "2024-T3", 1.27, 110, 11),
    ("hole; d=6; b=20; t=4; bearing=1", "7075-T6", 1.27, 90),
    (
        "hole-corner; d=6.35; t=6; b=50; aspect=1; shape=free; through=yes",
        "2024-T3",
        1.27,
        124,
        12.4,
    ),
    ("lug; d=20; width=50; t=8", "7075-T6", 1.27, 140, 14),
    ("surface; t=20; b=150; aspect=0.5; shape=free; through=yes", "Man-Ten", 2, 180, 18),
    (
        "surface; t=25; b=200; aspect=0.4; weld=30; shape=free; through=yes",
        "welded-steel-air; K_Ic=120; sigma_o=355",
        0.5,
        200,
        100,
    ),
    ("corner; t=12; b=60; aspect=1; shape=free; through=yes", "Ti-6Al-4V", 0.8, 350, 17),
    ("embedded; t=40; aspect=0.6; shape=free", "7075-T6", 3, 250),
    ("notch; radius=4; depth=4; width=60", "7075-T6", 0.3, 100),
    (
        "pipe-axial; d=610; t=12.7; aspect=0.3; shape=free",
        "ferritic-pearlitic; K_Ic=60; sigma_o=450",
        2,
        10,
        2,
    ),
]


def test_at_most_one_of_twenty_ordinary_jobs_has_a_doubt():
    doubted = {str(job): said for job in ORDINARY if (said := xlfcg.doubts("life", *job))}
    assert len(ORDINARY) == 20 and len(doubted) <= 1, doubted
