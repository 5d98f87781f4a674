// Confirming the parts of a stored index that its values do not show.
#include <algorithm>

#include <hardflow/checker/detail/checks.hpp>
#include <hardflow/model/detail/index_tables.hpp>
#include <hardflow/model/detail/parallel.hpp>

namespace hardflow::detail {
namespace {

/// The components of a graph without a separator. The largest is left out, to save memory.
class Components {
 public:
  static constexpr std::uint32_t removed = 1;

  Components() = default;
  /// With `cut_edge`, that edge is left out too.
  Components(const Network& graph, const std::vector<NodeIndex>& separator, const Edge* cut_edge) {
    std::vector<std::uint32_t> label(graph.node_count(), 0);
    for (const NodeIndex node : separator) label[node] = removed;
    std::uint32_t last = removed;
    std::pair<std::size_t, std::uint32_t> largest{0, 0};
    std::vector<NodeIndex> queue;
    for (NodeIndex root = 0; root < label.size(); ++root) {
      if (label[root] != 0) continue;
      label[root] = ++last;
      queue = {root};
      for (std::size_t i = 0; i < queue.size(); ++i) {
        const NodeIndex u = queue[i];
        for (const NodeIndex v : graph.row(u)) {
          if (label[v] != 0 || (cut_edge != nullptr && std::min(u, v) == cut_edge->from &&
                                std::max(u, v) == cut_edge->to))
            continue;
          label[v] = last;
          queue.push_back(v);
        }
      }
      largest = std::max(largest, {queue.size(), last});
    }
    for (NodeIndex node = 0; node < label.size(); ++node) {
      if (label[node] != largest.second) labels_.emplace_back(node, label[node]);
    }
  }

  bool separates(NodeIndex u, NodeIndex v) const {
    const std::uint32_t first = label(u);
    const std::uint32_t second = label(v);
    return first != second && first != removed && second != removed;
  }

 private:
  std::uint32_t label(NodeIndex node) const {
    const auto found = std::lower_bound(labels_.begin(), labels_.end(), std::pair(node, 0U));
    return found != labels_.end() && found->first == node ? found->second : 0;
  }

  std::vector<std::pair<NodeIndex, std::uint32_t>> labels_;
};

}  // namespace

std::string check_index_graph(const GraphView& graph, const NodeNames& names,
                              const ConnectivityIndex& index) {
  bool same = index.node_count() == graph.node_count() && index.edge_count() == graph.edge_count();
  for (NodeIndex node = 0; same && node < graph.node_count(); ++node) {
    same = index.names().name(node) == names.name(node);
  }
  for (const Edge edge : index.tables().data.edges)
    same = same && graph.has_edge(edge.from, edge.to);
  return same ? "" : "the index was built from another graph, or with its nodes in another order";
}

// A separator by degree is right by definition, and loading an index checks the sizes of the rest.
std::string check_index_separators(const ConnectivityIndex& index) {
  const IndexTables& tables = index.tables();
  const auto& separators = tables.data.separators;
  std::vector<Components> components(separators.size());
  parallel_for(separators.size(), [&](std::size_t i, unsigned) {
    components[i] = Components(tables.graph, separators[i], nullptr);
  });
  std::vector<std::string> problems(index.node_count());
  const auto check_row = [&](std::size_t row, unsigned) {
    const auto u = static_cast<NodeIndex>(row);
    for (NodeIndex v = u + 1; v < index.node_count() && problems[u].empty(); ++v) {
      const std::uint32_t id = tables.find(u, v).separator;
      if (id == by_degree || components[id].separates(u, v)) continue;
      const Edge edge{u, v};
      if (index.adjacent(u, v) && Components(tables.graph, separators[id], &edge).separates(u, v))
        continue;
      problems[u] = fmt::format("pair {},{}: the index's separator does not separate it",
                                index.names().name(u), index.names().name(v));
    }
  };
  parallel_for(index.node_count(), check_row, "checking separators");
  const auto first = std::find_if(problems.begin(), problems.end(),
                                  [](const auto& text) { return !text.empty(); });
  return first == problems.end() ? "" : *first;
}

}  // namespace hardflow::detail
