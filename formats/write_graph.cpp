// The engine behind every writer.
//
// A file is a sequence of rows: one a node for the node lines, then one a node for its edges. Runs
// of rows are formatted in parallel and written in order; a shard is a longer run.
#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include <hardflow/formats/detail/layout.hpp>
#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/parallel.hpp>
#include <hardflow/system/output.hpp>

namespace hardflow {
namespace {

using detail::Chunk;
using detail::Layout;

unsigned decimal_digits(std::uint64_t number) {
  unsigned digits = 1;
  for (; number >= 10; number /= 10) ++digits;
  return digits;
}

void append_decimal(Chunk& chunk, std::uint64_t number) {
  char* const start = chunk.reserve(20);
  chunk.size += static_cast<std::size_t>(std::to_chars(start, start + 20, number).ptr - start);
}

class GraphWriter {
 public:
  GraphWriter(const GraphView& graph, const WriteOptions& options)
      : graph_(graph),
        layout_(detail::layout_of(graph, options)),
        degrees_(graph.degrees()),
        nodes_(graph.node_count()),
        on_edges_(graph.capacities() == Capacities::edges),
        varying_(on_edges_ && !graph.shape().unit),
        unit_capacity_(on_edges_ && !varying_ ? layout_.edge.before_capacity + "1" : "") {}

  void write(Shard shard, const TextSink& sink) {
    if (shard.index >= shard.count) detail::fail("the shard is out of range");
    const std::vector<std::uint64_t> starts = chunk_starts(shard);
    numerals_.resize(nodes_);
    for (NodeIndex node = 0; node < nodes_; ++node) {
      char* const text = numerals_[node].text.data();
      numerals_[node].size =
          static_cast<std::uint8_t>(std::to_chars(text, text + 15, node + 1).ptr - text);
    }
    std::vector<std::vector<NodeIndex>> scratch(detail::worker_count());
    if (shard.index == 0) sink(layout_.header);
    const auto produce = [&](std::size_t item, unsigned worker, Chunk& chunk) {
      std::vector<NodeIndex> neighbours = std::move(scratch[worker]);
      for (std::uint64_t row = starts[item]; row < starts[item + 1]; ++row) {
        write_row(row, neighbours, chunk);
      }
      scratch[worker] = std::move(neighbours);
    };
    detail::parallel_text(starts.size() - 1, produce, sink, "writing");
    if (shard.index + 1 == shard.count) sink(layout_.footer);
  }

  std::uint64_t size() const {
    const Layout::EdgeLine& edge = layout_.edge;
    const Layout::NodeLine& line = layout_.node;
    std::uint64_t bytes = layout_.header.size() + layout_.middle.size() + layout_.footer.size();
    for (NodeIndex node = 0; node < nodes_; ++node) {
      const unsigned digits = decimal_digits(node + 1);
      bytes += std::uint64_t{degrees_[node].total} * digits;
      if (has_node_line(node)) {
        bytes += line.before.size() + digits + line.between.size() + line.after.size();
        if (!line.between.empty()) bytes += decimal_digits(graph_.node_capacity(node));
      }
      if (!layout_.adjacency_lines) continue;
      if (detail::has_node_capacities(graph_)) {
        bytes += decimal_digits(graph_.node_capacity(node)) + 1;
      } else if (degrees_[node].total == 0) {
        ++bytes;
      }
    }
    const std::uint64_t edges = graph_.edge_count();
    const std::uint64_t capacities = varying_
                                         ? capacity_digits() + edges * edge.before_capacity.size()
                                         : edges * unit_capacity_.size();
    if (layout_.adjacency_lines) return bytes + 2 * (edges + capacities);
    return bytes + capacities +
           edges * (edge.before.size() + edge.between.size() + edge.after.size());
  }

 private:
  /// A node's number as text, padded so that one fixed-size copy writes it.
  struct Numeral {
    std::array<char, 15> text{};
    std::uint8_t size = 0;
  };

  bool has_node_line(NodeIndex node) const {
    using Which = Layout::NodeLine::Which;
    return layout_.node.which == Which::all ||
           (layout_.node.which == Which::not_unit && graph_.node_capacity(node) != 1);
  }

  std::uint64_t capacity_digits() const {
    std::uint64_t digits = 0;
    std::vector<NodeIndex> row;
    for (NodeIndex node = 0; node < nodes_; ++node) {
      graph_.listed_neighbours(node, row);
      for (const NodeIndex other : row) digits += decimal_digits(graph_.edge_capacity(node, other));
    }
    return digits;
  }

  // Row v < N is v's node line, row N is the middle, and row N + 1 + v has v's edges.
  std::uint64_t row_count() const { return 2 * std::uint64_t{nodes_} + 1; }

  std::uint64_t row_weight(std::uint64_t row) const {
    if (row <= nodes_) return layout_.node.which == Layout::NodeLine::Which::all ? 1 : 0;
    const Degree degree = degrees_[row - nodes_ - 1];
    return 1 + (layout_.adjacency_lines ? degree.total : degree.listed);
  }

