"""Flows and indexes of the other libraries' graphs, against those libraries."""

import itertools
import math
import random
from decimal import Decimal
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import hardflow

NAMES = ["a", 7, (1, 2), "7", frozenset([3]), -1, "Zoë Z", 2.5, "", 0]


def random_graph(seed, kind):
    chooser = random.Random(seed)
    graph = kind()
    graph.add_nodes_from(chooser.sample(NAMES, len(NAMES)))
    for _ in range(chooser.randint(5, 35)):
        graph.add_edge(*chooser.choices(NAMES, k=2), capacity=chooser.randint(0, 9))
    return graph


def parts(graph, u, v, nodes=(), edges=()):
    rest = graph.copy()
    rest.remove_edges_from(edges)
    rest.remove_nodes_from(nodes)
    return not nx.has_path(rest, u, v)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_flows_cuts_and_paths_are_those_of_networkx(kind):
    for seed in range(60):
        graph = random_graph(seed, kind)
        s, t = random.Random(seed).sample(NAMES, 2)
        flow = hardflow.max_flow(graph, s, t)
        assert flow.value == nx.maximum_flow_value(graph, s, t) == sum(flow.amounts)
        assert sum(graph.edges[edge]["capacity"] for edge in flow.cut) == flow.value
        assert parts(graph, s, t, edges=flow.cut) and s in flow.source_side
        assert all(nx.is_path(graph, p) and (p[0], p[-1]) == (s, t) for p in flow.paths)

        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        flow = hardflow.max_flow(graph, s, t, "nodes")
        assert flow.value == nx.connectivity.local_node_connectivity(graph, s, t) == len(flow.paths)
        assert len(flow.cut) + len(flow.cut_edges) == flow.value
        assert parts(graph, s, t, flow.cut, flow.cut_edges)


@pytest.mark.parametrize("directed", [False, True])
def test_every_form_of_a_multigraph_has_the_flow_of_igraph(directed):
    for seed in range(30):
        graph = random_graph(seed, nx.MultiDiGraph if directed else nx.MultiGraph)
        graph.add_edge("a", 7, capacity=1)
        edges = list(graph.edges(data="capacity"))
        rows = np.array([(NAMES.index(u), NAMES.index(v), c) for u, v, c in edges])
        other = igraph.Graph(10, rows[:, :2].tolist(), directed,
                             edge_attrs={"capacity": rows[:, 2].tolist()})
        matrix = scipy.sparse.coo_matrix((rows[:, 2], rows[:, :2].T), shape=(10, 10))
        values = {hardflow.max_flow(graph, "a", 7).value,
                  hardflow.max_flow(edges, "a", 7, directed=directed).value,
                  hardflow.max_flow(graph.edges(data=True), "a", 7, directed=directed).value,
                  hardflow.max_flow(rows * [-3, -3, 1], 0, -3, directed=directed).value,
                  hardflow.max_flow(rows.astype(float), 0, 1, directed=directed).value,
                  hardflow.max_flow(other, np.int64(0), 1).value,
                  hardflow.max_flow(matrix if directed else matrix + matrix.T, 0, 1,
                                    directed=directed).value}
        assert values == {other.maxflow_value(0, 1, "capacity")}


def test_an_index_has_the_values_of_networkx_under_the_same_names():
    for seed in range(12):
        graph = nx.Graph(random_graph(seed, nx.MultiDiGraph))
        index = hardflow.connectivity_index(random_graph(seed, nx.MultiDiGraph))
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        truth = nx.all_pairs_node_connectivity(graph)
        assert index.nodes == list(graph)
        assert index.matrix().tolist() == [[truth[u].get(v, 0) for v in graph] for u in graph]
        for u, v in itertools.combinations(graph, 2):
            separator = index.separator(u, v)
            assert index.value(u, v) == truth[u][v] == len(separator) + index.adjacent(u, v)
            assert parts(graph, u, v, separator, [(u, v)])


def test_igraph_vertices_go_by_name_or_by_id():
    graph = igraph.Graph.TupleList(["ab", "bc"])
    assert hardflow.max_flow(graph, "a", "c").cut == ["b"]
    assert hardflow.connectivity_index(graph).separator(0, 2) == [1]
    assert hardflow.max_flow(igraph.Graph.TupleList([(2, 0), (0, 1)]), 2, 1).cut == [0]
    zachary = igraph.Graph.Famous("Zachary")
    assert hardflow.connectivity_index(zachary).value(0, 33) == zachary.vertex_connectivity(0, 33)


def value_of(*capacities):
    """Of disjoint routes, each with one of the capacities and one edge that has none."""
    graph = nx.DiGraph()
    for i, capacity in enumerate(capacities):
        graph.add_edge("s", i, capacity=capacity)
        graph.add_edge(i, "t")
    return hardflow.max_flow(graph, "s", "t").value


