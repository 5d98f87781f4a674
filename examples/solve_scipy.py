"""SciPy for the judge. It computes in 32 bits, so:

    hardflow judge --max-capacity 2147483647 --run 'python3 examples/solve_scipy.py {}'
"""

import sys

import numpy
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_flow

with open(sys.argv[1], encoding="utf-8") as file:
    rows = [line.split() for line in file]
nodes = next(int(row[2]) for row in rows if row[0] == "p")
terminals = {row[2]: int(row[1]) - 1 for row in rows if row[0] == "n"}
arcs = numpy.array([row[1:] for row in rows if row[0] == "a"], numpy.int64).reshape(-1, 3)
matrix = csr_matrix((arcs[:, 2], (arcs[:, 0] - 1, arcs[:, 1] - 1)), shape=(nodes, nodes))
print(maximum_flow(matrix, terminals["s"], terminals["t"]).flow_value)
