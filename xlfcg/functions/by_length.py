"""Gives a flaw that is typed by its length the shape that it has at the call's own depth."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.geometries import Body
from ..core.types import Array
from .views import View

DEPTHS = ("a", "a_i", "alpha")  # the arguments that give one


def shaped(geometry: Body, name: str, value: float) -> Body:
    """Return the geometry at the value of that argument. Only a life goes on through the wall."""
    flaw = geometry if name == "a_i" else geometry.as_measured()
    return flaw.at_depth(value * (geometry.length if name == "alpha" else 1), name=name)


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
                found.append(body(shaped(values[0], name, float(depths[case])), *own[1:]))
            except InputError as error:
                raise error.after(elements=np.arange(depths.size) == case) from None
        if not isinstance(found[0], View):
            return np.concatenate(found)
        return View(
            np.concatenate([view.result for view in found]), lambda case: found[case].life_of(0)
        )

    return of_every_case
