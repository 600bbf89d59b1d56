"""Writes the paper's drawings and numbers into a folder, from the published certificates."""

import csv
import json
import math
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from outline import (
    Brick,
    Letter,
    Point,
    border_of,
    cheapest_cutting,
    core_of,
    cost,
    diamond_points,
    word_of,
)

ROOT = Path(__file__).resolve().parents[2]
# The class that the paper works through, and the size whose packing it shows.
WORKED_CLASS = 0
WORKED_SIZE = 24
MOVE = 12
STEPS = {"0": (0, 0), "N": (-1, 0), "E": (0, 1), "S": (1, 0), "W": (0, -1)}
LOOP_COLUMNS = 6
# The size from which the bound of the 2023 paper has its period.
PAPER_FROM = 12


def theorem(residue: int) -> Any:
    return json.loads((ROOT / f"theorems/class-{residue}/theorem.json").read_text())


def fold(residue: int) -> dict[str, int]:
    """The numbers from which the formal proof works its certificate out."""
    source = (ROOT / f"theorems/lean/Dominomax/Class/Class{residue}.lean").read_text()
    return {name: int(value) for name, value in re.findall(r"(\w+) := (\d+)", source)}


def bricks_of(dominoes: list[Any]) -> list[Brick]:
    return [Brick(row, col, way == "V") for row, col, way in dominoes]


def picture(unit_mm: float, lines: Iterable[str]) -> str:
    start = (
        rf"\begin{{tikzpicture}}[x={unit_mm}mm, y=-{unit_mm}mm, baseline=(current bounding box)]"
    )
    return "\n".join([start, *lines, r"\end{tikzpicture}%", ""])


def box(style: str, row: float, col: float, height: float, width: float) -> str:
    return rf"\path[{style}] ({col},{row}) rectangle +({width},{height});"


def squares(style: str, points: set[Point]) -> list[str]:
    return [box(style, r, c, 1, 1) for r, c in sorted(points)]


def region(style: str, points: set[Point]) -> str:
    return (
        rf"\path[{style}] " + " -- ".join(f"({c},{r})" for r, c in border_of(points)) + " -- cycle;"
    )


def pump_picture(pump: Any, k: int) -> str:
    lines = [region("board", diamond_points(pump["n"] + 2 * MOVE * k))]
    for moves, dominoes in pump["groups"].items():
        sums = {(k, k)}
        for _ in range(k):
            sums = {(r + STEPS[m][0], c + STEPS[m][1]) for r, c in sums for m in moves}
        lines += [
            box(f"moves{len(moves)}", b.row + MOVE * r, b.col + MOVE * c, b.height, b.width)
            for b in bricks_of(dominoes)
            for r, c in sorted(sums)
        ]
    return picture(0.58, lines)


def rim_picture(bricks: list[Brick], core: set[Point], bare: set[Point]) -> str:
    lines = [box("brick", b.row, b.col, b.height, b.width) for b in bricks]
    lines += squares("rim bare", bare - core) + squares("core bare", bare & core)
    row, col = border_of(core)[0]
    return picture(2.7, [*lines, region("border", core), rf"\fill ({col},{row}) circle (0.8mm);"])


def name(letter: Letter) -> str:
    return f"{'r' if letter[0] else 'c'}_{letter[1]}"


def cutting_picture(word: list[Letter]) -> str:
    def at(i: float, radius: float = 1) -> str:
        angle = 2 * math.pi * i / len(word)
        return f"({radius * math.sin(angle):.4f},{-radius * math.cos(angle):.4f})"

    lines = [
        rf"\path[cost{cost(word, quad)}] " + " -- ".join(map(at, quad)) + " -- cycle;"
        for quad in cheapest_cutting(word)
    ]
    lines += [rf"\node[font=\tiny] at {at(i, 1.08)} {{${name(x)}$}};" for i, x in enumerate(word)]
    return picture(30, lines)


