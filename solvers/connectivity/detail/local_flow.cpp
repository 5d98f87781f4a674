#include <algorithm>
#include <numeric>

#include <hardflow/solvers/connectivity/detail/local_flow.hpp>

// The forward search visits ways out, and the backward search ways in. From the way out of u, each
// neighbour v, and u itself, leads to the way out that v's way in is matched to:
// source_.towards[v].
namespace hardflow::detail {

LocalFlow::LocalFlow(const Network& graph) : graph_(graph) {
  for (Search* search : {&source_, &sink_}) {
    search->towards.resize(graph.node_count());
    std::iota(search->towards.begin(), search->towards.end(), 0);
    search->is_near.resize(graph.node_count());
    search->seen.resize(graph.node_count());
    search->parent.resize(graph.node_count());
  }
}

void LocalFlow::aim(Search& search, NodeIndex terminal) {
  if (search.terminal == terminal) return;
  if (search.terminal < graph_.node_count()) {
    for (const NodeIndex node : graph_.row(search.terminal)) search.is_near[node] = 0;
  }
  search.terminal = terminal;
  for (const NodeIndex node : graph_.row(terminal)) search.is_near[node] = 1;
}

void LocalFlow::link(NodeIndex from, NodeIndex to) {
  if (from != source_.terminal) sink_.towards[from] = to;
  if (to != sink_.terminal) source_.towards[to] = from;
  changed_.push_back(to);
}

std::uint32_t LocalFlow::run(Pair pair) {
  for (const NodeIndex node : changed_) source_.towards[node] = sink_.towards[node] = node;
  aim(source_, pair.source);
  aim(sink_, pair.sink);
  // The searches skip what is matched to their own terminal, so this keeps the terminals out.
  changed_ = {pair.source, pair.sink};
  for (const NodeIndex node : changed_) {
    source_.towards[node] = pair.source;
    sink_.towards[node] = pair.sink;
  }
  dead_ = ++round_;
  sink_side_closed_ = false;
  value_ = sink_.is_near[pair.source] != 0 ? 1 : 0;

  const Network::Row first_steps = graph_.row(pair.source);
  const std::size_t bound = std::min(first_steps.size(), graph_.row(pair.sink).size());
  for (const NodeIndex node : first_steps) {
    if (sink_.is_near[node] == 0) continue;
    link(pair.source, node);
    link(node, pair.sink);
    ++value_;
  }
  // Neighbours of low degree have the fewest choices, and come last in a graph sorted by degree.
  for (const NodeIndex* node = first_steps.end(); node != first_steps.begin() && value_ < bound;) {
    if (take_short_path(*--node)) ++value_;
  }
  for (const NodeIndex node : first_steps) {
    // The backward search may end at another neighbour, and then this one has yet to be tried.
    while (value_ < bound && !sink_side_closed_ && source_.towards[node] != pair.source &&
           find_path(node))
      ++value_;
  }
  sink_side_closed_ = value_ < first_steps.size() && (sink_side_closed_ || value_ == bound);
  return value_;
}

bool LocalFlow::take_short_path(NodeIndex first) {
  const Network::Row row = graph_.row(first);
  if (source_.towards[first] != first || row.size() > 64 * graph_.row(sink_.terminal).size())
    return false;
  for (const NodeIndex node : row) {
    if (sink_.is_near[node] == 0 || source_.towards[node] != node || node == source_.terminal)
      continue;
    link(source_.terminal, first);
    link(first, node);
    link(node, sink_.terminal);
    return true;
  }
  return false;
}

bool LocalFlow::find_path(NodeIndex first) {
  const NodeIndex start = source_.towards[first];
  if (source_.seen[start] == dead_) return false;
  source_.seen[start] = ++round_;
  source_.parent[start] = source_.terminal;
  source_.queue = {start};
  source_.next = source_.work = 0;
  sink_.work = graph_.row(sink_.terminal).size();
  backward_started_ = false;
  if (sink_.is_near[start] != 0 && sink_.towards[start] != sink_.terminal) {
    augment(start, sink_.terminal);
    return true;
  }
  const auto work_after_next = [&](const Search& search) {
    return search.work + graph_.row(search.queue[search.next]).size();
  };
  while (source_.next < source_.queue.size()) {
    if (!backward_started_ && work_after_next(source_) > sink_.work) {
      backward_started_ = true;
      sink_.queue = {sink_.terminal};
      sink_.next = sink_.work = 0;
      if (expand<false>()) return true;
    }
    if (backward_started_ && sink_.next == sink_.queue.size()) {
      sink_side_closed_ = true;
      return false;
    }
    const bool forward = !backward_started_ || work_after_next(source_) <= work_after_next(sink_);
    if (forward ? expand<true>() : expand<false>()) return true;
  }
  // No later path can enter what this search saw, since it has no way to the sink.
  for (const NodeIndex node : source_.queue) source_.seen[node] = dead_;
  return false;
}

template <bool Forward>
bool LocalFlow::expand() {
  Search& own = Forward ? source_ : sink_;
  const Search& other = Forward ? sink_ : source_;
  const NodeIndex from = own.queue[own.next++];
  const auto step = [&](NodeIndex node) {
    const NodeIndex reached = own.towards[node];
    if (reached == own.terminal || own.seen[reached] == round_) return false;
    if (Forward && own.seen[reached] == dead_) return false;
    if (other.seen[node] == round_) {
      Forward ? augment(from, node) : augment(node, from);
      return true;
    }
    own.seen[reached] = round_;
    own.parent[reached] = from;
    own.queue.push_back(reached);
    if (other.is_near[reached] == 0 || other.towards[reached] == other.terminal) return false;
    Forward ? augment(reached, other.terminal) : augment(other.terminal, reached);
    return true;
  };
  own.work += graph_.row(from).size();
  const Network::Row row = graph_.row(from);
  return std::any_of(row.begin(), row.end(), step) || step(from);
}

// Rematches along the forward tree to the way out `out`, the link to the way in `in`, and the
// backward tree from there.
void LocalFlow::augment(NodeIndex out, NodeIndex in) {
  NodeIndex old_in = sink_.towards[out];
  NodeIndex old_out = source_.towards[in];
  link(out, in);
  while (out != source_.terminal) {
    out = source_.parent[out];
    link(out, std::exchange(old_in, sink_.towards[out]));
  }
  while (in != sink_.terminal) {
    in = sink_.parent[in];
    link(std::exchange(old_out, source_.towards[in]), in);
  }
}

Cut LocalFlow::cut(bool nearest_to_source) {
  Cut cut;
  cut.side_has_source = nearest_to_source || !sink_side_closed_;
  Search& own = cut.side_has_source ? source_ : sink_;
  Search& other = cut.side_has_source ? sink_ : source_;
  // own.seen marks the side; other.seen, the nodes next to it.
  std::vector<NodeIndex> bordering;
  own.seen[own.terminal] = other.seen[other.terminal] = ++round_;
  cut.side = {own.terminal};
  const auto step = [&](NodeIndex node) {
    if (std::exchange(other.seen[node], round_) == round_) return;
    bordering.push_back(node);
    const NodeIndex reached = own.towards[node];
    if (std::exchange(own.seen[reached], round_) != round_) cut.side.push_back(reached);
  };
  for (std::size_t next = 0; next < cut.side.size();) {
    const NodeIndex from = cut.side[next++];
    for (const NodeIndex node : graph_.row(from)) step(node);
    step(from);
  }
  for (const NodeIndex node : bordering) {
    if (own.seen[node] != round_) cut.separator.push_back(node);
  }
  std::sort(cut.separator.begin(), cut.separator.end());
  return cut;
}

MaxFlow LocalFlow::solve(Pair pair) {
  MaxFlow result;
  result.pair = pair;
  result.value = run(pair);
  for (const NodeIndex first : graph_.row(pair.source)) {
    if (source_.towards[first] != pair.source) continue;
    result.arcs.push_back({pair.source, first, 1});
    for (NodeIndex node = first; node != pair.sink; node = sink_.towards[node]) {
      result.arcs.push_back({node, sink_.towards[node], 1});
    }
  }
  result.cut = cut(false);
  return result;
}

}  // namespace hardflow::detail
