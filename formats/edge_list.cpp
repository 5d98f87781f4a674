// Edge lists: one row "U V [WEIGHT]" an edge, with any names, after an optional title, header or
// count line.
#include <algorithm>

#include <hardflow/formats/detail/graph_reading.hpp>
#include <hardflow/formats/detail/layout.hpp>
#include <hardflow/formats/detail/name_table.hpp>
#include <hardflow/formats/detail/table_header.hpp>

namespace hardflow::detail {
namespace {

class EdgeListReader {
 public:
  EdgeListReader(LineReader& in, const ReadOptions& options)
      : in_(in), graph_(in, options, Format::edgelist) {}

  GraphFile read() {
    const std::optional<bool> has_header = graph_.options.header;
    if (has_header != false) header_ = find_table_header(in_);
    std::size_t row = 0;
    for (std::string_view line; in_.next(line);) {
      if (is_filler(line)) {
        read_comment(line, row == 0);
      } else if (row++ < header_.rows) {
        if (header_.recognised() && row == header_.rows) {
          read_header(line);
        } else {
          graph_.note_skipped_line(line);
        }
      } else if (row > header_.rows + 1 || has_header == false || header_.recognised() ||
                 graph_.commented_edges) {
        read_edge(line);
      } else if (!hold_count_line(line)) {
        has_header&& header_.rows == 0 ? graph_.note_skipped_line(line) : read_edge(line);
      }
    }
    const std::string spelling = names_.settle_spellings(graph_.file.graph.edges);
    if (!spelling.empty()) graph_.note(spelling);
    if (!counts_.empty()) settle_count_line();
    if (!header_.recognised()) check_unnamed_columns();
    graph_.expect_commented_edges(graph_.file.graph.edges.size());
    if (graph_.commented_nodes) add_isolated_nodes(*graph_.commented_nodes);
    graph_.set_names(names_.take(graph_.file.graph.edges));
    graph_.fold_both_ways();
    return graph_.finish();
  }

 private:
  void read_comment(std::string_view line, bool at_top) {
    // A row that starts with a name such as #tag looks the same.
    const std::size_t space = line.find_first_of(" \t,;");
    if (!noted_comment_ && line.find_first_of("#%") == 0 && space > 1 &&
        space != std::string_view::npos && line[1] != line[0] &&
        (!at_top || line.find(' ') > space)) {
      noted_comment_ = true;
      graph_.file.notes.push_back(
          in_.here("skipped {} as a comment; put a name that starts with {} in quotes", quote(line),
                   line[0]));
    }
    if (!at_top) return;
    graph_.note_count_comment(line);
    if (starts_with(lowercase(line), "# directed")) note_directions("a comment");
  }

  /// Says how the columns are used, unless their names leave no doubt.
  void read_header(std::string_view line) {
    splitter_.follow(line);
    const std::vector<std::string>& names = header_.names;
    const PairColumns& at = header_.columns;
    std::vector<std::string> ignored;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (i != at.source && i != at.sink && i != at.weight) ignored.push_back(quote(names[i]));
      if (is_one_of(names[i], {"type"})) type_column_ = i;
    }
    const bool weighted = at.weight < names.size();
    if (ignored.empty() && is_one_of(names[at.source], {"source", "from"}) &&
        (!weighted || is_one_of(names[at.weight], {"capacity", "weight"})))
      return;
    graph_.file.notes.push_back(
        in_.here("the edges go from the column {} to {}, with {}{}", quote(names[at.source]),
                 quote(names[at.sink]),
                 weighted ? "the weights in " + quote(names[at.weight]) : "no weights",
                 ignored.empty() ? "" : "; ignored " + join(ignored, ", ")));
  }

