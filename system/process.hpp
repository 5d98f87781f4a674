// Running another program under limits.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hardflow::detail {

struct ProcessLimits {
  double seconds = 0;       ///< Of wall time; 0 for none.
  std::uint64_t bytes = 0;  ///< Resident in the whole process group; 0 for none.
};

struct ProcessResult {
  enum class Ending { exited, signalled, out_of_time, out_of_memory };
  Ending ending = Ending::exited;
  int code = 0;  ///< The exit status or the signal.
  std::string out, err;
  double seconds = 0;
  std::uint64_t peak_bytes = 0;

  bool succeeded() const { return ending == Ending::exited && code == 0; }
  /// The shell's way of saying that there is no such program, or that it cannot run it.
  bool not_started() const { return ending == Ending::exited && (code == 126 || code == 127); }
  /// Such as "exit status 1: " and the last line of stderr.
  std::string describe() const;
};

/// Runs a shell command in a process group of its own, all of which has ended when this returns.
ProcessResult run_shell(const std::string& command, const ProcessLimits& limits,
                        const std::string& stdin_path = "/dev/null");

/// One word for the shell, whatever the text holds.
std::string shell_quote(std::string_view text);

struct Placeholder {
  std::string_view name;
  std::string text;
};

/// Replaces placeholders such as {} so that each text stays text, also if the command has put the
/// placeholder in quotes. Paths among the texts must be in one folder.
std::string fill_command(std::string_view command, const std::vector<Placeholder>& placeholders);

}  // namespace hardflow::detail