def fold_picture(k: int) -> str:
    """The first quarter of a diamond of odd width in points, with its loops."""
    numbers = fold(WORKED_CLASS)
    n = numbers["base"] + MOVE * k
    middle = n // 2
    quarter = {(r, c) for r, c in diamond_points(n) if r < middle <= c}
    core = core_of(n, numbers["depth"], numbers["tip"])
    lines = squares("core point", quarter & core) + squares("rim point", quarter - core)
    for loop in range(k):
        first = middle + numbers["tip"] + 2 - numbers["depth"] + LOOP_COLUMNS * loop
        columns = {(r, c) for r, c in quarter - core if first <= c < first + LOOP_COLUMNS}
        lines += squares(f"loop{loop % 2}", columns)
    corners = [(r, c) for r, c in border_of(core) if r <= middle <= c]
    lines.append(r"\path[border] " + " -- ".join(f"({c},{r})" for r, c in corners) + ";")
    lines.append(rf"\node[below] at ({1.5 * middle},{middle}) {{$D_{{{n}}}$}};")
    return picture(2.7, lines).replace("(current bounding box)", "(current bounding box.south)")


def class_rows() -> str:
    rows = []
    for residue in range(12):
        numbers, constant = fold(residue), theorem(residue)["constant"]
        n = numbers["base"]
        formula = (n * n + (n if n % 2 else 3 * n) + constant) // 12
        allowed = len(diamond_points(n)) - 6 * (formula + 1)
        row = [residue, n, allowed, numbers["depth"], numbers["tip"], numbers["refund"] // 2]
        rows.append(" & ".join(map(str, row)) + r" \\")
    return "\n".join(rows)


def paper_rows() -> str:
    """The constant term of that bound, for each n mod 24."""
    constants: dict[int, int] = {}
    for row in csv.DictReader((ROOT / "results/diamond.csv").read_text().splitlines()):
        n = int(row["n"])
        constant = 12 * int(row["paper_upper"]) - n * n - (0 if n % 2 else 3 * n)
        if n >= PAPER_FROM and constants.setdefault(n % 24, constant) != constant:
            raise SystemExit(f"the paper's bound does not have period 24 at n = {n}")
    halves = [
        "n \\bmod 24 & {} \\\\ \\delta & {} \\\\".format(
            " & ".join(map(str, residues)), " & ".join(str(constants[k]) for k in residues)
        )
        for residues in (range(0, 24, 2), range(1, 24, 2))
    ]
    return "\\midrule ".join(halves)


def main() -> None:
    folder = Path(sys.argv[1])
    numbers = fold(WORKED_CLASS)
    result = json.loads((ROOT / f"results/complete/diamond-{WORKED_SIZE}/result.json").read_text())
    bricks = bricks_of(result["dominoes"])
    core = core_of(WORKED_SIZE, numbers["depth"], numbers["tip"])
    bare = diamond_points(WORKED_SIZE).difference(*(brick.points() for brick in bricks))
    word = word_of(border_of(core), bricks)
    norm = sum(cost(word, quad) for quad in cheapest_cutting(word))
    if norm > len(bare & core) or (len(bare & core) - norm) % 3:
        raise SystemExit(f"the norm {norm} does not fit the core's {len(bare & core)} bare points")

    pump = min(theorem(WORKED_CLASS)["pumps"], key=lambda each: each["n"])
    macros: dict[str, object] = {
        "PaperFrom": PAPER_FROM,
        "PaperRows": paper_rows(),
        "ClassRows": class_rows(),
        "RimBare": len(bare - core),
        "CoreBare": len(bare & core),
        "WordLength": len(word),
        "WordNorm": norm,
        "PumpSize": pump["n"],
        "GrownSize": pump["n"] + 2 * MOVE,
    }
    for count, macro in enumerate(["PumpOne", "PumpTwo", "PumpThree"], 1):
        macros[macro] = sum(len(v) for moves, v in pump["groups"].items() if len(moves) == count)
    files = {
        "numbers": "".join(
            f"\\newcommand{{\\{key}}}{{{value}}}\n" for key, value in macros.items()
        ),
        "rim": rim_picture(bricks, core, bare),
        "cutting": cutting_picture(word),
        **{f"pump-{k}": pump_picture(pump, k) for k in (0, 1)},
        **{f"fold-{k}": fold_picture(k) for k in (0, 1, 2)},
    }
    for stem, text in files.items():
        (folder / f"drawn-{stem}.tex").write_text(text)


if __name__ == "__main__":
    main()
