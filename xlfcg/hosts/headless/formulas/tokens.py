"""A formula's text as tokens."""

import re
from functools import lru_cache
from typing import NamedTuple

import formualizer

_FILE_PREFIXES = re.compile(r"^(?:_XL(?:FN|UDF|WS|L)\.)+")


class Token(NamedTuple):
    text: str
    kind: str
    role: str

    @property
    def function(self) -> str:
        """The name of the function that it opens, with no prefix, or empty text."""
        if (self.kind, self.role) != ("Func", "Open"):
            return ""
        return _FILE_PREFIXES.sub("", self.text[:-1].rpartition("!")[2].upper())


@lru_cache(maxsize=4096)  # a name's formula is read at each use
def tokens_of(text: str) -> tuple[Token, ...] | None:
    """None for a formula that cannot be read."""
    try:
        found = formualizer.tokenize(f"={text}").tokens()
    except Exception:  # the engine's errors share no narrower base
        return None
    every = (Token(token.value, str(token.token_type), str(token.subtype)) for token in found)
    return tuple(token for token in every if token.kind != "Whitespace")
