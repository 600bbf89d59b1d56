"""The certificates of counts: true ones pass, and edited ones do not."""

import json
import shutil
import unittest
from contextlib import contextmanager
from itertools import pairwise

from forgery import Forger
from harness import CHECKER, DATA, SOLVER, objects

# Four copies of one part, which the board's motions take to each other.
FOUR_PARTS = "\n".join([*["... ..."] * 3, "", *["... ..."] * 3])
# On a fast machine a patchwork would count D_23 before the sweep has its turn.
SWEPT = ["--without", "patchwork"]


class Counts(Forger):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.make("swept", 23, *SWEPT, command="count")
        cls.make("parts", "--board", "-", board=FOUR_PARTS, command="count")

    @contextmanager
    def edited(self, name, cause):
        """Yields a count to change, then expects the checker to refuse it, and not its result."""
        shutil.rmtree(self.runs, ignore_errors=True)
        shutil.copytree(next((self.true / name).rglob("count.json")).parent, self.runs)
        count = json.loads((self.runs / "count.json").read_text())
        yield count
        (self.runs / "count.json").write_text(json.dumps(count))
        verdicts = self.call(CHECKER, self.runs, code=1).stdout
        self.assertRegex(verdicts, f"result.json: proven.*\n.*count.json: FAILED: .*({cause})")

    @staticmethod
    def term(count, motion):
        return next(term for term in count["parts"][0]["terms"] if term["motion"] == motion)

    def test_the_true_ones_hold(self):
        verdicts = self.call(CHECKER, self.true).stdout
        self.assertIn("has 171396 packings of 46, and 21528 up to symmetry", verdicts)
        self.assertIn(f"has {8**4} packings of 8", verdicts)

    def test_other_numbers(self):
        for name in "swept", "parts":
            for field, cause in ("packings", "number of packings"), ("up_to_symmetry", "symmetry"):
                with self.edited(name, cause) as count:
                    count[field] = count["runs"][0][field] = str(int(count[field]) + 8)
        with self.edited("swept", "its runs") as count:
            count["runs"][0]["packings"] = "1"
        with self.edited("swept", "its maximum") as count:
            count["maximum"] = 45
        with self.edited("swept", "another problem") as count:
            count["n"] = 24

    def test_a_piece_whose_half_turn_has_the_same_sites(self):
        self.dominomax("count", "--rect", "2x3", "--piece", "U5", "--without", "patchwork")
        self.assertIn("2 packings of 1, and 1 up to symmetry", self.call(CHECKER, self.runs).stdout)

    def test_a_proof_that_would_lose_packings(self):
        with self.edited("swept", "rules that lose") as count:
            self.term(count, 0)["sweep"]["dominance"] = True
        with self.edited("swept", "rules that lose") as count:
            self.term(count, 0)["sweep"] = self.term(count, 3)["sweep"]
        with self.edited("swept", "the rims do not ban") as count:
            used = json.loads((self.runs / "result.json").read_text())["pieces"][0]
            count["parts"][0]["banned"].append(used)
        with self.edited("swept", "do not pay") as count:
            self.term(count, 1)["prices"] = [0] * len(self.term(count, 1)["prices"])
        with self.edited("parts", "not finished") as count:
            self.term(count, 0)["patchwork"] = {"largest": 9, "joins": []}
            self.term(count, 0)["sweep"] = None
        with self.edited("swept", "not counted") as count:
            count["parts"][0]["terms"].remove(self.term(count, 3))
        with self.edited("swept", "states survive") as count:
            file = self.runs / self.term(count, 0)["sweep"]["units"][-1]["file"]
            unit = json.loads(file.read_text())
            end = unit["end"] - 1
            prunings = [pruning for pruning in unit["prunings"] if pruning["at"] <= end]
            file.write_text(json.dumps({**unit, "end": end, "prunings": prunings}))

    def test_a_lost_proof_is_made_anew(self):
        shutil.copytree(self.true / "swept", self.runs)
        for motion in 0, 3:
            count = json.loads((self.runs / "diamond-23/count.json").read_text())
            (
                self.runs / "diamond-23" / self.term(count, motion)["sweep"]["units"][0]["file"]
            ).unlink()
            done = self.call(SOLVER, "count", 23, *SWEPT, "--json")
            self.assertIn("made anew", done.stderr)
            self.assertEqual(objects(done.stdout)[0]["up_to_symmetry"], "21528")
            self.assert_proven(2)

    def test_children_must_part_the_keys_of_their_parent(self):
        idle = {"format": "dominomax-unit", "version": 1, "end": 0, "prices": [], "prunings": []}
        for bounds in ["", "", "", ""], ["", "1", "0", ""]:
            with self.edited("swept", "overlap") as count:
                (self.runs / "idle.json").write_text(json.dumps(idle))
                sweep = self.term(count, 0)["sweep"]
                [unit] = sweep["units"]
                sweep["units"] = [{**unit, "file": "idle.json"}] + [
                    {**unit, "parent": 0, "from": low, "to": high} for low, high in pairwise(bounds)
                ]
                count["packings"] = count["runs"][0]["packings"] = str(3 * 171396)

    def test_a_count_of_version_1_gets_no_verdict_until_it_is_made_again(self):
        shutil.copytree(DATA / "format-2/diamond-6", self.runs / "diamond-6")
        self.assertRegex(self.call(CHECKER, self.runs, code=1).stdout, "NO VERDICT.*--order")
        self.call(SOLVER, "count", 6, "--order", "diagonals")
        self.assert_proven(2)


unittest.main()
