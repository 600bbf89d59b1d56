"""Pieces and touch rules other than the 2023 paper's, through every command."""

import csv
import json
import shutil
import unittest
from collections import defaultdict

from harness import CHECKER, DATA, SOLVER, Case, mpirun, objects

V5 = ["--shape", "square", "--piece", "V5", "--touch", "freely"]
CORNERS = ["--shape", "square", "--touch", "corners"]


class Pieces(Case):
    def test_published_maxima_in_one_directory(self):
        published = defaultdict(list)
        with open(DATA / "pieces.csv") as table:
            for row in csv.DictReader(table):
                published[row["piece"], row["touch"]].append((int(row["side"]), row["maximum"]))
        for (piece, touch), terms in published.items():
            model = ["--piece", piece.lower(), "--touch", touch]
            sizes = f"{terms[0][0]}..{terms[-1][0]}"
            last = self.solve(sizes, "--shape", "square", *model)[-1]
            self.assertEqual((last["piece"], last["touch"], last["turns"]), (piece, touch, "all"))
            self.assertEqual(len(last["pieces"]), last["lower"])
            self.assertEqual("dominoes" in last, piece == "domino")
            self.assertIsNone(last["paper_upper"])
            bfile = self.dominomax("report", "--format", "bfile", *model).stdout
            self.assertEqual(bfile, "".join(f"{n} {maximum}\n" for n, maximum in terms))
        self.assert_proven(sum(map(len, published.values())))
        self.assertIn("--piece", self.refusal("report", "--format", "bfile"))
        self.assertIn("--piece", self.refusal("plot"))

    def test_the_domino_says_what_it_is_and_keeps_its_files(self):
        (line,) = self.solve(6, "--piece", "Domino", "--touch", "never")
        self.assertEqual((line["piece"], line["touch"], line["turns"]), ("domino", "never", "all"))
        cells = [[[r, c], [r + (d == "V"), c + (d == "H")]] for r, c, d in line["dominoes"]]
        self.assertEqual(line["pieces"], cells)
        saved = json.loads((self.runs / "diamond-6/result.json").read_text())
        self.assertEqual((saved["version"], saved["pieces"]), (4, cells))

    def test_drawn_pieces_and_their_refusals(self):
        drawing = self.here / "piece.txt"
        for text, maximum in ("#.\n##\n", 12), ("..\n..\n", 9), ("1,1,1,1\n", 8):
            drawing.write_text(text)
            (line,) = self.solve("--rect", "6x6", "--piece", drawing, "--touch", "freely")
            self.assertEqual((line["lower"], line["upper"]), (maximum, maximum))
        self.assert_proven(3)
        for text, cause in [
            ("; nothing\n", "empty"),
            ("#########\n", "too large"),
            ("######\n######\n#####\n", "too large"),
        ]:
            drawing.write_text(text)
            self.assertIn(cause, self.refusal("solve", 6, "--piece", drawing))
        piped = ["--shape", "square", "--piece", "-"]
        self.call(SOLVER, "solve", 5, *piped, "--dir", self.runs, input="##\n#.\n")
        self.call(SOLVER, "draw", "S_5", *piped[2:], "--dir", self.runs, input="##\n#.\n")
        self.assertIn("L3", self.refusal("solve", 6, "--piece", "Q9"))
        self.assertIn("corners", self.refusal("solve", 6, "--touch", "corner"))
        self.assertIn("too wide", self.refusal("solve", 200, "--piece", "I5"))

    def test_flags_of_the_domino_are_refused(self):
        self.solve(8, *V5)
        for words in (
            ["solve", 8, *V5, "--bound", "paper"],
            ["count", 8, *V5, "--without", "outline"],
            ["draw", "S_8", *V5[2:], "--view", "cover"],
            ["inspect", "S_8", *V5[2:], "--each"],
            ["plot", "--view", "difference"],
        ):
            self.assertIn("only for the domino", self.refusal(*words))

    def test_a_directory_of_another_problem_is_not_resumed(self):
        self.solve(8, *V5)
        shutil.copytree(self.runs / "square-8-V5-freely", self.runs / "square-8")
        self.assertIn("V5", self.refusal("solve", 8, "--shape", "square"))

    def test_a_saved_packing_reads_back(self):
        self.solve(9, *V5)
        drawn = self.runs / "square-9-V5-freely/packing.txt"
        (seen,) = objects(self.dominomax("inspect", drawn, *V5[2:], "--json").stdout)
        self.assertEqual((seen["count"], seen["covered"]), (14, 70))
        self.assertIn("V5, touch freely", self.dominomax("inspect", drawn).stdout)
        self.dominomax("inspect", drawn, "--touch", "never", code=1)
        self.dominomax("inspect", drawn, *V5[2:], "--turns", "none", code=1)
        start = ["--start", drawn, "--finders", "off", "--time-limit", 0, "--no-save"]
        self.assertEqual(self.solve(9, *V5, *start, code=None)[0]["lower"], 14)

    def test_the_other_commands(self):
        self.solve("7..9", *V5)
        self.solve(7)
        self.assertEqual(self.dominomax("draw", "S_9", *V5[2:]).stdout.count("<svg"), 1)
        self.assertIn("V5", self.dominomax("plot", *V5[2:]).stdout)
        for form in "md", "csv", "latex", "html":
            self.assertIn("freely", self.dominomax("report", "--format", form).stdout)
        self.assertIn("ψ", self.dominomax("report").stdout)
        self.assertNotIn("ψ", self.dominomax("report", "--touch", "freely").stdout)
        lines = objects(self.dominomax("status", "--touch", "freely", "--json").stdout)
        self.assertEqual([line["upper"] for line in lines], [8, 12, 14])
        (bounds,) = objects(self.dominomax("bounds", 9, *V5, "--json").stdout)
        self.assertTrue(0 < bounds["lower"] <= 14 <= bounds["upper"] <= 16)
        # Four turns at 3×3 places, and a constraint for each cell.
        opb = self.dominomax("export", 5, *V5, "--format", "opb").stdout
        self.assertIn("#variable= 36 #constraint= 25", opb)
        (self.here / "p").write_text("###\n")
        script = self.dominomax("submit", 9, "--piece", "p", "--dry-run").stdout
        self.assertIn("--piece I3", script)

    def test_forged_claims_fail(self):
        self.solve(10, *CORNERS, "--piece", "L3", "--without", "patchwork")
        path = self.runs / "square-10-L3-corners/result.json"
        true = json.loads(path.read_text())
        pieces, sweep = true["pieces"], true["refutation"]
        fewer = {"lower": len(pieces) - 1, "upper": len(pieces) - 1, "pieces": pieces[1:]}
        for change in (
            {"piece": "I3"},
            {"touch": "freely"},
            {"touch": "never"},
            {"turns": "none"},
            {"version": 2},
            {"pieces": [pieces[1], *pieces[1:]]},
            {"refutation": {**sweep, "down": sweep["down"] + 1}},
            {"refutation": None, "rims": [{"depth": 3, "tip": 3, "banned": 0}]},
            {**fewer, "refutation": {**sweep, "target": len(pieces)}},
        ):
            path.write_text(json.dumps({**true, **change}))
            self.assertIn("FAILED", self.call(CHECKER, path, code=1).stdout, change)
        path.write_text(json.dumps(true))
        self.assert_proven(1)

    def test_a_team_of_ranks_stops_and_resumes(self):
        words = ["count", 12, *CORNERS, "--without", "patchwork", "--json"]
        (alone,) = objects(self.dominomax(*words, "--no-save").stdout)
        words += ["--threads", 1, "--max-states", 20000, "--finders", "off"]
        self.call(*mpirun(3), SOLVER, *words, "--time-limit", 0.2, code=None)
        self.assertEqual(objects(self.call(*mpirun(2), SOLVER, *words).stdout), [alone])
        self.assertEqual(alone["maximum"], 36)
        self.assert_proven(2)


unittest.main()
