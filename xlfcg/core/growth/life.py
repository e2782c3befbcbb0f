"""A crack's life, with every check that makes it trustworthy."""

import numpy as np

from .. import limits
from ..errors import InputError, require
from ..geometries import Geometry
from ..loads.loading import Loading
from ..materials.material import Material
from ..types import Array
from ..units import shown
from . import free_shape, kept_shape
from .ending import End, Life


def life(geometry: Geometry, loading: Loading, a_i: Array, a_f: Array) -> Life:
    """The life from each a_i. a_f is infinite where none is given."""
    require_start(geometry, a_i)
    if a_f.min() < np.inf:
        require_final(geometry, a_f)
        require(
            a_i < a_f,
            lambda i: (
                f"a_f, {shown(a_f[i], 'length')}, must be over a_i, {shown(a_i[i], 'length')}. "
                "Leave a_f out to grow to failure."
            ),
        )
    require_ending(loading.material, a_f)
    result = grow(geometry, loading, a_i, a_f)
    require_meaningful(geometry, loading, a_i, result)
    return result


def grow(geometry: Geometry, loading: Loading, a_i: Array, a_f: Array) -> Life:
    """The life with no checks, for a search that tries values no user gave."""
    result = (free_shape if geometry.changes_shape else kept_shape).grow(
        geometry, loading, a_i, a_f
    )
    result.duration[result.duration >= limits.NEVER] = np.inf
    return result


def require_start(geometry: Geometry, a_i: Array) -> None:
    geometry.solution.check_growth(geometry.given)
    require(
        a_i >= limits.SMALLEST_CRACK,
        lambda i: (
            f"a_i is {shown(a_i[i], 'length')}, but a crack must be at least "
            f"{shown(limits.SMALLEST_CRACK, 'length')} to grow. Give the size of the initial flaw."
        ),
    )
    geometry.require_crack("a_i", a_i)


def require_final(geometry: Geometry, a_f: Array) -> None:
    if not geometry.changes_shape:
        geometry.require_crack("a_f", a_f, given=a_f < np.inf)
        return
    # The width's limit on a free shape is not known until it has grown.
    wall = geometry.length
    require(
        (a_f == np.inf) | ((a_f > 0) & (a_f <= wall * (1 + 1e-12))),
        lambda i: (
            f"a_f is {shown(a_f[i], 'length')}, but must lie within t, {shown(wall, 'length')}."
        ),
    )


def require_ending(material: Material, a_f: Array) -> None:
    if min(material.toughness, material.sigma_o) == np.inf and a_f.max() == np.inf:
        raise InputError(
            "Nothing ends the life. Give a_f, or add K_Ic or sigma_o to the material.",
            a_f == np.inf,
        )


def require_meaningful(geometry: Geometry, loading: Loading, a_i: Array, result: Life) -> None:
    """Refuse the endings that would pass for an answer and are none."""
    _, crack, end = result
    if end.max() < End.BOUNDARY:
        return
    if geometry.factor.high == np.inf and (end == End.BOUNDARY).any():
        raise InputError(
            "Nothing ends the life: a body with no width neither yields nor fractures at this "
            "stress. Give a_f or K_Ic, or check the stress.",
            end == End.BOUNDARY,
        )
    require(
        (end != End.RATES) | (crack > a_i),
        lambda i: "ΔK at a_i is past the rate table's last point. Add rows, or check the stress.",
    )
    require(
        end != End.UNRESOLVED,
        lambda i: (
            "geometry: shape=free cannot follow this crack, as an end of it hovers at a "
            "threshold. Remove the threshold, which is safe, or round the spectrum's loads."
        ),
    )
    if geometry.solution.peak_factor and not geometry.changes_shape:
        floor = 0.0 if loading.floor is None else loading.floor
        require(
            (end != End.ARREST) | (geometry.peak_k(crack) <= floor * (1 + 1e-9)),
            lambda i: (
                f"geometry: at a = {shown(crack[i], 'length')} the deepest point stops, but the "
                "crack still grows along the surface. Add shape=free to follow it."
            ),
        )


def ends_by(geometry: Geometry, end: int, crack: float) -> str:
    """The word for an ending."""
    if end == End.BOUNDARY and geometry.solution.has_wall and crack >= geometry.length * (1 - 1e-9):
        return "wall"
    words = {End.FRACTURE: "fracture", End.YIELD: "yield", End.A_F: "a_f", End.ARREST: "arrest"}
    return words.get(End(end), "range")
