"""An inspection's list of flaws: the tool's tolerance, the merging of neighbours, and each one's reserve."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..domain import Note
from ..errors import InputError, RangeError
from ..fracture import diagram, strength
from ..geometries import Body, Entry, pipes
from ..geometries.body import LARGEST_ASPECT
from ..geometries.buried import EMBEDDED_CRACK
from ..geometries.part_through import SURFACE_CRACK
from ..loads.spectrum import Spectrum
from ..materials.material import Material
from ..units import shown
from .checked import life
from .doubts import notes_of
from .job import Job, LoadByValue

MOST_FLAWS = 500
IN_A_PIPE = {
    f"{direction} {side}": (entry, {"side": side})
    for direction, entry in (("axial", pipes.AXIAL), ("girth", pipes.GIRTH))
    for side in ("outside", "inside")
}
IN_A_PLATE: dict[str, tuple[Entry, dict[str, str]]] = {
    "surface": (SURFACE_CRACK, {}),
    "buried": (EMBEDDED_CRACK, {}),
}


class Feature(NamedTuple):
    """A flaw as it is reported."""

    kind: str
    plane: str  # the name of the weld or the line that it lies on
    place: float  # of its start, along that
    depth: float  # the whole height of a buried flaw
    length: float
    wall: float
    ligament: float = 0.0  # of a buried flaw, to the nearer face

    def enlarged(self, on_depth: float, on_length: float) -> "Feature":
        """Return it with the tool's tolerance added, about its middle."""
        return self._replace(
            place=self.place - on_length / 2,
            depth=self.depth + on_depth,
            length=self.length + on_length,
            ligament=self.ligament - on_depth / 2 if self.kind == "buried" else 0.0,
        )


def merged(features: dict[int, Feature]) -> list[tuple[Feature, list[int]]]:
    """Return the flaws to assess, each with the rows that it stands for.

    Two surface flaws in one plane merge where their gap is at most half the greater depth, as ASME XI has it
    in abstracts of PVP2015 and PVP2018. The merged flaw may then reach a third.
    """
    found: list[tuple[Feature, list[int]]] = []
    for row in sorted(features, key=features.__getitem__):
        flaw, rows = features[row], [row]
        while found and _are_neighbours(last := found[-1][0], flaw):
            end = max(last.place + last.length, flaw.place + flaw.length)
            depth, wall = max(last.depth, flaw.depth), min(last.wall, flaw.wall)
            flaw = last._replace(depth=depth, length=end - last.place, wall=wall)
            rows = found.pop()[1] + rows
        found.append((flaw, rows))
    return found


def _are_neighbours(first: Feature, second: Feature) -> bool:
    is_in_line = first[:2] == second[:2] and first.kind != "buried"
    gap = second.place - first.place - first.length
    return is_in_line and gap <= max(first.depth, second.depth) / 2 * (1 + 1e-9)


def kinds_in(part: Body) -> dict[str, tuple[Entry, dict[str, str]]]:
    kinds = {pipes.AXIAL: IN_A_PIPE, SURFACE_CRACK: IN_A_PLATE}.get(part.entry)
    if kinds is None or part.has_pasted_data or {"aspect", "c", "through"} & part.given.keys():
        raise InputError(
            'geometry must be the part with no flaw: "pipe-axial; d=…" for a pipe under pressure, or '
            '"surface-crack" for a plate. Each row gives its own kind, wall and size.'
        )
    return kinds


class Reserve(NamedTuple):
    """What is left of one flaw. Its loads are in the part's own S."""

    failing_load: float
    life: float
    notes: Sequence[Note]


@dataclass(frozen=True)
class Setting:
    """What every flaw of a list shares. Equal settings compare equal, so an edit assesses only its own row."""

    part: Body = field(compare=False)
    material: Material = field(compare=False)
    load: LoadByValue
    values: tuple[Any, ...]

    @classmethod
    def of(cls, part: Body, material: Material, load: Spectrum) -> "Setting":
        law = material.form or material.growth_law  # a table is known only by its identity
        mappings = part.given, material.constants, material.choices
        values = part.entry, id(law), material.typed, *(frozenset(x.items()) for x in mappings)
        return cls(part, material, LoadByValue(load), values)


@lru_cache(maxsize=2 * MOST_FLAWS)
def reserve(
    setting: Setting, kind: str, depth: float, length: float, wall: float, ligament: float
) -> Reserve:
    """Return one flaw's reserve. Its life ends at the wall, where a pipe would leak."""
    part, is_buried = setting.part, kind == "buried"
    entry, keys = kinds_in(part)[kind]
    if depth >= wall or (is_buried and ligament <= 0):
        raise RangeError(
            f"With the tolerance it is {shown(depth, 'length', 3)} deep, and reaches "
            f"{'a face. List it as a surface flaw' if depth < wall else 'through the wall'}."
        )
    a = depth / 2 if is_buried else depth
    own = {key: x for key, x in part.given.items() if key in entry.all_keys} | keys
    # A flaw that is deeper than the equations take is lengthened, which errs on the safe side.
    own |= {"t": wall, "aspect": min(a / (length / 2), LARGEST_ASPECT)}
    body = entry.body(own | ({"p": ligament} if is_buried else {})).at_depth(a)
    per_load = body.stress_per_pressure or 1.0
    if body.limit_stress:
        body = body.replace(S_limit=body.limit_stress * per_load)
    job = Job(body, setting.material.in_wall(wall), setting.load.load.scaled(per_load))
    whole = life(job, np.array([a]), np.array([np.inf]))
    return Reserve(_failing_load(job, a) / per_load, float(whole.duration[0]), notes_of(whole))


def _failing_load(job: Job, a: float) -> float:
    body, material = job.geometry, job.material
    toughness, sigma_o = material.strength("K_Ic"), material.strength("sigma_o")
    if job.method.fails_on_diagram:
        return float(diagram.failure_stress(body, material, np.array([a]))[0])
    return float(min(strength.fracture_stress(body, toughness, a), body.yield_stress(sigma_o, a)))
