// Seeded graphs. The same arguments give the same graph on every machine.
#pragma once

#include <hardflow/model/problems.hpp>

namespace hardflow {

enum class CliqueMode {
  random,       ///< G(n, p).
  clique_free,  ///< G(n, p)'s edges in random order, less each that would complete a 4-clique.
  planted,      ///< clique_free, and then four random nodes are made a clique.
};

CliqueProblem random_clique_problem(NodeIndex n, double density, CliqueMode mode,
                                    std::uint64_t seed);

/// A uniformly random simple undirected graph with exactly this many edges.
Graph random_graph(NodeIndex nodes, std::uint64_t edges, std::uint64_t seed);

}  // namespace hardflow