  /// An adjacency matrix is square, and adjacency lists have one row a node. Neither lists edges.
  void check_unnamed_columns() {
    const std::vector<Edge>& edges = graph_.file.graph.edges;
    const bool square = edges.size() == width_ && names_.all_numbers() &&
                        (width_ > 3 || (width_ == 3 && names_.size() <= 2));
    if (width_ <= 3 && !square) return;
    std::vector<bool> starts(names_.size());
    const bool lists = edges.size() >= width_ && edges.size() == names_.size() &&
                       std::all_of(edges.begin(), edges.end(), [&](Edge edge) {
                         const bool first = !starts[edge.from];
                         starts[edge.from] = true;
                         return first;
                       });
    if ((square || lists) && graph_.options.format != Format::edgelist) {
      throw Error(in_.at(0, fmt::format("{} rows of {} fields look like an adjacency matrix or "
                                        "adjacency lists, which hardflow does not read; "
                                        "if each row is one edge, pass --input-format edgelist",
                                        grouped(edges.size()), width_)));
    }
    if (width_ > 3) graph_.note("ignored the columns after the third");
  }

  /// networkx ends a row with its attributes: 1 2 {'weight': 3}.
  static std::string_view take_attributes(std::string_view& line) {
    const std::size_t open =
        std::min({line.find(" {"), line.find("\t{"), line.find(",{"), line.find(";{")});
    if (open == std::string_view::npos) return {};
    const std::string_view attributes = line.substr(open);
    line = line.substr(0, open);
    for (const std::string_view key : {"'capacity':", "'weight':"}) {
      const std::size_t at = attributes.find(key);
      if (at == std::string_view::npos) continue;
      const std::string_view rest = attributes.substr(at + key.size());
      return trim(rest.substr(0, rest.find_first_of(",}")));
    }
    return {};
  }

  NodeIndex node(std::string_view name) {
    if (name.empty()) in_.fail("a node's name is empty");
    if (!is_utf8(name)) in_.fail("the name {} is not UTF-8: save the file as UTF-8", quote(name));
    return names_.add(name);
  }

  void read_edge(std::string_view line) {
    const bool has_attributes = ends_with(trim(line), "}");
    std::string_view weight = has_attributes ? take_attributes(line) : std::string_view();
    const Fields& fields = split_row(in_, splitter_, line);
    const PairColumns& at = header_.columns;
    if (fields.size() <= std::max(at.source, at.sink)) {
      in_.fail("expected two nodes, found {}{}", quote(trim(line)),
               in_.last_line_was_cut() ? "; the file is truncated" : "");
    }
    // Under a header, cells at the end may be empty. Without one, rows that differ are no table.
    if (width_ == 0) width_ = fields.size();
    if (fields.size() != width_ && !header_.recognised()) {
      in_.fail("this row has {}, but the first has {}; --header yes skips a title row",
               counted(fields.size(), "field"), width_);
    }
    if (header_.recognised() && fields.size() > header_.names.size()) {
      in_.fail(
          "this row has {}, but the header names {}: name every column, also one that numbers the "
          "rows",
          counted(fields.size(), "field"), header_.names.size());
    }
    if (starts_with(fields[at.source], "(") &&
        fields[at.source].find(')') == std::string_view::npos &&
        line.find('"') == std::string_view::npos) {
      in_.fail(
          "the name {} is cut at a comma or a space: put such names in quotes, or tabs between "
          "them",
          quote(fields[at.source]));
    }
    const NodeIndex from = node(fields[at.source]);
    graph_.add_edge(from, node(fields[at.sink]));
    if (at.weight < fields.size()) weight = fields[at.weight];
    if (!weight.empty() || (at.weight < header_.names.size() && !has_attributes))
      graph_.set_edge_capacity(weight);
    if (type_column_ < fields.size() && is_one_of(fields[type_column_], {"directed"})) {
      note_directions("the column Type");
      type_column_ = SIZE_MAX;
    }
  }

  void note_directions(std::string_view what) {
    if (graph_.options.directed) return;
    graph_.note(fmt::format(
        "{} calls the graph directed; read it as undirected (--directed keeps the directions)",
        what));
  }

