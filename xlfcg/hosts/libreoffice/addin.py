"""The extension's component, with its worksheet functions, its menu and what it does to an open book.

It runs inside LibreOffice's own Python, so it imports only the scripts that are packed with it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import uno
import unohelper
import xlfcg_bridge as bridge
import xlfcg_respelling as respelling
from com.sun.star.awt import XCallback
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK
from com.sun.star.awt.MessageBoxType import INFOBOX
from com.sun.star.frame.InfobarType import DANGER
from com.sun.star.task import XJob, XJobExecutor
from com.sun.star.util import XChangesListener
from org.xlfcg import XFunctions

# For each function, the positions of the arguments that arrive as text.
AS_TEXT: Any = "set by xlfcg install"
FUNCTIONS = "|".join(AS_TEXT)
_RESPELT = f"{respelling.TABLE_FUNCTIONS}|{respelling.INQUIRIES}"

_LOCKED = (
    "Calc compares the text in an FCG_ table wrongly until xlfcg has respelt its formula, and "
    "this book is locked. Unprotect the sheet or save a copy that you can edit, and open it again."
)


class Respeller(unohelper.Base, XChangesListener, XCallback):
    """Respells a book after an edit. A formula cannot be changed while Calc is calculating it."""

    def __init__(self, context: Any, book: Any) -> None:
        self._later = context.ServiceManager.createInstance("com.sun.star.awt.AsyncCallback")
        self._book, self.is_waiting = book, False

    def respell_soon(self) -> None:
        if not self.is_waiting:
            self.is_waiting = True
            self._later.addCallback(self, None)

    def changesOccurred(self, event: Any) -> None:
        # Calc does not call a function whose argument is an error, so FCG_WHY is looked for here.
        edited = (change.ReplacedElement for change in event.Changes)
        if any(_cells_calling(cells, respelling.INQUIRIES) for cells in edited):
            self.respell_soon()

    def notify(self, _: Any) -> None:
        try:
            if self._book:
                respell_book(self._book)
        finally:
            self.is_waiting = False

    def disposing(self, _: Any) -> None:
        self._book = None


class Functions(unohelper.Base, XFunctions):
    """The worksheet functions. A method for each of them is added below."""

    def __init__(self, context: Any) -> None:
        self._context = context
        self._respellers: dict[Any, Respeller] = {}

    def answer(self, name: str, book: Any, arguments: tuple[Any, ...]) -> Any:
        if name.endswith(respelling.OF_CELL):
            result = bridge.ask_about(name.removesuffix(respelling.OF_CELL), arguments[0])
        else:
            values = tuple(
                self._with_numbers(value, book) if position in AS_TEXT[name] else value
                for position, value in enumerate(arguments)
            )
            result = bridge.call_from_extension(name, tuple(map(_one_cell_as_value, values)))
        if re.fullmatch(respelling.INQUIRIES, name) and not str(arguments[0]).startswith("FCG_"):
            self._respell_soon(book)
        if not isinstance(result, tuple):
            return result
        is_text = {isinstance(cell, str) for row in result for cell in row}
        if len(is_text) == 2:
            self._respell_soon(book)
        return uno.Any("[][]string" if is_text == {True} else "[][]any", result)

    def _respell_soon(self, book: Any) -> None:
        """See to a formula that may be new. Calc reports no change for an array, or for a macro's."""
        self._respellers = {key: x for key, x in self._respellers.items() if x.is_waiting}
        self._respellers.setdefault(book, Respeller(self._context, book)).respell_soon()

    def _with_numbers(self, rows: Any, book: Any) -> Any:
        """Turn back into numbers those cells that Calc wrote as text, with 15 digits."""
        formatter = self._context.ServiceManager.createInstance("com.sun.star.util.NumberFormatter")
        formatter.attachNumberFormatsSupplier(book)
        mark = formatter.convertNumberToString(0, 0.5)[1]
        is_number = re.compile(rf"-?(0|[1-9]\d*)([{mark}]\d*[1-9])?(E[-+]\d+)?", re.ASCII).fullmatch
        return tuple(
            tuple(float(text.replace(mark, ".")) if is_number(text) else text for text in row)
            for row in rows
        )


def _one_cell_as_value(value: Any) -> Any:
    is_one_cell = isinstance(value, tuple) and len(value) == 1 and len(value[0]) == 1
    return value[0][0] if is_one_cell else value


def _method(name: str) -> Callable[..., Any]:
    return lambda self, book, *arguments: self.answer(name, book, arguments)


for _name in (*AS_TEXT, *(x + respelling.OF_CELL for x in respelling.INQUIRIES.split("|"))):
    setattr(Functions, _name, _method(_name))


class OnOpening(unohelper.Base, XJob):
    """The job that respells and calculates a book with FCG_ calls, before it is shown or saved."""

    def __init__(self, context: Any) -> None:
        self._context = context

    def execute(self, settings: tuple[Any, ...]) -> None:
        environment = next(item.Value for item in settings if item.Name == "Environment")
        given = {item.Name: item.Value for item in environment}
        book: Any = given.get("Model")
        if not hasattr(book, "Sheets"):
            return
        # The other event comes later, with the window that a warning needs.
        is_first_event = given["EventName"] == "onDocumentAdded"
        if is_first_event:
            book.addChangesListener(Respeller(self._context, book))
        if not _calls_us(book):
            return
        respell_book(book)
        if is_first_event:
            was_modified = book.isModified()
            book.calculateAll()  # its stored values may be those of an older xlfcg
            book.setModified(was_modified)


