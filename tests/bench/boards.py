"""A seeded family of boards, as board files."""

import random
from collections.abc import Callable


def drawn(side: int, inside: Callable[[int, int], bool]) -> str:
    return "\n".join(
        "".join("." if inside(r, c) else " " for c in range(side)) for r in range(side)
    )


def holes(side: int, percent: int, seed: int) -> str:
    chance = random.Random(seed)
    return drawn(side, lambda r, c: 100 * chance.random() >= percent)


def ring(side: int, hole: float) -> str:
    """`hole` is the inner radius, as a share of the outer one."""

    def inside(r: int, c: int) -> bool:
        square = (2 * r + 1 - side) ** 2 + (2 * c + 1 - side) ** 2
        return (hole * side) ** 2 <= square <= side**2

    return drawn(side, inside)


def rooms(side: int, seed: int) -> str:
    """A room in each square of 16 cells a side, with corridors to its neighbours."""
    chance = random.Random(seed)
    cells: set[tuple[int, int]] = set()

    def add(top: int, left: int, height: int, width: int) -> None:
        cells.update((top + r, left + c) for r in range(height) for c in range(width))

    for row in range(7, side, 16):
        for col in range(7, side, 16):
            up, down, left, right = (chance.randint(3, 7) for _ in range(4))
            add(row - up, col - left, up + down, left + right)
            if col + 16 < side and chance.random() < 0.8:
                add(row, col, chance.randint(1, 3), 16)
            if row + 16 < side and chance.random() < 0.8:
                add(row, col, 16, chance.randint(1, 3))
    return drawn(side, lambda r, c: (r, c) in cells)


def chain(n: int, count: int, passage: int) -> str:
    """A row of diamonds D_n, each joined to the next by a passage one cell wide."""
    rows = drawn(n, lambda r, c: abs(2 * r - n + 1) + abs(2 * c - n + 1) <= n - n % 2).split("\n")
    links = [("." if r == n // 2 else " ") * passage for r in range(n)]
    return "\n".join(link.join([row] * count) for row, link in zip(rows, links, strict=True))


def family(seed: int) -> dict[str, str]:
    boards = {
        f"{percent}% holes, {side}×{side}": holes(side, percent, seed)
        for percent in (2, 10, 20, 30, 40)
        for side in (30, 50, 80)
    }
    for side in 48, 80:
        boards[f"rooms, {side}×{side}"] = rooms(side, seed)
    for side in 31, 50, 80:
        boards[f"disc, {side}×{side}"] = ring(side, 0)
        boards[f"ring, {side}×{side}"] = ring(side, 0.6)
    for n, count, passage in (13, 12, 1), (16, 4, 2), (20, 5, 3), (24, 3, 1), (27, 3, 2):
        boards[f"chain of {count} D_{n}"] = chain(n, count, passage)
    return boards
