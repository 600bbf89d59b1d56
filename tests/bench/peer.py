"""peer.py cp-sat|highs|scip THREADS SECONDS < PROBLEM: one general solver on one problem.

The problem is JSON: the board's `cells`, the `piece`, its `touch` rule, and the `start`'s pieces.
Or it has just `opb`, the text of `dominomax export`. The bounds are on the most worth.
Each peer gets a process of its own, because both packages bring a copy of HiGHS.
The time is that of the solve alone, without Python's start or the building of the model.
"""

import json
import math
import sys
import time
from collections import defaultdict
from itertools import product
from typing import Any

Cell = tuple[int, int]
Piece = tuple[Cell, ...]


def sites_of(piece: Piece, touch: str) -> set[Cell]:
    """Its corners, its edges or its cells, each at twice the place of its middle."""
    steps = {
        "never": [(0, 0), (0, 2), (2, 0), (2, 2)],
        "corners": [(0, 1), (1, 0), (1, 2), (2, 1)],
        "freely": [(1, 1)],
    }
    return {(2 * r + down, 2 * c + right) for r, c in piece for down, right in steps[touch]}


def placements_on(cells: set[Cell], piece: list[Cell]) -> list[Piece]:
    """In the order of their cells. The piece may be turned and flipped."""
    found = set()
    for turned in piece, [(c, r) for r, c in piece]:
        for down, right in product((1, -1), repeat=2):
            form = sorted((down * r, right * c) for r, c in turned)
            top, left = form[0]
            found |= {tuple((row + r - top, col + c - left) for r, c in form) for row, col in cells}
    return sorted(placement for placement in found if cells.issuperset(placement))


class Model:
    """One variable for each placement, and one constraint for each site."""

    def __init__(self, problem: dict[str, Any]) -> None:
        self.start: list[int] = []
        self.needs: list[list[int]] = []
        if "opb" in problem:
            self.read(problem["opb"])
            return
        cells = {(r, c) for r, c in problem["cells"]}
        placements = placements_on(cells, [(r, c) for r, c in problem["piece"]])
        start = {tuple(sorted((r, c) for r, c in piece)) for piece in problem["start"]}
        self.start = [int(placement in start) for placement in placements]
        if sum(self.start) != len(start):
            raise ValueError("the start has a piece that is no placement")
        sites: dict[Cell, list[int]] = defaultdict(list)
        for i, placement in enumerate(placements):
            for site in sorted(sites_of(placement, problem["touch"])):
                sites[site].append(i)
        self.rows = list(sites.values())
        self.worths = [1] * len(placements)

    def read(self, opb: str) -> None:
        """`rows` may be taken at most once, and `needs` must be taken."""
        objective, *lines = (line.split() for line in opb.splitlines() if line[0] != "*")
        self.worths = [-int(word) for word in objective[1:-1:2]]
        self.rows = []
        for words in lines:
            row = [int(word[1:]) - 1 for word in words[1:-3:2]]
            if words[-2] == "1":
                self.needs.append(row)
            if words[-2] == "-1" or words[-3] == "=":
                self.rows.append(row)


def cp_sat(model: Model, threads: int, limit: float) -> tuple[float, float, float]:
    from ortools.sat.python import cp_model

    problem = cp_model.CpModel()
    used = [problem.new_bool_var("") for _ in model.worths]
    for row in model.rows:
        problem.add_at_most_one(used[i] for i in row)
    for row in model.needs:
        problem.add_bool_or(used[i] for i in row)
    for variable, value in zip(used, model.start, strict=False):
        problem.add_hint(variable, value)
    problem.maximize(sum(worth * x for worth, x in zip(model.worths, used, strict=True)))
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
        else (seconds, sum(model.start) or -math.inf, len(used))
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
    used = [solver.addBinary(obj=-worth) for worth in model.worths]
    for row in model.rows:
        solver.addConstr(solver.qsum(used[i] for i in row) <= 1)
    for row in model.needs:
        solver.addConstr(solver.qsum(used[i] for i in row) >= 1)
    if model.start:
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


def scip(model: Model, _threads: int, limit: float) -> tuple[float, float, float]:
    """Its search has one thread."""
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.setParam("limits/time", limit)
    used = [solver.addVar(vtype="B", obj=worth) for worth in model.worths]
    solver.setMaximize()
    for row in model.rows:
        solver.addCons(pyscipopt.quicksum(used[i] for i in row) <= 1)
    for row in model.needs:
        solver.addCons(pyscipopt.quicksum(used[i] for i in row) >= 1)
    start = time.perf_counter()
    solver.optimize()
    return time.perf_counter() - start, solver.getPrimalbound(), solver.getDualbound()


if __name__ == "__main__":
    peer = {"cp-sat": cp_sat, "highs": highs, "scip": scip}[sys.argv[1]]
    seconds, *bounds = peer(Model(json.load(sys.stdin)), int(sys.argv[2]), float(sys.argv[3]))
    lower, upper = (math.floor(max(-1e6, min(1e6, bound)) + 1e-4) for bound in bounds)
    print(json.dumps({"seconds": seconds, "lower": lower, "upper": upper}))
