"""Cracks at a weld toe."""

from math import inf, pi, radians

import numpy as np
import pytest

import xlfcg
from tests import reference
from tests.support import PARIS, close


def paris(dk):
    return 1e-11 * dk**3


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
    assert xlfcg.life(
        "surface; t=25; aspect=0.2; weld=30; residual=0; shape=fixed", PARIS, 0.15, 80, 0, 12
    ) == close(expected)
