// A graph as a list of edges, which is how files and users give one, and the names of its nodes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <hardflow/model/types.hpp>

namespace hardflow {

struct Edge {
  NodeIndex from = 0;
  NodeIndex to = 0;
};

/// Loops and parallel edges are allowed; Network removes them.
struct Graph {
  NodeIndex node_count = 0;
  bool directed = false;
  std::vector<Edge> edges = {};
  std::vector<Capacity> node_capacities = {};  ///< One a node, or empty for all 1.
  std::vector<Capacity> edge_capacities = {};  ///< One an edge, or empty for all 1.
};

/// What a file calls its nodes: either 1..N, or any distinct strings.
class NodeNames {
 public:
  NodeNames() = default;
  explicit NodeNames(NodeIndex count) : count_(count) {}
  /// Throws if a name is repeated.
  explicit NodeNames(std::vector<std::string> names);

  NodeIndex size() const { return count_; }
  /// Whether the names are 1..N in order.
  bool numbered() const { return names_.empty(); }
  std::string name(NodeIndex node) const;
  std::vector<std::string> names(const std::vector<NodeIndex>& nodes) const;
  /// Composed and decomposed Unicode find the same node, and so does a label that only it has.
  std::optional<NodeIndex> find(std::string_view name) const;
  /// Like find, but throws for an unknown name.
  NodeIndex at(std::string_view name) const;

  /// Second names, one a node or empty, for find(). A node's own name comes before any label.
  void set_labels(const std::vector<std::string>& labels);
  /// Throws if two names differ only in their Unicode composition.
  void require_one_spelling() const;

 private:
  std::optional<NodeIndex> find_name(std::string_view name) const;

  NodeIndex count_ = 0;
  std::vector<std::string> names_;
  std::unordered_map<std::string, NodeIndex> index_;
  std::unordered_map<std::string, NodeIndex> composed_;  ///< Of the names that are not composed.
  /// The first and the last node that have a label.
  std::unordered_map<std::string, Edge> labels_;
};

}  // namespace hardflow
