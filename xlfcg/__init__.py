"""Fatigue crack growth. Each worksheet function FCG_NAME is xlfcg.name, with the same arguments.

>>> round(life("center-crack; b=50; t=4", "2024-T3", 2, "60 kN", "18 kN"))
45446

The names in this module are the public interface. Its subpackages are private.
"""

from ._version import __version__  # noqa: F401
from .cells.results import Record, Table  # noqa: F401
from .core.errors import InputError  # noqa: F401
from .functions import REGISTRY as _REGISTRY
from .functions import python as _python

globals().update({f.python_name: _python.in_python(f) for f in _REGISTRY.values()})

__all__ = _python.exported()
