"""What searches give. Each draws itself in a notebook."""

import operator
import sys
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field
from html import escape
from pathlib import Path
from typing import Any, SupportsIndex, overload

from . import _core
from ._boards import Problem
from ._files import Files, Folder, certificate_in, written
from ._options import running
from ._values import MOST_SEED, FilePath, Pieces, bound_of, path_of, to_digits, to_int, whole

# More would make a notebook slow.
MOST_DRAWN = 100


def _parts(raw: Pieces) -> tuple[Pieces, list[int] | None]:
    """Under a rule file, the library ends each piece with (−1, its number)."""
    if not raw or raw[0][-1][0] >= 0:
        return raw, None
    return [piece[:-1] for piece in raw], [piece[-1][1] for piece in raw]


@dataclass(frozen=True, eq=False, repr=False)
class Packing:
    """`pieces` has, for each piece, its cells as (row, column)."""

    problem: Problem
    pieces: Pieces
    _: KW_ONLY
    piece_numbers: list[int] | None = None
    """Under a rule file, which of its pieces each is, counted from 0."""

    def _marked(self, pieces: Pieces) -> Pieces:
        if self.piece_numbers is None:
            return pieces
        return [[*piece, (-1, k)] for piece, k in zip(pieces, self.piece_numbers, strict=True)]

    @property
    def _raw(self) -> Pieces:
        return self._marked(self.pieces)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Packing) and self._raw == other._raw

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self._raw)))

    def __repr__(self) -> str:
        return f"<Packing of {self.problem}, with {len(self.pieces)} pieces>"

    def __str__(self) -> str:
        """The drawing that the command's --start reads."""
        return self.problem._core.text(self._raw)

    @property
    def _bound(self) -> int | None:
        return None

    def _file(self, name: str) -> bytes:
        return self.problem._core.file(name, self._raw, self._bound)

    def _repr_svg_(self) -> str:
        return self._file("-").decode()

    def save(self, path: FilePath) -> None:
        """Writes a picture, by its extension: .svg, .png, .pdf, or .tex for TikZ.

        A .csv has the numbers of to_array, and a .txt the drawing that the command reads.
        """
        name = path_of("path", path)
        Path(name).write_bytes(self._file(name))

    def to_array(self) -> Any:
        """For NumPy: the pieces' numbers from 1, with 0 for a free cell and −1 off the board."""
        import numpy  # It is slow to load, and nothing else needs it.

        numbers = numpy.array(self.problem.board.cells, dtype=int, ndmin=2) - 1
        for number, piece in enumerate(self.pieces, 1):
            numbers[tuple(zip(*piece, strict=True))] = number
        return numbers


