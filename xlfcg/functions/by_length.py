"""Gives a flaw the body that it has at the call's own depth: its shape, or a through crack's."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.geometries import Body
from ..core.types import Array, Real
from .views import View

DEPTHS = ("a", "a_i", "alpha")  # the arguments that give one


def depends_on(geometry: Body, name: str, depths: Real) -> bool:
    """Return whether the body changes with the value of that argument."""
    if geometry.held_length:
        return True
    is_a_start = name == "a_i" and geometry.following is not None
    return is_a_start and bool(np.any(depths > geometry.wall))


def shaped(geometry: Body, name: str, value: float) -> tuple[Body, float]:
    """Return the geometry at the value of that argument, and the value as that geometry takes it.

    Only a life goes on through the wall.
    """
    if name == "a_i":
        return geometry.at_depth(value, name=name).as_it_starts(value)
    depth = value * (geometry.length if name == "alpha" else 1)
    return geometry.as_measured().at_depth(depth, name=name), value


def case_by_case(
    body: Callable[..., Any], name: str, position: int, numeric: list[int]
) -> Callable[..., Any]:
    """Return a function's body for a range of depths, each of which has a geometry of its own."""

    def of_every_case(*values: Any) -> Any:
        depths: Array = values[position]
        found = []
        for case in range(depths.size):
            own = [
                x[[case]] if i in numeric and isinstance(x, np.ndarray) else x
                for i, x in enumerate(values)
            ]
            try:
                own[0], own[position][0] = shaped(values[0], name, float(depths[case]))
                found.append(body(*own))
            except InputError as error:
                raise error.after(elements=np.arange(depths.size) == case) from None
        if not isinstance(found[0], View):
            return np.concatenate(found)
        return View(
            np.concatenate([view.result for view in found]), lambda case: found[case].life_of(0)
        )

    return of_every_case
