#include <algorithm>

#include <hardflow/formats/detail/table_header.hpp>
#include <hardflow/model/detail/text.hpp>

namespace hardflow::detail {
namespace {

using SampleRow = std::vector<std::string>;

/// `titles` gets the number of rows before the first delimiter, if all rows from there on have one.
std::vector<SampleRow> sample_rows(LineReader& in, std::size_t& titles) {
  bool mixed = false;
  std::vector<SampleRow> rows;
  RowSplitter splitter;
  for (const std::string_view line : in.peek_lines(10'000)) {
    if (is_filler(line)) continue;
    try {
      const Fields& fields = splitter.split(line);
      const bool delimited = line.find_first_of(",;\t") != std::string_view::npos;
      mixed = mixed || (!delimited && titles < rows.size());
      if (!delimited) ++titles;
      rows.emplace_back(fields.begin(), fields.end());
    } catch (const Error&) {
      break;  // Reported, with its line, when the row is read.
    }
    if (rows.size() == 1000) break;
  }
  if (mixed || 2 * titles >= rows.size()) titles = 0;
  return rows;
}

/// Lower case, and without the spaces, underscores and "id" or "node" that column names vary in.
std::string column_name(std::string_view field) {
  std::string name = lowercase(field);
  for (const std::string_view noise : {" ", "_", "-", "node", "vertex"}) {
    name = replace_all(name, noise, "");
  }
  if (name.size() > 2 && ends_with(name, "id")) name.resize(name.size() - 2);
  return name.empty() || name.size() == field.size() || name.size() > 1 ? name : "node" + name;
}

/// The column of the earliest of `names` that the row has, else the row's size.
std::size_t find_column(const Fields& row, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (!is_number(row[column]) && column_name(row[column]) == name) return column;
    }
  }
  return row.size();
}

bool numbers_rows(std::string_view name) {
  return is_one_of(name, {"", "id", "index", "key", "row", "edge", "edgeid", "edge_id"});
}

/// The only other column of three holds the values, whatever its name, unless it numbers the rows.
PairColumns with_value_columns(const Fields& row, std::size_t source, std::size_t sink) {
  PairColumns columns{source, sink,
                      find_column(row, {"value", "flow", "capacity", "cap", "weight", "w"}),
                      find_column(row, {"capacity", "cap", "weight", "w", "value"})};
  if (row.size() == 3 && !numbers_rows(row[3 - source - sink]))
    columns.value = columns.weight = 3 - source - sink;
  return columns;
}

/// Where the nodes are in a header that does not name them: first, unless a column numbers the
/// rows. In "id,parent,weight" or "row,col,value" the first column is a node.
std::size_t first_node_column(const Fields& row) {
  if (row.size() < 3 || !numbers_rows(row[0])) return 0;
  const bool alike = row[1].size() == row[2].size() || is_one_of(row[1], {"start"});
  const bool second_is_weight =
      is_one_of(row[2], {"capacity", "cap", "weight", "w", "value", "data", "cost"});
  return is_one_of(row[0], {"", "index"}) || (alike && !second_is_weight) ? 1 : 0;
}

/// A first row such as "protein1,protein2", if no other cell is numbered that way.
std::optional<PairColumns> twin_columns(const std::vector<SampleRow>& rows) {
  const Fields names(rows[0].begin(), rows[0].end());
  const std::size_t first = first_node_column(names);
  if (rows.size() < 2 || names.size() < 2 || !ends_with(names[first], "1") ||
      std::any_of(names.begin(), names.end(), is_number))
    return std::nullopt;
  const std::string stem(names[first].substr(0, names[first].size() - 1));
  // Names in capitals, such as BRCA1, are data; V1 is R's.
  const bool word = stem == "V" || std::any_of(stem.begin(), stem.end(),
                                               [](char c) { return c >= 'a' && c <= 'z'; });
  const auto has_numbered_cell = [&](const SampleRow& other) {
    return std::any_of(other.begin(), other.end(), [&](const std::string& cell) {
      return cell.size() > stem.size() && starts_with(cell, stem) && is_digit(cell[stem.size()]);
    });
  };
  if (!word || names[first + 1] != stem + "2" ||
      std::any_of(rows.begin() + 1, rows.end(), has_numbered_cell))
    return std::nullopt;
  return with_value_columns(names, first, first + 1);
}

/// Words above numbers are a header, and count if they say more than the order of the columns does.
TableHeader header_above_numbers(const std::vector<SampleRow>& rows, std::size_t row) {
  const Fields names(rows[row].begin(), rows[row].end());
  if (const auto columns = header_columns(names)) return {row + 1, rows[row], *columns};
  if (names.size() < 3 || names.size() != rows.back().size()) return {row + 1};
  const std::size_t first = first_node_column(names);
  const PairColumns columns = with_value_columns(names, first, first + 1);
  const bool telling =
      names.size() == 3 ? first == 1 : columns.weight > first + 1 && columns.weight < names.size();
  return telling ? TableHeader{row + 1, rows[row], columns} : TableHeader{row + 1};
}

}  // namespace

