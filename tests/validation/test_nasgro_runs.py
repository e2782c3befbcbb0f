"""Two runs of NASGRO 10.11, on one through crack at a hole. docs/validation.md has the figures."""

import csv

import pytest

import xlfcg
from tests.support import close, shared_file

STEEL = (
    "law=nasgro; C=3.35e-8 mm/cycle; n=2.7; p=0.25; q=0.25; alpha=2.5; smax_ratio=0.3; dK1=2.52; "
    "Kc=162.1; K_Ic=109.9; sigma_o=1069"
)


@pytest.mark.parametrize(("run", "a_i", "blocks"), [("a", 2.723583, 99.35), ("b", 2.818881, 51.60)])
def test_our_life_is_2_to_3_percent_shorter(run, a_i, blocks):
    lines = shared_file(f"data/nasgro/run-{run}.csv").read_text().splitlines()
    found = xlfcg.blocks(
        "hole-crack; d=6; b=50; t=8; form=fit", STEEL, a_i, list(csv.reader(lines)), 32.012
    )
    assert found == close(0.975 * blocks, 0.008)
