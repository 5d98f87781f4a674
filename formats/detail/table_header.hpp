// Telling the title and header rows of a table from its data.
#pragma once

#include <hardflow/formats/detail/fields.hpp>
#include <hardflow/formats/detail/line_reader.hpp>

namespace hardflow::detail {

/// The columns of a table of node pairs: an edge list, answers or queries.
struct PairColumns {
  std::size_t source = 0;
  std::size_t sink = 1;
  std::size_t value = 2;   ///< Of a pair. Past the last column if there is none.
  std::size_t weight = 2;  ///< Of an edge; likewise.
};

/// The columns, if the row is a header such as "source,target,weight".
std::optional<PairColumns> header_columns(const Fields& row);

struct TableHeader {
  std::size_t rows = 0;  ///< How many rows, not counting filler, come before the data.
  std::vector<std::string> names = {};  ///< The last of them, if it is known to name the columns.
  PairColumns columns = {};

  bool recognised() const { return !names.empty(); }
};

/// Looks at the first rows. A row is not data if it has known column names that are no node's, or
/// if it is words above rows of numbers, or plain words above delimited rows.
TableHeader find_table_header(LineReader& in);

/// RowSplitter::split, with the place in its errors.
const Fields& split_row(const LineReader& in, RowSplitter& splitter, std::string_view line);

/// Pairs of nodes, one a row. It never looks ahead, so the rows may come one at a time.
class PairListReader {
 public:
  PairListReader(LineReader& in, const NodeNames& names) : in_(in), names_(names) {}
  bool next(Pair& pair);

  std::vector<std::string> notes;

 private:
  bool skip_heading(const Fields& fields, std::string_view line);
  bool starts_with_node(std::string_view line) const;

  LineReader& in_;
  const NodeNames& names_;
  RowSplitter splitter_;
  PairColumns columns_;
  bool started_ = false;
};

}  // namespace hardflow::detail
