"""A material: a growth law, a threshold, and the strengths that end a life."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ..errors import InputError, RangeError, require
from ..types import Array
from ..units import shown
from .laws import FORMS, Constant, Law, LawForm
from .laws.forman import KC
from .laws.power import GAMMA, GAMMA_NEG, walker_factor
from .laws.table import RateTable
from .library import Entry

COMMON = (
    Constant("K_Ic", "intensity", "fracture toughness"),
    Constant("sigma_o", "stress", "yield strength"),
    Constant("dK_th", "intensity", "threshold at R = 0", 0),
    Constant("gamma_th", "number", "Walker's exponent of the threshold, default 1", -1, 2),
)
# A list of a material's constants has these only where they are given.
EXTRA = (
    Constant("sigma_u", "stress", "tensile strength, for the failure assessment diagram"),
    Constant("SOLR", "number", "Willenborg's shut-off overload ratio", 1, 1000),
    Constant("m_wheeler", "number", "Wheeler's exponent", 0, 20),
    Constant("scatter", "number", "standard deviation of ln of the rate, for risk", 0, 3),
    Constant("Ak", "number", "with Bk, how fast the toughness falls with thickness", 1e-3, 100),
    Constant("Bk", "number", "the share by which a very thin sheet is tougher than K_Ic", 0, 10),
)
CHOICES = {
    "retardation": ("willenborg", "wheeler", "none"),
    "zone": ("strain", "stress"),
    "failure": ("fad", "separate"),
    "R_range": ("hold", "refuse"),
    "order": ("mixed", "given"),
}
_CONSTANT_OF = {"willenborg": "SOLR", "wheeler": "m_wheeler"}
CONSTANTS = {c.name: c for c in (*(c for form in FORMS for c in form.constants), *COMMON, *EXTRA)}
LAW_NAMES = tuple(dict.fromkeys(form.name for form in FORMS))
_COMMON_NAMES = {constant.name for constant in (*COMMON, *EXTRA)}


class RatePoints(NamedTuple):
    dk: Array
    rate: Array
    r: Array | None


@dataclass(frozen=True, eq=False)
class Material:
    constants: Mapping[str, float]
    growth_law: Law | None = None
    form: LawForm | None = None
    source: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    typed: frozenset[str] = frozenset()  # the constants that are not the library's

    @property
    def retards(self) -> bool:
        return self.choices.get("retardation") in _CONSTANT_OF

    @property
    def fails_on_diagram(self) -> bool:
        return self.choices.get("failure") == "fad"

    @property
    def ignores_ratio(self) -> bool:
        return self.law("cycle").ignores_ratio and self.constants.get("gamma_th", 1) == 1

    @property
    def follows_order(self) -> bool:
        return self.retards or self.choices.get("order") == "given"

    @property
    def law_ends(self) -> bool:
        """Whether its rates stop at a last point, as a table's do."""
        return self.growth_law is not None and self.growth_law.last_dk(np.zeros(1)) is not None

    def mixed(self) -> "Material":
        """With no retardation, and a block's cycles in no order."""
        return replace(self, choices={**self.choices, "retardation": "none", "order": "mixed"})

    def in_order(self) -> "Material":
        return replace(self, choices={**self.choices, "order": "given"})

    def in_thickness(self, t: float | None) -> "Material":
        """With the toughness of a crack front of that length, by NASGRO's form."""
        if "Bk" not in self.constants:
            return self
        if t is None:
            raise InputError(
                'material: Ak and Bk need the thickness of the part. Add "; t=…" to a named geometry.'
            )
        constants = {k: v for k, v in self.constants.items() if k not in ("Ak", "Bk")}
        constants["K_Ic"] = toughness = toughness_at(self.constants, t)
        if self.form and KC in self.form.constants and "Kc" not in constants:
            return replace(
                self,
                constants=constants,
                growth_law=self.form.build({**constants, "Kc": toughness}),
            )
        return replace(self, constants=constants)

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
        """K_Ic or sigma_o, which the caller cannot do without."""
        value = self.toughness if name == "K_Ic" else self.constants.get(name, np.inf)
        if value == np.inf:
            raise InputError(f'material has no {name}. Add "; {name}=…", or give a number.')
        return value

    @property
    def toughness(self) -> float:
        """The K_max at fracture: K_Ic or the law's own Kc, whichever is lower."""
        own = self.growth_law.toughness if self.growth_law else np.inf
        return min(self.constants.get("K_Ic", np.inf), own)

    @property
    def sigma_o(self) -> float:
        return self.constants.get("sigma_o", np.inf)

    def threshold(self, r: Array) -> Array | None:
        """The ΔK under which nothing grows. For R < 0, K_max is what meets dK_th."""
        own = self.growth_law.threshold(r) if self.growth_law else None
        if not self.constants.get("dK_th"):
            return own
        given = self.constants["dK_th"] / walker_factor(r, self.constants.get("gamma_th", 1.0), 0.0)
        return given if own is None else np.maximum(given, own)

    def growth(self, dk: Array, k_max: Array) -> Array:
        """The rate of any cycle, and 0 for one that is under the threshold or stays shut."""
        assert self.growth_law is not None
        r, grows = self.drives(dk, k_max)
        try:
            self.growth_law.require_ratio(r.ravel(), grows.ravel())
        except RangeError as error:  # these are not the caller's cases
            raise RangeError(f"With residual stress or retardation, {error}") from None
        return np.where(grows, self.growth_law.rate(dk, r), 0.0)

    def drives(self, dk: Array, k_max: Array) -> tuple[Array, Array]:
        """R, and whether the law's rate applies to the cycle."""
        opens = (k_max > 0) & (dk > 0)
        r = np.where(opens, 1 - dk / k_max, 0.0).clip(-1e12, 1 - 1e-16)
        threshold = None if self.growth_law and self.growth_law.fades_out else self.threshold(r)
        return r, opens if threshold is None else opens & (dk >= threshold)

    def rate(self, dk: Array, r: Array) -> Array:
        """da/dN, refused where the law has none."""
        law = self.law("cycle")
        require(dk >= 0, lambda i: f"dK is {shown(dk[i], 'intensity')}, but must be 0 or more.")
        require_ratio(r)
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
    """K_Ic·(1 + Bk·exp(−(Ak·t/t0)²)), where t0 = 2.5·(K_Ic/σo)²."""
    k_ic = constants["K_Ic"]
    t0 = 2.5 * (k_ic / constants["sigma_o"]) ** 2
    return k_ic * (1 + constants["Bk"] * math.exp(-(min(constants["Ak"] * t / t0, 100) ** 2)))


