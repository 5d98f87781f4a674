"""Instances with known answers."""

import json
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, Optional

from . import _core
from ._arguments import PathLike, is_path, path_of, show
from ._core import Error
from ._exporting import Arrays
from ._flows import distinct
from ._importing import convert
from ._nodes import Nodes


class Answer(NamedTuple):
    """A row of answers.csv."""

    source: int
    sink: int
    value: int


class Instance:
    """A graph on the nodes 1..N with known flows. No edge is built until it is asked for."""

    def __init__(self, instance: _core.Instance) -> None:
        self._instance = instance

    def __repr__(self) -> str:
        return f"<Instance of {self.node_count:,} nodes: {self.command}>"

    @property
    def command(self) -> str:
        """The command that generates it."""
        return self._instance.command()

    @property
    def node_count(self) -> int:
        """N."""
        return self._instance.node_count()

    @property
    def edge_count(self) -> int:
        """After parallel edges are merged."""
        return self._instance.edge_count()

    @property
    def directed(self) -> bool:
        """Whether the edges are arcs."""
        return self._instance.directed()

    @property
    def capacities(self) -> str:
        """Where the capacities of its answers lie: "nodes" or "edges"."""
        return "edges" if self._instance.on_edges() else "nodes"

    @cached_property
    def answers(self) -> list[Answer]:
        """(source, sink, value), as in answers.csv."""
        return list(map(Answer._make, self._instance.answers().tolist()))

    @property
    def answer_slack(self) -> int:
        """A flow lies in [value, value + answer_slack]. It is 0 but for the target scaled."""
        return self._instance.answer_slack()

    def _arrays(self, bytes_an_edge: int) -> Arrays:
        return Arrays(*self._instance.arrays(bytes_an_edge), self.directed,
                      self._instance.on_edges())

    def to_networkx(self) -> Any:
        """A Graph or DiGraph on 1..N. Capacities are the attribute "capacity"."""
        return self._arrays(400).to_networkx()

    def to_igraph(self) -> Any:
        """Vertex i has the name i + 1. Capacities are the attribute "capacity"."""
        return self._arrays(200).to_igraph()

    def to_scipy(self) -> Any:
        """A CSR matrix of edge capacities, in which row i is node i + 1. No node capacities."""
        return self._arrays(100).to_scipy()

    def save(self, folder: PathLike, *, format: Optional[str] = None, no_graph: bool = False,
             force: bool = False) -> None:
        """Writes the folder of `hardflow generate`. Only `force` replaces an instance there."""
        self._instance.write(path_of(folder), format and str(format), not no_graph, bool(force))

    def draw(self, path: PathLike, pair: Optional[tuple[int, int]] = None, *,
             groups: bool = False) -> None:
        """Writes .svg, .png or .pdf with Graphviz, or .dot, with the flow and the cut of `pair`."""
        ends = pair and distinct(Nodes(range(1, self.node_count + 1)), *pair[:2])
        self._instance.draw(path_of(path), ends, bool(groups))

    def _repr_svg_(self) -> Optional[str]:
        """A notebook shows this, or the plain text if the instance is large or cannot be drawn."""
        if not self._instance.is_small():
            return None
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "instance.svg")
            try:
                self.draw(path)
            except Error:
                return None
            return path.read_text(encoding="utf-8")


def generate(family: str, source: Any = None, **options: Any) -> Instance:
    """The instance of `hardflow generate FAMILY`, whose options are the keywords, with _ for -.

    For example generate("3ov", n=8, d=6, seed=1), or generate("clique", n=9, clique_free=True).
    `source` is your own source problem, as are the keywords `vectors` and `graph`: a path, for 3ov
    also {"a": ["101", ...], "b": [...], "c": [...]}, and for clique any graph.
    """
    flag, is_graph = _core.source_option(str(family))
    if source is None:
        source = options.pop(flag, None)
    flags = {key.replace("_", "-"): value for key, value in options.items() if value is not None}
    path = graph = names = text = None
    if is_path(source):
        path = path_of(source)
    elif source is not None and is_graph:
        graph, nodes = convert(source, {}, simple=True)
        names = nodes.texts()
    elif isinstance(source, dict):
        text = json.dumps(source, default=repr)
    elif source is not None:
        raise Error(f"the source problem is a path or a dict, not {type(source).__name__}")
    instance, notes = _core.Instance.generate(str(family), flags, path, graph, names, text)
    show(notes)
    return Instance(instance)


def load_instance(path: PathLike) -> Instance:
    """Rebuilds the instance of a folder, or of its instance.json."""
    return Instance(_core.Instance.read(path_of(path)))
