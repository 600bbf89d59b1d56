"""The family of boards on this build and on each release, side by side.

A release is built from its commit, in build-releases/. An entry is the least time of the rounds, or
the bounds that the time limit left.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

from boards import family
from measure import ROOT, SOLVER, Run, run

RELEASES = "7a33b95", "b6ccdbc"


def built(commit: str) -> str:
    """The first release also needs Debian's libboost-mpi-dev."""
    source = ROOT / "build-releases" / commit
    solver = source / "build/dominomax"
    if not solver.exists():
        source.mkdir(parents=True, exist_ok=True)
        files = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
        subprocess.run(["tar", "-xC", source], input=files, check=True)
        subprocess.run([source / "run", "--version"], check=True)
    return str(solver)


def gap(done: Run) -> int:
    return int(done.objects[0]["upper"] - done.objects[0]["lower"])


def entry(done: Run) -> str:
    result = done.objects[0]
    return f"{result['lower']}..{result['upper']}" if gap(done) else f"{done.seconds:.3f}"


def compare(name: str, board: Path, solvers: list[str], options: argparse.Namespace) -> None:
    flags = ["--board", board, "--threads", options.threads, "--time-limit", options.limit]
    runs: list[list[Run]] = [[] for _ in solvers]
    for _ in range(options.rounds):
        for solver, earlier in zip(solvers, runs, strict=True):
            if earlier and gap(earlier[0]):
                continue
            with tempfile.TemporaryDirectory() as scratch:
                earlier.append(run(solver, "solve", *flags, "--dir", scratch, "--json"))
    ours, *theirs = [min(each, key=lambda done: (gap(done), done.seconds)) for each in runs]
    results = [done.objects[0] for done in (ours, *theirs)]
    if max(x["lower"] for x in results) > min(x["upper"] for x in results):
        raise RuntimeError(f"the releases disagree on {name}: {results}")
    times = [done.seconds for done in theirs if not gap(done)]
    ratio = f"{ours.seconds / min(times):.2f}" if times and not gap(ours) else ""
    print("", name, *map(entry, (ours, *theirs)), ratio, "", sep=" | ", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", help="boards with this in their name")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--limit", type=float, default=5, help="seconds for each run")
    options = parser.parse_args()
    solvers = [SOLVER, *map(built, RELEASES)]
    print("", "board", "this build", *RELEASES, "time / the faster release's", "", sep=" | ")
    for name, text in family(options.seed).items():
        if options.only in name:
            with tempfile.NamedTemporaryFile("w") as file:
                print(text, file=file, flush=True)
                compare(name, Path(file.name), solvers, options)


if __name__ == "__main__":
    main()
