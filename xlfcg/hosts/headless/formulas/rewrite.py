"""A saved formula, respelt for the engine.

Each FCG_ call loses its add-in prefix and gains a first argument, the number of its call site,
by which a reason finds its cell. Names and table references are written out, because the engine
drops a name that calls a custom function, and lacks most of a table's parts.
"""

import re
from collections import deque
from collections.abc import Callable, Mapping
from functools import partial, reduce
from itertools import groupby

from ....cells.typed.values import CellError
from ....core import limits
from ....core.errors import quoted
from ....functions import REGISTRY
from ....functions.help import function_near
from ..file.addresses import LAST_COLUMN, LAST_ROW, Area, quoted_sheet
from ..file.book import Book, Formula, Sheet
from .built_ins import (
    ACROSS_SHEETS,
    CUTTING,
    EXPANDING,
    GIVING_CELLS,
    HIDING_ERRORS,
    MOST_SPILLED,
    ONE_VALUE_AT,
    REDUCING,
    SCALAR,
    SEARCH_MODE_AT,
    SKIPPED,
    TEXT_AT,
    engine_has,
    is_checked,
)
from .corrections import CORRECTED
from .corrections.operators import COMPARISONS
from .precedents import Place, reads_of
from .references import (
    as_seen_from,
    find_name,
    find_sheet,
    find_sheets,
    is_external,
    place_of,
    split_reference,
    table_range,
)
from .tokens import Token, tokens_of
from .unseen import RESIZING, resized, spanned

# The helpers that the calculation provides.
PLACE, NAMED, EACH, ONE, SIZE = (f"XLFCG_{x}" for x in ("PLACE", "NAMED", "EACH", "ONE", "SIZE"))
OWN, FORMAT, WHY, VALUES = (f"XLFCG_{x}" for x in ("OWN", "FORMAT", "WHY", "VALUES"))
UNCHECKED = "XLFCG_UNCHECKED"

_MOST_TOKENS = 20_000  # once its names are written out
_DEEPEST = 100
# The commonest references, which take a short way.
_FIXED_CELL = re.compile(r"(\w+|'[\w -]+')!\$[A-Z]{1,2}\$[1-9]\d{0,5}")
_ONE_CELL = re.compile(r"((\w+|'[\w -]+')!)?\$?[A-Z]{1,2}\$?[1-9][0-9]{0,5}")
_IS_CALCULATED = re.compile(r"^[^']*[(/]")
_TYPED_TEXT = re.compile(r'"(?:[^"]|"")*"')
_UNREADABLE = "The formula cannot be read. Check its brackets and commas."


class CannotCalculate(Exception):
    def __init__(self, code: str, reason: str) -> None:
        self.error = CellError(code, reason)


def _lacking(what: str) -> CannotCalculate:
    return CannotCalculate("#NAME?", f"The engine {what}. Use a spreadsheet program.")


_Part = tuple[str, bool]  # some of a formula, respelt; and whether it may be an array


