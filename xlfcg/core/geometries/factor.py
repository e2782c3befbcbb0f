"""A geometry factor F(α), and the search for the crack at which K reaches a level."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..numerics.roots import solve
from ..types import Array, Formula, Real
from ..working import Term, product

_SMALLEST, _LARGEST = 1e-24, 1e12
_ROUNDING = 1e-12


class _Piece(NamedTuple):
    """Samples of a stretch on which K only rises (slope 1) or only falls (slope -1)."""

    alpha: Array
    ascending: Array  # slope × K, so that it can be searched
    slope: int


@dataclass(frozen=True, eq=False)
class Factor:
    """The geometry factor F(α) and its range.

    It has no dimensions, so bodies of every size share one.
    """

    f: Formula
    low: float = 0.0
    high: float = 1.0
    high_included: bool = False
    knots: tuple[float, ...] = ()  # where F is not smooth
    equation: str = ""  # where F is one expression
    terms: Callable[[Real], list[Term]] | None = None  # where F is a product
    # Where F is solved: |K_II/K_I|, and a bound on F's relative error.
    sliding: Formula | None = None
    error: Formula | None = None

    @classmethod
    def of_terms(cls, terms: Callable[[Real], list[Term]], **fields: Any) -> "Factor":
        """Return the factor that is the product of the terms, so the working shows what is used."""
        return cls(lambda alpha: product(terms(alpha)), terms=terms, **fields)

    def times(self, gain: Formula, symbol: str, name: str, formula: str) -> "Factor":
        """Return the factor times a function of α, which the working shows as one more term."""

        def terms(alpha: Real) -> list[Term]:
            plain = [Term("F_0", self.f(alpha), "the geometry itself", self.equation)]
            own = self.terms(alpha) if self.terms else plain
            return [*own, Term(symbol, gain(alpha) + 0 * alpha, name, formula)]

        return replace(self, f=lambda alpha: self.f(alpha) * gain(alpha), terms=terms, equation="")

    def of_a_longer_crack(self, extra: float) -> "Factor":
        """Return the factor with which K goes as √(α + extra), and not as √α."""
        return replace(self, f=lambda alpha: self.f(alpha) * (1 + extra / alpha) ** 0.5, terms=None)

    def k(self, alpha: Real) -> Real:
        """Return K under unit stress, in a body of unit size."""
        return self.f(alpha) * (np.pi * alpha) ** 0.5

    @cached_property
    def top(self) -> float:
        """The largest α that a crack can reach."""
        return self.high if self.high_included else min(self.high * (1 - _ROUNDING), _LARGEST)

    def covers(self, alpha: Array) -> Array:
        # A limit typed in other units may land a rounding error to either side of it.
        high = min(self.high * (1 + (_ROUNDING if self.high_included else -1e-14)), _LARGEST)
        return (alpha >= self.low * (1 - _ROUNDING)) & (alpha <= high)

    @cached_property
    def closes(self) -> bool:
        """Whether K falls to zero at some size, as it can in bending."""
        return any((piece.slope * piece.ascending).min() <= 0 for piece in self._pieces)

    def reach(self, start: Array, level: Array, direction: int = 1) -> Array:
        """Return the first α from `start` on where k is at or over `level`, or infinity.

        With a direction of -1, return the first where k is at or under it.
        """
        piece = self._pieces[0]
        if start.size == len(self._pieces) == 1 and piece.slope == direction:  # the usual life
            is_hit = (
                start.item() <= piece.alpha[-1] and direction * level.item() <= piece.ascending[-1]
            )
            return np.maximum(self._invert(piece, level), start) if is_hit else np.full(1, np.inf)
        found = np.full(start.shape, np.inf)
        for piece in self._pieces:
            ahead = (start <= piece.alpha[-1]) & (found == np.inf)
            if piece.slope == direction:
                hit = ahead & (direction * level <= piece.ascending[-1])
                found[hit] = np.maximum(self._invert(piece, level[hit]), start[hit])
            elif ahead.any():
                here = np.maximum(start, piece.alpha[0])
                found = np.where(ahead & (direction * (self.k(here) - level) >= 0), here, found)
        return found

    def first_rise(self, level: Array) -> Array:
        """Return the smallest α at which k rises through `level`, or infinity."""
        found = np.full(level.shape, np.inf)
        for piece in self._pieces:
            if piece.slope > 0:
                found = np.minimum(found, self._crossing(piece, level))
        return found

    @cached_property
    def samples(self) -> Array:
        """Values of α so close that K has at most one turning point between any two."""
        return np.unique(np.concatenate([piece.alpha for piece in self._pieces]))

    def bounds(self, low: float, high: float) -> tuple[float, float]:
        """Return the least and the greatest k between two values of α."""
        turns = [piece.alpha[0] for piece in self._pieces if low < piece.alpha[0] < high]
        k = self.k(np.array([low, high, *turns]))
        return float(k.min()), float(k.max())

    def crossings(self, level: Array) -> Array:
        """Return every α at which k equals a level, in a row for each level, padded with infinity."""
        return np.hstack([self._crossing(piece, level) for piece in self._pieces])

    def _crossing(self, piece: _Piece, level: Array) -> Array:
        target = piece.slope * level
        hit = (target >= piece.ascending[0]) & (target <= piece.ascending[-1])
        found = np.full(level.shape, np.inf)
        found[hit] = self._invert(piece, level[hit])
        return found

    def _invert(self, piece: _Piece, level: Array) -> Array:
        cell = piece.ascending[1:-1].searchsorted(piece.slope * level)
        return solve(self._excess, piece.alpha[cell], piece.alpha[cell + 1], level)

    def _excess(self, alpha: Real, level: Real) -> Real:
        return self.k(alpha) - level

    @cached_property
    def _pieces(self) -> list[_Piece]:
        alpha = self._samples()
        alpha = np.unique(np.concatenate([alpha, self._turning_points(alpha)]))
        k = self.k(alpha)
        slope = np.where(np.diff(k) >= 0, 1, -1)
        edges = [0, *(np.flatnonzero(np.diff(slope)) + 1), slope.size]
        return [
            _Piece(alpha[i : j + 1], slope[i] * k[i : j + 1], int(slope[i]))
            for i, j in pairwise(edges)
        ]

    def _samples(self) -> Array:
        low, top = max(self.low, _SMALLEST), self.top
        parts = [np.geomspace(low, top, 400), np.linspace(low, top, 1500)]
        if not self.high_included:
            parts.append(top - (top - low) * np.geomspace(1e-11, 1e-3, 40))
        if self.knots:
            knots = np.maximum([low, *self.knots, top], low)
            parts.append(np.linspace(knots[:-1], knots[1:], 8, endpoint=False).ravel())
        alpha = np.unique(np.clip(np.concatenate(parts), low, top))
        # Samples a rounding error apart would read as a turn of K.
        return alpha[np.append(np.diff(alpha) > 1e-13 * alpha[1:], True)]

    def _turning_points(self, alpha: Array) -> Array:
        rises = np.diff(self.k(alpha)) >= 0
        turn = np.flatnonzero(rises[1:] != rises[:-1]) + 1
        if not turn.size:
            return np.empty(0)
        from scipy.optimize.elementwise import find_minimum

        found = find_minimum(
            lambda x, sign: sign * self.k(x),
            (alpha[turn - 1], alpha[turn], alpha[turn + 1]),
            args=(np.where(rises[turn], 1.0, -1.0),),
        )
        return found.x[np.isfinite(found.x)]
