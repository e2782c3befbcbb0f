"""What could make a life wrong. Each is weighed by the share of the life that it touches."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..fracture.strength import highest_k
from ..geometries import Geometry
from ..loads.spectrum import Spectrum
from ..materials.material import Material
from ..types import Array
from ..units import SYSTEMS, message_units, shown
from .ending import End
from .job import Job
from .life import Life, require_meaningful
from .paths.path import Path

# da/dN at ΔK = 10 MPa√m and R = 0, in m/cycle. It holds the library's steels and aluminium
# alloys, and none of them once multiplied or divided by 1000.
_METAL_RATES = (2e-10, 8e-7)
_STRONGEST = 2500.0  # MPa: no structural metal bears more
_WORTH_A_DOUBT = 0.1
_FEW_BLOCKS = 12  # past which their order cannot move the life by a tenth
_ROWS = 40


class Note(NamedTuple):
    text: str
    weight: float = 1.0

    @property
    def is_a_doubt(self) -> bool:
        """Or else it is only a remark."""
        return self.weight >= _WORTH_A_DOUBT


def notes_on(whole: Life) -> list[Note]:
    """Of one crack. Some take a second life, so they are worked out only when asked for."""
    key = ("notes", whole.a_i.item(), whole.a_f.item(), message_units.get())
    if key not in whole.job.remembered:
        finders = _AT_ONCE if whole.duration[0] == 0 else _FINDERS
        whole.job.remembered[key] = [note for find in finders for note in find(whole)]
    return whole.job.remembered[key]


def _other_life(whole: Life, job: Job, a_f: Array | None = None) -> float:
    """NaN where that job has no answer."""
    with suppress(InputError):
        other = Life(job, whole.a_i, whole.a_f if a_f is None else a_f, is_rough=True)
        require_meaningful(other, other.end)
        return float(other.duration[0])
    return np.nan


def _cycles(duration: float) -> str:
    return "never ends" if duration == np.inf else f"is {duration:,.0f} cycles"


def _apart(whole: Life, other: float) -> float:
    """The share of the life by which another differs from it."""
    return 0.0 if other == whole.duration[0] else abs(other / whole.duration[0] - 1)


def _failed_at_once(whole: Life) -> Iterator[Note]:
    job = whole.job
    if job.peak[0] == job.geometry.limit_stress:
        yield Note("The limit load S_limit already fails the part at a_i.")
    else:
        yield Note(_with_slips(job.geometry, job.material, job.peak[0]))


def _with_slips(geometry: Geometry, material: Material, peak: float) -> str:
    """With the slip of units that would explain it, where the numbers suggest one."""
    system, most = SYSTEMS[message_units.get()], min(material.sigma_o, _STRONGEST)
    typed, unit, slips = peak / system["stress"].size, system["stress"].label, []
    if peak > most:
        load = system[geometry.load]
        try:
            if most / 300 < typed * load.size / geometry.load_per_stress < most:
                slips.append(f'a {geometry.load}, write "{typed:g} {load.label}"')
        except InputError:
            if peak > 5 * most and typed < 1e6 and geometry.solution.stress != "given":
                slips.append(f"a {geometry.load}, give its unit and the section")
        smaller = {
            "MPa": (("pascals", "Pa", 1e-6), ("kPa", "kPa", 1e-3)),
            "ksi": (("psi", "psi", 1e-3),),
        }
        slips += [
            f'in {name}, write "{typed:g} {label}"'
            for name, label, size in smaller[unit]
            if most / 300 < peak * size < most
        ][:1]
    start = "The crack has already failed at a_i."
    if not slips:
        return start
    return f"{start} The stress is {typed:g} {unit}: if that is {'; if it is '.join(slips)}."


def material_notes(material: Material) -> Iterator[Note]:
    """Constants that no metal has, as when they are typed in another unit."""
    for name, low, high in (("K_Ic", 0.3, 400), ("sigma_o", 10, _STRONGEST), ("dK_th", 0, 20)):
        if not low <= (value := material.constants.get(name, low)) <= high:
            dimension = "stress" if name == "sigma_o" else "intensity"
            yield Note(f"{name} is {shown(value, dimension)}, which no metal has. Check its unit.")
    law, dk, r = material.growth_law, np.array([10.0]), np.zeros(1)
    if law is None or law.per != "cycle":
        return
    threshold, last = law.threshold(r), law.last_dk(r)
    if (threshold is not None and threshold[0] > 9) or (last is not None and last[0] < 10):
        return
    rate = law.rate(dk, r)[0]
    if not (_METAL_RATES[0] <= rate <= _METAL_RATES[1] or rate == np.inf):
        yield Note(
            f"The rate is far from any metal's ({rate:.1e} m/cycle at 10 MPa√m): check its unit."
        )


def _slips_of_units(whole: Life) -> Iterator[Note]:
    job, a_i = whole.job, whole.a_i[0]
    yield from material_notes(job.material)
    if a_i > 0.3 or (a_i < 1e-5 and job.material.growth_law.per == "cycle"):  # type: ignore[union-attr]
        yield Note(f"a_i is {shown(a_i, 'length')}, which is seldom meant. Check its unit.")
    highest, strength = job.load.s_max.max(), job.material.sigma_o * job.geometry.section(a_i)
    if 0 < highest < 0.003 * strength < np.inf and not job.geometry.solution.is_load:
        yield Note(
            f"The highest load gives only {shown(highest, 'stress')}, far under any that matters. "
            'Check its unit: a force in kN needs that unit, as in "60 kN" or a header "Force, kN".'
        )
    gas = job.material.constants.get("pressure", np.inf)
    if job.geometry.solution.is_pressure and gas < 0.9 * job.load.s_max.max():
        yield Note(
            f"The law is for gas at {shown(gas, 'stress')}, which the pipe passes. Give its peak."
        )
    size = job.geometry.length
    if job.geometry.solution.alpha and not 2e-4 <= size <= 20:
        yield Note(f"The part measures {shown(size, 'length')} along the crack. Check its unit.")


def _early_ending(whole: Life) -> Iterator[Note]:
    job, word, last = whole.job, whole.ends_by, whole.last.size(whole.job.geometry)[0]
    if word == "range":
        limits = {End.RATES: "the rate table's", End.RESIDUAL: "the plasticity term's"}
        limit = limits.get(End(whole.end[0]), "the solution's")
        yield Note(
            f"The life is cut short by {limit} range, at {shown(last, 'length')}, before the part "
            "fails. It errs on the safe side."
        )
    elif word == "a_f":
        yield Note("The life ends at a_f, as asked. The part has not failed by then.", 0.0)
    elif word == "wall" and "through" in job.geometry.solution.keys:
        other = _other_life(whole, job.altered(job.geometry.but(through="yes")), np.full(1, np.inf))
        more = f" With through=yes, the life {_cycles(other)}." * (other == other)
        text = f"The life ends as the crack reaches the far wall, before the part fails.{more}"
        yield Note(text, _apart(whole, other) if other == other else 1.0)
    elif word == "wall":
        yield Note("The life ends as the crack reaches the far wall, before the part fails.")


def _unchecked_failure(whole: Life) -> Iterator[Note]:
    job = whole.job
    if not job.has_peaks:
        yield Note("The spectrum has no peaks, so fracture and yield are not checked.")
        return
    if job.material.toughness == np.inf:
        yield Note("Fracture is not checked, as the material has no K_Ic. Add it.")
    if job.material.sigma_o == np.inf:
        yield Note("Yield is not checked, as the material has no sigma_o. Add it.")
    elif job.geometry.solution.is_table:
        yield Note(
            "A table of F or K has no section, so yield of the cracked section is not checked. Give a_f "
            "from FCG_AYIELD, or put the stress profile in the geometry's own block."
        )
    if -job.load.s_min.min() > job.material.sigma_o * job.geometry.collapse.stress(0.0):
        yield Note("S_min yields the section in compression, so K does not describe the cycle.")


def _along_the_path(whole: Life) -> Iterator[Note]:
    """Each thing that holds over a part of the life: F past its fit, and a large plastic zone."""
    spent: dict[str, float] = {}
    for stage in whole.stages:
        duration, a, c = (None if rows is None else rows[0] for rows in stage.rows(_ROWS + 1))
        assert duration is not None and a is not None
        shares = np.diff(duration) / whole.duration[0] if whole.duration[0] < np.inf else 0 * a[1:]
        middle = (a[1:] + a[:-1]) / 2, None if c is None else (c[1:] + c[:-1]) / 2
        for share, texts in zip(np.nan_to_num(shares), _at_each(stage, *middle), strict=True):
            for text in texts:
                spent[text] = spent.get(text, 0.0) + float(share)
    for text, share in spent.items():
        part = f" That holds for {max(share, 0.01):.0%} of the life." * (0 < share < 0.995)
        yield Note(text + part, share)


def _at_each(stage: Path, a: Array, c: Array | None) -> Iterator[list[str]]:
    """Dowling's limit for linear elasticity is a and the ligament at least (4/π)(K/σo)²."""
    job, geometry = stage.job, stage.job.geometry
    k_max = np.maximum(highest_k(geometry, job.load.s_max.max(), a, c), 0.0)
    runs_to_an_edge = not geometry.factor.high_included and not geometry.solution.has_wall
    ligament = geometry.factor.high * geometry.length - a if runs_to_an_edge else np.inf
    is_plastic = 4 / np.pi * (k_max / job.material.sigma_o) ** 2 > np.minimum(a, ligament)
    zone = "The plastic zone is too large beside the crack for K to apply, so it may grow faster."
    for i in range(a.size):
        texts = geometry.notes_at(a[i], None if c is None else c[i])
        yield texts + [zone] * bool(is_plastic[i] and job.has_peaks)


