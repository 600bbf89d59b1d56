"""The word and the norm of one packing, straight from the paper's definitions."""

from dataclasses import dataclass
from functools import cache

Point = tuple[int, int]
# Whether it is a row, and its number mod 3.
Letter = tuple[bool, int]
Quadrilateral = tuple[int, int, int, int]


@dataclass(frozen=True)
class Brick:
    row: int
    col: int
    upright: bool

    @property
    def height(self) -> int:
        return 3 if self.upright else 2

    @property
    def width(self) -> int:
        return 2 if self.upright else 3

    def points(self) -> set[Point]:
        return {(self.row + i, self.col + j) for i in range(self.height) for j in range(self.width)}


def diamond_points(n: int) -> set[Point]:
    def distance(x: int) -> int:
        return abs(2 * x - n + 1)

    cells = [(r, c) for r in range(n) for c in range(n) if distance(r) + distance(c) <= n - n % 2]
    return {(r + i, c + j) for r, c in cells for i in (0, 1) for j in (0, 1)}


def core_of(n: int, depth: int, tip: int) -> set[Point]:
    core = diamond_points(n)
    for _ in range(depth):
        core = {(r, c) for r, c in core if {(r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)} <= core}
    return {point for point in core if tip <= min(point) and max(point) <= n - tip}


def border_of(core: set[Point]) -> list[Point]:
    """The corners round it, clockwise, from the start of its top edge."""
    following = {}
    for r, c in core:
        corners = [(r, c), (r, c + 1), (r + 1, c + 1), (r + 1, c), (r, c)]
        for side, beyond in enumerate([(r - 1, c), (r, c + 1), (r + 1, c), (r, c - 1)]):
            if beyond not in core:
                following[corners[side]] = corners[side + 1]
    border = [min(following)]
    while len(border) < len(following):
        border.append(following[border[-1]])
    return border


def word_of(border: list[Point], bricks: list[Brick]) -> list[Letter]:
    """Without its backtracks."""
    owner = {point: brick for brick in bricks for point in brick.points()}
    word: list[Letter] = []
    for (r, c), (r2, c2) in zip(border, border[1:] + border[:1], strict=True):
        brick = owner.get((min(r, r2), min(c, c2)))
        if r == r2:
            line = brick.row if brick and brick.upright else r
            word += [(True, r % 3), (False, c % 3), (True, line % 3), (False, c2 % 3)]
        else:
            line = brick.col if brick and not brick.upright else c
            word += [(True, r % 3), (False, line % 3)]
    while backtracks := [i for i in range(len(word)) if word[i] == word[(i + 2) % len(word)]]:
        gone = (backtracks[0], (backtracks[0] + 1) % len(word))
        word = [letter for i, letter in enumerate(word) if i not in gone]
    return word


def cost(word: list[Letter], corners: Quadrilateral) -> int:
    a, b, c, d = (word[i][1] for i in corners)
    return (c - a) * (b - d if word[corners[0]][0] else d - b) % 3


def cheapest_cutting(word: list[Letter]) -> list[Quadrilateral]:
    @cache
    def span(u: int, v: int) -> tuple[int, list[Quadrilateral]]:
        ways = []
        for x in range(u + 1, v, 2):
            for y in range(x + 1, v, 2):
                parts = [
                    span(u, x),
                    span(x, y),
                    span(y, v),
                    (cost(word, (u, x, y, v)), [(u, x, y, v)]),
                ]
                ways.append((sum(p[0] for p in parts), [quad for p in parts for quad in p[1]]))
        return min(ways, default=(0, []))

    return span(0, len(word) - 1)[1]
