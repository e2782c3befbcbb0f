"""The table of remaining lives where each flaw has a path of its own.

Some flaws are followed, and the others are interpolated between them. A flaw is placed by its gap:
the logarithm of the largest flaw that has any life, over its own size. So a wider gap is a smaller
flaw with a longer life.
"""

import numpy as np

from .. import limits
from ..growth.job import Job
from ..growth.life import Life, require_meaningful
from ..types import Array
from .distributions import Flaws
from .life_table import (
    COLUMNS,
    POINTS,
    Question,
    RemainingLifeTable,
    as_seen,
    of_one_flaw,
    rough_lives,
)

_ROWS = 60  # of each flaw's own path, as it is found
_ROWS_BETWEEN = 4  # the parts into which the table cuts the step from one flaw to the next
_SHARES = np.linspace(0, 1, COLUMNS) ** 4  # of a life that is left, at each column
_LIFE_TOLERANCE, _MOST_AT_ONCE = 5e-4, 8
_CHANCE_TOLERANCE, _MOST_ATTEMPTS, _MOST_FLAWS = 3e-3, 22, 400  # where a life rises in steps


def of_own_paths(
    asked: Question, flaws: Flaws, smallest: float, largest: float
) -> RemainingLifeTable | None:
    """Return the table for the flaws between two sizes, or None if none of them fails."""
    widest = np.log(largest / smallest)
    if widest < 1e-3:
        return of_one_flaw(asked, smallest)
    sample = _Sample(asked, flaws, largest, widest)
    gaps = sample.spread_out()
    arrests = sample.take(gaps) == np.inf
    if arrests[0]:
        return None
    if arrests.any():
        sample.stop_at_arrest(*gaps[arrests.argmax() - 1 : arrests.argmax() + 1])
    if sample.known()[0].size < 3:
        return of_one_flaw(asked, largest * np.exp(-sample.widest))
    sample.refine_lives()
    for cycles in asked.cycles[::-1]:
        sample.refine_chance(cycles)
    return sample.as_table()


class _Sample:
    """The flaws that have been followed so far, each by its gap."""

    def __init__(self, asked: Question, flaws: Flaws, largest: float, widest: float) -> None:
        self._asked, self._flaws, self._largest = asked, flaws, largest
        self.widest = widest  # the widest gap that the table covers
        # Some paths are costly, and are followed one by one. Free shapes are followed all at once.
        self._has_several_flaws = asked.job.geometry.flaws is not None
        self._is_costly = asked.job.is_in_order or self._has_several_flaws
        self._paths: dict[float, tuple[float, Array]] = {}  # each life, and the sizes that are seen
        self._taken: set[float] = set()  # the gaps that the table uses

    def _follow(self, gaps: Array) -> None:
        if new := [gap for gap in gaps.tolist() if gap not in self._paths]:
            sizes = self._largest * np.exp(-np.array(new))
            found = rough_lives(self._asked.job, sizes, self._asked.a_f)
            require_meaningful(found, found.end)
            paths = zip(found.duration, _seen(self._asked, found), strict=True)
            self._paths.update(zip(new, paths, strict=True))

    def _chance_of_larger(self, gaps: Array) -> Array:
        return self._flaws.larger(self._largest * np.exp(-gaps))

    def take(self, gaps: Array) -> Array:
        """Take these flaws into the table, and return their lives."""
        self._follow(gaps)
        self._taken.update(gaps.tolist())
        return np.array([self._paths[gap][0] for gap in gaps])

    def known(self) -> tuple[Array, Array]:
        """Return the gaps of the flaws that fail, in rising order, and their lives."""
        failing = (gap for gap in self._taken if 0 < self._paths[gap][0] < np.inf)
        gaps = np.array(sorted(gap for gap in failing if gap <= self.widest))
        lives = np.array([self._paths[gap][0] for gap in gaps])
        if self._asked.job.geometry.held_length is not None:
            # At one length, a deeper flaw that keeps its shape may last longer. It gets no credit for that.
            lives = np.minimum.accumulate(lives[::-1])[::-1]
        return gaps, lives

    def spread_out(self) -> Array:
        """Return the first gaps. They crowd near the largest flaw, where the life falls to 0."""
        step, near_the_largest = (0.45, 3) if self._is_costly else (0.1, 12)
        step = 0.55 if self._has_several_flaws else step
        knee = min(2.5 * step, self.widest / 2)
        gaps = np.append(
            np.geomspace(knee / 1000, knee, near_the_largest, endpoint=False),
            np.linspace(knee, self.widest, 2 + int((self.widest - knee) / step)),
        )
        if self._asked.job.is_in_order:  # where the flaws that outlast the horizon are left out
            for place in range(gaps.size):
                if self.take(gaps[[place]])[0] > self._asked.horizon and place > 3:
                    self.widest = gaps[place]
                    return gaps[: place + 1]
        elif not self._is_costly:  # the first round of checks costs little more in the same pass
            self._follow(np.append(gaps, np.sqrt(gaps[1:] * gaps[:-1])))
        return gaps

    def stop_at_arrest(self, fails: float, lasts: float) -> None:
        """End the table at the smallest flaw that fails, which lies between these two gaps."""
        at_once = 1 if self._is_costly else 15
        while lasts - fails > 5e-4:
            trials = np.linspace(fails, lasts, at_once + 2)
            first_to_last = np.append(self.take(trials[1:-1]) == np.inf, True).argmax()
            fails, lasts = trials[first_to_last : first_to_last + 2]
        self.widest = fails

    def refine_lives(self) -> None:
        """Halve each interval until the interpolation foretells the life at its middle."""
        from scipy.interpolate import PchipInterpolator

        has_few_levels = self._asked.job.load.s_max.size <= limits.EXACT_LEVELS
        rounds = 2 if not self._is_costly else 8 if has_few_levels else 3
        tolerance = _LIFE_TOLERANCE
        if self._has_several_flaws:  # whose lives are slow to find, and less exact
            rounds, tolerance = 2, 2 * _LIFE_TOLERANCE
        gaps, lives = self.known()
        errors = np.ones(gaps.size - 1)  # of the life in each interval, as far as they are known
        for _ in range(rounds):
            matters = (gaps[1:] > 0.02) & (lives[:-1] < self._asked.horizon)
            is_wanted = matters & (errors > tolerance)
            # Where there is no time for all, those come first that hold the most flaws.
            order = np.argsort(-errors * np.diff(self._chance_of_larger(gaps)) ** 0.25)
            order = order[is_wanted[order]][: _MOST_AT_ONCE if self._is_costly else None]
            if not order.size:
                return
            middles = np.sqrt(gaps[1:] * gaps[:-1])[order]
            expected = PchipInterpolator(np.log(gaps), np.log(lives))(np.log(middles))
            errors[order] = abs(np.log(self.take(middles)) - expected) / 4
            before, (gaps, lives) = gaps, self.known()
            errors = errors[before.searchsorted(gaps[:-1], "right") - 1]

    def refine_chance(self, cycles: float) -> None:
        """Close in on the flaw whose life is these cycles, as the chance of failure by then rests on it."""
        job, is_last = self._asked.job, cycles == self._asked.cycles[-1]
        for attempt in range(_MOST_ATTEMPTS if len(self._taken) < _MOST_FLAWS else 0):
            gaps, lives = self.known()
            chances = self._chance_of_larger(gaps)
            gap = _next_to_try(gaps, lives, chances, cycles, job, attempt, is_last)
            if gap is None:
                return
            self.take(np.array([gap]))

    def as_table(self) -> RemainingLifeTable:
        from scipy.interpolate import PchipInterpolator

        gaps, lives = self.known()
        span = gaps[0], self.widest
        fine = np.unique([*gaps, *np.geomspace(*span, POINTS), *np.linspace(*span, POINTS)])
        left = np.exp(PchipInterpolator(np.log(gaps), np.log(lives))(np.log(fine)))
        # Of several flaws with one life, the smallest is the hardest to find, so its path serves.
        is_rising = np.append(lives[:-1] < np.minimum.accumulate(lives[::-1])[-2::-1], True)
        sizes = np.array([self._paths[gap][1] for gap in gaps[is_rising]])
        own = None
        if len(sizes) > 1:  # A look-up goes straight from row to row, so rows are added on a curve.
            known = np.log(lives[is_rising])
            rows = np.interp(
                np.arange(0, known.size - 0.99, 1 / _ROWS_BETWEEN), np.arange(known.size), known
            )
            own = rows, PchipInterpolator(known, sizes)(rows)
        return RemainingLifeTable(
            # A hair less, so that a life of exactly N counts as a failure by N.
            flaw_left=np.append(0.0, np.maximum.accumulate(left)) * (1 - 1e-9),
            flaws=self._largest * np.exp(-np.append(0.0, fine)),
            left=lives[is_rising][-1] * _SHARES,
            sizes=np.exp(np.minimum.accumulate(sizes[-1])),
            own=own,
        )


