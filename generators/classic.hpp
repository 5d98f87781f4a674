// Two classic single-pair families: directed networks with edge capacities.
#pragma once

#include <hardflow/model/graph.hpp>

namespace hardflow {

struct ClassicNetwork {
  Graph graph;
  Answer answer;  ///< From the family's formula.
};

/// AK, after Cherkassky and Goldberg: 4k + 6 nodes, 6k + 7 arcs and a maximum flow of 2k + 3. Its
/// two halves take quadratic time from push-relabel and from Dinic's algorithm.
ClassicNetwork ak_network(std::uint64_t k);

/// RMF, after Goldfarb and Grigoriadis: `frames` grids of side × side nodes, whose arcs have
/// capacity high · side². A random matching, with capacities in low..high, joins each grid to the
/// next. No grid arc is cheaper than a whole matching, so the lightest matching is a minimum cut.
ClassicNetwork rmf_network(std::uint64_t side, std::uint64_t frames, Capacity low, Capacity high,
                           std::uint64_t seed);

}  // namespace hardflow
