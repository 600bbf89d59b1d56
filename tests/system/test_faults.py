"""Signals, damaged files, failed writes and tight memory, in one process."""

import json
import os
import resource
import shutil
import signal
import subprocess
import unittest

from harness import CHECKER, SOLVER, SWEEP, Case, formula, limit, objects, wait_until

SMALL_UNITS = [*SWEEP, "--max-states", 10000, "--checkpoint-every", "50ms"]
WARNINGS = "INT TERM HUP QUIT USR1 USR2 XCPU ALRM"


class Faults(Case):
    def start_sweep(self, n):
        """A run that has saved some waiting units."""
        # Far more units than it waits for, so that the run cannot end first.
        units = ["--max-states", 10000 if n > 40 else 500, "--checkpoint-every", "50ms"]
        process = self.start(SOLVER, "solve", n, "--json", *SWEEP, *units)
        wait_until(lambda: len(list(self.runs.glob("*/proof/*.json"))) > 3)
        wait_until(self.checkpoints)
        return process

    def stopped_sweep(self, n):
        process = self.start_sweep(n)
        process.terminate()
        self.assertEqual(process.wait(), 75)

    def test_each_signal_saves(self):
        states = 0
        for name in WARNINGS.split():
            process = self.start_sweep(52)
            wait_until(lambda least=states: self.status()[0]["states"] > least)
            process.send_signal(signal.Signals[f"SIG{name}"])
            [x] = objects(process.communicate()[0])
            self.assertEqual((process.returncode, x["status"], x["upper"]), (75, "open", 240))
            [saved] = self.status()
            self.assertFalse(saved["live"])
            states = saved["states"]

    def test_a_limit_on_cpu_time_saves_or_leaves_no_scratch(self):
        def soft():
            resource.setrlimit(resource.RLIMIT_CPU, (1, resource.RLIM_INFINITY))

        words = ["solve", 52, *SMALL_UNITS]
        self.dominomax(
            *words, "--no-save", code=75, preexec_fn=soft, env={"TMPDIR": str(self.here)}
        )
        self.assertEqual(list(self.here.iterdir()), [])
        self.dominomax(*words, code=75, preexec_fn=soft)
        self.assertGreater(self.status()[0]["states"], 0)

    def test_a_reader_that_leaves_costs_no_work(self):
        process = self.start(SOLVER, "solve", "30,40,52", *SWEEP, "--json")
        process.stdout.close()
        self.assertEqual(process.wait(), 75)
        self.assertNotIn("error", process.stderr.read())
        self.assertEqual(self.status()[0]["status"], "proven")

    def test_a_lost_log_stops_nothing(self):
        with open("/dev/full", "w") as full:
            words = [SOLVER, "solve", "40", "--dir", self.runs]
            subprocess.run(words, stdout=subprocess.DEVNULL, stderr=full, check=True)
        self.assert_proven(1)

    def test_a_live_board_is_refused_and_a_dead_one_is_not(self):
        process = self.start_sweep(52)
        self.assertIn(f"process {process.pid}", self.dominomax("solve", 52, code=2).stderr)
        self.assertTrue(self.status()[0]["live"])
        process.kill()
        process.wait()
        self.dominomax("solve", 52)

    def test_an_array_of_runs_shares_one_directory(self):
        self.start_sweep(52)
        runs = [self.start(SOLVER, "solve", n) for n in range(36, 42)]
        self.assertEqual([run.wait() for run in runs], [0] * 6)
        self.assertEqual([x["live"] for x in self.status()], [False] * 6 + [True])

    def test_a_run_that_is_replaced_stops_writing(self):
        process = self.start_sweep(52)
        (self.runs / "diamond-52/lock").write_text("process 1 on another node\n")
        self.assertIn("taken over", process.communicate()[1])
        self.assertEqual(process.returncode, 1)

    def test_a_purged_proof_is_made_anew(self):
        words = ["solve", 40, *SMALL_UNITS]
        self.dominomax(*words)
        for spoil in os.unlink, lambda file: os.truncate(file, 20):
            for file in sorted(self.runs.glob("*/proof/*"))[::2]:
                spoil(file)
            self.assertEqual(self.status()[0]["status"], "open")
            self.assertIn("lost or damaged", self.dominomax(*words).stderr)
            self.assert_proven(1)

    def test_a_stopped_run_survives_a_purge_of_proofs_and_states(self):
        self.stopped_sweep(40)
        for name in "proof", "states":
            shutil.rmtree(self.runs / "diamond-40" / name)
        self.assertIn("made anew", self.dominomax("solve", 40, *SWEEP).stderr)
        self.assert_proven(1)

    def test_peeling_is_saved_after_each_round(self):
        process = self.start(SOLVER, "solve", 124, "--checkpoint-every", "50ms", "--threads", 1)
        wait_until(self.checkpoints)

        def rounds():
            """The run is held meanwhile, so that a slow answer cannot miss its end."""
            process.send_signal(signal.SIGSTOP)
            try:
                return self.status()[0]["rounds"]
            finally:
                process.send_signal(signal.SIGCONT)

        wait_until(lambda: rounds() >= 2, pause=0.1)
        process.kill()
        process.wait()
        [x] = objects(self.dominomax("status", "--json").stdout)
        self.assertGreaterEqual(x["rounds"], 2)
        self.assertTrue(0 < x["core_hours_left_low"] < x["core_hours_left_high"], x)
        self.assertEqual(self.solve(124)[0]["upper"], formula(124))

    def test_one_hard_size_starves_no_other(self):
        self.start(SOLVER, "solve", "52,30..33", *SWEEP)
        wait_until(lambda: (self.runs / "diamond-33/result.json").exists())
        wait_until(lambda: [x["status"] for x in self.status()] == ["proven"] * 4 + ["open"])

    def test_status_estimates_what_is_left(self):
        self.stopped_sweep(40)
        [x] = objects(self.dominomax("status", "--json", "--probe", "3s").stdout)
        self.assertTrue(
            0 < x["core_hours_left_low"] < x["core_hours_left"] < x["core_hours_left_high"], x
        )

    def test_a_damaged_checkpoint_is_named_and_left(self):
        self.stopped_sweep(40)
        newest = self.checkpoints()[-1]
        damaged = newest.read_bytes()[:-9]
        newest.write_bytes(damaged)
        self.assertIn(newest.name, self.dominomax("solve", 40, *SWEEP).stderr)
        self.assertEqual(newest.read_bytes(), damaged)
        self.assert_proven(1)

    def test_damaged_and_lost_states_are_made_anew(self):
        self.stopped_sweep(40)
        for i, file in enumerate(self.runs.glob("*/states/*.unit")):
            content = bytearray(file.read_bytes())
            content[100] ^= 4
            file.write_bytes(content) if i % 2 else file.unlink()
        self.assertIn("made anew", self.dominomax("solve", 40, *SWEEP).stderr)
        self.assert_proven(1)

    def test_a_result_without_checkpoints_is_not_overwritten_by_less(self):
        self.solve(40)
        for file in self.checkpoints():
            file.unlink()
        self.assertEqual(self.solve(40, "--time-limit", 0, code=75)[0]["lower"], 144)
        self.assert_proven(1)

    def test_a_failed_write_is_named_and_loses_nothing(self):
        self.stopped_sweep(40)
        for most in 500, 10000:  # Too little for a checkpoint; too little for a unit or the result.
            done = self.dominomax(
                "solve", 40, *SMALL_UNITS, code=1, preexec_fn=limit(resource.RLIMIT_FSIZE, most)
            )
            self.assertRegex(done.stderr, "cannot write .*File too large")
            self.assertEqual(list(self.runs.rglob("*.partial")), [])
        self.assertNotIn("warning", self.dominomax("solve", 40, *SWEEP).stderr)
        self.assert_proven(1)

    def test_a_layer_beyond_the_memory_goes_to_disk_and_a_full_disk_loses_nothing(self):
        words = ["solve", 40, *SWEEP, "--memory", "20M", "--threads", 2, "--scratch", "local"]
        done = self.dominomax(*words, code=1, preexec_fn=limit(resource.RLIMIT_FSIZE, 1 << 20))
        self.assertRegex(done.stderr, "cannot keep a layer .* in local: File too large")
        process = self.start(SOLVER, *words)
        _, status, usage = os.wait4(process.pid, 0)
        self.assertEqual(status, 0)
        self.assertLess(usage.ru_maxrss, 1.2 * 20 * 1024)
        self.assertEqual(list(self.here.glob("local/*")) + list(self.here.glob("local/.*")), [])
        result = json.loads((self.runs / "diamond-40/result.json").read_text())
        self.assertFalse(any(unit["from"] for unit in result["refutation"]["units"]))
        self.assert_proven(1)

    def test_huge_files_are_refused_under_a_memory_cap(self):
        self.solve(5)
        cap = limit(resource.RLIMIT_AS, 1 << 30)
        for file in self.runs.glob("*/*"):
            os.truncate(file, 8 << 30)
        self.assertIn("too long", self.dominomax("solve", 5, code=2, preexec_fn=cap).stderr)
        self.assertIn("over the limit", self.dominomax("report", code=2, preexec_fn=cap).stderr)
        self.assertIn(
            "over the limit", self.call(CHECKER, self.runs, code=1, preexec_fn=cap).stdout
        )


unittest.main()
