"""Says how each of the engine's own functions must be called to treat arrays as Excel does.

Given an array in place of one value, many of them fail, and some silently take its first cell.
"""

import re
from functools import cache
from typing import Any

import formualizer
import numpy as np

from ..file.addresses import column_letters

MOST_SPILLED = 10_000  # cells, by the engine

# Every argument is one value, so an array is run through them cell by cell.
SCALAR = frozenset(
    """ABS ACOS ACOSH ACOT ASIN ASINH ATAN ATAN2 ATANH BETA.DIST BETA.INV BINOM.DIST BINOMDIST
    CEILING CEILING.MATH CHAR CHIDIST CHIINV CHISQ.DIST CHISQ.INV CLEAN CODE COMBIN CONCATENATE
    CONVERT COS COSH COT CSC DATE DATEVALUE DAY DAYS DEGREES DOLLAR EDATE EOMONTH ERF ERFC
    ERROR.TYPE EVEN EXACT EXP EXPON.DIST EXPONDIST F.DIST F.INV FACT FIND FISHER FIXED FLOOR
    FLOOR.MATH FV GAMMA GAMMA.DIST GAMMA.INV GAMMADIST GAMMALN HOUR INT ISBLANK ISERR ISERROR ISEVEN
    ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT LEFT LEN LN LOG LOG10 LOGINV LOGNORM.DIST
    LOGNORM.INV LOGNORMDIST LOWER MID MINUTE MOD MONTH MROUND NORM.DIST NORM.INV NORM.S.DIST
    NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV NOT NUMBERVALUE ODD PERMUT PMT POISSON
    POISSON.DIST POWER PROPER PV QUOTIENT RADIANS REPLACE REPT RIGHT ROUND ROUNDDOWN ROUNDUP SEARCH
    SEC SECOND SIGN SIN SINH SQRT SQRTPI STANDARDIZE SUBSTITUTE T.DIST T.INV T.INV.2T TAN TANH TDIST
    TEXT TIME TINV TRIM TRUNC UNICHAR UNICODE UPPER VALUE WEEKDAY WEIBULL WEIBULL.DIST YEAR""".split()
)

# These take ranges, and one value at these positions. An array there is refused.
ONE_VALUE_AT: dict[str, Any] = {
    **dict.fromkeys(("VLOOKUP", "HLOOKUP"), (0, 2)),
    **dict.fromkeys(("MATCH", "LOOKUP", "XLOOKUP", "SWITCH", "RANK", "RANK.EQ", "CHOOSE"), (0,)),
    **dict.fromkeys(("FORECAST", "FORECAST.LINEAR", "INDIRECT"), (0,)),
    **dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF", "LARGE", "SMALL"), (1,)),
    **dict.fromkeys(("PERCENTILE", "PERCENTILE.INC", "QUARTILE", "QUARTILE.INC"), (1,)),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), range(2, 256, 2)),
    "COUNTIFS": range(1, 256, 2),
    "INDEX": (1, 2),
    "OFFSET": (1, 2, 3, 4),
}

# These give one value whatever they are given, and these may give an array from single values.
REDUCING = frozenset(
    """AND AVERAGE COLUMNS COUNT COUNTA FCG_DOUBTS FCG_WHY MATCH MAX MDETERM MIN N OR ROWS SUM SUMPRODUCT
    VLOOKUP""".split()
)
# These take a range that runs through several sheets.
ACROSS_SHEETS = frozenset(
    """AVERAGE AVERAGEA COUNT COUNTA MAX MAXA MEDIAN MIN MINA PRODUCT STDEV STDEV.P STDEV.S STDEVP
    SUM SUMSQ VAR VAR.P VAR.S VARP""".split()
)
# With no array flag, a calculation inside these takes one cell of a range. In SUMPRODUCT, INDEX and
# the others it takes the whole range.
CUTTING = ACROSS_SHEETS | {"AND", "OR", "MATCH", "VLOOKUP", "HLOOKUP", "LARGE", "SMALL", "IFERROR"}
# The position of the argument that may ask for a binary search, which the engine does otherwise.
SEARCH_MODE_AT = {"XLOOKUP": 5, "XMATCH": 3}
# These turn an error into a value.
HIDING_ERRORS = frozenset(
    "IFERROR IFNA ISERROR ISERR ISNA ISNUMBER ISTEXT ISNONTEXT ERROR.TYPE TYPE COUNT AGGREGATE".split()
)
GIVING_CELLS = ("INDIRECT", "OFFSET")
EXPANDING = frozenset("ANCHORARRAY INDIRECT OFFSET SEQUENCE TEXTSPLIT HSTACK VSTACK".split())


