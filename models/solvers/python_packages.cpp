#include "survopt/models/solvers/python_packages.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/run_program.hpp"
#include "survopt/models/solvers/solver_library.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::solvers {
namespace {

std::string preferred_python;

std::vector<PackageFile> find_package_folders() {
  std::vector<PackageFile> folders;
  std::set<std::filesystem::path> seen;
  std::vector<std::string> candidates{preferred_python};
  for (const std::string& folder : split(environment_value("PATH"), ':')) {
    if (!folder.empty()) candidates.push_back(folder + "/python3");
  }
  for (const std::filesystem::path candidate : candidates) {
    const std::optional<std::string> python = candidate.empty() ? std::nullopt : find_program(candidate);
    // A virtual environment's python3 links to the system's, so only the folder tells them apart.
    std::error_code ignored;
    if (!python || !seen.insert(std::filesystem::canonical(candidate.parent_path(), ignored)).second) continue;
    const std::optional<std::string> listing = ask_in_worker([&] {
      return run_program({*python, "-c", "import sys; print(*sys.path, sep='\\n')"}, Worker::make_scratch_folder())
          .output;
    });
    for (const std::string& line : split(listing.value_or(""), '\n')) {
      if (line.starts_with('/')) folders.push_back({*python, line});
    }
  }
  return folders;
}

}  // namespace

std::vector<PackageFile> find_in_python_packages(const std::string& pattern) {
  static const std::vector<PackageFile> folders = find_package_folders();
  std::vector<PackageFile> files;
  for (const PackageFile& folder : folders) {
    for (const std::string& file : files_matching(folder.path, pattern)) files.push_back({folder.python, file});
  }
  return files;
}

void prefer_python(std::string python) { preferred_python = std::move(python); }

std::string pip_advice(const std::string& package) {
  if (!preferred_python.empty())
    return fmt::format("run `{} -m pip install {}` and start Python anew", preferred_python, package);
  // Debian and Ubuntu refuse pip outside a virtual environment.
  return fmt::format(
      "run `python3 -m venv ~/solvers && ~/solvers/bin/pip install {}` and add ~/solvers/bin to the PATH", package);
}

}  // namespace survopt::solvers
