#include <algorithm>
#include <tuple>

#include <sys/mman.h>

#include <hardflow/formats/detail/graph_reading.hpp>

namespace hardflow::detail {
namespace {

/// With large pages where the system has them: faults would else cost as much as parsing.
template <class Item>
void reserve_large(std::vector<Item>& items, std::size_t count) {
  items.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = 1 << 21;
  void* start = items.data();
  std::size_t bytes = count * sizeof(Item);
  if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace

GraphReading::GraphReading(LineReader& reader, const ReadOptions& read_options, Format format)
    : in(reader), options(read_options) {
  file.format = format;
  set_directed(false);
}

void GraphReading::set_numbered_nodes(std::string_view word) {
  const auto count = parse_unsigned(word);
  if (!count || *count > max_nodes) {
    in.fail("the number of nodes is {}; it must be a whole number up to the limit of {}",
            quote(word), grouped(max_nodes));
  }
  file.graph.node_count = static_cast<NodeIndex>(*count);
  file.names = NodeNames(file.graph.node_count);
}

void GraphReading::set_names(std::vector<std::string> names) {
  try {
    file.names = NodeNames(std::move(names));
  } catch (const Error& error) {
    throw Error(in.at(0, error.what()));
  }
  file.graph.node_count = file.names.size();
}

std::uint64_t GraphReading::edge_count(std::string_view word) const {
  const auto count = parse_unsigned(word);
  if (!count || *count > max_stored_edges) {
    in.fail("the number of edges is {}; it must be a whole number up to the limit of {}",
            quote(word), grouped(max_stored_edges));
  }
  return *count;
}

void GraphReading::reserve_edges(std::uint64_t declared, bool with_capacities) {
  const std::uint64_t count =
      std::min(declared, std::max<std::uint64_t>(in.stored_size() / 4, 1 << 16));
  require_memory((with_capacities ? 16.0 : 8.0) * static_cast<double>(count), in.name());
  reserve_large(file.graph.edges, count);
  if (with_capacities) reserve_large(file.graph.edge_capacities, count);
}

void GraphReading::bad_node(std::string_view word) const {
  in.fail("{} is not a node: the nodes are 1..{}", quote(word), file.graph.node_count);
}

void GraphReading::too_many_edges() const {
  in.fail("the graph has more edges than the limit of {}", grouped(max_stored_edges));
}

Capacity GraphReading::capacity(std::string_view text, std::size_t line, const char* kind,
                                std::string& problem) const {
  const ParsedCapacity parsed = parse_capacity(text);
  if (parsed.problem != nullptr && problem.empty()) {
    problem = in.at(line != 0 ? line : in.line_number(),
                    text.empty()
                        ? fmt::format("the {} capacity is missing", kind)
                        : fmt::format("the {} capacity {} {}", kind, quote(text), parsed.problem));
  }
  return parsed.value;
}

void GraphReading::set_edge_capacity(std::string_view text, std::size_t line) {
  if (file.graph.edge_capacities.size() < file.graph.edges.size())
    edges_without_capacity_ += file.graph.edges.size() - 1 - file.graph.edge_capacities.size();
  file.graph.edge_capacities.resize(file.graph.edges.size(), 1);
  file.graph.edge_capacities.back() = capacity(text, line, "edge", file.bad_edge_capacity);
}

void GraphReading::set_node_capacity(NodeIndex node, std::string_view text, std::size_t line) {
  auto& capacities = file.graph.node_capacities;
  if (capacities.size() <= node) capacities.resize(std::size_t{node} + 1, 1);
  capacities[node] = capacity(text, line, "node", file.bad_node_capacity);
}

void GraphReading::pad_edge_capacities() {
  Graph& graph = file.graph;
  if (graph.edge_capacities.empty()) return;
  edges_without_capacity_ += graph.edges.size() - graph.edge_capacities.size();
  graph.edge_capacities.resize(graph.edges.size(), 1);
}

void GraphReading::add_reverse_edge() {
  const Edge edge = file.graph.edges.back();
  if (edge.from == edge.to) return;
  pad_edge_capacities();
  add_edge(edge.to, edge.from);
  auto& capacities = file.graph.edge_capacities;
  if (!capacities.empty()) capacities.push_back(capacities.back());
}

void GraphReading::expect_edges(std::uint64_t declared, std::uint64_t found) {
  if (found == declared) return;
  const std::string message =
      in.here("the header declares {}, but the file has {}{}", counted(declared, "edge"),
              grouped(found), found < declared ? ": it is truncated, or edges were removed" : "");
  if (found > declared || !options.allow_missing_edges || in.last_line_was_cut()) {
    throw Error(message);
  }
  file.missing_edges = message;
}

void GraphReading::note_count_comment(std::string_view comment) {
  Fields words;
  split_words(comment, words);
  if (words.size() == 5 && is_one_of(words[1], {"nodes:"}) && is_one_of(words[3], {"edges:"})) {
    commented_nodes = parse_unsigned(words[2]);
    commented_edges = parse_unsigned(words[4]);
  }
}

void GraphReading::expect_commented_edges(std::uint64_t found) {
  if (commented_edges && found < *commented_edges) expect_edges(*commented_edges, found);
}

bool GraphReading::lists_both_ways() {
  const Graph& graph = file.graph;
  std::int64_t balance = 0;
  for (const Edge edge : graph.edges) {
    balance += static_cast<int>(edge.from < edge.to) - static_cast<int>(edge.from > edge.to);
  }
  if (balance != 0) return false;
  pad_edge_capacities();
  std::vector<std::pair<std::uint64_t, Capacity>> up;
  std::vector<std::pair<std::uint64_t, Capacity>> down;
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto [from, to] = graph.edges[i];
    if (from == to) continue;
    (from < to ? up : down)
        .emplace_back(std::uint64_t{std::min(from, to)} << 32 | std::max(from, to),
                      graph.edge_capacities.empty() ? 1 : graph.edge_capacities[i]);
  }
  if (!std::is_sorted(up.begin(), up.end())) std::sort(up.begin(), up.end());
  std::sort(down.begin(), down.end());
  return up == down;
}

void GraphReading::drop_descending_edges() {
  Graph& graph = file.graph;
  pad_edge_capacities();
  const bool weighted = !graph.edge_capacities.empty();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    if (graph.edges[i].from > graph.edges[i].to) continue;
    if (weighted) graph.edge_capacities[kept] = graph.edge_capacities[i];
    graph.edges[kept++] = graph.edges[i];
  }
  graph.edges.resize(kept);
  if (weighted) graph.edge_capacities.resize(kept);
}

void GraphReading::fold_both_ways() {
  if (file.graph.directed || !lists_both_ways()) return;
  const std::size_t before = file.graph.edges.size();
  drop_descending_edges();
  if (file.graph.edges.size() < before) {
    note("every edge is listed in both directions; merged each two into one");
  }
}

void GraphReading::note_skipped_line(std::string_view line) {
  file.notes.push_back(in.here("skipped {} as a title or header", quote(trim(line))));
}

GraphFile GraphReading::finish() {
  Graph& graph = file.graph;
  pad_edge_capacities();
  if (!graph.node_capacities.empty()) graph.node_capacities.resize(graph.node_count, 1);
  if (edges_without_capacity_ > 0)
    note(fmt::format("gave the weight 1 to {} that had none",
                     counted(edges_without_capacity_, "edge")));
  if (in.last_line_was_cut())
    note(
        "the last line has no line break; if the file was cut short, its last number or name may "
        "be too");
  return std::move(file);
}

}  // namespace hardflow::detail
