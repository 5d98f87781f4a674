"""judge, bench and check-reduction: the commands that run other programs."""

import csv
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest


def python(hardflow, script):
    return shlex.join([sys.executable, "-B", str(hardflow.root / script)])


def judge(hardflow, folders, command, options="", status=0):
    return hardflow.json("judge", folders, ["--run", command], options, status=status)


@pytest.mark.parametrize("command", ["dimacs-solver {}", "glpsol --maxflow {}"])
def test_real_solvers_pass_the_smoke_suite(hardflow, command):
    hardflow("suite smoke -o s")
    subprocess.run(["sha256sum", "--check", "--quiet", "SHA256SUMS"], cwd="s", check=True)
    assert judge(hardflow, "s", command, "--sample 2")["outcomes"] == {"correct": 38}


@pytest.mark.parametrize("script,rest,options", [
    ("solve_igraph.py", " {}", ""), ("solve_scipy.py", " {}", ""),
    ("solve_networkx.py", " {} {pairs}", "--format graphml")])
def test_the_adapters_pass(hardflow, script, rest, options):
    hardflow("suite smoke --no-graph -o s")
    report = judge(hardflow, "s/3ov-scaled-yes s/clique-no s/rmf",
                   python(hardflow, "examples/" + script) + rest, "--sample 2 " + options)
    assert set(report["outcomes"]) == {"correct"}


@pytest.mark.parametrize("mistake", ["smaller_degree", "greedy_paths", "edge_connectivity"])
def test_the_smoke_suite_exposes_wrong_solvers_on_unit_graphs_alone(hardflow, mistake):
    hardflow("suite smoke --no-graph -o s")
    command = python(hardflow, "tests/cli/wrong_solvers.py") + f" {mistake} {{}} {{pairs}}"
    report = judge(hardflow, "s/3ov-unit-yes s/3ov-unit-no s/clique-no", command,
                   "--format graphml --shrink-time 0", status=1)
    assert report["outcomes"]["wrong"] >= 2


def test_no_constant_passes_and_the_smallest_failure_repeats(hardflow):
    hardflow("suite smoke -o s")
    for folder in Path("s").glob("*-yes"):
        assert len({value for _, _, value in hardflow.answers(folder)}) > 1
    report = judge(hardflow, "s/3ov-unit-yes s/ak s/rmf", "grep -c ^a {}; true", status=1)
    assert report["smallest_failure"]["instance"] == "s/ak"
    again = subprocess.run("judge-failure/repeat.sh", capture_output=True, text=True, check=True)
    assert again.stdout == "1\n"
    assert len(re.findall("^a", Path("judge-failure/pair.max").read_text(), re.M)) == 1
    value = hardflow("solve judge-failure/pair.max").stdout
    assert value != "1\n" and Path("judge-failure/expected.txt").read_text().endswith(" " + value)


@pytest.mark.parametrize("command,outcome", [
    ("echo 4", "wrong"), ("echo 5.5", "wrong"), ("echo 5; exit 3", "crash"),
    ("kill -SEGV $$", "crash"), ("echo hello", "unreadable"), ("sleep 60", "timeout"),
    (f"{sys.executable} -c 'import time; x = b\"x\" * 300_000_000; time.sleep(60)'", "memory")])
def test_failures_are_told_apart(hardflow, command, outcome):
    hardflow("generate ak --n 1 -o i")
    limit = 0.3 if outcome == "timeout" else 30
    report = judge(hardflow, "i", command,
                   f"--time-limit {limit} --memory-limit 100 --shrink-time 0", status=1)
    assert report["outcomes"] == {outcome: 1}


@pytest.mark.parametrize("placeholder", ["{}", '"{}"', "'{}'", "< {}", ""])
def test_odd_paths_stay_paths(hardflow, monkeypatch, tmp_path, placeholder):
    odd = "it's a \"$(touch hit)\" folder"
    os.mkdir(odd)
    monkeypatch.setenv("TMPDIR", str(tmp_path / odd))
    hardflow("generate ak --n 2 -o", [odd + "/i"])
    table = hardflow("judge --csv", [odd + "/i", "--run", f"dimacs-solver {placeholder}"]).stdout
    row = next(csv.DictReader(table.splitlines()))
    assert (row["instance"], row["outcome"]) == (odd + "/i", "correct")
    assert float(row["seconds"]) > 0 and int(row["peak_bytes"]) > 0
    assert not Path("hit").exists()


def test_the_one_command_names_the_corner_and_hands_back_a_tiny_case(hardflow):
    # Of parallel arcs, it keeps the last.
    Path("solver").write_text("""awk '$1 == "a" { c[$2 " " $3] = $4 } $1 == "n" { n = n $0 "\\n" }
        $1 == "p" { p = $3 } END { for (k in c) { m++; a = a "a " k " " c[k] "\\n" }
        printf "p max %d %d\\n%s%s", p, m, n, a }' "$1" | dimacs-solver -long""")
    text = hardflow("judge --fail-fast --junit r.xml", ["--run", "sh solver {}"], status=1).stdout
    assert "corners/parallel-arcs: wrong" in text and "a parallel arc replaces" in text
    assert "  p max 2 2\n  n 1 s\n  n 2 t\n  a 1 2 1\n  a 1 2 1\n" in text
    assert Path("judge-failure/pair.max").read_text().endswith("a 1 2 1\na 1 2 1\n")
    failed = ElementTree.parse("r.xml").findall(".//testcase[failure]")
    assert [case.get("name") for case in failed] == ["corners/parallel-arcs"]