# `xlfcg calc` vouches for these alone. The tests compare each with Calc on generated arguments.
CHECKED = frozenset(
    """ABS SIGN SQRT EXP LN LOG LOG10 POWER MOD PI SIN COS TAN ASIN ACOS ATAN RADIANS DEGREES
    IF IFS SWITCH CHOOSE IFERROR IFNA AND OR NOT TRUE FALSE NA N T NOW
    ISERROR ISNA ISNUMBER ISTEXT ISBLANK ISFORMULA
    INDEX MATCH VLOOKUP HLOOKUP LOOKUP XLOOKUP ROW COLUMN ROWS COLUMNS
    SUM SUMSQ SUMPRODUCT PRODUCT AVERAGE MEDIAN MIN MAX LARGE SMALL COUNT COUNTA STDEV STDEV.S
    SUMIF SUMIFS AVERAGEIF AVERAGEIFS COUNTIF COUNTIFS MAXIFS MINIFS
    ROUND ROUNDUP ROUNDDOWN TRUNC INT FLOOR CEILING MROUND
    SLOPE INTERCEPT RSQ CORREL FORECAST LINEST
    CONCATENATE LEFT RIGHT MID LEN TRIM UPPER LOWER FIND SEARCH SUBSTITUTE VALUE FIXED TEXT""".split()
)
# The positions at which these take text. The engine would write a number there with 17 digits.
TEXT_AT = {
    **dict.fromkeys(("LEFT", "RIGHT", "MID", "LEN", "TRIM"), (0,)),
    "FIND": (0, 1),
    "SUBSTITUTE": (0, 1, 2),
}
# What an argument that is skipped with ",," stands for, by position. The engine would pass 0.
SKIPPED = {
    "LINEST": {2: "TRUE"},
    "LOGEST": {2: "TRUE"},
    "TREND": {3: "TRUE"},
    "GROWTH": {3: "TRUE"},
    "XLOOKUP": {3: "NA()", 5: "1"},
}
# Fractions, exponents, conditions, and a section for text: the engine gives other text for these.
_BEYOND_TEXT = re.compile(r"\?|[eE][+-]|\[[<>=]|.@|@.|;.*;.*;")


def is_checked(function: str, arguments: list[str], reads_whole_lines: bool) -> bool:
    """Return whether `xlfcg calc` vouches for a call. Of TEXT, it does for plain number formats."""
    if function == "TEXT":
        return bool(arguments) and bool(re.fullmatch(r'"(#,##)?0(\.0+)?%?"', arguments[-1]))
    if function in ("COUNTIF", "COUNTIFS") and reads_whole_lines:
        # It may count blanks, and the engine has only that part of a column which is in use.
        return not any(re.match(r'"<>[^"]|"=?"$', text) for text in arguments[1::2])
    return function in CHECKED


def text_can_do(number_format: Any) -> bool:
    """Return whether the engine's TEXT writes that format, or array of formats, as Excel does."""
    rows = number_format if isinstance(number_format, list) else [[number_format]]
    formats = (re.sub(r'"[^"]*"|\\.', "_", str(cell)) for row in rows for cell in row)
    return not any(map(_BEYOND_TEXT.search, formats))


@cache
def engine_has(function: str) -> bool:
    (value,) = _on_scratch_sheet(function, [[]])
    return not (isinstance(value, dict) and value.get("kind") == "Name")


def cell_by_cell(function: str, *arguments: Any) -> Any:
    """Apply a SCALAR function to each element of arrays that broadcast together."""
    grids = [np.array(x if isinstance(x, list) else [[x]], object) for x in arguments]
    try:
        grids = list(np.broadcast_arrays(*grids))
    except ValueError:
        return {"type": "Error", "kind": "Na"}
    values = _on_scratch_sheet(
        function, list(map(list, zip(*(g.flat for g in grids), strict=True)))
    )
    width = grids[0].shape[1]
    return (
        values[0]
        if len(values) == 1
        else [values[i : i + width] for i in range(0, len(values), width)]
    )


def _on_scratch_sheet(function: str, rows: list[list[Any]]) -> list[Any]:
    book = formualizer.Workbook(config=formualizer.WorkbookConfig(enable_changelog=False))
    book.add_sheet("S")
    book.set_temporal_egress("serial")
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values, 2):
            if value is not None:
                book.set_value("S", row, column, value)
        cells = ",".join(f"{column_letters(i + 2)}{row}" for i in range(len(values)))
        book.set_formula("S", row, 1, f"={function}({cells})")
    book.evaluate_all()
    return [book.get_value("S", row, 1) for row in range(1, len(rows) + 1)]
