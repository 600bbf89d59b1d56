"""Seeded rule files."""

import json
from itertools import product


def cells_of(drawing):
    rows = drawing.split("/")
    return [(r, c) for r, row in enumerate(rows) for c, mark in enumerate(row) if mark == "#"]


def any_rule_file(chance):
    kinds = {
        kind: chance.choice(["at most once", "at least once", "exactly once"])
        for kind in ["a", "b"][: chance.randint(1, 2)]
    }
    lines = [f'goal = "{chance.choice(["most", "fewest"])}"', "[sites]"]
    lines += [f'{kind} = "{demand}"' for kind, demand in kinds.items()]
    for drawing in chance.sample(["#", "#", "##", "#/#", "#./.#"], chance.randint(1, 3)):
        lines += ["[[piece]]", f"cells = {json.dumps(cells_of(drawing))}"]
        lines.append(f"worth = {chance.choice([1, 1, 2, 3, 0, -1])}")
        for kind in kinds:
            sites = chance.sample(list(product((-1, 0, 1), repeat=2)), chance.randint(1, 3))
            lines.append(f"{kind} = {json.dumps([(0, 0), *set(sites) - {(0, 0)}])}")
    return "\n".join(lines) + "\n"
