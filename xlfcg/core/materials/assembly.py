"""Puts a material together from named constants, a library entry and a table of rates.

The names choose the law first, because a constant's meaning and unit belong to its law.
"""

from collections.abc import Collection, Mapping

from ..errors import InputError, RangeError
from .laws import FORMS, Constant, Law, LawForm
from .laws.law import RatePoints
from .laws.power import GAMMA, GAMMA_NEG
from .laws.table import RateTable
from .library import Entry
from .material import DIAGRAMS, RETARDATION_CONSTANTS, SHARED, Material
from .toughness import with_toughness

_OF_A_TABLE = (GAMMA, GAMMA_NEG)
_CURES = {
    "Kc": "Give one toughness, K_Ic or Kc; or add law=forman",
    "gamma": "Walker's law has C0, the coefficient at R = 0, in place of C",
    "n": "Its exponent is m",
}


def choose_form(
    names: Collection[str], entry: Entry | None = None, law_name: str | None = None
) -> LawForm | None:
    """Return the form of law that the names fit best, or None if nothing asks for a law.

    A library entry keeps its own law unless another is named, or another's coefficient is given.
    """
    of_law = {name for name in names if name not in SHARED}
    if not (of_law - (set() if "K_Ic" in names else {"Kc"}) or entry or law_name):
        return None
    forms = [form for form in FORMS if form.name == law_name] or list(FORMS)
    with_coefficient = [form for form in forms if form.coefficient.name in of_law]
    if entry and not law_name:
        own = next(form for form in FORMS if form.name == next(iter(entry.laws)))
        if own.takes(of_law) or not with_coefficient:
            return own

    def misfit(form: LawForm) -> tuple[int, int]:
        required = {constant.name for constant in form.required}
        foreign = of_law - {constant.name for constant in form.constants}
        return len(foreign) + len(required - of_law), len(foreign)

    return min(with_coefficient or forms, key=misfit)


def constants_of(form: LawForm | None) -> dict[str, Constant]:
    """Return every constant that a material with that law may have. None stands for a table."""
    return {
        constant.name: constant for constant in (form.constants if form else _OF_A_TABLE)
    } | SHARED


def require_own(names: Collection[str], form: LawForm | None) -> None:
    """Refuse a constant that belongs to another law."""
    what = f"{form.name} law" if form else "rate table"
    known = [constant.name for constant in (form.constants if form else _OF_A_TABLE)]
    for name in names:
        if name not in known and name not in SHARED:
            raise InputError(
                f"material: {name} is not a constant of the {what}, which takes "
                f"{', '.join(known)}. {_CURES.get(name, 'Remove it, or choose with law=')}."
            )


def assemble(
    given: Mapping[str, float],
    rates: LawForm | RatePoints | None,
    entry: Entry | None = None,
    k_unit: float = 1.0,
    source: str = "",
    choices: Mapping[str, str] | None = None,
) -> Material:
    """Return the material that the given constants make, over a library entry if there is one.

    A given rate coefficient is in metres, for K in units of `k_unit` MPa√m.
    """
    form, choices = rates if isinstance(rates, LawForm) else None, choices or {}
    for name, value in given.items():
        constant = constants_of(form)[name]
        if not constant.low <= value <= constant.high:
            raise RangeError(f"material: {constant.complaint(value)}")
    constants = {**(entry.strength if entry else {}), **given}
    if (
        "Bk" in constants
        and "Bk" not in given
        and not {"K_Ic", "J_Ic", "CTOD", "Cv"}.isdisjoint(given)
    ):
        constants["Bk"] = 0.0  # a typed toughness gets no credit for a thin sheet
    constants, toughness_from = with_toughness(constants, given)
    if "gamma_th" in given and "dK_th" not in given and not (entry and entry.has_a_threshold):
        raise InputError("material: gamma_th shapes a threshold, so it needs dK_th.")
    _check_choices(choices, constants, isinstance(rates, RatePoints))
    if entry:
        changed = f"; {', '.join(given)} as given" if given else ""
        source = f"{entry.name}: {entry.credit}{changed}"
    law: Law | None = None
    if isinstance(rates, RatePoints):
        law, entry = _table(rates, constants, choices), None
    elif form:
        if entry and form.coefficient.name not in entry.laws.get(form.name, {}):
            entry = None  # it gives only its strengths
        constants = _with_those_of_the_law(constants, form, entry, given, k_unit)
        # Until a geometry gives the thickness, the toughness is that of a thick part.
        thick = {form.thickness_sets: constants["K_Ic"]} if "Bk" in constants else {}
        _require_complete(thick | constants, form)
        law = form.build(thick | constants)
    if entry and entry.counts_compression:
        choices = {"compression": "counts", **choices}
    return Material(constants, law, form, source, choices, frozenset(given), entry, toughness_from)


