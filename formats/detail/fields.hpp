// Splitting lines into fields, reading numbers from them, and writing CSV.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <hardflow/model/graph.hpp>

namespace hardflow::detail {

using Fields = std::vector<std::string_view>;

/// For formats of words and numbers: splits at blanks, commas and semicolons, and drops quotes.
void split_words(std::string_view line, Fields& words);

/// For tables, whose fields may be names: splits at tabs, else semicolons, else commas, else
/// spaces, and honours CSV quoting. Empty fields at the end are dropped.
class RowSplitter {
 public:
  /// Valid until the next call. Throws, without a place, for an unclosed quote.
  const Fields& split(std::string_view line);
  /// Takes the row as the table's header. Later rows split at its delimiter if they have it, and
  /// two tabs are an empty cell unless they only align a full row.
  void follow(std::string_view header);

 private:
  void split_at(std::string_view line, char delimiter, bool every_tab = false);

  Fields fields_;
  std::deque<std::string> unquoted_;
  char delimiter_ = ' ';
  std::size_t width_ = 0;
};

/// A blank line, a row of empty cells, a comment (#, % or //) or a spreadsheet's "sep=" line.
bool is_filler(std::string_view line);
bool is_number(std::string_view text);

struct ParsedCapacity {
  Capacity value = 0;
  const char* problem = nullptr;  ///< Why the text is not a capacity, to follow it in a message.
};

/// Exact: "2.0" and "1.5e3" are whole numbers, and "2.5" is a problem.
ParsedCapacity parse_capacity(std::string_view text);

/// Quoted where needed. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csv_field(std::string_view text);
/// The node that a field names, also if csv_field put an apostrophe before it, or a spreadsheet
/// wrote 7 as 7.0.
std::optional<NodeIndex> find_node(const NodeNames& names, std::string_view field);

}  // namespace hardflow::detail