std::optional<PairColumns> header_columns(const Fields& row) {
  const auto leftmost = [&](std::initializer_list<std::string_view> names) {
    std::size_t column = row.size();
    for (const std::string_view name : names) column = std::min(column, find_column(row, {name}));
    return column;
  };
  const std::size_t source =
      leftmost({"source", "src", "from", "tail", "u", "node1", "nodea", "id1", "origin"});
  const std::size_t sink = leftmost(
      {"sink", "target", "dst", "dest", "destination", "to", "head", "v", "node2", "nodeb", "id2"});
  if (source < row.size() && sink < row.size()) return with_value_columns(row, source, sink);
  // Further to the right, these are times.
  const std::size_t first = first_node_column(row);
  if (first + 1 < row.size() && leftmost({"start"}) == first && leftmost({"end"}) == first + 1)
    return with_value_columns(row, first, first + 1);
  return std::nullopt;
}

TableHeader find_table_header(LineReader& in) {
  constexpr std::size_t most = 4;
  std::size_t titles = 0;
  const std::vector<SampleRow> rows = sample_rows(in, titles);
  const auto later_rows = [&](std::size_t row, const auto& test) {
    return std::all_of(rows.begin() + static_cast<std::ptrdiff_t>(row) + 1, rows.end(), test);
  };
  // Words that also stand in another row are the names of nodes.
  const auto names_a_node = [&](std::size_t row, std::size_t column) {
    return column < rows[row].size() &&
           std::any_of(rows.begin(), rows.end(), [&](const SampleRow& other) {
             return &other != &rows[row] &&
                    std::find(other.begin(), other.end(), rows[row][column]) != other.end();
           });
  };
  for (std::size_t row = 0; row < std::min(most, rows.size()); ++row) {
    const auto known = header_columns(Fields(rows[row].begin(), rows[row].end()));
    const auto columns = known || row > 0 ? known : twin_columns(rows);
    const PairColumns at = columns.value_or(PairColumns());
    if (names_a_node(row, at.source) || names_a_node(row, at.sink) ||
        (!rows[row].empty() && is_number(rows[row][0])))
      break;
    // "u v" or "start end" is a header only above numbers, or beside the name of another column:
    // among names it is more likely an edge.
    const bool doubtful = columns && is_one_of(rows[row][at.source], {"u", "start", "origin"}) &&
                          (rows[row].size() == 2 || is_number(rows[row].back()));
    if (columns && !doubtful && (row == 0 || row + 1 < rows.size()))
      return {row + 1, rows[row], at};
  }
  const auto numbers = [](const SampleRow& row) {
    return !row.empty() && is_number(row[0]) && (row.size() == 1 || is_number(row[1]));
  };
  for (std::size_t row = 0; row + 1 < rows.size() && row < most; ++row) {
    const SampleRow& fields = rows[row];
    const bool edge_to_number =
        fields.size() == rows.back().size() && fields.size() > 1 && is_number(fields[1]);
    if (fields.empty() || is_number(fields[0]) || edge_to_number) break;
    if (later_rows(row, numbers)) return header_above_numbers(rows, row);
  }
  for (std::size_t row = 0; row < titles; ++row) {
    if (titles > most || rows[row].empty() || is_number(rows[row][0]) || names_a_node(row, 0) ||
        names_a_node(row, 1))
      return {};
  }
  return {titles};
}

const Fields& split_row(const LineReader& in, RowSplitter& splitter, std::string_view line) {
  try {
    return splitter.split(line);
  } catch (const Error& error) {
    in.fail("{}", error.what());
  }
}

}  // namespace hardflow::detail
