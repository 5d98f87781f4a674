// Vertex connectivity by Even's method, for any node capacities and for directed graphs.
//
// Put the nodes in an order. A separator that is lighter than the first few nodes together misses
// one of them. So it either parts two of those, or it parts some later node from all that come
// before it and are not in the separator. The second kind of flow, a fan, stops at the nearest
// earlier nodes, which in a random order are close by.
#include <numeric>

#include <hardflow/model/detail/progress.hpp>
#include <hardflow/model/detail/random.hpp>
#include <hardflow/solvers/flow/detail/back_ends.hpp>
#include <hardflow/solvers/flow/detail/preflow.hpp>
#include <hardflow/solvers/flow/detail/weakest_pair.hpp>

namespace hardflow::detail {
namespace {

struct Separation {
  Wide weight;
  Pair pair;
};

/// Shortest augmenting paths from one node to the ways out of the earlier nodes.
class Fans {
 public:
  Fans(const Network& network, const std::vector<NodeIndex>& rank)
      : network_(network),
        rank_(rank),
        flow_(ArcNetwork(network)),
        back_(flow_.node_count(), unseen) {}

  /// A separator of `node` from an earlier one, if there is one lighter than `limit`. The earlier
  /// nodes together must weigh at least that.
  std::optional<Separation> below(NodeIndex node, Wide limit, const std::vector<NodeIndex>& order) {
    const NodeIndex nodes = network_.node_count();
    flow_.restart({nodes + node, node});
    Wide sent = 0;
    for (std::uint64_t amount = 0; sent < limit && (amount = augment(rank_[node])) > 0;)
      sent += amount;
    if (sent >= limit) return std::nullopt;
    std::vector<bool> in_separator(nodes);
    for (const NodeIndex reached : queue_) {
      if (reached < nodes) continue;
      for (const NodeIndex next : network_.row(reached - nodes)) in_separator[next] = true;
    }
    const auto beyond =
        std::find_if(order.begin(), order.end(), [&](NodeIndex v) { return !in_separator[v]; });
    return Separation{sent, {node, *beyond}};
  }

 private:
  static constexpr std::uint32_t unseen = UINT32_MAX;

  std::uint64_t augment(NodeIndex rank) {
    const NodeIndex nodes = network_.node_count();
    for (const NodeIndex node : queue_) back_[node] = unseen;
    queue_ = {flow_.source};
    back_[flow_.source] = 0;
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      for (auto at = flow_.first[queue_[i]]; at < flow_.first[queue_[i] + 1]; ++at) {
        const auto& arc = flow_.arcs[at];
        if (arc.room == 0 || back_[arc.head] != unseen) continue;
        back_[arc.head] = arc.reverse;
        queue_.push_back(arc.head);
        if (arc.head >= nodes && rank_[arc.head - nodes] < rank) return send_to(arc.head);
        // An earlier node with room ends the search a level sooner.
        if (arc.head >= nodes || rank_[arc.head] >= rank) continue;
        const auto& through = flow_.arcs[flow_.first[arc.head]];
        if (through.room == 0) continue;
        back_[through.head] = through.reverse;
        queue_.push_back(through.head);
        return send_to(through.head);
      }
    }
    return 0;
  }

  std::uint64_t send_to(NodeIndex node) {
    std::uint64_t amount = UINT64_MAX;
    for (path_.clear(); node != flow_.source; node = flow_.arcs[back_[node]].head) {
      path_.push_back(back_[node]);
      amount = std::min(amount, flow_.arcs[back_[node]].back);
    }
    flow_.augment(path_, amount);
    return amount;
  }

  const Network& network_;
  const std::vector<NodeIndex>& rank_;
  Preflow<std::uint64_t> flow_;
  std::vector<std::uint32_t> back_, path_;  ///< Residual arcs towards the source.
  std::vector<NodeIndex> queue_;
};

/// The lightest set of all neighbours of a node, among the nodes that are not joined to all others.
std::optional<Separation> lightest_neighbourhood(const Network& network) {
  std::optional<Separation> best;
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    if (network.row(node).size() + 1 == network.node_count()) continue;
    Wide weight = 0;
    for (const NodeIndex other : network.row(node)) weight += network.node_capacity(other);
    if (!best || weight < best->weight) best = {weight, {node, 0}};
  }
  while (best && (best->pair.sink == best->pair.source ||
                  network.has_edge(best->pair.source, best->pair.sink)))
    ++best->pair.sink;
  return best;
}

}  // namespace

Pair lightest_separator(const Solver& solver) {
  const Network& network = solver.network();
  std::vector<NodeIndex> order(network.node_count());
  std::iota(order.begin(), order.end(), 0);
  Random(1, Stream::pivot).shuffle(order);
  std::stable_sort(order.begin(), order.end(), [&](NodeIndex a, NodeIndex b) {
    return network.node_capacity(a) > network.node_capacity(b);
  });
  std::optional<Separation> best = lightest_neighbourhood(network);
  if (!best) return {std::min(order[0], order[1]), std::max(order[0], order[1])};

  std::vector<NodeIndex> rank(order.size());
  Wide earlier = 0;
  for (NodeIndex i = 0; i < order.size(); ++i) {
    rank[order[i]] = i;
    earlier += network.node_capacity(order[i]);
  }
  const auto reversed = reversed_if_directed(network);
  Fans outward(network, rank);
  std::optional<Fans> inward;
  if (reversed) inward.emplace(*reversed, rank);
  // From the last node back, so that each lighter separator leaves fewer first nodes.
  Progress progress("searching fans", order.size());
  NodeIndex last = network.node_count() - 1;
  for (; best->weight > 0 && (earlier -= network.node_capacity(order[last])) >= best->weight;
       --last) {
    if (const auto found = outward.below(order[last], best->weight, order)) best = found;
    if (const auto found = inward ? inward->below(order[last], best->weight, order) : std::nullopt)
      best = {found->weight, {found->pair.sink, found->pair.source}};
    progress.advance();
  }
  if (best->weight == 0) return best->pair;

  std::vector<Pair> pairs;
  for (NodeIndex i = 0; i <= last; ++i) {
    for (NodeIndex j = network.directed() ? 0 : i + 1; j <= last; ++j) {
      if (i != j && !network.has_edge(order[i], order[j])) pairs.push_back({order[i], order[j]});
    }
  }
  const std::vector<Capacity> values = solve_pairs(solver, pairs);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (values[i] < best->weight) best = {values[i], pairs[i]};
  }
  return best->pair;
}

}  // namespace hardflow::detail
