// Gomory-Hu trees: all minimum cuts of an undirected graph with edge capacities, in n - 1 edges.
#pragma once

#include <hardflow/solvers/flow/solver.hpp>

namespace hardflow {

/// The flow between two nodes is the least weight on the tree path between them, and removing that
/// tree edge leaves the two sides of a minimum cut.
struct CutTree {
  std::vector<NodeIndex> parent;  ///< The root is its own parent.
  std::vector<Capacity> weight;   ///< Of the edge to the parent.

  /// The flow from `source` to every node; 0 for itself. O(n).
  std::vector<Capacity> values_from(NodeIndex source) const;
  /// A minimum cut of the pair. O(n).
  Cut cut(Pair pair) const;
};

/// By Gusfield's method, on the solver auto.
CutTree gomory_hu_tree(const NetworkPtr& network);

/// Gusfield's method: n - 1 flows on the graph itself. If `proofs` is given it receives them, each
/// with the cut of the tree edge that it made.
CutTree gusfield_tree(Solver& solver, std::vector<MaxFlow>* proofs = nullptr);

}  // namespace hardflow
