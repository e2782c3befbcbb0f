"""Text as people type it, brought to one spelling."""

import re
import unicodedata

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_RAISED = re.compile(f"[{_SUPERSCRIPTS}]+(?:[/.·][{_SUPERSCRIPTS}]+)?")
_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒", "-"),
        **dict.fromkeys("\u200b\ufeff\u00ad", ""),
        "⁄": "/",
        "ᐟ": "/",
        "’": "'",
    }
    | {"”": '"', "″": '"', "∆": "Δ"}
)
_GREEK = {"γ": "gamma", "σ": "sigma", "α": "alpha", "φ": "phi", "ϕ": "phi", "δ": "d", "delta": "d"}


def plain(text: str) -> str:
    """Minus signs, spaces, subscripts and raised digits, in ASCII where there is a form."""
    if not text.isascii():
        text = _RAISED.sub(r"^\g<0>", text.translate(_PLAIN))
        text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN)
    return text.strip()


def name_key(text: str) -> str:
    """A name with no case, spaces, hyphens, underscores or brackets, and Greek spelt out."""
    key = re.sub(r"[\s\-_().:]", "", plain(text).lower())
    for letter, spelling in _GREEK.items():
        key = key.replace(letter, spelling)
    return key