def _table(points: RatePoints, constants: Mapping[str, float], choices: Mapping[str, str]) -> Law:
    return RateTable(
        *points,
        constants.get("gamma"),
        constants.get("gamma_neg"),
        hold=choices.get("R_range") == "hold",
        extend=choices.get("below") != "stop",
    )


def _with_those_of_the_law(
    constants: Mapping[str, float],
    form: LawForm,
    entry: Entry | None,
    given: Collection[str],
    k_unit: float,
) -> dict[str, float]:
    """Add the library's constants of the law, and bring a given coefficient to K in MPa√m."""
    if form.has_own_threshold and "dK_th" in given:
        own = next(c.name for c in form.constants if c.meaning.startswith("threshold"))
        raise InputError(
            f"material: the {form.name} law has its own threshold. Give {own}, not dK_th."
        )
    from_library = dict(entry.laws[form.name]) if entry else {}
    if "Bk" in given:
        from_library.pop(form.thickness_sets, None)
    if form.coefficient.name in given:
        from_library.pop("R_max", None)  # which belongs to the library's own data
    found = from_library | dict(constants)
    if form.coefficient.name in given:
        _require_complete({form.thickness_sets: 0.0} | found, form)
        found[form.coefficient.name] /= k_unit ** form.k_power(found)
    return found


def _require_complete(constants: Collection[str], form: LawForm) -> None:
    if missing := [c.name for c in form.required if c.name not in constants]:
        raise InputError(
            f"material: the {form.name} law lacks {', '.join(missing)}. It needs "
            f"{', '.join(constant.name for constant in form.required)}."
        )


def _check_choices(choices: Mapping[str, str], constants: Mapping[str, float], table: bool) -> None:
    """Refuse a choice that lacks the constants it needs, and a constant that lacks its choice."""
    model = choices.get("retardation")
    for name, constant in RETARDATION_CONSTANTS.items():
        if model == name and constant not in constants:
            raise InputError(
                f"material: retardation={name} needs {constant}, {SHARED[constant].meaning}. It "
                "has no default: fit it to a test of your material and spectrum."
            )
        if model not in (name, "none") and constant in constants:
            raise InputError(
                f"material: {constant} needs retardation={name}. Add that, or remove it."
            )
    if constants.get("SOLR") == 1:
        raise RangeError("material: SOLR is 1, but must be over 1. It is mostly from 2 to 3.5.")
    if model in RETARDATION_CONSTANTS and choices.get("order") == "mixed":
        raise InputError("material: retardation needs the order of the loads. Remove order=mixed.")
    thinness = {"Ak", "Bk"} & constants.keys()
    if thinness and not {"Ak", "Bk", "K_Ic", "sigma_o"} <= constants.keys():
        raise InputError(
            "material: toughness by thickness needs Ak, Bk, K_Ic and sigma_o. Add them."
        )
    if "zone" in choices and not model:
        raise InputError("material: zone is that of an overload, so it needs retardation=.")
    if model in RETARDATION_CONSTANTS and "sigma_o" not in constants:
        raise InputError('material: retardation needs sigma_o, for the zone. Add "; sigma_o=…".')
    if "below" in choices and not table:
        raise InputError("material: below belongs above a rate table. Remove it.")
    if constants.get("sigma_u", float("inf")) < constants.get("sigma_o", 0.0):
        raise RangeError("material: sigma_u, the tensile strength, must be sigma_o or more.")
    has_toughness = "K_Ic" in constants or "Kc" in constants
    failure = choices.get("failure")
    if failure in DIAGRAMS and not (has_toughness and "sigma_o" in constants):
        raise InputError(f"material: failure={failure} needs both K_Ic and sigma_o. Add them.")
    if failure in DIAGRAMS[1:] and not {"E", "sigma_u"} <= constants.keys():
        raise InputError(f"material: failure={failure} needs both E and sigma_u. Add them.")
    if failure == "plateau" and constants["sigma_o"] >= 946:
        raise RangeError(
            "material: the plateau's strain is known only for sigma_o under 946 MPa. Use failure=option1."
        )
