// Textbook max-flow solvers, each right unless a named fault is switched on. They use none of the
// library. An exception stands for a crash or an endless loop.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <stdexcept>

#include <hardflow/model/graph.hpp>

namespace hardflow::test {

/// Arc i of the input is half 2i, and its reverse is half 2i + 1.
class Residual {
 public:
  Residual(const Graph& graph, Pair pair, std::string_view fault)
      : s(pair.source), t(pair.sink), n(graph.node_count), fault_(fault) {
    if (is("source-is-first")) s = t == 0 ? s : 0;
    if (is("sink-is-last")) t = s == n - 1 ? t : n - 1;
    if (is("terminals-sorted") && s > t) std::swap(s, t);
    if (is("nodes-from-arcs")) {
      n = 0;
      for (const Edge arc : graph.edges) n = std::max({n, arc.from + 1, arc.to + 1});
    }
    if (is("fixed-node-array")) n = std::min(n, 200'005U);
    if (std::max(s, t) >= n) throw std::out_of_range("no such node");
    out.resize(n);
    for (std::size_t i = is("first-arc-lost") ? 1 : 0; i < graph.edges.size(); ++i)
      read_arc(graph.edges[i].from, graph.edges[i].to, graph.edge_capacities[i]);
    capacity = left;
  }

  bool is(std::string_view fault) const { return fault_ == fault; }
  void step() {
    if (++steps_ > 10'000'000 + 200 * head.size()) throw std::runtime_error("endless");
  }
  void send(std::size_t half, Capacity amount) {
    left[half] -= amount;
    Capacity& back = left[half ^ 1];
    if (is("no-reverse-arcs") || (is("cancelled-arc-stays-full") && half % 2 == 1)) return;
    back = is("reverse-is-set") ? amount : back + (is("reverse-gains-one") ? 1 : amount);
  }

  NodeIndex s, t, n;
  std::vector<std::vector<std::size_t>> out;
  std::vector<NodeIndex> head;
  std::vector<Capacity> left, capacity;

 private:
  Capacity read_capacity(Capacity c) const {
    if (is("int32-capacities")) return static_cast<std::int32_t>(c);
    if (is("uint32-capacities")) return static_cast<std::uint32_t>(c);
    if (is("float-capacities")) return static_cast<Capacity>(static_cast<float>(c));
    if (is("double-capacities")) return static_cast<Capacity>(static_cast<double>(c));
    if (is("zero-is-one")) return std::max<Capacity>(c, 1);
    if (is("int-max-is-no-arc") && c == INT32_MAX) return 0;
    return c;
  }

  /// Whether the fault puts the arc into an earlier one, as a matrix or a dictionary would.
  bool merges(NodeIndex from, NodeIndex to, Capacity c) {
    const auto key = [&](NodeIndex u, NodeIndex v) {
      if (is("keys-run-together")) return std::stoull(std::to_string(u) + std::to_string(v));
      return is("keys-of-32-bits") ? (u << 16 | v) : 1'000'000ULL * u + v;
    };
    if (is("antiparallel-overwritten") && known_.count(key(to, from)) != 0)
      left[known_[key(to, from)]] = 0;
    const auto [place, fresh] = known_.emplace(key(from, to), left.size());
    if (fresh || is("antiparallel-overwritten")) return false;
    Capacity& old = left[place->second];
    if (is("repeats-dropped")) return old == c;
    old = is("parallel-overwritten") ? c : old + c;
    if (is("parallel-sum-int32") && c <= INT32_MAX) old = static_cast<std::int32_t>(old);
    return true;
  }

  void read_arc(NodeIndex from, NodeIndex to, Capacity given) {
    const Capacity c = read_capacity(given);
    if (is("node-numbers-uint16")) from %= 65536, to %= 65536;
    if (is("loop-asserts") && from == to) throw std::logic_error("loop");
    if (is("direct-arc-dropped") && from == s && to == t) return;
    if (is("fixed-arc-array") && head.size() >= 400'000) return;
    const bool keyed = fault_.find("parallel-") != std::string_view::npos ||
                       fault_.substr(0, 5) == "keys-" || is("repeats-dropped");
    if (keyed && merges(from, to, c)) return;
    out.at(from).push_back(head.size());
    out.at(to).push_back(head.size() + 1);
    head.insert(head.end(), {to, from});
    left.insert(left.end(), {c, is("undirected") ? c : 0});
  }

  std::string_view fault_;
  std::map<unsigned long long, std::size_t> known_;
  std::uint64_t steps_ = 0;
};

/// Edmonds-Karp, with capacity scaling if `scale` starts above 1.
inline Capacity shortest_paths(Residual& r, Capacity scale) {
  constexpr std::size_t none = SIZE_MAX;
  Capacity value = 0;
  for (int paths = 0; scale > (r.is("scaling-stops-at-two") ? 1 : 0);) {
    std::vector<std::size_t> way(r.n, none);
    std::vector<NodeIndex> queue{r.s};
    for (std::size_t i = 0; i < queue.size() && way[r.t] == none; ++i) {
      const bool came_back = i > 0 && way[queue[i]] % 2 == 1;
      for (const std::size_t half : r.out[queue[i]]) {
        const NodeIndex next = r.head[half];
        if (r.left[half] < scale || next == r.s || way[next] != none) continue;
        if (r.is("no-two-reverse-arcs") && came_back && half % 2 == 1) continue;
        if (r.is("node-zero-is-no-parent") && queue[i] == 0 && r.s != 0) continue;
        way[next] = half;
        queue.push_back(next);
      }
    }
    if (way[r.t] == none || (r.is("at-most-1000-paths") && ++paths > 1000)) {
      scale /= 2;
      continue;
    }
    Capacity amount = INT64_MAX;
    int reversed = 0;
    for (NodeIndex v = r.t; v != r.s; v = r.head[way[v] ^ 1]) {
      reversed += static_cast<int>(way[v] % 2);
      const bool by_capacity = r.is("reverse-bottleneck-is-capacity") && way[v] % 2 == 1;
      amount = std::min(amount, by_capacity ? r.capacity[way[v] ^ 1] : r.left[way[v]]);
    }
    if (r.is("few-reverse-arcs") && reversed > 8) break;
    if (r.is("relative-tolerance") && amount < value / 1'000'000'000) break;
    if (r.is("int32-bottleneck") && static_cast<std::int32_t>(amount) <= 0) break;
    for (NodeIndex v = r.t; v != r.s; v = r.head[way[v] ^ 1]) r.send(way[v], amount);
    value += amount;
  }
  return value;
}

inline Capacity edmonds_karp(Residual& r) {
  return shortest_paths(r, 1);
}

inline Capacity capacity_scaling(Residual& r) {
  Capacity scale = 1;
  for (const Capacity c : r.left) {
    while (scale <= c / 2) scale *= 2;
  }
  return shortest_paths(r, scale);
}

inline Capacity blocking_flow(Residual& r, const std::vector<int>& level, std::vector<bool>& dead) {
  Capacity value = 0;
  std::vector<std::size_t> next(r.n);
  std::vector<std::size_t> path;
  for (NodeIndex v = r.s;; v = path.empty() ? r.s : r.head[path.back()]) {
    r.step();
    if (r.is("recursion-limit") && path.size() > 1000) throw std::runtime_error("too deep");
    if (v == r.t) {
      Capacity amount = INT64_MAX;
      for (const std::size_t half : path) amount = std::min(amount, r.left[half]);
      for (const std::size_t half : path) r.send(half, amount);
      value += amount;
      path.clear();
    } else if (next[v] == r.out[v].size()) {
      if (v == r.s) return value;
      if (r.is("no-current-arc")) next[v] = 0;
      dead[v] = r.is("dead-ends-stay-dead");
      ++next[r.head[path.back() ^ 1]];
      path.pop_back();
    } else if (const std::size_t half = r.out[v][next[v]];
               r.left[half] > 0 && level[r.head[half]] == level[v] + 1) {
      path.push_back(half);
    } else {
      ++next[v];
    }
  }
}

inline Capacity dinic(Residual& r) {
  Capacity value = 0;
  std::vector<bool> dead(r.n);
  for (NodeIndex phase = 1;; ++phase) {
    std::vector<int> level(r.n, -1);
    std::vector<NodeIndex> queue{r.s};
    level[r.s] = 0;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const std::size_t half : r.out[queue[i]]) {
        const NodeIndex next = r.head[half];
        if (r.left[half] <= 0 || level[next] >= 0 || dead[next]) continue;
        level[next] = (level[queue[i]] + 1) & (r.is("levels-uint16") ? 0xffff : INT32_MAX);
        queue.push_back(next);
      }
    }
    if (level[r.t] < 0) return value == 0 && r.is("minus-one-if-unreachable") ? -1 : value;
    if (r.is("paths-below-n-1") && level[r.t] + 1 == static_cast<int>(r.n) && r.n > 4) return value;
    const Capacity added = blocking_flow(r, level, dead);
    value += added;
    if (added == 0 || r.is("one-phase") || (r.is("at-most-1000-phases") && phase == 1000) ||
        (r.is("root-n-phases") && phase * phase > 4 * r.n))
      return value;
  }
}

/// First in, first out, with the gap rule.
inline Capacity push_relabel(Residual& r) {
  std::vector<NodeIndex> label(r.n);
  std::vector<NodeIndex> count(2 * r.n + 2);
  std::vector<Capacity> excess(r.n);
  std::deque<NodeIndex> active;
  const auto push = [&](NodeIndex from, std::size_t half, Capacity amount) {
    const NodeIndex to = r.head[half];
    r.send(half, amount);
    if (excess[to] == 0 && to != r.s && to != r.t) active.push_back(to);
    excess[from] -= amount;
    excess[to] = (r.is("first-excess-is-set") && from == r.s ? 0 : excess[to]) + amount;
    if (r.is("int32-inner-excess") && to != r.t && amount <= INT32_MAX)
      excess[to] = static_cast<std::int32_t>(excess[to]);
  };
  const auto relabel = [&](NodeIndex v, NodeIndex to) {
    --count[label[v]];
    ++count.at(r.is("labels-only-to-n") && to > r.n + 1 ? count.size() : to);
    label[v] = to;
  };
  count[0] = r.n;
  relabel(r.s, r.n);
  Capacity supply = r.is("infinity-1e9")    ? 1'000'000'000
                    : r.is("infinity-2p62") ? Capacity{1} << 62
                                            : INT64_MAX;
  for (const std::size_t half : r.out[r.s]) {
    const Capacity amount = r.head[half] == r.s ? 0 : std::min(r.left[half], supply);
    supply -= amount;
    if (amount > 0) push(r.s, half, amount);
  }
  const Capacity sent = -excess[r.s];
  for (; !active.empty(); active.pop_front()) {
    for (const NodeIndex v = active.front(); excess[v] > 0;) {
      NodeIndex lowest = 2 * r.n;
      for (const std::size_t half : r.out[v]) {
        r.step();
        if (r.left[half] <= 0 || r.head[half] == v) continue;
        if (label[v] == label[r.head[half]] + 1 && excess[v] > 0)
          push(v, half, std::min(excess[v], r.left[half]));
        if (r.left[half] > 0) lowest = std::min(lowest, label[r.head[half]]);
      }
      if (excess[v] <= 0) break;
      const NodeIndex old = label[v];
      relabel(v, lowest + 1);
      if (old >= r.n || count[old] > (r.is("gap-with-one-left") && old > 1 ? 1U : 0U)) continue;
      for (NodeIndex u = 0; u < r.n; ++u) {
        const NodeIndex above = r.is("gap-lifts-one-below") && old > 2 ? old - 2 : old;
        if (label[u] > above && label[u] < r.n) relabel(u, r.n + 1);
      }
    }
  }
  return r.is("value-is-what-left-the-source") ? sent : excess[r.t];
}

}  // namespace hardflow::test
