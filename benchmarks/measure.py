"""Timing of whole processes, and Markdown tables."""

import json
import shlex
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Sequence

BUILD = Path(__file__).resolve().parents[1] / "build"
HARDFLOW = shlex.quote(str(BUILD / "hardflow"))
FLOW_PEERS = shlex.quote(str(BUILD / "benchmarks" / "benchmark_flow_peers"))
PEERS = shlex.quote(str(BUILD / "benchmarks" / "benchmark_peers"))


@dataclass
class Run:
    seconds: float
    megabytes: float
    stdout: str
    stderr: str

    def json(self) -> Any:
        return json.loads(self.stdout)


def run_once(command: str) -> Run:
    """The peak memory is that of the command's first process."""
    timed = f"command time -f %M -o peak {command}"
    start = time.perf_counter()
    result = subprocess.run(["bash", "-o", "pipefail", "-c", timed],
                            capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if result.returncode != 0:
        raise SystemExit(f"{command}: {result.stderr}{result.stdout}")
    return Run(seconds, int(Path("peak").read_text()) * 1024 / 1e6, result.stdout, result.stderr)


def run(command: str, repeats: int = 3) -> Run:
    """The run with the median time."""
    runs = sorted((run_once(command) for _ in range(repeats)), key=lambda r: r.seconds)
    return runs[repeats // 2]


def peer(mode: str, path: str, repeats: int = 3, tail: str = "") -> float:
    """The median of the seconds that peers.cpp reports."""
    return statistics.median(float(run_once(f"{PEERS} {mode} {path} {tail}").stderr.split()[-1])
                             for _ in range(repeats))


def generate(recipe: str, folder: str = "i") -> Any:
    return run_once(f"{HARDFLOW} generate {recipe} --force --json -o {folder}").json()


def export_pair(folder: str, path: str) -> int:
    """Writes a pair with the folder's lowest value as DIMACS max, and returns that value."""
    rows = [row.split(",") for row in Path(folder, "answers.csv").read_text().split()[1:]]
    source, sink, value = min(rows, key=lambda row: int(row[2]))
    run_once(f"{HARDFLOW} export {folder} --pair {source},{sink} -o {path}")
    return int(value)


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n## {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        cells = (f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)
