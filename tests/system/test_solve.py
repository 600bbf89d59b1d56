"""solve, bounds and construct, as a user on a laptop meets them."""

import os
import pty
import re
import subprocess
import termios
import unittest

from harness import CHECKER, MAXIMA, SAMPLE, SOLVER, SWEEP, Case, formula, objects, values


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

    def test_the_search_alone_agrees(self):
        expected = values(self.dominomax("solve", "20..43", "--json", "--no-save").stdout)
        done = self.dominomax("solve", "20..43", *SWEEP, "--without", "construction", "--json")
        self.assertEqual(values(done.stdout), expected)
        self.assertEqual({x["proof"] for x in objects(done.stdout)}, {"prices", "sweep"})
        self.assert_proven(24)

    def test_the_outline_settles_what_no_sweep_can(self):
        results = [(x["upper"], x["status"], x["proof"]) for x in self.solve("64..67")]
        self.assertEqual(results, [(most, "proven", "outline") for most in (358, 357, 380, 379)])
        self.assert_proven(4)

    def test_a_finished_run_says_how_long_how_and_where(self):
        done = self.dominomax("solve", 40, "--threads", 1)
        self.assertRegex(done.stdout, r"(?s)by the outline.*took \d.*dominomax-runs/diamond-40")
        self.assertNotIn("1 threads", done.stderr)

    def test_says_that_the_paper_is_beaten(self):
        text = self.dominomax("solve", 23, "--no-save").stdout
        for part in "exactly 46 dominoes", "(44, 44)", "beats the 2023 paper's upper bound by 2":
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
        self.assertEqual(self.solve("--board", "-", input="..\n\n.... .\n")[0]["lower"], 2)
        name = "mon échiquier.txt"
        (self.here / name).write_bytes(SAMPLE.read_text().replace("\n", "\r\n").encode("utf-16"))
        [x] = self.solve("--board", name)
        self.assertEqual((x["board"], x["lower"], x["n"]), (name, 46, None))
        self.assert_proven(6)

    def test_a_stopped_run_has_true_bounds(self):
        [x] = self.solve(250, *SWEEP, "--time-limit", "1s", code=75)
        self.assertEqual((x["status"], len(x["dominoes"])), ("open", x["lower"]))
        self.assertGreaterEqual(x["lower"], x["paper_lower"])
        self.assertIn(f"at most {x['upper']}", self.call(CHECKER, self.runs).stdout)

    def test_flags_that_come_too_late_are_named(self):
        self.solve(40)
        self.assertIn("use another --dir", self.dominomax("solve", 40, *SWEEP).stderr)
        self.assertNotIn("another --dir", self.dominomax("solve", 40).stderr)

    def test_edited_files_are_written_anew(self):
        self.solve(9)
        for name, old, new in (
            ("packing.txt", "#", "."),
            ("result.json", '"lower": 7', '"lower": 8'),
        ):
            file = self.runs / "diamond-9" / name
            whole = file.read_text()
            file.write_text(whole.replace(old, new))
            self.solve(9)
            self.assertEqual(file.read_text(), whole)

    def test_one_name_for_a_kind_of_proof(self):
        self.assertEqual(self.solve(22)[0]["proof"], "sweep")
        self.assertIn("sweep", self.call(CHECKER, self.runs).stdout)

    def test_a_start_is_the_first_incumbent(self):
        [x] = self.solve(23, "--start", SAMPLE, "--time-limit", "0s", code=75)
        self.assertEqual(x["lower"], 46)

    def test_bad_input_names_its_cause(self):
        (self.here / "tab.txt").write_text("...\n.\t.\n")
        for words, cause in [
            ("solve 251", "limit of 250"),
            ("solve 300", "dominomax bounds 300"),
            ("solve 8x8", "--rect"),
            ("count room.csv", "--board room.csv"),
            ("check", "dominomax-check"),
            ("inspect 150", "construct diamond-150 --best"),
            ("report --sizes 3..5,9", "dominomax solve 3..5,9"),
            ("solve 5 --rank-timeout 0", "--rank-timeout"),
            ("construct 10001", "limit of 10000"),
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
            ("count 251", "limit of 250"),
            ("construct 10001 --best", "limit of 10000"),
        ]:
            with self.subTest(words):
                self.assertIn(cause, self.dominomax(*words.split(), code=2).stderr)
        done = self.dominomax("solve", 5, "--no-save", code=2, env={"TMPDIR": "/no/such"})
        self.assertIn("TMPDIR", done.stderr)
        self.assertIn("carriage return", self.dominomax("solve", 5, "--dir", "a\r", code=2).stderr)
        self.assertEqual([path.name for path in self.here.iterdir()], ["tab.txt"])

    def test_bounds_and_construct(self):
        [x] = objects(self.dominomax("bounds", 203, "--json").stdout)
        self.assertEqual((x["n"], x["paper_lower"], x["paper_upper"]), (203, 3434, 3434))
        self.assertEqual(self.dominomax("construct", 203).stdout.count("#"), 2 * 3434)
        self.assertEqual(self.dominomax("construct", 10, "--shape", "square").stdout.count("#"), 40)

    def test_the_best_construction_and_the_bounds_of_any_size(self):
        for n in 23, 208, 1001:
            board = self.dominomax("construct", n, "--best").stdout
            [x] = objects(self.dominomax("inspect", "-", "--json", input=board).stdout)
            [y] = objects(self.dominomax("bounds", n, "--json").stdout)
            self.assertEqual((x["count"], y["lower"], y["upper"]), (formula(n),) * 3)

    def on_terminal(self, n=16, **variables):
        ours, theirs = pty.openpty()
        termios.tcsetwinsize(theirs, (24, 80))
        env = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
        with subprocess.Popen(
            [SOLVER, "solve", str(n), "--no-save"], stdout=theirs, stderr=theirs, env=env
        ):
            os.close(theirs)
            shown = b""
            with open(ours, "rb", buffering=0) as screen, self.assertRaises(OSError):
                while True:
                    shown += screen.read(4096)
        return shown.decode()

    def test_a_terminal_gets_a_live_line_and_a_log_gets_timed_lines(self):
        shown = self.on_terminal()
        self.assertRegex(shown, r"(?s)\r\033\[K.*(states/s|working).*\033\[\d+m")
        self.assertNotIn(" 0 states/s", shown)
        self.assertNotRegex(self.on_terminal(NO_COLOR="1"), r"\033\[\d+m")
        for line in self.dominomax("solve", 16).stderr.splitlines():
            self.assertRegex(line, r"^\[ *\d+\.\d s\] [^\033\r]+$")

    def test_a_picture_fits_the_terminal(self):
        for n in 62, 98:
            shown = re.sub(r"\033\[[\d;]*[mK]", "", self.on_terminal(n))
            drawn = [line for line in shown.splitlines() if not re.search("[a-z]", line)]
            self.assertLessEqual(max(map(len, drawn)), 80)
            self.assertEqual("too wide" in shown, n > 80)


unittest.main()
