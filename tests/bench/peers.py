"""Time to a proven optimum: dominomax, CP-SAT, HiGHS and for rules SCIP, on the same threads.

On diamonds each side starts from the packing of `construct --best`, or from the paper's.
On the family of boards, and with other pieces, all start from a greedy one.
Under rules all start from nothing.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from boards import family, holes
from measure import SOLVER, solve

PEER = str(Path(__file__).with_name("peer.py"))

# The five published sequences, the diamond's tables, and some pieces that are in neither.
PIECE_PROBLEMS = [
    ("square", "domino", "corners", [15, 19]),
    ("square", "I3", "corners", [15, 19]),
    ("square", "V5", "freely", [15, 19]),
    ("square", "S4", "freely", [18, 22]),
    ("square", "X5", "freely", [18, 22]),
    ("diamond", "L3", "never", [26, 34]),
    ("diamond", "T4", "never", [26, 34]),
    ("diamond", "S4", "never", [26, 34]),
    ("diamond", "L4", "never", [26, 34]),
    ("square", "L4", "corners", [13]),
    ("square", "Y5", "never", [17]),
    ("square", "U5", "freely", [17]),
    ("holes", "L3", "corners", [20]),
    ("holes", "T4", "never", [24]),
    ("holes", "Z5", "freely", [20]),
]

# Entries of the installed list, by their n, and then rules that are in none.
RULE_PROBLEMS = [
    "20 --oeis A145802",
    "22 --oeis A145806",
    "19 --oeis A145817",
    "15 --oeis A280984",
    "11 --oeis A226918",
    "12 --oeis A238381",
    "9 --oeis A378763",
    "12 --oeis A342576",
    "12 --oeis A006075",
    "18 --oeis A302401",
    "10 --oeis A094087",
    "14 --oeis A375601",
    "10 --oeis A337502",
    "28 --oeis A251419",
    "19 --oeis A302486",
    "14 --oeis A251534",
    "11 --oeis A181018",
    "21 --oeis A264041",
    "16 --shape square --cover king --touch never",
    "12 --shape square --piece T4 --touch corners --jam",
    "16 --shape square --piece L3,I3 --apart king:2 --worth cells",
    "20 --shape triangle --piece I3",
]


def first_incumbent(board: list[object]) -> str:
    """A problem for the peers. Its start is what a run leaves if it is stopped at once."""
    with tempfile.TemporaryDirectory() as scratch:
        pieces = solve(scratch, *board, "--time-limit", 0).objects[0]["pieces"]
        result = json.loads(next(Path(scratch).glob("*/result.json")).read_text())
    rows = enumerate(result["cells"])
    problem = {
        "cells": [(r, c) for r, row in rows for c, mark in enumerate(row) if mark == "."],
        "piece": result.get("piece_cells", [(0, 0), (0, 1)]),
        "touch": result.get("touch", "never"),
        "start": pieces,
    }
    return json.dumps(problem)


def compare(name: str, board: list[object], start: str, options: argparse.Namespace) -> float:
    """Prints a row, and returns how many times as fast as the faster peer we are."""
    limit: float = options.limit
    with tempfile.TemporaryDirectory() as scratch:
        run = solve(scratch, *board, "--threads", options.threads, "--time-limit", limit)
    entries = [{**run.objects[0], "seconds": run.seconds}]
    if entries[0]["goal"] == "fewest":
        entries[0].update(lower=-entries[0]["upper"], upper=-entries[0]["lower"])
    for peer in ["cp-sat", "highs", "scip"][: 3 if options.rules else 2]:
        # Past the time of the first peer's proof, the next could not be the faster.
        most = min([limit] + [x["seconds"] for x in entries[1:] if x["lower"] == x["upper"]])
        words = [sys.executable, PEER, peer, str(options.threads), str(most)]
        entries.append(json.loads(subprocess.check_output(words, input=start, text=True)))
    if max(x["lower"] for x in entries) > min(x["upper"] for x in entries):
        raise RuntimeError(f"the solvers disagree on {name}: {entries}")

    times: list[float] = [x["seconds"] if x["lower"] == x["upper"] else limit for x in entries]
    cells = [
        f"{x['seconds']:.3f}"
        if x["lower"] == x["upper"]
        else f"({'..'.join(map(str, sorted([abs(x['lower']), abs(x['upper'])])))})"
        for x in entries
    ]
    ratio = min(times[1:]) / times[0]
    mark = "≥ " if min(times[1:]) == limit else ""
    shown = "" if min(times) == limit else f"{mark}{ratio:.1f}"
    print(f"| {name} | {' | '.join(cells)} | {shown} |", flush=True)
    return ratio


def compare_diamond(n: int, options: argparse.Namespace) -> float:
    board: list[object] = [n] if options.our_start == "best" else [n, "--without", "construction"]
    plain: list[object] = [n]
    with tempfile.NamedTemporaryFile("w") as file:
        if options.their_start == "best":
            subprocess.check_call([SOLVER, "construct", str(n), "--best"], stdout=file)
            plain += ["--start", file.name]
        return compare(f"D_{n}", board, first_incumbent(plain), options)


def compare_board(name: str, text: str, options: argparse.Namespace, *model: object) -> float:
    with tempfile.NamedTemporaryFile("w") as file:
        print(text, file=file, flush=True)
        board: list[object] = ["--board", file.name, *model]
        return compare(name, board, first_incumbent(board), options)


def compare_pieces(options: argparse.Namespace) -> list[float]:
    ratios = []
    for shape, piece, touch, sizes in PIECE_PROBLEMS:
        model = ["--piece", piece, "--touch", touch]
        for n in sizes:
            name = f"{piece}, {touch}, {shape} {n}"
            if shape == "holes":
                ratios.append(compare_board(name, holes(n, 3, 1), options, *model))
                continue
            board: list[object] = [n, "--shape", shape, *model]
            ratios.append(compare(name, board, first_incumbent(board), options))
    return ratios


def compare_rule(words: str, options: argparse.Namespace) -> float:
    opb = subprocess.check_output([SOLVER, "export", *words.split(), "--format", "opb"], text=True)
    return compare(f"`{words}`", [*words.split()], json.dumps({"opb": opb}), options)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=30)
    parser.add_argument("--last", type=int, default=46)
    parser.add_argument("--our-start", choices=["best", "paper"], default="best")
    parser.add_argument("--their-start", choices=["best", "paper"], default="paper")
    parser.add_argument("--family", type=int, metavar="SEED", help="boards in place of diamonds")
    parser.add_argument("--pieces", action="store_true", help="other pieces and touch rules")
    parser.add_argument("--rules", action="store_true", help="covers, jams and so on")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--limit", type=float, default=60, help="seconds for each solver and board")
    options = parser.parse_args()
    names = ["dominomax", "CP-SAT", "HiGHS", "SCIP"][: 4 if options.rules else 3]
    print(f"| board | {' (s) | '.join(names)} (s) | times as fast |")
    print(f"|---|{'--:|' * (len(names) + 1)}")
    if options.rules:
        ratios = [compare_rule(words, options) for words in RULE_PROBLEMS]
    elif options.pieces:
        ratios = compare_pieces(options)
    elif options.family is None:
        ratios = [compare_diamond(n, options) for n in range(options.first, options.last + 1)]
    else:
        ratios = [compare_board(*board, options) for board in family(options.family).items()]
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.0f}, least {min(ratios):.1f}.")


if __name__ == "__main__":
    main()
