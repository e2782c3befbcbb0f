"""The FCG_ functions, each declared once. Every host is built from REGISTRY. Private to xlfcg."""

# ruff: noqa: F401, I001
# The order of these imports is the order of every list of functions.
from . import section, growth, histories, measurements, static, details, risk, help, reporting
from . import laboratory, flaws, flaw_list, planning, joints, report
from .declare import REGISTRY, Function

__all__ = ["REGISTRY", "Function"]
