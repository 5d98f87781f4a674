// GraphML. Nodes are named by their ids. The attribute "capacity" gives capacities, and on edges
// "weight" does if there is none.
#include <algorithm>

#include <pugixml.hpp>

#include <hardflow/formats/detail/graph_reading.hpp>
#include <hardflow/formats/detail/layout.hpp>

namespace hardflow::detail {
namespace {

bool has_tag(pugi::xml_node element, std::string_view tag) {
  std::string_view name = element.name();
  name.remove_prefix(name.find(':') + 1);
  return element.type() == pugi::node_element && name == tag;
}

/// The text in UTF-8, converted from the encoding that its declaration names if it is not.
std::string xml_text(LineReader& in) {
  const std::string_view text = trim(in.peek_all());
  if (is_utf8(text)) return std::string(in.peek_all());
  const std::string_view declaration = text.substr(0, text.find('>'));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  const std::size_t close = declaration.find_first_of("\"'", open + 1);
  const std::string encoding(
      open == std::string_view::npos ? "utf-8" : declaration.substr(open + 1, close - open - 1));
  if (starts_with(lowercase(encoding), "utf")) {
    in.fail("the file is not UTF-8, and declares no other encoding: save it as UTF-8");
  }
  try {
    return read_all(*transcoded(open_memory(std::string(in.peek_all())), encoding));
  } catch (const Error& error) {
    in.fail("{}", error.what());
  }
}

class GraphmlReader {
 public:
  GraphmlReader(LineReader& in, const ReadOptions& options)
      : graph_(in, options, Format::graphml), text_(xml_text(in)) {}

  GraphFile read() {
    require_memory(8.0 * static_cast<double>(text_.size()), graph_.in.name());
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      throw Error(graph_.in.at(
          line_at(parsed.offset),
          fmt::format("the XML is damaged or truncated: {}", lowercase(parsed.description()))));
    }
    const pugi::xml_node root = document_.document_element();
    if (!has_tag(root, "graphml")) fail_at(root, "the root element is not <graphml>");
    pugi::xml_node body;
    for (const pugi::xml_node child : root.children()) {
      if (!has_tag(child, "graph")) continue;
      if (!body.empty()) fail_at(child, "the file holds more than one graph");
      body = child;
    }
    if (body.empty()) fail_at(root, "the file holds no <graph>");
    read_nodes(body, find_key(root, "node", {"capacity", "cap"}));
    const Key capacity = find_key(root, "edge", {"capacity", "cap"});
    read_edges(body, capacity.ids.empty() ? find_key(root, "edge", {"weight"}) : capacity);
    const Graph& graph = graph_.file.graph;
    if (!capacity.ids.empty() && !graph.edge_capacities.empty() && graph.node_capacities.empty()) {
      graph_.file.capacities = Capacities::edges;
    }
    return graph_.finish();
  }

 private:
  /// networkx declares an attribute once for each type that its values have.
  struct Key {
    std::vector<std::string> ids;
    pugi::xml_node fallback;
  };

  /// Counts on from the last call, since elements are mostly visited in order.
  std::size_t line_at(std::ptrdiff_t offset) {
    const std::size_t end = std::min(static_cast<std::size_t>(std::max(offset, 0L)), text_.size());
    const auto between = std::count(text_.data() + std::min(end, counted_to_),
                                    text_.data() + std::max(end, counted_to_), '\n');
    line_ += end >= counted_to_ ? between : -between;
    counted_to_ = end;
    return static_cast<std::size_t>(line_);
  }

  [[noreturn]] void fail_at(pugi::xml_node element, const std::string& message) {
    throw Error(graph_.in.at(line_at(element.offset_debug()), message));
  }

  static Key find_key(pugi::xml_node root, std::string_view domain,
                      std::initializer_list<std::string_view> names) {
    Key found;
    for (const pugi::xml_node key : root.children()) {
      if (has_tag(key, "key") &&
          is_one_of(key.attribute("for").as_string("all"), {domain, "all"}) &&
          is_one_of(trim(key.attribute("attr.name").as_string(key.attribute("id").value())),
                    names)) {
        found.ids.emplace_back(key.attribute("id").value());
        if (found.fallback.empty())
          found.fallback =
              key.find_child([](pugi::xml_node child) { return has_tag(child, "default"); });
      }
    }
    return found;
  }

