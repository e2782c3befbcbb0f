"""An entry of the catalogue: what a user may type, what the manual says, and what builds the body."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from .. import limits
from ..domain import Limit
from ..errors import InputError, RangeError
from ..sources import Source, cited
from ..units import shown

if TYPE_CHECKING:
    from .body import Body


class Key(NamedTuple):
    """A dimension or an option of a geometry."""

    meaning: str
    dimension: str = "length"
    choices: tuple[str, ...] = ()  # for the dimension "word". The first is the default
    may_be_zero: bool = False
    # Other measures that may be given in its place, each with the factor that converts it.
    others: tuple[tuple[str, float], ...] = ()


THICKNESS = Key("thickness")
NET_THICKNESS = Key("thickness between side grooves, which puts √(t·B_N) for t")
WIDTH = Key("width", others=(("W", 1), ("width", 1), ("2b", 0.5)))
HALF_WIDTH = Key("half width", others=(("width", 0.5), ("2b", 0.5)))
HALF_PITCH = Key("half the pitch", others=(("pitch", 0.5), *HALF_WIDTH.others))
OF_ANY_BODY = {
    "residual": Key("uniform residual stress", "stress"),
    "K_res": Key("constant K of a residual stress", "intensity"),
    "S_limit": Key(
        "a load that the cracked part must bear, as a stress or with its unit", "stress"
    ),
}


_IN_PLAIN_TENSION = {"bypass": 1.0} | dict.fromkeys(
    ("bending", "bearing", "wall_bending", "k_b", "misalignment"), 0.0
)


class Sketch(NamedTuple):
    """The parts from which a geometry's drawing is put together."""

    body: str
    crack: str
    load: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Entry:
    """A kind of cracked body. One that is in CATALOGUE appears in every function and list."""

    name: str
    summary: str
    keys: Mapping[str, Key]
    build: Callable[["Dimensions"], "Body"]
    domain: tuple[Limit, ...]
    sources: tuple[Source, ...]
    aliases: tuple[str, ...] = ()
    equation: str = ""  # with every branch, for the list of geometries
    sketch: Sketch | None = None
    alpha: str = "a/b"  # the relative crack size, or empty text where the body has none
    stress: str = "given"  # the gross stress, in words
    load: str = "force"  # what a sheet asks for: "force", "moment" or "pressure"

    @property
    def source(self) -> str:
        return cited(self.sources)

    @cached_property
    def all_keys(self) -> Mapping[str, Key]:
        return {**self.keys, **OF_ANY_BODY}

    @cached_property
    def spellings(self) -> Mapping[str, tuple[str, float]]:
        """Each name that it takes, with the key that it gives and the factor from one to the other."""
        return {
            spelling: (name, factor)
            for name, key in self.all_keys.items()
            for spelling, factor in ((name, 1.0), *key.others)
        }

    def body(self, values: Mapping[str, Any]) -> "Body":
        """Return the body with those dimensions, in the core's units."""
        from .wrappers import as_described

        return as_described(Dimensions(self, values))


class Dimensions(dict[str, Any]):
    """The values given for an entry. Asking for one that is missing is the user's error."""

    def __init__(self, entry: Entry, values: Mapping[str, Any]) -> None:
        super().__init__(values)
        self.entry = entry
        smallest, largest = limits.SMALLEST_DIMENSION, limits.LARGEST_DIMENSION
        for key, value in values.items():
            kind = entry.all_keys[key]
            is_length = kind.dimension == "length" and (value or not kind.may_be_zero)
            if is_length and not smallest <= value <= largest:
                raise RangeError(
                    f"geometry: {key} is {shown(value, 'length')}, but must be from "
                    f"{shown(smallest, 'length')} to {shown(largest, 'length')}. Check its unit."
                )
        if self.get("S_limit", 0.0) < 0:
            raise RangeError("geometry: S_limit must be a load that opens the crack, so 0 or more.")

    def __missing__(self, key: str) -> Any:
        entry = self.entry
        cure = f'Add "; {key}=…".' if entry.sources else "Add that row."
        raise InputError(
            f"geometry: {entry.name} needs {key} ({entry.keys[key].meaning}) here. {cure}"
        )

    @property
    def besides_tension(self) -> list[str]:
        """The keys that make S stand for more than plain tension."""
        return [key for key, plain in _IN_PLAIN_TENSION.items() if self.get(key, plain) != plain]

    def only(self, *keys: str) -> dict[str, Any]:
        """Return those of the keys that are given, with their values."""
        return {key: self[key] for key in keys if key in self}

    def without(self, *keys: str) -> dict[str, Any]:
        return {key: value for key, value in self.items() if key not in keys}

    def require_share(self, key: str) -> None:
        if not 0 <= self.get(key, 0) <= 1:
            raise RangeError(
                f"geometry: {key} is {self[key]:g}, but must be from 0 to 1. It is the share of S "
                "that is bending, not a stress."
            )