def _next_to_try(
    gaps: Array, lives: Array, chances: Array, cycles: float, job: Job, attempt: int, is_last: bool
) -> float | None:
    """Return a flaw that narrows the chance of a life of those cycles, or None if it is known.

    A life in order rises in steps of up to a block. Where such a step matters, the flaw is bracketed.
    """
    from scipy.interpolate import PchipInterpolator

    over = int(np.maximum.accumulate(lives).searchsorted(cycles * (1 + 1e-9), "right"))
    if over in (0, lives.size) or not chances[over] > 1e-30:
        return None
    low, high = gaps[over - 1 : over + 1]
    spread = np.log(chances[over] / max(chances[over - 1], 1e-300))
    if spread < _CHANCE_TOLERANCE:
        return None
    roots = np.exp(
        PchipInterpolator(np.log(gaps), np.log(lives)).solve(np.log(cycles), extrapolate=False)
    )
    guess = next((root for root in roots if low < root < high), (low + high) / 2)
    if spread * job.load.cycles.sum() / (lives[over] - lives[over - 1]) < _CHANCE_TOLERANCE:
        return guess if is_last and attempt == 0 else None
    if attempt >= 6 or attempt % 3 == 2:
        return (low + high) / 2
    # A little past the guess, towards the further end, so that the bracket closes from both sides.
    past = 0.4 * _CHANCE_TOLERANCE / spread * (high - low)
    return guess + (past if high - guess > guess - low else -past)


def _seen(asked: Question, found: Life) -> Array:
    """Return a row for each flaw of ln of the size that is seen, at each of _SHARES of its life left."""
    parts: list[list[tuple[Array, Array]]] = [[] for _ in found.a_i]
    for stage in found.stages:
        cycles, a, c = stage.path.rows(_ROWS)
        sizes = as_seen(asked, found.flaw(stage, a, c))
        for crack, times, path in zip(
            stage.cracks, cycles + stage.elapsed[:, None], sizes, strict=True
        ):
            parts[crack].append((times, path))
    seen = np.zeros((len(parts), COLUMNS))
    for i in np.flatnonzero((found.duration > 0) & (found.duration < np.inf)):
        times, path = map(np.concatenate, zip(*parts[i], strict=True))
        left = np.maximum(1 - times / times[-1], 0.0)[::-1]
        seen[i] = np.interp(_SHARES**0.25, left**0.25, np.log(path[::-1]))
    return seen
