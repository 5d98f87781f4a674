"""Outputs are what the user named, and those of one command land together or not at all."""

import fcntl
import itertools
import os
import resource
import shutil
import subprocess
from pathlib import Path

import pytest

# Fails call number $FAIL_AT of those that write, other than to stderr, and says so there.
FAILING_DISK = r"""
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/syscall.h>
extern "C" {
long syscall(long, ...);
static long left = (unsetenv("LD_PRELOAD"), atol(getenv("FAIL_AT")));
static bool fails() {
  if (__atomic_sub_fetch(&left, 1, __ATOMIC_SEQ_CST) != 0) return false;
  syscall(SYS_write, 2, "[failed]", 8);
  errno = ENOSPC;
  return true;
}
long write(int fd, const void* bytes, size_t size) {
  const bool probe = fd > 2 && syscall(SYS_lseek, fd, 0, 1) < 0;  // A sanitizer's own pipe.
  return fd != 2 && !probe && fails() ? -1 : syscall(SYS_write, fd, bytes, size);
}
int fdatasync(int) { return fails() ? -1 : 0; }
int mkdir(const char* path, mode_t mode) {
  return fails() ? -1 : syscall(SYS_mkdirat, AT_FDCWD, path, mode);
}
int rename(const char* from, const char* to) {
  return fails() ? -1 : syscall(SYS_renameat2, AT_FDCWD, from, AT_FDCWD, to, 0);
}
}
"""


@pytest.fixture(scope="module")
def failing_disk(tmp_path_factory):
    library = tmp_path_factory.mktemp("disk") / "disk.so"
    subprocess.run([shutil.which("c++") or "clang++", "-shared", "-fPIC", "-x", "c++", "-", "-o",
                    library], input=FAILING_DISK, text=True, check=True)
    sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    return {**os.environ, "LD_PRELOAD": str(library), "ASAN_OPTIONS": sanitizer, "TMPDIR": "tmp"}


def everything():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


@pytest.mark.parametrize("command", [
    "generate 3ov --n 2 --format metis -o d --force", "generate ak --n 2 -o new/deep/i",
    "suite smoke --no-graph -o d --force", "export i -o a", "validate i -o a", "certify i -o a",
    "draw i -o a.dot", "solve i/graph.dimacs --pair 1,2 -o a --certificate b",
    "solve i/graph.dimacs --pair 1,2 --certificate b",
    "transform split i/graph.dimacs --map a -o b", "transform split i/graph.dimacs --map a",
    "index build i/graph.dimacs -o a --certificate b", "index dump x -o a",
    "check-reduction wrong-no-gadget -o d --force",
    "judge i --fail-fast --shrink-time 0 --run false -o d --force --junit a"])
def test_each_failed_write_leaves_the_old_files_and_no_other(hardflow, failing_disk, command):
    hardflow("generate 3ov --n 2 -o i")
    hardflow("index build i/graph.dimacs -o x")
    if "wrong-" in command:
        mistake = next(word for word in hardflow("check-reduction --list").stdout.split()
                       if word.startswith("wrong-"))
        command = command.replace("wrong-no-gadget", mistake.strip(","))
    shutil.copytree("i", "d")
    os.mkdir("tmp")
    for name in ("a", "b", "a.dot", "d/expected.txt", "d/suite.json"):
        Path(name).write_text("old")
    before = everything()
    for call in itertools.count(1, 7 if "suite" in command else 1):
        result = subprocess.run([hardflow.program, *command.split()], capture_output=True,
                                env={**failing_disk, "FAIL_AT": str(call)})
        if b"[failed]" not in result.stderr:
            break
        assert result.returncode == 2 and b"No space left" in result.stderr, result.stderr
        assert everything() == before, result.stderr
    assert call > 2 and result.returncode in (0, 1) and everything() != before
    assert not list(Path().rglob(".hardflow*"))


def test_a_failed_write_leaves_bench_a_sweep_that_it_can_finish(hardflow, failing_disk):
    sweep = "bench -o b --sizes 2 --controls none --solver sparse".split()
    for call in range(1, 12, 2):
        subprocess.run([hardflow.program, *sweep], capture_output=True,
                       env={**failing_disk, "FAIL_AT": str(call), "TMPDIR": "."})
        assert not list(Path().rglob(".hardflow*"))
    assert hardflow.json(sweep)["rows"] == 1


