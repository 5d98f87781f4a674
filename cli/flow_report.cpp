#include <algorithm>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <hardflow/cli/flow_report.hpp>
#include <hardflow/model/detail/text.hpp>
#include <hardflow/solvers/flow/succinct_flow.hpp>

namespace hardflow::cli {
namespace {

/// The edges of a cut that lists the source's side: under node capacities, at most the one between
/// the terminals.
std::vector<FlowArc> cut_edges(const MaxFlow& flow, const GraphView& graph) {
  std::vector<FlowArc> edges;
  if (graph.capacities() == Capacities::nodes) {
    if (graph.has_edge(flow.pair.source, flow.pair.sink))
      edges.push_back({flow.pair.source, flow.pair.sink, 1});
    return edges;
  }
  std::vector<NodeIndex> row;
  for (const NodeIndex from : flow.cut.side) {
    row.clear();
    graph.neighbours(from, 0, row);
    for (const NodeIndex to : row) {
      if (!std::binary_search(flow.cut.side.begin(), flow.cut.side.end(), to))
        edges.push_back({from, to, graph.edge_capacity(from, to)});
    }
  }
  return edges;
}

}  // namespace

std::string name_list(const std::vector<std::string>& names) {
  std::vector<std::string> words;
  words.reserve(names.size());
  for (const std::string& name : names) {
    words.push_back(name.find_first_of(" \t\n\r\"") == std::string::npos ? name
                                                                         : Json(name).dump());
  }
  return detail::join(words, " ");
}

Json flow_json(const MaxFlow& flow, const GraphView& graph, const NodeNames& names, bool paths,
               bool cut) {
  Json json{{"source", names.name(flow.pair.source)},
            {"sink", names.name(flow.pair.sink)},
            {"value", flow.value}};
  if (cut) {
    Json edges = Json::array();
    for (const FlowArc& edge : cut_edges(flow, graph)) {
      edges.push_back({{"from", names.name(edge.from)},
                       {"to", names.name(edge.to)},
                       {"capacity", edge.amount}});
    }
    json["cut"] = {{"nodes", names.names(flow.cut.separator)},
                   {"edges", edges},
                   {"source_side", names.names(flow.cut.side)}};
  }
  if (paths) {
    json["paths"] = Json::array();
    for (const FlowPath& path : decompose(flow.arcs, flow.pair)) {
      json["paths"].push_back({{"amount", path.amount}, {"nodes", names.names(path.nodes)}});
    }
  }
  return json;
}

std::string flow_text(const MaxFlow& flow, const GraphView& graph, const NodeNames& names,
                      bool paths, bool cut) {
  std::string text;
  if (cut) {
    if (graph.capacities() == Capacities::nodes) {
      text += fmt::format("cut nodes: {}\n", flow.cut.separator.empty()
                                                 ? "(none)"
                                                 : name_list(names.names(flow.cut.separator)));
      std::vector<std::string> capacities;
      for (const NodeIndex node : flow.cut.separator)
        capacities.push_back(std::to_string(graph.node_capacity(node)));
      if (std::any_of(capacities.begin(), capacities.end(),
                      [](const std::string& c) { return c != "1"; }))
        text += fmt::format("their capacities: {}\n", detail::join(capacities, " "));
    }
    for (const FlowArc& edge : cut_edges(flow, graph)) {
      text += fmt::format("cut edge: {} (capacity {})\n",
                          name_list(names.names({edge.from, edge.to})), edge.amount);
    }
  }
  for (const FlowPath& path : paths ? decompose(flow.arcs, flow.pair) : std::vector<FlowPath>()) {
    text += fmt::format("path: {}{}\n", name_list(names.names(path.nodes)),
                        path.amount == 1 ? "" : fmt::format(" (amount {})", path.amount));
  }
  return text;
}

}  // namespace hardflow::cli
