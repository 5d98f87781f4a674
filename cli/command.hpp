// What a command is, and the arguments that it is run with.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hardflow::cli {

enum ExitStatus { exit_fine = 0, exit_check_failed = 1, exit_bad_input = 2 };

struct Option {
  std::string name;   ///< "output,o" has a short form.
  std::string value;  ///< How help names the value; empty for a switch.
  std::string help;
  bool repeatable = false;
  bool hidden = false;  ///< From help, the manual page and completion.

  std::string long_name() const { return name.substr(0, name.find(',')); }
};

using Options = std::vector<Option>;
Options operator+(Options first, const Options& second);

/// Every getter throws an Error that names the option if its value is not of the kind asked for.
class Arguments {
 public:
  bool has(const std::string& option) const { return values.count(option) != 0; }
  std::optional<std::string> text(const std::string& option) const;
  std::string required(const std::string& option) const;
  std::optional<std::uint64_t> count(const std::string& option) const;
  std::optional<double> real(const std::string& option) const;
  /// Every value of a repeatable option.
  std::vector<std::string> all(const std::string& option) const;
  /// The same, each split at commas.
  std::vector<std::string> list(const std::string& option) const;
  /// Throws if both are given.
  void exclude(const std::string& first, const std::string& second) const;

  std::vector<std::string> positional;
  std::map<std::string, std::vector<std::string>> values;
};

struct Command {
  std::string name;  ///< One word, or two such as "index build".
  std::string usage;
  std::string summary;
  std::string description;
  std::string example;
  Options options;
  std::size_t least_positional = 0;
  std::size_t most_positional = 0;
  std::function<int(const Arguments&)> run;

  Options shown_options() const;
};

using Commands = std::vector<Command>;

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);
std::uint64_t parse_count(const std::string& option, const std::string& text);

// One file each.
Commands generate_commands();
Commands validate_commands();
Commands export_commands();
Commands solve_commands();
Commands transform_commands();
Commands check_reduction_commands();
Commands index_commands();
Commands certify_commands();
Commands verify_commands();
Commands suite_commands();
Commands judge_commands();
Commands bench_commands();
Commands draw_commands();

// All are made from the table of commands, so none can fall out of step with it.
std::string command_help(const Command& command);
/// Of all commands, or of those whose first word is `group`.
std::string overview_help(const Commands& commands, const std::string& group);
std::string manual_page(const Commands& commands);
std::string bash_completion(const Commands& commands);

}  // namespace hardflow::cli