class Rewriter:
    def __init__(
        self,
        book: Book,
        formula: Formula,
        new_site: Callable[[], int],
        large_spills: Mapping[tuple[str, int, int], Area],
    ) -> None:
        # By sheet and first cell: those that the engine is not told of.
        self._large_spills = large_spills
        self._book, self._formula, self._new_site = book, formula, new_site
        self._inside: list[str] = []  # the functions and brackets around the next token
        self._names_open = 0
        self._is_operand = False  # whether the reference being read has an operator beside it
        self._tokens_read = 0
        self._has_whole_lines = False
        self.is_one_call = False
        self.unchecked: list[str] = []  # its functions that `xlfcg calc` does not vouch for
        self.asks_about: dict[
            int, tuple[str, Place]
        ] = {}  # each FCG_WHY(cell) or its like, by its site

    def rewritten(self) -> str:
        formula = self._formula
        if formula.kind == "what-if":
            raise _lacking("has no what-if data tables")
        text, may_be_array = self._whole(formula.text)
        if may_be_array or formula.kind != "plain":
            text = _call(PLACE, self._new_site(), text)
        return f"={text}"

    def _whole(self, text: str) -> _Part:
        tokens = deque(tokens_of(text) or ())
        self._tokens_read += len(tokens)
        if self._tokens_read > _MOST_TOKENS:
            raise _lacking("cannot take a formula this long, with its names written out")
        written, may_be_array = self._expression(tokens)
        if tokens or not written:
            raise CannotCalculate("#NAME?", _UNREADABLE)
        return written, may_be_array

    def _expression(self, tokens: deque[Token]) -> _Part:
        """Rewrite the tokens up to the next separator or closing bracket."""
        texts: list[str] = []
        may_be_array = after_operator = False
        while tokens and (token := tokens[0]).kind != "Sep" and token.role != "Close":
            tokens.popleft()
            text, is_array = token.text, token.text == ":"
            if token.role == "Open":
                text, is_array = self._bracketed(token, tokens)
            elif token.role == "Range":
                if not self._names_open:
                    self._is_operand = after_operator or bool(tokens and tokens[0].is_operator)
                elif texts or tokens:  # a name's own formula is always an array formula
                    self._is_operand = False
                if self._names_open or not _ONE_CELL.fullmatch(text):  # which stays as it is
                    beside = (texts[-1] if texts else "", tokens[0].text if tokens else "")
                    text, is_array = self._reference(text, joined=":" in beside)
            elif token.kind == "OpInfix" and text.strip() in ("", ","):
                raise _lacking("cannot intersect or unite two ranges")
            elif text == "#" and texts:
                text, is_array = self._spill_of(texts.pop()), True
            if len(texts) > 1 and texts[-1] == ":":
                start = texts[-2]
                del texts[-2:]
                text = self._span(start, text, bool(texts), tokens)
            texts.append(text)
            may_be_array |= is_array
            after_operator = token.is_operator
        if not self._inside and not self._names_open:
            self.is_one_call = len(texts) == 1 and texts[0].partition("(")[0] in REGISTRY
        return _with_operators_corrected(texts), may_be_array

    def _span(self, start: str, end: str, after_operator: bool, rest: deque[Token]) -> str:
        """Rewrite start:end.

        Beside an operator it becomes its values, as the engine cannot calculate with it.
        """
        span = spanned(self._book, self._formula, start, end)
        goes_on = bool(rest) and rest[0].text == ":"
        if goes_on or not (after_operator or (rest and rest[0].is_operator)):
            return span
        self._is_operand = not self._names_open
        if self._is_operand and self._wants_one_cell():
            raise _lacking("cannot take the cell in this row from a range that ends in a call")
        return _call(VALUES, span)

    def _bracketed(self, opening: Token, tokens: deque[Token]) -> _Part:
        """Rewrite what follows an opening bracket: a call, a group or an array constant."""
        is_call = opening.kind == "Func"
        name = opening.function or opening.text
        site = self._new_site() if name in REGISTRY else 0
        self._inside.append(name)
        if len(self._inside) > _DEEPEST:
            raise _lacking(f"cannot take brackets over {_DEEPEST} deep")
        texts, arrays, marks = self._arguments(tokens)
        self._inside.pop()
        has_array = True in arrays
        if not is_call:
            inner = "".join(map(str.__add__, texts, marks))
            return opening.text + inner, has_array or name == "{"
        if ";" in marks:
            raise CannotCalculate("#NAME?", _UNREADABLE)
        texts = [] if texts == [""] else texts
        inquires = name in REGISTRY and REGISTRY[name].inquires and len(texts) == 1
        if inquires and (place := place_of(self._book, self._formula, texts[0])):
            self.asks_about[site] = name, place
            text, has_array = _call(WHY, site, texts[0]), REGISTRY[name].returns == "table"
        elif name in REGISTRY:
            # The engine would pass a skipped argument as 0, even a required one.
            text = _call(name, site, *(argument or '""' for argument in texts))
            has_array = has_array or REGISTRY[name].returns in ("list", "table", "cells")
        else:
            text = self._built_in(opening.text[:-1], name, texts, arrays)
            has_array = has_array or name in EXPANDING
        return text, has_array and name not in REDUCING and name != "SINGLE"

    def _arguments(self, tokens: deque[Token]) -> tuple[list[str], list[bool], list[str]]:
        """Rewrite a call's arguments.

        Return their texts, whether each may be an array, and the separator or bracket after each.
        """
        texts, arrays, marks = [], [], []
        while True:
            text, may_be_array = self._expression(tokens)
            if not tokens:
                raise CannotCalculate("#NAME?", _UNREADABLE)
            mark = tokens.popleft()
            texts.append(text)
            arrays.append(may_be_array)
            marks.append(mark.text)
            if mark.role == "Close":
                return texts, arrays, marks

    def _built_in(self, spelt: str, name: str, texts: list[str], arrays: list[bool]) -> str:
        """Rewrite a call of a spreadsheet function, so that the engine gives what Excel would."""
        if name in RESIZING and len(texts) == 3 and texts[2]:
            texts[2] = resized(self._book, self._formula, texts[0], texts[2])
        if name == "SINGLE":
            return _call("@", *texts)
        if name == "ANCHORARRAY" and len(texts) == 1:
            return self._spill_of(texts[0])
        asks_for_formulas = name == "ISFORMULA" and len(texts) == 1
        if asks_for_formulas and (place := place_of(self._book, self._formula, texts[0])):
            return self._has_formulas(*place)
        _require_known(spelt, name)
        is_vouched_for = is_checked(name, texts, self._has_whole_lines) or name.startswith("_XLPM.")
        text = self._known_built_in(spelt, name, texts, arrays)
        if is_vouched_for:
            return text
        self.unchecked.append(name)
        if name in GIVING_CELLS and HIDING_ERRORS.isdisjoint(self._inside[-1:]):
            return text  # a helper of ours would turn its reference into values
        return _call(UNCHECKED, self._new_site(), f'"{name}"', text)

    def _known_built_in(self, spelt: str, name: str, texts: list[str], arrays: list[bool]) -> str:
        has_array = True in arrays
        texts = self._with_defaults_and_texts(name, texts)
        self._require_supported_use(name, texts)
        if has_array and name in SCALAR and name not in CORRECTED:
            return _call(EACH, f'"{spelt}"', *texts)
        if measure := self._position_or_size(name, texts, has_array):
            return measure
        for position, may_be_array in enumerate(arrays):
            if may_be_array and position in ONE_VALUE_AT.get(name, ()):
                texts[position] = _call(ONE, self._new_site(), f'"{name}"', texts[position])
        if name == "COUNT":  # the engine's would fail with an argument that is an error
            texts = [_own("COUNTED", x) if _IS_CALCULATED.search(x) else x for x in texts]
        if name == "INDIRECT" and texts:
            texts[0] = _call(NAMED, self._new_site(), texts[0])
        return _own(name, *texts) if name in CORRECTED else _call(spelt, *texts)

    def _with_defaults_and_texts(self, name: str, texts: list[str]) -> list[str]:
        """Fill in skipped arguments, and turn into text those that the function takes as text."""
        texts = [text or SKIPPED.get(name, {}).get(i, "") for i, text in enumerate(texts)]
        for position in TEXT_AT.get(name, ()):
            if position < len(texts) and not _TYPED_TEXT.fullmatch(texts[position]):
                texts[position] = _own("CONCATENATE", texts[position])
        if name == "TEXT" and len(texts) == 2:
            texts[1] = _call(FORMAT, self._new_site(), texts[1])
        return texts

    def _require_supported_use(self, name: str, texts: list[str]) -> None:
        if name in SEARCH_MODE_AT and "".join(texts[SEARCH_MODE_AT[name] :]) not in ("", "1", "-1"):
            raise _lacking(f"has no binary search in {name}")
        if name in ("SUBTOTAL", "AGGREGATE") and self._reads_hidden_rows():
            raise _lacking(f"cannot leave hidden rows out of {name}")

    def _position_or_size(self, name: str, texts: list[str], has_array: bool) -> str | None:
        """Rewrite ROW, COLUMN, ROWS or COLUMNS where the engine would get it wrong, or return None."""
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS") and len(texts) == 1:
            # Written in, as the engine would take a reference to the formula's own cell for a loop.
            place = None if "#" in texts[0] else place_of(self._book, self._formula, texts[0])
            if place and "(" not in texts[0].rpartition("'")[2]:
                return _measure_of(name, place[1])
            if has_array and name in ("ROW", "COLUMN"):
                raise _lacking(f"takes {name} only of a cell or a plain range")
        if name in ("ROWS", "COLUMNS") and "FCG_" in "".join(texts):
            return _call(SIZE, int(name == "COLUMNS"), *texts)
        return None

    def _has_formulas(self, sheet: Sheet, area: Area) -> str:
        """Return the result of ISFORMULA as constants, since the engine sees some formulas only as values."""
        if area.size > _MOST_TOKENS:
            raise _lacking("cannot take ISFORMULA of so many cells")
        rows = (
            ",".join(
                str((row, column) in sheet.formula_cells).upper()
                for column in range(area.left, area.right + 1)
            )
            for row in range(area.top, area.bottom + 1)
        )
        text = ";".join(rows)
        return text if area.size == 1 else f"{{{text}}}"

    def _reads_hidden_rows(self) -> bool:
        reads = reads_of(self._book, self._formula)
        return any(
            reads.is_open or area.top <= row <= area.bottom
            for sheet, area in reads.places
            for row in sheet.hidden_rows
        )

    def _spill_of(self, anchor: str) -> str:
        sheet_name, mark, local = anchor.rpartition("!")
        first, sheet = Area.parse(local), find_sheet(self._book, self._formula, sheet_name)
        large = first and sheet and self._large_spills.get((sheet.name.lower(), *first[:2]))
        return f"{sheet_name}{mark}{large}" if large else f"{anchor}#"

    def _reference(self, text: str, joined: bool) -> _Part:
        """Rewrite a range, a defined name or a table's column. If `joined`, a colon ties it to another."""
        sheet_name, local = split_reference(text)
        if is_external(text):
            raise CannotCalculate("#REF!", "It refers to another workbook. Copy those cells in.")
        if Area.parse(local) or Area.of_lines(local):
            if self._names_open:
                text, local = text.removesuffix(local), as_seen_from(self._formula.area, local)
                text += local
            sheets = find_sheets(self._book, self._formula, sheet_name)
            if ":" not in sheet_name or "!" in sheet_name:
                return self._range(text, sheets[0] if sheets else None, joined)
            if not (sheets and self._inside and self._inside[-1] in ACROSS_SHEETS):
                raise _lacking("takes a range through several sheets only in SUM and its like")
            return ",".join(f"{quoted_sheet(sheet.name)}!{local}" for sheet in sheets), False
        if definition := find_name(self._book, self._formula, sheet_name, local):
            if _FIXED_CELL.fullmatch(definition):  # most names, and quick to write out
                return definition, joined
            if self._names_open >= 20:
                raise CannotCalculate("#REF!", f"The name {quoted(local)} refers to itself.")
            self._names_open += 1
            wants_values = self._wants_values() and not joined
            self._inside += [":"] * joined  # so that its range stays whole
            written, may_be_array = self._whole(definition)
            del self._inside[len(self._inside) - joined :]
            self._names_open -= 1
            if ":INDEX(" in written.upper() and wants_values:
                return _call(VALUES, written), True  # the engine cannot compare such a range
            return _enclosed(written), may_be_array or joined
        if in_table := table_range(self._book, self._formula, local):
            return self._range(in_table, None, joined)
        if ":" in local and "[" not in local:
            ends = (self._reference(end, True)[0] for end in text.split(":"))
            return reduce(partial(spanned, self._book, self._formula), ends), True
        if {"LET", "LAMBDA"} & set(self._inside):
            return text, True
        raise CannotCalculate("#NAME?", f"{quoted(text)} is not a name here. Text needs quotes.")

    def _range(self, text: str, sheet: Sheet | None, joined: bool) -> _Part:
        local = split_reference(text)[1]
        area = Area.parse(local) or Area.of_lines(local)
        if area and _is_upside_down(local):  # which would stop the engine
            text, local = text.removesuffix(local) + str(area), str(area)
        cells = _cells_read(local, area, sheet) if area else 2
        if cells > limits.RANGE_CELLS and any(
            f in REGISTRY or f in SCALAR for f in self._inside[-1:]
        ):
            raise CannotCalculate(
                "#NUM!", f"{text} is over the limit of {limits.RANGE_CELLS:,} cells. Narrow it."
            )
        if cells > 1 and self._wants_one_cell() and not joined:
            here = area and _in_line_with(self._formula.area, area)
            cut = f"{text.removesuffix(local)}{here}" if here else "#VALUE!" if area else text
            return cut, False
        if area and not Area.parse(local) and not CORRECTED.keys().isdisjoint(self._inside):
            self._has_whole_lines = True
            text = text.removesuffix(local) + str(self._part_in_use(area))
        return text, cells > 1

    def _part_in_use(self, lines: Area) -> Area:
        """Cut whole columns or rows at one length for the book. The engine gives each its own."""
        sheets, spills = self._book.sheets, self._large_spills.values()
        room = MOST_SPILLED if any(sheet.has_spills for sheet in sheets) else 1
        corners = [*(sheet.extent for sheet in sheets), *(spill[2:] for spill in spills)]
        bottom, right = (max(ends) + room for ends in zip(*corners, strict=True))
        if lines.height == LAST_ROW:
            return lines._replace(bottom=min(bottom, LAST_ROW))
        return lines._replace(right=min(right, LAST_COLUMN))

    def _wants_values(self) -> bool:
        return self._is_operand or all(name in ("(", "IF") for name in self._inside[-1:])

    def _wants_one_cell(self) -> bool:
        """Return whether Excel would take only the cell in the formula's row or column from a range here.

        That is implicit intersection, which applies to a formula with no array flag.
        """
        functions = [name for name in self._inside if name != "("]
        outer = [name for name in functions if name != "IF" and name not in SCALAR]
        is_calculated = self._is_operand or any(name in SCALAR for name in functions[-1:])
        is_cut = is_calculated and all(name in CUTTING or name in REGISTRY for name in outer)
        return self._formula.kind == "plain" and (is_cut or not outer)


