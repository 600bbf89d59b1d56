"""The published results and theorems: every packing, and as many proofs as fit CI's time."""

import csv
import json
import unittest

from harness import CHECKER, DATA, ROOT, Case, formula

RESULTS = ROOT / "results"
COMPLETE = RESULTS / "complete"
PIECES = RESULTS / "pieces"


class Published(Case):
    def test_every_packing_and_every_price_bound(self):
        self.assertEqual(len(self.call(CHECKER, "--no-replay", COMPLETE).stdout.splitlines()), 251)

    def test_the_proofs_of_small_sizes(self):
        done = self.call(CHECKER, *(COMPLETE / f"diamond-{n}" for n in range(66)))
        self.assertEqual(done.stdout.count(": proven: "), 66)

    def test_the_sweeps_agree(self):
        files = list(RESULTS.glob("sweeps/*/result.json"))
        self.assertEqual(len(files), 12)
        for file in files:
            result = json.loads(file.read_text())
            self.assertEqual(result["refutation"]["target"], formula(result["n"]) + 1)
        done = self.call(CHECKER, *RESULTS.glob("sweeps/diamond-[234]?"))
        self.assertIn("proven: diamond-40", done.stdout)

    def test_the_theorems(self):
        done = self.call(CHECKER, "--no-replay", ROOT / "theorems")
        self.assertEqual(done.stdout.count("holds at least"), 12)
        done = self.call(CHECKER, *(ROOT / f"theorems/class-{k}" for k in (2, 7, 11)))
        self.assertEqual(done.stdout.count(": proven: "), 3)

    def test_the_table_is_what_report_writes_and_follows_the_formula(self):
        table = (RESULTS / "diamond.csv").read_text()
        self.assertEqual(self.dominomax("report", COMPLETE, "--format", "csv").stdout, table)
        for row in list(csv.DictReader(table.splitlines()))[23:]:
            self.assertEqual((row["status"], int(row["lower"])), ("proven", formula(int(row["n"]))))

    def test_the_counts_of_small_sizes(self):
        rows = list(csv.DictReader((RESULTS / "counts.csv").read_text().splitlines()))
        done = self.dominomax("count", "0..25", "--no-save", "--json")
        for row, line in zip(rows[:26], done.stdout.splitlines(), strict=True):
            self.assertEqual(row, {key: str(json.loads(line)[key]) for key in row})
        self.assertEqual(
            (RESULTS / "b-packings.txt").read_text(),
            "".join(f"{row['n']} {row['packings']}\n" for row in rows),
        )

    def test_the_tables_of_other_pieces(self):
        terms = {}
        for file in PIECES.glob("b-*.txt"):
            values = dict(map(int, line.split()) for line in file.read_text().splitlines())
            self.assertEqual(list(values), list(range(1, len(values) + 1)))
            terms[file.stem.removeprefix("b-")] = values
        self.assertEqual(len(terms), 12)
        with open(DATA / "pieces.csv") as table:
            for row in csv.DictReader(table):
                ours = terms[f"square-{row['piece']}-{row['touch']}"][int(row["side"])]
                self.assertEqual(ours, int(row["maximum"]))

        for file in PIECES.glob("*/*/result.json"):
            result = json.loads(file.read_text())
            self.assertEqual(result["upper"], terms[file.parts[-3]][result["n"]])
        small = list(PIECES.glob("*/?/result.json")) + list(PIECES.glob("*/[12]?/result.json"))
        self.assert_proven(len(small), *small)
        # Where the proof is left out, the packing still shows the lower bound.
        for file in sorted(PIECES.glob("*/*/packing.txt"))[::8]:
            _, piece, touch = file.parts[-3].split("-")
            done = self.dominomax("inspect", file, "--piece", piece, "--touch", touch, "--json")
            size = int(file.parts[-2])
            self.assertEqual(json.loads(done.stdout)["count"], terms[file.parts[-3]][size])


unittest.main()
