"""Checks of plain arguments, and the library's notes."""

import importlib
import logging
import numbers
import os
from typing import Any, Iterable, Sequence, Union

from ._core import Error

PathLike = Union[str, bytes, "os.PathLike[Any]"]


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def path_of(value: PathLike) -> bytes:
    if not is_path(value) or b"\0" in os.fsencode(value):
        raise Error(f"{value!r} is not a path")
    return os.fsencode(value)


def is_integer(value: object) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def count(option: str, value: Any, limit: int = 2**64) -> int:
    if not is_integer(value) or not 0 <= value < limit:
        raise Error(f"{option} takes a whole number from 0 to {limit - 1}, not {value!r}")
    return int(value)


def choice(option: str, value: object, choices: Sequence[str]) -> str:
    if not isinstance(value, str) or value.lower() not in choices:
        raise Error(f"{option} is {value!r}; choose from {', '.join(choices)}")
    return value.lower()


def optional_module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise ImportError(f"this needs the package {name.split('.')[0]}") from error


def show(notes: Iterable[str]) -> None:
    """What the command would print on stderr."""
    for note in notes:
        logging.getLogger("hardflow").warning("hardflow: %s", note)