def _require_known(spelt: str, name: str) -> None:
    if name.startswith("FCG"):
        hint = function_near(name)
        raise CannotCalculate("#NAME?", f"{name} is no xlfcg function. {hint}FCG_LIST() has them.")
    is_known = name in CORRECTED or name.startswith("_XLPM.") or engine_has(spelt)
    if "!" in spelt or not is_known:
        raise _lacking(f"has no function {quoted(name)}")


def _call(function: str, *arguments: object) -> str:
    return f"{function}({','.join(map(str, arguments))})"


def _own(function: str, *arguments: str) -> str:
    return _call(OWN, f'"{function}"', *arguments)


def _with_operators_corrected(texts: list[str]) -> str:
    """Join an expression's operands and operators, with comparisons and & as calls of our own.

    Those bind more loosely than any other operator, and comparisons most loosely of all.
    """
    for position in reversed(range(1, len(texts) - 1)):
        if texts[position] in COMPARISONS:
            sides = texts[:position], texts[position + 1 :]
            left, right = map(_with_operators_corrected, sides)
            if right == '""' and texts[position] in ("=", "<>"):  # common, and right as it is
                return f'{left}{texts[position]}""'
            return _own(texts[position], left, right)
    if "&" not in texts[1:-1]:
        return "".join(texts)
    runs = groupby(texts, "&".__eq__)
    return _own("CONCATENATE", *("".join(run) for is_sign, run in runs if not is_sign))


