#pragma once

#include <numeric>

#include <hardflow/solvers/flow/detail/arc_network.hpp>

namespace hardflow::detail {

/// Each arc and its reverse, grouped by tail.
struct ResidualGraph {
  explicit ResidualGraph(const ArcNetwork& arcs) : first(std::size_t{arcs.node_count()} + 2) {
    require_memory(56.0 * static_cast<double>(arcs.arc_count()), "the residual graph");
    arcs.for_each_arc([&](NodeIndex from, NodeIndex to, Capacity) {
      ++first[from + 2];
      ++first[to + 2];
    });
    std::partial_sum(first.begin(), first.end(), first.begin());
    head.resize(2 * arcs.arc_count());
    reverse.resize(head.size());
    capacity.resize(head.size());
    slot.reserve(arcs.arc_count());
    arcs.for_each_arc([&](NodeIndex from, NodeIndex to, Capacity limit) {
      const std::uint32_t forward = first[from + 1]++;
      const std::uint32_t backward = first[to + 1]++;
      head[forward] = to;
      head[backward] = from;
      reverse[forward] = backward;
      reverse[backward] = forward;
      capacity[forward] = limit;
      slot.push_back(forward);
    });
  }

  std::vector<std::uint32_t> first, reverse;
  std::vector<NodeIndex> head;
  std::vector<Capacity> capacity;
  std::vector<std::uint32_t> slot;  ///< Where each arc of the ArcNetwork is.
};

}  // namespace hardflow::detail