def _kept_shape(whole: Life) -> Iterator[Note]:
    geometry = whole.job.geometry
    if geometry.has_two_ends and not geometry.changes_shape:
        # With retardation, the two shapes are compared without it, which is far quicker.
        plain = whole.job.altered(material=whole.job.given_material.mixed())
        kept = _other_life(whole, plain) if whole.job.is_in_order else whole.duration[0]
        free = _other_life(whole, plain.altered(geometry.but(shape="free")))
        if free < kept:
            shorter = f"{1 - free / kept:.0%} shorter" if kept < np.inf else "finite"
            yield Note(
                "The crack is made to keep its shape. With shape=free, which lets its length grow "
                f"by its own K, the life is {shorter}.",
                1 - free / kept,
            )


def _order_of_cycles(whole: Life) -> Iterator[Note]:
    job, load = whole.job, whole.job.load
    if not isinstance(load, Spectrum) or load.cycles.size < 2:
        return
    blocks = whole.duration[0] / load.cycles.sum()
    if job.material.retards:
        other = _other_life(whole, job.altered(material=job.given_material.mixed()))
        text = f"Without retardation, the life {_cycles(other)}. Its constant must come from tests."
        yield Note(text, 1 - other / whole.duration[0] if other < np.inf else 0.0)
        steps = np.diff(load.s_max - load.s_min)
        if steps.size >= 5 and (steps.max() <= 0 or steps.min() >= 0):
            yield Note(
                "The spectrum is sorted by range, as a count is, but retardation depends on the "
                "order of the loads. Give the history itself."
            )
    elif not job.is_in_order and blocks < _FEW_BLOCKS:
        other = _other_life(whole, job.altered(material=job.given_material.in_order()))
        if other == other:
            yield Note(
                f"The life is only {blocks:.2g} blocks, whose cycles are taken as evenly mixed. With "
                f"order=given in the material, which applies the rows in turn, it {_cycles(other)}.",
                _apart(whole, other),
            )


def _near_the_threshold(whole: Life) -> Iterator[Note]:
    if (
        whole.duration[0] == np.inf
        and (other := _other_life(whole, whole.job.scaled(1.1))) < np.inf
    ):
        yield Note(
            f"The crack never fails, but at 10 % more stress its life {_cycles(other)}. Check the "
            "threshold, which scatters by more than that."
        )


Finder = Callable[[Life], Iterator[Note]]
_AT_ONCE: tuple[Finder, ...] = (_failed_at_once, _slips_of_units)
_FINDERS: tuple[Finder, ...] = (
    _slips_of_units,
    _early_ending,
    _unchecked_failure,
    _along_the_path,
    _kept_shape,
    _order_of_cycles,
    _near_the_threshold,
)
