"""An exhaustive search that knows only the wording of docs/rules.md."""

from dataclasses import dataclass, field
from itertools import product

# A motion sends (r, c) to (a r + b c, d r + e c), and is written (a, b, d, e).
SAME, HALF_TURN, TRANSPOSE = (1, 0, 0, 1), (-1, 0, 0, -1), (0, 1, 1, 0)
TURN = {"squares": (0, 1, -1, 0), "hexagons": (1, -1, 1, 0)}
MIRROR = {"squares": (1, 0, 0, -1), "hexagons": (1, 0, 1, -1)}


def moved(motion, cell):
    a, b, d, e = motion
    return a * cell[0] + b * cell[1], d * cell[0] + e * cell[1]


def group(*makers):
    found = {SAME}
    for _ in range(12):
        for maker, motion in product(makers, list(found)):
            (a, d), (b, e) = (moved(maker, moved(motion, unit)) for unit in ((1, 0), (0, 1)))
            found.add((a, b, d, e))
    return sorted(found)


def motions(lattice, turns="all"):
    return group(*[TURN[lattice], TRANSPOSE][: ["none", "rotations", "all"].index(turns)])


def keeping_motions(symmetry, lattice):
    makers = {
        None: [],
        "mirror": [MIRROR[lattice]],
        "diagonal": [TRANSPOSE],
        "half-turn": [HALF_TURN],
        "quarter-turn": [TURN[lattice]],
        "two-mirrors": [MIRROR[lattice], HALF_TURN],
        "two-diagonals": [TRANSPOSE, HALF_TURN],
        "all": [TURN[lattice], TRANSPOSE],
    }
    return group(*makers[symmetry])


def steps(near, lattice):
    name, _, numbers = (near or "").partition(":")
    if not name:
        return set()
    firsts = {"side": [(0, 1)], "king": [(0, 1), (1, 1)], "knight": [(1, 2)]}.get(name)
    firsts = firsts or [tuple(map(int, numbers.split(",")))]
    found = {moved(motion, first) for motion in motions(lattice) for first in firsts}
    if numbers == "2":
        found |= {(a + c, b + d) for (a, b), (c, d) in product(found, found)}
    return found


def corner(cells):
    return min(r for r, _ in cells), min(c for _, c in cells)


