"""What each kind of column may be headed as, and the factor that converts it.

In a meaning, "|" separates quantities, and "_" stands for a header that names none.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from .meanings import Heading, Meaning

LOAD_DIMENSIONS = ("stress", "force", "moment")
# These are in proportion to a stress, and need a scale to become one.
UNSCALED = ("relative", "pressure", "strain", "acceleration", "signal", "surroundings")
_LOADS = "stress|force|load|_"
_SIGNALS = "|".join((_LOADS, *UNSCALED))


@dataclass(eq=False)
class ColumnSpec:
    """A role that a column can have."""

    symbol: str
    kinds: str  # the dimensions that its unit may have. A bare number has the first.
    accepted: Mapping[str, float] | None  # each meaning's factor. With None, only a unit counts.
    largest: float = 1e300  # a larger value suggests that the column is another quantity

    def __post_init__(self) -> None:
        self.dimensions, self.takes_any = tuple(self.kinds.split()), self.accepted is None
        self._factors = {}
        for meaning, factor in (self.accepted or {}).items():
            quantities, *marks = meaning.split()
            for quantity in quantities.split("|"):
                self._factors[Meaning(quantity.strip("_"), frozenset(marks))] = factor
        self.quantities = {meaning.quantity for meaning in self._factors}

    def match(self, heading: Heading) -> tuple[str, float] | None:
        """Return the quantity that the heading names, and its factor, if it is one of these."""
        fits = (m for m in heading.meanings if m in self._factors)
        return next(((meaning.quantity, self._factors[meaning]) for meaning in fits), None)

    def factor(self, heading: Heading) -> float:
        return (self.match(heading) or ("", 1.0))[1]


_LOAD = " ".join(LOAD_DIMENSIONS)
_SIZES = {"crack": 1, "crack mean": 1, "crack double": 0.5, "crack|_ half": 1}

DEPTH = ColumnSpec("a", "length", _SIZES)
# Of a through crack, which some write as c.
CRACK = ColumnSpec("a", "length", _SIZES | {"length_c": 1, "length_c double": 0.5, "position": 1})
INSPECTED = ColumnSpec("a", "length", _SIZES | {"length_c": 1, "length_c double": 0.5})
_RATIOS = {"crack|length_c normalised": 1, "crack|length_c normalised double": 1}
ALPHA = ColumnSpec("alpha", "number", {"alpha": 1} | _RATIOS)
FACTOR = ColumnSpec("F", "number", {"F": 1})
APPLIED_K = ColumnSpec("K", "intensity", {"K": 1, "K max": 1})
K_PER_S = ColumnSpec("K/S", "root", {"K normalised": 1})
K_RES = ColumnSpec("K_res", "intensity", {"K residual": 1})
POSITION = ColumnSpec("x", "length", {"position|crack": 1})
FACE_STRESS = ColumnSpec("p", "stress", {"stress|pressure|load": 1, "stress|_ residual": 1})
STRESS_PER_S = ColumnSpec("stress over S", "number", {"stress|relative|load|K_t": 1}, 20)
RESIDUAL_ALONE = ColumnSpec("residual", "stress", {"stress|_ residual": 1})
RESIDUAL = ColumnSpec("residual", "stress", {"stress|_ residual": 1, "stress": 1})

DK = ColumnSpec("ΔK", "intensity", {"K|_ range": 1, "K range mean": 1, "K|_ amplitude": 2})
THRESHOLD = ColumnSpec(
    "ΔK_th", "intensity", {"K range threshold": 1, "K|_ threshold": 1, "K range": 1}
)
STEADY_K = ColumnSpec("K", "intensity", {"K": 1, "K mean": 1, "K max": 1})
RATE = ColumnSpec("da/dN", "rate", {"rate": 1, "rate mean": 1, "rate double": 0.5})
VELOCITY = ColumnSpec("da/dt", "velocity", {"velocity": 1, "velocity mean": 1})
RATIO = ColumnSpec("R", "number", {"R": 1})
VALIDITY = ColumnSpec("validity", "number", {"validity": 1})

_CYCLES = {"cycles|count": 1, "cycles|count total": 1, "cycles double": 0.5}
ELAPSED = ColumnSpec("N", "cycles", _CYCLES | {"cycles|count cumulative": 1, "life": 1})
TIMES = ColumnSpec("N", "cycles", _CYCLES | {"cycles cumulative": 1, "time": 1})
COUNT = ColumnSpec("count", "cycles", _CYCLES | {"cycles range": 1, "count unordered": 1})
HALVES = ColumnSpec("half cycles", "cycles", {"cycles double": 0.5, "cycles|count|_ half": 0.5})
_REACHED = {"exceedance|cycles|count cumulative": 1, "cycles|count over": 1}
EXCEEDANCES = ColumnSpec("exceedances", "cycles", {"exceedance": 1} | _REACHED)
MISSION = ColumnSpec("mission", "number", {"mission": 1})
FLIGHTS = ColumnSpec("flights", "number", {"blocks": 1, "blocks total": 1})
INDEX = ColumnSpec("row number", "number", {"index": 1})
TIME = ColumnSpec("time", "time", {"time": 1, "time cumulative": 1, "time total": 1})
LIVES = ColumnSpec("life", "cycles time", _CYCLES | {"life|time|blocks": 1, "life total": 1})
_LARGER = {"chance": 1, "chance|_ over": 1, "exceedance": 1}
LARGER_FLAW = ColumnSpec("the chance of a larger flaw", "number", _LARGER)
DETECTION = ColumnSpec("POD", "number", {"detection|chance": 1})

_PLAIN_SIGNALS = _SIGNALS.replace("|_", "")
SIGNAL = ColumnSpec(
    "S", _LOAD, {_PLAIN_SIGNALS: 1, f"{_SIGNALS} max min": 1, "stress|force total": 1}
)
PEAK = ColumnSpec("max", _LOAD, {f"{_SIGNALS} max": 1})
PEAK_OR_SIGNAL = ColumnSpec("max", _LOAD, {_PLAIN_SIGNALS: 1})
VALLEY = ColumnSpec("min", _LOAD, {f"{_SIGNALS} min": 1})
RANGE = ColumnSpec("range", _LOAD, {f"{_SIGNALS} range": 1, f"{_SIGNALS} amplitude": 2})
MEAN = ColumnSpec("mean", _LOAD, {f"{_SIGNALS} mean": 1})
START = ColumnSpec("from", _LOAD, {f"{_SIGNALS} from": 1})
FINISH = ColumnSpec("to", _LOAD, {f"{_SIGNALS} to": 1})
MAX_LOAD = ColumnSpec("P_max", _LOAD, {f"{_LOADS} max": 1, "stress|force|load": 1})
MIN_LOAD = ColumnSpec("P_min", _LOAD, {f"{_LOADS} min": 1, "stress|force|load": 1})
ANY_LOAD = ColumnSpec(
    "S", _LOAD, {"stress|force|load": 1, **{f"{_LOADS} {m}": 1 for m in ("max", "min", "range")}}
)
