"""What the engine's own functions do with arrays, where that is not what Excel does.

Given an array in place of one value, many of them fail, and some take its first cell in silence.
"""

from functools import cache
from typing import Any

import formualizer
import numpy as np

from ..file.addresses import column_letters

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
    **dict.fromkeys(("MATCH", "LOOKUP", "RANK", "RANK.EQ", "CHOOSE"), (0,)),
    **dict.fromkeys(("FORECAST", "FORECAST.LINEAR", "INDIRECT"), (0,)),
    **dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF", "LARGE", "SMALL", "PERCENTILE"), (1,)),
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
EXPANDING = frozenset("ANCHORARRAY INDIRECT OFFSET SEQUENCE TEXTSPLIT HSTACK VSTACK".split())


@cache
def engine_has(function: str) -> bool:
    (value,) = _on_scratch_sheet(function, [[]])
    return not (isinstance(value, dict) and value.get("kind") == "Name")


def cell_by_cell(function: str, *arguments: Any) -> Any:
    """A SCALAR function over arrays that broadcast, in the engine's own values."""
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
