"""The judge keeps hold of every process that a run starts."""

import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

SLEEPER = "sh -c 'echo $$ > pid; exec sleep 600'"


def outcome(hardflow, command, options="", **settings):
    hardflow("generate ak --n 1 -o i")
    result = subprocess.run([hardflow.program, "judge", "i", "--csv", "--shrink-time", "0", "--run",
                             command, *options.split()], capture_output=True, text=True, **settings)
    return result.stdout.splitlines()[1].split(",")[8]


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def sleeper_is_gone():
    return not Path("/proc", Path("pid").read_text().strip()).exists()


@pytest.mark.parametrize("command,expected", [
    (f"timeout 600 {SLEEPER}; exit", "timeout"),
    (f"setsid -f {SLEEPER}; until [ -s pid ]; do sleep 0.01; done; echo 5", "correct")])
def test_no_process_outlives_its_run(hardflow, command, expected):
    limit = 1 if expected == "timeout" else 60
    assert outcome(hardflow, command, f"--time-limit {limit}") == expected
    assert sleeper_is_gone()


@pytest.mark.parametrize("ending", [signal.SIGQUIT, signal.SIGKILL])
def test_no_process_outlives_the_judge(hardflow, ending):
    def as_on_a_terminal():
        signal.signal(signal.SIGQUIT, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    judge = subprocess.Popen([hardflow.program, "judge", "--run", f"setsid -w {SLEEPER}"],
                             env={**os.environ, "TMPDIR": "."}, preexec_fn=as_on_a_terminal)
    wait_until(lambda: Path("pid").exists() and Path("pid").read_text())
    judge.send_signal(ending)
    assert judge.wait() == -ending
    wait_until(sleeper_is_gone)
    assert ending == signal.SIGKILL or os.listdir() == ["pid"]


def test_a_crash_shows_even_if_sigchld_is_ignored(hardflow):
    assert outcome(hardflow, "echo 5; kill -KILL $$",
                   preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN)) == "crash"


@pytest.mark.parametrize("before,after,expected", [(50, 0, "correct"), (0, 50, "memory")])
def test_memory_adds_up_over_processes_and_counts_shared_pages_once(hardflow, before, after,
                                                                    expected):
    Path("solver.py").write_text(f"""import os, time
shared = b"x" * {before}_000_000
for _ in range(4):
    if os.fork() == 0:
        own = b"x" * {after}_000_000
        time.sleep({60 if after else 0.3})
        os._exit(0)
for _ in range(4):
    os.wait()
print(5)
""")
    command = f"timeout 60 {sys.executable} solver.py; exit"
    assert outcome(hardflow, command, "--memory-limit 150") == expected


def test_the_path_is_absolute_whatever_tmpdir_is(hardflow):
    os.mkdir("my tmp")
    assert outcome(hardflow, "cd / && dimacs-solver {}",
                   env={**os.environ, "TMPDIR": "my tmp"}) == "correct"
    assert os.listdir("my tmp") == []
