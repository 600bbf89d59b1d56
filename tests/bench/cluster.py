"""cluster.py N [LAYOUT]... [-- FLAG...]: the refutation for D_N on each layout.

A layout is RANKSxTHREADS, with xMEMORY if that is to be limited, or RANKS@MS for test hosts that
are so far apart. Run it on an idle machine. Times mean little once ranks share cores.
"""

import re
import resource
import sys
import tempfile
from statistics import fmean

from measure import ROOT, SOLVER, refutation, run, status

MPIRUN = [str(ROOT / "tests/loopback.sh"), "mpirun", "--oversubscribe", "--bind-to", "none", "-np"]
# Any small change moves a sweep's states by up to a tenth. So each layout gets the mean over these.
EFFORTS = ["100", "96", "104"]
NOTES = {
    "largest layer": r"had (\d+) states",
    "fullest / mean": r"held (\S+) times",
    "bytes / state": r"; (\S+) bytes",
    "trips / stage": r"and (\S+) trips",
    "checkpoints (s)": r"checkpoints took (\S+) s",
}


def command_for(layout: str) -> list[str]:
    if "@" in layout:
        ranks, delay = layout.split("@")
        launcher = [str(ROOT / "tests/hosts.sh"), ranks, delay, "on-hosts", ranks]
        return [*launcher, SOLVER, "solve", "--json", "--threads", "1"]
    ranks, threads, *memory = layout.split("x")
    flags = ["--json", "--threads", threads, *(["--memory", *memory] if memory else [])]
    return [*([] if ranks == "1" else [*MPIRUN, ranks]), SOLVER, "solve", *flags]


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(n: str, layout: str, flags: list[str]) -> tuple[list[float], list[str]]:
    """The start-up, as a run with nothing to do shows it, is taken off."""
    before = cpu_seconds()
    start_up = run(*command_for(layout), 5, "--no-save").seconds
    between = cpu_seconds()
    with tempfile.TemporaryDirectory() as directory:
        done = run(*command_for(layout), *refutation(n), *flags, "--dir", directory)
        cpu = cpu_seconds() - between - (between - before)
        states = status(directory)["states"]
    notes = [(re.findall(pattern, done.log) or [""])[0] for pattern in NOTES.values()]
    return [done.seconds - start_up, cpu, states / 1e6, done.peak_megabytes], notes


def main(words: list[str]) -> None:
    cut = words.index("--") if "--" in words else len(words)
    n, *layouts = words[:cut] or ["54"]
    print("", "layout", "seconds", "core-seconds", "M states", "peak MB", *NOTES, "", sep=" | ")
    layouts = layouts or ["1x1", "1x2", "2x1", "2@1", "32x1"]
    rounds = [
        [measure(n, layout, ["--effort", effort, *words[cut + 1 :]]) for layout in layouts]
        for effort in EFFORTS
    ]
    for layout, runs in zip(layouts, zip(*rounds, strict=True), strict=True):
        means = map(fmean, zip(*(figures for figures, _ in runs), strict=True))
        print("", layout, *(f"{mean:.2f}" for mean in means), *runs[0][1], "", sep=" | ")


if __name__ == "__main__":
    main(sys.argv[1:])
