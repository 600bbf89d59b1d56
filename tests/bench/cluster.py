"""cluster.py N [FLAGS]: ranks, checkpoints, memory and the coordinator, on the refutation for D_N.

Run it under tests/loopback.sh, on an idle machine with two cores or more.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from measure import BUILD, SOLVER, published, run, solve, status

MPIRUN = ["mpirun", "--bind-to", "none", "-np"]


def main(scratch: Path, n: str = "54", *flags: str) -> None:
    # With the best packing in hand, the refutation is all that is left.
    task: list[object] = [n, "--start", published(n), "--finders", "off", *flags, "--threads", 1]
    seconds = {}
    for ranks in 1, 2:
        directory = scratch / f"ranks-{ranks}"
        done = run(*MPIRUN, ranks, SOLVER, "solve", *task, "--dir", directory, "--json")
        seconds[ranks] = done.seconds
        counts = status(directory)
        print(f"{ranks} ranks: {done.seconds:.1f} s, {counts['states']} states,", end=" ")
        print(f"{counts['units_closed']} units; {done.log.splitlines()[-1]}", flush=True)
    print(f"2 ranks are {seconds[1] / seconds[2]:.2f} times as fast as 1")

    for megabytes in 64, 256:
        peak = solve(
            scratch / f"memory-{megabytes}",
            *task[:-1],
            2,
            "--memory",
            f"{megabytes}M",
            "--time-limit",
            "15s",
        ).peak_megabytes
        print(f"--memory {megabytes}M: a peak of {peak:.0f} MiB", flush=True)
    for ranks in 100, 1000, 10000:
        words = [*MPIRUN, 2, BUILD / "bench-coordinator", scratch / f"served-{ranks}", ranks]
        subprocess.run([str(word) for word in words], check=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary), *sys.argv[1:])
