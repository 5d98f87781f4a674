// All-pairs vertex connectivity with far fewer flows than pairs. docs/connectivity.md explains the
// algorithms, which come from Trabelsi, "(Almost) Ruling Out SETH Lower Bounds for All-Pairs
// Max-Flow".
#pragma once

#include <optional>

#include <hardflow/model/connectivity_index.hpp>

namespace hardflow {

enum class IndexAlgorithm {
  witness,      ///< One fan a node, in order of falling degree. Exact, and the fastest.
  las_vegas,    ///< The paper's stages, completed by the witness rule. Exact.
  monte_carlo,  ///< The paper's reinforced recursion. An answer may be too high.
  naive,        ///< One flow a pair.
};

/// The names on the command line, in the order of IndexAlgorithm.
const std::vector<std::string>& index_algorithm_names();

/// The constants of the paper's two algorithms. For las_vegas they change only the time.
struct IndexConstants {
  std::uint64_t trees = 8;        ///< monte_carlo: recursion trees.
  double high_degree = 2;         ///< monte_carlo: degree >= |V'| / this is high.
  std::uint64_t repetitions = 2;  ///< las_vegas: this · k trees in the stage [k, 2k).
  std::uint64_t leaf_size = 2;    ///< las_vegas: the recursion stops at this · k nodes.
  std::uint64_t overuse = 4;      ///< las_vegas: how often a stage may use one pivot.
  std::uint64_t pivot_tries = 4;  ///< Pivots tried for a balanced split; then the last is taken.

  /// The paper's values for n nodes, with which both query nearly every pair of a real graph.
  static IndexConstants paper(NodeIndex n);
};

struct IndexOptions {
  IndexAlgorithm algorithm = IndexAlgorithm::witness;
  bool values_only = false;
  std::uint64_t seed = 1;
  IndexConstants constants = {};
};

struct IndexBuild {
  ConnectivityIndex index;
  std::uint64_t flow_calls = 0;  ///< A fan counts as one.
  /// Of those, the calls made by the paper's recursion and its direct queries.
  std::uint64_t recursion_calls = 0;
  std::uint64_t recursion_depth = 0;
  /// The pairs that had a flow of their own; none for monte_carlo. For las_vegas and naive, their
  /// values imply all others by the witness rule.
  std::vector<Pair> queried;
  /// For those two, the first pairs of `queried` split the graph, into the source's component
  /// without this separator and the rest. The other values follow from these very cuts.
  std::vector<std::vector<NodeIndex>> splitting_separators;
};

/// Reads the graph as simple and undirected, with unit capacities. Names default to 1..N.
IndexBuild build_index(const Graph& graph, NodeNames names = {}, const IndexOptions& options = {});

}  // namespace hardflow
