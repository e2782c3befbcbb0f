"""Writes the table of a central hole and a lug with the solver: python -m benchmarks.tabulate_holes."""

import json
from pathlib import Path

import numpy as np
from numpy.polynomial import chebyshev
from scipy.optimize import brentq

from xlfcg.core.geometries import central_holes as table
from xlfcg.core.geometries.parts import Part, by_the_solver
from xlfcg.core.solver.shapes import Hole, Shape

DEGREES = (15, 19)  # across the ratios, and along the ligament
TENSION, PIN = (1.0, 0.0), (0.0, 1.0)


def solved(ratio, load, is_twin=False, is_lug=False):
    """The solver's F against a over the radius. A ratio of 0 is a plate of no width."""
    width = 2 / ratio if ratio else 0.0
    shape = Shape(width, (Hole(width / 2, 0.0, 1.0, 1.0),), width / 2 + 1, is_lug=is_lug)
    return by_the_solver(Part(shape, load, is_twin=is_twin), 1.0).f


def series_along(f, ligament):
    def crack_at(x):
        return brentq(lambda a: table.along(a, ligament) - x, 0, table.FURTHEST * ligament)

    nodes = chebyshev.chebpts1(60)
    return chebyshev.chebfit(nodes, np.log(f(np.array([*map(crack_at, nodes)]))), DEGREES[1])


def series(load, **part):
    nodes = chebyshev.chebpts1(24)
    ratios = [brentq(lambda ratio, x=x: table.across(ratio) - x, *table.RATIOS) for x in nodes]
    rows = [series_along(solved(ratio, load, **part), 1 / ratio - 1) for ratio in ratios]
    return chebyshev.chebfit(nodes, rows, DEGREES[0])


def main():
    found = {"lug": series(PIN, is_lug=True)}
    for name, is_twin in (("one crack", False), ("two cracks", True)):
        found[name] = series(TENSION, is_twin=is_twin)
        found[f"{name}, pin"] = series(PIN, is_twin=is_twin)
        wide = solved(0.0, PIN, is_twin=is_twin)
        found[f"{name}, wide pin"] = series_along(wide, table.WIDE_REACH / table.FURTHEST)
    lines = (f'"{name}": {json.dumps(rows.round(7).tolist())}' for name, rows in found.items())
    Path(table.__file__).with_name(table.FILE_NAME).write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
