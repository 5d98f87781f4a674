// Times one of Debian's max-flow solvers, or a textbook Dinic, on a DIMACS max file.
// Usage: benchmark_flow_peers lemon|boost-pr|boost-bk|igraph|dinic FILE
// Prints the value, and the seconds without reading.
#include <array>
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <igraph/igraph.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

namespace {

struct Arc {
  int from, to;
  long capacity;
};

struct Network {
  int nodes = 0, source = 0, sink = 0;
  std::vector<Arc> arcs;
};

Network read(const char* path) {
  Network network;
  std::FILE* const file = std::fopen(path, "r");
  if (file == nullptr) throw std::runtime_error("cannot open the file");
  std::array<char, 4096> line{};
  while (std::fgets(line.data(), line.size(), file) != nullptr) {
    char* rest = line.data() + (line[0] == 'p' ? 5 : 1);
    const auto number = [&rest] { return std::strtol(rest, &rest, 10); };
    if (line[0] == 'p') network.nodes = static_cast<int>(number());
    if (line[0] != 'n' && line[0] != 'a') continue;
    const int node = static_cast<int>(number()) - 1;
    if (line[0] == 'n') (rest[1] == 's' ? network.source : network.sink) = node;
    if (line[0] == 'a') network.arcs.push_back({node, static_cast<int>(number()) - 1, number()});
  }
  std::fclose(file);
  return network;
}

template <class Solve>
void report(Solve solve) {
  const auto start = std::chrono::steady_clock::now();
  const long value = solve();
  std::printf("%ld %.6f\n", value,
              std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
}

void run_lemon(const Network& network) {
  using Digraph = lemon::SmartDigraph;
  Digraph graph;
  Digraph::ArcMap<long> capacity(graph);
  for (int v = 0; v < network.nodes; ++v) graph.addNode();
  for (const Arc& arc : network.arcs)
    capacity[graph.addArc(Digraph::nodeFromId(arc.from), Digraph::nodeFromId(arc.to))] =
        arc.capacity;
  lemon::Preflow<Digraph, decltype(capacity)> preflow(
      graph, capacity, Digraph::nodeFromId(network.source), Digraph::nodeFromId(network.sink));
  report([&] {
    preflow.runMinCut();
    return preflow.flowValue();
  });
}

void run_boost(const Network& network, bool push_relabel) {
  using namespace boost;
  using Edge = adjacency_list_traits<vecS, vecS, directedS>::edge_descriptor;
  using Graph = adjacency_list<
      vecS, vecS, directedS,
      property<vertex_color_t, default_color_type,
               property<vertex_distance_t, long, property<vertex_predecessor_t, Edge>>>,
      property<edge_capacity_t, long,
               property<edge_residual_capacity_t, long, property<edge_reverse_t, Edge>>>>;
  Graph graph(network.nodes);
  for (const Arc& arc : network.arcs) {
    const Edge there = add_edge(arc.from, arc.to, graph).first;
    const Edge back = add_edge(arc.to, arc.from, graph).first;
    put(edge_capacity, graph, there, arc.capacity);
    put(edge_capacity, graph, back, 0);
    put(edge_reverse, graph, there, back);
    put(edge_reverse, graph, back, there);
  }
  report([&] {
    return push_relabel ? push_relabel_max_flow(graph, network.source, network.sink)
                        : boykov_kolmogorov_max_flow(graph, network.source, network.sink);
  });
}

void run_igraph(const Network& network) {
  std::vector<igraph_integer_t> ends;
  std::vector<igraph_real_t> capacities;
  for (const Arc& arc : network.arcs) {
    ends.insert(ends.end(), {arc.from, arc.to});
    capacities.push_back(static_cast<igraph_real_t>(arc.capacity));
  }
  igraph_vector_int_t ends_view;
  igraph_vector_t capacity_view;
  igraph_t graph;
  igraph_create(&graph, igraph_vector_int_view(&ends_view, ends.data(), ends.size()), network.nodes,
                true);
  igraph_vector_view(&capacity_view, capacities.data(), capacities.size());
  report([&] {
    igraph_real_t value = 0;
    igraph_maxflow_value(&graph, &value, network.source, network.sink, &capacity_view, nullptr);
    return static_cast<long>(value);
  });
}

/// Breadth-first levels that stop at the sink, then a blocking flow with current arcs.
struct Dinic {
  struct Half {
    int to;
    unsigned twin;
    long left;
  };

  long push(int v, long limit) {
    if (v == sink) return limit;
    long sent = 0;
    for (unsigned& i = next[v]; i < out[v].size(); ++i) {
      Half& half = out[v][i];
      if (half.left == 0 || level[half.to] != level[v] + 1) continue;
      const long amount = push(half.to, std::min(limit - sent, half.left));
      half.left -= amount;
      out[half.to][half.twin].left += amount;
      sent += amount;
      if (sent == limit) break;
    }
    return sent;
  }

  long solve(int source) {
    for (long value = 0;; value += push(source, 1L << 62)) {
      level.assign(out.size(), -1);
      next.assign(out.size(), 0);
      std::vector<int> queue{source};
      level[source] = 0;
      for (std::size_t i = 0; i < queue.size() && level[sink] < 0; ++i) {
        for (const Half& half : out[queue[i]]) {
          if (half.left == 0 || level[half.to] >= 0) continue;
          level[half.to] = level[queue[i]] + 1;
          queue.push_back(half.to);
        }
      }
      if (level[sink] < 0) return value;
    }
  }

  int sink;
  std::vector<std::vector<Half>> out;
  std::vector<int> level = {};
  std::vector<unsigned> next = {};
};

void run_dinic(const Network& network) {
  Dinic dinic{network.sink, std::vector<std::vector<Dinic::Half>>(network.nodes)};
  for (const Arc& arc : network.arcs) {
    if (arc.from == arc.to) continue;
    auto& from = dinic.out[arc.from];
    auto& to = dinic.out[arc.to];
    from.push_back({arc.to, static_cast<unsigned>(to.size()), arc.capacity});
    to.push_back({arc.from, static_cast<unsigned>(from.size() - 1), 0});
  }
  report([&] { return dinic.solve(network.source); });
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::string name = argc == 3 ? argv[1] : "";
    if (name == "lemon") {
      run_lemon(read(argv[2]));
    } else if (name == "boost-pr" || name == "boost-bk") {
      run_boost(read(argv[2]), name == "boost-pr");
    } else if (name == "igraph") {
      run_igraph(read(argv[2]));
    } else if (name == "dinic") {
      run_dinic(read(argv[2]));
    } else {
      throw std::runtime_error(
          "usage: benchmark_flow_peers lemon|boost-pr|boost-bk|igraph|dinic FILE");
    }
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
