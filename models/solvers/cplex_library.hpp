#pragma once

#include <optional>
#include <string>

namespace survopt::solvers {

/// The functions of CPLEX's C API (12.8 or later, with 32-bit indices) that the adapter calls, found at run time.
/// Most take the environment and the problem first, and return an error code or 0.
struct CplexLibrary {
  using Callback = int (*)(void* context, long long occasion, void* user);

  /// Why CPLEX could not be loaded or has no licence, and how to get it. Without one, all functions are set.
  std::optional<std::string> fault;
  std::string version;

  void* (*open)(int* error);
  int (*close)(void**);
  const char* (*get_version)(const void*);
  const char* (*get_error)(const void*, int, char*);
  int (*set_int)(void*, int, int);
  int (*set_double)(void*, int, double);
  void* (*create)(const void*, int* error, const char*);
  int (*destroy)(const void*, void**);
  int (*add_columns)(const void*, void*, int, int entries, const double* cost, const int*, const int*, const double*,
                     const double* lower, const double* upper, char**);
  int (*add_rows)(const void*, void*, int columns, int rows, int entries, const double* sides, const char* senses,
                  const int*, const int*, const double*, char**, char**);
  int (*change_costs)(const void*, void*, int, const int*, const double*);
  int (*change_bounds)(const void*, void*, int, const int*, const char* which, const double*);
  int (*change_senses)(const void*, void*, int, const int*, const char*);
  int (*change_sides)(const void*, void*, int, const int*, const double*);
  int (*change_ranges)(const void*, void*, int, const int*, const double*);
  int (*set_types)(const void*, void*, const char*);
  int (*set_priorities)(const void*, void*, int, const int*, const int*, const int* directions);
  int (*add_starts)(const void*, void*, int, int entries, const int*, const int*, const double*, const int*, char**);
  int (*set_callback)(void*, void*, long long occasions, Callback, void*);
  int (*callback_number)(void* context, int, double*);
  int (*callback_point)(void* context, double*, int first, int last, double* objective);
  int (*solve_lp)(const void*, void*);
  int (*solve_mip)(const void*, void*);
  int (*status)(const void*, const void*);
  int (*get_values)(const void*, const void*, double*, int first, int last);
  int (*get_duals)(const void*, const void*, double*, int first, int last);
  int (*get_bound)(const void*, const void*, double*);

  /// CPLEX's own words, in one line.
  std::string describe_error(const void* environment, int code) const;
};

/// Throws OutOfTime if an interrupt ends the search for it.
const CplexLibrary& cplex_library();

}  // namespace survopt::solvers
