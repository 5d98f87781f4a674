import csv
from pathlib import Path

import networkx as nx
import pytest
from scipy.sparse.csgraph import maximum_flow

import hardflow


def files(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize("family, options", [
    ("3ov", dict(n=3, d=3, seed=5, density=0.5, shuffle=True)),
    ("3ov", dict(n=3, d=3, target="directed")),
    ("clique", dict(n=6, clique_free=True)),
    ("rmf", dict(n=2, frames=3)),
    ("planted", dict(n=30))])
def test_an_instance_is_that_of_the_command(command, family, options):
    instance = hardflow.generate(family, **options)
    instance.save("ours")
    flags = [f"--{key.replace('_', '-')} {'' if value is True else value}"
             for key, value in options.items()]
    command(f"generate {family} {' '.join(flags)} -o theirs")
    assert files("ours") == files("theirs")
    rows = list(csv.reader(Path("theirs/answers.csv").read_text().splitlines()))[1:]
    assert instance.answers == [tuple(map(int, row[:3])) for row in rows]
    assert hardflow.load_instance("theirs").answers == instance.answers

    graph, other = instance.to_networkx(), instance.to_igraph()
    assert list(graph) == other.vs["name"] == list(range(1, instance.node_count + 1))
    assert graph.number_of_edges() == other.ecount() == instance.edge_count
    for s, t, value in instance.answers[:4]:
        assert {hardflow.max_flow(g, s, t).value for g in (instance, graph, other)} == {value}
        if instance.capacities == "edges":
            assert nx.maximum_flow_value(graph, s, t) == value
            assert maximum_flow(instance.to_scipy(), s - 1, t - 1).flow_value == value
        elif not instance.directed:
            assert other.vertex_connectivity(s - 1, t - 1) == value
            assert (instance.to_scipy() != nx.to_scipy_sparse_array(graph)).nnz == 0


def test_a_source_problem_may_be_a_file_a_dict_or_a_graph():
    Path("v.json").write_text('{"a": ["10"], "b": ["01", "11"], "c": ["11"]}')
    assert (hardflow.generate("3ov", vectors="v.json").answers ==
            hardflow.generate("3ov", {"a": ["10"], "b": ["01", "11"], "c": ["11"]}).answers)
    nx.write_edgelist(nx.complete_graph("wxyz"), "g.txt", data=False)
    assert (hardflow.generate("clique", graph=nx.complete_graph("wxyz")).answers ==
            hardflow.generate("clique", "g.txt").answers)
    Path("f.cnf").write_text("p cnf 3 1\n1 -2 3 0\n")
    assert hardflow.generate("sat", "f.cnf").answers


def test_a_notebook_gets_the_drawing_of_a_small_instance(monkeypatch):
    small = hardflow.generate("3ov", n=2, d=2)
    assert "<svg" in small._repr_svg_()
    assert hardflow.generate("3ov", n=64)._repr_svg_() is None
    small.draw("flow.dot", small.answers[0][:2])
    small.draw("plain.dot")
    assert Path("flow.dot").read_text() != Path("plain.dot").read_text()
    monkeypatch.setenv("PATH", "")
    assert small._repr_svg_() is None


@pytest.mark.parametrize("family, options", [
    ("3ov", dict(n=4, frames=2)), ("3ov", dict(n=10**9)), ("3ov", dict(n=4, density=2)),
    ("clique", dict(n=0)), ("3ov", dict(n=4, target="best"))])
def test_an_error_has_the_message_of_the_command(command, family, options):
    with pytest.raises(hardflow.Error) as raised:
        hardflow.generate(family, **options)
    flags = " ".join(f"--{key} {value}" for key, value in options.items())
    assert str(raised.value) in command(f"generate {family} {flags} --dry-run", status=2)


@pytest.mark.parametrize("options", [dict(n=-1), dict(n=2.5), dict(n="8"), dict(n=True),
                                     dict(n=2, shuffle="no"), dict(n=2, size=3), dict(),
                                     dict(source={"a": 1}), dict(source=[1])])
def test_a_bad_keyword_is_an_error(options):
    with pytest.raises(hardflow.Error):
        hardflow.generate("3ov", **options)


def test_only_force_replaces_an_instance():
    hardflow.generate("ak", n=2).save("i")
    before = files("i")
    with pytest.raises(hardflow.Error, match="force"):
        hardflow.generate("ak", n=3).save("i")
    assert files("i") == before
    hardflow.generate("ak", n=3).save("i", force=True, format="dimacs-max")
    assert files("i") != before
