"""networkx for the judge, on one graph with a list of pairs:

    hardflow judge smoke --format graphml --run 'python3 examples/solve_networkx.py {} {pairs}'
"""

import sys

import networkx


def read_network(path: str) -> networkx.DiGraph:
    """Splits each node into a way in and a way out. No capacity means no limit to networkx."""
    graph = networkx.read_graphml(path)
    on_edges = any("capacity" in data for _, _, data in graph.edges(data=True))
    network = networkx.DiGraph()
    for node, capacity in graph.nodes(data="capacity", default=1):
        limit = {} if on_edges else {"capacity": capacity}
        network.add_edge((node, "in"), (node, "out"), **limit)
    for u, v, capacity in graph.to_directed().edges(data="capacity"):
        network.add_edge((u, "out"), (v, "in"))
        if on_edges:  # Parallel arcs add up.
            arc = network.edges[(u, "out"), (v, "in")]
            arc["capacity"] = arc.get("capacity", 0) + capacity
    return network


if __name__ == "__main__":
    split = read_network(sys.argv[1])
    with open(sys.argv[2], encoding="utf-8") as pairs:
        for source, sink in map(str.split, pairs):
            print(networkx.maximum_flow_value(split, (source, "out"), (sink, "in")))
