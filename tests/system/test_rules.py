"""Seeded rules and boards, against an exhaustive search and the checker."""

import os
import random
import shutil
import tomllib
import unittest
from itertools import product

from exhaustive import Question, best_under_file
from harness import CHECKER, Case, objects
from seeded import any_rule_file, cells_of

FIRST, _, LAST = os.environ.get("DOMINOMAX_SEEDS", "0..200").partition("..")
SEEDS = range(int(FIRST), int(LAST))
PIECES = ["#", "#", "#", "##", "##", "###", "#./##", "#./.#", "#.#", "##/##", ".#/#./#.", "###/.#."]
NEAR = ["side", "king", "knight", "leap:0,2", "leap:1,1", "leap:1,3", "side:2", "king:2"]
SYMMETRIES = "mirror diagonal half-turn quarter-turn two-mirrors two-diagonals all".split()
TOUCH = {"never": "king", "corners": "side", "freely": None}
# Small boards are otherwise settled before most of the engine has run.
WAYS = [
    [],
    ["--finders", "off"],
    ["--finders", "off", "--without", "patchwork", "--without", "windows"],
    ["--finders", "off", "--without", "patchwork", "--max-states", 2],
    ["--finders", "off", "--without", "patchwork", "--order", "diagonals", "--effort", 100000],
]


def as_sets(pieces):
    return frozenset(frozenset(map(tuple, piece)) for piece in pieces)


class Rules(Case):
    def draw(self, name, cells, piece=()):
        rows, cols = (range(max(axis) + 1) for axis in zip(*cells, strict=True))
        marks = dict.fromkeys(cells, ".") | dict.fromkeys(piece, "#")
        lines = ["".join(marks.get((r, c), " ") for c in cols) + "\n" for r in rows]
        (self.here / name).write_text("".join(lines))

    def any_board(self, chance):
        """Its flags, and what the exhaustive search must know of it."""
        kind = chance.choice(["rect", "rect", "square", "triangle", "holes"])
        rows, cols = chance.choice([(1, 6), (2, 5), (3, 3), (3, 4), (4, 3), (2, 2), (5, 2), (2, 6)])
        if kind == "triangle":
            n = chance.randint(2, 4)
            cells = frozenset((r, c) for r in range(n) for c in range(r + 1))
            return [n, "--shape", kind], {"cells": cells, "lattice": "hexagons"}
        if kind == "square":
            rows = cols = chance.choice([2, 3, 3, 4])
        cells = frozenset(product(range(rows), range(cols)))
        if kind != "holes":
            wrap = chance.choice([None, None, "columns", "both"])
            flags = ["--rect", f"{rows}x{cols}", *(["--wrap", wrap] if wrap else [])]
            return flags, {"cells": cells, "wrap": wrap}
        cells = frozenset(product(range(4), repeat=2))
        cells -= set(chance.sample(sorted(cells - {(0, 1), (1, 0), (3, 2), (2, 3)}), 4))
        self.draw("board.txt", cells)
        lattice = chance.choice(["squares", "hexagons"])
        flags = ["--board", "board.txt", "--lattice", lattice]
        return flags, {"cells": cells, "lattice": lattice}

    def any_question(self, chance):
        flags, board = self.any_board(chance)
        drawings = chance.sample(PIECES, chance.choice([1, 1, 2, 3]))
        question = Question(pieces=list(map(cells_of, drawings)), **board)
        flags += ["--piece", ",".join(drawings)]
        nears = [near for near in NEAR if near != "knight" or question.lattice == "squares"]

        def give(name, value):
            setattr(question, name, value)
            flags.extend([f"--{name}"] if value is True else [f"--{name}", value])

        aim = chance.choice([None, "cover", "cover", "jam", "block"])
        if aim:
            give(aim, chance.choice(nears) if aim == "cover" else True)
        if aim == "cover" and chance.random() < 0.4:
            give("total", True)
        if aim != "block":
            question.apart = None if aim == "cover" else "king"
            how = chance.choice([None, "apart", "touch", "touch"])
            if how == "apart":
                give("apart", chance.choice(nears))
            elif how:
                flags += ["--touch", touch := chance.choice(sorted(TOUCH))]
                question.apart = TOUCH[touch]
            if chance.random() < 0.3:
                give("worth", "cells")
        if chance.random() < 0.25:
            give("turns", chance.choice(["none", "rotations"]))
        if chance.random() < 0.4:
            question.symmetry = chance.choice(SYMMETRIES)
            turns_the_seam = question.wrap == "columns" and question.symmetry not in (
                "mirror",
                "half-turn",
                "two-mirrors",
            )
            is_flat = question.lattice == "hexagons" and question.symmetry == "quarter-turn"
            if question.keeping_maps() and not turns_the_seam and not is_flat:
                flags += ["--symmetry", question.symmetry]
            else:
                question.symmetry = None
        fits = [frozenset([x]) for x in sorted(question.cells)] if question.block else None
        fits = fits or question.placements()
        if fits and chance.random() < 0.2:
            question.keep = [chance.choice(fits)]
            self.draw("kept.txt", question.cells, question.keep[0])
            flags += ["--keep", "kept.txt"]
        return flags, question

    def settle(self, flags, chance, optimum, packings):
        """Solves and counts, each from nothing, and has both checked."""
        answers = []
        for command in "solve", "count":
            shutil.rmtree(self.runs, ignore_errors=True)
            words = [command, *flags, "--threads", 1, "--json", *chance.choice(WAYS)]
            answer = objects(self.dominomax(*words).stdout)[0]
            self.assertEqual(answer["status"], "impossible" if optimum is None else "proven", words)
            verdict = self.call(CHECKER, self.runs).stdout
            self.assertIn(": proven: ", verdict)
            self.assertEqual(" is impossible" in verdict, optimum is None)
            answers.append(answer)
        solved, counted = answers
        self.assertEqual((solved["lower"], solved["upper"]), (optimum, optimum))
        self.assertEqual(int(counted["packings"]), packings)
        return solved, counted

    def test_every_mix_of_flags(self):
        for seed in SEEDS:
            chance = random.Random(seed)
            flags, question = self.any_question(chance)
            while len(question.cells) > 12 and (question.block or not question.apart):
                flags, question = self.any_question(chance)
            with self.subTest(seed=seed, flags=" ".join(map(str, flags))):
                optimum, best = question.best()
                solved, counted = self.settle(flags, chance, optimum, len(best))
                self.assertEqual(int(counted["up_to_symmetry"]), question.classes(best))
                if best:
                    self.assertIn(as_sets(solved["pieces"]), best)
                    listed = self.dominomax("count", *flags, "--json", "--list", 40).stdout
                    shown = [as_sets(x["pieces"]) for x in objects(listed) if "pieces" in x]
                    self.assertEqual(len(set(shown) & set(best)), min(40, len(best)))

    def test_rule_files(self):
        for seed in SEEDS[::3]:
            chance = random.Random(seed)
            text = any_rule_file(chance)
            (self.here / "rule.toml").write_text(text)
            rows, cols = chance.choice([(2, 4), (3, 3), (1, 7), (4, 2)])
            cells = set(product(range(rows), range(cols)))
            with self.subTest(seed=seed, rule=text, board=(rows, cols)):
                flags = ["--rect", f"{rows}x{cols}", "--rule", "rule.toml"]
                self.settle(flags, chance, *best_under_file(cells, tomllib.loads(text)))


if __name__ == "__main__":
    unittest.main()
