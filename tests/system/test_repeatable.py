"""Ticks decide what a run does, and no clock. Also the flags that tune and debug a search."""

import json
import os
import random
import signal
import time
import unittest

from harness import SOLVER, SWEEP, Case, objects

WINDOWS = ["solve", "S_22", "--piece", "S4", "--touch", "freely"]


class Repeatable(Case):
    def files_of(self, name, *words, disturbed=False):
        """All that a run on one thread leaves, but for its checkpoints, its time and its flags."""
        run = self.start(SOLVER, *words, "--threads", 1, "--memory", "1G", "--dir", name)
        while disturbed and run.poll() is None:
            # As on a busy machine, it gets half the time.
            for sign in signal.SIGSTOP, signal.SIGCONT:
                os.kill(run.pid, sign)
                time.sleep(0.02)
        run.communicate()
        self.assertEqual(run.returncode, 0)
        files = {}
        for path in (self.here / name).glob("*/**/*.json"):
            lines = path.read_text().splitlines()
            files[path.relative_to(self.here / name)] = [
                line for line in lines if "core_hours" not in line and "settings" not in line
            ]
        return files

    def repeated(self, *words):
        calm = self.files_of("calm", *words)
        busy = self.files_of("busy", *words, "--checkpoint-every", "0.01s", disturbed=True)
        self.assertEqual(calm.keys(), busy.keys())
        self.assertEqual([path for path in calm if calm[path] != busy[path]], [])
        return json.loads(next(self.here.glob("busy/*/result.json")).read_text())

    def test_a_run_with_windows(self):
        result = self.repeated(*WINDOWS)
        self.assertGreater(result["states"], 0)
        proofs = [json.loads(path.read_text()) for path in self.here.glob("busy/*/proof/*")]
        self.assertTrue(any(proof["splits"] for proof in proofs))
        self.assert_proven(1, self.here / "busy")

    def test_a_run_with_a_patchwork(self):
        chance = random.Random(1)
        rows = ("".join(chance.choices("10", (7, 3), k=50)) for _ in range(50))
        (self.here / "holes.txt").write_text("\n".join(rows))
        result = self.repeated("solve", "--board", "holes.txt")
        self.assertTrue(any(part["patchwork"] for part in result["parts"]))

    def test_a_count(self):
        self.assertGreater(self.repeated("count", 24)["ticks"], 0)

    def test_each_number_can_be_set_and_is_recorded(self):
        numbers = objects(self.dominomax("options", "--json").stdout)
        self.assertLessEqual(len(numbers), 150)
        usual = [word for x in numbers for word in ("--set", f"{x['name']}={x['value']}")]
        results = []
        for name, flags in ("a", []), ("b", usual), ("c", ["--set", "free_nodes=0"]):
            self.dominomax("solve", "S_13", "--touch=corners", "--threads=1", "--dir", name, *flags)
            results.append(json.loads(next(self.here.glob(f"{name}/*/result.json")).read_text()))
        self.assertEqual(results[0]["ticks"], results[1]["ticks"])
        self.assertNotEqual(results[0]["ticks"], results[2]["ticks"])
        self.assertEqual(results[2]["settings"]["set"], "free_nodes=0")

    def test_no_number_at_either_end_of_its_range_changes_an_answer(self):
        numbers = objects(self.dominomax("options", "--json").stdout)
        for seed in range(8):
            chance = random.Random(seed)
            flags = ["--no-save", "--json", "--time-limit", "1s"]
            for x in numbers[seed::8]:
                flags += ["--set", f"{x['name']}={x[chance.choice(['least', 'most'])]}"]
            run = self.start(SOLVER, "solve", "S_11", "--touch", "corners", *flags)
            [line] = objects(run.communicate()[0])
            self.assertTrue(line["lower"] <= 29 <= line["upper"], flags)  # OEIS A145801

    def test_bad_settings_are_refused(self):
        for words, cause in (
            (["grian=1"], "grain"),
            (["grain"], "whole number from"),
            (["grain=0"], "whole number from"),
            (["grain=200.5"], "whole number from"),
            (["bound_share=nan"], "number from"),
            (["grain=200", "--set", "grain=300"], "two values"),
        ):
            self.assertIn(cause, self.refusal("solve", 5, "--set", *words))

    def test_a_known_optimum_survives_every_step(self):
        self.dominomax("solve", "S_15", "--touch", "corners", "--dir", "known")
        known = next(self.here.glob("known/*"))
        words = ["S_15", "--touch", "corners", "--finders", "off", "--max-states", 500]
        self.assertEqual(self.solve(*words, "--optimum", known)[0]["status"], "proven")
        (self.here / "best.txt").write_text(self.dominomax("construct", 28, "--best").stdout)
        [line] = self.solve(28, *SWEEP, "--finders", "off", "--optimum", "best.txt")
        self.assertEqual(line["lower"], 73)
        self.assertIn("--optimum", self.refusal("solve", 9, "--optimum", "best.txt"))


unittest.main()