  /// The first row of each chunk of the shard, and then the shard's end.
  std::vector<std::uint64_t> chunk_starts(Shard shard) const {
    constexpr std::uint64_t chunk_weight = 16384;  // About 200 kB, which stays in the cache.
    detail::Wide total = 1;
    for (std::uint64_t row = 0; row < row_count(); ++row) total += row_weight(row);
    const auto begin = static_cast<std::uint64_t>(total * shard.index / shard.count);
    const auto end = static_cast<std::uint64_t>(total * (shard.index + 1) / shard.count);
    std::vector<std::uint64_t> starts;
    std::uint64_t row = 0;
    std::uint64_t passed = 0;
    while (row < row_count() && passed < begin) passed += row_weight(row++);
    for (std::uint64_t filled = chunk_weight; row < row_count() && passed < end; ++row) {
      if (filled >= chunk_weight) {
        starts.push_back(row);
        filled = 0;
      }
      filled += row_weight(row) + 1;
      passed += row_weight(row);
    }
    starts.push_back(row);
    return starts;
  }

  std::string_view numeral(NodeIndex node) const {
    return {numerals_[node].text.data(), numerals_[node].size};
  }

  void write_row(std::uint64_t row, std::vector<NodeIndex>& neighbours, Chunk& chunk) const {
    if (row < nodes_) {
      write_node_line(static_cast<NodeIndex>(row), chunk);
    } else if (row == nodes_) {
      chunk.append(layout_.middle);
    } else if (layout_.adjacency_lines) {
      write_adjacency_line(static_cast<NodeIndex>(row - nodes_ - 1), neighbours, chunk);
    } else {
      write_edge_lines(static_cast<NodeIndex>(row - nodes_ - 1), neighbours, chunk);
    }
  }

  void write_node_line(NodeIndex node, Chunk& chunk) const {
    if (!has_node_line(node)) return;
    chunk.append(layout_.node.before);
    chunk.append(numeral(node));
    chunk.append(layout_.node.between);
    if (!layout_.node.between.empty()) append_decimal(chunk, graph_.node_capacity(node));
    chunk.append(layout_.node.after);
  }

  void write_adjacency_line(NodeIndex node, std::vector<NodeIndex>& others, Chunk& chunk) const {
    others.clear();
    graph_.neighbours(node, 0, others);
    const std::size_t start = chunk.size;
    if (detail::has_node_capacities(graph_)) {
      append_decimal(chunk, graph_.node_capacity(node));
      chunk.append(" ");
    }
    write_each(node, others, "", "", " ", chunk);
    if (chunk.size > start) --chunk.size;
    chunk.append("\n");
  }

  void write_edge_lines(NodeIndex node, std::vector<NodeIndex>& others, Chunk& chunk) const {
    graph_.listed_neighbours(node, others);
    if (others.empty()) return;
    const Layout::EdgeLine& edge = layout_.edge;
    std::string before = edge.before;
    std::string after_node;
    if (edge.higher_first) {
      after_node.append(edge.between).append(numeral(node));
    } else {
      before.append(numeral(node)).append(edge.between);
    }
    write_each(node, others, before, after_node, edge.after, chunk);
  }

  /// For each neighbour: `before`, its number, `after_node`, the capacity if any, and `after`.
  void write_each(NodeIndex node, const std::vector<NodeIndex>& others, const std::string& before,
                  const std::string& after_node, const std::string& after, Chunk& chunk) const {
    if (varying_) {
      for (const NodeIndex other : others) {
        chunk.append(before);
        chunk.append(numeral(other));
        chunk.append(after_node);
        chunk.append(layout_.edge.before_capacity);
        append_decimal(chunk, graph_.edge_capacity(node, other));
        chunk.append(after);
      }
      return;
    }
    // All that lies between two neighbours is one constant text.
    const std::string glue = after_node + unit_capacity_ + after + before;
    chunk.append(before);
    if (glue.size() <= 16) {
      write_glued<16>(others, glue, chunk);
    } else {
      write_glued<96>(others, glue, chunk);
    }
    chunk.size -= before.size();
  }

  /// The hot loop: two fixed-size copies an edge, each overwriting the padding of the one before.
  template <std::size_t Padded>
  void write_glued(const std::vector<NodeIndex>& others, const std::string& glue,
                   Chunk& chunk) const {
    if (glue.size() > Padded) throw std::logic_error("a format's edge line is too long");
    std::array<char, Padded> padded{};
    const std::size_t glue_size = glue.copy(padded.data(), Padded);
    const Numeral* const numerals = numerals_.data();
    char* const start = chunk.reserve(others.size() * (10 + glue_size) + sizeof(Numeral) + Padded);
    char* out = start;
    for (const NodeIndex other : others) {
      const std::size_t size = numerals[other].size;
      std::memcpy(out, &numerals[other], sizeof(Numeral));
      std::memcpy(out + size, padded.data(), Padded);
      out += size + glue_size;
    }
    chunk.size += static_cast<std::size_t>(out - start);
  }

  const GraphView& graph_;
  Layout layout_;
  const std::vector<Degree>& degrees_;
  NodeIndex nodes_;
  bool on_edges_;
  bool varying_;  ///< Edge capacities that are not all 1.
  std::string unit_capacity_;
  std::vector<Numeral> numerals_;
};

}  // namespace

void write_graph(const GraphView& graph, const WriteOptions& options, const TextSink& sink) {
  GraphWriter(graph, options).write(options.shard, sink);
}

void write_graph(const GraphView& graph, const WriteOptions& options, const std::string& path) {
  GraphWriter writer(graph, options);
  detail::OutputFile file(path);
  writer.write(options.shard, file.sink());
  file.commit();
}

std::uint64_t written_size(const GraphView& graph, const WriteOptions& options) {
  return GraphWriter(graph, options).size();
}

}  // namespace hardflow