def shell(hardflow, script):
    return subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], text=True, check=True,
                          env={**os.environ, "H": hardflow.program}, capture_output=True).stdout


@pytest.mark.parametrize("output", ["/dev/stdout >>log", "/dev/fd/1 >>log", "link >>log",
                                    "log >>log", "/dev/fd/1 | cat >>log", "/dev/fd/7 7>>log",
                                    "/proc/self/fd/7 7>&1 | cat >>log"])
@pytest.mark.parametrize("command", ["certify i", "validate i"])
def test_a_descriptor_is_written_through_and_gets_no_report(hardflow, command, output):
    hardflow("generate 3ov --n 2 -o i")
    os.symlink("/dev/stdout", "link")
    shell(hardflow, f"echo earlier >log; $H {command} -o {output}")
    assert Path("log").read_text() == "earlier\n" + hardflow(command, "-o -").stdout


def test_links_are_followed_also_to_what_is_not_there_yet(hardflow):
    os.mkdir("disk")
    for name, target in (("i", "disk/i"), ("g", "disk/next"), ("disk/next", "g"), ("o", "o")):
        os.symlink(target, name)
    hardflow("generate 3ov --n 2 -o i")
    hardflow("export i -o g")
    assert Path("disk/g").read_text() == Path("disk/i/graph.dimacs").read_text()
    assert all(map(os.path.islink, ("i", "g", "disk/next")))
    assert "loop" in hardflow.error("export i -o o")


def test_closed_streams_and_descriptors_reach_no_file(hardflow):
    Path("g").write_text("1 2\n")
    shell(hardflow, "$H solve g --pair 1,2 --certificate c -o value 2>&- <&-")
    assert Path("value").read_text() == "1\n"
    assert shell(hardflow, "$H solve g --pair 1,2 --certificate d >&- || echo $?") == "2\n"
    for number in range(3, 6):
        hardflow.error(f"solve g --pair 1,2 -o new --certificate /dev/fd/{number}")
    assert "both go" in hardflow.error("solve g --pair 1,2 --certificate /dev/stdout")
    assert sorted(os.listdir()) == ["c", "g", "value"]


def test_a_non_blocking_pipe_gets_everything(hardflow):
    hardflow("generate 3ov --n 24 -o i")
    with subprocess.Popen([hardflow.program, "export", "i"], stdout=subprocess.PIPE, bufsize=0,
                          preexec_fn=lambda: os.set_blocking(1, False)) as process:
        text = b"".join(iter(lambda: process.stdout.read(512), b""))
    assert process.returncode == 0 and text == Path("i/graph.dimacs").read_bytes()


@pytest.mark.parametrize("command", ["generate ak --n 2 -o d",
                                     "bench --sizes 2 --controls none --solver sparse -o d"])
def test_a_run_waits_for_the_folder_and_keeps_what_another_put_there(hardflow, command):
    os.mkdir("d")
    with open("d/.hardflow-lock", "w", encoding="utf-8") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        waiting = subprocess.Popen([hardflow.program, *command.split()], stderr=subprocess.PIPE)
        with pytest.raises(subprocess.TimeoutExpired):
            waiting.wait(0.5)
        Path("d/answers.csv").write_text("theirs")
    waiting.communicate()
    assert waiting.returncode == 2
    assert os.listdir("d") == ["answers.csv"] and Path("d/answers.csv").read_text() == "theirs"


def test_memory_limits_are_named_and_threads_give_way(hardflow):
    def small():
        resource.setrlimit(resource.RLIMIT_AS, (300_000_000, 300_000_000))

    if subprocess.run([hardflow.program, "--version"], preexec_fn=small,
                      capture_output=True).returncode != 0:
        pytest.skip("a sanitizer needs more addresses")
    Path("wide").write_text("p edge 99000000 1\ne 1 2\n")
    for command in ("generate rmf --n 300 --frames 200 --no-graph -o r", "solve wide --pair 1,2",
                    "generate planted --n 5000000 -o p"):
        assert "ulimit -v allows 300" in hardflow.error(command, preexec_fn=small)
    hardflow("generate 3ov --n 8 -o i")
    hardflow("validate i --threads 512", preexec_fn=small)
