"""Checking a reduction that is a function."""

import inspect
import json
import numbers
from dataclasses import dataclass, field
from typing import Any, Callable, Iterable, Optional

import numpy as np

from . import _core
from ._arguments import count
from ._flows import Flow
from ._importing import capacities_of, source_of
from ._nodes import Nodes
from ._reports import Report, as_text, describe, require_callable


@dataclass
class ReductionCounterexample:
    """A minimal source instance on which a reduction fails."""

    problem: dict[str, Any]
    outcome: str  # wrong-value, wrong-decision, crash or bad-output
    explanation: str
    output: Any = field(repr=False)  # What the function returned for it, if anything.
    refutation: list[Flow]  # The true flows of the refuted pairs.


class ReductionReport(Report):
    """`counterexample` is the shrunk failure, or None."""

    def __init__(self, result: _core.Checked, reduce: Callable[[Any], Any]) -> None:
        super().__init__(result)
        self.counterexample: Optional[ReductionCounterexample] = None
        self._legend = ""
        if self.ok:
            return
        problem, outcome = self.json["counterexample"], self.json["outcome"]
        output = None if outcome == "crash" else reduce(json.loads(json.dumps(problem)))
        flows = []
        if outcome.startswith("wrong"):
            nodes = protocol_output(output)[1]
            names = nodes.names(range(len(nodes)))
            if names != list(range(1, len(nodes) + 1)):
                self._legend = "\nnodes: " + ", ".join(
                    f"{number} = {name!r}" for number, name in enumerate(names, 1))
            flows = [Flow(names[parts["source"]], names[parts["sink"]], parts["value"], nodes,
                          parts.copy) for parts in result.refutation()]
        self.counterexample = ReductionCounterexample(problem, outcome, self.json["explanation"],
                                                      output, flows)

    def __repr__(self) -> str:
        return super().__repr__() + self._legend


def plain(value: Any) -> Any:
    """For json.dumps."""
    if isinstance(value, (np.generic, np.ndarray)):
        return value.tolist()
    return list(value) if isinstance(value, Iterable) else repr(value)


def protocol_output(output: Any) -> tuple[Any, Nodes]:
    """A reduction's result as a line of the command's protocol."""
    if not isinstance(output, tuple) or len(output) != 2:
        size = output.get("nodes") if isinstance(output, dict) else 0
        return output, Nodes(range(1, int(size) + 1 if isinstance(size, numbers.Integral) else 0))
    source = source_of(output[0])
    on_edges, capacities = capacities_of(source, None, None)
    columns = [(source.tails + 1).tolist(), (source.heads + 1).tolist()]
    line = {"nodes": len(source.nodes), "directed": source.directed,
            "edges": zip(*columns, *([capacities] if on_edges and capacities is not None else [])),
            "pairs": [{**pair, **{end: source.nodes.index(pair[end]) + 1
                                  for end in ("source", "sink")}} for pair in output[1]]}
    if capacities is not None and not on_edges:
        line["capacities"] = capacities
    return line, source.nodes


def takes_one_argument(function: Callable[..., Any]) -> bool:
    try:
        inspect.signature(function).bind(None)
    except (TypeError, ValueError):
        return False
    return True


def check_reduction(function: Callable[..., Any], problem: str = "3ov", *, random: int = 2000,
                    seed: int = 1) -> ReductionReport:
    """Checks a reduction on every tiny source instance and on `random` more, and shrinks a failure.

    For "3ov" it calls function(a, b, c) with lists of strings such as "101", and for "clique"
    function(nodes, edges) with a count and pairs from 1. A function of one argument gets those as a
    dict. An exception is a crash.

    The function returns the dict of `hardflow check-reduction`, or (graph, pairs). A pair is a dict
    with "source" and "sink", and any of "value", "slack", "yes_below" and "yes_above".
    """
    require_callable(function)
    whole = takes_one_argument(function)

    def reduce(instance: Any) -> Any:
        return function(instance) if whole else function(*instance.values())

    def run(line: str) -> tuple[str, str]:
        try:
            output = reduce(json.loads(line))
        except Exception as error:
            return "crash", "the reduction raised " + describe(error)
        try:
            return "", json.dumps(protocol_output(output)[0], default=plain)
        except (KeyError, TypeError, ValueError) as error:
            return "bad-output", as_text(f"its output: {type(error).__name__}: {error}")

    return ReductionReport(
        _core.Checked.run(run, str(problem), count("random", random), count("seed", seed)), reduce)
