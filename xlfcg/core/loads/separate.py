"""Tension, bending and bearing, where each has a spectrum of its own.

An array of instants has a row for each level, then its two instants, then the three stresses. The K
of unit stress comes in four parts along a last axis: tension, bending, a pin that pulls, and one
that pushes.
"""

import numpy as np

from ..errors import InputError
from ..types import Array
from .rainflow import cycles_in_order
from .spectrum import Spectrum

NAMES = ("bending", "bearing")
_WEIGHT_OF_A_PIN = 0.25  # the K of unit bearing stress over that of tension, at a short crack


def of_instants(
    cycles: Array, instants: Array, names: tuple[str, ...], is_counted: bool = False
) -> Spectrum:
    """Return the spectrum. Its nominal stress is that at the face, or else the pin's."""
    nominal = instants[..., 0] + instants[..., 1]
    if not nominal.max() > 0:
        nominal = nominal + abs(instants[..., 2])
    return Spectrum(
        cycles,
        nominal.max(axis=1),
        nominal.min(axis=1),
        is_counted=is_counted,
        separate=names,
        instants=instants,
    )


def as_four_loads(stresses: Array) -> Array:
    """Split the bearing stress into a pull and a push, each 0 or more."""
    bearing = stresses[..., 2:]
    return np.concatenate([stresses[..., :2], np.maximum(bearing, 0), np.maximum(-bearing, 0)], -1)


def _at_no_bearing(one: Array, other: Array) -> Array:
    """Return the stresses where the pin reverses on the way between two instants, or else the first."""
    reverses = one[:, 2] * other[:, 2] < 0
    share = np.where(reverses, one[:, 2] / np.where(reverses, one[:, 2] - other[:, 2], 1), 0.0)
    return one + share[:, None] * (other - one)


def in_components(load: Spectrum, shares: tuple[float, float, float]) -> Spectrum:
    """Return the load with its S split into the tension, bending and bearing that S stands for."""
    names = tuple(name for name, share in zip(NAMES, shares[1:], strict=True) if share)
    if twice := [name for name in names if name in load.separate]:
        raise InputError(
            f"The spectrum has a {twice[0]} stress of its own, and the geometry has {twice[0]} as "
            "a share of S. Keep one."
        )
    if load.instants is None:
        instants = np.column_stack([load.s_max, load.s_min])[..., None] * shares
    else:
        instants = load.instants[..., :1] * shares + load.instants * [0, 1, 1]
    return load._replace(instants=instants, separate=(*load.separate, *names))


def possibly_worst(load: Spectrum, limit_stress: float) -> Array:
    """Return the instants that can give the highest K, as rows of four loads.

    The limit load is among them. It is the worst peak, scaled so that its nominal stress is the limit.
    """
    from scipy.spatial import ConvexHull

    assert load.instants is not None
    stresses = np.unique(load.instants.reshape(-1, 3), axis=0)
    nominal = stresses[:, 0] + stresses[:, 1]
    nominal = nominal if nominal.max() > 0 else abs(stresses[:, 2])
    severity = np.where(nominal > 0, nominal + _WEIGHT_OF_A_PIN * abs(stresses[:, 2]), -np.inf)
    worst = severity.argmax()
    at_the_limit = stresses[worst] * max(limit_stress, load.unclipped_peak) / nominal[worst]
    loads = as_four_loads(stresses)
    varying = loads[:, np.ptp(loads, axis=0) > 0]
    if len(loads) >= 50:  # of which only those on the convex hull count
        is_a_line = varying.shape[1] == 1
        loads = loads[[0, -1] if is_a_line else ConvexHull(varying, qhull_options="QJ").vertices]
    return np.vstack([loads, as_four_loads(np.nan_to_num(at_the_limit))])


def swings(levels: Spectrum, unit_k: Array, either_face: bool) -> list[tuple[Array, Array]]:
    """Return ΔK and K_max of each level. The last axis but one of unit_k is that of the levels.

    A pin that reverses unloads the crack on the way, so its level has a second cycle, which comes
    second in the list. With `either_face`, bending acts as on the face where it is worse.
    """
    assert levels.instants is not None
    one, other = levels.instants[:, 0], levels.instants[:, 1]
    between = one if levels.is_counted else _at_no_bearing(one, other)
    loads, faces = [as_four_loads(x) for x in (one, other, between)], []
    for on_a_face in (unit_k, unit_k * [1, -1, 1, 1])[: 1 + either_face]:
        first, second, middle = (np.einsum("...i,...i", on_a_face, x) for x in loads)
        high, lower = np.maximum(first, second), np.minimum(first, second)
        valley = np.minimum(lower, middle)
        faces.append((high - valley, high, lower - valley, lower))
    dk, high, second_dk, lower = np.max(faces, axis=0) if either_face else faces[0]
    return [(dk, high), (second_dk, lower)] if second_dk.any() else [(dk, high)]


def counted(history: Array, names: tuple[str, ...], unit_k: Array) -> Spectrum:
    """Count a repeating history, which has a row of three stresses for each instant, on its K."""
    reversals = _at_no_bearing(history, np.roll(history, -1, axis=0))
    points = np.stack([history, reversals], axis=1).reshape(-1, 3)
    k = as_four_loads(points) @ unit_k
    ends = np.column_stack(cycles_in_order(k))
    if not ends.size:
        raise InputError("The history has no cycles, as K never changes. Check its range.")
    order = k.argsort()
    return of_instants(np.ones(len(ends)), points[order[k[order].searchsorted(ends)]], names, True)
