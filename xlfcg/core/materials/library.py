"""The material library: published values, not design allowables. Rates in m/cycle or m/s."""

from collections.abc import Mapping
from typing import NamedTuple

from ..domain import Limit, stress_ratio
from ..sources import BS_7910, DOWLING, JCSS, Source, Work, from_dowling
from ..units import INCH, KSI, SYSTEMS

_DAMOCLES = "damocles 0.2.0"
_KSI_ROOT_INCH = SYSTEMS["US"]["intensity"].size
_N_PER_MM = 1e-3**0.5  # N/mm^1.5 in MPa√m
_MEDIA = {
    "air": "in air",
    "marine": "in sea water",
    "cathodic": "in sea water at −850 mV",
}
# Two of Schwarmann's alloys have the short names of entries by NASGRO's law, and are further laws of those.
_FORMAN_OF_AIRCRAFT_ALLOYS = {
    "2024-T3 sheet L-T": (7.13e-9, 2.7, 71.3),
    "7475-T7351 plate L-T": (3.24e-8, 2.32, 78.2),
}
_MEASURED_AT_IT = "Use rates that were measured at that R."
# The limit is ours: Walker's equation has no bound as R nears 1, and tests seldom pass 0.8.
_WALKERS_RATIOS = stress_ratio(
    high=0.9,
    says="Walker's equation is used far past the stress ratios of tests",
    cure=_MEASURED_AT_IT,
)


class Entry(NamedTuple):
    name: str
    description: str
    strength: Mapping[str, float]
    laws: Mapping[str, Mapping[str, float]]  # the first is the default
    source: Source
    domain: tuple[Limit, ...]
    aliases: tuple[str, ...] = ()
    counts_compression: bool = False

    @property
    def has_a_threshold(self) -> bool:
        return any("dK_th" in law for law in self.laws.values())

    @property
    def credit(self) -> str:
        """Its source in one line, as FCG_MATERIAL and FCG_LIST give it."""
        work, part, read_in, _ = self.source
        if work is DOWLING:
            note = part.partition("; ")[2]
            return "; ".join(filter(None, ("Dowling, Mechanical Behavior of Materials", note)))
        if work is BS_7910 and read_in == JCSS:
            return "BS 7910; second-hand, as the JCSS Probabilistic Model Code tabulates it"
        return f"{work}, {part}; second-hand, as {read_in} transcribes it"


def _of_textbook(part: str = "its table of constants") -> tuple[Source, tuple[Limit, ...]]:
    return from_dowling(part), (_WALKERS_RATIOS,)


def _walker(c0: float, m: float, gamma: float, gamma_neg: float = 0.0) -> dict[str, float]:
    return {"C0": c0, "m": m, "gamma": gamma, "gamma_neg": gamma_neg}


def _aircraft_alloy(
    name: str,
    figure: str,
    strength: tuple[float, float],
    kc: tuple[float, float],
    thinness: tuple[float, float],
    walker: tuple[float, float, float] | None,
    **law: float,
) -> Entry:
    """Return an entry from values in ksi and inches.

    They are σo and K_Ic; Kc and its thickness; Ak and Bk, which give back that Kc; C, m and γ of any fit of Walker's law,
    which is in the report's next figure; and NASGRO's constants.
    """
    law["C"] *= INCH / _KSI_ROOT_INCH ** law["n"]
    law["dK1"] *= _KSI_ROOT_INCH
    constants = {**law, "Kc": kc[0] * _KSI_ROOT_INCH, "alpha": 2, "smax_ratio": 0.3, "Cth_neg": 0.1}
    laws = {"nasgro": constants}
    if forman := _FORMAN_OF_AIRCRAFT_ALLOYS.get(name):
        laws["forman"] = dict(zip(("C2", "m2", "Kc"), forman, strict=True))
    if walker:
        laws["walker"] = _walker(walker[0] * INCH / _KSI_ROOT_INCH ** walker[1], *walker[1:])
    return Entry(
        name,
        f"aluminium alloy, tested at {kc[1] * 25.4:.3g} mm; its toughness follows the part's t, and "
        "with no t K_Ic ends a life",
        {
            "sigma_o": strength[0] * KSI,
            "K_Ic": strength[1] * _KSI_ROOT_INCH,
            "Ak": thinness[0],
            "Bk": thinness[1],
        },
        laws,
        Source(Work("DOT/FAA/AR-05/15"), f"figure {figure}", _DAMOCLES, "nothing else"),
        (),
        (name.rpartition(" ")[0],),
    )


