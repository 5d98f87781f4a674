#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/text.hpp>
#include <hardflow/system/cleanup.hpp>
#include <hardflow/system/input.hpp>
#include <hardflow/system/process.hpp>

namespace hardflow::detail {
namespace {

/// A pipe from the child, with what has come through it.
class CapturedStream {
 public:
  explicit CapturedStream(std::string& text) : text_(text) {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) fail("cannot create a pipe: {}", system_message());
    fcntl(ends_[0], F_SETFL, O_NONBLOCK);
  }
  ~CapturedStream() {
    close_end(0);
    close_end(1);
  }
  CapturedStream(const CapturedStream&) = delete;
  CapturedStream& operator=(const CapturedStream&) = delete;

  int end(std::size_t which) const { return ends_[which]; }
  void close_end(std::size_t which) {
    if (ends_[which] >= 0) close(std::exchange(ends_[which], -1));
  }

  /// Reads what is there. Of endless output only the latest is kept.
  void drain() {
    constexpr std::size_t most = std::size_t{256} << 20;
    std::array<char, 1 << 16> buffer{};
    for (int round = 0; round < 32 && ends_[0] >= 0; ++round) {
      const ssize_t count = read(ends_[0], buffer.data(), buffer.size());
      if (count == 0) close_end(0);
      if (count <= 0) return;
      if (text_.size() > most) text_.erase(0, most / 2);
      text_.append(buffer.data(), static_cast<std::size_t>(count));
    }
  }

 private:
  std::array<int, 2> ends_{-1, -1};
  std::string& text_;
};

std::uint64_t page_size() {
  return static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

/// The resident bytes of a process group, from /proc.
std::uint64_t group_memory(pid_t group) {
  std::uint64_t pages = 0;
  std::error_code error;
  for (std::filesystem::directory_iterator entry("/proc", error), end; !error && entry != end;
       entry.increment(error)) {
    const auto pid = parse_unsigned(entry->path().filename().string());
    if (!pid || getpgid(static_cast<pid_t>(*pid)) != group) continue;
    std::uint64_t size = 0;
    std::uint64_t resident = 0;
    if (std::ifstream(entry->path() / "statm") >> size >> resident) pages += resident;
  }
  return pages * page_size();
}

/// What a forked child starts out with, and so counts in its peak.
std::uint64_t inherited_memory() {
  std::uint64_t size = 0;
  std::uint64_t resident = 0;
  std::uint64_t shared = 0;
  std::ifstream("/proc/self/statm") >> size >> resident >> shared;
  return (resident - shared) * page_size() + (4U << 20);
}

pid_t start_shell(const std::string& command, const std::string& stdin_path, int out, int err) {
  const auto lock = hold_off_signals();
  const pid_t child = fork();
  if (child < 0) fail("cannot start a process: {}", system_message());
  if (child == 0) {
    setpgid(0, 0);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);  // NOLINT(concurrency-mt-unsafe): one thread here.
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGXFSZ, SIG_DFL);
    const int in = open(stdin_path.c_str(), O_RDONLY | O_CLOEXEC);
    if (in >= 0 && dup2(in, 0) >= 0 && dup2(out, 1) >= 0 && dup2(err, 2) >= 0) {
      execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    }
    _exit(127);
  }
  setpgid(child, child);
  watch_process_group(child);
  return child;
}

/// Leaves the child unreaped, so that its number still names its group.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

}  // namespace

