#include <algorithm>

#include <nlohmann/json.hpp>

#include <hardflow/cli/common.hpp>
#include <hardflow/formats/detail/fields.hpp>
#include <hardflow/instances/suite.hpp>
#include <hardflow/judge/judge.hpp>

namespace hardflow::cli {
namespace {

const std::string& outcome_name(RunOutcome outcome) {
  return run_outcome_names()[static_cast<std::size_t>(outcome)];
}

/// Collects the runs, and prints the table or the CSV as they come.
class JudgeReport {
 public:
  JudgeReport(const Arguments& arguments, std::size_t name_width)
      : as_json_(arguments.has("json")), as_csv_(arguments.has("csv")), width_(name_width) {
    if (as_csv_)
      print(
          "instance,nodes,edges,pairs,source,sink,expected,printed,outcome,seconds,peak_bytes,"
          "detail\n");
    if (!as_csv_ && !as_json_) {
      print(fmt::format("{:<{}}{:>13}{:>8}{:>10}{:>9}  {}\n", "instance", width_, "edges", "pairs",
                        "seconds", "peak MB", "outcome"));
    }
  }

  void add(const JudgeCase& instance, const std::vector<JudgedRun>& runs) {
    const std::uint64_t edges = instance.graph->edge_count();
    JudgedRun sum;
    for (const JudgedRun& run : runs) {
      add_run(instance, edges, run);
      sum.asked.insert(sum.asked.end(), run.asked.begin(), run.asked.end());
      sum.seconds += run.seconds;
      sum.peak_bytes = std::max(sum.peak_bytes, run.peak_bytes);
      if (sum.outcome == RunOutcome::correct)
        std::tie(sum.outcome, sum.detail) = std::tie(run.outcome, run.detail);
      if (run.failed() &&
          (!smallest_ || std::pair(edges, run.asked.size()) <
                             std::pair(smallest_edges_, smallest_->second.asked.size()))) {
        smallest_ = {instance, run};
        smallest_edges_ = edges;
      }
    }
    if (as_csv_ || as_json_) return;
    print(fmt::format("{:<{}}{:>13}{:>8}{:>10.3f}{:>9.1f}  {}{}\n", instance.name, width_,
                      detail::grouped(edges), sum.asked.size(), sum.seconds,
                      static_cast<double>(sum.peak_bytes) / 1e6, outcome_name(sum.outcome),
                      sum.detail.empty() ? "" : " (" + sum.detail + ")"));
  }

  int finish(const JudgeOptions& options, const std::string& folder, bool force) const {
    if (!smallest_ && counts_.count("correct") == 0)
      detail::fail("every instance was skipped: the format holds none of them");
    std::vector<std::string> parts;
    for (const auto& [outcome, count] : counts_)
      parts.push_back(fmt::format("{} {}", detail::grouped(count), outcome));
    Json json{
        {"ok", !smallest_}, {"outcomes", counts_}, {"runs", runs_}, {"smallest_failure", nullptr}};
    std::string text =
        fmt::format("{}: {}\n", smallest_ ? "FAILED" : "OK", detail::join(parts, ", "));
    if (smallest_) {
      const std::string command =
          save_failed_run(smallest_->first, smallest_->second, options, folder, force);
      json["smallest_failure"] = {
          {"instance", smallest_->first.name}, {"saved", folder}, {"command", command}};
      text += fmt::format("the smallest failure, from {}, is saved in {}; to repeat it:\n  {}\n",
                          smallest_->first.name, folder, command);
    }
    as_csv_ ? note(detail::trim(text)) : print(as_json_ ? json_text(json) : text);
    return smallest_ ? exit_check_failed : exit_fine;
  }

 private:
  void add_run(const JudgeCase& instance, std::uint64_t edges, const JudgedRun& run) {
    const Answer& answer = run.asked[run.blamed];
    ++counts_[outcome_name(run.outcome)];
    const Json row{{"instance", instance.name},
                   {"nodes", instance.graph->node_count()},
                   {"edges", edges},
                   {"pairs", run.asked.size()},
                   {"source", answer.pair.source + 1},
                   {"sink", answer.pair.sink + 1},
                   {"expected", answer.value},
                   {"printed", run.printed},
                   {"outcome", outcome_name(run.outcome)},
                   {"seconds", run.seconds},
                   {"peak_bytes", run.peak_bytes},
                   {"detail", run.detail}};
    runs_.push_back(row);
    if (!as_csv_) return;
    std::vector<std::string> fields;
    for (const Json& value : row)
      fields.push_back(value.is_string() ? detail::csv_field(value.get<std::string>())
                                         : value.dump());
    print(detail::join(fields, ",") + "\n");
  }

  bool as_json_, as_csv_;
  std::size_t width_;
  Json runs_ = Json::array();
  std::map<std::string, std::uint64_t> counts_;
  std::optional<std::pair<JudgeCase, JudgedRun>> smallest_;
  std::uint64_t smallest_edges_ = 0;
};

int run_judge(const Arguments& arguments) {
  arguments.exclude("csv", "json");
  arguments.exclude("sample", "all-pairs");
  JudgeOptions options{arguments.required("run")};
  read_outside_solver_options(arguments, options);
  options.sample = arguments.has("all-pairs") ? UINT64_MAX : arguments.count("sample");
  const std::string saved = evidence_folder(arguments, "output", "judge-failure");
  std::vector<std::string> folders;
  std::size_t width = 8;
  for (const std::string& given : arguments.positional) {
    const bool from_wildcard =
        arguments.positional.size() > 1 &&
        (detail::ends_with(given, "SHA256SUMS") || detail::ends_with(given, "suite.json"));
    if (from_wildcard) continue;
    for (const std::string& folder : instance_folders(given))
      width = std::max(width, folders.emplace_back(folder).size());
  }
  if (folders.empty()) detail::fail("no instance folder is named");
  std::optional<JudgeReport>
      table;  // Its header waits for the first result, which may be an error.
  for (const std::string& folder : folders) {
    const JudgeCase instance = load_judge_case(folder);
    const std::vector<JudgedRun> runs = judge(instance, options);
    if (!table) table.emplace(arguments, width);
    table->add(instance, runs);
  }
  return table->finish(options, saved, arguments.has("force"));
}

}  // namespace

Commands judge_commands() {
  return {{"judge", "DIR... --run 'COMMAND {}' [options]",
           "Run an outside solver on instances or suites, and judge it",
           "{} is a dimacs-max file of one pair. If the command has {pairs}, then {} is the whole "
           "graph, {pairs} a file of lines "
           "\"SOURCE SINK\", and the solver prints one value a line.",
           "hardflow judge smoke --run 'dimacs-solver {}'",
           Options{{"run", "COMMAND", "the solver, as a shell command"},
                   {"sample", "N", "pairs an instance (default 8, or all with {pairs})"},
                   {"all-pairs", "", "every pair of every instance"}} +
               outside_solver_options() +
               Options{{"output,o", "DIR",
                        "where to save the smallest failure (default: a new folder judge-failure)"},
                       {"force", "", "replace what is saved there"},
                       {"csv", "", "print one CSV row a run"}} +
               seed_option() + report_options(),
           1, SIZE_MAX, run_judge}};
}

}  // namespace hardflow::cli
