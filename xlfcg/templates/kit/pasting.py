"""A place for data of any length."""

from openpyxl.utils import get_column_letter

from .page import Page

LONGEST, _GAPS, _LAST_ROW = 100_000, 20, 1_048_576


def paste_area(page: Page, name: str, top: int, first: int, last: int, when: str = "TRUE") -> None:
    """Names what is pasted in those columns, from that row down. It matters only `when` so.

    The range is cut to its data and some room for gaps, as Calc is slow to pass a long one.
    """
    letters = [get_column_letter(column) for column in range(first, last + 1)]
    counts = ",".join(f"COUNTA({x}{top}:{x}{_LAST_ROW})" for x in letters)
    rows = f"=MIN({LONGEST + 1},MAX({counts})+ROUND(MAX({counts})/10,0)+{_GAPS})"
    (filled,) = page.side(f"Rows of {name}", [rows])
    start = f"${letters[0]}${top}"
    area = page.qualified(f"{start}:${letters[-1]}${top + LONGEST}")
    used = ",".join(f"{i}*(COUNTA({x}{top}:{x}{_LAST_ROW})>0)" for i, x in enumerate(letters, 1))
    (width,) = page.side(f"Columns of {name}", [f"=MAX(1,{used})"])
    size = f"{page.qualified(filled)},{page.qualified(width)}"
    page.define(name, f"{page.qualified(start)}:INDEX({area},{size})")
    # The next column is watched too, so that data that is too wide loses none unseen.
    pasted = f"COUNTA({letters[0]}{top}:{get_column_letter(last + 1)}{_LAST_ROW})"
    message = (
        f"The pasted data runs past column {letters[-1]} or {LONGEST:,} rows, or has many empty "
        "rows. Remove what is not needed."
    )
    page.checks.append(f'IF(AND({when},{pasted}>COUNTA({name})),"{message}","")')
