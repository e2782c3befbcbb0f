"""Answers Calc's calls, one line of JSON each, until its input closes."""

import gc
import json
import re
import sys
from typing import Any

from ...cells.typed.values import CellError
from ...functions import REGISTRY
from ..answer import answer, answer_from_values
from ..naming import NO_CALL, TOO_MANY

_HOW_TO_ASK = "Point it at a cell or a range, as in (B7). "
_SPELLINGS = re.compile(
    r'"(?:[^"]|"")*"|[;|]|'
    r"\$?(?P<sheet>'(?:[^']|'')*'|[^\W\d]\w*)\.(?=\$?[A-Z]{1,3}(?:\$?\d+\b(?!\()|:)|\$?\d+:)"
)


def _encoded(value: Any) -> Any:
    if isinstance(value, CellError):
        return {"error": value.code}
    return list(map(_encoded, value)) if isinstance(value, list) else value


def _as_in_excel(formula: str) -> str:
    """Return a formula in Excel's spelling.

    Calc gives it as SUM($Loads.A1:B2;{1;2|3;4}), and puts braces round an array formula.
    """

    def respelt(found: re.Match[str]) -> str:
        if found["sheet"]:
            return f"{found['sheet']}!"
        return {";": ",", "|": ";"}.get(found[0], found[0])

    return _SPELLINGS.sub(respelt, formula[1:-1] if formula.startswith("{") else formula)


def _about_a_cell(name: str, arguments: list[Any]) -> Any:
    from ..headless.engine import replay

    if name == "references":
        return replay.references(_as_in_excel(arguments[0]))
    if name == "closing":
        asker, said, is_cut_short = arguments
        return f"{NO_CALL if asker == 'FCG_EXPLAIN' else said} {TOO_MANY * is_cut_short}".strip()
    (formula, is_array, first, *rest), blocks = arguments
    subject = replay.Subject(_as_in_excel(formula), is_array, replay.Block(*first), *rest)
    blocks = [replay.Block(*block) for block in blocks]
    if name == "inquire":
        return replay.inquire(subject.address, subject, blocks)
    return replay.explain(subject, blocks)


def reply_to(line: str) -> str:
    """Answer one request: a call from Basic, a call from the extension, or a question about a cell."""
    name, *arguments = json.loads(line, object_hook=lambda cell: CellError(cell["error"]))
    try:
        if name in REGISTRY:
            result = answer(name, arguments)
        elif name == "values":
            result = answer_from_values(arguments[0], arguments[1:], _HOW_TO_ASK)
        else:
            result = _about_a_cell(name, arguments)
    except Exception:  # a fault of ours spoils one cell, and not the session
        result = CellError("#VALUE!")
    return json.dumps(_encoded(result))


def main() -> None:
    replies, sys.stdout = sys.stdout, sys.stderr  # a stray print must not pass for a reply
    gc.set_threshold(200_000)  # or each long range sets off collections of all of scipy
    for line in sys.stdin:
        print(reply_to(line), file=replies, flush=True)


if __name__ == "__main__":
    main()
