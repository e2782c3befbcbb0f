"""One crack's growth under a spectrum with retardation.

It is taken cycle by cycle through the first block, the last ones, and any that grows the crack by
much. In between, the growth of a block is a smooth function of the crack, which is integrated.
"""

import numpy as np

from ..numerics.stepping import march
from ..types import Array, Real
from . import free_shape, kept_shape
from .block import Block, TooMuchWork
from .ending import End, Life
from .problem import Problem

_FAST = 0.02  # a block that grows the crack by this share is taken cycle by cycle
_COUNTLESS = 1e6  # blocks, of which the last need not be exact
_LAST_BLOCKS = 3


class Path:
    def __init__(
        self,
        problem: Problem,
        a_i: float,
        a_f: float,
        until: float = np.inf,
        elapsed: float = 0.0,
        ahead: float = 0.0,
    ) -> None:
        """`problem` has one case. A crack that goes on from another has `elapsed` and `ahead`."""
        geometry = problem.geometry
        self._problem, self._a_f, self._until = problem, a_f, until
        self._is_free = geometry.changes_shape
        if self._is_free:
            assert geometry.front is not None
            self._size = np.array([a_i, a_i / geometry.aspect])
            largest = 1.02 * geometry.length * np.array([1, geometry.front.longest])
        else:
            self._size = np.array([a_i])
            largest, ends = kept_shape.find_end(problem, self._size, np.array([a_f]))
            self._last, self._last_end = float(largest[0]), End(ends[0])
        self._first, self._ahead = self._size, np.full(self._size.size, ahead)
        self._block = Block(problem, largest)
        self._guess = np.zeros(self._size.size)  # of a block's growth, as a share of the crack
        self.duration = 0.0
        self._trail = [np.append(0.0, self._size)[:, None]]
        try:
            self.end = self._follow((elapsed - self._block.before_the_top) % self._block.cycles)
        except TooMuchWork:
            self.end = End.UNRESOLVED
        self.a, self.c = float(self._size[0]), float(self._size[-1])
        self.ahead = float(self._ahead[-1])

    def samples(self, points: int) -> tuple[Array, Array, Array]:
        """Duration, a and c at even steps of ln(a·c)."""
        duration, *sizes = np.hstack([*self._trail, np.append(self.duration, self._size)[:, None]])
        logs = np.log(sizes)
        along = np.maximum.accumulate(logs.sum(axis=0))
        at = np.linspace(along[0], along[-1], points)
        a, c = (np.exp(np.interp(at, along, row)) for row in (logs[0], logs[-1]))
        return np.append(0.0, np.interp(at[1:], along, duration)), a, c

    def rate(self, size: Array) -> float:
        """The mean da/dN over a block."""
        return float(self._centred(size)[0]) / self._block.cycles

    def _margins(self, size: Array) -> dict[End, Real]:
        if not self._is_free:
            return {self._last_end: 1 - size[0] / self._last}
        cases = np.zeros(size.shape[1:], int)
        return free_shape.margins(self._problem, cases, size[0], size[1], self._a_f)

    def _margin(self, size: Array) -> Real:
        return free_shape.least(self._margins(size))

    def _ending(self) -> End:
        return End(free_shape.first_end(self._margins(self._size)))

    def _follow(self, start: float) -> End:
        if self._margin(self._size) <= 1e-13:
            return self._ending()
        direct = 1
        while True:
            before = self._size
            if (end := self._take_block(start)) is not None:
                return end
            start, direct = 0.0, direct - 1
            self._guess = self._size / before - 1
            if direct <= 0 and self._guess.max() < _FAST / 2:
                end, crossed = self._skip_blocks()
                if end is not None:
                    return end
                direct = _LAST_BLOCKS if crossed else 1

    def _take_block(self, start: float) -> End | None:
        origin, began = self._size, self.duration - start
        stop = min(self._block.cycles, self._until - began)
        for stretch in self._block.run(origin, self._ahead, start, stop):
            sizes = np.hstack([self._size[:, None], origin[:, None] + stretch.grown])
            times = np.append(self.duration, began + stretch.cycles)
            self._ahead = stretch.ahead
            if not self._margin(sizes[:, -1]) > 0:
                margin = np.nan_to_num(self._margin(sizes), nan=-1.0)
                past = int((margin <= 0).argmax())
                share = margin[past - 1] / (margin[past - 1] - margin[past])
                self._size = sizes[:, past - 1] + share * (sizes[:, past] - sizes[:, past - 1])
                self.duration = times[past - 1] + share * (times[past] - times[past - 1])
                return self._ending()
            self._size, self.duration = sizes[:, -1], float(times[-1])
            kept = slice(None, 0, -max(1, times.size // 40))
            self._trail.append(np.vstack([times[kept], sizes[:, kept]])[:, ::-1])
        return End.STOPPED if stop < self._block.cycles or self.duration >= self._until else None

    def _centred(self, size: Array) -> Array:
        """The growth of the block whose middle is at that size, which is its rate to second order."""
        for _ in range(3):
            growth = self._block.growth(np.maximum(size * (1 - self._guess / 2), self._first))
            guess, self._guess = self._guess, np.minimum(growth / size, 2 * _FAST)
            if abs(guess - self._guess).max() < 1e-4:
                break
        return growth

    def _skip_blocks(self) -> tuple[End | None, bool]:
        """Goes on by whole blocks. It gives any ending, and whether the last blocks are near."""
        from scipy.optimize import brentq

        origin, per_block = self._size, self._block.cycles
        blocks_left = (self._until - self.duration) / per_block

        def slope(state: Array) -> Array | None:
            size = origin * np.exp(state[:-1])
            speeds = self._centred(size) / size
            return np.append(speeds, 1.0) / speeds.sum() if speeds.sum() > 1e-200 else None

        def margin(state: Array) -> float:
            return min(self._margin(origin * np.exp(state[:-1])), 1 - state[-1] / blocks_left)

        def is_fast(slope: Array) -> bool:
            return bool(slope[:-1].max() > _FAST * slope[-1])

        marched = march(slope, np.zeros(origin.size + 1), margin, 1e-5, is_fast)
        s, blocks = marched.s, float(marched.y[-1])
        stalled = not marched.crossed and self._guess.max() < _FAST / 4
        is_last = stalled or (marched.crossed and blocks > _COUNTLESS)
        if not is_last:
            blocks = max(np.floor(blocks) - marched.crossed, 0.0)
            s = brentq(lambda at: marched.path(at)[-1] - blocks, 0, s) if blocks else 0.0
        if s:
            states = marched.path(np.linspace(0, s, 20 + int(300 * s))).T
            sizes = origin[:, None] * np.exp(states[:-1])
            self._trail.append(np.vstack([self.duration + states[-1] * per_block, sizes]))
            self._size, self.duration = sizes[:, -1], self.duration + blocks * per_block
            self._ahead = np.zeros(origin.size)
        if not is_last:
            return None, marched.crossed
        if stalled:
            return End.ARREST, False
        return End.STOPPED if blocks > blocks_left * (1 - 1e-9) else self._ending(), False


def grow(problem: Problem, a_i: Array, a_f: Array, until: Array, before: Life | None) -> Life:
    """`before` is the life that each crack goes on from."""
    free_shape.require_few(a_i, "material: retardation")
    one, found = problem.take(np.zeros(1, int)), []
    carried = np.zeros((2, a_i.size)) if before is None else (before.duration, before.ahead)
    for case in zip(a_i.tolist(), a_f.tolist(), until.tolist(), *carried, strict=True):
        path = Path(one, *case)
        found.append((path.duration, path.a, path.end, path.c, path.ahead))
    duration, crack, end, c, ahead = np.array(found).reshape(-1, 5).T
    return Life(
        duration, crack, end.astype(int), c if problem.geometry.changes_shape else None, ahead
    )
