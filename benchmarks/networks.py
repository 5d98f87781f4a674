"""Seeded max-flow problems of the usual kinds, as DIMACS max files."""

import math
import random
from pathlib import Path

Arcs = list[tuple[int, int, int]]


def write(path: str, inner_nodes: int, arcs: Arcs) -> None:
    """The source is node 1, the sink node 2, and the others follow."""
    Path(path).write_text(f"p max {inner_nodes + 2} {len(arcs)}\nn 1 s\nn 2 t\n"
                          + "".join(f"a {u} {v} {capacity}\n" for u, v, capacity in arcs))


def levels(path: str, count: int = 300, width: int = 300) -> None:
    """Three arcs from each node to random nodes of the next level."""
    rng = random.Random(1)
    arcs = [(1, 3 + i, 30_000) for i in range(width)]
    for node in range((count - 1) * width):
        following = 3 + (node // width + 1) * width
        arcs += [(3 + node, following + i, rng.randint(1, 10_000))
                 for i in rng.sample(range(width), 3)]
    arcs += [(3 + (count - 1) * width + i, 2, 30_000) for i in range(width)]
    write(path, count * width, arcs)


def image(path: str, side: int = 400) -> None:
    """Segmenting noisy blobs: a pixel leans to one terminal, and holds on to its neighbours."""
    rng = random.Random(1)
    shade = [40 * math.sin(x / 23) * math.cos(y / 31) + rng.gauss(0, 40)
             for y in range(side) for x in range(side)]
    arcs = [(1, 3 + p, round(s)) if s > 0 else (3 + p, 2, round(-s)) for p, s in enumerate(shade)]
    for p, own in enumerate(shade):
        for q in ([p + 1] if (p + 1) % side else []) + ([p + side] if p // side < side - 1 else []):
            hold = 10 + round(60 * math.exp(-((own - shade[q]) / 60) ** 2))
            arcs += [(3 + p, 3 + q, hold), (3 + q, 3 + p, hold)]
    write(path, side * side, arcs)


def matching(path: str, side: int = 100_000, degree: int = 5) -> None:
    rng = random.Random(1)
    arcs = [(1, 3 + i, 1) for i in range(side)]
    for i in range(side):
        arcs += [(3 + i, 3 + side + j, 1) for j in rng.sample(range(side), degree)]
    write(path, 2 * side, arcs + [(3 + side + j, 2, 1) for j in range(side)])
