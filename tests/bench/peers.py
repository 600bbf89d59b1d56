"""Time to a proven optimum: dominomax, CP-SAT and HiGHS, on the same threads.

On diamonds each side starts from the packing of `construct --best`, or from the paper's.
On the family of boards all start from a greedy one.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from boards import family
from measure import SOLVER, solve

PEER = str(Path(__file__).with_name("peer.py"))


def first_incumbent(board: list[object]) -> str:
    """What a run leaves if it is stopped at once."""
    with tempfile.TemporaryDirectory() as scratch:
        solve(scratch, *board, "--time-limit", 0)
        return next(Path(scratch).glob("*/packing.txt")).read_text().split("\n", 1)[1]


def compare(name: str, board: list[object], start: str, options: argparse.Namespace) -> float:
    """Prints a row, and returns how many times as fast as the faster peer we are."""
    limit: float = options.limit
    with tempfile.TemporaryDirectory() as scratch:
        run = solve(scratch, *board, "--threads", options.threads, "--time-limit", limit)
    entries = [{**run.objects[0], "seconds": run.seconds}]
    for peer in "cp-sat", "highs":
        # Past the time of the first peer's proof, the second could not be the faster.
        most = min([limit] + [x["seconds"] for x in entries[1:] if x["lower"] == x["upper"]])
        words = [sys.executable, PEER, peer, str(options.threads), str(most)]
        entries.append(json.loads(subprocess.check_output(words, input=start, text=True)))
    if max(x["lower"] for x in entries) > min(x["upper"] for x in entries):
        raise RuntimeError(f"the solvers disagree on {name}: {entries}")

    times: list[float] = [x["seconds"] if x["lower"] == x["upper"] else limit for x in entries]
    cells = [
        f"{x['seconds']:.3f}" if x["lower"] == x["upper"] else f"({x['lower']}..{x['upper']})"
        for x in entries
    ]
    ratio = min(times[1:]) / times[0]
    mark = "≥ " if min(times[1:]) == limit else ""
    shown = "" if min(times) == limit else f"{mark}{ratio:.1f}"
    print(f"| {name} | {' | '.join(cells)} | {shown} |", flush=True)
    return ratio


def compare_diamond(n: int, options: argparse.Namespace) -> float:
    board: list[object] = [n] if options.our_start == "best" else [n, "--without", "construction"]
    if options.their_start == "paper":
        return compare(f"D_{n}", board, first_incumbent([n]), options)
    start = subprocess.check_output([SOLVER, "construct", str(n), "--best"], text=True)
    rows = [row for row in start.splitlines() if not row.startswith(";")]
    return compare(f"D_{n}", board, "\n".join(rows), options)


def compare_board(name: str, text: str, options: argparse.Namespace) -> float:
    with tempfile.NamedTemporaryFile("w") as file:
        print(text, file=file, flush=True)
        board: list[object] = ["--board", file.name]
        return compare(name, board, first_incumbent(board), options)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=30)
    parser.add_argument("--last", type=int, default=46)
    parser.add_argument("--our-start", choices=["best", "paper"], default="best")
    parser.add_argument("--their-start", choices=["best", "paper"], default="paper")
    parser.add_argument("--family", type=int, metavar="SEED", help="boards in place of diamonds")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--limit", type=float, default=60, help="seconds for each solver and board")
    options = parser.parse_args()
    print("| board | dominomax (s) | CP-SAT (s) | HiGHS (s) | times as fast |")
    print("|---|--:|--:|--:|--:|")
    if options.family is None:
        ratios = [compare_diamond(n, options) for n in range(options.first, options.last + 1)]
    else:
        ratios = [compare_board(*board, options) for board in family(options.family).items()]
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.0f}, least {min(ratios):.1f}.")


if __name__ == "__main__":
    main()
