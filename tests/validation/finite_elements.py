"""K of a crack at a hole in a finite plate, from the energy that a plane-stress model releases.

It imports nothing of xlfcg. The hole has radius 1, and the plate unit thickness and modulus.
"""

import numpy as np
from scipy.sparse.linalg import splu
from skfem import Basis, ElementQuad2, ElementVector, MeshQuad
from skfem.models.elasticity import linear_elasticity

AROUND, ALONG = 80, 24
POISSON = 0.3


def symmetric_solver(stiffness):
    return splu(stiffness.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0)


def _mesh(half_width, a, cracks, head):
    """Rays from the hole to the outline, slit along the first (and the opposite) as far as a."""
    length, quarter = 4 * half_width, AROUND // 4
    side = length * np.linspace(0, 1, quarter - 3) ** 3
    up = [(half_width, y) for y in side] + [
        (x, length) for x in half_width * np.array([3, 2, 1, 0]) / 4
    ]
    down = np.array(up) * (1, -1)
    if head:  # a lug's round end
        turn = np.pi / 2 * np.linspace(0, 1, quarter + 1) ** 2.5
        up = half_width * np.column_stack([np.cos(turn), np.sin(turn)])
    up = np.array(up)
    outline = np.vstack([up, (up * (-1, 1))[-2::-1], (down * (-1, 1))[1:], down[-2::-1]])
    reach = np.hypot(*outline.T)
    tip, half = a / (half_width - 1), np.linspace(0, 1, ALONG // 2 + 1)
    inner = tip * (1 - (1 - half) ** 2.5)
    share = np.concatenate([inner, tip + (1 - tip) * half[1:] ** 2.5])
    # The first rings are round, so that the mesh at the hole is the same on every ray.
    radius = (
        1
        + share * (half_width - 1)
        + np.outer(reach - half_width, np.maximum(share - tip, 0) / (1 - tip))
    )
    points = (radius[:, :, None] * (outline / reach[:, None])[:, None, :]).reshape(-1, 2)
    node = np.arange(len(points)).reshape(AROUND + 1, ALONG + 1)
    node[-1, ALONG // 2 :] = node[0, ALONG // 2 :]
    after = node.copy()
    if cracks == 2:
        faces = node[AROUND // 2, : ALONG // 2]
        after[AROUND // 2, : ALONG // 2] = len(points) + np.arange(faces.size)
        points = np.vstack([points, points[faces]])
    quads = np.array([after[:-1, :-1], after[:-1, 1:], node[1:, 1:], node[1:, :-1]]).reshape(4, -1)
    used, quads = np.unique(quads, return_inverse=True)
    return MeshQuad(np.ascontiguousarray(points[used].T), quads.reshape(4, -1)), length


def _energy(half_width, a, cracks, load, head, pressure):
    mesh, length = _mesh(half_width, a, cracks, head)
    element = ElementVector(ElementQuad2())
    basis = Basis(mesh, element, intorder=4)
    stiffness = linear_elasticity(POISSON / (1 - POISSON**2), 0.5 / (1 + POISSON)).assemble(basis)

    def push(where, pressure):
        """The nodal forces of a pressure on the straight edges whose middles are `where`."""
        edges = mesh.facets_satisfying(where, boundaries_only=True)
        first, last = mesh.p[:, mesh.facets[:, edges]].transpose(1, 0, 2)
        middle, inward = (first + last) / 2, (last - first)[::-1] * [[1], [-1]]
        centres = mesh.p[:, mesh.t[:, mesh.f2t[0, edges]]].mean(axis=1)
        force = inward * np.sign(((centres - middle) * inward).sum(axis=0)) * pressure(middle)
        loads = basis.zeros()
        np.add.at(loads, basis.facet_dofs[:, edges], force * 4 / 6)
        for nodes in mesh.facets[:, edges]:
            np.add.at(loads, basis.nodal_dofs[:, nodes], force / 6)
        return loads

    def end(side):
        return push(lambda x: side * x[1] > length - 1e-9, lambda x: -1)

    if load == "tension":
        loads = end(1) + end(-1)
    elif load == "pin":  # a cosine pressure, of bearing stress 1, held at the far end
        pin = push(lambda x: (np.hypot(*x) < 1) & (x[1] > 0), lambda x: x[1])
        loads = 2 * pin / pin[basis.split_indices()[1]].sum() + end(-1) / half_width
    else:
        loads = push(
            lambda x: (abs(x[1]) < 1e-9) & (abs(x[0]) < 1 + a), lambda x: pressure(abs(x[0]) - 1)
        )
    corners = [
        np.hypot(mesh.p[0] - x, mesh.p[1] + length).argmin() for x in (-half_width, half_width)
    ]
    held = np.append(basis.nodal_dofs[:, corners[0]], basis.nodal_dofs[1, corners[1]])
    free = np.setdiff1d(np.arange(basis.N), held)
    return symmetric_solver(stiffness[free][:, free]).solve(loads[free]) @ loads[free] / 2


def factor(half_width, a, cracks=1, load="tension", head=False, pressure=None):
    """F = K/(S·√(πa)), under "tension", a "pin" or a pressure(x) on the "faces"."""
    step = 1e-3 * min(a, half_width - 1 - a)
    less, more = (_energy(half_width, a + d, cracks, load, head, pressure) for d in (-step, step))
    return float(np.sqrt((more - less) / (2 * step) / cracks / (np.pi * a)))
