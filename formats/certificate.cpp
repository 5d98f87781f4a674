#include <algorithm>
#include <charconv>
#include <numeric>

#include <hardflow/formats/detail/certificate_text.hpp>
#include <hardflow/formats/detail/fields.hpp>
#include <hardflow/model/detail/parallel.hpp>
#include <hardflow/model/detail/random.hpp>
#include <hardflow/model/detail/text.hpp>

namespace hardflow::detail {
namespace {

constexpr std::uint64_t certificate_version = 1;

std::uint64_t name_key(std::string_view name) {
  std::uint64_t hash = 0xcbf29ce484222325U;  // FNV-1a.
  for (const char c : name) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
  return mix64(hash);
}

/// A sum over nodes and edges, so that it depends on no order and no file format.
std::uint64_t fingerprint_of(const GraphView& graph, const NodeNames& names) {
  std::vector<std::uint64_t> keys(graph.node_count());
  for (NodeIndex node = 0; node < keys.size(); ++node) keys[node] = name_key(names.name(node));
  const std::uint64_t weight = graph.directed() ? 3 : 1;
  const bool varying = graph.capacities() == Capacities::edges && !graph.shape().unit;
  constexpr std::size_t block = 256;
  std::vector<std::uint64_t> sums((keys.size() + block - 1) / block);
  const auto sum_block = [&](std::size_t item, unsigned) {
    std::uint64_t sum = 0;
    std::vector<NodeIndex> row;
    for (auto u = static_cast<NodeIndex>(item * block);
         u < std::min(keys.size(), (item + 1) * block); ++u) {
      sum += mix64(keys[u] + graph.node_capacity(u));
      graph.listed_neighbours(u, row);
      for (const NodeIndex v : row) {
        sum += mix64(keys[u] + weight * keys[v] + (varying ? graph.edge_capacity(u, v) : 1));
      }
    }
    sums[item] = sum;
  };
  parallel_for(sums.size(), sum_block, "fingerprinting");
  return std::accumulate(sums.begin(), sums.end(), std::uint64_t{0});
}

void append_name(std::string& text, NodeIndex node, const NodeNames& names) {
  text += ' ';
  if (names.numbered()) {
    append_number(text, node + 1);
    return;
  }
  for (const char c : names.name(node)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte <= ' ' || c == '%') {
      text += fmt::format("%{:02X}", byte);
    } else {
      text += c;
    }
  }
}

void append_names(std::string& text, std::string_view keyword, const std::vector<NodeIndex>& nodes,
                  const NodeNames& names) {
  text += keyword;
  for (const NodeIndex node : nodes) append_name(text, node, names);
  text += '\n';
}

std::string percent_decoded(std::string_view word) {
  std::string name;
  for (std::size_t i = 0; i < word.size(); ++i) {
    unsigned byte = 0;
    const char* const digits = word.data() + i + 1;
    if (word[i] == '%' && i + 2 < word.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      name += static_cast<char>(byte);
      i += 2;
    } else {
      name += word[i];
    }
  }
  return name;
}

bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

bool starts_with_keyword(std::string_view line, std::string_view keyword) {
  if (line.size() < keyword.size() ||
      (line.size() > keyword.size() && !is_blank(line[keyword.size()]))) {
    return false;
  }
  return std::equal(keyword.begin(), keyword.end(), line.begin(),
                    [](char k, char c) { return k == (c | 0x20); });
}

/// A line that is in the format, and false.
struct FalseLine {
  std::string problem;
};

/// The words of one line of a record. Errors have no place yet.
class RecordLine {
 public:
  RecordLine(std::string_view line, const NodeNames& names) : rest_(line), names_(names) {
    skip_blanks();
  }

  bool more() const { return !rest_.empty(); }
  bool take_keyword(std::string_view keyword) {
    if (!starts_with_keyword(rest_, keyword)) return false;
    rest_.remove_prefix(keyword.size());
    skip_blanks();
    return true;
  }

