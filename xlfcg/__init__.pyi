# Written by docs/generate.py from the declarations.
import builtins as _builtins
from typing import Any, overload

import numpy as _np
from numpy.typing import NDArray

from .cells.results import Record as Record
from .cells.results import Table as Table
from .core.errors import Doubt as Doubt
from .core.errors import InputError as InputError
from .functions.analysis import Analysis as Analysis

__version__: str
__all__ = ["Analysis", "Doubt", "InputError", "Record", "Table", "analyse", "f", "fp", "stress", "load", "k", "acrit", "ayield", "scrit", "syield", "walker_c", "dadn", "life", "simpson_table", "grow", "ainit", "allowable", "assess", "curve", "time", "rainflow", "seq", "blocks", "spectrum", "reduce", "fit_paris", "fit_walker", "fit_forman", "fit_threshold", "fit_time", "striation", "k_inclined", "g", "k_weight", "e399_size", "f_profile", "fad", "margins", "pod", "risk", "interval", "fit_scatter", "why", "material", "pad", "version", "doubts", "explain", "outline", "damage", "in_unit", "rates", "threshold", "fit", "flaw", "tolerable", "flaw_list", "inspect", "sensitivity", "joint", "report", "drawing", "inputs"]

def analyse(
    geometry: Any,
    material: Any,
    a_i: Any,
    S_max: Any,
    S_min: Any = None,
    a_f: Any = None,
    units: str | None = None,
) -> Analysis:
    """Return one crack's analysis, with its life, ending, stages, curve, doubts and working.

    The arguments are those of `life`.
    """

@overload
def f(
    geometry: Any,
    alpha: float | str,
) -> float:
    """The geometry factor F in K = F·S·√(πa).

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    alpha: Relative crack size, a/b for most. For a table, its first column.
    """

@overload
def f(
    geometry: Any,
    alpha: Any,
) -> NDArray[_np.float64] | Any:
    """The geometry factor F in K = F·S·√(πa).

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    alpha: Relative crack size, a/b for most. For a table, its first column.
    """

@overload
def fp(
    geometry: Any,
    alpha: float | str,
) -> float:
    """The geometry factor F_P in K = F_P·P/(t√b), also written f(a/W).

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    alpha: Relative crack size, a/b for most. For a table, its first column.
    """

@overload
def fp(
    geometry: Any,
    alpha: Any,
) -> NDArray[_np.float64] | Any:
    """The geometry factor F_P in K = F_P·P/(t√b), also written f(a/W).

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    alpha: Relative crack size, a/b for most. For a table, its first column.
    """

