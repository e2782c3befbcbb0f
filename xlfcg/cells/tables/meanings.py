"""What the words of a header mean, by the vocabulary."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..typed.text import plain
from .vocabulary import (
    COMPANIONS,
    FILLERS,
    LOOSE,
    PERIODS,
    PREPOSITIONS,
    QUANTITIES,
    SYMBOLS,
    TITLES,
    WORDS,
)

_GREEK = {"Δ": " delta ", "δ": " delta ", "σ": " sigma ", "α": " alpha ", "β": " beta "}
_GREEK |= {"ε": " epsilon ", "Σ": " cumulative "}
_REWRITES = (
    (r"\b[RTf]\s*=\s*[^\s,;)\]]*(?:\d|\b)", ""),  # a condition of the test
    (r"([\w/]+)\s*=\s*[^\s,;)\]]*(?:\d|\b)", lambda m: m[1] if "/" in m[0] else f" with {m[0]}"),
    (r"%", " percent "),
    (r"(?i)\bsig(?=\b|_|max|min)", "sigma "),
    (r"(?i)^± (?!.*(range|delta|max|min|peak|mean))", "amplitude "),
    (r"(?i)\s*/\s*(?=flight|block|mission|pass|trip)", " per "),
    (r"(?i)\b([fykp])\s*\(\s*(?:a|x|alpha|a/[bwt])\s*\)", r"\1"),
    (r"(?i)\bd\(2a\)", "d2a"),
    (r"(?i)delta\s*a\s*/\s*delta\s*n\b", "da/dn"),
    (r"\s*/\s*", "/"),
    (r"(?<=[a-z]{2})(?<!d[ac]d)(?=[A-Z])", " "),
    (r"(?i)\btime[ -]history", "history"),
    (r"(?i)\b(k)[ _]?[i1]\b", r"\1"),
    # A subscript is no symbol of its own: a_i is a crack size, and no row number.
    (r"(?i)\b(a)_[cfijmn]\b|\b([cfprsx])_[ijn]\b", r"\1\2"),
)
_PREFIXES = {"delta": "range", "d": "range", **{x: x for x in ("max", "min", "mean", "log")}}
_SUFFIXES = ("max", "min", "mean", "avg", "amp", "range", "eff", "th", "res", "op", "app", "net")
_LONG_FORMS = re.compile(r"(?:(m[aá]x|m[ií]n)im|(amp)litud)\w{0,4}")
_MARKED = re.compile(r"(max|min(?=imal))(?:imal)?(\w+)|(\w+(?<!alu)(?<!no))(max|min)")
_SIGNS = re.compile(r"\+/?-|[±√|*+×÷∑∫]|^-(?=\w)")  # each may change what a name means
_LOADS = ("", "stress", "force", "load")
_OF_A_CYCLE = {"max", "min", "range", "amplitude", "mean"}
_PERIOD_NAMES = ("blocks", "index", "mission", "time", "life")
_LONGEST_PHRASE = 4


class Meaning(NamedTuple):
    quantity: str
    marks: frozenset[str] = frozenset()

    def __str__(self) -> str:
        name = QUANTITIES.get(self.quantity, "value")
        return f"a {name} ({', '.join(sorted(self.marks))})" if self.marks else f"a {name}"


class Heading(NamedTuple):
    text: str = ""
    meanings: tuple[Meaning, ...] = ()  # none if it names nothing
    firm: bool = False  # whether it surely describes its own column
    unknown: tuple[str, ...] = ()  # the words that are not in the vocabulary
    passed: tuple[str, ...] = ()  # other words and numbers that had no part in the meaning

    @property
    def quantity(self) -> str:
        return self.meanings[0].quantity if self.meanings else ""


def _index(lines: dict[str, str]) -> dict[str, list[Meaning]]:
    found: dict[str, list[Meaning]] = {}
    for meaning, spellings in lines.items():
        marks = meaning.split()
        quantity = marks.pop(0) if marks[0] in QUANTITIES else ""
        for spelling in spellings.split(", "):
            found.setdefault(spelling, []).append(Meaning(quantity, frozenset(marks)))
    return found


_WORDS, _SYMBOLS = _index(WORDS), _index(SYMBOLS)


def _parts(token: str) -> list[str]:
    """Split a run-together token into its pieces, as dKeff is a range, a K and "effective"."""
    if _meanings_of(token) or token in FILLERS | PREPOSITIONS | TITLES:
        return [token]
    if "/" in token:
        over, *under = map(_parts, token.split("/", 1))
        is_a_size = any(m.quantity in ("crack", "length_c") for m in _meanings_of(over[0]))
        is_quotient = is_a_size or any(m.quantity for p in under[0] for m in _meanings_of(p))
        return [*over, "normalised"] if is_quotient else [*over, *under[0]]
    for prefix in ("", *_PREFIXES):
        for suffix in ("", *_SUFFIXES):
            stem = token[len(prefix) : len(token) - len(suffix)]
            if token == prefix + stem + suffix and any(m.quantity for m in _meanings_of(stem)):
                return [p for p in (_PREFIXES.get(prefix), stem, suffix.replace("app", "")) if p]
    if (stem := token.rstrip("0123456789")) != token and len(stem) > 1:
        return _parts(stem)
    if found := _LONG_FORMS.fullmatch(token):
        return [(found[1] or found[2]).replace("á", "a").replace("í", "i")]
    if found := _MARKED.fullmatch(token):
        return [part for part in found.groups() if part]
    return [token]


def _meanings_of(token: str) -> list[Meaning]:
    return _WORDS.get(token) or _SYMBOLS.get(token) or []


class _Term(NamedTuple):
    text: str
    quantity: str  # of its first meaning
    meanings: list[Meaning]
    is_symbol: bool


def _terms(text: str) -> tuple[list[_Term], list[str], list[str]]:
    """Return a header's known words and phrases in order, its unknown words, and its qualifiers."""
    text = plain(text).translate(str.maketrans(_GREEK))
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    tokens = [_parts(token) for token in re.findall(r"(?:[^\W_]|/)+|#", text.lower())]
    pieces = [(part, len(parts) > 1) for parts in tokens for part in parts]
    terms: list[_Term] = []
    unknown: list[str] = []
    passed: list[str] = _SIGNS.findall(text)
    while pieces:
        for size in range(min(_LONGEST_PHRASE, len(pieces)), 0, -1):
            phrase = " ".join(token for token, _ in pieces[:size])
            if phrase in _WORDS:
                break
        is_joined, pieces = pieces[0][1], pieces[size:]
        if phrase in PREPOSITIONS and terms:
            passed += [token for token, _ in pieces if not _only_qualifies(token)]
            break
        if meanings := _meanings_of(phrase):
            is_symbol = phrase not in _WORDS and not is_joined
            terms.append(_Term(phrase, meanings[0].quantity, meanings, is_symbol))
        elif phrase not in FILLERS:
            (passed if phrase.isdigit() else unknown).append(phrase)
    return terms, unknown, passed


