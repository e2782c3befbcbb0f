"""Functions of the crack and its section."""

from ..core.fracture import measured_flaws, strength
from ..core.geometries import Body
from ..core.types import Array
from .arguments import GEOMETRY, K_IC, S_MAX, SIGMA_O, UNITS, A, load, number
from .declare import declare

GROUP = "Crack and section"
ALPHA = number(
    "alpha", "number", "Relative crack size, a/b for most. For a table, its first column."
)
STRESS = load("S", 'Gross stress, or a force or moment with its unit, such as "60 kN".')


@declare(GROUP, "number", GEOMETRY, ALPHA)
def fcg_f(geometry: Body, alpha: Array) -> Array:
    """The geometry factor F in K = F·S·√(πa)."""
    return strength.factor_at(geometry, alpha)


@declare(GROUP, "number", GEOMETRY, ALPHA)
def fcg_fp(geometry: Body, alpha: Array) -> Array:
    """The geometry factor F_P in K = F_P·P/(t√b), also written f(a/W)."""
    return strength.factor_at(geometry, alpha, as_fp=True)


@declare(GROUP, "stress", GEOMETRY, load("P", "Force, or moment for a geometry in bending."), UNITS)
def fcg_stress(geometry: Body, stress: Array) -> Array:
    """The gross stress from a force or moment."""
    return stress


@declare(GROUP, "load", GEOMETRY, STRESS, UNITS)
def fcg_load(geometry: Body, stress: Array) -> Array:
    """The force or moment from a gross stress."""
    return stress * geometry.load_per_stress


@declare(GROUP, "intensity", GEOMETRY, A, STRESS, UNITS)
def fcg_k(geometry: Body, a: Array, stress: Array) -> Array:
    """The stress intensity factor K, with that of any residual stress."""
    return strength.stress_intensity(geometry, a, stress)


@declare(GROUP, "size", GEOMETRY, K_IC, S_MAX, UNITS)
def fcg_acrit(geometry: Body, toughness: Array, s_max: Array) -> Array:
    """The critical crack: the smallest at which K rises through K_Ic. With c or 2c, it is the depth at that length."""
    if geometry.held_length:
        return measured_flaws.critical_depth(geometry, toughness, s_max)
    return strength.critical_crack(geometry.in_its_given_shape(), toughness, s_max)


@declare(GROUP, "size", GEOMETRY, SIGMA_O, S_MAX, UNITS)
def fcg_ayield(geometry: Body, sigma_o: Array, s_max: Array) -> Array:
    """The crack at which the section is fully plastic."""
    if geometry.held_length:
        return measured_flaws.yield_depth(geometry, sigma_o, s_max)
    return strength.yield_crack(geometry.in_its_given_shape(), sigma_o, s_max)


@declare(GROUP, "stress", GEOMETRY, K_IC, A, UNITS)
def fcg_scrit(geometry: Body, toughness: Array, a: Array) -> Array:
    """The gross stress at fracture."""
    return strength.critical_stress(geometry, toughness, a)


@declare(GROUP, "stress", GEOMETRY, SIGMA_O, A, UNITS)
def fcg_syield(geometry: Body, sigma_o: Array, a: Array) -> Array:
    """The gross stress at which the section is fully plastic."""
    return strength.yield_stress(geometry, sigma_o, a)
