// What the graph readers share, and their entry points.
#pragma once

#include <hardflow/formats/detail/fields.hpp>
#include <hardflow/formats/detail/number_rows.hpp>
#include <hardflow/formats/graph_io.hpp>
#include <hardflow/model/detail/text.hpp>

namespace hardflow::detail {

/// A GraphFile while it is being read. Errors name the reader's current line.
class GraphReading {
 public:
  GraphReading(LineReader& reader, const ReadOptions& read_options, Format format);

  /// Sets the direction to what the file says, unless the options override it.
  void set_directed(bool in_file) { file.graph.directed = options.directed.value_or(in_file); }
  /// Declares the nodes 1..`word`.
  void set_numbered_nodes(std::string_view word);
  void set_names(std::vector<std::string> names);
  /// A header's number of edges.
  std::uint64_t edge_count(std::string_view word) const;
  NodeIndex numbered_node(std::string_view word) const {
    const auto number = parse_unsigned(word);
    if (!number || *number == 0 || *number > file.graph.node_count) bad_node(word);
    return static_cast<NodeIndex>(*number - 1);
  }

  void add_edge(NodeIndex from, NodeIndex to) {
    if (file.graph.edges.size() == max_stored_edges) too_many_edges();
    file.graph.edges.push_back({from, to});
  }
  /// Makes room for a header's number of edges, as far as the file's size bears it out.
  void reserve_edges(std::uint64_t declared, bool with_capacities);
  /// Adds the edges of the plain rows "`letter` U V" that come next, or "`letter` U V CAPACITY".
  template <std::size_t Count>
  void scan_numbered_edges(char letter) {
    Graph& graph = file.graph;
    if (Count == 3 && graph.edge_capacities.size() != graph.edges.size()) return;
    std::uint64_t room = max_stored_edges - graph.edges.size();
    scan_number_rows<Count>(in, letter, ' ', [&, nodes = graph.node_count](const auto& row) {
      if (std::max(row[0] - 1, row[1] - 1) >= nodes || room-- == 0) return false;
      graph.edges.push_back(
          {static_cast<NodeIndex>(row[0] - 1), static_cast<NodeIndex>(row[1] - 1)});
      if (Count == 3) graph.edge_capacities.push_back(static_cast<Capacity>(row.back()));
      return true;
    });
  }
  /// Of the edge added last. `line` is where the text is, if not on the current line.
  void set_edge_capacity(std::string_view text, std::size_t line = 0);
  void set_node_capacity(NodeIndex node, std::string_view text, std::size_t line = 0);
  /// Adds the reverse of the edge added last.
  void add_reverse_edge();

  /// Throws unless the edges read are as many as `declared`.
  void expect_edges(std::uint64_t declared, std::uint64_t found);
  /// Checks against a comment such as "# Nodes: 34 Edges: 78", if note_count_comment saw one.
  void note_count_comment(std::string_view comment);
  void expect_commented_edges(std::uint64_t found);
  /// Whether every edge is listed as often, and with the same capacities, in both directions.
  bool lists_both_ways();
  /// In an undirected graph that lists_both_ways, keeps one of each two.
  void fold_both_ways();
  void drop_descending_edges();

  void note(std::string_view message) { file.notes.push_back(in.at(0, message)); }
  void note_skipped_line(std::string_view line);
  GraphFile finish();

  LineReader& in;
  const ReadOptions& options;
  GraphFile file;
  std::optional<std::uint64_t> commented_nodes;
  std::optional<std::uint64_t> commented_edges;

 private:
  [[noreturn]] void bad_node(std::string_view word) const;
  [[noreturn]] void too_many_edges() const;
  Capacity capacity(std::string_view text, std::size_t line, const char* kind,
                    std::string& problem) const;
  void pad_edge_capacities();

  std::uint64_t edges_without_capacity_ = 0;
};

GraphFile read_dimacs(LineReader& in, const ReadOptions& options);
GraphFile read_metis(LineReader& in, const ReadOptions& options);
GraphFile read_edge_list(LineReader& in, const ReadOptions& options);
GraphFile read_matrix_market(LineReader& in, const ReadOptions& options);
GraphFile read_graphml(LineReader& in, const ReadOptions& options);
GraphFile read_lgf(LineReader& in, const ReadOptions& options);
GraphFile read_graph(LineReader& in, const ReadOptions& options);

/// Whether the words are a DIMACS problem line, "p KIND N M".
bool is_problem_line(const Fields& words);

}  // namespace hardflow::detail
