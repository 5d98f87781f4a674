// Decimal and infinite capacities, held exactly as whole numbers.
#pragma once

#include <string>

#include <hardflow/model/network.hpp>

namespace hardflow {

/// How the whole numbers of a network stand for the capacities of a file.
struct CapacityScale {
  /// Each capacity was multiplied by 10 to this power, which is at most 18.
  int decimals = 0;
  /// What stands for `inf`: more than any cut without one. 0 if no capacity is infinite.
  Capacity infinite = 0;

  /// Whether the numbers are the file's own.
  bool plain() const { return decimals == 0 && infinite == 0; }
  /// What stands for 1.
  Capacity unit() const;
  bool is_infinite(Capacity amount) const { return infinite != 0 && amount >= infinite; }
  /// A capacity or flow value in the file's terms: "7", "0.3" or "inf".
  std::string text(Capacity amount) const;
  /// A solver's `value` for `pair`, ready for text(). Under node capacities a solver counts an edge
  /// between the terminals as 1, where it is one unit().
  Capacity flow_value(const GraphView& graph, Pair pair, Capacity value) const;
};

struct ScaledNetwork {
  std::shared_ptr<const Network> network;
  CapacityScale scale;
};

}  // namespace hardflow
