// The vocabulary that every other header uses.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace hardflow {

/// Nodes are 0..N-1 in the library, and 1..N or the user's names in files.
using NodeIndex = std::uint32_t;
/// Capacities and flow values are exact and never negative. Overflow throws Error.
using Capacity = std::int64_t;

inline constexpr NodeIndex max_nodes = 100'000'000;
/// The most edges of a graph held in memory. Streamed graphs may have more.
inline constexpr std::uint64_t max_stored_edges = 500'000'000;

/// Where the capacities of a flow problem lie. Under node capacities the two terminals are
/// uncapacitated, and an edge between them carries one unit.
enum class Capacities { nodes, edges };

struct Pair {
  NodeIndex source = 0;
  NodeIndex sink = 0;
};

/// A pair with its maximum flow: one row of answers.csv.
struct Answer {
  Pair pair;
  Capacity value = 0;
};

/// Part `index` of `count`, with 0 <= index < count.
struct Shard {
  std::uint32_t index = 0;
  std::uint32_t count = 1;
};

/// Bad input, an exceeded limit or failed I/O. The message is fit to show to a user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Sets how many threads the library uses; 0, the default, means one a core. No result depends on
/// it. Do not call it while another thread is inside the library.
void set_threads(unsigned count);

}  // namespace hardflow
