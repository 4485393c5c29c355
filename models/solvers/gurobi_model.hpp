#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/program_changes.hpp"
#include "survopt/models/solvers/solver_library.hpp"

namespace survopt::solvers {

/// An error of Gurobi's, with its number.
class GurobiError : public InternalError {
 public:
  static constexpr int no_licence = 10009;
  static constexpr int past_size_limit = 10010;

  GurobiError(int code, const std::string& words)
      : InternalError(code == no_licence ? "it has no valid licence (" + words + ")" : words), code_(code) {}
  int code() const { return code_; }

 private:
  int code_;
};

/// A silent Gurobi model, with attributes and parameters under Gurobi's names. Every call may throw GurobiError.
/// There are two ways to one, because the licence that comes with gurobipy holds for gurobipy alone.
class GurobiModel {
 public:
  struct Listener {
    std::function<void(std::span<const double>)> on_point;
    std::function<void(double)> on_bound;
  };

  virtual ~GurobiModel() = default;

  virtual std::string version() = 0;
  virtual void set_parameter(const char* name, double value) = 0;
  /// Continuous, from 0 up, and without a cost.
  virtual void add_columns(const milp::SparseVectors& columns) = 0;
  /// Equal to 0.
  virtual void add_rows(const milp::SparseVectors& rows) = 0;
  virtual void set_numbers(const char* attribute, const std::vector<int>& at, const std::vector<double>& values) = 0;
  virtual void set_integers(const char* attribute, const std::vector<int>& at, const std::vector<int>& values) = 0;
  virtual void set_letters(const char* attribute, const std::vector<int>& at, const std::string& values) = 0;
  /// The listener, if there is one, hears each point and each better bound.
  virtual void optimize(const Listener* listener) = 0;
  virtual int integer(const char* attribute) = 0;
  virtual double number(const char* attribute) = 0;
  /// For all columns or rows, of which there are `count`.
  virtual std::vector<double> numbers(const char* attribute, int count) = 0;
};

using GurobiModelMaker = std::function<std::unique_ptr<GurobiModel>()>;

/// Through the C API (10 or later). Throws InputError if the library lacks a function.
GurobiModelMaker gurobi_through_library(const SolverLibrary& library);
/// Through gurobipy, in a process of this Python for each model. Make the models inside a Worker only.
GurobiModelMaker gurobi_through_python(const std::string& python);

}  // namespace survopt::solvers
