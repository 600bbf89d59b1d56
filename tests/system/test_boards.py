"""Boards other than diamonds, as people write them, and counting."""

import json
import re
import shlex
import shutil
import unittest
from xml.etree import ElementTree

from harness import CHECKER, Case, diamond, holes, objects

WALLED = "#######\n" + "#.....#\n" * 3 + "#######\n"


class Boards(Case):
    def read(self, text, *words):
        done = self.dominomax("solve", "--board", "-", "--json", "--no-save", *words, input=text)
        return objects(done.stdout)[0]["lower"], done.stderr

    def refusal_of(self, text):
        return self.dominomax("solve", "--board", "-", input=text, code=2).stderr

    def test_what_has_two_meanings_is_refused_and_all_advice_works(self):
        for text, meant, most in [
            (". . . . .\n" * 5, "--cells .", 6),
            (WALLED, "--cells .", 4),
            ("..#..\n.###.\n#####\n.###.\n..#..\n", "--cells '#'", 2),
            ("##....\n......\n", "--cells '#.'", 3),
            ("wall,wall,wall\nwall,,\nwall,,\n", "--gaps wall", 1),
            ("floor,door,wall\nfloor,floor,wall\n", "--gaps wall", 1),
            ("x-xx\nxx-x\n", "--cells x", 2),
            ("255 255 0\n0 255 255\n", "--cells 255", 1),
            ("Old floor plan\nOf October\nOO.OO\nOO.OO\n", "--cells O", 2),
        ]:
            refusal = self.refusal_of(text)
            ways = re.findall(r"(?:: |or )(--.*?) \((\d+) cells? in", refusal)
            self.assertGreater(len(ways), 1, refusal)
            for flags, cells in ways:
                self.assertIn(f"with {cells} cell", self.read(text, *shlex.split(flags))[1])
            self.assertEqual(self.read(text, *shlex.split(meant))[0], most, text)

    def test_no_flag_is_dropped(self):
        for words in [
            ["solve", 9, "--touch", "never", "--touch", "freely"],
            ["solve", 9, "--rect", "3x3"],
            ["solve", 9, "--gaps", "x"],
            ["solve", "--rect", "3x3", "--shape", "square"],
            ["count", 9, "--list", 1, "--list", 2],
            ["submit", 9, "--check", "--seed", 3, "--dry-run"],
            ["report", "--known", "--format", "csv", "--caption", "lost"],
            ["export", 9, "-o", "w.cnf"],
        ]:
            self.dominomax(*words, code=2)
        self.call(CHECKER, ".", "--threads", 1, "--threads", 2, code=2)
        self.assertEqual([path.name for path in self.here.iterdir()], [])

    def test_a_piece_is_what_its_file_drew_then(self):
        (self.here / "p5").write_text("XXX\n")
        self.assertRegex(
            self.dominomax("solve", 9, "--piece", "p5", code=2).stderr, r"P5.*\./p5|\./p5.*P5"
        )
        self.assertIn("I3", self.dominomax("solve", 9, "--piece", "./p5").stdout)
        (self.here / "p5").write_text("X.X\nXXX\nX..\n")
        self.assertIn("#.#/###/#..", self.dominomax("solve", 9, "--piece", "./p5").stdout)
        table = self.dominomax("report", "--format", "csv", "--columns", "piece").stdout
        self.assertEqual(sorted(table.split()), ["#.#/###/#..", "I3", "piece"])

    def test_draw_finds_the_saved_result(self):
        self.solve(12, "--shape", "square", "--piece", "L3")
        picture = self.dominomax("draw", "S_12").stdout
        self.assertIn("L3", picture)
        packing = self.runs / "square-12-L3-never/packing.txt"
        self.assertEqual(self.dominomax("draw", packing).stdout, picture)
        name = "plan \uffff.csv"
        (self.here / name).write_text("1,1,1,1,1\n1,1,0,1,1\n")
        self.solve("--board", name)
        picture = ElementTree.fromstring(self.dominomax("draw", name).stdout)
        self.assertRegex("".join(picture.itertext()), "2 dominoes.*proven")

    def test_an_empty_file_says_so_in_its_result(self):
        for words in ["solve"], ["solve", "--json"], ["count"], ["count", "--json"]:
            shown = self.dominomax(*words, "--board", "-", input="").stdout
            self.assertIn("no cells", shown.splitlines()[0])

    def test_a_corrected_reading_is_another_run(self):
        labelled = "a,1,1,1,1\nb,1,1,1,1\nc,1,1,1,1\n"
        for text, most in (".....\n" * 3, 4), (labelled, 3), ("1,1,1,1,0\n" * 3, 3):
            (self.here / "room.csv").write_text(text)
            self.assertEqual(self.solve("--board", "room.csv")[0]["lower"], most)
        self.assert_proven(2)

    def test_matrices_tables_and_images(self):
        for text in "0 1 0\n1 1 1\n1 1 1", "My board\n010\n111\n111", ",x,\nx,x,x\nx,x,x":
            count, log = self.read(text)
            self.assertEqual(count, 2)
            self.assertIn("7 cells", log)
        self.assertIn("PBM", self.read("P1 3 3\n010 111 111\n")[1])

    def test_equal_parts_are_solved_once(self):
        pair = [f"{row}  {row}" for row in diamond(40)]
        [x] = self.solve("--board", "-", input="\n".join([*pair, "", "", *pair]))
        self.assertEqual((x["lower"], x["proof"]), (576, "outline"))
        self.assertEqual(next(self.runs.glob("*/result.json")).read_text().count("same_as"), 3)
        self.assert_proven(1)

    def test_boards_full_of_holes(self):
        for side, percent in (80, 35), (50, 20), (30, 10):
            self.solve("--board", "-", input=holes(side, percent, 2))
        self.assert_proven(3)

    def test_large_rectangles_need_no_search(self):
        for sides, most in ("250x249", 10458), ("249x249", 10416), ("2x250", 125):
            self.assertEqual(self.solve("--rect", sides)[0]["lower"], most)
        self.assert_proven(3)


