"""Proofs that rest on windows: forged ones fail, and true ones survive teams and lost files."""

import json
import shutil
import unittest

from forgery import Forger
from harness import CHECKER, SOLVER, mpirun, objects

CORNERS = ["--shape", "square", "--touch", "corners"]


def shifted(units):
    return [split for unit in units for split in unit.get("splits", []) if split["shifts"]]


class Windows(Forger):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # With such narrow windows, this sweep is long enough to balance its splits.
        cls.make("rows", 21, *CORNERS, "--order", "rows", "--set", "nodes_for_tick=0.001")

    def test_the_true_proof_holds_and_has_balanced_splits(self):
        self.assertIn("exactly 106", self.call(CHECKER, self.true / "rows").stdout)
        units = [json.loads(path.read_text()) for path in self.true.glob("rows/*/proof/*")]
        self.assertTrue(shifted(units))

    def test_a_lower_claim_fails(self):
        with self.forged("rows", "larger than the proof says|states survive") as (result, _):
            result["pieces"].pop()
            result["refutation"]["target"] = result["upper"]
            result["lower"] = result["upper"] = len(result["pieces"])

    def test_the_splits_are_needed_and_must_fit(self):
        with self.forged("rows", "larger than the proof says|states survive") as (_, units):
            for unit in units:
                unit["version"] = 1
        with self.forged("rows", "too few shifts") as (_, units):
            shifted(units)[0]["shifts"].pop()
        with self.forged("rows", "too many shifts") as (_, units):
            shifted(units)[0]["shifts"].append(0)
        with self.forged("rows", "a shift") as (_, units):
            shifted(units)[0]["shifts"][0] = -(10**6)

    def test_the_period_must_divide_a_stage(self):
        with self.forged("rows", "period") as (result, _):
            result["refutation"]["period"] = 12

    def test_an_early_split_needs_the_mirror_rule(self):
        with self.forged("rows", "early split") as (result, _):
            result["refutation"]["mirror"] = False

    def test_a_team_resumes_after_its_states_are_lost(self):
        start = ["--start", next(self.true.glob("rows/*/result.json")), "--finders", "off"]
        words = ["solve", 21, *CORNERS, *start, "--order", "rows", "--threads", 1, "--json"]
        words += ["--dir", self.runs, "--max-states", 30000, "--checkpoint-every", 0.05]
        limit = 0.1
        while not list(self.runs.glob("*/states/*")):
            self.call(*mpirun(3), SOLVER, *words, "--time-limit", limit, code=75)
            limit *= 1.3
        shutil.rmtree(next(self.runs.glob("*/states")))
        (line,) = objects(self.call(*mpirun(2), SOLVER, *words).stdout)
        self.assertEqual((line["lower"], line["upper"]), (106, 106))
        self.assert_proven(1)

    def test_a_count_is_the_same_without_windows(self):
        words = ["count", 11, *CORNERS, "--without", "patchwork", "--no-save", "--json"]
        plain = self.dominomax(*words, "--without", "windows").stdout
        self.assertEqual(objects(self.dominomax(*words).stdout), objects(plain))


unittest.main()
