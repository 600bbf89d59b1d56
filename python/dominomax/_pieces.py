"""A piece in two columns of numbers may be a drawing, or the coordinates of its cells."""

from collections.abc import Sequence, Set
from typing import Any

from . import _core
from ._values import MOST_SIDE, FilePath, Matrix, cells_of, pieces_of

PieceLike = FilePath | Matrix | Set[tuple[int, int]]
Drawing = list[list[bool]]


def could_be_coordinates(rows: Sequence[Sequence[Any]]) -> bool:
    return all(len(row) == 2 for row in rows) and 1 < len(set(map(tuple, rows))) == len(rows)


def _drawn(cells: Any) -> Drawing:
    (pairs,) = pieces_of("piece", [cells], -MOST_SIDE)
    if not pairs:
        return []
    rows, cols = zip(*pairs, strict=True)
    if len(places := set(pairs)) < len(pairs):
        raise ValueError("the piece has a cell twice")
    return [
        [(row, col) in places for col in range(min(cols), max(cols) + 1)]
        for row in range(min(rows), max(rows) + 1)
    ]


def _rows_of(drawing: Drawing) -> str | None:
    try:
        return _core.Problem.square(0).with_drawn(drawing, "freely", "none").piece()
    except ValueError:
        return None


def _is_joined(rows: str) -> bool:
    lines = enumerate(rows.split("/"))
    left = {(row, col) for row, line in lines for col, mark in enumerate(line) if mark == "#"}
    reached = [left.pop()]
    for row, col in reached:
        beside = left & {(row - 1, col), (row + 1, col), (row, col - 1), (row, col + 1)}
        left -= beside
        reached += beside
    return not left


def drawing_of(piece: Any) -> Drawing:
    """Lists or an array of 0 and 1 with no empty row are a drawing. What is not must be one of the
    two, and not both.
    """
    if isinstance(piece, Set):
        return _drawn(piece)
    try:
        drawing = cells_of("piece", piece)
    except ValueError:
        if all(hasattr(row, "__len__") and len(row) == 2 for row in piece):
            return _drawn(piece)
        raise
    in_tuples = any(isinstance(row, tuple) for row in piece)
    is_pairs = could_be_coordinates(drawing) or (len(drawing) == 1 and len(drawing[0]) == 2)
    if not is_pairs or not (in_tuples or [False, False] in drawing):
        return drawing
    by_cells = _drawn([(int(row), int(col)) for row, col in drawing])
    as_drawing, as_cells = _rows_of(drawing), _rows_of(by_cells)
    if as_drawing and as_cells and _is_joined(as_cells) and not _is_joined(as_drawing):
        as_drawing = None
    if as_drawing and as_cells and as_drawing != as_cells:
        raise ValueError(
            f'the piece can be the cells of "{as_cells}" by their coordinates, or a drawing of '
            f'"{as_drawing}". Give one of those strings'
        )
    return by_cells if as_cells and (in_tuples or len(drawing) > 1) else drawing
