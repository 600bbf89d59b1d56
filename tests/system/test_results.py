"""The published results: every packing, every bundled proof, and the table."""

import unittest

from harness import CHECKER, ROOT, Case

RESULTS = ROOT / "results"


class Published(Case):
    def test_every_packing_and_every_price_bound(self):
        self.assertEqual(len(self.call(CHECKER, "--no-replay", RESULTS).stdout.splitlines()), 204)

    def test_the_bundled_proofs(self):
        self.assertIn("diamond-51 holds exactly", self.call(CHECKER, RESULTS / "complete").stdout)

    def test_the_table_is_what_report_writes(self):
        self.assertEqual(
            self.dominomax("report", RESULTS, "--format", "csv").stdout,
            (RESULTS / "diamond.csv").read_text(),
        )


unittest.main()
