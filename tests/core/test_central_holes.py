"""The shipped table of a central hole and a lug, beside the solver that made it."""

import numpy as np
import pytest

from tests.support import close
from xlfcg.core.geometries import central_holes
from xlfcg.core.geometries.holes import HOLE_CRACK
from xlfcg.core.geometries.lugs import LUG


@pytest.mark.parametrize("share", [0.013, 0.11, 0.37, 0.72])
@pytest.mark.parametrize("keys", [{}, {"bearing": 2.0}, {"cracks": 2.0, "bearing": 1.0}, None])
def test_the_table_gives_the_solvers_k_between_its_points(share, keys):
    hole = {"d": 0.1 * share}
    body = (
        LUG.body(hole | {"width": 0.1})
        if keys is None
        else HOLE_CRACK.body(hole | {"b": 0.05} | keys)
    )
    sizes = body.depths[1] * np.array([0.017, 0.09, 0.33, 0.71, 0.97])
    solved = [
        (np.array(body.part.load) @ body.part.tips.solved(body.part.state(a))[:, 0]).real
        for a in sizes
    ]
    assert body.k(sizes) == close(solved, central_holes.ACCURACY)
