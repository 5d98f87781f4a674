#include <cstdlib>
#include <filesystem>

#include <hardflow/cli/common.hpp>
#include <hardflow/instances/folder.hpp>
#include <hardflow/judge/judge.hpp>
#include <hardflow/system/output.hpp>

namespace hardflow::cli {
namespace {

std::optional<std::uint64_t> from_environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables.
  return value != nullptr ? detail::parse_unsigned(value) : std::nullopt;
}

/// The rank from 0, and the number of ranks.
std::pair<std::uint64_t, std::uint64_t> rank_from_launcher() {
  const auto task = from_environment("SLURM_ARRAY_TASK_ID");
  const auto tasks = from_environment("SLURM_ARRAY_TASK_COUNT");
  for (const auto& [rank_name, size_name] :
       {std::pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        std::pair("PMI_RANK", "PMI_SIZE"), std::pair("SLURM_PROCID", "SLURM_NTASKS")}) {
    const auto rank = from_environment(rank_name);
    const auto size = from_environment(size_name);
    if (rank && size && (*size > 1 || !task)) return {*rank, *size};
  }
  if (task && tasks) return {*task - from_environment("SLURM_ARRAY_TASK_MIN").value_or(0), *tasks};
  detail::fail(
      "--shard auto found no rank: run it under mpirun, srun or a Slurm job array, or pass I/K");
}

}  // namespace

std::string choices(const std::vector<std::string>& names) {
  return detail::join(names, ", ");
}

Options threads_option() {
  return {{"threads", "N", "threads to use (default: one a core); no result depends on it"}};
}

Options report_options() {
  return Options{{"json", "", "print the report as JSON"}} + threads_option();
}

Options shard_option() {
  return {{"shard", "I/K",
           "do only part I of K, with I from 1 to K; \"auto\" takes both from MPI or Slurm"}};
}

Options seed_option() {
  return {{"seed", "S", "the seed of all random choices (default 1)"}};
}

Options outside_solver_options() {
  return {{"pattern", "REGEX", "where the value is in the output: its first group"},
          {"time-limit", "SECONDS", "for one run (default 60)"},
          {"memory-limit", "MB", "resident memory of all of a run's processes (default 4096)"},
          {"format", "F",
           "of the whole graph, for a command with {pairs} (default dimacs, or lgf if directed)"}};
}

std::optional<Format> format_of(const Arguments& arguments) {
  if (!arguments.has("format")) return std::nullopt;
  return parse_format(arguments.required("format"));
}

void read_outside_solver_options(const Arguments& arguments, JudgeOptions& options) {
  options.pattern = arguments.text("pattern").value_or("");
  options.time_limit = arguments.real("time-limit").value_or(options.time_limit);
  if (const auto megabytes = arguments.count("memory-limit")) {
    options.memory_limit = std::min<std::uint64_t>(*megabytes, UINT64_MAX / 1'000'000) * 1'000'000;
  }
  options.format = format_of(arguments);
  options.seed = arguments.count("seed").value_or(1);
}

Shard shard_of(const Arguments& arguments) {
  constexpr std::uint64_t most = 1'000'000;
  const std::string text = arguments.text("shard").value_or("1/1");
  const std::size_t slash = std::min(text.find('/'), text.size());
  const auto [index, count] =
      text == "auto"
          ? rank_from_launcher()
          : std::pair(
                detail::parse_unsigned(text.substr(0, slash)).value_or(0) - 1,
                detail::parse_unsigned(text.substr(std::min(slash + 1, text.size()))).value_or(0));
  if (index >= count || count > most) {
    detail::fail("--shard {} is not I/K with 1 <= I <= K <= {}; shards are numbered from 1",
                 detail::quote(text), most);
  }
  return {static_cast<std::uint32_t>(index), static_cast<std::uint32_t>(count)};
}

std::string shard_path(const Arguments& arguments, Shard shard, std::string path) {
  const std::string number =
      fmt::format("{:0{}}", shard.index + 1, std::to_string(shard.count).size());
  if (arguments.text("shard") == "auto" && path.find("{shard}") == std::string::npos) {
    if (path == "-")
      detail::fail("with --shard auto each rank needs a file of its own: pass -o FILE");
    const std::size_t at = detail::is_compressed_name(path) || detail::ends_with(path, ".json")
                               ? path.rfind('.')
                               : path.size();
    path.insert(at, fmt::format(".{{shard}}-of-{}", shard.count));
  }
  return detail::replace_all(path, "{shard}", number);
}

void require_different_files(const std::string& input, const std::string& output) {
  if (detail::same_file(input, output))
    detail::fail("{}: the output would replace the input", output);
}

void require_outside_instance(const std::string& folder, const InstanceFolder& opened,
                              const std::string& output, bool graph_too) {
  if (output == "-" || !std::filesystem::exists(output)) return;
  require_different_files(folder + "/instance.json", output);
  require_different_files(opened.answers_path, output);
  if (graph_too) require_different_files(opened.graph_path, output);
}

void require_different_outputs(const std::string& first, const std::string& second) {
  if (first == second || detail::same_file(first, second))
    detail::fail("two outputs cannot both go to {}: give each its own file",
                 first == "-" ? "stdout" : first);
}

std::string evidence_folder(const Arguments& arguments, const std::string& option,
                            const std::string& stem) {
  if (arguments.has(option)) {
    const detail::StagedFolder usable(arguments.required(option),
                                      arguments.has("force"));  // Fails before the work.
    return arguments.required(option);
  }
  std::string folder = stem;
  for (int number = 2; std::filesystem::exists(folder); ++number)
    folder = fmt::format("{}-{}", stem, number);
  return folder;
}

}  // namespace hardflow::cli