  std::string_view word() {
    if (!more()) fail("the line ends too early");
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(" \t"));
    rest_.remove_prefix(taken.size());
    skip_blanks();
    return taken;
  }

  NodeIndex node() {
    if (names_.numbered()) {  // The fast path: most of a large certificate is node numbers.
      std::size_t size = 0;
      std::uint64_t number = 0;
      for (; size < std::min<std::size_t>(rest_.size(), 10) && is_digit(rest_[size]); ++size) {
        number = number * 10 + (rest_[size] - '0');
      }
      if (number - 1 < names_.size() && (size == rest_.size() || is_blank(rest_[size]))) {
        rest_.remove_prefix(size);
        skip_blanks();
        return static_cast<NodeIndex>(number - 1);
      }
    }
    const std::string name = percent_decoded(word());
    const auto found = names_.find(name);
    if (!found) throw FalseLine{"the graph has no node " + quote(name)};
    return *found;
  }

  Capacity amount(const char* what) {
    const std::string_view text = word();
    const ParsedCapacity parsed = parse_capacity(text);
    if (!is_number(text)) fail("the {} {} is not a number", what, quote(text));
    if (parsed.problem != nullptr)
      throw FalseLine{fmt::format("the {} {} {}", what, quote(text), parsed.problem)};
    return parsed.value;
  }

 private:
  void skip_blanks() {
    while (!rest_.empty() && is_blank(rest_[0])) rest_.remove_prefix(1);
  }

  std::string_view rest_;
  const NodeNames& names_;
};

void parse_record_line(RecordLine& line, MaxFlow& proof) {
  if (line.take_keyword("path")) {
    NodeIndex from = line.node();
    do {
      const NodeIndex to = line.node();
      proof.arcs.push_back({std::exchange(from, to), to, 1});
    } while (line.more());
  } else if (line.take_keyword("arc")) {
    proof.arcs.push_back({line.node(), line.node(), line.amount("amount")});
  } else if (line.take_keyword("separator")) {
    while (line.more()) proof.cut.separator.push_back(line.node());
  } else if (const bool source = line.take_keyword("source-side");
             source || line.take_keyword("sink-side")) {
    if (!proof.cut.side.empty() && proof.cut.side_has_source != source)
      fail("a cut lists only one of its sides");
    proof.cut.side_has_source = source;
    while (line.more()) proof.cut.side.push_back(line.node());
  } else if (line.take_keyword("pair")) {
    proof.pair = {line.node(), line.node()};
    proof.value = line.amount("value");
  } else if (line.more()) {
    const std::string_view word = line.word();
    if (word[0] == '#') return;
    fail("expected path, arc, separator, source-side or sink-side, found {}", quote(word));
  }
  if (line.more()) fail("unexpected {} at the end of the line", quote(line.word()));
}

}  // namespace

const std::vector<std::string>& claim_names() {
  static const std::vector<std::string> names{"pairs", "all-pairs", "instance", "cut-tree",
                                              "connectivity"};
  return names;
}

CertificateHeader describe_graph(const GraphView& graph, const NodeNames& names) {
  if (names.size() != graph.node_count()) fail("there must be one name a node");
  return {graph.directed(), graph.capacities(), graph.node_count(), graph.edge_count(),
          fingerprint_of(graph, names)};
}

std::string header_text(const CertificateHeader& header) {
  return fmt::format("hardflow-certificate {}\ngraph {} {} {} {} {:016x}\nclaim {} {}\n",
                     certificate_version, header.directed ? "directed" : "undirected",
                     header.capacities == Capacities::nodes ? "node-capacities" : "edge-capacities",
                     header.nodes, header.edges, header.fingerprint,
                     claim_names()[static_cast<std::size_t>(header.claim)], header.records);
}