def _ordinary_steels(where: str) -> tuple[Limit, ...]:
    return (
        Limit(
            "the yield strength",
            lambda at: at.sigma_o,
            high=700 if where == "in air" else 600,
            dimension="stress",
            says="The curve is for ordinary structural steels",
            cure="Use rates that were measured for a steel of that strength.",
        ),
    )


def _two_stages(low: tuple[float, float], high: tuple[float, float]) -> dict[str, float]:
    """Return the law from each stage's coefficient, in N and mm, and its exponent."""
    knee = (high[0] / low[0]) ** (1 / (low[1] - high[1])) * _N_PER_MM
    c = high[0] * 1e-3 / _N_PER_MM ** high[1]
    return {"C": c, "m": high[1], "dK_knee": knee, "m_low": low[1]}


def _design_curve(
    steel: str, medium: str, low: tuple[float, float], high: tuple[float, float]
) -> Entry:
    """Return a curve at two standard deviations over the mean. Free corrosion has no threshold."""
    where, is_welded = _MEDIA[medium], steel == "welded"
    threshold = {} if medium == "marine" else {"dK_th": 63 * _N_PER_MM, "gamma_th": 1.0}
    ratios = "R ≥ 0.5" if is_welded else "R under 0.5"
    return Entry(
        f"{steel}-steel-{medium}-design",
        f"{steel} steel {where}, design curve for {ratios}; give K_Ic or sigma_o",
        {},
        {"twostage": _two_stages(low, high) | threshold | ({} if is_welded else {"R_max": 0.45})},
        Source(BS_7910, f"the mean curve plus 2 SD {where}", "offshoreanalyses", "nothing else"),
        _ordinary_steels(where),
        counts_compression=is_welded,
    )


def _by_formans_law(name: str, c2: float, m2: float, kc: float) -> Entry:
    return Entry(
        name,
        "aluminium alloy; Kc ends a life; give sigma_o",
        {},
        {"forman": {"C2": c2, "m2": m2, "Kc": kc}},
        Source(Work("Schwarmann", year="1986"), "its constants", "Easigrow", "nothing else"),
        (),
    )


def _welded_steel(
    name: str, where: str, low: tuple[float, float], high: tuple[float, float]
) -> Entry:
    return Entry(
        name,
        f"welded steel {where}, mean curve for R ≥ 0.5, with no threshold; give K_Ic or sigma_o",
        {},
        {"twostage": _two_stages(low, high)},
        Source(BS_7910, f"the mean curve {where}", JCSS, "nothing else"),
        _ordinary_steels(where),
        counts_compression=True,
    )


# fmt: off
_AIRCRAFT_ALLOYS = (
    _aircraft_alloy("2024-T3 sheet L-T", "B-4", (53, 30), (74.3, 0.1), (1, 1.5), (1.67e-9, 3.273, 0.618),
                    C=0.8e-8, n=3.2, p=0.25, q=1, dK1=1.22, Cth=1.21),
    _aircraft_alloy("2014-T6 sheet T-L", "B-1", (63, 20), (48.2, 0.063), (1, 1.5), (2.06e-9, 3.575, 0.597),
                    C=0.23e-7, n=3, p=0.5, q=0.5, dK1=0.77, Cth=2.2),
    _aircraft_alloy("7075-T651 plate L-T", "B-25", (75, 28), (49.9, 0.45), (0.75, 2), (1.3e-8, 2.791, 0.65),
                    C=0.3e-7, n=2.8, p=0.5, q=1, dK1=0.7, Cth=1.3),
    _aircraft_alloy("7475-T7351 plate L-T", "B-31", (61, 40), (114, 0.3), (1, 2), None,
                    C=0.4e-7, n=2.6, p=0.5, q=1, dK1=0.7, Cth=2.4),
)
# fmt: on

