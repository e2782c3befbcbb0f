"""What each kind of column may be headed as, and the factor that converts it.

Commas separate meanings. In one, "|" separates quantities, and "_" is a header that names none.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .meanings import Heading, Meaning

LOAD_DIMENSIONS = ("stress", "force", "moment")
# These are in proportion to a stress, and need a scale to become one.
UNSCALED = ("relative", "pressure", "strain", "acceleration", "signal", "surroundings")


@dataclass(eq=False)
class ColumnSpec:
    """A role that a column can have."""

    symbol: str
    kinds: str  # the dimensions that its unit may have. A bare number has the first.
    accepted: str = ""  # the meanings that are read as they stand
    converted: Mapping[str, float] = field(default_factory=dict)  # others, with their factors
    largest: float = 1e300  # a larger value suggests that the column is another quantity

    def __post_init__(self) -> None:
        self.dimensions, self._factors = tuple(self.kinds.split()), {}
        for meanings, factor in {self.accepted: 1.0, **self.converted}.items():
            for quantities, *marks in map(str.split, filter(None, meanings.split(", "))):
                for quantity in quantities.split("|"):
                    self._factors[Meaning(quantity.strip("_"), frozenset(marks))] = factor
        self.quantities = {meaning.quantity for meaning in self._factors}
        self.takes_any = not self._factors  # then only a header's unit counts

    def match(self, heading: Heading) -> tuple[str, float] | None:
        """Return the quantity that the heading names, and its factor, if it is one of these."""
        fits = (m for m in heading.meanings if m in self._factors)
        return next(((meaning.quantity, self._factors[meaning]) for meaning in fits), None)

    def factor(self, heading: Heading) -> float:
        return (self.match(heading) or ("", 1.0))[1]


_SIZES, _TIP_TO_TIP = (
    "crack, crack mean, crack|_ half, crack|_ face",
    {"crack|length_c double": 0.5},
)
DEPTH = ColumnSpec("a", "length", _SIZES, {"crack double": 0.5})
# Of a through crack, which some write as c.
CRACK = ColumnSpec("a", "length", f"{_SIZES}, length_c|position", _TIP_TO_TIP)
INSPECTED = ColumnSpec("a", "length", f"{_SIZES}, length_c", _TIP_TO_TIP)
_RATIOS = "alpha, crack|length_c normalised, crack|length_c normalised double"
ALPHA = ColumnSpec("alpha", "number", _RATIOS)
FACTOR = ColumnSpec("F", "number", "F")
APPLIED_K = ColumnSpec("K", "intensity", "K, K max")
K_PER_S = ColumnSpec("K/S", "root", "K normalised")
K_RES = ColumnSpec("K_res", "intensity", "K residual")
POSITION = ColumnSpec("x", "length", "position|crack")
FACE_STRESS = ColumnSpec("p", "stress", "stress|pressure|load, stress|_ residual")
STRESS_PER_S = ColumnSpec("stress over S", "number", "stress|relative|load|K_t", largest=20)
RESIDUAL_ALONE = ColumnSpec("residual", "stress", "stress|_ residual")
RESIDUAL = ColumnSpec("residual", "stress", "stress|_ residual, stress")

DK = ColumnSpec("ΔK", "intensity", "K|_ range, K range mean", {"K|_ amplitude": 2})
THRESHOLD = ColumnSpec("ΔK_th", "intensity", "K range threshold, K|_ threshold, K range")
STEADY_K = ColumnSpec("K", "intensity", "K, K mean, K max")
RATE = ColumnSpec("da/dN", "rate", "rate, rate mean", {"rate double": 0.5})
VELOCITY = ColumnSpec("da/dt", "velocity", "velocity, velocity mean")
RATIO = ColumnSpec("R", "number", "R")
VALIDITY = ColumnSpec("validity", "number", "validity")

_CYCLES, _REVERSALS = "cycles|count, cycles|count total", {"cycles double": 0.5}
ELAPSED = ColumnSpec("N", "cycles", f"{_CYCLES}, cycles|count cumulative, life", _REVERSALS)
TIMES = ColumnSpec("N", "cycles", f"{_CYCLES}, cycles cumulative, time", _REVERSALS)
COUNT = ColumnSpec(
    "count",
    "cycles",
    f"{_CYCLES}, cycles range, count unordered, count clipped, count unordered clipped",
    _REVERSALS,
)
HALVES = ColumnSpec("half cycles", "cycles", "", _REVERSALS | {"cycles|count|_ half": 0.5})
_REACHED = "exceedance, exceedance|cycles|count cumulative, cycles|count over"
EXCEEDANCES = ColumnSpec("exceedances", "cycles", _REACHED)
MISSION = ColumnSpec("mission", "number", "mission")
FLIGHTS = ColumnSpec("flights", "number", "blocks, blocks total")
INDEX = ColumnSpec("row number", "number", "index")
TIME = ColumnSpec("time", "time", "time, time cumulative, time total")
LIVES = ColumnSpec("life", "cycles time", f"{_CYCLES}, life|time|blocks, life total", _REVERSALS)
_LARGER = "chance|exceedance, chance|_ over"
LARGER_FLAW = ColumnSpec("the chance of a larger flaw", "number", _LARGER)
DETECTION = ColumnSpec("POD", "number", "detection|chance")

_LOAD, _LOADS = " ".join(LOAD_DIMENSIONS), "stress|force|load"
_SIGNALS = "|".join((_LOADS, *UNSCALED))
SIGNAL = ColumnSpec("S", _LOAD, f"{_SIGNALS}, {_SIGNALS}|_ max min, stress|force total")
PEAK = ColumnSpec("max", _LOAD, f"{_SIGNALS}|_ max")
PEAK_OR_SIGNAL = ColumnSpec("max", _LOAD, _SIGNALS)
VALLEY = ColumnSpec("min", _LOAD, f"{_SIGNALS}|_ min")
RANGE = ColumnSpec("range", _LOAD, f"{_SIGNALS}|_ range", {f"{_SIGNALS}|_ amplitude": 2})
MEAN = ColumnSpec("mean", _LOAD, f"{_SIGNALS}|_ mean")
START = ColumnSpec("from", _LOAD, f"{_SIGNALS}|_ from")
FINISH = ColumnSpec("to", _LOAD, f"{_SIGNALS}|_ to")
MAX_LOAD = ColumnSpec("P_max", _LOAD, f"{_LOADS}, {_LOADS}|_ max")
MIN_LOAD = ColumnSpec("P_min", _LOAD, f"{_LOADS}, {_LOADS}|_ min")
ANY_LOAD = ColumnSpec("S", _LOAD, f"{MAX_LOAD.accepted}, {_LOADS}|_ min, {_LOADS}|_ range")
