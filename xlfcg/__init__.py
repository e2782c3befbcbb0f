"""Fatigue crack growth. Each worksheet function FCG_NAME is xlfcg.name, with the same arguments.

>>> round(life("center-crack; b=50; t=4", "2024-T3", 2, "60 kN", "18 kN"))
45446

The names in this module are the public interface. Its subpackages are private.
"""

from typing import Any as _Any

from ._version import __version__  # noqa: F401


def __getattr__(name: str) -> _Any:
    """Loads on first use, so that Excel's server can start its time limit before scipy loads."""
    if "__all__" not in globals() and (name == "__all__" or not name.startswith("_")):
        from .functions import python

        globals().update(python.interface())
    if name not in globals():
        raise AttributeError(f"module 'xlfcg' has no attribute {name!r}")
    return globals()[name]


def __dir__() -> list[str]:
    __getattr__("__all__")
    return sorted(globals())
