#include <filesystem>

#include <hardflow/formats/detail/fields.hpp>
#include <hardflow/formats/problem_io.hpp>
#include <hardflow/instances/detail/answer_check.hpp>
#include <hardflow/judge/detail/value_reader.hpp>
#include <hardflow/judge/judge.hpp>
#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/progress.hpp>
#include <hardflow/model/detail/text.hpp>
#include <hardflow/system/output.hpp>
#include <hardflow/system/process.hpp>
#include <hardflow/validate/detail/sampling.hpp>

namespace hardflow {
namespace {

/// The files that a run reads, and the command that names them.
class RunInput {
 public:
  RunInput(const JudgeCase& instance, const JudgeOptions& options)
      : instance_(instance),
        command_(options.command),
        listed_(command_.find("{pairs}") != std::string::npos),
        format_(listed_ ? options.format.value_or(default_format(instance.graph->shape()))
                        : Format::dimacs_max),
        graph_file_((listed_ ? "graph." : "pair.") + extension_of(format_)) {
    if (detail::trim(command_).empty()) detail::fail("the command is empty");
    if (listed_ && format_ == Format::dimacs_max)
      detail::fail("dimacs-max holds one pair, so it does not go with {{pairs}}");
    if (!listed_ && options.format.value_or(Format::dimacs_max) != Format::dimacs_max) {
      detail::fail(
          "--format is for a command with {{pairs}}; without it, each run gets a dimacs-max file");
    }
  }

  bool listed() const { return listed_; }
  std::string why_skipped() const {
    return listed_ ? why_unfit(format_, instance_.graph->shape()) : "";
  }
  std::string graph_path(const std::string& folder) const { return folder + "/" + graph_file_; }

  void write(const std::vector<Answer>& asked, const std::string& folder) const {
    std::remove(
        graph_path(folder).c_str());  // A scratch file: replacing it would wait for the disk.
    WriteOptions options{format_};
    if (!listed_) options.terminals = asked[0].pair;
    export_graph(instance_.graph, options, graph_path(folder));
    if (!listed_) return;
    std::string text;
    for (const Answer& answer : asked)
      text += fmt::format("{} {}\n", answer.pair.source + 1, answer.pair.sink + 1);
    detail::write_file(folder + "/pairs.txt", text);
  }

  /// A command that names no graph reads it from stdin.
  std::string command(const std::string& folder) const {
    const bool named =
        command_.find("{}") != std::string::npos || command_.find("{graph}") != std::string::npos;
    const std::string filled = detail::fill_command(command_, {{"{}", graph_path(folder)},
                                                               {"{graph}", graph_path(folder)},
                                                               {"{pairs}", folder + "/pairs.txt"}});
    return named ? filled
                 : fmt::format("({}) < {}", filled, detail::shell_quote(graph_path(folder)));
  }

