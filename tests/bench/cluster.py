"""cluster.py N [RANKSxTHREADS[xMEMORY]]...: the refutation for D_N on each layout.

Run it under tests/loopback.sh, on an idle machine. Times mean little once ranks share cores.
"""

import re
import sys
import tempfile

from measure import SOLVER, refutation, run, status

MPIRUN = ["mpirun", "--oversubscribe", "--bind-to", "none", "-np"]
NOTES = {
    "largest layer": r"had (\d+) states",
    "fullest / mean": r"held (\S+) times",
    "bytes / state": r"; (\S+) bytes",
    "in exchanges (s)": r"each state, in (\S+) s",
    "work (s)": r"of (\S+) s of the",
    "checkpoints (s)": r"checkpoints took (\S+) s",
}


def measure(n: str, ranks: str, threads: str, memory: str = "") -> None:
    flags = ["--threads", threads, "--json", *(["--memory", memory] if memory else [])]
    with tempfile.TemporaryDirectory() as directory:
        done = run(*MPIRUN, ranks, SOLVER, "solve", *refutation(n), *flags, "--dir", directory)
        counts = status(directory)
    notes = [(re.findall(pattern, done.log) or [""])[0] for pattern in NOTES.values()]
    figures = [f"{done.seconds:.1f}", f"{counts['states'] / 1e6:.1f}", counts["units_closed"]]
    print("", f"{ranks}×{threads} {memory}", *figures, *notes, "", sep=" | ", flush=True)


def main(n: str = "54", *layouts: str) -> None:
    print("", "ranks × threads", "seconds", "M states", "units", *NOTES, "", sep=" | ")
    for layout in layouts or ("1x1", "1x2", "2x1", "8x1", "32x1"):
        measure(n, *layout.split("x"))


if __name__ == "__main__":
    main(*sys.argv[1:])
