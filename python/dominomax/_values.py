"""Checks of what users give. Each error names the argument and the cause."""

import operator
import os
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, Protocol, SupportsIndex

MOST_SIDE = 250
MOST_LENGTH = 10_000
MOST_SEED = 2**64 - 1


class Array(Protocol):
    def __array__(self) -> Any: ...


FilePath = str | os.PathLike[str]
Matrix = Sequence[Sequence[float]] | Array
Pieces = list[list[tuple[int, int]]]
PiecesLike = Iterable[Iterable[Sequence[int]]]


def kind_of(value: object) -> str:
    return type(value).__name__


# `int` and `str` refuse more than 4,300 digits, and a count can have more.
def to_int(digits: str) -> int:
    return int(Decimal(digits))


def to_digits(number: int) -> str:
    return format(Decimal(number), "f")


def whole(what: str, value: SupportsIndex, least: int = 0, most: int | None = None) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{what} must be a whole number, not {kind_of(value)}")
    number = operator.index(value)
    if number < least or (most is not None and number > most):
        limits = f"at least {least}" if most is None else f"from {least} to {most}"
        raise ValueError(f"{what} must be {limits}, not {to_digits(number)}")
    return number


def word(what: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{what} must be a string, not {kind_of(value)}")
    if "\0" in value or any("\ud800" <= letter <= "\udfff" for letter in value):
        raise ValueError(f"{what} must be text with no null character, not {value!r}")
    return value


def path_of(what: str, value: FilePath) -> str:
    if not isinstance(value, str | os.PathLike):
        raise TypeError(f"{what} must be a path, not {kind_of(value)}")
    name = word(what, os.fspath(value))
    if not name:
        raise ValueError(f"{what} is an empty name")
    return os.path.abspath(os.path.expanduser(name))


def _listed(what: str, value: Any, dimensions: int) -> Sequence[Any]:
    if hasattr(value, "__array__"):
        # A masked array must keep its mask.
        value = value if hasattr(value, "mask") and hasattr(value, "tolist") else value.__array__()
        if value.ndim != dimensions:
            raise ValueError(f"{what} must have {dimensions} dimensions, and has {value.ndim}")
    elif isinstance(value, str | bytes) or not isinstance(value, Sequence):
        raise TypeError(f"{what} must be a list or an array, not {kind_of(value)}")
    longest = max(getattr(value, "shape", [len(value)]))
    if longest > MOST_SIDE:
        raise ValueError(f"{what} has a side of {longest}, and the limit is {MOST_SIDE}")
    rows: Sequence[Any] = value.tolist() if hasattr(value, "tolist") else value
    return rows


def _cell(what: str, entry: Any) -> bool:
    if not hasattr(entry, "__float__") or getattr(entry, "ndim", 0) > 0:
        raise TypeError(f"{what} must be 0 or 1, not {kind_of(entry)}")
    if entry not in (0, 1):
        raise ValueError(f"{what} must be 0 or 1, not {entry}")
    return bool(entry)


def cells_of(what: str, matrix: Matrix) -> list[list[bool]]:
    return [
        [
            _cell(f"{what}[{r}][{c}]", entry)
            for c, entry in enumerate(_listed(f"row {r} of the {what}", row, 1))
        ]
        for r, row in enumerate(_listed(f"the {what}", matrix, 2))
    ]


def pieces_of(what: str, pieces: PiecesLike, least: int = 0) -> Pieces:
    try:
        pairs = [[(row, col) for row, col in piece] for piece in pieces]
    except (TypeError, ValueError) as error:
        raise TypeError(f"{what} must be a list of lists of (row, column): {error}") from None
    limits = least, MOST_SIDE
    return [
        [(whole("a row", r, *limits), whole("a column", c, *limits)) for r, c in piece]
        for piece in pairs
    ]


def bound_of(value: int) -> int | None:
    """The library has the ends of an int for a bound that no packing attains."""
    return value if abs(value) < 2**31 - 1 else None
