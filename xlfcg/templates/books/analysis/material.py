"""The sheet Material: the library, any law or a pasted table of rates, and retardation."""

from openpyxl import Workbook

from ....core.materials.laws import FORMS
from ....core.materials.library import LIBRARY
from ....core.materials.material import CONSTANTS
from ....core.units import SYSTEMS
from ...kit.blocks import DK_AXIS, RATE_AXIS, complaint, result
from ...kit.body import Item
from ...kit.charts import Series, add_chart
from ...kit.material_block import (
    COEFFICIENT,
    CONSTANT,
    following,
    from_library,
    list_constants,
    typed_over,
)
from ...kit.page import Page
from ...kit.pasting import paste_area
from ...kit.styles import LAST_COLUMN
from .common import LIFE_AGAIN, following_page, hand_in, in_words, with_unit

_USUAL, _NONE, _TABLE = "its own", "none", "table"
_LAWS = {
    form.name: {constant.name for constant in form.constants}
    for form in reversed(FORMS)  # of two forms of one law, the first stands
    if form.name != "time"
} | {_TABLE: {"gamma"}}
_IN_WORDS = {
    "K_Ic": "fracture toughness",
    "sigma_o": "yield strength",
    "sigma_u": "tensile strength",
    "dK_th": "threshold at R = 0",
    "gamma_th": "threshold's exponent in R",
    "C": "rate coefficient",
    "C0": "rate coefficient at R = 0",
    "m": "rate exponent",
    "gamma": "Walker's exponent",
    "gamma_neg": "Walker's exponent for negative R",
    "C2": "Forman's coefficient",
    "m2": "Forman's exponent",
    "Kc": "toughness in the law",
    "dK_knee": "ΔK where two stages meet",
    "m_low": "exponent under the knee",
    "n": "rate exponent",
    "p": "threshold exponent",
    "q": "fracture exponent",
    "alpha": "constraint",
    "smax_ratio": "peak over flow stress",
    "dK1": "threshold at high R",
    "Cth": "threshold's spread",
    "Cth_neg": "spread for negative R",
    "SOLR": "shut-off overload ratio",
    "m_wheeler": "Wheeler's exponent",
}
_SYMBOLS = _IN_WORDS | {
    "failure": "fad ends the life on the failure assessment diagram, and separate at fracture or yield",
    "R_range": "hold lets a table serve past its ratios",
    "zone": "plane strain or plane stress, for the plastic zone",
    "scatter": "standard deviation of ln of the rate, for risk",
    "R, to plot": "ratio of lowest to highest load, for the chart",
}
_PLOTTED = [round(10 ** (i / 16), 4) for i in range(33)]  # ΔK from 1 to 100
_TABLE_ROWS = 14  # that look like inputs


def _constant(key: str) -> Item:
    unit = SYSTEMS["m"][CONSTANTS[key].dimension].label
    number_format = COEFFICIENT if "cycle" in unit else "0.0#" if unit else CONSTANT
    return following(key, unit, key, f"given_{key}", number_format)


def _of_a_law(key: str) -> Item:
    """Laws share some symbols, so one law's constant must never fill another's cell."""
    laws = ",".join(f'law_used="{law}"' for law, keys in _LAWS.items() if key in keys)
    value = f'=IF({from_library("law")}=law_used,{from_library(key)},"")'
    return _constant(key)._replace(value=value, counts_if=f"OR({laws})")


def _word(key: str, *choices: str, counts_if: str = "") -> Item:
    return Item(key, "", choices[0], f"given_{key}", choices=choices, counts_if=counts_if)


def _bands() -> list[list[Item]]:
    def for_model(key: str, model: str) -> Item:
        return Item(key, "", None, f"given_{key}", counts_if=f'given_retardation="{model}"')

    return [
        [
            *map(_constant, ("K_Ic", "sigma_o", "sigma_u")),
            _word("failure", "fad", "separate"),
            *map(_constant, ("dK_th", "gamma_th")),
            _word("R_range", "refuse", "hold", counts_if=f'law_used="{_TABLE}"'),
        ],
        [*map(_of_a_law, "C C0 m gamma gamma_neg C2 m2 Kc dK_knee m_low".split())],
        [*map(_of_a_law, "n p q alpha smax_ratio dK1 Cth Cth_neg".split())],
        [
            _word("retardation", _NONE, "willenborg", "wheeler"),
            for_model("SOLR", "willenborg"),
            for_model("m_wheeler", "wheeler"),
            _word("zone", "strain", "stress", counts_if=f'given_retardation<>"{_NONE}"'),
            Item("scatter", "", 0.2, "given_scatter"),
        ],
    ]


