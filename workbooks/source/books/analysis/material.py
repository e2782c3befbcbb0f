"""The sheet Material: the library, any law or a pasted table of rates, and the order of loads."""

from openpyxl import Workbook
from openpyxl.styles import Alignment

from xlfcg.core.materials.laws import FORMS
from xlfcg.core.materials.library import LIBRARY
from xlfcg.core.materials.material import SHARED
from xlfcg.core.units import SYSTEMS

from ...kit import unit_switch
from ...kit.as_text import as_text, with_point
from ...kit.blocks import DK_AXIS, RATE_AXIS, complaint, doubts, result
from ...kit.body import IS_FORMULA, Item
from ...kit.canvas import Canvas, whole
from ...kit.charts import Series, add_chart
from ...kit.material_block import COEFFICIENT, CONSTANT, following, from_library, list_constants
from ...kit.page import Page
from ...kit.pasting import paste_area
from ...kit.styles import LAST_COLUMN
from .calls import LIFE_AGAIN, SPECTRUM, Example, asked, following_page, hand_in

_USUAL, _NONE, _TABLE, _FIT = "its own", "none", "table", "fit"
_LAWS = {
    form.name: {constant.name for constant in form.constants}
    for form in reversed(FORMS)  # of two forms of one law, the first stands
    if form.name != "time"
} | {_TABLE: {"gamma"}, _FIT: set()}
_OF_A_LAW = {
    constant.name: constant
    for form in reversed(FORMS)  # of two laws that share a symbol, the first explains it
    for constant in form.constants
    if constant.name in _LAWS.get(form.name, ())
}
_PLOTTED = [round(10 ** (i / 16), 4) for i in range(33)]  # ΔK from 1 to 100
_TABLE_ROWS = 14  # that look like inputs


def _constant(example: Example, key: str, of_a_law: bool = False) -> Item:
    """Return the input of one material constant.

    It shows the library's value until it is typed over. With no material chosen, it shows the
    example's value, if there is one.
    """
    constant = (_OF_A_LAW if of_a_law else SHARED)[key]
    unit = SYSTEMS["m"][constant.dimension].label
    number_format = COEFFICIENT if "cycle" in unit else "0.0#" if unit else CONSTANT
    item = following(key, unit, key, f"given_{key}", number_format)
    item = item._replace(meaning=constant.meaning[0].upper() + constant.meaning[1:])
    if key == "Ak":
        item = item._replace(value=f"={from_library('A_k')}")
    if key == "Bk":  # as a toughness that is typed over gets no credit for a thin sheet
        own = from_library("B_k")
        item = item._replace(value=f'=IF(OR({IS_FORMULA}(given_K_Ic),{own}=""),{own},0)')
    if of_a_law:  # laws share some symbols, so one law's constant must never fill another's cell
        laws = ",".join(f'law_used="{law}"' for law, keys in _LAWS.items() if key in keys)
        value = f'=IF({from_library("law")}=law_used,{from_library(key)},"")'
        if key == "Kc":  # which the thickness sets, and which would be its limit if it were given
            value = f'=IF(kc_follows,"",{value[1:]})'
        item = item._replace(value=value, counts_if=f"OR({laws})")
    if item.name not in example.inputs:
        return item
    own, is_own = unit_switch.example(example.inputs[item.name], unit)[1:], f'material="{_NONE}"'
    return item._replace(value=f"=IF({is_own},{own},{item.value[1:]})", is_example=is_own)


def _choices(example: Example) -> list[Item]:
    def word(key: str, meaning: str, *choices: str, counts_if: str = "") -> Item:
        return asked(
            example, f"given_{key}", key, "", meaning, choices=choices, counts_if=counts_if
        )

    def number(key: str, meaning: str, counts_if: str = "") -> Item:
        return asked(example, f"given_{key}", key, "", meaning, counts_if=counts_if)

    retards = 'OR(given_retardation="willenborg",given_retardation="wheeler")'
    return [
        word(
            "failure",
            "Test of failure; the first three are assessment diagrams",
            "fad",
            "option1",
            "plateau",
            "separate",
        ),
        word("retardation", "Retardation; after an overload", _NONE, "willenborg", "wheeler"),
        number("SOLR", "Shut-off overload ratio", 'given_retardation="willenborg"'),
        number("m_wheeler", "Wheeler's exponent", 'given_retardation="wheeler"'),
        word(
            "zone", "Plastic zone; in plane strain or stress", "strain", "stress", counts_if=retards
        ),
        word(
            "order",
            "Order of cycles; a life of few blocks needs it",
            "mixed",
            "given",
            counts_if=f"NOT({retards})",
        ),
        number("scatter", "Scatter of the rate; a risk needs it", 'risk_wanted<>"no"'),
        number("scatter_load", "Scatter of the loads; for a risk", 'risk_wanted<>"no"'),
        number("scatter_K", "Scatter of the toughness; for a risk", 'risk_wanted<>"no"'),
        word("R_range", "Past the data's ratios", "refuse", "hold"),
        word(
            "below",
            "Under a table's first point",
            "extend",
            "stop",
            counts_if=f'law_used="{_TABLE}"',
        ),
        following("compression", "", "compression", "given_compression", "General")._replace(
            meaning="Compression; at a weld it counts", choices=("counts", "closes")
        ),
    ]


