import itertools
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest


def files_below(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_the_count_and_the_witness_are_those_of_the_vectors(hardflow):
    made = hardflow.json("generate 3ov --n 6 --orthogonal 11 --seed 0 -o i")
    sets = json.loads(Path("i/instance.json").read_text())["problem"]
    triples = [[i, j, k] for (i, a), (j, b), (k, c) in itertools.product(
        *(enumerate(sets[name]) for name in "abc")) if ("1", "1", "1") not in zip(a, b, c)]
    report = hardflow.json("validate i")
    assert (report["ok"], report["pairs"], report["mismatches"]) == (True, 36, [])
    assert report["decoded"]["count"] == len(triples) == 11
    assert report["decoded"]["witness"] in triples
    assert report["checked_by"] == {"auto": 36, "preflow": 36}
    assert hardflow.json("generate 3ov --n 6 --orthogonal 11 --seed 0 --dry-run") == {
        **made, "folder": None}
    assert made["bytes"] == os.path.getsize("i/graph.dimacs")


@pytest.mark.parametrize("target", ["unit", "weighted", "scaled", "directed", "directed-unit"])
def test_a_formula_decodes_to_its_models(hardflow, target):
    Path("f.cnf").write_text("p cnf 5 3\n1 -2 0\n2 3 -5 0\n-1 -4 0\n")
    hardflow("generate sat f.cnf -o i --target", target)
    decoded = hardflow.json("validate i")["decoded"]
    models = [list(m) for m in itertools.product(*((v, -v) for v in range(1, 6)))
              if all(set(m) & clause for clause in ({1, -2}, {2, 3, -5}, {-1, -4}))]
    assert decoded["count"] == len(models)
    assert decoded["witness"] in models


def test_a_clique_is_named_as_in_the_file(hardflow):
    names = ["ann", 'b "o" b', "<cy>", "d,e"]
    rows = ["\t".join(pair) for pair in itertools.combinations(names, 2)]
    Path("g.tsv").write_text("\n".join(["x\tann", *rows]) + "\n")
    hardflow("generate clique --graph g.tsv --shuffle -o i")
    assert sorted(hardflow.json("validate i")["decoded"]["witness"]) == sorted(names)
    hardflow("draw i --pair", ",".join(hardflow.answers("i")[0][:2]), "-o i.svg")
    assert "&lt;cy&gt;" in Path("i.svg").read_text()


def test_a_sample_has_the_extremes_and_does_not_claim_a_count(hardflow):
    hardflow("generate 3ov --n 8 -o i")
    report = hardflow.json("validate i --sample 2")
    values = [value for _, _, value in hardflow.answers("i")]
    assert report["pairs"] == 2
    assert report["decoded"]["found"] == max(values) - min(values)
    assert report["decoded"]["count"] is None


@pytest.mark.parametrize("options", ["", "--sample 2", "--solver preflow"])
@pytest.mark.parametrize("target", ["unit", "scaled"])
def test_a_changed_or_missing_answer_names_its_pair(hardflow, options, target):
    hardflow("generate 3ov --n 4 -o i --target", target)
    rows = Path("i/answers.csv").read_text().splitlines()
    source, sink, value = rows[7].split(",")
    for changed in ([f"{source},{sink},{int(value) - 1}"], []):
        Path("i/answers.csv").write_text("\n".join(rows[:7] + changed + rows[8:]))
        report = hardflow.json("validate i", options, status=1)
        assert [(m["source"], m["sink"]) for m in report["mismatches"]] == [(source, sink)]
        assert f"pair {source},{sink}" in hardflow("validate i", options, status=1).stdout


@pytest.mark.parametrize("fix_header", [True, False])
def test_a_removed_edge_names_the_pairs_that_it_changes(hardflow, fix_header):
    edges = hardflow.json("generate 3ov --n 3 --orthogonal 0 -o i")["edges"]
    text = re.sub(r"e 1 \d+\n", "", Path("i/graph.dimacs").read_text(), count=1)
    if fix_header:
        text = text.replace(f" {edges}\n", f" {edges - 1}\n", 1)
    Path("i/graph.dimacs").write_text(text)
    assert {m["source"] for m in hardflow.json("validate i", status=1)["mismatches"]} == {"1"}
    Path("i/graph.dimacs").write_text(text[:1000].rstrip())
    assert "graph.dimacs:" in hardflow.error("validate i")


@pytest.mark.parametrize("form", ["dimacs", "metis", "edgelist", "mtx", "graphml", "lgf"])
def test_every_readable_format_validates_also_in_a_folder_of_two_files(hardflow, form):
    name = hardflow.json("generate 3ov --n 3 --keep 0 -o i --format", form)["graph_file"]
    assert hardflow.json("validate i")["decoded"]["complete"]
    os.mkdir("theirs")
    shutil.copy("i/answers.csv", "theirs")
    shutil.copy(f"i/{name}", "theirs/network.dat")
    assert hardflow.json("validate theirs")["pairs"] == 9


def test_instance_json_is_enough(hardflow):
    hardflow("generate 3ov --n 4 --keep 0.3 --shuffle -o i")
    hardflow("generate again i/instance.json --no-graph -o bare")
    assert sorted(os.listdir("bare")) == ["answers.csv", "instance.json"]
    assert hardflow.json("validate bare")["ok"]
    assert hardflow("export bare").stdout == Path("i/graph.dimacs").read_text()
    text = Path("i/instance.json").read_text()
    for old, new, cause in [('"format_version": 1', '"format_version": 2', "upgrade"),
                            ('"answer_slack": 0', '"answer_slack": 5', "answer_slack"),
                            ('"recipe"', '"other"', "recipe"), ("]}\n}", "", "not valid JSON")]:
        Path("i/instance.json").write_text(text.replace(old, new))
        assert cause in hardflow.error("validate i")


def test_only_force_replaces_an_instance_and_it_keeps_other_files(hardflow):
    hardflow("generate 3ov --n 2 -o i")
    Path("i/notes.txt").write_text("mine")
    before = files_below(".")
    assert "--force" in hardflow.error("generate 3ov --n 3 -o i")
    assert "cannot hold" in hardflow.error(
        "generate 3ov --n 3 --target weighted --format mtx --force -o i")
    assert "replace the input" in hardflow.error("export i -o i/answers.csv")
    assert files_below(".") == before
    hardflow("generate 3ov --n 3 --format metis --force -o i")
    assert sorted(os.listdir("i")) == ["answers.csv", "graph.metis", "instance.json", "notes.txt"]


@pytest.mark.parametrize("arguments,cause", [
    ("3ov --n 10000000", "What would fit: --n "), ("3ov --n 90000", "the disk has"),
    ("sat big.cnf", "variables with 1 clause"), ("sat missing.cnf", "missing.cnf: cannot open"),
    ("3ov --n -1", "whole number"), ("3ov --n 2 --orthogonal 9", "infeasible"),
    ("3ov --n 2 --density 1,5", "such as 0.25"), ("3ov --n 2 --density 2", "between 0 and 1"),
    ("3ov --n 2 --target scaled --keep 0.5", "--keep"), ("clique --n 5 --keep 0.5", "--keep"),
    ("clique --n 5 --target weighted", "only the target unit"), ("3ov", "--n or --vectors"),
    ("3ov --n 2 --vectors big.cnf", "exclude each other"), ("3ov --n 2 --shufle", "--shufle"),
    ("3ov --n 2 --target directed --format metis", "use lgf")])
def test_a_bad_recipe_is_refused_and_leaves_nothing(hardflow, arguments, cause):
    Path("big.cnf").write_text("p cnf 200 1\n1 0\n")
    assert cause in hardflow.error("generate", arguments, "-o i")
    assert os.listdir() == ["big.cnf"]


@pytest.mark.parametrize("output", ["old --force", "new"])
def test_a_failed_write_or_ctrl_c_harms_nothing(hardflow, output):
    hardflow("generate 3ov --n 2 -o old")
    before = files_below(".")

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    assert "graph.dimacs: cannot write" in hardflow.error(
        "generate 3ov --n 16 -o", output, preexec_fn=small_disk)
    assert files_below(".") == before

    process = subprocess.Popen(
        [hardflow.program, *f"generate 3ov --n 300 -o {output}".split()],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    while process.poll() is None and not any(
            name.endswith(".tmp") for _, _, names in os.walk(".") for name in names):
        time.sleep(0.001)
    process.send_signal(signal.SIGINT)
    assert process.wait() == -signal.SIGINT
    assert files_below(".") == before
    assert os.listdir() == ["old"] and len(os.listdir("old")) == 3


def test_a_full_disk_is_an_error_and_a_closed_pipe_ends_quietly(hardflow):
    hardflow("generate 3ov --n 64 --no-graph -o i")
    assert "No space left" in hardflow.error("export i -o /dev/full")
    with subprocess.Popen([hardflow.program, "export", "i"], stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"c hardflow generate 3ov --n 64")
        process.stdout.close()
        assert process.wait() == -signal.SIGPIPE
        assert process.stderr.read() == b""