 private:
  const JudgeCase& instance_;
  std::string command_;
  bool listed_;
  Format format_;
  std::string graph_file_;
};

std::string expectation(const Answer& answer, Capacity slack) {
  return fmt::format("pair {},{}: expected {}{}", answer.pair.source + 1, answer.pair.sink + 1,
                     answer.value, slack > 0 ? fmt::format(" plus at most {}", slack) : "");
}

void compare_values(const std::vector<std::string>& values, const detail::ProcessResult& result,
                    Capacity slack, JudgedRun& run) {
  if (values.size() != run.asked.size()) {
    const std::string_view text = detail::trim(result.out.empty() ? result.err : result.out);
    run.outcome = RunOutcome::unreadable;
    run.detail = fmt::format(
        "found {} for {}; the last line is {}; --pattern says where the value is",
        detail::counted(values.size(), "value"), detail::counted(run.asked.size(), "pair"),
        detail::quote(text.substr(text.rfind('\n') + 1)));
    return;
  }
  run.printed = values[0];
  for (std::size_t i = 0; i < values.size(); ++i) {
    const detail::ParsedCapacity value = detail::parse_capacity(values[i]);
    if (value.problem == nullptr && detail::within(value.value, run.asked[i].value, slack))
      continue;
    const bool number = detail::is_number(values[i]);
    run.outcome = number ? RunOutcome::wrong : RunOutcome::unreadable;
    run.blamed = i;
    run.printed = number ? values[i] : detail::quote(values[i]);
    const bool rounded = number && values[i].find_first_of("eE") != std::string::npos;
    run.detail = fmt::format("{}, got {}{}", expectation(run.asked[i], slack), run.printed,
                             rounded ? ", which may be rounded: print every digit" : "");
    return;
  }
}

}  // namespace

const std::vector<std::string>& run_outcome_names() {
  static const std::vector<std::string> names{"correct", "wrong",      "crash",  "timeout",
                                              "memory",  "unreadable", "skipped"};
  return names;
}

JudgeCase load_judge_case(const std::string& folder) {
  const InstanceFolder opened = open_folder(folder);
  const FolderGraph graph = folder_graph(opened);
  JudgeCase instance{folder, graph.graph, read_answers(opened.answers_path, graph.names),
                     opened.instance ? opened.instance->reduction.answer_slack : 0};
  if (instance.answers.empty()) detail::fail("{}: the file has no answers", opened.answers_path);
  for (const auto check : {detail::missing_answer, detail::changed_answer}) {
    const std::string problem =
        opened.instance ? check(opened.instance->reduction, instance.answers) : "";
    if (!problem.empty())
      detail::fail("{}: {}; \"hardflow generate again\" restores the file", opened.answers_path,
                   problem);
  }
  return instance;
}

std::vector<JudgedRun> judge(const JudgeCase& instance, const JudgeOptions& options) {
  using Ending = detail::ProcessResult::Ending;
  if (options.sample == 0U || instance.answers.empty())
    detail::fail("there must be at least one pair to judge");
  if (!(options.time_limit > 0) || options.memory_limit == 0)
    detail::fail("the limits must be positive");
  const RunInput input(instance, options);
  const detail::ValueReader reader(options.pattern);
  const std::vector<Answer> chosen = detail::sample_with_extremes(
      instance.answers, options.sample.value_or(input.listed() ? UINT64_MAX : 8), options.seed);
  std::vector<JudgedRun> runs(input.listed() ? 1 : chosen.size());
  if (std::string reason = input.why_skipped(); !reason.empty()) {
    return {{chosen, RunOutcome::skipped, 0, "", std::move(reason)}};
  }
  const detail::TemporaryPath scratch("", detail::TemporaryPath::Kind::folder);
  detail::Progress progress(instance.name, runs.size());
  for (std::size_t i = 0; i < runs.size(); ++i, progress.advance()) {
    JudgedRun& run = runs[i];
    run.asked = input.listed() ? chosen : std::vector<Answer>{chosen[i]};
    input.write(run.asked, scratch.path());
    const detail::ProcessResult result = detail::run_shell(
        input.command(scratch.path()), {options.time_limit, options.memory_limit});
    if (result.not_started()) detail::fail("cannot run the command: {}", result.describe());
    run.seconds = result.seconds;
    run.peak_bytes = result.peak_bytes;
    if (result.succeeded()) {
      compare_values(
          input.listed() ? reader.list(result.out) : reader.single(result.out, result.err), result,
          instance.answer_slack, run);
      continue;
    }
    run.detail = result.describe();
    run.outcome = result.ending == Ending::out_of_time     ? RunOutcome::timeout
                  : result.ending == Ending::out_of_memory ? RunOutcome::memory
                                                           : RunOutcome::crash;
    if (run.outcome != RunOutcome::crash) runs.resize(i + 1);
  }
  return runs;
}

std::string save_failed_run(const JudgeCase& instance, const JudgedRun& run,
                            const JudgeOptions& options, const std::string& folder, bool force) {
  const RunInput input(instance, options);
  detail::StagedFolder staged(folder, force);
  // The pairs before a wrong one stay, since a solver may carry state from pair to pair.
  std::vector<Answer> asked = run.asked;
  if (run.outcome == RunOutcome::wrong) asked.resize(run.blamed + 1);
  input.write(asked, staged.path("."));
  std::string expected;
  for (const Answer& answer : asked) expected += expectation(answer, instance.answer_slack) + "\n";
  detail::write_file(staged.path("expected.txt"), expected);
  std::string command =
      input.command(std::filesystem::absolute(folder).lexically_normal().string());
  detail::write_file(
      staged.path("repeat.sh"),
      fmt::format("#!/bin/sh\n# Repeats a run that ended as: {}. The right answer is in "
                  "expected.txt.\ncd {} || exit\n{}\n",
                  run_outcome_names()[static_cast<std::size_t>(run.outcome)],
                  detail::shell_quote(std::filesystem::current_path().string()), command));
  std::filesystem::permissions(staged.path("repeat.sh"), std::filesystem::perms::owner_exec,
                               std::filesystem::perm_options::add);
  staged.commit();
  return command;
}

}  // namespace hardflow
