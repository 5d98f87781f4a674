// Recognising a graph file by its content, and turning it into a flow problem.
#include <algorithm>

#include <hardflow/formats/detail/graph_reading.hpp>

namespace hardflow {
namespace detail {
namespace {

/// The format that the first lines announce; none for METIS and edge lists, which are bare numbers.
std::optional<Format> announced_format(LineReader& in, std::size_t count) {
  Fields words;
  std::size_t plain_lines = 0;
  std::size_t dimacs_lines = 0;
  for (const std::string_view line : in.peek_lines(count, 10 * count)) {
    split_words(line, words);
    if (words.empty()) continue;
    const std::string first = lowercase(words[0]);
    if (first.find("%matrixmarket") != std::string::npos) return Format::mtx;
    if (is_filler(line)) continue;
    if (starts_with(first, "<?xml") || starts_with(first, "<!") || starts_with(first, "<graphml") ||
        first.find(":graphml") != std::string::npos) {
      return Format::graphml;
    }
    if (is_one_of(first, {"@nodes", "@arcs", "@edges", "@attributes"})) return Format::lgf;
    if (is_problem_line(words)) return Format::dimacs;
    if (first == "c") continue;
    const bool foreign = line[0] == '{' || line[0] == '[' || first == "*vertices" ||
                         (line.back() == '{' || line.back() == '[');
    if (foreign && plain_lines < 3) {
      throw Error(in.at(0,
                        "this looks like DOT, GML, Pajek or JSON; hardflow reads DIMACS, METIS, "
                        "edge lists, Matrix Market, GraphML and LGF"));
    }
    const bool numbers = words.size() >= 3 && is_number(words[1]) && is_number(words[2]);
    if (numbers && (first == "e" || (words.size() == 4 && first == "a"))) ++dimacs_lines;
    if (first != "n" && ++plain_lines == 20) break;
  }
  // Edge lines without their problem line: let the DIMACS reader say so.
  if (plain_lines > 0 && dimacs_lines == plain_lines) return Format::dimacs;
  return std::nullopt;
}

/// Whether the first rows differ in length, as the adjacency lines of METIS do.
bool has_ragged_rows(LineReader& in) {
  std::vector<std::size_t> lengths;
  Fields words;
  for (const std::string_view line : in.peek_lines(200)) {
    if (is_filler(line)) continue;
    split_words(line, words);
    if (!std::all_of(words.begin(), words.end(), is_number)) {
      if (lengths.empty()) continue;  // A title.
      return false;
    }
    lengths.push_back(words.size());
  }
  if (lengths.size() < 3) return false;
  const auto usual = std::count(lengths.begin() + 1, lengths.end(), lengths[1]);
  return 4 * (lengths.size() - 1 - usual) >= lengths.size();
}

/// A consistent METIS file is hardly ever an edge list by accident: its rows are symmetric and
/// match its header. So METIS is tried first.
GraphFile read_metis_or_edge_list(LineReader& in, const ReadOptions& options) {
  in.peek_all();
  const auto lines = in.peek_lines(100'000);
  if (std::all_of(lines.begin(), lines.end(), is_filler) && lines.size() < 100'000 &&
      lowercase(in.peek_all()).find("nodes: ") == std::string::npos) {
    throw Error(in.at(0, "the file is empty"));
  }
  const std::optional<Format> named = format_of_name(in.name());
  if (named == Format::edgelist || options.header) return read_edge_list(in, options);
  const bool ragged = has_ragged_rows(in);
  std::string metis_error;
  try {
    ReadOptions strict = options;
    strict.allow_missing_edges &= ragged || named == Format::metis;
    GraphFile file = read_metis(in, strict);
    if (!ragged && named != Format::metis) {
      file.notes.push_back(
          in.at(0, "read as METIS; if it is an edge list, pass --input-format edgelist"));
    }
    return file;
  } catch (const Error& error) {
    metis_error = error.what();
  }
  if (ragged || named == Format::metis) {
    fail("{} (read as METIS; --input-format chooses another format)", metis_error);
  }
  in.rewind();
  return read_edge_list(in, options);
}

}  // namespace

GraphFile read_graph(LineReader& in, const ReadOptions& options) {
  std::optional<Format> format = options.format ? options.format : announced_format(in, 1000);
  if (!format) format = announced_format(in, 100'000);
  if (!format) return read_metis_or_edge_list(in, options);
  switch (*format) {
    case Format::dimacs:
    case Format::dimacs_max:
      return read_dimacs(in, options);
    case Format::metis:
      return read_metis(in, options);
    case Format::edgelist:
      return read_edge_list(in, options);
    case Format::mtx:
      return read_matrix_market(in, options);
    case Format::graphml:
      return read_graphml(in, options);
    case Format::lgf:
      return read_lgf(in, options);
    default:
      in.fail("hardflow writes {} but does not read it", name_of(*format));
  }
}

}  // namespace detail

GraphFile read_graph(const std::string& path, const ReadOptions& options) {
  detail::LineReader in(path);
  return detail::read_graph(in, options);
}

std::shared_ptr<const Network> GraphFile::network(std::optional<Capacities> kind) {
  const bool on_nodes = kind.value_or(capacities) == Capacities::nodes;
  const std::string& problem = on_nodes ? bad_node_capacity : bad_edge_capacity;
  if (!problem.empty()) throw Error(problem);
  auto result = std::make_shared<const Network>(graph, kind.value_or(capacities));
  if (!kind && on_nodes && !graph.edge_capacities.empty()) {
    notes.emplace_back("ignored the edge weights; --capacities edges uses them");
  }
  if (result->dropped_loops() > 0) {
    notes.push_back("dropped " + detail::counted(result->dropped_loops(), "loop"));
  }
  if (result->merged_edges() > 0) {
    notes.push_back(fmt::format("merged {}{}",
                                detail::counted(result->merged_edges(), "parallel edge"),
                                on_nodes ? "" : ", adding up their capacities"));
  }
  return result;
}

std::shared_ptr<const Network> GraphFile::make_simple() {
  if (!graph.node_capacities.empty() || !graph.edge_capacities.empty())
    notes.emplace_back("ignored the weights");
  graph = {graph.node_count, false, std::move(graph.edges)};
  capacities = Capacities::nodes;
  bad_node_capacity = bad_edge_capacity = "";
  auto simple = network();
  graph = to_graph(*simple);
  return simple;
}

}  // namespace hardflow