def _packing(problem: Problem, raw: Pieces) -> Packing:
    pieces, numbers = _parts(raw)
    return Packing(problem, pieces, piece_numbers=numbers)


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Packing):
    """The best packing that was found, with lower ≤ optimum ≤ upper.

    The packing attains `upper` if the goal is "fewest", and else `lower`. That bound is None until
    there is a packing, and both are if the rule is impossible.
    """

    upper: int | None
    proven: bool
    proof: str
    """What proves the bound: "area", "prices", "colouring", "outline", "ring" or "sweep"."""
    directory: Path
    """Where its certificate is. If the search was given none, it goes when this object does."""
    _folder: Folder | None = None
    _: KW_ONLY
    lower: int | None
    goal: str = "most"
    impossible: bool = False
    """Whether it is proven that no packing keeps the rule."""

    @staticmethod
    def _of(problem: Problem, answer: _core.Answer, folder: Folder | None) -> "Solution":
        pieces, numbers = _parts(answer.packing)
        fields = bound_of(answer.upper), answer.proven, answer.proof, Path(answer.directory), folder
        return Solution(
            problem,
            pieces,
            *fields,
            piece_numbers=numbers,
            lower=bound_of(answer.lower),
            goal="fewest" if answer.seeks_fewest else "most",
            impossible=answer.impossible,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """The certificate goes with every copy and pickle."""
        fields = self.problem, self.pieces, self.upper, self.proven, self.proof
        named = {key: vars(self)[key] for key in ("piece_numbers", "lower", "goal", "impossible")}
        files = certificate_in(self.directory)
        return _solution, (fields, self.directory, not self._folder, files), named

    def __repr__(self) -> str:
        bounds = ("" if bound is None else str(bound) for bound in (self.lower, self.upper))
        size = f"exactly {self.lower}, proven" if self.proven else f"{'..'.join(bounds)}, open"
        return f"<Solution of {self.problem}: {'impossible' if self.impossible else size}>"

    def __str__(self) -> str:
        return f"; {repr(self)[1:-1]}\n{super().__str__()}"

    @property
    def _bound(self) -> int:
        proved = self.lower if self.goal == "fewest" else self.upper
        return 2**31 - 1 if proved is None else proved

    @property
    def status(self) -> str:
        return "impossible" if self.impossible else "proven" if self.proven else "open"


class Table(list[Solution]):
    """A result for each board, smallest first."""

    def records(self) -> list[dict[str, Any]]:
        """A row for each, as pandas.DataFrame takes them."""
        return [
            {
                **each.problem.board._sizes(),
                "lower": each.lower,
                "upper": each.upper,
                "status": each.status,
                "proof": each.proof,
            }
            for each in self
        ]

    def _repr_html_(self) -> str | None:
        if not (records := self.records()):
            return None
        lines = [[("th", name) for name in records[0]]]
        lines += [
            [("td", "" if value is None else value) for value in row.values()] for row in records
        ]
        rows = (
            "".join(f"<{tag}>{escape(str(text))}</{tag}>" for tag, text in line) for line in lines
        )
        return f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table>"


def _solution(
    fields: tuple[Problem, Pieces, int, bool, str], directory: Path, lasts: bool, files: Files
) -> Solution:
    if lasts and certificate_in(directory) == files:
        return Solution(*fields, directory, lower=len(fields[1]))
    return Solution(*fields, *written(files, directory.name), lower=len(fields[1]))


@dataclass(frozen=True, repr=False)
class Count:
    """How many maximum packings there are. The numbers are None if the time ran out."""

    best: Solution
    packings: int | None
    up_to_symmetry: int | None

    @property
    def optimum(self) -> int | None:
        return self.best.lower if self.best.proven else None

    maximum = optimum

    def __repr__(self) -> str:
        if self.packings is None or self.up_to_symmetry is None:
            return f"<Count of {self.best.problem}: not finished>"
        return (
            f"<Count of {self.best.problem}: {to_digits(self.packings)} packings of "
            f"{self.optimum}, or {to_digits(self.up_to_symmetry)} up to symmetry>"
        )

    def _repr_svg_(self) -> str:
        return self.best._repr_svg_()


class Sheet(list[Packing]):
    """A list of packings of one problem. It draws the first hundred."""

    def _repr_svg_(self) -> str | None:
        drawn = [packing._raw for packing in self[:MOST_DRAWN]]
        return self[0].problem._core.sheet(drawn) if self else None


@dataclass(frozen=True)
class Cover:
    """`counts[row][column]` of the `packings` maximum packings cover that cell."""

    packings: int
    counts: list[list[int]] = field(repr=False)
    _svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self._svg


class Catalogue:
    """All maximum packings of a problem, numbered from 0 to `size` − 1."""

    def __init__(self, problem: Problem, core: _core.Catalogue) -> None:
        self.problem = problem
        self.size = to_int(core.size())
        self._core = core

    def __len__(self) -> int:
        if self.size > sys.maxsize:
            raise OverflowError("there are too many packings for len(); use .size")
        return self.size

    def __bool__(self) -> bool:
        return self.size > 0

    @overload
    def __getitem__(self, number: SupportsIndex) -> Packing: ...
    @overload
    def __getitem__(self, number: slice) -> Sheet: ...
    def __getitem__(self, number: SupportsIndex | slice) -> Packing | Sheet:
        if isinstance(number, slice):
            return Sheet(self[each] for each in range(self.size)[number])
        if not -self.size <= (index := operator.index(number)) < self.size:
            raise IndexError(f"there are only {to_digits(self.size)} packings")
        return _packing(self.problem, self._core.at(to_digits(index % self.size)))

    def __iter__(self) -> Iterator[Packing]:
        return (self[number] for number in range(self.size))

    def first(self, k: SupportsIndex) -> Sheet:
        """k different packings, or all if there are fewer: those of `count --list`."""
        return Sheet(self[number] for number in range(min(whole("k", k), self.size)))

    def sample(self, k: SupportsIndex, seed: SupportsIndex = 1) -> Sheet:
        """k packings, each drawn uniformly and independently: those of `count --sample`."""
        draw = self._core.sampler(whole("seed", seed, 0, MOST_SEED))
        return Sheet(_packing(self.problem, draw()) for _ in range(whole("k", k)))

    def cover(self) -> Cover:
        """How often the packings cover each cell."""
        with running({}) as options:
            cover = self._core.cover(options)
        assert cover is not None, "only an exception stops it"
        return Cover(self.size, [list(map(to_int, row)) for row in cover.counts], cover.svg)

    def __repr__(self) -> str:
        return f"<Catalogue of {self.problem}: {to_digits(self.size)} maximum packings>"