def require_ratio(r: Array) -> None:
    require(r < 1, lambda i: f"R is {shown(r[i])}, but S_min/S_max must be under 1.")


def assemble(
    given: Mapping[str, float],
    entry: Entry | None = None,
    law_name: str | None = None,
    k_unit: float = 1.0,
    points: RatePoints | None = None,
    source: str = "",
    choices: Mapping[str, str] | None = None,
) -> Material:
    """The material that the given constants make, over a library entry if there is one.

    A given rate coefficient is in metres, for K in units of `k_unit` MPa√m.
    """
    for name, value in given.items():
        if not CONSTANTS[name].low <= value <= CONSTANTS[name].high:
            raise RangeError(f"material: {CONSTANTS[name].complaint(value)}")
    given = _with_kc_as_toughness(given, entry, law_name, points is not None)
    constants = {**(entry.strength if entry else {}), **given}
    if "gamma_th" in given and "dK_th" not in given:
        raise InputError("material: gamma_th shapes a threshold, so it needs dK_th.")
    choices = choices or {}
    _check_choices(choices, constants, points is not None)
    if entry:
        changed = f"; {', '.join(given)} as given" if given else ""
        source = f"{entry.name}: {entry.source}{changed}"
    of_law = [name for name in given if name not in _COMMON_NAMES]
    if points:
        _require_only(of_law, "rate table", (GAMMA, GAMMA_NEG))
        hold = choices.get("R_range") == "hold"
        table = RateTable(*points, given.get("gamma"), given.get("gamma_neg"), hold)
        return Material(constants, table, None, source, choices, frozenset(given))
    if not (of_law or entry or law_name):
        return Material(constants, None, None, source, choices, frozenset(given))

    form = _choose_form(of_law, entry, law_name)
    _require_only(of_law, f"{form.name} law", form.constants)
    coefficient = form.coefficient.name
    if entry and coefficient in entry.laws.get(form.name, {}):
        constants = {**entry.laws[form.name], **constants}
    implied = {"Kc": constants["K_Ic"]} if "Bk" in constants and form.name == "nasgro" else {}
    missing = [c.name for c in form.required if c.name not in constants | implied]
    if missing:
        raise InputError(
            f"material: the {form.name} law lacks {', '.join(missing)}. It needs "
            f"{', '.join(constant.name for constant in form.required)}."
        )
    if form.has_own_threshold and "dK_th" in given:
        raise InputError(
            f"material: the {form.name} law has its own threshold. Give dK1, not dK_th."
        )
    if coefficient in given:
        constants[coefficient] /= k_unit ** form.k_power(constants)
    return Material(
        constants, form.build(implied | constants), form, source, choices, frozenset(given)
    )


