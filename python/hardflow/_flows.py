"""Maximum flows."""

from functools import cached_property
from typing import Any, Callable, Optional, Union

from . import _core
from ._arguments import is_path, show
from ._core import Error
from ._importing import convert, lie_on_edges
from ._nodes import Nodes

Number = Union[int, float]


class Flow:
    """A maximum flow and a minimum cut.

    `value` is an int, or a float if a capacity has decimals, or math.inf. The first look at any of
    the cut or the paths solves the pair again, with them.
    """

    def __init__(self, source: Any, sink: Any, value: Number, nodes: Nodes,
                 solve: Callable[[], dict[str, Any]]) -> None:
        self.source = source
        self.sink = sink
        self.value = value
        self._nodes = nodes
        self._solve = solve

    def __repr__(self) -> str:
        return f"<Flow of {self.value} from {self.source!r} to {self.sink!r}>"

    @cached_property
    def _parts(self) -> dict[str, Any]:
        return self._solve()

    def _names(self, indices: list[int]) -> list[Any]:
        return self._nodes.names(indices, like=self.source)

    @cached_property
    def cut(self) -> list[Any]:
        """The cut nearest to the source: its nodes, or under edge capacities its edges (u, v).

        It is empty if the flow is unbounded.
        """
        return self.cut_edges if self._parts["on_edges"] else self._names(self._parts["separator"])

    @cached_property
    def cut_edges(self) -> list[tuple[Any, ...]]:
        """Under node capacities, only an edge between the terminals, which carries one unit."""
        return [tuple(self._names(edge)) for edge in self._parts["edges"]]

    @cached_property
    def source_side(self) -> list[Any]:
        """The nodes on the source's side of the cut."""
        return self._names(self._parts["side"])

    @cached_property
    def paths(self) -> list[list[Any]]:
        """The flow as paths, each from the source to the sink."""
        return [self._names(path) for path in self._parts["paths"]]

    @property
    def amounts(self) -> list[Number]:
        """What each of the paths carries."""
        return list(self._parts["amounts"])


def distinct(nodes: Nodes, u: Any, v: Any) -> tuple[int, int]:
    pair = nodes.index(u), nodes.index(v)
    if pair[0] == pair[1]:
        raise Error(f"the source and the sink are the same node, {u!r}")
    return pair


def max_flow(graph: Any, s: Any = None, t: Any = None, capacities: Optional[str] = None, *,
             capacity_attribute: Optional[str] = None, directed: Optional[bool] = None,
             solver: str = "auto", **reading: Any) -> Flow:
    """A maximum flow from s to t, as `hardflow solve` finds it.

    capacities: "nodes" or "edges"; by default "edges" if only the edges have capacities. They are
        the attribute "capacity" or `capacity_attribute`, a matrix's entries, or an edge's third
        item. If there are none, all are 1. Under node capacities the terminals are uncapacitated,
        and an edge between them is one unit.
    directed: for a list of edges (default False), a matrix (default True) or a file.
    reading: for a file, input_format, header and columns. A file may also name s and t.
    """
    on_edges = lie_on_edges(capacities)
    file, nodes = convert(graph, reading, directed, on_edges, capacity_attribute)
    if s is None and t is None:
        terminals = file.terminals()
        if terminals is None:
            raise Error("the graph names no source and sink: pass s and t")
        s, t = nodes.names(terminals)
    pair = distinct(nodes, s, t)
    problem = _core.FlowProblem.of(file, on_edges, str(solver))
    show(file.notes if is_path(graph) else ())
    return Flow(s, t, problem.value(*pair), nodes, lambda: problem.solve(*pair))