ProcessResult run_shell(const std::string& command, const ProcessLimits& limits,
                        const std::string& stdin_path) {
  using Ending = ProcessResult::Ending;
  ProcessResult result;
  CapturedStream out(result.out);
  CapturedStream err(result.err);
  const std::uint64_t inherited = inherited_memory();
  const pid_t child = start_shell(command, stdin_path, out.end(1), err.end(1));
  const auto start = std::chrono::steady_clock::now();
  out.close_end(1);
  err.close_end(1);

  for (double next_sample = 0.001;;) {
    std::array<pollfd, 2> streams{{{out.end(0), POLLIN, 0}, {err.end(0), POLLIN, 0}}};
    const timespec pause{0, out.end(0) < 0 && err.end(0) < 0 ? 100'000 : 2'000'000};
    ppoll(streams.data(), streams.size(), &pause, nullptr);
    out.drain();
    err.drain();
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (has_ended(child)) break;
    if (result.seconds >= next_sample) {
      result.peak_bytes = std::max(result.peak_bytes, group_memory(child));
      next_sample = result.seconds + std::min(result.seconds, 0.02);
    }
    if (limits.seconds > 0 && result.seconds > limits.seconds) result.ending = Ending::out_of_time;
    if (result.ending != Ending::exited || (limits.bytes > 0 && result.peak_bytes > limits.bytes))
      break;
  }
  kill(-child, SIGKILL);
  forget_process_group(child);
  int status = 0;
  rusage usage{};
  while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  out.drain();
  err.drain();

  // The kernel's peak is exact, but only above what the child inherited; below, the samples stand.
  const std::uint64_t peak = static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
  if (peak > inherited || result.peak_bytes == 0)
    result.peak_bytes = std::max(result.peak_bytes, peak);
  result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  if (limits.bytes > 0 && result.peak_bytes > std::max(limits.bytes, peak > inherited ? 0 : peak)) {
    result.ending = Ending::out_of_memory;
  } else if (result.ending == Ending::exited && WIFSIGNALED(status)) {
    result.ending = Ending::signalled;
  }
  return result;
}

std::string ProcessResult::describe() const {
  if (ending == Ending::out_of_time) return fmt::format("stopped after {:.1f} s", seconds);
  if (ending == Ending::out_of_memory) return "used " + byte_size(static_cast<double>(peak_bytes));
  const std::string_view text = trim(err);
  const std::string_view last = text.substr(text.rfind('\n') + 1).substr(0, 200);
  return fmt::format("{} {}{}{}", ending == Ending::signalled ? "signal" : "exit status", code,
                     last.empty() ? "" : ": ", is_utf8(last) ? std::string(last) : quote(last));
}

std::string shell_quote(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./,:+-";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos)
    return std::string(text);
  return "'" + replace_all(std::string(text), "'", "'\\''") + "'";
}

std::string fill_command(std::string_view command, const std::vector<Placeholder>& placeholders) {
  std::string filled;
  std::string open_quote;
  std::size_t quoted_from = 0;
  std::string folder;
  while (!command.empty()) {
    const auto found =
        std::find_if(placeholders.begin(), placeholders.end(),
                     [&](const Placeholder& p) { return starts_with(command, p.name); });
    if (found != placeholders.end()) {
      const std::string word = shell_quote(found->text);
      command.remove_prefix(found->name.size());
      // Several words in quotes, as after sh -c or in "$(...)", are likely a command themselves.
      const bool nested = !open_quote.empty() && filled.find(' ', quoted_from) != std::string::npos;
      const std::size_t slash = word == found->text ? std::string::npos : found->text.rfind('/');
      if (slash != std::string::npos && nested) {
        // Another shell may read this again, so no quoting is safe. The folder is opened instead.
        folder = found->text.substr(0, slash + 1);
        filled += "/dev/fd/9" + found->text.substr(slash);
      } else {
        filled += word == found->text ? word : fmt::format("{0}{1}{0}", open_quote, word);
      }
      continue;
    }
    const std::string_view next =
        command.substr(0, command[0] == '\\' && open_quote != "'" ? 2 : 1);
    if (next == open_quote) {
      open_quote.clear();
    } else if (open_quote.empty() && (next == "'" || next == "\"")) {
      open_quote = next;
      quoted_from = filled.size();
    }
    filled += next;
    command.remove_prefix(next.size());
  }
  return folder.empty() ? filled : fmt::format("({}\n) 9< {}", filled, shell_quote(folder));
}

}  // namespace hardflow::detail
