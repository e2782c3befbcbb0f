"""Compares a life with the domains of its geometries, its material and linear elasticity."""

from collections.abc import Iterator

import numpy as np

from ...domain import Conditions, Excursion, Limit, Note, excursions
from ...geometries import Body
from ...loads.spectrum import Spectrum
from ...materials.material import Material
from ...types import Array
from ...units import shown
from ..life import Life
from ..sampling import representative_levels
from ..stages import Stage

_SIZES = 40  # at which the conditions are sampled

# Dowling's limits: the crack and its ligament must each be at least as long as these.
LINEAR_ELASTICITY = (
    Limit(
        "(4/π)(ΔK/2σo)²",
        lambda at: 4 / np.pi * (np.fmin(at.dk, at.k_max) / 2 / at.sigma_o) ** 2,
        high_at=lambda at: at.ligament_or_crack,
        when="the lesser of the crack and its ligament",
        dimension="length",
        says="The cyclic plastic zone is too large for ΔK to apply",
        cure="The crack may grow faster: check the life by a method for plastic strain.",
    ),
    Limit(
        "(4/π)(K_max/σo)²",
        lambda at: 4 / np.pi * (np.maximum(at.k_max, 0.0) / at.sigma_o) ** 2,
        high_at=lambda at: at.ligament_or_crack,
        when="the lesser of the crack and its ligament",
        dimension="length",
        says="The plastic zone at the peak is large beside the crack or its ligament",
        cure="Growth is little affected, and failure=fad allows for it at fracture.",
        is_remark=True,
    ),
)


def along_the_path(life: Life) -> Iterator[Note]:
    found: dict[tuple[str, str], Excursion] = {}
    for stage in life.stages:
        limits = (*stage.job.geometry.domain, *stage.job.material.domain, *LINEAR_ELASTICITY)
        levels = representative_levels(stage.job.load)
        for excursion in excursions(limits, *_conditions(life, stage, levels)):
            key = excursion.limit.quantity, excursion.limit.says
            earlier = found.get(key, excursion._replace(share=0.0))
            greater = max(earlier, excursion, key=lambda each: each.share)
            found[key] = greater._replace(share=earlier.share + excursion.share)
    return (excursion.note() for excursion in found.values())


def at_a_crack(geometry: Body, a: float) -> list[Note]:
    """Return the notes on a geometry factor at one crack."""
    at = Conditions(geometry.given, a / geometry.length, geometry.aspect, factor=geometry.factor)
    notes = [excursion.note() for excursion in excursions(geometry.domain, at)]
    return [*notes, *_of_the_width(geometry, a)]


def in_a_wide_body(life: Life) -> list[Note]:
    """Return the width that a body with none must have, for the crack at nine tenths of the life."""
    geometry = life.job.geometry
    if not geometry.needed_width(life.a_i[0]):
        return []
    return _of_the_width(geometry, life.after(0.9 * life.duration).a[0])


def _of_the_width(geometry: Body, a: float) -> list[Note]:
    if not (width := geometry.needed_width(a)):
        return []
    return [
        Note(
            f"The plate is taken as wide, so it must be at least {shown(width, 'length', 3)} across. "
            "For a narrower one, give radius and width in place of Kt."
        )
    ]


def at_a_cycle(material: Material, dk: float, r: float) -> list[Note]:
    """Return the notes on the growth rate of one cycle."""
    cycle = np.array([dk]), np.array([r])
    at = Conditions({}, dk=cycle[0], r=cycle[1], rate=material.rate(*cycle))
    return [excursion.note() for excursion in excursions(material.domain, at)]


def _sizes(life: Life, stage: Stage) -> tuple[Array, Array | None, Array]:
    """Return sizes a and c along a stage, and the share of the life that is spent at each."""
    path = stage.path
    if life.duration[0] == np.inf:  # all of which is spent where the crack stops
        return path.a, path.c, np.array([1.0 if stage is life.stages[-1] else 0.0])
    duration, a, c = path.rows(_SIZES + 1)
    shares = np.nan_to_num(np.diff(duration[0]) / life.duration[0])
    return (a[0, 1:] + a[0, :-1]) / 2, None if c is None else (c[0, 1:] + c[0, :-1]) / 2, shares


def _conditions(life: Life, stage: Stage, levels: Spectrum) -> tuple[Conditions, Array]:
    """Return the conditions along a stage, and the share of the life at each size and level."""
    job, geometry, material = stage.job, stage.job.geometry, stage.job.material
    a, c, shares = _sizes(life, stage)
    dk, k_max, threshold_share = job.cycles_at_the_tip(levels, a, c)
    r = np.where(k_max > 0, 1 - dk / k_max, np.nan) if job.has_peaks else np.nan * dk
    rate = material.growth(dk, k_max, threshold_share)
    at = Conditions(
        geometry.given,
        alpha=a[:, None] / geometry.length,
        aspect=geometry.aspect if c is None else (a / c)[:, None],
        dk=np.where(k_max > 0, dk, np.nan),
        k_max=k_max if job.has_peaks else np.nan,
        r=r,
        rate=rate,
        ligament_or_crack=geometry.ligament_or_crack(a)[:, None],
        sigma_o=material.constants.get("sigma_o", np.nan),
        factor=geometry.unloaded.factor,
    )
    by_range = levels.cycles * (levels.s_max - levels.s_min) ** 3
    by_range = by_range / max(by_range.sum(), 1e-300)
    growth = levels.cycles * np.minimum(rate, 1.0)
    total = growth.sum(axis=1, keepdims=True)
    return at, shares[:, None] * np.where(total > 0, growth / np.maximum(total, 1e-300), by_range)
