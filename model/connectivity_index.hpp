// The vertex connectivity κ(u, v) of every pair of a simple undirected graph, and a minimum
// separator for each, in space near linear in the edges.
//
// κ is the number of internally disjoint paths. An edge uv counts as one path, so the separator of
// an adjacent pair is κ - 1 nodes and that edge.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include <hardflow/model/graph.hpp>

namespace hardflow {

namespace detail {
struct IndexData;
class IndexTables;
}  // namespace detail

/// Made by build_index or read_index. Immutable, cheap to copy, and safe to query from many
/// threads. A query throws unless u and v are two different nodes.
class ConnectivityIndex {
 public:
  explicit ConnectivityIndex(detail::IndexData data);

  /// O(log n).
  Capacity value(NodeIndex u, NodeIndex v) const;
  bool adjacent(NodeIndex u, NodeIndex v) const;
  /// Ascending. Throws if the index has no separators.
  std::vector<NodeIndex> separator(NodeIndex u, NodeIndex v) const;
  /// For each value, the number of unordered pairs. O(m log m).
  std::map<Capacity, std::uint64_t> histogram() const;

  NodeIndex node_count() const;
  std::uint64_t edge_count() const;
  const NodeNames& names() const;
  const std::string& algorithm() const;
  bool has_separators() const;
  /// False for monte-carlo, whose answers may be too high but are never too low.
  bool exact() const;

  /// Internal.
  const detail::IndexTables& tables() const { return *tables_; }

 private:
  std::shared_ptr<const detail::IndexTables> tables_;
};

}  // namespace hardflow
