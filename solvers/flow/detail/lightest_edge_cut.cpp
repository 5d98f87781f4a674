// The global minimum cut under edge capacities, by LEMON's Nagamochi-Ibaraki and Hao-Orlin.
#ifndef __clang__
// LEMON's graphs copy a record before they fill it in.
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <lemon/core.h>
#include <lemon/hao_orlin.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>

#include <hardflow/solvers/flow/detail/arc_network.hpp>
#include <hardflow/solvers/flow/detail/weakest_pair.hpp>

namespace hardflow::detail {
namespace {

/// A pair across the cut that `Algorithm` finds. `add` makes an edge or an arc.
template <class Algorithm, class LemonGraph, class CapacityMap, class Add>
Pair across_cut(const Network& network, Add add) {
  require_memory(150.0 * static_cast<double>(network.arc_count() + network.node_count()),
                 "LEMON's minimum cut");
  const auto node = [](NodeIndex index) { return LemonGraph::nodeFromId(static_cast<int>(index)); };
  LemonGraph graph;
  CapacityMap capacities(graph);
  for (NodeIndex v = 0; v < network.node_count(); ++v) graph.addNode();
  ArcNetwork(network).for_each_arc([&](NodeIndex from, NodeIndex to, Capacity capacity) {
    if (network.directed() || from < to) capacities.set(add(graph, node(from), node(to)), capacity);
  });
  Algorithm algorithm(graph, capacities);
  algorithm.run();
  typename LemonGraph::template NodeMap<bool> source_side(graph);
  algorithm.minCutMap(source_side);
  Pair pair;
  for (NodeIndex v = network.node_count(); v-- > 0;)
    (source_side[node(v)] ? pair.source : pair.sink) = v;
  return pair;
}

/// Some minimum cut parts two nodes that follow each other in a ring of all.
Pair weakest_in_ring(const Solver& solver) {
  const NodeIndex nodes = solver.network().node_count();
  const auto clone = solver.clone();
  std::optional<Answer> best;
  for (NodeIndex node = 0; node < nodes; ++node) {
    const Pair pair{node, (node + 1) % nodes};
    try {
      const Capacity value = clone->value(pair);
      if (!best || value < best->value) best = {pair, value};
    } catch (const Error&) {
      if (!best && node + 1 == nodes) throw;  // Every flow overflows.
    }
  }
  return best->pair;
}

}  // namespace

Pair lightest_edge_cut(const Solver& solver) {
  const Network& network = solver.network();
  Wide total = 0;
  for (std::size_t arc = 0; arc < network.arc_count(); ++arc) total += network.arc_capacity(arc);
  if (total >= INT64_MAX) return weakest_in_ring(solver);  // LEMON does not check its sums.
  if (network.directed()) {
    using Digraph = lemon::SmartDigraph;
    using Map = Digraph::ArcMap<Capacity>;
    return across_cut<lemon::HaoOrlin<Digraph, Map>, Digraph, Map>(
        network, [](Digraph& graph, auto from, auto to) { return graph.addArc(from, to); });
  }
  using Undirected = lemon::SmartGraph;
  using Map = Undirected::EdgeMap<Capacity>;
  return across_cut<lemon::NagamochiIbaraki<Undirected, Map>, Undirected, Map>(
      network, [](Undirected& graph, auto from, auto to) { return graph.addEdge(from, to); });
}

}  // namespace hardflow::detail
