"""Forged rims, reductions, parts, patchworks and theorems."""

import json
import unittest
from contextlib import contextmanager

from forgery import Forger
from harness import CHECKER, ROOT, diamond, holes


class Forgeries(Forger):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.make(".", "40,41,43")
        cls.make("twins", "--board", "-", board="\n".join(diamond(28) + [""] * 2 + diamond(28)))
        cls.make("holes", "--board", "-", board=holes(40, 25, 1))

    @staticmethod
    def patched(result):
        return next(part for part in result["parts"] or [result] if part.get("patchwork"))

    def test_the_true_ones_hold(self):
        self.assert_proven(5, self.true)

    def test_an_understated_outline(self):
        for n in 40, 41, 43:
            with self.forged(n, "way round|bans fewer") as (result, _):
                self.understate(result)
            with self.forged(n, "way round") as (result, _):
                self.understate(result)
                result["rims"] = [{**rim, "banned": 0} for rim in result["rims"][:3]]

    def test_rims_that_are_missing_or_wild(self):
        with self.forged(40, "way round") as (result, _):
            del result["rims"][1:]
        with self.forged(41, "there is no sweep") as (result, _):
            result["rims"] = []
        with self.forged(41, "no core") as (result, _):
            result["rims"][0]["depth"] = 30
        with self.forged(41, "depth") as (result, _):
            result["rims"][0]["depth"] = -1

    def test_rims_mean_nothing_in_version_1(self):
        with self.forged(41, "there is no sweep") as (result, _):
            pieces = result.pop("pieces")
            result["dominoes"] = [
                [r, c, "H" if r == below else "V"] for (r, c), (below, _) in pieces
            ]
            for field in "piece", "piece_cells", "touch", "turns":
                del result[field]
            result["version"] = 1

    def test_parts(self):
        with self.forged("twins", "add up to more") as (result, _):
            self.understate(result)
        with self.forged("twins", "not the same as an earlier") as (result, _):
            self.understate(result)
            result["parts"][1]["upper"] -= 1
        with self.forged("twins", "not the same as an earlier") as (result, _):
            result["parts"][0]["same_as"] = result["parts"][1]["first"]
        with self.forged("twins", "the part at") as (result, _):
            self.understate(result)
            result["parts"][0]["upper"] -= 1

    def test_reductions(self):
        with self.forged("holes", "reduction") as (result, _):
            next(x for x in result["reductions"] if len(x) > 2).pop()
        with self.forged("holes", "no rival") as (result, _):
            result["reductions"][0][1] = result["reductions"][0][0]
        with self.forged("holes", "not there|no rival") as (result, _):
            result["reductions"].append(result["reductions"][0])

    def test_a_patchwork(self):
        with self.forged("holes", "leaves room") as (result, _):
            self.patched(result)["patchwork"]["joins"] = []
        with self.forged("holes", "leaves room|more rows") as (result, _):
            part = self.patched(result)
            part["patchwork"]["target"] -= 1
            part["upper"] -= 1
            self.understate(result)

    @contextmanager
    def forged_theorem(self, residue, cause):
        theorem = json.loads((ROOT / f"theorems/class-{residue}/theorem.json").read_text())
        yield theorem
        (self.here / "theorem.json").write_text(json.dumps(theorem))
        self.assertRegex(self.call(CHECKER, ".", code=1).stdout, f"FAILED: .*({cause})")

    def test_a_theorems_lower_bound(self):
        with self.forged_theorem(11, "formula") as theorem:
            theorem["constant"] += 12
        with self.forged_theorem(11, "two classes") as theorem:
            theorem["pumps"].pop()
        with self.forged_theorem(11, "no packing") as theorem:
            theorem["packings"].pop()
        with self.forged_theorem(11, "can meet") as theorem:
            groups = theorem["pumps"][0]["groups"]
            groups["E"], groups["W"] = groups["W"], groups["E"]

    def test_a_theorems_upper_bound(self):
        with self.forged_theorem(11, "no rims") as theorem:
            theorem["outlines"].pop()
        with self.forged_theorem(11, "way round|no least") as theorem:
            theorem["fold"]["rims"][0]["refunds"] = [9]
        with self.forged_theorem(7, "way round") as theorem:
            theorem["fold"]["rims"].pop()
        # One domino fewer everywhere keeps the lower bound true, so only the fold can object.
        with self.forged_theorem(11, "way round|no least") as theorem:
            theorem["constant"] -= 12
            theorem["from"] = theorem["fold"]["n"]
            theorem["outlines"] = []
            for packing in theorem["packings"]:
                packing["dominoes"].pop()
            for pump in theorem["pumps"]:
                pump["groups"]["E"].pop()


unittest.main()
