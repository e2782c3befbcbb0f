"""The formulas by which a book notices that its FCG_ functions are missing, or frozen into values.

Some programs save a call that they cannot run as its last value. They freeze any warning that holds
a call as well, so the formulas here that must outlive that hold none.
"""

from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from .body import IS_FORMULA
from .canvas import Canvas
from .styles import ALARM

MISSING = "The xlfcg functions are missing. Run xlfcg install, and open this book again."
FROZEN = "The xlfcg formulas of this book were frozen into values. Use an earlier copy, and run xlfcg doctor."
_HIDDEN_FORMAT = 200  # a number for it, clear of those that the cells' own formats take
NOT_INSTALLED = f'IF(ISERROR(FCG_VERSION()),IFERROR(FCG_WHY("FCG_VERSION"),"{MISSING}"),"")'


def watch_functions(page: Canvas, any_typed: str) -> None:
    """Define `functions_lost`, which says how the book has lost its functions or is empty text.

    It reads the cell `any_typed`, so it is worked out after any edit. Calc works it out on opening
    too, as it does every formula whose stored value is empty text.
    """
    gone = f'"{MISSING} Any number here is the one last saved."'
    asking = f'=IF(ISERROR(FCG_WHY("FCG_VERSION",{any_typed})),{gone},"")'
    (call,) = page.side("Asking for a function", [asking])
    page.side_value("functions_lost", f'IF({IS_FORMULA}({call}),{call},"{FROZEN}"&T({any_typed}))')


def withdraw_when_lost(page: Canvas, cells: str) -> None:
    """Hide a verdict or status whose stored text outlives the functions until the first edit."""
    hidden = DifferentialStyle(numFmt=NumberFormat(_HIDDEN_FORMAT, ";;;"), **ALARM)
    is_stored = f'AND(functions_lost<>"",{cells}<>functions_lost)'
    rule = Rule("expression", dxf=hidden, formula=[is_stored], stopIfTrue=True)
    page.sheet.conditional_formatting.add(cells, rule)


def unless_lost(formula: str, instead: str = "functions_lost") -> str:
    """Return a verdict or status that gives way when the book has lost its functions."""
    return f'IF(functions_lost="",{formula},{instead})'


def unless_frozen(page: Canvas, complaint: str) -> str:
    """Return a cell that holds the complaint, or else says that the book's calls are frozen."""
    (call,) = page.side("A call", ["=FCG_VERSION()"])
    return page.side("Complaint", [f'=IF({IS_FORMULA}({call}),{complaint},"{FROZEN}")'])[0]
