#include <filesystem>
#include <vector>

#include <hardflow/model/detail/fail.hpp>
#include <hardflow/model/detail/text.hpp>
#include <hardflow/system/output.hpp>

namespace hardflow::detail {

namespace fs = std::filesystem;

namespace {

/// Without the staging folders, of this run or of one that was killed.
std::vector<std::string> entry_names(const fs::path& folder) {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder)) {
    std::string name = entry.path().filename().string();
    if (!starts_with(name, ".hardflow-")) names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

StagedFolder::StagedFolder(std::string target, bool force) : target_(std::move(target)) {
  while (target_.size() > 1 && target_.back() == '/') target_.pop_back();
  if (target_.empty() || target_ == "-") fail("the output must be the name of a folder");
  try {
    existed_ = fs::exists(target_);
    if (existed_ && !fs::is_directory(target_)) fail("{}: is a file, not a folder", target_);
    if (existed_ && !force && !entry_names(target_).empty()) {
      fail(
          "{}: the folder already exists and is not empty; --force replaces what hardflow wrote "
          "there",
          target_);
    }
    // Inside an existing folder, which may be a mount point or someone's working directory.
    const fs::path parent = existed_ ? fs::path(target_) : fs::absolute(target_).parent_path();
    fs::create_directories(parent);
    staging_.emplace(parent.string(), TemporaryPath::Kind::folder);
  } catch (const fs::filesystem_error& error) {
    fail("{}: cannot create the folder: {}", target_, error.code().message());
  }
}

std::string StagedFolder::path(std::string_view name) const {
  return fmt::format("{}/{}", staging_->path(), name);
}

std::string StagedFolder::shown(std::string_view name) const {
  return fmt::format("{}/{}", target_, name);
}

void StagedFolder::commit(const std::function<bool(const std::string&)>& is_stale) {
  const auto lock = hold_off_signals();
  std::vector<std::pair<std::string, std::string>> done;
  const auto move = [&](const std::string& from, const std::string& to) {
    fs::rename(from, to);
    done.emplace_back(from, to);
  };
  try {
    if (!existed_) {
      move(staging_->path(), target_);
      return;
    }
    for (std::vector<std::string> folders{""}; !folders.empty();) {
      const std::string folder = folders.back();
      folders.pop_back();
      const auto merged = [&](const std::string& name) {
        return fs::is_directory(path(name)) && fs::is_directory(fs::symlink_status(shown(name)));
      };
      const std::vector<std::string> written = entry_names(path(folder));
      for (const std::string& entry : entry_names(shown(folder))) {
        const std::string name = folder + entry;
        if (!merged(name) && (fs::exists(path(name)) || (is_stale && is_stale(name))))
          move(shown(name), path(fmt::format(".old-{}", done.size())));
      }
      for (const std::string& entry : written) {
        const std::string name = folder + entry;
        if (merged(name)) {
          folders.push_back(name + "/");
        } else {
          move(path(name), shown(name));
        }
      }
    }
  } catch (const fs::filesystem_error& error) {
    std::error_code ignored;
    for (; !done.empty(); done.pop_back())
      fs::rename(done.back().second, done.back().first, ignored);
    fail("{}: cannot put the files in place: {}", target_, error.code().message());
  }
}

}  // namespace hardflow::detail