  /// Keeps a first row of "N", "N M" or "N N M" aside: only the whole file can tell if it is an
  /// edge.
  bool hold_count_line(std::string_view line) {
    const Fields& fields = split_row(in_, splitter_, line);
    if (fields.size() > 3 || (fields.size() == 3 && fields[0] != fields[1])) return false;
    if (!std::all_of(fields.begin(), fields.end(), plain_number)) return false;
    for (const std::string_view field : fields) counts_.push_back(*plain_number(field));
    count_line_ = line;
    count_line_number_ = in_.line_number();
    return true;
  }

  void settle_count_line() {
    const std::uint64_t rows = graph_.file.graph.edges.size();
    const std::uint64_t nodes = counts_.front();
    const std::uint64_t edges = counts_.back();
    const auto say = [&](const std::string& text) { return in_.at(count_line_number_, text); };
    const std::string shown = quote(trim(count_line_));
    const bool nodes_fit =
        names_.size() <= nodes && (!names_.all_numbers() || names_.largest() <= nodes);
    if (counts_.size() == 1) {
      if (!nodes_fit && edges != rows) {
        throw Error(say(shown + " is neither an edge nor the number of nodes or edges"));
      }
      if (nodes_fit && (edges != rows || names_.largest() + 1 >= nodes)) add_isolated_nodes(nodes);
      graph_.file.notes.push_back(say("took " + shown + " as a count, not an edge"));
      return;
    }
    const bool could_be_edge =
        graph_.options.header != true && (rows == 0 || width_ == counts_.size());
    const bool edges_fit = edges == rows || (rows == 2 * edges && graph_.lists_both_ways()) ||
                           (edges == 2 * rows && edges > nodes && !in_.last_line_was_cut());
    if (could_be_edge && !(nodes_fit && edges_fit && rows > 0)) {
      // Both numbers beyond every other node: more likely a count over a truncated list.
      if (nodes_fit && rows > 0 && edges > nodes && names_.all_numbers()) {
        throw Error(
            say(fmt::format("{} looks like a count line, but {} follow: the file is "
                            "truncated, or else pass --header no",
                            shown, counted(rows, "edge"))));
      }
      if (nodes_fit && rows > 0 && edges > rows && names_.all_numbers()) {
        graph_.file.notes.push_back(
            say("took " + shown + " as an edge; if it is a count line, the file is truncated"));
      }
      read_edge(count_line_);
      return;
    }
    if (!edges_fit) graph_.expect_edges(edges, rows);
    add_isolated_nodes(nodes);
    graph_.file.notes.push_back(say(fmt::format(
        "took {} as the numbers of nodes and edges{}{}", shown,
        edges == 2 * rows && rows > 0 ? ", with each edge counted in both directions" : "",
        could_be_edge ? "; if it is an edge, pass --header no" : "")));
  }

  /// If the names fit 0..count-1 or 1..count, the unused ones are isolated nodes.
  void add_isolated_nodes(std::uint64_t count) {
    const std::uint64_t first = names_.has_zero() ? 0 : 1;
    if (!names_.all_numbers() || count == 0 || names_.largest() > count - 1 + first) return;
    checked_node_count(count, in_.name());
    require_memory(100.0 * static_cast<double>(count), in_.name());
    for (std::uint64_t id = first; id < first + count; ++id) names_.add(std::to_string(id));
  }

  LineReader& in_;
  GraphReading graph_;
  RowSplitter splitter_;
  TableHeader header_;
  NameTable names_;
  std::size_t width_ = 0;
  std::size_t type_column_ = SIZE_MAX;
  bool noted_comment_ = false;
  std::vector<std::uint64_t> counts_;
  std::string count_line_;
  std::size_t count_line_number_ = 0;
};

}  // namespace

GraphFile read_edge_list(LineReader& in, const ReadOptions& options) {
  return EdgeListReader(in, options).read();
}

Layout edge_list_layout(const GraphView& graph, const WriteOptions& options) {
  Layout layout;
  layout.header = comment_lines(options.comments, "# ") +
                  fmt::format("# Nodes: {} Edges: {}\n", graph.node_count(), graph.edge_count());
  return layout;
}

}  // namespace hardflow::detail