def material(book: Workbook) -> Page:
    page = following_page(
        book,
        "Material",
        "The material",
        "The constants follow the library until you type over them. They are published values, not "
        "design allowables. Grey inputs do not belong to the chosen law, and are ignored.",
        _SYMBOLS,
        LIFE_AGAIN,
        result("Growth law", "", "law_used", ""),
    )
    names = [entry.name for entry in LIBRARY if "time" not in entry.laws]
    choices = [
        Item("material", "", "7475-T7351 plate L-T", "material", choices=[*names, _NONE]),
        Item("law", "", _USUAL, "law", choices=[_USUAL, *sorted(_LAWS)]),
    ]
    bands, ratio = _bands(), Item("R, to plot", "", 0.1, "plotted_R")
    for band in (choices + bands[0], *bands[1:-1], [*bands[-1], ratio]):
        page.block(*band, key=False)
        page.gap()
    inputs = [item for band in bands for item in band]
    page.explain(item.label for item in (*inputs, ratio))
    with_law = 'material&"; law="&law'
    lacks_it = f"ISERROR(INDEX(FCG_MATERIAL({with_law}),1,1))"
    page.side_value("library_entry", f"IF({lacks_it},material,{with_law})")
    list_constants(page, "library_entry")
    page.side_value("law_used", f'IF(law="{_USUAL}",{from_library("law")},law)')
    page.notes.append(typed_over(page, [item for item in inputs if item.overtypable]))
    _describe(page, inputs)
    _rate_table(page, inputs)
    sizes = page.side("ΔK to plot", _PLOTTED, "plotted_dK")
    call = 'IFERROR(FCG_DADN(metal,plotted_dK,plotted_R),"")'
    (rates,) = page.side_array("plotted_rates", call, len(sizes), 1)
    grows = [f"N({rate})>1E-12" for rate in rates]
    series = Series("rate", sizes, rates, where=grows)
    add_chart(page, "Growth rate", DK_AXIS, RATE_AXIS, series, when="TRUE")
    has_law = 'IF(law_used="","Choose a material from the list, or a law.","")'
    plain = (
        'IF(ISNUMBER(FIND("=",material)),"Type constants in their own cells, not in the name.","")'
    )
    hand_in(page, "material", plain, has_law, complaint("FCG_MATERIAL", "metal"))
    return page


def _describe(page: Page, inputs: list[Item]) -> None:
    """Names `material_words`, the inputs that count, for the report."""
    given = in_words(page, inputs, _IN_WORDS)
    source = f'IF({from_library("source")}="",""," Source: "&SUBSTITUTE({from_library("source")},material&": ","")&".")'
    name = f'IF(OR(material="{_NONE}",material=""),"",material&"; ")'
    page.side_value("material_words", f'{name}&"law = "&law_used&{given}&"."&{source}')


def _rate_table(page: Page, inputs: list[Item]) -> None:
    """One line of text holds the constants, so that it can stand right over a pasted table."""
    terms = []
    for item in inputs:
        # A number turns into text with the locale's decimal mark.
        value = f'IF(ISNUMBER({item.name}),SUBSTITUTE({item.name}&"",",","."),{item.name})'
        terms.append(f'=IF({item.is_given},"; {item.label}="&{with_unit(item, value)},"")')
    given = "&".join(page.side("As text", terms))
    page.section(
        "Rate table",
        f"For the law {_TABLE}, paste columns or a grid with its header, under the line of constants.",
    )
    top = page.row
    page.remark(f'="law="&law_used&{given}', letters=400)
    page.define("definition", f"$A${top}")
    for row in range(page.row, page.row + _TABLE_ROWS):
        for column in range(1, LAST_COLUMN + 1):
            page.write(row, column, None, "input")
    pasted = f"COUNTA(A{page.row}:J{page.row + _TABLE_ROWS})>0"
    page.reach(page.row + 2)
    page.may_outgrow_print(1, LAST_COLUMN, page.row + 1000)
    is_used = f'law_used="{_TABLE}"'
    paste_area(page, "rate_data", top, 1, LAST_COLUMN, is_used)
    page.define("metal", f"IF({is_used},rate_data,definition)")
    page.checks.append(f'IF(AND({is_used},NOT({pasted})),"Paste the rate table.","")')
    page.notes.append(f'IF(AND({pasted},NOT({is_used})),"The pasted rate table is not used. ","")')
