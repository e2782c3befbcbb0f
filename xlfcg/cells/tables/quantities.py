"""What each kind of column may be headed as, and the factor that converts it.

In a meaning, "|" separates quantities, and "_" stands for a header that names none.
"""

from collections.abc import Mapping

from .meanings import Heading, Meaning

LOAD_DIMENSIONS = ("stress", "force", "moment")
# These are in proportion to a stress, and need a scale to become one.
UNSCALED = ("relative", "pressure", "strain", "acceleration", "signal", "surroundings")
_LOADS = "stress|force|load|_"
_SIGNALS = "|".join((_LOADS, *UNSCALED))


class Wanted:
    def __init__(
        self,
        symbol: str,
        dimensions: str,
        accepted: Mapping[str, float] | None,
        largest: float = 1e300,
    ) -> None:
        """With None, any header will do, and only its unit counts.

        A value over `largest` suggests that the column is another quantity.
        """
        self.largest = largest
        self.takes_any, accepted = accepted is None, accepted or {}
        self.symbol, self.dimensions = symbol, tuple(dimensions.split())
        self._factors = {
            Meaning(quantity.strip("_"), frozenset(marks)): factor
            for (quantities, *marks), factor in ((k.split(), v) for k, v in accepted.items())
            for quantity in quantities.split("|")
        }
        self.quantities = {meaning.quantity for meaning in self._factors}

    def match(self, heading: Heading) -> tuple[str, float] | None:
        """The quantity that the heading names, and its factor, if it is one of these."""
        fits = (m for m in heading.meanings if m in self._factors)
        return next(((meaning.quantity, self._factors[meaning]) for meaning in fits), None)


_LOAD = " ".join(LOAD_DIMENSIONS)
_SIZES = {"crack": 1, "crack mean": 1, "crack double": 0.5, "crack|_ half": 1}

DEPTH = Wanted("a", "length", _SIZES)
# Of a through crack, which some write as c.
CRACK = Wanted("a", "length", _SIZES | {"length_c": 1, "length_c double": 0.5, "position": 1})
INSPECTED = Wanted("a", "length", _SIZES | {"length_c": 1, "length_c double": 0.5})
ALPHA = Wanted("alpha", "number", {"alpha": 1, "crack normalised": 1})
FACTOR = Wanted("F", "number", {"F": 1})
APPLIED_K = Wanted("K", "intensity", {"K": 1, "K max": 1})
K_PER_S = Wanted("K/S", "root", {"K normalised": 1})
K_RES = Wanted("K_res", "intensity", {"K residual": 1})
POSITION = Wanted("x", "length", {"position|crack": 1})
FACE_STRESS = Wanted("p", "stress", {"stress|pressure|load": 1, "stress|_ residual": 1})
STRESS_PER_S = Wanted("stress over S", "number", {"stress|relative|load|K_t": 1}, 20)
RESIDUAL_ALONE = Wanted("residual", "stress", {"stress|_ residual": 1})
RESIDUAL = Wanted("residual", "stress", {"stress|_ residual": 1, "stress": 1})

DK = Wanted("ΔK", "intensity", {"K|_ range": 1, "K range mean": 1, "K|_ amplitude": 2})
THRESHOLD = Wanted("ΔK_th", "intensity", {"K range threshold": 1, "K|_ threshold": 1, "K range": 1})
STEADY_K = Wanted("K", "intensity", {"K": 1, "K mean": 1, "K max": 1})
RATE = Wanted("da/dN", "rate", {"rate": 1, "rate mean": 1, "rate double": 0.5})
VELOCITY = Wanted("da/dt", "velocity", {"velocity": 1, "velocity mean": 1})
RATIO = Wanted("R", "number", {"R": 1})
VALIDITY = Wanted("validity", "number", {"validity": 1})

_CYCLES = {"cycles|count": 1, "cycles|count total": 1, "cycles double": 0.5}
ELAPSED = Wanted("N", "cycles", _CYCLES | {"cycles|count cumulative": 1, "life": 1})
TIMES = Wanted("N", "cycles", _CYCLES | {"cycles cumulative": 1, "time": 1})
COUNT = Wanted("count", "cycles", _CYCLES)
HALVES = Wanted("half cycles", "cycles", {"cycles double": 0.5, "cycles|count half": 0.5})
INDEX = Wanted("row number", "number", {"index": 1})
TIME = Wanted("time", "time", {"time": 1, "time cumulative": 1, "time total": 1})
LIVES = Wanted("life", "cycles time", _CYCLES | {"life|time|blocks": 1, "life total": 1})
EXCEEDANCE = Wanted(
    "the chance of a larger flaw",
    "number",
    {"chance": 1, "chance|_ over": 1, "exceedance": 1},
)
DETECTION = Wanted("POD", "number", {"detection|chance": 1})

_PLAIN_SIGNALS = _SIGNALS.replace("|_", "")
SIGNAL = Wanted("S", _LOAD, {_PLAIN_SIGNALS: 1, f"{_SIGNALS} max min": 1, "stress|force total": 1})
PEAK = Wanted("max", _LOAD, {f"{_SIGNALS} max": 1})
VALLEY = Wanted("min", _LOAD, {f"{_SIGNALS} min": 1})
RANGE = Wanted("range", _LOAD, {f"{_SIGNALS} range": 1, f"{_SIGNALS} amplitude": 2})
MEAN = Wanted("mean", _LOAD, {f"{_SIGNALS} mean": 1})
START = Wanted("from", _LOAD, {f"{_SIGNALS} from": 1})
FINISH = Wanted("to", _LOAD, {f"{_SIGNALS} to": 1})
MAX_LOAD = Wanted("P_max", _LOAD, {f"{_LOADS} max": 1, "stress|force|load": 1})
MIN_LOAD = Wanted("P_min", _LOAD, {f"{_LOADS} min": 1, "stress|force|load": 1})
ANY_LOAD = Wanted(
    "S", _LOAD, {"stress|force|load": 1, **{f"{_LOADS} {m}": 1 for m in ("max", "min", "range")}}
)

# Those that a numeric argument is held to, where a pandas Series gives it a header.
BY_ARGUMENT = {
    **dict.fromkeys(("a", "a_i", "a_f"), CRACK),
    **dict.fromkeys(("S", "P"), ANY_LOAD),
    "S_max": MAX_LOAD,
    "S_min": MIN_LOAD,
    "N": ELAPSED,
    "R": RATIO,
    "dK": DK,
    "alpha": ALPHA,
    "C0": Wanted("C0", "rate", None),
}
