"""Argument names that VBA and LibreOffice Basic accept."""

_RESERVED = {"function": "function_name", "table": "table_range", "rows": "row_count"}


def basic_name(argument: str) -> str:
    return _RESERVED.get(argument, argument)


# What every host says when it looks into a cell.
NO_CALL = "That cell rests on no FCG_ call."
TOO_MANY = "It rests on too many formulas to look into all. Ask about a smaller range."
