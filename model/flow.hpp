// A maximum flow with the minimum cut that proves it.
#pragma once

#include <initializer_list>
#include <utility>
#include <vector>

#include <hardflow/model/types.hpp>

namespace hardflow {

struct FlowArc {
  NodeIndex from = 0;
  NodeIndex to = 0;
  Capacity amount = 0;
};

struct FlowPath {
  std::vector<NodeIndex> nodes;  ///< From the source to the sink, both included.
  Capacity amount = 0;
};

/// A split of the nodes into the source's side, the sink's side and, under node capacities, a
/// separator. One side is listed; the other is all the rest.
struct Cut {
  std::vector<NodeIndex> side;
  bool side_has_source = true;
  /// An edge between the terminals belongs to the cut as well, and counts as one unit.
  std::vector<NodeIndex> separator;
};

struct MaxFlow {
  Pair pair;
  Capacity value = 0;
  std::vector<FlowArc> arcs;
  Cut cut;

  /// Adds one unit from the source to the sink by way of the `inner` nodes.
  void add_path(std::initializer_list<NodeIndex> inner) {
    NodeIndex from = pair.source;
    for (const NodeIndex to : inner) arcs.push_back({std::exchange(from, to), to, 1});
    arcs.push_back({from, pair.sink, 1});
    ++value;
  }
};

}  // namespace hardflow
