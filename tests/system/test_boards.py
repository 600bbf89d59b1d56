"""Boards other than diamonds, as people write them, and counting."""

import unittest

from harness import Case, diamond, holes, objects

WALLED = "#######\n" + "#.....#\n" * 3 + "#######\n"


class Boards(Case):
    def read(self, text, *words):
        done = self.dominomax("solve", "--board", "-", "--json", "--no-save", *words, input=text)
        return objects(done.stdout)[0]["lower"], done.stderr

    def test_a_doubtful_file_keeps_its_reading_and_names_the_fix(self):
        for text, read, cells, meant in [
            (". . . . .\n" * 5, 10, ".", 6),
            (WALLED, 8, ".", 4),
            ("..#..\n.###.\n#####\n.###.\n..#..\n", 6, "#", 2),
        ]:
            count, log = self.read(text)
            self.assertEqual(count, read)
            self.assertIn("--cells", log)
            self.assertEqual(self.read(text, "--cells", cells)[0], meant)
        self.assertIn("no cells", self.read("")[1])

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

    def test_a_stopped_count_gives_no_number(self):
        [x] = self.count(34, "--time-limit", "0.5s", code=75)
        self.assertEqual((x["maximum"], x["packings"], x["up_to_symmetry"]), (106, None, None))


unittest.main()