def material(book: Workbook, stage: Canvas, example: Example) -> Page:
    page = following_page(
        book,
        stage,
        "Material",
        "The material",
        "The constants follow the library until you type over them. They are published values, not "
        "design allowables. Greyed rows do not belong to the chosen law, and are ignored.",
        LIFE_AGAIN,
        result("Growth law", "", "law_used", ""),
    )
    names = [entry.name for entry in LIBRARY if "time" not in entry.laws]
    page.listed(
        asked(
            example,
            "material",
            "material",
            "",
            "Material, from the library",
            choices=[*names, _NONE],
        ),
        asked(
            example,
            "law",
            "law",
            "",
            "Growth law",
            choices=[_USUAL, *sorted(_LAWS)],
            is_setting=example.inputs["law"] == _USUAL,
        ),
    )
    of_the_law = [_constant(example, key, of_a_law=True) for key in _OF_A_LAW]
    inputs = [
        *(_constant(example, key) for key in ("K_Ic", "sigma_o", "sigma_u")),
        *_choices(example),
        *of_the_law,
        *(_constant(example, key) for key in ("dK_th", "gamma_th", "R_max", "Ak", "Bk")),
        asked(example, "given_E", "E", "MPa", "Elastic modulus; for option1, plateau, J and CTOD"),
        asked(example, "given_J_Ic", "J_Ic", "kJ/m²", "Toughness as J; clear K_Ic"),
        asked(example, "given_CTOD", "CTOD", "mm", "Toughness as CTOD; clear K_Ic"),
        asked(example, "given_Cv", "Cv", "J", "Charpy energy of a ferritic steel; clear K_Ic"),
    ]
    page.listed(*inputs)
    _to_compare(page, example)
    with_law = 'material&"; law="&law'
    lacks_it = f"ISERROR(INDEX(FCG_MATERIAL({with_law}),1,1))"
    page.side_value("library_entry", f"IF({lacks_it},material,{with_law})")
    list_constants(page, "library_entry")
    page.side_value("law_used", f'IF(OR(law="{_USUAL}",law=""),{from_library("law")},law)')
    page.side_value(
        "kc_follows", f'AND(law_used="nasgro",{from_library("law")}=law_used,given_Bk<>"")'
    )
    _credit(page, of_the_law)
    _rate_table(page, inputs)
    sizes = page.side("ΔK to plot", _PLOTTED, "plotted_dK")
    page.side_value("plotted_R", "0.1")
    (rates,) = page.side_array(
        "plotted_rates", 'IFERROR(FCG_DADN(metal,plotted_dK,plotted_R),"")', len(sizes), 1
    )
    every = whole(rates)
    counts = f"IFERROR({every}+0,0)>1E-12"
    # A point that is not plotted repeats the nearest end of the curve.
    page.side_of_array("lowest_plotted", f"MIN(IF({counts},plotted_dK,1E+3))")
    page.side_of_array("highest_plotted", f"MAX(IF({counts},plotted_dK,1))")
    held = "IF(plotted_dK<lowest_plotted,lowest_plotted,IF(plotted_dK>highest_plotted,highest_plotted,plotted_dK))"
    (x,) = page.side_array("curve_dK", held, len(sizes), 1)
    (y,) = page.side_array(
        "curve_rates", "IFERROR(FCG_DADN(metal,curve_dK,plotted_R),1)", len(sizes), 1
    )
    series = Series("rate", x, y, is_ready=True)
    add_chart(page, "Growth rate at R = 0.1", DK_AXIS, RATE_AXIS, series, when="TRUE")
    has_law = 'IF(law_used="","Choose a material from the list, or a law.","")'
    plain = (
        'IF(ISNUMBER(FIND("=",material)),"Type constants in their own cells, not in the name.","")'
    )
    hand_in(page, plain, has_law, complaint("FCG_MATERIAL", "metal"))
    return page


