// Testing a reduction: on every tiny source instance and then on seeded random ones, are its
// predicted values the flows, and do the flows decide the source problem?
#pragma once

#include <functional>
#include <optional>

#include <hardflow/instances/instance.hpp>

namespace hardflow {

struct ClaimedPair {
  Pair pair;
  /// The flow is claimed to lie in [value, value + slack].
  std::optional<Capacity> value = {};
  Capacity slack = 0;
  /// The source instance is claimed to be a YES exactly if some pair's flow is below its
  /// `yes_below` or above its `yes_above`.
  std::optional<Capacity> yes_below = {};
  std::optional<Capacity> yes_above = {};
};

/// What a reduction makes of one source instance.
struct ReductionOutput {
  Graph graph;
  Capacities capacities = Capacities::nodes;
  std::vector<ClaimedPair> pairs = {};
};

struct CheckOptions {
  std::uint64_t random_cases = 2000;
  std::uint64_t seed = 1;
  double time_limit = 10;  ///< In seconds, for one run of an outside program.
};

enum class CheckOutcome { passed, wrong_value, wrong_decision, crash, timeout, bad_output };

/// In the order of CheckOutcome.
const std::vector<std::string>& check_outcome_names();

struct CheckReport {
  CheckOutcome outcome = CheckOutcome::passed;
  std::uint64_t tiny_cases = 0, random_cases = 0, pairs = 0;  ///< Passed.
  std::uint64_t claimed_values = 0;  ///< Those of the pairs that had a `value`.
  std::string explanation;

  /// Minimal: it passes without any one of its vectors, coordinates, ones, nodes or edges.
  Problem counterexample;
  std::uint64_t shrink_steps = 0;
  std::optional<ReductionOutput> output;
  /// The true flows of the refuted pairs: paths refute a claim that is too low, a cut one too high.
  std::vector<MaxFlow> refutation;

  bool ok() const { return outcome == CheckOutcome::passed; }
};

/// The callable runs on the calling thread. An exception from it is a crash.
CheckReport check_reduction(
    const std::function<ReductionOutput(const OrthogonalVectors&)>& reduction,
    const CheckOptions& options = {});
CheckReport check_reduction(const std::function<ReductionOutput(const CliqueProblem&)>& reduction,
                            const CheckOptions& options = {});

/// The right reductions, and then the wrong variants, whose names start with "wrong-".
const std::vector<std::string>& builtin_reduction_names();
CheckReport check_builtin_reduction(std::string_view name, const CheckOptions& options = {});

/// Any program that follows docs/check-reduction.md. `source` is three_ov or clique.
CheckReport check_reduction_program(const std::string& command, Family source,
                                    const CheckOptions& options = {});

/// Writes the source instance, the graph, a certificate of the true flows and the explanation.
void save_counterexample(const CheckReport& report, const std::string& folder, bool force = false);

}  // namespace hardflow
