// Dinic's algorithm on adjacency arrays: every setting, exact up to 64 bits, with no recursion.
#include <hardflow/solvers/flow/detail/back_ends.hpp>
#include <hardflow/solvers/flow/detail/residual_graph.hpp>

namespace hardflow::detail {
namespace {

class SparseDinic final : public Solver {
 public:
  explicit SparseDinic(NetworkPtr shared)
      : Solver(std::move(shared)),
        arcs_(network()),
        graph_(std::make_shared<ResidualGraph>(arcs_)) {}

  std::unique_ptr<Solver> clone() const override { return std::make_unique<SparseDinic>(*this); }

 private:
  Capacity run(Pair pair, std::vector<FlowArc>* flow) override {
    reset();
    if (const std::size_t arc = arcs_.unit_arc(pair); arc != ArcNetwork::no_arc) {
      residual_[graph_->slot[arc]] = 1;
      changed_.push_back(graph_->slot[arc]);
    }
    Capacity value = 0;
    while (label(arcs_.source(pair), pair.sink)) block(arcs_.source(pair), pair.sink, value);
    if (flow != nullptr) {
      arcs_.collect([&](std::size_t arc) { return residual_[graph_->reverse[graph_->slot[arc]]]; },
                    *flow);
    }
    return value;
  }

  /// Undoes the last run, in time proportional to what it changed.
  void reset() {
    if (level_.empty() || changed_.size() > residual_.size()) {
      residual_ = graph_->capacity;
      level_.resize(arcs_.node_count());
      current_.resize(arcs_.node_count());
    } else {
      for (const std::uint32_t arc : changed_) {
        residual_[arc] = graph_->capacity[arc];
        residual_[graph_->reverse[arc]] = graph_->capacity[graph_->reverse[arc]];
      }
    }
    changed_.clear();
  }

  /// Levels from the source, as far as the sink's.
  bool label(NodeIndex source, NodeIndex sink) {
    const ResidualGraph& graph = *graph_;
    for (const NodeIndex node : queue_) level_[node] = 0;
    queue_ = {source};
    level_[source] = 1;
    for (std::size_t i = 0; i < queue_.size() && level_[sink] == 0; ++i) {
      const NodeIndex node = queue_[i];
      for (auto arc = graph.first[node]; arc < graph.first[node + 1]; ++arc) {
        if (residual_[arc] == 0 || level_[graph.head[arc]] != 0) continue;
        level_[graph.head[arc]] = level_[node] + 1;
        queue_.push_back(graph.head[arc]);
      }
    }
    for (const NodeIndex node : queue_) current_[node] = graph.first[node];
    return level_[sink] != 0;
  }

  /// A blocking flow, searched from the sink back: every labelled node leads to the source.
  void block(NodeIndex source, NodeIndex sink, Capacity& value) {
    const ResidualGraph& graph = *graph_;
    path_.clear();
    for (NodeIndex node = sink;;) {
      if (node == source) {
        value = checked_add(value, augment(), "the maximum flow");
      } else {
        std::uint32_t& arc = current_[node];
        const std::uint32_t end = graph.first[node + 1];
        while (arc < end && (level_[graph.head[arc]] + 1 != level_[node] ||
                             residual_[graph.reverse[arc]] == 0)) {
          ++arc;
        }
        if (arc < end) {
          path_.push_back(graph.reverse[arc]);
        } else if (path_.empty()) {
          return;
        } else {
          level_[node] = 0;
          path_.pop_back();
        }
      }
      node = path_.empty() ? sink : graph.head[graph.reverse[path_.back()]];
    }
  }

  /// Saturates the path, and cuts it back to before its first full arc.
  Capacity augment() {
    const auto tightest = std::min_element(
        path_.begin(), path_.end(), [&](auto a, auto b) { return residual_[a] < residual_[b]; });
    const Capacity amount = residual_[*tightest];
    for (const std::uint32_t arc : path_) {
      residual_[arc] -= amount;
      residual_[graph_->reverse[arc]] += amount;
    }
    if (changed_.size() <= residual_.size())
      changed_.insert(changed_.end(), path_.begin(), path_.end());
    path_.erase(tightest, path_.end());
    return amount;
  }

  ArcNetwork arcs_;
  std::shared_ptr<const ResidualGraph> graph_;
  std::vector<Capacity> residual_;
  std::vector<std::uint32_t> level_, current_, path_, changed_;
  std::vector<NodeIndex> queue_;
};

}  // namespace

std::unique_ptr<Solver> make_sparse_solver(NetworkPtr network) {
  return std::make_unique<SparseDinic>(std::move(network));
}

}  // namespace hardflow::detail
