"""A formula's text as tokens."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import formualizer

# The last is that of a web add-in such as xlwings Lite, with its namespace.
_FILE_PREFIXES = re.compile(r"^(?:_XL(?:FN|UDF|WS|L)\.|_XLDUDF_\w+?_(?=FCG_))+")


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    kind: str
    role: str
    function: str  # the name of the function that it opens, with no prefix, or empty text
    is_operator: bool  # one that calculates, as those of references do not


@lru_cache(maxsize=4096)  # a name's formula is read at each use
def tokens_of(text: str) -> tuple[Token, ...] | None:
    """Return a formula's tokens without white space, or None if it cannot be read."""
    try:
        found = formualizer.tokenize(f"={text}").tokens()
    except Exception:  # the engine's errors share no narrower base
        return None
    every = [_token(token.value, token.token_type, token.subtype) for token in found]
    return tuple([token for token in every if token.kind != "Whitespace"])


@lru_cache(maxsize=16_384)
def _token(text: str, token_type: Any, subtype: Any) -> Token:
    kind, role = str(token_type), str(subtype)
    opened = text[:-1].rpartition("!")[2].upper() if (kind, role) == ("Func", "Open") else ""
    is_operator = kind.startswith("Op") and text not in (":", "#")
    return Token(text, kind, role, _FILE_PREFIXES.sub("", opened), is_operator)
