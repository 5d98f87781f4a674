// Graphviz DOT, for writing only.
#include <hardflow/formats/detail/layout.hpp>

namespace hardflow::detail {

Layout dot_layout(const GraphView& graph, const WriteOptions& options) {
  Layout layout;
  layout.header = comment_lines(options.comments, "// ") +
                  (graph.directed() ? "digraph hardflow {\n" : "graph hardflow {\n");
  const bool on_nodes = has_node_capacities(graph);
  layout.node = {Layout::NodeLine::Which::all, "  ", on_nodes ? " [capacity=" : "",
                 on_nodes ? "];\n" : ";\n"};
  layout.edge = {"  ", graph.directed() ? " -> " : " -- ",
                 " [capacity=", graph.capacities() == Capacities::edges ? "];\n" : ";\n"};
  layout.footer = "}\n";
  return layout;
}

}  // namespace hardflow::detail
