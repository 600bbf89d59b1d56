"""solve, bounds and construct, as a user on a laptop meets them."""

import os
import pty
import shutil
import subprocess
import unittest

from harness import CHECKER, DATA, MAXIMA, SAMPLE, SOLVER, Case, objects


class Solve(Case):
    def test_proves_every_size_to_45(self):
        results = self.solve("0..45")
        self.assertEqual([x["n"] for x in results], list(range(46)))
        self.assertEqual({x["n"]: x["lower"] for x in results[:37]}, MAXIMA)
        for x in results:
            self.assertEqual(
                (x["status"], x["upper"], len(x["dominoes"])), ("proven", x["lower"], x["lower"])
            )
        self.assert_proven(46)
        before = {path: path.read_bytes() for path in self.runs.glob("*/*") if path.is_file()}
        self.assertEqual(self.solve("0..45"), results)
        self.assertEqual({path: path.read_bytes() for path in before}, before)

    def test_says_that_the_paper_is_beaten(self):
        text = self.dominomax("solve", 23, "--no-save").stdout
        for part in "exactly 46 dominoes", "(44, 44)", "beats the paper's upper bound by 2":
            self.assertIn(part, text)
        self.assertEqual(text.count("#"), 92)
        self.assertEqual(list(self.here.iterdir()), [])

    def test_the_papers_bound_never_leaks_into_a_proof(self):
        [x] = self.solve(23, "--bound", "paper")
        self.assertEqual((x["status"], x["lower"]), ("conditional", 44))
        self.assertGreaterEqual(x["upper"], 46)
        verdict = self.call(CHECKER, self.runs).stdout
        self.assertIn("conditional", verdict)
        self.assertNotIn("proven", verdict)
        [x] = self.solve(23)
        self.assertEqual((x["status"], x["lower"]), ("proven", 46))

    def test_the_papers_bound_can_be_missed_or_beaten(self):
        self.assertEqual(self.solve(9, "--bound", "paper")[0]["status"], "proven")
        self.assertIn(
            "beats", self.dominomax("solve", 23, "--bound", "paper", "--start", SAMPLE).stdout
        )

    def test_other_boards(self):
        self.assertEqual(self.solve(250, "--shape", "square")[0]["lower"], 251 * 251 // 6)
        self.assertEqual(self.solve("--rect", "1x250")[0]["lower"], 83)
        self.assertEqual(self.solve("--rect", "0x7")[0]["upper"], 0)
        self.assertEqual(self.solve("--board", "-", input="; nothing\n")[0]["upper"], 0)
        self.assertEqual(self.solve("--board", "-", input="..\n\n.#.. .\n")[0]["lower"], 2)
        name = "mon échiquier.txt"
        (self.here / name).write_bytes(SAMPLE.read_text().replace("\n", "\r\n").encode("utf-16"))
        [x] = self.solve("--board", name)
        self.assertEqual((x["board"], x["lower"], x["n"]), (name, 46, None))
        self.assert_proven(6)

    def test_a_stopped_run_has_true_bounds(self):
        [x] = self.solve(250, "--time-limit", "1s", code=75)
        self.assertEqual((x["status"], len(x["dominoes"])), ("open", x["lower"]))
        self.assertGreaterEqual(x["lower"], x["paper_lower"])
        self.assertIn(f"at most {x['upper']}", self.call(CHECKER, self.runs).stdout)

    def test_a_start_is_the_first_incumbent(self):
        [x] = self.solve(23, "--start", SAMPLE, "--time-limit", "0s", code=75)
        self.assertEqual(x["lower"], 46)

    def test_bad_input_names_its_cause(self):
        (self.here / "tab.txt").write_text("...\n.\t.\n")
        for words, cause in [
            ("solve 251", "limit of 250"),
            ("bounds 10001", "limit of 10000"),
            ("construct x", "'x'"),
            ("solve", "exactly one of"),
            ("solve 3 --rect 2x2", "exactly one of"),
            ("solve --rect 5", "8x12"),
            ("solve 5 --threads 0", "--threads"),
            ("solve 5 --memory 1M", "--memory"),
            ("solve 5 --time-limit soon", "--time-limit"),
            ("solve 5 --bound papr", "did you mean 'paper'"),
            ("solve 5 --thread 2", "did you mean '--threads'"),
            ("slove 5", "did you mean 'solve'"),
            ("solve --board none.txt", "none.txt"),
            ("solve --board tab.txt", "line 2, column 2"),
            ("solve --board /dev/zero", "over the limit"),
            (f"solve 21 --start {SAMPLE}", "does not fit D_21"),
            ("solve 5 --dir tab.txt/x", "cannot save"),
            ("status", "not a directory"),
        ]:
            with self.subTest(words):
                self.assertIn(cause, self.dominomax(*words.split(), code=2).stderr)
        self.assertFalse(self.runs.exists())

    def test_bounds_and_construct(self):
        [x] = objects(self.dominomax("bounds", 203, "--json").stdout)
        self.assertEqual((x["n"], x["paper_lower"], x["paper_upper"]), (203, 3434, 3434))
        self.assertEqual(self.dominomax("construct", 203).stdout.count("#"), 2 * 3434)
        self.assertEqual(self.dominomax("construct", 10, "--shape", "square").stdout.count("#"), 40)

    def on_terminal(self, **variables):
        ours, theirs = pty.openpty()
        env = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
        with subprocess.Popen(
            [SOLVER, "solve", "16", "--no-save"], stdout=theirs, stderr=theirs, env=env
        ):
            os.close(theirs)
            shown = b""
            with open(ours, "rb", buffering=0) as screen, self.assertRaises(OSError):
                while True:
                    shown += screen.read(4096)
        return shown.decode()

    def test_a_terminal_gets_a_live_line_and_a_log_gets_timed_lines(self):
        self.assertRegex(self.on_terminal(), r"(?s)\r\033\[K.*states/s.*\033\[\d+m")
        self.assertNotRegex(self.on_terminal(NO_COLOR="1"), r"\033\[\d+m")
        for line in self.dominomax("solve", 16).stderr.splitlines():
            self.assertRegex(line, r"^\[ *\d+\.\d s\] [^\033\r]+$")

    def test_files_of_format_1_still_open(self):
        shutil.copytree(DATA / "format-1", self.runs)
        self.assertIn("diamond-28 holds exactly 73", self.call(CHECKER, self.runs).stdout)
        self.assertIn("28,73,73,proven", self.dominomax("report", "--format", "csv").stdout)
        stopped = self.status()[1]
        self.assertGreater(stopped["units_closed"], 0)
        self.assertGreater(stopped["units_open"], 0)
        done = self.dominomax("solve", "28,41", "--json")
        self.assertNotIn("warning", done.stderr)
        self.assertEqual([x["upper"] for x in objects(done.stdout)], [73, 143])
        self.assertGreater(self.status()[1]["units_closed"], stopped["units_closed"])
        self.assert_proven(2)


unittest.main()
