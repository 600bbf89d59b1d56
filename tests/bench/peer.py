"""peer.py cp-sat|highs THREADS SECONDS < BOARD: one general solver on a board with a start in it.

Each peer gets a process of its own, because both packages bring a copy of HiGHS.
The time is that of the solve alone, without Python's start or the building of the model.
"""

import json
import sys
import time
from collections import defaultdict

Cell = tuple[int, int]


class Model:
    """One variable for each domino, and one constraint for each point."""

    def __init__(self, text: str) -> None:
        cells = {
            (r, c): x
            for r, row in enumerate(text.splitlines())
            for c, x in enumerate(row)
            if x != " "
        }
        dominoes = [
            ((r, c), other)
            for r, c in cells
            for other in ((r, c + 1), (r + 1, c))
            if other in cells
        ]
        self.start = [int(cells[a] == cells[b] == "#") for a, b in dominoes]
        points: dict[Cell, list[int]] = defaultdict(list)
        for i, ((top, left), (bottom, right)) in enumerate(dominoes):
            for row in range(top, bottom + 2):
                for col in range(left, right + 2):
                    points[row, col].append(i)
        self.rows = list(points.values())


def cp_sat(model: Model, threads: int, limit: float) -> tuple[float, float, float]:
    from ortools.sat.python import cp_model

    problem = cp_model.CpModel()
    used = [problem.new_bool_var("") for _ in model.start]
    for row in model.rows:
        problem.add_at_most_one(used[i] for i in row)
    for variable, value in zip(used, model.start, strict=True):
        problem.add_hint(variable, value)
    problem.maximize(sum(used))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = limit
    # With few workers its portfolio leaves out the full LP, which is the only useful bound here.
    solver.parameters.subsolvers.append("max_lp")
    start = time.perf_counter()
    found = solver.solve(problem) != cp_model.UNKNOWN
    seconds = time.perf_counter() - start
    return (
        (seconds, solver.objective_value, solver.best_objective_bound)
        if found
        else (seconds, sum(model.start), len(used))
    )


def highs(model: Model, threads: int, limit: float) -> tuple[float, float, float]:
    import highspy

    solver = highspy.Highs()
    # The count is whole, so any gap under one is a proof.
    options = {
        "output_flag": False,
        "threads": threads,
        "time_limit": limit,
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.999,
    }
    for name, value in options.items():
        solver.setOptionValue(name, value)
    used = [solver.addBinary(obj=-1) for _ in model.start]
    for row in model.rows:
        solver.addConstr(solver.qsum(used[i] for i in row) <= 1)
    first = highspy.HighsSolution()
    first.col_value = [float(value) for value in model.start]
    solver.setSolution(first)
    start = time.perf_counter()
    solver.run()
    info = solver.getInfo()
    return (
        time.perf_counter() - start,
        -info.objective_function_value,
        min(len(used), -info.mip_dual_bound),
    )


if __name__ == "__main__":
    peer = {"cp-sat": cp_sat, "highs": highs}[sys.argv[1]]
    seconds, lower, upper = peer(Model(sys.stdin.read()), int(sys.argv[2]), float(sys.argv[3]))
    print(json.dumps({"seconds": seconds, "lower": round(lower), "upper": int(upper + 1e-6)}))