def test_capacities_are_exact_where_they_can_be():
    assert value_of(0.1, 0.2) == 0.3
    assert repr(value_of(2.0, 3)) == "5"
    assert value_of(2**60 + 1, 2) == 2**60 + 3
    assert value_of(Decimal("1.25"), np.float32(0.1), np.uint8(1), "2") == 4.35
    assert value_of(1e-12, 3e-12) == 4e-12
    assert value_of(1, math.inf) == value_of(1, None) == math.inf
    chooser = random.Random(1)
    floats = [chooser.uniform(0, 1000) / 3 for _ in range(500)]
    assert value_of(*floats) == pytest.approx(math.fsum(floats), rel=1e-13)


def test_which_capacities_count():
    graph = nx.complete_graph(4)
    nx.set_edge_attributes(graph, 5, "weight")
    assert hardflow.max_flow(graph, 0, 1, "edges").value == 3
    assert hardflow.max_flow(graph, 0, 1, capacity_attribute="weight").value == 15
    graph.nodes[2]["capacity"] = 2.5
    flow = hardflow.max_flow(graph, 0, 1)
    assert (flow.value, flow.cut, flow.cut_edges) == (4.5, [2, 3], [(0, 1)])
    assert sorted(flow.amounts) == [1, 1, 2.5]


def test_files_and_saved_indexes_are_those_of_the_command(command, caplog):
    Path("g.csv").write_text("id,from,to\n1,1,2\n2,2,x\n3,x,x\n")
    index = hardflow.connectivity_index(Path("g.csv"), columns=["from", "to"])
    assert (index.separator(1, "x"), index.separator("1", "x")) == ([2], ["2"])
    assert "loop" in caplog.text
    Path("g.max").write_text("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n")
    assert hardflow.max_flow("g.max").cut == [(2, 3)]

    graph = nx.les_miserables_graph()
    nx.write_graphml(graph, "g.graphml")
    index = hardflow.connectivity_index(graph)
    index.save("ours")
    index.certify("proof")
    command("index build g.graphml -o theirs")
    assert Path("ours").read_bytes() == Path("theirs").read_bytes()
    assert "confirmed" in command("verify g.graphml proof --index ours")
    assert hardflow.load_index("theirs").histogram() == index.histogram()


@pytest.mark.parametrize("call, message", [
    (lambda: hardflow.max_flow([(1, 2)], 1, 3), "no node 3"),
    (lambda: hardflow.max_flow([(1, 2)], 1, [2]), "no node"),
    (lambda: hardflow.max_flow([(1, 2)], 1, 1), "the same node"),
    (lambda: hardflow.max_flow([(1, 2)]), "names no source"),
    (lambda: hardflow.max_flow([(1, 2)], 1, 2, "arcs"), "choose from nodes, edges"),
    (lambda: hardflow.max_flow([(1, 2)], 1, 2, solver="best"), "best"),
    (lambda: hardflow.max_flow([(1, 2)], 1, 2, header=True), "does not apply"),
    (lambda: hardflow.max_flow([(1, 2)], 1, 2, capacity_attribute="w"), "no node or edge has"),
    (lambda: hardflow.max_flow(["ab"], "a", "b"), "an edge is"),
    (lambda: hardflow.max_flow([([1], 2)], 1, 2), "hashable"),
    (lambda: hardflow.max_flow(None, 1, 2), "not NoneType"),
    (lambda: hardflow.max_flow(np.eye(4), 1, 2), "csr_matrix"),
    (lambda: hardflow.max_flow(np.array([[0.5, 1]]), 1, 2), "whole numbers"),
    (lambda: hardflow.max_flow(scipy.sparse.eye(2, 3), 0, 1), "square"),
    (lambda: hardflow.max_flow(scipy.sparse.eye(2), 0, -1), r"0\.\.1"),
    (lambda: hardflow.max_flow(scipy.sparse.eye(2, k=1), 0, 1, directed=False), "symmetric"),
    (lambda: hardflow.max_flow(nx.path_graph(2), 0, 1, directed=True), "contradicts"),
    (lambda: hardflow.max_flow("missing.txt", 0, 1), "missing.txt"),
    (lambda: hardflow.max_flow([(1, 2, -1)], 1, 2), "negative"),
    (lambda: value_of(-0.5), "negative"),
    (lambda: value_of(math.nan), "nan"),
    (lambda: value_of("wide"), "wide"),
    (lambda: value_of(2**64), "limit"),
    (lambda: value_of(1e15, 1 / 3), "overflow"),
    (lambda: hardflow.max_flow([(1, 2, 2**62), (1, 2, 2**62)], 1, 2), "64 bits|overflow"),
    (lambda: hardflow.connectivity_index([(1, "1")]).save("x"), "'1'"),
    (lambda: hardflow.connectivity_index([(1, 2)], values_only=True).separator(1, 2), "only"),
    (lambda: hardflow.connectivity_index([(1, 2)], seed=-1), "whole number"),
    (lambda: hardflow.load_index(__file__), "not a hardflow index"),
])
def test_bad_input_is_an_error(call, message):
    with pytest.raises(hardflow.Error, match=message) as raised:
        call()
    assert isinstance(raised.value, ValueError)
