// Composable steps from graph to graph. Each wraps its input in memory linear in the nodes. The
// overloads on Reduction also carry its terminals, predictions and decoding through the step.
// docs/constructions.md proves the lemmas.
#pragma once

#include <optional>

#include <hardflow/reductions/reduction.hpp>

namespace hardflow {

struct Expansion {
  GraphPtr graph;
  /// The copies of v are first_copy[v] up to first_copy[v + 1].
  std::vector<NodeIndex> first_copy;

  NodeIndex original(NodeIndex copy) const;
};

/// Biclique expansion: a node of capacity c becomes c unit copies, and an edge the biclique between
/// the copies of its ends. Flows between nodes of capacity 1 keep their values.
Expansion expand(const GraphPtr& graph);
/// The terminals must have capacity 1. The result has no `prove`.
Reduction expand(const Reduction& reduction);

/// The source-sink isolating gadget, for disjoint non-empty sets X and Y of capacity-1 nodes in an
/// undirected graph. Appends gate(X), fan(X), gate(Y) and fan(Y), in that order. For non-adjacent
/// x and y, the flow becomes |X| + |Y| plus the old flow without the other nodes of X ∪ Y.
GraphPtr isolate(const GraphPtr& graph, const std::vector<NodeIndex>& x,
                 const std::vector<NodeIndex>& y);
/// `reduction` must describe each pair's flow with the other terminals deleted.
Reduction isolate(const Reduction& reduction);

/// Renumbers the nodes at random. Edges are listed in the order of the new numbers.
Reduction shuffle(const Reduction& reduction, std::uint64_t seed);

/// Node splitting, from node capacities to a directed graph with edge capacities: v is the way in
/// and N + v the way out, so the flow from s to t becomes that from N + s to t. With `pair` it is
/// exact for that pair, with the smallest safe capacities. Without, it is exact for all
/// non-adjacent pairs, and for all pairs if the capacities are 1.
GraphPtr split(const GraphPtr& graph, std::optional<Pair> pair = std::nullopt);

}  // namespace hardflow
