#include <algorithm>
#include <filesystem>

#include <nlohmann/json.hpp>

#include <hardflow/formats/detail/problem_reading.hpp>
#include <hardflow/instances/detail/family.hpp>
#include <hardflow/instances/detail/folder_files.hpp>
#include <hardflow/instances/detail/suites.hpp>
#include <hardflow/instances/suite.hpp>
#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/text.hpp>
#include <hardflow/system/output.hpp>
#include <hardflow/system/sha256.hpp>

namespace hardflow {
namespace {

const std::vector<detail::Suite>& suites() {
  static const std::vector<detail::Suite> table{{"smoke", detail::smoke_suite},
                                                {"small", detail::small_suite},
                                                {"large", detail::large_suite},
                                                {"hard", detail::hard_suite},
                                                {"corners", detail::corners_suite}};
  return table;
}

}  // namespace

const std::vector<std::string>& suite_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> list;
    for (const detail::Suite& suite : suites()) list.push_back(suite.name);
    return list;
  }();
  return names;
}

std::vector<SuiteMember> suite_members(std::string_view suite) {
  return suites()[detail::choose(suite, suite_names(), "suite")].members();
}

std::vector<InstanceSize> write_suite(std::string_view suite, const std::string& folder,
                                      const FolderOptions& options) {
  const std::vector<SuiteMember> members = suite_members(suite);
  detail::StagedFolder staged(folder, options.force);
  std::vector<InstanceSize> sizes;
  std::vector<std::string> files{"suite.json"};
  nlohmann::ordered_json index{
      {"format_version", 1}, {"suite", detail::lowercase(suite)}, {"version", suite_version}};
  for (const SuiteMember& member : members) {
    const Instance instance = make_instance(member.recipe, member.problem);
    const InstanceSize& size =
        sizes.emplace_back(write_instance(instance, staged.path(member.name), options));
    index["instances"].push_back({{"name", member.name},
                                  {"command", instance.recipe.command()},
                                  {"nodes", size.nodes},
                                  {"edges", size.edges},
                                  {"pairs", size.pairs}});
    if (const std::string tests = detail::purpose_of(instance.recipe).tests; !tests.empty())
      index["instances"].back()["tests"] = tests;
    files.push_back(member.name + "/instance.json");
    files.push_back(member.name + "/answers.csv");
    if (options.write_graph) files.push_back(member.name + "/" + size.graph_file);
  }
  detail::write_file(staged.path("suite.json"), index.dump(2) + "\n");
  std::sort(files.begin(), files.end());
  std::string sums;
  for (const std::string& file : files)
    sums += fmt::format("{}  {}\n", detail::sha256_of_file(staged.path(file)), file);
  detail::write_file(staged.path("SHA256SUMS"), sums);
  staged.commit([](const std::filesystem::path& entry) {
    return entry.has_parent_path() && detail::is_graph_file_name(entry.filename().string());
  });
  return sizes;
}

namespace {

void require_whole_suite(const std::string& folder) {
  if (!std::filesystem::exists(folder + "/suite.json")) return;
  detail::LineReader in(folder + "/suite.json");
  const detail::Json index = detail::read_json(in);
  try {
    for (const detail::Json& member : index.at("instances")) {
      const std::string name = member.at("name");
      if (!std::filesystem::exists(std::filesystem::path(folder) / name / "instance.json"))
        detail::fail("{}: the suite lacks its instance {}; to judge a part, name its folders",
                     folder, name);
    }
  } catch (const detail::Json::exception& error) {
    in.fail("not the list of a suite: {}", detail::json_problem(error));
  }
}

}  // namespace

std::vector<std::string> instance_folders(const std::string& folder) {
  const auto is_instance = [](const std::filesystem::path& path) {
    return exists(path / "instance.json") || exists(path / "answers.csv");
  };
  detail::require_folder(folder);
  if (is_instance(folder)) return {folder};
  require_whole_suite(folder);
  std::vector<std::string> folders;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const bool hidden = detail::starts_with(entry.path().filename().string(), ".");
    if (entry.is_directory() && !hidden && is_instance(entry.path()))
      folders.push_back(entry.path().string());
  }
  if (folders.empty())
    detail::fail("{}: the folder is neither an instance nor a suite of them", folder);
  std::sort(folders.begin(), folders.end());
  return folders;
}

}  // namespace hardflow
