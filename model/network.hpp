// A flow problem held in memory: sorted adjacency arrays and one kind of capacities.
#pragma once

#include <cstddef>
#include <vector>

#include <hardflow/model/graph.hpp>
#include <hardflow/model/graph_view.hpp>

namespace hardflow {

/// Immutable, so solvers on many threads share one. An undirected edge is stored as two arcs.
class Network final : public GraphView {
 public:
  /// A node's neighbours, ascending.
  struct Row {
    const NodeIndex* first;
    const NodeIndex* last;
    const NodeIndex* begin() const { return first; }
    const NodeIndex* end() const { return last; }
    std::size_t size() const { return static_cast<std::size_t>(last - first); }
  };

  /// Drops loops and merges parallel edges, whose edge capacities add up. The capacities of the
  /// other kind are ignored. O(N + M log M).
  Network(const Graph& graph, Capacities capacities);
  /// Stores every edge of a view.
  explicit Network(const GraphView& view);

  Row row(NodeIndex node) const {
    return {heads_.data() + offsets_[node], heads_.data() + offsets_[node + 1]};
  }
  /// The arcs out of `node` are first_arc(node) up to first_arc(node + 1).
  std::size_t first_arc(NodeIndex node) const { return offsets_[node]; }
  std::size_t arc_count() const { return heads_.size(); }
  NodeIndex head(std::size_t arc) const { return heads_[arc]; }
  Capacity arc_capacity(std::size_t arc) const {
    return arc_capacities_.empty() ? 1 : arc_capacities_[arc];
  }
  /// The arc from `from` to `to`, or arc_count() if there is none. O(log degree).
  std::size_t find_arc(NodeIndex from, NodeIndex to) const;

  void neighbours(NodeIndex node, NodeIndex first, std::vector<NodeIndex>& out) const override;
  bool has_edge(NodeIndex from, NodeIndex to) const override {
    return find_arc(from, to) != arc_count();
  }
  Capacity node_capacity(NodeIndex node) const override {
    return node_capacities_.empty() ? 1 : node_capacities_[node];
  }
  Capacity edge_capacity(NodeIndex from, NodeIndex to) const override {
    return arc_capacity(find_arc(from, to));
  }

  std::uint64_t dropped_loops() const { return dropped_loops_; }
  std::uint64_t merged_edges() const { return merged_edges_; }

 private:
  struct Arrays;
  explicit Network(Arrays arrays);

  std::vector<std::uint32_t> offsets_;
  std::vector<NodeIndex> heads_;
  std::vector<Capacity> arc_capacities_;
  std::vector<Capacity> node_capacities_;
  std::uint64_t dropped_loops_ = 0;
  std::uint64_t merged_edges_ = 0;
};

/// The edges and capacities of a view as a list.
Graph to_graph(const GraphView& view);

}  // namespace hardflow
