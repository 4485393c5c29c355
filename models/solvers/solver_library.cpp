#include "survopt/models/solvers/solver_library.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <utility>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/python_packages.hpp"
#include "survopt/models/solvers/run_program.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::solvers {
namespace {

std::vector<std::string> installed_files(const std::string& pattern) {
  if (!pattern.starts_with('$')) return files_matching("", pattern.substr(1));
  const std::size_t slash = pattern.find('/');
  std::vector<std::string> files;
  for (const std::string& folder : split(environment_value(pattern.substr(1, slash - 1)), ':')) {
    if (!folder.empty())
      std::ranges::move(files_matching(folder, pattern.substr(slash + 1)), std::back_inserter(files));
  }
  return files;
}

/// Throws InputError. A wheel's library may not find those that are bundled beside it, so they are opened first.
void* open_library(const std::filesystem::path& file) {
  std::string last_error;
  while (true) {
    if (void* handle = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL)) return handle;
    const std::string error = dlerror();
    const std::filesystem::path missing = error.substr(0, error.find(':'));
    std::error_code ignored;
    const bool is_beside = file.has_parent_path() && !missing.has_parent_path() && missing != file.filename() &&
                           std::filesystem::is_regular_file(file.parent_path() / missing, ignored);
    if (!is_beside || error == std::exchange(last_error, error)) throw InputError(error);
    open_library(file.parent_path() / missing);
  }
}

}  // namespace

bool SolverLibrary::has(const std::string& name) const { return dlsym(handle_, name.c_str()) != nullptr; }

void* SolverLibrary::address_of(const std::string& name) const {
  if (!has(name)) throw InputError("it lacks the function " + name);
  return dlsym(handle_, name.c_str());
}

std::optional<LibraryFault> load_solver_library(const LibraryPlaces& places,
                                                const std::function<void(const SolverLibrary&)>& accept) {
  std::string first_fault;
  const auto load = [&](const std::string& file) {
    try {
      accept(SolverLibrary(open_library(file)));
      return true;
    } catch (const InputError& error) {
      if (first_fault.empty())
        first_fault = printable(fmt::format("{} cannot be used from {}: {}", places.solver, file, error.what()));
      return false;
    }
  };
  const auto search = [&] {
    if (const std::string chosen = environment_value(places.variable); !chosen.empty()) return load(chosen);
    for (const std::string& pattern : places.patterns) {
      if (std::ranges::any_of(installed_files(pattern), load)) return true;
    }
    for (const std::string& name : places.names) {
      if (dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL) != nullptr && load(name)) return true;
    }
    return !places.in_python.empty() &&
           std::ranges::any_of(find_in_python_packages(places.in_python), load, &PackageFile::path);
  };
  if (search()) return std::nullopt;
  return LibraryFault{.message = fmt::format("{}; {}, or set {} to the path of its shared library",
                                             first_fault.empty() ? places.solver + " was not found" : first_fault,
                                             places.advice, places.variable),
                      .absent = first_fault.empty()};
}

std::vector<std::string> files_matching(const std::string& folder, const std::string& pattern) {
  std::string escaped;
  for (const char letter : folder) {
    if (std::string_view("\\*?[").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  glob_t found{};
  glob((escaped + "/" + pattern).c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<std::string> files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  std::ranges::sort(files,
                    [](const std::string& a, const std::string& b) { return strverscmp(a.c_str(), b.c_str()) > 0; });
  return files;
}

std::optional<std::string> ask_in_worker(const std::function<std::string()>& question) {
  constexpr double patience = 30;  // a licence server may be slow
  Worker worker([&](const Channel& channel) {
    try {
      const std::string answer = question();
      channel.send(Message().put(true).put_text(answer));
    } catch (const std::exception& error) {
      channel.send(Message().put(false).put_text(error.what()));
    }
  });
  std::optional<Message> reply = worker.channel().receive(Deadline::after(patience));
  // A search that was cut short says nothing of whether the solver is there, and the next call tries again.
  if (!reply) Deadline().check("looking for a solver");
  if (!reply) return std::nullopt;
  const bool answered = reply->take<bool>();
  std::string text = reply->take_text();
  if (!answered) throw InputError(text);
  return text;
}

}  // namespace survopt::solvers
