"""The user's names for the library's node indices."""

import re
from functools import cached_property
from typing import Any, Iterable, Sequence

from . import _core
from ._arguments import is_integer
from ._core import Error


class Nodes:
    """Any distinct hashable names. With `by_id`, an integer that is no name is an index."""

    def __init__(self, names: Sequence[Any], by_id: bool = False) -> None:
        self._names = names
        self._by_id = by_id

    def __len__(self) -> int:
        return len(self._names)

    @cached_property
    def positions(self) -> dict[Any, int]:
        return dict(zip(self._names, range(len(self._names))))

    def index(self, node: Any) -> int:
        try:
            if isinstance(self._names, range):
                return self._names.index(int(node) if is_integer(node) else -1)
            return self.positions[node]
        except (KeyError, TypeError, ValueError):
            if self._by_id and is_integer(node) and 0 <= node < len(self):
                return int(node)
        span = self._names if isinstance(self._names, range) else None
        hint = f" (its nodes are {span[0]}..{span[-1]})" if span else ""
        raise Error(f"the graph has no node {node!r}{hint}")

    def names(self, indices: Iterable[int], like: Any = None) -> list[Any]:
        """Where a node has two forms, the result has that of `like`."""
        if self._by_id and is_integer(like):
            return list(indices)
        return [self._names[index] for index in indices]

    def texts(self) -> list[str]:
        return [str(name) for name in self._names]


class FileNodes(Nodes):
    """A file's names are text, and 7 stands for "7"."""

    def __init__(self, names: _core.Names) -> None:
        self._texts = names

    def __len__(self) -> int:
        return len(self._texts)

    def index(self, node: Any) -> int:
        return self._texts.at(str(node).encode(errors="backslashreplace").decode())

    def names(self, indices: Iterable[int], like: Any = None) -> list[Any]:
        texts = self._texts.names(list(indices))
        whole = re.compile(r"0|-?[1-9][0-9]{0,99}").fullmatch
        if is_integer(like) or (like is None and all(map(whole, texts))):
            return [int(text) if whole(text) else text for text in texts]
        return texts

    def texts(self) -> list[str]:
        return self._texts.names(range(len(self)))
