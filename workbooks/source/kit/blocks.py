"""The items, checks and charts that several sheets have in common."""

from .body import Item
from .charts import Axis, Series, add_chart
from .geometry_block import LOAD_UNIT, TAKES_STRESS, stress_of
from .page import Page
from .styles import FOUR, LIFE, SCIENTIFIC, SIZE, THREE, TWO
from .unit_switch import heading_cell

COUNTED = '[>=1000000]0.0#,,"M";[>=10000]0,"k";General'
CYCLES_AXIS = Axis("Cycles N", number_format=COUNTED)
CRACK_AXIS = Axis("Crack size a, mm")
DK_AXIS = Axis("ΔK, MPa√m", logarithmic=True)
RATE_AXIS = Axis("da/dN, mm/cycle", True, "0E+00")
CURVE_FORMATS = (LIFE, SIZE, SIZE, TWO, SCIENTIFIC, "0.0")
CURVE_SYMBOLS = ("N", "a", "c", "ΔK", "da/dN")
ENDINGS = {
    "fracture": "fracture",
    "yield": "full yield",
    "fad": "failure assessment diagram",
    "stringer": "failure of a stringer",
    "rivet": "failure of a rivet",
    "a_f": "the given a_f",
    "wall": "the far wall",
    "range": "end of a range",
    "arrest": "arrest",
}


def looked_up(row: str, call: str) -> str:
    """Return an expression for one named value in the list that a call returns."""
    return f'VLOOKUP("{row}",{call},2,FALSE)'


def rounded(value: str, digits: int = 4) -> str:
    """Return an expression for a value as text, with so many significant digits."""
    power = f"INT(LOG10(ABS({value})))"
    small = f'ROUND({value}/10^{power},{digits - 1})&"E"&{power}'
    usual = f'IF({power}>3,FIXED({value},0),ROUND({value},MAX(0,{digits - 1}-{power}))&"")'
    return f'IFERROR(IF({power}<-3,{small},{usual}),{value}&"")'


def is_endless(life: str) -> str:
    """Return the condition that a life never ends, in any unit of time. Text is greater than any number, so N is needed."""
    return f"N({life})>=1E+30"


def working(label: str, unit: str, formula: str, name: str = "", number_format: str = TWO) -> Item:
    """Return an intermediate result, which is blank while the status shows an input error."""
    return Item(label, unit, f'=IF(ok,{formula},"")', name, number_format)


def result(label: str, unit: str, formula: str, name: str, number_format: str = TWO) -> Item:
    """Return an answer, which is #N/A while the status shows an input error."""
    return Item(label, unit, f"=IF(ok,{formula},NA())", name, number_format)


def ending(page: Page, assessment: str) -> Item:
    """Return the answer that says in words what ends the life, and define the name `ends_by`."""
    page.side_value("ends_by", f'IFERROR({looked_up("ends_by", assessment)},"")')
    page.define_range(
        "endings", page.side("ends_by", [*ENDINGS]), page.side("", [*ENDINGS.values()])
    )
    return result("The life ends by", "", "VLOOKUP(ends_by,endings,2,FALSE)", "ending")


def forces(page: Page, p_max: float, p_min: float) -> list[Item]:
    """Return the inputs P_max and P_min, and define `stress_high` and `stress_low` from them."""
    page.side_value("stress_high", f'IFERROR({stress_of("P_max")},"")')
    page.side_value("stress_low", f'IFERROR({stress_of("P_min")},"")')
    return [Item("P_max", LOAD_UNIT, p_max, "P_max"), Item("P_min", LOAD_UNIT, p_min, "P_min")]


RATIO = Item("R", "", '=IFERROR(P_min/P_max,"")', "R_ratio", THREE)
S_MAX = working("S_max", "MPa", stress_of("P_max"), "S_max")
STRESSES = "stress_high,stress_low"


def initial_crack(size: float) -> Item:
    return Item("a_i", "mm", size, "a_i")


def final_crack(size: float | None = None) -> Item:
    return Item("a_f, if any", "mm", size, "a_limit")


def complaint(function: str, arguments: str) -> str:
    """Return an expression for the reason why a call fails. It is empty text if the call works."""
    why = f'FCG_WHY("{function}",{arguments})'
    return f'IF({why}="OK","",{why}&" ")'


def doubts(function: str, arguments: str) -> str:
    return f'FCG_DOUBTS("{function}",{arguments})'


LOAD_CHECKS = tuple(
    f'IF({TAKES_STRESS},"",{complaint("FCG_STRESS", f"body,{x}")})' for x in ("P_max", "P_min")
)


def curve_table(page: Page, arguments: str, points: int = 25) -> list[list[str]]:
    """Write FCG_CURVE's table, and return its columns. `arguments` run from the geometry to a_f."""
    page.section("Growth curve")
    page.explain(CURVE_SYMBOLS)
    call = f"FCG_CURVE({arguments},{points})"
    columns = page.returned_table("curve", call, points, CURVE_FORMATS, every=3)
    page.heading(len(columns), heading_cell("Fracture at, MPa"))  # shorter than the function's own
    return columns


def chart_of_dk(page: Page, sizes: list[str], ranges: list[str]) -> None:
    dk = Axis("ΔK, MPa√m", least=0)
    add_chart(page, "Range of stress intensity", CRACK_AXIS, dk, Series("ΔK", sizes, ranges))


def growth_curve(page: Page, arguments: str) -> list[list[str]]:
    columns = curve_table(page, arguments)
    add_chart(page, "Crack growth", CYCLES_AXIS, CRACK_AXIS, Series("a", columns[0], columns[1]))
    return columns


def half_life_block(page: Page, a_i: str, cycles: str, s_max: str, s_min: str) -> None:
    page.section("At half life")
    grown = f"FCG_GROW(body,constants,{a_i},N_half,{s_max},{s_min})"
    page.block(
        working("N", "cycles", f"{cycles}/2", "N_half", LIFE),
        working("a", "mm", grown, "a_half", FOUR),
        working("K_max", "MPa√m", f"FCG_K(body,a_half,{s_max})", "K_half"),
        working("X_c", "", f'IFERROR(FCG_SCRIT(body,constants,a_half)/{s_max},"no K_Ic")', "X_c"),
    )


def with_constant_f(label: str, unit: str, name: str, number_format: str) -> Item:
    """Return the answer as a textbook finds it. `hold_f_constant` calculates it."""
    return result(f"{label}, with F held constant", unit, f"{name}_found", name, number_format)


F_TO_HOLD = Item("F to hold", "", None, "F_hold")


def hold_f_constant(page: Page, name: str, call: str) -> None:
    """Make a call with F held at the input F_TO_HOLD, and add a note on why the answer differs.

    The call's text has {} in place of its geometry.
    """
    page.side_value("F_initial", 'IFERROR(FCG_K(body,a_i,1)/FCG_K(1,a_i,1),"")')
    page.side_value("F_held", 'IF(F_hold="",F_initial,IFERROR(F_hold+0,""))')
    page.side_value(f"{name}_found", f'IFERROR({call.format("F_held")},"none")')
    said = (
        '"A textbook holds F at a value that it chooses, such as 1.12. Here it is held at "&FIXED(F_held,3)&'
        '". xlfcg follows F as the crack grows, from "&FIXED(F_initial,3)&". That is why the two answers can differ."'
    )
    page.aside(f'=IFERROR(IF(ok,{said},""),"")', rows=4)
    page.checks.append('IF(IF(F_hold="",TRUE,F_hold+0>0),"","F to hold must be over 0, or empty.")')
