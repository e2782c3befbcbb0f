"""The meaning of each symbol, which a sheet prints where it first uses it."""

import re

MEANINGS = {
    "a": "crack size",
    "a_i": "initial crack",
    "a_f": "final crack",
    "a_f, if any": "stop before failure at",
    "a_c": "crack at fracture",
    "a_o": "crack at full yield",
    "a_p": "crack at N_p",
    "c": "length along the face",
    "α": "relative crack size",
    "α_c": "relative size at fracture",
    "b": "reference width",
    "t": "thickness",
    "d": "diameter",
    "aspect": "depth over length",
    "W": "width",
    "B": "thickness",
    "a/W": "crack size over width",
    "W/B": "width over thickness",
    "F": "geometry factor",
    "F to hold": "empty holds F at a_i",
    "F_P": "factor of a force",
    "F_f": "factor F at fracture",
    "P": "load",
    "P_max": "highest load",
    "P_min": "lowest load",
    "ΔP": "load range",
    "S": "gross stress",
    "S_max": "highest stress",
    "S_min": "lowest stress",
    "ΔS": "stress range",
    "R": "ratio of the loads",
    "N": "cycles",
    "N_service": "service life",
    "X_N": "factor on life",
    "X_c": "factor on fracture",
    "X_o": "factor on full yield",
    "K": "stress intensity",
    "K_max": "highest stress intensity",
    "K at a_c": "check: it equals K_Ic",
    "ΔK": "range of K",
    "ΔK_th": "threshold, under which nothing grows",
    "da/dN": "growth in a cycle",
    "σo": "yield strength",
    "σu": "tensile strength",
    "K_Ic": "fracture toughness",
    "Kc": "toughness in the law",
    "J_Ic": "or J at fracture",
    "CTOD": "or the tip's opening",
    "Cv": "or Charpy energy",
    "E": "Young's modulus",
    "C0": "coefficient at R = 0",
    "C": "coefficient at this R",
    "m": "rate exponent",
    "γ": "Walker's exponent",
    "γ, R < 0": "the same for R < 0",
    "dK0": "a reference ΔK",
    "dadN0": "the rate at dK0",
    "j": "row",
    "n": "even count of steps",
    "r": "ratio of the steps",
    "ΔN": "cycles in two steps",
    "Σ(ΔN)": "cycles so far",
}
# A label that starts with a word of three letters or more speaks for itself.
_PLAIN = re.compile(r"[A-Za-z][a-z]{2,}(?![a-z]*[A-Z\d_/])")


def symbol_of(label: str, known: dict[str, str]) -> str:
    """Return the symbol in a label such as "a, mm", or empty text if it needs no meaning."""
    for symbol in (label, label.partition(", ")[0]):
        if symbol in known:
            return symbol if known[symbol] else ""
    if _PLAIN.match(label):
        return ""
    raise KeyError(f"The symbol {label} has no meaning.")
