"""The blocks and charts that several sheets have in common."""

from collections.abc import Sequence

from ..core.geometries import SOLUTIONS
from ..core.materials.library import LIBRARY
from .charts import Axis, Series, add_chart, add_drawing
from .page import FOUR, LIFE, SCIENTIFIC, THREE, TWO, WHOLE, Item, Page

OWN = "own constants"
CYCLES_AXIS = Axis("N, cycles", number_format='[>=1000000]0.0#,,"M";[>=10000]0,"k";#,##0')
DK_AXIS = Axis("ΔK, MPa√m", logarithmic=True)
RATE_AXIS = Axis("da/dN, mm/cycle", True, "0E+00")
_IN_BENDING = ",".join(
    f'geometry="{solution.name}"' for solution in SOLUTIONS if solution.load == "moment"
)
LOAD_UNIT = f'=IF(OR({_IN_BENDING}),"N·mm","N")'


def looked_up(row: str, call: str) -> str:
    """A row of the list that a call returns."""
    return f'VLOOKUP("{row}",{call},2,FALSE)'


def working(label: str, unit: str, formula: str, name: str = "", number_format: str = TWO) -> Item:
    """A step that is blank while the status has a complaint."""
    return Item(label, unit, f'=IF(ok,{formula},"")', name, number_format)


def result(label: str, unit: str, formula: str, name: str, number_format: str = TWO) -> Item:
    """An answer, which is an error while the status has a complaint."""
    return Item(label, unit, f"=IF(ok,{formula},NA())", name, number_format)


def forces(p_max: float, p_min: float) -> list[Item]:
    return [
        Item("P_max", LOAD_UNIT, p_max, "P_max", WHOLE),
        Item("P_min", LOAD_UNIT, p_min, "P_min", WHOLE),
    ]


RATIO = Item("R", "", '=IFERROR(P_min/P_max,"")', "R_ratio", THREE)
S_MAX = working("S_max", "MPa", "FCG_STRESS(body,P_max)", "S_max")
STRESSES = "FCG_STRESS(body,P_max),FCG_STRESS(body,P_min)"


def initial_crack(size: float) -> Item:
    return Item("a_i", "mm", size, "a_i")


def final_crack(size: float | None = None) -> Item:
    return Item("a_f, if any", "mm", size, "a_limit")


def geometry_block(page: Page, geometry: str | float, *others: Item, **sizes: float) -> None:
    """The geometry and its dimensions, named `body`, and then other inputs in the same band."""
    dimensions = [Item(key, "mm", sizes.get(key), key) for key in ("b", "t", "d")]
    dimensions.append(Item("aspect", "", sizes.get("aspect"), "aspect"))
    if "span" in sizes:
        dimensions.append(Item("span", "mm", sizes["span"], "span"))
    choice = Item(
        "geometry", "", geometry, "geometry", choices=[solution.name for solution in SOLUTIONS]
    )
    page.block(choice, *dimensions, *others)
    page.name_last_block("body", 1, 1 + len(dimensions))
    describe = 'VLOOKUP(geometry,FCG_LIST("geometries"),3,FALSE)&". Clear the dimensions that it does not have."'
    page.remark(f'=IFERROR({describe},"A number is a constant F, and has no dimensions.")')
    shown = [geometry] if isinstance(geometry, str) else []
    add_drawing(page, *shown, "center-crack", "edge-crack", "surface-crack")


def material_block(
    page: Page, material: str, *others: Item, own: Sequence[Item] = (), toughness: str = '""'
) -> None:
    """A library material, whose constants follow the choice; together they are named `constants`.

    `own` adds a choice of the constants in a second block. `toughness` serves where the library
    has none.
    """
    listed = 'FCG_MATERIAL(material,"m")'

    def constant(
        label: str, unit: str, row: str, name: str, number_format: str = "General"
    ) -> Item:
        value = f'IFERROR({looked_up(row, listed)},"")'
        formula = (
            f'=IF({value}="",{toughness},{value})'
            if row == "K_Ic" and toughness != '""'
            else f"={value}"
        )
        return Item(label, unit, formula, name, number_format, overtypable=True)

    names = [entry.name for entry in LIBRARY if next(iter(entry.laws)) == "walker"]
    page.block(
        Item("material", "", material, "material", choices=[*names, *[OWN] * bool(own)]),
        constant("σo", "MPa", "sigma_o", "sigma_o"),
        constant("K_Ic", "MPa√m", "K_Ic", "K_Ic"),
        constant("C0", "m/cycle", "C0", "C_0", "0.00E+00"),
        constant("m", "", "m", "m"),
        constant("γ", "", "gamma", "gamma"),
        constant("γ, R < 0", "", "gamma_neg", "gamma_neg"),
        *others,
    )
    page.name_last_block("library_constants" if own else "constants", 2, 7)
    if own:
        page.block(*own)
        page.name_last_block("own_constants", 1, len(own))
        page.define("constants", f'IF(material="{OWN}",own_constants,library_constants)')
        page.remark(f'This block counts while the material is "{OWN}".')


def complaint(function: str, arguments: str) -> str:
    """A formula for why the call fails, or empty text."""
    why = f'FCG_WHY("{function}",{arguments})'
    return f'IF({why}="OK","",{why}&" ")'


LOAD_CHECKS = (complaint("FCG_STRESS", "body,P_max"), complaint("FCG_STRESS", "body,P_min"))


def growth_curve(page: Page, arguments: str, points: int = 21) -> list[list[str]]:
    """FCG_CURVE as a table and a chart. `arguments` run from the geometry to a_f."""
    page.section("Growth curve")
    call = f"FCG_CURVE({arguments},{points})"
    columns = page.returned_table(call, points, [LIFE, THREE, THREE, TWO, SCIENTIFIC, "0.0"])
    add_chart(page, "Crack growth", CYCLES_AXIS, Axis("a, mm"), Series("a", columns[0], columns[1]))
    return columns


def half_life_block(page: Page, a_i: str, cycles: str, s_max: str, s_min: str) -> None:
    page.section("At half life")
    page.block(
        working("N", "cycles", f"{cycles}/2", "N_half", LIFE),
        working(
            "a", "mm", f"FCG_GROW(body,constants,{a_i},N_half,{s_max},{s_min})", "a_half", FOUR
        ),
        working("K_max", "MPa√m", f"FCG_K(body,a_half,{s_max})", "K_half"),
        working("X_c", "", f'IFERROR(FCG_SCRIT(body,constants,a_half)/{s_max},"no K_Ic")', "X_c"),
    )