std::string record_text(const MaxFlow& proof, const std::vector<FlowPath>& paths,
                        const NodeNames& names) {
  std::string text;
  const auto add_line = [&](const char* keyword, NodeIndex from, NodeIndex to, Capacity amount) {
    text += keyword;
    append_name(text, from, names);
    append_name(text, to, names);
    text += ' ';
    append_number(text, amount);
    text += '\n';
  };
  add_line("pair", proof.pair.source, proof.pair.sink, proof.value);
  for (const FlowPath& path : paths) append_names(text, "path", path.nodes, names);
  for (const FlowArc& arc : proof.arcs) add_line("arc", arc.from, arc.to, arc.amount);
  if (!proof.cut.separator.empty()) append_names(text, "separator", proof.cut.separator, names);
  append_names(text, proof.cut.side_has_source ? "source-side" : "sink-side", proof.cut.side,
               names);
  return text;
}

CertificateReader::CertificateReader(LineReader& in) : in_(in) {
  Fields words;
  const auto header_line = [&](std::string_view keyword, std::size_t size, const char* expected) {
    std::string_view line;
    do {
      if (!in.next(line)) in.fail("the certificate ends before \"{}\"", expected);
    } while (is_filler(line));
    split_words(line, words);
    if (words.size() != size || !is_one_of(words[0], {keyword}))
      in.fail("expected \"{}\", found {}", expected, quote(line));
  };
  const auto number = [&](std::string_view word, int base) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value, base);
    if (error != std::errc() || end != word.data() + word.size())
      in.fail("{} is not a number", quote(word));
    return value;
  };
  const auto choice = [&](std::string_view word, const std::vector<std::string>& names,
                          const char* what) {
    try {
      return choose(word, names, what);
    } catch (const Error& error) {
      in.fail("{}", error.what());
    }
  };
  header_line("hardflow-certificate", 2, "hardflow-certificate VERSION");
  if (number(words[1], 10) != certificate_version) {
    in.fail(
        "the certificate has format version {}, and this hardflow reads version {}: upgrade "
        "hardflow",
        words[1], certificate_version);
  }
  header_line("graph", 6, "graph DIRECTION CAPACITIES NODES EDGES FINGERPRINT");
  header_.directed = choice(words[1], {"undirected", "directed"}, "direction") == 1;
  header_.capacities =
      static_cast<Capacities>(choice(words[2], {"node-capacities", "edge-capacities"}, "setting"));
  header_.nodes = number(words[3], 10);
  header_.edges = number(words[4], 10);
  header_.fingerprint = number(words[5], 16);
  header_line("claim", 3, "claim KIND PAIRS");
  header_.claim = static_cast<Claim>(choice(words[1], claim_names(), "claim"));
  header_.records = number(words[2], 10);
}

bool CertificateReader::next(RecordText& record) {
  record.text.assign(pending_.text);
  record.line = pending_.line;
  pending_.text.clear();
  for (std::string_view line; in_.next(line);) {
    if (line.empty() || line[0] != 'p') line = trim(line);
    const bool starts = starts_with_keyword(line, "pair");
    if (!starts && (ended_ || record.text.empty()) && is_filler(line)) continue;
    if (ended_) in_.fail("text after the line \"end\"");
    if (starts_with_keyword(line, "end")) {
      ended_ = true;
      continue;
    }
    if (!starts && record.text.empty())
      in_.fail("expected \"pair SOURCE SINK VALUE\", found {}", quote(line));
    RecordText& target = starts && !record.text.empty() ? pending_ : record;
    if (starts) target.line = in_.line_number();
    target.text.append(line) += '\n';
    if (&target == &pending_) break;
  }
  return !record.text.empty();
}

std::string CertificateReader::parse(const RecordText& record, const NodeNames& names,
                                     MaxFlow& proof) const {
  proof.arcs.clear();
  proof.cut.side.clear();
  proof.cut.separator.clear();
  std::size_t number = record.line;
  try {
    for (std::string_view text = record.text; !text.empty(); ++number) {
      const std::size_t length = text.find('\n');
      RecordLine line(text.substr(0, length), names);
      parse_record_line(line, proof);
      text.remove_prefix(length + 1);
    }
  } catch (const FalseLine& line) {
    return line.problem;
  } catch (const Error& error) {
    throw Error(in_.at(number, error.what()));
  }
  return {};
}

}  // namespace hardflow::detail
