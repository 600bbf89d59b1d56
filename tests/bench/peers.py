"""Time to a proven optimum: dominomax, CP-SAT and HiGHS, from scratch, on the same threads."""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import solve


def drawn(side: int, inside: Callable[[int, int], bool]) -> str:
    return "\n".join(
        "".join("." if inside(r, c) else " " for c in range(side)) for r in range(side)
    )


def irregular_boards() -> dict[str, str]:
    chance = random.Random(1)
    return {
        "disc": drawn(31, lambda r, c: (r - 15) ** 2 + (c - 15) ** 2 <= 240),
        "ring": drawn(37, lambda r, c: 60 <= (r - 18) ** 2 + (c - 18) ** 2 <= 340),
        "triangle": drawn(36, lambda r, c: c <= r),
        "holes": drawn(26, lambda r, c: chance.random() > 0.05),
    }


def compare(name: str, board: list[object], threads: int, limit: float) -> float:
    """Prints a row, and returns how many times as fast as the faster peer we are."""
    with tempfile.TemporaryDirectory() as scratch:
        # Stopped at once, a run leaves its first incumbent: the paper's packing, or a greedy one.
        solve(f"{scratch}/start", *board, "--time-limit", 0)
        start = next(Path(scratch, "start").glob("*/packing.txt")).read_text().split("\n", 1)[1]
        run = solve(f"{scratch}/run", *board, "--threads", threads, "--time-limit", limit)
    ours = run.objects[0]
    entries = [{**ours, "seconds": run.seconds}]
    for peer in "cp-sat", "highs":
        words = [
            sys.executable,
            str(Path(__file__).with_name("peer.py")),
            peer,
            str(threads),
            str(limit),
        ]
        entries.append(json.loads(subprocess.check_output(words, input=start, text=True)))
    if max(x["lower"] for x in entries) > min(x["upper"] for x in entries):
        raise RuntimeError(f"the solvers disagree on {name}: {entries}")

    times: list[float] = [x["seconds"] if x["lower"] == x["upper"] else limit for x in entries]
    cells = [
        f"{x['seconds']:.2f}"
        if x["lower"] == x["upper"]
        else f"time-out ({x['lower']}..{x['upper']})"
        for x in entries
    ]
    ratio = min(times[1:]) / times[0]
    mark = "≥ " if min(times[1:]) == limit else ""
    print(f"| {name} | {ours['lower']} | {' | '.join(cells)} | {mark}{ratio:.0f} |", flush=True)
    return ratio


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=30)
    parser.add_argument("--last", type=int, default=46)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--limit", type=float, default=60, help="seconds for each solver and board")
    options = parser.parse_args()
    print("| board | maximum | dominomax (s) | CP-SAT (s) | HiGHS (s) | times as fast |")
    print("|---|--:|--:|--:|--:|--:|")
    sizes = range(options.first, options.last + 1)
    ratios = [compare(f"D_{n}", [n], options.threads, options.limit) for n in sizes]
    for name, text in irregular_boards().items():
        with tempfile.NamedTemporaryFile("w") as file:
            print(text, file=file, flush=True)
            compare(name, ["--board", file.name], options.threads, options.limit)
    mean = statistics.geometric_mean(ratios)
    print(f"\nDiamonds: geometric mean {mean:.0f}, least {min(ratios):.1f}.")


if __name__ == "__main__":
    main()