  static pugi::xml_node value_of(pugi::xml_node element, const Key& key) {
    if (key.ids.empty()) return {};
    const pugi::xml_node data = element.find_child([&](pugi::xml_node child) {
      return has_tag(child, "data") && std::find(key.ids.begin(), key.ids.end(),
                                                 child.attribute("key").value()) != key.ids.end();
    });
    return data.empty() ? key.fallback : data;
  }

  void read_nodes(pugi::xml_node body, const Key& capacity) {
    std::vector<std::string> ids;
    for (const pugi::xml_node node : body.children()) {
      if (has_tag(node, "hyperedge")) fail_at(node, "hyperedges are not supported");
      if (!has_tag(node, "node")) continue;
      for (const pugi::xml_node child : node.children()) {
        if (has_tag(child, "graph")) fail_at(child, "nested graphs are not supported");
      }
      const std::string_view id = node.attribute("id").value();
      if (id.empty() || !is_utf8(id)) fail_at(node, "a node has no readable id");
      if (const pugi::xml_node value = value_of(node, capacity)) {
        graph_.set_node_capacity(static_cast<NodeIndex>(ids.size()), trim(value.text().get()),
                                 line_at(node.offset_debug()));
      }
      ids.emplace_back(id);
    }
    graph_.set_names(std::move(ids));
  }

  NodeIndex end_of(pugi::xml_node edge, const char* which) {
    const auto node = graph_.file.names.find(edge.attribute(which).value());
    if (!node) {
      fail_at(edge, fmt::format("the {} of an edge is {}, which is not a node", which,
                                quote(edge.attribute(which).value())));
    }
    return *node;
  }

  void read_edges(pugi::xml_node body, const Key& capacity) {
    const std::string_view mode = trim(body.attribute("edgedefault").as_string("undirected"));
    if (!is_one_of(mode, {"directed", "undirected"})) {
      fail_at(body, fmt::format("edgedefault is {}, not directed or undirected", quote(mode)));
    }
    const bool by_default = is_one_of(mode, {"directed"});
    const auto is_arc = [&](pugi::xml_node edge) {
      return has_tag(edge, "edge") && edge.attribute("directed").as_bool(by_default);
    };
    graph_.set_directed(by_default || !body.find_child(is_arc).empty());
    for (const pugi::xml_node edge : body.children()) {
      if (!has_tag(edge, "edge")) continue;
      const NodeIndex from = end_of(edge, "source");
      graph_.add_edge(from, end_of(edge, "target"));
      if (const pugi::xml_node value = value_of(edge, capacity)) {
        graph_.set_edge_capacity(trim(value.text().get()), line_at(edge.offset_debug()));
      }
      if (graph_.file.graph.directed && !is_arc(edge)) graph_.add_reverse_edge();
    }
  }

  GraphReading graph_;
  std::string text_;
  pugi::xml_document document_;
  std::size_t counted_to_ = 0;
  std::ptrdiff_t line_ = 1;
};

}  // namespace

GraphFile read_graphml(LineReader& in, const ReadOptions& options) {
  return GraphmlReader(in, options).read();
}

Layout graphml_layout(const GraphView& graph, const WriteOptions& options) {
  const bool on_nodes = has_node_capacities(graph);
  const bool on_edges = graph.capacities() == Capacities::edges;
  Layout layout;
  layout.header =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  // Not an XML comment, which cannot hold the "--" of a command line.
  if (!options.comments.empty()) {
    const std::string text = replace_all(comment_lines(options.comments, ""), "&", "&amp;");
    layout.header +=
        "<desc>\n" + replace_all(replace_all(text, "<", "&lt;"), ">", "&gt;") + "</desc>\n";
  }
  if (on_nodes || on_edges) {
    layout.header +=
        fmt::format("<key id=\"c\" for=\"{}\" attr.name=\"capacity\" attr.type=\"long\"/>\n",
                    on_nodes ? "node" : "edge");
  }
  layout.header +=
      fmt::format("<graph edgedefault=\"{}directed\">\n", graph.directed() ? "" : "un");
  const std::string data = R"("><data key="c">)";
  layout.node = {Layout::NodeLine::Which::all, "<node id=\"", on_nodes ? data : "",
                 on_nodes ? "</data></node>\n" : "\"/>\n"};
  layout.edge = {"<edge source=\"", "\" target=\"", data, on_edges ? "</data></edge>\n" : "\"/>\n"};
  layout.footer = "</graph>\n</graphml>\n";
  return layout;
}

}  // namespace hardflow::detail
