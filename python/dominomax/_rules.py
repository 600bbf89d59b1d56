"""The keywords of a rule, as the library takes them."""

import os
from collections.abc import Sequence
from typing import Any, TypedDict, TypeGuard

from ._pieces import PieceLike
from ._values import FilePath, PiecesLike, kind_of, path_of, word

SomePieces = PieceLike | Sequence[FilePath]
SWITCHES = "total", "jam", "block"


class Rule(TypedDict, total=False):
    """The keywords of a rule. help(solve) explains each."""

    worth: str | None
    apart: str | None
    cover: str | None
    total: bool
    jam: bool
    block: bool
    symmetry: str | None
    keep: PiecesLike | None
    wrap: str | None
    lattice: str | None
    rule: FilePath | None


def name_of(what: str, path: Any) -> str:
    if path == "-":
        raise ValueError(f"{what} cannot be read from standard input; name a file")
    return word(what, path) if isinstance(path, str) and what == "piece" else path_of(what, path)


def flags_of(words: dict[str, Any]) -> dict[str, str]:
    flags: dict[str, str] = {}
    for name, value in words.items():
        if name not in (*Rule.__annotations__, "touch", "turns"):
            raise TypeError(f"a rule has no '{name}'; try {', '.join(Rule.__annotations__)}")
        if name in SWITCHES:
            if not isinstance(value, bool):
                raise TypeError(f"{name} must be True or False, not {kind_of(value)}")
            flags |= {name: ""} if value else {}
        elif value is not None:
            flags[name] = name_of(name, value) if name == "rule" else word(name, value)
    return flags


def are_names(piece: Any) -> TypeGuard[Sequence[FilePath]]:
    is_list = isinstance(piece, list | tuple) and len(piece) > 0
    return is_list and all(isinstance(each, str | os.PathLike) for each in piece)
