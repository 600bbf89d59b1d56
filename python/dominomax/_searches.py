"""The searches. They release the interpreter's lock, and save and stop on Ctrl-C."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import SupportsIndex, Unpack, cast

from . import _core
from ._boards import BoardLike, Problem
from ._files import Folder, folder_for
from ._options import Options, running, seed_of
from ._results import Catalogue, Count, Sheet, Solution
from ._rules import Rule, SomePieces
from ._values import to_digits, to_int, whole

Search = Callable[[_core.Problem, _core.Options], _core.Answer]


class Keywords(Rule, Options, total=False):
    pass


def _parted(
    board: BoardLike, piece: SomePieces, touch: str | None, turns: str, keywords: Keywords
) -> tuple[Problem, Options]:
    options = dict(keywords)
    rule = {name: options.pop(name) for name in Rule.__annotations__ if name in options}
    return Problem(board, piece, touch, turns, **cast(Rule, rule)), cast(Options, options)


@contextmanager
def _saving(problem: Problem, options: Options) -> Iterator[tuple[_core.Options, Folder | None]]:
    """Every search saves, so that it can go on, and so that its result can be checked."""
    with running(options) as checked:
        if checked.directory:
            yield checked, None
            return
        with folder_for(problem) as folder:
            checked.directory = str(folder.path)
            yield checked, folder


def _run(search: Search, problem: Problem, options: Options) -> tuple[Solution, _core.Answer]:
    with _saving(problem, options) as (checked, folder):
        answer = search(problem._core, checked)
    return Solution._of(problem, answer, folder), answer


def solve(
    board: BoardLike,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Solution:
    """The best arrangement. If the time runs out, the best so far and a proved bound.

    `board` is a Board, nested lists or a NumPy array. Problem describes the next three. Rule
    describes apart, cover, total, jam, block, symmetry, worth, keep, wrap, lattice and rule, and
    Options describes time_limit, directory, progress, threads, memory, seed and start.
    """
    return _run(_core.solve, *_parted(board, piece, touch, turns, options))[0]


def count(
    board: BoardLike,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Count:
    """Proves the maximum, and counts the packings that reach it. The arguments are as for solve."""
    best, answer = _run(_core.count, *_parted(board, piece, touch, turns, options))
    if answer.packings is None or answer.up_to_symmetry is None:
        return Count(best, None, None)
    return Count(best, to_int(answer.packings), to_int(answer.up_to_symmetry))


def catalogue(
    board: BoardLike,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Catalogue:
    """All maximum packings, to list, sample or map. Raises TimeoutError if the time runs out."""
    problem, own = _parted(board, piece, touch, turns, options)
    with _saving(problem, own) as (checked, _):
        made = _core.Catalogue.of(problem._core, checked)
        if made is None:
            raise TimeoutError(f"the time ran out before the packings of {problem} were numbered")
    return Catalogue(problem, made)


def sample(
    board: BoardLike,
    k: SupportsIndex = 1,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Sheet:
    """A list of k maximum packings, each drawn uniformly and independently, by `seed`."""
    wanted = whole("k", k)
    return catalogue(board, piece, touch, turns, **options).sample(wanted, seed_of(options))


def maximum(n: SupportsIndex) -> int:
    """The most dominoes that fit in D_n without touching. It quotes the theorem, with no search."""
    return to_int(_core.diamond_maximum(to_digits(whole("n", n))))
