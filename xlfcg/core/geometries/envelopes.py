"""A body under a load whose tension, bending and bearing are not in proportion."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..types import Array, Real
from .body import Body, Front
from .collapse import Collapse
from .factor import Factor
from .wrappers import Wrapper


class Envelope(Wrapper):
    """The body whose K and yield, under unit S, are those of the worst of some instants.

    `instants` has a row of four loads for each, in the order of `Body.components`, and over the
    load's nominal peak.
    """

    residual_as_load = None

    def __init__(self, inner: Body, instants: Array) -> None:
        super().__init__(inner)
        self._instants = instants
        on_the_far_face = instants * [1, -1, 1, 1]
        self.worst_loads = (
            np.vstack([instants, on_the_far_face]) if inner.has_two_faces else instants
        )

    @property
    def unloaded(self) -> Body:
        return self.inner

    def replace(self, **values: object) -> Body:
        return self.inner.replace(**values)

    def without_residual_stress(self) -> Body:
        return self.inner.without_residual_stress()

    def margins_to_the_boundary(self, a: Array, c: Array) -> tuple[Array, Array]:
        return self.inner.margins_to_the_boundary(a, c)

    def _ends(self, alpha: Real, aspect: Real) -> Array:
        a = np.maximum(alpha, 1e-30) * self.length
        c = a / aspect if self.inner.front else None
        return (self.components(a, c) @ self.worst_loads.T).max(axis=-1) / (np.pi * a) ** 0.5

    @cached_property
    def _carried(self) -> float:
        """The most that the section carries at any instant, over what it carries under unit S."""
        on_the_section = np.array([1.0, 1.0, self.pin_per_width])
        most = (
            np.column_stack([self._instants[:, 0], abs(self._instants[:, 1:3])]) @ on_the_section
        ).max()
        return max(float(most), 1e-9) / float(on_the_section @ self.shares)

    @cached_property
    def factor(self) -> Factor:
        said = "F is the highest K of any instant, over the nominal peak stress and √(πa)"
        return replace(
            self.inner.factor,
            f=lambda alpha: self._ends(alpha, self.aspect)[0],
            terms=None,
            equation=said,
        )

    @cached_property
    def peak_factor(self) -> Factor:
        return replace(self.factor, f=lambda alpha: self._ends(alpha, self.aspect).max(axis=0))

    @cached_property
    def front(self) -> Front | None:
        if not (own := self.inner.front):
            return None
        return own._replace(
            ends=own.ends and (lambda alpha, aspect: tuple(self._ends(alpha, aspect))),
            section=lambda alpha, aspect: own.section(alpha, aspect) / self._carried,
        )

    @cached_property
    def collapse(self) -> Collapse:
        return self.inner.collapse.scaled(self._carried)

    @cached_property
    def following(self) -> Body | None:
        return self.inner.following
