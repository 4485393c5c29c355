#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace survopt::solvers {

/// The functions of SCIP's C API (9 or 10) that the adapter calls, found at run time.
struct ScipLibrary {
  using Listener = int (*)(void* scip, void* handler, void* event, void* user);
  /// What a function returns if all went well.
  static constexpr int okay = 1;

  /// Why SCIP could not be loaded, and how to get it. Without one, all functions are set.
  std::optional<std::string> fault;

  int (*major_version)();
  int (*minor_version)();
  int (*patch_version)();
  int (*create)(void**);
  int (*include_plugins)(void*);
  int (*create_problem)(void*, const char*);
  int (*set_bool)(void*, const char*, unsigned);
  int (*set_int)(void*, const char*, int);
  int (*set_real)(void*, const char*, double);
  int (*set_cuts)(void*, int emphasis, unsigned quiet);
  int (*set_heuristics)(void*, int emphasis, unsigned quiet);
  int (*create_variable)(void*, void**, const char*, double lower, double upper, double cost, int type);
  int (*add_variable)(void*, void*);
  int (*set_priority)(void*, void*, int);
  int (*create_row)(void*, void**, const char*, int, void* const*, const double*, double lower, double upper);
  int (*add_row)(void*, void*);
  int (*create_point)(void*, void**, void* heuristic);
  int (*set_values)(void*, void*, int, void* const*, const double*);
  int (*add_point)(void*, void**, unsigned* stored);
  int (*include_listener)(void*, void**, const char* name, const char* description, Listener, void*);
  int (*transform)(void*);
  int (*catch_events)(void*, std::uint64_t, void* handler, void* user, int*);
  std::uint64_t (*event_type)(void*);
  int (*solve)(void*);
  int (*status)(void*);
  void* (*best_point)(void*);
  int (*get_values)(void*, void*, int, void* const*, double*);
  double (*bound)(void*);

  /// SCIP's interface to the LP solver that it was built with.
  struct Lp {
    int (*create)(void**, void* messages, const char*, int sense);
    int (*destroy)(void**);
    double (*infinity)(void*);
    int (*set_int)(void*, int, int);
    int (*set_real)(void*, int, double);
    int (*add_columns)(void*, int, const double* cost, const double* lower, const double* upper, char**, int,
                       const int*, const int*, const double*);
    int (*add_rows)(void*, int, const double* lower, const double* upper, char**, int, const int*, const int*,
                    const double*);
    int (*change_costs)(void*, int, const int*, const double*);
    int (*change_bounds)(void*, int, const int*, const double*, const double*);
    int (*change_row_bounds)(void*, int, const int*, const double*, const double*);
    int (*solve_dual)(void*);
    int (*solve_primal)(void*);
    int (*forget_basis)(void*);
    unsigned (*is_optimal)(void*);
    unsigned (*is_infeasible)(void*);
    unsigned (*is_unbounded)(void*);
    unsigned (*is_dual_infeasible)(void*);
    unsigned (*is_out_of_time)(void*);
    int (*get_solution)(void*, double* objective, double* values, double* duals, double*, double*);
  } lp;
};

inline constexpr double scip_infinity = 1e20;

/// Throws InternalError unless the code is ScipLibrary::okay.
void require_of_scip(int code, const std::string& what);

/// Throws OutOfTime if an interrupt ends the search for it.
const ScipLibrary& scip_library();

}  // namespace survopt::solvers
