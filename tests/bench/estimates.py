"""estimates.py N:SECONDS...: stops D_N then, asks `status` what is left, and finishes."""

import sys
import tempfile

from measure import solve, status


def main() -> None:
    print(
        "| board | core-seconds used | estimate of the rest (range) | the rest |\n|---|--:|--:|--:|"
    )
    for case in sys.argv[1:]:
        n, seconds = case.split(":")
        with tempfile.TemporaryDirectory() as directory:
            solve(directory, n, "--threads", 1, "--time-limit", seconds)
            then = status(directory, probe="4s")
            solve(directory, n, "--threads", 1)
            rest = 3600 * (status(directory)["core_hours"] - then["core_hours"])
        likely, low, high = (
            3600 * (then[f"core_hours_left{end}"] or 0) for end in ("", "_low", "_high")
        )
        print(
            f"| D_{n} | {3600 * then['core_hours']:.1f} |",
            f"{likely:.1f} ({low:.1f} to {high:.0f}) | {rest:.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