def _only_qualifies(token: str) -> bool:
    """Return whether a word only qualifies a quantity, as in "per 1000 flights" or "to failure"."""
    is_period = any(m.quantity in _PERIOD_NAMES for m in _meanings_of(token))
    return is_period or token.isdigit() or token in FILLERS | PERIODS


@lru_cache(maxsize=1024)
def understand(text: str) -> Heading:
    """Return the meaning of a header's name. Of several quantities, the last is the column's."""
    terms, unknown, passed = _terms(text[:200])
    if unknown and not any(not m.quantity for t in terms if not t.is_symbol for m in t.meanings):
        terms = [term for term in terms if not term.is_symbol]
    marking = [term for term in terms if not (term.quantity or (term.is_symbol and unknown))]
    marks = frozenset(mark for term in marking for mark in term.meanings[0].marks)
    named = [term for term in terms if term.quantity]
    if shares := [term for term in named if term.quantity == "share"]:
        # "Max, % of limit" is a load that needs a scale, and "% of cycles" is a share.
        rest = [term for term in named if term not in shares]
        if marks & _OF_A_CYCLE or any(term.quantity in _LOADS for term in rest):
            named, marks = rest, marks | {"normalised"}
        elif any(term.quantity in ("cycles", "count", "time") for term in rest):
            named = shares
    if marks:  # in "cycle max" and "max load, step 1", what is marked is the load
        named = [term for term in named if term.meanings[-1].quantity not in ("index", "mission")]
    in_words = [term for term in named if not term.is_symbol]
    if not (named or marks) or {"vs", "versus"} & set(unknown):
        return Heading(text, unknown=tuple(unknown), passed=tuple(passed))
    meanings = (in_words or named)[-1].meanings if named else [Meaning("")]
    expected = COMPANIONS | {meaning.quantity for meaning in meanings}
    for term in named:  # the symbol in "crack length, 2a" narrows its words
        if term.quantity == meanings[0].quantity:
            marks |= term.meanings[0].marks
        elif expected.isdisjoint(m.quantity for m in term.meanings):
            passed.append(term.text)
    firm = plain(text) not in LOOSE and not TITLES & set(unknown)
    firm = firm and not (named and not in_words and re.search(r"\d", text))  # as in "T 3"
    firm = firm and bool(named or not unknown or marks & {"max", "min", "log"})
    firm = firm and not (unknown and meanings[0].quantity == "index")  # as in "Mooring line"
    marked = tuple(_marked(meaning, marks) for meaning in meanings)
    return Heading(text, marked, firm, tuple(unknown), tuple(passed))


def _marked(meaning: Meaning, marks: frozenset[str]) -> Meaning:
    if "normalised" in marks and meaning.quantity in _LOADS:
        return Meaning("relative", (meaning.marks | marks) - {"normalised"})
    return Meaning(meaning.quantity, meaning.marks | marks)
