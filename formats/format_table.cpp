// The list of formats: their names, what they can hold, and where their layouts are.
#include <array>

#include <hardflow/formats/detail/layout.hpp>
#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/text.hpp>

namespace hardflow {
namespace {

struct FormatEntry {
  const char* name;
  const char* extension;
  bool holds_directions;
  bool holds_node_capacities;
  detail::Layout (*layout)(const GraphView&, const WriteOptions&);
};

constexpr std::array<FormatEntry, 8> format_table{{
    {"dimacs", "dimacs", false, true, detail::dimacs_layout},
    {"dimacs-max", "max", true, false, detail::dimacs_max_layout},
    {"metis", "metis", false, true, detail::metis_layout},
    {"edgelist", "edgelist", false, false, detail::edge_list_layout},
    {"mtx", "mtx", true, false, detail::matrix_market_layout},
    {"graphml", "graphml", true, true, detail::graphml_layout},
    {"lgf", "lgf", true, true, detail::lgf_layout},
    {"dot", "dot", true, true, detail::dot_layout},
}};

const FormatEntry& entry_of(Format format) {
  return format_table.at(static_cast<std::size_t>(format));
}

}  // namespace

const std::vector<std::string>& format_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> list;
    list.reserve(format_table.size());
    for (const FormatEntry& entry : format_table) list.emplace_back(entry.name);
    return list;
  }();
  return names;
}

const std::string& name_of(Format format) {
  return format_names().at(static_cast<std::size_t>(format));
}

Format parse_format(std::string_view name) {
  return static_cast<Format>(detail::choose(name, format_names(), "format"));
}

std::string extension_of(Format format) {
  return entry_of(format).extension;
}

std::optional<Format> format_of_name(std::string_view path) {
  for (const std::string_view packed : {".gz", ".zst"}) {
    if (detail::ends_with(path, packed)) path.remove_suffix(packed.size());
  }
  const std::size_t dot = path.rfind('.');
  if (dot == std::string_view::npos) return std::nullopt;
  const std::string ending = detail::lowercase(path.substr(dot + 1));
  for (std::size_t i = 0; i < format_table.size(); ++i) {
    if (ending == format_table[i].extension) return static_cast<Format>(i);
  }
  if (ending == "graph") return Format::metis;
  if (detail::is_one_of(ending, {"edges", "el"})) return Format::edgelist;
  if (detail::is_one_of(ending, {"col", "clq"})) return Format::dimacs;
  return std::nullopt;
}

std::string why_unfit(Format format, const Shape& shape) {
  const FormatEntry& entry = entry_of(format);
  if (format == Format::dimacs_max && !(shape.directed && shape.capacities == Capacities::edges)) {
    return "dimacs-max holds one pair of a directed graph with edge capacities: export it with "
           "--pair S,T, or use " +
           name_of(default_format(shape));
  }
  if (shape.directed && !entry.holds_directions) {
    return fmt::format("{} cannot hold edge directions: use lgf or graphml", entry.name);
  }
  if (shape.capacities == Capacities::nodes && !shape.unit && !entry.holds_node_capacities) {
    return fmt::format("{} cannot hold node capacities: use {} or graphml", entry.name,
                       name_of(default_format(shape)));
  }
  return {};
}

Format default_format(const Shape& shape) {
  return shape.directed ? Format::lgf : Format::dimacs;
}

namespace detail {

std::string comment_lines(const std::vector<std::string>& comments, std::string_view marker) {
  std::string text;
  for (const std::string& comment : comments) {
    text += marker;
    for (const char c : comment) text += static_cast<unsigned char>(c) < 0x20 ? ' ' : c;
    text += '\n';
  }
  return text;
}

bool has_node_capacities(const GraphView& graph) {
  return graph.capacities() == Capacities::nodes && !graph.shape().unit;
}

Layout layout_of(const GraphView& graph, const WriteOptions& options) {
  const std::string problem = why_unfit(options.format, graph.shape());
  if (!problem.empty()) throw Error(problem);
  if (options.terminals) require_pair(*options.terminals, graph.node_count());
  return entry_of(options.format).layout(graph, options);
}

}  // namespace detail
}  // namespace hardflow
