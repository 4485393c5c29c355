#pragma once

#include <array>
#include <optional>
#include <string>

namespace survopt::solvers {

/// The part of GLPK's C API (4.57 to 5.0) that the adapter calls, found at run time: its licence forbids linking it
/// beside COIN-OR.
struct GlpkLibrary {
  /// GLPK's records of settings. Only the fields that the adapter sets have names; the last leaves room for the rest.
  struct SimplexSettings {
    int message_level;
    int method;
    std::array<int, 2> rules;
    std::array<double, 5> tolerances_and_limits;
    int iterations;
    int milliseconds;
    std::array<double, 64> rest;
  };
  struct SearchSettings {
    std::array<int, 3> rules;
    double integer_tolerance;
    double objective_tolerance;
    int milliseconds;
    std::array<int, 2> output;
    void (*callback)(void* tree, void* user);
    void* user;
    std::array<int, 2> node_settings;
    double gap;
    int rounding_cuts;
    std::array<double, 64> rest;
  };

  /// Why GLPK could not be loaded, and how to get it. Without one, all functions are set.
  std::optional<std::string> fault;

  const char* (*version)();
  int (*set_output)(int);
  void* (*create)();
  void (*destroy)(void*);
  int (*columns)(void*);
  int (*rows)(void*);
  int (*add_columns)(void*, int);
  int (*add_rows)(void*, int);
  void (*set_column)(void*, int, int, const int*, const double*);
  void (*set_row)(void*, int, int, const int*, const double*);
  void (*set_column_bounds)(void*, int, int, double, double);
  void (*set_row_bounds)(void*, int, int, double, double);
  void (*set_cost)(void*, int, double);
  void (*set_column_kind)(void*, int, int);
  void (*scale)(void*, int);
  void (*advanced_basis)(void*, int);
  void (*standard_basis)(void*);

  void (*simplex_defaults)(SimplexSettings*);
  int (*simplex)(void*, const SimplexSettings*);
  int (*lp_status)(void*);
  double (*lp_objective)(void*);
  double (*lp_value)(void*, int);
  double (*dual)(void*, int);

  void (*search_defaults)(SearchSettings*);
  int (*search)(void*, const SearchSettings*);
  int (*mip_status)(void*);
  double (*mip_objective)(void*);
  double (*mip_value)(void*, int);
  int (*callback_reason)(void*);
  int (*offer_point)(void*, const double*);
  int (*best_node)(void*);
  double (*node_bound)(void*, int);
  void (*terminate)(void*);
};

const GlpkLibrary& glpk_library();

}  // namespace survopt::solvers