@dataclass
class Question:
    cells: frozenset
    pieces: list
    lattice: str = "squares"
    turns: str = "all"
    wrap: str | None = None
    worth: str = "pieces"
    apart: str | None = None
    cover: str | None = None
    total: bool = False
    jam: bool = False
    block: bool = False
    symmetry: str | None = None
    keep: list = field(default_factory=list)

    def wrapped(self, r, c):
        rows, cols = (max(axis) + 1 for axis in zip(*self.cells, strict=True))
        return r % rows if self.wrap == "both" else r, c % cols if self.wrap else c

    def near(self, piece, near):
        """A cell is not near itself, even where a step leads round a torus."""
        pairs = product(piece, steps(near, self.lattice))
        return {
            there for (r, c), (a, b) in pairs if (there := self.wrapped(r + a, c + b)) != (r, c)
        }

    def placements(self):
        found = set()
        for piece, motion, (r, c) in product(
            self.pieces, motions(self.lattice, self.turns), self.cells
        ):
            form = [moved(motion, cell) for cell in piece]
            cells = {self.wrapped(r + a - form[0][0], c + b - form[0][1]) for a, b in form}
            if len(cells) == len(form) and cells <= self.cells:
                found.add(frozenset(cells))
        return sorted(found, key=sorted)

    def onto_itself(self, motion):
        """The motion as a map of the board's cells, if it is one."""
        images = {cell: moved(motion, cell) for cell in self.cells}
        (top, left), (r, c) = corner(self.cells), corner(images.values())
        images = {cell: (a - r + top, b - c + left) for cell, (a, b) in images.items()}
        return images if set(images.values()) == self.cells else None

    def keeping_maps(self):
        """None if the board lacks the symmetry. A triangle's are its three mirrors and turns."""
        maps = [self.onto_itself(each) for each in keeping_motions(self.symmetry, self.lattice)]
        if self.symmetry == "all" and self.lattice == "hexagons":
            maps = [each for each in maps if each]
        return maps if all(maps) else None

    def arrangements(self):
        fits = self.placements()
        choices = [frozenset([cell]) for cell in sorted(self.cells)] if self.block else fits
        clash = {piece: piece | self.near(piece, self.apart) for piece in choices}
        reach = {piece: self.near(piece, self.cover) for piece in choices}
        maps = self.keeping_maps()

        def obeys(chosen, barred):
            taken = set().union(*chosen)
            met = set().union(*(reach[piece] for piece in chosen)) | (
                set() if self.total else taken
            )
            return (
                chosen >= set(self.keep)
                and (not self.cover or self.cells <= met)
                and (not (self.jam or self.block) or all(piece & barred for piece in fits))
                and all(image(each, chosen) == chosen for each in maps[1:] + maps[:1])
            )

        def grow(chosen, barred, first):
            if obeys(chosen, barred):
                yield chosen
            for i in range(first, len(choices)):
                if not choices[i] & barred:
                    yield from grow(chosen | {choices[i]}, barred | clash[choices[i]], i + 1)

        return grow(frozenset(), frozenset(), 0)

    def value(self, chosen):
        return sum(map(len, chosen)) if self.worth == "cells" else len(chosen)

    def best(self):
        """The optimum, or None, and the arrangements that attain it."""
        found = list(self.arrangements())
        pick = min if self.cover or self.jam or self.block else max
        optimum = pick(map(self.value, found), default=None)
        return optimum, [each for each in found if self.value(each) == optimum]

    def own_maps(self):
        """The motions and shifts of the board that keep the whole question."""
        rows, cols = (max(axis) + 1 for axis in zip(*self.cells, strict=True))
        shifts = product(range(rows if self.wrap == "both" else 1), range(cols if self.wrap else 1))
        turned = [
            self.onto_itself(motion)
            for motion in motions(self.lattice)
            if self.wrap != "columns" or not motion[1]
        ]
        fits, kept = set(self.placements()), set(self.keep)
        keeping = {frozenset(each.items()) for each in self.keeping_maps()}
        for (a, b), each in product(shifts, filter(None, turned)):
            to = {cell: self.wrapped(r + a, c + b) for cell, (r, c) in each.items()}
            conjugates = {frozenset((to[x], to[y]) for x, y in pairs) for pairs in keeping}
            if image(to, fits) == fits and image(to, kept) == kept and conjugates == keeping:
                yield to

    def classes(self, arrangements):
        maps = list(self.own_maps())
        return len({frozenset(image(to, each) for to in maps) for each in arrangements})


def image(to, pieces):
    return frozenset(frozenset(to[cell] for cell in piece) for piece in pieces)


def best_under_file(cells, rule):
    """The optimum of a parsed rule file, or None, and how many arrangements attain it."""
    choices = []
    for piece, (r, c) in product(rule["piece"], product(range(-3, 9), repeat=2)):
        if all((r + a, c + b) in cells for a, b in piece["cells"]):
            sites = [(None, r + a, c + b) for a, b in piece["cells"]]
            sites += [
                (kind, r + a, c + b) for kind in rule["sites"] for a, b in piece.get(kind, [])
            ]
            choices.append((set(sites), piece.get("worth", 1)))
    demands = {None: "at most once", **rule["sites"]}

    def is_bound(kind, r, c):
        return demands[kind] == "at most once" or (
            demands[kind] == "exactly once" and (r, c) in cells
        )

    due = {(kind, *cell) for kind in demands for cell in cells if demands[kind] != "at most once"}

    def grow(taken, worth, first):
        if due <= taken:
            yield worth
        for i, (sites, more) in list(enumerate(choices))[first:]:
            if not any(is_bound(*site) for site in sites & taken):
                yield from grow(taken | sites, worth + more, i + 1)

    worths = list(grow(set(), 0, 0))
    optimum = (max if rule["goal"] == "most" else min)(worths, default=None)
    return optimum, worths.count(optimum)
