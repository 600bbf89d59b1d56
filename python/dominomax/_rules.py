"""The keywords of a rule, as the library takes them."""

import os
from collections.abc import Sequence
from typing import Any, TypedDict, TypeGuard

from ._pieces import PieceLike
from ._values import FilePath, PiecesLike, kind_of, path_of, word

SomePieces = PieceLike | Sequence[FilePath]
SWITCHES = "total", "jam", "block"


class Rule(TypedDict, total=False):
    """The keywords of a rule. Each is the command's flag of that name."""

    worth: str | None
    """What is counted: "pieces" or "cells"."""
    apart: str | None
    """No two pieces are near: "side", "king", "knight", "leap:R,C", "side:2" or "king:2"."""
    cover: str | None
    """The fewest pieces, such that each cell is under a piece or that near one."""
    total: bool
    """With `cover`: a cell under a piece must be near one too."""
    jam: bool
    """The fewest pieces that leave no room for another."""
    block: bool
    """The fewest cells to take away, so that no piece fits."""
    symmetry: str | None
    """Such as "mirror", "half-turn" or "all"."""
    keep: PiecesLike | None
    """Pieces that are placed already, each as its cells."""
    wrap: str | None
    """ "columns" or "both"."""
    lattice: str | None
    """ "squares" or "hexagons"."""
    rule: FilePath | None
    """A rule file."""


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
