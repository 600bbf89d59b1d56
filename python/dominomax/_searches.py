"""The searches. They release the interpreter's lock, and save and stop on Ctrl-C."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import SupportsIndex, TypeVar, Unpack, cast

from . import _core
from ._boards import Board, BoardLike, Problem
from ._files import Folder, folder_for
from ._options import Options, running, seed_of
from ._results import Catalogue, Count, Sheet, Solution, Table
from ._rules import Rule, SomePieces
from ._values import to_digits, to_int, whole

Search = Callable[[_core.Problem, _core.Options], _core.Answer]


class Keywords(Rule, Options, total=False):
    pass


ARGUMENTS = """
    piece: a name such as "L3", rows such as "#./##", a file, a list of those, a drawing in 0 and 1,
        or a set of (row, column).
    touch: where two pieces may touch: "never" (the default), "corners" or "freely".
    turns: how a piece may lie: "all", "rotations" or "none".

    The keywords of a rule, each like the command's flag of that name:
    worth: what is counted: "pieces" or "cells".
    apart: no two pieces are near: "side", "king", "knight", "leap:R,C", "side:2" or "king:2".
    cover: the fewest pieces, such that each cell is under a piece or that near one.
    total: with cover, a cell under a piece must be near one too.
    jam: the fewest pieces that leave no room for another.
    block: the fewest cells to take away, so that no piece fits.
    symmetry: such as "mirror", "half-turn" or "all".
    keep: pieces that are placed already, each as its cells.
    wrap: "columns" or "both".
    lattice: "squares" or "hexagons".
    rule: the path of a rule file.

    The keywords of a run:
    time_limit: in seconds.
    directory: where to save, and to resume from, as with the command's --dir.
    progress: True shows a line on standard error. A function is called ten times a second.
    threads: how many to use.
    memory: in bytes.
    seed: for the finders, and for samples (1).
    start: the pieces of a packing to improve on.
    """
BOARD = "\n    board: such as dm.square(8), or nested lists or a NumPy array with 1 for each cell."
Function = TypeVar("Function", bound=Callable[..., object])


def explained(function: Function) -> Function:
    """Adds the arguments that all searches share to what help() shows."""
    board = BOARD if "board" in function.__annotations__ else ""
    function.__doc__ = f"{(function.__doc__ or '').rstrip()}\n{board}{ARGUMENTS}"
    return function


def parted(
    board: BoardLike, piece: SomePieces, touch: str | None, turns: str, keywords: Keywords
) -> tuple[Problem, Options]:
    options = dict(keywords)
    rule = {name: options.pop(name) for name in Rule.__annotations__ if name in options}
    return Problem(board, piece, touch, turns, **cast(Rule, rule)), cast(Options, options)


@contextmanager
def saving(problem: Problem, options: Options) -> Iterator[tuple[_core.Options, Folder | None]]:
    """Every search saves, so that it can go on, and so that its result can be checked."""
    with running(options) as checked:
        if checked.directory:
            yield checked, None
            return
        with folder_for(problem) as folder:
            checked.directory = str(folder.path)
            yield checked, folder


def _run(search: Search, problem: Problem, options: Options) -> tuple[Solution, _core.Answer]:
    with saving(problem, options) as (checked, folder):
        answer = search(problem._core, checked)
    return Solution._of(problem, answer, folder), answer


@explained
def solve(
    board: BoardLike,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Solution:
    """The best arrangement. If the time runs out, the best so far and a proved bound."""
    return _run(_core.solve, *parted(board, piece, touch, turns, options))[0]


@explained
def table(
    boards: Iterable[BoardLike],
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Table:
    """Solves each board, smallest first. pandas.DataFrame(table.records()) is its table.

    boards: such as map(dm.square, range(1, 20)). The time limit is for all of them together.
    """
    if isinstance(boards, Board):
        raise TypeError("table takes several boards; solve takes one")
    each = [board if isinstance(board, Board) else Board(board) for board in boards]
    results, began = Table(), time.monotonic()
    for board in sorted(each, key=lambda board: sum(map(sum, board.cells))):
        own = options.copy()
        if results and (limit := own.get("time_limit")) is not None:
            own["time_limit"] = max(0.0, limit - (time.monotonic() - began))
        results.append(solve(board, piece, touch, turns, **own))
    return results


@explained
def count(
    board: BoardLike,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Count:
    """Proves the maximum, and counts the packings that reach it."""
    best, answer = _run(_core.count, *parted(board, piece, touch, turns, options))
    if answer.packings is None or answer.up_to_symmetry is None:
        return Count(best, None, None)
    return Count(best, to_int(answer.packings), to_int(answer.up_to_symmetry))


@explained
def catalogue(
    board: BoardLike,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Catalogue:
    """All maximum packings, to list, sample or map. Raises TimeoutError if the time runs out."""
    problem, own = parted(board, piece, touch, turns, options)
    with saving(problem, own) as (checked, _):
        made = _core.Catalogue.of(problem._core, checked)
        if made is None:
            raise TimeoutError(f"the time ran out before the packings of {problem} were numbered")
    return Catalogue(problem, made)


@explained
def sample(
    board: BoardLike,
    k: SupportsIndex = 1,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Sheet:
    """A list of k maximum packings, each drawn uniformly and independently, by `seed`.

    k: how many to draw.
    """
    wanted = whole("k", k)
    return catalogue(board, piece, touch, turns, **options).sample(wanted, seed_of(options))


def maximum(n: SupportsIndex) -> int:
    """The most dominoes that fit in D_n without touching. It quotes the theorem, with no search."""
    return to_int(_core.diamond_maximum(to_digits(whole("n", n))))
