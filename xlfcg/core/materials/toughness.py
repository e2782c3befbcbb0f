"""The toughness K from a measured J, crack-tip opening or Charpy energy, as BS 7910:2013 gives it.

We have not read that code. The first two were read in the programs critflaw and digitalmodel, and the
third in digitalmodel alone. Its cap was seen only in scripts that cite nothing.
"""

from collections.abc import Collection, Mapping

from ..errors import InputError

_NEEDS = {"J_Ic": ("E",), "CTOD": ("E", "sigma_o", "sigma_u"), "Cv": ()}
_CHARPY_WALL = 0.025  # metres: the thickness to which the correlation refers


def from_charpy(energy: float, t: float) -> float:
    """Return the toughness of a ferritic steel on the lower shelf or in its transition."""
    joules = energy * 1e6
    return min(20 + (12 * joules**0.5 - 20) * (_CHARPY_WALL / t) ** 0.25, 0.54 * joules + 55)


def with_toughness(
    constants: Mapping[str, float], typed: Collection[str]
) -> tuple[dict[str, float], str]:
    """Return the constants with K_Ic from J_Ic, CTOD or Cv, and a sentence on where it came from."""
    found, ways = dict(constants), [name for name in ("K_Ic", *_NEEDS) if name in typed]
    if len(ways) > 1:
        raise InputError(f"material: {' and '.join(ways)} each give the toughness. Keep one.")
    if not ways or ways == ["K_Ic"]:
        return found, ""
    if missing := [name for name in _NEEDS[ways[0]] if name not in found]:
        raise InputError(f"material: {ways[0]} needs {' and '.join(missing)}, to give K. Add that.")
    if ways == ["Cv"]:  # which stays, as the part's own thickness is yet to come
        said = "K_Ic is 20 + (12√Cv − 20)·(25/t)^0.25, and at most 0.54·Cv + 55, with Cv in J and t in mm."
        return found | {"K_Ic": from_charpy(found["Cv"], _CHARPY_WALL)}, said
    energy, said = found.pop(ways[0]), "K_Ic is √(E·J_Ic/(1 − ν²))."
    if ways == ["CTOD"]:
        ratio = found["sigma_o"] / found["sigma_u"]
        constraint = 1.517 * ratio**-0.3188 if 0.3 < ratio < 0.98 else 1.5
        energy *= constraint * found["sigma_o"]
        said = f"K_Ic is √(m·σo·CTOD·E/(1 − ν²)), with m = {constraint:.4g} from a correlation for steels."
    found["K_Ic"] = (found["E"] * energy / (1 - found.get("nu", 0.3) ** 2)) ** 0.5
    return found, said