def test_a_folder_reaches_the_solver_as_written(hardflow):
    hardflow("generate corner --name loop -o i")
    arcs = Path("i/graph.max").read_text().split("n 4 t\n")[1]
    assert arcs.startswith("a 2 2 4\n") and hardflow("export i").stdout.endswith(arcs)
    for _ in ("with its instance.json", "and without"):
        judge(hardflow, "i", "cp {} seen; echo 3")
        assert Path("seen").read_text().endswith(arcs)
        Path("i/instance.json").unlink(missing_ok=True)


def test_what_is_beyond_the_solver_is_skipped_and_said_to_be(hardflow):
    for name in ("one-path", "total-2p31", "path-of-300"):
        hardflow(f"generate corner --name {name} -o {name}")
    report = judge(hardflow, "one-path total-2p31 path-of-300", "dimacs-solver {}",
                   "--max-capacity 2147483647 --max-nodes 300")
    assert report["outcomes"] == {"correct": 1, "skipped": 2}
    assert "every instance" in hardflow.error("judge one-path --max-nodes 3 --json --run true")


def test_a_pattern_and_a_missing_program(hardflow):
    hardflow("generate ak --n 1 -o i")
    assert judge(hardflow, "i", "echo got 5 of 9", r"--pattern got.(\d+)")["ok"]
    assert "regular expression" in hardflow.error("judge i --run true --pattern (")
    assert "takes too long" in hardflow.error("judge i --pattern (0+)+b --run", ["printf %060d"])
    assert "cannot run" in hardflow.error("judge i --run no-such-solver")


def test_bench_resumes_fits_and_plots(hardflow):
    sweep = ["bench -o b --sample 2 --solver sparse", ["--run", "lemon=dimacs-solver {}"]]
    hardflow(*sweep, "--sizes 2,4")
    lines = Path("b/results.csv").read_text().splitlines(keepends=True)
    Path("b/results.csv").write_text("".join(lines[:-3]))  # As if it had been interrupted.
    result = hardflow(*sweep, "--sizes 2,4 --json")
    assert result.stderr.count("hardflow: size") == 3
    assert Path("b/results.csv").read_text().startswith("".join(lines[:-3]))
    assert {(fit["family"], fit["solver"]) for fit in json.loads(result.stdout)["fits"]} == {
        (family, solver) for family in ("3ov", "random", "ak", "rmf")
        for solver in ("sparse", "lemon")}
    assert all(part in Path("b/plot.svg").read_text() for part in ("m^1.5", "m^2", "rmf, lemon"))
    assert "other settings" in hardflow.error(*sweep, "--seed 2")
    hardflow("bench -o c --sizes 2 --controls none", ["--run", "echo 1"], status=1)


def test_bench_does_not_start_a_flow_that_would_take_hours(hardflow):
    hardflow("bench -o b --family ak --sizes 400000 --controls none --solver sparse",
             "--time-limit 0.5")
    assert Path("b/results.csv").read_text().endswith(",too-slow\n")


def test_bench_fits_the_exponent_of_known_rows(hardflow):
    hardflow("bench -o b --sizes 2 --controls none --solver auto")
    header = Path("b/results.csv").read_text().splitlines()[0]
    Path("b/results.csv").write_text(
        f"{header}\n3ov,auto,2,1,100,10,1,1,10,correct\n"
        "3ov,auto,4,1,10000,100,1,1000,1e5,correct\n")
    fit = hardflow.json("bench -o b --sizes 2,4 --controls none --solver auto")["fits"][0]
    assert (fit["exponent_one_pair"], fit["exponent_all_pairs"]) == pytest.approx((1.5, 2))


def test_the_example_reduction_passes_and_its_broken_form_is_refuted(hardflow):
    command = python(hardflow, "examples/reduction.py") + " {}"
    assert hardflow.json("check-reduction --random 100", ["--run", command])["random_cases"] == 100
    report = hardflow.json("check-reduction", ["--run", command + " --broken"], status=1)
    assert report["outcome"] == "wrong-value"
    flow = report["refutation"][0]
    assert sum(path["amount"] for path in flow["paths"]) == flow["value"]
    proved = hardflow.json("verify counterexample/graph.lgf counterexample/refutation.cert")
    assert proved["histogram"] == {str(flow["value"]): 1}
    hardflow("generate 3ov --vectors counterexample/source.txt -o i")


@pytest.mark.parametrize("command,outcome", [
    ("exit 3", "crash"), ("sleep 60", "timeout"), ("echo '{}'", "bad-output"),
    ("true", "bad-output"),
    ("""sed 's/.*/{"nodes":2,"edges":[],"pairs":[]}/'""", "wrong-decision")])
def test_a_reductions_crash_is_not_a_wrong_answer(hardflow, command, outcome):
    limit = 0.3 if outcome == "timeout" else 30
    report = hardflow.json(f"check-reduction --problem clique --time-limit {limit}",
                           ["--run", command], status=1)
    assert report["outcome"] == outcome
    assert report["counterexample"]["nodes"] == (4 if outcome == "wrong-decision" else 1)