class Counts(Case):
    def count(self, *words, **options):
        return objects(self.dominomax("count", *words, "--json", **options).stdout)

    def test_the_oeis_sequences(self):
        a236583 = [1, 4, 11, 33, 96, 281, 821, 2400]
        a236584 = [1, 1, 5, 11, 19, 45, 105, 219]
        for k in range(1, 9):
            for sides, terms in (f"7x{3 * k - 1}", a236583), (f"8x{2 * k - 1}", a236584):
                self.assertEqual(self.count("--rect", sides)[0]["packings"], str(terms[k - 1]))

    def test_two_orders_agree(self):
        rows, diagonals = (
            self.count("0..23", "--order", order, "--no-save") for order in ("rows", "diagonals")
        )
        self.assertEqual(rows, diagonals)
        self.assertEqual((rows[23]["packings"], rows[23]["up_to_symmetry"]), ("171396", "21528"))

    def saved(self, n):
        return json.loads((self.runs / f"diamond-{n}/count.json").read_text())

    def test_another_method_counts_again_and_is_recorded(self):
        first = self.count(20)
        hours = self.status()[0]["core_hours"]
        self.assertGreaterEqual(hours, self.saved(20)["runs"][0]["core_hours"])
        [stopped] = self.count(20, "--order", "rows", "--time-limit", 0, code=75)
        self.assertIsNone(stopped["packings"])
        for flags in ["--order", "rows"], ["--order", "rows"], ["--without", "patchwork"], []:
            self.assertEqual(self.count(20, *flags), first)
        runs = self.saved(20)["runs"]
        methods = [(run["order"], run["without"]) for run in runs]
        self.assertEqual(methods, [("trial", []), ("rows", []), ("trial", ["patchwork"])])
        self.assertGreater(min(run["core_hours"] for run in runs), 0)
        self.assertGreater(self.status()[0]["core_hours"], hours)

    def test_a_count_obeys_each_rule_that_is_left_out(self):
        def states(*flags):
            words = ["count", 15, "--without", "patchwork", "--order", "rows", "--json", *flags]
            shutil.rmtree(self.runs, ignore_errors=True)
            self.assertEqual(objects(self.dominomax(*words).stdout), expected)
            return self.saved(15)["runs"][0]["states"]

        expected = self.count(15)
        usual = states()
        for rule in "slack", "merging", "closing":
            self.assertNotEqual(states("--without", rule), usual, rule)

    def test_an_edited_count_is_noticed_and_mended(self):
        self.count(23)
        file = self.runs / "diamond-23/count.json"
        whole = file.read_text()
        report = ["report", "--columns", "packings", "--format", "csv"]
        as_released = json.dumps({**json.loads(whole), "packings": "171397", "runs": []})
        for damaged in whole.replace("171396", "171397"), as_released.replace("checksum", "x"), "{":
            file.write_text(damaged)
            done = self.dominomax(*report)
            self.assertEqual(done.stdout, "packings\n171396 (unchecked)\n")
            self.assertIn("count.json", done.stderr)
            self.assertIn("written anew", self.dominomax("count", 23).stderr)
            self.assertEqual(file.read_text(), whole)
        file.write_text(whole.replace("171396", "171397"))
        for checkpoint in self.checkpoints():
            checkpoint.unlink()
        self.assertIn("checksum", self.dominomax(*report, code=2).stderr)

    def test_a_stopped_count_gives_no_number(self):
        [x] = self.count(39, "--time-limit", "1s", code=75)
        self.assertEqual((x["maximum"], x["packings"], x["up_to_symmetry"]), (129, None, None))


unittest.main()
