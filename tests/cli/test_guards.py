"""No command destroys what the user has, or passes on evidence that is not whole."""

import os
import shutil
import subprocess
from pathlib import Path

import networkx
import pytest


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new, 1))


def keep_lines(path, count):
    Path(path).write_text("".join(Path(path).read_text().splitlines(keepends=True)[:count]))


@pytest.mark.parametrize("command", ["validate i", "export i", "certify i"])
@pytest.mark.parametrize("name", ["instance.json", "answers.csv", "graph.dimacs"])
def test_no_output_replaces_a_file_of_the_instance(hardflow, command, name):
    hardflow("generate 3ov --n 2 -o i")
    assert "would replace" in hardflow.error(command, f"-o ./i/{name}")
    hardflow("validate i")


@pytest.mark.parametrize("command", ["solve g --pair 1,2 --certificate", "transform split g --map",
                                     "index build g --certificate"])
def test_two_outputs_cannot_share_a_file(hardflow, command):
    Path("g").write_text("1 2\n")
    assert "both go" in hardflow.error(command, "./out -o out")


def test_force_keeps_the_users_files_and_the_input(hardflow):
    hardflow("suite smoke -o s")
    Path("s/ak/notes.txt").write_text("mine")
    shutil.move("s/rmf", "outside")
    os.symlink("../outside", "s/rmf")
    hardflow("suite smoke -o s --force --no-graph")
    assert len(os.listdir("outside")) == 3
    assert sorted(os.listdir("s/ak")) == ["answers.csv", "instance.json", "notes.txt"]

    hardflow("generate clique --n 5 --format metis -o c")
    hardflow("generate again c/instance.json -o c --force")
    assert "would replace" in hardflow.error("generate clique --graph c/graph.metis -o c --force")
    assert Path("c/graph.metis").exists()


def test_a_name_that_promises_another_format_is_not_passed_over(hardflow):
    hardflow("generate 3ov --n 2 -o i")
    assert ".gz and .zst" in hardflow.error("export i -o g.dimacs.xz")
    assert "gets dimacs" in hardflow("export i -o g.gml").stderr


def test_shards_notice_a_damaged_graph(hardflow):
    hardflow("generate 3ov --n 4 -o good")
    for name, replacement in (("moved", "e 1 2\n"), ("removed", "")):
        shutil.copytree("good", name)
        edit(f"{name}/graph.dimacs", "e 1 9\n", replacement)
        hardflow(f"validate {name} --shard 1/2 -o {name}-1", status=1)
        hardflow(f"validate {name} --shard 2/2 -o {name}-2", status=0 if replacement else 1)
        assert "MISMATCH pair 1," in hardflow(f"merge {name}-1 {name}-2", status=1).stdout
    hardflow("validate good --shard 1/2 -o good-1")
    assert "same run" in hardflow.error("merge good-1 moved-2")


def test_the_judge_needs_whole_suites_and_true_answers(hardflow):
    hardflow("suite smoke -o s")
    hardflow("judge s/SHA256SUMS s/ak s/suite.json --run dimacs-solver")
    assert "is a suite" in hardflow.error("validate s")
    assert "empty" in hardflow.error("judge s --run", [" "])
    shutil.rmtree("s/ak")
    assert "lacks its instance ak" in hardflow.error("judge s --run dimacs-solver")

    hardflow("generate 3ov --n 2 -o i")
    source, sink, value = hardflow.answers("i")[0]
    edit("i/answers.csv", f"{source},{sink},{value}", f"{source},{sink},999")
    assert "predicts" in hardflow.error("judge i --run dimacs-solver")
    keep_lines("i/answers.csv", 2)
    assert "has no row" in hardflow.error("judge i --run dimacs-solver")


@pytest.mark.parametrize("command", ["sh -c 'dimacs-solver {}'", 'echo "$(dimacs-solver {} 2>&1)"'])
def test_odd_paths_survive_a_second_shell(hardflow, monkeypatch, tmp_path, command):
    os.mkdir("it's odd")
    monkeypatch.setenv("TMPDIR", str(tmp_path / "it's odd"))
    hardflow("generate ak --n 2 -o i")
    hardflow("judge i --run", [command])
    hardflow("judge i --run", [command + "; exit 3", "-o", "my failure"], "--shrink-time 0",
             status=1)
    repeated = subprocess.run("my failure/repeat.sh", capture_output=True, text=True)
    assert "Max flow value: 7" in repeated.stdout + repeated.stderr


