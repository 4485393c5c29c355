#pragma once

#include <optional>
#include <string>

namespace survopt::solvers {

/// The functions of HiGHS's C API (1.7.1 or later, with 32-bit indices) that the adapter calls, found at run time.
struct HighsLibrary {
  using Callback = void (*)(int kind, const char* message, const void* out, void* in, void* user);

  /// Why HiGHS could not be loaded, and how to get it. Without one, all functions are set.
  std::optional<std::string> fault;

  const char* (*version)();
  void* (*create)();
  void (*destroy)(void*);
  int (*index_size)(const void*);
  int (*set_bool)(void*, const char*, int);
  int (*set_int)(void*, const char*, int);
  int (*set_double)(void*, const char*, double);
  int (*add_columns)(void*, int, const double*, const double*, const double*, int, const int*, const int*,
                     const double*);
  int (*add_rows)(void*, int, const double*, const double*, int, const int*, const int*, const double*);
  int (*change_costs)(void*, int, int, const double*);
  int (*change_bounds)(void*, int, int, const double*, const double*);
  int (*change_row_bounds)(void*, int, double, double);
  int (*change_integrality)(void*, int, int, const int*);
  int (*set_solution)(void*, const double*, const double*, const double*, const double*);
  int (*set_callback)(void*, Callback, void*);
  int (*start_callback)(void*, int);
  const void* (*callback_item)(const void*, const char*);
  int (*run)(void*);
  double (*run_time)(const void*);
  int (*model_status)(const void*);
  int (*get_int_info)(const void*, const char*, int*);
  int (*get_double_info)(const void*, const char*, double*);
  int (*get_solution)(const void*, double*, double*, double*, double*);
};

/// Throws OutOfTime if an interrupt ends the search for it.
const HighsLibrary& highs_library();

}  // namespace survopt::solvers
