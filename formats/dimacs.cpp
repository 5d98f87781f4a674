// DIMACS: "p edge" and "p col" for undirected graphs, "p max" for one flow problem.
#include <hardflow/formats/detail/graph_reading.hpp>
#include <hardflow/formats/detail/layout.hpp>

namespace hardflow::detail {
namespace {

class DimacsReader {
 public:
  DimacsReader(LineReader& in, const ReadOptions& options)
      : in_(in), graph_(in, options, Format::dimacs) {}

  GraphFile read() {
    read_header();
    for (std::string_view line; next_line(line);) {
      split_words(line, words_);
      if (words_.empty()) continue;
      const char kind = letter();
      if (kind == 'e' || kind == 'a') {
        read_edge(kind);
      } else if (kind == 'n') {
        read_node();
      } else if (kind == 'p') {
        in_.fail("a second problem line");
      } else if (!is_comment(line)) {
        in_.fail("expected a line that starts with c, n or {}, found {}", edge_letter_,
                 quote(line));
      }
    }
    check_edge_count();
    if (edge_letter_ == 'e') graph_.fold_both_ways();
    if (source_ && sink_) {
      if (*source_ == *sink_) throw Error(in_.at(0, "the source and the sink are the same node"));
      graph_.file.terminals = Pair{*source_, *sink_};
    }
    return graph_.finish();
  }

 private:
  char letter() const {
    return words_[0].size() == 1 ? static_cast<char>(words_[0][0] | 0x20) : ' ';
  }
  bool is_comment(std::string_view line) const {
    return (words_[0][0] | 0x20) == 'c' || is_filler(line);
  }

  void read_header() {
    for (std::string_view line; in_.next(line);) {
      split_words(line, words_);
      if (words_.empty()) continue;
      if (letter() == 'p') {
        read_problem_line(line);
        return;
      }
      if (is_comment(line)) {
        ours_ = ours_ || (words_.size() > 1 && words_[1] == "hardflow");
      } else if (words_.size() > 1 && letter() != ' ' && is_number(words_[1])) {
        in_.fail("data before the problem line \"p edge N M\" or \"p max N M\"");
      } else {
        graph_.note_skipped_line(line);
      }
    }
    in_.fail("no problem line \"p edge N M\" or \"p max N M\"");
  }

  void read_problem_line(std::string_view line) {
    if (words_.size() > 1 && is_one_of(words_[1], {"cnf"})) {
      in_.fail("this is a CNF formula, not a graph; \"hardflow generate sat\" reads it");
    }
    if (words_.size() != 4 || !is_one_of(words_[1], {"edge", "edges", "col", "clq", "max"})) {
      in_.fail("expected \"p edge N M\", \"p col N M\" or \"p max N M\", found {}", quote(line));
    }
    if (is_one_of(words_[1], {"max"})) {
      edge_letter_ = 'a';
      graph_.file.format = Format::dimacs_max;
      graph_.file.capacities = Capacities::edges;
      graph_.set_directed(true);
    }
    graph_.set_numbered_nodes(words_[2]);
    declared_ = graph_.edge_count(words_[3]);
    graph_.reserve_edges(declared_, edge_letter_ == 'a');
  }

  bool next_line(std::string_view& line) {
    if (edge_letter_ == 'a') {
      graph_.scan_numbered_edges<3>('a');
    } else {
      graph_.scan_numbered_edges<2>('e');
    }
    return in_.next(line);
  }

  void read_edge(char kind) {
    if (kind != edge_letter_ || words_.size() > 4 || words_.size() < (kind == 'a' ? 4U : 3U)) {
      in_.fail("expected \"{}\"{}", edge_letter_ == 'a' ? "a FROM TO CAPACITY" : "e U V",
               in_.last_line_was_cut() ? "; the file is truncated" : "");
    }
    const NodeIndex from = graph_.numbered_node(words_[1]);
    graph_.add_edge(from, graph_.numbered_node(words_[2]));
    if (words_.size() == 4) graph_.set_edge_capacity(words_[3]);
  }

  void read_node() {
    if (edge_letter_ == 'e') {
      if (words_.size() != 3) in_.fail("expected \"n NODE CAPACITY\"");
      graph_.set_node_capacity(graph_.numbered_node(words_[1]), words_[2]);
      return;
    }
    if (words_.size() != 3 || !is_one_of(words_[2], {"s", "t"})) {
      in_.fail("expected \"n NODE s\" or \"n NODE t\"");
    }
    const bool is_source = is_one_of(words_[2], {"s"});
    std::optional<NodeIndex>& terminal = is_source ? source_ : sink_;
    if (terminal) in_.fail("a second {}", is_source ? "source" : "sink");
    terminal = graph_.numbered_node(words_[1]);
  }

  /// Published files differ on whether an undirected edge counts, and is listed, once or twice.
  void check_edge_count() {
    const std::uint64_t found = graph_.file.graph.edges.size();
    if (edge_letter_ == 'e' && !ours_ && found > 0) {
      if (found == 2 * declared_ && graph_.lists_both_ways()) return;
      if (2 * found == declared_ && !in_.last_line_was_cut()) {
        graph_.note(
            fmt::format("the header declares {} edges and the file has {}: took the "
                        "header to count both directions, not the file to be truncated",
                        declared_, found));
        return;
      }
    }
    graph_.expect_edges(declared_, found);
  }

  LineReader& in_;
  GraphReading graph_;
  Fields words_;
  char edge_letter_ = 'e';
  bool ours_ = false;
  std::uint64_t declared_ = 0;
  std::optional<NodeIndex> source_, sink_;
};

}  // namespace

bool is_problem_line(const Fields& words) {
  return words.size() >= 3 && is_one_of(words[0], {"p"}) &&
         is_one_of(words[1], {"edge", "edges", "col", "clq", "max", "min", "sp", "cnf", "tw"});
}

GraphFile read_dimacs(LineReader& in, const ReadOptions& options) {
  return DimacsReader(in, options).read();
}

Layout dimacs_layout(const GraphView& graph, const WriteOptions& options) {
  Layout layout;
  layout.header = comment_lines(options.comments, "c ") +
                  fmt::format("p edge {} {}\n", graph.node_count(), graph.edge_count());
  if (has_node_capacities(graph))
    layout.node = {Layout::NodeLine::Which::not_unit, "n ", " ", "\n"};
  layout.edge.before = "e ";
  return layout;
}

Layout dimacs_max_layout(const GraphView& graph, const WriteOptions& options) {
  if (!options.terminals) fail("dimacs-max holds one pair: pass --pair S,T");
  Layout layout;
  layout.header =
      comment_lines(options.comments, "c ") +
      fmt::format("p max {} {}\nn {} s\nn {} t\n", graph.node_count(), graph.edge_count(),
                  options.terminals->source + 1, options.terminals->sink + 1);
  layout.edge.before = "a ";
  return layout;
}

}  // namespace hardflow::detail
