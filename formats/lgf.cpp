// LEMON's graph format: @nodes, then @arcs or @edges, each a table with a header row.
#include <algorithm>

#include <hardflow/formats/detail/graph_reading.hpp>
#include <hardflow/formats/detail/layout.hpp>

namespace hardflow::detail {
namespace {

class LgfReader {
 public:
  LgfReader(LineReader& in, const ReadOptions& options)
      : in_(in), graph_(in, options, Format::lgf) {}

  GraphFile read() {
    for (std::string_view line; in_.next(line);) {
      line = trim(line);
      if (starts_with(line, "#")) graph_.note_count_comment(line);
      if (line.empty() || line[0] == '#') continue;
      if (line[0] == '@') {
        start_section(line);
      } else if (section_ == Section::none) {
        graph_.note_skipped_line(line);
      } else if (section_ != Section::other) {
        read_row(line);
      }
    }
    if (!seen_edges_) in_.fail("no @arcs or @edges section: the file is truncated");
    graph_.expect_commented_edges(graph_.file.graph.edges.size());
    if (named_capacity_ && graph_.file.graph.node_capacities.empty()) {
      graph_.file.capacities = Capacities::edges;
    }
    if (source_ && sink_) graph_.file.terminals = Pair{node(*source_), node(*sink_)};
    return graph_.finish();
  }

 private:
  enum class Section { none, nodes, edges, attributes, other };
  static constexpr std::size_t no_column = SIZE_MAX;

  void start_section(std::string_view line) {
    const std::string name = lowercase(line.substr(0, line.find_first_of(" \t,;")));
    section_ = name == "@nodes"                      ? Section::nodes
               : name == "@arcs" || name == "@edges" ? Section::edges
               : name == "@attributes"               ? Section::attributes
                                                     : Section::other;
    columns_.reset();
    if (section_ == Section::nodes && std::exchange(seen_nodes_, true)) {
      in_.fail("a second @nodes section");
    }
    if (section_ != Section::edges) return;
    if (!seen_nodes_) in_.fail("{} comes before @nodes", name);
    if (std::exchange(seen_edges_, true)) in_.fail("a second section of arcs or edges");
    graph_.set_directed(name == "@arcs");
    graph_.set_names(std::move(labels_));
  }

  /// Fields are split at blanks, and may be in quotes with backslash escapes.
  void split(std::string_view line) {
    fields_.clear();
    const auto blank = [](char c) { return c == ' ' || c == '\t'; };
    for (std::size_t at = 0; at < line.size(); ++at) {
      if (blank(line[at])) continue;
      std::string& field = fields_.emplace_back();
      if (line[at] != '"') {
        for (; at < line.size() && !blank(line[at]); ++at) field += line[at];
        continue;
      }
      for (++at; at < line.size() && line[at] != '"'; ++at) {
        const bool escaped = line[at] == '\\' && at + 1 < line.size();
        const char c = escaped ? line[++at] : line[at];
        field += escaped && c == 'n' ? '\n' : escaped && c == 't' ? '\t' : c;
      }
      if (at == line.size()) in_.fail("a quote is not closed");
    }
  }

  std::size_t column(std::initializer_list<std::string_view> names) const {
    const auto found = std::find_if(fields_.begin(), fields_.end(), [&](const std::string& name) {
      return is_one_of(name, names);
    });
    return found == fields_.end() ? no_column : static_cast<std::size_t>(found - fields_.begin());
  }

  /// Returns false if the row is no header but already an arc.
  bool read_column_names() {
    capacity_ = column({"capacity", "cap"});
    if (section_ == Section::nodes) {
      label_ = column({"label"});
      if (label_ == no_column) in_.fail("the @nodes section has no \"label\" column");
      columns_ = fields_.size();
      return true;
    }
    named_capacity_ = capacity_ != no_column;
    if (!named_capacity_) capacity_ = column({"weight"});
    const NodeNames& names = graph_.file.names;
    const bool is_arc = fields_.size() > 1 && names.find(fields_[0]) && names.find(fields_[1]);
    columns_ = is_arc || (fields_.size() == 1 && fields_[0] == "-") ? 2 : 2 + fields_.size();
    return !is_arc;
  }

  NodeIndex node(const std::string& label) const {
    const auto found = graph_.file.names.find(label);
    if (!found) in_.fail("no node has the label {}", quote(label));
    return *found;
  }

  void read_row(std::string_view line) {
    split(line);
    if (section_ == Section::attributes) {
      if (fields_.size() != 2) return;
      if (is_one_of(fields_[0], {"source"})) source_ = fields_[1];
      if (is_one_of(fields_[0], {"target", "sink"})) sink_ = fields_[1];
      return;
    }
    if (!columns_ && read_column_names()) return;
    if (fields_.size() != *columns_) {
      in_.fail("expected {}, found {}", counted(*columns_, "field"), quote(line));
    }
    if (section_ == Section::nodes) {
      if (!is_utf8(fields_[label_])) in_.fail("a label is not UTF-8: save the file as UTF-8");
      if (capacity_ != no_column) {
        graph_.set_node_capacity(static_cast<NodeIndex>(labels_.size()), fields_[capacity_]);
      }
      labels_.push_back(fields_[label_]);
      return;
    }
    const NodeIndex from = node(fields_[0]);
    graph_.add_edge(from, node(fields_[1]));
    if (capacity_ != no_column && 2 + capacity_ < fields_.size()) {
      graph_.set_edge_capacity(fields_[2 + capacity_]);
    }
  }

  LineReader& in_;
  GraphReading graph_;
  Section section_ = Section::none;
  std::vector<std::string> fields_;
  std::vector<std::string> labels_;
  std::optional<std::size_t> columns_;
  std::size_t label_ = no_column;
  std::size_t capacity_ = no_column;
  bool named_capacity_ = false;
  bool seen_nodes_ = false;
  bool seen_edges_ = false;
  std::optional<std::string> source_, sink_;
};

}  // namespace

GraphFile read_lgf(LineReader& in, const ReadOptions& options) {
  return LgfReader(in, options).read();
}

Layout lgf_layout(const GraphView& graph, const WriteOptions& options) {
  const bool on_nodes = has_node_capacities(graph);
  Layout layout;
  layout.header = comment_lines(options.comments, "# ") +
                  fmt::format("# Nodes: {} Edges: {}\n@nodes\nlabel{}\n", graph.node_count(),
                              graph.edge_count(), on_nodes ? " capacity" : "");
  layout.node = {Layout::NodeLine::Which::all, "", on_nodes ? " " : "", "\n"};
  layout.middle = fmt::format("{}\n\t\t{}\n", graph.directed() ? "@arcs" : "@edges",
                              graph.capacities() == Capacities::edges ? "capacity" : "-");
  if (options.terminals) {
    layout.footer = fmt::format("@attributes\nsource {}\ntarget {}\n",
                                options.terminals->source + 1, options.terminals->sink + 1);
  }
  return layout;
}

}  // namespace hardflow::detail
