"""A material: a growth law, a threshold, and the strengths that end a life."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..cache import cached
from ..domain import Limit, stress_ratio
from ..errors import InputError, RangeError, require
from ..types import Array, Real
from ..units import shown
from .laws import Constant, Law, LawForm
from .laws.law import USUAL_THRESHOLD, USUAL_TOUGHNESS
from .laws.power import walker_factor
from .library import Entry
from .toughness import from_charpy

_YIELD = ("sigma_0", "sigma_y", "sigma_ys", "Sy", "YS", "yield", "yield strength")
_TENSILE = ("Su", "UTS", "sigma_uts", "tensile strength")
COMMON = (
    Constant(
        "K_Ic",
        "intensity",
        "fracture toughness",
        aliases=("K1c", "toughness", "K_mat"),
        usual=USUAL_TOUGHNESS,
    ),
    Constant("sigma_o", "stress", "yield strength", aliases=_YIELD),
    Constant("dK_th", "intensity", "threshold at R = 0", 0, usual=USUAL_THRESHOLD),
    Constant("gamma_th", "number", "Walker's exponent of the threshold, default 1", -1, 2),
)
# A list of a material's constants has these only where they are given.
EXTRA = (
    Constant(
        "sigma_u",
        "stress",
        "tensile strength, for the failure assessment diagram",
        aliases=_TENSILE,
    ),
    Constant("SOLR", "number", "Willenborg's shut-off overload ratio", 1, 1000),
    Constant("m_wheeler", "number", "Wheeler's exponent", 0, 20),
    Constant("scatter", "number", "standard deviation of ln of the rate, for risk", 0, 3),
    Constant("scatter_load", "number", "the same, of a factor on all the loads", 0, 1),
    Constant("scatter_K", "number", "the same, of a factor on the toughness", 0, 1),
    Constant("Ak", "number", "fall of Kc with thickness", 1e-3, 100),
    Constant("Bk", "number", "gain of Kc in thin sheet", 0, 10),
    Constant("E", "stress", "elastic modulus, such as 207 GPa", 1000, 2e6),
    Constant("nu", "number", "Poisson's ratio, default 0.3", 0, 0.5),
    Constant(
        "J_Ic",
        "energy",
        "toughness as J, with E and in place of K_Ic",
        aliases=("J1c", "J_mat", "J"),
    ),
    Constant(
        "CTOD",
        "length",
        "toughness as the opening of the tip, with E, sigma_o and sigma_u",
        1e-7,
        0.01,
        ("delta_mat", "delta_c"),
    ),
    Constant(
        "Cv",
        "impact",
        "Charpy energy of a ferritic steel at its service temperature, in place of K_Ic",
        3e-6,
        5e-4,
        ("CVN", "Charpy"),
    ),
    Constant("dK_min", "intensity", "least ΔK of the data that the law was fitted to"),
    Constant("dK_max", "intensity", "their greatest ΔK"),
    Constant("R_min", "number", "their least R", -1e6, 1),
    Constant("R_max", "number", "their greatest R", -1e6, 1),
)
DIAGRAMS = ("fad", "option1", "plateau")  # the failure assessment diagrams
_NEAR_RATIO = 0.05  # an R so near to a tested one counts as tested
CHOICES = {
    "retardation": ("willenborg", "wheeler", "none"),
    "zone": ("strain", "stress"),
    "failure": (*DIAGRAMS, "separate"),
    "R_range": ("hold", "refuse"),
    "order": ("mixed", "given"),
    "below": ("extend", "stop"),
    "compression": ("counts", "closes"),
}
RETARDATION_CONSTANTS = {"willenborg": "SOLR", "wheeler": "m_wheeler"}
SHARED = {constant.name: constant for constant in (*COMMON, *EXTRA)}  # by every law


@dataclass(frozen=True, eq=False)
class Material:
    constants: Mapping[str, float]
    growth_law: Law | None = None
    form: LawForm | None = None
    source: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    typed: frozenset[str] = frozenset()  # the constants that are not the library's
    entry: Entry | None = None  # of the library, if the law's constants come from it
    toughness_from: str = ""  # a sentence, where K_Ic follows from another measure

    @property
    def domain(self) -> list[Limit]:
        """The limits of its law's form, of its data, and of its library entry."""
        models = (model for model in (self.form, self.growth_law, self.entry) if model)
        return [*(limit for model in models for limit in model.domain), *self._fitted_range()]

    def _fitted_range(self) -> Iterator[Limit]:
        known = self.constants
        if {"dK_min", "dK_max"} & known.keys():
            yield Limit(
                "ΔK",
                lambda at: at.dk,
                known.get("dK_min", -np.inf),
                known.get("dK_max", np.inf),
                dimension="intensity",
                says="The law is used outside the range of ΔK that it was fitted to",
                cure="Add tests in that range.",
            )
        if "R_max" in known and self.choices.get("R_range") != "hold":
            yield stress_ratio(
                high=known["R_max"] + _NEAR_RATIO,
                says="The law is used at a higher R than it was fitted to",
                cure="Add a test at that R.",
            )
        if "R_min" in known:
            yield stress_ratio(
                low=known["R_min"] - _NEAR_RATIO,
                says="The law is used at a lower R than it was fitted to",
                is_remark=True,
            )

    @cached_property
    def ignores_ratio(self) -> bool:
        return self.law("cycle").ignores_ratio and self.constants.get("gamma_th", 1) == 1

    @cached_property
    def highest_ratio(self) -> float:
        """The highest R that a law which ignores R may be used at, as its data go no higher."""
        if not self.law("cycle").ignores_ratio or self.choices.get("R_range") == "hold":
            return np.inf
        return self.constants.get("R_max", np.inf) + _NEAR_RATIO

    @cached_property
    def counts_compression(self) -> bool:
        """Whether the whole range grows a crack even where it is compressive, as beside a weld."""
        return self.choices.get("compression") == "counts"

    @cached_property
    def intrinsic_crack(self) -> float:
        return self.growth_law.intrinsic_crack if self.growth_law else 0.0

    @cached_property
    def law_ends(self) -> bool:
        """Whether its rates stop at a last point, as a table's do."""
        return self.growth_law is not None and self.growth_law.last_dk(np.zeros(1)) is not None

    def with_constants(self, **values: float) -> "Material":
        """Return the material with some constants changed or added."""
        constants, form, law = {**self.constants, **values}, self.form, self.growth_law
        if form and any(constant.name in values for constant in form.constants):
            thick = {form.thickness_sets: constants["K_Ic"]} if "Bk" in constants else {}
            law = form.build(thick | constants)
        return replace(self, constants=constants, growth_law=law)

    def in_wall(self, t: float | None) -> "Material":
        """Return the material with the toughness that its Charpy energy gives in a wall of that thickness."""
        if "Cv" not in self.constants:
            return self
        if t is None:
            raise InputError(
                'material: the toughness from Cv needs the wall. Add "; t=…" to the geometry.'
            )
        return cached(Material._from_charpy, self, t)

    def _from_charpy(self, t: float) -> "Material":
        return self.with_constants(K_Ic=from_charpy(self.constants["Cv"], t))

    def in_thickness(self, t: float | None) -> "Material":
        """Return the material with the toughness of a crack front of that length. With none, K_Ic stands."""
        if t is None or "Bk" not in self.constants:
            return self
        return cached(Material._at_thickness, self, t)  # so that the jobs of one part share a law

    def _at_thickness(self, t: float) -> "Material":
        constants = {k: v for k, v in self.constants.items() if k not in ("Ak", "Bk")}
        constants["K_Ic"], law = toughness_at(self.constants, t), self.growth_law
        if self.form and (name := self.form.thickness_sets):
            most = constants[name] if name in self.typed else np.inf
            constants[name] = min(constants["K_Ic"], most)
            law = self.form.build(constants)
        return replace(self, constants=constants, growth_law=law)

    def law(self, per: str) -> Law:
        if self.growth_law is None:
            raise InputError(
                'material has no growth law. Name one from the library, such as "2024-T3", or '
                'give constants, such as "C=1e-11 m/cycle; m=3".'
            )
        if self.growth_law.per != per:
            needed = "A and n" if per == "second" else "a law in cycles, such as C and m"
            raise InputError(
                f"material grows per {self.growth_law.per}, but this function needs {needed}."
            )
        return self.growth_law

    def strength(self, name: str) -> float:
        """Return K_Ic or sigma_o, and refuse a material that lacks it."""
        value = self.toughness if name == "K_Ic" else self.constants.get(name, np.inf)
        if value == np.inf:
            raise InputError(f'material has no {name}. Add "; {name}=…", or give a number.')
        return value

    @cached_property
    def toughness(self) -> float:
        """The K_max at fracture: K_Ic or the law's own Kc, whichever is lower."""
        own = self.growth_law.toughness if self.growth_law else np.inf
        return min(self.constants.get("K_Ic", np.inf), own)

    @cached_property
    def sigma_o(self) -> float:
        return self.constants.get("sigma_o", np.inf)

    def threshold(self, r: Array) -> Array | None:
        """Return the ΔK under which nothing grows. For R < 0, dK_th is compared with K_max."""
        own = self.growth_law.threshold(r) if self.growth_law else None
        if not self.constants.get("dK_th"):
            return own
        given = self.constants["dK_th"] / walker_factor(r, self.constants.get("gamma_th", 1.0), 0.0)
        return given if own is None else np.maximum(given, own)

    def threshold_share(self, a: Real) -> Real:
        """Return the share of a long crack's threshold that a crack of that size has."""
        return (a / (a + self.intrinsic_crack)) ** 0.5 if self.intrinsic_crack else 1.0

    def opening(self, dk: Real, k_max: Real) -> Real:
        """Return the K_max that the law sees. Where compression counts, a cycle is never shut."""
        return np.maximum(k_max, dk) if self.counts_compression else k_max

    def growth(self, dk: Array, k_max: Array, threshold_share: Real = 1.0) -> Array:
        """Return the rate of any cycle.

        It is 0 for one that is under the threshold or leaves the crack shut.
        """
        assert self.growth_law is not None
        r, grows = self.drives(dk, k_max, threshold_share)
        try:
            self.growth_law.require_ratio(r.ravel(), grows.ravel())
        except RangeError as error:  # these are not the caller's cases
            raise error.after("With residual stress or retardation, ") from None
        return np.where(grows, self.growth_law.rate_of_short(dk, r, threshold_share), 0.0)

    def drives(self, dk: Array, k_max: Array, threshold_share: Real = 1.0) -> tuple[Array, Array]:
        """Return R, and whether each cycle is open and over the threshold."""
        k_max = self.opening(dk, k_max)
        opens = (k_max > 0) & (dk > 0)
        r = np.where(opens, 1 - dk / k_max, 0.0)
        r = np.minimum(np.maximum(r, -1e12), 1 - 1e-16)
        threshold = None if self.growth_law and self.growth_law.fades_out else self.threshold(r)
        return r, opens if threshold is None else opens & (dk >= threshold_share * threshold)

    def rate(self, dk: Array, r: Array) -> Array:
        """Return da/dN, and refuse a ΔK or an R for which the law has no rate."""
        law = self.law("cycle")
        require(dk >= 0, lambda i: f"dK is {shown(dk[i], 'intensity')}, but must be 0 or more.")
        require_ratio(r)
        r = np.maximum(r, 0.0) if self.counts_compression else r
        law.require_ratio(r, dk > 0)
        require(
            dk < (1 - r) * law.toughness,
            lambda i: (
                f"dK is {shown(dk[i], 'intensity')}, which puts K_max at or over Kc, "
                f"{shown(law.toughness, 'intensity')}: the crack is unstable. Lower dK or R."
            ),
        )
        last = law.last_dk(r)
        if last is not None:
            require(
                dk <= last,
                lambda i: (
                    f"dK is {shown(dk[i], 'intensity')}, but the rate table ends at "
                    f"{shown(last[i], 'intensity')}. Add rows to it."
                ),
            )
        threshold = self.threshold(r)
        grows = dk > 0 if threshold is None else dk >= threshold
        return np.where(grows, law.rate(dk, r), 0.0)


def toughness_at(constants: Mapping[str, float], t: float) -> float:
    """Return NASGRO's K_Ic·(1 + Bk·exp(−(Ak·t/t0)²)), where t0 = 2.5·(K_Ic/σo)²."""
    k_ic = constants["K_Ic"]
    t0 = 2.5 * (k_ic / constants["sigma_o"]) ** 2
    return k_ic * (1 + constants["Bk"] * math.exp(-(min(constants["Ak"] * t / t0, 100) ** 2)))


def require_ratio(r: Array) -> None:
    require(r < 1, lambda i: f"R is {shown(r[i])}, but S_min/S_max must be under 1.")
