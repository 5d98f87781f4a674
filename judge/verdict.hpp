// Judging a solver as the command does: many cases, and the smallest failure shrunk to a tiny one.
#pragma once

#include <hardflow/judge/judge.hpp>

namespace hardflow {

struct JudgedCase {
  std::string name;
  std::string kind;      ///< corner, smoke, staircase or planted; instance for a folder.
  std::string recipe;    ///< The command that generates it, unless it is a folder.
  std::string suggests;  ///< What a failure does, if the case is a corner.
  NodeIndex nodes = 0;
  std::uint64_t edges = 0;
  std::vector<JudgedRun> runs;

  /// Null if none failed.
  const JudgedRun* first_failure() const;
};

struct JudgeFailure {
  std::size_t origin = 0;  ///< Among the report's cases.
  JudgeCase instance;
  JudgedRun run;
  /// Set if `instance` was shrunk: its edges, as the solver got them.
  std::optional<Graph> shrunk;
  bool minimal = false;        ///< The shrinking came to an end before its time did.
  std::string saved, command;  ///< Set by save_failure.
};

struct JudgeReport {
  std::vector<JudgedCase> cases;
  std::size_t not_run = 0;  ///< Cases after the judge stopped early.
  std::optional<JudgeFailure> failure;

  bool ok() const { return !failure; }
};

/// Judges on instance folders or, with none, on the corners, smoke, a staircase and planted
/// networks, small ones first; these end at a run that hits a limit. Throws if all are skipped.
JudgeReport judge_solver(const JudgeOptions& options, const std::vector<std::string>& folders = {},
                         const std::function<void(const JudgedCase&)>& on_case = {});

/// save_failed_run for the report's failure.
void save_failure(JudgeReport& report, const JudgeOptions& options, const std::string& folder,
                  bool force = false);

// As the command prints or writes them.
std::string verdict_text(const JudgeReport& report);
std::string report_json(const JudgeReport& report);
std::string junit_xml(const JudgeReport& report);
std::string csv_header();
std::string csv_rows(const JudgedCase& judged);

}  // namespace hardflow