def test_an_odd_path_stays_itself_where_quoting_is_enough(hardflow, monkeypatch, tmp_path):
    os.mkdir("it's odd")
    monkeypatch.setenv("TMPDIR", str(tmp_path / "it's odd"))
    hardflow("generate ak --n 2 -o i")
    hardflow("judge i --run", ['exec 9<&-; path="={}"; $(echo dimacs-solver) "${path#=}"'])


def test_bench_runs_failed_rows_again(hardflow):
    sweep = "bench -o b --sizes 2 --controls none --run"
    hardflow.error(sweep, ["x=no-such-solver"])
    Path("solver").write_text("echo 3\n")
    assert "expected" in hardflow(sweep, ["x=sh solver"], status=1).stderr
    Path("solver").write_text("dimacs-solver\n")
    hardflow(sweep, ["x=sh solver"])


def test_a_misspelt_claim_is_not_a_passed_check(hardflow):
    shutil.copy(hardflow.root / "examples/reduction.py", "r.py")
    check = ["check-reduction --random 0 --run", ["python3 r.py {}"]]
    edit("r.py", '"value":', '"val":')
    assert "unknown key 'val'" in hardflow(*check, status=1).stdout
    edit("r.py", '"val":', '"_value":')
    assert "no value was claimed" in hardflow(*check).stdout


def test_a_cut_tree_confirms_or_refutes_a_folders_answers(hardflow):
    graph = networkx.gnm_random_graph(25, 50, seed=1)
    graph.remove_nodes_from(list(networkx.isolates(graph)))
    os.mkdir("f")
    networkx.write_edgelist(graph, "f/graph.txt", data=False)
    networkx.set_edge_attributes(graph, 1, "capacity")
    rows = [f"{u},{v},{networkx.maximum_flow_value(graph, u, v)}\n"
            for u in graph for v in graph if u < v]
    Path("f/answers.csv").write_text("".join(rows))
    hardflow("solve f/graph.txt --all-pairs --capacities edges --certificate c")
    assert "--capacities edges" in hardflow("verify f c", status=1).stderr
    assert hardflow.json("verify f c --capacities edges")["confirmed_answers"] == len(rows)
    edit("f/answers.csv", rows[0], "0,1,99\n")
    assert "pair 0,1" in hardflow("verify f c --capacities edges", status=1).stdout
    Path("f/answers.csv").write_text("source,sink,value\n")
    assert "none" in hardflow("verify f c --capacities edges", status=1).stdout


def test_verify_does_not_pass_on_a_part(hardflow):
    hardflow("generate 3ov --n 2 -o i")
    hardflow("certify i -o c")
    text = Path("c").read_text()
    cut = text[:text.rindex("path")]
    assert "truncated" in hardflow("verify i -", input=cut, status=1).stdout
    head = "".join(text.splitlines(keepends=True)[:2])
    assert "none" in hardflow("verify i -", input=head + "claim pairs 0\nend\n", status=1).stdout
    keep_lines("i/answers.csv", 2)
    first = "claim instance 1\npair" + text.split("\npair")[1] + "\nend\n"
    assert "has no row" in hardflow("verify i -", input=head + first, status=1).stdout


def test_neighbours_of_any_degree_are_witnesses(hardflow):
    Path("g").write_text("".join(f"{u} {v}\n" for u in "uv" for v in "abc"))
    hardflow("index build g -o x --certificate c")
    head = "".join(Path("c").read_text().splitlines(keepends=True)[:2])
    report = hardflow.json("verify g -", input=head + "claim connectivity 0\nend\n")
    assert report["histogram"] == {"2": 9, "3": 1}


def test_odd_names_can_be_asked_for(hardflow):
    Path("g").write_text('"#a","Doe, J"\n')
    assert hardflow("solve g --pair", ['"#a","Doe, J"']).stdout == "1\n"
    hardflow("index build g -o x")
    assert len(hardflow("index query x", input='#a\tDoe, J\n').stdout.splitlines()) == 2