@overload
def stress(
    geometry: Any,
    P: float | str,
    units: str | None = None,
) -> float:
    """The gross stress from a force or moment.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    P: Force, or moment for a geometry in bending.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def stress(
    geometry: Any,
    P: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The gross stress from a force or moment.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    P: Force, or moment for a geometry in bending.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def load(
    geometry: Any,
    S: float | str,
    units: str | None = None,
) -> float:
    """The force or moment from a gross stress.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    S: Gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def load(
    geometry: Any,
    S: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The force or moment from a gross stress.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    S: Gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def k(
    geometry: Any,
    a: float | str,
    S: float | str,
    units: str | None = None,
) -> float:
    """The stress intensity factor K, with that of any residual stress.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    a: Crack size; half the length of a crack with two tips.
    S: Gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def k(
    geometry: Any,
    a: Any,
    S: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The stress intensity factor K, with that of any residual stress.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    a: Crack size; half the length of a crack with two tips.
    S: Gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def acrit(
    geometry: Any,
    K_Ic: float | str,
    S_max: float | str,
    units: str | None = None,
) -> float:
    """The critical crack: the smallest at which K rises through K_Ic. With c or 2c, it is the depth at that length.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    K_Ic: Fracture toughness, or a material that has it.
    S_max: Maximum gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def acrit(
    geometry: Any,
    K_Ic: Any,
    S_max: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The critical crack: the smallest at which K rises through K_Ic. With c or 2c, it is the depth at that length.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    K_Ic: Fracture toughness, or a material that has it.
    S_max: Maximum gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def ayield(
    geometry: Any,
    sigma_o: float | str,
    S_max: float | str,
    units: str | None = None,
) -> float:
    """The crack at which the section is fully plastic.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    sigma_o: Yield strength, or a material that has it.
    S_max: Maximum gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def ayield(
    geometry: Any,
    sigma_o: Any,
    S_max: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The crack at which the section is fully plastic.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    sigma_o: Yield strength, or a material that has it.
    S_max: Maximum gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def scrit(
    geometry: Any,
    K_Ic: float | str,
    a: float | str,
    units: str | None = None,
) -> float:
    """The gross stress at fracture.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    K_Ic: Fracture toughness, or a material that has it.
    a: Crack size; half the length of a crack with two tips.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def scrit(
    geometry: Any,
    K_Ic: Any,
    a: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The gross stress at fracture.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    K_Ic: Fracture toughness, or a material that has it.
    a: Crack size; half the length of a crack with two tips.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def syield(
    geometry: Any,
    sigma_o: float | str,
    a: float | str,
    units: str | None = None,
) -> float:
    """The gross stress at which the section is fully plastic.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    sigma_o: Yield strength, or a material that has it.
    a: Crack size; half the length of a crack with two tips.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def syield(
    geometry: Any,
    sigma_o: Any,
    a: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The gross stress at which the section is fully plastic.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    sigma_o: Yield strength, or a material that has it.
    a: Crack size; half the length of a crack with two tips.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def walker_c(
    C0: float | str,
    m: float | str,
    gamma: float | str,
    R: float | str,
    gamma_neg: float | str | None = None,
) -> float:
    """Walker's coefficient C at a stress ratio, in C0's own unit.

    C0: Coefficient at R = 0, in any unit.
    m: Exponent.
    gamma: Walker's exponent for R ≥ 0.
    R: Stress ratio, S_min/S_max.
    gamma_neg: Walker's exponent for R < 0. Default 0.
    """

@overload
def walker_c(
    C0: Any,
    m: Any,
    gamma: Any,
    R: Any,
    gamma_neg: Any = None,
) -> NDArray[_np.float64] | Any:
    """Walker's coefficient C at a stress ratio, in C0's own unit.

    C0: Coefficient at R = 0, in any unit.
    m: Exponent.
    gamma: Walker's exponent for R ≥ 0.
    R: Stress ratio, S_min/S_max.
    gamma_neg: Walker's exponent for R < 0. Default 0.
    """

@overload
def dadn(
    material: Any,
    dK: float | str,
    R: float | str | None = None,
    units: str | None = None,
) -> float:
    """The growth rate da/dN.

    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    dK: ΔK, from the full range.
    R: Stress ratio, S_min/S_max. Default 0.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def dadn(
    material: Any,
    dK: Any,
    R: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The growth rate da/dN.

    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    dK: ΔK, from the full range.
    R: Stress ratio, S_min/S_max. Default 0.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def life(
    geometry: Any,
    material: Any,
    a_i: float | str,
    S_max: float | str,
    S_min: float | str | None = None,
    a_f: float | str | None = None,
    units: str | None = None,
) -> float:
    """The cycles to grow from a_i to the first of a_f, fracture, yield, the wall or the end of the solution's range. 0 if it has failed; 1E+99 if it never does.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def life(
    geometry: Any,
    material: Any,
    a_i: Any,
    S_max: Any,
    S_min: Any = None,
    a_f: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The cycles to grow from a_i to the first of a_f, fracture, yield, the wall or the end of the solution's range. 0 if it has failed; 1E+99 if it never does.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def simpson_table(
    geometry: Any,
    material: Any,
    a_i: Any,
    S_max: Any,
    S_min: Any = None,
    a_f: Any = None,
    n: Any = None,
    spacing: Any = None,
    units: str | None = None,
) -> Table:
    """The life by Simpson's rule, as a hand calculation lays it out.

    Columns: j, a, alpha, F (or F_P), dK, dNda, dN, N. dN and N are empty at odd j. The last N
    is the rule's own sum, which nears FCG_LIFE as n grows.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S_max: Maximum gross stress, or a force or moment with its unit, such as "60 kN".
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    a_f: Final crack size. Default: grow to failure.
    n: Even number of intervals. Default: the one with r nearest 1.1.
    spacing: "geometric" (the default) or "uniform".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def grow(
    geometry: Any,
    material: Any,
    a_i: float | str,
    N: float | str,
    S_max: float | str,
    S_min: float | str | None = None,
    units: str | None = None,
) -> float:
    """The crack size after N cycles.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    N: Number of cycles.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def grow(
    geometry: Any,
    material: Any,
    a_i: Any,
    N: Any,
    S_max: Any,
    S_min: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The crack size after N cycles.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    N: Number of cycles.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def ainit(
    geometry: Any,
    material: Any,
    N: float | str,
    S_max: float | str,
    S_min: float | str | None = None,
    a_f: float | str | None = None,
    units: str | None = None,
) -> float:
    """The initial crack that lasts N cycles.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    N: Number of cycles.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def ainit(
    geometry: Any,
    material: Any,
    N: Any,
    S_max: Any,
    S_min: Any = None,
    a_f: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The initial crack that lasts N cycles.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    N: Number of cycles.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def allowable(
    geometry: Any,
    material: Any,
    a_i: float | str,
    N: float | str,
    R: float | str | None = None,
    a_f: float | str | None = None,
    units: str | None = None,
) -> float:
    """The S_max, or the highest peak of a spectrum, that lasts N cycles. The crack at failure moves with it.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    N: Number of cycles.
    R: Stress ratio, S_min/S_max, default 0; or a headed spectrum, which is scaled.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def allowable(
    geometry: Any,
    material: Any,
    a_i: Any,
    N: Any,
    R: Any = None,
    a_f: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The S_max, or the highest peak of a spectrum, that lasts N cycles. The crack at failure moves with it.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    N: Number of cycles.
    R: Stress ratio, S_min/S_max, default 0; or a headed spectrum, which is scaled.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def assess(
    geometry: Any,
    material: Any,
    a_i: Any,
    S_max: Any,
    S_min: Any = None,
    N_service: Any = None,
    X_N: Any = None,
    a_f: Any = None,
    units: str | None = None,
) -> Record:
    """The life, the inspection period, the safety factors at its end, and what to doubt.

    Rows: a_c and a_o (the cracks at fracture and at yield), a_f (where the life ends), ends_by
    (fracture, yield, fad, a_f, wall, range or arrest), N_if (the life), X_life (N_if/N_service), X_N,
    N_p (N_if/X_N), a_p (the crack at N_p), X_c and X_o (the factors on stress against fracture
    and yield at a_p), notes (its doubts, as FCG_DOUBTS gives them).

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    N_service: Cycles expected in service.
    X_N: Required safety factor on life. Default 3.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def curve(
    geometry: Any,
    material: Any,
    a_i: Any,
    S_max: Any,
    S_min: Any = None,
    a_f: Any = None,
    points: Any = None,
    units: str | None = None,
) -> Table:
    """The growth curve to plot, from a_i to the end of life.

    Columns: N, a, c (empty for a through crack), dK, dadN, S_c (the stress at fracture). dK and
    dadN are at the deepest point of a part-through crack. Under a spectrum, dK is that of its
    largest range and dadN is its mean.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    a_f: Final crack size. Default: grow to failure.
    points: Number of rows. Default 50.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def time(
    geometry: Any,
    material: Any,
    a_i: float | str,
    S: float | str,
    a_f: float | str | None = None,
    units: str | None = None,
) -> float:
    """The seconds to failure under a steady stress, by da/dt = A·K^n.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S: Steady gross stress, or a force or moment with its unit.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def time(
    geometry: Any,
    material: Any,
    a_i: Any,
    S: Any,
    a_f: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The seconds to failure under a steady stress, by da/dt = A·K^n.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S: Steady gross stress, or a force or moment with its unit.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def rainflow(
    history: Any,
    mode: Any = None,
) -> Table:
    """The rainflow count of a history, in the history's own unit.

    Columns: count, max, min, range, mean. Equal cycles are merged, and rows run by range and
    then by max, descending.

    history: A column or row of stresses or forces, in the order applied, with or without its time.
    mode: "repeat" (the default): the history repeats, so every cycle closes. "once": ASTM E1049, with half cycles.
    """

def seq(
    material: Any,
    spectrum: Any,
    units: str | None = None,
) -> float:
    """The equivalent zero-to-max stress ΔS_q, for a Paris or Walker law with no threshold.

    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    spectrum: Three columns (count, S_max, S_min), a headed table in another layout, or a repeating history.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def blocks(
    geometry: Any,
    material: Any,
    a_i: float | str,
    spectrum: Any,
    a_f: float | str | None = None,
    units: str | None = None,
) -> float:
    """The repetitions of a spectrum to failure, which comes at its highest peak.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    spectrum: Three columns (count, S_max, S_min), a headed table in another layout, or a repeating history.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def blocks(
    geometry: Any,
    material: Any,
    a_i: Any,
    spectrum: Any,
    a_f: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The repetitions of a spectrum to failure, which comes at its highest peak.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    spectrum: Three columns (count, S_max, S_min), a headed table in another layout, or a repeating history.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def spectrum(
    data: Any,
    options: Any = None,
    units: str | None = None,
) -> Table:
    """A spectrum as it was read and prepared, in the order applied. The result serves as a load.

    Columns: count, S_max, S_min, headed P_max and P_min if they are forces, and pressure_max and pressure_min if they are that. Each cycle of a
    history is placed at its peak, and like cycles that follow each other are one row. Loads that have no order, such as an
    exceedance curve, are listed from the largest range down, under the header "unordered count". After clip, the header says "clipped", and a last
    row with a count of 0 keeps the peak that the part must still bear. Weibull's ranges with no options are listed as count and range.
    Levels with a bending or bearing stress of their own have two more columns for each.

    data: A spectrum in any layout, a repeating history, or "weibull; shape=0.8; scale=12; cycles=5e6".
    options: Text such as "scale=150 MPa; gate=20", or a labelled block. In this order: R, mean or min completes one column of ranges or peaks, scale multiplies, clip lowers the peaks above it, gate drops smaller ranges.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def reduce(
    geometry: Any,
    a: Any,
    N: Any,
    P_max: Any,
    P_min: Any = None,
    method: Any = None,
    units: str | None = None,
) -> Table:
    """Growth rates and ΔK from readings of crack size against cycles.

    Columns: j, a, N, dadN, a_avg, alpha_avg, F (or F_P), dK. With the polynomial, a_avg is the
    fitted a, and a row is empty where the slope is not positive. A column goes straight into a fit.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    a: Column of crack sizes.
    N: Column of cycles at those readings.
    P_max: Maximum force or moment, or a stress with its unit, such as "70 MPa"; or a column of them.
    P_min: The minimum, likewise. Default 0. A row's load acts from the reading before it.
    method: "secant" (the default); "secant; step=0.25", which keeps readings that far apart; or "polynomial" (ASTM E647, seven points).
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def fit_paris(
    dK: Any,
    dadN: Any,
    units: str | None = None,
) -> Record:
    """Paris's law, by least squares of log da/dN. The result serves as a material.

    Rows: C, m, r2, points.

    dK: Column of ΔK.
    dadN: Column of da/dN.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def fit_walker(
    dK: Any,
    dadN: Any,
    R: Any,
    units: str | None = None,
) -> Record:
    """Walker's law, from tests at two stress ratios or more. The result serves as a material.

    Rows: C0, m, gamma, r2, points. If a test has R < 0, a last row gamma_neg equals gamma.

    dK: Column of ΔK.
    dadN: Column of da/dN.
    R: Column of stress ratios, or one ratio for every row.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def fit_forman(
    dK: Any,
    dadN: Any,
    R: Any,
    Kc: Any = None,
    units: str | None = None,
) -> Record:
    """Forman's law. The result serves as a material.

    Rows: C2, m2, Kc, r2, points. r2 is that of the line of log Q on log ΔK.

    dK: Column of ΔK.
    dadN: Column of da/dN.
    R: Column of stress ratios, or one ratio for every row.
    Kc: Toughness in the law. Default: fitted.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def fit_threshold(
    dK_th: Any,
    R: Any,
    units: str | None = None,
) -> Record:
    """The threshold at R = 0 and its Walker exponent, from tests at R ≥ 0.

    Rows: dK_th, gamma_th, r2, points. Stacked under a law's fit, the two are one material.

    dK_th: Column of thresholds.
    R: Column of stress ratios, or one ratio for every row.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def fit_time(
    K: Any,
    dadt: Any,
    units: str | None = None,
) -> Record:
    """The law da/dt = A·K^n. The result serves as a material.

    Rows: A, n, r2, points.

    K: Column of K.
    dadt: Column of da/dt, in length per second.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def striation(
    spacing: float | str,
    E: float | str,
    units: str | None = None,
) -> float:
    """ΔK from a striation spacing: E·√(spacing/6).

    spacing: Striation spacing.
    E: Elastic modulus, such as "207 GPa".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def striation(
    spacing: Any,
    E: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """ΔK from a striation spacing: E·√(spacing/6).

    spacing: Striation spacing.
    E: Elastic modulus, such as "207 GPa".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def k_inclined(
    a: Any,
    S1: Any,
    S2: Any,
    beta: Any,
    units: str | None = None,
) -> Record:
    """K of a through crack at an angle to the principal stresses, in a wide plate.

    Rows: K_I, K_II.

    a: Half the crack's length.
    S1: First principal stress.
    S2: Second principal stress.
    beta: Angle from S1 to the crack's normal, in degrees.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def g(
    K_I: float | str,
    E: float | str,
    K_II: float | str | None = None,
    K_III: float | str | None = None,
    nu: float | str | None = None,
    plane: Any = None,
    units: str | None = None,
) -> float:
    """The energy release rate G.

    K_I: K in opening.
    E: Elastic modulus, such as "207 GPa".
    K_II: K in sliding. Default 0.
    K_III: K in tearing. Default 0.
    nu: Poisson's ratio. Default 0.3, which 0 also gives.
    plane: "stress" (the default) or "strain".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def g(
    K_I: Any,
    E: Any,
    K_II: Any = None,
    K_III: Any = None,
    nu: Any = None,
    plane: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The energy release rate G.

    K_I: K in opening.
    E: Elastic modulus, such as "207 GPa".
    K_II: K in sliding. Default 0.
    K_III: K in tearing. Default 0.
    nu: Poisson's ratio. Default 0.3, which 0 also gives.
    plane: "stress" (the default) or "strain".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def k_weight(
    x: Any,
    p: Any,
    units: str | None = None,
) -> Record:
    """K at both tips of a through crack under any face stress, by the weight function.

    Rows: K_first, K_last. p(x) is a cubic spline through the points.

    x: Column of positions, from one tip to the other.
    p: Column of the stress on the crack's faces at each x.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def e399_size(
    K_Ic: Any,
    sigma_o: Any,
    a_over_W: Any = None,
    W_over_B: Any = None,
    units: str | None = None,
) -> Record:
    """The smallest specimen that gives a valid K_Ic by ASTM E399.

    Rows: ligament, W, a, B.

    K_Ic: Fracture toughness, or a material that has it.
    sigma_o: Yield strength, or a material that has it.
    a_over_W: Crack over width, 0.45 to 0.55. Default 0.5.
    W_over_B: Width over thickness, 1 to 4. Default 2.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def f_profile(
    geometry: Any,
    x: Any,
    stress: Any = None,
    residual: Any = None,
    units: str | None = None,
) -> Table:
    """F and K_res from the stresses of an uncracked part, for edge-crack, center-crack (symmetric) or hole-crack. The result serves as a geometry, but has no section to yield.

    Columns: a, F, K_res, in 121 rows from a = 0 to the end of x or of the weight function.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    x: Column of positions along the crack's path, from 0 at its origin.
    stress: Column of the uncracked part's stress over S. Default: the geometry's own F.
    residual: Column of residual stress. Default: none.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def fad(
    geometry: Any,
    material: Any,
    a: Any,
    S: Any,
    units: str | None = None,
) -> Record:
    """A crack's place on the failure assessment diagram.

    Rows: K_r (K/K_Ic, with the plasticity term of any residual stress), L_r (S over the stress at
    full yield), limit (the curve at that L_r), factor (on S, to reach the curve or the cut-off).

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a: Crack size; half the length of a crack with two tips.
    S: Gross stress, or a force or moment with its unit, such as "60 kN".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def margins(
    geometry: Any,
    material: Any,
    a_i: Any,
    S_max: Any,
    S_min: Any = None,
    a_f: Any = None,
    points: Any = None,
    units: str | None = None,
) -> Table:
    """The residual strength and the path on the failure assessment diagram, as the crack grows.

    Columns: N, a and c as in FCG_CURVE; S_max (the highest peak, or a greater S_limit); K_max there; S_c, S_o
    and S_fad (the stress at fracture, at yield and on the diagram); K_r, L_r. A free shape is as
    it has grown, and the end of its front with the higher K counts.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    a_f: Final crack size. Default: grow to failure.
    points: Number of rows. Default 50.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def pod(
    pod: Any,
    a: float | str,
    units: str | None = None,
) -> float:
    """The chance that one inspection finds a crack.

    pod: Detection: "a50=1; a90=2.5"; "weibull; scale=1; shape=2"; "exponential; mean=1"; "loglogistic; a50=0.4; b=1.43"; a name such as "ultrasonic"; a size from which every crack is found; or two columns, a and the chance.
    a: Crack size; half the length of a crack with two tips.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def pod(
    pod: Any,
    a: Any,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The chance that one inspection finds a crack.

    pod: Detection: "a50=1; a90=2.5"; "weibull; scale=1; shape=2"; "exponential; mean=1"; "loglogistic; a50=0.4; b=1.43"; a name such as "ultrasonic"; a size from which every crack is found; or two columns, a and the chance.
    a: Crack size; half the length of a crack with two tips.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def risk(
    geometry: Any,
    material: Any,
    a_i: Any,
    N: float | str,
    S_max: float | str,
    S_min: float | str | None = None,
    inspections: Any = None,
    pod: Any = None,
    a_f: float | str | None = None,
    units: str | None = None,
) -> float:
    """The chance of failure by N cycles. A column of N gives the curve.

    The flaw varies, and so does the rate, by the material's `scatter`. With `scatter_load` or
    `scatter_K`, so do the load and the toughness. Inspections are
    independent, and a part that is found cracked is retired.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: The initial flaw: a number; "lognormal; median=0.2; sigma=0.6" (or mean and cov); "weibull; scale=0.3; shape=0.8"; "exponential; mean=0.11"; or two columns, a and the chance of a larger one.
    N: Number of cycles.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    inspections: One number, the interval in cycles; or a column of times. Default: none.
    pod: Detection: "a50=1; a90=2.5"; "weibull; scale=1; shape=2"; "exponential; mean=1"; "loglogistic; a50=0.4; b=1.43"; a name such as "ultrasonic"; a size from which every crack is found; or two columns, a and the chance.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def risk(
    geometry: Any,
    material: Any,
    a_i: Any,
    N: Any,
    S_max: Any,
    S_min: Any = None,
    inspections: Any = None,
    pod: Any = None,
    a_f: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The chance of failure by N cycles. A column of N gives the curve.

    The flaw varies, and so does the rate, by the material's `scatter`. With `scatter_load` or
    `scatter_K`, so do the load and the toughness. Inspections are
    independent, and a part that is found cracked is retired.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: The initial flaw: a number; "lognormal; median=0.2; sigma=0.6" (or mean and cov); "weibull; scale=0.3; shape=0.8"; "exponential; mean=0.11"; or two columns, a and the chance of a larger one.
    N: Number of cycles.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    inspections: One number, the interval in cycles; or a column of times. Default: none.
    pod: Detection: "a50=1; a90=2.5"; "weibull; scale=1; shape=2"; "exponential; mean=1"; "loglogistic; a50=0.4; b=1.43"; a name such as "ultrasonic"; a size from which every crack is found; or two columns, a and the chance.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def interval(
    geometry: Any,
    material: Any,
    a_i: Any,
    N: float | str,
    S_max: float | str,
    S_min: float | str,
    pod: Any,
    risk: float | str,
    a_f: float | str | None = None,
    units: str | None = None,
) -> float:
    """N/(k + 1), for the fewest evenly spaced inspections k that hold the chance of failure by N to the risk. It is N itself where none is needed.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: The initial flaw: a number; "lognormal; median=0.2; sigma=0.6" (or mean and cov); "weibull; scale=0.3; shape=0.8"; "exponential; mean=0.11"; or two columns, a and the chance of a larger one.
    N: Number of cycles.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    pod: Detection: "a50=1; a90=2.5"; "weibull; scale=1; shape=2"; "exponential; mean=1"; "loglogistic; a50=0.4; b=1.43"; a name such as "ultrasonic"; a size from which every crack is found; or two columns, a and the chance.
    risk: The chance of failure by N that is allowed.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def interval(
    geometry: Any,
    material: Any,
    a_i: Any,
    N: Any,
    S_max: Any,
    S_min: Any,
    pod: Any,
    risk: Any,
    a_f: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """N/(k + 1), for the fewest evenly spaced inspections k that hold the chance of failure by N to the risk. It is N itself where none is needed.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: The initial flaw: a number; "lognormal; median=0.2; sigma=0.6" (or mean and cov); "weibull; scale=0.3; shape=0.8"; "exponential; mean=0.11"; or two columns, a and the chance of a larger one.
    N: Number of cycles.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    pod: Detection: "a50=1; a90=2.5"; "weibull; scale=1; shape=2"; "exponential; mean=1"; "loglogistic; a50=0.4; b=1.43"; a name such as "ultrasonic"; a size from which every crack is found; or two columns, a and the chance.
    risk: The chance of failure by N that is allowed.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def fit_scatter(
    lives: Any,
) -> Record:
    """The median and scatter of replicate lives, taken as lognormal, in their own unit.

    Rows: median, scatter (the standard deviation of ln N, for the material's key of that name),
    N_90_95 (the life that 90 % pass, with 95 % confidence), points.

    lives: Column of the lives of like tests. A run-out is text such as ">120000".
    """

def why(
    function: Any,
    argument_1: Any = None,
    argument_2: Any = None,
    argument_3: Any = None,
    argument_4: Any = None,
    argument_5: Any = None,
    argument_6: Any = None,
    argument_7: Any = None,
    argument_8: Any = None,
    argument_9: Any = None,
    argument_10: Any = None,
    argument_11: Any = None,
    argument_12: Any = None,
    argument_13: Any = None,
) -> str:
    """Why a call fails, with the cure, or OK. It takes a cell, or a function's name and arguments.

    function: A cell to explain; or the name of a function, such as "FCG_LIFE".
    argument_1: That function's argument 1.
    argument_2: That function's argument 2.
    argument_3: That function's argument 3.
    argument_4: That function's argument 4.
    argument_5: That function's argument 5.
    argument_6: That function's argument 6.
    argument_7: That function's argument 7.
    argument_8: That function's argument 8.
    argument_9: That function's argument 9.
    argument_10: That function's argument 10.
    argument_11: That function's argument 11.
    argument_12: That function's argument 12.
    argument_13: That function's argument 13.
    """

def material(
    material: Any,
    units: str | None = None,
) -> Record:
    """A material's constants and their source. The result serves as a material.

    Rows: law, that law's constants, K_Ic, sigma_o, dK_th, gamma_th, any other keys that it has, source. The points of
    a rate table follow them.

    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def list(
    topic: Any = None,
) -> Table:
    """The functions, geometries or library materials.

    Columns for functions: name, usage, description. For geometries: name, dimensions,
    description, aliases. For materials: name, laws, description, source.

    topic: "functions" (the default), "geometries" or "materials".
    """

def pad(
    table: Any,
    rows: Any,
    longer: Any = None,
) -> _builtins.list[_builtins.list[Any]]:
    """A table with empty rows added, to fill a fixed array range with no #N/A.

    A table that is longer than the range is refused unless you ask, so that no row is lost unseen.

    table: A table or list, such as another function's result.
    rows: The rows of the range that the array formula fills.
    longer: For a longer table: "refuse" (the default), or "cut".
    """

def version(
    follows: Any = None,
) -> str:
    """The version of xlfcg that calculates, such as "xlfcg 0.3.0", for a report.

    follows: A result's cell, so that this one is calculated with it.
    """

def doubts(
    function: Any,
    argument_1: Any = None,
    argument_2: Any = None,
    argument_3: Any = None,
    argument_4: Any = None,
    argument_5: Any = None,
    argument_6: Any = None,
    argument_7: Any = None,
    argument_8: Any = None,
    argument_9: Any = None,
    argument_10: Any = None,
    argument_11: Any = None,
    argument_12: Any = None,
    argument_13: Any = None,
) -> str:
    """What could make an answer wrong, or empty text. It takes a cell, a range, or a function's name and arguments.

    Of a cell, it covers every FCG_ call that the cell rests on. For a call that fails, it gives the
    reason. Of a call over a range, it looks into 20 cases, from end to end. Two spaces part the doubts.

    function: A cell or range to look into; or the name of a function, such as "FCG_LIFE".
    argument_1: That function's argument 1.
    argument_2: That function's argument 2.
    argument_3: That function's argument 3.
    argument_4: That function's argument 4.
    argument_5: That function's argument 5.
    argument_6: That function's argument 6.
    argument_7: That function's argument 7.
    argument_8: That function's argument 8.
    argument_9: That function's argument 9.
    argument_10: That function's argument 10.
    argument_11: That function's argument 11.
    argument_12: That function's argument 12.
    argument_13: That function's argument 13.
    """

def explain(
    function: Any,
    argument_1: Any = None,
    argument_2: Any = None,
    argument_3: Any = None,
    argument_4: Any = None,
    argument_5: Any = None,
    argument_6: Any = None,
    argument_7: Any = None,
    argument_8: Any = None,
    argument_9: Any = None,
    argument_10: Any = None,
    argument_11: Any = None,
    argument_12: Any = None,
    argument_13: Any = None,
) -> Table:
    """A calculation written out for a checker. It takes a cell, or a function's name and arguments.

    Columns: section, item, symbol, value, unit, remark. The sections are the result, the inputs as
    understood, the reading of each table, the equations with their numbers at a_i, the ending with
    a plain check of the life, the doubts, and lesser remarks. Its number of rows follows the job.

    function: A cell to write out; or the name of a function, such as "FCG_LIFE".
    argument_1: That function's argument 1.
    argument_2: That function's argument 2.
    argument_3: That function's argument 3.
    argument_4: That function's argument 4.
    argument_5: That function's argument 5.
    argument_6: That function's argument 6.
    argument_7: That function's argument 7.
    argument_8: That function's argument 8.
    argument_9: That function's argument 9.
    argument_10: That function's argument 10.
    argument_11: That function's argument 11.
    argument_12: That function's argument 12.
    argument_13: That function's argument 13.
    """

def outline(
    geometry: Any,
    a: Any,
    c: Any = None,
    units: str | None = None,
) -> Table:
    """The part and its crack as points for an XY chart, to scale. The crack starts at 0, 0.

    Columns: x and y of the part, of its hole or bore, and of the crack, in 41 rows; a plate of several holes has 21 for each, with an empty row between. A through crack
    is seen on the plate's face, and any other in its section. A body with no width is cut off.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    a: Crack size; the depth of a part-through crack.
    c: Its length along the face. Default: that of the geometry's aspect.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def damage(
    geometry: Any,
    material: Any,
    a: Any,
    spectrum: Any,
    units: str | None = None,
) -> Table:
    """Which cycles of a spectrum grow a crack of depth a, in up to 20 bands of range.

    Columns: range and S_max (the largest in the band), cycles, exceedances (the cycles of this band
    and those above it), share (of the growth, with no retardation). It has 20 rows, largest first.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a: Crack size; half the length of a crack with two tips.
    spectrum: Three columns (count, S_max, S_min), a headed table in another layout, or a repeating history.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def in_unit(
    value: Any,
    unit: Any,
) -> _builtins.list[_builtins.list[Any]]:
    """A number with its unit, in another unit of the same kind.

    value: A number with its unit, such as "3.4 MN".
    unit: The unit to give it in.
    """

def rates(
    geometry: Any,
    record: Any,
    options: Any = None,
    units: str | None = None,
) -> Table:
    """Growth rates from a test record, with the validity of each point.

    Readings are thinned to the least increment of ASTM E647. Columns: a and N (at the middle of each interval), dK (the full range), dadN, R, K_max, gradient
    ((1/K)·dK/da), valid ("yes", or the rules that the point breaks, or those that are unchecked). A
    record with a column specimen gives that as a last column.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    record: A headed table of a and N, with or without loads such as P_max and P_min, and a column specimen.
    options: P_max, and R or P_min, where the record has no loads; sigma_o; method and step, as in FCG_REDUCE, but step is 0.25 mm by default; and load, "steps" (the default) or "continuous". For example "P_max=6 kN; R=0.1; sigma_o=400".
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def threshold(
    data: Any,
    rate: float | str | None = None,
    units: str | None = None,
) -> float:
    """The threshold ΔK, from the line of log ΔK on log da/dN through five or more points in the decade above the rate.

    data: A table of rates, or several results of FCG_RATES stacked. Points that are not valid are left out.
    rate: The rate that defines the threshold. Default 1e-10 m/cycle.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

@overload
def threshold(
    data: Any,
    rate: Any = None,
    units: str | None = None,
) -> NDArray[_np.float64] | Any:
    """The threshold ΔK, from the line of log ΔK on log da/dN through five or more points in the decade above the rate.

    data: A table of rates, or several results of FCG_RATES stacked. Points that are not valid are left out.
    rate: The rate that defines the threshold. Default 1e-10 m/cycle.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def fit(
    data: Any,
    law: Any,
    units: str | None = None,
) -> Record:
    """Any law, by least squares of log da/dN. The result is a material that knows the range of its data.

    Rows: law; its constants; se_ of each that was fitted (its standard error; for the coefficient, that of its
    log10); s (the standard deviation of log10 of the rate); points; left_out (as not valid); design; dK_min, dK_max,
    R_min and R_max. With "table", the points of a smooth rising curve for each R follow s and the counts.

    data: A table of rates, or several results of FCG_RATES stacked. Points that are not valid are left out.
    law: A law's name or "table", and keys, such as "nasgro; Kc=60; dK_from=3; design=2; K_Ic=35". A constant that is given is held or passed on. dK_from and dK_to are a window, design raises the curve by so many deviations, and R serves data that has none.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def flaw(
    geometry: Any,
    material: Any,
    a_i: Any,
    N: Any,
    S_max: Any,
    S_min: Any = None,
    units: str | None = None,
) -> Table:
    """A flaw's place on the failure assessment diagram and its reserve factors, now and after N cycles.

    Columns: N, a, length (2c), K_r, L_r, limit (the curve at that L_r), and the factors X_load, X_toughness and
    X_depth (at the same length; empty where no depth fails). It has two rows, and the second is empty if the
    life ends sooner.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    N: Cycles of further service.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def tolerable(
    geometry: Any,
    material: Any,
    N: Any,
    S_max: Any,
    S_min: Any = None,
    units: str | None = None,
) -> Table:
    """The chart of tolerable flaws: the depth against the length, around that which the geometry gives as c or 2c.

    Columns, in 30 rows: length (2c), a_now (the depth that fails at once), a_service (the depth that lasts N
    cycles, to 1e-3). A depth is 0 where none is tolerable, and the deepest that the solution takes where all are.
    The columns L_r and K_r draw the material's failure assessment diagram.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    N: Cycles of further service.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def flaw_list(
    geometry: Any,
    material: Any,
    flaws: Any,
    tolerance: Any,
    S_max: Any,
    S_min: Any = None,
    units: str | None = None,
) -> Table:
    """The load at failure and the life of each flaw in a list of up to 500, with neighbours merged.

    Columns, with a row for each of the list's: name, rank (1 is the worst), depth and length (as assessed), merged
    (the others that it was merged with), load (at failure), factor (on the highest load), life, status. A row that
    cannot be assessed says why, and ranks before all others.

    geometry: The part with no flaw: "pipe-axial; d=610" under pressure, or "surface-crack" for a plate.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    flaws: A table headed kind, place, depth and length; and as needed name, plane, wall and ligament.
    tolerance: What the tool may miss, which is added to each flaw: "depth=10 %; length=10".
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def inspect(
    geometry: Any,
    material: Any,
    a_i: Any,
    a_d: Any,
    S_max: Any,
    S_min: Any = None,
    X_first: Any = None,
    X_repeat: Any = None,
    units: str | None = None,
    a_f: Any = None,
) -> Record:
    """When to inspect first, and how often after that.

    Rows: life, first (life/X_first), repeat (the life that is left once the grown crack reaches a_d, over
    X_repeat), a_f (the final crack), ends_by. repeat is 0 if the life ends before the crack can be found. If a_i never grows, both intervals
    come from the life of a crack of size a_d.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    a_d: The crack that inspection is sure to find: a size, as results give it; or "depth=2"; or "length=5", all that shows on the surface.
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    X_first: Factor on the life. Default 2.
    X_repeat: Factor on the life from a_d. Default 3.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    a_f: Final crack size. Default: grow to failure.
    """

def sensitivity(
    geometry: Any,
    material: Any,
    a_i: Any,
    S_max: Any,
    S_min: Any = None,
    a_f: Any = None,
    units: str | None = None,
) -> Table:
    """The life with each input a tenth lower and a tenth higher, to 1e-3. The one that matters most is first.

    Columns, in 12 rows: input, lower, higher, and the two changes as shares of the life, held within ±1. A part
    with a stress profile or several flaws keeps its dimensions.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    S_max: Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.
    S_min: Minimum gross stress, or a force or moment with its unit. Default 0.
    a_f: Final crack size. Default: grow to failure.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def joint(
    joint: Any,
    units: str | None = None,
) -> Table:
    """The share of a load that each row of fasteners carries, in a lap joint or a repair doubler.

    Columns: row, share, bearing and bypass. The last two are stresses over the sheet's gross stress, as the keys
    of those names at a hole take them.

    joint: "lap; rows=3; pitch=25; width=25; d=4.8; t=1.6; t2=1.6", or "doubler; …". t is the sheet that brings the load. Optional: fastener (swift, huth, huth-bolt or rigid) and E_ratio.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def report(
    geometry: Any,
    material: Any,
    a_i: Any,
    a_d: Any,
    spectrum: Any,
    X_first: Any = None,
    X_repeat: Any = None,
    service: Any = None,
    time_unit: Any = None,
    block: Any = None,
    a_f: Any = None,
    flaws: Any = None,
    units: str | None = None,
) -> Table:
    """All that the report prints of one job, as columns of 41 rows.

    Columns: item and value (the single results, with lives in cycles); x and y of each chart's series; the tables
    of growth, loads, equations and stages; the doubts; and drawn (a and c of the first crack and the last, for
    FCG_DRAWING). Times are in the unit of time.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    material: A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled block; a fit; or a table of rates.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    a_d: The crack that inspection is sure to find: a size, as results give it; or "depth=2"; or "length=5", all that shows on the surface.
    spectrum: Three columns (count, S_max, S_min), a headed table in another layout, or a repeating history.
    X_first: Factor on the life. Default 2.
    X_repeat: Factor on the life from a_d. Default 3.
    service: The service life, in the unit of time.
    time_unit: A word such as "flights". Default: cycles.
    block: The time that one block stands for.
    a_f: Final crack size. Default: grow to failure.
    flaws: The initial flaws of a risk, as FCG_RISK takes them, so that its doubts are listed too.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def drawing(
    geometry: Any,
    a_i: Any,
    a_f: Any = None,
    c_f: Any = None,
    units: str | None = None,
) -> _builtins.list[_builtins.list[Any]]:
    """The part in plan and in section, with its loads and dimensions, as 26 series for an XY chart.

    Each series is two columns, x and y, of 61 points in a frame of 790 by 200. Its label is over its y, and
    belongs at its last point.

    geometry: A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, which may have a stress profile under it; or a table of F or K.
    a_i: Initial crack size. A depth may be a share of the wall, such as "20 %".
    a_f: The last crack's depth or size. Default: a_i.
    c_f: Its length along the face. Default: that of the aspect.
    units: Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).
    """

def inputs(
    rows: Any,
    list_1: Any,
    list_2: Any = None,
    list_3: Any = None,
    list_4: Any = None,
) -> _builtins.list[_builtins.list[Any]]:
    """The inputs that count, from the lists on a report's sheets, as rows of meaning, value and origin.

    A list has nine columns: the meaning is the first, the symbol the fifth, the value the sixth, its unit the
    eighth, and its origin the ninth. A row with no origin is left out. Too many rows are refused.

    rows: The rows of the range that the array formula fills.
    list_1: Rows of a report's inputs, from their meanings to their origins.
    list_2: Rows of a report's inputs, from their meanings to their origins.
    list_3: Rows of a report's inputs, from their meanings to their origins.
    list_4: Rows of a report's inputs, from their meanings to their origins.
    """
