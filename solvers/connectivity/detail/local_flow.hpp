// Disjoint paths in an undirected graph, at a cost that depends on the neighbourhood of the pair
// rather than on the size of the graph.
//
// Each path is searched from both ends at once, starting at one unused neighbour of the source. A
// search that fails closes off a side of a minimum cut, and the smaller side runs out first.
#pragma once

#include <hardflow/model/flow.hpp>
#include <hardflow/model/network.hpp>

namespace hardflow::detail {

class LocalFlow {
 public:
  explicit LocalFlow(const Network& graph);

  /// κ(source, sink). Fastest if the source has the smaller degree.
  std::uint32_t run(Pair pair);
  /// After run: a minimum cut, either the one nearest to the source or whichever is cheaper.
  Cut cut(bool nearest_to_source);
  /// The value, the paths and the cheaper cut.
  MaxFlow solve(Pair pair);

 private:
  /// The search from one terminal. The flow is a perfect matching of ways out to ways in, in which
  /// an unused node is matched to itself, and the two searches mirror each other.
  struct Search {
    NodeIndex terminal = ~NodeIndex{0};
    std::vector<NodeIndex> towards;  ///< A node's neighbour on its path towards this terminal.
    std::vector<char> is_near;       ///< Adjacent to the terminal.
    std::vector<std::uint64_t> seen;
    std::vector<NodeIndex> parent;
    std::vector<NodeIndex> queue;
    std::size_t next = 0;
    std::size_t work = 0;
  };

  void aim(Search& search, NodeIndex terminal);
  void link(NodeIndex from, NodeIndex to);
  bool take_short_path(NodeIndex first);
  bool find_path(NodeIndex first);
  template <bool Forward>
  bool expand();
  void augment(NodeIndex out, NodeIndex in);

  const Network& graph_;
  Search source_, sink_;
  std::vector<NodeIndex> changed_;
  std::uint64_t round_ = 0;  ///< Marks what the current search has seen.
  std::uint64_t dead_ = 0;   ///< Marks what a failed search of this run has seen.
  std::uint32_t value_ = 0;
  bool backward_started_ = false;
  bool sink_side_closed_ = false;
};

}  // namespace hardflow::detail
