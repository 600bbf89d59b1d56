"""Jobs on a real Slurm of two nodes."""

import json
import os
import pty
import re
import shutil
import signal
import subprocess
import tempfile
import unittest
from contextlib import suppress
from pathlib import Path

from harness import ROOT, SAMPLE, SOLVER, SWEEP, Case, formula, ranks_among, skip, wait_until

NEEDED_BY = "DOMINOMAX_NEED_SLURM"


class Slurm(Case):
    def submit(self, *words, **options):
        return self.dominomax("submit", *words, **options).stdout.split()[-1]

    def log_of(self, job, directory):
        wait_until(
            lambda: job not in self.call("squeue", "-h", "-o", "%i").stdout.split(), 200, 0.3
        )
        return (directory / "slurm.log").read_text()

    def test_a_job_is_requeued_until_it_is_proven(self):
        # A fast machine ends the first of these sweeps in one start.
        layout = ["--nodes", 2, "--ntasks-per-node", 1, "--time", 5]
        for n in 53, 54, 58:
            words = [n, *SWEEP, "--without", "windows", "--time-limit", "2s"]
            log = self.log_of(self.submit(*words, *layout), self.runs)
            self.assertEqual(log.count("(proven)"), 1, log)
            if "Requeued" in log:
                break
            shutil.rmtree(self.runs)
        self.assertGreater(log.count("ranks: 2; threads: 2"), 1, log)
        log = self.log_of(self.submit(n, "--check", *layout), self.runs)
        self.assertRegex(log, f"exactly {formula(n)} .*\nThe check has passed")

    def test_odd_paths_stay_text(self):
        name = "a b'c\"d $HOME `x` %j 100%"
        shutil.copy(SAMPLE, self.here / f"{name}.txt")
        job = self.submit(
            "--board", f"{name}.txt", "--dir", name, "--nodes", 2, "--", "--comment", "it's"
        )
        log = self.log_of(job, self.here / name)
        self.assertIn("ranks: 2", log)
        self.assertRegex(log, r"runs for at most 11\d\d s")  # The partition allows 20 minutes.
        self.assertIn(f"{name}.txt holds exactly 46", log)

    def test_a_backslash_in_the_path_stays_text(self):
        job = self.submit(9, "--dir", "a\\b %j")
        self.assertIn("(proven)", self.log_of(job, self.here / "a\\b %j"))

    def test_the_warning_signal_saves_and_the_cap_holds(self):
        job = self.submit(52, *SWEEP, "--cpus-per-task", 2, "--time", 15, "--max-restarts", 0)
        wait_until(self.checkpoints)
        self.call("scancel", "--batch", "--signal=USR1", job)
        log = self.log_of(job, self.runs)
        for part in "2 threads on 2 CPUs", "stopped and saved", "Work is left after 0 restarts":
            self.assertIn(part, log)

    def test_a_cancelled_job_saves_and_resumes_when_submitted_again(self):
        job = self.submit(52, *SWEEP, "--ntasks-per-node", 2)
        wait_until(self.checkpoints)
        self.call("scancel", job)
        self.assertIn("stopped and saved", self.log_of(job, self.runs))
        hours = self.status()[0]["core_hours"]

        # This time the site refuses the requeue.
        (self.here / "scontrol").symlink_to("/bin/false")
        job = self.submit(
            52,
            *SWEEP,
            "--ntasks-per-node",
            2,
            "--time-limit",
            "2s",
            env={"PATH": f"{self.here}:{os.environ['PATH']}"},
        )
        self.assertIn("The requeue failed", self.log_of(job, self.runs))
        self.assertGreater(self.status()[0]["core_hours"], hours)

    def program(self, name, command):
        path = self.here / name
        path.write_text(f"#!/bin/bash\n{command}\n")
        path.chmod(0o755)
        return path

    def edited_script(self, command, *words, **options):
        """The script that `submit` writes, with a wrapper round its program."""
        wrapper = self.program("wrapper", command)
        script = self.dominomax("submit", *words, "--dry-run", **options).stdout
        self.runs.mkdir(exist_ok=True)
        return script.replace("command=(", f"command=({wrapper} ")

    def submit_edited(self, command, *words, **options):
        script = self.edited_script(command, *words, **options)
        return self.call("sbatch", "--chdir", self.runs, input=script).stdout.split()[-1]

    def test_a_job_that_always_crashes_stops_after_two_starts(self):
        log = self.log_of(self.submit_edited("kill -SEGV $$", 9), self.runs)
        self.assertEqual(log.count("runs for at most"), 2, log)
        self.assertIn("Two starts in a row made no progress", log)

    def test_a_killed_job_restarts_with_smaller_layers(self):
        command = '[ -n "$SLURM_RESTART_COUNT" ] || kill -KILL $$; exec "$@"'
        job = self.submit_edited(command, 9, "--memory", "128M")
        self.assertIn("(proven)", self.log_of(job, self.runs))
        self.assertIn('"64M"', (self.runs / "diamond-9/result.json").read_text())

    def test_a_requeue_is_not_taken_for_a_refusal(self):
        # This scontrol is still running when the requeue's own SIGTERM comes.
        self.program("scontrol", f'{shutil.which("scontrol")} "$@" && [ "$1" = show ] || sleep 1')
        env = {"PATH": f"{self.here}:{os.environ['PATH']}"}
        for first_start, words, verdict in [
            ("exit 75", [], "(proven)"),
            ("exec sleep 60", ["--check", "--time-limit", "3s"], "The check has passed"),
        ]:
            command = f'[ -n "$SLURM_RESTART_COUNT" ] || {first_start}; exec "$@"'
            log = self.log_of(self.submit_edited(command, 9, *words, env=env), self.runs)
            self.assertIn("Requeued, for restart 1", log)
            self.assertIn(verdict, log)
            (self.runs / "slurm.log").unlink()

    def test_a_check_keeps_the_time_of_its_partition_and_the_memory_of_its_job(self):
        self.solve(9)
        self.call("scontrol", "create", "PartitionName=short", "Nodes=n1", "MaxTime=1")
        self.addCleanup(self.call, "scontrol", "delete", "PartitionName=short")
        command = '[ -n "$SLURM_RESTART_COUNT" ] || exec sleep 600; exec "$@"'
        job = self.submit_edited(command, 9, "--check", "--partition", "short")
        self.assertRegex(self.log_of(job, self.runs), "(?s)Requeued.*The check has passed")

        # The checker gets 40 MB of it.
        os.truncate(self.runs / "diamond-9/result.json", 60 << 20)
        job = self.submit(9, "--check", "--cpus-per-task", 1, "--", "--mem=50")
        self.assertIn("over the limit of the memory", self.log_of(job, self.runs))

    def test_the_tasks_of_an_array_keep_their_deadline_and_restart_alone(self):
        # The last task has the number of the whole array.
        command = """echo "task $SLURM_ARRAY_TASK_ID"
            [[ $SLURM_ARRAY_TASK_ID == 8 || -n $SLURM_RESTART_COUNT ]] || exit 75
            [[ $SLURM_ARRAY_TASK_ID == 9 ]] || sleep 5"""
        script = self.edited_script(command, 9, "--cpus-per-task", 1)
        self.call("sbatch", "--array=8-9", "--chdir", self.runs, input=script)
        wait_until(lambda: not self.call("squeue", "-h").stdout, 200, 0.3)
        log = (self.runs / "slurm.log").read_text()
        self.assertEqual((log.count("task 8"), log.count("task 9")), (1, 2), log)
        self.assertEqual(len(re.findall(r"runs for at most 11\d\d s", log)), 3, log)

    def test_a_later_slurm_says_otherwise_who_has_a_whole_node(self):
        machine = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE") >> 20
        env = {"PATH": f"{self.here}:{os.environ['PATH']}"}
        for word, share in ("NODE", 4 / 5), ("NO", 1 / 2):
            change = f"s/OverSubscribe=[A-Z]* /OverSubscribe=NO Exclusive={word} /"
            self.program("scontrol", f'{shutil.which("scontrol")} "$@" | sed "{change}"')
            settings = self.settings_of(self.submit(9, "--dir", word, env=env), self.here / word)
            self.assertAlmostEqual(int(settings["memory"][:-1]), machine * share, delta=2)

    def test_the_flags_beat_the_environment(self):
        for time, shown in (7, "7:00"), ("UNLIMITED", "UNLIMITED"), (0, "UNLIMITED"):
            words = [9, "--time", time, "--memory", "128M", "--", "--hold"]
            job = self.submit(*words, env={"SBATCH_TIMELIMIT": "3", "SBATCH_MEM_PER_NODE": "9"})
            asked = self.call("squeue", "-h", "-j", job, "-o", "%l %m").stdout
            self.call("scancel", job)
            self.assertEqual(asked.split(), [shown, "224M"])

    def test_a_count_runs_with_no_exported_environment(self):
        job = self.submit(23, "--count", "--", "--export=SLURM_CONF,OMPI_MCA_btl")
        self.assertIn("171396 maximum packings", self.log_of(job, self.runs))

    def test_a_formula_is_a_job_too(self):
        log = self.log_of(
            self.submit("formula", "--oeis", "A085577", "--cpus-per-task", 2), self.runs
        )
        self.assertRegex(log, r"(?s)A085577\(n\):.*for every n ≥ 6 \(proven\)")

    def settings_of(self, job, directory):
        self.assertIn("(proven)", self.log_of(job, directory))
        return json.loads((directory / "diamond-9/result.json").read_text())["settings"]

    def test_a_job_inherits_nothing_of_the_allocation_round_it(self):
        salloc = ["salloc", "--quiet", "--cpus-per-task=2", "--mem-per-cpu=50"]
        job = self.call(*salloc, SOLVER, "submit", 9).stdout.split()[-1]
        inside = self.settings_of(job, self.runs)
        self.assertEqual(inside["threads"], str(len(os.sched_getaffinity(0))))
        self.assertEqual(inside, self.settings_of(self.submit(9, "--dir", "a"), self.here / "a"))

        # The script does the same when it is submitted by hand.
        (self.here / "b").mkdir()
        script = self.dominomax("submit", 9, "--dir", "b", "--dry-run").stdout
        job = self.call(*salloc, "sbatch", "--chdir=b", input=script).stdout.split()[-1]
        self.assertEqual(inside, self.settings_of(job, self.here / "b"))

    def test_a_whole_node_gives_most_of_its_memory(self):
        machine = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE") >> 20
        memory = self.settings_of(self.submit(9), self.runs)["memory"]
        self.assertAlmostEqual(int(memory[:-1]), machine * 4 / 5, delta=2)
        job = self.submit(9, "--dir", "a", "--", "--mem-per-cpu=500")
        self.assertEqual(self.settings_of(job, self.here / "a")["memory"], "800M")

    def is_here(self, link):
        with suppress(OSError):
            return link.readlink() == self.runs
        return False

    def signal_a_rank(self, rank, number):
        """Submits a sweep for two nodes, and signals a rank once that is under way."""
        layout = ["--nodes", 2, "--ntasks-per-node", 1, "--rank-timeout", "2s"]
        job = self.submit(55, *SWEEP, *layout, "--checkpoint-every", "50ms", "--vector", "portable")
        wait_until(lambda: list(self.runs.glob("*/proof/*")))
        # Slurm's step daemons leave their parents, so the rank is known by this test's directory.
        ours = [
            int(cwd.parent.name) for cwd in Path("/proc").glob("[0-9]*/cwd") if self.is_here(cwd)
        ]
        os.kill(ranks_among(ours)[rank], number)
        return job

    def test_a_rank_that_is_killed_at_work_brings_smaller_layers(self):
        for rank in 1, 0:
            log = self.log_of(self.signal_a_rank(rank, signal.SIGKILL), self.runs)
            self.assertEqual((log.count("smaller layers"), log.count("(proven)")), (1, 1), log)
            shutil.rmtree(self.runs)

    def test_a_job_with_a_silent_rank_is_requeued(self):
        job = self.signal_a_rank(1, signal.SIGSTOP)
        log = self.log_of(job, self.runs)
        for part in "rank 1 on", "Requeued", "(proven)":
            self.assertIn(part, log)
        self.assertNotIn("smaller layers", log)
        self.assert_proven(1)

    def test_two_commands_in_one_step(self):
        both = ["sh", "-c", f"{SOLVER} solve 9 && {SOLVER} solve 10"]
        self.call("srun", "--mpi=pmix", "-n", 1, *both)
        self.assert_proven(2)
        done = self.call("srun", "--mpi=pmix", "-n", 2, *both, code=2)
        self.assertIn("an srun of its own", done.stderr)

    def test_an_interactive_shell_runs_one_process(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        # Only the first task has the terminal. A shell without one ends at once.
        typed = f"[ -t 0 ] || exit 0; {SOLVER} solve 10 >log 2>&1; true"
        words = ["srun", "--pty", "-n", "2", "bash", "-c", typed]
        subprocess.run(words, cwd=self.here, stdin=theirs, stdout=theirs, timeout=60, check=True)
        self.assertIn("(proven)", (self.here / "log").read_text())
        self.assert_proven(1)

    def test_copies_that_cannot_see_each_other_write_nothing(self):
        done = self.call("srun", "--mpi=none", "-n", 2, SOLVER, "solve", 9, code=2)
        self.assertIn("--mpi=pmix", done.stderr)
        self.assertFalse(self.runs.exists())


if "OWN_NETWORK" not in os.environ or not all(map(shutil.which, ["slurmctld", "slurmd", "munged"])):
    skip("the Slurm tests", "they need root, a network namespace, slurm-wlm and munge", NEEDED_BY)
for variable in [name for name in os.environ if name.startswith(("SLURM_", "SBATCH_"))]:
    del os.environ[variable]
with tempfile.TemporaryDirectory() as home:
    # Both nodes have one host name, so their shared-memory files would collide.
    os.environ.update(SLURM_CONF=f"{home}/slurm.conf", OMPI_MCA_btl="self,tcp")
    with subprocess.Popen(
        [ROOT / "tests/slurm/cluster.sh", home], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as cluster:
        if cluster.stdout.readline() != b"up\n":
            skip("the Slurm tests", "Slurm did not start", NEEDED_BY)
        unittest.main()
