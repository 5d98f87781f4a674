// Named sets of instances. A released version of a suite never changes.
#pragma once

#include <hardflow/instances/folder.hpp>

namespace hardflow {

/// smoke, small, large, hard and corners.
const std::vector<std::string>& suite_names();

inline constexpr unsigned suite_version = 1;

struct SuiteMember {
  std::string name;  ///< Its folder in the suite.
  Recipe recipe;
  Problem problem = {};
};

std::vector<SuiteMember> suite_members(std::string_view suite);

/// Writes each member, suite.json and SHA256SUMS. The folder appears whole or not at all.
std::vector<InstanceSize> write_suite(std::string_view suite, const std::string& folder,
                                      const FolderOptions& options = {});

/// The folder itself if it is an instance; else the instance folders in it, by name.
std::vector<std::string> instance_folders(const std::string& folder);

}  // namespace hardflow
