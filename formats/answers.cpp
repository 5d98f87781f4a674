// answers.csv: one row "source,sink,value" a pair.
#include <algorithm>

#include <hardflow/formats/detail/table_header.hpp>
#include <hardflow/formats/problem_io.hpp>
#include <hardflow/model/detail/text.hpp>

namespace hardflow {
namespace {

void require_distinct(std::vector<std::pair<std::uint64_t, std::size_t>> pairs_and_lines,
                      const detail::LineReader& in) {
  std::sort(pairs_and_lines.begin(), pairs_and_lines.end());
  const auto twice =
      std::adjacent_find(pairs_and_lines.begin(), pairs_and_lines.end(),
                         [](const auto& a, const auto& b) { return a.first == b.first; });
  if (twice == pairs_and_lines.end()) return;
  throw Error(
      in.at(twice[1].second, fmt::format("this pair is already on line {}", twice->second)));
}

}  // namespace

std::vector<Answer> read_answers(const std::string& path, const NodeNames& names, Notes* notes) {
  detail::LineReader in(path);
  const detail::TableHeader header = detail::find_table_header(in);
  const detail::PairColumns& at = header.columns;
  const auto node = [&](std::string_view field) {
    const auto found = detail::find_node(names, field);
    if (!found) in.fail("the graph has no node {}", detail::quote(field));
    return *found;
  };
  std::vector<Answer> answers;
  std::vector<std::pair<std::uint64_t, std::size_t>> pairs_and_lines;
  detail::RowSplitter splitter;
  std::size_t row = 0;
  std::size_t width = 3;
  for (std::string_view line; in.next(line);) {
    if (detail::is_filler(line)) continue;
    const detail::Fields& fields = detail::split_row(in, splitter, line);
    if (row++ < header.rows) {
      if (header.recognised() && row == header.rows) {
        width = fields.size();
        splitter.follow(line);
      } else if (notes != nullptr) {
        notes->push_back(in.here("skipped {} as a title or header", detail::quote(line)));
      }
      continue;
    }
    if (fields.size() <= std::max({at.source, at.sink, at.value}) || fields.size() > width) {
      in.fail("expected source, sink and value, found {}", detail::quote(line));
    }
    const detail::ParsedCapacity value = detail::parse_capacity(fields[at.value]);
    if (value.problem != nullptr) {
      in.fail("the value {} {}", detail::quote(fields[at.value]), value.problem);
    }
    const Pair pair{node(fields[at.source]), node(fields[at.sink])};
    if (pair.source == pair.sink) in.fail("the source and the sink are the same node");
    answers.push_back({pair, value.value});
    pairs_and_lines.emplace_back(std::uint64_t{pair.source} << 32 | pair.sink, in.line_number());
  }
  require_distinct(std::move(pairs_and_lines), in);
  return answers;
}

}  // namespace hardflow
