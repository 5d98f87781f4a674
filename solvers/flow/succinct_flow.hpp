// Making a flow small. Its volume is the number of arcs that carry something.
#pragma once

#include <hardflow/model/flow.hpp>
#include <hardflow/model/graph_view.hpp>

namespace hardflow {

/// Merges repeated arcs and cancels every directed cycle. The result is sorted, and no arc carries
/// more than before.
std::vector<FlowArc> remove_cycles(std::vector<FlowArc> flow);

/// Reroutes a flow until it has no anti-directed closed walk, whose arcs alternate in direction.
///
/// Such a walk is a cycle of the bipartite graph of tails and heads. Adding to every other arc and
/// taking from the rest empties one arc, and changes no node's inflow or outflow. What remains is a
/// forest, so at most 2n arcs on n nodes carry the same value within the same node capacities
/// (Trabelsi, "(Almost) Ruling Out SETH Lower Bounds for All-Pairs Max-Flow"). An arc between the
/// terminals has a capacity of its own, and is left as it is. O(volume · n).
std::vector<FlowArc> eliminate_anti_directed_walks(std::vector<FlowArc> flow, Pair pair);

/// The two above, as far as the capacities of a graph of this shape allow.
std::vector<FlowArc> make_succinct(std::vector<FlowArc> flow, Pair pair, const Shape& shape);

/// The paths of an acyclic flow: at most one an arc, and disjoint under unit node capacities.
std::vector<FlowPath> decompose(std::vector<FlowArc> flow, Pair pair);

}  // namespace hardflow
