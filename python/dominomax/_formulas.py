"""The optimum for all sizes at once, and for the whole plane."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import SupportsIndex, Unpack

from . import _core
from ._boards import Board, Problem, rectangle
from ._checking import check
from ._files import Folder
from ._options import Options
from ._rules import SomePieces
from ._searches import Keywords, explained, parted, saving
from ._values import kind_of, whole

Family = Callable[[int], Board] | str
INSTALLED = Path(_core.__file__).with_name("results") / "formulas"
# Sizes that no fixed side of a strip can have.
PROBES = 60, 62


@dataclass(frozen=True, repr=False)
class Formula:
    """The optimum on a family of boards. Call it with n.

    If `status` is "conjecture", it only fits the proven `terms`. If it is "open", there is none.
    """

    status: str
    question: str
    first: int | None
    """The n from which it holds."""
    classes: list[tuple[Fraction, ...] | None]
    """By n mod the period: c0, c1 and c2 of c0 + c1·n + c2·n². None if the rule is impossible."""
    text: str
    latex: str
    terms: dict[int, int | None]
    """Those that are proven on their own."""
    directory: Path
    """Where its certificate is."""
    _svg: str = field(compare=False)
    _folder: Folder | None = field(compare=False)

    @property
    def proven(self) -> bool:
        return self.status == "proven"

    @property
    def period(self) -> int:
        return len(self.classes)

    def __call__(self, n: SupportsIndex) -> int | None:
        """The optimum at size n, or None if no arrangement keeps the rule there."""
        size = whole("n", n)
        if size in self.terms:
            return self.terms[size]
        if self.first is None or size < self.first:
            raise ValueError(f"{self!r} says nothing of this n")
        own = self.classes[size % self.period]
        return None if own is None else int(sum(c * size**i for i, c in enumerate(own)))

    def __repr__(self) -> str:
        if self.first is None:
            return f"<Formula: {self.question}: open>"
        cases = "; ".join(self.text.splitlines())
        return f"<Formula: {self.question} is {cases}, from n = {self.first} ({self.status})>"

    def _repr_latex_(self) -> str | None:
        since = rf"n \ge {self.first} \text{{ ({self.status})}}"
        return rf"$${self.latex} \qquad {since}$$" if self.latex else None

    @property
    def pump(self) -> "Drawing | None":
        """A picture of a packing that grows to every size of its class."""
        return Drawing(self._svg) if self._svg else None


@dataclass(frozen=True)
class Drawing:
    """A picture, which a notebook shows."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Density:
    """The optimum for each cell of the plane lies from `lower` to `upper`. It draws its pattern."""

    lower: Fraction | None
    upper: Fraction | None
    status: str
    directory: Path = field(repr=False, compare=False)
    _svg: str = field(repr=False, compare=False)
    _folder: Folder | None = field(repr=False, compare=False)

    @property
    def proven(self) -> bool:
        return self.status == "proven"

    def _repr_svg_(self) -> str | None:
        return self._svg or None


def _named(family: Family) -> tuple[str, Board]:
    """As the command calls it, with one of its boards."""
    if isinstance(family, str):
        if family in {"square", "diamond", "triangle"}:
            return family, Board.__new__(Board)._make(family, PROBES[0])
        return family, rectangle(5, PROBES[0])
    if not callable(family):
        raise TypeError(f"a family is such as dm.square, or '5xN', and not {kind_of(family)}")
    boards = [family(n) for n in PROBES]
    names: set[str] = set()
    for n, board in zip(PROBES, boards, strict=True):
        maker, *sides = board._recipe if isinstance(board, Board) else ("of",)
        marks = ["N" if side == n else str(side) for side in sides] if maker != "of" else []
        shapes_by_marks = {("N",): str(maker), ("N", "N"): "square"}
        names.add(shapes_by_marks.get(tuple(marks), "x".join(marks)) if "N" in marks else "")
    if len(names) > 1 or "" in names:
        raise ValueError(
            "a family gives the diamond, square or triangle of size n, or a rectangle with a side n"
        )
    return names.pop(), boards[0]


def _formula(found: _core.Formula, folder: Folder | None) -> Formula:
    classes = [tuple(map(Fraction, each)) or None for each in found.classes]
    first = found.first if classes else None
    return Formula(
        found.status,
        found.question,
        first,
        classes,
        found.text,
        found.latex,
        found.terms,
        Path(found.directory),
        found.svg,
        folder,
    )


def _require_checked(file: Path) -> None:
    if not (verdict := check(file)).holds:
        raise RuntimeError(f"the checker has not passed the certificate. {verdict.text}")


def _without_start(problem: Problem, options: Options) -> tuple[Problem, Options]:
    if options.get("start") is not None:
        raise TypeError("start is a packing of one board, so it has no use here")
    return problem, options


@explained
def formula(
    family: Family,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Formula:
    """Proves the optimum for all large n. It is "proven" only once the checker has passed it.

    family: dm.square, dm.diamond or dm.triangle; or strips, as "5xN" or as a function of n,
        such as lambda n: dm.cylinder(5, n).
    """
    name, board = _named(family)
    problem, own = _without_start(*parted(board, piece, touch, turns, options))
    with saving(problem, own) as (checked, folder):
        made = _formula(_core.formula(name, problem._core, checked), folder)
    if made.proven:
        _require_checked(made.directory / "formula.json")
    return made


def known(
    family: Family,
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **rule: Unpack[Keywords],
) -> Formula:
    """Quotes the installed formula, with no search. Raises LookupError if there is none.

    The arguments are as for formula. It rests on the certificate in its `directory`.
    """
    name, board = _named(family)
    problem, _ = parted(board, piece, touch, turns, rule)
    if (found := _core.saved_formula(name, problem._core, str(INSTALLED))) is None:
        raise LookupError("no formula is installed for this rule; formula() seeks one")
    return _formula(found, None)


@explained
def density(
    piece: SomePieces = "domino",
    touch: str | None = None,
    turns: str = "all",
    **options: Unpack[Keywords],
) -> Density:
    """Bounds the optimum for each cell of the plane. The checker has passed both fractions."""
    problem, own = _without_start(*parted(rectangle(1, 1), piece, touch, turns, options))
    with saving(problem, own) as (checked, folder):
        found = _core.density(problem._core, checked)
    _require_checked(Path(found.directory, "density.json"))
    lower, upper = (Fraction(text) if text else None for text in (found.lower, found.upper))
    return Density(
        lower, upper, "proven" if found.proven else "open", Path(found.directory), found.svg, folder
    )