LIBRARY = (
    Entry(
        "2024-T3",
        "aluminium alloy",
        {"sigma_o": 353, "K_Ic": 34},
        {
            "walker": _walker(1.42e-11, 3.59, 0.680),
            "forman": {"C2": 2.31e-9, "m2": 3.38, "Kc": 110},
        },
        *_of_textbook(),
    ),
    Entry(
        "7075-T6",
        "aluminium alloy",
        {"sigma_o": 523, "K_Ic": 29},
        {
            "walker": _walker(2.71e-11, 3.70, 0.641),
            "forman": {"C2": 5.29e-9, "m2": 3.21, "Kc": 78.7},
        },
        *_of_textbook(),
    ),
    Entry(
        "Man-Ten",
        "structural steel",
        {"sigma_o": 363, "K_Ic": 200},
        {"walker": _walker(3.28e-12, 3.13, 0.928, 0.220)},
        *_of_textbook(),
    ),
    Entry(
        "AISI 4340",
        "quenched and tempered steel",
        {"sigma_o": 1255, "K_Ic": 130},
        {"walker": _walker(5.11e-13, 3.24, 0.420)},
        *_of_textbook(),
        aliases=("4340", "SAE 4340"),
    ),
    Entry(
        "17-4 PH",
        "precipitation-hardened stainless steel",
        {"sigma_o": 1059, "K_Ic": 120},
        {"walker": _walker(3.29e-11, 2.44, 0.781)},
        *_of_textbook("its rate data; gamma is fitted to its data"),
    ),
    Entry(
        "ferritic-pearlitic",
        "class of steels; give K_Ic or sigma_o",
        {},
        {"walker": _walker(6.89e-12, 3.00, 0.5)},
        *_of_textbook(),
    ),
    Entry(
        "austenitic",
        "class of stainless steels; give K_Ic or sigma_o",
        {},
        {"walker": _walker(5.61e-12, 3.25, 0.5)},
        *_of_textbook("its table of constants; gamma is assumed"),
    ),
    Entry(
        "soda-lime-glass",
        "glass, for growth in time",
        {},
        {"time": {"A": 1.67, "n": 20.3}},
        from_dowling("its data for glass"),
        (
            Limit(
                "K",
                lambda at: at.dk,
                high=0.76,
                dimension="intensity",
                says="That is past the toughness of glass",
                cure="Give K_Ic.",
            ),
        ),
    ),
    *_AIRCRAFT_ALLOYS,
    Entry(
        "Ti-6Al-4V forging",
        "titanium alloy for engine rotors; data at R = 0, with no effect of R",
        {"sigma_o": 834, "sigma_u": 910, "K_Ic": 64.5},
        {"paris": {"C": 9.25e-13, "m": 3.87, "R_max": 0.1}},
        Source(Work("FAA AC 33.14-1"), "appendix 1", _DAMOCLES, "nothing else"),
        (),
        ("Ti-6Al-4V", "Ti-6-4"),
    ),
    _welded_steel("welded-steel-air", "in air", (4.8e-18, 5.1), (5.86e-13, 2.88)),
    _welded_steel("welded-steel-marine", "in sea water", (5.37e-14, 3.42), (5.67e-7, 1.11)),
    _design_curve("welded", "air", (2.1e-17, 5.1), (1.29e-12, 2.88)),
    _design_curve("welded", "marine", (1.72e-13, 3.42), (7.48e-7, 1.11)),
    _design_curve("welded", "cathodic", (2.1e-17, 5.1), (2.02e-11, 2.67)),
    _design_curve("plain", "air", (4.37e-26, 8.16), (6.77e-13, 2.88)),
    _design_curve("plain", "marine", (8.55e-14, 3.42), (1.93e-7, 1.3)),
    _design_curve("plain", "cathodic", (4.37e-26, 8.16), (1.32e-11, 2.67)),
    _by_formans_law("2024-T351 plate", 5e-9, 2.88, 63.2),
    _by_formans_law("2024-T4 sheet", 8.57e-9, 2.6, 58.1),
    _by_formans_law("2024-T6 sheet", 2e-8, 2.62, 69.8),
    _by_formans_law("2024-T8 sheet", 1.33e-8, 2.65, 65.3),
    _by_formans_law("2024-T851 plate", 7.72e-9, 2.78, 61.4),
    _by_formans_law("2219-T851 plate", 4.84e-8, 2.16, 57.5),
    _by_formans_law("2618-T6 sheet", 8.56e-9, 2.58, 45.9),
    _by_formans_law("6061-T6 sheet", 2.27e-7, 1.66, 60.1),
    _by_formans_law("6061-T651 plate", 9.6e-8, 1.84, 41.2),
    _by_formans_law("7010-T73651 plate", 2.06e-8, 2.46, 46),
    _by_formans_law("7050-T7352 forging", 2.75e-9, 3.29, 64),
    _by_formans_law("7050-T73651 plate", 4.11e-9, 2.98, 55),
    _by_formans_law("7075-T6 sheet", 1.37e-8, 3.02, 63.9),
    _by_formans_law("7075-T7351", 6.27e-9, 2.78, 55.8),
    _by_formans_law("7175-T3652 forging", 2.61e-9, 2.91, 38),
    _by_formans_law("7178-T651 plate", 3.74e-8, 2.06, 30.7),
    _by_formans_law("7475-T76 sheet", 6.54e-8, 2.18, 79.9),
    _by_formans_law("7475-T7651 plate", 9.3e-9, 2.73, 63.1),
    _by_formans_law("A357-T6 sand casting", 2.19e-9, 2.94, 41.5),
    _by_formans_law("A357-T6 investment casting", 6.65e-9, 2.4, 38.2),
)