def _to_compare(page: Page, example: Example) -> None:
    """Write the inputs of a second job, such as a repair, whose life the report also shows.

    An input that is left empty is the same as in the main job.
    """
    page.section(
        "To compare",
        "Optional: another job, such as a repair. What you leave empty stays as it is.",
    )
    for name, label, meaning in (
        ("other_name", "Its name", "a few words for the report"),
        ("other_metal", "Its material", "a name or constants, such as 7075-T6"),
        ("other_part", "Its part", "a geometry, such as edge-crack; b=80; S_limit=170"),
        ("other_scale", "Its loads", "a factor on the loads, such as 0.8"),
    ):
        page.write(page.row, 1, label, "words", "left")
        page.span(
            page.row, (2, 6), example.inputs.get(name), "input", "left"
        ).alignment = Alignment("left", "center")
        page.span(page.row, (7, LAST_COLUMN), meaning, "aside", "left")
        page.define(name, f"$B${page.row}")
        page.row += 1
    page.side_value("is_compared", 'other_metal&other_part&other_scale<>""')
    scale = with_point("other_scale")
    # Behind a name, Calc 26.8 would pass only the first cell of these loads.
    loads = f'IF(other_scale="",{SPECTRUM},FCG_SPECTRUM({SPECTRUM},"scale="&{scale}))'
    job = f'IF(other_part="",part,other_part),IF(other_metal="",metal,other_metal),a_i,{loads},,a_limit'
    page.side_value("compared_cycles", f'IF(is_compared,IFERROR(FCG_LIFE({job}),"no answer"),"")')
    (said,) = page.side(
        "Its doubts",
        [f'=IF(is_compared,IFERROR({doubts("FCG_LIFE", job)},"It has no answer."),"")'],
    )
    page.side_value("compared_doubts", f'IF({said}="","","In the job to compare: "&{said})')


def _credit(page: Page, of_the_law: list[Item]) -> None:
    """Define the name `rate_source`, which cites the library only if no constant is typed over."""
    typed = page.side(
        "Typed", [f"=IF(AND({x.is_given},NOT({IS_FORMULA}({x.name}))),1,0)" for x in of_the_law]
    )
    credit = f'SUBSTITUTE({from_library("source")},material&": ","")'
    source = f'LEFT({credit},FIND("; second-hand",{credit}&"; second-hand")-1)'  # docs/references.md has the rest
    own = f"OR({'+'.join(typed)}>0,{from_library('law')}<>law_used)"
    page.side_value(
        "rate_source",
        f'IF(law_used="{_TABLE}","a pasted table",IF(law_used="{_FIT}","a pasted fit",IF({own},"the constants as given",{source})))',
    )


def _rate_table(page: Page, inputs: list[Item]) -> None:
    """Write the place for a pasted rate table or fit.

    The other constants are joined into one line of text directly over it, so that one range holds
    the whole material.
    """
    # The library's own toughness comes with its name, so that the part's thickness acts as in a plain formula.
    is_own = f"AND(kc_follows,{IS_FORMULA}({{}}))"
    passed = [
        x._replace(counts_if=f"NOT({is_own.format(x.name)})")
        if x.label in ("K_Ic", "Ak", "Bk")
        else x
        for x in inputs
    ]
    given = as_text(page, passed)
    page.section(
        "Rate table",
        f"For the law {_TABLE}, paste columns or a grid. For the law {_FIT}, paste the values of FCG_FIT.",
    )
    top = page.row
    page.remark(
        f'=MID(IF(law_used="{_FIT}","; source=a pasted fit",IF(kc_follows,"; "&material,"")&"; law="&law_used)&{given},3,2000)',
        letters=400,
    )
    page.define("definition", f"$A${top}")
    page.print_upright(page.row - 1)
    page.shade(range(page.row, page.row + _TABLE_ROWS), range(1, LAST_COLUMN + 1))
    pasted = f"COUNTA(A{page.row}:J{page.row + _TABLE_ROWS})>0"
    page.reach(page.row + 2)
    page.may_outgrow_print(1, LAST_COLUMN, page.row + 1000)
    is_used = f'OR(law_used="{_TABLE}",law_used="{_FIT}")'
    paste_area(page, "rate_data", top, 1, LAST_COLUMN, is_used)
    page.define("metal", f"IF({is_used},rate_data,definition)")
    page.checks.append(f'IF(AND({is_used},NOT({pasted})),"Paste the rate table or the fit.","")')
    page.notes.append(f'IF(AND({pasted},NOT({is_used})),"The pasted rate table is not used. ","")')
