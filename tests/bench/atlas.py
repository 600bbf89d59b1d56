"""The atlas: 20 pieces under three touch rules, on squares from side 10 on, each on one thread.

atlas.csv has the first side that version 1.1 left open after 3 s, or 49 if none up to 48 was.
Each variant is held against the plain run, case by case, in ticks and in seconds.
"""

import argparse
import csv
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from measure import SOLVER

HERE = Path(__file__).resolve().parent
LAST_SIDE = 48
# Starting the program takes about this long, so no case counts for fewer ticks.
LEAST_TICKS = 100_000


@dataclass(frozen=True)
class Case:
    piece: str
    touch: str
    side: int


@dataclass
class Run:
    lower: int
    upper: int
    ticks: int | None
    seconds: float

    @property
    def proven(self) -> bool:
        return self.lower == self.upper


def cases(skip: int, last: int, only_open: bool) -> list[Case]:
    with (HERE / "atlas.csv").open() as file:
        return [
            Case(row["piece"], row["touch"], side)
            for row in csv.DictReader(file)
            if not only_open or int(row["first_open"]) <= LAST_SIDE
            for side in range(10, min(LAST_SIDE, int(row["first_open"])) + 1 - skip)[-last:]
        ]


def run(program: str, flags: list[str], case: Case, limit: float) -> Run:
    with tempfile.TemporaryDirectory() as directory:
        command = [program, "solve", str(case.side), "--shape", "square", "--piece", case.piece]
        command += ["--touch", case.touch, "--threads", "1", "--time-limit", f"{limit}s"]
        start = time.perf_counter()
        done = subprocess.run(
            [*command, "--dir", directory, *flags], capture_output=True, text=True
        )
        seconds = time.perf_counter() - start
        if done.returncode not in (0, 75):
            sys.exit(f"{shlex.join(command + flags)} has failed: {done.stderr}")
        result = json.loads(next(Path(directory).glob("*/result.json")).read_text())
    return Run(result["lower"], result["upper"], result.get("ticks"), seconds)


def first_open(program: str, flags: list[str], case: Case, limit: float) -> int:
    for side in range(10, LAST_SIDE + 1):
        if not run(program, flags, replace(case, side=side), limit).proven:
            return side
    return LAST_SIDE + 1


def row_of(name: str, runs: list[Run], plain: list[Run]) -> str:
    pairs = list(zip(runs, plain, strict=True))
    seconds = statistics.geometric_mean(ours.seconds / base.seconds for ours, base in pairs)
    ticks = [
        (ours.ticks + LEAST_TICKS) / (base.ticks + LEAST_TICKS)
        for ours, base in pairs
        if ours.ticks is not None and base.ticks is not None
    ]
    in_ticks = f"{statistics.geometric_mean(ticks):.2f}" if ticks else ""
    proven = sum(each.proven for each in runs)
    total = sum(each.seconds for each in runs)
    return f"| {name} | {proven} | {total:.0f} | {in_ticks} | {seconds:.2f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("variants", nargs="*", help="flags, as in ' --without windows'")
    parser.add_argument("--program", default=SOLVER)
    parser.add_argument("--against", help="another build of dominomax, as one more variant")
    parser.add_argument("--skip", type=int, default=0, help="the largest sides to leave out")
    parser.add_argument("--last", type=int, default=LAST_SIDE, help="the sides of each problem")
    parser.add_argument("--open", action="store_true", help="only problems that have an open side")
    parser.add_argument("--reach", action="store_true", help="find the first open sides anew")
    parser.add_argument("--limit", type=float, default=3, help="the seconds for one case")
    parser.add_argument("--jobs", type=int, default=1, help="the cases that run at once")
    parser.add_argument("--csv", type=Path, help="where to write every run")
    options = parser.parse_args()

    variants = {"plain": (options.program, list[str]())}
    variants |= {text.strip(): (options.program, shlex.split(text)) for text in options.variants}
    if options.against:
        variants["the other build"] = (options.against, [])

    if options.reach:
        for name, (program, flags) in variants.items():
            with ThreadPoolExecutor(options.jobs) as pool:
                find = partial(first_open, program, flags, limit=options.limit)
                sides = list(pool.map(find, cases(0, 1, options.open)))
            print(f"{name}: the median is {statistics.median(sides)}, of {sides}")
        return

    def run_all(case: Case) -> list[Run]:
        runs = [run(program, flags, case, options.limit) for program, flags in variants.values()]
        if max(each.lower for each in runs) > min(each.upper for each in runs):
            sys.exit(f"the answers for {case} differ: {runs}")
        return runs

    chosen = cases(options.skip, options.last, options.open)
    with ThreadPoolExecutor(options.jobs) as pool:
        table = list(pool.map(run_all, chosen))

    print(f"| Variant | Proven of {len(chosen)} | Seconds | Ratio in ticks | Ratio in seconds |")
    print("|---|--:|--:|--:|--:|")
    for column, name in enumerate(variants):
        print(row_of(name, [runs[column] for runs in table], [runs[0] for runs in table]))
    if options.csv:
        with options.csv.open("w") as file:
            for case, runs in zip(chosen, table, strict=True):
                for name, each in zip(variants, runs, strict=True):
                    csv.writer(file).writerow([*vars(case).values(), name, *vars(each).values()])


if __name__ == "__main__":
    main()
