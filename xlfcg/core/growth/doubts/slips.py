"""Numbers that no real job has, as when they were typed in another unit."""

from collections.abc import Iterator

import numpy as np

from ...domain import Note
from ...errors import InputError
from ...materials.material import Material
from ...units import UnitSystem, shown
from ..job import Job
from ..life import Life

# da/dN at ΔK = 10 MPa√m and R = 0, in m/cycle. It holds the library's steels and aluminium
# alloys, and none of them once multiplied or divided by 1000.
_METAL_RATES = (2e-10, 8e-7)
_STRONGEST = 2500.0  # MPa: no structural metal bears more
_SMALLER_UNITS = {
    "MPa": (("pascals", "Pa", 1e-6), ("kPa", "kPa", 1e-3)),
    "ksi": (("psi", "psi", 1e-3),),
}


def of_the_load(job: Job, system: UnitSystem) -> str:
    """Return a sentence on the slip of units that would explain a huge load, or empty text."""
    geometry, peak, most = job.geometry, job.peak[0], min(job.material.sigma_o, _STRONGEST)
    if peak <= most:
        return ""
    typed, unit, load = peak / system["stress"].size, system["stress"].label, system[geometry.load]
    slips = []
    try:
        if most / 300 < typed * load.size / geometry.load_per_stress < most:
            slips.append(f'a {geometry.load}, write "{typed:g} {load.label}"')
    except InputError:  # the section is not given
        if peak > 5 * most and typed < 1e6 and geometry.entry.stress != "given":
            slips.append(f"a {geometry.load}, give its unit and the section")
    slips += [
        f'in {name}, write "{typed:g} {label}"'
        for name, label, size in _SMALLER_UNITS[unit]
        if most / 300 < peak * size < most
    ][:1]
    return (
        f"The stress is {typed:g} {unit}: if that is {'; if it is '.join(slips)}." if slips else ""
    )


def of_the_material(material: Material) -> Iterator[Note]:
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


def of_units(life: Life) -> Iterator[Note]:
    job, a_i, geometry = life.job, life.a_i[0], life.job.geometry
    yield from of_the_material(job.material)
    if a_i > 0.3 or (a_i < 1e-5 and job.load.per == "cycle"):
        yield Note(f"a_i is {shown(a_i, 'length')}, which is seldom meant. Check its unit.")
    highest, strength = job.load.s_max.max(), geometry.yield_stress(job.material.sigma_o, a_i)
    if 0 < highest < 0.003 * strength:
        yield Note(
            f"The highest load gives only {shown(highest, 'stress')}, far under any that matters. "
            'Check its unit: a force in kN needs that unit, as in "60 kN" or a header "Force, kN".'
        )
    if geometry.entry.alpha and not 2e-4 <= geometry.length <= 20:
        yield Note(
            f"The part measures {shown(geometry.length, 'length')} along the crack. Check its unit."
        )
