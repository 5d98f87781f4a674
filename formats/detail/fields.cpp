#include <algorithm>
#include <array>

#include <hardflow/formats/detail/fields.hpp>
#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/text.hpp>

namespace hardflow::detail {
namespace {

constexpr std::array<bool, 256> word_breaks = [] {
  std::array<bool, 256> breaks{};
  // The last two are the bytes of a no-break space.
  for (const char c : std::string_view(" \t\f\v,;\"\xc2\xa0")) {
    breaks[static_cast<unsigned char>(c)] = true;
  }
  return breaks;
}();

/// Whether the text before a delimiter is itself a row, as in "1 2\t7" or "a b 2,5".
bool is_row_of_words(std::string_view line, std::size_t delimiter) {
  const std::string_view text = line.substr(0, delimiter);
  if (text.find(' ') == std::string_view::npos || text.front() == '"') return false;
  Fields words;
  split_words(text, words);
  if (words.size() < 2 || !is_number(words.back())) return false;
  const bool decimal_comma = line[delimiter] == ',' && parse_unsigned(line.substr(delimiter + 1));
  return std::all_of(words.begin(), words.end(), is_number) || (words.size() > 2 && decimal_comma);
}

char delimiter_of(std::string_view line) {
  constexpr std::string_view preferred = "\t;,";
  std::array<std::size_t, 3> first{};
  first.fill(std::string_view::npos);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (c == '"') quoted = !quoted;
    if (quoted || (c != '\t' && c != ';' && c != ',')) continue;
    first[preferred.find(c)] = std::min(first[preferred.find(c)], i);
  }
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i] == std::string_view::npos) continue;
    return is_row_of_words(line, first[i]) ? ' ' : preferred[i];
  }
  return ' ';
}

/// A decimal number as sign, digits and a power of ten.
struct Decimal {
  bool negative = false;
  std::string digits;
  std::int64_t exponent = 0;
};

std::optional<Decimal> parse_decimal(std::string_view text) {
  const auto take_sign = [&] {
    const bool minus = starts_with(text, "-");
    if (minus || starts_with(text, "+")) text.remove_prefix(1);
    return minus;
  };
  Decimal number;
  number.negative = take_sign();
  bool after_point = false;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (is_digit(text[0])) {
      number.digits += text[0];
      number.exponent -= after_point ? 1 : 0;
    } else if (text[0] == '.' && !after_point) {
      after_point = true;
    } else {
      break;
    }
  }
  if (number.digits.empty()) return std::nullopt;
  if (text.empty()) return number;
  if (text[0] != 'e' && text[0] != 'E') return std::nullopt;
  text.remove_prefix(1);
  const bool minus = take_sign();
  const auto power = parse_unsigned(text);
  if (!power) return std::nullopt;
  number.exponent += (minus ? -1 : 1) * static_cast<std::int64_t>(std::min(*power, 1UL << 40));
  return number;
}

}  // namespace

void split_words(std::string_view line, Fields& words) {
  words.clear();
  const char* at = line.data();
  const char* const end = at + line.size();
  while (at != end) {
    const char* const start = at;
    while (at != end && !word_breaks[static_cast<unsigned char>(*at)]) ++at;
    if (at != start) words.emplace_back(start, static_cast<std::size_t>(at - start));
    if (at != end) ++at;
  }
}

const Fields& RowSplitter::split(std::string_view line) {
  unquoted_.clear();
  if (line.find("\xc2\xa0") != std::string_view::npos) {
    line = unquoted_.emplace_back(replace_all(std::string(line), "\xc2\xa0", " "));
  }
  if (delimiter_ != ' ' && line.find(delimiter_) != std::string_view::npos) {
    split_at(trim(line), delimiter_);
    if (delimiter_ == '\t' && fields_.size() != width_) split_at(line, '\t', true);
    if (fields_.size() >= width_ || delimiter_of(trim(line)) != ' ') return fields_;
  }
  line = trim(line);
  split_at(line, delimiter_of(line));
  if (fields_.size() == 1 && !starts_with(line, "\"")) split_at(fields_[0], ' ');
  return fields_;
}

void RowSplitter::follow(std::string_view header) {
  width_ = split(header).size();
  delimiter_ = delimiter_of(trim(header));
}

void RowSplitter::split_at(std::string_view line, char delimiter, bool every_tab) {
  const bool blank = delimiter == ' ' || delimiter == '\t';
  const auto ends_field = [&](char c) { return c == delimiter || (blank && c == '\t'); };
  fields_.clear();
  for (std::size_t at = 0; at < line.size(); ++at) {
    while (at < line.size() && (line[at] == ' ' || (line[at] == '\t' && !every_tab))) ++at;
    if (at == line.size() || (blank && !fields_.empty() && starts_with(line.substr(at), "# "))) {
      break;
    }
    std::string* quoted = nullptr;
    if (line[at] == '"') {
      quoted = &unquoted_.emplace_back();
      for (++at; !starts_with(line.substr(at), "\"") || starts_with(line.substr(at), "\"\"");
           ++at) {
        if (at == line.size()) fail("a quote is not closed");
        if (line[at] == '"') ++at;
        *quoted += line[at];
      }
      ++at;
    }
    const std::size_t start = at;
    while (at < line.size() && !ends_field(line[at])) ++at;
    std::string_view field = line.substr(start, at - start);
    if (delimiter != ' ') field = trim(field);
    fields_.push_back(quoted != nullptr ? std::string_view(quoted->append(field)) : field);
  }
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
}

bool is_filler(std::string_view line) {
  if (!line.empty() && is_digit(line[0])) return false;
  line = trim(line);

  return line.find_first_not_of(" \t,;\"") == std::string_view::npos || line[0] == '#' ||
         line[0] == '%' || starts_with(line, "//") ||
         (line.size() <= 5 && starts_with(line, "sep="));
}

bool is_number(std::string_view text) {
  return parse_decimal(text).has_value();
}

ParsedCapacity parse_capacity(std::string_view text) {
  constexpr const char* too_large = "is above the limit of 9223372036854775807";
  std::optional<std::uint64_t> value = parse_unsigned(text);
  if (!value) {
    std::optional<Decimal> number = parse_decimal(text);
    if (!number) return {0, "is not a number"};
    std::string& digits = number->digits;
    for (; !digits.empty() && digits.back() == '0'; digits.pop_back()) ++number->exponent;
    if (digits.empty()) return {0};
    if (number->negative) return {0, "is negative"};
    if (number->exponent < 0) {
      return {0, "is not a whole number; hardflow never rounds, so scale the capacities up"};
    }
    if (number->exponent > 19) return {0, too_large};
    value = parse_unsigned(digits.append(static_cast<std::size_t>(number->exponent), '0'));
  }
  if (!value || *value > INT64_MAX) return {0, too_large};
  return {static_cast<Capacity>(*value)};
}

std::string csv_field(std::string_view text) {
  std::string field(text);
  if (text.find_first_of("=+-@\t\r") == 0 && !is_number(text)) field.insert(0, "'");
  if (field.find_first_of(",;\" \t\r\n#%") == std::string::npos) return field;
  return '"' + replace_all(field, "\"", "\"\"") + '"';
}

std::optional<NodeIndex> find_node(const NodeNames& names, std::string_view field) {
  if (const auto node = names.find(field)) return node;
  if (starts_with(field, "'")) return names.find(field.substr(1));
  const ParsedCapacity number = parse_capacity(field);
  if (number.problem != nullptr || parse_unsigned(field)) return std::nullopt;
  return names.find(std::to_string(number.value));
}

}  // namespace hardflow::detail
