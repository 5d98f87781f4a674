"""The Python module beside networkx and beside the command."""

import importlib
import shlex
import statistics
import sys
import time
from pathlib import Path
from typing import Any, Callable, Iterator, Optional, Sequence

import networkx
import numpy as np

from connectivity import two_digits, write_graph
from measure import BUILD, HARDFLOW, generate, run, table

Rows = Iterator[Sequence[object]]


def timed(call: Callable[[], Any], repeats: int = 3) -> tuple[float, Any]:
    """The median seconds, and the result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def all_pairs(hardflow: Any, data: Optional[Path]) -> Rows:
    graphs = {"karate club": networkx.karate_club_graph(),
              "Les Misérables": networkx.les_miserables_graph()}
    if data and (data / "football.graphml").exists():
        graphs["football"] = networkx.read_graphml(data / "football.graphml")
    for name, graph in graphs.items():
        ours, matrix = timed(lambda: hardflow.connectivity_index(graph).matrix())
        theirs, values = timed(lambda: networkx.all_pairs_node_connectivity(graph), 1)
        assert matrix.tolist() == [[values[u].get(v, 0) for v in graph] for u in graph]
        yield (name, len(graph), graph.number_of_edges(), f"{ours * 1000:.1f}", f"{theirs:.2f}",
               two_digits(theirs / ours))


def beside_the_command(hardflow: Any) -> Rows:
    def rows(name: str, command: str, call: Callable[[Any], Any], forms: dict[str, Any]) -> Rows:
        theirs = run(f"{HARDFLOW} {command}").seconds
        for form, graph in forms.items():
            ours = timed(lambda: call(graph))[0]
            yield name, form, f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}"

    path = write_graph("power law", 100_000)
    edges = np.loadtxt(path, dtype=np.int64)
    yield from rows("`connectivity_index`", f"index build {path} -o index",
                    hardflow.connectivity_index,
                    {"path": path, "array": edges, "networkx": networkx.Graph(edges.tolist())})

    path = "i/" + generate("rmf --n 48 --frames 48 --format dimacs-max")["graph_file"]
    instance = hardflow.load_instance("i")
    s, t, _ = instance.answers[0]

    def solve(graph: Any) -> Any:
        shift = 1 if hasattr(graph, "tocoo") else 0
        return hardflow.max_flow(graph, s - shift, t - shift).value

    yield from rows("`max_flow`", f"solve {shlex.quote(path)}", solve,
                    {"path": path, "SciPy": instance.to_scipy(), "igraph": instance.to_igraph(),
                     "networkx": instance.to_networkx()})
    yield from rows("`generate` and `save`", "generate 3ov --n 256 --force -o i",
                    lambda n: hardflow.generate("3ov", n=n).save("i", force=True), {"": 256})


def python(data: Optional[Path]) -> None:
    sys.path.insert(0, str(BUILD / "python"))
    hardflow = importlib.import_module("hardflow")
    table("All pairs from Python", ("graph", "nodes", "edges", "hardflow ms", "networkx seconds",
                                    "speed ÷ networkx"), all_pairs(hardflow, data))
    table("A call beside the command", ("call", "graph as", "seconds", "the command", "ratio"),
          beside_the_command(hardflow))