def _is_upside_down(address: str) -> bool:
    """Return whether a range is written from its last row or column to its first."""
    ends = [Area.parse(end) or Area.of_lines(f"{end}:{end}") for end in address.split(":")]
    first, last = ends[0], ends[-1]
    return bool(first and last and (first.top > last.top or first.left > last.left))


def _cells_read(written: str, area: Area, sheet: Sheet | None) -> int:
    """Return how many cells the engine reads of a range.

    Of whole columns or rows it reads the part in use, and never less than two cells.
    """
    if Area.parse(written):
        return area.size
    rows, columns = (max(2, count) for count in (sheet.extent if sheet else (2, 2)))
    height = rows if area.height == LAST_ROW else area.height
    return height * (columns if area.width == LAST_COLUMN else area.width)


def _in_line_with(place: Area, area: Area) -> Area | None:
    row = area.top if area.height == 1 else place.top
    cell = Area.of_cell(row, area.left if area.width == 1 else place.left)
    return cell if area.overlaps(cell) else None


def _enclosed(written: str) -> str:
    """Put a name's formula in brackets, unless it is a plain reference."""
    return f"({written})" if len(tokens_of(written) or ()) > 1 else written


def _measure_of(function: str, area: Area) -> str:
    """Return ROW, COLUMN, ROWS or COLUMNS of a range, as a number or an array of them."""
    if function in ("ROWS", "COLUMNS"):
        return str(area.height if function == "ROWS" else area.width)
    if function == "ROW":
        return f"SEQUENCE({area.height},1,{area.top})" if area.height > 1 else str(area.top)
    return f"SEQUENCE(1,{area.width},{area.left})" if area.width > 1 else str(area.left)
