"""A material's constants as the rows of a list, which reads back as the same material."""

from collections.abc import Iterable, Mapping

import numpy as np

from ..cells.results import Field
from ..core.materials.laws import FORMS
from ..core.materials.material import CONSTANTS
from ..core.units import UnitSystem


def constant_fields(
    constants: Mapping[str, float], units: UnitSystem, names: Iterable[str] | None = None
) -> list[Field]:
    """A field for each name. A rate coefficient goes with K in the system's own unit."""
    values = dict(constants)
    for form in FORMS:
        # A law's Kc may follow from the thickness.
        if all(constant.name in (*constants, "Kc") for constant in form.required):
            name = form.coefficient.name
            values[name] = constants[name] * units["intensity"].size ** form.k_power(constants)
    return [
        Field(name, values.get(name, np.nan), units[CONSTANTS[name].dimension])
        for name in (constants if names is None else names)
    ]
