"""The one path from a load to a life, with every check that makes it trustworthy."""

import numpy as np

from .. import limits
from ..errors import InputError, require
from ..geometries import Geometry
from ..loads.loading import require_means
from ..loads.spectrum import Spectrum
from ..materials.material import Material
from ..types import Array
from ..units import shown
from . import free_shape, kept_shape, retarded
from .ending import FAILURES, End, Life, at_the_wall
from .problem import Problem


def life(problem: Problem, a_i: Array, a_f: Array) -> Life:
    """The life from each a_i. a_f is infinite where none is given."""
    geometry = problem.geometry
    require_start(geometry, a_i)
    if a_f.min() < np.inf:
        require_final(geometry, a_f)
        require_room(geometry, a_i, a_f)
    require_ending(problem.material, a_f)
    result = grow(problem, a_i, a_f)
    require_meaningful(problem, a_i, result)
    return result


def grow(problem: Problem, a_i: Array, a_f: Array, until: Array | None = None) -> Life:
    """The life with no checks, for a search that tries values no user gave.

    With `until`, it stops after so many cycles.
    """
    geometry = problem.geometry
    result = grow_stage(problem, a_i, first_stage_end(geometry, a_f), until)
    if geometry.through is not None:
        result = result._replace(is_through=np.zeros(a_i.size, bool))
        on = at_the_wall(geometry, result.end, result.crack).nonzero()[0]
        if on.size:
            before = Life(*(None if x is None else x[on] for x in result))  # type: ignore[arg-type]
            left = None if until is None else until[on] - before.duration
            after = grow_stage(
                problem.through.take(on), before.size(geometry), a_f[on], left, before
            )
            result.duration[on] += after.duration
            result.crack[on], result.end[on] = after.crack, after.end
            result = result._replace(is_through=np.isin(np.arange(a_i.size), on))
    result.duration[result.duration >= limits.NEVER] = np.inf
    return result


def first_stage_end(geometry: Geometry, a_f: Array) -> Array:
    """a_f as a depth, where it is the length c of a kept shape."""
    if geometry.through is None or geometry.changes_shape:
        return a_f
    depth = a_f * geometry.aspect
    return np.where(depth <= geometry.factor.top * geometry.length, depth, np.inf)


def grow_stage(
    problem: Problem, a_i: Array, a_f: Array, until: Array | None, before: Life | None = None
) -> Life:
    """The growth within one geometry."""
    geometry = problem.geometry
    if not (problem.retards or geometry.changes_shape):
        return kept_shape.grow(problem, a_i, a_f, until)
    stop = np.full(a_i.size, np.inf) if until is None else until
    if problem.retards:
        result = retarded.grow(problem, a_i, a_f, stop, before)
    else:
        result = free_shape.grow(problem, a_i, a_f, stop)
    result.duration[result.end == End.ARREST] = stop[result.end == End.ARREST]
    if geometry.changes_shape:  # a root may lie a rounding error past its limit
        deepest = geometry.length if geometry.through else np.minimum(a_f, geometry.length)
        at_limit = (result.crack > deepest) | (result.end == End.BOUNDARY) & (
            result.crack > deepest * (1 - 1e-5)
        )
        result.crack[:] = np.where(at_limit, deepest, result.crack)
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
    if geometry.through is not None or not geometry.changes_shape:
        (geometry.through or geometry).require_crack("a_f", a_f, given=a_f < np.inf)
        return
    # The width's limit on a free shape is not known until it has grown.
    wall = geometry.length
    require(
        (a_f == np.inf) | ((a_f > 0) & (a_f <= wall * (1 + 1e-12))),
        lambda i: (
            f"a_f is {shown(a_f[i], 'length')}, but must lie within the wall, at "
            f"{shown(wall, 'length')}."
        ),
    )


def require_room(geometry: Geometry, a_i: Array, a_f: Array) -> None:
    first, name = (a_i / geometry.aspect, "its length c") if geometry.through else (a_i, "a_i")
    require(
        first < a_f,
        lambda i: (
            f"a_f, {shown(a_f[i], 'length')}, must be over {name}, {shown(first[i], 'length')}. "
            "Leave a_f out to grow to failure."
        ),
    )


def require_ending(material: Material, a_f: Array) -> None:
    if min(material.toughness, material.sigma_o) == np.inf and a_f.max() == np.inf:
        raise InputError(
            "Nothing ends the life. Give a_f, or add K_Ic or sigma_o to the material.",
            a_f == np.inf,
        )


def require_meaningful(problem: Problem, a_i: Array, result: Life) -> None:
    """Refuse the endings that would pass for an answer and are none."""
    geometry, end, crack = problem.geometry, result.end, result.crack
    if isinstance(problem.load, Spectrum) and np.isin(end, FAILURES).any():
        require_means(problem.material, problem.load, "failure depends on the highest peak")
    if end.max() < End.BOUNDARY:
        return
    is_through = np.zeros(end.size, bool) if result.is_through is None else result.is_through
    last = geometry.through or geometry
    endless = (end == End.BOUNDARY) & (is_through | (last is geometry))
    if last.factor.high == np.inf and endless.any():
        raise InputError(
            "Nothing ends the life: a body with no width neither yields nor fractures at this "
            "stress. Give a_f or K_Ic, or check the stress.",
            endless,
        )
    require(
        (end != End.RATES) | (result.duration > 0),
        lambda i: "ΔK at a_i is past the rate table's last point. Add rows, or check the stress.",
    )
    require(
        (end != End.RESIDUAL) | (result.duration > 0),
        lambda i: "geometry: the residual stress is past the range of the diagram. Check its unit.",
    )
    require(
        end != End.UNRESOLVED,
        lambda i: (
            "This crack could not be followed to its end, as it all but stops. Remove the "
            "threshold or the retardation, which is safe."
        ),
    )
    stops = ((end == End.ARREST) & ~is_through).nonzero()[0]
    if geometry.solution.peak_factor and not geometry.changes_shape and stops.size:
        drive = problem.drive(*problem.tips(crack[stops]), stops)
        moves = np.isin(np.arange(end.size), stops[(drive[:, 1] > 1e-9) & (drive[:, 0] < 1e-6)])
        require(
            ~moves,
            lambda i: (
                f"geometry: at a = {shown(crack[i], 'length')} the deepest point stops, but the "
                "crack still grows along the surface. Add shape=free to follow it."
            ),
        )
