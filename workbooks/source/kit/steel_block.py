"""The inputs of a steel, as a flaw is assessed: a design curve, the strengths, and one toughness."""

from xlfcg.core.materials.library import LIBRARY

from .as_text import as_text
from .body import Item
from .material_block import show_if_typed
from .page import Page
from .styles import WHOLE

_CURVES = [entry.name for entry in LIBRARY if entry.name.startswith(("welded", "plain"))]
_DIAGRAMS = ("option1", "plateau", "fad")


def steel_block(page: Page, sigma_o: float = 355, sigma_u: float = 490, **toughness: float) -> None:
    """Write the inputs, and define `metal`. `toughness` is the example's, under its key."""
    constants = [
        Item("σo", "MPa", sigma_o, "sigma_o"),
        Item("σu", "MPa", sigma_u, "sigma_u"),
        Item("E", "MPa", 207_000, "modulus", WHOLE),
        Item("K_Ic", "MPa√m", toughness.get("K_Ic"), "K_Ic"),
        Item("J_Ic", "kJ/m²", toughness.get("J_Ic"), "J_Ic"),
        Item("CTOD", "mm", toughness.get("CTOD"), "given_CTOD"),
        Item("Cv", "J", toughness.get("Cv"), "given_Cv"),
        Item("diagram", "", _DIAGRAMS[0], "given_failure", choices=_DIAGRAMS, is_setting=True),
    ]
    page.block(
        Item("growth law", "", "welded-steel-air-design", "material", choices=_CURVES),
        *constants,
        first_is_wide=True,
    )
    show_if_typed(page)
    keys = {"σo": '"sigma_o"', "σu": '"sigma_u"', "diagram": '"failure"'}
    page.side_value("metal", f"material&{as_text(page, constants, keys)}")
    page.checks.append('IF(given_failure="","Choose the diagram from its list.","")')