def _with_kc_as_toughness(
    given: Mapping[str, float], entry: Entry | None, law_name: str | None, is_table: bool
) -> Mapping[str, float]:
    """Beside a law that has no Kc of its own, Kc is the toughness."""
    if "Kc" not in given or "K_Ic" in given:
        return given
    of_law = [name for name in given if name not in _COMMON_NAMES and name != "Kc"]
    has_form = not is_table and (of_law or entry or law_name)
    if has_form and KC in _choose_form([*of_law, "Kc"], entry, law_name).constants:
        return given
    return {"K_Ic" if name == "Kc" else name: value for name, value in given.items()}


def _check_choices(choices: Mapping[str, str], constants: Mapping[str, float], table: bool) -> None:
    model = choices.get("retardation")
    for name, constant in _CONSTANT_OF.items():
        if model == name and constant not in constants:
            raise InputError(
                f"material: retardation={name} needs {constant}, {CONSTANTS[constant].meaning}. It "
                "has no default: fit it to a test of your material and spectrum."
            )
        if model not in (name, "none") and constant in constants:
            raise InputError(
                f"material: {constant} needs retardation={name}. Add that, or remove it."
            )
    if constants.get("SOLR") == 1:
        raise RangeError("material: SOLR is 1, but must be over 1. It is mostly from 2 to 3.5.")
    if model in _CONSTANT_OF and choices.get("order") == "mixed":
        raise InputError("material: retardation needs the order of the loads. Remove order=mixed.")
    thinness = {"Ak", "Bk"} & constants.keys()
    if thinness and not {"Ak", "Bk", "K_Ic", "sigma_o"} <= constants.keys():
        raise InputError(
            "material: toughness by thickness needs Ak, Bk, K_Ic and sigma_o. Add them."
        )
    if "zone" in choices and not model:
        raise InputError("material: zone is that of an overload, so it needs retardation=.")
    if model in _CONSTANT_OF and "sigma_o" not in constants:
        raise InputError('material: retardation needs sigma_o, for the zone. Add "; sigma_o=…".')
    if "R_range" in choices and not table:
        raise InputError("material: R_range belongs above a rate table. Remove it.")
    if constants.get("sigma_u", np.inf) < constants.get("sigma_o", 0.0):
        raise RangeError("material: sigma_u, the tensile strength, must be sigma_o or more.")
    has_toughness = "K_Ic" in constants or "Kc" in constants
    if choices.get("failure") == "fad" and not (has_toughness and "sigma_o" in constants):
        raise InputError("material: failure=fad needs both K_Ic and sigma_o. Add them.")


def _choose_form(names: list[str], entry: Entry | None, law_name: str | None) -> LawForm:
    """The form that fits best. Only a coefficient, or law=, moves an entry off its default."""
    forms = [form for form in FORMS if form.name == law_name] or list(FORMS)
    with_coefficient = [form for form in forms if form.coefficient.name in names]
    if entry and not law_name and not with_coefficient:
        forms = [form for form in forms if form.name == next(iter(entry.laws))]

    def misfit(form: LawForm) -> tuple[int, int]:
        required = {constant.name for constant in form.required}
        foreign = set(names) - {constant.name for constant in form.constants}
        return len(foreign) + len(required - set(names)), len(foreign)

    return min(with_coefficient or forms, key=misfit)


_CURES = {
    "Kc": "Give one toughness, K_Ic or Kc; or add law=forman",
    "gamma": "Walker's law has C0, the coefficient at R = 0, in place of C",
    "n": "Its exponent is m",
}


def _require_only(names: list[str], what: str, allowed: tuple[Constant, ...]) -> None:
    known = [constant.name for constant in allowed]
    for name in names:
        if name not in known:
            raise InputError(
                f"material: {name} is not a constant of the {what}, which takes "
                f"{', '.join(known)}. {_CURES.get(name, 'Remove it, or choose with law=')}."
            )
