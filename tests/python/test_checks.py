"""judge and check_reduction on functions."""

import functools
import runpy
from pathlib import Path

import networkx as nx
import pytest
from scipy.sparse.csgraph import maximum_flow

import hardflow

reduce = runpy.run_path(Path(__file__).resolve().parents[2] / "examples" / "reduction.py")["reduce"]


def test_right_solvers_pass():
    hardflow.judge(lambda g, s, t: g.maxflow_value(s, t, "capacity"), graph="igraph",
                   max_capacity=2**53, max_nodes=1000).assert_ok()
    hardflow.generate("3ov", n=2, d=2).save("i")
    assert hardflow.judge(nx.maximum_flow, "i").counterexample is None
    assert hardflow.judge(maximum_flow, ["i"], graph="scipy")
    assert hardflow.judge(functools.partial(hardflow.max_flow, directed=True), "i", graph="edges")


def test_a_wrong_solver_gets_a_tiny_counterexample(command):
    def ignores_parallel_arcs(edges, s, t):
        graph = nx.DiGraph()
        graph.add_nodes_from((s, t))
        graph.add_weighted_edges_from(edges, "capacity")
        return nx.maximum_flow_value(graph, s, t)

    report = hardflow.judge(ignores_parallel_arcs, graph="edges", fail_fast=True)
    failure = report.counterexample
    assert not report and failure.outcome == "wrong" and len(failure.edges) == 2
    assert ignores_parallel_arcs(failure.graph, failure.source, failure.sink) == int(failure.got)
    assert failure.expected == sum(capacity for _, _, capacity in failure.edges) != int(failure.got)
    with pytest.raises(AssertionError, match="FAILED"):
        report.assert_ok()
    report.save("failure")
    assert command("solve failure/pair.max").startswith(f"{failure.expected}\n")


def test_an_exception_is_a_crash_and_an_interrupt_is_not():
    def raising(kind):
        def function(*arguments):
            raise kind("on purpose")
        return function

    failure = hardflow.judge(raising(KeyError), fail_fast=True).counterexample
    assert failure.outcome == "crash" and "test_checks.py" in failure.detail
    assert "KeyError" in str(hardflow.check_reduction(raising(KeyError)))
    assert hardflow.judge(lambda *_: None, fail_fast=True).counterexample.outcome == "unreadable"
    for check in (hardflow.judge, hardflow.check_reduction):
        with pytest.raises(KeyboardInterrupt, match="on purpose"):
            check(raising(KeyboardInterrupt))
        with pytest.raises(hardflow.Error, match="not callable"):
            check("solver.py")


def test_a_reduction_passes_or_is_refuted(command):
    report = hardflow.check_reduction(lambda sets: reduce(**sets, broken=False), random=50)
    assert report and (report.json["tiny_cases"], report.json["random_cases"]) == (8728, 50)

    report = hardflow.check_reduction(functools.partial(reduce, broken=True))
    failure = report.counterexample
    assert failure.problem == {"a": ["101"], "b": ["000", "101"], "c": ["101"]}
    assert (failure.output["pairs"][0]["value"], failure.refutation[0].value) == (5, 6)
    report.save("c")
    assert "pair 1,2: 6" in command("verify c/graph.lgf c/refutation.cert")


def test_a_reduction_may_return_a_graph_with_its_own_names():
    def claims_two(a, b, c):
        graph = nx.DiGraph([("s", "m"), ("m", "t")])
        graph.nodes["m"]["capacity"] = 3
        return graph, [{"source": "s", "sink": "t", "value": 2}]

    report = hardflow.check_reduction(claims_two)
    flow = report.counterexample.refutation[0]
    assert (flow.value, flow.paths, flow.cut) == (3, [["s", "m", "t"]], ["m"])
    assert "3 = 't'" in str(report)


@pytest.mark.parametrize("output", [None, {"nodes": 2, "edges": [], "pairs": [], "edge": 1},
                                    ([(1, 2)], [{"source": 1, "sink": 3}]), ([(1, 2)], [(1, 2)]),
                                    ([(1, 2, 0.5)], [{"source": 1, "sink": 2}])])
def test_bad_output_is_reported(output):
    assert hardflow.check_reduction(lambda _: output).counterexample.outcome == "bad-output"
