#pragma once

#include <string>
#include <vector>

namespace survopt::solvers {

struct PackageFile {
  /// The interpreter that can import the package.
  std::string python;
  std::string path;
};

/// The files that match a pattern such as "cplex/_internal/*.so", among the packages of each python3 on the PATH in
/// turn. Imports no package. Throws OutOfTime if an interrupt ends the search.
std::vector<PackageFile> find_in_python_packages(const std::string& pattern);

/// Puts this interpreter before those on the PATH. Call it before the first search.
void prefer_python(std::string python);

/// How to install a PyPI package where survopt finds it.
std::string pip_advice(const std::string& package);

}  // namespace survopt::solvers
