"""Jobs on the test hosts of tests/hosts.sh."""

import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

from harness import HASTY, ROOT, skip, wait_until

HOSTS = ROOT / "tests/hosts.sh"
# mpirun hears nothing from a host that is cut off, and kills all ranks once one has failed. So each
# leaves its own files, and waits for the others.
WRAPPER = """
to=$1/$OMPI_COMM_WORLD_RANK; shift
"$@" >"$to.out" 2>"$to.log" & echo $! >"$to.pid"
wait $!; code=$?; echo $code >"$to.code"; sleep 0.5; exit $code
"""


def has_hosts():
    return subprocess.run([HOSTS, "1", "0", "true"], capture_output=True).returncode == 0


def enter_hosts(count, required=True):
    """Starts this script again beside that many hosts. Returns whether it has them."""
    if "TEST_HOSTS" in os.environ:
        return True
    if has_hosts():
        os.execv(HOSTS, [HOSTS, str(count), "0", sys.executable, "-B", *sys.argv])
    reason = "this machine allows no network namespaces, or lacks iproute2"
    if required:
        skip("the tests on several hosts", reason, "DOMINOMAX_NEED_HOSTS")
    print(f"Skipped the faults of hosts: {reason}.")
    return False


@contextmanager
def cut_off(host):
    subprocess.run(["ip", "link", "set", f"host{host}", "down"], check=True)
    try:
        yield
    finally:
        subprocess.run(["ip", "link", "set", f"host{host}", "up"], check=True)


class Job:
    """One rank on each of some hosts."""

    def __init__(self, case, ranks, words):
        self.files = Path(tempfile.mkdtemp(dir=case.here))
        wrapper = ["bash", "-c", WRAPPER, "wrapper", self.files]
        self.launcher = case.start("on-hosts", ranks, *wrapper, *words, env=HASTY)
        case.addCleanup(self.launcher.kill)

    def read(self, rank, kind):
        with suppress(FileNotFoundError):
            return (self.files / f"{rank}.{kind}").read_text()
        return ""

    def log_of(self, rank):
        return self.read(rank, "log")

    def send(self, rank, number):
        os.kill(int(wait_until(lambda: self.read(rank, "pid"))), number)

    def exit_codes(self, *ranks):
        return [int(wait_until(lambda rank=rank: self.read(rank, "code"), 60)) for rank in ranks]
