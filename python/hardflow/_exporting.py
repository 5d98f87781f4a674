"""The library's graphs, for other libraries."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import optional_module


@dataclass
class Arrays:
    """Nodes are indices from 0. Capacities are empty if all are 1."""

    size: int
    tails: NDArray[np.int64]
    heads: NDArray[np.int64]
    edge_capacities: NDArray[np.int64]
    node_capacities: NDArray[np.int64]
    directed: bool = True
    on_edges: bool = True

    def capacities(self) -> NDArray[np.int64]:
        return self.edge_capacities if self.edge_capacities.size else np.ones_like(self.tails)

    def to_edges(self) -> list[tuple[int, ...]]:
        columns = [self.tails + 1, self.heads + 1, *([self.capacities()] if self.on_edges else [])]
        return list(zip(*(column.tolist() for column in columns)))

    def to_networkx(self) -> Any:
        networkx = optional_module("networkx")
        graph = networkx.DiGraph() if self.directed else networkx.Graph()
        graph.add_nodes_from(range(1, self.size + 1))
        graph.add_nodes_from((node, {"capacity": capacity})
                             for node, capacity in enumerate(self.node_capacities.tolist(), 1))
        if not self.on_edges:
            graph.add_edges_from(self.to_edges())
            return graph
        # The flow functions of networkx take no parallel edges.
        sums: dict[tuple[int, int], int] = {}
        for u, v, capacity in self.to_edges():
            sums[u, v] = sums.get((u, v), 0) + capacity
        graph.add_edges_from((u, v, {"capacity": capacity}) for (u, v), capacity in sums.items())
        return graph

    def to_igraph(self) -> Any:
        graph = optional_module("igraph").Graph(
            self.size, list(zip(self.tails.tolist(), self.heads.tolist())), self.directed)
        graph.vs["name"] = list(range(1, self.size + 1))
        if self.node_capacities.size:
            graph.vs["capacity"] = self.node_capacities.tolist()
        if self.on_edges:
            graph.es["capacity"] = self.capacities().tolist()
        return graph

    def to_scipy(self) -> Any:
        matrix = optional_module("scipy.sparse").csr_matrix(
            (self.capacities(), (self.tails, self.heads)), shape=(self.size, self.size))
        return matrix if self.directed else matrix + matrix.T
