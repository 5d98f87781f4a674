// Maximum flow, with one interface over every back end.
//
// A solver sees a Network and a pair, and nothing of how the graph was made.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <hardflow/model/flow.hpp>
#include <hardflow/model/network.hpp>

namespace hardflow {

using NetworkPtr = std::shared_ptr<const Network>;

/// For one thread at a time. Pairs that share a source are fastest one after another.
class Solver {
 public:
  virtual ~Solver() = default;
  Solver& operator=(const Solver&) = delete;

  /// Throws if the terminals are equal, or the value exceeds 64 bits.
  Capacity value(Pair pair);
  /// The value, an acyclic flow, and the minimum cut nearest to the source.
  MaxFlow solve(Pair pair);
  /// A solver for another thread, which shares whatever no run changes.
  virtual std::unique_ptr<Solver> clone() const = 0;

  const Network& network() const { return *network_; }

 protected:
  explicit Solver(NetworkPtr network) : network_(std::move(network)) {}
  Solver(const Solver&) = default;
  /// Returns the value and, if `flow` is given, appends a maximum flow, which may have cycles.
  virtual Capacity run(Pair pair, std::vector<FlowArc>* flow) = 0;
  /// For a solver that hands its work to another.
  static Capacity run_on(Solver& other, Pair pair, std::vector<FlowArc>* flow) {
    return other.run(pair, flow);
  }

 private:
  NetworkPtr network_;
};

/// auto, bitset, sparse, preflow, edmonds-karp, boykov-kolmogorov, push-relabel and pseudoflow.
const std::vector<std::string>& solver_names();
/// All do, except that bitset needs node capacities.
bool solver_applies(std::string_view name, const Shape& shape);
std::unique_ptr<Solver> make_solver(std::string_view name, NetworkPtr network);

/// The value of each pair, on all threads.
std::vector<Capacity> solve_pairs(const Solver& solver, const std::vector<Pair>& pairs);

}  // namespace hardflow
