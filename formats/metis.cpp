// METIS: a header "N M [fmt [ncon]]", then one line of neighbours a node. A blank line is a node.
#include <algorithm>

#include <hardflow/formats/detail/graph_reading.hpp>
#include <hardflow/formats/detail/layout.hpp>

namespace hardflow::detail {
namespace {

class MetisReader {
 public:
  MetisReader(LineReader& in, const ReadOptions& options)
      : in_(in), graph_(in, options, Format::metis) {}

  GraphFile read() {
    read_header();
    const NodeIndex nodes = graph_.file.graph.node_count;
    for (std::string_view line; in_.next(line);) {
      split_words(line, words_);
      if (!words_.empty() && is_filler(line)) continue;
      if (lines_.size() < nodes) {
        read_node(static_cast<NodeIndex>(lines_.size()));
      } else if (!words_.empty()) {
        in_.fail("more lines than the header's {}; in METIS a blank line is an isolated node",
                 counted(nodes, "node"));
      }
    }
    const bool symmetric = graph_.lists_both_ways();
    // Editors drop blank lines at the end. That is harmless if the edges are all there.
    if (lines_.size() < nodes) {
      if (!symmetric || !count_fits() || declared_ == 0 || node_fields_ > 0) {
        in_.fail("the header declares {}, but the file ends after {}: it is truncated",
                 counted(nodes, "node"), grouped(lines_.size()));
      }
      graph_.note(fmt::format("the last {} had no line; took them to be isolated",
                              counted(nodes - lines_.size(), "node")));
    }
    if (!symmetric) report_asymmetry();
    if (!count_fits())
      graph_.expect_edges(declared_, (graph_.file.graph.edges.size() - loops_) / 2);
    if (!graph_.file.graph.directed) graph_.drop_descending_edges();
    return graph_.finish();
  }

 private:
  void read_header() {
    std::string_view line;
    for (;;) {
      if (!in_.next(line)) in_.fail("no header line \"NODES EDGES\"");
      if (is_filler(line)) continue;
      split_words(line, words_);
      if (words_.empty()) continue;
      if (is_number(words_[0]) || graph_.file.notes.size() == 3) break;
      graph_.note_skipped_line(line);
    }
    std::string code = words_.size() > 2 ? std::string(words_[2]) : "0";
    const auto weights = words_.size() > 3 ? parse_unsigned(words_[3]) : 1;
    if (words_.size() < 2 || words_.size() > 4 || code.size() > 3 ||
        code.find_first_not_of("01") != std::string::npos || !weights || *weights > 1000) {
      in_.fail("expected the header \"NODES EDGES [FORMAT [WEIGHTS]]\", found {}", quote(line));
    }
    graph_.set_numbered_nodes(words_[0]);
    declared_ = graph_.edge_count(words_[1]);
    code.insert(0, 3 - code.size(), '0');
    sized_ = code[0] == '1';
    const std::size_t node_weights = code[1] == '1' ? std::max<std::size_t>(*weights, 1) : 0;
    node_fields_ = (sized_ ? 1 : 0) + node_weights;
    edge_fields_ = code[2] == '1' ? 2 : 1;
    if (node_weights > 1) graph_.note("each node has several weights; the first is its capacity");
  }

  void read_node(NodeIndex node) {
    lines_.push_back(in_.line_number());
    if (words_.size() < node_fields_ || (words_.size() - node_fields_) % edge_fields_ != 0) {
      in_.fail("node {} lacks a weight that the header announces", node + 1);
    }
    const std::size_t weight_at = sized_ ? 1 : 0;
    if (node_fields_ > weight_at) graph_.set_node_capacity(node, words_[weight_at]);
    for (std::size_t i = node_fields_; i < words_.size(); i += edge_fields_) {
      const NodeIndex other = graph_.numbered_node(words_[i]);
      graph_.add_edge(node, other);
      loops_ += other == node ? 1 : 0;
      if (edge_fields_ == 2) graph_.set_edge_capacity(words_[i + 1]);
    }
  }

  /// The header may count an edge once or in both directions, and a loop in any way.
  bool count_fits() const {
    const std::uint64_t edges = (graph_.file.graph.edges.size() - loops_) / 2;
    const auto within = [&](std::uint64_t low, std::uint64_t extra) {
      return declared_ >= low && declared_ <= low + extra;
    };
    return within(edges, loops_) || within(2 * edges, 2 * loops_);
  }

  [[noreturn]] void report_asymmetry() const {
    const Network listed(Graph{graph_.file.graph.node_count, true, graph_.file.graph.edges},
                         Capacities::nodes);
    for (const Edge edge : graph_.file.graph.edges) {
      if (edge.from == edge.to || listed.has_edge(edge.to, edge.from)) continue;
      throw Error(
          in_.at(lines_[edge.from], fmt::format("node {0} lists {1}, but {1} does not list {0}",
                                                edge.from + 1, edge.to + 1)));
    }
    throw Error(in_.at(0, "the two ends of an edge list it with different weights or counts"));
  }

  LineReader& in_;
  GraphReading graph_;
  Fields words_;
  std::vector<std::size_t> lines_;  ///< The line of each node read so far.
  std::uint64_t declared_ = 0;
  std::uint64_t loops_ = 0;
  bool sized_ = false;
  std::size_t node_fields_ = 0;
  std::size_t edge_fields_ = 1;
};

}  // namespace

GraphFile read_metis(LineReader& in, const ReadOptions& options) {
  return MetisReader(in, options).read();
}

Layout metis_layout(const GraphView& graph, const WriteOptions& options) {
  const char* code = has_node_capacities(graph)                ? " 010"
                     : graph.capacities() == Capacities::edges ? " 001"
                                                               : "";
  Layout layout;
  layout.header = comment_lines(options.comments, "% ") +
                  fmt::format("{} {}{}\n", graph.node_count(), graph.edge_count(), code);
  layout.adjacency_lines = true;
  return layout;
}

}  // namespace hardflow::detail
