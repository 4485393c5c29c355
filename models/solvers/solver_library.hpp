#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace survopt::solvers {

/// Where a solver's shared library may be, in the order of the search.
struct LibraryPlaces {
  /// As in "HiGHS".
  std::string solver;
  /// The environment variable that names the file. If it is set, no other place is tried.
  std::string variable;
  /// Patterns of paths. One that starts with "$NAME/" is tried in each folder that the variable NAME lists.
  std::vector<std::string> patterns;
  /// File names for the system's loader.
  std::vector<std::string> names;
  /// A pattern of its path among Python's packages, if a package has it.
  std::string in_python;
  /// How to get it, as in "install the package libglpk40".
  std::string advice;
};

/// An open shared library, which stays loaded.
class SolverLibrary {
 public:
  explicit SolverLibrary(void* handle) : handle_(handle) {}

  bool has(const std::string& name) const;
  /// Throws InputError if the library lacks the function.
  template <class Function>
  void bind(Function*& function, const std::string& name) const {
    function = reinterpret_cast<Function*>(address_of(name));
  }

 private:
  void* address_of(const std::string& name) const;

  void* handle_;
};

struct LibraryFault {
  /// What is wrong and how to get the solver, for the user.
  std::string message;
  /// Whether no place has a file at all.
  bool absent = false;
};

/// Offers each library that is found to `accept`, until that throws no InputError. Returns why none would do.
/// Throws OutOfTime if an interrupt ends the search.
std::optional<LibraryFault> load_solver_library(const LibraryPlaces& places,
                                                const std::function<void(const SolverLibrary&)>& accept);

/// A solver's functions, from the first library that `bind` accepts, or else with their `fault` set.
template <class Functions>
Functions load_functions(const LibraryPlaces& places, void (*bind)(const SolverLibrary&, Functions&)) {
  Functions functions{};
  if (const auto fault = load_solver_library(places, [&](const SolverLibrary& library) { bind(library, functions); }))
    functions.fault = fault->message;
  return functions;
}

/// The paths under a folder that match a shell pattern, with the highest version first.
std::vector<std::string> files_matching(const std::string& folder, const std::string& pattern);

/// Runs the question in a process of its own, since it may print, start threads or hang. Nothing if it does not
/// answer; throws InputError if it throws, and OutOfTime on an interrupt.
std::optional<std::string> ask_in_worker(const std::function<std::string()>& question);

}  // namespace survopt::solvers
