"""igraph for the judge. It computes in doubles, so:

    hardflow judge --max-capacity 9007199254740992 --run 'python3 examples/solve_igraph.py {}'
"""

import sys

import igraph

graph = igraph.Graph.Read_DIMACS(sys.argv[1], directed=True)
print(round(graph.maxflow_value(graph["source"], graph["target"], capacity="capacity")))
