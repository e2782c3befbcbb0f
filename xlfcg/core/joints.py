"""Fasteners as springs, and the share of a load that each row of a joint carries.

Every flexibility here is multiplied by the sheet's modulus, which then drops out of the results.
"""

from typing import NamedTuple

import numpy as np

from .errors import RangeError
from .sources import Source, Work
from .types import Array
from .units import shown

FASTENERS = ("swift", "huth", "huth-bolt", "rigid")
MOST_ROWS = 100
_HUTH = {"huth": (2 / 5, 2.2), "huth-bolt": (2 / 3, 3.0)}  # his exponent and his coefficient
_RECALLED = "no copy: it is recalled"
SOURCES = (
    Source(Work("Swift", "ASTM STP 486", "1971"), "a rivet's flexibility", _RECALLED, "nothing"),
    Source(Work("Huth", "LBF report FB-172", "1984"), "fastener=huth", _RECALLED, "nothing"),
)


def flexibility(fastener: str, d: float, t: float, t2: float, e_ratio: float = 1.0) -> float:
    """Return the slip under a unit force of a fastener of the first sheet's metal, in single shear.

    `e_ratio` is the second sheet's modulus over the first's.
    """
    if fastener == "rigid":
        return 0.0
    in_bearing = 1 / t + 1 / (e_ratio * t2)
    if fastener == "swift":
        return 5 / d + 0.8 * in_bearing
    power, coefficient = _HUTH[fastener]
    return coefficient * ((t + t2) / (2 * d)) ** power * (in_bearing + (1 / t + 1 / t2) / 2)


class Joint(NamedTuple):
    """A strip of a joint, one fastener wide. The sheet of thickness t brings the load."""

    is_a_doubler: bool  # on a sheet that goes on under it, where a lap joint's sheet ends
    rows: float  # a doubler's run from its edge to its middle
    pitch: float  # between rows
    width: float  # between the fasteners of a row
    d: float
    t: float
    t2: float
    fastener: str = FASTENERS[0]
    e_ratio: float = 1.0

    def check(self) -> None:
        if not (1 <= self.rows <= MOST_ROWS and self.rows % 1 == 0):
            raise RangeError(
                f"joint: rows is {self.rows:g}, but must be a whole number from 1 to {MOST_ROWS}."
            )
        for name in ("d", "t", "t2"):
            if not self.pitch / 1000 <= getattr(self, name) <= 10 * self.pitch:
                raise RangeError(
                    f"joint: {name} is {shown(getattr(self, name), 'length')}, which is out of "
                    "scale with the pitch. Check both and their units."
                )
        for name in ("pitch", "width"):
            if not getattr(self, name) > self.d > 0:
                raise RangeError(f"joint: {name} must be over d, or the holes overlap.")
        if not 0.01 <= self.e_ratio <= 100:
            raise RangeError("joint: E_ratio must be from 0.01 to 100. It is a ratio of moduli.")


class Transfer(NamedTuple):
    """What each row carries. The two stresses are over the sheet's gross stress."""

    share: Array
    bearing: Array
    bypass: Array


def load_transfer(joint: Joint) -> Transfer:
    """Return the loads of the rows, from the first that the load meets.

    Between two rows, the two sheets stretch by amounts that differ by the change in slip. The unknown
    is the share that the second sheet carries past each row.
    """
    joint.check()
    rows, slip = (
        int(joint.rows),
        flexibility(joint.fastener, joint.d, joint.t, joint.t2, joint.e_ratio),
    )
    first, second = (joint.pitch / joint.width / t for t in (joint.t, joint.t2 * joint.e_ratio))
    matrix = (first + second + 2 * slip) * np.eye(rows) - slip * (
        np.eye(rows, k=1) + np.eye(rows, k=-1)
    )
    stretch = np.full(rows, first)
    if joint.is_a_doubler:  # whose middle, half a pitch past the last row, does not slip
        matrix[-1, -1], stretch[-1] = (first + second) / 2 + slip, first / 2
    else:
        matrix[-1], stretch[-1] = np.eye(rows)[-1], 1.0
    passed_on = np.linalg.solve(matrix, stretch)
    share = np.diff(passed_on, prepend=0.0)
    return Transfer(share, share * joint.width / joint.d, np.maximum(1 - passed_on, 0.0))
