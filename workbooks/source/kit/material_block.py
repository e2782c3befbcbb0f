"""The choice of material, whose constants follow it until they are typed over."""

from collections.abc import Sequence

from xlfcg.core.materials.library import LIBRARY

from .body import Item
from .page import Page
from .styles import LAST_COLUMN
from .unit_switch import IN_METRES

EXAMPLE = "example"
COEFFICIENT, CONSTANT = "0.00E+00", "0.0###"
_LISTED_ROWS = 26
# Label, unit, the row in FCG_MATERIAL, name and format.
_WALKER = (
    ("K_Ic", "MPa√m", "K_Ic", "K_Ic", "0.0#"),
    ("σo", "MPa", "sigma_o", "sigma_o", "0.0#"),
    ("C0", "m/cycle", "C0", "C_0", COEFFICIENT),
    ("m", "", "m", "m_law", CONSTANT),
    ("γ", "", "gamma", "gamma", CONSTANT),
    ("γ, R < 0", "", "gamma_neg", "gamma_neg", CONSTANT),
)


def list_constants(page: Page, material: str) -> None:
    """Define `listed`, the library's constants for the material that an expression names."""
    call = f"FCG_PAD(FCG_MATERIAL({material},{IN_METRES}),{_LISTED_ROWS})"
    page.side_array("listed", f'IFERROR({call},"")', _LISTED_ROWS, 3)


def from_library(row: str) -> str:
    return f'IFERROR(VLOOKUP("{row}",listed,2,FALSE),"")'


def following(label: str, unit: str, row: str, name: str, number_format: str) -> Item:
    return Item(label, unit, f"={from_library(row)}", name, number_format, overtypable=True)


def typed_over(page: Page, constants: Sequence[Item]) -> str:
    """Return an expression for a note that lists the library's constants that were typed over."""
    terms = [
        f'=IF({x.value[1:]}="","",IF({x.name}&""={x.value[1:]}&"","",", {x.label}"))'
        for x in constants
    ]
    (labels,) = page.side("Typed over", ["=" + "&".join(page.side("Each typed over", terms))])
    return f'IF({labels}="","","Typed over the values of "&material&": "&MID({labels},3,200)&". ")'


def show_if_typed(page: Page) -> None:
    """Print a material that is typed as constants, which its own cell is too small to show."""
    said = '=IF(ISNUMBER(FIND("=",material)),"As typed: "&material,"")'
    page.span(page.row - 1, (1, LAST_COLUMN), said, "remark", "left")  # in the gap under its block
    page.set_height(page.row - 1, 14)


def material_block(
    page: Page, material: str, *others: Item, example: str = "", count: int = len(_WALKER)
) -> None:
    """Write the choice of material and the first `count` of Walker's constants, named `constants`.

    If there is an `example` material, the drop-down list offers it too. One of the `others` may be the
    material's key order.
    """
    entries = [entry for entry in LIBRARY if next(iter(entry.laws)) == "walker"]
    # A class of steel has only a law, which is of no use on a sheet that takes none.
    names = [x.name for x in entries if count == len(_WALKER) or "K_Ic" in x.strength]
    constants = [following(*constant) for constant in _WALKER[:count]]
    constants = [x._replace(k_power="m_law") if x.label == "C0" else x for x in constants]
    choices = [*[EXAMPLE] * bool(example), *names]
    page.block(Item("material", "", material, "material", choices=choices), *constants, *others)
    page.define_block("constants", *constants, *(item for item in others if item.label == "order"))
    show_if_typed(page)
    list_constants(
        page, f'IF(material="{EXAMPLE}","{example}",material)' if example else "material"
    )
    page.notes.append(typed_over(page, constants))
    if count == len(_WALKER):
        more = "&".join(map(from_library, ("dK_th", "retardation", "failure")))
        is_plain = f'AND(OR({from_library("law")}="walker",{from_library("law")}=""),{more}="")'
        message = "This sheet has Walker's law alone. Use damage-tolerance.xlsx for that material."
        page.checks.append(f'IF({is_plain},"","{message}")')
