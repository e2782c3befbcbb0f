"""The FCG_ functions, each declared once. Every host is built from REGISTRY. Private to xlfcg."""

# The order of these imports is the order of every list of functions.
from . import section, growth, histories, measurements, static, details, risk, help, reporting  # noqa: F401, I001
from .declare import REGISTRY, Function

__all__ = ["REGISTRY", "Function"]