def _calls_us(book: Any) -> bool:
    names = (name.Content for owner in (book, *book.Sheets) for name in owner.NamedRanges)
    is_named = any(re.search(rf"(?i)\b({FUNCTIONS})", formula) for formula in names)
    return is_named or any(_cells_calling(sheet, FUNCTIONS) for sheet in book.Sheets)


def _cells_calling(cells: Any, functions: str) -> tuple[Any, ...]:
    """Return the addresses of the ranges whose formulas call any of those functions."""
    formulas = cells.queryContentCells(bridge.FORMULAS)
    search = formulas.createSearchDescriptor()
    search.SearchRegularExpression = True
    search.SearchString = rf"({functions})\("
    found = formulas.findAll(search) if formulas.Count else None
    return found.RangeAddresses if found else ()


def respell_book(book: Any) -> None:
    """Give each formula that needs it the spelling of respelling.py, as part of the last edit."""
    changes = list(_changes_in(book))
    if not changes:
        return
    was_modified, undo = book.isModified(), book.UndoManager
    joins_last_edit = undo.isUndoPossible()
    undo.enterHiddenUndoContext() if joins_last_edit else undo.lock()
    try:
        for owner, attribute, formula in changes:
            setattr(owner, attribute, formula)
    finally:
        undo.leaveUndoContext() if joins_last_edit else undo.unlock()
        book.setModified(was_modified)
        view = book.CurrentController
        if view and any(_changes_in(book)) and not view.hasInfobar("xlfcg"):
            view.appendInfobar("xlfcg", "xlfcg", _LOCKED, DANGER, (), True)


def _changes_in(book: Any) -> Iterator[tuple[Any, str, str]]:
    """Yield each range or name to respell, the attribute that holds its formula, and the new one."""
    for owner in (book, *book.Sheets):
        names_cells = partial(_names_cells, (owner, book))
        for name in owner.NamedRanges:
            if (new := respelling.respelt(name.Content, names_cells)) != name.Content:
                yield name, "Content", new
        for first, area in _to_respell(owner) if owner is not book else ():
            # Only the first cell gives an array's formula in the API's spelling, as {=…}.
            is_array = first.Formula.startswith("{")
            old = first.Formula[2:-1] if is_array else first.Formula[1:]
            if (new := respelling.respelt(old, names_cells)) != old:
                yield (
                    (area, "ArrayFormula", f"={new}") if is_array else (first, "Formula", f"={new}")
                )


def _names_cells(owners: tuple[Any, ...], name: str) -> bool:
    lists = (owner.NamedRanges for owner in owners if owner.NamedRanges.hasByName(name))
    return next((names.getByName(name).ReferredCells is not None for names in lists), False)


def _to_respell(sheet: Any) -> Iterator[tuple[Any, Any]]:
    """Yield the first cell and the whole range of each formula that may need respelling."""
    seen: set[tuple[int, int]] = set()
    for address in _cells_calling(sheet, _RESPELT):
        for place in _places_in(address):
            if place not in seen:
                area = bridge.whole_array(sheet.getCellByPosition(*place))
                seen.update(_places_in(area.RangeAddress))
                yield area.getCellByPosition(0, 0), area


def _places_in(address: Any) -> Iterator[tuple[int, int]]:
    columns = range(address.StartColumn, address.EndColumn + 1)
    return product(columns, range(address.StartRow, address.EndRow + 1))


class Menu(unohelper.Base, XJobExecutor):
    """The menu xlfcg, which runs FCG_WHY, FCG_DOUBTS or FCG_EXPLAIN on the selection."""

    def __init__(self, context: Any) -> None:
        self._desktop = context.ServiceManager.createInstance("com.sun.star.frame.Desktop")

    def trigger(self, name: str) -> None:
        book = self._desktop.CurrentComponent
        if hasattr(book.CurrentSelection, "RangeAddress"):
            found = bridge.ask_about(name, book.CurrentSelection)
            if isinstance(found, float):  # an error, which a message cannot show
                found = bridge.ask_about("FCG_WHY", book.CurrentSelection)
        else:
            found = "Select one cell or one range, and try again."
        if isinstance(found, tuple):
            self._show_table(found)
        else:
            window = book.CurrentController.Frame.ContainerWindow
            text = found or "There is no doubt about the FCG_ calls behind the selection."
            window.Toolkit.createMessageBox(window, INFOBOX, BUTTONS_OK, name, text).execute()

    def _show_table(self, rows: tuple[tuple[Any, ...], ...]) -> None:
        """Put the table in a new book, so that the user's own stays as it is."""
        book = self._desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, ())
        area = book.Sheets[0].getCellRangeByPosition(0, 0, len(rows[0]) - 1, len(rows) - 1)
        area.setDataArray(rows)
        area.Columns.OptimalWidth = True


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(
    Functions, "org.xlfcg.Functions", ("com.sun.star.sheet.AddIn",)
)
g_ImplementationHelper.addImplementation(OnOpening, "org.xlfcg.OnOpening", ("org.xlfcg.OnOpening",))
g_ImplementationHelper.addImplementation(Menu, "org.xlfcg.Menu", ("org.xlfcg.Menu",))
