"""Results for a program. docs/command-line.md gives the keys."""

import json
from typing import Any

from .... import __version__
from ....cells.typed.values import CellError, Grid
from ..engine.stored_values import Outcome
from ..file.addresses import Area
from .as_text import cell_names, first_cells, unit_of


def _value(cells: Grid | None) -> Any:
    if cells is None:
        return None
    rows = [[{"error": c.code} if isinstance(c, CellError) else c for c in row] for row in cells]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def book_json(outcome: Outcome, path: str) -> str:
    """Return each formula's value, state and doubts as JSON, with counts for the whole book."""
    names = {sheet: cell_names(outcome.book, sheet) for sheet in outcome.book.sheets}
    changed, doubtful = set(outcome.changed), set(outcome.doubtful)
    formulas, calculated = [], first_cells(outcome.results)
    for result in outcome.results:
        formula = result.formula
        name = names[formula.sheet].get(formula.area, "")
        formulas.append(
            {
                "sheet": formula.sheet.name,
                "cell": str(Area.of_cell(*formula.area[:2])),
                "name": name,
                "state": "kept" if result.kept else "failed" if result.failure else "fresh",
                "value": _value(result.cells),
                "unit": unit_of(result, name, calculated),
                "reason": result.failure.reason if result.failure else result.kept,
                "remark": result.remark,
                "changed": result in changed,
                "was": _value(formula.stored) if result in changed else None,
                "in_doubt": result in doubtful,
                "doubts": result.doubts,
                "unchecked": list(result.unchecked),
            }
        )
    counts = {
        state: sum(f["state"] == state for f in formulas) for state in ("fresh", "failed", "kept")
    }
    unchecked = sum(bool(result.unchecked) for result in outcome.results)
    summary = {**counts, "changed": len(changed), "unchecked": unchecked}
    return json.dumps(
        {"version": __version__, "book": path, "counts": summary, "formulas": formulas}
    )
