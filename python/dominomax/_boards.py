"""Boards, and what is packed on them."""

import os
import warnings
from pathlib import Path
from typing import Any, SupportsIndex, Unpack

from . import _core
from ._pieces import could_be_coordinates, drawing_of
from ._rules import Rule, SomePieces, are_names, flags_of, name_of
from ._values import (
    MOST_LENGTH,
    MOST_SIDE,
    FilePath,
    Matrix,
    cells_of,
    path_of,
    pieces_of,
    whole,
    word,
)


class Board:
    """A set of cells. In nested lists or a NumPy array, 1 is a cell and 0 is none."""

    def __init__(self, cells: Matrix, name: str = "board") -> None:
        if isinstance(cells, str | os.PathLike):
            raise TypeError("a board is not a string or a path; read_board(path) reads a file")
        if isinstance(cells, int):
            raise TypeError(f"a board is not a number; try diamond({cells}) or square({cells})")
        rows = cells_of("board", cells)
        if could_be_coordinates(rows) and [False, False] in rows:
            raise ValueError(
                "this board looks like a list of coordinates. Give a 1 for each cell and a 0 for "
                "each gap; if that is what it is, add a column of 0"
            )
        self._make("of", rows, word("name", name))

    def _make(self, maker: str, *arguments: object) -> "Board":
        self._recipe = (maker, *arguments)
        self._core: _core.Problem = getattr(_core.Problem, maker)(*arguments)
        return self

    @property
    def cells(self) -> list[list[bool]]:
        return self._core.cells()

    def _sizes(self) -> dict[str, Any]:
        maker, *sides = self._recipe
        cells = self.cells
        shape = {"rows": len(cells), "cols": len(cells[0]) if cells else 0}
        name = self._core.title().split(" (")[0] if maker != "of" else sides[1]
        return {"board": name, "n": sides[0] if len(sides) == 1 else None, **shape}

    def write(self, path: FilePath) -> None:
        """Writes a file for the command's --board, which then finds this board's saved work."""
        cells = self.cells
        lines = [f"P1\n{len(cells[0]) if cells else 0} {len(cells)}"]
        lines += ["".join(str(int(cell)) for cell in row) for row in cells]
        Path(path_of("path", path)).write_text("\n".join(lines) + "\n")

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Board)
            and self.cells == other.cells
            and self._core.rule_text() == other._core.rule_text()
        )

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self.cells)))

    def __reduce__(self) -> tuple[Any, ...]:
        return _board, self._recipe

    def __repr__(self) -> str:
        return f"<Board {self._core.title()}, with {sum(map(sum, self.cells))} cells>"

    def _repr_svg_(self) -> str:
        return self._core.file("-", [], None).decode()


def _board(maker: str, *arguments: object) -> Board:
    return Board.__new__(Board)._make(maker, *arguments)


def _sides(rows: SupportsIndex, cols: SupportsIndex) -> tuple[int, int]:
    return whole("rows", rows, 0, MOST_LENGTH), whole("cols", cols, 0, MOST_LENGTH)


def diamond(n: SupportsIndex) -> Board:
    """D_n, the n×n square with its corners cut off."""
    return _board("diamond", whole("n", n, 0, MOST_SIDE))


def square(n: SupportsIndex) -> Board:
    """n rows of n cells."""
    return _board("square", whole("n", n, 0, MOST_SIDE))


def rectangle(rows: SupportsIndex, cols: SupportsIndex) -> Board:
    """A side may be up to 250, or up to 10,000 if the other is at most 12."""
    return _board("rectangle", *_sides(rows, cols))


def triangle(n: SupportsIndex) -> Board:
    """n rows of hexagons: (r, c) with 0 ≤ c ≤ r < n."""
    return _board("triangle", whole("n", n, 0, MOST_SIDE))


def cylinder(rows: SupportsIndex, cols: SupportsIndex) -> Board:
    """A rectangle whose last column lies beside its first."""
    return _board("cylinder", *_sides(rows, cols))


def torus(rows: SupportsIndex, cols: SupportsIndex) -> Board:
    """A cylinder whose last row lies beside its first."""
    return _board("torus", *_sides(rows, cols))


def read_board(path: FilePath, cells: str = "", gaps: str = "", pixels: SupportsIndex = 1) -> Board:
    """Reads any file that the command's --board does: a drawing, a matrix, a table, PNG or PBM.

    If it can be read in several ways, name its marks as for --cells or --gaps. `pixels` is
    the side of a cell in an image.
    """
    problem = _core.Problem.read(
        path_of("path", path),
        word("cells", cells),
        word("gaps", gaps),
        whole("pixels", pixels, 1, 100),
    )
    if not any(map(any, problem.cells())):
        warnings.warn(f"{problem.title()} has no cells", stacklevel=2)
    return _board("of", problem.cells(), problem.title())


BoardLike = Board | Matrix


class Problem:
    """A board with its pieces and its rule.

    `piece` is a name such as "L3", rows such as "#./##", a file, a list of those, a drawing in 0
    and 1, or a set of (row, column). `touch` is "never", "corners" or "freely". `turns` is "all",
    "rotations" or "none". Rule describes the keywords.
    """

    def __init__(
        self,
        board: BoardLike,
        piece: SomePieces = "domino",
        touch: str | None = None,
        turns: str = "all",
        **rule: Unpack[Rule],
    ) -> None:
        self.board = board if isinstance(board, Board) else Board(board)
        self.piece = piece
        own = _core.Rule()
        if (keep := rule.pop("keep", None)) is not None:
            own.keep = pieces_of("keep", keep)
        flags = flags_of({**rule, "touch": touch})
        own.flags = flags if word("turns", turns) == "all" else {**flags, "turns": turns}
        self.touch = touch or ("freely" if flags.keys() & {"cover", "block", "rule"} else "never")
        self.turns = turns
        if isinstance(piece, str | os.PathLike):
            # The default must not depend on the files that lie about.
            own.pieces = [] if piece == "domino" else [name_of("piece", piece)]
        elif are_names(piece):
            own.pieces = [name_of("piece", each) for each in piece]
        else:
            own.drawn = [drawing_of(piece)]
        self._core = self.board._core.under(own)

    def __getstate__(self) -> dict[str, Any]:
        """With all that its rule says, since a file may change."""
        return {**vars(self), "_core": self._core.rule_text()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "_core" in state:
            self._core = self.board._core.under_text(state["_core"])

    def __repr__(self) -> str:
        return self._core.title()
