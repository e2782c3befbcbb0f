"""A stiffened panel by finite elements, which share no code and no method with the product's solver.

One quarter is a graded grid of bilinear elements, with a bar for each stringer and a spring for each rivet.
It bears only what the crack adds: a unit pressure on its faces, and the load that a broken stringer sheds.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve

POISSON = 0.3


def _graded(marks, fine, end, growth=0.3):
    """Points from 0 to the end that include every mark, and are `fine` apart beside each."""
    marks, points = np.unique(marks), []
    for left, right in zip([0, *marks], [*marks, end], strict=True):
        x = np.linspace(left, right, 2000)
        count = np.cumsum((x[1] - x[0]) / (fine + growth * abs(x[:, None] - marks).min(axis=1)))
        points += [*np.interp(np.linspace(count[0], count[-1], int(count[-1]) + 2), count, x)]
    return np.unique(np.round(points, 9))


def _elements(widths, heights):
    elastic = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]]) / (
        1 - POISSON**2
    )
    signs, total = np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]]), 0
    for u, v in signs.T / 3**0.5:
        strain = np.zeros((widths.size, 3, 8))
        strain[:, 0, ::2] = strain[:, 2, 1::2] = signs[0] * (1 + signs[1] * v) / 2 / widths[:, None]
        strain[:, 1, 1::2] = strain[:, 2, ::2] = (
            signs[1] * (1 + signs[0] * u) / 2 / heights[:, None]
        )
        total = total + strain.swapaxes(1, 2) @ elastic @ strain
    return total * (widths * heights / 4)[:, None, None]


def opening_work(a, t, spacing, area, pitch, d, slip, center):
    """The tip's force times the opening behind it, which goes with K². With no area, the sheet is plain."""
    lines = spacing * (np.arange(6) + 0.5 * (center == "bay"))
    rows = pitch * np.arange(1, 61)
    x = _graded(
        [*lines, *(lines + d / 2), *abs(lines - d / 2), a - 0.5, a, a + 0.5], 0.8, 30 * spacing
    )
    y = np.union1d(
        _graded([0.5, *rows[:4]], 0.6, 4 * pitch), np.arange(4 * pitch, rows[-1] + 1, pitch / 2)
    )
    y = np.append(y, np.geomspace(rows[-1] + pitch, 30 * spacing, 12))
    node = np.arange(x.size * y.size).reshape(x.size, y.size)
    corners = np.stack([node[:-1, :-1], node[1:, :-1], node[1:, 1:], node[:-1, 1:]], -1).reshape(
        -1, 4
    )
    own = (2 * corners[:, :, None] + [0, 1]).reshape(-1, 8)
    sizes = [grid.ravel() for grid in np.meshgrid(np.diff(x), np.diff(y), indexing="ij")]
    entries = [
        (own.repeat(8, axis=1).ravel(), np.tile(own, 8).ravel(), t * _elements(*sizes).ravel())
    ]
    size = 2 * node.size + lines.size * (rows.size + 1)
    load, held = np.zeros(size), [*2 * node[0], *(2 * node[x >= a - 1e-9, 0] + 1)]

    def shares(low, high):
        inside = np.diff(x.clip(low, high))
        return (np.append(inside, 0) + np.append(0, inside)) / 2

    load[2 * node[:, 0] + 1] = t * shares(0, a)
    for i, line in enumerate(lines):
        bar, half = (
            2 * node.size + i * (rows.size + 1) + np.arange(rows.size + 1),
            0.5 if line == 0 else 1,
        )
        if not area:
            held += [*bar]
            continue
        spread = shares(line - d / 2, line + d / 2)
        under, middle = np.flatnonzero(spread), abs(x - line).argmin()
        for j, height in enumerate(rows):
            ends, level = bar[j : j + 2], abs(y - height).argmin()
            entries.append(
                (ends.repeat(2), np.tile(ends, 2), half * area / pitch * np.array([1, -1, -1, 1]))
            )
            # The rivet's force is spread over its diameter, and follows the slip at its middle.
            pushed = np.append(2 * node[under, level] + 1, ends[1])
            force = np.outer(np.append(spread[under] / spread.sum(), -1), [1, -1]) * half / slip
            entries.append(
                (
                    pushed.repeat(2),
                    np.tile([2 * node[middle, level] + 1, ends[1]], pushed.size),
                    force.ravel(),
                )
            )
        if line == 0 and center == "broken":
            load[bar[0]] = half * area
        else:
            held.append(bar[0])
    i, j, values = map(np.concatenate, zip(*entries, strict=True))
    matrix, free = (
        coo_array((values, (i, j)), (size, size)).tocsr(),
        np.setdiff1d(np.arange(size), held),
    )
    moved = np.zeros(size)
    moved[free] = spsolve(matrix[free][:, free].tocsc(), load[free])
    tip = abs(x - a).argmin()
    return -(matrix @ moved - load)[2 * node[tip, 0] + 1] * moved[2 * node[tip - 1, 0] + 1]


def geometry_factor(a, t, spacing, area, pitch, d, slip, center):
    """F, as K over that of the plain sheet on the same mesh."""
    work = (opening_work(a, t, spacing, own, pitch, d, slip, center) for own in (area, 0))
    return (next(work) / next(work)) ** 0.5
